"""Running the catalogue."""

from __future__ import annotations

from concurrent.futures import BrokenExecutor, Executor, Future
from dataclasses import replace
from typing import Any, overload

from ..errors import InputTypeError, brief
from ..runtime.progress import track
from ..runtime.settings import Settings, as_worker, current
from .catalogue import CATALOGUE
from .catalogue.labels import find_claim
from .report import Report, Reports
from .statement import Claim
from .sweeps import read_executor


def claims() -> tuple[str, ...]:
    """Return the names of the claims, in the order of the paper.

    Examples
    --------
    >>> claims()[:2]
    ('main-theorem', 'chain-threshold')
    """
    return tuple(CATALOGUE)


def claim(name: str) -> Claim:
    """Return the claim with this name, or with this label or number in the paper.

    Parameters
    ----------
    name : str
        A name, a label as ``fence-algebra verify --list`` prints it, or the bare number of a
        numbered statement. Letter case, spacing and commas do not matter.

    Returns
    -------
    Claim

    Raises
    ------
    InputError
        If the text selects no claim, or several. The message names the candidates.

    Examples
    --------
    >>> claim("3.5"), claim("lemma 3.5")
    (claim('transfer-lemma'), claim('transfer-lemma'))
    >>> claim("Lemma 6.1"), claim("Before Lemma 6.1")
    (claim('plus-exchange'), claim('window-count'))
    >>> claim("transfer-lemma").sides(word="+", m=2)
    (2 - x, 2 - x)
    """
    if not isinstance(name, str):
        raise InputTypeError(f"the name of a claim is {brief(name)}; expected a string")
    return find_claim(name, CATALOGUE)


def _run(name: str, max_size: int | None, settings: Settings) -> Report | None:
    """Run a claim in a worker. Only a report that holds travels back, as it has no case."""
    with as_worker(settings):
        return claim(name).verify(max_size) or None


def _submit(executor: Executor, entry: Claim, max_size: int | None) -> Future[Report | None]:
    try:
        return executor.submit(_run, entry.name, max_size, current())
    except BrokenExecutor as error:
        failed: Future[Report | None] = Future()
        failed.set_exception(error)
        return failed


def _collect(future: Future[Report | None], entry: Claim, max_size: int | None) -> Report:
    """Return a worker's report, or the caller's own for a claim that the worker did not pass."""
    try:
        report = future.result()
    except Exception as error:
        reason = f"the executor broke: {brief(error)}"
        return Report(entry.name, "undecided", "", reason=reason, number=entry.number)
    if report is None and (report := entry.verify(max_size)):
        reason = "the claim holds in this process, and did not in a worker"
        return replace(report, status="undecided", reason=reason, obligations=(), facts=())
    return report


@overload
def verify(
    name: str, /, *, max_size: int | None = ..., executor: Executor | None = ...
) -> Report: ...
@overload
def verify(*names: Any, max_size: int | None = ..., executor: Executor | None = ...) -> Reports: ...
def verify(*names: Any, max_size: int | None = None, executor: Executor | None = None) -> Any:
    """Prove or check the named claims, or all of them.

    A name is anything that :func:`claim` takes, such as ``"Theorem 1.1"``.
    One name gives a :class:`Report`. No name, several, or a list of them give :class:`Reports`.
    ``max_size`` is the largest number of elements in the finite checks; by default each claim
    takes a size that needs a few seconds at most. An executor runs the claims side by side.

    Examples
    --------
    >>> verify("transfer-lemma", max_size=4)
    <transfer-lemma: checked; words with n <= 4, m <= n + 2; 79 cases>
    >>> verify("window-count").status
    'proved'
    """
    single = len(names) == 1 and not isinstance(names[0], (list, tuple))
    wanted = names[0] if len(names) == 1 and not single else names or claims()
    chosen = [claim(name) for name in wanted]
    for entry in chosen:
        entry._size(max_size)
    if (executor := read_executor(executor)) is None:
        reports = [entry.verify(max_size) for entry in track(chosen, "claims")]
    else:
        futures = [_submit(executor, entry, max_size) for entry in chosen]
        try:
            pairs = track(list(zip(futures, chosen)), "claims")
            reports = [_collect(future, entry, max_size) for future, entry in pairs]
        finally:
            for future in futures:
                future.cancel()
    return reports[0] if single else Reports(tuple(reports))
