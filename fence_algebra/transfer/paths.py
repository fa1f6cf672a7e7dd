"""The transfer along a path: endpoint counts, threshold polynomials and rank vectors."""

from __future__ import annotations

from collections.abc import Iterable
from math import factorial

from sympy import Expr, ImmutableMatrix

from .. import symbols
from ..bernstein import kappa_matrix
from ..bernstein.functions import IndexLike, read_index_expression
from ..errors import InputError, InputTypeError, brief
from ..kernels.posets import endpoints
from ..kernels.posets.algorithms import PathCounter
from ..kernels.posets.vectors import push_values
from ..readers import read_flag, read_integer, read_scalar, read_signs
from ..readers.aliases import IntegerLike, ScalarLike, SignsLike
from ..readers.marks import spread_mark
from ..runtime.costs import STEPS_PER_FACTOR, integer_bytes
from ..runtime.limits import require_work
from ..symbolic.polynomials import multivariate, refuse_namesakes, require_substitution, univariate
from .weights import Weights, read_marks


def endpoint_count(
    word: SignsLike, k: ScalarLike, m: ScalarLike = symbols.m, *, polys: bool = False
) -> Expr:
    r"""Return :math:`C_w^{(m)}(k)`, a polynomial in ``k`` and ``m``.

    For integers :math:`1 \le k \le m`, it counts the sequences in ``1..m`` that start with ``k``,
    rise weakly at each ``+`` and fall weakly at each ``-``. Its other values are no counts.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    k : int or Expr
        The first entry, from 1 to ``m``.
    m : int or Expr
        The number of values, at least 1.
    polys : bool
        Return a ``Poly``.

    Returns
    -------
    Expr or Poly
        Its total degree is ``len(word)``. The empty word gives 1.

    Raises
    ------
    InputError
        If ``k`` or ``m`` is known to be out of range, or to be no integer.

    See Also
    --------
    endpoint_counts, threshold_polynomial

    References
    ----------
    [Huang2026]_, Definition 3.1 and Lemma 3.2.

    Examples
    --------
    >>> from sympy.abc import k
    >>> endpoint_count("+-", k, m).factor()
    -(k + m)*(k - m - 1)/2
    >>> endpoint_count("+-", 2, 3)
    5
    """
    scan_word = read_signs(word)
    k, m = read_index_expression(k, "k"), read_index_expression(m, "m")
    polys = read_flag(polys, "polys")
    refuse_namesakes(k, m)
    if any(margin.is_negative for margin in (k - 1, m - k, m - 1)):
        raise InputError(f"k is {brief(k)} and m is {brief(m)}; expected 1 <= k <= m")
    length = len(scan_word)
    job = "the endpoint count"
    if k.is_Integer and m.is_Integer:
        require_work(job, endpoints.differences_steps(length, int(m), min(int(m), length + 1)))
        return univariate([endpoints.count_at(scan_word, int(k), int(m))], k, 1, polys, symbols.m)
    if m.is_Integer:
        require_work(job, endpoints.powers_of_k_steps(length, int(m)))
        return univariate(endpoints.powers_of_k(scan_word, int(m)), k, factorial(length), polys)
    require_work(job, endpoints.interpolation_steps(length))
    return multivariate(endpoints.powers_of_k_and_m(scan_word), (k, m), factorial(length), polys)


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
    endpoint_count, finite_transfer, threshold_polynomial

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
    steps = 2 * PathCounter(scan_word).direct_steps(m)
    # Two lists of m counts are alive at once, and a count is at most m**len(scan_word).
    memory = 2 * m * integer_bytes(len(scan_word) * m.bit_length())
    require_work("the endpoint counts", steps, memory)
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
    scan_word, m = read_signs(word), read_scalar(m, "m")
    return Weights(scan_word, m, m).threshold_polynomial(x, polys)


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
    scan_word, m = read_signs(word), read_scalar(m, "m")
    return Weights(scan_word, m, m).rank_vector()


def finite_transfer(word: SignsLike, m: IndexLike) -> tuple[int | Expr, ...]:
    """Return the kernel κ applied to the endpoint counts, for ``m <= len(word) + 1``.

    This is the :func:`rank_vector`.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    m : int or Expr
        From 1 to ``len(word) + 1``, or a symbolic expression that stands for such an integer.

    Returns
    -------
    tuple
        ``len(word) + 1`` entries: ``int``, or polynomials in a symbolic ``m``. The first record,
        which is the starting threshold, has no weight.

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
    >>> finite_transfer("+-", m)
    (m**2 + m, m**2 + 1, 2*m)
    """
    scan_word = read_signs(word)
    if _is_symbolic(m):
        return _symbolic_finite_transfer(scan_word, read_index_expression(m, "m"))
    kernel = kappa_matrix(len(scan_word), m)
    return tuple(map(int, kernel * ImmutableMatrix(endpoint_counts(scan_word, m))))


def _is_symbolic(value: IndexLike) -> bool:
    """Return whether a value is a scalar with symbols; any other is read as an integer."""
    try:
        return bool(read_scalar(value).free_symbols)
    except (InputError, InputTypeError):
        return False


