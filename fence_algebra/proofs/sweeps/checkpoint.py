"""The file from which a sweep resumes: a header line, then one line for each finished range."""

from __future__ import annotations

import codecs
import json
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ...errors import InputError, brief
from .locked_file import LockedFile

FORMAT = "fence-algebra-checkpoint"
VERSION = 2

Header = dict[str, Any]

_LONGEST_HEADER = 1 << 16
# The key of the header that identifies the family, in each version that can be read.
_FAMILY_KEYS = {1: "family", 2: "members"}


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
