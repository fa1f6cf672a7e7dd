"""Running a sweep on an executor, and judging some of its answers again."""

from __future__ import annotations

import warnings
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from random import Random
from typing import Any

from ...errors import InputError, InputTypeError, brief
from ...readers.rule_tables import user_rules
from ...runtime.settings import as_worker
from .chunks import Answer, Chunk
from .families import Family, ReusedCase, unchanging
from .memory import WORK_PER_LOOK, Memory
from .transport import Packer
from .verdicts import (
    Breakdown,
    Disagreement,
    Failure,
    Outcomes,
    Predicate,
    cause_of,
    judge,
    judge_each,
)

CHUNK_SECONDS = 0.2
# The cases of unfinished chunks stay in memory.
_MOST_CASES_SENT = 10_000
_SHORTEST_SECONDS = 1e-6
# One pass of a chunk is judged again, as long as that is within this share of all passes.
_PASSES_PER_AUDIT = 32
_FREE_AUDITS = 2


def read_executor(executor: Any) -> Executor | None:
    """Return an executor, or ``None``."""
    if executor is not None and not isinstance(executor, Executor):
        raise InputTypeError(
            f"the executor is {brief(executor)}; expected a concurrent.futures.Executor, "
            "such as ProcessPoolExecutor() or Dask's client.get_executor()"
        )
    return executor


