"""Moved."""

# ruff: noqa
from .scalars import fraction_in as fraction_in
from .scalars import advice_on_text as advice_on_text
from .scalars import advice_on_float as advice_on_float
