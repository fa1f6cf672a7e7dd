"""Moved."""

# ruff: noqa
from .sagemath import match_names as match_names
from .sagemath import polynomial_to_sage as polynomial_to_sage
from .sagemath import qsym_parent as qsym_parent
from .sagemath import qsym_to_sage as qsym_to_sage
from .sagemath import count_qsym_factors as count_qsym_factors
from .sagemath import qsym_from_sage as qsym_from_sage
