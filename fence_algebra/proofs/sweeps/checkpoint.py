"""The file from which a sweep resumes, and the tests that it belongs to this sweep.

It has a header line, and then one line for each finished range of cases.
"""

from __future__ import annotations

import codecs
import json
import math
import os
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from ...categories import FiniteEnumeratedSets
from ...errors import InputError, InputTypeError, brief
from ...readers.rule_tables import user_rules
from . import version_1
from .chunks import Precision
from .families import Family
from .fingerprint import Fingerprint, Indescribable
from .locked_file import LockedFile
from .memory import Memory
from .verdicts import Predicate, judge

FORMAT = "fence-algebra-checkpoint"
VERSION = 2

Header = dict[str, Any]

_LONGEST_HEADER = 1 << 16
# The key of the header that identifies the family, in each version that can be read.
_FAMILY_KEYS = {1: "family", 2: "members"}
# The time for evaluating stored cases again, by version. The digests of version 1 are weak.
RETEST_SECONDS = {1: 5.0, VERSION: 1.0}
RETESTED_CASES = 64
# This many members of a lazy family are held in memory at most.
_MOST_CASES_COLLECTED = 50_000
# Steps of this share of a range, the golden section, fill it evenly at every stage.
_STRIDE_PER_MILLE = 618


def _line(data: dict[str, Any]) -> bytes:
    return json.dumps(data).encode() + b"\n"


def _parse(line: bytes) -> dict[str, Any]:
    try:
        data = json.loads(line.decode())
    except (ValueError, RecursionError):
        return {}
    return data if isinstance(data, dict) else {}


class Checkpoint:
    """The number of cases that have passed. Nothing is written before :meth:`accept`.

    ``header_for`` returns the header that this sweep has in a given version of the format.
    """

    def __init__(
        self, path: Path, file: LockedFile, header_for: Callable[[int], Header], size: int | None
    ) -> None:
        self._path = path
        self._file = file
        self._header_for = header_for
        self._is_writable = True
        self.version = VERSION
        self.passed = 0
        # The header and the ranges as they stand in the file, without a torn last line.
        self._header_line = b""
        self._range_lines = b""
        self._accepted_length = 0
        self._read()
        if size is not None and self.passed > size:
            raise self.refusal(f"is damaged: it counts {brief(self.passed)} cases of {size}")

    def refusal(self, cause: str) -> InputError:
        """Return the error that refuses this file."""
        return InputError(f"the checkpoint {self._path} {cause}; the file is left untouched")

    def _read(self) -> None:
        first, line_end, _ = self._file.read(0, _LONGEST_HEADER).partition(b"\n")
        if not line_end and self._is_torn_header(first):
            return
        self._check_header(_parse(first.removeprefix(codecs.BOM_UTF8)))
        if not line_end:
            return
        self._header_line = first + line_end
        rest = self._file.read(len(self._header_line))
        self._range_lines = rest[: rest.rfind(b"\n") + 1]
        for number, line in enumerate(self._range_lines.split(b"\n"), 2):
            if line.strip():
                self._take_range(number, line)

    def _is_torn_header(self, text: bytes) -> bool:
        if _line(self._header_for(VERSION)).startswith(text):
            return True
        opening = _line({"format": FORMAT, "version": 1}).removesuffix(b"}\n")
        return text.startswith(opening) and _line(self._header_for(1)).startswith(text)

    def _take_range(self, number: int, line: bytes) -> None:
        start, stop = map(_parse(line).get, ("start", "stop"))
        if start != self.passed or type(stop) is not int or stop <= self.passed:
            raise self.refusal(
                f"is damaged: line {number} is {brief(line.decode(errors='replace'))}, "
                f"and a range from {self.passed} was expected"
            )
        self.passed = stop

    def _check_header(self, header: Header) -> None:
        if header.get("format") != FORMAT:
            raise self.refusal("is not a checkpoint file in UTF-8")
        version = header.get("version")
        if type(version) is not int or version not in _FAMILY_KEYS:
            raise self.refusal(f"has version {brief(version)}; expected 1 or {VERSION}")
        self.version = version
        expected = self._header_for(version)
        if missing := expected.keys() - header.keys():
            raise self.refusal(f"is damaged: a header of version {version} needs {min(missing)!r}")
        if header[_FAMILY_KEYS[version]] != expected[_FAMILY_KEYS[version]]:
            stored = brief(header["family"])
            given = brief(expected["family"])
            contrast = f"not {given}" if stored != given else "with other members or classes"
            raise self.refusal(f"is from another sweep: its family is {stored}, {contrast}")
        if header["predicate"] != expected["predicate"]:
            raise self.refusal(
                "is from another sweep: the predicate differs, or a value that it reads does (if "
                "only a cache, a counter, Python, a library or the wording changed, pass "
                f"predicate_id={header['predicate']!r})"
            )

    def accept(self) -> None:
        """Make the file this sweep's own, with a current header and no torn line."""
        header_line = _line(self._header_for(VERSION))
        if not self._header_line:
            self._file.truncate(0)
            self._file.append(header_line)
        elif self.version != VERSION:
            self._file.replace(header_line + self._range_lines)
        else:
            header_line = self._header_line
        self._accepted_length = len(header_line) + len(self._range_lines)
        self._file.truncate(self._accepted_length)

    def record(self, passed: int) -> None:
        """Note that the first ``passed`` cases have passed."""
        if passed > self.passed:
            line = _line({"start": self.passed, "stop": passed})
            self.passed = passed
            self._write(lambda: self._file.append(line))

    def retract(self) -> None:
        """Take back all that this run has recorded, and record nothing more."""
        self._write(lambda: self._file.truncate(self._accepted_length))
        self._is_writable = False

    def _write(self, change: Callable[[], None]) -> None:
        if not self._is_writable:
            return
        try:
            change()
        except OSError as error:
            # The verdict does not depend on the file, so the work goes on.
            self._is_writable = False
            message = f"the sweep goes on without its checkpoint {self._path}: {error.strerror}"
            warnings.warn(message, RuntimeWarning, stacklevel=1)


