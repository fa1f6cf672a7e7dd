"""The named algorithms for the order polynomial. Each returns ``n!`` times it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from ..errors import InputError, brief
from ..kernels.posets.counters import (
    CounterBySigns,
    LatticeCounter,
    Part,
    PosetCounter,
    TreeCounter,
    UnionCounter,
)
from ..kernels.posets.counters.general import GeneralCounter
from ..kernels.posets.counters.maps import MapCounter
from ..kernels.posets.counters.routes import Routes

if TYPE_CHECKING:
    from .poset import Poset


def _components(poset: Poset) -> UnionCounter:
    counter = poset._counter
    return (
        counter
        if isinstance(counter, UnionCounter)
        else UnionCounter([Part(range(counter.size), counter)])
    )


def _refusal(name: str, poset: Poset, needs: str) -> InputError:
    return InputError(f"algorithm {name!r} does not apply to {brief(poset)}: it needs {needs}")


def _fastest(poset: Poset) -> Sequence[int]:
    return poset._counter.polynomial


def _components_by_signs(name: str, poset: Poset) -> UnionCounter:
    union = _components(poset)
    if not all(isinstance(counter, CounterBySigns) for counter in union.counters):
        raise _refusal(name, poset, "fences or circular fences")
    return union


def _closed_form(poset: Poset) -> Sequence[int]:
    union = _components(poset)
    if not all(
        isinstance(counter, CounterBySigns) and counter.has_closed_form()
        for counter in union.counters
    ):
        raise _refusal("closed_form", poset, "chains, zigzags or crowns")
    return union.combine(CounterBySigns.closed_form)


def _transfer(poset: Poset) -> Sequence[int]:
    return _components_by_signs("transfer", poset).combine(PosetCounter.interpolated_polynomial)


def _cuts(poset: Poset) -> Sequence[int]:
    return _components_by_signs("cuts", poset).combine(CounterBySigns.by_cuts)


def _forest(poset: Poset) -> Sequence[int]:
    hasse = poset._hasse
    components = hasse.components()
    if hasse.edge_count + len(components) != hasse.size:
        raise _refusal("forest", poset, "a cover graph without cycles")
    trees = UnionCounter(
        Part(vertices, TreeCounter(hasse.induced(vertices))) for vertices in components
    )
    return trees.combine(PosetCounter.interpolated_polynomial)


def _by_route(
    name: str, poset: Poset, find: Callable[[Routes], MapCounter | None], needs: str
) -> Sequence[int]:
    """Multiply the polynomials that one route gives for the components."""
    hasse = poset._hasse
    parts = [
        Part(vertices, GeneralCounter(hasse.induced(vertices))) for vertices in hasse.components()
    ]
    union = UnionCounter(parts)

    def polynomial(component: GeneralCounter) -> Sequence[int]:
        route = find(component.routes)
        if route is None:
            raise _refusal(name, poset, needs)
        return route.polynomial

    return union.combine(polynomial)


def _determinant(poset: Poset) -> Sequence[int]:
    return _by_route("determinant", poset, lambda routes: routes.skew, "the cells of a skew shape")


def _elimination(poset: Poset) -> Sequence[int]:
    return _by_route("elimination", poset, lambda routes: routes.narrow, "a narrow cover graph")


def _ideals(poset: Poset) -> Sequence[int]:
    return LatticeCounter(poset._hasse).interpolated_polynomial()


ORDER_ALGORITHMS: dict[str, Callable[[Poset], Sequence[int]]] = {
    "auto": _fastest,
    "closed_form": _closed_form,
    "transfer": _transfer,
    "cuts": _cuts,
    "forest": _forest,
    "determinant": _determinant,
    "elimination": _elimination,
    "ideals": _ideals,
}
