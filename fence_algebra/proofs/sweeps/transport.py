"""The one pickler through which a predicate, its cases and the user's rules reach a worker."""

from __future__ import annotations

import copyreg
import io
from enum import Enum, EnumMeta
from functools import cached_property, lru_cache
from typing import Any

import cloudpickle

from .contents import CachedFunction, cached_function_attributes
from .origins import is_importable, package_of
from .sympy_reductions import reduce_sympy
from .user_modules import counterpart, read_module_state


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
