"""Lending the methods of ``Poset`` to every parent in the category of finite posets.

The category lies below this package and cannot import it, so the methods are handed down.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any

from ..categories import FinitePosets
from ..categories.cover_graph import POSET_CLASS
from .poset import Poset
from .reading import read_poset


def _on_a_copy(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def lent(self: FinitePosets.ParentMethods, *arguments: Any, **options: Any) -> Any:
        return method(read_poset(self), *arguments, **options)

    return lent


def lend_methods() -> None:
    """Give the category each public method of ``Poset`` that it does not have itself."""
    POSET_CLASS.append(Poset)
    for name, member in vars(Poset).items():
        is_public_method = inspect.isfunction(member) and not name.startswith("_")
        if is_public_method and not hasattr(FinitePosets.ParentMethods, name):
            setattr(FinitePosets.ParentMethods, name, _on_a_copy(member))
