import json
import operator
from dataclasses import replace

import pytest
from sympy import Eq, Piecewise
from sympy.core.cache import clear_cache

import fence_algebra.all
from fence_algebra import FenceAlgebraError, FencePoset, LimitError
from fence_algebra.bernstein import kappa
from fence_algebra.bijections import window_sets
from fence_algebra.cli import main
from fence_algebra.kernels import blocks, fibres, holes, records, recurrences, sieve, trace, windows
from fence_algebra.kernels.shapes import Cycle, Path
from fence_algebra.posets import lift
from fence_algebra.proofs import claim, claims, verify
from fence_algebra.proofs.catalogue import CATALOGUE, DEFINITIONS
from fence_algebra.transfer import entries

PROVED = {"bernstein-summation", "degree-raising", "commutator", "window-count", "kappa-elevation"}
STATEMENTS_BY_SECTION = {1: 1, 2: 5, 3: 6, 4: 7, 5: 9, 6: 7, 7: 6, 8: 5}


@pytest.mark.parametrize("name", claims())
def test_every_claim_holds(name):
    report = verify(name, max_size=3 if name == "large-alphabets" else 4)
    assert report.status == ("proved" if name in PROVED else "checked")
    assert report.cases > 0
    assert report.counterexample is None
    assert bool(report.obligations) == (name in PROVED)
    assert len(set(report.routes)) == 2


def test_every_numbered_statement_is_covered():
    numbers = [entry.number for entry in CATALOGUE.values()] + list(DEFINITIONS)
    found = [number.split()[1] for number in numbers if len(number.split()) == 2]
    expected = [f"{s}.{k + 1}" for s, count in STATEMENTS_BY_SECTION.items() for k in range(count)]
    assert sorted(found) == expected
    functions = [name for entry in CATALOGUE.values() for name in entry.functions]
    for name in functions + [function for _, function, _ in DEFINITIONS.values()]:
        assert operator.attrgetter(name)(fence_algebra)


def after(owner, name, change):
    """A fault that alters the result of a library routine."""
    original = getattr(owner, name)
    return owner, name, lambda *args, **options: change(original(*args, **options), *args)


def flip(word):
    return word.translate(str.maketrans("+-", "-+"))


def flipped(owner, name):
    """A fault that reverses the signs of a routine's first argument."""
    original = getattr(owner, name)
    return owner, name, lambda word, *args: original(flip(word), *args)


def lose_a_record(found, *args):
    return found[:-1] if len(found) > 2 else found


def unsorted_window(window, sign, j):
    value, label = EXCHANGE(window, sign, j)
    return value, min(label, 1)


EXCHANGE, KAPPA = windows.Window.exchange, kappa._formula
FAULTS = {
    "a lost record": (
        after(records, "_scan", lose_a_record),
        """main-theorem chain-threshold blocks-reflection example-records symmetries
        circular-theorem root-decomposition circular-blocks example-crown permutation-entry
        diagonal-case decorated-transfer record-set-extensions qsym-lift comaj-identity
        cyclic-fibres""",
    ),
    "a miscount on paths": (after(Path, "count_directly", lambda c, *_: c + 1), "main-theorem"),
    "a miscount on cycles": (
        after(Cycle, "count_directly", lambda c, *_: c + 1),
        "circular-theorem kahane-conjecture example-crown",
    ),
    "flipped endpoint counts": (
        flipped(fence_algebra.transfer.paths, "push_values"),
        "endpoint-counts transfer-lemma finite-transfer diagonal-case",
    ),
    "a flipped polynomial step": (
        flipped(recurrences, "polynomial_step"),
        "transfer-lemma rank-packaging decorated-transfer record-set-transfer example-spectrum",
    ),
    "a flipped operator": (
        flipped(fence_algebra.transfer.operators, "polynomial_step"),
        "bernstein-summation",
    ),
    "a flipped rank step": (
        flipped(recurrences, "rank_step"),
        "rank-recurrence rank-packaging finite-transfer",
    ),
    "a wrong integral": (
        after(fence_algebra.bernstein.BernsteinElement, "antiderivative", lambda f, _: f.reflect()),
        "degree-raising",
    ),
    "kappa off by one": (
        (kappa, "_formula", staticmethod(lambda r, m, k, ell: KAPPA(r, m, k, ell + 1))),
        "kappa-elevation finite-transfer kappa-column-sum window-count",
    ),
    "a wrong entry of L": (
        after(entries, "L_entry", lambda e, a, b, m: e + Piecewise((1, Eq(a, b + 2)), (0, True))),
        "commutator",
    ),
    "a wrong M": (after(entries, "M_entry", lambda e, *_: 2 * e), "trace-formula"),
    "a wrong N": (flipped(entries, "N_entry"), "leibniz-sum root-insertion commutator"),
    "a wrong root term": (
        flipped(trace, "last_row_sum"),
        "root-decomposition trace-derivative root-insertion trace-integral",
    ),
    "flipped greedy blocks": (
        flipped(blocks, "greedy_blocks"),
        "blocks-reflection closing-blocks circular-blocks",
    ),
    "a forgotten label": (
        (windows.Window, "exchange", unsorted_window),
        "plus-exchange minus-exchange transfer-bijection record-bijection",
    ),
    "holes read backwards": (
        after(holes, "dig_holes", lambda result, *_: (result[0], result[1][::-1])),
        "hole-bijection example-holes",
    ),
    "a walk that stays put": (
        (sieve, "walk", lambda word, start, forward, log: start),
        "large-alphabets",
    ),
    "flipped record posets": (
        flipped(fibres, "record_edges"),
        """example-record-poset record-set-extensions qsym-lift comaj-identity caterpillar
        terminal-spectrum terminal-range example-spectrum""",
    ),
    "flipped gap data": (flipped(fibres, "gap_data"), "gap-invariance terminal-spectrum"),
    "a wrong cyclic spectrum": (
        after(fibres, "cyclic_spectrum", lambda counts, *_: counts[::-1]),
        "cyclic-fibres",
    ),
    "a wrong enumerator": (
        after(lift, "descent_counts", lambda counts, *_: {a[::-1]: c for a, c in counts.items()}),
        "qsym-lift comaj-identity",
    ),
}


