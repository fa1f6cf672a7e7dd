"""How version 1 checkpoints name a sweep. Frozen: any change here locks users out of their files.

These digests miss much of what a predicate reads, so they only admit a file to be tested.
"""

from __future__ import annotations

import dis
import hashlib
import re
from collections.abc import Iterator, Mapping, Set
from functools import partial
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from ...runtime.released import name_in_digest
from ...runtime.values import Value, arguments_of

_MUTATORS = {"append", "add", "update", "extend", "insert", "setdefault", "pop", "clear", "remove"}


def family_name(family: Any) -> str:
    """Return the ``family`` of a header: a short ``repr``, or else a digest."""
    text = repr(family) if not isinstance(family, (list, tuple)) else ""
    return text if 0 < len(text) <= 200 and "<" not in text else digest(family)


def digest(*objects: Any) -> str:
    """Return a digest of values and functions that is the same in every process."""
    hasher = hashlib.sha256()
    for piece in _pieces(objects, set()):
        hasher.update(piece.encode("utf-8", "backslashreplace") + b"\0")
    return hasher.hexdigest()[:32]


def _pieces(value: Any, seen: set[int], module: str | None = None) -> Iterator[str]:
    """Describe a value. Functions of other modules than the predicate's are only named."""
    if isinstance(value, (FunctionType, type)) and module not in (None, value.__module__):
        is_ours = str(value.__module__).startswith("fence_algebra.")
        yield name_in_digest(value.__qualname__) if is_ours else value.__qualname__
        return
    if id(value) in seen:
        yield "..."
        return
    parts = _parts(value)
    if parts is None:
        yield hex(value) if type(value) is int else re.sub(" at 0x[0-9a-f]+", "", repr(value))
        return
    seen = seen | {id(value)}
    yield f"{type(value).__name__} {len(parts)}"
    if isinstance(value, FunctionType):
        module = value.__module__
    described = [list(_pieces(part, seen, module)) for part in parts]
    for pieces in sorted(described) if isinstance(value, Set) else described:
        yield from pieces


def _parts(value: Any) -> list[Any] | None:
    if isinstance(value, FunctionType):
        return [value.__code__, value.__defaults__, value.__kwdefaults__, _parameters(value)]
    if isinstance(value, CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, (ModuleType, type)):
        return [value.__name__]
    if isinstance(value, Value):
        return list(arguments_of(value))
    if isinstance(value, (tuple, list, Set, Mapping)):
        return list(value.items() if isinstance(value, Mapping) else value)
    if hasattr(value, "__wrapped__"):
        return [value.__wrapped__]
    if hasattr(value, "__dict__") and " object at 0x" in repr(value):
        call = getattr(type(value), "__call__", None)  # noqa: B004
        method = call if isinstance(call, FunctionType) else None
        return [method, _without_state(vars(value), method) if method else vars(value)]
    return None


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant)


def _parameters(function: FunctionType) -> dict[str, Any]:
    """Return the global and enclosed values that a function reads."""
    names = {
        step.argval for step in _instructions(function.__code__) if step.opname == "LOAD_GLOBAL"
    }
    found = {
        name: function.__globals__[name] for name in sorted(names & function.__globals__.keys())
    }
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        found[name] = cell.cell_contents
    return _without_state(found, function)


def _without_state(values: Mapping[str, Any], function: FunctionType) -> dict[str, Any]:
    """Leave out what the function changes as it runs, such as a cache or a counter."""
    steps = list(_instructions(function.__code__))
    assigned = {
        s.argval for s in steps if s.opname in ("STORE_GLOBAL", "STORE_DEREF", "STORE_ATTR")
    }
    mutates = any(
        s.opname == "STORE_SUBSCR"
        or (s.opname in ("LOAD_ATTR", "LOAD_METHOD") and s.argval in _MUTATORS)
        for s in steps
    )
    return {
        name: value
        for name, value in values.items()
        if name not in assigned and not (mutates and isinstance(value, (list, dict, set)))
    }
