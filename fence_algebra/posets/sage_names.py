"""What to use here for the well-known methods of Sage's posets."""

from __future__ import annotations

# Each entry is an expression in the poset P, and in its elements a and b.
EQUIVALENTS = {
    "antichains_iterator": "P.antichains()",
    "bottom": "P.minimal_elements()",
    "compare_elements": "P.le(a, b)",
    "cover_relations_graph": "P.to_networkx().to_undirected()",
    "cover_relations_iterator": "P.cover_relations()",
    "covers": "(a, b) in P.cover_relations()",
    "evacuation": "P.linear_extensions().evacuation(ordering)",
    "has_bottom": "len(P.minimal_elements()) == 1",
    "has_top": "len(P.maximal_elements()) == 1",
    "hasse_diagram": "P.to_networkx()",
    "is_bounded": "len(P.minimal_elements()) == len(P.maximal_elements()) == 1",
    "is_chain": "P.height() == len(P)",
    "is_connected": "len(P.connected_components()) <= 1",
    "is_gequal": "P.ge(a, b)",
    "is_greater_than": "P.gt(a, b)",
    "is_lequal": "P.le(a, b)",
    "is_less_than": "P.lt(a, b)",
    "is_linear_extension": "ordering in P.linear_extensions()",
    "linear_extension": "P.linear_extensions()[0]",
    "principal_order_filter": "P.order_filter([a])",
    "principal_order_ideal": "P.order_ideal([a])",
    "promotion": "P.linear_extensions().promotion(ordering)",
    "random_linear_extension": "P.linear_extensions().random_element()",
    "relations_number": "len(P.relations())",
    "show": "P.plot()",
    "top": "P.maximal_elements()",
}

ONLY_IN_SAGE = frozenset(
    {
        "canonical_label",
        "chain_polynomial",
        "chain_polytope",
        "chains",
        "characteristic_polynomial",
        "closed_interval",
        "comparability_graph",
        "coxeter_polynomial",
        "dilworth_decomposition",
        "dimension",
        "f_polynomial",
        "flag_f_polynomial",
        "flag_h_polynomial",
        "greene_shape",
        "h_polynomial",
        "incomparability_graph",
        "interval",
        "is_eulerian",
        "is_graded",
        "is_join_semilattice",
        "is_lattice",
        "is_meet_semilattice",
        "is_series_parallel",
        "lequal_matrix",
        "maximal_antichains",
        "maximal_chains",
        "moebius_function_matrix",
        "open_interval",
        "order_complex",
        "order_polytope",
        "ordinal_product",
        "panyushev_orbits",
        "with_bounds",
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
