"""The sweeps behind the checkpoints of this release. The digests cover this code: leave it be."""

from functools import partial

from fence_algebra import CircularFences, FencePoset, Fences, Poset, SkewShapes
from fence_algebra.all import F, M
from fence_algebra.properties import is_unimodal


class Limits:
    ideals = 55


def few_ideals(P):
    return P.order_polynomial(2) <= Limits.ideals


def larger_than(model, P):
    return P.cardinality() > model.cardinality()


SWEEPS = {
    "fences": (few_ideals, Fences(8)),
    "refuted": (few_ideals, Fences(9)),
    "list": (few_ideals, [*Fences(4), Poset("abc", [("a", "b")])]),
    "range": (lambda k: k * k >= k, range(50)),
    "extensions": (bool, FencePoset.zigzag(5).linear_extensions()),
    "cycles": (partial(larger_than, FencePoset("+-")), CircularFences(6, up_to_symmetry=True)),
    "shapes": (lambda P: is_unimodal([1, P.width(), 1]), SkewShapes(4)),
    "algebra": (lambda k: F(M[k]).degree() == k, (1, 2, 3)),
}
