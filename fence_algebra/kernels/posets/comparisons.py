"""The cover relations of an order that is given by a table of comparisons."""

from __future__ import annotations

from collections.abc import Iterator, Sequence


class NotTransitive(Exception):
    """The vertices ``a, b, c`` in ``args`` have ``a < b < c`` but not ``a < c``.

    ``c`` may be ``a``, and then the relation is not antisymmetric.
    """


def _lowest_bit(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def covers_of_table(below: Sequence[bytearray]) -> Iterator[tuple[int, int]]:
    """Yield the covers of the strict order in which ``below[a][b]`` is 1 for ``a < b``.

    Transitivity is checked along the covers alone. That is enough, by induction on the number
    of vertices above a vertex.
    """
    # In a partial order this is a linear extension, so a set's lowest bit is minimal in it.
    order = sorted(range(len(below)), key=lambda vertex: -below[vertex].count(1))
    above = [int("".join("01"[below[a][b]] for b in reversed(order)), 2) for a in order]
    for lower, uppers in enumerate(above):
        unexplained = uppers
        while unexplained:
            upper = _lowest_bit(unexplained)
            if missing := above[upper] & ~uppers:
                third = lower if missing >> lower & 1 else _lowest_bit(missing)
                raise NotTransitive(order[lower], order[upper], order[third])
            yield order[lower], order[upper]
            unexplained &= ~(above[upper] | 1 << upper)
