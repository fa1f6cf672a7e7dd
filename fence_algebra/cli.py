"""The ``fence-algebra`` command."""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from math import factorial
from typing import NoReturn

from sympy import Add, Rational, latex, sstr

from . import __version__, symbols
from .errors import FenceAlgebraError, InputError, LimitError
from .posets import CircularFence, FencePoset
from .readers import read_integer, read_permutation
from .runtime.settings import options
from .symbolic.printing import latex_table, one_line, text_table

_EXAMPLES = {
    "order": [
        "order +-+-                   the zigzag with five elements",
        "order -+-+ --cyclic          the crown with four elements",
        "order DUUD --format json",
    ],
    "records": [
        "records +-+- 41532           the records of a permutation",
        "records +-+- '2 1 4 3' --cyclic",
    ],
    "verify": [
        "verify                       every statement of the paper",
        "verify transfer-lemma --max-size 8",
        "verify Theorem 1.1           by its label in the paper",
        "verify --list",
    ],
}
_WORD_HELP = "signs such as +-+-: + steps down from one element to the next, - steps up"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _epilog(*commands: str) -> str:
    lines = (f"  fence-algebra {line}" for command in commands for line in _EXAMPLES[command])
    return "\n".join(["examples:", *lines])


def _parser() -> _Parser:
    parser = _Parser(
        prog="fence-algebra",
        description="Exact order polynomials and permutation records of fences and cycles.",
        epilog=_epilog(*_EXAMPLES),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add_command(name: str, summary: str) -> argparse.ArgumentParser:
        command = commands.add_parser(
            name,
            help=summary,
            description=f"Print {summary}.",
            epilog=_epilog(name),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        command.add_argument("--format", choices=("text", "latex", "json"), default="text")
        command.add_argument("--no-limit", action="store_true", help="run a job of any size")
        return command

    order = add_command("order", "the order polynomial, and the permutations by record count")
    records = add_command("records", "the greedy records of one permutation")
    for command in (order, records):
        command.add_argument("word", metavar="WORD", help=_WORD_HELP)
        command.add_argument("--cyclic", action="store_true", help="close the word to a cycle")
    records.add_argument("permutation", metavar="PERMUTATION", help="41532, or '4 1 5 3 2'")
    verify = add_command(
        "verify", "which statements of the paper are proved or checked, and how far"
    )
    verify.add_argument("names", metavar="NAME", nargs="*", help="claims, by name, label or number")
    verify.add_argument("--max-size", type=int, metavar="N", help="check up to N elements")
    verify.add_argument("--jobs", type=int, default=1, metavar="N", help="use N processes")
    verify.add_argument("--list", action="store_true", help="list the claims without running them")
    verify.set_defaults(run=_verify)
    order.set_defaults(run=_order)
    records.set_defaults(run=_records)
    return parser


def _protect_words(arguments: list[str]) -> list[str]:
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


def _poset(arguments: argparse.Namespace) -> FencePoset | CircularFence:
    return (CircularFence if arguments.cyclic else FencePoset)(arguments.word.strip())


def _describe(poset: FencePoset | CircularFence) -> dict[str, object]:
    cyclic = isinstance(poset, CircularFence)
    return {"word": poset.signs, "cyclic": cyclic, "size": poset.cardinality()}


def _order(arguments: argparse.Namespace) -> int:
    poset = _poset(arguments)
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
        print(json.dumps(_describe(poset) | result, indent=2))
    elif arguments.format == "latex":
        print(rf"\[ \Omega({latex(poset)}; t) = {latex(polynomial, order='none')} \]")
        print(latex_table([("records", "permutations"), *rows], "tabular"))
    else:
        print(f"{poset!r}, {size} element{'s' * (size > 1)}")
        print(f"order polynomial: {sstr(polynomial, order='none')}\n")
        print(text_table([("records", "permutations"), *rows]))
    return 0


def _records(arguments: argparse.Namespace) -> int:
    poset = _poset(arguments)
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
        print(json.dumps(_describe(poset) | result, indent=2))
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


def _list_claims(names: Sequence[str], style: str) -> None:
    from .proofs import claim

    rows = [(entry.name, entry.number, entry.statement) for entry in map(claim, names)]
    if style == "json":
        print(
            json.dumps([dict(zip(("name", "number", "statement"), row)) for row in rows], indent=2)
        )
    elif style == "latex":
        items = (rf"\item[{number} (\texttt{{{name}}})] {text}" for name, number, text in rows)
        print(r"\begin{description}", *items, r"\end{description}", sep="\n")
    else:
        print(text_table([("claim", "paper"), *(row[:2] for row in rows)]))


def _verify(arguments: argparse.Namespace) -> int:
    # Imported here, so that the other commands start without the catalogue.
    from concurrent.futures import ProcessPoolExecutor

    from .proofs import claims, verify
    from .proofs.catalogue import CATALOGUE
    from .proofs.catalogue.labels import join_labels

    names = list(join_labels(arguments.names, CATALOGUE)) or claims()
    jobs = read_integer(arguments.jobs, "--jobs", 1)
    if arguments.list:
        _list_claims(names, arguments.format)
        return 0
    with ProcessPoolExecutor(min(jobs, len(names))) if jobs > 1 else nullcontext() as executor:
        reports = verify(list(names), max_size=arguments.max_size, executor=executor)
    if arguments.format == "json":
        print(json.dumps(reports.as_dict(), indent=2))
    elif arguments.format == "latex":
        print(reports.as_latex())
    else:
        print(reports, *(reports if arguments.names else ()), sep="\n\n")
    return 0 if reports else 1


@contextmanager
def _long_integers() -> Iterator[None]:
    """Let Python print integers of any length, for the run of the command only."""
    if not hasattr(sys, "set_int_max_str_digits"):
        yield
        return
    previous = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(previous)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status: 1 if a claim fails, 2 for bad input."""
    try:
        arguments = _parser().parse_args(
            _protect_words(list(sys.argv[1:] if argv is None else argv))
        )
        with _long_integers(), options(max_work=None) if arguments.no_limit else options():
            status: int = arguments.run(arguments)
        sys.stdout.flush()
        return status
    except FenceAlgebraError as error:
        message = str(error)
        if isinstance(error, LimitError):
            message = re.sub("`with options.*`", r"--no-limit (in Python, \g<0>)", message)
        print(f"fence-algebra: error: {one_line(message)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has gone, as with `| head`; Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
