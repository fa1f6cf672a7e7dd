"""The timed jobs. Each prepares its input and returns a function; only that function is timed."""

from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from itertools import combinations
from random import Random
from tempfile import TemporaryDirectory

import baselines
import sample_posets
from sympy.abc import k, m, x
from sympy.utilities.iterables import multiset_partitions

from fence_algebra import CircularFences, PeriodicFences, Poset, SkewShape
from fence_algebra.all import AllPosets, BernsteinBasis, CircularFence, F, FencePoset, Fences, QSym
from fence_algebra.proofs import check
from fence_algebra.transfer import commutator

NEW_BASES = ("E", "psi", "phi", "QS", "YQS", "dI")


def word(length):
    return "".join(Random(1).choices("+-", k=length))


def fence_baseline(n):
    return lambda: baselines.fence(word(n - 1))


def cycle_baseline(n):
    return lambda: baselines.cycle(word(n))


def fence(n):
    return lambda: FencePoset(word(n - 1)).order_polynomial()


def cycle(n):
    return lambda: CircularFence(word(n)).order_polynomial()


def zigzag(n):
    return lambda: FencePoset.zigzag(n).order_polynomial()


def crown(n):
    return lambda: CircularFence.crown(n // 2).order_polynomial()


def grid(n):
    square = FencePoset("-" * (n - 1)).product(FencePoset("-" * (n - 1)))
    return square.order_polynomial


def thick_shape(rows):
    return sample_posets.cells(*sample_posets.thick_partitions(rows)).order_polynomial


def thick_baseline(rows):
    return lambda: baselines.skew_shape(*sample_posets.thick_partitions(rows))


def thin_shape(rows):
    return sample_posets.cells(*sample_posets.thin_partitions(rows)).order_polynomial


def thin_baseline(rows):
    return lambda: baselines.skew_shape(*sample_posets.thin_partitions(rows))


def chord(n):
    return sample_posets.fence_with_chord(n).order_polynomial


def garland(n):
    return sample_posets.garland(n).order_polynomial


def mobile(n):
    return sample_posets.mobile(n).order_polynomial


def closed_crown(k):
    point = FencePoset("")
    return sample_posets.stacked(point, CircularFence.crown(k), point).order_polynomial


def stacked_zigzags(n):
    return sample_posets.stacked(FencePoset.zigzag(n), FencePoset.zigzag(n)).order_polynomial


def zigzag_spectrum(n):
    return lambda: FencePoset.zigzag(n).spectrum(n // 2)


def zigzag_ideals(n):
    return lambda: list(FencePoset.zigzag(n).order_ideals())


def zigzag_orbits(n):
    return lambda: FencePoset.zigzag(n).rowmotion_orbits()


def all_posets(n):
    return lambda: list(AllPosets(n))


def records(n):
    poset, permutation = FencePoset(word(n - 1)), Random(1).sample(range(1, n + 1), n)
    return lambda: poset.records(permutation)


def threshold_baseline(n):
    return lambda: baselines.threshold_polynomial(word(n - 1)[::-1])


def threshold(n):
    return lambda: FencePoset(word(n - 1)).threshold_polynomial()


def trace_baseline(n):
    return lambda: baselines.trace(word(n), n)


def trace(n):
    return lambda: CircularFence(word(n)).trace_transfer(n).trace()


def elevation(n):
    f = BernsteinBasis(100)((m + x) * (1 + 2 * x) ** 99)
    return lambda: f.elevate(n)


def qsym_product(parts):
    return lambda: F[(2, 1, 2, 1)[:parts]] * F[(1, 3, 2)[:parts]]


def zigzag_enumerator(n):
    return lambda: FencePoset.zigzag(n).p_partition_enumerator()


def change_of_basis(n, basis):
    enumerator = FencePoset.zigzag(n).p_partition_enumerator()
    return lambda: getattr(QSym, NEW_BASES[basis])()(enumerator)


def terminal_spectrum(n):
    poset = FencePoset(word(n - 1))
    return poset.record_poset(poset.records(Random(1).sample(range(1, n + 1), n))).terminal_spectrum


def cyclic_fibre(n):
    poset = CircularFence(word(n))
    found = poset.records(Random(1).sample(range(1, n + 1), n))
    return lambda: poset.fiber_spectrum(found, found[0])


def symbolic_transfer(n):
    poset = FencePoset(word(n - 1))

    def run():
        expansion = BernsteinBasis(m - 1)(poset.threshold_polynomial(m))
        assert expansion.coefficient(k - 1) == poset.endpoint_count(k, m)

    return run


def symbolic_leibniz(n):
    def run():
        T = CircularFence("+-" + word(n - 2)).trace_transfer(m)
        assert T.commutator("+") == T.A_plus - T.R
        assert sum(T.leibniz_terms()) == commutator(T.D(), T.product())

    return run


def periodic(size, is_cyclic):
    return lambda: PeriodicFences("++-+--", cyclic=bool(is_cyclic)).order_generating_function(size)


def symbolic_q_polynomial(n):
    return lambda: FencePoset(word(n - 1)).q_order_polynomial(m)


def table(n, is_cyclic):
    import numpy  # noqa: F401

    return (CircularFences if is_cyclic else Fences)(n).order_polynomial_table


def table_baseline(n, is_cyclic):
    family = (CircularFences if is_cyclic else Fences)(n)
    return lambda: [poset.order_polynomial(polys=True) for poset in family]


def labelled_fence(n):
    order = Random(1).sample(range(1, n + 1), n)
    return lambda: FencePoset(word(n - 1)).order_polynomial(order=order)


def two_chains(a, b):
    covers = [(k, k + 1) for k in range(1, a + b) if k != a] + [(a + 1, a)]
    return lambda: Poset(range(1, a + b + 1), covers).eulerian_polynomial(order=range(1, a + b + 1))


def set_partitions(n):
    members = [frozenset(map(frozenset, p)) for p in multiset_partitions(n)]
    merges = [(p, p - {a, b} | {a | b}) for p in members for a, b in combinations(p, 2)]
    return Poset(members, merges).characteristic_polynomial


def shifted_staircase(rows):
    return SkewShape(range(rows, 0, -1), shifted=True).order_polynomial


def long_chain(n):
    chain = Poset.chain(n)
    jobs = chain.eulerian_polynomial, chain.width
    return lambda: (chain.moebius_function(1, n), chain.zeta_polynomial(2), [f() for f in jobs])


def square_tableaux(rows):
    return SkewShape((rows,) * rows).linear_extensions().cardinality


def checkpointed_sweep(n):
    def run():
        with TemporaryDirectory() as folder:
            assert check(lambda poset: len(poset.signs) == n - 1, Fences(n), None, f"{folder}/file")

    return run


def lift(n):
    return FencePoset(word(n - 1)).qsym_lift


def round_trip(n, size):
    rng, signs = Random(1), word(n - 1)
    f = [size // 2]
    for sign in signs:
        f.append(rng.randint(1, f[-1]) if sign == "+" else rng.randint(f[-1], size))
    sigma, phi = rng.sample(range(1, n + 1), n), FencePoset(signs).record_bijection(size)
    return lambda: phi.inverse(phi(sigma, f))


def direct_round_trip(n, digits, is_cyclic):
    """A round trip with m = 3, or with m a power of ten."""
    rng, size = Random(1), 10**digits if digits else 3
    poset = CircularFence(word(n)) if is_cyclic else FencePoset(word(n - 1))
    phi, pi = poset.record_bijection(size, "direct"), rng.sample(range(1, n + 1), n)
    pair = phi.inverse(pi, {place: rng.randint(1, size) for place in poset.records(pi)})
    return lambda: phi.inverse(phi(pair))


def has_full_degree(poset):
    return poset.order_polynomial(polys=True).degree() == poset.cardinality()


def loop_baseline(n):
    words = [poset.signs for poset in Fences(n)]
    return lambda: all(baselines.fence(signs)[-1] > 0 for signs in words)


def sweep(n, processes=0):
    def run():
        with ProcessPoolExecutor(processes) if processes else nullcontext() as pool:
            assert check(has_full_degree, Fences(n), pool).cases == 2 ** (n - 1)

    return run


def light_sweep(n):
    return lambda: check(lambda poset: len(poset.signs) == n - 1, Fences(n))
