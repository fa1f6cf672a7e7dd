"""The file from which a sweep resumes: a header line, then one line for each finished range."""

from __future__ import annotations

import codecs
import json
import os
from pathlib import Path
from typing import Any

from ...errors import InputError, InputTypeError, brief

FORMAT = "fence-algebra-checkpoint"
VERSION = 1


def _line(data: dict[str, Any]) -> bytes:
    return json.dumps(data).encode() + b"\n"


def _parse(line: bytes) -> dict[str, Any]:
    try:
        data = json.loads(line.decode())
    except (ValueError, RecursionError):
        return {}
    return data if isinstance(data, dict) else {}


class Checkpoint:
    """The number of cases that have passed, kept in a file that only grows."""

    def __init__(self, path: Any, family: str, size: int, predicate: str) -> None:
        if not isinstance(path, (str, os.PathLike)):
            raise InputTypeError(f"the checkpoint is {brief(path)}; expected a path")
        self._path = Path(path)
        self._header = {
            "format": FORMAT,
            "version": VERSION,
            "family": family,
            "predicate": predicate,
        }
        self._size, self.passed = size, 0
        try:
            intact = self._read() if self._path.exists() else 0
            with self._path.open("ab") as file:
                file.truncate(intact)
                file.write(b"" if intact else _line(self._header))
        except OSError as error:
            raise InputError(f"cannot use the checkpoint {self._path}: {error.strerror}") from None

    def _refusal(self, cause: str) -> InputError:
        return InputError(f"the checkpoint {self._path} {cause}; the file is left untouched")

    def _read(self) -> int:
        """Take over the finished ranges, and return the length of the whole lines."""
        with self._path.open("rb") as file:
            first = file.readline(1 << 16)
            if not first.endswith(b"\n") and _line(self._header).startswith(first):
                return 0
            self._check_header(_parse(first.removeprefix(codecs.BOM_UTF8)))
            intact = len(first) if first.endswith(b"\n") else 0
            for number, line in enumerate(file, 2):
                if not line.endswith(b"\n"):
                    break
                intact += len(line)
                if not line.strip():
                    continue
                start, stop = map(_parse(line).get, ("start", "stop"))
                if start != self.passed or type(stop) is not int or stop <= self.passed:
                    raise self._refusal(
                        f"is damaged: line {number} is {brief(line.decode(errors='replace'))}, "
                        f"and a range from {self.passed} was expected"
                    )
                self.passed = stop
        if self.passed > self._size:
            raise self._refusal(f"is damaged: it counts {brief(self.passed)} cases of {self._size}")
        return intact

    def _check_header(self, header: dict[str, Any]) -> None:
        if header.get("format") != FORMAT:
            raise self._refusal("is not a checkpoint file in UTF-8")
        if header.get("version") != VERSION:
            raise self._refusal(f"has version {brief(header.get('version'))}; expected {VERSION}")
        if header.get("family") != self._header["family"]:
            raise self._refusal(
                f"is from another sweep: its family is {brief(header.get('family'))}, "
                f"not {brief(self._header['family'])}"
            )
        if header.get("predicate") != self._header["predicate"]:
            raise self._refusal(
                "is from another sweep: the predicate differs (if only Python or the wording "
                f"changed, pass predicate_id={brief(header.get('predicate'))})"
            )

    def record(self, passed: int) -> None:
        """Note that the first ``passed`` cases have passed."""
        start, self.passed = self.passed, max(passed, self.passed)
        if passed > start:
            with self._path.open("ab") as file:
                file.write(_line({"start": start, "stop": passed}))
