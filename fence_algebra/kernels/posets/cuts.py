"""Order polynomials of paths and cycles by inclusion and exclusion over the ``+`` edges.

"At least" is "anything" minus "less than". So each ``+`` edge is either cut or turned into a
strict upward step with a minus sign, and the word falls into chains. A chain with ``u`` weak and
``d`` strict steps has ``(t - d)...(t + u) / (u + d + 1)!`` maps, so Horner's rule sums over the
start of the last chain. Polynomials are packed in integers.
"""

from __future__ import annotations

from math import comb, factorial

from ...runtime.progress import track
from ..arithmetic.packing import bytes_for, slot_bits, unpack
from .signs import negate


def _close_chain(signs: str, prefixes: dict[int, int], first: int, end: int, shift: int) -> int:
    """Return the scaled count for the vertices ``first..end - 1`` from those of its prefixes."""
    weak = signs.count("-", first, end - 1)
    strict = end - 1 - first - weak
    total = 1
    for vertex in range(first + 1, end):
        if signs[vertex - 1] == "-":
            total = (total << shift) + total * weak
            weak -= 1
        else:
            total = total * strict - (total << shift)
            strict -= 1
            if vertex in prefixes:
                total += prefixes[vertex] * comb(end - first, vertex - first)
    return total << shift


def cut_polynomial(signs: str, cyclic: bool) -> list[int]:
    """Return ``n!`` times the order polynomial of a path or a cycle with ``n`` elements."""
    size = len(signs) if cyclic else len(signs) + 1
    # A poset and its dual have the same polynomial, and fewer cuts are cheaper.
    signs = min(signs, negate(signs), key=lambda choice: choice.count("+"))
    cuts = [vertex for vertex, sign in enumerate(signs, 1) if sign == "+"]
    # The coefficients are not negative, and their sum is size!.
    width = bytes_for(factorial(size))
    packed = 0
    # A cycle without a cut has no maps; the others are grouped by their first cut.
    for first in track(cuts, "first cuts") if cyclic else [0]:
        prefixes: dict[int, int] = {}
        for end in track([cut for cut in cuts if cut > first], "cuts"):
            prefixes[end] = _close_chain(signs, prefixes, first, end, slot_bits(width))
        packed += _close_chain(signs + signs, prefixes, first, first + size, slot_bits(width))
    return unpack(packed, width, size + 1)
