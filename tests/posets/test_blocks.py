"""Kahane's blocks, against their definition."""

from itertools import combinations

import brute
import pytest

from fence_algebra import (
    CircularFence,
    FencePoset,
)


@pytest.mark.parametrize("n", range(1, 6))
def test_exactly_one_block_partition_is_valid(n):
    cycles = [CircularFence(w) for w in brute.words(n) if 2 <= w.count("+") <= n - 2]
    for poset in (*map(FencePoset, brute.words(n - 1)), *cycles):
        candidates = [
            [tuple(i % n + 1 for i in range(a, b)) for a, b in zip(cuts, (*cuts[1:], cuts[0] + n))]
            for count in range(1, n + 1)
            for cuts in combinations(range(n), count)
        ]
        for labels in brute.symmetric_group(n):
            blocks = poset.blocks(labels)
            valid = [c for c in candidates if poset.is_block_partition(c, labels)]
            assert valid == [sorted(blocks)]
            records = brute.records(poset.reflection().signs, labels[::-1])
            assert [block[0] for block in blocks] == [n + 1 - i for i in records]


def test_blocks_must_be_runs_that_cover_the_poset():
    fence = FencePoset("--")
    assert fence.is_block_partition([(1, 2, 3)], "321")
    for blocks in ([(1, 3, 2)], [(1, 2)], [(1, 2, 3), ()], [(1, 2), (2, 3)], [(1, 2, 3, 4)], []):
        assert not fence.is_block_partition(blocks, "321")
