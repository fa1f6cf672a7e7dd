import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import pytest
from sage.combinat.partition import Partitions
from sage.combinat.permutation import Permutations
from sage.combinat.posets.poset_examples import posets
from sage.graphs.graph import Graph
from sage.misc.cachefunc import cached_function
from sage.rings.integer_ring import ZZ

from fence_algebra import FenceAlgebraError
from fence_algebra.proofs import check


def test_infinite_and_huge_families_are_iterables():
    assert check(lambda p: p.size() < 4, Partitions()).counterexample == [4]
    assert check(lambda k: k != -2, ZZ).counterexample == -2
    with ProcessPoolExecutor(2) as pool:
        assert check(lambda p: p.length() < 3, Permutations(30), pool).cases == 6


def uses_caches(case):
    hash(case)
    if hasattr(case, "moebius_function_matrix"):
        case.moebius_function_matrix()
        case.order_polynomial()
    return True


@pytest.mark.parametrize(
    ("case", "other"),
    [
        (posets.ChainPoset(5), posets.DiamondPoset(5)),
        (Graph([(0, 1), (1, 2)], immutable=True), Graph([(0, 1), (0, 2)], immutable=True)),
        (Partitions(4)([3, 1]), Partitions(4)([2, 2])),
        (Permutations(3)([1, 3, 2]), Permutations(3)([2, 1, 3])),
        (ZZ["x"]([1, 2]), ZZ["x"]([1, 3])),
    ],
)
def test_members_count_by_content_and_not_by_caches(case, other, tmp_path):
    path = tmp_path / "sweep"
    assert [check(uses_caches, [case], checkpoint=path).resumed for _ in range(2)] == [0, 1]
    with pytest.raises(FenceAlgebraError, match="its family"):
        check(uses_caches, [other], checkpoint=path)


def test_a_cached_function_counts_by_its_body(tmp_path):
    def below(bound):
        return cached_function(lambda k: k < bound)

    path = tmp_path / "sweep"
    predicate = below(ZZ(9))
    assert [check(predicate, range(3), checkpoint=path).resumed for _ in range(2)] == [0, 3]
    with pytest.raises(FenceAlgebraError, match="predicate differs"):
        check(below(ZZ(8)), range(3), checkpoint=path)


SCRIPT = """
import sys
import passagemath_combinat, passagemath_flint
from sage.combinat.partition import Partitions
from sage.rings.rational_field import QQ
from fence_algebra.proofs import check
q = QQ["q"].gen()
print(check(lambda p: (q + sum(p)).degree() == 1, list(Partitions(5)), None, sys.argv[1]).resumed)
"""


def test_an_unchanged_script_resumes_in_a_new_process(tmp_path):
    command = [sys.executable, "-c", SCRIPT, tmp_path / "sweep"]
    assert [int(subprocess.check_output(command)) for _ in range(2)] == [0, 7]
