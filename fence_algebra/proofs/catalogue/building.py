"""How a claim is stated, and the ranges of cases and the comparisons that claims share.

The first side of a claim has what the library computes. The second comes from :mod:`.direct` or
from the printed values, and calls no routine of the library.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

from sympy import Expr

from ...bernstein import bernstein
from ...bijections import Bijection
from ...posets import CircularFence, FencePoset, RecordPoset
from ...readers import read_signs
from ...runtime.costs import capped_factorial, capped_power
from ...symbols import x
from ..statement import Case, Cases, Claim, Identity
from .direct import record_sets, sign_words, symmetric_group

Sides = tuple[Any, Any]
Cost = Callable[[int], int]

# Going through the n! orders of a scan is left out for more elements than this.
MOST_ORDERED = 6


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


def agreed(*values: Any) -> Any:
    """Return the value that several routes give, or a dictionary of them all if they differ.

    This is for the first side only: two sides that disagree in the same way would be equal.
    """
    if all(value == values[0] for value in values[1:]):
        return values[0]
    return {"the routes differ": values}


def plain_word(word: object) -> str:
    """Return the ``word`` of a case as a string of signs.

    Plain strings skip the library's reader, so that a fault in it cannot reach both sides.
    """
    is_plain = isinstance(word, str) and set(word) <= {"+", "-"}
    return str(word) if is_plain else read_signs(word)


def paper_bernstein(degree: Expr, index: Expr, at: Expr = x) -> Expr:
    """Return the basis polynomial in the paper's numbering, which starts at 1."""
    return bernstein(degree, index - 1, at)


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


def _cycles(n: int, of_each_sign: int) -> Iterator[Case]:
    for signs in sign_words(n):
        if min(signs.count("+"), signs.count("-")) >= of_each_sign:
            yield {"C": CircularFence(signs)}


def _record_posets(n: int) -> Iterator[Case]:
    for signs in sign_words(n - 1):
        for record_set in record_sets(n):
            yield {"Q": RecordPoset(signs, record_set)}


def each(cases: Cases, key: str, values: Callable[[int], Iterable[Any]], text: str) -> Cases:
    """Return the cases with one more parameter, whose values depend on the size."""
    return cases._replace(
        of_size=lambda n: ({**case, key: a} for case in cases.of_size(n) for a in values(n)),
        description=f"{cases.description}, {text}",
    )


def each_permutation(cases: Cases) -> Cases:
    """Return the cases with every permutation ``pi``."""
    return each(cases, "pi", symmetric_group, "all permutations")


def each_k(cases: Cases) -> Cases:
    """Return the cases with every ``k`` up to the size."""
    return each(cases, "k", lambda n: range(1, n + 1), "every k")


def each_m(cases: Cases, beyond: int = 0) -> Cases:
    """Return the cases with every ``m`` up to the size, or that far beyond it."""
    text = f"m <= n + {beyond}" if beyond else "m <= n"
    return each(cases, "m", lambda n: range(1, n + beyond + 1), text)


def symbolic_m(cases: Cases) -> Cases:
    """Note in the description that ``m`` is a symbol."""
    return cases._replace(description=f"{cases.description}, symbolic m")


def by_orders_while_small(cases: Cases) -> Cases:
    """Note in the description that H is an expected value only up to :data:`MOST_ORDERED`."""
    note = f"; for n > {MOST_ORDERED}, H by its recurrence only"
    return cases._replace(beyond=(MOST_ORDERED, note))


def sizes(key: str, default: int, cost: Cost = lambda n: 3000 * n**4) -> Cases:
    """Return the cases that have the size as their one parameter."""
    return Cases(lambda n: [{key: n}], f"{key} <= {{n}}", cost, default)


fences = _ranging(
    lambda n: ({"P": FencePoset(signs)} for signs in sign_words(n - 1)), "fences with n <= {n}"
)
words = _ranging(
    lambda n: ({"word": scan_word} for scan_word in sign_words(n - 1)), "words with n <= {n}"
)
cycles = _ranging(lambda n: _cycles(n, 1), "cycles with n <= {n}")
true_cycles = _ranging(lambda n: _cycles(n, 2), "cycles with each sign twice, n <= {n}")
record_posets = _ranging(_record_posets, "record posets with n <= {n}")
EXAMPLE = Cases(lambda n: [{}] if n == 1 else [], "the example", lambda n: n, 1)


# Comparing a bijection of the library with sets that are built from their definitions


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
