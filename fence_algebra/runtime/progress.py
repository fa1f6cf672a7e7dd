"""Progress bars for long work, on a terminal or in a notebook only."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from .settings import current

T = TypeVar("T")

DELAY_SECONDS = 2.0
# tqdm does its arithmetic in floating point, so a bar for a longer job shows no total.
_LARGEST_TOTAL = 10**18


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _shows_bars() -> bool:
    if not current().progress:
        return False
    return (sys.stderr is not None and sys.stderr.isatty()) or _in_notebook()


class Progress:
    """A counter that turns into a bar once its job has run for two seconds."""

    def __init__(self, job: str, total: int | None = None, done: int = 0) -> None:
        self._job = job
        self._total = total if total is not None and total < _LARGEST_TOTAL else None
        self._done = done
        self._bar: Any = None
        self._due = time.monotonic() + DELAY_SECONDS if _shows_bars() else None

    def advance(self, count: int = 1) -> None:
        """Count finished units of work."""
        self._done += count
        if self._bar is not None:
            self._bar.update(count)
        elif self._due is not None and time.monotonic() >= self._due:
            # The text bar also works in notebooks, and needs no widgets there.
            from tqdm import tqdm

            self._bar = tqdm(desc=self._job, total=self._total, initial=self._done, leave=False)

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()


def track(items: Iterable[T], job: str, total: int | None = None) -> Iterable[T]:
    """Iterate over ``items``, with a bar if that takes long and bars are shown."""
    if not _shows_bars():
        return items
    if total is None and isinstance(items, (str, list, tuple, range)):
        total = len(items)
    return _tracked(items, job, total)


def _tracked(items: Iterable[T], job: str, total: int | None) -> Iterator[T]:
    with Progress(job, total) as progress:
        for item in items:
            yield item
            progress.advance()
