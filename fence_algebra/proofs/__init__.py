"""Checking the paper's statements, and conjectures of your own."""

from .certificates import Certificate, Recurrence
from .prover import prove_identity
from .report import Report, Reports
from .statement import Claim
from .sweeps import check, check_equal
from .verification import claim, claims, verify

__all__ = [
    "Certificate",
    "Claim",
    "Recurrence",
    "Report",
    "Reports",
    "check",
    "check_equal",
    "claim",
    "claims",
    "prove_identity",
    "verify",
]
