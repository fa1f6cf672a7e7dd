"""The transfer along a path, with one weight for all records."""

from __future__ import annotations

from math import factorial

from sympy import Expr, ImmutableMatrix

from .. import symbols
from ..bernstein import kappa_matrix
from ..kernels.posets.counters import PathCounter
from ..kernels.posets.vectors import push_values
from ..kernels.records import recurrences
from ..readers import read_flag, read_integer, read_scalar, read_signs
from ..readers.aliases import IntegerLike, ScalarLike, SignsLike
from ..runtime.costs import transfer as costs
from ..runtime.limits import require_work
from .weights import Weights


def read_weights(
    word: SignsLike, p: ScalarLike, q: ScalarLike, names: str = "pq"
) -> tuple[str, Weights]:
    """Read a scan word and its two weights, which errors call by the letters of ``names``."""
    scan_word = read_signs(word)
    p, q = map(read_scalar, (p, q), names)
    return scan_word, Weights(scan_word, p, q)


def weighted_polynomial(scan_word: str, weights: Weights, x: ScalarLike, polys: bool) -> Expr:
    """Return the threshold polynomial with these weights."""
    x = read_scalar(x, "x")
    polys = read_flag(polys, "polys")
    weights.require(passes=1, outputs=0 if polys else len(scan_word) + 1)
    records, _ = weights.lift()
    powers = recurrences.threshold_powers(scan_word, records)
    return weights.polynomial(powers, x, factorial(len(scan_word)), polys)


def weighted_vector(scan_word: str, weights: Weights) -> tuple[int | Expr, ...]:
    """Return the rank vector with these weights."""
    weights.require(passes=1, outputs=len(scan_word) + 1)
    records, _ = weights.lift()
    return weights.vector(recurrences.rank_sums(scan_word, records))


def endpoint_counts(word: SignsLike, m: IntegerLike) -> tuple[int, ...]:
    r"""Return :math:`C_w^{(m)}(1), \dots, C_w^{(m)}(m)`.

    They count the sequences in ``1..m``, by their first entry, that rise weakly at each ``+``
    and fall weakly at each ``-``.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    m : int
        The number of values, at least 0.

    Returns
    -------
    tuple of int
        ``m`` counts, whose sum is the order polynomial of the fence at ``m``. For the empty word
        all are 1.

    See Also
    --------
    finite_transfer, threshold_polynomial

    References
    ----------
    [Huang2026]_, Definition 3.1 and Lemma 3.2.

    Examples
    --------
    >>> endpoint_counts("+-", 3)
    (6, 5, 3)
    """
    scan_word = read_signs(word)
    m = read_integer(m, "m", 0)
    steps = costs.endpoint_counts(PathCounter(scan_word).direct_steps(m))
    require_work("the endpoint counts", steps, costs.endpoint_counts_bytes(len(scan_word), m))
    return tuple(push_values(scan_word[::-1], [1] * m))


def threshold_polynomial(
    word: SignsLike, m: ScalarLike = symbols.m, x: ScalarLike = symbols.x, *, polys: bool = False
) -> Expr:
    """Return :math:`H_w^{(m)}(x)`.

    It is the mean of ``m`` to the number of records, when uniform values of ``[0, 1]`` are
    scanned with the signs of ``word`` from the threshold ``x``.

    A value is a record if it is above the threshold at ``+``, or below it at ``-``, and then
    becomes the threshold. The starting threshold is not counted.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    m : scalar
        The weight of a record.
    x : scalar
        The variable, or a value for it.
    polys : bool
        Return a ``Poly``.

    Returns
    -------
    Expr or Poly
        Its degree in ``x`` is at most ``len(word)``. The empty word gives 1.

    See Also
    --------
    plus_step, minus_step, rank_vector

    References
    ----------
    [Huang2026]_, Definition 3.3 and Lemma 3.5.

    Examples
    --------
    >>> threshold_polynomial("+")
    -m*x + m + x
    """
    return weighted_polynomial(*read_weights(word, m, m, names="mm"), x, polys)


def rank_vector(word: SignsLike, m: ScalarLike = symbols.m) -> tuple[int | Expr, ...]:
    r"""Return :math:`D_w^{(m)}(1), \dots, D_w^{(m)}(r + 1)`, for a word of ``r`` signs.

    Entry ``k`` sums ``m`` to the number of records over the orders in which the other values of
    ``1..r + 1`` can be scanned from the threshold ``k``. The first record, which is the starting
    threshold, has no weight: the sum of ``m`` to the number of all records, over all permutations,
    is ``m`` times the sum of the entries.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    m : scalar
        The weight of a record.

    Returns
    -------
    tuple
        ``len(word) + 1`` entries, which are ``int`` if all weights are integers. The empty word
        gives ``(1,)``.

    See Also
    --------
    directional_rank_vector, finite_transfer, threshold_polynomial

    References
    ----------
    [Huang2026]_, Definition 5.1 and Lemma 5.2.

    Examples
    --------
    >>> rank_vector("+-")
    (m**2 + m, m**2 + 1, 2*m)
    """
    return weighted_vector(*read_weights(word, m, m, names="mm"))


def finite_transfer(word: SignsLike, m: IntegerLike) -> tuple[int, ...]:
    """Return the kernel κ applied to the endpoint counts, for ``m <= len(word) + 1``.

    This is the :func:`rank_vector`.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    m : int
        From 1 to ``len(word) + 1``.

    Returns
    -------
    tuple of int
        ``len(word) + 1`` entries. The first record, which is the starting threshold, has no weight.

    Raises
    ------
    InputError
        If ``m`` is out of range.

    See Also
    --------
    endpoint_counts, diagonal_transfer, fence_algebra.bernstein.kappa_matrix

    References
    ----------
    [Huang2026]_, Theorem 5.8.

    Examples
    --------
    >>> finite_transfer("+-", 2), rank_vector("+-", 2)
    ((6, 5, 4), (6, 5, 4))
    """
    scan_word = read_signs(word)
    kernel = kappa_matrix(len(scan_word), m)
    return tuple(map(int, kernel * ImmutableMatrix(endpoint_counts(scan_word, m))))


def diagonal_transfer(word: SignsLike) -> tuple[int, ...]:
    """Return ``(m - 1)!`` times the endpoint counts, for ``m = len(word) + 1``.

    This is the :func:`rank_vector` at that ``m``.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.

    Returns
    -------
    tuple of int
        ``m`` entries; ``(1,)`` for the empty word. The first record, which is the starting
        threshold, has no weight.

    See Also
    --------
    finite_transfer

    References
    ----------
    [Huang2026]_, Corollary 5.9.

    Examples
    --------
    >>> diagonal_transfer("+-")
    (12, 10, 6)
    """
    scan_word = read_signs(word)
    counts = endpoint_counts(scan_word, len(scan_word) + 1)
    scale = factorial(len(scan_word))
    return tuple(scale * count for count in counts)
