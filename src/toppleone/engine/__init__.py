"""Turns a model's formula into array steps that give a sum over a sample and its derivatives."""
