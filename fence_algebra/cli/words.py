"""Words of signs, as arguments of the command."""

from __future__ import annotations

import argparse
import re
import sys

from ..errors import InputError, brief
from ..posets import CircularFence, FencePoset

WORD_HELP = "signs such as +-+-: + steps down from one element to the next, - steps up"
_OPTIONS_WITH_VALUES = ("--at", "--file", "--format", "--polynomial")


def add_cyclic(parser: argparse.ArgumentParser) -> None:
    """Declare the option that makes a word a circular fence."""
    parser.add_argument("--cyclic", action="store_true", help="close the word to a cycle")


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
    """Put the words together, so spelt that argparse takes none for an option."""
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


def has_groups(text: str) -> bool:
    """Return whether text could be several words: it has gaps, but not the same after each sign."""
    pieces = re.split(r"""([\s,;"'\u2019()[\]\ufeff]+)""", f" {text} ")[2:-2]
    entries, gaps = pieces[::2], pieces[1::2]
    kinds_of_gap = {gap.replace(" ", "") or gap for gap in gaps}
    return len(entries) > 1 and (len(kinds_of_gap) > 1 or any(len(entry) > 1 for entry in entries))


def read_word(text: str, cyclic: bool) -> FencePoset | CircularFence:
    """Return the poset that a word names."""
    poset = (CircularFence if cyclic else FencePoset)(text.strip())
    if has_groups(text):
        print(
            f"warning: {brief(text.strip())} is one argument, so it is read as one word",
            file=sys.stderr,
        )
    return poset


def describe(poset: FencePoset | CircularFence) -> dict[str, object]:
    """Return the keys with which the JSON about a poset starts."""
    cyclic = isinstance(poset, CircularFence)
    return {"word": poset.signs, "cyclic": cyclic, "size": poset.cardinality()}
