"""The methods of a fence that give its bijections, and a sampler that uses one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..bijections import Complementation, RecordBijection
from ..readers import read_integer
from ..readers.aliases import (
    SeedLike,
)

if TYPE_CHECKING:
    from .fence import FencePoset


def record_bijection(self: FencePoset, m: int) -> RecordBijection:
    """Return the bijection behind ``n! * order_polynomial(m) == record_polynomial(m)``.

    It takes a permutation and an order-preserving map to ``1..m``, and returns a permutation
    with a label in ``1..m`` on each record. For ``m <= n`` that takes quadratic time. For
    larger ``m`` the time is exponential in the number of distinct labels used.

    Parameters
    ----------
    m : int
        The number of labels, at least 1.

    Returns
    -------
    RecordBijection

    See Also
    --------
    record_polynomial, random_permutation

    References
    ----------
    [Huang2026]_, Theorem 6.6 and Corollary 6.7.

    Examples
    --------
    >>> phi = FencePoset("+-+").record_bijection(3)
    >>> pi, labels = phi("2413", (3, 1, 2, 2))
    >>> phi.inverse(pi, labels)
    ((2, 4, 1, 3), (3, 1, 2, 2))
    """
    return RecordBijection(self._scan_word, m)


def complementation(self: FencePoset) -> Complementation:
    """Return the map of permutations that carries records to those of the dual fence.

    It replaces each value ``v`` by ``n + 1 - v``. The records keep their positions, and those
    at ``+`` and at ``-`` change roles.

    Returns
    -------
    Complementation

    See Also
    --------
    dual, record_directions

    References
    ----------
    [Huang2026]_, Remark 3.6.
    """
    return Complementation(self._scan_word)


def random_permutation(self: FencePoset, m: int, seed: SeedLike = None) -> tuple[int, ...]:
    """Draw a permutation with probability exactly proportional to ``m**record_number``.

    A uniform pair goes through :meth:`record_bijection`, so ``m`` is at most ``n``.

    Parameters
    ----------
    m : int
        The weight of a record, in ``1..n``.
    seed : int or random.Random, optional
        An integer for a repeatable draw, or a generator to draw from.

    Returns
    -------
    tuple of int
        The values of the permutation.

    See Also
    --------
    record_bijection, record_number

    Examples
    --------
    >>> sorted(FencePoset("+-+").random_permutation(3, seed=1))
    [1, 2, 3, 4]
    """
    phi = self.record_bijection(read_integer(m, "m", 1, self._size))
    permutation: tuple[int, ...] = phi(phi.domain().random_element(seed))[0]
    return permutation
