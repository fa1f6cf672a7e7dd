"""The Bernstein basis of one degree, and the polynomials that are written in it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain, count, pairwise
from typing import TYPE_CHECKING, Any

from sympy import (
    Add,
    Dummy,
    Expr,
    ImmutableMatrix,
    KroneckerDelta,
    Mul,
    Rational,
    S,
    Symbol,
    binomial,
    count_ops,
    default_sort_key,
)
from sympy.core.function import AppliedUndef
from sympy.printing.printer import Printer

from .. import symbols
from ..categories import Category, ModuleMorphism, ModulesWithBasis, Parent
from ..categories.modules import ModuleElement, add_termwise, operations, read_substitutions
from ..categories.sets import conversions
from ..drawing import plots
from ..errors import IndexRangeError, InputError, brief
from ..interop.sagemath import match_names, polynomial_to_sage
from ..kernels.arithmetic import bernstein as kernel
from ..kernels.arithmetic.polynomials import forward_differences, from_differences, power
from ..readers import read_flag, read_index, read_integer, read_scalar, read_sequence, read_symbol
from ..readers.aliases import IntegerLike, ScalarLike
from ..readers.basic import read_pairs
from ..readers.sage_scalars import is_from_sage
from ..readers.scalars import read_derivatives
from ..runtime.costs import STEPS_PER_FACTOR, addition_steps, multiplication_steps
from ..runtime.limits import Budget, require_work
from ..runtime.values import Value
from ..symbolic.coefficients import (
    Terms,
    apply_bilinear,
    apply_linear,
    are_equal,
    collect,
    hash_key,
    have_equal_values,
    normalize,
    split,
)
from ..symbolic.polynomials import (
    from_power_coefficients,
    power_coefficients,
    refuse_namesakes,
    require_substitution,
)
from ..symbolic.printing import (
    MAX_LATEX_ITEMS,
    MAX_TEXT_ITEMS,
    latex_combination,
    latex_text,
    pasteable,
    text_combination,
)
from .conditions import Conditions
from .formula import Formula, require_value
from .functions import (
    IndexLike,
    bernstein,
    formula_matrix,
    is_symbolic,
    latex_basis_polynomial,
    read_size,
)
from .sums import INDEX, at, sum_over, written_out

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from sympy import Basic, MatrixExpr

# A curve is drawn as this many straight pieces.
_CURVE_SEGMENTS = 100


class BernsteinBasis(Value, ModulesWithBasis.ParentMethods, Parent):
    r"""The polynomials of at most a given degree, written in the Bernstein basis.

    ``B[i]`` is :math:`\binom{n}{i} x^i (1-x)^{n-i}`, for :math:`i = 0, \dots, n`, and
    ``B(polynomial)`` expands in that basis. Coefficients are exact SymPy expressions that are
    free of the variable.

    Parameters
    ----------
    degree : int or Expr
        The degree :math:`n`, at least 0. In degree 0 the basis is the constant 1. A symbolic
        degree stands for every integer that satisfies an element's ``conditions``.
    x : Symbol
        The variable.

    Raises
    ------
    InputError
        From ``B(...)``, if the argument is not a polynomial or its degree is too high.

    See Also
    --------
    fence_algebra.bernstein.BernsteinElement, fence_algebra.bernstein.bernstein

    References
    ----------
    [Huang2026]_, Section 3, where :math:`b_{m,k}` is ``BernsteinBasis(m - 1)[k - 1]``.

    Examples
    --------
    >>> B = BernsteinBasis(3)
    >>> B(x**2 + m*x).coefficients()
    (0, m/3, 2*m/3 + 1/3, m + 1)
    >>> B[1].as_expr()
    3*x**3 - 6*x**2 + 3*x
    >>> from sympy.abc import k, n
    >>> BernsteinBasis(n)(x**2).coefficient(k)
    k*(k - 1)/(n*(n - 1))
    """

    def __init__(self, degree: IndexLike, x: Symbol = symbols.x) -> None:
        self._degree = read_size(degree, "the degree", 0)
        self._variable = read_symbol(x)
        if self._is_symbolic:
            self._read_index(self._degree, "the degree")
            return
        # Arithmetic needs a row of Pascal's triangle, which has about degree**2 bits.
        require_work(f"a Bernstein basis of degree {brief(degree)}", 0, self._degree**2 // 8)

    @property
    def _is_symbolic(self) -> bool:
        return type(self._degree) is not int

    def _require_number(self, job: str) -> None:
        if self._is_symbolic:
            raise InputError(
                f"{job} needs an integer degree, not {self._degree}; "
                "substitute one, or use coefficient(k) and from_coefficient(c, k)"
            )

    def _read_index(self, value: Any, what: str) -> Expr:
        """Return a degree or an index that may be symbolic."""
        index = S(read_size(value, what))
        refuse_namesakes(index, S(self._degree), self._variable)
        if index.has(self._variable):
            raise InputError(f"{what} is {index}; expected it to be free of the variable")
        return index

    def _read_symbolic_key(self, key: Any, known: Conditions) -> Expr:
        index = self._read_index(key, "the Bernstein index")
        if known.requiring(index, self._degree - index).are_contradictory():
            raise IndexRangeError(
                f"the Bernstein index is {index}, out of range; expected 0..{self._degree}"
            )
        return index

    @property
    def degree(self) -> int | Expr:
        """The degree of the basis polynomials.

        Examples
        --------
        >>> BernsteinBasis(3).degree
        3
        """
        return self._degree

    @property
    def variable(self) -> Symbol:
        """The variable of the polynomials.

        Examples
        --------
        >>> BernsteinBasis(3, t).variable
        t
        """
        return self._variable

    def _arguments(self) -> tuple[Any, ...]:
        return self._degree, self._variable

    def category(self) -> Category:
        """Return the category of modules with a basis.

        Returns
        -------
        Category

        Examples
        --------
        >>> BernsteinBasis(3).category()
        ModulesWithBasis()
        """
        return ModulesWithBasis()

    def dimension(self) -> int | Expr:
        """Return the number of basis polynomials.

        Returns
        -------
        int or Expr
            One more than the degree.

        Examples
        --------
        >>> BernsteinBasis(3).dimension()
        4
        """
        return self._degree + 1

    def basis(self) -> tuple[BernsteinElement, ...]:
        """Return ``B[0], ..., B[degree]``.

        Returns
        -------
        tuple of BernsteinElement

        Examples
        --------
        >>> [f.as_expr() for f in BernsteinBasis(1).basis()]
        [1 - x, x]
        """
        return tuple(self)

    def __iter__(self) -> Iterator[BernsteinElement]:
        self._require_number("listing the basis")
        return map(self.monomial, range(self.dimension()))

    def _monomial(self, key: object) -> BernsteinElement:
        if not (self._is_symbolic or is_symbolic(key)):
            return self._from_terms({self._read_key(key): S.One})
        index = self._read_symbolic_key(key, Conditions())
        degree = S(self._degree)
        delta = KroneckerDelta(INDEX, index)
        return _element_of(
            Formula.from_coefficient(degree, delta, index, degree - index), self._variable
        )

    def _sum_of_terms(self, terms: Any) -> Any:
        pairs = list(read_pairs(terms, "the terms"))
        if self._is_symbolic or any(is_symbolic(key) for key, _ in pairs):
            return sum((self[key] * self._read_coefficient(c) for key, c in pairs), self.zero())
        return super()._sum_of_terms(pairs)

    def _read_key(self, key: Any) -> int:
        return read_index(key, "the Bernstein index", self.dimension())

    def _read_coefficient(self, value: Any) -> Expr:
        coefficient = super()._read_coefficient(value)
        refuse_namesakes(coefficient, self._variable)
        if self._variable in coefficient.free_symbols:
            raise InputError(
                f"{brief(value)} contains the variable {self._variable}; "
                "expected a coefficient that is free of it"
            )
        return coefficient

    def _from_terms(self, terms: Terms) -> BernsteinElement:
        if self._is_symbolic:
            element: BernsteinElement = self.sum_of_terms(terms) if terms else self._from_powers({})
            return element
        return BernsteinElement._from_normal_terms(self, terms)

    def _from_powers(self, powers: Terms) -> BernsteinElement:
        """Return the element with these coefficients of the powers of the variable."""
        degree = self._degree
        if self._is_symbolic:
            return self._from_formula(Formula.from_powers(degree, powers))
        top = max(powers, default=0)
        if top > degree:
            raise InputError(
                f"the polynomial has degree {top} in {self._variable}; "
                f"expected at most {degree}, the degree of the basis"
            )
        steps = degree**2 * addition_steps(top * degree.bit_length())
        return self._from_terms(
            apply_linear(lambda a: kernel.from_powers(a, degree), powers, steps)
        )

    def _from_formula(self, formula: Formula) -> BernsteinElement:
        """Return a polynomial in this basis, on the condition that it fits."""
        return _element_of(formula.written_in(S(self._degree)), self._variable)

    def _element(self, value: Any) -> BernsteinElement:
        polynomial = read_scalar(value, "the polynomial")
        if is_from_sage(value):
            polynomial = match_names(polynomial, [self._variable])
        if self._is_symbolic or polynomial.has(bernstein):
            refuse_namesakes(polynomial, self._variable)
            return self._from_formula(Formula.from_expression(polynomial, self._variable))
        return self._from_powers(power_coefficients(polynomial, self._variable))

    def _from_element(self, element: BernsteinElement) -> BernsteinElement:
        require_variable(element, self._variable)
        if self._is_symbolic or element._formula is not None:
            return self._from_formula(element._as_formula())
        if element.parent().degree <= self._degree:
            return element.elevate(self._degree)
        return self._from_powers(element._powers)

    def from_coefficient(self, coefficient: ScalarLike, index: Symbol) -> BernsteinElement:
        """Return the element whose coefficient of ``B[index]`` is this expression.

        Parameters
        ----------
        coefficient : scalar
            Free of the variable, with a value at ``0..degree``. It may hold unknown functions.
        index : Symbol
            The symbol that runs through ``0..degree``. It is not in the degree.

        Returns
        -------
        BernsteinElement
            A polynomial of fixed degree, if the coefficient is a polynomial in the index.

        See Also
        --------
        from_coefficients, fence_algebra.bernstein.BernsteinElement.coefficient

        Examples
        --------
        >>> from sympy.abc import k, n
        >>> BernsteinBasis(n).from_coefficient(k, k).as_expr()
        n*x
        """
        index = read_symbol(index, "the index")
        degree = S(self._degree)
        if index == self._variable or degree.has(index):
            raise InputError(
                f"the index {index} is the variable or in the degree; expected another"
            )
        value = self._read_coefficient(coefficient)
        refuse_namesakes(value, index, degree)
        if self._is_symbolic:
            for end in S.Zero, degree:
                require_value(written_out(at(value, end, index)), f"{index} = {end}")
            formula = Formula.from_coefficient(degree, at(value, INDEX, index))
            return _element_of(formula, self._variable)
        require_work(
            "the coefficients", self.dimension() * STEPS_PER_FACTOR * (1 + count_ops(value))
        )
        return self.from_coefficients(
            require_value(written_out(at(value, i, index)), f"{index} = {i}")
            for i in range(self.dimension())
        )

    def from_coefficients(self, coefficients: Iterable[ScalarLike]) -> BernsteinElement:
        """Return the element with these ``degree + 1`` Bernstein coefficients.

        Parameters
        ----------
        coefficients : iterable of scalars
            Those of ``B[0], ..., B[degree]``, each free of the variable.

        Returns
        -------
        BernsteinElement

        Raises
        ------
        InputError
            If their number is wrong, or one contains the variable.

        See Also
        --------
        sum_of_terms

        Examples
        --------
        >>> BernsteinBasis(2).from_coefficients([0, 0, m]).as_expr()
        m*x**2
        """
        self._require_number("a list of coefficients")
        values = read_sequence(coefficients, "the list of coefficients")
        if len(values) != self.dimension():
            raise InputError(
                f"got {len(values)} coefficients; expected {self.dimension()} "
                f"for degree {self._degree}"
            )
        element: BernsteinElement = self.sum_of_terms(enumerate(values))
        return element

    def one(self) -> BernsteinElement:
        """Return the constant 1, which is the sum of the basis.

        Returns
        -------
        BernsteinElement

        See Also
        --------
        zero

        Examples
        --------
        >>> BernsteinBasis(2).one().coefficients()
        (1, 1, 1)
        """
        if self._is_symbolic:
            return self._from_powers({0: S.One})
        return self.from_coefficients([1] * self.dimension())

    def an_element(self) -> BernsteinElement:
        """Return the first basis polynomial.

        Returns
        -------
        BernsteinElement

        See Also
        --------
        some_elements

        Examples
        --------
        >>> print(BernsteinBasis(2).an_element())
        bernstein(2, 0, x)
        """
        return self._monomial(0)

    def some_elements(self) -> tuple[BernsteinElement, ...]:
        """Return a few elements, one of them with a symbolic coefficient.

        Returns
        -------
        tuple of BernsteinElement

        See Also
        --------
        an_element

        Examples
        --------
        >>> [f.coefficients() for f in BernsteinBasis(1).some_elements()]
        [(0, 0), (1, 1), (1, 0), (-2/3, m)]
        """
        symbol = symbols.m if self._variable != symbols.m else symbols.t
        if self._is_symbolic:
            polynomial = self._from_powers({0: Rational(-2, 3), 1: self._degree})
            return self.zero(), self.one(), self.an_element(), polynomial + self[self._degree]
        mixed = self.sum_of_terms([(self._degree // 2, Rational(-2, 3)), (self._degree, symbol)])
        return self.zero(), self.one(), self.an_element(), mixed

    def elevation_map(self, degree: IntegerLike) -> ModuleMorphism:
        """Return degree elevation, as a linear map that leaves each polynomial as it is.

        Parameters
        ----------
        degree : int
            The degree of the codomain, at least that of this basis.

        Returns
        -------
        ModuleMorphism

        See Also
        --------
        elevation_matrix

        Examples
        --------
        >>> BernsteinBasis(1).elevation_map(2)(x).coefficients()
        (0, 1/2, 1)
        """
        self._require_number("a linear map")
        higher = BernsteinBasis(read_integer(degree, "the degree", self._degree), self._variable)
        return self.module_morphism(self.monomial, higher)

    def elevation_matrix(self, degree: IndexLike) -> ImmutableMatrix | MatrixExpr:
        """Return the matrix that takes a column of coefficients to those in a higher degree.

        Parameters
        ----------
        degree : int or Expr
            The degree of the new basis.

        Returns
        -------
        ImmutableMatrix or MatrixExpr
            It has ``degree + 1`` rows; column ``i`` holds the coefficients of ``B[i]`` elevated.
            It is a matrix expression if either degree is symbolic.

        Raises
        ------
        InputError
            If ``degree`` is less than that of this basis.

        See Also
        --------
        fence_algebra.bernstein.BernsteinElement.elevate

        Examples
        --------
        >>> BernsteinBasis(1).elevation_matrix(2)
        Matrix([
        [  1,   0],
        [1/2, 1/2],
        [  0,   1]])
        """
        if self._is_symbolic or is_symbolic(degree):
            low, high = self._degree, self.zero().elevate(degree).parent().degree
            return formula_matrix(
                high + 1,
                low + 1,
                lambda i, j: binomial(low, j) * binomial(high - low, i - j) / binomial(high, i),
            )
        rows = read_integer(degree, "the degree") + 1
        require_work("an elevation matrix", rows * self.dimension() * (STEPS_PER_FACTOR + rows))
        return ImmutableMatrix([polynomial.elevate(degree).coefficients() for polynomial in self]).T

    def __repr__(self) -> str:
        variable = "" if self._variable == symbols.x else f", {self._variable}"
        return f"BernsteinBasis({self._degree}{variable})"

    def _latex(self, printer: Printer) -> str:
        degree = printer._print(self._degree)
        return rf"\mathcal{{B}}_{{{degree}}}\left[{printer._print(self._variable)}\right]"


class BernsteinElement(ModuleElement):
    """A polynomial in a :class:`~fence_algebra.BernsteinBasis`.

    A sum lies in the basis of the larger degree, and degrees add in a product. An element equals
    the polynomial that it stands for, whatever the degree of its basis. It also hashes like the
    expanded polynomial, if its irrational numbers are square roots.

    Elements are built by their basis, as ``B[i]``, ``B(polynomial)``, ``B.from_coefficients`` or
    ``B.from_coefficient``. With a symbolic degree or index, ``==`` is true if the two sides agree
    wherever the ``conditions`` of both hold, and false if they differ somewhere. If neither can be
    shown, it raises an ``InputError``. ``coefficient(k)`` is then a formula that holds for ``k`` in
    ``0..degree``. ``map_coefficients`` acts on that formula, so its function must take 0 to 0 and
    commute with substitution for ``k``. An element that is not written as a polynomial of fixed
    degree does not hash like one, even if ``==`` can prove that it is one.

    Parameters
    ----------
    parent : BernsteinBasis
        The basis.
    terms : dict
        SymPy coefficients by index. They are not checked, so prefer the methods of the basis.

    See Also
    --------
    fence_algebra.BernsteinBasis

    Examples
    --------
    >>> B = BernsteinBasis(2)
    >>> print(t*B[0] + B[2]/2)
    t*bernstein(2, 0, x) + 1/2*bernstein(2, 2, x)
    >>> B[1] * B[1]
    BernsteinBasis(4).from_coefficients([0, 0, Rational(2, 3), 0, 0])
    """

    _parent: BernsteinBasis
    # With a symbolic degree or index, this takes the place of the coefficients by index.
    _formula: Formula | None = None

    @cached_property
    def _terms(self) -> Terms:  # type: ignore[override]
        """The coefficients of an element that has a formula. Any other stores them."""
        self._parent._require_number("listing the coefficients")
        formula = self._as_formula()
        return collect((i, formula.coefficient(S(i))) for i in range(self._parent.dimension()))

    def _as_formula(self) -> Formula:
        return self._formula or Formula.from_powers(self._parent.degree, self._powers)

    def _like(self, formula: Formula) -> BernsteinElement:
        return _element_of(formula, self._parent.variable)

    @property
    def conditions(self) -> tuple[Basic, ...]:
        """The relations that the symbols in the degree and the indices must satisfy.

        Those symbols stand for integers. What their assumptions imply is left out.

        Examples
        --------
        >>> BernsteinBasis(m - 1)(x**2).conditions, BernsteinBasis(3)(x**2).conditions
        ((m >= 3,), ())
        """
        return () if self._formula is None else self._formula.conditions.relations()

    def _coefficient(self, key: object) -> Expr:
        if self._formula is None and not is_symbolic(key):
            return super()._coefficient(key)
        formula = self._as_formula()
        index = self._parent._read_symbolic_key(key, formula.conditions)
        refuse_namesakes(index, *formula.symbols)
        return require_value(formula.coefficient(index), f"the index {index}")

    def __bool__(self) -> bool:
        return bool(self._terms) if self._formula is None else not self._formula.is_zero()

    def _map_coefficients(self, function: Callable[[Expr], ScalarLike]) -> BernsteinElement:
        if self._formula is None:
            return super()._map_coefficients(function)
        if function(S.Zero) != 0:
            raise InputError("with a symbolic degree or index, the function must take 0 to 0")
        image = self._parent._read_coefficient(function(self._formula.coefficient()))
        formula = Formula.from_coefficient(self._formula.degree, image)
        return self._like(
            Formula.of(formula.degree, formula.terms, formula.conditions & self._formula.conditions)
        )

    def _shown_as(self, rewrite: Callable[[Expr], Expr]) -> BernsteinElement:
        # A formula has one form. SymPy's simplify would also evaluate its sums, and may err.
        return super()._shown_as(rewrite) if self._formula is None else self

    def __reduce__(self) -> tuple[Any, ...]:
        if self._formula is None:
            return super().__reduce__()
        return _element_of, (self._formula, self._parent.variable)

    def coefficients(self) -> tuple[Expr, ...]:
        """Return all Bernstein coefficients, zeros included.

        Returns
        -------
        tuple of Expr
            Those of ``B[0], ..., B[n]``, where ``n`` is the degree of the basis ``B``.

        See Also
        --------
        as_expr

        Examples
        --------
        >>> BernsteinBasis(2)(x).coefficients()
        (0, 1/2, 1)
        """
        terms = self.monomial_coefficients()
        return tuple(terms.get(index, S.Zero) for index in range(self._parent.dimension()))

    @property
    def free_symbols(self) -> set[Symbol]:
        """The symbols on which the polynomial depends, with its variable unless it is constant.

        Examples
        --------
        >>> B = BernsteinBasis(2)
        >>> B(m).free_symbols, B(x).free_symbols
        ({m}, {x})
        """
        if self._formula is not None:
            return self._formula.symbols.union(self._expression.free_symbols)
        values = self.coefficients()
        is_constant = all(are_equal(self._terms.get(0, S.Zero), normalize(c)) for c in values)
        return super().free_symbols | (set() if is_constant else {self._parent.variable})

    def degree(self) -> int:
        """Return the degree of the polynomial, which may be lower than that of its basis.

        Returns
        -------
        int
            The highest power of the variable that has a non-zero coefficient.

        Raises
        ------
        InputError
            If the polynomial is zero.

        See Also
        --------
        reduce

        Examples
        --------
        >>> BernsteinBasis(5)(x**2 + m).degree()
        2
        """
        if not self._powers:
            raise InputError("the zero element has no degree")
        return int(max(self._powers))

    def subs(self, *arguments: object, simultaneous: bool = False) -> BernsteinElement | Expr:
        """Substitute for symbols: ``subs(old, new)``, a dictionary, or a list of pairs.

        Parameters
        ----------
        *arguments
            An old and a new value, or one dictionary or list of such pairs.
        simultaneous : bool
            Replace all at once, so that no pair acts on the result of another.

        Returns
        -------
        BernsteinElement or expression
            An expression if the variable is among the symbols replaced.

        Raises
        ------
        InputError
            If the new values break one of the ``conditions``.

        Examples
        --------
        >>> f = m * BernsteinBasis(3)[1]
        >>> f.subs(m, 2).coefficients(), f.subs(x, Rational(1, 2))
        ((0, 2, 0, 0), 3*m/8)
        """
        pairs = read_substitutions(arguments)
        variable = self._parent.variable
        refuse_namesakes(variable, *(old for old, _ in pairs))
        if self._formula is not None:
            return self._substituted(pairs, read_flag(simultaneous, "simultaneous"))
        if all(old != variable for old, _ in pairs):
            return super().subs(pairs, simultaneous=simultaneous)
        if len(pairs) == 1:
            return self(pairs[0][1])
        at_once = read_flag(simultaneous, "simultaneous")
        return normalize(read_scalar(self._expression.subs(pairs, simultaneous=at_once)))

    def _substituted(self, pairs: list[tuple[Expr, Expr]], at_once: bool) -> Any:
        """Substitute in a formula. The variable comes last, so that the conditions are checked."""
        variable = self._parent.variable
        others = [(old, new) for old, new in pairs if old != variable]
        for old, new in others:
            self._refuse_absent_namesake(self._parent._read_coefficient(old))
            self._parent._read_coefficient(new)
            if isinstance(old, AppliedUndef) and any(
                piece.coefficient.has(old.func) for _, piece, _ in self._as_formula().pieces
            ):
                raise InputError(
                    f"cannot substitute for {old}, since the formula has {old.func} at every "
                    "index; substitute for the degree first, or use from_coefficient"
                )
        what = "substituting " + ", ".join(f"{old} = {brief(new)}" for old, new in others)
        # Placeholders keep SymPy from evaluating anything while only some symbols are replaced.
        images = {
            old: new if at_once else new.subs(others[i + 1 :])
            for i, (old, new) in reversed(list(enumerate(others)))
        }
        holders = {old: Dummy() for old, _ in others}
        values = {holders[old]: new for old, new in images.items()}
        result = self._like(
            self._as_formula().substituted(
                lambda e: e.subs(list(holders.items())).xreplace(values), what
            )
        )
        for i, (old, point) in enumerate(pairs):
            if old == variable:
                return result(point if at_once else point.subs(pairs[i + 1 :]))
        return result

    @cached_property
    def _powers(self) -> Terms:
        """The non-zero coefficients of the powers of the variable, by exponent."""
        if self._formula is not None:
            if self._formula.pieces:
                raise InputError(
                    f"{brief(self)} is not known to be a polynomial of fixed degree; "
                    "substitute integers for its degree and indices"
                )
            return self._formula.powers
        degree = self._parent.degree
        return apply_linear(
            lambda a: kernel.to_powers(a, degree), self._terms, kernel.difference_steps(degree)
        )

    @cached_property
    def _expression(self) -> Expr:
        if self._formula is not None:
            return self._formula.value(self._parent.variable)
        return from_power_coefficients(self._powers, self._parent.variable)

    def as_expr(self) -> Expr:
        """Return the expanded polynomial.

        Returns
        -------
        Expr
            A sum of powers of the variable; 0 for the zero element. An element that has no fixed
            degree is written with ``bernstein`` and ``Sum``.

        See Also
        --------
        coefficients

        Examples
        --------
        >>> BernsteinBasis(2)[1].as_expr()
        -2*x**2 + 2*x
        """
        return self._expression

    def __call__(self, value: ScalarLike) -> Expr:
        """Return the value at a number or an expression.

        Parameters
        ----------
        value : scalar
            What to put for the variable. It need not lie in ``[0, 1]``.

        Returns
        -------
        Expr

        Examples
        --------
        >>> BernsteinBasis(3)[1](Rational(1, 2))
        3/8
        """
        point = read_scalar(value, "the point")
        if self._formula is not None:
            refuse_namesakes(point, *self._formula.symbols)
            return self._formula.value(point)
        if not point.is_Rational:
            return from_power_coefficients(self._powers, point)
        at = Fraction(int(point.p), int(point.q))
        degree = self._parent.degree
        return apply_linear(lambda a: {0: kernel.value_at(a, degree, at)}, self._terms).get(
            0, S.Zero
        )

    def elevate(self, degree: IndexLike) -> BernsteinElement:
        """Return the same polynomial in the basis of a degree that is at least as high.

        Parameters
        ----------
        degree : int or Expr
            The degree of the new basis.

        Returns
        -------
        BernsteinElement
            Equal to this one.

        Raises
        ------
        InputError
            If ``degree`` is less than that of the present basis.

        See Also
        --------
        reduce

        Examples
        --------
        >>> BernsteinBasis(1)[1].elevate(3).coefficients()
        (0, 1/3, 2/3, 1)
        """
        if self._formula is not None or is_symbolic(degree):
            return self._like(
                self._as_formula().elevated(self._parent._read_index(degree, "the degree"))
            )
        degree = read_integer(degree, "the degree")
        own = self._parent.degree
        if degree < own:
            raise InputError(
                f"cannot elevate from degree {own} down to {brief(degree)}; "
                f"expected at least {own}, or use reduce()"
            )
        return self if degree == own else self._times(self._basis(degree - own).one())

    def reduce(self) -> BernsteinElement:
        """Return the same polynomial in the basis of least degree.

        Returns
        -------
        BernsteinElement
            Equal to this one. Constants, and zero, get the basis of degree 0. An element that has
            no fixed degree gets the least degree that its form shows.

        See Also
        --------
        elevate, degree

        Examples
        --------
        >>> BernsteinBasis(5)(x).reduce()
        BernsteinBasis(1).from_coefficients([0, 1])
        """
        if self._formula is not None:
            return self._like(self._formula.reduced())
        return self._in_least_degree(self._powers)

    def _basis(self, degree: int) -> BernsteinBasis:
        """Return the basis of another degree, in the same variable."""
        return BernsteinBasis(degree, self._parent.variable)

    def _in_least_degree(self, powers: Terms) -> BernsteinElement:
        """Return the polynomial with these coefficients of powers, in the least degree."""
        return self._basis(max(powers, default=0))._from_powers(powers)

    def diff(
        self,
        x: Symbol | tuple[Symbol, IntegerLike] | None = None,
        *more: Symbol | IntegerLike | tuple[Symbol, IntegerLike],
    ) -> BernsteinElement:
        """Return a derivative. Each one by the variable lowers the degree of the basis by one.

        Parameters
        ----------
        x, *more : symbols and integers
            As in SymPy: ``diff(x)``, ``diff(x, 2)``, ``diff((x, 2))`` or ``diff(x, m)``. The
            default is one derivative by the variable.

        Returns
        -------
        BernsteinElement
            The degree of its basis does not fall below 0.

        See Also
        --------
        antiderivative

        Examples
        --------
        >>> f = BernsteinBasis(2)[1]
        >>> f.diff().coefficients(), f.diff(x, 2).as_expr()
        ((2, -2), -4)
        """
        variable = self._parent.variable
        result = self
        for symbol, order in read_derivatives((variable if x is None else x, *more), variable):
            refuse_namesakes(symbol, variable)
            if result._formula is not None:
                self._refuse_absent_namesake(symbol)
                result = _derivative_of_formula(result, symbol, order)
            elif symbol == variable:
                result = _derivative(result, order)
            else:
                self._refuse_absent_namesake(symbol)
                result = _derivative_by_parameter(result, symbol, order)
        return result

    def antiderivative(self) -> BernsteinElement:
        """Return the integral from 0 to the variable, one degree higher.

        Returns
        -------
        BernsteinElement
            It vanishes at 0.

        See Also
        --------
        tail_integral, integral, diff

        Examples
        --------
        >>> BernsteinBasis(2)[1].antiderivative().coefficients()
        (0, 0, 1/3, 1/3)
        """
        if self._formula is not None:
            return self._like(self._formula.integrated(from_zero=True))
        size = self._parent.dimension()
        return linear_image(
            self, lambda c: [Fraction(s, size) for s in accumulate(c, initial=0)], size
        )

    def tail_integral(self) -> BernsteinElement:
        """Return the integral from the variable to 1, one degree higher.

        Returns
        -------
        BernsteinElement
            It vanishes at 1.

        See Also
        --------
        antiderivative, integral

        Examples
        --------
        >>> BernsteinBasis(2)[1].tail_integral().coefficients()
        (1/3, 1/3, 0, 0)
        """
        if self._formula is not None:
            return self._like(self._formula.integrated(from_zero=False))
        return self.reflect().antiderivative().reflect()

    def integral(self) -> Expr:
        """Return the integral over ``[0, 1]``, which is the mean of the coefficients.

        Returns
        -------
        Expr

        See Also
        --------
        antiderivative

        References
        ----------
        [Huang2026]_, Lemma 3.4.

        Examples
        --------
        >>> BernsteinBasis(3)(x**2).integral()
        1/3
        """
        if self._formula is not None:
            return self._formula.integral()
        return normalize(Add(*self._terms.values()) / self._parent.dimension())

    def reflect(self) -> BernsteinElement:
        """Return the polynomial at ``1 - x``, which has the coefficients reversed.

        Returns
        -------
        BernsteinElement
            In the same basis.

        Examples
        --------
        >>> BernsteinBasis(2)(x).reflect().as_expr()
        1 - x
        """
        if self._formula is not None:
            return self._like(self._formula.reflected())
        degree = self._parent.degree
        return self._from_normal_terms(
            self._parent, {degree - i: c for i, c in self._terms.items()}
        )

    def subdivide(self, point: ScalarLike = S.Half) -> tuple[BernsteinElement, BernsteinElement]:
        """Return the parts on ``[0, point]`` and ``[point, 1]``, each stretched to ``[0, 1]``.

        Parameters
        ----------
        point : scalar
            Free of the variable. The default is 1/2.

        Returns
        -------
        tuple of BernsteinElement
            ``f(point*x)`` and ``f(point + (1 - point)*x)``, in the basis of this element ``f``.

        Examples
        --------
        >>> [part.as_expr() for part in BernsteinBasis(1)(x).subdivide(t)]
        [t*x, -t*x + t + x]
        """
        point = read_coefficient(self._parent, point)
        if self._formula is not None:
            right = self._formula.reflected().rescaled(1 - point).reflected()
            return self._like(self._formula.rescaled(point)), self._like(right)
        layers, _ = split(self._terms)
        # Each coefficient of the two parts has one polynomial in the point for each layer.
        results = 2 * self._parent.dimension() * len(layers)
        require_substitution([1 - point], [self._parent.degree], 0, results)
        return _rescaled(self, point), _rescaled(self.reflect(), 1 - point).reflect()

    def _times(self, other: BernsteinElement) -> BernsteinElement:
        require_variable(self, other.parent().variable)
        if self._formula or other._formula:
            return self._like(self._as_formula().times(other._as_formula()))
        a = self._parent.degree
        b = other.parent().degree
        basis = self._basis(a + b)
        steps_per_pair = 5 + multiplication_steps((a + b) // 2)
        terms = apply_bilinear(kernel.Product(a, b), self._terms, other._terms, steps_per_pair)
        return self._from_normal_terms(basis, terms)

    def _times_scalar(self, scalar: Expr) -> Any:
        variable = self._parent.variable
        refuse_namesakes(scalar, variable)
        if self._formula is not None or scalar.has(bernstein):
            return self._like(self._as_formula().times(Formula.from_expression(scalar, variable)))
        if variable in scalar.free_symbols:
            return self._times(self._in_least_degree(power_coefficients(scalar, variable)))
        return super()._times_scalar(scalar)

    def _plus_scalar(self, scalar: Expr) -> Any:
        if self._formula is not None or scalar.has(bernstein):
            refuse_namesakes(scalar, self._parent.variable)
            return self + self._like(Formula.from_expression(scalar, self._parent.variable))
        return self + self._in_least_degree(power_coefficients(scalar, self._parent.variable))

    def __pow__(self, exponent: IntegerLike) -> BernsteinElement:
        exponent = read_integer(exponent, "the exponent", 0)
        if self._formula is not None:
            size = (len(self._formula.terms) - 1) * exponent + 1
            require_work("a power", (size**2 + exponent) * 30 * STEPS_PER_FACTOR)
            repeated: BernsteinElement = power(self, exponent, self._basis(0).one())
            return repeated
        degree = self._parent.degree * exponent
        # The last squaring dominates. Only a power of one basis polynomial stays sparse.
        terms = 1 + degree // 2 if len(self._terms) > 1 else 1
        require_work(f"a power of degree {brief(degree)}", terms**2 * multiplication_steps(degree))
        result: BernsteinElement = power(self, exponent, self._basis(0).one())
        return result

    def _known_symbols(self) -> set[Symbol]:
        own = super().free_symbols if self._formula is None else self._formula.symbols
        return own | {self._parent.variable}

    def _equals_scalar(self, scalar: Expr) -> bool:
        if self._formula is None:
            return are_equal(scalar, self._expression)
        try:
            other = Formula.from_expression(scalar, self._parent.variable)
        except InputError:
            if self._formula.differs_from(scalar, self._parent.variable):
                return False
            raise InputError(
                f"cannot decide whether {brief(self)} equals {brief(scalar)}"
            ) from None
        return self._formula.equals(other)

    def _equals_element(self, other: BernsteinElement) -> bool:
        if self._formula or other._formula:
            if self._parent.variable == other.parent().variable:
                return self._as_formula().equals(other._as_formula())
            f, g = (self, other) if self._formula else (other, self)
            return f._equals_scalar(g._expression)
        if self._parent.variable != other.parent().variable:
            return are_equal(self._expression, other._expression)
        left, right = _in_common_basis(self, other)
        return have_equal_values(left._terms, right._terms)

    def __hash__(self) -> int:
        if self._formula is not None and self._formula.pieces:
            # Equal formulas can look quite different.
            return hash(self._parent.variable)
        return hash(hash_key(self._expression))

    def to_sage(self) -> object:
        """Return a Sage polynomial, over the ring that the coefficients need.

        Returns
        -------
        Sage polynomial
            In a variable with the name of that of the basis.

        See Also
        --------
        as_expr

        Examples
        --------
        >>> BernsteinBasis(2)[1].to_sage()  # doctest: +SKIP
        -2*x^2 + 2*x
        """
        return polynomial_to_sage(self._powers, self._parent.variable)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the polynomial on ``[0, 1]`` with its control polygon, and return the axes.

        In degree ``n > 0``, the polygon joins the points ``(i/n, c[i])`` for the coefficients
        ``c``.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw.

        Returns
        -------
        matplotlib.axes.Axes

        Raises
        ------
        InputError
            If a coefficient is not a real number.

        Examples
        --------
        >>> axes = BernsteinBasis(3).from_coefficients([1, 4, -2, 0]).plot()
        """
        for coefficient in self._terms.values():
            if not (coefficient.is_number and coefficient.is_real):
                raise InputError(
                    f"a coefficient is {brief(coefficient)}; a picture needs real numbers, "
                    "so substitute with subs()"
                )
        curve = {
            k / _CURVE_SEGMENTS: float(self(Rational(k, _CURVE_SEGMENTS)))
            for k in range(_CURVE_SEGMENTS + 1)
        }
        return plots.control_polygon(
            list(map(float, self.coefficients())), curve, str(self.parent().variable), ax
        )

    def _summary(self) -> str:
        return f"element of {self._parent!r} with {len(self._terms)} terms"

    def __repr__(self) -> str:
        if self._formula is not None:
            return f"{self._parent!r}({pasteable(_with_named_indices(self._expression))})"
        if self._parent.degree > MAX_TEXT_ITEMS:
            return f"<{self._summary()}>"
        coefficients = ", ".join(map(pasteable, self.coefficients()))
        return f"{self._parent!r}.from_coefficients([{coefficients}])"

    def __str__(self) -> str:
        if self._formula is not None:
            return str(self._displayed())
        degree = self._parent.degree
        variable = self._parent.variable
        terms = self.monomial_coefficients().items()
        return text_combination((c, f"bernstein({degree}, {i}, {variable})") for i, c in terms)

    def _latex(self, printer: Printer) -> str:
        if self._formula is not None:
            return str(printer._print(self._displayed()))
        if len(self._terms) > MAX_LATEX_ITEMS:
            return latex_text(self._summary())
        degree = self._parent.degree
        variable = printer._print(self._parent.variable)
        terms = self.monomial_coefficients().items()
        return latex_combination((c, latex_basis_polynomial(degree, i, variable)) for i, c in terms)

    def _displayed(self) -> Expr:
        """Return a formula as a combination of the basis polynomials."""
        formula = self._as_formula()
        if not formula.terms:
            return S.Zero
        is_sparse = all(
            power == 0
            and piece.degree == formula.degree
            and isinstance(piece.coefficient, KroneckerDelta)
            for power, piece, _ in formula.terms
        )
        if is_sparse:
            return self._expression
        term = formula.coefficient() * bernstein(formula.degree, INDEX, self._parent.variable)
        return _with_named_indices(sum_over(term, INDEX, 0, formula.degree))

    def _pretty(self, printer: Printer) -> Any:
        if self._formula is not None:
            return printer._print(self._displayed())
        degree = self._parent.degree
        variable = self._parent.variable
        terms = [
            Mul(c, bernstein(degree, i, variable, evaluate=False))
            for i, c in self.monomial_coefficients().items()
        ]
        if len(terms) < 2:
            return printer._print(Add(*terms))
        return printer._print_Add(Add(*terms, evaluate=False), order="none")


