"""A sweep over tables: the order polynomials of fences have unimodal coefficients."""

import sys

import numpy

from fence_algebra import Fences
from fence_algebra.proofs import check

SIZE = int(sys.argv[1]) if sys.argv[1:] else 20
FAMILY = Fences(SIZE, up_to_symmetry=True)
PIECE = 2**15


def is_unimodal_from(start):
    table = FAMILY.order_polynomial_table(start, start + PIECE)
    before, after = table[:, :-1], table[:, 1:]
    has_fallen = numpy.logical_or.accumulate(after < before, axis=1)
    return not (after[has_fallen] > before[has_fallen]).any()


if __name__ == "__main__":
    # Each case is a piece of the table; check also takes executor= and checkpoint=.
    report = check(is_unimodal_from, range(0, FAMILY.cardinality(), PIECE))
    print(report)
    assert report
