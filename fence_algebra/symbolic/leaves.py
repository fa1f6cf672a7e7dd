"""Moved."""

# ruff: noqa
from .number_fields import is_arithmetic as is_arithmetic
from .number_fields import unfold as unfold
from .number_fields import as_power as as_power
from .number_fields import leaves as leaves
from .number_fields import has_irrational_number as has_irrational_number
from .number_fields import has_sum_below as has_sum_below
from .number_fields import is_symbol_power as is_symbol_power
