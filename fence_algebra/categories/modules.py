"""Modules with a basis over exact SymPy expressions, their elements, and linear maps."""

from __future__ import annotations

import numbers
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import chain, product
from typing import TYPE_CHECKING, Any

import sympy
from sympy import (
    Add,
    Dummy,
    Expr,
    ImmutableMatrix,
    Mul,
    Rational,
    S,
    Symbol,
    default_sort_key,
    preorder_traversal,
)

from ..errors import BAD_INPUT, InputError, InputTypeError, brief
from ..interop.sage_operators import decline_as_coefficient, decline_inside_operator
from ..interop.sagemath import count_qsym_factors, match_names
from ..readers import read_choice, read_flag, read_scalar
from ..readers.aliases import IntegerLike, ScalarLike
from ..readers.basic import is_unordered, read_pairs
from ..readers.rule_tables import add_user_rule, rule_table
from ..readers.sage_scalars import is_from_sage, is_sage_element
from ..runtime.costs import STEPS_PER_FACTOR
from ..runtime.limits import Budget, require_work
from ..runtime.progress import track
from ..runtime.values import Immutable, UserFunction
from ..symbolic.coefficients import Terms, apply_bilinear, collect, normalize, require_rewriting
from ..symbolic.polynomials import refuse_namesakes
from ..symbolic.printing import Displayable
from .category import Category, Counterexamples, LawDoesNotApply, Samples
from .sets import Element, Sets

if TYPE_CHECKING:
    from typing_extensions import Self

# The rules for left + right and left * right, chosen by the types of both.
operations = {"+": rule_table("add"), "*": rule_table("multiply")}

# Two scalars with which to test a law: a fraction and a symbol.
LAW_SCALARS = (Rational(-3, 2), Dummy("c"))

_STEPS_PER_MATRIX_ENTRY = 100


