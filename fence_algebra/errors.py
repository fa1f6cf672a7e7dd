"""The package's exceptions."""

from __future__ import annotations

import math
import reprlib


class FenceAlgebraError(Exception):
    """The root of every error that this package raises on purpose."""


class InputError(FenceAlgebraError, ValueError):
    """An argument is of the right kind but has a value that cannot be used."""


class InputTypeError(FenceAlgebraError, TypeError):
    """An argument is of the wrong kind, such as a float where an exact number is needed."""


class IndexRangeError(InputError, IndexError):
    """An index or a rank lies outside its range."""


class LimitError(FenceAlgebraError, ValueError):
    """A job is too large; :class:`~fence_algebra.options` lifts the limit on work."""


class LawError(FenceAlgebraError, ValueError, AssertionError):
    """An object breaks a law of one of its categories."""


class MissingExtraError(FenceAlgebraError, ImportError, ValueError):
    """An optional dependency is not installed."""


BAD_INPUT = (InputError, InputTypeError)


def missing_extra(purpose: str, extra: str) -> MissingExtraError:
    """Return the error that tells how to install an extra."""
    return MissingExtraError(
        f"{purpose} needs the {extra!r} extra of fence_algebra; "
        f'in a clone of the project, run: pip install ".[{extra}]"'
    )


class _BriefRepr(reprlib.Repr):
    def __init__(self) -> None:
        super().__init__()
        self.maxtuple = self.maxlist = self.maxset = self.maxfrozenset = self.maxdict = 12
        self.maxstring = 60
        self.maxother = 160

    def repr_int(self, x: int, level: int) -> str:
        # Python refuses to print very long integers.
        if abs(x) < 10**40:
            return repr(x)
        return f"about {'-' if x < 0 else ''}10^{round(math.log10(abs(x)))}"


def brief(value: object) -> str:
    """Return a short, one-line ``repr`` for an error message."""
    return " ".join(_BriefRepr().repr(value).splitlines())
