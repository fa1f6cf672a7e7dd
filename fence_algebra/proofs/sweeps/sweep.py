"""Sweeping a conjecture over a family."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import closing, nullcontext
from typing import TypeVar

from ...categories.enumerated_sets import FamilyBySize, count_smallest
from ...errors import InputTypeError, brief
from ...readers import read_flag, read_integer
from ...runtime.limits import require_work
from ...runtime.progress import Progress
from ..report import Report
from .checkpoint import Checkpoint, open_checkpoint
from .executors import read_executor, run_on
from .families import Family, FamilyChanged
from .memory import WORK_PER_LOOK, Memory
from .verdicts import Breakdown, Disagreement, Equation, Failure, Outcomes, Predicate, judge_each

T = TypeVar("T")

# No predicate takes fewer steps for a case.
_STEPS_PER_CASE = 10
_SECONDS_BETWEEN_RECORDS = 0.2


def _start_over(predicate: Predicate, family: Family, memory: Memory) -> Outcomes:
    """Judge all cases, after the test of a checkpoint has shown that the predicate remembers."""
    if memory.first_outcome is None:
        memory.forget()
    else:
        yield memory.first_outcome
    yield from judge_each(predicate, family.cases_from(int(memory.first_outcome is not None)))


class _Tally:
    """The count of passed cases. It moves the progress bar, and is saved at intervals."""

    def __init__(
        self, family: Family, checkpoint: Checkpoint | None, memory: Memory | None
    ) -> None:
        self._memory = memory
        self._family = family
        self._checkpoint = checkpoint
        self._record_due = 0.0
        self.resumed = 0 if checkpoint is None else checkpoint.passed
        self.passed = self.resumed
        self.has_failed_case = False

    def consume(self, outcomes: Outcomes) -> Failure | None:
        """Count the outcomes, and return what keeps the sweep from being checked."""
        try:
            with closing(outcomes):
                failure = self._count(outcomes)
            if failure is None:
                self._family.require_exhausted(self.passed)
        except Breakdown as breakdown:
            if isinstance(breakdown, FamilyChanged):
                self._retract()
            return Failure("undecided", None, str(breakdown))
        self.has_failed_case = failure is not None
        if failure is None and not self.passed:
            return Failure("undecided", None, "the family has no cases")
        return failure

    def _count(self, outcomes: Outcomes) -> Failure | None:
        try:
            with Progress("checking", self._family.size, self.passed) as progress:
                for passed, failure in outcomes:
                    self.passed += passed
                    progress.advance(passed)
                    if failure is not None:
                        return failure
                    if self._checkpoint is not None and (
                        time.monotonic() >= self._record_due
                        or self.passed >= 2 * self._checkpoint.passed
                    ):
                        self._record()
        except Disagreement as disagreement:
            self._retract()
            return disagreement.failure
        finally:
            self._record()
        return None

    def _retract(self) -> None:
        if self._checkpoint is not None:
            self._checkpoint.retract()

    def _record(self) -> None:
        self._family.require_same_size()
        if self._checkpoint is None:
            return
        if self._memory is not None and self._memory.has_changed():
            # A later run could not begin here without what the predicate has gathered so far.
            self._checkpoint = None
            return
        self._checkpoint.record(self.passed)
        overhead = 0.0 if self._memory is None else self._memory.seconds
        self._record_due = time.monotonic() + _SECONDS_BETWEEN_RECORDS + WORK_PER_LOOK * overhead


def check(
    predicate: Callable[[T], object],
    family: Iterable[T],
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    *,
    predicate_id: str | None = None,
    in_flight: int = 16,
    independent: bool = False,
) -> Report:
    """Test a predicate on the members of a family, in order, up to the first that does not pass.

    A case passes only on a true boolean, a true report, or a relation such as ``Eq(a, b)`` that
    holds exactly. An exception, or any other value, makes the sweep undecided, and so does an
    empty family. A sweep never says "proved".

    Parameters
    ----------
    predicate : callable
        Takes one member, and returns a boolean, a relation or a report.
    family : finite enumerated set, or any iterable
        The cases, such as ``Fences(8)``. It must not change during the sweep.
    executor : concurrent.futures.Executor, optional
        Runs chunks of the family. A worker's counterexample and some of its passes are judged
        again in this process; a disagreement makes the sweep undecided.
    checkpoint : path, optional
        A file from which the same sweep resumes. Any other existing file is refused.
    predicate_id : str, optional
        Names the predicate in the checkpoint, in place of a digest of its code and of the values
        that it reads. Change the name whenever the meaning changes.
    in_flight : int, default 16
        The most chunks that are submitted and unfinished. Keep it above the number of workers.
    independent : bool, default False
        Your promise that the cases do not affect each other. Without it, a predicate that changes
        a value that it reads is run in order, in this process, and is not resumed.

    Returns
    -------
    Report
        ``"checked"`` if every member passed; ``"refuted"``, with the first member at which the
        predicate is false as its ``counterexample``; or ``"undecided"``, with the reason.

    Raises
    ------
    InputTypeError
        If the predicate is not callable, or the family is not iterable.
    LimitError
        If the family has too many members for the limit of :class:`~fence_algebra.options`.

    See Also
    --------
    check_equal : Test an identity between two functions, by value.
    prove_identity : Prove an identity for all values of its parameters.
    verify : Prove or check the statements of the paper.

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
    executor = read_executor(executor)
    in_flight = read_integer(in_flight, "in_flight", 1)
    began = time.perf_counter()
    cases = Family(family)
    # A search for a smallest counterexample does not know how far it has to go.
    least = count_smallest(family) if isinstance(family, FamilyBySize) else cases.size or 0
    require_work(f"a sweep over {brief(least)} cases", least * _STEPS_PER_CASE)
    scope = brief(family) if cases.size is not None else f"the given {type(family).__name__}"
    leaves_order = executor is not None or checkpoint is not None
    is_independent = read_flag(independent, "independent")
    memory = Memory(predicate) if leaves_order and not is_independent else None
    with (
        nullcontext()
        if checkpoint is None
        else open_checkpoint(checkpoint, cases, predicate, predicate_id, memory)
    ) as saved:
        starts_over = memory is not None and memory.is_used
        tally = _Tally(cases, None if starts_over else saved, memory)
        if memory is not None and starts_over:
            outcomes = _start_over(predicate, cases, memory)
        elif executor is None:
            outcomes = judge_each(predicate, cases.cases_from(tally.resumed))
        else:
            outcomes = run_on(executor, predicate, cases, tally.resumed, in_flight, memory)
        status, case, reason, sides = tally.consume(outcomes) or Failure("checked", None, "")
    return Report(
        name=getattr(predicate, "__name__", "<lambda>").replace("<lambda>", "conjecture"),
        status=status,
        range=scope,
        cases=tally.passed + tally.has_failed_case,
        case=case,
        reason=reason,
        seconds=time.perf_counter() - began,
        resumed=tally.resumed,
        sides=sides,
    )


