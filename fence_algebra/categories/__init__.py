"""Parents, elements and the categories that own their generic methods and laws."""

from ..kernels.bijections.steps import Step
from .algebras import AlgebrasWithBasis, GradedHopfAlgebras
from .category import Category
from .coercion import register_conversion, register_operation
from .enumerated_sets import FiniteEnumeratedSets
from .linear_maps import ModuleMorphism
from .modules import ModulesWithBasis
from .morphisms import Bijection, Bijections
from .posets import FinitePosets, Posets
from .sets import Element, Parent, Sets
from .standard_sets import CartesianProduct, Permutations
from .step_table import Steps
from .suite import TestSuite

__all__ = [
    "AlgebrasWithBasis",
    "Bijection",
    "Bijections",
    "CartesianProduct",
    "Category",
    "Element",
    "FiniteEnumeratedSets",
    "FinitePosets",
    "GradedHopfAlgebras",
    "ModuleMorphism",
    "ModulesWithBasis",
    "Parent",
    "Permutations",
    "Posets",
    "Sets",
    "Step",
    "Steps",
    "TestSuite",
    "register_conversion",
    "register_operation",
]
