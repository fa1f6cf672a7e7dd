"""What a check or a proof found."""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from sympy import latex

from ..readers import read_choice
from ..symbolic.printing import (
    Displayable,
    escape_latex,
    latex_lines,
    latex_table,
    latex_text,
    one_line,
    text_table,
)
from .certificates import Certificate, Recurrence, recurrence_lines

Status = Literal["proved", "checked", "refuted", "undecided"]


def _count(report: Report, unit: str = "") -> str:
    origin = f" ({report.resumed} resumed from a checkpoint)" if report.resumed else ""
    return f"{report.cases}{unit}{origin}"


class _Tabular(Displayable):
    """The output that one report and several share."""

    def _reports(self) -> Sequence[Report]:
        raise NotImplementedError

    def _shown_recurrences(self) -> Sequence[Recurrence]:
        reports = self._reports()
        return reports[0].recurrences if len(reports) == 1 else ()

    def _rows(self) -> list[list[str]]:
        rows = [
            [r.name, r.number, r.status, r.range, _count(r), f"{r.seconds:.1f} s"]
            for r in self._reports()
        ]
        heading = ["claim", "paper", "status", "range", "cases", "time"]
        return [heading, *([one_line(cell) for cell in row] for row in rows)]

    def _failures(self) -> list[str]:
        return [one_line(f"{r.name}: {r.status}: {r.reason}") for r in self._reports() if not r]

    def as_latex(self) -> str:
        r"""Return a ``tabular`` for a LaTeX document, followed by the reason for each failure.

        One report also shows its recurrences and their certificates, which need ``amsmath``.

        Returns
        -------
        str
            A row for each report: its name, place in the paper, status, range, cases and time.

        Examples
        --------
        >>> print(verify("main-theorem", max_size=3).as_latex())
        \begin{tabular}{llllll}
        claim & paper & status & range & cases & time \\ \hline
        main-{}theorem & Theorem 1.1 & checked & fences with n \textless{}= 3 & 7 & ... s \\
        \end{tabular}
        """
        table = latex_table([list(map(escape_latex, row)) for row in self._rows()], "tabular")
        displays = (recurrence.as_latex() for recurrence in self._shown_recurrences())
        return "\n\n".join([table, *map(escape_latex, self._failures()), *displays])

    def _latex(self, printer: object) -> str:
        table = latex_table([list(map(latex_text, row)) for row in self._rows()])
        displays = [latex(recurrence) for recurrence in self._shown_recurrences()]
        return latex_lines([table, *displays]) if displays else table

    def _repr_html_(self) -> str:
        rows = (
            "".join(f'<{tag} style="text-align:left">{html.escape(cell)}</{tag}>' for cell in row)
            for place, row in enumerate(self._rows())
            for tag in ["td" if place else "th"]
        )
        table = "".join(f"<tr>{row}</tr>" for row in rows)
        notes = "".join(f"<pre>{html.escape(line)}</pre>" for line in self._failures())
        displays = "".join(html.escape(each.as_latex()) for each in self._shown_recurrences())
        # These classes keep MathJax away from dollar signs in a user's text.
        text = f'<div class="tex2jax_ignore mathjax_ignore"><table>{table}</table>{notes}</div>'
        return text + displays


