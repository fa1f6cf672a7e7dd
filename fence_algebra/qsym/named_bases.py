"""The essential, power-sum, Schur-like and dual immaculate bases, normalised as in Sage."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate
from math import factorial, prod

from ..kernels.qsym.compositions import Composition, weighted_coarsenings
from ..kernels.qsym.tableaux import count_by_descents
from .bases import Fundamental, Monomial
from .derived import DerivedBasis, Expansion
from .registry import BASES


class Essential(DerivedBasis):
    """``E[a]`` is the sum of M over the coarsenings of ``a``."""

    prefix = "E"
    _target = Monomial()

    def _expand(self, key: Composition) -> Expansion:
        return weighted_coarsenings(key, lambda block: 1)


def _power_sum(key: Composition, divisor: Callable[[Composition], int]) -> Expansion:
    centralizer = prod(key) * prod(map(factorial, Counter(key).values()))
    weights = weighted_coarsenings(key, divisor)
    return {coarser: Fraction(centralizer, weight) for coarser, weight in weights.items()}


class PowerSumPsi(DerivedBasis):
    """``psi[a]`` divides by the partial sums of each block of parts that is merged."""

    prefix = "psi"
    _target = Monomial()

    def _expand(self, key: Composition) -> Expansion:
        return _power_sum(key, lambda block: prod(accumulate(block)))

    def _letter(self) -> str:
        return r"\psi"


class PowerSumPhi(DerivedBasis):
    """``phi[a]`` divides by the parts of each merged block, and by the ways to order them."""

    prefix = "phi"
    _target = Monomial()

    def _expand(self, key: Composition) -> Expansion:
        return _power_sum(key, lambda block: factorial(len(block)) * prod(block))

    def _letter(self) -> str:
        return r"\phi"


def _young_tableaux(shape: Composition) -> dict[Composition, int]:
    return count_by_descents(
        shape,
        may_end=lambda left, row: left[row] - 1 not in left[row + 1 :],
        is_descent=lambda cell, later: later[1] <= cell[1],
    )


class YoungSchur(DerivedBasis):
    """``YQS[a]`` is the sum of F over the standard Young composition tableaux of shape ``a``."""

    prefix = "YQS"
    _target = Fundamental()

    def _expand(self, key: Composition) -> Expansion:
        return _young_tableaux(key)


class Schur(DerivedBasis):
    """``QS[a]`` is ``YQS`` of the reverse of ``a``, with the order of the variables reversed."""

    prefix = "QS"
    _target = Fundamental()

    def _expand(self, key: Composition) -> Expansion:
        return {parts[::-1]: count for parts, count in _young_tableaux(key[::-1]).items()}


class DualImmaculate(DerivedBasis):
    """``dI[a]`` is the sum of F over the fillings of ``a`` whose rows and first column increase."""

    prefix = "dI"
    _target = Fundamental()

    def _expand(self, key: Composition) -> Expansion:
        return count_by_descents(
            key, lambda left, row: True, lambda cell, later: later[0] > cell[0]
        )


_NAMED = (Essential, PowerSumPsi, PowerSumPhi, Schur, YoungSchur, DualImmaculate)
BASES.update({kind.prefix: kind() for kind in _NAMED})
