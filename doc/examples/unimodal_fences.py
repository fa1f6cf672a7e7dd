"""A sweep that holds: the rank polynomials of fences are unimodal."""

from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise

from fence_algebra import Fences
from fence_algebra.proofs import check


def has_unimodal_ranks(poset):
    counts = map(int, poset.rank_polynomial(polys=True).all_coeffs())
    moves = [a < b for a, b in pairwise(counts) if a != b]
    return moves == sorted(moves, reverse=True)


if __name__ == "__main__":
    with ProcessPoolExecutor(2) as pool:
        report = check(has_unimodal_ranks, Fences(12), executor=pool)
    print(report)
    assert report
