"""What to use here for the methods of Sage's posets."""

from __future__ import annotations

# Each entry is an expression in the poset P, and in its elements a and b.
EQUIVALENTS = {
    "antichains_iterator": "P.antichains()",
    "atkinson": "P.spectrum(a)",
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
    "number_of_relations": "len(P.relations())",
    "principal_order_filter": "P.order_filter([a])",
    "principal_order_ideal": "P.order_ideal([a])",
    "promotion": "P.linear_extensions().promotion(ordering)",
    "random_linear_extension": "P.linear_extensions().random_element()",
    "relations_number": "len(P.relations())",
    "show": "P.plot()",
    "top": "P.maximal_elements()",
}

_OTHER_METHODS = """
    M_triangle algebra apozeta_polynomial birational_free_labelling birational_rowmotion
    birational_toggle birational_toggles canonical_label cartesian_product chain_polynomial
    chain_polytope chains closed_interval common_lower_covers
    common_upper_covers comparability_graph completion_by_cuts construction coxeter_polynomial
    coxeter_smith_form coxeter_transformation cuts degree_polynomial diamonds dilworth_decomposition
    dimension directed_subset directed_subsets f_polynomial facade_for factor first
    flag_f_polynomial flag_h_polynomial frank_network graphviz_string greene_shape h_polynomial
    has_isomorphic_subposet incidence_algebra incomparability_graph interval intervals_number
    intervals_poset is_EL_labelling is_antichain_of_poset is_chain_of_poset is_d_complete is_empty
    is_eulerian is_finite is_graded is_greedy is_incomparable_chain_free is_induced_subposet
    is_join_semilattice is_jump_critical is_lattice is_linear_interval is_meet_semilattice
    is_order_filter is_order_ideal is_parent_of is_poset_isomorphism is_poset_morphism
    is_rank_symmetric is_self_dual is_series_parallel is_slender is_sperner isomorphic_subposets
    isomorphic_subposets_iterator iterator_range join jump_number kazhdan_lusztig_polynomial last
    lequal_matrix lexicographic_sum linear_extensions_graph linear_intervals_count
    lower_covers_iterator magnitude map maximal_antichains maximal_chain_length maximal_chains
    maximal_chains_iterator meet moebius_function_matrix next open_interval order_complex
    order_filter_generators order_ideal_cardinality order_ideal_complement_generators
    order_ideal_generators order_ideal_plot order_ideal_toggles order_polytope ordinal_product
    panyushev_complement panyushev_orbit_iter panyushev_orbits principal_lower_set
    principal_upper_set random_maximal_antichain random_maximal_chain random_order_ideal
    random_subposet rees_product relations_iterator rowmotion_orbit_iter rowmotion_orbits_plots
    slant_sum sorted star_product toggling_orbit_iter toggling_orbits toggling_orbits_plots tuple
    unrank_range unwrap upper_covers_iterator with_bounds with_linear_extension without_bounds
"""
ONLY_IN_SAGE = frozenset(_OTHER_METHODS.split())


def missing_attribute(poset: object, name: str) -> AttributeError:
    """Return Python's error for an unknown attribute, with advice if Sage has that name."""
    message = f"{type(poset).__name__!r} object has no attribute {name!r}"
    if name in EQUIVALENTS:
        message += f"; for Sage's {name}, use {EQUIVALENTS[name]}"
    elif name in ONLY_IN_SAGE:
        message += f"; Sage's posets have it, so use P.to_sage().{name}"
    return AttributeError(message, name=name, obj=poset)
