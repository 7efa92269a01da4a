"""Draft a paper folder from a manuscript: read it, find its meaning, write the folder."""
