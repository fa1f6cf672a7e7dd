"""Bases that are given by their expansion in another one. All else follows by conversion."""

from __future__ import annotations

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any
from uuid import uuid4

from sympy import Expr, Function, S

from ..categories.algebras import extend_linearly
from ..errors import InputError, InputTypeError, brief
from ..kernels.arithmetic.sparse_solver import Dependent, Field, SparseSolver
from ..kernels.qsym.compositions import Composition, all_compositions
from ..readers.structures import is_mapping
from ..runtime.costs import bases as costs
from ..runtime.functions import UserFunction
from ..runtime.limits import Budget, require_work
from ..runtime.progress import track
from ..symbolic.coefficients import Layer, Terms, apply_linear, collect
from ..symbolic.normal_form import normalize
from ..symbolic.number_fields import is_algebraic_number
from ..symbolic.printing import latex_text
from .bases import Basis, RootBasis
from .element import QSymElement
from .parent import QSymParent
from .registry import BASES, USER_BASIS

# Rational coefficients are Python's numbers, which are far faster than SymPy's.
Expansion = Mapping[Composition, Any]


def _divide_rationals(above: int | Fraction, below: int | Fraction) -> int | Fraction:
    return above * below if below in (1, -1) else Fraction(above) / below


_RATIONALS = Field(_divide_rationals, lambda value: value, costs.STEPS_PER_RATIONAL_ENTRY)
_EXPRESSIONS = Field(
    lambda above, below: normalize(S.One * above / below),
    lambda value: normalize(S.One * value),
    costs.STEPS_PER_SYMBOLIC_ENTRY,
)


def _is_rational(expansion: Expansion) -> bool:
    return not any(isinstance(value, Expr) for value in expansion.values())


class DerivedBasis(Basis):
    """A basis whose elements are homogeneous sums in the basis ``_target``."""

    _target: Basis

    @abstractmethod
    def _expand(self, key: Composition) -> Expansion:
        """Return a basis element of positive degree in the target basis."""

    @cached_property
    def _expansions(self) -> dict[Composition, Expansion]:
        return {(): {(): 1}}

    @cached_property
    def _solvers(self) -> dict[int, tuple[SparseSolver, bool]]:
        return {}

    def _expansion(self, key: Composition) -> Expansion:
        if key not in self._expansions:
            self._expansions[key] = self._expand(key)
        return self._expansions[key]

    def _solver(self, degree: int) -> tuple[SparseSolver, bool]:
        """Return the inverse of the expansion in one degree, and whether it is rational."""
        if degree not in self._solvers:
            budget = Budget(f"the change to the basis {self.prefix} in degree {brief(degree)}")
            budget.spend(costs.whole_degree(degree))
            keys = track(all_compositions(degree), "expanding")
            rows = {key: dict(self._expansion(key)) for key in keys}
            is_rational = all(map(_is_rational, rows.values()))
            try:
                solver = SparseSolver(rows, _RATIONALS if is_rational else _EXPRESSIONS, budget)
            except Dependent as error:
                raise InputError(
                    f"{self.prefix} is not a basis: in degree {degree}, "
                    f"{self._name(error.args[0], 'str')} is 0 or a combination of the others"
                ) from None
            self._solvers[degree] = solver, is_rational
        return self._solvers[degree]

    def _root(self) -> RootBasis:
        return self._target._root()

    def _to_root(self, terms: Terms) -> QSymElement:
        budget = Budget(f"the change from the basis {self.prefix}")
        for key in terms:
            budget.spend(costs.STEPS_PER_EXPANDED_TERM * len(self._expansion(key)))
        if all(_is_rational(self._expansion(key)) for key in terms):
            image = apply_linear(extend_linearly(self._expansion), terms)
        else:
            budget.spend(costs.image_terms(sum(len(self._expansion(key)) for key in terms)))
            image = collect(
                (other, c * value)
                for key, c in terms.items()
                for other, value in self._expansion(key).items()
            )
        return self._target._to_root(image)

    def _from_element(self, element: QSymElement) -> Any:
        if element.parent() == self:
            return element
        by_degree: dict[int, dict[Composition, Expr]] = defaultdict(dict)
        for key, coefficient in self._target(element)._terms.items():
            by_degree[sum(key)][key] = coefficient
        terms: dict[Composition, Expr] = {}
        for degree in sorted(by_degree, reverse=True):
            solver, is_rational = self._solver(degree)
            if is_rational:
                terms |= apply_linear(solver.solve, by_degree[degree], solver.steps)
            else:
                require_work(f"the change to the basis {self.prefix}", solver.steps)
                terms |= solver.solve(by_degree[degree])
        return self._from_terms(terms)

    def _product(self, left: Terms, right: Terms) -> Any:
        return self(self._to_root(left) * self._to_root(right))

    def _product_on_basis(self, left: Composition, right: Composition) -> Mapping[Any, Any]:
        return dict(iter(self.monomial(left) * self.monomial(right)))

    def _coproduct_on_basis(self, key: Composition) -> Mapping[Any, Any]:
        return dict(iter(self.monomial(key).coproduct()))

    def _antipode(self, layer: Layer) -> Layer:
        return dict(iter(self.sum_of_terms(layer).antipode()))


