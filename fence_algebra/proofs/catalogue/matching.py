"""Comparing a bijection of the library with sets that are built from their definitions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from ...bijections import Bijection
from .building import Sides
from .direct.sets import DefinedSet

SAMPLES = 5


def _hashable(value: object) -> Hashable:
    if isinstance(value, dict):
        return frozenset(value.items())
    return tuple(map(_hashable, value)) if isinstance(value, tuple) else value


def multiset(members: Iterable[Any]) -> Counter[Hashable]:
    """Count members that may hold dictionaries, such as labels."""
    return Counter(map(_hashable, members))


def carries(phi: Bijection, sources: Sequence[Any], targets: Sequence[Any]) -> Sides:
    """Compare the images of the sources with the targets, and their way back with the sources."""
    images = [phi(source) for source in sources]
    found = multiset(images)
    expected = multiset(targets)
    # The inverse would refuse an image outside its domain, which must refute and not raise.
    returned = list(map(phi.inverse, images)) if found == expected else []
    return (found, returned), (expected, list(sources))


def exhausted(phi: Bijection, domain: Iterable[Any], codomain: Iterable[Any]) -> Sides:
    """Compare a map and both of its sets with the full lists of their members."""
    sources = list(domain)
    targets = list(codomain)
    found, expected = carries(phi, sources, targets)
    own_sets = [(multiset(own), own.cardinality()) for own in (phi.domain(), phi.codomain())]
    listed_sets = [(multiset(listed), len(listed)) for listed in (sources, targets)]
    return (found, own_sets), (expected, listed_sets)


def _round_trips(phi: Bijection, domain: DefinedSet, codomain: DefinedSet) -> list[Any]:
    """Return the seeded members that are in the wrong set, or land in it, or do not come back."""
    failures = []
    for seed in range(SAMPLES):
        source = phi.domain().random_element(seed)
        image = phi(source)
        is_placed = domain.contains(source) and codomain.contains(image)
        if not is_placed or phi.inverse(image) != source:
            failures.append((source, image))
    return failures


def sampled(phi: Bijection, domain: DefinedSet, codomain: DefinedSet, size: int) -> Sides:
    """Compare the sizes of sets too large to list, and follow seeded members there and back."""
    sizes = phi.domain().cardinality(), phi.codomain().cardinality()
    failures = _round_trips(phi, domain, codomain) + _round_trips(phi.inverse, codomain, domain)
    return (sizes, failures), ((size, size), [])
