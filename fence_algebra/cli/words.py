"""Words of signs, from the arguments of the command and from files."""

from __future__ import annotations

import codecs
import csv
import io
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack

from ..errors import InputError, brief
from ..posets import CircularFence, FencePoset
from ..readers.combinatorial import read_signs

_OPTIONS_WITH_VALUES = ("--at", "--file", "--format", "--polynomial")


# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What a spreadsheet makes of a formula, in any language: #NAME?, #¡VALOR!, #N/A, Err:510, =+-+.
# It is looked for in the cells before a comment.
_SPOILT_CELL = re.compile(
    r"""(?:[^#]*[,;\t])? \s* "? '?
    ( \#[^\s#,;"a-z]+\s?[?!] | \#\w/\w | \#N[DV] | \#Name\? | \w+\ ?:5\d\d | =[^#,;\t]+? )
    "? \s* (?:$|[#,;\t])""",
    re.VERBOSE,
)
# Only known titles are skipped, so that a mistyped first word is not lost.
_HEADER = re.compile(
    r"sep=.?|(?:(?:word|sign|fence|cycle|orientation|pattern|poset)s?[ _]?)+", re.IGNORECASE
)


def _without_separator(command: str, values: list[str]) -> list[str]:
    """Take out a ``--`` that ends the options. Any other is the word of two signs."""
    if command == "records":
        # The word "--" is followed by one permutation, or by its three values.
        is_word = len(values) in (2, 4) and values[0] == "--" and re.search("[0-9]", values[1])
        if "--" in values and len(values) > 2 and not is_word:
            values.remove("--")
        return values
    if values[:1] != ["--"] or len(values) == 1:
        return values
    if len(values) > 2:
        raise InputError(
            "a first -- before several words may end the options or be a word; "
            "leave it out, or write that word as UU"
        )
    return values[1:]


def protect_words(arguments: list[str]) -> list[str]:
    """Put the words before the options, with a space before a ``-`` to hide it from argparse."""
    if not arguments or arguments[0] not in ("order", "records"):
        return arguments
    command, *rest = arguments
    options = []
    values = []
    remaining = iter(rest)
    for text in remaining:
        if text in _OPTIONS_WITH_VALUES:
            value = next(remaining, None)
            options.append(text if value is None else f"{text}={value}")
        elif re.match("-h$|--[a-z]{2}", text):
            options.append(text)
        else:
            values.append(text)
    spaced = (
        " " + text if text[:1] == "-" else text for text in _without_separator(command, values)
    )
    return [command, *spaced, *options]


def _has_groups(text: str) -> bool:
    """Return whether text could be several words: it has gaps, but not the same after each sign."""
    pieces = re.split(r"""([\s,;"'\u2019()[\]\ufeff]+)""", f" {text} ")[2:-2]
    entries, gaps = pieces[::2], pieces[1::2]
    kinds_of_gap = {gap.replace(" ", "") or gap for gap in gaps}
    return len(entries) > 1 and (len(kinds_of_gap) > 1 or any(len(entry) > 1 for entry in entries))


def read_word(text: str, cyclic: bool) -> FencePoset | CircularFence:
    """Return the poset that a word names."""
    poset = (CircularFence if cyclic else FencePoset)(text.strip())
    if _has_groups(text):
        print(
            f"warning: {brief(text.strip())} is one argument, so it is read as one word",
            file=sys.stderr,
        )
    return poset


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


def _without_markup(line: str) -> str:
    """Return a line without its comment, the quotes of its cells, and empty cells at its ends."""
    if spoilt := _SPOILT_CELL.match(line):
        cell = spoilt[1].strip()
        advice = " (if it is a comment, put a space after the #)" if cell[0] == "#" else ""
        raise InputError(
            f"{brief(cell)} is left by a spreadsheet that took a word for a formula; "
            "format the column as text and enter the words again, or write them with D and U"
            + advice
        )
    text = line.partition("#")[0].strip()
    if "\ufffd" in text or "\0" in text:
        raise InputError("the text is not UTF-8 or UTF-16; save it as such")
    if text.count('"') % 2 and line.count('"') % 2:
        raise InputError("a quotation mark is not closed; expected one word on each line")
    # The csv module limits the length of a cell, so a line without quotes does not go through it.
    text = text.replace(";", ",")
    cells = next(csv.reader([text], skipinitialspace=True)) if '"' in text else text.split(",")
    # A leading apostrophe tells a spreadsheet that the cell is text.
    return ",".join(re.sub("^['\u2019](.+?)'?$", r"\1", cell.strip()) for cell in cells).strip(",")


def words_in_file(path: str) -> Iterator[tuple[str, str]]:
    """Yield where each word stands, and its text, as soon as its line can be read."""
    name = "standard input" if path == "-" else brief(path)
    is_first = True
    try:
        for number, line in enumerate(_lines(path), 1):
            place = f"line {number} of {name}"
            try:
                word = _without_markup(line.replace("\ufeff", ""))
                if not word or (is_first and _HEADER.fullmatch(word)):
                    continue
                if _has_groups(text := line.partition("#")[0].strip()):
                    raise InputError(
                        f"{brief(text)} has several entries, so it is ambiguous; expected a single "
                        "column, with one word on each line and no gap between groups of its signs"
                    )
                read_signs(word)
            except (InputError, csv.Error) as error:
                may_be_header = is_first and re.match(r"[^#:=]*[^\W_DUdu][^:=]*$", line)
                advice = " (if this line is a header, put # before it)" if may_be_header else ""
                raise InputError(f"{place}: {error}{advice}") from None
            is_first = False
            yield place, word
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    if is_first:
        raise InputError(f"{name} has no word; expected one on each line, such as +-+-")
