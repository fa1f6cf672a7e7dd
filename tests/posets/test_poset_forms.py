"""Every form in which a poset can be given, and input that has two meanings."""

import copy
import operator
import pickle
from itertools import product

import networkx
import numpy
import pytest
import sympy

from fence_algebra import FenceAlgebraError, FencePoset, LimitError, Poset
from fence_algebra.categories import FinitePosets, Parent
from fence_algebra.posets.sage_names import EQUIVALENTS, ONLY_IN_SAGE

pytestmark = pytest.mark.filterwarnings("error")

COVERS = [(0, 1), (0, 2), (1, 3), (2, 3)]
DIAMOND = Poset(range(4), COVERS)
GRAPH = networkx.DiGraph(COVERS)


def is_subset(a, b):
    return a & b == a


class BitMasks(FinitePosets.ParentMethods, Parent):
    def __iter__(self):
        return iter(range(4))

    def _element(self, value):
        return value

    def le(self, a, b):
        return is_subset(a, b)


@pytest.mark.parametrize(
    "arguments",
    [
        ({0: [1, 2], 1: [3], 2: [3]},),
        ({3: None, 0: {1, 2, 3}, 1: (3,), 2: range(3, 4)},),
        ([[1, 2], [3], [3], []],),
        ([(1, 2), (3,), (3,), ()],),
        ([{1, 2}, {3}, {3}, set()],),
        (DIAMOND,),
        (BitMasks(),),
        (GRAPH,),
        (networkx.MultiDiGraph(COVERS * 2),),
        (GRAPH.adj,),
        (GRAPH.nodes, GRAPH.edges),
        ((GRAPH.nodes, GRAPH.edges),),
        ((range(4), COVERS),),
        ((range(4), iter(COVERS)),),
        ((iter(range(4)), tuple(COVERS)),),
        ([[0, 1, 2, 3], [list(pair) for pair in COVERS]],),
        ((DIAMOND.elements, DIAMOND.cover_relations()),),
        (({0, 1, 2, 3}, frozenset(COVERS)),),
        ((range(4), numpy.array(COVERS)),),
        ((range(4), is_subset),),
        (range(4), is_subset),
        (range(4), lambda a, b: a != b and is_subset(a, b)),
        (range(4), DIAMOND.le),
    ],
)
def test_forms_of_the_diamond(arguments):
    poset = Poset(*arguments)
    assert poset == DIAMOND
    assert pickle.loads(pickle.dumps(poset)) == copy.deepcopy(poset) == DIAMOND


def test_keywords_of_sage():
    assert Poset(range(4), lambda a, b: (a, b) in COVERS, cover_relations=True) == DIAMOND
    assert Poset((range(4), COVERS), facade=True, linear_extension=True) == DIAMOND
    assert Poset(elements=range(4), relations=COVERS, cover_relations=True) == DIAMOND
    renamed = Poset([[1, 2], [3], [3], []], element_labels=[3, 2, 1, 0])
    assert renamed == DIAMOND.dual()
    assert renamed.le(3, 0)


@pytest.mark.parametrize(
    "labels",
    [
        "abc",
        "",
        [1, 2],
        ["ab", "cd"],
        range(3),
        dict.fromkeys("abc"),
        GRAPH.nodes,
        list(product((0, 1), repeat=3)),
        [frozenset(), frozenset({1})],
        [DIAMOND, DIAMOND.product(DIAMOND)],
    ],
)
def test_labels_alone_give_an_antichain(labels):
    assert (Poset(labels).elements, Poset(labels).cover_relations()) == (tuple(labels), ())


@pytest.mark.parametrize(
    "labels",
    [
        [(1, 2), (2, 3)],
        COVERS,
        set(COVERS),
        GRAPH.edges,
        [(1, 2), (2,), ()],
        ((1, 2, 3), ((1, 4),)),
        "+-",
    ],
)
def test_doubtful_labels_are_kept_with_a_warning(labels):
    with pytest.warns(UserWarning, match="labels") as caught:
        assert Poset(labels) == Poset(labels, [])
    assert [warning.filename for warning in caught] == [__file__]