@pytest.fixture
def fresh_cache():
    """SymPy remembers values of kappa, which must pass neither into nor out of a faulty run."""
    clear_cache()
    yield
    clear_cache()


def test_the_faults_reach_every_claim():
    assert {name for _, names in FAULTS.values() for name in names.split()} == set(claims())


@pytest.mark.parametrize("fault", FAULTS)
def test_a_broken_routine_refutes_the_claims_that_rest_on_it(fault, fresh_cache, monkeypatch):
    patch, names = FAULTS[fault]
    monkeypatch.setattr(*patch)
    for name in names.split():
        report = verify(name, max_size=4)
        assert (name, report.status) == (name, "refuted")
        assert eval(repr(report.counterexample), vars(fence_algebra.all)) == report.counterexample
        replay = report.reason.partition(" gives ")[0]
        left, right = eval(replay, {**vars(fence_algebra.all), "claim": claim})
        assert left != right


def test_the_counterexample_is_a_smallest_one():
    def sides(P):
        return P.record_polynomial(1, algorithm="enumerate"), (1, 2, 6, 25, 120)[len(P) - 1]

    report = replace(claim("main-theorem"), sides=sides).verify()
    assert report.counterexample == {"P": FencePoset("+++")}
    assert report.cases == 8


def test_a_fault_beyond_the_finite_check_stops_the_proof(monkeypatch):
    far = Piecewise((1, Eq(fence_algebra.all.m, 500)), (0, True))
    monkeypatch.setattr(
        *after(entries, "L_entry", lambda e, a, b, m: e * (1 + far.subs(fence_algebra.all.m, m)))
    )
    monkeypatch.setattr(
        *after(window_sets, "window_count", lambda c, n, *_: c + far.subs(fence_algebra.all.m, n))
    )
    assert [report.status for report in verify("commutator", "window-count")] == ["undecided"] * 2


def test_no_cases_and_exceptions_are_undecided():
    assert verify("circular-theorem", max_size=1).status == "undecided"
    report = replace(claim("main-theorem"), sides=lambda P: 1 / 0).verify()
    assert (report.status, report.case) == ("undecided", {"P": FencePoset("")})
    assert "ZeroDivisionError" in report.reason
    assert not verify([])


def test_a_sampled_range_says_so():
    assert "seeded" in verify("hole-bijection", max_size=5).range


def test_reports_display():
    reports = verify("example-crown", "circular-theorem", max_size=1)
    assert (reports.status, reports["example-crown"].status) == ("undecided", "checked")
    with pytest.raises(AssertionError, match="circular-theorem: undecided: no case"):
        assert reports
    assert "n &lt;= 1" in reports._repr_html_()
    assert r"\textless{}" in reports.as_latex()
    assert "Example 4.7" in reports[0]._repr_latex_()


def test_bad_input():
    with pytest.raises(FenceAlgebraError, match="did you mean transfer-lemma"):
        verify("transfer-lema")
    with pytest.raises(FenceAlgebraError, match="expected a string"):
        verify("transfer-lemma", 6)
    for name in set(claims()) - {name for name in claims() if name.startswith("example")}:
        with pytest.raises(LimitError):
            verify(name, max_size=500)


def test_the_command(capsys, monkeypatch):
    assert main(["verify", "3.5", "window-count", "--max-size", "3", "--jobs", "2"]) == 0
    assert "1 checked, 1 proved" in capsys.readouterr().out
    assert main(["verify", "--list", "--format", "json"]) == 0
    assert [entry["name"] for entry in json.loads(capsys.readouterr().out)] == list(claims())
    for arguments in (["transfer"], ["--jobs", "0"], ["--max-size", "x"], ["--max-size", "99"]):
        assert main(["verify", *arguments]) == 2
        assert len(capsys.readouterr().err.splitlines()) == 1
    monkeypatch.setattr(*FAULTS["a lost record"][0])
    assert main(["verify", "main-theorem", "--format", "json"]) == 1
    (result,) = json.loads(capsys.readouterr().out)["claims"]
    assert (result["status"], result["counterexample"]) == ("refuted", "{'P': FencePoset('++')}")
