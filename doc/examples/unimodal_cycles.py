"""A sweep that fails: rank polynomials of circular fences need not be unimodal."""

from unimodal_fences import has_unimodal_ranks

from fence_algebra import CircularFences
from fence_algebra.proofs import check

for n in range(2, 9):
    report = check(has_unimodal_ranks, CircularFences(n))
    if not report:
        break

assert report.status == "refuted"
print(report.counterexample, "has the rank polynomial", report.counterexample.rank_polynomial())
