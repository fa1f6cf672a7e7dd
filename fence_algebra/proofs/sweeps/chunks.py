"""Evaluating a predicate on consecutive cases, here or on an executor."""

from __future__ import annotations

import pickle
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from itertools import islice
from typing import Any, NamedTuple

from ...categories.enumerated_sets import IndexedSet
from ...errors import InputError, brief
from ...readers.basic import is_boolean
from ...settings import as_worker, current
from ..report import Report, Reports, Status

Predicate = Callable[[Any], Any]

CHUNK_SECONDS = 0.2


class Failure(NamedTuple):
    """The first case that did not pass."""

    status: Status
    case: Any
    reason: str


class Outcome(NamedTuple):
    """How many consecutive cases passed, what stopped them, and how long it took."""

    passed: int
    failure: Failure | None = None
    seconds: float = 0.0


def judge(predicate: Predicate, case: Any) -> Failure | None:
    """Return ``None`` only if the predicate says plainly that the case holds."""
    try:
        verdict = predicate(case)
    except Exception as error:
        return Failure("undecided", case, f"{type(error).__name__} at {brief(case)}: {error}")
    if verdict is True:
        return None
    is_report = isinstance(verdict, (Report, Reports))
    if not (verdict.status != "undecided" if is_report else is_boolean(verdict)):
        reason = (
            f"at {brief(case)} the predicate returned {brief(verdict)}, which is no truth value"
        )
        return Failure("undecided", case, reason)
    return None if verdict else Failure("refuted", case, f"counterexample: {brief(case)}")


def cases_from(family: Iterable[Any], start: int) -> Iterator[Any]:
    """Yield the members from a rank on."""
    if isinstance(family, IndexedSet) and start:
        return map(family._unrank, range(start, family.cardinality()))
    return iter(family[start:]) if isinstance(family, range) else islice(family, start, None)


class Chunk:
    """A task for a worker. An indexed family travels whole, with a range of its ranks."""

    def __init__(
        self, predicate: Predicate, items: Iterable[Any], family: IndexedSet | None
    ) -> None:
        self.predicate, self.items, self.family, self.settings = predicate, items, family, current()

    def __call__(self) -> Outcome:
        began, passed, failure = time.perf_counter(), 0, None
        with as_worker(self.settings):
            for case in self.items if self.family is None else map(self.family._unrank, self.items):
                if failure := judge(self.predicate, case):
                    break
                passed += 1
        return Outcome(passed, failure, time.perf_counter() - began)


class _ByValue:
    """A function that unpickles from its code, and not from its name."""

    def __init__(self, data: bytes) -> None:
        self._data = data

    def __reduce__(self) -> tuple[Any, ...]:
        return pickle.loads, (self._data,)


def _sendable(predicate: Predicate) -> Any:
    try:
        import cloudpickle
    except ImportError:
        try:
            pickle.dumps(predicate)
        except Exception as error:
            raise InputError(
                f"a process pool cannot receive the predicate ({error}); define it with def at "
                'the top level of a module or, for lambdas, run: pip install ".[cluster]"'
            ) from None
        return predicate
    try:
        return _ByValue(cloudpickle.dumps(predicate))
    except Exception as error:
        raise InputError(f"a process pool cannot receive the predicate: {error}") from None


def run_on(
    executor: Executor, predicate: Predicate, family: Iterable[Any], start: int, in_flight: int
) -> Generator[Outcome, None, None]:
    """Yield the outcomes of consecutive chunks in their order, whichever finishes first."""
    if isinstance(executor, ProcessPoolExecutor):
        predicate = _sendable(predicate)
    indexed = family if isinstance(family, IndexedSet) else None
    total = None if indexed is None else indexed.cardinality()
    remaining = cases_from(family, start) if indexed is None else iter(())
    pending: deque[Future[Outcome]] = deque()
    size = 1

    def next_items() -> range | tuple[Any, ...]:
        if total is None:
            return tuple(islice(remaining, size))
        # Chunks shrink towards the end, so that the workers finish together.
        length = min(size, 1 + max(size // 8, (total - start) // in_flight))
        return range(start, min(total, start + length))

    try:
        while True:
            while len(pending) < in_flight and (items := next_items()):
                pending.append(executor.submit(Chunk(predicate, items, indexed)))
                start += len(items)
            if not pending:
                return
            outcome = pending.popleft().result()
            yield outcome
            rate = outcome.passed / max(outcome.seconds, 1e-6)
            size = max(1, min(2 * size, int(rate * CHUNK_SECONDS)))
    finally:
        for future in pending:
            future.cancel()
