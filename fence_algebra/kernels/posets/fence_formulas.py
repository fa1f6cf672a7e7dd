"""Two ways to the order polynomial of a fence or a circular fence that need no interpolation.

**Closed forms**, for chains, zigzags and crowns, take O(n^2) operations.
With ``x = 2 sin(a)`` and ``s = 2t + 1``, the generating function in ``x`` is
``cos(a) (sec(sa) + tan(sa)) - sin(a)`` for zigzags and
``(x/2) (s tan(sa) - tan(a)) da/dx`` for crowns. The coefficients of ``sec + tan`` are the Euler
numbers, and ``a**k / k!`` is the sum of ``T(n, k) x**n / (2**n n!)``, with the scaled central
factorial numbers ``T(n, k) = T(n-2, k-2) + (n-2)**2 T(n-2, k)``.

**Cuts** are inclusion and exclusion over the ``+`` edges.
"At least" is "anything" minus "less than". So each ``+`` edge is either cut or turned into a
strict upward step with a minus sign, and the word falls into chains. A chain with ``u`` weak and
``d`` strict steps has ``(t - d)...(t + u) / (u + d + 1)!`` maps, so Horner's rule sums over the
start of the last chain. Polynomials are packed in integers. With labels, a strict ``+`` edge turns
into a weak step, so a step of a chain is weak exactly where the labels rise.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import accumulate
from math import comb, factorial
from operator import ne
from typing import NamedTuple

from ...runtime.costs import factorial_bits, quadratic_steps
from ...runtime.progress import track
from ..arithmetic.packing import bytes_for, slot_bits, unpack
from ..arithmetic.polynomials import rising_product, shift_by_one, times_linear
from .counter import PASS_OVERHEAD
from .fences import CounterBySigns
from .signs import is_alternating, negate


class Method(NamedTuple):
    """A way to ``n!`` times the order polynomial of one fence, and its estimated steps."""

    steps: int
    run: Callable[[], list[int]]


def closed_form(fence: CounterBySigns) -> Method | None:
    """Return the formula for a chain, a zigzag or a crown, or ``None`` for any other poset."""
    signs, size = fence.signs, fence.size
    if fence.is_chain():
        run = partial(rising_product, -sum(map(ne, signs, fence.label_signs or signs)), size)
    elif fence.label_signs:
        return None
    elif is_alternating(signs + signs[0] if fence.cyclic else signs):
        run = partial(crown_polynomial if fence.cyclic else zigzag_polynomial, size)
    else:
        return None
    return Method(3 * quadratic_steps(size), run)


def euler_numbers(last: int) -> list[int]:
    """Return the numbers of alternating permutations of sizes ``0..last``."""
    numbers = [1]
    row = [1]
    for _ in track(range(last), "Euler numbers"):
        row = list(accumulate(reversed(row), initial=0))
        numbers.append(row[-1])
    return numbers


def _central_factorial_rows(n: int) -> tuple[list[int], list[int]]:
    """Return ``T(n - 2, k)`` and ``T(n, k)`` for ``k = 0..n``, where ``n >= 2``."""
    previous = row = [1]
    for root in track(range(n % 2, n, 2), "central factorial numbers"):
        previous, row = row, times_linear(row, root * root)
    spread = [0] * (n + 1), [0] * (n + 1)
    spread[0][n % 2 :: 2] = [*previous, 0]
    spread[1][n % 2 :: 2] = row
    return spread


def _in_t(in_s: list[int], halvings: int) -> list[int]:
    """Substitute ``s = 2t + 1`` and divide by ``2**halvings``."""
    return [(value << power) >> halvings for power, value in enumerate(shift_by_one(in_s))]


def zigzag_polynomial(n: int) -> list[int]:
    """Return ``n!`` times the order polynomial of the zigzag with ``n >= 1`` elements."""
    lower, upper = _central_factorial_rows(n + 1)
    euler = euler_numbers(n)
    in_s = [euler[k] * (upper[k + 1] - n * (n - 1) * lower[k + 1]) for k in range(n + 1)]
    if n == 1:
        in_s[0] -= 1  # the term -sin(a)
    return _in_t(in_s, n)


def crown_polynomial(n: int) -> list[int]:
    """Return ``n!`` times the order polynomial of the crown with an even number of elements."""
    _, row = _central_factorial_rows(n)
    in_s = [0] + [n * euler * row[k + 1] for k, euler in enumerate(euler_numbers(n - 1))]
    in_s[0] = -sum(in_s)
    return _in_t(in_s, n + 1)


def by_cuts(fence: CounterBySigns) -> Method:
    """Return the method of inclusion and exclusion, which cuts the edges of the rarer sign."""
    size = fence.size
    cuts = min(map(fence.signs.count, "+-"))
    # A pass shifts and multiplies one packed polynomial at each vertex, by binomials that lengthen
    # with the cuts. One that stops at a cut has shorter integers, so several cost one whole pass.
    packed_bits = size * factorial_bits(size)
    whole_pass = size * (PASS_OVERHEAD + packed_bits * (5 + cuts // 40) // 2500)
    passes = cuts + cuts**2 // 12 if fence.cyclic else 1 + cuts // 3
    run = partial(cut_polynomial, fence.signs, fence.cyclic, fence.label_signs)
    return Method(passes * whole_pass, run)


def _close_chain(
    signs: str, rises: str, prefixes: dict[int, int], first: int, end: int, shift: int
) -> int:
    """Return the scaled count for the vertices ``first..end - 1`` from those of its prefixes."""
    weak = rises.count("-", first, end - 1)
    strict = end - 1 - first - weak
    total = 1
    for vertex in range(first + 1, end):
        if rises[vertex - 1] == "-":
            constant = weak
            weak -= 1
        else:
            constant = -strict
            strict -= 1
        if signs[vertex - 1] == "-":
            total = (total << shift) + total * constant
        else:
            total = total * -constant - (total << shift)
            if vertex in prefixes:
                total += prefixes[vertex] * comb(end - first, vertex - first)
    return total << shift


def cut_polynomial(signs: str, cyclic: bool, label_signs: str | None = None) -> list[int]:
    """Return ``n!`` times the order polynomial of a path or a cycle with ``n`` elements."""
    size = len(signs) if cyclic else len(signs) + 1
    rises = label_signs or signs
    # A poset and its dual have the same polynomial, and fewer cuts are cheaper.
    if signs.count("+") > signs.count("-"):
        signs, rises = negate(signs), negate(rises)
    cuts = [vertex for vertex, sign in enumerate(signs, 1) if sign == "+"]
    # Without labels the coefficients are not negative, and their sum is size!. With labels, each
    # set of cuts adds at most size! to the sum of their absolute values.
    offset = factorial(size) << len(cuts) if label_signs else 0
    width = bytes_for(2 * offset or factorial(size))
    packed = 0
    # A cycle without a cut has no maps; the others are grouped by their first cut.
    for first in track(cuts, "first cuts") if cyclic else [0]:
        prefixes: dict[int, int] = {}
        for end in track([cut for cut in cuts if cut > first], "cuts"):
            prefixes[end] = _close_chain(signs, rises, prefixes, first, end, slot_bits(width))
        packed += _close_chain(
            signs * 2, rises * 2, prefixes, first, first + size, slot_bits(width)
        )
    if offset:
        packed += int.from_bytes(offset.to_bytes(width, "little") * (size + 1), "little")
    return [value - offset for value in unpack(packed, width, size + 1)]
