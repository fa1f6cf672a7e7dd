"""Running a sweep on an executor."""

from __future__ import annotations

from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import (
    BrokenExecutor,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from typing import TYPE_CHECKING, Any

from ...errors import InputError, InputTypeError, brief
from ...readers.rule_tables import user_rules
from .auditing import Auditor
from .chunks import Answer, Chunk
from .families import Family
from .reuse import ReusedCase, unchanging
from .verdicts import Breakdown, Failure, Predicate, cause_of

if TYPE_CHECKING:
    from .transport import Packer

CHUNK_SECONDS = 0.2
# The cases of unfinished chunks stay in memory.
_MOST_CASES_SENT = 10_000
_SHORTEST_SECONDS = 1e-6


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

    def adapt_to(self, answer: Answer) -> None:
        rate = answer.passed / max(answer.seconds, _SHORTEST_SECONDS)
        self._size = max(1, min(2 * self._size, int(rate * CHUNK_SECONDS)))


class _Sender:
    """Submits chunks, pickled unless the executor is known to share this process."""

    def __init__(self, executor: Executor) -> None:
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
        try:
            parcel.data = packer.pack(chunk.contents())
        except Exception as error:
            parcel.obstacle = f"the predicate or its cases cannot be pickled: {cause_of(error)}"
        else:
            parcel.modules = packer.module_state
            parcel.has_classes = packer.has_copied_classes

    def _prepare(self, first: Chunk) -> Packer:
        # A sweep without workers need not wait for the import of cloudpickle.
        from .transport import Packer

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
    executor: Executor, predicate: Predicate, family: Family, start: int, in_flight: int
) -> Generator[tuple[int, Failure | None], None, None]:
    """Yield the passes and the failure of consecutive chunks, in order and after their audit."""
    cutter = _Cutter(family, start, in_flight)
    sender = _Sender(executor)
    auditor = Auditor()
    pending: deque[tuple[Chunk, Future[Answer]]] = deque()

    def top_up() -> None:
        while len(pending) < in_flight and (items := cutter.next_piece()):
            chunk = Chunk(predicate, items, family.indexed)
            pending.append((chunk, sender.submit(chunk)))
        if isinstance(cutter.error, ReusedCase):
            raise cutter.error

    passed = start
    try:
        top_up()
        while pending:
            chunk, future = pending[0]
            answer = _await(future, passed)
            pending.popleft()
            if not answer.status:
                cutter.adapt_to(answer)
                top_up()
            passed += answer.passed
            yield answer.passed, auditor.audit(chunk, answer, is_last=not pending)
        if cutter.error is not None:
            raise cutter.error
    finally:
        for _, future in pending:
            future.cancel()
