"""The steps of the routes for posets that are no paths, cycles or trees."""

from __future__ import annotations

from collections.abc import Sequence

from ..limits import STEPS_PER_BYTE
from .arithmetic import (
    addition_steps,
    capped_power,
    factorial_bits,
    integer_bytes,
    multiplication_steps,
    product_steps,
)
from .posets import PASS_OVERHEAD, TREE_PRODUCTS, map_bits, path_ideals

# The estimate of a job that has no route.
OUT_OF_REACH = capped_power(10, 100)

STEPS_PER_SPLIT_VERTEX = 1000
STEPS_PER_SPLIT_EDGE = 20
STEPS_PER_PLANNED_VERTEX = 6000
# A job that costs at most this many plans is done without one.
PLANS_PER_JOB = 8
# Merging partial ideals is tried up to this m, with this fraction of the steps of another route.
LARGEST_MERGED_ALPHABET = 4
SHARE_OF_AN_ATTEMPT = 25

STEPS_PER_MATRIX_ENTRY = 8
STEPS_PER_ROW_OPERATION = 60
# Two products, a greatest common divisor and a division.
PRODUCTS_PER_REDUCED_ENTRY = 5
# Dividing rows by their contents keeps entries at about this fraction of the result's length.
ENTRY_SHORTENING = 6
STEPS_PER_SUBSHAPE = 10
# Building a shape, and then reducing it together with the relations around the cylinder.
STEPS_PER_WRAPPED_CELL = 1100

# The calls into NumPy for one vertex.
STEPS_PER_STAGE = 1000
# The product, its prefix sums and the result exist at one time.
LIVE_TABLES = 3
STEPS_PER_JOIN = 200


def splitting(size: int, edges: int) -> int:
    """Estimate looking for the components, the summands or the shape of one piece."""
    return STEPS_PER_SPLIT_VERTEX * size + STEPS_PER_SPLIT_EDGE * edges


def skew_determinant(size: int, row_operations: Sequence[int], m: int) -> int:
    """Estimate Kreweras's determinant, from the number of rows that each column's pivot changes."""
    rows = len(row_operations)
    bits = map_bits(size, m + 1)
    building = rows * rows * STEPS_PER_MATRIX_ENTRY + rows * multiplication_steps(bits // rows)
    each = PRODUCTS_PER_REDUCED_ENTRY * multiplication_steps(bits // ENTRY_SHORTENING)
    reducing = sum(
        count * (STEPS_PER_ROW_OPERATION + (rows - column) * each)
        for column, count in enumerate(row_operations)
    )
    return building + reducing + multiplication_steps(bits)


def skew_ideals(size: int, bits: int) -> int:
    """Estimate weighing the ideals of a skew shape, row by row."""
    return size * STEPS_PER_SUBSHAPE + path_ideals(size, bits)


def elimination_planning(size: int) -> int:
    """Estimate finding an order of elimination."""
    return STEPS_PER_PLANNED_VERTEX * size


def _tables(size: int, entries: int, kept_entries: int, bits: int, each: int) -> int:
    memory = LIVE_TABLES * kept_entries * integer_bytes(bits)
    return max(size * STEPS_PER_STAGE + entries * each, STEPS_PER_BYTE * memory)


def elimination(size: int, entries: int, kept_entries: int, m: int) -> int:
    """Estimate passes over so many entries of tables, or the memory of those that are kept."""
    bits = map_bits(size, m) // 2
    return _tables(size, entries, kept_entries, bits, 1 + addition_steps(bits))


def weighted_elimination(size: int, entries: int, kept_entries: int, joins: int, bits: int) -> int:
    """Estimate elimination on packed polynomials of this mean length.

    The more often tables are multiplied, the shorter one of the factors is on average.
    """
    products = joins * kept_entries * product_steps(bits, bits // max(joins, 1))
    return products + _tables(size, entries, kept_entries, bits, addition_steps(bits))


def joined_series(size: int, smaller_sizes: Sequence[int], last: int) -> int:
    """Estimate joining series of ``last`` counts, from the smaller side of each join."""
    bits = map_bits(size, last) // 2
    return sum(
        STEPS_PER_JOIN
        + (last + PASS_OVERHEAD) * min(smaller, last) * product_steps(bits, map_bits(smaller, last))
        for smaller in smaller_sizes
    )


def joined_ideals(size: int, parts: int, bits: int) -> int:
    """Estimate joining the packed rank polynomials of the parts."""
    return path_ideals(size, bits) + parts * STEPS_PER_JOIN + multiplication_steps(bits)


def joined_extensions(size: int, parts: int) -> int:
    """Estimate multiplying the parts' numbers of linear extensions by their shuffles."""
    bits = factorial_bits(size)
    each = STEPS_PER_JOIN + addition_steps(bits)
    return parts * each + TREE_PRODUCTS * multiplication_steps(bits)


def kept_series_bytes(size: int, nodes: int, m: int) -> int:
    """Estimate keeping the series of every node, most of which are small."""
    return nodes * m * integer_bytes(map_bits(size, m) // 2 // 2)


def connected_shapes(size: int) -> int:
    """Estimate the table that counts connected skew shapes, by the memory that it takes."""
    return STEPS_PER_BYTE * size * size * integer_bytes(size) // 2
