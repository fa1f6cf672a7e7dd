"""Whether a quasisymmetric function is symmetric, decided in the basis in which it is written."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable
from math import factorial, prod

from sympy import Expr, S

from ..errors import brief
from ..kernels.qsym.compositions import Composition
from ..runtime.limits import Budget
from ..symbolic.coefficients import Terms, are_equal, collect, have_equal_values

# A combination of F, as pairs of a composition and its coefficient.
Function = frozenset[tuple[Composition, Expr]]


def is_symmetric_in_monomials(terms: Terms) -> bool:
    """Return whether all rearrangements of a composition have the same coefficient."""
    orbits: dict[Composition, list[Expr]] = defaultdict(list)
    for key, coefficient in terms.items():
        orbits[tuple(sorted(key))].append(coefficient)
    return all(
        all(are_equal(coefficient, found[0]) for coefficient in found)
        and len(found) * prod(map(factorial, Counter(parts).values())) == factorial(len(parts))
        for parts, found in orbits.items()
    )


class _Slicer:
    """Splits a function into *slices*, and remembers them.

    Slice ``i >= 1`` is the coefficient of ``x1**i``, a quasisymmetric function of ``x2, x3, ...``.
    """

    def __init__(self) -> None:
        self._known: dict[Function, dict[int, Function]] = {}
        self.budget = Budget("testing symmetry")

    def __call__(self, function: Function) -> dict[int, Function]:
        if function not in self._known:
            self.budget.spend(150 * sum(key[0] for key, _ in function if key))
            pairs: dict[int, list[tuple[Composition, Expr]]] = defaultdict(list)
            for key, coefficient in function:
                for power in range(1, key[0] + 1 if key else 0):
                    rest = key[1:] if power == key[0] else (key[0] - power, *key[1:])
                    pairs[power].append((rest, coefficient))
            slices = {power: frozenset(collect(each).items()) for power, each in pairs.items()}
            self._known[function] = {power: part for power, part in slices.items() if part}
        return self._known[function]


def is_symmetric_in_fundamentals(terms: Terms) -> bool:
    """Return whether a combination of F is symmetric.

    It is if exchanging ``x1`` and ``x2`` leaves it unchanged, and each slice is symmetric.
    The expansion in M, which would also tell, may be exponentially longer.
    """
    # With one part, or with all parts 1, an F is symmetric by itself.
    terms = {key: c for key, c in terms.items() if 1 < len(key) < sum(key)}
    if not have_equal_values(terms, {key[::-1]: c for key, c in terms.items()}):
        return False
    slices = _Slicer()
    waiting = [frozenset(terms.items())]
    seen = set(waiting)
    for function in waiting:
        first = slices(function)
        slices.budget.spend(20 * len(first) ** 2)
        for i, part in first.items():
            for j, inner in slices(part).items():
                exchanged = slices(first[j]).get(i, frozenset()) if j in first else frozenset()
                if inner != exchanged and not have_equal_values(dict(inner), dict(exchanged)):
                    return False
        waiting += [part for part in dict.fromkeys(first.values()) if part not in seen]
        seen.update(first.values())
    return True


def describe_asymmetry(monomials_up_to: Callable[[int], Terms]) -> str:
    """Name two shortest rearrangements of a composition whose M have different coefficients.

    ``monomials_up_to(length)`` gives the terms in M with at most so many parts, of a function that
    is not symmetric.
    """
    length = 2
    while True:
        monomials = monomials_up_to(length)
        for key in sorted(monomials):
            for i in range(len(key) - 1):
                swapped = (*key[:i], key[i + 1], key[i], *key[i + 2 :])
                other = monomials.get(swapped, S.Zero)
                if not are_equal(monomials[key], other):
                    return (
                        f"M{brief(list(key))} has the coefficient {brief(monomials[key])}, "
                        f"and M{brief(list(swapped))} has {brief(other)}"
                    )
        length += 1
