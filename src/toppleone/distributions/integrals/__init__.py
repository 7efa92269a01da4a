"""Tails and integrals of any distribution: what `Distribution.mean` and `properties` stand on."""
