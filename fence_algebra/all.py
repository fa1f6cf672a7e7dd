"""Everything for a REPL: ``from fence_algebra.all import *``."""

from sympy import Rational, oo

from . import *  # noqa: F403
from . import __all__ as _names
from .qsym import QuasiSymmetricFunctions
from .symbols import m, p, q, t, u, v, x

QSym = QuasiSymmetricFunctions()
F, M = QSym.F(), QSym.M()

__all__ = ["F", "M", "QSym", "Rational", "m", "oo", "p", "q", "t", "u", "v", "x"]
__all__ += _names
