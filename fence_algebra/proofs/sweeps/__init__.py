"""Sweeping a conjecture over a family, here or on an executor, with checkpoints."""

from .executors import read_executor
from .sweep import check, check_equal

__all__ = ["check", "check_equal", "read_executor"]
