"""Fences and cycles from the posets of Sage."""

from sage.combinat.posets.poset_examples import Posets
from sage.rings.continued_fraction import continued_fraction

from fence_algebra import CircularFence, FencePoset, Fences, Poset


def test_a_path_and_a_cycle():
    path, crown = Posets.UpDownPoset(5), Posets.Crown(3)
    assert FencePoset(path).is_isomorphic(Poset(path))
    assert CircularFence(crown).signs == "-+-+-+"
    assert path not in Fences(5)


def test_a_continued_fraction():
    assert FencePoset.from_rational(continued_fraction([3, 2, 2])).to_rational() * 5 == 17
