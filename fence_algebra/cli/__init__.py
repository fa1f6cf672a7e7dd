"""The ``fence-algebra`` command."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NoReturn

from .. import __version__
from ..errors import FenceAlgebraError, InputError, LimitError
from ..runtime.settings import options
from ..symbolic.printing import one_line
from . import order, records, verify
from .words import protect_words

_SUBCOMMANDS = {"order": order, "records": records, "verify": verify}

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
        epilog=_epilog(line for module in _SUBCOMMANDS.values() for line in module.EXAMPLES),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in _SUBCOMMANDS.items():
        command = commands.add_parser(
            name,
            help=module.SUMMARY,
            description=f"Print {module.SUMMARY}.",
            epilog=_epilog(module.EXAMPLES),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        command.add_argument("--format", choices=("text", "latex", "json"), default="text")
        command.add_argument("--no-limit", action="store_true", help="run a job of any size")
        module.add_arguments(command)
        command.set_defaults(run=module.run)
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
