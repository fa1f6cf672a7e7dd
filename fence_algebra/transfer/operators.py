"""One step of the transfer, on a polynomial or as a linear map between Bernstein bases."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import lcm
from typing import Any

from sympy import Expr, Symbol

from .. import symbols
from ..bernstein import BernsteinBasis, BernsteinElement
from ..bernstein.basis import linear_image, read_coefficient, require_variable
from ..categories import ModuleMorphism
from ..errors import InputTypeError, brief
from ..kernels.arithmetic.bernstein import dense
from ..kernels.records.recurrences import polynomial_step, rank_step
from ..readers import read_scalar, read_symbol
from ..readers.aliases import ScalarLike
from ..runtime.costs import STEPS_PER_FACTOR, division_steps
from ..runtime.limits import require_work
from ..symbolic.coefficients import apply_linear, normalize
from ..symbolic.polynomials import from_power_coefficients, power_coefficients, refuse_namesakes
from .unknowns import has_unknown, step_on_expression, step_on_formula


def _step(
    sign: str, f: ScalarLike | BernsteinElement, weight: ScalarLike, x: Symbol | None
) -> Expr | BernsteinElement:
    if isinstance(f, BernsteinElement):
        refuse_namesakes(read_scalar(weight, "the weight"), *f._known_symbols())
        if x is not None:
            require_variable(f, read_symbol(x))
        return _step_in_basis(sign, f, read_coefficient(f.parent(), weight))
    expression = read_scalar(f, "the polynomial")
    refuse_namesakes(read_scalar(weight, "the weight"), expression)
    constants = BernsteinBasis(0, symbols.x if x is None else x)
    refuse_namesakes(expression, constants.variable)
    on_polynomial = partial(_step_on_polynomial, sign, constants, weight)
    if not has_unknown(expression, constants.variable):
        return on_polynomial(expression)
    factor = read_coefficient(constants, weight)
    return step_on_expression(sign, expression, factor, constants.variable, on_polynomial)


def _step_on_polynomial(
    sign: str, constants: BernsteinBasis, weight: ScalarLike, polynomial: Expr
) -> Expr:
    powers = power_coefficients(polynomial, constants.variable)
    degree = max(powers, default=0)
    # Each term is divided by the scale below, which has fewer than 2 * degree bits.
    steps_per_term = 4 * STEPS_PER_FACTOR + division_steps(2 * degree, 2 * degree)
    steps = len(powers) * steps_per_term + degree**2 // 100
    require_work(f"a step on a polynomial of degree {brief(degree)}", steps)
    # Integration divides by 1..degree + 1, so this scale keeps the kernel in integers.
    scale = lcm(*range(1, degree + 2))

    # Part 0 is the term without a record, and part 1 the integral that the weight multiplies.
    def part(index: int) -> Expr:
        image = apply_linear(
            lambda a: dict(enumerate(polynomial_step(sign, dense(a, degree), scale)[index])), powers
        )
        return from_power_coefficients(image, constants.variable) / scale

    return normalize(part(0) + read_coefficient(constants, weight) * part(1))


def _step_in_basis(sign: str, f: BernsteinElement, weight: Expr) -> Any:
    if f._formula is not None:
        return f._like(step_on_formula(sign, f._formula, weight))
    size = f.parent().dimension()

    # Part 0 is the term without a record, and part 1 the integral that the weight multiplies.
    def part(index: int) -> BernsteinElement:
        return linear_image(
            f, lambda c: [Fraction(a, size) for a in rank_step(sign, c)[index]], size
        )

    return part(0) + part(1) * weight


def plus_step(
    f: ScalarLike | BernsteinElement, weight: ScalarLike = symbols.m, x: Symbol | None = None
) -> Expr | BernsteinElement:
    r"""Return :math:`x f(x) + \text{weight} \int_x^1 f(u)\,du`.

    On a threshold polynomial, this puts a ``+`` at the front of the scan word.

    Parameters
    ----------
    f : Expr or BernsteinElement
        A polynomial, an element of any degree, or an expression with an unknown function of the
        variable or with :class:`~fence_algebra.bernstein.bernstein` at symbolic indices.
    weight : scalar
        The weight of a record, free of the variable.
    x : Symbol, optional
        The variable. The default is that of a Bernstein element, and otherwise ``x``.

    Returns
    -------
    Expr or BernsteinElement
        A polynomial gives an expanded polynomial. ``bernstein``, and a ``Sum`` over a whole basis,
        give a ``Sum`` of basis polynomials; other unknowns give an ``Integral``. An element gives
        an element one degree higher, but a symbolic degree ``weight - 1`` is kept.

    Raises
    ------
    InputError
        If ``f`` is none of these, or the weight contains the variable.

    See Also
    --------
    minus_step, threshold_polynomial

    References
    ----------
    [Huang2026]_, Definition 3.3 and Lemma 3.4.

    Examples
    --------
    >>> plus_step(1)
    -m*x + m + x
    >>> plus_step(BernsteinBasis(2)[1], 3).reduce().coefficients()
    (1, 1, 0)
    >>> from sympy import Function
    >>> from sympy.abc import k
    >>> plus_step(Function("f")(x))
    m*Integral(f(_u), (_u, x, 1)) + x*f(x)
    >>> f = BernsteinBasis(m - 1).from_coefficient(Function("C")(k + 1), k)
    >>> plus_step(f, m).coefficient(k - 1)
    Sum(C(_j), (_j, k, m))
    """
    return _step("+", f, weight, x)


def minus_step(
    f: ScalarLike | BernsteinElement, weight: ScalarLike = symbols.m, x: Symbol | None = None
) -> Expr | BernsteinElement:
    r"""Return :math:`(1 - x) f(x) + \text{weight} \int_0^x f(u)\,du`.

    On a threshold polynomial, this puts a ``-`` at the front of the scan word.

    Parameters
    ----------
    f : Expr or BernsteinElement
        A polynomial, an element of any degree, or an expression with an unknown function of the
        variable or with :class:`~fence_algebra.bernstein.bernstein` at symbolic indices.
    weight : scalar
        The weight of a record, free of the variable.
    x : Symbol, optional
        The variable. The default is that of a Bernstein element, and otherwise ``x``.

    Returns
    -------
    Expr or BernsteinElement
        A polynomial gives an expanded polynomial. ``bernstein``, and a ``Sum`` over a whole basis,
        give a ``Sum`` of basis polynomials; other unknowns give an ``Integral``. An element gives
        an element one degree higher, but a symbolic degree ``weight - 1`` is kept.

    Raises
    ------
    InputError
        If ``f`` is none of these, or the weight contains the variable.

    See Also
    --------
    plus_step, threshold_polynomial

    References
    ----------
    [Huang2026]_, Definition 3.3 and Lemma 3.4.

    Examples
    --------
    >>> minus_step(1, q)
    q*x - x + 1
    >>> from sympy.abc import l
    >>> from fence_algebra.bernstein import bernstein
    >>> minus_step(bernstein(m - 1, l - 1, x), m)
    Piecewise((Sum(bernstein(m - 1, _k - 1, x), (_k, l, m)), l >= 1), (0, True))
    """
    return _step("-", f, weight, x)


def _step_on_basis(
    step: Callable[..., Any], basis: BernsteinBasis, weight: Expr, index: int
) -> Any:
    # Pickles of the step maps name this function. A lambda would be stored as bytecode, which
    # another version of Python cannot run.
    return step(basis[index], weight)


def _step_map(
    step: Callable[..., Any], basis: BernsteinBasis, weight: ScalarLike
) -> ModuleMorphism:
    if not isinstance(basis, BernsteinBasis):
        raise InputTypeError(f"the basis is {brief(basis)}; expected a BernsteinBasis")
    basis._require_number("a linear map")
    factor = read_coefficient(basis, weight)
    higher = BernsteinBasis(basis.degree + 1, basis.variable)
    return basis.module_morphism(partial(_step_on_basis, step, basis, factor), higher)


def plus_step_map(basis: BernsteinBasis, weight: ScalarLike = symbols.m) -> ModuleMorphism:
    """Return :func:`plus_step` as a linear map into the basis of the next degree.

    Parameters
    ----------
    basis : BernsteinBasis
        The domain.
    weight : ScalarLike
        The weight of a record.

    Returns
    -------
    ModuleMorphism

    References
    ----------
    [Huang2026]_, Lemma 3.4.

    Examples
    --------
    >>> plus_step_map(BernsteinBasis(0)).matrix().T
    Matrix([[m, 1]])
    """
    return _step_map(plus_step, basis, weight)


def minus_step_map(basis: BernsteinBasis, weight: ScalarLike = symbols.m) -> ModuleMorphism:
    """Return :func:`minus_step` as a linear map into the basis of the next degree.

    Parameters
    ----------
    basis : BernsteinBasis
        The domain.
    weight : ScalarLike
        The weight of a record.

    Returns
    -------
    ModuleMorphism

    References
    ----------
    [Huang2026]_, Lemma 3.4.

    Examples
    --------
    >>> minus_step_map(BernsteinBasis(0)).matrix().T
    Matrix([[1, m]])
    """
    return _step_map(minus_step, basis, weight)
