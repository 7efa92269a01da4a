"""Fits to a user's own sample: the models ranked, with cautions, tables and plots."""
