"""What needs no Coq. The tests that do are in tests/coq."""

import subprocess
import sys

import pytest

from fence_algebra import FencePoset
from fence_algebra.cli import main
from fence_algebra.errors import InputTypeError, MissingExtraError
from fence_algebra.proofs import claim, claims, formal, verification, verify
from fence_algebra.proofs.formal import THEOREMS, Confirmation


@pytest.fixture
def no_coq(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))


@pytest.mark.usefixtures("no_coq")
def test_a_missing_coq_is_an_error_with_the_install_command(capsys):
    with pytest.raises(MissingExtraError, match="apt-get install coq "):
        claim("1.1").verify(formal=True)
    assert main(["verify", "--formal"]) == 2
    assert "apt-get install coq " in capsys.readouterr().err


@pytest.mark.usefixtures("no_coq")
def test_other_claims_need_no_coq():
    names = ["transfer-lemma", "window-count"]
    assert verify(names, max_size=2, formal=True) == verify(names, max_size=2)
    assert verify("main-theorem", max_size=2).status == "checked"


def pretend(monkeypatch, answer):
    """Replace Coq by a function from its arguments to its status and its output."""

    def run(command, **_):
        status, text = answer(command)
        return subprocess.CompletedProcess(command, status, text, text)

    monkeypatch.setattr("shutil.which", lambda program: sys.executable)
    monkeypatch.setattr(subprocess, "run", run)


def test_a_missing_mathcomp_is_an_error_with_the_install_command(monkeypatch):
    pretend(monkeypatch, lambda command: (0, "8.16.1") if len(command) == 2 else (1, "No mathcomp"))
    with pytest.raises(MissingExtraError, match=r"No mathcomp.*libcoq-mathcomp-zify"):
        verify("1.1", formal=True)


def test_a_coq_that_only_ends_well_proves_nothing(monkeypatch):
    pretend(monkeypatch, lambda command: (0, "8.16.1"))
    assert verify("1.1", max_size=2, formal=True).status == "undecided"


def test_a_formal_proof_does_not_excuse_a_fault_in_the_library(monkeypatch):
    accepted = {"main-theorem": Confirmation(THEOREMS["main-theorem"], "8.16.1", "")}
    monkeypatch.setattr(verification, "confirm", lambda names: accepted)
    assert verify("1.1", max_size=2, formal=True).status == "proved"
    monkeypatch.setattr(FencePoset, "record_polynomial", lambda *_, **__: 0)
    assert verify("1.1", max_size=2, formal=True).status == "refuted"


def test_the_statements_are_those_that_the_claims_are_linked_to():
    sources = formal.read_sources()
    formal._require_known_statements(sources)
    assert set(THEOREMS) <= set(claims())
    for name, statement, _ in THEOREMS.values():
        assert f"Theorem {name} : {statement.split('.')[1]}." in sources["Theorems.v"]


def test_only_sources_are_read(monkeypatch, tmp_path):
    for name in ("Sums.v", "Sums copy.v", "._Sums.v", "Sums.vo"):
        (tmp_path / name).write_bytes(b"Proof.\r\n")
    monkeypatch.setattr(formal, "files", lambda package: tmp_path)
    assert formal.read_sources() == {"Sums.v": "Proof.\n"}


def test_the_flag_is_a_boolean():
    with pytest.raises(InputTypeError, match="formal"):
        verify("1.1", formal="no")
