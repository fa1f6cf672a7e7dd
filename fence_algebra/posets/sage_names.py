"""What to use here for the well-known methods of Sage's posets."""

from __future__ import annotations

# Each entry is an expression in the poset P, and in its elements a and b.
EQUIVALENTS = {
    "bottom": "P.minimal_elements()",
    "compare_elements": "P.le(a, b)",
    "cover_relations_graph": "P.to_networkx().to_undirected()",
    "cover_relations_iterator": "P.cover_relations()",
    "covers": "(a, b) in P.cover_relations()",
    "has_bottom": "len(P.minimal_elements()) == 1",
    "has_top": "len(P.maximal_elements()) == 1",
    "hasse_diagram": "P.to_networkx()",
    "is_bounded": "len(P.minimal_elements()) == len(P.maximal_elements()) == 1",
    "is_gequal": "P.ge(a, b)",
    "is_greater_than": "P.gt(a, b)",
    "is_lequal": "P.le(a, b)",
    "is_less_than": "P.lt(a, b)",
    "is_linear_extension": "ordering in P.linear_extensions()",
    "linear_extension": "P.linear_extensions()[0]",
    "lower_covers": "[b for b, c in P.cover_relations() if c == a]",
    "order_filter": "[b for b in P if any(P.le(a, b) for a in elements)]",
    "order_ideal": "[b for b in P if any(P.le(b, a) for a in elements)]",
    "random_linear_extension": "P.linear_extensions().random_element()",
    "relabel": "Poset(P, element_labels=labels)",
    "relations": "[(a, b) for a in P for b in P if P.le(a, b)]",
    "show": "P.plot()",
    "subposet": "Poset(elements, P.le)",
    "top": "P.maximal_elements()",
    "upper_covers": "[b for c, b in P.cover_relations() if c == a]",
}

ONLY_IN_SAGE = frozenset(
    {
        "antichains",
        "antichains_iterator",
        "canonical_label",
        "chain_polynomial",
        "chain_polytope",
        "chains",
        "characteristic_polynomial",
        "closed_interval",
        "comparability_graph",
        "connected_components",
        "coxeter_polynomial",
        "dilworth_decomposition",
        "dimension",
        "evacuation",
        "f_polynomial",
        "flag_f_polynomial",
        "flag_h_polynomial",
        "greene_shape",
        "h_polynomial",
        "height",
        "incomparability_graph",
        "interval",
        "is_chain",
        "is_connected",
        "is_eulerian",
        "is_graded",
        "is_join_semilattice",
        "is_lattice",
        "is_meet_semilattice",
        "is_ranked",
        "is_series_parallel",
        "lequal_matrix",
        "level_sets",
        "maximal_antichains",
        "maximal_chains",
        "moebius_function",
        "moebius_function_matrix",
        "open_interval",
        "order_complex",
        "order_ideal_toggle",
        "order_ideals_lattice",
        "order_polytope",
        "ordinal_product",
        "ordinal_summands",
        "panyushev_orbits",
        "principal_order_filter",
        "principal_order_ideal",
        "promotion",
        "rank_function",
        "relations_number",
        "rowmotion",
        "rowmotion_orbits",
        "width",
        "with_bounds",
        "zeta_polynomial",
    }
)


def missing_attribute(poset: object, name: str) -> AttributeError:
    """Return Python's error for an unknown attribute, with advice if Sage has that name."""
    message = f"{type(poset).__name__!r} object has no attribute {name!r}"
    if name in EQUIVALENTS:
        message += f"; for Sage's {name}, use {EQUIVALENTS[name]}"
    elif name in ONLY_IN_SAGE:
        message += f"; Sage's posets have it, so use P.to_sage().{name}"
    return AttributeError(message, name=name, obj=poset)
