"""Proofs in Coq, and the run of Coq that confirms them.

The files that end in ``Statements.v`` say what is proved, and ``Theorems.v`` names the proofs.
"""

from __future__ import annotations

import shutil
import subprocess
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from hashlib import sha256
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...errors import MissingExtraError
from ...runtime.progress import track

_POLYNOMIALS = "Two polynomials are equal if they agree at every positive integer."


class Theorem(NamedTuple):
    """A theorem of ``Theorems.v``, its statement, and the facts that lead from it to a claim."""

    name: str
    statement: str
    facts: tuple[str, ...] = ()


# A claim is listed only if the theorem is its whole statement.
THEOREMS = {
    "main-theorem": Theorem("path_theorem", "Statements.path_statement", (_POLYNOMIALS,)),
    "chain-threshold": Theorem("threshold_theorem", "FibreStatements.threshold_statement"),
    "endpoint-counts": Theorem("endpoint_theorem", "TransferStatements.endpoint_statement"),
    "trace-formula": Theorem("trace_theorem", "TransferStatements.trace_statement"),
    "circular-theorem": Theorem("cycle_theorem", "Statements.cycle_statement", (_POLYNOMIALS,)),
    "permutation-entry": Theorem("entry_theorem", "TransferStatements.entry_statement"),
    "rank-recurrence": Theorem("rank_theorem", "TransferStatements.rank_statement"),
    "record-set-extensions": Theorem("path_fibre_theorem", "FibreStatements.path_fibre_statement"),
    "cyclic-fibres": Theorem("cyclic_fibre_theorem", "FibreStatements.cyclic_fibre_statement"),
}

# Coq cannot tell whether a statement says what a claim does. That was settled by reading these
# texts, so any other text is refused. The digests are SHA-256, of UTF-8 with Unix line ends.
STATEMENT_DIGESTS = {
    "Statements.v": "b8f40067ce1a6cdca827545584516f4df20a0d95a613958047827bcd2885d238",
    "TransferStatements.v": "d4951fd319af4c5b8f56324bcd199d127724b82155fdaf39cb6ec4a5e01263c8",
    "FibreStatements.v": "47b9b29cc0f7467067d72246686c53fcdb719467f5e687d094c6298caebd4dbd",
}


# Running Coq


_LOGICAL_NAME = "FenceAlgebra"

_INSTALL = "apt-get install coq libcoq-mathcomp-algebra libcoq-mathcomp-zify"
_LIBRARIES = "From mathcomp Require all_ssreflect ssralg ssrint matrix zify."
_LOAD_PATH = ("-Q", ".", _LOGICAL_NAME)
# No file takes more than some seconds, unless something is wrong.
_MOST_SECONDS = 600
_LONGEST_MESSAGE = 600


class CoqError(Exception):
    """A run of Coq confirms nothing, for the reason given."""


def _missing(what: str) -> MissingExtraError:
    return MissingExtraError(f"a formal proof needs {what}; on Debian or Ubuntu, run: {_INSTALL}")


class Coq:
    """Runs Coq's programs in one folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def _run(self, program: str, *arguments: str) -> str:
        if (path := shutil.which(program)) is None:
            raise _missing(f"Coq, and {program} is not on the PATH")
        try:
            result = subprocess.run(
                [Path(path).absolute(), *arguments],
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=_MOST_SECONDS,
                check=False,
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            raise CoqError(f"{program} did not finish: {error}") from None
        if result.returncode:
            # Warnings come first, and the error follows the last place that is named.
            message = result.stderr[max(result.stderr.rfind('File "'), 0) :]
            message = " ".join(message.split())[:_LONGEST_MESSAGE]
            raise CoqError(message or f"{program} ended with status {result.returncode}")
        return result.stdout

    def version(self) -> str:
        """Return the version of Coq, such as 8.16.1."""
        words = self._run("coqc", "--print-version").split()
        if not words:
            raise CoqError("coqc does not tell its version")
        return words[0]

    def _compile(self, name: str) -> str:
        # With -q, Coq reads no start-up file of the user's.
        return self._run("coqc", "-q", *_LOAD_PATH, name)

    def run_script(self, name: str, text: str) -> str:
        """Compile one more file, and return what it prints."""
        (self.folder / name).write_text(text, encoding="utf-8")
        return self._compile(name)

    def require_libraries(self) -> None:
        """Make sure that MathComp is installed."""
        try:
            self.run_script("Libraries.v", _LIBRARIES)
        except CoqError as error:
            raise _missing(f"MathComp with algebra and zify (Coq says: {error})") from None

    def build(self, sources: Mapping[str, str]) -> None:
        """Compile some files, each after those that it requires."""
        for name, text in sources.items():
            (self.folder / name).write_text(text, encoding="utf-8")
        listed = self._run("coqdep", *_LOAD_PATH, "-sort", *sources).split()
        for name in track([Path(entry).name for entry in listed], "Coq's proofs"):
            self._compile(name)


@contextmanager
def in_a_fresh_folder() -> Iterator[Coq]:
    """Yield Coq in an empty folder, which is removed afterwards."""
    with TemporaryDirectory(prefix="fence_algebra_coq_") as folder:
        yield Coq(Path(folder))


# Confirming that each theorem has its stated type, and rests on no assumption


_NO_ASSUMPTIONS = "Closed under the global context"


class Confirmation(NamedTuple):
    """Coq's verdict on one theorem. It is proved if there is no ``failure``."""

    theorem: Theorem
    version: str
    failure: str


