"""Record posets: the posets whose linear extensions give the permutations of one record set."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ..bijections import ExtensionBijection, Fibre, PathBijection, PointedExtensions
from ..categories.enumerated_sets import IndexedSet
from ..drawing import layout
from ..errors import InputError, brief
from ..kernels.posets.hasse import Hasse
from ..kernels.posets.signs import signs_of_rank
from ..kernels.records import record_posets
from ..qsym import QSymElement
from ..readers import read_integer, read_signs
from ..readers.records import read_record_set
from ..runtime.costs import records as costs
from ..runtime.limits import require_size, require_work
from ..symbolic.printing import MAX_LATEX_ITEMS, MAX_TEXT_ITEMS, latex_word
from .counting import labelled_enumerator
from .numbering import first_signs, latex_size, vertex_of_number
from .poset import Poset


class RecordPoset(Poset):
    """The poset of Definition 7.2, for the signs of a fence and a record set that contains ``n``.

    Each position ``i < n`` is related to the nearest record to its right: it lies above that
    record if it is a ``+`` record or a ``-`` non-record, and below it otherwise. A permutation
    has this record set exactly when its inverse is a linear extension.

    Examples
    --------
    >>> Q = RecordPoset("+-+", {1, 2, 4})
    >>> Q.cover_relations()
    ((2, 1), (2, 4), (3, 4))
    >>> Q.terminal_spectrum()
    (0, 0, 2, 3)
    """

    def __init__(self, signs: Any, records: Any) -> None:
        self._signs = read_signs(signs)
        self._size = len(self._signs) + 1
        require_size(self._size)
        self._spine = read_record_set(records, self._size, self._size)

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
        return self._signs, self._spine

    @cached_property
    def _hasse(self) -> Hasse:
        size = self._size
        return Hasse(size, record_posets.record_edges(self._signs, self._spine, size, cyclic=False))

    def parent(self) -> RecordPosets:
        """Return the set of all record posets with these signs."""
        return RecordPosets(self._signs)

    def spine(self) -> tuple[int, ...]:
        """Return the records in increasing order. Every other element is a leaf on one of them."""
        return self._spine

    def gap_data(self) -> tuple[tuple[int, int], ...]:
        """Return, for each record of the spine, its numbers of lower and of upper leaves.

        They are the ``+`` and the ``-`` positions between it and the record before it.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).gap_data()
        ((0, 0), (0, 0), (1, 0))
        """
        return tuple(record_posets.gap_data(self._signs, self._spine))

    def root_spectra(self) -> tuple[tuple[int, ...], ...]:
        """Return every :math:`h_j`: the spectrum of the j-th record among the positions up to it.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).root_spectra()
        ((1,), (1, 0), (0, 0, 2, 3))
        """
        require_work("all spectra", 0, costs.root_spectra_bytes(self._size, sum(self._spine)))
        return tuple(map(tuple, record_posets.root_spectra(self._signs, self._spine)))

    def terminal_spectrum(self) -> tuple[int, ...]:
        """Count the permutations of the fibre by their last value, in quadratic time."""
        return tuple(record_posets.terminal_spectrum(self._signs, self._spine))

    def terminal_range(self) -> range:
        """Return the last values that occur in the fibre, in linear time.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).terminal_range()
        range(3, 5)
        """
        return record_posets.terminal_range(self._signs, self._spine)

    def permutations(self, k: int | None = None) -> Fibre:
        """Return the lazy set of permutations with this record set, and last value ``k`` if given.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).permutations(3).list()
        ((4, 1, 2, 3), (4, 2, 1, 3))
        """
        return Fibre(self._signs[::-1], self._spine, k)

    def pointed_linear_extensions(self, k: int | None = None) -> PointedExtensions:
        """Return the lazy set of linear extensions, with ``n`` in place ``k`` if that is given."""
        return PointedExtensions(self._signs[::-1], self._spine, k)

    def path_bijection(self, k: int | None = None) -> PathBijection:
        """Return the map from :meth:`permutations` to decorated endpoint paths."""
        return PathBijection(self._signs[::-1], self._spine, k)

    def extension_bijection(self, k: int | None = None) -> ExtensionBijection:
        """Return the map from :meth:`permutations` to :meth:`pointed_linear_extensions`."""
        return ExtensionBijection(self._signs[::-1], self._spine, k)

    def pointed_enumerator(self, k: int | None = None) -> QSymElement:
        r"""Return :math:`\Gamma_k`: the sum of F over the descent sets of the pointed extensions.

        The elements are their own labels. Without ``k``, this sums over all places.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).pointed_enumerator(3)
        F[1, 2, 1] + F[3, 1]
        """
        size = self._size
        pinned = None if k is None else (size - 1, read_integer(k, "k", 1, size) - 1)
        return labelled_enumerator(self, range(size), pinned)

    def _points(self) -> list[layout.Point]:
        return layout.caterpillar(self._signs, self._spine)

    def _records_text(self) -> str:
        return ", ".join(map(str, self._spine))

    def __repr__(self) -> str:
        if self._size > MAX_TEXT_ITEMS:
            return super().__repr__()
        return f"RecordPoset({self._signs!r}, {{{self._records_text()}}})"

    def _latex(self, printer: Any) -> str:
        records = self._records_text() if len(self._spine) <= MAX_LATEX_ITEMS else r"\dots"
        return rf"Q_{{{latex_word(self._signs)},\,\{{{records}\}}}}" + latex_size(
            self._signs, self._size
        )


class RecordPosets(IndexedSet):
    """The ``2**(n - 1)`` record posets of a fence, one for each record set."""

    def __init__(self, signs: Any) -> None:
        self._signs = read_signs(signs)

    def _arguments(self) -> tuple[Any, ...]:
        return (self._signs,)

    def _element(self, value: Any) -> RecordPoset:
        if not isinstance(value, RecordPoset) or value.signs != self._signs:
            raise InputError(
                f"got {brief(value)}; expected a RecordPoset with the signs {brief(self._signs)}"
            )
        return value

    def cardinality(self) -> int:
        return 1 << len(self._signs)

    def _unrank(self, rank: int) -> RecordPoset:
        marks = signs_of_rank(rank, len(self._signs))[::-1] + "-"
        return RecordPoset(self._signs, [i for i, mark in enumerate(marks, 1) if mark == "-"])

    def _rank(self, member: RecordPoset) -> int:
        return sum(1 << (position - 1) for position in member.spine()[:-1])

    def __repr__(self) -> str:
        return f"FencePoset({self._signs!r}).record_posets()"
