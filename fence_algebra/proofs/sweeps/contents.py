"""The parts that a value consists of, one level deep. No ``repr`` is ever consulted."""

from __future__ import annotations

import copyreg
import pickle
import sys
from collections.abc import ItemsView, KeysView, ValuesView
from functools import cache, cached_property, lru_cache
from types import (
    CodeType,
    FunctionType,
    GetSetDescriptorType,
    MappingProxyType,
    MemberDescriptorType,
    MethodType,
)
from typing import Any

from sympy import Basic, Dummy, Poly

from .functions import by_name, code_parts, function_parts
from .origins import is_importable, is_library, package_of
from .sympy_reductions import reduce_sympy

CachedFunction: Any = type(cache(len))

_HEAP_TYPE_FLAG = 1 << 9
# From protocol 5 on, arrays hand out buffers in place of their bytes.
_PICKLE_PROTOCOL = 4
# Entries of a class that Python, enum or SymPy derive from the others, some of them lazily.
_DERIVED_CLASS_ENTRIES = {
    "__annotate_func__",
    "__annotations__",
    "__annotations_cache__",
    "__classdictcell__",
    "__dict__",
    "__doc__",
    "__firstlineno__",
    "__module__",
    "__slotnames__",
    "__weakref__",
    "_abc_impl",
    "_explicit_class_assumptions",
    "_prop_handler",
    "_value2member_map_",
    "default_assumptions",
}
# Attributes that a library fills on demand, by the package of a class that has them.
_LAZY_ATTRIBUTES = {"sage": {"_hash"}, "enum": {"_inverted_"}, "networkx": {"__networkx_cache__"}}
# Cython makes these when it is loaded, in no module, with addresses among their attributes.
_CYTHON_FUNCTION_TYPES = {"cython_function_or_method", "fused_cython_function"}
_SAGE_METHOD_CACHES = {"CachedMethodCaller", "CachedMethodCallerNoArgs"}


class Indescribable(Exception):
    """A value keeps its content out of reach."""


def library_name(value: Any) -> tuple[str, str] | None:
    """Return the module and the name of a library's function or class; otherwise ``None``."""
    if not isinstance(value, (type, FunctionType, CachedFunction)):
        return None
    if isinstance(value, type) and value.__name__ in _CYTHON_FUNCTION_TYPES:
        return "builtins", value.__name__
    module = getattr(value, "__module__", None)
    if not is_library(module):
        return None
    # Neither the types written in C nor the classes that Sage derives can all be imported.
    is_fixed_type = isinstance(value, type) and (
        not value.__flags__ & _HEAP_TYPE_FLAG or package_of(module) == "sage"
    )
    return (str(module), value.__qualname__) if is_fixed_type or is_importable(value) else None


@lru_cache
def _ancestry(kind: Any) -> tuple[list[type], list[type]]:
    """Return a class and its ancestors in two lists: those of libraries, and the user's."""
    libraries = [base for base in kind.__mro__ if library_name(base)]
    return libraries, [base for base in kind.__mro__ if base not in libraries]


def cached_function_attributes(function: Any) -> dict[str, Any]:
    """Return the attributes of a cached function, such as ``__wrapped__``, without its cache's."""
    return {name: entry for name, entry in vars(function).items() if name != "cache_parameters"}


def parts_of(value: Any) -> list[Any]:
    """Return the values that, with its type, determine ``value``."""
    kind = type(value)
    if kind in (tuple, list):
        return list(value)
    if kind in (dict, MappingProxyType):
        return [part for entry in value.items() for part in entry]
    if kind is FunctionType:
        return function_parts(value)
    if kind is CodeType:
        return code_parts(value)
    if kind is MethodType:
        return [value.__func__, value.__self__]
    if kind in (GetSetDescriptorType, MemberDescriptorType):
        return [value.__objclass__, value.__name__]
    if kind is CachedFunction:
        return [by_name(cached_function_attributes(value))]
    if isinstance(value, type):
        return _class_parts(value)
    return [*_inherited_parts(value), *_own_attributes(value)]


def _class_parts(kind: type) -> list[Any]:
    if not kind.__flags__ & _HEAP_TYPE_FLAG:
        raise Indescribable(f"the compiled class {kind.__qualname__}")
    entries = {k: v for k, v in vars(kind).items() if k not in _DERIVED_CLASS_ENTRIES}
    return [kind.__qualname__, kind.__bases__, by_name(entries)]


