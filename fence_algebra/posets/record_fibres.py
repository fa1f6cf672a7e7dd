"""The methods of a record poset that give its fibre, and the bijections from it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..bijections import ExtensionBijection, Fibre, PathBijection, PointedExtensions

if TYPE_CHECKING:
    from .record_poset import RecordPoset


def permutations(self: RecordPoset, k: int | None = None) -> Fibre:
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


def pointed_linear_extensions(self: RecordPoset, k: int | None = None) -> PointedExtensions:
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
    """
    return PointedExtensions(self._scan_word, self._spine, k)


def path_bijection(self: RecordPoset, k: int | None = None) -> PathBijection:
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
    """
    return PathBijection(self._scan_word, self._spine, k)


def extension_bijection(self: RecordPoset, k: int | None = None) -> ExtensionBijection:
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
    """
    return ExtensionBijection(self._scan_word, self._spine, k)
