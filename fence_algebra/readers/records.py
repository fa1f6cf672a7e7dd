"""Moved."""

# ruff: noqa
from .combinatorial import read_record_set as read_record_set
from .combinatorial import read_labels as read_labels
from .basic import read_pair as read_pair