def _symbolic_finite_transfer(scan_word: str, m: Expr) -> tuple[Expr, ...]:
    length = len(scan_word)
    size = length + 1
    if (m - 1).is_negative or (size - m).is_negative:
        raise InputError(f"m is {brief(m)}, out of range; expected an integer in 1..{size}")
    writing = 3 * size**2 * STEPS_PER_FACTOR
    require_work("the finite transfer", endpoints.interpolation_steps(length) + writing)
    require_substitution([m], [length], size, size)
    scale = factorial(length)
    return tuple(univariate(entry, m, scale) for entry in endpoints.elevated_counts(scan_word))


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


def directional_threshold_polynomial(
    word: SignsLike,
    p: ScalarLike = symbols.p,
    q: ScalarLike = symbols.q,
    x: ScalarLike = symbols.x,
    *,
    polys: bool = False,
) -> Expr:
    """Return :math:`K_w^{(p,q)}(x)`: a record weighs ``p`` at ``+`` and ``q`` at ``-``.

    It is the mean product of the weights of the records in the scan of
    :func:`threshold_polynomial`.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    p, q : scalar
        The weights of a record at ``+`` and at ``-``.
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
    threshold_polynomial, directional_rank_vector

    References
    ----------
    [Huang2026]_, Theorem 7.1.

    Examples
    --------
    >>> directional_threshold_polynomial("-")
    q*x - x + 1
    """
    weights = Weights(read_signs(word), read_scalar(p, "p"), read_scalar(q, "q"))
    return weights.threshold_polynomial(x, polys)


def directional_rank_vector(
    word: SignsLike, p: ScalarLike = symbols.p, q: ScalarLike = symbols.q
) -> tuple[int | Expr, ...]:
    """Return :math:`R_w^{(p,q)}(k)` for each ``k``: the rank vector with ``p`` and ``q``.

    Entry ``k`` sums the product of the weights of the records over the scans of :func:`rank_vector`
    from the threshold ``k``. The first record, which is the starting threshold, has no weight.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    p, q : scalar
        The weights of a record at ``+`` and at ``-``.

    Returns
    -------
    tuple
        ``len(word) + 1`` entries, which are ``int`` if all weights are integers. The empty word
        gives ``(1,)``.

    See Also
    --------
    rank_vector, marked_rank_vector

    References
    ----------
    [Huang2026]_, Theorem 7.1.

    Examples
    --------
    >>> directional_rank_vector("+-")
    (p*q + p, p*q + 1, 2*q)
    """
    weights = Weights(read_signs(word), read_scalar(p, "p"), read_scalar(q, "q"))
    return weights.rank_vector()


def _marked_weights(
    word: SignsLike, p: ScalarLike, q: ScalarLike, z: Iterable[ScalarLike] | ScalarLike | None
) -> Weights:
    scan_word = read_signs(word)
    p, q = map(read_scalar, (p, q), "pq")
    marks = spread_mark(z, "z", len(scan_word))
    return Weights(scan_word, p, q, read_marks(marks, "z", len(scan_word)))


def marked_threshold_polynomial(
    word: SignsLike,
    p: ScalarLike = symbols.p,
    q: ScalarLike = symbols.q,
    x: ScalarLike = symbols.x,
    z: Iterable[ScalarLike] | ScalarLike | None = None,
    *,
    polys: bool = False,
) -> Expr:
    r"""Return :math:`\mathscr K_w^{(p,q)}(x; z)`, in which each time of the scan has a mark.

    It is :func:`directional_threshold_polynomial` with the weight of a record at time ``j``
    multiplied by ``z[j - 1]``. The marks default to ``z1, z2, ...``.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    p, q : scalar
        The weights of a record at ``+`` and at ``-``.
    x : scalar
        The variable, or a value for it.
    z : scalar or sequence of scalars, optional
        One mark for each sign, in the order of the scan, or one value for all.
    polys : bool
        Return a ``Poly``.

    Returns
    -------
    Expr or Poly
        Its degree in ``x`` is at most ``len(word)``. The empty word gives 1.

    See Also
    --------
    marked_rank_vector

    References
    ----------
    [Huang2026]_, Theorem 7.5.

    Examples
    --------
    >>> marked_threshold_polynomial("-")
    q*x*z1 - x + 1
    """
    return _marked_weights(word, p, q, z).threshold_polynomial(x, polys)


def marked_rank_vector(
    word: SignsLike,
    p: ScalarLike = symbols.p,
    q: ScalarLike = symbols.q,
    z: Iterable[ScalarLike] | ScalarLike | None = None,
) -> tuple[int | Expr, ...]:
    """Return the rank vector with the weights of :func:`marked_threshold_polynomial`.

    The first record, which is the starting threshold, has no weight and no mark. The marks default
    to ``z1, z2, ...``.

    Parameters
    ----------
    word : SignsLike
        The scan word: the signs of a fence from right to left.
    p, q : scalar
        The weights of a record at ``+`` and at ``-``.
    z : scalar or sequence of scalars, optional
        One mark for each sign, in the order of the scan, or one value for all.

    Returns
    -------
    tuple
        ``len(word) + 1`` entries, which are ``int`` if all weights are integers. The empty word
        gives ``(1,)``.

    See Also
    --------
    directional_rank_vector

    References
    ----------
    [Huang2026]_, Theorem 7.5.

    Examples
    --------
    >>> marked_rank_vector("+-")
    (p*q*z1*z2 + p*z1, p*q*z1*z2 + 1, 2*q*z2)
    >>> marked_rank_vector("+-", z=1)
    (p*q + p, p*q + 1, 2*q)
    """
    return _marked_weights(word, p, q, z).rank_vector()
