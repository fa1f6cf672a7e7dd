"""Conversions to and from networkx."""

import networkx
import pytest

from fence_algebra import FenceAlgebraError, FencePoset, Poset

FENCE = FencePoset("+-+-")
LABELLED = Poset(["$a_b", (1, 2), 3], [("$a_b", 3), ((1, 2), 3)])


def test_networkx_both_ways():
    for poset in (LABELLED, FENCE, Poset(), FENCE.product(FENCE)):
        assert Poset.from_networkx(poset.to_networkx()) == poset
    closed = networkx.transitive_closure(networkx.path_graph(4, networkx.DiGraph))
    assert Poset.from_networkx(closed).cover_relations() == ((0, 1), (1, 2), (2, 3))
    with pytest.raises(FenceAlgebraError, match="directed"):
        Poset.from_networkx(networkx.path_graph(3))
    with pytest.raises(FenceAlgebraError, match="cycle"):
        Poset.from_networkx(networkx.cycle_graph(3, networkx.DiGraph))
