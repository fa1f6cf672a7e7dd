"""Sweeping a conjecture over a family, here or on an executor, with checkpoints."""

from .sweep import check, read_executor

__all__ = ["check", "read_executor"]
