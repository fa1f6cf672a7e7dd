"""What a predicate says of one case, and of consecutive cases."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from ...errors import brief
from ...interop.sage_relations import Undecidable, decide_relation
from ...readers.basic import is_boolean
from ...readers.sage_scalars import is_sage_relation
from ..report import Report, Reports, Status

Predicate = Callable[[Any], Any]


class Failure(NamedTuple):
    """The first case that did not pass."""

    status: Status
    case: Any
    reason: str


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
    try:
        verdict = predicate(case)
        if is_sage_relation(verdict):
            verdict = decide_relation(verdict)
    except Undecidable as advice:
        reason = f"at {brief(case)} the predicate returned the relation {brief(verdict)}; {advice}"
        return Failure("undecided", case, reason)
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
