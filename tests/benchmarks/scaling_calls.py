"""A call of each public method, in terms of a size ``n`` and an argument ``z``.

A row is a usual size, an object ``a`` whose construction is not timed, and calls of its methods,
which spaces separate. Without an object, the calls are of functions.
"""

from random import Random

from sympy import I, Rational, exp, pi, sqrt
from sympy.abc import b, c, w

# The calls see these names, and those of this module.
IMPORTS = """
from sympy.abc import k
from fence_algebra import bijections, categories, transfer
from fence_algebra.all import *
from fence_algebra.bernstein import *
from fence_algebra.proofs import *
from fence_algebra.properties import *
scaled = lambda z: lambda key: z * F[key]
"""
ARGUMENTS = {
    "symbol": w,
    "integer": 3,
    "long integer": 10**100,
    "rational": Rational(-7, 5),
    "sum": b + c + 1,
    "fraction": 1 / (1 - w),
    "algebraic": sqrt(2) + I,
    "root of unity": exp(2 * pi * I / 7),
}


def signs(n):
    return "+-" + "".join(Random(1).choices("+-", k=n - 2))


def shuffled(n):
    return Random(1).sample(range(1, n + 1), n)


def tree(n):
    rng = Random(1)
    return [(rng.randrange(v), v)[:: rng.choice((1, -1))] for v in range(1, n)]


def grid(n):
    side = max(2, round(n**0.5))
    across = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    return range(side * side), across + [(v, v + side) for v in range(side * side - side)]


def tangle(n):
    rng = Random(1)
    return range(n), [sorted(rng.sample(range(n), 2)) for _ in range(2 * n)]


POLYNOMIALS = """order_polynomial(z) ehrhart_polynomial(z) eulerian_polynomial(z)
    rank_polynomial(z) zeta_polynomial(z) q_order_polynomial(3,z)"""
POSET = """order_polynomial() order_polynomial(3) order_polynomial(n,True) eulerian_polynomial()
    rank_polynomial() linear_extensions().cardinality() linear_extensions().random_element(1)
    order_preserving_maps(n).cardinality() order_preserving_maps(n).random_element(1) spectrum(2)
    p_partition_enumerator() dual() is_isomorphic(a) product(a) disjoint_union(a)
    ordinal_sum(a) cover_relations() minimal_elements() maximal_elements() le(1,2) lt(1,2) ge(1,2)
    gt(1,2) are_comparable(1,2) tikz() to_networkx() from_networkx(a.to_networkx())"""
POSET += """ upper_covers(a[1]) lower_covers(a[1]) relations() height() width() is_ranked()
    rank_function() level_sets() moebius_function(a[0],a[-1]) zeta_polynomial() order_ideal(a[:2])
    order_filter(a[:2]) order_ideal_toggle((),a[1]) rowmotion(()) rowmotion_orbits()
    subposet(a[::2])
    relabel() connected_components() ordinal_summands() order_ideals().random_element(1)
    antichains().cardinality() order_ideals_lattice() q_order_polynomial(3) q_order_polynomial(n)
    order_polynomial(order=a[::-1]) eulerian_polynomial(order=a[::-1])
    zeta_polynomial(3) rank_polynomial(weights={a[0]:x})
    linear_extensions().evacuation(a.linear_extensions()[0])"""
RECORDS = """record_polynomial(z) record_polynomial(z,algorithm="integral")
    record_polynomial(algorithm="enumerate") directional_polynomial(z) directional_polynomial(z,z)
    record_set_polynomial(z) record_set_polynomial(2,2,[z]*n) qsym_lift(u=z) records(shuffled(n))
    record_number(shuffled(n)) record_directions(shuffled(n)) blocks(shuffled(n)) reflection()
    is_block_partition([range(1,n+1)],shuffled(n)) parent()"""
SET = """cardinality() random_element(1) an_element() some_elements() list() unrank(n)
    rank(a.an_element())"""
BIJECTION = """domain().cardinality() codomain().cardinality()
    __call__(a.domain().random_element(1)) inverse(a.codomain().random_element(1))
    steps(a.domain().an_element())"""
ELEMENT = """__mul__(z) __truediv__(z) __add__(z) __mul__(a) __pow__(n) __hash__() __eq__(a+0)
    factor() simplify() subs(w,z) map_coefficients(plus_one) support() monomial_coefficients()"""
