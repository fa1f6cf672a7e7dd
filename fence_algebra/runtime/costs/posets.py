"""The steps of counting and sampling on posets. Names that end in ``bytes`` are of memory.

Integers grow as a job goes on, so an estimate takes them at half of their final length.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import prod

from .arithmetic import (
    BITS_PER_BYTE,
    MOST_FACTORS,
    STEPS_PER_FACTOR,
    addition_steps,
    capped_factorial,
    capped_power,
    factorial_bits,
    integer_bytes,
    multiplication_steps,
    product_steps,
    quadratic_steps,
)

# Starting a pass over a list costs as much as this many of its entries.
PASS_OVERHEAD = 10
UNPACKING_STEPS = 20
# Estimating a second route costs about as much as a job of this many steps.
NOT_WORTH_A_CHOICE = 300

# Jobs that are this many passes of quadratic_steps.
INTERPOLATION_PASSES = 3
CLOSED_FORM_PASSES = 3
EULERIAN_PASSES = 6
# Drawing a map costs this many times what counting the maps does.
DRAWING_PASSES = 2
PATH_DRAWING_PASSES = 4

# Inclusion and exclusion: a pass shifts and multiplies one packed polynomial at each vertex.
CUT_BITS_PER_STEP = 2500
CUT_OPERATIONS_PER_VERTEX = 5
# The binomials that weigh earlier chains lengthen with the cuts, which adds operations.
CUTS_PER_EXTRA_OPERATION = 40
# A pass that stops at a cut works on shorter integers, so several cost one whole pass.
PATH_CUTS_PER_PASS = 3
CYCLE_CUT_PAIRS_PER_PASS = 12

# The large products near the root of a tree cost about this many of the last one.
TREE_PRODUCTS = 4
# Two merged rank vectors have entries of about this fraction of the length of size!.
TREE_RANK_SHORTENING = 8

STEPS_PER_IDEAL = 1000
# An ideal has about half as many covers as the widest level has elements.
IDEAL_STEPS_PER_WIDTH = 250
STEPS_PER_LATTICE_COVER = 10
STEPS_PER_PARTIAL_IDEAL = 14
BYTES_PER_PARTIAL_IDEAL = 220
STEPS_PER_DESCENT_SET = 10
FACTORS_PER_DESCENT_SET = 3

STEPS_PER_SEARCHED_VERTEX = 10
STEPS_PER_COLOURED_VERTEX = 400
# Finding the components of two posets, for each vertex and edge of one.
STEPS_PER_RECOGNISED_ITEM = 600
STEPS_PER_NECKLACE = 40
# Reading a label or a relation, and placing it in the diagram.
STEPS_PER_BUILT_ITEM = 300
BYTES_PER_RELATION = 300
# Calling a user's function on two elements.
STEPS_PER_COMPARISON = 30

# An artist is one shape or text of matplotlib. The markers of a scan are drawn in bulk.
STEPS_PER_ARTIST = 100_000
SCAN_POSITIONS_PER_ARTIST = 100


def map_bits(size: int, m: int) -> int:
    """Return a bound for the length of the number of maps to ``1..m``."""
    return size * (m - 1).bit_length()


def mean_point(size: int) -> int:
    """Return the mean ``m`` of an interpolation, whose points lie on both sides of zero."""
    return size // 2 // 2 + 1


def interpolation(size: int) -> int:
    """Estimate finding a polynomial from its values."""
    return INTERPOLATION_PASSES * quadratic_steps(size)


def closed_form(size: int) -> int:
    """Estimate the order polynomial of a chain, a zigzag or a crown."""
    return CLOSED_FORM_PASSES * quadratic_steps(size)


def eulerian_polynomial(size: int) -> int:
    """Estimate the Eulerian polynomial, once the order polynomial is known."""
    return EULERIAN_PASSES * quadratic_steps(size)


def cuts(size: int, cut_count: int, cyclic: bool) -> int:
    """Estimate inclusion and exclusion over ``cut_count`` edges of a path or a cycle."""
    operations = CUT_OPERATIONS_PER_VERTEX + cut_count // CUTS_PER_EXTRA_OPERATION
    packed_bits = size * factorial_bits(size)
    whole_pass = size * (PASS_OVERHEAD + packed_bits * operations // CUT_BITS_PER_STEP)
    if cyclic:
        return whole_pass * (cut_count + cut_count**2 // CYCLE_CUT_PAIRS_PER_PASS)
    return whole_pass * (1 + cut_count // PATH_CUTS_PER_PASS)


def path_maps(size: int, m: int) -> int:
    """Estimate counting the maps of a path, from both ends to the middle."""
    half_bits = map_bits(size, m) // 2
    sums = size * (m + PASS_OVERHEAD) * addition_steps(half_bits // 2)
    return sums + m * multiplication_steps(half_bits)


def cycle_maps(size: int, m: int) -> int:
    """Estimate the trace of the transfer matrix, with each row packed in one integer."""
    half_bits = map_bits(size, m) // 2
    sums = size * (m + PASS_OVERHEAD) * addition_steps(m * half_bits)
    return sums + m * m * (UNPACKING_STEPS + multiplication_steps(half_bits))


def tree_maps(size: int, m: int) -> int:
    """Estimate counting the maps of a tree: a sum and a product at each vertex."""
    mean_bits = map_bits(size, m) // 2
    at_vertices = size * (1 + addition_steps(mean_bits))
    return (m + PASS_OVERHEAD) * (at_vertices + 2 * multiplication_steps(mean_bits))


def tree_maps_bytes(size: int, m: int) -> int:
    """Estimate keeping the counts of every subtree, most of which are small."""
    return size * m * integer_bytes(map_bits(size, m) // 2 // 2)


def path_ranks(size: int) -> int:
    """Estimate counting the linear extensions of a path."""
    return quadratic_steps(size) // 2


def path_spectrum(size: int, vertex: int) -> int:
    """Estimate the spectrum of a vertex, which merges the ranks on its two sides."""
    products = vertex * (size - vertex)
    return path_ranks(size) + products * multiplication_steps(factorial_bits(size) // 2)


def cycle_spectrum(size: int, peaks: int) -> int:
    """Estimate a spectrum on a cycle, from that of a path for each peak."""
    return peaks * path_spectrum(size - 1, mean_point(size) - 1)


def tree_ranks(size: int) -> int:
    """Estimate a spectrum, or the linear extensions, of a tree."""
    product = multiplication_steps(factorial_bits(size) // TREE_RANK_SHORTENING)
    return quadratic_steps(size) + size * size * product


def tree_ranks_bytes(size: int) -> int:
    """Estimate keeping the ranks of every subtree."""
    return size * size * integer_bytes(factorial_bits(size) // 2) // 2


def shuffles(size: int) -> int:
    """Estimate a multinomial coefficient."""
    return multiplication_steps(factorial_bits(size))


def union_spectrum(size: int, own_size: int) -> int:
    """Estimate spreading the spectrum of one component among the other elements."""
    if own_size == size:
        return 0
    return (size - own_size + 1) * own_size * multiplication_steps(factorial_bits(size) // 2)


def mean_packed_bits(width: int, count: int) -> int:
    """Return the mean length of a packed polynomial that grows to ``count`` slots."""
    return BITS_PER_BYTE * width * count // 2


def path_ideals(size: int, bits: int) -> int:
    """Estimate weighing the ideals by a sum and a shift at each vertex."""
    return 2 * size * addition_steps(bits)


def tree_ideals(size: int, bits: int) -> int:
    """Estimate weighing the ideals of a tree."""
    return path_ideals(size, bits) + TREE_PRODUCTS * multiplication_steps(bits)


def partial_ideals(count: int, bits: int) -> int:
    """Estimate deciding one more vertex in ``count`` partial ideals with such weights."""
    return count * (STEPS_PER_PARTIAL_IDEAL + addition_steps(bits))


def partial_ideals_bytes(count: int, bits: int) -> int:
    """Estimate the tables before and after that vertex."""
    return count * (BYTES_PER_PARTIAL_IDEAL + 2 * integer_bytes(bits))


def listed_ideal(size: int, width: int) -> int:
    """Estimate, with its memory, one ideal of a lattice, if the widest level has this width."""
    return STEPS_PER_IDEAL + IDEAL_STEPS_PER_WIDTH * width + size // 2


def lattice_maps(size: int, covers: int, m: int) -> int:
    """Estimate ``m`` sweeps over the covers of a listed lattice, whose mean ideal is half full."""
    return STEPS_PER_LATTICE_COVER * m * covers * addition_steps(map_bits(size // 2, m + 1) // 2)


def lattice_maps_bytes(size: int, ideals: int, m: int) -> int:
    """Estimate keeping the table of every sweep."""
    return m * ideals * integer_bytes(map_bits(size, m + 1) // 2)


def descent_sets(size: int, extensions: int) -> int:
    """Return a bound for the number of descent sets of so many linear extensions."""
    return min(extensions, capped_power(2, size - 1))


def least_extensions(level_sizes: Iterable[int]) -> int:
    """Return a lower bound for the linear extensions: each level can be ordered freely."""
    return prod(map(capped_factorial, sorted(level_sizes)[-MOST_FACTORS:]))


def enumerator(terms: int, carried_sets: int = 0) -> int:
    """Estimate carrying descent sets along the covers of a lattice, and building the terms."""
    return STEPS_PER_DESCENT_SET * carried_sets + terms * FACTORS_PER_DESCENT_SET * STEPS_PER_FACTOR


def cycle_classes(size: int) -> int:
    """Estimate listing one cycle from each class."""
    return STEPS_PER_NECKLACE * capped_power(2, size)


def built_poset(size: int, relations: int) -> int:
    """Estimate building a poset from its labels and relations."""
    return STEPS_PER_BUILT_ITEM * (size + relations)


def relations_bytes(relations: int) -> int:
    """Estimate keeping so many relations."""
    return BYTES_PER_RELATION * relations


def all_comparisons(size: int) -> int:
    """Estimate calling an order function on every pair of elements."""
    return STEPS_PER_COMPARISON * size * size


def size_with_factorial_bits(bits: int) -> int:
    """Return a size whose factorial has about so many bits, to stand for numbers of that length."""
    return bits // max(bits.bit_length(), 1) + 1


def diagram(size: int) -> int:
    """Estimate laying out a Hasse diagram, where each edge is kept clear of each vertex."""
    return size * size


def picture(artists: int) -> int:
    """Estimate drawing so many shapes with matplotlib."""
    return STEPS_PER_ARTIST * artists


def scan_artists(size: int) -> int:
    """Return how many shapes cost as much as the picture of a scan."""
    return size // SCAN_POSITIONS_PER_ARTIST


def written_polynomial(degree: int) -> int:
    """Estimate unpacking a dense polynomial and writing it as an expression."""
    return 2 * STEPS_PER_FACTOR * degree


def weighted_maps(size: int, components: int, m: int, bits: int) -> int:
    """Bound from below the sums of packed polynomials, and add the products of the components."""
    products = (components - 1) * product_steps(bits, bits // components)
    return size * m * addition_steps(bits) // components + products


def weighted_sweeps(m: int, bits: int) -> int:
    """Return how many plain sweeps of a lattice cost as much as ``m`` on packed polynomials."""
    return m * (1 + addition_steps(bits) // STEPS_PER_LATTICE_COVER)


def weighted_ideals_bytes(ideals: int, bits: int) -> int:
    """Estimate two tables of packed polynomials that grow to this length."""
    return 2 * ideals * integer_bytes(bits // 2)
