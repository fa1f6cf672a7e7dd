"""The bases by their letters, for the modules on which the bases are built.

A basis builds elements and knows its algebra, while ``from_sage`` and the algebra must find a
basis. They look it up here; :mod:`.bases` fills the table when the package is imported.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .bases import Basis

BASES: dict[str, Basis] = {}
# The class of a user's bases, once it is defined.
USER_BASIS: list[Callable[..., Basis]] = []
