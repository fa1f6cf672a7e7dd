"""The names under which earlier releases stored our classes and functions.

A pickle names each by its module, and a checkpoint's digest by its qualified name.
"""

from __future__ import annotations

from pkgutil import resolve_name
from types import ModuleType
from typing import Any

_PACKAGE = __name__.partition(".")[0]

# A module of a release, and the modules or classes that hold its public contents today.
MOVED_MODULES = {
    "bernstein.calculus": "bernstein:BernsteinElement",
    "bernstein.element": "bernstein.basis",
    "bernstein.presentation": "bernstein:BernsteinElement",
    "bijections.exchange": "bijections.window_sets",
    "bijections.fibre_maps": "bijections.fibres",
    "bijections.labelled_sets": "bijections.transfer_maps",
    "categories.coercion": "categories",
    "categories.linear_maps": "categories.modules categories:ModulesWithBasis.ParentMethods",
    "categories.module_coefficients": "categories.modules:ModuleElement",
    "categories.poset_ideals": "posets:Poset",
    "categories.poset_structure": "posets:Poset",
    "categories.standard_sets": "categories.enumerated_sets",
    "categories.step_table": "categories.morphisms",
    "interop.sage_functions": "interop.sagemath",
    "kernels.bijections.steps": "kernels.bijections",
    "kernels.steps": "kernels.bijections",
    "posets.blocks": "posets.by_signs:PosetBySigns",
    "posets.circular_fibres": "posets:CircularFence",
    "posets.constructions": "posets:Poset",
    "posets.counting": "posets:Poset",
    "posets.cylindric": "posets.skew_shapes",
    "posets.families": "posets",
    "posets.fence_bijections": "posets:FencePoset",
    "posets.fence_transfer": "posets:FencePoset",
    "posets.ideals": "posets.enumerated posets:Poset",
    "posets.presentation": "posets:Poset",
    "posets.q_analogues": "posets.q_rationals posets:Poset",
    "posets.record_fibres": "posets:RecordPoset",
    "posets.record_polynomials": "posets.by_signs:PosetBySigns",
    "posets.records": "posets.by_signs:PosetBySigns",
    "posets.subposets": "posets:Poset",
    "qsym.bases": "qsym.algebra",
    "qsym.derived": "qsym.algebra",
    "qsym.element": "qsym.algebra",
    "qsym.named_bases": "qsym.algebra",
    "qsym.parent": "qsym.algebra",
    "qsym.schur": "qsym:QSymElement",
    "qsym.tensor": "qsym.algebra",
    "runtime.functions": "runtime.values",
    "settings": "runtime.settings",
    "transfer.maps": "transfer",
    "transfer.refined": "transfer",
    "transfer.trace_polynomials": "transfer:TraceTransfer",
    "transfer.trace_products": "transfer.trace transfer:TraceTransfer",
}

# The methods that a digest names without their class.
_BARE_METHODS = {
    "BernsteinElement": "antiderivative diff integral plot reflect subdivide tail_integral",
    "CircularFence": "fiber_spectrum fibre_spectrum record_poset",
    "FencePoset": """complementation endpoint_counts random_permutation rank_vector
        record_bijection threshold_polynomial""",
    "FinitePosets.ParentMethods": """antichains connected_components disjoint_union dual
        ehrhart_polynomial eulerian_polynomial height is_isomorphic is_ranked level_sets
        linear_extensions lower_covers moebius_function order_filter order_ideal order_ideal_toggle
        order_ideals order_ideals_lattice order_polynomial order_preserving_maps ordinal_sum
        ordinal_summands p_partition_enumerator plot product q_order_polynomial rank_function
        rank_polynomial relabel relations rowmotion rowmotion_orbits spectrum subposet tikz
        to_networkx to_sage upper_covers width zeta_polynomial""",
    "ModuleElement": "factor simplify",
    "ModulesWithBasis.ElementMethods": "map_coefficients subs",
    "ModulesWithBasis.ParentMethods": "module_morphism",
    "PosetBySigns": """blocks directional_polynomial is_block_partition plot_blocks
        plot_record_distribution plot_records qsym_lift record_directions record_number
        record_polynomial record_set_polynomial records""",
    "QSymElement": "schur_coefficients",
    "RecordPoset": "extension_bijection path_bijection permutations pointed_linear_extensions",
    "TraceTransfer": "integral leibniz_terms product root_product root_term trace trace_derivative",
}
_RENAMED_METHODS = {
    "FinitePosets.ParentMethods.category": "Poset.category",
    "FinitePosets.ParentMethods.cover_relations": "Poset.cover_relations",
}


class _MovedModule(ModuleType):
    def __getattr__(self, name: str) -> Any:
        homes = MOVED_MODULES[self.__name__.partition(".")[2]].split()
        for home in () if name.startswith("__") else homes:
            if (found := getattr(resolve_name(f"{_PACKAGE}.{home}"), name, None)) is not None:
                return found
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def moved_modules() -> dict[str, ModuleType]:
    """Return a stand-in for each module that has moved, by its full name."""
    return {f"{_PACKAGE}.{old}": _MovedModule(f"{_PACKAGE}.{old}") for old in MOVED_MODULES}


def name_in_digest(qualified_name: str) -> str:
    """Return the name by which a checkpoint knows one of our functions or classes."""
    owner, _, name = qualified_name.rpartition(".")
    is_bare = name in _BARE_METHODS.get(owner, "").split()
    return name if is_bare else _RENAMED_METHODS.get(qualified_name, qualified_name)
