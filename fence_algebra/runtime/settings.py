"""The limit on work and the switch for progress bars."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from ..errors import InputError, InputTypeError, brief


class Settings(NamedTuple):
    """The values that :class:`options` controls."""

    max_work: int | None = 10**10
    progress: bool = True


_UNCHANGED: Any = object()
_shared = Settings()
_of_worker: ContextVar[Settings | None] = ContextVar("worker_settings", default=None)


def current() -> Settings:
    """Return the settings in force."""
    return _of_worker.get() or _shared


def _install(settings: Settings) -> None:
    global _shared
    if _of_worker.get() is None:
        _shared = settings
    else:
        _of_worker.set(settings)


@contextmanager
def as_worker(settings: Settings) -> Iterator[None]:
    """Use a caller's limit, without bars, and leave the other threads of this process alone."""
    token = _of_worker.set(settings._replace(progress=False))
    try:
        yield
    finally:
        _of_worker.reset(token)


class options:
    """Change the settings for a ``with`` block or, as a plain call, from now on.

    A setting that is not given keeps its value, so ``options()`` shows those in force.
    They are shared by the threads of a process.

    Parameters
    ----------
    max_work : int or None, optional
        The largest estimated number of steps that a job may take; ``None`` for no limit.
        A step is about one addition of small integers, and a byte of memory counts as
        three steps. The default, ``10**10``, allows some minutes and about 3 GB.
    progress : bool, optional
        Whether work of over two seconds shows a bar on a terminal or in a notebook.

    Raises
    ------
    InputTypeError
        If ``max_work`` is no integer, such as ``1e12``, or ``progress`` is no boolean.
    InputError
        If ``max_work`` is negative.

    See Also
    --------
    LimitError : Raised by a job that is over the limit.

    Examples
    --------
    >>> with options(max_work=None, progress=False):
    ...     options()
    options(max_work=None, progress=False)
    >>> options().max_work
    10000000000
    """

    def __init__(self, *, max_work: int | None = _UNCHANGED, progress: bool = _UNCHANGED) -> None:
        self._previous = current()
        settings = self._previous
        if max_work is not _UNCHANGED:
            settings = settings._replace(max_work=_read_max_work(max_work))
        if progress is not _UNCHANGED:
            if not isinstance(progress, bool):
                raise InputTypeError(f"progress is {brief(progress)}; expected True or False")
            settings = settings._replace(progress=progress)
        self._settings = settings
        _install(settings)

    @property
    def max_work(self) -> int | None:
        """The limit on a job's estimated steps, or ``None`` if there is none.

        Examples
        --------
        >>> options().max_work
        10000000000
        """
        return self._settings.max_work

    @property
    def progress(self) -> bool:
        """Whether progress bars are shown.

        Examples
        --------
        >>> with options(progress=False) as quiet:
        ...     quiet.progress
        False
        """
        return self._settings.progress

    def __enter__(self) -> options:
        _install(self._settings)
        return self

    def __exit__(self, *exception: object) -> None:
        _install(self._previous)

    def __repr__(self) -> str:
        return f"options(max_work={self.max_work}, progress={self.progress})"


def _read_max_work(value: Any) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputTypeError(
            f"max_work is {brief(value)}; expected an integer such as 10**12, or None"
        )
    if operator.index(value) < 0:
        raise InputError(f"max_work is {brief(value)}; expected at least 0, or None")
    return operator.index(value)
