"""The named algorithms for the order polynomial. Each returns ``n!`` times it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..errors import InputError, brief
from ..kernels.posets.counters import General, Shape, Tree, Union, Worded
from .labelled import LabelledPoset


def _components(poset: LabelledPoset) -> Union:
    shape = poset._shape
    return shape if isinstance(shape, Union) else Union([(range(shape.size), shape)])


def _refusal(name: str, poset: LabelledPoset, needs: str) -> InputError:
    return InputError(f"algorithm {name!r} does not apply to {brief(poset)}: it needs {needs}")


def _fastest(poset: LabelledPoset) -> Sequence[int]:
    return poset._shape.polynomial


def _worded_components(name: str, poset: LabelledPoset) -> Union:
    union = _components(poset)
    if not all(isinstance(shape, Worded) for shape in union.shapes):
        raise _refusal(name, poset, "fences or circular fences")
    return union


def _closed_form(poset: LabelledPoset) -> Sequence[int]:
    union = _components(poset)
    if not all(isinstance(shape, Worded) and shape.has_closed_form() for shape in union.shapes):
        raise _refusal("closed_form", poset, "chains, zigzags or crowns")
    return union.combine(Worded.closed_form)


def _transfer(poset: LabelledPoset) -> Sequence[int]:
    return _worded_components("transfer", poset).combine(Shape.interpolated_polynomial)


def _cuts(poset: LabelledPoset) -> Sequence[int]:
    return _worded_components("cuts", poset).combine(Worded.by_cuts)


def _forest(poset: LabelledPoset) -> Sequence[int]:
    hasse = poset._hasse
    components = hasse.components()
    if sum(map(len, hasse.up)) + len(components) != hasse.size:
        raise _refusal("forest", poset, "a cover graph without cycles")
    trees = Union((vertices, Tree(hasse.induced(vertices))) for vertices in components)
    return trees.combine(Shape.interpolated_polynomial)


def _ideals(poset: LabelledPoset) -> Sequence[int]:
    return General(poset._hasse).interpolated_polynomial()


ORDER_ALGORITHMS: dict[str, Callable[[LabelledPoset], Sequence[int]]] = {
    "auto": _fastest,
    "closed_form": _closed_form,
    "transfer": _transfer,
    "cuts": _cuts,
    "forest": _forest,
    "ideals": _ideals,
}
