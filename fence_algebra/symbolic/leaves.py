"""Moved."""

# ruff: noqa
from .number_fields import is_arithmetic as is_arithmetic
from .number_fields import unfold as unfold
from .number_fields import as_power as as_power
from .number_fields import leaves as leaves
