"""What a predicate says of one case, and of consecutive cases."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from sympy import Eq

from ...errors import brief
from ...readers.basic import is_boolean
from ..report import Report, Reports, Status
from .comparison import Undecidable, decide_relation, have_same_value, is_relation

Predicate = Callable[[Any], Any]


class Failure(NamedTuple):
    """The first case that did not pass."""

    status: Status
    case: Any
    reason: str
    sides: tuple[Any, ...] = ()


# Each item is a number of consecutive passes, and the failure that follows them.
Outcomes = Generator[tuple[int, Failure | None], None, None]


class Sides(NamedTuple):
    """Two values that should be equal."""

    left: Any
    right: Any


@dataclass(frozen=True)
class Equation:
    """The predicate that two functions agree."""

    left: Predicate
    right: Predicate

    def __call__(self, case: Any) -> Sides:
        return Sides(self.left(case), self.right(case))


class Breakdown(Exception):
    """The sweep cannot go on, through no fault of a case. The message is the report's reason."""


class Disagreement(Exception):
    """A worker and the caller found opposite truth values, so no pass of a worker counts."""

    def __init__(self, failure: Failure) -> None:
        super().__init__(failure.reason)
        self.failure = failure


def cause_of(error: BaseException) -> str:
    """Return the kind and the message of an exception."""
    return f"{type(error).__name__}: {error}"


def judge(predicate: Predicate, case: Any) -> Failure | None:
    """Return ``None`` only if the predicate says plainly that the case holds."""
    sides: tuple[Any, ...] = ()
    try:
        verdict = predicate(case)
        if verdict is True:
            return None
        if isinstance(verdict, Sides):
            sides = tuple(verdict)
            verdict = have_same_value(*sides)
        elif is_relation(verdict):
            sides = verdict.args if isinstance(verdict, Eq) else ()
            verdict = decide_relation(verdict)
    except Undecidable as advice:
        found = f"the predicate returned the relation {brief(verdict)}"
        if isinstance(verdict, Sides):
            found = _naming(sides)
        return Failure("undecided", case, f"at {brief(case)} {found}; {advice}", sides)
    except Exception as error:
        return Failure("undecided", case, f"{type(error).__name__} at {brief(case)}: {error}")
    is_report = isinstance(verdict, (Report, Reports))
    if not (verdict.status != "undecided" if is_report else is_boolean(verdict)):
        reason = (
            f"at {brief(case)} the predicate returned {brief(verdict)}, which is no truth value"
        )
        return Failure("undecided", case, reason)
    if verdict:
        return None
    reason = f"counterexample: {brief(case)}" + (f", where {_naming(sides)}" if sides else "")
    return Failure("refuted", case, reason, sides)


def judge_each(predicate: Predicate, cases: Iterable[Any]) -> Outcomes:
    """Judge cases one by one, in this process."""
    for case in cases:
        failure = judge(predicate, case)
        yield int(failure is None), failure


def _naming(sides: tuple[Any, ...]) -> str:
    return f"the left side is {brief(sides[0])} and the right side is {brief(sides[1])}"
