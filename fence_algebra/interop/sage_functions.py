"""The package's SymPy functions inside Sage's symbolic expressions."""

from __future__ import annotations

from functools import cache
from typing import Any

from sympy import Expr, latex

from ..readers import read_scalar
from .sagemath import sage_object


@cache
def _twin(function: Any) -> Any:
    """Return the symbolic function of Sage that stands for a SymPy function."""

    class Twin(sage_object("symbolic.function", "SymbolicFunction")):  # type: ignore[misc]
        def _sympy_(self, *arguments: Any) -> Expr:
            return function(*map(read_scalar, arguments))

        def _print_latex_(self, *arguments: Any) -> str:
            return str(latex(self._sympy_(*arguments)))

        def __reduce__(self) -> tuple[Any, ...]:
            return _twin, (function,)

    return Twin(function.__name__)


def _to_sage(call: Expr, ring: Any = None) -> Any:
    return _twin(call.func)(*(argument._sage_() for argument in call.args))


def _to_latex(call: Expr) -> str:
    return str(latex(call))


def share_with_sage(function: Any) -> None:
    """Let a SymPy function print in Sage, and come back from Sage as itself.

    After the preparser ``2 * kappa(r, m, k, l)`` is an expression of Sage. By default it would
    return with an unknown function that merely has the same name.
    """
    function._sage_ = _to_sage
    function._symbolic_ = _to_sage
    function._latex_ = _to_latex