def _element_of(formula: Formula, variable: Symbol) -> BernsteinElement:
    """Return the element with a formula, or with plain coefficients once all sizes are numbers."""
    basis = BernsteinBasis(formula.degree, variable)
    if not (basis._is_symbolic or formula.conditions or formula.pieces):
        return basis._from_powers(formula.powers)
    refuse_namesakes(variable, *formula.symbols)
    element = BernsteinElement.__new__(BernsteinElement)
    element._parent = basis
    element._formula = formula
    return element


def _with_named_indices(expression: Expr) -> Expr:
    """Give the indices of summation names that nothing else in the expression has."""
    taken = {symbol.name for symbol in expression.atoms(Symbol) if not symbol.is_Dummy}
    names = chain("kjil", (f"j{i}" for i in count(1)))
    unused = (Symbol(name) for name in names if name not in taken)
    bound = expression.atoms(Dummy) - expression.free_symbols
    ordered = sorted(bound, key=lambda j: (j != INDEX, default_sort_key(j)))
    return expression.xreplace(dict(zip(ordered, unused)))


def require_variable(element: BernsteinElement, variable: Symbol) -> None:
    """Refuse a variable other than that of the element's basis."""
    own = element.parent().variable
    if variable != own:
        refuse_namesakes(variable, own)
        raise InputError(
            f"got two different variables, {own} and {variable}; "
            "expected Bernstein bases in the same variable"
        )


