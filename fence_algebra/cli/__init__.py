"""The ``fence-algebra`` command."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NoReturn

from .. import __version__
from ..errors import FenceAlgebraError, InputError, LimitError
from ..runtime.settings import options
from ..symbolic.printing import one_line
from .commands import POLYNOMIALS, run_order, run_records, run_verify
from .words import protect_words

_EXAMPLES = {
    "order": [
        "order +-+-                   the zigzag with five elements",
        "order -+-+ --cyclic          the crown with four elements",
        "order DUUD --format json",
        "order ++- +-+ --at 3         one value for each word",
        "order --file words.txt --polynomial rank --format json",
    ],
    "records": [
        "records +-+- 41532           the records of a permutation",
        "records +-+- 2 1 4 3 --cyclic",
    ],
    "verify": [
        "verify                       every statement of the paper",
        "verify transfer-lemma --max-size 8",
        "verify Theorem 1.1           by its label in the paper",
        "verify --formal              with Coq's proofs of the main theorems",
        "verify --list",
    ],
}
_WORD_HELP = "signs such as +-+-: + steps down from one element to the next, - steps up"
_CYCLIC_HELP = "close the word to a cycle"

_BAD_INPUT_STATUS = 2
# Shells report a signal as 128 plus its number.
_INTERRUPTED_STATUS = 130
_BROKEN_PIPE_STATUS = 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _epilog(examples: Iterable[str]) -> str:
    return "\n".join(["examples:", *(f"  fence-algebra {line}" for line in examples)])


def _parser() -> _Parser:
    parser = _Parser(
        prog="fence-algebra",
        description="Exact order polynomials and permutation records of fences and cycles.",
        epilog=_epilog(line for lines in _EXAMPLES.values() for line in lines),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add_command(name: str, run: Callable[[argparse.Namespace], int], summary: str) -> _Parser:
        command = commands.add_parser(
            name,
            help=summary,
            description=f"Print {summary}.",
            epilog=_epilog(_EXAMPLES[name]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        command.add_argument("--format", choices=("text", "latex", "json"), default="text")
        command.add_argument("--no-limit", action="store_true", help="run a job of any size")
        command.set_defaults(run=run)
        return command

    order = add_command(
        "order", run_order, "the order polynomial, and the permutations by record count"
    )
    order.add_argument("words", metavar="WORD", nargs="*", help=_WORD_HELP)
    order.add_argument("--cyclic", action="store_true", help=_CYCLIC_HELP)
    order.add_argument(
        "--file", metavar="PATH", action="append", help="one word on each line; - is standard input"
    )
    order.add_argument("--polynomial", choices=tuple(POLYNOMIALS), default="order")
    order.add_argument("--at", metavar="M", help="print the value at an integer or a fraction")

    records = add_command("records", run_records, "the greedy records of one permutation")
    records.add_argument("word", metavar="WORD", help=_WORD_HELP)
    records.add_argument(
        "permutation", metavar="PERMUTATION", nargs="+", help="41532, or 4 1 5 3 2"
    )
    records.add_argument("--cyclic", action="store_true", help=_CYCLIC_HELP)

    verify = add_command(
        "verify", run_verify, "which statements of the paper are proved or checked, and how far"
    )
    verify.add_argument("names", metavar="NAME", nargs="*", help="claims, by name, label or number")
    verify.add_argument("--max-size", type=int, metavar="N", help="check up to N elements")
    verify.add_argument("--jobs", type=int, default=1, metavar="N", help="use N processes")
    verify.add_argument("--formal", action="store_true", help="have Coq check the formal proofs")
    verify.add_argument("--list", action="store_true", help="list the claims without running them")
    return parser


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
            protect_words(list(sys.argv[1:] if argv is None else argv))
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
        return _BAD_INPUT_STATUS
    except KeyboardInterrupt:
        return _INTERRUPTED_STATUS
    except BrokenPipeError:
        # The reader has gone, as with `| head`; Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE_STATUS
