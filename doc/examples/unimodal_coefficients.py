"""The order polynomial of every fence with 22 elements has unimodal coefficients."""

import numpy

from fence_algebra import Fences
from fence_algebra.proofs import check

FAMILY = Fences(22, up_to_symmetry=True)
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
