"""Parents, elements and the categories that own their generic methods and laws."""

from .algebras import AlgebrasWithBasis, GradedHopfAlgebras
from .category import Category
from .coercion import register_conversion, register_operation
from .enumerated_sets import FiniteEnumeratedSets
from .modules import ModulesWithBasis
from .posets import FinitePosets, Posets
from .sets import Element, Parent, Sets
from .standard_sets import CartesianProduct, Permutations
from .suite import TestSuite

__all__ = [
    "AlgebrasWithBasis",
    "CartesianProduct",
    "Category",
    "Element",
    "FiniteEnumeratedSets",
    "FinitePosets",
    "GradedHopfAlgebras",
    "ModulesWithBasis",
    "Parent",
    "Permutations",
    "Posets",
    "Sets",
    "TestSuite",
    "register_conversion",
    "register_operation",
]
