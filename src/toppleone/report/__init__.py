"""What a run leaves for people to read: the HTML report, the tables and the errata."""
