"""The subcommand ``records``."""

from __future__ import annotations

import argparse
import json

from ..readers import read_permutation
from .words import add_word, describe, read_word

SUMMARY = "the greedy records of one permutation"
EXAMPLES = [
    "records +-+- 41532           the records of a permutation",
    "records +-+- '2 1 4 3' --cyclic",
]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments of this subcommand."""
    add_word(parser)
    parser.add_argument("permutation", metavar="PERMUTATION", help="41532, or '4 1 5 3 2'")


def run(arguments: argparse.Namespace) -> int:
    """Print the records, and return the exit status."""
    poset = read_word(arguments)
    permutation = read_permutation(arguments.permutation, poset.cardinality())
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
