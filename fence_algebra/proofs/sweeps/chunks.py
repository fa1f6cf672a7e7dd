"""The tasks that workers run: a predicate, some consecutive cases, and the caller's settings."""

from __future__ import annotations

import decimal
import os
import pickle
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import lru_cache
from typing import Any, NamedTuple
from uuid import uuid4
from weakref import WeakValueDictionary

import mpmath

from ...categories.enumerated_sets import IndexedSet, member_by_rank
from ...readers.rule_tables import adopt_rules, user_rules
from ...runtime.settings import as_worker, current
from .memory import state_of
from .transport import REMEMBERED_SWEEPS, ModuleState
from .verdicts import Predicate, cause_of, judge

# With the process id, which a fork changes, this tells one process from all others.
_IMPORT_TOKEN = uuid4().hex
# The chunks of this process, by the keys of their parcels.
_originals: WeakValueDictionary[str, Chunk] = WeakValueDictionary()
# Opening a parcel refills the classes in it, which the threads of a worker share.
_class_lock = threading.RLock()


class Precision(NamedTuple):
    """The settings that decide inexact results."""

    mpmath_bits: int
    decimal_digits: int
    decimal_rounding: str

    @classmethod
    def current(cls) -> Precision:
        """Return the settings of this thread."""
        context = decimal.getcontext()
        return cls(int(mpmath.mp.prec), context.prec, context.rounding)

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Use these settings in a worker."""
        # This one is shared by all threads, so restoring it could hit a running neighbour.
        if mpmath.mp.prec != self.mpmath_bits:
            mpmath.mp.prec = self.mpmath_bits
        with decimal.localcontext() as context:
            context.prec = self.decimal_digits
            context.rounding = self.decimal_rounding
            yield


class Answer(NamedTuple):
    """A worker's account of a chunk. It holds no case, so nothing can change on the way back."""

    passed: int
    # The status and the reason of the case after those that passed, if there is one.
    status: str = ""
    reason: str = ""
    seconds: float = 0.0
    # Why the chunk could not be run at all.
    obstacle: str = ""
    has_other_modules: bool = False
    # Whether the worker's copy of the predicate changed what it reads.
    remembers: bool = False


def _this_process() -> tuple[str, int]:
    return _IMPORT_TOKEN, os.getpid()


class Chunk:
    """A task for a worker. An indexed family travels whole, with a range of its ranks.

    An executor that calls a chunk gets the caller's own objects. One that pickles it gets
    its ``parcel``, so the executor's pickler sees nothing but bytes.
    """

    def __init__(self, predicate: Predicate, items: Sequence[Any], family: IndexedSet | None):
        self.predicate = predicate
        self.items = items
        self.family = family
        self.settings = current()
        self.precision = Precision.current()
        self.parcel = Parcel()
        _originals[self.parcel.key] = self

    def case(self, place: int) -> Any:
        """Return the case at a place in this chunk."""
        item = self.items[place]
        return item if self.family is None else member_by_rank(self.family)(item)

    def cases(self) -> Iterator[Any]:
        """Yield the cases of this chunk."""
        family = self.family
        return iter(self.items) if family is None else map(member_by_rank(family), self.items)

    def contents(self) -> tuple[Any, ...]:
        """Return all that another process needs, to be pickled in one piece."""
        return user_rules(), self.predicate, self.items, self.family

    def __call__(self) -> Answer:
        began = time.perf_counter()
        with as_worker(self.settings), self.precision.applied():
            for place, case in enumerate(self.cases()):
                if failure := judge(self.predicate, case):
                    return Answer(place, failure.status, failure.reason)
        return Answer(len(self.items), seconds=time.perf_counter() - began)

    def __reduce__(self) -> tuple[Any, ...]:
        return Parcel, (), vars(self.parcel)


class Parcel:
    """A pickled chunk. It opens inside the task, where an error does not kill the worker."""

    def __init__(self) -> None:
        self.data = b""
        self.modules: ModuleState | None = None
        self.has_classes = False
        self.is_watched = False
        # Why there are no data.
        self.obstacle = "a thread pool has pickled its task"
        self.key = uuid4().hex
        self._sender = _this_process()
        self._settings = current()
        self._precision = Precision.current()

    def __call__(self) -> Answer:
        if self._sender == _this_process():
            # Opening the parcel here would put copies of their methods into the caller's classes.
            original = _originals.get(self.key)
            return original() if original else Answer(0, obstacle="the sweep is over")
        if self.modules is None:
            return Answer(0, obstacle=self.obstacle)
        lock = _class_lock if self.has_classes else nullcontext()
        with as_worker(self._settings), self._precision.applied(), lock:
            try:
                has_other_modules = self.modules.looks_around or not self.modules.holds_here()
                rules, *arguments = pickle.loads(self.data)
            except Exception as error:
                obstacle = f"a worker cannot load the predicate or its cases: {cause_of(error)}"
                return Answer(0, obstacle=obstacle)
            adopt_rules(rules)
            chunk = Chunk(*arguments)
            if not self.is_watched:
                return chunk()._replace(has_other_modules=has_other_modules)
            # The user's modules outlive a chunk, so the first state of the sweep is the measure.
            first_state = _first_state(self.modules.sweep)
            if not first_state:
                first_state.append(state_of(chunk.predicate)[0])
            answer = chunk()
            state = state_of(chunk.predicate)[0]
            remembers = state is None or state != first_state[0]
            return answer._replace(has_other_modules=has_other_modules, remembers=remembers)


@lru_cache(maxsize=REMEMBERED_SWEEPS)
def _first_state(sweep: str) -> list[str | None]:
    """Return the place where this worker keeps the predicate's first digest in a sweep."""
    return []
