"""The refusal of jobs that are out of reach."""

from __future__ import annotations

from ..errors import LimitError, brief
from .settings import current

MAX_ELEMENTS = 2_000_000
# Memory counts against the same limit as work, at this rate.
STEPS_PER_BYTE = 3
# A message writes an estimate in full, in scientific notation, or only as a lower bound.
_DIGITS_IN_FULL = 6
_MOST_DIGITS = 100


def require_size(size: int, what: str = "a poset") -> None:
    """Refuse an object with more than ``MAX_ELEMENTS`` elements."""
    if size > MAX_ELEMENTS:
        raise LimitError(
            f"{what} with {brief(size)} elements is too large: "
            f"the largest size is {MAX_ELEMENTS:,}, and no option lifts it"
        )


def within_limit(steps: int) -> bool:
    """Return whether a job of this many steps is allowed."""
    limit = current().max_work
    return limit is None or steps <= limit


def require_work(job: str, steps: int, memory: int = 0) -> None:
    """Refuse a job whose estimated steps, or bytes of memory, are over the limit."""
    steps = max(steps, STEPS_PER_BYTE * memory)
    if not within_limit(steps):
        raise LimitError(
            f"{job} needs an estimated {_magnitude(steps)} steps, over the limit of "
            f"{_magnitude(current().max_work or 0)}; to run it anyway, use "
            "`with options(max_work=None): ...`"
        )


class Budget:
    """The running total of work, for a job whose cost cannot be estimated in advance."""

    def __init__(self, job: str) -> None:
        self._job = job
        self._steps = 0

    def spend(self, steps: int) -> None:
        """Count work that is about to be done, and refuse it if the total is over the limit."""
        self._steps += steps
        require_work(self._job, self._steps)

    def foresee(self, steps: int) -> None:
        """Refuse the job if this much more work would exceed the limit, but do not count it."""
        require_work(self._job, self._steps + steps)


def _magnitude(steps: int) -> str:
    if steps >= 10**_MOST_DIGITS:
        return f"10^{_MOST_DIGITS} or more"
    if steps < 10**_DIGITS_IN_FULL:
        return f"{steps:,}"
    return f"{steps:.1e}".replace("e+0", "e").replace("+", "")
