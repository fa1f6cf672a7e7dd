"""What a function consists of, and what its code reads.

This reads bytecode, because Python tells in no other way which globals a function uses. Without
them, a checkpoint could vouch for a predicate whose meaning has changed.
"""

from __future__ import annotations

import builtins
import dis
import types
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from types import CellType, CodeType, FunctionType
from typing import Any

from .origins import is_library_namespace

_GLOBAL_LOADS = {"LOAD_GLOBAL", "LOAD_NAME", "LOAD_FROM_DICT_OR_GLOBALS"}
# Code that calls one of these can read a global without naming it.
GLOBAL_LOOKUPS = {"globals", "eval", "exec"}


def code_parts(code: CodeType) -> list[Any]:
    """Return what decides the behaviour of code, which its file and its line numbers do not."""
    return [
        code.co_code,
        code.co_consts,
        code.co_names,
        code.co_varnames,
        code.co_freevars,
        code.co_cellvars,
        code.co_argcount,
        code.co_posonlyargcount,
        code.co_kwonlyargcount,
        code.co_flags,
        getattr(code, "co_exceptiontable", b""),
    ]


def function_parts(function: FunctionType) -> list[Any]:
    """Return the code of a function and the values that it can read."""
    if {"registry", "dispatch"} <= vars(function).keys() and _is_from_functools(function):
        # Besides its rules, singledispatch holds only a cache.
        return [vars(function)["registry"]]
    parts = [
        function.__name__,
        function.__code__,
        function.__defaults__,
        function.__kwdefaults__,
        by_name(vars(function)),
        tuple(map(_cell_contents, function.__closure__ or ())),
    ]
    if is_library_namespace(function.__globals__):
        return [*parts, function.__globals__["__name__"]]
    return [*parts, by_name(_globals_read(function)), tuple(_imported_modules(function))]


def by_name(namespace: Any) -> tuple[tuple[str, Any], ...]:
    """Return the entries of a namespace in an order that does not depend on its history."""
    return tuple(sorted(namespace.items(), key=lambda entry: str(entry[0])))


def look_up(namespace: dict[str, Any], name: str) -> Any:
    """Return a global, after running its ``lazy import`` as Python does at its first use."""
    if isinstance(namespace[name], getattr(types, "LazyImportType", ())):
        with suppress(ImportError):
            namespace[name] = namespace[name].resolve()
    return namespace[name]


def is_dunder(name: str) -> bool:
    """Return whether Python reserves this name."""
    return name.startswith("__") and name.endswith("__")


def names_in(code: CodeType) -> set[str]:
    """Return the names of the globals and the attributes that code mentions."""
    return {name for nested in _nested_code(code) for name in nested.co_names}


def _is_from_functools(function: FunctionType) -> bool:
    return function.__globals__.get("__name__") == "functools"


def _cell_contents(cell: CellType) -> tuple[Any, ...]:
    try:
        return (cell.cell_contents,)
    except ValueError:
        return ()


def _nested_code(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested_code(constant)


@lru_cache(maxsize=1024)
def _instructions(code: CodeType) -> list[dis.Instruction]:
    steps = (step for nested in _nested_code(code) for step in dis.get_instructions(nested))
    return [step for step in steps if step.opname != "EXTENDED_ARG"]


def _globals_read(function: FunctionType) -> dict[str, Any]:
    steps = _instructions(function.__code__)
    names = {step.argval for step in steps if step.opname in _GLOBAL_LOADS}
    if names & GLOBAL_LOOKUPS:
        names |= {name for name in function.__globals__ if not is_dunder(name)}
    return {
        name: look_up(namespace, name)
        for namespace in (vars(builtins), function.__globals__)
        for name in names & namespace.keys()
    }


def _imported_modules(function: FunctionType) -> Iterator[Any]:
    """Run the import statements in the body of a function, and yield their modules."""
    steps = _instructions(function.__code__)
    for level, members, step in zip(steps, steps[1:], steps[2:]):
        if step.opname == "IMPORT_NAME":
            try:
                yield __import__(
                    step.argval, function.__globals__, {}, members.argval, level.argval
                )
            except ImportError:
                yield None
