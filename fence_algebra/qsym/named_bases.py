"""Moved."""

# ruff: noqa
from .algebra import DualImmaculate as DualImmaculate
from .algebra import Essential as Essential
from .algebra import PowerSumPhi as PowerSumPhi
from .algebra import PowerSumPsi as PowerSumPsi
from .algebra import Schur as Schur
from .algebra import YoungSchur as YoungSchur
