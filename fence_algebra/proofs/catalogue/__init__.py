"""The statements of P. C. Huang's paper, and the cyclic record_sets, as claims."""

from ..statement import Claim
from . import bijective, circular_blocks, cycles, finite, paths, record_sets, refinements
from .definitions import DEFINITIONS

_SECTIONS = (paths, cycles, circular_blocks, finite, bijective, refinements, record_sets)
CATALOGUE: dict[str, Claim] = {
    entry.name: entry for section in _SECTIONS for entry in section.CLAIMS
}

__all__ = ["CATALOGUE", "DEFINITIONS"]
