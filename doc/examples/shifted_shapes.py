"""Check that the order polynomials of small shifted skew shapes have no negative coefficient.

The cases are all shapes whose outer partition has parts up to ``LARGEST_PART``. Nothing follows
for larger shapes.
"""

from itertools import combinations

from fence_algebra import SkewShape
from fence_algebra.proofs import check

LARGEST_PART = 5


def shifted_shapes(largest):
    parts = range(largest, 0, -1)
    strict = [chosen for k in range(largest + 1) for chosen in combinations(parts, k)]
    for outer in strict:
        for inner in strict:
            if len(inner) <= len(outer) and all(a >= b for a, b in zip(outer, inner)):
                yield SkewShape(outer, inner, shifted=True)


def has_no_negative_coefficient(poset):
    return bool(min(poset.order_polynomial(polys=True).coeffs()) >= 0)


report = check(has_no_negative_coefficient, list(shifted_shapes(LARGEST_PART)))
print(report)
assert report