class ModulesWithBasis(Category):
    """Modules whose elements are finite sums of basis elements, each named by a key.

    The scalars are exact commutative SymPy expressions. A parent builds elements from keys and
    coefficients; an element supplies its coefficients, and inherits the linear operations.

    See Also
    --------
    Sets

    Examples
    --------
    >>> B = BernsteinBasis(1)
    >>> B in ModulesWithBasis()
    True
    >>> TestSuite(B, B.basis()).run()
    """

    def super_categories(self) -> tuple[Category, ...]:
        return (Sets(),)

    class ParentMethods(Sets.ParentMethods):
        """Ways to build elements."""

        @abstractmethod
        def _read_key(self, key: Any) -> Any:
            """Return the key of a basis element, or raise an input error."""

        @abstractmethod
        def _from_terms(self, terms: Terms) -> Any:
            """Return the element with these valid keys and normalized, non-zero coefficients."""

        def _read_coefficient(self, value: Any) -> Expr:
            # Rebuilding the sum undoes evaluate=False, which would defeat the normal form.
            terms = Add.make_args(read_scalar(value, "the coefficient"))
            return Add(*(Mul(*Mul.make_args(term)) for term in terms))

        def module_morphism(
            self,
            on_basis: Callable[[Any], object],
            codomain: ModulesWithBasis.ParentMethods | None = None,
        ) -> ModuleMorphism:
            """Return the linear map that has the given values on this basis.

            Parameters
            ----------
            on_basis : function
                From the key of a basis element, such as an index or a composition, to its image.
            codomain : module with a basis, optional
                Where the images lie; by default, this module.

            Returns
            -------
            ModuleMorphism

            Examples
            --------
            >>> B = BernsteinBasis(2)
            >>> mirror = B.module_morphism(lambda i: B[2 - i])
            >>> mirror(x).as_expr(), mirror * mirror == B.module_morphism(B.monomial)
            (1 - x, True)
            """
            return ModuleMorphism(self, on_basis, self if codomain is None else codomain)

        def _underlying_module(self) -> Any:
            """Return a value that identifies the module, whatever its basis."""
            return self

        def zero(self) -> Any:
            """Return the empty sum.

            Returns
            -------
            element
                The zero of the module, which has no terms.

            Examples
            --------
            >>> F.zero() + F[1]
            F[1]
            """
            return self._from_terms({})

        # Indexing names a basis element; it must not make Python try to iterate.
        __iter__: Any = None

        def monomial(self, key: object) -> Any:
            """Return the basis element with this key; ``parent[key]`` does the same.

            Parameters
            ----------
            key : object
                The name of a basis element, such as an index or a composition.

            Returns
            -------
            element
                It has the coefficient 1 at ``key``, and no other term.

            Raises
            ------
            InputError
                If no basis element has this key.

            See Also
            --------
            sum_of_terms

            Examples
            --------
            >>> F.monomial((2, 1))
            F[2, 1]
            """
            return self._monomial(key)

        def _monomial(self, key: object) -> Any:
            return self._from_terms({self._read_key(key): S.One})

        def __getitem__(self, key: object) -> Any:
            return self.monomial(key)

        def sum_of_terms(
            self, terms: Mapping[Any, ScalarLike] | Iterable[tuple[object, ScalarLike]]
        ) -> Any:
            """Return the element with these coefficients, given by key or as pairs.

            Parameters
            ----------
            terms : dict, or iterable of pairs
                Keys with their scalars. The scalars of a repeated key are added.

            Returns
            -------
            element
                Zero if there are no terms.

            See Also
            --------
            monomial

            Examples
            --------
            >>> F.sum_of_terms({(1,): t, (2, 1): 3})
            t*F[1] + 3*F[2, 1]
            """
            return self._sum_of_terms(terms)

        def _sum_of_terms(self, terms: Any) -> Any:
            pairs = read_pairs(terms, "the terms")
            return self._from_terms(
                collect((self._read_key(key), self._read_coefficient(c)) for key, c in pairs)
            )

    class ElementMethods(Sets.ElementMethods):
        """Linear operations, which follow from the coefficients."""

        # These make SymPy and NumPy leave mixed operations to the reflected methods below.
        _op_priority = 100.0
        __array_ufunc__ = None
        # SymPy must not take an element for a container.
        _iterable = False

        @abstractmethod
        def monomial_coefficients(self) -> dict[Any, Expr]:
            """Return the non-zero coefficients by key.

            Returns
            -------
            dict
                A new dictionary from keys to expressions, empty for the zero element.

            See Also
            --------
            coefficient, support

            Examples
            --------
            >>> (t * F[1] + 3 * F[2, 1]).monomial_coefficients()
            {(1,): t, (2, 1): 3}
            """

        def _normal_terms(self) -> dict[Any, Expr]:
            """Return the coefficients in normal form, even after ``factor`` or ``simplify``."""
            return self.monomial_coefficients()

        def _with_terms(self, terms: Terms, parent: Any = None) -> Any:
            """Return the element with these normalized terms, by default in the same parent."""
            return (self.parent() if parent is None else parent)._from_terms(terms)

        def __iter__(self) -> Iterator[tuple[Any, Expr]]:
            """Yield the pairs of a key and its non-zero coefficient."""
            return iter(self.monomial_coefficients().items())

        @property
        def free_symbols(self) -> set[Symbol]:
            """The symbols on which the element depends.

            Examples
            --------
            >>> (t * F[1] + F[2]).free_symbols
            {t}
            """
            return set().union(*(c.free_symbols for c in self._normal_terms().values()))

        def coefficient(self, key: object) -> Expr:
            """Return the coefficient of one basis element.

            Parameters
            ----------
            key : object
                The name of a basis element, such as an index or a composition.

            Returns
            -------
            Expr
                It is 0 if the element has no such term.

            Raises
            ------
            InputError
                If the key names no basis element.

            See Also
            --------
            monomial_coefficients

            Examples
            --------
            >>> (t * F[1] + 3 * F[2, 1]).coefficient((2, 1))
            3
            """
            return self._coefficient(key)

        def _coefficient(self, key: object) -> Expr:
            return self.monomial_coefficients().get(self.parent()._read_key(key), S.Zero)

        def support(self) -> tuple[Any, ...]:
            """Return the keys that have a non-zero coefficient.

            Returns
            -------
            tuple
                Empty for the zero element.

            See Also
            --------
            monomial_coefficients

            Examples
            --------
            >>> (t * F[1] + 3 * F[2, 1]).support()
            ((1,), (2, 1))
            """
            return tuple(self.monomial_coefficients())

        def __bool__(self) -> bool:
            return bool(self.monomial_coefficients())

        def map_coefficients(self, function: Callable[[Expr], ScalarLike]) -> Self:
            """Apply a function to each non-zero coefficient.

            Parameters
            ----------
            function : callable
                It takes an expression and returns a scalar.

            Returns
            -------
            element
                In the same basis, without the terms that became 0.

            See Also
            --------
            subs

            Examples
            --------
            >>> (t * F[1] + 3 * F[2]).map_coefficients(lambda c: c**2)
            t**2*F[1] + 9*F[2]
            """
            return self._map_coefficients(function)

        def _map_coefficients(self, function: Callable[[Expr], ScalarLike]) -> Self:
            terms = {key: function(c) for key, c in self.monomial_coefficients().items()}
            mapped: Self = self.parent().sum_of_terms(terms)
            return mapped

        def subs(self, *arguments: object, simultaneous: bool = False) -> Self:
            """Substitute in the coefficients: ``subs(old, new)``, a dictionary, or pairs.

            Parameters
            ----------
            *arguments
                An old and a new value, or one dictionary or list of such pairs.
            simultaneous : bool
                Replace all at once, so that no pair acts on the result of another.

            Returns
            -------
            element
                In the same basis.

            See Also
            --------
            map_coefficients

            Examples
            --------
            >>> (t * F[1] + F[2]).subs(t, 5)
            5*F[1] + F[2]
            """
            pairs = [
                (self.parent()._read_coefficient(old), new)
                for old, new in read_substitutions(arguments)
            ]
            for old, _ in pairs:
                self._refuse_absent_namesake(old)
            at_once = read_flag(simultaneous, "simultaneous")
            return self.map_coefficients(lambda c: c.subs(pairs, simultaneous=at_once))

        def _refuse_absent_namesake(self, symbol: Expr) -> None:
            """Refuse a symbol if the coefficients contain only a different one of the same name."""
            present = self.free_symbols
            if symbol.is_Symbol and symbol not in present:
                refuse_namesakes(symbol, *(other for other in present if other.name == symbol.name))

        def _read_operand(self, value: Any) -> Any:
            """Return a foreign operand as a scalar, or as an element of this kind."""
            scalar = read_scalar(value)
            if is_from_sage(value) and not scalar.is_number:
                return match_names(scalar, self._known_symbols())
            return scalar

        def _known_symbols(self) -> set[Symbol]:
            """Return the symbols for which Sage's variables of the same names stand."""
            return self.free_symbols

        def _times_scalar(self, scalar: Expr) -> Any:
            terms = apply_bilinear(
                lambda layer, factor: {key: value * factor[0] for key, value in layer.items()},
                self._normal_terms(),
                {0: normalize(scalar)},
            )
            return self.parent()._from_terms(terms)

        def _plus_scalar(self, scalar: Expr) -> Any:
            return self + self.parent()(scalar)

        def __add__(self, other: object) -> Any:
            return operations["+"](self, other)

        def __radd__(self, other: object) -> Any:
            return operations["+"](other, self)

        def __mul__(self, other: object) -> Any:
            return operations["*"](self, other)

        def __rmul__(self, other: object) -> Any:
            return operations["*"](other, self)

        def __pos__(self) -> Self:
            return self

        def __neg__(self) -> Any:
            return self._times_scalar(S.NegativeOne)

        def __sub__(self, other: object) -> Any:
            # The other operand may be of a type that has no negative.
            negated = operations["+"](-self, other)
            return negated if negated is NotImplemented else -negated

        def __rsub__(self, other: object) -> Any:
            return operations["+"](other, -self)

        def __truediv__(self, other: object) -> Any:
            divisor = normalize(self.parent()._read_coefficient(other))
            if divisor == 0:
                raise InputError(f"cannot divide by {brief(other)}; expected a non-zero scalar")
            return self._times_scalar(1 / divisor)

    def law_addition(self, module: Any, elements: Samples) -> Counterexamples:
        """Addition is commutative and associative."""
        for a, b, c in product(elements, repeat=3):
            if a + b != b + a or (a + b) + c != a + (b + c):
                yield a, b, c

    def law_zero_and_negation(self, module: Any, elements: Samples) -> Counterexamples:
        """Zero is neutral, and an element plus its negative is zero."""
        zero = module.zero()
        yield from (a for a in elements if a + zero != a or a + (-a) != zero or a - a != zero)

    def law_scalars(self, module: Any, elements: Samples) -> Counterexamples:
        """Scalars act from either side, and distribute over both kinds of sum."""
        r, s = LAW_SCALARS
        for a, b in product(elements, repeat=2):
            if (
                1 * a != a
                or a * s != s * a
                or r * (s * a) != (r * s) * a
                or (r + s) * a != r * a + s * a
                or s * (a + b) != s * a + s * b
            ):
                yield a, b

    def law_basis(self, module: Any, elements: Samples) -> Counterexamples:
        """An element is the sum of its terms, and a basis element has one term."""
        if _is_finite(module) and not isinstance(module.dimension(), int):
            raise LawDoesNotApply("the terms cannot be listed, since the dimension is symbolic")
        for a in elements:
            basis = a.parent()
            terms = a.monomial_coefficients()
            if a != sum((c * basis[key] for key, c in terms.items()), module.zero()):
                yield a
            yield from (key for key in terms if basis[key].monomial_coefficients() != {key: 1})


