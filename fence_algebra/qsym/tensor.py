"""Moved."""

# ruff: noqa
from .algebra import QSymTensor as QSymTensor
from .algebra import TensorSquare as TensorSquare
