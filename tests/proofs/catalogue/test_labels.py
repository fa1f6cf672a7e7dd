"""Names, labels and numbers select their own claim, in Python and on the command line."""

import json
import re

import pytest

from fence_algebra.cli import main
from fence_algebra.errors import FenceAlgebraError, InputError
from fence_algebra.kernels.records import scans as records
from fence_algebra.proofs import claim, claims, verify


@pytest.fixture
def listed(capsys):
    def listed(*arguments):
        assert main(["verify", *arguments, "--list", "--format", "json"]) == 0
        return [entry["name"] for entry in json.loads(capsys.readouterr().out)]

    return listed


@pytest.fixture
def printed_labels(capsys):
    assert main(["verify", "--list"]) == 0
    return dict(line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines()[2:])


def spellings(text):
    spaced = f" {text.replace(' ', '  ')}\t"
    return text, text.lower(), text.upper(), spaced, text.replace(" ", ""), text.replace(",", "")


def test_every_printed_label_selects_its_own_claim(printed_labels, listed):
    assert list(printed_labels) == list(claims())
    for name, label in printed_labels.items():
        assert {claim(text).name for text in (*spellings(label), *spellings(name))} == {name}
        assert listed(label) == listed(*label.lower().split()) == [name]


def test_unquoted_labels_in_a_row(printed_labels, listed):
    assert listed(*" ".join(printed_labels.values()).split()) == list(claims())
    words = "3.5 Lemma 6.1 commutator Before Lemma 6.1 6.1 Not in the paper 1.1"
    assert listed(*words.split()) == [
        "transfer-lemma",
        "plus-exchange",
        "commutator",
        "window-count",
        "plus-exchange",
        "cyclic-fibres",
        "main-theorem",
    ]


def test_a_bare_number_selects_the_numbered_statement(printed_labels):
    numbered = {label: name for name, label in printed_labels.items() if label.count(" ") == 1}
    assert len(numbered) == 38
    for label, name in numbered.items():
        assert claim(label.split()[1]).name == name


def test_verify_runs_the_claim_of_a_label():
    labels = "Lemma 6.1", "corollary 5.9", "COROLLARY 7.6", "Theorem 1.1"
    reports = verify(*labels, max_size=2)
    names = [report.name for report in reports]
    assert names == ["plus-exchange", "diagonal-case", "qsym-lift", "main-theorem"]
    assert {report.status for report in reports} == {"checked"}


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("transfer-lema", "did you mean transfer-lemma"),
        ("Lemma 1.1", "did you mean 'Theorem 1.1' (main-theorem)?"),
        ("After Lemma 6.1", "'Before Lemma 6.1' (window-count) or 'Lemma 6.1' (plus-exchange)"),
        ("Before Lemma 6.3", "did you mean 'Lemma 6.3'"),
        ("Proof of Theorem 1.1", "did you mean 'Theorem 1.1'"),
        ("Definition 3.3", "the claim threshold-expectation uses it"),
        ("5.6", "Definition 5.6 states nothing to check"),
        ("Lemma 6.10", "--list"),
        ("Lemma", "there is no claim"),
        ("6", "there is no claim"),
        ("Proof of Theorem 4.3", "is ambiguous"),
    ],
)
def test_refusals(text, advice, capsys):
    with pytest.raises(InputError, match=re.escape(advice)):
        verify(text)
    for arguments in ([text], text.split(), ["3.5", *text.split(), "commutator"]):
        assert main(["verify", *arguments]) == 2
        output = capsys.readouterr()
        assert (output.out, len(output.err.splitlines())) == ("", 1)
        assert advice in output.err


def test_an_ambiguous_label_names_every_candidate():
    with pytest.raises(InputError) as refusal:
        claim("proof of theorem 4.3")
    assert re.findall(r"step (\d)' \((.*?)\)", str(refusal.value)) == [
        ("1", "root-decomposition"),
        ("2", "trace-derivative"),
        ("3", "commutator"),
        ("4", "leibniz-sum"),
        ("5", "root-insertion"),
        ("6", "trace-integral"),
    ]


def test_what_is_no_name():
    with pytest.raises(FenceAlgebraError, match="expected a string"):
        verify("transfer-lemma", 6)
    for blank in ("", " ", ","):
        with pytest.raises(InputError, match="there is no claim"):
            claim(blank)
        assert main(["verify", blank]) == 2


def test_the_command(capsys, monkeypatch):
    assert main(["verify", "3.5", "window-count", "--max-size", "3", "--jobs", "2"]) == 0
    assert "1 checked, 1 proved" in capsys.readouterr().out
    assert main(["verify", "--list", "--format", "json"]) == 0
    assert [entry["name"] for entry in json.loads(capsys.readouterr().out)] == list(claims())
    for arguments in (["transfer"], ["--jobs", "0"], ["--max-size", "x"], ["--max-size", "99"]):
        assert main(["verify", *arguments]) == 2
        assert len(capsys.readouterr().err.splitlines()) == 1
    scan = records._scan
    monkeypatch.setattr(records, "_scan", lambda *arguments: scan(*arguments)[:2])
    assert main(["verify", "Theorem", "1.1", "--format", "json"]) == 1
    (result,) = json.loads(capsys.readouterr().out)["claims"]
    assert (result["status"], result["counterexample"]) == ("refuted", "{'P': FencePoset('++')}")
