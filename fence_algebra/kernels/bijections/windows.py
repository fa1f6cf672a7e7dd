"""Moved."""

# ruff: noqa
from . import Window as Window
from . import to_records as to_records
