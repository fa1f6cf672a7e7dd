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
from ..readers.aliases import (
    PositionsLike,
    SignsLike,
)
from ..readers.combinatorial import read_record_set
from ..runtime.costs import factorial_bits, integer_bytes
from ..runtime.limits import require_size, require_work
from ..symbolic.printing import MAX_LATEX_ITEMS, MAX_TEXT_ITEMS, latex_word
from .by_signs import NumberedGraph, first_signs, latex_size
from .poset import Poset, labelled_enumerator


class _Caterpillar(NumberedGraph):
    """A path through the records, with every other position as a leaf."""

    def __init__(self, signs: str, spine: tuple[int, ...]) -> None:
        super().__init__(signs, len(signs) + 1)
        self.spine = spine

    @cached_property
    def hasse(self) -> Hasse:
        edges = record_posets.record_edges(self.signs, self.spine, self.size, cyclic=False)
        return Hasse(self.size, edges)

    def points(self) -> list[layout.Point]:
        return layout.caterpillar(self.signs, self.spine)


class RecordPoset(Poset):
    """The poset on ``1..n`` that describes the permutations with one record set on a fence.

    Each position ``i < n`` is related to the nearest record to its right: it lies above that record
    if it is a ``+`` record or a ``-`` non-record, and below it otherwise. A permutation has this
    record set exactly when its inverse is a linear extension. Those permutations are the *fibre* of
    the record set.

    Parameters
    ----------
    signs : str or sequence
        The ``n - 1`` signs of the fence, as for :class:`FencePoset`.
    records : iterable of int
        The positions of the records, ``n`` among them.

    See Also
    --------
    FencePoset.record_poset, RecordPosets

    References
    ----------
    [Huang2026]_, Definition 7.2 and Lemma 7.4.

    Examples
    --------
    >>> Q = RecordPoset("+-+", {1, 2, 4})
    >>> Q.cover_relations()
    ((2, 1), (2, 4), (3, 4))
    >>> Q.terminal_spectrum()
    (0, 0, 2, 3)
    """

    def __init__(self, signs: SignsLike, records: PositionsLike) -> None:
        self._signs = read_signs(signs)
        self._size = len(self._signs) + 1
        require_size(self._size)
        self._spine = read_record_set(records, self._size, self._size)

    @property
    def signs(self) -> str:
        """The orientation, as a string of ``+`` and ``-``.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).signs
        '+-+'
        """
        return self._signs

    @property
    def _scan_word(self) -> str:
        return self._signs[::-1]

    def _summary(self) -> str:
        return f"{super()._summary()}: {first_signs(self._signs)}"

    def _arguments(self) -> tuple[Any, ...]:
        return self._signs, self._spine

    @cached_property
    def _cover_graph(self) -> _Caterpillar:
        return _Caterpillar(self._signs, self._spine)

    def parent(self) -> RecordPosets:
        """Return the set of all record posets with these signs.

        Returns
        -------
        RecordPosets

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).parent()
        FencePoset('+-+').record_posets()
        """
        return RecordPosets(self._signs)

    def spine(self) -> tuple[int, ...]:
        """Return the records in increasing order. Every other element is a leaf on one of them.

        Returns
        -------
        tuple of int
            It ends with ``n``.

        See Also
        --------
        gap_data

        References
        ----------
        [Huang2026]_, Lemma 8.1.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).spine()
        (1, 2, 4)
        """
        return self._spine

    def gap_data(self) -> tuple[tuple[int, int], ...]:
        """Return, for each record of the spine, its numbers of lower and of upper leaves.

        They are the ``+`` and the ``-`` positions between it and the record before it.

        Returns
        -------
        tuple of pairs of int
            One pair (lower, upper) for each record, in increasing order of the records.

        See Also
        --------
        spine, root_spectra

        References
        ----------
        [Huang2026]_, Lemma 8.1 and Remark 8.4.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).gap_data()
        ((0, 0), (0, 0), (1, 0))
        """
        return tuple(record_posets.gap_data(self._signs, self._spine))

    def root_spectra(self) -> tuple[tuple[int, ...], ...]:
        r"""Return every :math:`h_j`: the spectrum of the j-th record among the positions up to it.

        With records :math:`r_1 < \dots < r_s`, :math:`h_j(k)` counts the linear extensions of the
        subposet on :math:`1, \dots, r_j` that have :math:`r_j` in place :math:`k`.

        Returns
        -------
        tuple of tuples of int
            The j-th has :math:`r_j` entries, and the last is the :meth:`terminal_spectrum`.

        References
        ----------
        [Huang2026]_, Proposition 8.2.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).root_spectra()
        ((1,), (1, 0), (0, 0, 2, 3))
        """
        memory = sum(self._spine) * integer_bytes(factorial_bits(self._size) // 2)
        require_work("all spectra", 0, memory)
        return tuple(map(tuple, record_posets.root_spectra(self._signs, self._spine)))

    def terminal_spectrum(self) -> tuple[int, ...]:
        """Count the permutations of the fibre by their last value, in quadratic time.

        Returns
        -------
        tuple of int
            The counts for the last values ``1, ..., n``.

        See Also
        --------
        root_spectra, terminal_range, permutations

        References
        ----------
        [Huang2026]_, Proposition 8.2.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).terminal_spectrum()
        (0, 0, 2, 3)
        """
        return tuple(record_posets.terminal_spectrum(self._signs, self._spine))

    def terminal_range(self) -> range:
        """Return the last values that occur in the fibre, in linear time.

        Returns
        -------
        range
            The values at which :meth:`terminal_spectrum` is positive. It is never empty.

        References
        ----------
        [Huang2026]_, Remark 8.3.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).terminal_range()
        range(3, 5)
        """
        return record_posets.terminal_range(self._signs, self._spine)

    def pointed_enumerator(self, k: int | None = None) -> QSymElement:
        r"""Return :math:`\Gamma_k`: the sum of F over the descent sets of the pointed extensions.

        The elements are their own labels.

        Parameters
        ----------
        k : int, optional
            Keep only the extensions with ``n`` in this place, one of ``1..n``.

        Returns
        -------
        QSymElement
            In the fundamental basis.

        See Also
        --------
        pointed_linear_extensions, FencePoset.qsym_lift

        References
        ----------
        [Huang2026]_, Corollary 7.6.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).pointed_enumerator(3)
        F[1, 2, 1] + F[3, 1]
        """
        size = self._size
        pinned = None if k is None else (size - 1, read_integer(k, "k", 1, size) - 1)
        return labelled_enumerator(self._cover_graph.hasse, range(size), pinned)

    def permutations(self, k: int | None = None) -> Fibre:
        """Return the lazy set of permutations with this record set, and last value ``k`` if given.

        Parameters
        ----------
        k : int, optional
            Keep only the permutations with this last value, one of ``1..n``.

        Returns
        -------
        Fibre
            It is empty if ``k`` is outside :meth:`terminal_range`.

        See Also
        --------
        terminal_spectrum, extension_bijection

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).permutations(3).list()
        ((4, 1, 2, 3), (4, 2, 1, 3))
        """
        return Fibre(self._scan_word, self._spine, k)

    def pointed_linear_extensions(self, k: int | None = None) -> PointedExtensions:
        """Return the lazy set of linear extensions, with ``n`` in place ``k`` if that is given.

        Parameters
        ----------
        k : int, optional
            Keep only the extensions with ``n`` in this place, one of ``1..n``.

        Returns
        -------
        PointedExtensions

        See Also
        --------
        linear_extensions, extension_bijection, pointed_enumerator

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).pointed_linear_extensions(3).list()
        ((2, 3, 4, 1), (3, 2, 4, 1))
        """
        return PointedExtensions(self._scan_word, self._spine, k)

    def path_bijection(self, k: int | None = None) -> PathBijection:
        """Return the map from :meth:`permutations` to decorated endpoint paths.

        A path lists the threshold after each time of the scan.

        Parameters
        ----------
        k : int, optional
            Keep only the permutations with this last value, one of ``1..n``.

        Returns
        -------
        PathBijection

        See Also
        --------
        extension_bijection

        References
        ----------
        [Huang2026]_, Theorem 7.5.

        Examples
        --------
        >>> phi = RecordPoset("+-+", {1, 2, 4}).path_bijection()
        >>> phi.inverse(phi("4123"))
        (4, 1, 2, 3)
        """
        return PathBijection(self._scan_word, self._spine, k)

    def extension_bijection(self, k: int | None = None) -> ExtensionBijection:
        """Return the map from :meth:`permutations` to :meth:`pointed_linear_extensions`.

        It takes a permutation to its inverse.

        Parameters
        ----------
        k : int, optional
            Keep only the permutations with this last value, one of ``1..n``.

        Returns
        -------
        ExtensionBijection

        See Also
        --------
        path_bijection

        References
        ----------
        [Huang2026]_, Lemma 7.4 and Theorem 7.5.

        Examples
        --------
        >>> RecordPoset("+-+", {1, 2, 4}).extension_bijection()("4123")
        (2, 3, 4, 1)
        """
        return ExtensionBijection(self._scan_word, self._spine, k)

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


class RecordPosets(IndexedSet[RecordPoset]):
    """The ``2**(n - 1)`` record posets of a fence, one for each record set.

    The members are the :class:`RecordPoset` objects with these signs, for all subsets of ``1..n``
    that contain ``n``. The rank of one is the sum of ``2**(i - 1)`` over its records ``i < n``.

    Parameters
    ----------
    signs : str or sequence
        The ``n - 1`` signs of the fence, as for :class:`FencePoset`.

    See Also
    --------
    FencePoset.record_posets, RecordPoset

    Examples
    --------
    >>> RecordPosets("+-").unrank(2)
    RecordPoset('+-', {2, 3})
    """

    def __init__(self, signs: SignsLike) -> None:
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
        """Return the number of record sets.

        Returns
        -------
        int
            ``2**(n - 1)`` for a fence with ``n`` elements.

        Examples
        --------
        >>> RecordPosets("+-").cardinality()
        4
        """
        return 1 << len(self._signs)

    def _unrank(self, rank: int) -> RecordPoset:
        # Bit i - 1 of the rank, written as "-", says that position i is a record.
        marks = signs_of_rank(rank, len(self._signs))[::-1] + "-"
        return RecordPoset(self._signs, [i for i, mark in enumerate(marks, 1) if mark == "-"])

    def _rank(self, member: Any) -> int:
        return sum(1 << (position - 1) for position in member.spine()[:-1])

    def __repr__(self) -> str:
        return f"FencePoset({self._signs!r}).record_posets()"
