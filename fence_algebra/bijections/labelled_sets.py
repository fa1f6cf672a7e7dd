"""Moved."""

# ruff: noqa
from .transfer_maps import LabelledPermutations as LabelledPermutations
from .transfer_maps import LabelledScans as LabelledScans
