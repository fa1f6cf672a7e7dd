"""A digest of everything that a value consists of, which is the same in every process."""

from __future__ import annotations

import hashlib
import numbers
import struct
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from sympy import Basic, Dummy

from ...runtime.values import Value
from .contents import Indescribable, library_name, parts_of
from .functions import GLOBAL_LOOKUPS, is_dunder, look_up, names_in
from .origins import PACKAGE, is_library_module, is_library_namespace, library_version, package_of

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
        # This package may move a class to another of its modules.
        place = package if package == PACKAGE else module
        return f"library {place} {name} {version}".encode()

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
