"""The paper's operators.

Every parameter ``word`` here is a scan word: the signs of a fence from right to left.
"""

from .entries import A_entry, L_entry, M_entry, N_entry, R_entry
from .maps import minus_step_map, plus_step_map
from .operators import minus_step, plus_step
from .paths import (
    diagonal_transfer,
    endpoint_counts,
    finite_transfer,
    rank_vector,
    threshold_polynomial,
)
from .refined import (
    directional_rank_vector,
    directional_threshold_polynomial,
    marked_rank_vector,
    marked_threshold_polynomial,
)
from .trace import TraceTransfer
from .trace_products import commutator

__all__ = [
    "A_entry",
    "L_entry",
    "M_entry",
    "N_entry",
    "R_entry",
    "TraceTransfer",
    "commutator",
    "diagonal_transfer",
    "directional_rank_vector",
    "directional_threshold_polynomial",
    "endpoint_counts",
    "finite_transfer",
    "marked_rank_vector",
    "marked_threshold_polynomial",
    "minus_step",
    "minus_step_map",
    "plus_step",
    "plus_step_map",
    "rank_vector",
    "threshold_polynomial",
]