def read_coefficient(basis: BernsteinBasis, value: ScalarLike) -> Expr:
    """Return a scalar that is free of the variable of the basis."""
    return basis._read_coefficient(value)


def linear_image(
    element: BernsteinElement,
    rule: Callable[[list[int]], Sequence[int | Fraction]],
    degree: int,
    steps: int = 0,
) -> BernsteinElement:
    """Return the image, in the basis of ``degree``, of an element under a linear map.

    ``rule`` is the map on full lists of integer coefficients, and takes about ``steps`` steps.
    """
    basis = element.parent()
    terms = apply_linear(
        lambda layer: dict(enumerate(rule(kernel.dense(layer, basis.degree)))),
        element._terms,
        steps,
    )
    return BernsteinBasis(degree, basis.variable)._from_terms(terms)


def _in_common_basis(
    f: BernsteinElement, g: BernsteinElement
) -> tuple[BernsteinElement, BernsteinElement]:
    """Return both elements in the larger of their two bases."""
    require_variable(f, g.parent().variable)
    degree = max(f.parent().degree, g.parent().degree)
    return f.elevate(degree), g.elevate(degree)


def _add(f: BernsteinElement, g: BernsteinElement) -> Any:
    if f._formula is None and g._formula is None:
        return add_termwise(*_in_common_basis(f, g))
    require_variable(f, g.parent().variable)
    return f._like(f._as_formula().plus(g._as_formula()))