@contextmanager
def open_checkpoint(
    path: Any, family: Family, predicate: Predicate, predicate_id: Any, memory: Memory | None
) -> Iterator[Checkpoint]:
    """Hold the checkpoint of this sweep, or refuse the file and leave it as it is."""
    if not isinstance(family.given, (FiniteEnumeratedSets.ParentMethods, Sequence)):
        raise InputError(
            f"cannot resume a sweep over a {type(family.given).__name__}, whose order may change; "
            "expected a finite enumerated set, a list or a range"
        )
    if predicate_id is not None and not isinstance(predicate_id, str):
        raise InputTypeError(f"predicate_id is {brief(predicate_id)}; expected a string")
    if not isinstance(path, (str, os.PathLike)):
        raise InputTypeError(f"the checkpoint is {brief(path)}; expected a path")
    header = {
        "format": FORMAT,
        "version": VERSION,
        "family": brief(family.given),
        "members": _family_digest(family),
        "predicate": _predicate_digest(predicate) if predicate_id is None else predicate_id,
    }

    def header_for(version: int) -> Header:
        if version == VERSION:
            return header
        return {
            "format": FORMAT,
            "version": 1,
            "family": version_1.family_name(family.given),
            "predicate": version_1.digest(predicate) if predicate_id is None else predicate_id,
        }

    with ExitStack() as stack:
        try:
            file = stack.enter_context(closing(LockedFile(Path(path))))
            checkpoint = Checkpoint(Path(path), file, header_for, family.size)
            _retest(checkpoint, family, predicate, memory)
            if memory is None or not memory.is_used:
                checkpoint.accept()
        except OSError as error:
            raise InputError(f"cannot use the checkpoint {path}: {error.strerror}") from None
        yield checkpoint


def _family_content(family: Family) -> Any:
    given = family.given
    if isinstance(given, range) or not isinstance(given, Sequence):
        return given
    is_short = family.size is not None and family.size <= _MOST_CASES_COLLECTED
    # A long lazy sequence counts by its class and its attributes.
    return tuple(given) if is_short or type(given) is list else given


def _family_digest(family: Family) -> str:
    try:
        return Fingerprint(_family_content(family), versions=False).digest
    except Indescribable as error:
        raise InputError(
            f"a checkpoint cannot tell whether the family has changed, as it holds {error}; pass "
            "a list of plain data, such as words or numbers, and build each case in the predicate"
        ) from None


def _predicate_digest(predicate: Predicate) -> str:
    try:
        return Fingerprint((predicate, user_rules(), tuple(Precision.current()))).digest
    except Indescribable as error:
        raise InputError(
            f"a checkpoint cannot tell whether the predicate has changed, as it depends on {error};"
            ' pass predicate_id="some name", and change the name whenever its meaning changes'
        ) from None


def spread(count: int) -> Iterator[int]:
    """Yield each rank below ``count`` once: the first, the last, then the others evenly."""
    yield from sorted({0, count - 1}) if count else ()
    inner = count - 2
    if inner > 0:
        stride = inner * _STRIDE_PER_MILLE // 1000
        while math.gcd(stride, inner) != 1:
            stride += 1
        yield from (1 + step * stride % inner for step in range(1, inner + 1))


def _stored_cases(checkpoint: Checkpoint, family: Family) -> Iterator[Any]:
    ranks = spread(checkpoint.passed)
    if checkpoint.version == VERSION:
        ranks = islice(ranks, RETESTED_CASES)
    if (member_at := family.random_access()) is not None:
        return map(member_at, ranks)
    chosen = dict.fromkeys(islice(ranks, _MOST_CASES_COLLECTED))
    for rank, member in enumerate(islice(family.given, checkpoint.passed)):
        if rank in chosen:
            chosen[rank] = member
    return iter(chosen.values())


def _retest(
    checkpoint: Checkpoint, family: Family, predicate: Predicate, memory: Memory | None
) -> None:
    """Refuse the file if a stored case fails, unless the predicate turns out to have a memory."""
    cases = _stored_cases(checkpoint, family)
    deadline = time.monotonic() + RETEST_SECONDS[checkpoint.version]
    for tested, case in enumerate(cases, 1):
        failure = judge(predicate, case)
        if memory is not None and (failure or tested == 1) and memory.has_changed():
            if tested == 1:
                memory.first_outcome = int(failure is None), failure
            return
        if failure:
            raise checkpoint.refusal(
                f"is from another sweep: a case that it counts as passed fails ({failure.reason})"
            )
        # The first and the last case are tested however long they take.
        if tested >= 2 and time.monotonic() > deadline:
            break
    if memory is not None and checkpoint.passed:
        memory.has_changed()