class ModuleElement(Immutable, ModulesWithBasis.ElementMethods, Element):
    """An immutable element that stores its parent and its coefficients. Parents build these."""

    # The coefficients as factor() or simplify() have left them, if one of those made the element.
    _shown: Terms | None = None

    def __init__(self, parent: Any, terms: Terms) -> None:
        self._parent = parent
        # A pickle may hold coefficients in another normal form.
        self._terms: Terms = collect(terms.items())

    @classmethod
    def _from_normal_terms(cls, parent: Any, terms: Terms) -> Self:
        element = cls.__new__(cls)
        element._parent = parent
        element._terms = terms
        return element

    def parent(self) -> Any:
        return self._parent

    def _sort_key(self, key: Any) -> Any:
        return key

    def monomial_coefficients(self) -> dict[Any, Expr]:
        terms = self._terms if self._shown is None else self._shown
        return {key: terms[key] for key in sorted(terms, key=self._sort_key)}

    def _normal_terms(self) -> dict[Any, Expr]:
        return dict(self._terms)

    def _shown_as(self, rewrite: Callable[[Expr], Expr]) -> Self:
        """Return an element that shows each coefficient as ``rewrite`` leaves it."""
        require_rewriting(self._terms.values())
        rewritten = {c: rewrite(c) for c in track(list(set(self._terms.values())), "coefficients")}
        shown = {key: rewritten[c] for key, c in self._terms.items()}
        element: Self = self._parent.sum_of_terms(shown)
        element._shown = {key: shown[key] for key in element._terms}
        return element

    def factor(self, **options: object) -> Self:
        """Return the same element, with each coefficient factored.

        It prints and returns its coefficients in that form. Arithmetic expands them again.

        Parameters
        ----------
        **options
            Those of :func:`sympy.factor`, such as ``extension``.

        Returns
        -------
        element
            Equal to this one, in the same basis.

        See Also
        --------
        simplify

        Examples
        --------
        >>> ((t**2 - 1) * F[2] + F[1]).factor()
        F[1] + (t - 1)*(t + 1)*F[2]
        """
        return self._shown_as(lambda coefficient: sympy.factor(coefficient, **options))

    def simplify(self, **options: object) -> Self:
        """Return the element with :func:`sympy.simplify` applied to each coefficient.

        This also applies identities that the normal form does not know.

        Parameters
        ----------
        **options
            Those of :func:`sympy.simplify`.

        Returns
        -------
        element
            In the same basis.

        See Also
        --------
        factor

        Examples
        --------
        >>> from sympy import cos, sin
        >>> (sin(t)**2 * F[2] + cos(t)**2 * F[2]).simplify()
        F[2]
        """
        return self._shown_as(lambda coefficient: sympy.simplify(coefficient, **options))

    @abstractmethod
    def _equals_element(self, other: Self) -> bool:
        """Return whether an element of the same kind has the same value."""

    @abstractmethod
    def _equals_scalar(self, scalar: Expr) -> bool:
        """Return whether the element has the value of a normalized scalar."""

    def __eq__(self, other: object) -> bool:
        if type(other) is int:
            decline_as_coefficient()
        if isinstance(other, type(self)):
            return self._equals_element(other)
        try:
            operand = self._read_operand(other)
            scalar = normalize(operand) if isinstance(operand, Expr) else None
        except BAD_INPUT:
            if count_qsym_factors(other):
                raise
            # Left to itself, Sage would answer with an error or with a symbolic relation.
            return False if is_sage_element(other) else NotImplemented
        return self._equals_element(operand) if scalar is None else self._equals_scalar(scalar)

    @abstractmethod
    def to_sage(self) -> Any:
        """Return the same element in Sage."""

    def _sage_(self) -> Any:
        decline_inside_operator()
        return self.to_sage()

    def __reduce__(self) -> tuple[Any, ...]:
        state = None if self._shown is None else {"_shown": self._shown}
        return type(self), (self._parent, self._terms), state


