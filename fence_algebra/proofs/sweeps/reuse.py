"""Noticing a generator that changes a case after yielding it, before a worker has seen it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ...errors import brief
from .contents import Indescribable
from .fingerprint import Fingerprint
from .verdicts import Breakdown


class ReusedCase(Breakdown):
    """The cases that are on their way may already be spoilt."""


def _may_change(case: Any) -> bool:
    """Return false for a value that hashes by its content, and so promises to keep it."""
    if isinstance(case, (tuple, frozenset)):
        return any(map(_may_change, case))
    if case is None or isinstance(case, type):
        return False
    try:
        return hash(case) == object.__hash__(case)
    except TypeError:
        return True


def _content(case: Any) -> str | None:
    try:
        return Fingerprint(case, versions=False, strict=False).digest if _may_change(case) else None
    except Indescribable:
        return None


def unchanging(cases: Iterator[Any]) -> Iterator[Any]:
    """Yield each case once the next two have been made without changing it."""
    held: list[tuple[Any, str | None]] = []

    def release() -> Any:
        case, content = held.pop(0)
        if content is not None and _content(case) != content:
            raise ReusedCase(
                f"the family changes a case after yielding it (it is now {brief(case)}), so a "
                "worker may see another value; yield a copy each time"
            )
        return case

    error = None
    try:
        for case in cases:
            held.append((case, _content(case)))
            # A generator may also take turns between two buffers.
            if len(held) > 2:
                yield release()
    except ReusedCase:
        raise
    except Exception as raised:
        error = raised
    while held:
        yield release()
    if error is not None:
        raise error
