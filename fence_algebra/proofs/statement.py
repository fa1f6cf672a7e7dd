"""A statement, with what it takes to check or to prove it."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sympy import Symbol
from sympy.logic.boolalg import Boolean

from ..errors import brief
from ..readers import read_flag, read_integer
from ..readers.aliases import IntegerLike, ScalarLike
from ..runtime.limits import require_work
from ..runtime.progress import track
from .formal import Confirmation, confirm
from .prover import prove_identity
from .report import Report, Status

Case = dict[str, Any]


class Cases(NamedTuple):
    """The finite cases on which a claim is checked.

    Attributes
    ----------
    of_size : callable
        Lists the cases of one size, each as keyword arguments for the sides.
    description : str
        The range of the check, with ``{n}`` for the largest size.
    steps : callable
        Estimates the work up to a size.
    default_size : int
        The largest size, unless the user gives one.
    beyond : (int, str)
        A size above which the check is less complete, and what the description then adds.
    """

    of_size: Callable[[int], Iterable[Case]]
    description: str
    steps: Callable[[int], int]
    default_size: int
    beyond: tuple[int, str] = (0, "")


class Identity(NamedTuple):
    """The arguments of :func:`prove_identity`, with a name for the report."""

    name: str
    left: ScalarLike
    right: ScalarLike
    integers: Sequence[Symbol]
    given: Sequence[Boolean]


@dataclass(frozen=True, repr=False)
class Claim:
    """A statement of the paper, with two independent ways to compute its sides.

    Get one from :func:`claim`.

    Attributes
    ----------
    name, number : str
        The name, and the label that gives the place in the paper. Each selects the claim in
        :func:`verify`.
    statement : str
        The statement, as LaTeX text.
    routes : tuple of str
        How each side is computed.
    functions : tuple of str
        The part of the library that embodies the statement.
    sides : callable
        Takes a case as keyword arguments and returns both sides. Pass it a counterexample to
        see them differ.
    cases : Cases
        The cases of each size, with their description, their cost and the default size.
    identities : callable or None
        Returns the identities that prove the claim; ``None`` if it can only be checked.
    facts : tuple of str
        The standard facts by which the claim follows from those identities.

    See Also
    --------
    claims : The names of all claims.
    verify : Run several claims at once.

    Examples
    --------
    >>> claim("transfer-lemma").number
    'Lemma 3.5'
    """

    name: str
    number: str
    statement: str
    routes: tuple[str, str]
    functions: tuple[str, ...]
    cases: Cases
    sides: Callable[..., tuple[object, object]]
    identities: Callable[[], Sequence[Identity]] | None = None
    facts: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"claim({self.name!r})"

    def verify(self, max_size: IntegerLike | None = None, *, formal: bool = False) -> Report:
        """Check the cases up to a size, smallest first, and then try the proof if there is one.

        The proof is tried only if no case has failed or raised.

        Parameters
        ----------
        max_size : int, optional
            The largest size of a case. The default needs a few seconds at most.
        formal : bool, default False
            Whether to have Coq check the claim's formal proof, if it has one.

        Returns
        -------
        Report
            A claim that has no proof, and no case of this size or less, is undecided.

        Raises
        ------
        LimitError
            If the estimated work is over the limit of :class:`~fence_algebra.options`.
        MissingExtraError
            If a formal proof is asked for, and Coq or MathComp is not installed.

        Examples
        --------
        >>> claim("main-theorem").verify(3).status
        'checked'
        """
        size = read_size(self, max_size)
        confirmations = confirm([self.name] if read_flag(formal, "formal") else [])
        return run_claim(self, size, confirmations.get(self.name))


def read_size(claim: Claim, max_size: IntegerLike | None) -> int:
    """Return the largest size of a case, unless the work up to it is over the limit."""
    size = claim.cases.default_size if max_size is None else read_integer(max_size, "max_size", 0)
    require_work(f"checking {claim.name} up to size {brief(size)}", claim.cases.steps(size))
    return size


def run_claim(claim: Claim, size: int, confirmation: Confirmation | None) -> Report:
    """Check the cases. If all pass, take Coq's verdict if there is one, or try the prover."""
    began = time.perf_counter()
    report = _check(claim, size)
    if report.status == "checked" and confirmation is not None:
        report = _with_formal_proof(report, confirmation)
    elif report.status == "checked" and claim.identities is not None:
        report = _prove(claim, claim.identities, report)
    if report.status == "checked" and not report.cases:
        report = replace(report, status="undecided", reason=f"no case has size {size} or less")
    return replace(report, seconds=time.perf_counter() - began)


def _check(claim: Claim, size: int) -> Report:
    scope = claim.cases.description.format(n=size)
    scope += claim.cases.beyond[1] if size > claim.cases.beyond[0] else ""
    report = Report(
        claim.name,
        "checked",
        scope,
        number=claim.number,
        statement=claim.statement,
        routes=claim.routes,
    )
    count = 0
    cases = (case for n in range(1, size + 1) for case in claim.cases.of_size(n))
    try:
        for count, case in enumerate(track(cases, claim.name), 1):
            if failure := _failure(claim, case):
                status, reason = failure
                return replace(report, status=status, cases=count, case=case, reason=reason)
    except Exception as error:
        reason = f"listing the cases raises {brief(error)}"
        return replace(report, status="undecided", cases=count, reason=reason)
    return replace(report, cases=count)


def _failure(claim: Claim, case: Case) -> tuple[Status, str] | None:
    """Return the status and the reason for a case that does not pass."""
    try:
        left, right = claim.sides(**case)
        # Both sides are integers, expanded polynomials or collections of them.
        if left == right:
            return None
    except Exception as error:
        return "undecided", f"{_replay(claim, case)} raises {brief(error)}"
    return "refuted", f"{_replay(claim, case)} gives {brief(left)} and {brief(right)}"


def _replay(claim: Claim, case: Case) -> str:
    return f"{claim!r}.sides({', '.join(f'{key}={value!r}' for key, value in case.items())})"


def _prove(claim: Claim, identities: Callable[[], Sequence[Identity]], checked: Report) -> Report:
    try:
        proofs = [(name, prove_identity(*arguments)) for name, *arguments in identities()]
    except Exception as error:
        return replace(checked, status="undecided", reason=f"the proof raises {brief(error)}")
    obligations: list[str] = []
    facts = list(claim.facts)
    for name, proof in proofs:
        if proof.status != "proved":
            status: Status = "refuted" if proof.status == "refuted" else "undecided"
            case = proof.case
            if isinstance(case, dict):
                case = {symbol.name: value for symbol, value in case.items()}
            return replace(checked, status=status, case=case, reason=f"{name}: {proof.reason}")
        obligations += [f"{name}, for {proof.range}: {step}" for step in proof.obligations]
        facts += proof.facts
    if not proofs:
        return checked
    return replace(
        checked,
        status="proved",
        range="all parameters",
        obligations=tuple(obligations),
        facts=tuple(dict.fromkeys(facts)),
        recurrences=tuple(each for _, proof in proofs for each in proof.recurrences),
    )


def _with_formal_proof(checked: Report, confirmation: Confirmation) -> Report:
    theorem, version, failure = confirmation
    if failure:
        reason = f"the formal proof is not confirmed: {failure}"
        return replace(checked, status="undecided", reason=reason)
    accepted = f"Coq {version} accepted {theorem.name} : {theorem.statement}, with no assumptions"
    return replace(
        checked,
        status="proved",
        range=f"all sizes, by {theorem.name} in Coq {version}",
        obligations=(accepted,),
        facts=theorem.facts,
    )
