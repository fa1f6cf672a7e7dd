"""A digest of all that a value consists of, which is the same in every process.

A checkpoint stores it, so what it covers is part of the format. No ``repr`` is ever consulted.
"""

from __future__ import annotations

import copyreg
import hashlib
import numbers
import pickle
import struct
import sys
from collections import deque
from collections.abc import Callable, ItemsView, Iterable, KeysView, ValuesView
from functools import cache, cached_property, lru_cache, partial
from types import (
    CodeType,
    FunctionType,
    GetSetDescriptorType,
    MappingProxyType,
    MemberDescriptorType,
    MethodType,
    ModuleType,
)
from typing import Any

from sympy import Basic, Dummy, Poly

from ...runtime.released import name_in_digest
from ...runtime.values import Value, arguments_of
from .functions import (
    GLOBAL_LOOKUPS,
    by_name,
    code_parts,
    function_parts,
    is_dunder,
    look_up,
    names_in,
)
from .origins import (
    PACKAGE,
    is_importable,
    is_library,
    is_library_module,
    is_library_namespace,
    library_version,
    package_of,
)
from .sympy_reductions import reduce_sympy

_DIGEST_BYTES = 16
_ATOMS: dict[type, Callable[[Any], bytes]] = {
    type(None): lambda value: b"None",
    bool: lambda value: b"bool %d" % value,
    int: lambda value: b"int %x" % value,
    float: lambda value: b"float " + struct.pack("<d", value),
    complex: lambda value: b"complex " + struct.pack("<dd", value.real, value.imag),
    str: lambda value: b"str " + value.encode("utf-8", "surrogatepass"),
    bytes: lambda value: b"bytes " + value,
}
# Whether two equal values of these kinds are one object is an accident.
_IMMUTABLE = (tuple, frozenset, CodeType, MethodType, Basic, Value, numbers.Number)
# Code with one of these names can read an attribute of a module without naming it.
_ATTRIBUTE_LOOKUPS = {
    "__dict__",
    "__getattribute__",
    "attrgetter",
    "eval",
    "exec",
    "getattr",
    "getmembers",
    "hasattr",
    "methodcaller",
    "vars",
}
# Code with one of these names reads values that no digest covers.
_HIDDEN_LOOKUPS = {
    "__annotations__",
    "__doc__",
    "__globals__",
    "__import__",
    "__subclasses__",
    "f_globals",
    "get_annotations",
    "get_type_hints",
    "getdoc",
    "import_module",
}
# How many mutable objects deep the members of a set are told apart, to put them in order.
_SKETCH_DEPTH = 3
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


def _combine(pieces: Iterable[bytes]) -> bytes:
    framed = b"".join([b"%d:%b" % (len(piece), piece) for piece in pieces])
    return b"#" + hashlib.sha256(framed).digest()


