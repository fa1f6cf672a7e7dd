"""The bases by their letters, for the modules on which the bases are built.

A basis builds elements and knows its algebra, while ``from_sage`` and the algebra must find a
basis. They look it up here; :mod:`.bases` fills the table when the package is imported.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .bases import Basis

BASES: dict[str, Basis] = {}
