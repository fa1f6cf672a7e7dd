"""Check Kahn and Saks's conjecture, that Omega(P; m) / m**n does not increase with m, on a range.

The cases are all posets with ``SIZE`` elements, and m up to ``LAST_M``. Nothing follows for larger
posets, or for larger m.
"""

from itertools import pairwise

from sympy import Rational

from fence_algebra import AllPosets
from fence_algebra.proofs import check

SIZE = 6
LAST_M = 12


def ratios_do_not_increase(poset):
    omega = poset.order_polynomial(polys=True)
    ratios = [Rational(omega(m), m**SIZE) for m in range(1, LAST_M + 1)]
    return all(earlier >= later for earlier, later in pairwise(ratios))


report = check(ratios_do_not_increase, AllPosets(SIZE))
print(report)
assert report
