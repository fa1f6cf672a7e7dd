"""How a predicate, its cases and the user's rules reach a worker.

They travel in one pickle. The user's importable modules do not: each worker has its own copy,
which is compared with the caller's.
"""

from __future__ import annotations

import copyreg
import importlib
import io
import sys
from enum import Enum, EnumMeta
from functools import cached_property, lru_cache
from types import FunctionType
from typing import Any, NamedTuple
from uuid import uuid4

import cloudpickle
from sympy import Dummy

from .fingerprint import (
    CachedFunction,
    Fingerprint,
    Indescribable,
    cached_function_attributes,
    library_name,
)
from .origins import is_importable, is_library, package_of
from .sympy_reductions import reduce_sympy

# How many sweeps at a time a worker remembers.
REMEMBERED_SWEEPS = 16


class Packer:
    """Pickles the chunks of one sweep. ``sample`` holds what they will consist of."""

    def __init__(self, sample: Any) -> None:
        self._copied_modules = cloudpickle.list_registry_pickle_by_value()
        self.module_state, self._unique = read_module_state(sample, self._copied_modules)
        self._places = {id(value): place for place, value in self._unique.items()}
        self.has_copied_classes = False

    def pack(self, contents: Any) -> bytes:
        """Return a pickle that ``pickle.loads`` opens."""
        file = io.BytesIO()
        _Pickler(file, self).dump(contents)
        return file.getvalue()

    def reduce(self, value: Any) -> Any:
        """Return a recipe for a value that cloudpickle would change or refuse, or ``None``."""
        if id(value) in self._places:
            return counterpart, (self.module_state, self._places[id(value)])
        if type(value) is CachedFunction and not self._is_found_by_workers(value):
            # By name, a worker would find the function of its own run of the script, or none.
            attributes = cached_function_attributes(value)
            # The new wrapper takes this from the function. A method's cannot be pickled.
            attributes.pop("__annotate__", None)
            return _cached, (value.__wrapped__, value.cache_parameters()), attributes
        if type(value) is cached_property:
            return cached_property, (value.func,), {"attrname": value.attrname}
        return reduce_sympy(value)

    def _is_found_by_workers(self, function: Any) -> bool:
        module = function.__module__
        return is_importable(function) and self._copied_modules.isdisjoint(
            {module, package_of(module)}
        )


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(self, file: io.BytesIO, packer: Packer) -> None:
        super().__init__(file)
        self._packer = packer

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, type) and type(value) in copyreg.dispatch_table:
            # Sage and SymPy have recipes for the classes that they make, which cloudpickle skips.
            return NotImplemented
        reduction = self._packer.reduce(value) or super().reducer_override(value)
        if isinstance(value, type) and reduction is not NotImplemented:
            self._packer.has_copied_classes = True
            if isinstance(value, EnumMeta):
                return _with_member_attributes(value, reduction)
        return reduction


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)


def _with_member_attributes(kind: Any, reduction: Any) -> Any:
    """Extend cloudpickle's recipe for an enumeration, which forgets what ``__init__`` set."""
    build, arguments, state, _, _, set_state = reduction
    attributes = {member.name: vars(member) for member in kind}
    return build, arguments, (set_state, state, attributes), None, None, _restore_enumeration


def _restore_enumeration(kind: type[Enum], extended_state: Any) -> None:
    set_state, state, attributes = extended_state
    set_state(kind, state)
    for name, entries in attributes.items():
        # The member's own entries stay: a copy of its value may not be the one it is filed under.
        vars(kind[name]).update(entries | vars(kind[name]))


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