def _inherited_parts(value: Any) -> list[Any]:
    """Return the content that Python or a library keeps for an instance."""
    if isinstance(value, (set, frozenset)):
        return [frozenset(value)]
    if isinstance(value, (KeysView, ValuesView, ItemsView)):
        return list(value)
    if isinstance(value, (staticmethod, classmethod)):
        return [value.__func__]
    if isinstance(value, property):
        return [value.fget, value.fset, value.fdel]
    if isinstance(value, cached_property):
        return [value.func]
    if isinstance(value, Dummy):
        return [value.name, by_name(value.assumptions0)]
    if isinstance(value, Basic) and not isinstance(value, Poly):
        return [value.args, value._hashable_content()]
    if reduction := reduce_sympy(value):
        return list(reduction[1])
    if (parts := _sage_parts(value)) is not None:
        return parts
    return [*_wrapped_function(value), *_pickled_parts(value)]


def _sage_parts(value: Any) -> list[Any] | None:
    """Describe the objects of Sage whose pickles hold caches, or only a name."""
    if "sage" not in sys.modules:
        return None
    bases = {base.__name__ for base in type(value).__mro__ if package_of(base.__module__) == "sage"}
    if "LazyImport" in bases:
        return [value._get_object()]
    if "CachedFunction" in bases:
        return [value.f, getattr(value, "_instance", None)]
    if "GenericGraph" in bases:
        flags = value.allows_loops(), value.allows_multiple_edges(), value.weighted()
        extras = value.name(), value.get_vertices(), value.get_pos(), value.get_embedding()
        return [flags, extras, tuple(value), tuple(value.edge_iterator())]
    return None


def _wrapped_function(value: Any) -> list[Any]:
    """Return the user's function inside a library's wrapper, whose pickle may only name it."""
    if not callable(value) or library_name(type(value)) is None:
        return []
    module = getattr(value, "__module__", None)
    if module is None or module == type(value).__module__ or is_library(module):
        return []
    if not hasattr(value, "__wrapped__"):
        raise Indescribable(f"a {type(value).__name__} of the module {module}")
    return [value.__wrapped__]


def _pickled_parts(value: Any) -> list[Any]:
    reducer: Any = copyreg.dispatch_table.get(type(value))
    try:
        reduction = reducer(value) if reducer else value.__reduce_ex__(_PICKLE_PROTOCOL)
    except (TypeError, ValueError, RuntimeError, pickle.PicklingError) as error:
        raise Indescribable(f"a {type(value).__name__} ({error})") from None
    if isinstance(reduction, str):
        return [getattr(value, "__module__", None), reduction]
    build, arguments, *optional = reduction
    state, items, entries = [*optional, None, None, None][:3]
    arguments = tuple(_without_caches(argument, value) for argument in arguments)
    state_parts: Any = state if type(state) is tuple else (state,)
    states = tuple(_without_caches(part, value) for part in state_parts)
    return [build, arguments, states, tuple(items or ()), tuple(entries or ())]


def _without_caches(state: Any, owner: Any) -> Any:
    """Drop from the attributes of ``owner`` what a library has computed from the others."""
    if type(state) is not dict or not _holds_attributes(state, owner):
        return state
    kind: Any = type(owner)
    libraries, _ = _ancestry(kind)
    lazy = {
        name for base in libraries for name in _LAZY_ATTRIBUTES.get(package_of(base.__module__), ())
    }
    kept = {
        name: entry
        for name, entry in state.items()
        if name not in lazy
        and type(entry).__name__ not in _SAGE_METHOD_CACHES
        and not any(isinstance(vars(base).get(name), cached_property) for base in libraries)
    }
    # Pickle gives None for an instance whose attributes nobody has asked for.
    return by_name(kept) or None


def _holds_attributes(state: dict[Any, Any], owner: Any) -> bool:
    attributes = getattr(owner, "__dict__", {})
    return all(name in attributes and attributes[name] is entry for name, entry in state.items())


def _own_attributes(value: Any) -> list[Any]:
    """Return the attributes of an instance of a user's class, whatever its pickle leaves out."""
    kind: Any = type(value)
    _, own_classes = _ancestry(kind)
    if not own_classes:
        return []
    slots = [
        (name, getattr(value, name))
        for base in own_classes
        for name, entry in by_name(vars(base))
        if isinstance(entry, MemberDescriptorType) and hasattr(value, name)
    ]
    return [_without_caches(dict(getattr(value, "__dict__", {})), value), tuple(slots)]
