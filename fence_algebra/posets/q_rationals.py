"""The q-analogue of a rational number, and the signs of its fence."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from sympy import Expr

from .. import symbols
from ..errors import InputError, InputTypeError, brief
from ..kernels.arithmetic.q_rationals import (
    even_continued_fraction,
    q_fraction,
    value_of_continued_fraction,
)
from ..readers import read_integer, read_scalar
from ..readers.aliases import ScalarLike
from ..readers.basic import descends_from
from ..readers.scalars import fraction_in
from ..runtime.limits import require_size
from ..symbolic.coefficients import normalize
from ..symbolic.polynomials import require_substitution, univariate


def _read_rational(value: Any) -> Fraction:
    if descends_from(value, "sage.ContinuedFraction_base"):
        value = value.value()
    if isinstance(value, (list, tuple)):
        if not value:
            raise InputError("the continued fraction is empty; expected at least one term")
        terms = [
            read_integer(term, f"term {place} of the continued fraction", 1 if place > 1 else None)
            for place, term in enumerate(value, 1)
        ]
        return value_of_continued_fraction(terms)
    if isinstance(value, str) and fraction_in(value) is None:
        raise InputTypeError(f"the number is the text {brief(value)}; expected a rational number")
    number = read_scalar(value, "the number")
    if not number.is_Rational:
        raise InputError(f"the number is {brief(value)}; expected a rational number")
    return Fraction(int(number.p), int(number.q))


def signs_of_rational(value: ScalarLike | Sequence[int]) -> str:
    """Return the signs of the fence whose ideals the numerator of a q-rational counts."""
    number = _read_rational(value)
    if number <= 1:
        raise InputError(f"the number is {brief(value)}; a fence needs a rational above 1")
    runs = even_continued_fraction(number)
    require_size(sum(runs) - 1)
    return "".join("-+"[place % 2] * run for place, run in enumerate(runs))[1:-1]


def q_rational(number: ScalarLike | Sequence[int], q: ScalarLike = symbols.q) -> Expr:
    r"""Return the q-analogue :math:`[x]_q` of a rational number.

    It is fixed by :math:`[0] = 0`, :math:`[x + 1] = q[x] + 1` and :math:`[-1/x] = -1/(q[x])`.

    Parameters
    ----------
    number : ScalarLike or list of int
        Any rational number, or its continued fraction.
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
