"""What the manual says of Sage's names is true."""

import re
from pathlib import Path

import pytest
from sage.structure.parent import Parent

from fence_algebra import CircularFence, FencePoset, Poset, SkewShape

DOC = Path(__file__).parents[2] / "doc"
TABLE = (DOC / "sage.rst").read_text("utf-8").split("Names and differences")[1].split("\n\n")[2]
# Each row has what Sage calls a thing, what we call it, and the difference.
ROWS = [row.split("\n     -") for row in TABLE.split("   * - ")[2:]]
OWNERS = {
    "": "__import__('sage.all').all",
    "posets": "posets",
    "P": "Poset({1: [2]})",
    "e": "Poset({1: [2]}).linear_extension([1, 2])",
    "a": "Q.F()[1]",
}


def test_the_table_lists_names_of_sage(sage):
    owners = {name: sage(code) for name, code in OWNERS.items()}
    assert len(ROWS) > 15
    for theirs, ours, _ in ROWS:
        for code in re.findall("``(.+?)``", theirs):
            owner, name, call = re.match(r"(?:(\w+)\.)?(\w+)(\(?)", code).groups("")
            if "keyword" in ours:
                assert name in owners[""].Poset.__code__.co_varnames
            else:
                assert hasattr(owners[owner if call else "P"], name), code
    assert sage("SkewPartition([[2, 1], [1]]).cell_poset().cardinality()") == 2


def test_a_method_on_the_page_of_ideals_is_in_sage_or_listed_as_ours():
    theirs = FencePoset("+").to_sage()
    named = set(re.findall(r"(?:\.|``)(\w+)(?=\(|``)", (DOC / "ideals.rst").read_text("utf-8")))
    differing = {name for name in named if hasattr(Poset, name) and not hasattr(theirs, name)}
    assert "order_ideals" in differing
    assert differing <= set(re.findall(r"\w+", " ".join(ours for _, ours, _ in ROWS)))


def test_the_ideals_are_the_directed_subsets():
    fence = FencePoset("+--+")
    assert set(map(frozenset, fence.to_sage().directed_subsets("down"))) == set(
        fence.order_ideals()
    )


def test_the_further_bases_have_the_names_of_sage(sage):
    names = re.findall(r"``QSym\.(\w+)\(\)``", (DOC / "qsym.rst").read_text("utf-8"))
    assert {"E", "dI"} <= set(names)
    assert [name for name in names if not hasattr(sage("Q"), name)] == []


@pytest.mark.parametrize(
    "poset", [Poset({1: [2]}), FencePoset("+-"), CircularFence("++--"), SkewShape([2, 1])]
)
def test_every_missing_method_has_a_hint(poset):
    names = {name for name in dir(poset.to_sage()) if name[0].islower()} - set(dir(Parent))
    missing = {name for name in names if not hasattr(poset, name)}
    assert {"order_ideal_generators", "panyushev_complement"} <= missing
    for name in missing:
        with pytest.raises(AttributeError, match="use "):
            getattr(poset, name)