def _derivative_of_formula(f: BernsteinElement, symbol: Symbol, order: int) -> BernsteinElement:
    formula = f._as_formula()
    budget = Budget("a derivative")
    budget.foresee(order * 100 * STEPS_PER_FACTOR)
    for _ in range(order):
        budget.spend(len(formula.terms) * 300 * STEPS_PER_FACTOR)
        is_by_variable = symbol == f.parent().variable
        formula = formula.derivative() if is_by_variable else formula.derivative_by(symbol)
    return f._like(formula)


def _derivative(f: BernsteinElement, order: int) -> BernsteinElement:
    """Differentiate by the variable: take differences of the coefficients, times the degree."""
    size = f.parent().dimension()
    order = min(order, size)
    require_work("a derivative", 2 * order * size * STEPS_PER_FACTOR)
    for _ in range(order):
        degree = max(f.parent().degree - 1, 0)
        f = linear_image(f, lambda c: [(len(c) - 1) * (b - a) for a, b in pairwise(c)], degree)
    return f


def _derivative_by_parameter(f: BernsteinElement, symbol: Symbol, order: int) -> BernsteinElement:
    """Differentiate each coefficient."""
    budget = Budget("a derivative")
    for _ in range(order):
        if not f:
            break
        budget.spend(10 * STEPS_PER_FACTOR * sum(map(count_ops, f._terms.values())))
        f = f.map_coefficients(lambda coefficient: coefficient.diff(symbol))
    return f


def _rescaled(f: BernsteinElement, point: Expr) -> BernsteinElement:
    """Return ``f(point*x)``, whose ``j``-th forward difference is ``point**j`` times f's."""
    basis = f.parent()
    steps = kernel.difference_steps(basis.degree)
    differences = linear_image(f, forward_differences, basis.degree, steps)
    scaled = BernsteinElement(basis, {j: d * point**j for j, d in differences})
    return linear_image(scaled, from_differences, basis.degree, steps)


conversions.add((BernsteinBasis, BernsteinElement), BernsteinBasis._from_element)
operations["+"].add((BernsteinElement, BernsteinElement), _add)
operations["*"].add((BernsteinElement, BernsteinElement), BernsteinElement._times)