class ModuleMorphism(Immutable, Displayable):
    """A linear map, given by its values on a basis. ``module_morphism`` builds these.

    Call it on an element. ``g * f`` applies ``f`` and then ``g``; maps can also be added and
    scaled. Maps from a module of finite dimension are equal if all their values are. For other
    maps ``==`` cannot be decided and raises an error, so compare :meth:`matrix` degree by degree.

    Parameters
    ----------
    domain, codomain : module with a basis
        Where the arguments and the values lie.
    on_basis : function
        From the key of a basis element to its image, or to anything that the codomain converts.

    Examples
    --------
    >>> drop = M.module_morphism(lambda parts: M[parts[1:]])
    >>> drop(F[1, 2]), (drop * drop)(F[1, 2])
    (M[1, 1] + M[2], M.one() + M[1])
    """

    # SymPy then leaves a product with one of its expressions to __rmul__.
    _op_priority = 100.0

    def __init__(
        self,
        domain: ModulesWithBasis.ParentMethods,
        on_basis: Callable[[Any], object],
        codomain: ModulesWithBasis.ParentMethods,
    ) -> None:
        self._domain = _read_module(domain, "the domain")
        self._codomain = _read_module(codomain, "the codomain")
        self._on_basis = UserFunction(on_basis, "on_basis")
        self._images: dict[Any, Any] = {}

    def domain(self) -> ModulesWithBasis.ParentMethods:
        """Return the module of the arguments, in the basis on which the map is given.

        Examples
        --------
        >>> F.module_morphism(F.monomial, codomain=M).domain() == F
        True
        """
        module: ModulesWithBasis.ParentMethods = self._domain
        return module

    def codomain(self) -> ModulesWithBasis.ParentMethods:
        """Return the module of the values, in the basis in which they are written.

        Examples
        --------
        >>> F.module_morphism(F.monomial, codomain=M).codomain() == M
        True
        """
        module: ModulesWithBasis.ParentMethods = self._codomain
        return module

    def _image(self, key: Any) -> Any:
        if key not in self._images:
            value = self._on_basis.function(key)
            try:
                self._images[key] = self._codomain(value)
            except (InputError, InputTypeError) as error:
                raise type(error)(
                    f"the image of {brief(key)} is {brief(value)}, which is not in the codomain "
                    f"{brief(self._codomain)}: {error}"
                ) from None
        return self._images[key]

    def __call__(self, element: object) -> Any:
        """Return the image of anything that the domain converts."""
        budget = Budget("applying a linear map")
        products = []
        for key, coefficient in self._domain(element)._normal_terms().items():
            image = self._image(key)._normal_terms()
            budget.spend(3 * STEPS_PER_FACTOR * len(image))
            scalar = self._codomain._read_coefficient(coefficient)
            products += [(target, scalar * value) for target, value in image.items()]
        return self._codomain._from_terms(collect(products))

    def _keys(self, module: Any, degree: IntegerLike | None) -> list[Any]:
        elements = module.basis() if degree is None else module.basis(degree)
        return [element.support()[0] for element in elements]

    def matrix(self, degree: IntegerLike | None = None) -> ImmutableMatrix:
        """Return the matrix whose columns are the images of the basis elements.

        Rows and columns follow ``basis()``. A graded codomain has rows for each degree that the
        images meet, in increasing order; if all images are 0, for the given degree.

        Parameters
        ----------
        degree : int, optional
            The piece of a graded domain. Leave it out for a domain of finite dimension.

        Returns
        -------
        ImmutableMatrix

        Examples
        --------
        >>> F.module_morphism(F.monomial, codomain=M).matrix(2)
        Matrix([
        [1, 1],
        [0, 1]])
        """
        if _is_finite(self._domain) != (degree is None):
            expected = "a degree, as in matrix(3)" if degree is None else "no degree"
            raise InputError(f"a matrix on {brief(self._domain)} takes {expected}")
        keys = self._keys(self._domain, degree)
        require_work("a matrix", _STEPS_PER_MATRIX_ENTRY * len(keys) ** 2)
        columns = [self._image(key)._normal_terms() for key in track(keys, "columns")]
        codomain = self._codomain
        if _is_finite(codomain):
            rows = self._keys(codomain, None)
        else:
            degrees = sorted({codomain._degree_on_basis(key) for image in columns for key in image})
            rows = [key for met in degrees or [degree or 0] for key in self._keys(codomain, met)]
        require_work("a matrix", _STEPS_PER_MATRIX_ENTRY * len(rows) * len(columns))
        return ImmutableMatrix([[image.get(row, S.Zero) for image in columns] for row in rows])

    def __mul__(self, other: ModuleMorphism | ScalarLike) -> ModuleMorphism:
        if not isinstance(other, ModuleMorphism):
            return self.__rmul__(other)
        if not _are_one_module(other._codomain, self._domain):
            raise InputError(
                f"cannot compose: the first map lands in {brief(other._codomain)}; "
                f"expected {brief(self._domain)}, the domain of the second"
            )
        return ModuleMorphism(other._domain, lambda key: self(other._image(key)), self._codomain)

    def __rmul__(self, scalar: ScalarLike) -> ModuleMorphism:
        factor = self._codomain._read_coefficient(read_scalar(scalar, "the factor of a map"))
        return ModuleMorphism(self._domain, lambda key: self._image(key) * factor, self._codomain)

    def _has_same_modules(self, other: ModuleMorphism) -> bool:
        same_domain = _are_one_module(self._domain, other._domain)
        return same_domain and _are_one_module(self._codomain, other._codomain)

    def __add__(self, other: ModuleMorphism) -> ModuleMorphism:
        if not isinstance(other, ModuleMorphism) or not self._has_same_modules(other):
            raise InputTypeError(f"cannot add {brief(other)} to {brief(self)}")

        def on_basis(key: Any) -> Any:
            return self._image(key) + other(self._domain.monomial(key))

        return ModuleMorphism(self._domain, on_basis, self._codomain)

    def __neg__(self) -> ModuleMorphism:
        return self * -1

    def __sub__(self, other: ModuleMorphism) -> ModuleMorphism:
        return self + -other

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not isinstance(other, ModuleMorphism):
            if isinstance(other, int):
                raise InputTypeError("a map is no number; compare it with 0 * itself, or a matrix")
            return NotImplemented
        if not self._has_same_modules(other):
            return False
        if not _is_finite(self._domain):
            raise InputError(
                f"cannot decide whether two maps on {brief(self._domain)} are equal, since it has "
                "infinite dimension; compare matrix(n) for each degree that matters"
            )
        return all(self(element) == other(element) for element in self._domain.basis())

    def __hash__(self) -> int:
        return hash(self._domain._underlying_module()) if _is_finite(self._domain) else id(self)

    def __repr__(self) -> str:
        return f"<linear map from {self._domain!r} to {self._codomain!r}>"

    def _latex(self, printer: Any) -> str:
        return r" \to ".join(map(printer._print, (self._domain, self._codomain)))


