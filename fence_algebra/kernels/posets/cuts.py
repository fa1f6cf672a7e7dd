"""Order polynomials of paths and cycles by inclusion and exclusion over the ``+`` edges.

"At least" is "anything" minus "less than". So each ``+`` edge is either cut or turned into a
strict upward step with a minus sign, and the word falls into chains. A chain with ``u`` weak and
``d`` strict steps has ``(t - d)...(t + u) / (u + d + 1)!`` maps, so Horner's rule sums over the
start of the last chain. Polynomials are held as their values at a large power of two.
"""

from __future__ import annotations

from math import comb, factorial

from ...runtime.limits import factorial_bits
from ...runtime.progress import track
from ..arithmetic.polynomials import bytes_for, unpack
from .signs import negate


def _close_chain(word: str, prefixes: dict[int, int], first: int, end: int, shift: int) -> int:
    """Return the scaled count for the vertices ``first..end - 1`` from those of its prefixes."""
    weak = word.count("-", first, end - 1)
    strict = end - 1 - first - weak
    total = 1
    for vertex in range(first + 1, end):
        if word[vertex - 1] == "-":
            total = (total << shift) + total * weak
            weak -= 1
        else:
            total = total * strict - (total << shift)
            strict -= 1
            if vertex in prefixes:
                total += prefixes[vertex] * comb(end - first, vertex - first)
    return total << shift


def cut_polynomial(word: str, size: int) -> list[int]:
    """Return ``size!`` times the order polynomial of a path or, if as long as its word, a cycle."""
    # A poset and its dual have the same polynomial, and fewer cuts are cheaper.
    word = min(word, negate(word), key=lambda signs: signs.count("+"))
    cuts = [vertex for vertex, sign in enumerate(word, 1) if sign == "+"]
    # The coefficients are not negative, and their sum is size!.
    width, packed, cyclic = bytes_for(factorial(size)), 0, len(word) == size
    # A cycle without a cut has no maps; the others are grouped by their first cut.
    for first in track(cuts, "first cuts") if cyclic else [0]:
        prefixes: dict[int, int] = {}
        for end in track([cut for cut in cuts if cut > first], "cuts"):
            prefixes[end] = _close_chain(word, prefixes, first, end, 8 * width)
        packed += _close_chain(word + word, prefixes, first, first + size, 8 * width)
    return unpack(packed, width, size + 1)


def cut_steps(word: str, size: int) -> int:
    """Estimate the cost of :func:`cut_polynomial`."""
    cuts = min(word.count("+"), word.count("-"))
    whole_pass = size * (10 + size * factorial_bits(size) * (5 + cuts // 40) // 2500)
    return whole_pass * (cuts + cuts * cuts // 12 if len(word) == size else 1 + cuts // 3)
