"""What fences and circular fences share: their signs, and a record statistic on permutations."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..kernels.posets.signs import negate
from ..kernels.records import scans
from ..readers import (
    read_composition,
    read_permutation,
)
from ..readers.aliases import (
    CompositionLike,
    PermutationLike,
    SignsLike,
)
from ..runtime.limits import require_size
from ..transfer.weights import Weights
from . import blocks as block_methods
from . import record_polynomials
from . import records as record_methods
from .numbering import first_signs, vertex_of_number
from .poset import Poset

if TYPE_CHECKING:
    from typing_extensions import Self


def signs_of_runs(composition: CompositionLike) -> str:
    """Return the signs whose runs have these lengths, the first run upward."""
    parts = read_composition(composition)
    require_size(sum(parts))
    return "".join("-+"[place % 2] * part for place, part in enumerate(parts))


class PosetBySigns(Poset):
    """A poset on ``1..n`` with a sign on each edge of a path or of a cycle."""

    _signs: str
    _cyclic: bool
    _RECORD_RULES: Mapping[str, scans.RecordRule]

    @abstractmethod
    def __init__(self, signs: SignsLike) -> None: ...

    records = record_methods.records
    record_number = record_methods.record_number
    record_directions = record_methods.record_directions
    plot_records = record_methods.plot_records

    blocks = block_methods.blocks
    is_block_partition = block_methods.is_block_partition
    plot_blocks = block_methods.plot_blocks

    record_polynomial = record_polynomials.record_polynomial
    directional_polynomial = record_polynomials.directional_polynomial
    record_set_polynomial = record_polynomials.record_set_polynomial
    qsym_lift = record_polynomials.qsym_lift
    plot_record_distribution = record_polynomials.plot_record_distribution

    @property
    def signs(self) -> str:
        """The orientation, as a string of ``+`` and ``-``."""
        return self._signs

    @cached_property
    def _elements(self) -> tuple[Any, ...]:
        return tuple(range(1, self._size + 1))

    def _vertex(self, element: Any) -> int:
        return vertex_of_number(element, self._size)

    def _summary(self) -> str:
        return f"{super()._summary()}: {first_signs(self._signs)}"

    def _arguments(self) -> tuple[Any, ...]:
        return (self._signs,)

    def __eq__(self, other: object) -> bool:
        # Within one class, different signs always give different orders.
        if isinstance(other, PosetBySigns) and type(other) is type(self):
            return self._signs == other._signs
        return super().__eq__(other)

    __hash__ = Poset.__hash__

    def dual(self) -> Self:
        """Return the poset with every sign reversed.

        Returns
        -------
        FencePoset or CircularFence
            A poset of the same class, with the opposite order.

        See Also
        --------
        reflection

        Examples
        --------
        >>> FencePoset("++-").dual()
        FencePoset('--+')
        """
        return type(self)(negate(self._signs))

    def _read_block_labels(self, labels: PermutationLike) -> tuple[int, ...]:
        return read_permutation(labels, self._size, "the labelling")

    def _record_algorithms(self) -> dict[str, Callable[[], Sequence[int]]]:
        rule = self._RECORD_RULES["threshold"]
        return {
            "auto": lambda: self._counter.polynomial,
            "enumerate": lambda: scans.count_by_records(self._signs, self._size, rule),
            "integral": lambda: record_polynomials.counts_from(self, self._integral),
        }

    @abstractmethod
    def _integral(self, weights: Weights) -> Any:
        """Return the sum of the record weights over all permutations, by integration."""
