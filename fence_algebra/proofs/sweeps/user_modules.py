"""The state of the user's importable modules, of which each worker has a copy of its own."""

from __future__ import annotations

import importlib
import sys
from enum import Enum
from functools import lru_cache
from types import FunctionType
from typing import Any, NamedTuple
from uuid import uuid4

from sympy import Dummy

from .contents import CachedFunction, Indescribable, library_name
from .fingerprint import Fingerprint
from .origins import is_importable, is_library

# How many sweeps at a time a worker remembers.
REMEMBERED_SWEEPS = 16


class ModuleState(NamedTuple):
    """The attributes of modules that a sweep reaches, and their digest in the caller."""

    sweep: str
    attributes: tuple[tuple[str, str], ...]
    digest: str
    # Whether the code finds values by introspection, so that they do not travel with it.
    looks_around: bool

    def module_names(self) -> str:
        """Return the names of the modules, for a message."""
        return ", ".join(sorted({module for module, _ in self.attributes}))

    def holds_here(self) -> bool:
        """Return whether this process had the same values when it joined the sweep."""
        return _first_impression(self)[0] == self.digest


def read_module_state(root: Any, copied: set[str]) -> tuple[ModuleState, dict[int, Any]]:
    """Return the state behind ``root``, and its objects that have no equal, by their places.

    The modules in ``copied``, and their submodules, travel by value and do not count.
    """
    reached, looks_around = _attributes_reached(root)
    attributes = tuple(
        (module, name)
        for module, name in sorted(reached)
        if not any(f"{module}.".startswith(f"{package}.") for package in copied)
    )
    digest, objects = _describe(attributes)
    unique = {place: value for place, value in enumerate(objects) if _has_no_equal(value)}
    return ModuleState(uuid4().hex, attributes, digest, looks_around), unique


def counterpart(state: ModuleState, place: int) -> Any:
    """Return this process's own copy of an object, such as a sentinel, that a module holds."""
    if not state.holds_here():
        raise LookupError(f"the values in {state.module_names()} differ from the caller's")
    return _first_impression(state)[1][place]


def _attributes_reached(root: Any) -> tuple[set[tuple[str, str]], bool]:
    """Return the attributes of the user's modules, and whether there may be others."""
    try:
        reached = Fingerprint(root, strict=False)
    except Indescribable:
        return set(), True
    attributes = {
        (module.__name__, name)
        for module, name in reached.module_attributes
        if sys.modules.get(module.__name__) is module and module.__name__ != "__main__"
    }
    attributes |= {
        (value.__module__, value.__qualname__.partition(".")[0])
        for value in reached.objects
        if isinstance(value, (type, FunctionType, CachedFunction)) and is_importable(value)
    }
    own = {(module, name) for module, name in attributes if not is_library(module)}
    return own, reached.looks_around


def _describe(attributes: tuple[tuple[str, str], ...]) -> tuple[str, list[Any]]:
    try:
        values = [getattr(importlib.import_module(module), name) for module, name in attributes]
        fingerprint = Fingerprint(values, versions=False, strict=False)
    except (ImportError, AttributeError, Indescribable) as error:
        return type(error).__name__, []
    return fingerprint.digest, fingerprint.objects


@lru_cache(maxsize=REMEMBERED_SWEEPS)
def _first_impression(state: ModuleState) -> tuple[str, list[Any]]:
    # Later on, the predicate's own caches and counters would count as differences.
    return _describe(state.attributes)


def _has_no_equal(value: Any) -> bool:
    """Return whether a pickled copy of ``value`` would be neither it nor equal to it."""
    kind: Any = type(value)
    if kind is object or isinstance(value, Dummy):
        return True
    if isinstance(value, (type, Enum)):
        return False
    return library_name(kind) is None and kind.__eq__ is object.__eq__
