"""Moved."""

# ruff: noqa
from .values import UserFunction as UserFunction
from .values import _restore as _restore
