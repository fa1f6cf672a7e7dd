"""Moved."""

# ruff: noqa
from .listing import list_ideals as list_ideals
from .listing import maximal_in as maximal_in
from .listing import promote as promote
from .listing import rowmotion as rowmotion
from .listing import rowmotion_orbits as rowmotion_orbits
