"""The Bernstein basis as a parent, its polynomials as SymPy functions, and the kernel κ."""

from .basis import BernsteinBasis, BernsteinElement
from .functions import bernstein, kappa, kappa_matrix

__all__ = ["BernsteinBasis", "BernsteinElement", "bernstein", "kappa", "kappa_matrix"]
