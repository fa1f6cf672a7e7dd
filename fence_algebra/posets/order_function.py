"""Reading the order of a poset from a function of two elements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ..errors import FenceAlgebraError, InputError, InputTypeError, brief
from ..kernels.posets.comparisons import NotTransitive, covers_of_table
from ..runtime.costs import posets as costs
from ..runtime.limits import require_work
from ..runtime.progress import track

Comparison = Callable[[Any, Any], Any]


def is_function(value: object) -> bool:
    """Return whether a value is a function. A callable set or permutation is not one."""
    return callable(value) and not isinstance(value, Iterable)


def relations_of_function(
    elements: Sequence[Any], function: Comparison, gives_covers: bool
) -> set[tuple[int, int]]:
    """Return pairs of places (lower, upper) that generate the order of a function."""
    size = len(elements)
    require_work(f"comparing all pairs of {size} elements", costs.all_comparisons(size))
    table = [
        bytearray(_holds(function, a, b) for b in elements)
        for a in track(elements, "comparing", size)
    ]
    diagonal = [row[place] for place, row in enumerate(table)]
    for place, row in enumerate(table):
        row[place] = 0
    if gives_covers:
        return {(a, b) for a, row in enumerate(table) for b in range(size) if row[b]}
    if 0 in diagonal and 1 in diagonal:
        a, b = (brief(elements[diagonal.index(truth)]) for truth in (1, 0))
        raise InputError(
            f"the function is not reflexive: it holds for ({a}, {a}) but not for ({b}, {b}); "
            "expected a partial order, as <= or as <"
        )
    try:
        return set(covers_of_table(table))
    except NotTransitive as witness:
        raise _not_an_order(elements, *witness.args) from None


def _holds(function: Comparison, a: Any, b: Any) -> bool:
    try:
        answer = function(a, b)
        if answer is not None:
            return bool(answer)
    except FenceAlgebraError:
        raise
    except Exception as error:
        raise InputError(
            f"the function fails on ({brief(a)}, {brief(b)}) with {type(error).__name__}: {error}"
        ) from error
    raise InputTypeError(
        f"the function returns None for ({brief(a)}, {brief(b)}); expected True or False"
    )


def _not_an_order(elements: Sequence[Any], first: int, second: int, third: int) -> InputError:
    a, b, c = (brief(elements[place]) for place in (first, second, third))
    if first == third:
        return InputError(
            f"the function is not antisymmetric: it holds for ({a}, {b}) and for ({b}, {a}); "
            "expected a partial order"
        )
    return InputError(
        f"the function is not transitive: it holds for ({a}, {b}) and ({b}, {c}) but not for "
        f"({a}, {c}); expected a partial order, or cover_relations=True if it gives the covers"
    )
