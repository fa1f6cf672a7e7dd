"""Jobs that release 6b62f02 refuses for their size are still refused, and smaller ones still run.

A job near the default limit takes minutes, so the border is tested under a lower limit. There the
release's estimate is at most a quarter of the limit for the size that runs, and over four times
the limit for the size that is refused: an estimate may change by that factor.
"""

import pytest
from sympy import Poly, prod, sqrt, symbols

from fence_algebra import bijections, properties, transfer
from fence_algebra.all import (
    AllPosets,
    BernsteinBasis,
    CircularFence,
    CircularFences,
    F,
    FencePoset,
    Fences,
    LimitError,
    M,
    Poset,
    QSym,
    RecordPoset,
    SkewShape,
    SkewShapes,
    options,
    q,
    q_rational,
    t,
    x,
)
from fence_algebra.bernstein import bernstein, kappa, kappa_matrix
from fence_algebra.categories import Permutations

LOW_LIMIT = 10**6
zigzag, crown, B = FencePoset.zigzag, CircularFence.crown, BernsteinBasis(2)


def fence(n):
    return FencePoset("++-" * (n // 3))


def cycle(n):
    return CircularFence("++-" * (n // 3))


def tree(n):
    return Poset(range(n), [(i // 3, i) for i in range(1, n)])


def record_poset(n):
    return RecordPoset("-" * (n - 1), range(1, n + 1))


# A job, a size that runs and one refused under LOW_LIMIT, and a size refused by default.
JOBS = {
    # Posets
    "all permutations": (lambda n: zigzag(n).record_polynomial(algorithm="enumerate"), 7, 9, 15),
    "order polynomial of a zigzag": (lambda n: zigzag(n).order_polynomial(), 100, 600, 50_000),
    "order polynomial of a fence": (lambda n: fence(n).order_polynomial(), 100, 300, 10_000),
    "order polynomial of a cycle": (lambda n: cycle(n).order_polynomial(), 60, 150, 1500),
    "order polynomial of a tree": (lambda n: tree(n).order_polynomial(), 60, 200, 5000),
    "order polynomial of a product": (
        lambda n: zigzag(n).product(zigzag(n)).order_polynomial(),
        3,
        5,
        12,
    ),
    "maps of a fence": (lambda n: fence(2 * n).order_polynomial(n), 200, 1000, 30_000),
    "maps of a cycle": (lambda n: cycle(2 * n).order_polynomial(n), 40, 150, 3000),
    "Eulerian polynomial": (lambda n: fence(n).eulerian_polynomial(), 100, 300, 10_000),
    "extensions of a fence": (
        lambda n: fence(n).linear_extensions().cardinality(),
        400,
        1500,
        60_000,
    ),
    "extensions of a cycle": (
        lambda n: cycle(n).linear_extensions().cardinality(),
        400,
        1500,
        30_000,
    ),
    "spectrum of a fence": (lambda n: fence(n).spectrum(1), 400, 1500, 60_000),
    "spectrum of a cycle": (lambda n: cycle(n).spectrum(1), 60, 200, 6000),
    "rank polynomial": (lambda n: fence(n).rank_polynomial(), 100, 2000, 100_000),
    "q-order polynomial": (lambda n: zigzag(n).q_order_polynomial(n), 11, 40, 1000),
    "enumerator": (lambda n: zigzag(n).p_partition_enumerator(), 7, 12, 60),
    "relations": (lambda n: FencePoset("-" * n).relations(), 40, 300, 20_000),
    "ordinal sum": (lambda n: Poset.antichain(n).ordinal_sum(Poset.antichain(n)), 16, 100, 20_000),
    "rowmotion orbits": (lambda n: zigzag(n).rowmotion_orbits(), 10, 16, 50),
    "lattice of ideals": (lambda n: zigzag(n).order_ideals_lattice(), 9, 16, 50),
    "all posets": (lambda n: AllPosets(n).cardinality(), 4, 7, 12),
    "q-order polynomial of a shape": (
        lambda n: SkewShape((30, 30, 20)).q_order_polynomial(n),
        1,
        7,
        10_000,
    ),
    "all shapes": (lambda n: SkewShapes(n).cardinality(), 40, 300, 50_000),
    "q-rational": (lambda n: q_rational(n), 60, 1000, 10**10),
    # Records
    "record set polynomial": (lambda n: zigzag(n).record_set_polynomial(), 4, 9, 30),
    "cyclic record set polynomial": (lambda n: crown(n).record_set_polynomial(), 1, 4, 15),
    "directional polynomial": (lambda n: fence(n).directional_polynomial(), 11, 40, 3000),
    "cyclic directional polynomial": (lambda n: cycle(n).directional_polynomial(), 8, 16, 600),
    "lift": (lambda n: zigzag(n).qsym_lift(), 4, 6, 18),
    "root spectra": (lambda n: record_poset(n).root_spectra(), 40, 200, 20_000),
    "cyclic fibre": (lambda n: crown(n).fibre_spectrum({1, 2}, 1), 30, 100, 5000),
    # Enumerated sets
    "list of fences": (lambda n: Fences(n).list(), 11, 16, 40),
    "slice of cycles": (lambda n: CircularFences(n)[:], 10, 16, 40),
    "list of extensions": (lambda n: list(zigzag(n).linear_extensions()), 9, 11, 18),
    "list of ideals": (lambda n: zigzag(n).order_ideals().list(), 12, 18, 50),
    "last extension": (lambda n: zigzag(n).linear_extensions()[-1], 8, 10, 30),
    "list of permutations": (lambda n: Permutations(n).list(), 6, 8, 14),
    # Bernstein polynomials
    "elevation": (lambda n: B[0].elevate(n), 100, 3000, 10**6),
    "elevation matrix": (lambda n: BernsteinBasis(n).elevation_matrix(2 * n), 10, 60, 10_000),
    "Bernstein power": (lambda n: B.one() ** n, 60, 400, 10**6),
    "subdivision": (lambda n: BernsteinBasis(2 * n)[n].subdivide(t), 3, 16, 5000),
    "kappa": (lambda n: kappa(10 * n, 10 * n, n, n), 400, 3000, 10**6),
    "kappa matrix": (lambda n: kappa_matrix(n, n), 4, 20, 10_000),
    # Transfers
    "threshold polynomial": (lambda n: zigzag(n).threshold_polynomial(), 8, 40, 5000),
    "rank vector": (lambda n: transfer.rank_vector("++-" * n, 5), 30, 200, 30_000),
    "endpoint counts": (lambda n: transfer.endpoint_counts("+", n), 1000, 20_000, 10**10),
    "marked threshold polynomial": (
        lambda n: transfer.marked_threshold_polynomial("+-" * n),
        1,
        3,
        20,
    ),
    "finite transfer": (lambda n: transfer.finite_transfer("+-" * n, 2 * n), 2, 10, 5000),
    "explicit matrix": (lambda n: transfer.TraceTransfer("+-", n).L, 5, 25, 100_000),
    "trace": (lambda n: transfer.TraceTransfer("+-", n).trace(), 60, 300, 10**6),
    "symbolic trace": (lambda n: cycle(n).trace_transfer().trace(), 8, 40, 1500),
    "Leibniz terms": (lambda n: cycle(3 * n).trace_transfer(n).leibniz_terms(), 1, 3, 100),
    # Bijections
    "count of scans": (
        lambda n: bijections.LabelledScans("+-" * 2 * n, n, 2).cardinality(),
        40,
        150,
        5000,
    ),
    "count of paths": (
        lambda n: bijections.WeakPaths("++-" * 2 * n, 3 * n).cardinality(),
        60,
        300,
        10_000,
    ),
    "random permutation": (
        lambda n: fence(3 * n).random_permutation(2 * n, seed=0),
        60,
        300,
        10_000,
    ),
    # Quasisymmetric functions
    "change of basis": (lambda n: M(F[n]), 7, 12, 40),
    "shuffle": (lambda n: F[n] * F[n], 5, 8, 30),
    "quasi-shuffle": (lambda n: M[(1, 2) * n] ** 2, 2, 4, 15),
    "power": (lambda n: F[1] ** n, 7, 12, 100),
    "antipode": (lambda n: M[(2,) * n].antipode(), 7, 12, 40),
    "complement": (lambda n: F[n].psi_involution(), 6000, 150_000, 10**10),
    "coproduct": (lambda n: F[n].coproduct(), 60, 1500, 10**9),
    "expansion": (lambda n: F[2 * n].expand(3 * n), 1, 3, 10),
    "finite specialization": (lambda n: F[5].principal_specialization(n), 25, 400, 10**9),
    "stable specialization": (lambda n: F[n].principal_specialization(), 11, 60, 10_000),
    "specialization at a number": (
        lambda n: F[2].principal_specialization(n, 2),
        40_000,
        10**6,
        10**10,
    ),
    "quasi-Schur basis": (lambda n: QSym.QS()(F[n, n]), 3, 5, 20),
    "power sum basis": (lambda n: M(QSym.psi()[(1,) * n]), 7, 12, 40),
    "basis of a degree": (lambda n: F.basis(n), 8, 14, 40),
    # Scalars
    "power of a number": (lambda n: (2 * F.one()) ** n, 40_000, 300_000, 10**12),
    "power of a polynomial": (lambda n: F[1] * (t + q + x + 1) ** n, 5, 18, 2000),
    "power in a number field": (lambda n: ((1 + sqrt(2)) * F.one()) ** n, 20_000, 100_000, 10**11),
    "cancellation": (lambda n: F[1] * (t**n - 1) / (t - 1), 100, 2000, 10**8),
    # Properties of polynomials
    "real roots": (
        lambda n: properties.is_real_rooted(prod(Poly(t + k**3) for k in range(1, n))),
        20,
        60,
        400,
    ),
    "gamma vector": (lambda n: properties.gamma_vector([1] * (2 * n + 1)), 40, 300, 15_000),
}
OTHER_REFUSALS = {
    "polynomial at a sum": lambda: zigzag(100).order_polynomial(sum(symbols("a:h"))),
    "all comparisons": lambda: Poset(range(10**6), lambda a, b: pytest.fail("compared")),
    "largest poset": lambda: zigzag(2_000_001),
    "Bernstein basis": lambda: BernsteinBasis(10**9),
    "from powers": lambda: B((1 + x) ** 10**6),
    "basis polynomial": lambda: bernstein(10**7, 5, x).expand(func=True),
    "record bijection": lambda: zigzag(300_000).record_bijection(1)(
        range(1, 300_001), [1] * 300_000
    ),
}


@pytest.mark.parametrize("name", JOBS)
def test_a_low_limit_falls_between_two_sizes(name):
    job, runs, refused, _ = JOBS[name]
    with options(max_work=LOW_LIMIT):
        assert job(runs) is not None
        with pytest.raises(LimitError):
            job(refused)


@pytest.mark.parametrize("name", JOBS)
def test_a_large_size_is_refused_by_default(name):
    job, *_, large = JOBS[name]
    with pytest.raises(LimitError):
        job(large)


@pytest.mark.parametrize("name", OTHER_REFUSALS)
def test_a_large_job_is_refused_by_default(name):
    with pytest.raises(LimitError):
        OTHER_REFUSALS[name]()
