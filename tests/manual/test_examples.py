"""Every public name has an example, and the example of a function calls that function."""

import doctest
import inspect
import sys
from functools import cached_property

import pytest
import sympy
from manual.test_documentation import example_names, passes
from manual.test_reference import PUBLIC

from fence_algebra import Poset

# These have no example yet, or one that does not call them.
_NOT_YET = """
    AlgebrasWithBasis.ElementMethods.subs AlgebrasWithBasis.ParentMethods.one
    AlgebrasWithBasis.law_associativity AlgebrasWithBasis.law_bilinearity AlgebrasWithBasis.law_unit
    AllPosets.cardinality Antichains Antichains.cardinality BernsteinBasis.an_element
    BernsteinBasis.basis BernsteinBasis.category BernsteinBasis.degree BernsteinBasis.dimension
    BernsteinBasis.one BernsteinBasis.some_elements BernsteinBasis.variable BernsteinElement.as_expr
    BernsteinElement.coefficients BernsteinElement.free_symbols BernsteinElement.integral
    BernsteinElement.plot BernsteinElement.reflect BernsteinElement.tail_integral
    BernsteinElement.to_sage Bijection.codomain Bijection.domain Bijection.parent Bijections
    Bijections.ElementMethods.codomain Bijections.ElementMethods.domain
    Bijections.ElementMethods.inverse Bijections.ElementMethods.steps Bijections.law_equal_sizes
    Bijections.law_image Bijections.law_inverse_round_trip Bijections.law_round_trip
    Category.all_super_categories Category.is_subcategory Category.laws Category.super_categories
    CircularFence.fiber_spectrum CircularFence.parent CircularFence.plot_blocks
    CircularFence.plot_record_distribution CircularFence.plot_records CircularFence.signs
    CircularFences.cardinality CylindricShape.inner CylindricShape.outer CylindricShape.shift
    Element FenceAlgebraError FencePoset.complementation FencePoset.parent FencePoset.record_poset
    Fences.cardinality FiniteEnumeratedSets.ParentMethods.an_element
    FiniteEnumeratedSets.ParentMethods.cardinality FiniteEnumeratedSets.ParentMethods.list
    FiniteEnumeratedSets.ParentMethods.random_element FiniteEnumeratedSets.ParentMethods.rank
    FiniteEnumeratedSets.ParentMethods.some_elements FiniteEnumeratedSets.ParentMethods.unrank
    FiniteEnumeratedSets.law_cardinality FiniteEnumeratedSets.law_distinct_members
    FiniteEnumeratedSets.law_iteration_stays_inside FiniteEnumeratedSets.law_random_element
    FiniteEnumeratedSets.law_ranking FinitePosets FinitePosets.ParentMethods.category
    FinitePosets.ParentMethods.cover_relations FinitePosets.ParentMethods.maximal_elements
    FinitePosets.ParentMethods.minimal_elements FinitePosets.ParentMethods.rank
    FinitePosets.law_covers FinitePosets.law_enumerator FinitePosets.law_eulerian_polynomial
    FinitePosets.law_extremal_elements FinitePosets.law_incidence
    FinitePosets.law_leading_coefficient FinitePosets.law_order_polynomial
    FinitePosets.law_rank_polynomial FinitePosets.law_reciprocity FinitePosets.law_records
    FinitePosets.law_spectra FinitePosets.law_subsets Fundamental.realization_of
    Fundamental.some_elements Fundamental.tensor_square GradedHopfAlgebras.ElementMethods.antipode
    GradedHopfAlgebras.ElementMethods.coproduct GradedHopfAlgebras.ElementMethods.counit
    GradedHopfAlgebras.ElementMethods.degree GradedHopfAlgebras.ElementMethods.is_homogeneous
    GradedHopfAlgebras.ParentMethods.tensor_square GradedHopfAlgebras.law_antipode
    GradedHopfAlgebras.law_coassociativity GradedHopfAlgebras.law_compatibility
    GradedHopfAlgebras.law_counit GradedHopfAlgebras.law_grading IndexRangeError InputError
    InputTypeError LawError LimitError M_entry MissingExtraError ModuleMorphism.codomain
    ModuleMorphism.domain ModulesWithBasis ModulesWithBasis.ElementMethods.coefficient
    ModulesWithBasis.ElementMethods.free_symbols
    ModulesWithBasis.ElementMethods.monomial_coefficients ModulesWithBasis.ElementMethods.support
    ModulesWithBasis.ParentMethods.monomial ModulesWithBasis.ParentMethods.sum_of_terms
    ModulesWithBasis.ParentMethods.zero ModulesWithBasis.law_addition ModulesWithBasis.law_basis
    ModulesWithBasis.law_scalars ModulesWithBasis.law_zero_and_negation N_entry OrderIdeals Parent
    Parent.category Poset.cardinality Poset.category Poset.elements Poset.from_networkx
    Poset.from_sage Poset.plot Poset.to_sage Posets Posets.ParentMethods.are_comparable
    Posets.ParentMethods.ge Posets.ParentMethods.gt Posets.ParentMethods.le Posets.ParentMethods.lt
    Posets.law_antisymmetry Posets.law_reflexivity Posets.law_transitivity QSymElement.free_symbols
    QSymElement.from_sage QSymElement.map_coefficients QSymElement.monomial_coefficients
    QSymElement.parent QSymElement.tensor QSymElement.to_sage QSymTensor.from_sage
    QuasiSymmetricFunctions.F QuasiSymmetricFunctions.M QuasiSymmetricFunctions.an_element
    QuasiSymmetricFunctions.category QuasiSymmetricFunctions.one
    QuasiSymmetricFunctions.realization_of QuasiSymmetricFunctions.some_elements
    QuasiSymmetricFunctions.tensor_square R_entry RecordPoset.extension_bijection RecordPoset.parent
    RecordPoset.path_bijection RecordPoset.pointed_linear_extensions RecordPoset.signs
    RecordPoset.spine RecordPoset.terminal_spectrum RecordPosets.cardinality Recurrence.as_dict
    Recurrence.as_latex Report.as_dict Report.as_latex Report.certificates Report.counterexample
    Reports.as_dict Reports.cases Reports.counterexample Reports.status Sets
    Sets.ElementMethods.category Sets.ElementMethods.parent Sets.ParentMethods.an_element
    Sets.ParentMethods.some_elements Sets.law_copying Sets.law_equality Sets.law_generic_methods
    Sets.law_hashing Sets.law_membership Sets.law_printing SkewShape.inner SkewShape.outer
    SkewShape.shifted SkewShapes.cardinality Step Steps.plot TensorSquare.an_element
    TensorSquare.category TensorSquare.one TensorSquare.some_elements TestSuite.laws TestSuite.run
    TraceTransfer.A_minus TraceTransfer.A_plus TraceTransfer.D TraceTransfer.L TraceTransfer.M_minus
    TraceTransfer.M_plus TraceTransfer.N TraceTransfer.R TraceTransfer.commutator
    TraceTransfer.integral TraceTransfer.leibniz_terms TraceTransfer.parent TraceTransfer.product
    TraceTransfer.root_product TraceTransfer.root_term TraceTransfer.roots TraceTransfer.trace
    TraceTransfer.trace_derivative commutator composition_from_sage composition_to_sage
    options.max_work options.progress permutation_from_sage permutation_to_sage register_operation
"""
NOT_YET = set(_NOT_YET.split())


