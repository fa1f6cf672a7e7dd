"""Posets on ``1..size``, given by pairs (lower, upper), and their linear extensions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations

from .records import Permutation, Records

Relations = set[tuple[int, int]]


def record_relations(signs: str, record_set: Records) -> Relations:
    """Return the relations that Definition 7.2 imposes."""
    relations = set()
    for i, sign in enumerate(signs, 1):
        nearest = min(r for r in record_set if r > i)
        is_below = (sign == "+" and i not in record_set) or (sign == "-" and i in record_set)
        relations.add((i, nearest) if is_below else (nearest, i))
    return relations


def linear_extensions(size: int, relations: Iterable[tuple[int, int]]) -> list[Permutation]:
    """Return, in lexicographic order, the orderings in which lower elements come first."""
    below: dict[int, set[int]] = {a: set() for a in range(1, size + 1)}
    for lower, upper in relations:
        below[upper].add(lower)
    orders: list[Permutation] = [()]
    for _ in range(size):
        orders = [
            (*start, a)
            for start in orders
            for a in below
            if a not in start and below[a].issubset(start)
        ]
    return orders


def spectrum(size: int, relations: Relations) -> tuple[int, ...]:
    """Count the linear extensions by the place of the element ``size``."""
    places = Counter(order.index(size) for order in linear_extensions(size, relations))
    return tuple(places[place] for place in range(size))


def natural_orders(size: int) -> Iterator[Relations]:
    """Yield each partial order of which ``1, 2, ...`` is a linear extension.

    Every poset of this size is isomorphic to one of them.
    """
    if size == 0:
        yield set()
        return
    for relations in natural_orders(size - 1):
        for count in range(size):
            for ideal in combinations(range(1, size), count):
                if all(lower in ideal for lower, upper in relations if upper in ideal):
                    yield relations | {(lower, size) for lower in ideal}
