"""The statements of P. C. Huang's paper, and the cyclic fibres, as claims."""

from ..statement import Claim
from . import bijective, circular_blocks, cycles, finite, paths, refinements
from . import record_sets as fibres
from .definitions import DEFINITIONS

_SECTIONS = (paths, cycles, circular_blocks, finite, bijective, refinements, fibres)
CATALOGUE: dict[str, Claim] = {
    entry.name: entry for section in _SECTIONS for entry in section.CLAIMS
}

__all__ = ["CATALOGUE", "DEFINITIONS"]