def _read_module(value: Any, what: str) -> Any:
    """Return the basis in which a module writes its elements."""
    if not isinstance(value, ModulesWithBasis.ParentMethods):
        raise InputTypeError(f"{what} is {brief(value)}; expected a module with a basis")
    return value.zero().parent()


def _is_finite(module: Any) -> bool:
    return hasattr(module, "dimension")


def _are_one_module(first: Any, second: Any) -> bool:
    """Return whether two parents differ at most in their basis."""
    return bool(first._underlying_module() == second._underlying_module())


def read_substitutions(arguments: tuple[Any, ...]) -> list[tuple[Expr, Expr]]:
    """Return the pairs of an old and a new value that the arguments of ``subs`` name."""
    if len(arguments) not in (1, 2):
        raise InputTypeError(
            f"subs got {brief(arguments)}; expected (old, new), a dictionary, or a list of pairs"
        )
    given = [arguments] if len(arguments) == 2 else arguments[0]
    pairs = [
        (read_scalar(old, "the old value"), read_scalar(new, "the new value"))
        for old, new in read_pairs(given, "the substitutions")
    ]
    return sorted(pairs, key=_largest_first) if is_unordered(given) else pairs


def _largest_first(pair: tuple[Expr, Expr]) -> tuple[int, Any]:
    """Return the key by which SymPy orders the substitutions of a dictionary."""
    old, _ = pair
    return -sum(1 for _ in preorder_traversal(old)), default_sort_key(old)


