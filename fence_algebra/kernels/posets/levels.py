"""Moved."""

# ruff: noqa
from .closure import width as width
from .hasse import tentative_ranks as tentative_ranks
from .hasse import unranked_edge as unranked_edge
