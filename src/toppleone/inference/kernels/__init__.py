"""Analytic derivatives for the models that are simulated most, on complete samples."""
