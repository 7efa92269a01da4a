"""Plots: one style, and a paper's figures drawn from their description."""
