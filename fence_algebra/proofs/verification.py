"""Running the catalogue."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from dataclasses import replace
from typing import Any, NamedTuple, overload

from ..errors import InputTypeError, brief
from ..readers import read_flag
from ..readers.aliases import IntegerLike
from ..runtime.progress import track
from ..runtime.settings import Settings, as_worker, current
from .catalogue import CATALOGUE, find_claim
from .formal import Confirmation, confirm
from .report import Report, Reports
from .statement import Claim, read_size, run_claim
from .sweeps import read_executor


def claims() -> tuple[str, ...]:
    """Return the names of the claims, in the order of the paper.

    Returns
    -------
    tuple of str

    See Also
    --------
    claim : The claim that has a name.
    verify : Prove or check claims.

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

    See Also
    --------
    claims : The names of all claims.
    verify : Prove or check claims.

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


class _Job(NamedTuple):
    """A claim to verify, with Coq's verdict on it if that was asked for."""

    name: str
    size: int
    confirmation: Confirmation | None

    def report(self) -> Report:
        return run_claim(claim(self.name), self.size, self.confirmation)


def _run(job: _Job, settings: Settings) -> Report | None:
    """Run a claim in a worker, and return its report if it holds.

    A failure gives ``None``: its case might not pickle, so the caller finds it again.
    """
    with as_worker(settings):
        return job.report() or None


def _submit(executor: Executor, job: _Job) -> Future[Report | None]:
    try:
        return executor.submit(_run, job, current())
    except BrokenExecutor as error:
        failed: Future[Report | None] = Future()
        failed.set_exception(error)
        return failed


def _collect(future: Future[Report | None], job: _Job) -> Report:
    """Return a worker's report, or the caller's own for a claim that the worker did not pass."""
    try:
        report = future.result()
    except Exception as error:
        reason = f"the executor broke: {brief(error)}"
        return Report(job.name, "undecided", "", reason=reason, number=claim(job.name).number)
    if report is not None:
        return report
    report = job.report()
    if report:
        reason = "the claim holds in this process, and did not in a worker"
        unproved = replace(report, obligations=(), facts=(), recurrences=())
        return replace(unproved, status="undecided", reason=reason)
    return report


@overload
def verify(
    name: str,
    /,
    *,
    max_size: IntegerLike | None = ...,
    executor: Executor | None = ...,
    formal: bool = ...,
) -> Report: ...
@overload
def verify(
    names: list[str] | tuple[str, ...] = ...,
    /,
    *,
    max_size: IntegerLike | None = ...,
    executor: Executor | None = ...,
    formal: bool = ...,
) -> Reports: ...
@overload
def verify(
    first: str,
    second: str,
    /,
    *names: str,
    max_size: IntegerLike | None = ...,
    executor: Executor | None = ...,
    formal: bool = ...,
) -> Reports: ...
def verify(
    *names: str | list[str] | tuple[str, ...],
    max_size: IntegerLike | None = None,
    executor: Executor | None = None,
    formal: bool = False,
) -> Report | Reports:
    """Prove or check the named statements of the paper, or all of them.

    Both sides of a claim are computed by independent routes, and compared exactly on every case
    up to a size. A claim that has a symbolic proof is then proved for all its parameters.

    Parameters
    ----------
    *names : str, or one list or tuple of str
        Anything that :func:`claim` takes, such as ``"Theorem 1.1"``. With no argument, every
        claim is run; with an empty list, none is, and the result is undecided.
    max_size : int, optional
        The largest number of elements in the finite checks. By default each claim takes a size
        that needs a few seconds at most.
    executor : concurrent.futures.Executor, optional
        Runs the claims side by side. A claim that fails in a worker is run again in this process.
    formal : bool, default False
        Whether to have Coq compile the :doc:`formal proofs </formal>`. A claim that has one is
        then proved if Coq accepts it, and undecided if not.

    Returns
    -------
    Report or Reports
        A :class:`Report` for one name; :class:`Reports` for none, several, or a list.

    Raises
    ------
    InputError
        If a name selects no claim, or several.
    LimitError
        If ``max_size`` is out of reach for one of the claims. Then none is run.
    MissingExtraError
        If a formal proof is asked for, and Coq or MathComp is not installed.

    See Also
    --------
    claims : The names of all claims.
    check : Test a conjecture of your own.

    References
    ----------
    [Huang2026]_.

    Examples
    --------
    >>> verify("transfer-lemma", max_size=4)
    <transfer-lemma: checked; words with n <= 4, m <= n + 2; 79 cases>
    >>> verify("window-count").status
    'proved'
    """
    single = len(names) == 1 and not isinstance(names[0], (list, tuple))
    wanted: Sequence[Any] = names or claims()
    if len(names) == 1 and not single:
        wanted = names[0]
    chosen = [claim(name) for name in wanted]
    # Refuse a size that is out of reach for any claim before the first one runs.
    sizes = [read_size(entry, max_size) for entry in chosen]
    executor = read_executor(executor)
    confirmations = confirm([entry.name for entry in chosen] if read_flag(formal, "formal") else [])
    jobs = [_Job(e.name, size, confirmations.get(e.name)) for e, size in zip(chosen, sizes)]
    if executor is None:
        reports = [job.report() for job in track(jobs, "claims")]
    else:
        futures = [_submit(executor, job) for job in jobs]
        try:
            reports = [_collect(*pair) for pair in track(list(zip(futures, jobs)), "claims")]
        finally:
            for future in futures:
                future.cancel()
    return reports[0] if single else Reports(tuple(reports))
