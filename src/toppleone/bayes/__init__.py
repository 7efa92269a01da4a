"""Bayes estimates: priors, losses, and the posterior of one sample or of thousands."""
