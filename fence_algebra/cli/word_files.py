"""Files with one word on each line, as editors and shells save them."""

from __future__ import annotations

import codecs
import io
import sys
from collections.abc import Iterator
from contextlib import ExitStack

from ..errors import InputError, brief

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte in each ASCII character, such as a line end.
    if b"\0" in start:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return "utf-8-sig"


def _lines(path: str) -> Iterator[str]:
    with ExitStack() as stack:
        source = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        if not isinstance(source, io.BufferedReader):
            source = io.BufferedReader(io.BytesIO(source.read()))
        # A stray byte does no harm in a comment, and in a word it is reported with its line.
        text = io.TextIOWrapper(source, _encoding(source.peek()), errors="replace")
        stack.callback(text.detach)
        # `yield from` would close the wrapper, and standard input with it, on an early end.
        for line in text:  # noqa: UP028
            yield line


def words_in_file(path: str) -> Iterator[tuple[str, str]]:
    """Yield where each word stands, and its text, as soon as its line can be read."""
    name = "standard input" if path == "-" else brief(path)
    try:
        for number, line in enumerate(_lines(path), 1):
            word = line.partition("#")[0].strip().strip("\ufeff")
            if "\ufffd" in word:
                raise InputError(f"line {number} of {name} is not UTF-8 or UTF-16; save it as such")
            if word:
                yield f"line {number} of {name}", word
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