QSYM = f"""{ELEMENT} antipode() coproduct() counit() degree() is_homogeneous() is_symmetric()
    homogeneous_component(n) homogeneous_components() omega_involution() psi_involution()
    star_involution() tensor(a) expand(3) expand(2,[z,z]) coefficient([n])
    principal_specialization(oo,z) principal_specialization(3,z) principal_specialization(n,z)
    schur_coefficients() principal_specialization(k,z)
    principal_specialization(k,1) parent().realization_of().M()(a)
    parent().realization_of().F()(a)"""
BERNSTEIN = f"""{ELEMENT} __call__(z) subs(x,z) subdivide(z) as_expr() coefficients() degree()
    diff() diff(x,n) diff(w,n) elevate(2*n) reduce() antiderivative() tail_integral() integral()
    reflect()"""


def plus_one(coefficient):
    return coefficient + 1


ROWS = [
    (10, "FencePoset(signs(n-1))", f"{POLYNOMIALS} {POSET} {RECORDS}"),
    (10, "CircularFence(signs(n))", f"{POSET} {RECORDS} rotate(n) fiber_spectrum({{1}},1)"),
    (10, "CircularFence(signs(n))", "record_poset({1},1) fibre_spectrum({1},1)"),
    (10, "FencePoset.zigzag(n)", "order_polynomial(z) rank_polynomial(z)"),
    (10, "CircularFence.crown(n)", "order_polynomial(z) from_composition([1]*n)"),
    (10, "Poset(range(n),tree(n))", POSET),
    (10, "Poset(*grid(n))", POSET),
    (10, "Poset(*tangle(n))", POSET),
    (10, "Poset(range(n))", POSET),
    (10, "Poset(range(n//2)).ordinal_sum(Poset(range(3)))", POSET),
    (10, "SkewShape(range(n//3+2,2,-1),range(n//3-1,0,-1))", POSET),
    (10, "SkewShape([n//2,n//3,n//6],shifted=True)", POSET),
    (10, "CylindricShape([n//3]*3,(),2)", POSET),
    (10, "SkewShapes(n)", SET),
    (4, "AllPosets(n)", SET),
    (10, "Poset.chain(n)", "characteristic_polynomial(z) zeta_polynomial(z)"),
    (10, "Poset.chain(3)", "q_order_polynomial(n,z)"),
    (10, "FencePoset('-'+signs(n))", "to_composition()"),
    (10, "Poset", "chain(n) antichain(n)"),
    (10, "", "FencePoset.from_rational(Rational(n*n+1,n)) q_rational(Rational(n*n+1,n),z)"),
    (10, "", "is_unimodal((1+x)**n) is_real_rooted(shuffled(n)) gamma_vector([1]*n)"),
    (10, "", "interlaces(shuffled(n),shuffled(n+1)) is_log_concave(shuffled(n))"),
    (
        10,
        "FencePoset(signs(n-1))",
        """endpoint_counts(n) rank_vector(z) threshold_polynomial(z) threshold_polynomial(3,z)
        to_ribbon() to_rational()
        record_poset({n}) record_posets().cardinality() random_permutation(3,1)
        record_polynomial(z,algorithm="rank_vector") complementation()(shuffled(n))""",
    ),
    (
        10,
        "RecordPoset(signs(n-1),range(n,0,-3))",
        """spine() gap_data() root_spectra() terminal_spectrum() terminal_range()
        pointed_enumerator() permutations().random_element(1)
        pointed_linear_extensions().cardinality() path_bijection() extension_bijection()""",
    ),
    (10, "FencePoset(signs(n-1))", "endpoint_count(k,m) endpoint_count(2,n) q_order_polynomial(m)"),
    (10, "transfer", "endpoint_count(signs(n),k,m) finite_transfer(signs(n),m)"),
    (5, "BernsteinBasis(m)", "__call__((1+x)**n) from_coefficient(k**n,k) elevation_matrix(m+n)"),
    (4, "CircularFence(signs(n)).trace_transfer(m)", "product() leibniz_terms()"),
    *(
        (4, receiver, "order_generating_function(n) order_recurrence(n) rank_generating_function()")
        for receiver in ("PeriodicFences(signs(n))", "PeriodicFences(signs(4),cyclic=True)")
    ),
    (10, "Fences(n)", f"{SET} order_polynomial_table()"),
    (10, "Fences(range(1,n))", SET),
    (10, "CircularFences(n)", "order_polynomial_table() order_polynomial_table(0,10)"),
    (4, "SkewShape([n//2,n//3],[1])", "skew_schur() tikz_young()"),
    (10, "Fences(n,True)", SET),
    (10, "CircularFences(n,True)", SET),
    (10, "FencePoset(signs(n-1)).linear_extensions()", SET),
    (5, "categories.Permutations(n)", SET),
    (5, "bijections.WindowWords(n,n//2,n//2,range(1,n//2+1))", SET),
    (5, "FencePoset(signs(n-1)).record_bijection(n//2)", BIJECTION),
    (5, "FencePoset(signs(n-1)).record_bijection(2*n)", BIJECTION),
    (5, "FencePoset(signs(n-1)).record_bijection(2*n,'direct')", BIJECTION),
    (5, "CircularFence(signs(n)).record_bijection(2*n)", BIJECTION),
    (10, "CircularFence(signs(n))", "random_permutation(3,1) random_permutation(n**3,1)"),
    (10, "CircularFence(signs(n)).record_posets()", SET),
    (5, "bijections.HoleBijection(signs(n),2)", BIJECTION),
    (5, "bijections.TransferBijection(signs(n),n//2,2)", BIJECTION),
    (5, "bijections.WindowExchange('+',n,n//2,n//2,n//2)", BIJECTION),
    (5, "bijections.PathBijection(signs(n-1),range(n,0,-3))", BIJECTION),
    (3, "F[n]+w*F[n-1,1]", QSYM),
    (3, "M[[1]*n]+w*M[n]", QSYM),
    (3, "(z*F[1]+F[2]/(1+t))", "__pow__(n) __pow__(n//10) factor() simplify()"),
    (3, "F[2,1]+M[1,2]", "principal_specialization(100*n,z) expand(n) __mul__(F[n])"),
    (3, "F", "from_descents({1},n) sum_of_terms(dict.fromkeys(range(1,n),z)) monomial([1]*n)"),
    *(
        (1, f"QSym.{name}()", "__call__(F[n-1,1]) basis(n)")
        for name in ["E", "psi", "phi", "QS", "YQS", "dI"]
    ),
    *((3, f"QSym.{name}()[n,2,n]", "expand(2) antipode() __mul__(a)") for name in ("E", "dI")),
    (1, "QSym", 'new_basis("G",scaled(z),F)(M[n])'),
    (1, "F.module_morphism(F.monomial,M)", "matrix(n) __call__(F[n])"),
    (5, "BernsteinBasis(n)", "elevation_map(2*n).matrix()"),
    (
        5,
        "transfer",
        "plus_step_map(BernsteinBasis(n),z)(1) minus_step_map(BernsteinBasis(n)).matrix()",
    ),
    (3, "F[n].coproduct()", "__mul__(a) __mul__(z) __pow__(3) parent()(M[n].coproduct())"),
    (5, "BernsteinBasis(n).from_coefficients([w,*shuffled(n)])", BERNSTEIN),
    (
        5,
        "BernsteinBasis(n)",
        """__call__((x+z)**n) __call__(z*x) basis() one() elevation_matrix(2*n)
        from_coefficients([z]*(n+1)) __call__((1+x)**n).__mul__(z) monomial(1).subdivide(z)""",
    ),
    (
        5,
        "transfer",
        """plus_step(x**n,z) minus_step((z+x)**n) plus_step(BernsteinBasis(n)[1],z)
        endpoint_counts(signs(n),n) threshold_polynomial(signs(n),z) rank_vector(signs(n),z)
        finite_transfer(signs(n),n//2) diagonal_transfer(signs(n))
        directional_threshold_polynomial(signs(n),z) directional_rank_vector(signs(n),z)
        marked_threshold_polynomial(signs(n),z) marked_rank_vector(signs(n),z) A_entry("+",n,1)
        M_entry("+",n,1) N_entry("-",n,n,z) L_entry(n,n) R_entry(n,n)""",
    ),
    *(
        (
            4,
            f"CircularFence(signs({length})).trace_transfer({size})",
            """trace(z) trace_derivative(z) root_term(1,z) integral() product(z) root_product(1,z)
            leibniz_terms(z) N("-",z) D(z) commutator("+") entry("L",1,1) roots()""",
        )
        for length, size in (("n", "3"), ("4", "n"), ("n", "m"))
    ),
    (
        5,
        "",
        """bernstein(n,n//2,z) kappa(n,n//2,n//2,2) kappa_matrix(n,n//2) Poset(*tangle(n))
        check(bool,Fences(n)) verify("main-theorem",max_size=n)
        prove_identity((z+x)**n*(x+1),(z+x)**n*x+(z+x)**n)""",
    ),
]
