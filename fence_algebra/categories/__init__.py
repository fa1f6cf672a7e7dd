"""Parents, elements and the categories that own their generic methods and laws."""

from ..kernels.bijections import Step
from .algebras import AlgebrasWithBasis, GradedHopfAlgebras
from .category import Category
from .enumerated_sets import CartesianProduct, FiniteEnumeratedSets, Permutations
from .modules import ModuleMorphism, ModulesWithBasis, register_operation
from .morphisms import Bijection, Bijections, Steps
from .posets import FinitePosets, Posets
from .sets import Element, Parent, Sets, register_conversion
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
