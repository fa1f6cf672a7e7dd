"""Section 6: the bijections."""

from __future__ import annotations

from collections import Counter
from itertools import product
from typing import Any

from ... import bijections
from ...bernstein import kappa
from ...categories import Permutations
from ...categories.sets import frozen
from ...limits import capped_factorial, capped_power
from ...posets import FencePoset
from ..statement import Cases
from . import building as over
from . import identities
from .building import Section, Sides, per_word

CLAIMS = Section()

# The sets grow like n!**2, so beyond this size only their sizes and some members are compared.
_EXHAUSTED = 4
_SAMPLES = 5
_ROUTES = "the images of the domain, and their way back", "the codomain, listed by its definition"


def _bijective(phi: bijections.Bijection, exhaust: bool = True) -> Sides:
    """Return what the map does, and what a bijection would do."""
    domain, codomain, back = phi.domain(), phi.codomain(), phi.inverse
    if exhaust:
        sources, targets = list(iter(domain)), Counter(map(frozen, codomain))
        images = list(map(phi, sources))
        found = Counter(map(frozen, images))
        return (found, list(map(back, images)) if found == targets else []), (targets, sources)
    sources, images = (
        [side.random_element(seed) for seed in range(_SAMPLES if side else 0)]
        for side in (domain, codomain)
    )
    return (
        domain.cardinality(),
        [back(phi(a)) for a in sources],
        [phi(back(b)) for b in images],
    ), (
        codomain.cardinality(),
        sources,
        images,
    )


def _objects(cases: Cases) -> Cases:
    note = f"; for n > {_EXHAUSTED}, only the sizes and {2 * _SAMPLES} seeded objects"
    return cases._replace(beyond=(_EXHAUSTED, note))


def _each_k(cases: Cases) -> Cases:
    return over.each(cases, "k", lambda n: range(1, n + 1), "every k")


def _exchanges(n: int) -> list[dict[str, Any]]:
    indices = product(range(1, n), range(1, n + 1), range(1, n))
    return [{"n": n, "m": m, "k": k, "j": j} for m, k, j in indices if j <= m]


def _through_permutations(n: int) -> int:
    return capped_factorial(n) * n**2 * 1000


@CLAIMS.state(
    "window-count",
    "Before Lemma 6.1",
    r"The set $\mathcal{K}_{N,m}(k, \ell)$ of words that start with $k$, of rank $\ell$ among the "
    r"first $m$ entries, has $\kappa_{N-1}^{(m)}(k, \ell)$ members.",
    ("the count of choices, and a search of all permutations", "the formula for kappa"),
    "bijections.WindowWords",
    over.each_m(over.sizes("n", 6, _through_permutations)),
    identities.window_count,
    (
        "The product rule: a window word is a choice of the window's entries below k and above k, "
        "an order of them, and an order of the rest.",
    ),
)
def _window_count(n: int, m: int) -> Sides:
    found = Counter((word[0], sorted(word[:m]).index(word[0]) + 1) for word in Permutations(n))
    cells = list(product(range(1, n + 1), range(1, m + 1)))
    counted = [(found[cell], bijections.WindowWords(n, m, *cell).cardinality()) for cell in cells]
    return counted, [(kappa(n - 1, m, *cell),) * 2 for cell in cells]


def _state_exchange(name: str, number: str, sign: str, ranks: str) -> None:
    @CLAIMS.state(
        name,
        number,
        rf"For $N > m$, the ${sign}$ exchange is a bijection from the window words with rank "
        rf"$\ell {ranks} j$ to the shorter words of rank $j$, each with a non-record value or a "
        "record label.",
        _ROUTES,
        "bijections.WindowExchange",
        Cases(_exchanges, "words with n <= {n}, every m, k and j", _through_permutations, 6),
    )
    def _exchange(n: int, m: int, k: int, j: int) -> Sides:
        return _bijective(bijections.WindowExchange(sign, n, m, k, j))


_state_exchange("plus-exchange", "Lemma 6.1", "+", r"\le")
_state_exchange("minus-exchange", "Corollary 6.2", "-", r"\ge")


@CLAIMS.state(
    "hole-bijection",
    "Lemma 6.3",
    r"For a word of length $m - 1$, the hole board is a bijection from the scans with records "
    r"labelled in $[m]$ to the pairs of a weak path and a permutation of $[m - 1]$.",
    _ROUTES,
    "bijections.HoleBijection",
    _objects(_each_k(over.words(per_word(1000), _EXHAUSTED))),
)
def _hole_bijection(word: str, k: int) -> Sides:
    return _bijective(bijections.HoleBijection(word, k), len(word) < _EXHAUSTED)


@CLAIMS.state(
    "example-holes",
    "Example 6.4",
    r"For $w = {+}{+}{-}$, the scan $4, 3, 2$ from the threshold $1$, with labels $2$ and $1$, "
    r"passes through the printed boards to $g = (1, 4, 4, 2)$ and $\rho = (3, 1, 2)$.",
    ("the hole bijection and its steps", "the printed boards"),
    "bijections.HoleBijection",
    over.EXAMPLE,
)
def _example_holes() -> Sides:
    holes, scan = bijections.HoleBijection("++-", 1), ((4, 3, 2), {1: 2, 3: 1})
    image, boards = (
        ((1, 4, 4, 2), (3, 1, 2)),
        [" ".join(row.board or ()) for row in holes.steps(scan)],
    )
    printed = ["A1 A2 A3 A4", "A2 H1 A3 A4", "A2 H1 H2 A4", "H3 A2 H1 H2"]
    return (holes(scan), holes.inverse(image), boards), (image, scan, printed)


@CLAIMS.state(
    "transfer-bijection",
    "Proposition 6.5",
    r"For $N \ge m$, $\Theta$ is a bijection from the pairs of a weak path and a window word to "
    r"the scans with records labelled in $[m]$.",
    _ROUTES,
    "bijections.TransferBijection",
    _objects(_each_k(over.each_m(over.words(per_word(1000, 4), _EXHAUSTED)))),
)
def _transfer_bijection(word: str, m: int, k: int) -> Sides:
    return _bijective(bijections.TransferBijection(word, m, k), len(word) < _EXHAUSTED)


@CLAIMS.state(
    "record-bijection",
    "Theorem 6.6",
    r"For $m \le n$, the direct map is a bijection from the pairs of a permutation and an "
    r"order-preserving map to $[m]$, to the permutations with records labelled in $[m]$.",
    _ROUTES,
    "FencePoset.record_bijection",
    _objects(over.each_m(over.fences(per_word(1000), _EXHAUSTED))),
)
def _record_bijection(P: FencePoset, m: int) -> Sides:
    return _bijective(P.record_bijection(m), len(P) <= _EXHAUSTED)


@CLAIMS.state(
    "large-alphabets",
    "Corollary 6.7",
    r"For $m > n$, the involution principle gives a bijection between the same two sets.",
    _ROUTES,
    "FencePoset.record_bijection",
    _objects(
        over.each(
            over.fences(lambda n: 5000 * capped_power(6, n), 3),
            "m",
            lambda n: [n + 1, n + 2],
            "m = n + 1, n + 2",
        )
    ),
)
def _large_alphabets(P: FencePoset, m: int) -> Sides:
    return _bijective(P.record_bijection(m), len(P) <= _EXHAUSTED)