def register_operation(
    symbol: str, left_type: type, right_type: type, rule: Callable[[Any, Any], Any]
) -> None:
    """Make ``left + right`` or ``left * right`` return ``rule(left, right)`` for these types.

    Parameters
    ----------
    symbol : str
        ``"+"`` or ``"*"``.
    left_type, right_type : type
        The classes of the operands. One of them is a class of elements of an algebra.
    rule : callable
        Takes the two operands, and returns the result.

    See Also
    --------
    register_conversion

    Examples
    --------
    >>> class Parts(tuple): pass
    >>> register_operation("+", QSymElement, Parts, lambda a, parts: a + F[tuple(parts)])
    >>> F[1] + Parts((2, 1))
    F[1] + F[2, 1]
    """
    table = read_choice(symbol, operations, "the operation")
    add_user_rule(table, (left_type, right_type), rule)


def add_termwise(
    left: ModulesWithBasis.ElementMethods, right: ModulesWithBasis.ElementMethods
) -> Any:
    """Return the sum of two elements of one parent."""
    if left.parent() != right.parent():
        return _refuse(left, right)
    terms = left._normal_terms()
    others = right._normal_terms()
    shared = [key for key in others if key in terms]
    sums = collect((key, side.pop(key)) for key in shared for side in (terms, others))
    return left.parent()._from_terms(dict(chain(terms.items(), others.items(), sums.items())))


