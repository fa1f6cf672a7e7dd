"""The working precision of mpmath and of decimal, which a predicate reads without naming it."""

from __future__ import annotations

import decimal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import mpmath


class Precision(NamedTuple):
    """The settings that decide inexact results."""

    mpmath_bits: int
    decimal_digits: int
    decimal_rounding: str

    @classmethod
    def current(cls) -> Precision:
        """Return the settings of this thread."""
        context = decimal.getcontext()
        return cls(int(mpmath.mp.prec), context.prec, context.rounding)

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Use these settings in a worker."""
        # This one is shared by all threads, so restoring it could hit a running neighbour.
        if mpmath.mp.prec != self.mpmath_bits:
            mpmath.mp.prec = self.mpmath_bits
        with decimal.localcontext() as context:
            context.prec = self.decimal_digits
            context.rounding = self.decimal_rounding
            yield
