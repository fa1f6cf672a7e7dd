"""The package's exceptions."""

from __future__ import annotations

import math
import reprlib

_BRIEF_ITEMS = 12
_BRIEF_TEXT_LENGTH = 60
_BRIEF_OBJECT_LENGTH = 160
_BRIEF_DIGITS = 40


class FenceAlgebraError(Exception):
    """The base class of the package's own exceptions.

    Each subclass is also a built-in exception, so ``except ValueError`` or ``except TypeError``
    works too. Where Python prescribes an error, such as ``AttributeError`` for a change to an
    immutable object, that error is raised instead.

    See Also
    --------
    InputError, InputTypeError, IndexRangeError, LimitError, LawError, MissingExtraError

    Examples
    --------
    >>> try:
    ...     FencePoset("+?")
    ... except FenceAlgebraError as error:
    ...     print(type(error).__name__)
    InputError
    """


class InputError(FenceAlgebraError, ValueError):
    """An argument is of the right kind but has a value that cannot be used.

    Examples are a letter that is no sign, and a permutation with a repeated entry. It is a
    ``ValueError``.

    See Also
    --------
    InputTypeError : For an argument of the wrong kind.

    Examples
    --------
    >>> FencePoset("+?")
    Traceback (most recent call last):
    fence_algebra.errors.InputError: ...
    """


class InputTypeError(FenceAlgebraError, TypeError):
    """An argument is of the wrong kind, such as a float where an exact number is needed.

    It is a ``TypeError``, and not an :class:`InputError`.

    See Also
    --------
    register_scalar : Accept a further type as a scalar.

    Examples
    --------
    >>> FencePoset("+-").order_polynomial(2.5)
    Traceback (most recent call last):
    fence_algebra.errors.InputTypeError: ...
    """


class IndexRangeError(InputError, IndexError):
    """An index or a rank lies outside its range.

    It is both an :class:`InputError` and an ``IndexError``.

    Examples
    --------
    >>> Fences(3)[4]
    Traceback (most recent call last):
    fence_algebra.errors.IndexRangeError: the index is 4, out of range for Fences(3), ...
    """


class LimitError(FenceAlgebraError, ValueError):
    """A job is too large.

    Either its estimated work is over ``max_work``, which can be raised, or an object is over a
    fixed largest size. The message says which. It is a ``ValueError``.

    See Also
    --------
    options : Raise or lift the limit on work.

    Examples
    --------
    >>> Fences(60).list()
    Traceback (most recent call last):
    fence_algebra.errors.LimitError: listing ... members needs an estimated ... steps, ...
    """


class LawError(FenceAlgebraError, ValueError, AssertionError):
    """An object breaks a law of one of its categories.

    The message gives a counterexample, or the error that testing the law raised. It is both a
    ``ValueError`` and an ``AssertionError``.

    Examples
    --------
    >>> TestSuite(Fences(3), [FencePoset("+")]).run("Sets.membership")
    Traceback (most recent call last):
    fence_algebra.errors.LawError: Fences(3) breaks the law Sets.membership; ...
    """


class MissingExtraError(FenceAlgebraError, ImportError, ValueError):
    """An optional dependency is not installed.

    The message gives the command that installs it. It is both an ``ImportError`` and a
    ``ValueError``.

    Examples
    --------
    >>> from fence_algebra.errors import MissingExtraError
    >>> try:
    ...     ax = FencePoset("+-").plot()
    ... except MissingExtraError as error:
    ...     print(error)
    """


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
        self.maxtuple = self.maxlist = self.maxset = self.maxfrozenset = self.maxdict = _BRIEF_ITEMS
        self.maxstring = _BRIEF_TEXT_LENGTH
        self.maxother = _BRIEF_OBJECT_LENGTH

    def repr_int(self, x: int, level: int) -> str:
        # Python refuses to print very long integers.
        if abs(x) < 10**_BRIEF_DIGITS:
            return repr(x)
        return f"about {'-' if x < 0 else ''}10^{round(math.log10(abs(x)))}"


def brief(value: object) -> str:
    """Return a short, one-line ``repr`` for an error message."""
    return " ".join(_BriefRepr().repr(value).splitlines())
