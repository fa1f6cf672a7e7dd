"""Moved."""

# ruff: noqa
from .sagemath import relation_from_sage as relation_from_sage
from .sagemath import sign_in_ball_arithmetic as sign_in_ball_arithmetic
