"""Skew Schur functions, against a list of the semistandard tableaux."""

from collections import Counter
from itertools import product

import pytest

from fence_algebra import SkewShape, SkewShapes
from fence_algebra.all import QSym
from fence_algebra.errors import InputError

OTHERS = [
    SkewShape(()),
    SkewShape((3, 2, 1), (2, 1)),
    SkewShape((3, 2, 2), (2, 2)),
    SkewShape("3 2"),
]


@pytest.mark.parametrize("shape", [*SkewShapes(range(1, 5)), *OTHERS], ids=repr)
def test_the_monomials_count_tableaux(shape):
    contents = Counter()
    for entries in product(range(shape.cardinality()), repeat=shape.cardinality()):
        filling = dict(zip(shape.elements, entries))
        is_semistandard = all(
            entry <= filling.get((i, j + 1), entry) and entry < filling.get((i + 1, j), entry + 1)
            for (i, j), entry in filling.items()
        )
        content = tuple(map(entries.count, range(len(set(entries)))))
        if is_semistandard and all(content):
            contents[content] += 1
    M = QSym.M()
    assert M(shape.skew_schur()) == sum(count * M[content] for content, count in contents.items())


def test_a_shifted_shape_is_refused():
    with pytest.raises(InputError, match="shifted"):
        SkewShape((3, 1), shifted=True).skew_schur()
