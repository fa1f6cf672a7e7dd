"""The transfer along a path, with weights for the direction and the time of each record."""

from __future__ import annotations

from collections.abc import Iterable

from sympy import Expr

from .. import symbols
from ..readers import read_scalar, read_signs
from ..readers.aliases import ScalarLike, SignsLike
from .paths import read_weights, weighted_polynomial, weighted_vector
from .weights import Weights, read_marks


def _mark(
    word: SignsLike, p: ScalarLike, q: ScalarLike, z: Iterable[ScalarLike] | None
) -> tuple[str, Weights]:
    scan_word = read_signs(word)
    p, q = map(read_scalar, (p, q), "pq")
    return scan_word, Weights(scan_word, p, q, read_marks(z, "z", len(scan_word)))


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
    return weighted_polynomial(*read_weights(word, p, q), x, polys)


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
    return weighted_vector(*read_weights(word, p, q))


def marked_threshold_polynomial(
    word: SignsLike,
    p: ScalarLike = symbols.p,
    q: ScalarLike = symbols.q,
    x: ScalarLike = symbols.x,
    z: Iterable[ScalarLike] | None = None,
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
    z : sequence of scalars, optional
        One mark for each sign, in the order of the scan.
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
    return weighted_polynomial(*_mark(word, p, q, z), x, polys)


def marked_rank_vector(
    word: SignsLike,
    p: ScalarLike = symbols.p,
    q: ScalarLike = symbols.q,
    z: Iterable[ScalarLike] | None = None,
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
    z : sequence of scalars, optional
        One mark for each sign, in the order of the scan.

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
    """
    return weighted_vector(*_mark(word, p, q, z))
