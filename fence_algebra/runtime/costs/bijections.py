"""The steps of the bijections and of their sets. Names that end in ``bytes`` are of memory."""

from __future__ import annotations

from .arithmetic import STEPS_PER_FACTOR, addition_steps, factorial_bits, multiplication_steps

MAP_OVERHEAD = 500
MAP_STEPS_PER_ELEMENT = 100
BYTES_PER_LOGGED_TOKEN = 70
BYTES_PER_LOGGED_CROSSING = 500

# A walk that is still going after this many steps is judged by the mean length of such walks.
WALK_PATIENCE = 2 * 10**7
# That judgement allows for a walk that is this many times shorter than the mean.
WALK_LUCK = 100

# Additions for each pair of a time and a rank of the threshold.
SCAN_COUNTING_ADDITIONS = 3
SCAN_DRAWING_ADDITIONS = 6
# Drawing keeps a triangle of counts. These spread its memory over all size**2 pairs.
SCAN_BYTES_PER_PAIR = 20
SCAN_BITS_PER_BYTE = 24

ENDPOINT_PASSES = 2
BYTES_PER_ENDPOINT = 80
# Two binomials and two factorials.
FACTORS_PER_WINDOW_COUNT = 4


def map_steps(size: int) -> int:
    """Estimate one direct bijection, in which each element searches half of a list."""
    return MAP_OVERHEAD + size * (MAP_STEPS_PER_ELEMENT + size // 2)


def map_log_bytes(size: int) -> int:
    """Estimate the log of a direct bijection, which has a board for each element."""
    return BYTES_PER_LOGGED_TOKEN * size * size


def walk_steps(size: int, crossings: int) -> int:
    """Estimate a walk of the involution principle, which is one direct map for each crossing."""
    return crossings * map_steps(size)


def walk_log_bytes(crossings: int) -> int:
    """Estimate the log of a walk."""
    return BYTES_PER_LOGGED_CROSSING * crossings


def crossings_before_judging(size: int) -> int:
    """Return the number of crossings after which the mean length of a walk is worth computing."""
    return WALK_PATIENCE // map_steps(size) + 1


def lucky_walk_steps(size: int, mean_crossings: int) -> int:
    """Estimate a walk that is much shorter than the mean."""
    return walk_steps(size, mean_crossings) // WALK_LUCK


def mean_walk_length_steps(labels: int, count_steps: int) -> int:
    """Estimate counting the maps to each alphabet up to this size, from the cost of the last."""
    return labels * count_steps


def _scan_count_bits(size: int, m: int) -> int:
    """Bound the length of a count of labelled scans, which is at most ``size! * m**size``."""
    return factorial_bits(size) + size * m.bit_length()


def scan_counting_steps(size: int, m: int) -> int:
    """Estimate counting labelled scans, with the integers at half of their final length."""
    return SCAN_COUNTING_ADDITIONS * size**2 * addition_steps(_scan_count_bits(size, m) // 2)


def scan_drawing_steps(size: int, m: int) -> int:
    """Estimate drawing a labelled scan."""
    return SCAN_DRAWING_ADDITIONS * size**2 * addition_steps(_scan_count_bits(size, m))


def scan_drawing_bytes(size: int, m: int) -> int:
    """Estimate the counts that are kept while a labelled scan is drawn."""
    return size**2 * (SCAN_BYTES_PER_PAIR + _scan_count_bits(size, m) // SCAN_BITS_PER_BYTE)


def endpoint_steps(count_steps: int) -> int:
    """Estimate counting weak paths by their start, from the cost of counting them directly."""
    return ENDPOINT_PASSES * count_steps


def endpoint_bytes(m: int) -> int:
    """Estimate the counts of weak paths for ``m`` starts."""
    return BYTES_PER_ENDPOINT * m


def window_counting_steps(size: int, counts: int) -> int:
    """Estimate this many counts of window words, each a product of long factors."""
    per_factor = STEPS_PER_FACTOR + multiplication_steps(factorial_bits(size) // 2)
    return FACTORS_PER_WINDOW_COUNT * per_factor * counts