def _plain_number(value: Expr) -> Any:
    if not value.is_Rational:
        return value
    return int(value) if value.is_Integer else Fraction(int(value.p), int(value.q))


class UserBasis(DerivedBasis):
    """The basis that ``QuasiSymmetricFunctions().new_basis`` builds."""

    def __init__(
        self, name: str, on_basis: Callable[[Composition], object], target: QSymParent
    ) -> None:
        if not isinstance(name, str) or not name.isidentifier() or name in BASES:
            raise InputError(
                f"the name is {brief(name)}; expected an identifier other than {', '.join(BASES)}"
            )
        if not isinstance(target, QSymParent):
            raise InputTypeError(f"the target is {brief(target)}; expected a basis such as M")
        self._prefix = name
        self._on_basis = UserFunction(on_basis, "on_basis")
        self._target = target._basis()
        # Functions cannot be compared, so a copy is recognised by this mark.
        self._mark = uuid4().hex

    @property
    def prefix(self) -> str:  # type: ignore[override]
        """The name under which the basis prints."""
        return self._prefix

    def _arguments(self) -> tuple[Any, ...]:
        return self._prefix, self._mark

    def __reduce__(self) -> tuple[Any, ...]:
        kept = ("_prefix", "_on_basis", "_target", "_mark")
        return object.__new__, (type(self),), {name: getattr(self, name) for name in kept}

    def _read_key(self, key: Any) -> Composition:
        composition = super()._read_key(key)
        # Elements are compared by their coefficients, which is right only in a basis.
        self._solver(sum(composition))
        return composition

    def _expand(self, key: Composition) -> Expansion:
        value: Any = self._on_basis.function(key)
        name = self._name(key, "str")
        try:
            element = self._target.sum_of_terms(value) if is_mapping(value) else self._target(value)
        except (InputError, InputTypeError) as error:
            raise type(error)(f"on_basis gives {brief(value)} for {name}: {error}") from None
        if any(sum(other) != sum(key) for other in element._terms):
            raise InputError(
                f"on_basis gives {brief(element)} for {name}; "
                f"expected a homogeneous function of degree {sum(key)}"
            )
        for function in set().union(*(c.atoms(Function) for c in element._terms.values())):
            if not is_algebraic_number(function):
                raise InputError(
                    f"on_basis gives {brief(function)} in {name}, and with that it cannot be "
                    "decided what is 0; expected rational functions, so use a symbol for it"
                )
        return {other: _plain_number(c) for other, c in element._terms.items()}

    def _prefixes(self) -> list[str]:
        raise InputError(f"Sage has no basis {self.prefix}; its elements convert, by way of F or M")

    def _is_users(self) -> bool:
        return True

    def _letter(self) -> str:
        return (
            self.prefix
            if len(self.prefix) == 1 and self.prefix.isalpha()
            else latex_text(self.prefix)
        )

    def __repr__(self) -> str:
        return f"<the basis {self.prefix} of QuasiSymmetricFunctions()>"


USER_BASIS.append(UserBasis)
