"""Exact order polynomials and permutation records of fences and circular fences."""

import sys
from importlib import import_module

from .bernstein import BernsteinBasis
from .categories import TestSuite
from .errors import FenceAlgebraError, LimitError
from .posets import (
    AllPosets,
    CircularFence,
    CircularFences,
    CylindricShape,
    FencePoset,
    Fences,
    Poset,
    RecordPoset,
    SkewShape,
    SkewShapes,
    q_rational,
)
from .qsym import QSymElement, QuasiSymmetricFunctions
from .readers import register_scalar
from .runtime.settings import options

__version__ = "0.1.0"

__all__ = [
    "AllPosets",
    "BernsteinBasis",
    "CircularFence",
    "CircularFences",
    "CylindricShape",
    "FenceAlgebraError",
    "FencePoset",
    "Fences",
    "LimitError",
    "Poset",
    "QSymElement",
    "QuasiSymmetricFunctions",
    "RecordPoset",
    "SkewShape",
    "SkewShapes",
    "TestSuite",
    "options",
    "q_rational",
    "register_scalar",
]

# A pickle names a class by its module, so every such path that a release wrote stays importable.
_PICKLED_PATHS = {
    "bernstein.element": "bernstein.basis",
    "bijections.exchange": "bijections.window_sets",
    "bijections.fibre_maps": "bijections.fibres",
    "bijections.labelled_sets": "bijections.transfer_maps",
    "categories.linear_maps": "categories.modules",
    "categories.standard_sets": "categories.enumerated_sets",
    "categories.step_table": "categories.morphisms",
    "interop.sage_functions": "interop.sagemath",
    "kernels.bijections.steps": "kernels.bijections",
    "kernels.steps": "kernels.bijections",
    "posets.cylindric": "posets.skew_shapes",
    "posets.families": "posets",
    "posets.ideals": "posets.enumerated",
    "qsym.bases": "qsym.algebra",
    "qsym.derived": "qsym.algebra",
    "qsym.element": "qsym.algebra",
    "qsym.named_bases": "qsym.algebra",
    "qsym.tensor": "qsym.algebra",
    "runtime.functions": "runtime.values",
    "settings": "runtime.settings",
}
sys.modules.update(
    {f"{__name__}.{old}": import_module(f".{new}", __name__) for old, new in _PICKLED_PATHS.items()}
)
