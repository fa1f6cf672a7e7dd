"""Moved."""

# ruff: noqa
from .signs import count_cycle_classes as count_cycle_classes
from .signs import count_fence_classes as count_fence_classes
from .signs import cycle_class_signs as cycle_class_signs
from .signs import cycle_classes as cycle_classes
from .signs import fence_class_rank as fence_class_rank
from .signs import fence_class_signs as fence_class_signs
from .signs import random_cycle_class as random_cycle_class
