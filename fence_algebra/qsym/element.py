"""Moved."""

# ruff: noqa
from .algebra import QSymElement as QSymElement