def _refuse(left: ModulesWithBasis.ElementMethods, right: ModulesWithBasis.ElementMethods) -> Any:
    raise InputTypeError(
        f"cannot combine an element of {brief(left.parent())} with one of {brief(right.parent())}"
    )


def _with_foreign_operand(symbol: str, left: Any, right: Any) -> Any:
    """Add or multiply an element and a value of another type, such as a scalar, in either order."""
    is_reflected = not isinstance(left, ModulesWithBasis.ElementMethods)
    element, value = (right, left) if is_reflected else (left, right)
    try:
        operand = element._read_operand(value)
    except InputTypeError:
        if isinstance(value, (str, bytes, numbers.Number, Expr)) or is_sage_element(value):
            raise
        return NotImplemented  # an unknown type may know what to do
    if isinstance(operand, Expr):
        return element._plus_scalar(operand) if symbol == "+" else element._times_scalar(operand)
    if is_reflected:
        return operations[symbol](operand, element)
    return operations[symbol](element, operand)


def _add_default_rules(symbol: str, between_elements: Callable[[Any, Any], Any]) -> None:
    """Add the rules that apply unless a subclass or a user has a more specific one."""
    table, element = operations[symbol], ModulesWithBasis.ElementMethods
    table.add((element, element), between_elements)
    table.add((element, object), partial(_with_foreign_operand, symbol))
    table.add((object, element), partial(_with_foreign_operand, symbol))
    table.add((object, object), lambda left, right: NotImplemented)


_add_default_rules("+", add_termwise)
_add_default_rules("*", _refuse)
