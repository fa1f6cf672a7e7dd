"""Noticing a predicate that remembers earlier cases, and so needs them all, in order."""

from __future__ import annotations

import gc
import time
import warnings
from collections import Counter, OrderedDict, defaultdict, deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from functools import lru_cache, partial
from io import IOBase
from itertools import islice
from types import FunctionType, ModuleType
from typing import Any

from .fingerprint import CachedFunction, Fingerprint, Indescribable
from .functions import names_in
from .origins import is_library, is_library_module
from .verdicts import Breakdown, Failure, Predicate, is_iterator

_CONTAINERS = (dict, defaultdict, Counter, OrderedDict, set, list, deque)
# Between two looks at what a predicate reads, this many times their duration goes into cases.
WORK_PER_LOOK = 20
# How many results of each cached function are tested for having been changed.
_SAMPLED_RESULTS = 3


def state_of(predicate: Predicate) -> tuple[str | None, list[Any]]:
    """Return a digest of all that a predicate reads, if there is one, and the mutable objects."""
    try:
        reached = Fingerprint(predicate, versions=False, strict=False)
    except Indescribable:
        return None, []
    # An iterator changes whenever it is read, and most do not show it.
    if any(not isinstance(each, IOBase) and is_iterator(each) for each in reached.objects):
        return None, []
    if any(type(each) is CachedFunction and _has_changed_result(each) for each in reached.objects):
        return None, []
    return reached.digest, reached.objects


def _has_changed_result(function: Any) -> bool:
    """Return whether a cache holds a mutable result that its function would not return again."""
    # A cache shows its keys only to the garbage collector.
    tables = [each for each in gc.get_referents(function) if type(each) is dict]
    keys = [key for table in tables if table is not vars(function) for key in list(table)]
    for key in islice(keys, _SAMPLED_RESULTS):
        try:
            arguments, options = _call_of(key, function.cache_parameters()["typed"])
            result = function(*arguments, **dict(options))
            if _is_mutable(result) and _digest(result) != _fresh(function, arguments, options):
                return True
        except Exception:
            return True
    return False


def _call_of(key: Any, is_typed: bool) -> tuple[tuple[Any, ...], tuple[Any, ...]]:
    """Read a key of ``functools.cache``: arguments, a mark, keywords and values, maybe types."""
    parts = key if type(key) is tuple else (key,)
    while is_typed and parts and isinstance(parts[-1], type):
        parts = parts[:-1]
    mark = next((i for i, part in enumerate(parts) if type(part) is object), len(parts))
    return parts[:mark], tuple(zip(parts[mark + 1 :: 2], parts[mark + 2 :: 2]))


def _is_mutable(result: Any) -> bool:
    if isinstance(result, tuple):
        return any(map(_is_mutable, result))
    return isinstance(result, _CONTAINERS) or not is_library(type(result).__module__)


def _digest(value: Any) -> str:
    return Fingerprint(value, versions=False, strict=False).digest


@lru_cache(maxsize=64)
def _fresh(function: Any, arguments: tuple[Any, ...], options: tuple[Any, ...]) -> str:
    return _digest(function.__wrapped__(*arguments, **dict(options)))


class Memory:
    """What a predicate read when the sweep began.

    As long as that is unchanged, a case has the same verdict wherever and whenever it is judged.
    """

    def __init__(self, predicate: Predicate) -> None:
        self._predicate = predicate
        began = time.perf_counter()
        self._digest, objects = state_of(predicate)
        self.seconds = time.perf_counter() - began
        self._undo_steps = [step for value in objects for step in _undo_steps(value)]
        self.is_used = False
        # The outcome of the first case, if it alone has been judged and has left a trace.
        self.first_outcome: tuple[int, Failure | None] | None = None

    def has_changed(self) -> bool:
        """Return whether the predicate has changed what it reads, and warn the first time."""
        if not self.is_used and (self._digest is None or self._differs()):
            self.note_change()
        return self.is_used

    def note_change(self) -> None:
        """Warn, once, that the cases will be judged one by one."""
        if not self.is_used:
            self.is_used = True
            warnings.warn(
                "the predicate changes a value that it reads, so a verdict may depend on earlier "
                "cases: all cases are judged in order, in this process, and the checkpoint, if "
                "any, is left as it is. Keep a mere cache in functools.cache, or pass "
                "independent=True if the cases do not affect each other",
                RuntimeWarning,
                stacklevel=1,
            )

    def forget(self) -> None:
        """Undo what cases that were judged out of order have left behind, or stop the sweep."""
        if self._digest is not None and self._differs():
            for step in self._undo_steps:
                step()
            if self._differs():
                raise Breakdown(
                    "the predicate changed a value that it reads while cases were judged out of "
                    "order, and that cannot be undone; sweep without an executor or a checkpoint"
                )

    def _differs(self) -> bool:
        return state_of(self._predicate)[0] != self._digest


def _undo_steps(value: Any) -> Iterator[Callable[[], None]]:
    """Yield functions that give a container, and the variables of an object, today's content."""
    if type(value) in _CONTAINERS:
        yield partial(_refill, value, copy(value))
    if isinstance(value, FunctionType):
        named = names_in(value.__code__) & value.__globals__.keys()
        yield partial(value.__globals__.update, {name: value.__globals__[name] for name in named})
        for cell in value.__closure__ or ():
            # A cell is empty before its variable is assigned.
            with suppress(ValueError):
                yield partial(setattr, cell, "cell_contents", cell.cell_contents)
    if not (isinstance(value, ModuleType) and is_library_module(value)):
        yield partial(_reassign, value, dict(getattr(value, "__dict__", {})))


def _refill(container: Any, content: Any) -> None:
    container.clear()
    (container.extend if isinstance(container, (list, deque)) else container.update)(content)


def _reassign(owner: Any, attributes: dict[str, Any]) -> None:
    for name, entry in attributes.items():
        if vars(owner).get(name) is not entry:
            with suppress(AttributeError, TypeError):
                setattr(owner, name, entry)