def read_sources() -> dict[str, str]:
    """Return the texts of the Coq files. Nothing compiled is ever read."""
    paths = sorted(files(__package__).iterdir(), key=lambda path: path.name)
    return {
        path.name: path.read_bytes().decode(errors="replace").replace("\r\n", "\n")
        for path in paths
        # Editors and file managers leave copies with other names.
        if path.name.endswith(".v") and path.name.removesuffix(".v").isidentifier()
    }


def confirm(claims: Iterable[str]) -> dict[str, Confirmation]:
    """Compile the proofs afresh, and return Coq's verdict on each claim that has a theorem."""
    linked = {name: THEOREMS[name] for name in claims if name in THEOREMS}
    if not linked:
        return {}
    theorems = list(linked.values())
    version = ""
    with in_a_fresh_folder() as coq:
        try:
            version = coq.version()
            coq.require_libraries()
            sources = read_sources()
            _require_known_statements(sources)
            coq.build(sources)
            failures = _failures(coq, theorems)
        except CoqError as error:
            failures = [str(error)] * len(theorems)
    return {
        name: Confirmation(theorem, version, failure)
        for name, theorem, failure in zip(linked, theorems, failures, strict=True)
    }


def _require_known_statements(sources: Mapping[str, str]) -> None:
    for name, digest in STATEMENT_DIGESTS.items():
        if sha256(sources.get(name, "").encode()).hexdigest() != digest:
            raise CoqError(f"{name} is missing or changed, so it may not state the claims")


def _failures(coq: Coq, theorems: Sequence[Theorem]) -> list[str]:
    """Return for each compiled theorem what is wrong with it, if anything."""
    try:
        return _inspect(coq, theorems)
    except CoqError as error:
        if len(theorems) > 1:
            return [failure for theorem in theorems for failure in _failures(coq, [theorem])]
        name, statement, _ = theorems[0]
        return [f"there is no {name} of the type {statement}. {error}"]


def _inspect(coq: Coq, theorems: Sequence[Theorem]) -> list[str]:
    """Return what each compiled theorem assumes, which should be nothing."""
    # The statements are named before the proofs are loaded, which could take over those names.
    lines = [f"Require {_LOGICAL_NAME}.{name.removesuffix('.v')}." for name in STATEMENT_DIGESTS]
    lines += [f"Definition {t.name}_type := {_LOGICAL_NAME}.{t.statement}." for t in theorems]
    lines.append(f"Require {_LOGICAL_NAME}.Theorems.")
    for name, *_ in theorems:
        # A definition of our own also shows an axiom that a coercion would bring in.
        lines.append(f"Definition {name} : {name}_type := {_LOGICAL_NAME}.Theorems.{name}.")
        lines.append(f'Redirect "{name}" Print Assumptions {name}.')
    coq.run_script("Inspection.v", "\n".join(lines))
    return [_assumptions(coq, theorem.name) for theorem in theorems]


def _assumptions(coq: Coq, name: str) -> str:
    answer = coq.folder / f"{name}.out"
    if not answer.is_file():
        return f"Coq did not list the assumptions of {name}"
    printed = " ".join(answer.read_text(encoding="utf-8", errors="replace").split())
    return "" if printed == _NO_ASSUMPTIONS else f"{name} rests on assumptions. {printed}"
