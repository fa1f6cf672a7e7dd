"""One step of the transfer, on any polynomial."""

from __future__ import annotations

from fractions import Fraction
from math import lcm
from typing import Any

from sympy import Expr

from .. import symbols
from ..bernstein import BernsteinBasis, BernsteinElement
from ..errors import brief
from ..kernels.bernstein.sparse import dense
from ..kernels.records.recurrences import polynomial_step, rank_step
from ..readers import read_scalar, read_symbol
from ..runtime.costs.arithmetic import STEPS_PER_FACTOR, division_steps
from ..runtime.limits import require_work
from ..symbolic.coefficients import apply_linear
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from ..symbolic.powers import from_power_coefficients, power_coefficients


def _step(sign: str, f: Any, weight: Any, x: Any) -> Any:
    operand = (
        f._terms.values() if isinstance(f, BernsteinElement) else [read_scalar(f, "the polynomial")]
    )
    refuse_namesakes(read_scalar(weight, "the weight"), *operand)
    if isinstance(f, BernsteinElement):
        if x is not None:
            f._require_variable(read_symbol(x))
        return _step_in_basis(sign, f, f.parent()._read_coefficient(weight))
    constants = BernsteinBasis(0, symbols.x if x is None else x)
    powers = power_coefficients(read_scalar(f, "the polynomial"), constants.variable)
    degree = max(powers, default=0)
    # The least common multiple of 1..degree has about 1.5 bits for each number.
    each = 4 * STEPS_PER_FACTOR + division_steps(2 * degree, 2 * degree)
    require_work(
        f"a step on a polynomial of degree {brief(degree)}", len(powers) * each + degree**2 // 100
    )
    scale = lcm(*range(1, degree + 2))

    def part(index: int) -> Expr:
        image = apply_linear(
            lambda a: dict(enumerate(polynomial_step(sign, dense(a, degree), scale)[index])), powers
        )
        return from_power_coefficients(image, constants.variable) / scale

    return normalize(part(0) + constants._read_coefficient(weight) * part(1))


def _step_in_basis(sign: str, f: BernsteinElement, weight: Expr) -> Any:
    size = f.parent().dimension()

    def part(index: int) -> BernsteinElement:
        return f._linear(lambda c: [Fraction(a, size) for a in rank_step(sign, c)[index]], size)

    return part(0) + part(1) * weight


def plus_step(f: Any, weight: Any = symbols.m, x: Any = None) -> Any:
    r"""Return :math:`x f(x) + \text{weight} \int_x^1 f(u)\,du`.

    A polynomial, in ``x`` unless another variable is given, yields an expanded polynomial.
    A Bernstein element yields an element one degree higher.

    Examples
    --------
    >>> plus_step(1)
    -m*x + m + x
    >>> plus_step(BernsteinBasis(2)[1], 3).reduce().coefficients()
    (1, 1, 0)
    """
    return _step("+", f, weight, x)


def minus_step(f: Any, weight: Any = symbols.m, x: Any = None) -> Any:
    r"""Return :math:`(1 - x) f(x) + \text{weight} \int_0^x f(u)\,du`; see :func:`plus_step`.

    Examples
    --------
    >>> minus_step(1, q)
    q*x - x + 1
    """
    return _step("-", f, weight, x)
