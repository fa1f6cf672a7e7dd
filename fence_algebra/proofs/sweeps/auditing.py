"""Judging the answers of workers again, in the calling process."""

from __future__ import annotations

import warnings
from random import Random

from ...errors import brief
from ...runtime.settings import as_worker
from .chunks import Answer, Chunk
from .verdicts import Disagreement, Failure, judge

# One pass of a chunk is judged again, as long as that is within this share of all passes.
_PASSES_PER_AUDIT = 32
_FREE_AUDITS = 2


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
