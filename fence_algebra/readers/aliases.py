"""Names for what the readers accept. Objects of Sage have no types, and pass for any of them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from random import Random
from typing import SupportsIndex, TypeAlias

from sympy import Expr, Poly

#: An ``int``, or an integer of SymPy, Sage or NumPy.
IntegerLike: TypeAlias = SupportsIndex
#: An exact number or a commutative expression. Floats and text are refused.
ScalarLike: TypeAlias = int | Fraction | Expr | Poly
#: A word such as ``"+-+"`` or ``"DUD"``, or a sequence of signs or of the numbers 1 and -1.
SignsLike: TypeAlias = str | Iterable[str | int]
#: The values of a permutation of ``1..n``, as a sequence or as text such as ``"41532"``.
PermutationLike: TypeAlias = str | Iterable[SupportsIndex]
#: A sequence of positive integers.
CompositionLike: TypeAlias = Iterable[SupportsIndex]
#: The decreasing parts of a partition, as a sequence or as text such as ``"4 3 1"``.
PartitionLike: TypeAlias = str | Iterable[SupportsIndex]
#: Distinct positions, counted from 1, in any order.
PositionsLike: TypeAlias = Iterable[SupportsIndex]
#: An integer for a repeatable draw, a generator to draw from, or ``None`` for a fresh draw.
SeedLike: TypeAlias = int | Random | None
#: An element of a poset: any hashable value.
Label: TypeAlias = Hashable
