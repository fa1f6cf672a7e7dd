"""What ``bernstein`` and ``kappa`` need in order to live among SymPy's algorithms."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from traceback import walk_stack
from types import FrameType
from typing import Any

from sympy import (
    Basic,
    Expr,
    Function,
    Integer,
    PoleError,
    Symbol,
    factorial,
    gamma,
    hypersimp,
    sympify,
)


def is_typed_call(arguments: Sequence[Any], caller: FrameType) -> bool:
    """Return whether a person wrote a call, so that bad arguments are mistakes.

    SymPy probes a function at floats and outside its domain, and whoever rebuilds or unpickles
    an expression passes SymPy objects alone. Neither may get an error.
    """
    if caller.f_globals.get("__name__", "").startswith("sympy."):
        return False
    return not all(isinstance(argument, Expr) for argument in arguments)


def probed(value: Any) -> Basic:
    """Return an argument of a call that no person typed, as a SymPy object. Text is refused."""
    return sympify(value, strict=True)


def probed_index(value: Any) -> Basic:
    """Return :func:`probed` of an index, undoing the floats that ``evalf`` makes of integers."""
    index = probed(value)
    return Integer(index) if index.is_Float and (index % 1).is_zero else index


def is_no_integer(index: Expr) -> bool:
    """Return whether an index certainly stands for no integer."""
    return bool(index.is_integer is False or (index.is_Number and not index.is_Integer))


def _is_summing() -> bool:
    """Return whether SymPy is looking for the ratio of consecutive terms of a sum.

    Its summation goes on to use that ratio where the terms are 0, and returns wrong values. It
    asks through ``rewrite`` and ``expand_func``, so only the stack tells it from a user.
    """
    return any(frame.f_code is hypersimp.__code__ for frame, _ in walk_stack(sys._getframe()))


class IndexedFunction(Function):  # type: ignore[misc]
    """A function of integer indices, which stays unevaluated where it has no value."""

    @classmethod
    def _explicit(cls, *arguments: Expr) -> Expr | None:
        """Return a formula that is right wherever the function has a value, if it may have one."""
        raise NotImplementedError

    @classmethod
    def _eventual(cls, variable: Symbol | None, *arguments: Expr) -> Expr | None:
        """Return a formula that is right when the variable of a limit is large."""
        return cls._explicit(*arguments)

    def _eval_as_leading_term(self, x: Symbol, logx: Any, cdir: Any) -> Expr:
        # SymPy's default takes a function of growing arguments for a constant.
        if self.has(x):
            raise PoleError(f"the leading term of {self} depends on its indices")
        return self

    def _eval_rewrite(self, rule: Any, args: tuple[Expr, ...], **hints: Any) -> Expr | None:
        # A limit rewrites its input as "tractable", and its result as "intractable".
        if rule == "intractable":
            return None
        if rule == "tractable":
            formula = self._eventual(hints.get("limitvar"), *args)
            # SymPy's limits know how fast the gamma function grows, but not the factorial.
            return None if formula is None else formula.rewrite(factorial, gamma).rewrite(rule)
        formula = None if _is_summing() else self._explicit(*args)
        return None if formula is None else formula.rewrite(rule)

    def _eval_expand_func(self, **hints: Any) -> Expr:
        formula = None if _is_summing() else self._explicit(*self.args)
        return self if formula is None else formula

    def _eval_evalf(self, prec: int) -> None:
        """Decline: every call that has a numerical value is evaluated when it is made."""
