"""The paper's operators.

Every parameter ``word`` here is a scan word: the signs of a fence from right to left.
"""

from .entries import A_entry, L_entry, M_entry, N_entry, R_entry
from .operators import minus_step, minus_step_map, plus_step, plus_step_map
from .paths import (
    diagonal_transfer,
    directional_rank_vector,
    directional_threshold_polynomial,
    endpoint_count,
    endpoint_counts,
    finite_transfer,
    marked_rank_vector,
    marked_threshold_polynomial,
    rank_vector,
    threshold_polynomial,
)
from .trace import TraceTransfer, commutator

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
    "endpoint_count",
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
