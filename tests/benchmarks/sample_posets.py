"""Posets one step off the fence, as plain posets with shuffled labels."""

from random import Random

from fence_algebra import Poset


def plain(elements, covers, seed=1):
    """Return a poset that keeps no trace of how it was built."""
    elements = list(elements)
    label = dict(zip(elements, Random(seed).sample(range(len(elements)), len(elements))))
    return Poset(range(len(elements)), sorted((label[a], label[b]) for a, b in covers))


def cells(outer, inner=(), shifted=False):
    inner = [*inner, *[0] * len(outer)]
    found = {(i, j + i * shifted) for i, end in enumerate(outer) for j in range(inner[i], end)}
    neighbours = (((i, j), other) for i, j in found for other in ((i + 1, j), (i, j + 1)))
    return plain(sorted(found), [pair for pair in neighbours if pair[1] in found])


def thick_partitions(rows):
    """Return a skew shape with about ``rows**2`` cells and no symmetry."""
    rng = Random(1)
    outer = sorted((rng.randint(rows, rows + rows // 2) for _ in range(rows)), reverse=True)
    inner = sorted((rng.randint(0, 2 * rows // 3) for _ in range(rows)), reverse=True)
    return outer, inner


def thin_partitions(rows):
    """Return the band whose rows have three cells, each one left of the row above."""
    return [rows + 2 - i for i in range(rows)], [rows - 1 - i for i in range(rows)]


def fence_covers(signs):
    return [(i + 1, i) if sign == "+" else (i, i + 1) for i, sign in enumerate(signs)]


def fence_with_chord(n):
    """Return a random fence with one more cover, from a valley near one end to a far peak."""
    signs = "+-" + "".join(Random(1).choices("+-", k=n - 7)) + "+-+-"
    return plain(range(n), [*fence_covers(signs), (1, n - 3)])


def garland(n):
    """Return two rows in which each upper element covers the three lower ones nearest to it."""
    half = n // 2
    covers = [(i, half + j) for i in range(half) for j in (i - 1, i, i + 1) if 0 <= j < half]
    return plain(range(2 * half), covers)


def mobile(n):
    """Return a ribbon with a diamond hanging from each of its first elements."""
    diamonds = n // 6
    ribbon = n - 4 * diamonds
    covers = fence_covers(Random(1).choices("+-", k=ribbon - 1))
    for k in range(diamonds):
        a, b, c, d = range(ribbon + 4 * k, ribbon + 4 * k + 4)
        covers += [(a, b), (a, c), (b, d), (c, d), (d, 2 * k)]
    return plain(range(n), covers)


def stacked(*posets):
    total = posets[0]
    for poset in posets[1:]:
        total = total.ordinal_sum(poset)
    return plain(total, total.cover_relations())
