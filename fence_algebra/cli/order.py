"""The subcommand ``order``."""

from __future__ import annotations

import argparse
import json
from math import factorial

from sympy import Add, Rational, latex, sstr

from .. import symbols
from ..symbolic.printing import latex_table, text_table
from .words import add_word, describe, read_word

SUMMARY = "the order polynomial, and the permutations by record count"
EXAMPLES = [
    "order +-+-                   the zigzag with five elements",
    "order -+-+ --cyclic          the crown with four elements",
    "order DUUD --format json",
]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of this subcommand."""
    add_word(parser)


def run(arguments: argparse.Namespace) -> int:
    """Print the polynomial and the table of counts, and return the exit status."""
    poset = read_word(arguments)
    size = poset.cardinality()
    counts = [int(count) for count in reversed(poset.record_polynomial(polys=True).all_coeffs())]
    scale = factorial(size)
    # SymPy sorts terms by their numerical values, which takes longer than all the rest.
    terms = (Rational(count, scale) * symbols.t**k for k, count in enumerate(counts) if count)
    polynomial = Add(*reversed(list(terms)), evaluate=False)
    rows = [(str(records), str(count)) for records, count in enumerate(counts)][1:]
    if arguments.format == "json":
        result = {
            "order_polynomial": sstr(polynomial, order="none"),
            "record_counts": list(map(str, counts)),
        }
        print(json.dumps(describe(poset) | result, indent=2))
    elif arguments.format == "latex":
        print(rf"\[ \Omega({latex(poset)}; t) = {latex(polynomial, order='none')} \]")
        print(latex_table([("records", "permutations"), *rows], "tabular"))
    else:
        print(f"{poset!r}, {size} element{'s' * (size > 1)}")
        print(f"order polynomial: {sstr(polynomial, order='none')}\n")
        print(text_table([("records", "permutations"), *rows]))
    return 0
