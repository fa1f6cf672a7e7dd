"""A sweep that holds: the rank polynomials of fences are unimodal."""

from concurrent.futures import ProcessPoolExecutor

from fence_algebra import Fences
from fence_algebra.proofs import check
from fence_algebra.properties import is_unimodal


def has_unimodal_ranks(poset):
    return is_unimodal(poset.rank_polynomial(polys=True))


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        report = check(has_unimodal_ranks, Fences(12), executor=pool)
    print(report)
    assert report
