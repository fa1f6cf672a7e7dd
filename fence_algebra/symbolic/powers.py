"""Moved."""

# ruff: noqa
from .polynomials import power_coefficients as power_coefficients
from .polynomials import from_power_coefficients as from_power_coefficients
