"""The methods that sum a weight of the records over all permutations."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import factorial
from typing import TYPE_CHECKING, Any

from sympy import Expr, Integer

from .. import symbols
from ..drawing import plots
from ..qsym import QSymElement
from ..readers import (
    read_choice,
    read_flag,
    read_integer,
    read_scalar,
)
from ..readers.aliases import (
    ScalarLike,
)
from ..readers.scalars import read_variables
from ..runtime.costs import records as costs
from ..runtime.limits import require_work
from ..symbolic.expressions import require_substitution, univariate
from ..symbolic.namesakes import refuse_namesakes
from ..transfer.weights import Weights, read_marks
from . import lift
from .counting import constant, count_maps

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .by_signs import PosetBySigns


def counts_from(self: PosetBySigns, total: Callable[[Weights], Any]) -> list[int]:
    """Count the permutations by their records, with a function that sums their weights."""
    weights = Weights(self._signs, symbols.t, symbols.t)
    terms = weights.terms(total(weights))
    return [0, *(terms.get((power,), 0) for power in range(self._size))]


def record_polynomial(
    self: PosetBySigns, t: ScalarLike = symbols.t, *, polys: bool = False, algorithm: str = "auto"
) -> Expr:
    r"""Return the sum of ``t**record_number(pi)`` over all permutations of ``1..n``.

    Parameters
    ----------
    t : symbol, expression or number
        The variable, or a value for it.
    polys : bool
        Return a SymPy ``Poly`` instead of an expression.
    algorithm : str
        ``"auto"`` uses the theorem that the sum is :math:`n!\,\Omega(P; t)`. The others do not:
        ``"enumerate"`` goes through the permutations, ``"integral"`` integrates over the threshold,
        and ``"rank_vector"``, for fences only, follows the threshold's rank.

    Returns
    -------
    sympy.Expr or sympy.Poly

    Raises
    ------
    LimitError
        If the job is out of reach.

    See Also
    --------
    records, order_polynomial, directional_polynomial

    References
    ----------
    [Huang2026]_, Theorem 1.1 (fences) and Theorem 4.3 (circular fences).

    Examples
    --------
    >>> FencePoset("+-+-").record_polynomial(algorithm="enumerate")
    16*t**5 + 40*t**4 + 40*t**3 + 20*t**2 + 4*t
    """
    t = read_scalar(t, "t")
    polys = read_flag(polys, "polys")
    compute = read_choice(algorithm, self._record_algorithms())
    if t.is_Integer and algorithm == "auto":
        return constant(_weigh_records(self, t), polys)
    require_substitution([t], [self._size], self._size)
    return univariate(compute(), t, polys=polys)


def _weigh_records(self: PosetBySigns, m: Integer) -> int:
    size = self._size
    if m:
        require_work(f"the factorial of {size}", costs.factorial_and_product(size))
    maps = count_maps(self, m)
    return maps and factorial(size) * maps


def require_values(self: PosetBySigns, *degrees: tuple[Expr, int]) -> None:
    """Refuse to substitute values whose powers, up to the given degrees, are too large."""
    # Rational values only change the coefficients, so they add no terms to the result.
    totals: dict[Expr, int] = {}
    for value, degree in degrees:
        if not value.is_Rational:
            totals[value] = totals.get(value, 0) + degree
    require_substitution(list(totals), list(totals.values()), self._size)


def _weighted_sum(
    self: PosetBySigns, p: ScalarLike, q: ScalarLike, marks: Sequence[Expr], polys: bool
) -> Expr:
    p = read_scalar(p, "p")
    q = read_scalar(q, "q")
    weights = Weights(self._signs, p, q, marks)
    polys = read_flag(polys, "polys")
    require_values(self, (p, self._signs.count("+")), (q, self._signs.count("-")))
    return weights.expression(self._integral(weights), polys)


def directional_polynomial(
    self: PosetBySigns, p: ScalarLike = symbols.p, q: ScalarLike = symbols.q, *, polys: bool = False
) -> Expr:
    """Return the sum over all permutations of ``p**plus * q**minus``, in polynomial time.

    Here ``plus, minus`` are the :meth:`record_directions`. The first record has no weight, so a
    fence with one element gives 1.

    Parameters
    ----------
    p, q : symbol, expression or number
        The weights of a record at a ``+`` and at a ``-``, after the first.
    polys : bool
        Return a SymPy ``Poly`` instead of an expression.

    Returns
    -------
    sympy.Expr or sympy.Poly

    See Also
    --------
    record_directions, record_polynomial, record_set_polynomial

    References
    ----------
    [Huang2026]_, Theorem 7.1 (fences).

    Examples
    --------
    >>> FencePoset("+-").directional_polynomial()
    2*p*q + 2*p + q + 1
    """
    return _weighted_sum(self, p, q, (), polys)


def record_set_polynomial(
    self: PosetBySigns,
    p: ScalarLike = symbols.p,
    q: ScalarLike = symbols.q,
    y: Iterable[ScalarLike] | None = None,
    *,
    polys: bool = False,
) -> Expr:
    """Return :meth:`directional_polynomial` with a factor ``y[i - 1]`` for each record ``i``.

    The first record has its factor too. With the default ``y``, a fence has ``2**(n - 1)`` terms.

    Parameters
    ----------
    p, q : symbol, expression or number
        The weights of a record at a ``+`` and at a ``-``, after the first.
    y : sequence, optional
        One weight for each of the ``n`` positions; by default the symbols ``y1, y2, ...``.
    polys : bool
        Return a SymPy ``Poly`` instead of an expression.

    Returns
    -------
    sympy.Expr or sympy.Poly

    Raises
    ------
    LimitError
        If there would be too many terms.

    See Also
    --------
    directional_polynomial, qsym_lift

    References
    ----------
    [Huang2026]_, Theorem 7.5 (fences).

    Examples
    --------
    >>> FencePoset("+").record_set_polynomial()
    p*y1*y2 + y2
    """
    return _weighted_sum(self, p, q, read_marks(y, "y", self._size), polys)


def qsym_lift(
    self: PosetBySigns,
    k: int | None = None,
    *,
    y: Iterable[ScalarLike] | None = None,
    u: ScalarLike = symbols.u,
    v: ScalarLike = symbols.v,
    algorithm: str = "auto",
) -> QSymElement:
    """Return the sum over permutations of F at the descents of the inverse, weighted.

    F is the fundamental basis. Each record ``i`` after the first weighs ``y[i - 1]`` times ``u`` at
    a ``+`` or ``v`` at a ``-``.

    Parameters
    ----------
    k : int, optional
        Count only the permutations whose first record has this value, one of ``1..n``.
    y : sequence, optional
        One weight for each of the ``n`` positions; by default the symbols ``y1, y2, ...``.
    u, v : symbol, expression or number
        The weights of a record at a ``+`` and at a ``-``, after the first.
    algorithm : str
        ``"record_sets"``, which ``"auto"`` takes, adds up the enumerators of the record posets;
        ``"enumerate"`` goes through the permutations.

    Returns
    -------
    QSymElement
        In the fundamental basis.

    Raises
    ------
    LimitError
        If there would be too many terms.

    See Also
    --------
    record_set_polynomial, RecordPoset.pointed_enumerator

    References
    ----------
    [Huang2026]_, Corollary 7.6 (fences).

    Examples
    --------
    >>> FencePoset("+").qsym_lift()
    u*y1*F[1, 1] + F[2]
    """
    size = self._size
    signs = self._signs
    k = None if k is None else read_integer(k, "k", 1, size)
    compute = read_choice(algorithm, lift.LIFT_ALGORITHMS)
    by_sign = {"+": read_scalar(u, "u"), "-": read_scalar(v, "v")}
    lift.require_lift(size)
    marks = read_variables(y, "y", size)
    refuse_namesakes(*by_sign.values(), *marks)
    weights = [mark * by_sign[sign] for mark, sign in zip(marks, signs)]
    return lift.weigh(compute(signs, self._cyclic, k), weights)


def plot_record_distribution(self: PosetBySigns, ax: Axes | None = None) -> Axes:
    """Draw the share of the permutations for each number of records.

    Parameters
    ----------
    ax : matplotlib.axes.Axes, optional
        The axes to draw on; new ones by default.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    See Also
    --------
    record_polynomial, plot_records
    """
    return plots.distribution(self._counter.polynomial[1:], ax)