@dataclass(frozen=True, repr=False)
class Report(_Tabular):
    """The outcome of one claim, proof or sweep. It is true if proved or checked.

    Attributes
    ----------
    name : str
        The name of the claim or of the predicate; ``"conjecture"`` for a lambda, and
        ``"identity"`` for :func:`prove_identity`.
    status : str
        ``"proved"`` for all values of the parameters, by the prover or by Coq; ``"checked"``
        exactly, on the finite ``range``; ``"refuted"``; or ``"undecided"``.
    range : str
        What the status covers, in words.
    cases : int
        The number of cases tried, including the first that did not pass.
    resumed : int
        How many of the ``cases`` a checkpoint supplied. Those among them that were evaluated
        again, to test the file, count too.
    case : object
        The first case that did not pass, or ``None``.
    sides : tuple
        The left and the right value at that case, from :func:`check_equal` or from an ``Eq``
        that a predicate returned. Otherwise it is empty.
    reason : str
        Why the status is refuted or undecided.
    number, statement : str
        The place of a claim in the paper, and its text in LaTeX. Otherwise they are empty.
    routes : tuple of str
        How the two sides were computed.
    obligations, facts : tuple of str
        The steps that a proof discharged, and the standard facts that it leans on.
    recurrences : tuple of Recurrence
        The recurrences for sums that a proof used, each with its certificate.
    seconds : float
        The time taken. Equality of reports ignores it, and ``resumed`` too.

    See Also
    --------
    verify, check, check_equal, prove_identity : The functions that return a report.
    Reports : Several reports together.

    Examples
    --------
    >>> report = check(lambda n: n * n < 10, range(6))
    >>> bool(report), report.status, report.cases, report.counterexample
    (False, 'refuted', 5, 4)
    """

    name: str
    status: Status
    range: str
    cases: int = 0
    case: object = None
    reason: str = ""
    number: str = ""
    statement: str = ""
    routes: tuple[str, ...] = ()
    obligations: tuple[str, ...] = ()
    facts: tuple[str, ...] = ()
    seconds: float = field(default=0.0, compare=False)
    # A pickle without these fields reads their defaults from the class.
    resumed: int = field(default=0, compare=False)
    recurrences: tuple[Recurrence, ...] = ()
    sides: tuple[object, ...] = ()

    @property
    def certificates(self) -> tuple[Certificate, ...]:
        """The certificate of each of the :attr:`recurrences`.

        Examples
        --------
        >>> from sympy import Sum, binomial
        >>> from sympy.abc import k, n
        >>> report = prove_identity(Sum(binomial(n, k), (k, 0, n)), 2**n, n, n >= 0)
        >>> report.certificates
        (Certificate(k/(k - n - 1), [-2, 1], parameter=n),)
        """
        return tuple(recurrence.certificate for recurrence in self.recurrences)

    @property
    def counterexample(self) -> object:
        """The first :attr:`case` that failed, if the status is refuted; otherwise ``None``.

        Examples
        --------
        >>> check(lambda n: n * n < 10, range(6)).counterexample
        4
        """
        return self.case if self.status == "refuted" else None

    def __bool__(self) -> bool:
        return self.status in ("proved", "checked")

    def _reports(self) -> Sequence[Report]:
        return (self,)

    def as_dict(self) -> dict[str, object]:
        """Return plain data for JSON.

        Returns
        -------
        dict
            The attributes by name, with ``"holds"`` for the truth of the report and
            ``"counterexample"``. A failing case and its sides are given by their ``repr``.

        Examples
        --------
        >>> data = check(lambda n: n * n < 10, range(6)).as_dict()
        >>> data["holds"], data["counterexample"]
        (False, '4')
        """
        data = vars(self) | {"holds": bool(self), "seconds": round(self.seconds, 3)}
        data["resumed"] = self.resumed
        data["sides"] = [repr(side) for side in self.sides]
        data["recurrences"] = [recurrence.as_dict() for recurrence in self.recurrences]
        for key in ("case", "counterexample"):
            data[key] = None if getattr(self, key) is None else repr(self.case)
        return data

    def __repr__(self) -> str:
        cases = _count(self, " case" if self.cases == 1 else " cases")
        details = [self.reason] if self.reason else [self.range]
        if self.resumed or not self.reason:
            details.append(cases)
        return one_line(f"<{self.name}: {self.status}; {'; '.join(details)}>")

    def __str__(self) -> str:
        lines = [f"{self.name}{f' ({self.number})' if self.number else ''}: {self.status}"]
        parts = {
            "statement": [self.statement],
            "range": [self.range],
            "cases": [_count(self)],
            "reason": [self.reason],
            "left side": [str(side) for side in self.sides[:1]],
            "right side": [str(side) for side in self.sides[1:]],
            "route": self.routes,
            "discharged": self.obligations,
            "leans on": self.facts,
        }
        lines += [
            f"  {key}: {one_line(text)}" for key, texts in parts.items() for text in texts if text
        ]
        for recurrence in self.recurrences:
            lines += [f"  {one_line(line)}" for line in recurrence_lines(recurrence)]
        return "\n".join(lines)


@dataclass(frozen=True, repr=False)
class Reports(_Tabular):
    """The reports of several claims, indexed by place or by the name of a claim.

    It is true if every report is. With no reports it is undecided, and so false.

    Attributes
    ----------
    reports : tuple of Report
        The reports, in the order in which the claims were asked for.

    See Also
    --------
    verify : The function that returns it.

    Examples
    --------
    >>> reports = verify("main-theorem", "transfer-lemma", max_size=3)
    >>> reports
    <2 checked>
    >>> reports["transfer-lemma"] == reports[1]
    True
    """

    reports: tuple[Report, ...]

    def _reports(self) -> Sequence[Report]:
        return self.reports

    def __iter__(self) -> Iterator[Report]:
        return iter(self.reports)

    def __len__(self) -> int:
        return len(self.reports)

    def __getitem__(self, key: int | str) -> Report:
        if isinstance(key, str):
            return read_choice(key, {report.name: report for report in self}, "the claim")
        return self.reports[key]

    @property
    def status(self) -> Status:
        """The weakest status: refuted, then undecided, checked and proved.

        Examples
        --------
        >>> verify("main-theorem", "window-count", max_size=3).status
        'checked'
        """
        order: tuple[Status, ...] = ("refuted", "undecided", "checked", "proved")
        return min((report.status for report in self), key=order.index, default="undecided")

    @property
    def cases(self) -> int:
        """The cases of all reports together.

        Examples
        --------
        >>> verify("main-theorem", "example-records", max_size=3).cases
        8
        """
        return sum(report.cases for report in self)

    @property
    def counterexample(self) -> object:
        """The counterexample of the first refuted claim, or ``None``.

        Examples
        --------
        >>> verify("main-theorem", "transfer-lemma", max_size=3).counterexample is None
        True
        """
        return next((r.counterexample for r in self if r.status == "refuted"), None)

    def __bool__(self) -> bool:
        return self.status in ("proved", "checked")

    def as_dict(self) -> dict[str, object]:
        """Return plain data for JSON.

        Returns
        -------
        dict
            ``"status"``, ``"holds"``, and under ``"claims"`` each :meth:`Report.as_dict`.

        Examples
        --------
        >>> data = verify("main-theorem", "transfer-lemma", max_size=3).as_dict()
        >>> [report["number"] for report in data["claims"]]
        ['Theorem 1.1', 'Lemma 3.5']
        """
        return {"status": self.status, "holds": bool(self), "claims": [r.as_dict() for r in self]}

    def _tally(self) -> str:
        statuses = [report.status for report in self]
        return ", ".join(f"{statuses.count(s)} {s}" for s in sorted(set(statuses))) or "no claims"

    def __repr__(self) -> str:
        return f"<{'; '.join([self._tally(), *self._failures()])}>"

    def __str__(self) -> str:
        return "\n".join([text_table(self._rows()), "", *self._failures(), self._tally()])
