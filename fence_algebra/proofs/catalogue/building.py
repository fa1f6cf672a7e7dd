"""The means to state a claim, and the ranges of cases that claims share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from ...categories import Permutations
from ...limits import capped_factorial, capped_power
from ...posets import CircularFence, CircularFences, Fences
from ..statement import Case, Cases, Claim, Identity

Sides = tuple[Any, Any]
Cost = Callable[[int], int]


class Section(list[Claim]):
    """The claims of one module, in the order in which they are stated."""

    def state(
        self,
        name: str,
        number: str,
        statement: str,
        routes: tuple[str, str],
        functions: str,
        cases: Cases,
        identities: Callable[[], Sequence[Identity]] | None = None,
        facts: tuple[str, ...] = (),
    ) -> Callable[[Callable[..., Sides]], None]:
        """Return a decorator that adds the claim whose two sides a function computes."""
        names = tuple(functions.split())
        return lambda sides: self.append(
            Claim(name, number, statement, routes, names, cases, sides, identities, facts)
        )


def per_word(steps: int, power: int = 3) -> Cost:
    """Return the cost of polynomial work on each word."""
    return lambda n: capped_power(2, n) * n**power * steps


def per_permutation(steps: int) -> Cost:
    """Return the cost of going through the permutations for each word."""
    return lambda n: capped_power(2, n) * capped_factorial(n) * n * steps


def _ranging(
    family: Callable[[int], Iterable[Case]], description: str
) -> Callable[[Cost, int], Cases]:
    return lambda cost, size: Cases(family, description, cost, size)


def _true_cycles(n: int) -> Iterator[CircularFence]:
    return (C for C in CircularFences(n) if 2 <= C.signs.count("+") <= n - 2)


def each(cases: Cases, key: str, values: Callable[[int], Iterable[Any]], text: str) -> Cases:
    """Return the cases with one more parameter, whose values depend on the size."""
    return cases._replace(
        of_size=lambda n: ({**case, key: a} for case in cases.of_size(n) for a in values(n)),
        description=f"{cases.description}, {text}",
    )


def each_permutation(cases: Cases) -> Cases:
    """Return the cases with every permutation ``pi``."""
    return each(cases, "pi", Permutations, "all permutations")


def each_m(cases: Cases, beyond: int = 0) -> Cases:
    """Return the cases with every ``m`` up to the size, or that far beyond it."""
    text = f"m <= n + {beyond}" if beyond else "m <= n"
    return each(cases, "m", lambda n: range(1, n + beyond + 1), text)


def symbolic_m(cases: Cases) -> Cases:
    """Note in the description that ``m`` is a symbol."""
    return cases._replace(description=f"{cases.description}, symbolic m")


def sizes(key: str, default: int, cost: Cost = lambda n: 3000 * n**4) -> Cases:
    """Return the cases that have the size as their one parameter."""
    return Cases(lambda n: [{key: n}], f"{key} <= {{n}}", cost, default)


fences = _ranging(lambda n: ({"P": P} for P in Fences(n)), "fences with n <= {n}")
words = _ranging(lambda n: ({"word": P.signs} for P in Fences(n)), "words with n <= {n}")
cycles = _ranging(lambda n: ({"C": C} for C in CircularFences(n)), "cycles with n <= {n}")
true_cycles = _ranging(
    lambda n: ({"C": C} for C in _true_cycles(n)), "cycles with each sign twice, n <= {n}"
)
record_posets = _ranging(
    lambda n: ({"Q": Q} for P in Fences(n) for Q in P.record_posets()),
    "record posets with n <= {n}",
)
EXAMPLE = Cases(lambda n: [{}] if n == 1 else [], "the example", lambda n: n, 1)