def function_of(member):
    """Return the function behind a method or a property, without its decorators."""
    if isinstance(member, property):
        member = member.fget
    elif isinstance(member, cached_property):
        member = member.func
    member = inspect.unwrap(getattr(member, "__func__", member))
    return member if inspect.isfunction(member) else None


def definitions(kind, name):
    """Return the classes that define a method, with their functions, in the order of lookup."""
    found = [
        (owner, function_of(vars(owner)[name])) for owner in kind.__mro__ if name in vars(owner)
    ]
    return [(owner, function) for owner, function in found if function]


def methods(kind):
    """Yield each public method as its name, what holds its docstring, and its function."""
    ours = [owner for owner in kind.__mro__ if owner.__module__.startswith("fence_algebra")]
    for name in sorted({name for owner in ours for name in vars(owner) if name[0] != "_"}):
        if inspect.isclass(member := inspect.getattr_static(kind, name)):
            yield from methods(member)
        elif found := definitions(kind, name):
            # An override without a docstring shares the example of the method that it replaces.
            owner, documented = next((pair for pair in found if pair[1].__doc__), found[-1])
            # A law is called by a test suite, so its example is that of its category.
            source = owner if name.startswith("law_") else documented
            yield f"{kind.__qualname__}.{name}", source, found[0][1]


def public_names():
    """Return, by name, what holds the docstring, and the functions that it describes."""
    found, sharing = {}, {}
    for value in PUBLIC:
        found[value.__name__] = value, set() if inspect.isclass(value) else {function_of(value)}
        # The methods of a SymPy function are SymPy's protocol.
        if inspect.isclass(value) and not issubclass(value, sympy.Basic):
            for name, source, function in methods(value):
                functions = sharing.setdefault((source, name.rpartition(".")[2]), set())
                functions.add(function)
                found[name] = source, functions
    return {name: (source, frozenset(functions)) for name, (source, functions) in found.items()}


def fault(source, functions):
    """Return what is wrong with the example of ``source``, which must call one of the functions."""
    names = example_names(source.__module__)
    test = doctest.DocTestParser().get_doctest(
        source.__doc__ or "", names, source.__name__, None, 0
    )
    if not test.examples:
        return "no example"
    # The examples that need Sage are skipped here.
    if not functions or "sage" in source.__name__:
        return None
    entered, previous = set(), sys.getprofile()
    sys.setprofile(lambda frame, event, argument: entered.add(frame.f_code))
    try:
        passed = passes([test])
    finally:
        sys.setprofile(previous)
    if not passed:
        return "the example fails"
    if not any(function.__code__ in entered for function in functions):
        return "the example does not call it"
    return None


NAMES = public_names()
# Classes that inherit a method share its example, which runs once.
EXAMPLES = {example: name for name, example in reversed(NAMES.items())}
EXCUSED = {NAMES[name] for name in NOT_YET}


@pytest.mark.parametrize("name", sorted(EXAMPLES[key] for key in EXAMPLES.keys() - EXCUSED))
def test_the_example_calls_what_it_documents(name):
    assert fault(*NAMES[name]) is None


@pytest.mark.parametrize(
    ("docstring", "expected"),
    [
        (">>> Poset.chain(2).width()\n1", None),
        ("Call ``Poset.chain(2).width()``.", "no example"),
        (">>> Poset.chain(2).width()\n2", "the example fails"),
        (">>> Poset.chain(2).height()  # not width()\n2", "the example does not call it"),
        (">>> Poset.chain(2).width()  # doctest: +SKIP", "the example does not call it"),
    ],
)
def test_a_mention_is_no_call(docstring, expected):
    source = type("Example", (), {"__doc__": docstring, "__module__": "fence_algebra.all"})
    _, width = definitions(Poset, "width")[0]
    assert fault(source, {width}) == expected
