"""Limits, costs, progress, options and immutable values: what every layer needs."""