class Fingerprint:
    """The digest of a value and of all that it reaches.

    Each mutable object gets a number when it is first met, and is described once, later. So
    cycles end, and the digest tells one shared object from two that look alike.

    Parameters
    ----------
    root : object
    versions : bool
        Whether the versions of the libraries that are reached count.
    strict : bool
        Whether a part that cannot be described raises ``Indescribable``, or counts by its type.

    Attributes
    ----------
    digest : str
    objects : list
        The mutable objects that were reached, in an order that equal digests share.
    module_attributes : list of (module, str)
        The attributes of modules that were reached.
    """

    def __init__(self, root: Any, *, versions: bool = True, strict: bool = True) -> None:
        self.objects: list[Any] = []
        self.module_attributes: list[tuple[ModuleType, str]] = []
        self._versions = versions
        self._strict = strict
        self._numbers: dict[Any, int] = {}
        self._waiting: deque[Any] = deque()
        # The values are kept, so that their ids are not given out again.
        self._finished: dict[int, tuple[Any, bytes]] = {}
        self._constant_parts: dict[type, list[bytes]] = {}
        self._names = {"__getattr__"}
        self._attributes_read: dict[ModuleType, set[str]] = {}
        try:
            self.digest = self._walk(root)
        except RecursionError:
            raise Indescribable("a value that is nested too deeply") from None

    def _walk(self, root: Any) -> str:
        hasher = hashlib.sha256(self._refer_to(root))
        while True:
            while self._waiting:
                hasher.update(self._describe_mutable(self._waiting.popleft()))
            attributes = self._unread_attributes()
            if not attributes:
                if self._strict and (hidden := self._hidden_lookups()):
                    raise Indescribable(f"what it looks up through {min(hidden)}")
                return hasher.digest()[:_DIGEST_BYTES].hex()
            for module, name in attributes:
                hasher.update(self._refer_to((module, name, look_up(vars(module), name))))

    def _refer_to(self, value: Any) -> bytes:
        if isinstance(value, Value) and (plain := self._describe_plain(value)) is not None:
            return plain
        if (known := self._known(value)) is not None:
            return known
        if id(value) in self._finished:
            return self._finished[id(value)][1]
        if _is_immutable(value):
            description = self._describe(value, self._refer_to)
            if _may_share_parts(value):
                self._finished[id(value)] = value, description
            return description
        number = len(self.objects)
        self._numbers[_identity(value)] = number
        self.objects.append(value)
        self._waiting.append(value)
        return b"@%d" % number

    def _describe_plain(self, value: Value) -> bytes | None:
        """Do what ``_describe`` does, several times faster, for a value such as a fence."""
        kind: Any = type(value)
        if kind not in self._constant_parts:
            is_plain = kind.__reduce__ is Value.__reduce__ and library_name(kind) is not None
            shared = kind, tuple, (None,), ()
            self._constant_parts[kind] = [*map(self._refer_to, shared)] if is_plain else []
        if not self._constant_parts[kind]:
            return None
        name, tuple_name, no_state, no_items = self._constant_parts[kind]
        try:
            arguments = [_ATOMS[type(each)](each) for each in arguments_of(value)]
        except KeyError:
            return None
        inside = _combine([tuple_name, *arguments])
        return _combine([name, name, inside, no_state, no_items, no_items])

    def _known(self, value: Any) -> bytes | None:
        """Return the description of an atom, a library's name or an object with a number."""
        if encode := _ATOMS.get(type(value)):
            return encode(value)
        if (number := self._numbers.get(_identity(value))) is not None:
            return b"@%d" % number
        if isinstance(value, (type, FunctionType)) and id(value) in self._finished:
            return self._finished[id(value)][1]
        if name := library_name(value):
            description = self._describe_library(*name)
            self._finished[id(value)] = value, description
            return description
        return None

    def _describe_library(self, module: str, name: str) -> bytes:
        package = package_of(module)
        version = library_version(package) if self._versions else ""
        if package == PACKAGE:
            # This package may move a class or a method to another of its modules.
            module, name = package, name_in_digest(name)
        return f"library {module} {name} {version}".encode()

    def _describe_mutable(self, value: Any) -> bytes:
        if isinstance(value, ModuleType):
            self._attributes_read[value] = set()
            if is_library_module(value):
                return _combine([self._describe_library(value.__name__, value.__name__)])
            return _combine([b"module", self._refer_to(type(value))])
        if isinstance(value, FunctionType) and not is_library_namespace(value.__globals__):
            if not self._strict and value.__name__ == "__annotate__":
                # That of a method holds the raw dictionary of its class, with Python's own caches.
                return b""
            self._names |= names_in(value.__code__)
        return self._describe(value, self._refer_to)

    def _describe(self, value: Any, refer_to: Callable[[Any], bytes]) -> bytes:
        if type(value) is frozenset:
            return _combine([b"set", *self._members(value, refer_to)])
        try:
            parts = parts_of(value)
        except Exception as error:
            if not self._strict:
                parts = []
            elif isinstance(error, (Indescribable, RecursionError)):
                raise
            else:
                raise Indescribable(f"a {type(value).__name__} ({error!r})") from error
        return _combine(map(refer_to, [type(value), *parts]))

    def _members(self, members: frozenset[Any], refer_to: Callable[[Any], bytes]) -> list[bytes]:
        if refer_to != self._refer_to:
            return sorted(map(refer_to, members))
        # Objects get their numbers in the order of the visit, so hashes must not decide it.
        return sorted(map(refer_to, sorted(members, key=self._sketch)))

    def _sketch(self, value: Any, depth: int = _SKETCH_DEPTH) -> bytes:
        """Describe the surface of a value, and give out no numbers."""
        if (known := self._known(value)) is not None:
            return known
        if _is_immutable(value):
            return self._describe(value, partial(self._sketch, depth=depth))
        if isinstance(value, (type, ModuleType)):
            return value.__name__.encode()
        return self._describe(value, partial(self._sketch, depth=depth - 1)) if depth else b""

    def _unread_attributes(self) -> list[tuple[ModuleType, str]]:
        """Return what the code met so far can read from the modules met so far."""
        unread: list[tuple[ModuleType, str]] = []
        for module, read in self._attributes_read.items():
            names = self._readable_attributes(module) - read
            read |= names
            unread += [(module, name) for name in sorted(names)]
        self.module_attributes += unread
        return unread

    def _readable_attributes(self, module: ModuleType) -> set[str]:
        namespace = vars(module)
        named = self._names & namespace.keys()
        if is_library_module(module):
            return {name for name in named if type(namespace[name]) in _ATOMS}
        if self._names & _ATTRIBUTE_LOOKUPS:
            named |= {name for name in namespace if not is_dunder(name)}
        return named

    def _hidden_lookups(self) -> set[str]:
        reads_sys = any(module.__name__ == "sys" for module in self._attributes_read)
        return self._names & (_HIDDEN_LOOKUPS | {"modules"} if reads_sys else _HIDDEN_LOOKUPS)

    @property
    def looks_around(self) -> bool:
        """Whether the code can read values that it does not name."""
        return bool(self._hidden_lookups() or self._names & GLOBAL_LOOKUPS)


def _identity(value: Any) -> Any:
    return ("dummy", value.dummy_index) if isinstance(value, Dummy) else id(value)


def _is_immutable(value: Any) -> bool:
    return issubclass(type(value), _IMMUTABLE) and not isinstance(value, Dummy)


def _may_share_parts(value: Any) -> bool:
    """Return whether describing ``value`` at each of its uses could take exponential time."""
    if isinstance(value, (tuple, frozenset)):
        return any(isinstance(part, (tuple, frozenset)) for part in value)
    return isinstance(value, Basic)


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
