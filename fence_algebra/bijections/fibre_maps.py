"""Moved."""

# ruff: noqa
from .fibres import Complementation as Complementation
from .fibres import ExtensionBijection as ExtensionBijection
from .fibres import PathBijection as PathBijection
