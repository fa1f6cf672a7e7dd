"""Sweeping a conjecture over a family."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Sequence, Sized
from concurrent.futures import BrokenExecutor, Executor
from contextlib import closing
from typing import Any

from ...categories import FiniteEnumeratedSets
from ...errors import InputError, InputTypeError, brief
from ...limits import require_work
from ...progress import Progress
from ...readers import read_integer
from .checkpoint import Checkpoint
from .chunks import CHUNK_SECONDS, Failure, Outcome, Predicate, cases_from, judge, run_on
from .fingerprint import digest
from ..report import Report

# No predicate takes fewer steps for a case.
_STEPS_PER_CASE = 10


def read_executor(executor: Any) -> Executor | None:
    """Return an executor, or ``None``."""
    if executor is not None and not isinstance(executor, Executor):
        raise InputTypeError(
            f"the executor is {brief(executor)}; expected a concurrent.futures.Executor, "
            "such as ProcessPoolExecutor() or Dask's client.get_executor()"
        )
    return executor


def _size(family: Any) -> int | None:
    if isinstance(family, FiniteEnumeratedSets.ParentMethods):
        return family.cardinality()
    if isinstance(family, range):
        return (family[-1] - family[0]) // family.step + 1 if family else 0
    return len(family) if isinstance(family, Sized) else None


def _open_checkpoint(path: Any, family: Any, predicate: Predicate, name: Any) -> Checkpoint:
    if not isinstance(family, (FiniteEnumeratedSets.ParentMethods, Sequence)):
        raise InputError(
            f"cannot resume a sweep over a {type(family).__name__}, whose order may change; "
            "expected a finite enumerated set, a list or a range"
        )
    if name is not None and not isinstance(name, str):
        raise InputTypeError(f"predicate_id is {brief(name)}; expected a string")
    text = repr(family) if not isinstance(family, (list, tuple)) else ""
    # A short repr of a parent or a range names it exactly; anything else is digested.
    exact = 0 < len(text) <= 200 and "<" not in text
    identity = digest(predicate) if name is None else name
    return Checkpoint(path, text if exact else digest(family), _size(family) or 0, identity)


class _Tally:
    """The passed cases, which reach the bar at once and the checkpoint now and then."""

    def __init__(self, checkpoint: Checkpoint | None, size: int | None) -> None:
        self._checkpoint, self._due, self.is_broken = checkpoint, 0.0, False
        self.passed = 0 if checkpoint is None else checkpoint.passed
        self.progress = Progress("checking", size, self.passed)

    def consume(self, outcomes: Iterable[Outcome]) -> Failure | None:
        try:
            for passed, failure, _ in outcomes:
                self.passed += passed
                self.progress.advance(passed)
                if failure is not None:
                    return failure
                if self._checkpoint is not None and (
                    time.monotonic() >= self._due or self.passed >= 2 * self._checkpoint.passed
                ):
                    self._checkpoint.record(self.passed)
                    self._due = time.monotonic() + CHUNK_SECONDS
        except BrokenExecutor as error:
            self.is_broken = True
            return Failure(
                "undecided", None, f"the executor broke after {self.passed} cases: {error}"
            )
        finally:
            if self._checkpoint is not None:
                self._checkpoint.record(self.passed)
        return None


def check(
    predicate: Predicate,
    family: Iterable[Any],
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    *,
    predicate_id: str | None = None,
    in_flight: int = 16,
) -> Report:
    """Test a predicate on the members of a family, in order, up to the first that does not pass.

    A case passes only on a true boolean or a true report. An exception, or any other value,
    makes the sweep undecided, and so does an empty family. A sweep never says "proved".

    Parameters
    ----------
    predicate : callable
    family : finite enumerated set, or any iterable
    executor : concurrent.futures.Executor, optional
        Runs chunks of the family. The report is the same with any executor, or none.
    checkpoint : path, optional
        A file from which the same sweep resumes. Any other existing file is refused.
    predicate_id : str, optional
        Names the predicate in the checkpoint, in place of a digest of its code.
    in_flight : int
        The most chunks that are submitted and unfinished. Keep it above the number of workers.

    Examples
    --------
    >>> check(lambda P: P.order_polynomial(2) >= 6, Fences(5)).status
    'checked'
    >>> check(lambda P: P.order_polynomial(2) <= 12, Fences(5)).counterexample
    FencePoset('+-+-')
    """
    if not callable(predicate):
        raise InputTypeError(f"the predicate is {brief(predicate)}; expected a function")
    if not isinstance(family, Iterable):
        raise InputTypeError(f"the family is {brief(family)}; expected an iterable")
    executor, in_flight = read_executor(executor), read_integer(in_flight, "in_flight", 1)
    began, size = time.perf_counter(), _size(family)
    require_work(f"a sweep over {brief(size)} cases", (size or 0) * _STEPS_PER_CASE)
    saved = (
        None
        if checkpoint is None
        else _open_checkpoint(checkpoint, family, predicate, predicate_id)
    )
    tally = _Tally(saved, size)
    if executor is None:
        failures = (judge(predicate, case) for case in cases_from(family, tally.passed))
        outcomes = (Outcome(int(failure is None), failure) for failure in failures)
    else:
        outcomes = run_on(executor, predicate, family, tally.passed, in_flight)
    with tally.progress, closing(outcomes):
        failure = tally.consume(outcomes)
    status, case, reason = failure or Failure("checked", None, "")
    if failure is None and not tally.passed:
        status, reason = "undecided", "the family has no cases"
    return Report(
        name=getattr(predicate, "__name__", "<lambda>").replace("<lambda>", "conjecture"),
        status=status,
        range=brief(family) if size is not None else f"the given {type(family).__name__}",
        cases=tally.passed + (failure is not None and not tally.is_broken),
        case=case,
        reason=reason,
        seconds=time.perf_counter() - began,
    )
