"""The q-order polynomial, q-rationals, and the fence of a rational number."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from sympy import Expr

from .. import symbols
from ..errors import InputError, InputTypeError, brief
from ..kernels.arithmetic.q_rationals import even_continued_fraction, q_fraction
from ..kernels.posets.q_counts import counts_by_total
from ..readers import read_flag, read_integer, read_scalar
from ..readers.advice import fraction_in
from ..readers.aliases import IntegerLike, ScalarLike
from ..runtime.costs import posets as costs
from ..runtime.limits import require_size, require_work
from ..symbolic.expressions import require_substitution, univariate
from ..symbolic.normal_form import normalize
from .counting import constant

if TYPE_CHECKING:
    from .poset import Poset


def q_order_polynomial(
    self: Poset, m: IntegerLike, q: ScalarLike = symbols.q, *, polys: bool = False
) -> Expr:
    r"""Return the sum of :math:`q^{\sum_a (f(a) - 1)}` over the order-preserving maps to ``1..m``.

    It is the principal specialization, in ``m`` variables, of :meth:`p_partition_enumerator`. It
    takes polynomial time on fences, cycles, forests and other narrow posets. The empty poset
    gives 1.

    Parameters
    ----------
    m : int
        The number of values, at least 0.
    q : ScalarLike
        The variable, or a value for it.
    polys : bool
        Return a ``Poly`` over ``QQ``.

    Returns
    -------
    expression or Poly

    See Also
    --------
    order_polynomial, rank_polynomial

    Examples
    --------
    >>> FencePoset("+").q_order_polynomial(3)
    q**4 + q**3 + 2*q**2 + q + 1
    """
    m = read_integer(m, "m", 0)
    point = read_scalar(q, "q")
    as_poly = read_flag(polys, "polys")
    if point == 1 or m <= 1 or not self._size:
        return constant(
            int(self.order_polynomial(m)), as_poly, point if point.is_Symbol else symbols.q
        )
    if point == 0:
        return constant(1, as_poly, symbols.q)
    degree = self._size * (m - 1)
    require_work(f"a polynomial of degree {brief(degree)}", costs.written_polynomial(degree))
    require_substitution([point], [degree], self._size)
    counts = counts_by_total(self._hasse, m, self._counter.count_maps(m))
    return univariate(counts, point, polys=as_poly, default=symbols.q)


def _read_rational(value: ScalarLike) -> Fraction:
    if isinstance(value, str) and fraction_in(value) is None:
        raise InputTypeError(f"the number is the text {brief(value)}; expected a rational number")
    number = read_scalar(value, "the number")
    if not number.is_Rational:
        raise InputError(f"the number is {brief(value)}; expected a rational number")
    return Fraction(int(number.p), int(number.q))


def signs_of_rational(value: ScalarLike) -> str:
    """Return the signs of the fence whose ideals the numerator of a q-rational counts."""
    number = _read_rational(value)
    if number <= 1:
        raise InputError(f"the number is {brief(value)}; a fence needs a rational above 1")
    runs = even_continued_fraction(number)
    require_size(sum(runs) - 1)
    return "".join("-+"[place % 2] * run for place, run in enumerate(runs))[1:-1]


def q_rational(number: ScalarLike, q: ScalarLike = symbols.q) -> Expr:
    r"""Return the q-analogue :math:`[x]_q` of a rational number.

    It is fixed by :math:`[0] = 0`, :math:`[x + 1] = q[x] + 1` and :math:`[-1/x] = -1/(q[x])`.

    Parameters
    ----------
    number : ScalarLike
        Any rational number.
    q : ScalarLike
        The variable, or a value for it.

    Returns
    -------
    expression
        For a symbol, a quotient of two expanded polynomials in lowest terms.

    Raises
    ------
    InputError
        If ``q`` is a pole.

    See Also
    --------
    FencePoset.from_rational

    References
    ----------
    [MorierGenoudOvsienko2020]_

    Examples
    --------
    >>> q_rational(Rational(5, 3))
    (q**3 + 2*q**2 + q + 1)/(q**2 + q + 1)
    >>> q_rational(-2)
    (-q - 1)/q**2
    """
    rational = _read_rational(number)
    point = read_scalar(q, "q")
    if point == 1:
        return read_scalar(rational)
    parts = q_fraction(rational)
    # Both parts are substituted, and their quotient is then reduced.
    require_substitution([point], [len(parts[0]) - 1], 0, results=2 * len(parts))
    above, below = (univariate(part, point) for part in parts)
    if below == 0:
        raise InputError(f"q = {brief(point)} is a pole of the q-analogue of {brief(number)}")
    return above / below if point.is_Symbol else normalize(above / below)
