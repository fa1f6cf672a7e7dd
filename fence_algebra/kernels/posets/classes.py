"""Moved."""

# ruff: noqa
from .isomorphism import Order as Order
from .isomorphism import canonical_form as canonical_form
from .isomorphism import poset_classes as poset_classes
