"""Moved."""

# ruff: noqa
from .polynomials import require_substitution as require_substitution
from .polynomials import require_monomials as require_monomials
from .polynomials import univariate as univariate
from .polynomials import multivariate as multivariate
