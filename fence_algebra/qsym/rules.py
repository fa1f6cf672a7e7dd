"""How to compute in each basis, on dictionaries of coefficients.

F and M have a rule for every operation. Any other basis is given by its expansion in one that is
already known, and so in the end in F or M: that is its *root*, where it does its arithmetic.
E, psi and phi also have their own rules for products and for the way back from the root.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from itertools import accumulate, product
from math import prod
from typing import Any

from sympy import Expr, S

from ..categories.algebras import extend_linearly
from ..errors import InputError, brief
from ..kernels.arithmetic.linear_algebra import Dependent, Field, SparseSolver
from ..kernels.qsym import compositions, expansions
from ..kernels.qsym.compositions import Composition
from ..runtime.costs import MOST_FACTORS, STEPS_PER_FACTOR, capped_binomial, capped_power
from ..runtime.limits import Budget, require_work
from ..runtime.progress import track
from ..symbolic.coefficients import Layer, Terms, apply_linear, collect, normalize
from ..symbolic.printing import latex_text
from . import symmetry

Pair = tuple[Composition, Composition]
# One basis element in another basis. Rational coefficients are Python's numbers, for speed.
Expansion = Mapping[Composition, Any]

# The fingerprint of M gives each descent i the weight 1/(i + _OFFSET). Summing over refinements
# then telescopes, so F is as cheap. Any offset will do; a large one makes collisions rare.
_OFFSET = 1009
_STEPS_PER_EXPANDED_TERM = 400


@dataclass
class BasisRules(ABC):
    """What every basis has: a name, and the changes of basis."""

    prefix: str

    is_root = False
    # Whether ``product`` and ``product_steps`` exist, so that a product stays in this basis.
    has_product = False
    # Each factor of a power multiplies the number of terms by about this much, or more.
    least_growth = 2
    # A basis from ``new_basis`` may hold symbols, and Sage lacks it.
    is_user_defined = False

    @property
    @abstractmethod
    def root(self) -> RootRules:
        """The rules of F or of M."""

    @abstractmethod
    def to_root(self, terms: Terms) -> Terms:
        """Rewrite terms of this basis in the root."""

    @abstractmethod
    def convert(self, terms: Terms, source: BasisRules) -> Terms:
        """Rewrite terms of the basis ``source`` in this one."""

    def to_fundamental(self, terms: Terms) -> Terms | None:
        """Rewrite terms in F, if this basis has a shorter way than through its root."""
        return None

    def sage_names(self) -> list[str]:
        """Return the name of the basis in Sage, as a list of one tensor factor."""
        if self.is_user_defined:
            raise InputError(
                f"Sage has no basis {self.prefix}; its elements convert, by way of F or M"
            )
        return [self.prefix]

    def letter(self) -> str:
        """Return the name of the basis in LaTeX."""
        if self.prefix in ("psi", "phi"):
            return "\\" + self.prefix
        if len(self.prefix) == 1 and self.prefix.isalpha():
            return self.prefix
        return latex_text(self.prefix) if self.is_user_defined else rf"\mathrm{{{self.prefix}}}"

    def name(self, key: Composition, style: str) -> str:
        """Print a basis element in the style ``"str"``, ``"repr"`` or ``"latex"``."""
        parts = ", ".join(map(str, key))
        if style == "latex":
            return f"{self.letter()}_{{{parts}}}" if key else rf"{self.letter()}_{{\varnothing}}"
        return f"{self.prefix}.one()" if style == "repr" and not key else f"{self.prefix}[{parts}]"


class RootRules(BasisRules):
    """The rules of F or of M."""

    is_root = True
    has_product = True
    is_monomial: bool

    @property
    def root(self) -> RootRules:
        return self

    def to_root(self, terms: Terms) -> Terms:
        return terms

    def convert(self, terms: Terms, source: BasisRules) -> Terms:
        if not self.is_monomial and (direct := source.to_fundamental(terms)) is not None:
            return direct
        terms = source.to_root(terms)
        is_done = source.root.is_monomial == self.is_monomial
        return terms if is_done else apply_linear(self.from_other_root, terms)

    def from_other_root(self, layer: Layer) -> Layer:
        """F is the sum of M over its refinements, and M the alternating sum of F over them."""
        return compositions.spread(layer, refine=True, sign=1 if self.is_monomial else -1)

    def count_converted(self, terms: Terms) -> int:
        """Bound the number of terms in the other root."""
        return compositions.count_spread(terms, refine=True)

    @abstractmethod
    def product(self, left: Composition, right: Composition) -> Mapping[Any, int]:
        """Return the product of two basis elements."""

    @abstractmethod
    def product_steps(self, left: Iterable[Composition], right: Iterable[Composition]) -> int:
        """Estimate the most costly product of a key on the left with one on the right."""

    def coproduct(self, key: Composition) -> dict[Pair, int]:
        """Return each way to cut a composition between two parts. That is all for an M."""
        parts = len(key)
        require_work("a coproduct", parts * (parts + STEPS_PER_FACTOR), memory=8 * parts**2)
        return {(key[:cut], key[cut:]): 1 for cut in range(parts + 1)}

    def antipode(self, layer: Layer) -> Layer:
        """Apply omega, with the sign of the degree."""
        return self.psi({key[::-1]: -c if sum(key) % 2 else c for key, c in layer.items()})

    @abstractmethod
    def psi(self, layer: Layer) -> Layer:
        """Apply the involution that complements the descent sets of F."""

    @abstractmethod
    def is_symmetric(self, terms: Terms) -> bool:
        """Return whether the function with these terms is symmetric."""

    @abstractmethod
    def fingerprint(self, key: Composition) -> tuple[int, Fraction]:
        """Return the degree of a basis element, and its value under a fixed linear form."""

    @abstractmethod
    def monomials_up_to(self, terms: Terms, length: int) -> Terms:
        """Return the part of the expansion in M whose compositions have at most this length."""


class MonomialRules(RootRules):
    """The rules of M."""

    is_monomial = True

    def product(self, left: Composition, right: Composition) -> Mapping[Any, int]:
        return compositions.quasi_shuffle(left, right)

    def product_steps(self, left: Iterable[Composition], right: Iterable[Composition]) -> int:
        size = max(map(sum, left)) + max(map(sum, right))
        return compositions.quasi_shuffle_steps(max(map(len, left)), max(map(len, right)), size)

    def psi(self, layer: Layer) -> Layer:
        signed = {key: -c if (sum(key) - len(key)) % 2 else c for key, c in layer.items()}
        return compositions.spread(signed, refine=False)

    def is_symmetric(self, terms: Terms) -> bool:
        return symmetry.is_symmetric_in_monomials(terms)

    def fingerprint(self, key: Composition) -> tuple[int, Fraction]:
        return sum(key), Fraction(1, prod(i + _OFFSET for i in accumulate(key[:-1])))

    def monomials_up_to(self, terms: Terms, length: int) -> Terms:
        return {key: c for key, c in terms.items() if len(key) <= length}


class FundamentalRules(RootRules):
    """The rules of F."""

    is_monomial = False

    def product(self, left: Composition, right: Composition) -> Mapping[Any, int]:
        return compositions.shuffle(left, right)

    def product_steps(self, left: Iterable[Composition], right: Iterable[Composition]) -> int:
        parts = max(map(len, left)) + max(map(len, right))
        return compositions.shuffle_steps(max(map(sum, left)), max(map(sum, right)), parts)

    def coproduct(self, key: Composition) -> dict[Pair, int]:
        """An F is also cut inside its parts."""
        require_work("a coproduct", sum(key) * (25 * len(key) + 3 * STEPS_PER_FACTOR))
        return super().coproduct(key) | {
            ((*key[:place], cut), (part - cut, *key[place + 1 :])): 1
            for place, part in enumerate(key)
            for cut in range(1, part)
        }

    def psi(self, layer: Layer) -> Layer:
        return _complements(layer)

    def is_symmetric(self, terms: Terms) -> bool:
        return symmetry.is_symmetric_in_fundamentals(terms)

    def fingerprint(self, key: Composition) -> tuple[int, Fraction]:
        descents = prod(i + _OFFSET + 1 for i in accumulate(key[:-1]))
        return sum(key), Fraction(max(sum(key), 1) + _OFFSET, (1 + _OFFSET) * descents)

    def monomials_up_to(self, terms: Terms, length: int) -> Terms:
        # A full change of basis could be exponentially longer than this part of it.
        refinements = sum(
            capped_binomial(sum(key) - len(key), added)
            for key in terms
            for added in range(min(min(length, sum(key)) - len(key) + 1, MOST_FACTORS))
        )
        # In ``length`` variables, an F has this many monomials.
        monomials = (capped_binomial(length - len(key) + sum(key), sum(key)) for key in terms)
        steps = 500 * refinements + STEPS_PER_FACTOR * max(monomials, default=0)
        require_work("an expansion", steps)

        def refine(key: Composition) -> dict[Composition, int]:
            return dict.fromkeys(compositions.short_refinements(key, length), 1)

        return apply_linear(extend_linearly(refine), terms)


def _divide_rationals(above: int | Fraction, below: int | Fraction) -> int | Fraction:
    return above * below if below in (1, -1) else Fraction(above) / below


_RATIONALS = Field(_divide_rationals, lambda value: value, steps=100)
_EXPRESSIONS = Field(
    lambda above, below: normalize(S.One * above / below),
    lambda value: normalize(S.One * value),
    steps=30 * STEPS_PER_FACTOR,
)


def _is_rational(expansion: Expansion) -> bool:
    return not any(isinstance(value, Expr) for value in expansion.values())


@dataclass
class DerivedRules(BasisRules):
    """A basis whose elements of positive degree are ``expand(key)``, in the basis ``target``."""

    target: BasisRules
    expand: Callable[[Composition], Expansion] = field(compare=False)
    # Tells apart two bases of a user that have the same prefix.
    mark: str | None = None

    def __post_init__(self) -> None:
        self.is_user_defined = self.mark is not None
        self._expansions: dict[Composition, Expansion] = {(): {(): 1}}
        self._solvers: dict[int, tuple[SparseSolver, bool]] = {}

    @property
    def root(self) -> RootRules:
        return self.target.root

    def _expansion(self, key: Composition) -> Expansion:
        if key not in self._expansions:
            self._expansions[key] = self.expand(key)
        return self._expansions[key]

    def solver(self, degree: int) -> tuple[SparseSolver, bool]:
        """Return the inverse of the expansion in one degree, and whether it is rational."""
        if degree not in self._solvers:
            budget = Budget(f"the change to the basis {self.prefix} in degree {brief(degree)}")
            # A triangular change of basis has a term for each pair of nested descent sets.
            budget.spend(_STEPS_PER_EXPANDED_TERM * capped_power(3, degree - 1))
            keys = track(compositions.all_compositions(degree), "expanding")
            rows = {key: dict(self._expansion(key)) for key in keys}
            is_rational = all(map(_is_rational, rows.values()))
            try:
                solver = SparseSolver(rows, _RATIONALS if is_rational else _EXPRESSIONS, budget)
            except Dependent as error:
                raise InputError(
                    f"{self.prefix} is not a basis: in degree {degree}, "
                    f"{self.name(error.args[0], 'str')} is 0 or a combination of the others"
                ) from None
            self._solvers[degree] = solver, is_rational
        return self._solvers[degree]

    def to_root(self, terms: Terms) -> Terms:
        budget = Budget(f"the change from the basis {self.prefix}")
        for key in terms:
            budget.spend(_STEPS_PER_EXPANDED_TERM * len(self._expansion(key)))
        if all(_is_rational(self._expansion(key)) for key in terms):
            image = apply_linear(extend_linearly(self._expansion), terms)
        else:
            budget.spend(3 * STEPS_PER_FACTOR * sum(len(self._expansion(key)) for key in terms))
            image = collect(
                (other, c * value)
                for key, c in terms.items()
                for other, value in self._expansion(key).items()
            )
        return self.target.to_root(image)

    def convert(self, terms: Terms, source: BasisRules) -> Terms:
        if source == self:
            return terms
        by_degree: dict[int, dict[Composition, Expr]] = defaultdict(dict)
        for key, coefficient in self.target.convert(terms, source).items():
            by_degree[sum(key)][key] = coefficient
        solution: dict[Composition, Expr] = {}
        for degree in sorted(by_degree, reverse=True):
            solver, is_rational = self.solver(degree)
            if is_rational:
                solution |= apply_linear(solver.solve, by_degree[degree], solver.steps)
            else:
                require_work(f"the change to the basis {self.prefix}", solver.steps)
                solution |= solver.solve(by_degree[degree])
        return solution


def _complements(layer: Layer) -> Layer:
    return {compositions.complement(key): c for key, c in layer.items()}


def _signed_coarsenings(layer: Layer) -> Layer:
    """Sum over the subsets of each descent set, with the sign of the size of the subset."""
    sums = compositions.spread(layer, refine=False)
    return {key: -c if len(key[1:]) % 2 else c for key, c in sums.items()}


class EssentialRules(DerivedRules):
    """The rules of E.

    By descent sets, ``F[D]`` is the sum of ``(-1)**len(U) * E[complement of U]`` over the subsets
    ``U`` of ``D``. That sum is its own inverse, and needs no M.
    """

    has_product = True

    def to_root(self, terms: Terms) -> Terms:
        return apply_linear(lambda layer: compositions.spread(layer, refine=False), terms)

    def to_fundamental(self, terms: Terms) -> Terms:
        return apply_linear(lambda layer: _signed_coarsenings(_complements(layer)), terms)

    def convert(self, terms: Terms, source: BasisRules) -> Terms:
        if source == self:
            return terms
        terms = source.to_root(terms)
        if source.root.is_monomial:
            return apply_linear(lambda layer: compositions.spread(layer, False, sign=-1), terms)
        return apply_linear(lambda layer: _complements(_signed_coarsenings(layer)), terms)

    def product(self, left: Composition, right: Composition) -> Expansion:
        """Return the quasi-shuffles, with a sign for each merge."""
        return compositions.quasi_shuffle(left, right, merge=-1)

    def product_steps(self, left: Iterable[Composition], right: Iterable[Composition]) -> int:
        """Estimate the most costly product, which is as in M."""
        return self.root.product_steps(left, right)


@dataclass
class PowerSumRules(DerivedRules):
    """The rules of psi or of phi, in which an M is ``invert(key)``."""

    invert: Callable[[Composition], Expansion] = field(compare=False, kw_only=True)

    has_product = True
    least_growth = 1

    def __post_init__(self) -> None:
        super().__post_init__()
        self._inverse = cache(self.invert)

    def convert(self, terms: Terms, source: BasisRules) -> Terms:
        if source == self:
            return terms
        terms = self.target.convert(terms, source)
        coarsenings = sum(capped_power(2, len(key) - 1) for key in terms)
        steps = _STEPS_PER_EXPANDED_TERM * coarsenings
        require_work(f"the change to the basis {self.prefix}", steps)
        return apply_linear(extend_linearly(self._inverse), terms)

    def product(self, left: Composition, right: Composition) -> Expansion:
        """Return a multiple of the shuffles of the parts."""
        return expansions.power_sum_product(left, right)

    def product_steps(self, left: Iterable[Composition], right: Iterable[Composition]) -> int:
        """Estimate the most costly product of a key on the left with one on the right."""
        distinct = len({part for key in (*left, *right) for part in key})
        return compositions.part_shuffle_steps(max(map(len, left)), max(map(len, right)), distinct)


def outer_product(left: Mapping[Any, int], right: Mapping[Any, int]) -> Layer:
    """Return the tensor product of two integer combinations."""
    return {(a, b): left[a] * right[b] for a, b in product(left, right)}


@dataclass
class TensorRules:
    """The rules of tensors, with a basis for each side. The methods are those of one basis."""

    sides: tuple[BasisRules, BasisRules]

    least_growth = BasisRules.least_growth

    def __post_init__(self) -> None:
        self.is_root = self.has_product = all(side.is_root for side in self.sides)
        self.is_user_defined = any(side.is_user_defined for side in self.sides)

    @cached_property
    def root(self) -> TensorRules:
        left, right = self.sides
        return TensorRules((left.root, right.root))

    def to_root(self, terms: Terms) -> Terms:
        return self.root.convert(terms, self)

    def convert(self, terms: Terms, source: TensorRules) -> Terms:
        if source == self:
            return terms

        def side_by_side(terms: Mapping[Pair, Any], rewrite: Callable[..., Any]) -> Any:
            # Each round rewrites the first side and then exchanges the two.
            for old, new in zip(source.sides, self.sides):
                groups: dict[Composition, dict[Composition, Any]] = defaultdict(dict)
                for (first, second), c in terms.items():
                    groups[second][first] = c
                if old != new:
                    groups = {key: rewrite(group, old, new) for key, group in groups.items()}
                terms = {(b, a): c for b, group in groups.items() for a, c in group.items()}
            return terms

        def in_integers(group: Layer, old: RootRules, new: RootRules) -> Layer:
            return group if old.is_monomial == new.is_monomial else new.from_other_root(group)

        if self.is_root and source.is_root:
            return apply_linear(lambda layer: side_by_side(layer, in_integers), terms)
        converted: Terms = side_by_side(terms, lambda group, old, new: new.convert(group, old))
        return converted

    def sage_names(self) -> list[str]:
        return [name for side in self.sides for name in side.sage_names()]

    def name(self, key: Pair, style: str) -> str:
        pattern = {"repr": "{}.tensor({})", "str": "{} # {}", "latex": r"{} \otimes {}"}[style]
        return pattern.format(*(side.name(parts, style) for side, parts in zip(self.sides, key)))

    # The remaining methods are for roots.

    def count_converted(self, terms: Terms) -> int:
        return compositions.count_spread((a + b for a, b in terms), refine=True)

    def product(self, left: Pair, right: Pair) -> Mapping[Any, int]:
        factors = (side.root.product(a, b) for side, a, b in zip(self.sides, left, right))
        return outer_product(*factors)

    def product_steps(self, left: Iterable[Pair], right: Iterable[Pair]) -> int:
        # Multiplying the concatenated compositions costs at least as much.
        joined = [a + b for a, b in left], [a + b for a, b in right]
        return max(side.root.product_steps(*joined) for side in self.sides)

    def fingerprint(self, key: Pair) -> tuple[tuple[int, int], Fraction]:
        left_degree, left_value = self.sides[0].root.fingerprint(key[0])
        right_degree, right_value = self.sides[1].root.fingerprint(key[1])
        return (left_degree, right_degree), left_value * right_value
