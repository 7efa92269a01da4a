"""Regenerate and audit papers on Topp-Leone lifetime distributions."""
