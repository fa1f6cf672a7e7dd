"""The word of signs, as an argument of the command."""

from __future__ import annotations

import argparse
import re

from ..posets import CircularFence, FencePoset

_WORD_HELP = "signs such as +-+-: + steps down from one element to the next, - steps up"


def add_word(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments that name a fence or a circular fence."""
    parser.add_argument("word", metavar="WORD", help=_WORD_HELP)
    parser.add_argument("--cyclic", action="store_true", help="close the word to a cycle")


def protect_words(arguments: list[str]) -> list[str]:
    """Put a space before each word that starts with a minus, so that argparse takes it as is."""
    expected = {"order": 1, "records": 2}.get(arguments[0]) if arguments else None
    if expected is None:
        return arguments
    options_at = {i for i, text in enumerate(arguments) if re.match("-h$|--[a-z]{2}", text)}
    values_at = {i + 1 for i in options_at if arguments[i] == "--format"}
    words_at = [i for i in range(1, len(arguments)) if i not in options_at | values_at]
    protected = [
        " " + text if i in words_at and text[:1] == "-" else text
        for i, text in enumerate(arguments)
    ]
    # "--" is the word of two signs, unless there is one argument too many.
    if len(words_at) > expected and " --" in protected:
        protected.remove(" --")
    return protected


def read_word(arguments: argparse.Namespace) -> FencePoset | CircularFence:
    """Return the poset that the arguments name."""
    return (CircularFence if arguments.cyclic else FencePoset)(arguments.word.strip())


def describe(poset: FencePoset | CircularFence) -> dict[str, object]:
    """Return the keys with which the JSON about a poset starts."""
    cyclic = isinstance(poset, CircularFence)
    return {"word": poset.signs, "cyclic": cyclic, "size": poset.cardinality()}
