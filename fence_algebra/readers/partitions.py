"""Moved."""

# ruff: noqa
from .combinatorial import Partition as Partition
from .combinatorial import read_skew_shape as read_skew_shape