def check_equal(
    left: Callable[[T], object],
    right: Callable[[T], object],
    family: Iterable[T],
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    *,
    predicate_id: str | None = None,
    in_flight: int = 16,
    independent: bool = False,
) -> Report:
    """Test that two functions have equal values on the members of a family.

    Polynomials and rational functions are compared by value, whatever their form, also inside
    tuples, lists, sets, dictionaries and matrices. Floats, values of different kinds, and
    expressions whose equality cannot be decided exactly make the sweep undecided.

    Parameters
    ----------
    left, right : callable
        Each takes one member, and returns one side of the identity.
    family : finite enumerated set, or any iterable
        The cases, such as ``Fences(8)``.
    executor, checkpoint, predicate_id, in_flight, independent : optional
        As for :func:`check`, with the two functions together as the predicate.

    Returns
    -------
    Report
        As for :func:`check`. A refutation keeps the two values in ``sides``.

    See Also
    --------
    check : Test any predicate.

    Examples
    --------
    >>> check_equal(
    ...     lambda P: t * P.directional_polynomial(t, t), FencePoset.record_polynomial, Fences(5)
    ... )
    <conjecture: checked; Fences(5); 16 cases>
    >>> report = check_equal(lambda n: (1 + t) ** n, lambda n: 1 + n * t, range(5))
    >>> report.counterexample, report.sides
    (2, ((t + 1)**2, 2*t + 1))
    """
    for name, side in ("left", left), ("right", right):
        if not callable(side):
            raise InputTypeError(f"the {name} side is {brief(side)}; expected a function")
    return check(
        Equation(left, right),
        family,
        executor,
        checkpoint,
        predicate_id=predicate_id,
        in_flight=in_flight,
        independent=independent,
    )
