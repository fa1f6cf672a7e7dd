"""Moved."""

# ruff: noqa
from .basic import POSET as POSET
from .basic import GRAPH as GRAPH
from .basic import MATRIX as MATRIX
from .basic import ALGEBRAIC as ALGEBRAIC
from .basic import GROUP_ELEMENT as GROUP_ELEMENT
from .basic import BYTES as BYTES
from .basic import descends_from as descends_from
from .basic import structure_of as structure_of
from .basic import is_mapping as is_mapping
from .basic import is_unordered as is_unordered
