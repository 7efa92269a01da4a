"""The gate for continuous replication: a run against the expected verdicts."""
