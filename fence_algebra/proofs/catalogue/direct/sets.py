"""The sets between which Section 6 gives bijections."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import pairwise, permutations, product
from typing import Any, NamedTuple

from . import maps
from .records import Permutation, path_records, record_times, symmetric_group


class DefinedSet(NamedTuple):
    """A way to list a set, and a test of membership that also serves when it is too large."""

    members: Callable[[], Iterable[Any]]
    contains: Callable[[Any], bool]


def orders(size: int) -> DefinedSet:
    """Return the permutations of ``1..size``."""
    return DefinedSet(
        lambda: symmetric_group(size), lambda pi: sorted(pi) == list(range(1, size + 1))
    )


def pairs(first: DefinedSet, second: DefinedSet) -> DefinedSet:
    """Return the product of two sets."""
    return DefinedSet(
        lambda: product(first.members(), second.members()),
        lambda pair: first.contains(pair[0]) and second.contains(pair[1]),
    )


def restricted(whole: DefinedSet, condition: Callable[[Any], bool]) -> DefinedSet:
    """Return the members that meet a condition."""
    return DefinedSet(
        lambda: filter(condition, whole.members()),
        lambda member: whole.contains(member) and condition(member),
    )


def fence_maps(signs: str, m: int) -> DefinedSet:
    """Return the order-preserving maps from a fence to ``1..m``."""

    def contains(f: Sequence[int]) -> bool:
        if len(f) != len(signs) + 1 or not all(1 <= value <= m for value in f):
            return False
        return all(maps.respects(sign, *edge) for sign, edge in zip(signs, pairwise(f)))

    return DefinedSet(lambda: maps.listed_maps(signs, m, cyclic=False), contains)


def weak_paths(scan_word: str, m: int) -> DefinedSet:
    """Return the sequences of Definition 3.1, from every start."""
    backwards = fence_maps(scan_word[::-1], m)
    return DefinedSet(lambda: maps.weak_paths(scan_word, m), lambda g: backwards.contains(g[::-1]))


def window_rank(omega: Permutation, m: int) -> int:
    """Return the rank of the first entry among the first ``m``."""
    return 1 + sum(entry < omega[0] for entry in omega[1:m])


def _starting_with(k: int, size: int) -> DefinedSet:
    others = [value for value in range(1, size + 1) if value != k]
    return DefinedSet(
        lambda: ((k, *rest) for rest in permutations(others)),
        lambda omega: omega[0] == k and sorted(omega[1:]) == others,
    )


def window_words(size: int, m: int, k: int, ranks: Collection[int]) -> DefinedSet:
    """Return the words that start with ``k``, where it has one of these ranks in the window."""
    if not 1 <= k <= size:
        return DefinedSet(tuple, lambda omega: False)
    return restricted(_starting_with(k, size), lambda omega: window_rank(omega, m) in ranks)


def exchange_outcomes(sign: str, size: int, m: int, k: int, j: int) -> Iterator[Any]:
    """Yield the members of the right side of Lemma 6.1, or of Corollary 6.2."""
    if sign == "+":
        non_records = product(range(1, k), [k - 1])
        records = product(range(1, m + 1), range(k, size))
    else:
        non_records = product(range(k + 1, size + 1), [k])
        records = product(range(1, m + 1), range(1, k))
    for branch, choices in (("non-record", non_records), ("record", records)):
        for number, first in choices:
            for omega in window_words(size - 1, m, first, [j]).members():
                yield branch, number, omega


def transfer_pairs(scan_word: str, m: int, k: int) -> DefinedSet:
    """Return the pairs of a weak path and a window word whose rank is the start of the path."""
    every_pair = pairs(weak_paths(scan_word, m), _starting_with(k, len(scan_word) + 1))
    return restricted(every_pair, lambda pair: pair[0][0] == window_rank(pair[1], m))


def _labelled(base: DefinedSet, places: Callable[[Any], Sequence[int]], m: int) -> DefinedSet:
    """Return the members of a set, each with every map from its places to ``1..m``."""

    def members() -> Iterator[Any]:
        for member in base.members():
            marked = places(member)
            for labels in product(range(1, m + 1), repeat=len(marked)):
                yield member, dict(zip(marked, labels))

    def contains(pair: Any) -> bool:
        member, labels = pair
        if not base.contains(member) or set(labels) != set(places(member)):
            return False
        return all(1 <= label <= m for label in labels.values())

    return DefinedSet(members, contains)


def labelled_scans(scan_word: str, m: int, k: int) -> DefinedSet:
    """Return the scan orders from the threshold ``k``, with labels on their record times."""
    others = [value for value in range(1, len(scan_word) + 2) if value != k]
    scans = DefinedSet(lambda: permutations(others), lambda alpha: sorted(alpha) == others)
    return _labelled(scans, lambda alpha: record_times(scan_word, k, alpha), m)


def labelled_permutations(signs: str, m: int) -> DefinedSet:
    """Return the permutations with labels on their records."""
    return _labelled(orders(len(signs) + 1), lambda pi: path_records(signs, pi), m)
