"""Moved."""

# ruff: noqa
from .window_sets import ExchangeOutcomes as ExchangeOutcomes
from .window_sets import WindowExchange as WindowExchange
