"""The subcommand ``order``."""

from __future__ import annotations

import argparse
import json
import re
from collections.abc import Iterable
from itertools import chain
from math import factorial
from typing import NamedTuple

from sympy import Add, Expr, Poly, Rational, latex, sstr

from ..errors import FenceAlgebraError, InputError, brief
from ..posets import CircularFence, FencePoset
from ..readers.scalars import fraction_in
from ..symbolic.printing import latex_table, text_table
from .words import WORD_HELP, add_cyclic, describe, read_word, words_in_file

SUMMARY = "the order polynomial, and the permutations by record count"
EXAMPLES = [
    "order +-+-                   the zigzag with five elements",
    "order -+-+ --cyclic          the crown with four elements",
    "order DUUD --format json",
    "order ++- +-+ --at 3         one value for each word",
    "order --file words.txt --polynomial rank --format json",
]


class _Kind(NamedTuple):
    """The name of a polynomial in text and in LaTeX."""

    title: str
    symbol: str


_KINDS = {
    "order": _Kind("order polynomial", r"\Omega"),
    "ehrhart": _Kind("Ehrhart polynomial", r"\operatorname{ehr}"),
    "eulerian": _Kind("Eulerian polynomial", "h^*"),
    "rank": _Kind("rank polynomial", "R"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of this subcommand."""
    parser.add_argument("words", metavar="WORD", nargs="*", help=WORD_HELP)
    add_cyclic(parser)
    parser.add_argument(
        "--file", metavar="PATH", action="append", help="one word on each line; - is standard input"
    )
    parser.add_argument("--polynomial", choices=tuple(_KINDS), default="order")
    parser.add_argument("--at", metavar="M", help="print the value at an integer or a fraction")


def _read_point(text: str) -> Rational:
    found = re.fullmatch(r"\s*([-+]?[0-9]+)(?:/(0*[1-9][0-9]*))?\s*", text.replace("\u2212", "-"))
    if found is None:
        number = fraction_in(text)
        advice = "" if number is None else f", so write {number}"
        raise InputError(f"--at is {brief(text)}; expected an integer or a fraction a/b{advice}")
    return Rational(int(found[1]), int(found[2] or 1))


def _named_words(arguments: argparse.Namespace) -> Iterable[tuple[str, str]]:
    """Return each word with the place by which an error names it."""
    if bool(arguments.words) == (arguments.file is not None):
        raise InputError("expected either a WORD or --file PATH (see fence-algebra order --help)")
    if arguments.file is not None:
        return chain.from_iterable(map(words_in_file, arguments.file))
    return ((f"word {place}", word) for place, word in enumerate(arguments.words, 1))


def _in_order(polynomial: Poly) -> Expr:
    # SymPy sorts terms by their numerical values, which takes longer than all the rest.
    terms = (coefficient * polynomial.gen**power for (power,), coefficient in polynomial.terms())
    return Add(*terms, evaluate=False)


def _report(
    poset: FencePoset | CircularFence, name: str, point: Rational | None, style: str, is_batch: bool
) -> str:
    """Return what is printed for one poset."""
    compute = getattr(poset, f"{name}_polynomial")
    size = poset.cardinality()
    counts = []
    if point is None:
        polynomial = compute(polys=True)
        argument, result = polynomial.gen, _in_order(polynomial)
        if name == "order":
            scale = factorial(size)
            counts = [str(coefficient * scale) for coefficient in polynomial.all_coeffs()[::-1]]
    else:
        argument, result = point, compute(point)
    rows = [("records", "permutations"), *((str(k), count) for k, count in enumerate(counts) if k)]
    if style == "latex":
        symbol = f"{_KINDS[name].symbol}({latex(poset)}; {latex(argument)})"
        formula = rf"\[ {symbol} = {latex(result, order='none')} \]"
        return f"{formula}\n{latex_table(rows, 'tabular')}" if counts else formula
    text = sstr(result, order="none")
    if style == "json":
        fields = describe(poset)
        if point is None:
            fields[f"{name}_polynomial"] = text
        else:
            fields |= {"polynomial": name, "at": str(point), "value": text}
        if counts:
            fields["record_counts"] = counts
        return json.dumps(fields, indent=None if is_batch else 2)
    title = _KINDS[name].title + ("" if point is None else f" at {point}")
    lines = f"{poset!r}, {size} element{'s' * (size > 1)}\n{title}: {text}"
    return f"{lines}\n\n{text_table(rows)}" if counts else lines


def run(arguments: argparse.Namespace) -> int:
    """Print the result for each word as soon as it is known, and return the exit status."""
    point = None if arguments.at is None else _read_point(arguments.at)
    is_batch = len(arguments.words) != 1
    gap = ""
    for place, word in _named_words(arguments):
        try:
            poset = read_word(word, arguments.cyclic)
            report = _report(poset, arguments.polynomial, point, arguments.format, is_batch)
        except FenceAlgebraError as error:
            if not is_batch:
                raise
            raise type(error)(f"{place}: {error}") from None
        print(gap + report, flush=True)
        gap = "" if arguments.format == "json" else "\n"
    return 0