def test_other_warnings():
    with pytest.warns(UserWarning, match="labels"):
        assert Poset(product("ab", "cd")).cardinality() == 4
    with pytest.warns(UserWarning, match=r"taken as \(elements, relations\)"):
        assert Poset([[1], []]) == Poset([1])
    for ordered in (DIAMOND, GRAPH, {0: [1], 1: [], 2: [], 3: []}):
        with pytest.warns(UserWarning, match="dropped"):
            assert Poset(ordered, [(3, 0)]) == Poset(range(4), [(3, 0)])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Poset(networkx.path_graph(3)), "undirected"),
        (lambda: Poset({1: 2, 2: 3}), "upper covers of 1"),
        (lambda: Poset({"low": "high"}), "one element or several"),
        (lambda: Poset({(0, 0): (0, 1)}), "one element or several"),
        (lambda: Poset({1: [[2]]}), "hashable"),
        (lambda: Poset({1: [2], 2: [1]}), "cycle"),
        (lambda: Poset([[1, 2], [2, 3]]), r"upper covers of 0\.\.1"),
        (lambda: Poset([[0, 1], [0, 0]]), "matrix"),
        (lambda: Poset([[0, 1], [], []]), "its own upper covers"),
        (lambda: Poset(([1, 2], [(1, 3)])), "unknown element"),
        (lambda: Poset(sympy.Matrix([[1, 2], [3, 4]])), "matrix"),
        (lambda: Poset(numpy.array(COVERS)), "matrix"),
        (lambda: Poset(range(4), networkx.grid_2d_graph(2, 2)), "expected pairs"),
        (lambda: Poset(range(4), DIAMOND.product(DIAMOND)), "expected pairs"),
        (lambda: Poset(range(3), lambda a, b: b == a + 1), r"\(1, 2\) but not for \(0, 2\)"),
        (lambda: Poset([1, -1], lambda a, b: a * a <= b * b), r"antisymmetric.*\(1, -1\)"),
        (lambda: Poset([1, 2], lambda a, b: a < b or a == b == 1), r"reflexive.*\(2, 2\)"),
        (lambda: Poset(range(3), lambda a, b: b % a == 0), r"\(0, 0\) with ZeroDivision"),
        (lambda: Poset(range(3), lambda a, b: None), "returns None"),
        (lambda: Poset(sympy.symbols("a b"), operator.le), "fails on"),
        (lambda: Poset("ab", facade=False), "plain labels"),
        (lambda: Poset("ab", [("b", "a")], linear_extension=True), "listed before"),
        (lambda: Poset("ab", element_labels=[1, 2]), "no label for 'a'"),
        (lambda: Poset(range(2), element_labels=[1, 1]), "repeated"),
        (lambda: DIAMOND.rank(), "rank function"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(FenceAlgebraError, match=cause):
        call()


def test_exactly_the_partial_orders_on_four_points_are_accepted():
    pairs = [(a, b) for a, b in product(range(4), repeat=2) if a != b]
    accepted = 0
    for bits in product((False, True), repeat=len(pairs)):
        relation = {pair for pair, bit in zip(pairs, bits) if bit}
        try:
            poset = Poset(range(4), lambda *pair, relation=relation: pair in relation)
        except FenceAlgebraError:
            continue
        assert {pair for pair in pairs if poset.le(*pair)} == relation
        accepted += 1
    assert accepted == 219


def test_too_many_comparisons_are_refused_before_the_first():
    with pytest.raises(LimitError):
        Poset(range(10**6), lambda a, b: pytest.fail("the function was called"))


def test_names_of_sage_say_what_to_use():
    fence = FencePoset("+-")
    names = {"P": fence, "Poset": Poset, "a": 2, "b": 1, "elements": [1, 2]}
    names |= {"ordering": (2, 1, 3), "labels": {1: "a", 2: "b", 3: "c"}}
    for name in (*EQUIVALENTS, *ONLY_IN_SAGE):
        with pytest.raises(AttributeError, match=f"no attribute '{name}'.*use "):
            getattr(fence, name)
    del (runnable := dict(EQUIVALENTS))["show"]
    assert eval(runnable.pop("principal_order_filter"), names) == {1, 2, 3}
    assert all(eval(code, names) is not None for code in runnable.values())
    with pytest.raises(AttributeError, match=r"no attribute 'colour'$"):
        _ = fence.colour
