"""The paper's bijections and their sets. A ``word`` is a scan word: the orientation reversed."""

from .fibres import DecoratedPaths, Fibre, PointedExtensions

__all__ = ["DecoratedPaths", "Fibre", "PointedExtensions"]
