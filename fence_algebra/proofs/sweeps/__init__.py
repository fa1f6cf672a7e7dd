"""Sweeping a conjecture over a family, here or on an executor, with checkpoints."""

from .executors import read_executor
from .sweep import check

__all__ = ["check", "read_executor"]
