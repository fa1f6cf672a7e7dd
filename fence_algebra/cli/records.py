"""The subcommand ``records``."""

from __future__ import annotations

import argparse
import json

from ..readers import read_permutation
from .words import WORD_HELP, add_cyclic, describe, read_word

SUMMARY = "the greedy records of one permutation"
EXAMPLES = [
    "records +-+- 41532           the records of a permutation",
    "records +-+- 2 1 4 3 --cyclic",
]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of this subcommand."""
    parser.add_argument("word", metavar="WORD", help=WORD_HELP)
    parser.add_argument("permutation", metavar="PERMUTATION", nargs="+", help="41532, or 4 1 5 3 2")
    add_cyclic(parser)


def run(arguments: argparse.Namespace) -> int:
    """Print the records, and return the exit status."""
    poset = read_word(arguments.word, arguments.cyclic)
    permutation = read_permutation(" ".join(arguments.permutation), poset.cardinality())
    records = poset.records(permutation)
    plus, minus = poset.record_directions(permutation)
    if arguments.format == "json":
        result = {
            "permutation": permutation,
            "records": records,
            "record_number": len(records),
            "record_directions": (plus, minus),
        }
        print(json.dumps(describe(poset) | result, indent=2))
    elif arguments.format == "latex":
        print(
            rf"\[ \operatorname{{Rec}}(\pi) = {records if len(records) > 1 else f'({records[0]})'},"
            rf" \quad \operatorname{{rec}}(\pi) = {len(records)} \]"
        )
    else:
        print("records, in scan order:", *records)
        print("their values:", *(permutation[position - 1] for position in records))
        print(f"record number: {len(records)} (the first, {plus} at +, {minus} at -)")
    return 0
