"""The sum over the lower ideals of the product of their vertices' weights.

The vertices are decided one at a time. Partial ideals are merged if they agree on the *frontier*:
the decided vertices that still have an undecided neighbour.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ...runtime.costs import STEPS_PER_TERM, addition_steps
from ...runtime.limits import Budget
from ...runtime.progress import track
from .hasse import Hasse

_WIDEST_FRONTIER = 12


class Weight(NamedTuple):
    """A fraction times a monomial. Monomials are numbered so that their numbers add."""

    numerator: int
    denominator: int
    monomial: int


def _small_branches_first(hasse: Hasse) -> list[int]:
    """Walk through a spanning forest. On a tree, the frontier then has logarithmic size."""
    order = []
    for component in hasse.components():
        place = {vertex: index for index, vertex in enumerate(component)}
        children = defaultdict(list)
        sizes = dict.fromkeys(component, 1)
        for vertex in reversed(component[1:]):
            parent = min(hasse.neighbours(vertex), key=place.__getitem__)
            children[parent].append(vertex)
            sizes[parent] += sizes[vertex]
        stack = [component[0]]
        while stack:
            order.append(stack.pop())
            stack += sorted(children[order[-1]], key=sizes.__getitem__, reverse=True)
    return order


def _last_needed(hasse: Hasse, order: Sequence[int]) -> list[int]:
    """Return for each vertex the time at which it leaves the frontier."""
    time = {vertex: index for index, vertex in enumerate(order)}
    return [max(time[w] for w in (v, *hasse.neighbours(v))) for v in range(hasse.size)]


def weigh_ideals(hasse: Hasse, weights: Sequence[Weight]) -> dict[int, int]:
    """Return the coefficient of each monomial, times the product of all denominators."""
    order = _small_branches_first(hasse)
    leaving = Counter(_last_needed(hasse, order))
    if max(accumulate(1 - leaving[t] for t in range(hasse.size)), default=0) > _WIDEST_FRONTIER:
        # Along a linear extension there are at most as many states as ideals.
        order = hasse.order
    last = _last_needed(hasse, order)
    budget = Budget(f"the weighted rank polynomial of {hasse.size} elements")
    states: dict[frozenset[int], dict[int, int]] = {frozenset(): {0: 1}}
    decided: set[int] = set()
    bits = max((weight.monomial.bit_length() for weight in weights), default=0)
    for time, vertex in enumerate(track(order, "ideals")):
        numerator, denominator, monomial = weights[vertex]
        bits += (abs(numerator) + denominator).bit_length()
        terms = sum(map(len, states.values()))
        # The memory of a term counts for more than its arithmetic.
        budget.foresee(terms * (1000 + bits))
        budget.spend((terms + 15 * len(states)) * STEPS_PER_TERM * addition_steps(bits))
        below, above = decided.intersection(hasse.down[vertex]), hasse.up[vertex]
        decided.add(vertex)
        done = {v for v in (vertex, *hasse.neighbours(vertex)) if last[v] == time}
        merged: dict[frozenset[int], dict[int, int]] = defaultdict(lambda: defaultdict(int))
        for inside, polynomial in states.items():
            choices = [(inside, denominator, 0)] if inside.isdisjoint(above) else []
            if numerator and below <= inside:
                choices.append((inside | {vertex}, numerator, monomial))
            for state, factor, shift in choices:
                total = merged[state - done]
                for power, coefficient in polynomial.items():
                    total[power + shift] += coefficient * factor
        states = merged
    return {power: coefficient for power, coefficient in states[frozenset()].items() if coefficient}