class _Cutter:
    """Cuts a family into consecutive pieces: ranges of ranks, or tuples of cases."""

    def __init__(self, family: Family, start: int, in_flight: int) -> None:
        self._family = family
        self._start = start
        self._in_flight = in_flight
        self._cases = family.cases_from(start)
        if not isinstance(family.given, (list, tuple, range)):
            self._cases = unchanging(self._cases)
        self._size = 1
        # An error that a sweep without an executor meets only if all earlier cases pass.
        self.error: Exception | None = None

    def next_piece(self) -> Sequence[Any]:
        if self._family.indexed is not None:
            return self._next_ranks(self._family.size or 0)
        cases = []
        try:
            for _, case in zip(range(min(self._size, _MOST_CASES_SENT)), self._cases):
                cases.append(case)
        except Exception as error:
            self.error = error
        return tuple(cases)

    def _next_ranks(self, total: int) -> range:
        # Chunks shrink towards the end, so that the workers finish together.
        share = 1 + max(self._size // 8, (total - self._start) // self._in_flight)
        ranks = range(self._start, min(total, self._start + min(self._size, share)))
        self._start += len(ranks)
        return ranks

    def remaining_cases(self) -> Iterator[Any]:
        if self.error is not None:
            raise self.error
        return self._cases if self._family.indexed is None else self._family.cases_from(self._start)

    def adapt_to(self, answer: Answer, overhead: float) -> None:
        seconds = max(CHUNK_SECONDS, WORK_PER_LOOK * overhead)
        rate = answer.passed / max(answer.seconds, _SHORTEST_SECONDS)
        self._size = max(1, min(2 * self._size, int(rate * seconds)))


class _Sender:
    """Submits chunks, pickled unless the executor is known to share this process."""

    def __init__(self, executor: Executor, is_watched: bool) -> None:
        self._is_watched = is_watched
        self._executor = executor
        self._packer: Packer | None = None

    def submit(self, chunk: Chunk) -> Future[Answer]:
        if not isinstance(self._executor, ThreadPoolExecutor):
            self._pack(chunk)
        try:
            return self._executor.submit(chunk)
        except BrokenExecutor as error:
            # The chunks before this one may still hold a counterexample.
            failed: Future[Answer] = Future()
            failed.set_exception(error)
            return failed

    def _pack(self, chunk: Chunk) -> None:
        packer = self._packer or self._prepare(chunk)
        parcel = chunk.parcel
        parcel.is_watched = self._is_watched
        try:
            parcel.data = packer.pack(chunk.contents())
        except Exception as error:
            parcel.obstacle = f"the predicate or its cases cannot be pickled: {cause_of(error)}"
        else:
            parcel.modules = packer.module_state
            parcel.has_classes = packer.has_copied_classes

    def _prepare(self, first: Chunk) -> Packer:
        self._packer = Packer((first.contents(), first.case(0)))
        if isinstance(self._executor, ProcessPoolExecutor):
            for what, value in ("the predicate", first.predicate), ("a rule", user_rules()):
                try:
                    self._packer.pack(value)
                except Exception as error:
                    raise InputError(f"a process pool cannot receive {what}: {error}") from None
        return self._packer


def _await(future: Future[Answer], passed: int) -> Answer:
    try:
        answer = future.result()
    except Exception as error:
        raise Breakdown(f"the executor broke after {passed} cases: {cause_of(error)}") from None
    if answer.obstacle:
        raise Breakdown(answer.obstacle)
    return answer


def run_on(
    executor: Executor,
    predicate: Predicate,
    family: Family,
    start: int,
    in_flight: int,
    memory: Memory | None,
) -> Outcomes:
    """Yield the passes and the failure of consecutive chunks, in order and after their audit.

    Once the predicate is seen to change what it reads, the rest is judged in this process.
    """
    cutter = _Cutter(family, start, in_flight)
    sender = _Sender(executor, is_watched=memory is not None)
    auditor = Auditor()
    pending: deque[tuple[Chunk, Future[Answer]]] = deque()

    def top_up(has_answer: bool) -> None:
        # The oldest chunk stays pending after its answer has come.
        while len(pending) < in_flight + has_answer and (items := cutter.next_piece()):
            chunk = Chunk(predicate, items, family.indexed)
            pending.append((chunk, sender.submit(chunk)))
        if isinstance(cutter.error, ReusedCase):
            raise cutter.error

    def withdraw() -> list[Future[Answer]]:
        # Dask's executor cannot cancel a task, and logs a traceback when its result arrives.
        can_cancel = isinstance(executor, (ProcessPoolExecutor, ThreadPoolExecutor))
        return [future for _, future in pending if not (can_cancel and future.cancel())]

    passed = start
    try:
        if memory is not None and isinstance(executor, ThreadPoolExecutor):
            # Threads share what the predicate reads. Most memories show at the first case.
            first = Chunk(predicate, cutter.next_piece(), family.indexed)
            with as_worker(first.settings):
                outcomes = list(judge_each(predicate, first.cases()))
            yield from outcomes
            passed += len(first.items)
        if memory is not None and memory.has_changed():
            yield from judge_each(predicate, cutter.remaining_cases())
            return
        top_up(has_answer=False)
        while pending:
            chunk, future = pending[0]
            answer = _await(future, passed)
            if not answer.status and not answer.remembers:
                cutter.adapt_to(answer, 0.0 if memory is None else memory.seconds)
                top_up(has_answer=True)
            if memory is not None and answer.remembers:
                memory.note_change()
            else:
                try:
                    failure = auditor.audit(chunk, answer, is_last=len(pending) == 1)
                except Disagreement:
                    if memory is None or not memory.has_changed():
                        raise
            if memory is not None and memory.has_changed():
                # The chunks before this one left the predicate as it was, so their passes stand.
                running = withdraw()
                if not answer.remembers:
                    wait(running)
                memory.forget()
                for unjudged, _ in pending:
                    yield from judge_each(predicate, unjudged.cases())
                yield from judge_each(predicate, cutter.remaining_cases())
                return
            passed += answer.passed
            yield answer.passed, failure
            pending.popleft()
        if cutter.error is not None:
            raise cutter.error
    finally:
        withdraw()


class Auditor:
    """Holds the answers to consecutive chunks against the caller's own verdicts."""

    def __init__(self) -> None:
        self._passes = 0
        self._audits = 0
        self._random = Random(0)
        self._has_warned = False

    def audit(self, chunk: Chunk, answer: Answer, is_last: bool) -> Failure | None:
        """Return the failure that ends the chunk, with the caller's own case in it."""
        for place in self._places_to_audit(answer, is_last):
            self._confirm(chunk, place, "checked", "")
        if not answer.status:
            return None
        return self._confirm(chunk, answer.passed, answer.status, answer.reason)

    def _places_to_audit(self, answer: Answer, is_last: bool) -> list[int]:
        if answer.has_other_modules:
            self._warn_of_modules()
            return list(range(answer.passed))
        if not answer.passed:
            return []
        self._passes += answer.passed
        places = {answer.passed - 1} if is_last else set()
        if self._audits < _FREE_AUDITS + self._passes // _PASSES_PER_AUDIT:
            self._audits += 1
            places.add(self._random.randrange(answer.passed))
        return sorted(places)

    def _warn_of_modules(self) -> None:
        if not self._has_warned:
            self._has_warned = True
            warnings.warn(
                "a worker may see other values than this process, in a module or through "
                "introspection, so its cases are all judged again, at the speed of one process; "
                "name the values, set them on import, and keep caches in functools.cache",
                RuntimeWarning,
                stacklevel=1,
            )

    def _confirm(self, chunk: Chunk, place: int, status: str, reason: str) -> Failure | None:
        case = chunk.case(place)
        with as_worker(chunk.settings):
            own = judge(chunk.predicate, case)
        if status == (own.status if own else "checked"):
            return own
        failure = Failure(
            "undecided",
            case,
            f"a worker and the calling process disagree at {brief(case)}: the worker found "
            f"{reason or 'a pass'}; this process found {own.reason if own else 'a pass'}",
        )
        # An error in a worker, such as a lack of memory, casts no doubt on its passes.
        if status == "undecided":
            return failure
        raise Disagreement(failure)
