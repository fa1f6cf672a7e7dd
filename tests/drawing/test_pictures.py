import sys
from itertools import combinations
from xml.etree import ElementTree

import brute
import nbclient
import nbformat
import pytest
from matplotlib import pyplot
from sympy import ImmutableMatrix, Symbol
from sympy.abc import m, x

from fence_algebra import (
    BernsteinBasis,
    CircularFence,
    CircularFences,
    FenceAlgebraError,
    FencePoset,
    Poset,
    SkewShape,
)
from fence_algebra.categories.posets import diagram

AWKWARD = ["$x$", "a_b", "\\input{f}", "<b>", "&", "%#{", "^~", "$\\frac$"]
LABELLED = Poset(AWKWARD, zip(AWKWARD, AWKWARD[2:]))
FENCE = FencePoset("+-+-")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def test_diagrams_put_upper_elements_higher_and_apart():
    posets = [poset for poset, _ in brute.small_posets(5, 7)]
    for poset in [*posets, *FencePoset("++--+").record_posets(), CircularFence.crown(20)]:
        drawn = diagram(poset)
        covers = [(poset.elements[a], poset.elements[b]) for a, b, _ in drawn.edges]
        assert covers == list(poset.cover_relations())
        assert all(drawn.points[a][1] + 0.3 < drawn.points[b][1] for a, b, _ in drawn.edges)
        assert len(set(drawn.points)) == len(poset)
    xs = [x for x, _ in diagram(FENCE).points]
    assert xs == sorted(xs)


def test_labels_stay_text():
    image = ElementTree.fromstring(LABELLED._repr_svg_())
    assert [node.text for node in image.iter("{http://www.w3.org/2000/svg}text")] == AWKWARD
    ax = LABELLED.plot()
    ax.figure.canvas.draw()
    assert [text.get_text() for text in ax.texts] == AWKWARD
    for code in (LABELLED.tikz(), LABELLED._repr_latex_()):
        assert "\\input" not in code
        assert r"\&" in code


@pytest.mark.parametrize(
    "plot",
    [
        Poset().plot,
        FENCE.plot,
        FencePoset.zigzag(100).plot,
        FENCE.record_poset({2, 5}).plot,
        FENCE.plot_record_distribution,
        lambda ax=None: FENCE.plot_blocks("23514", ax),
        lambda ax=None: CircularFence("+-+-").plot_records("2143", ax),
        FENCE.record_bijection(3).steps("41532", (3, 1, 2, 2, 3)).plot,
        BernsteinBasis(0)(2).plot,
    ],
)
def test_plots_take_and_return_axes(plot):
    _, ax = pyplot.subplots()
    assert plot(ax) is ax
    assert plot() is not ax
    ax.figure.canvas.draw()
    with pytest.raises(FenceAlgebraError, match="axes"):
        plot("ax")


def test_plots_show_the_data():
    ax = FENCE.plot_records("41532")
    assert [list(data) for data in ax.lines[1].get_data()] == [[5, 3, 2, 1], [2, 5, 1, 4]]
    assert ax.collections[0].get_segments()[0].tolist() == [[3, 2], [5, 2]]
    bars = FENCE.plot_record_distribution().patches
    assert [round(120 * bar.get_height()) for bar in bars] == [4, 20, 40, 40, 16]
    curve, polygon = BernsteinBasis(2)(x**2).plot().lines
    assert list(polygon.get_ydata()) == [0, 0, 1]
    assert list(curve.get_ydata()) == pytest.approx([a * a for a in curve.get_xdata()])


def test_what_cannot_be_drawn():
    with pytest.raises(FenceAlgebraError, match="real numbers"):
        BernsteinBasis(1)(m * x).plot()
    with pytest.raises(FenceAlgebraError, match="hole board"):
        FENCE.complementation().steps("12345").plot()


def test_a_missing_extra_gives_its_command(monkeypatch):
    for name in ("matplotlib.axes", "passagemath_graphs", "sage"):
        monkeypatch.setitem(sys.modules, name, None)
    for call, extra in [(FENCE.plot, "plot"), (FENCE.to_sage, "sage")]:
        with pytest.raises(ImportError, match=rf'pip install "\.\[{extra}\]"'):
            call()


def test_a_notebook_with_a_real_kernel():
    shown = {
        "FencePoset('+-')": {"text/html", "image/svg+xml", "text/latex"},
        "FencePoset.zigzag(10**6)": {"text/latex"},
        "verify('example-crown')": {"text/html", "text/latex"},
        "FencePoset('+').record_bijection(2).steps('12', (2, 1))": {"text/latex"},
        **{
            source: {"text/latex"}
            for source in (
                "F[2, 1].coproduct()",
                "BernsteinBasis(2)[1]",
                "Fences(3)",
                "QSym.category()",
                "FencePoset('+').record_bijection(2)",
                "CircularFence('+-').trace_transfer(2)",
            )
        },
    }
    setup = "from fence_algebra.all import *\nfrom fence_algebra.proofs import check, verify"
    slow = "import time\nreport = check(lambda k: not time.sleep(0.1), range(25))"
    notebook = nbformat.v4.new_notebook(
        cells=list(map(nbformat.v4.new_code_cell, [setup, *shown, slow]))
    )
    _, *cells, last = nbclient.execute(notebook, kernel_name="python3", timeout=120).cells
    for cell in cells:
        (output,) = cell.outputs
        assert set(output.data) == {"text/plain", *shown[cell.source]}
        assert len(output.data["text/plain"]) < 1000
    assert "checking" in "".join(output.text for output in last.outputs)


def cross(first, second):
    def side(start, end, point):
        return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (
            point[0] - start[0]
        )

    pairs = ((first, second), (second, first))
    return all(side(*line, ends[0]) * side(*line, ends[1]) <= 0 for line, ends in pairs)


@pytest.mark.parametrize("n", range(4, 11))
def test_cycles_other_than_crowns_have_no_crossings(n):
    for poset in CircularFences(n, up_to_symmetry=n > 8):
        if poset.height() == 2:
            continue
        drawn = diagram(poset)
        points = drawn.points
        assert all(points[a][1] < points[b][1] for a, b, _ in drawn.edges)
        assert all(x == (points[a][0] + points[b][0]) / 2 for a, b, (x, _) in drawn.edges)
        for (a, b, _), (c, d, _) in combinations(drawn.edges, 2):
            heights = sorted((points[a][1], points[c][1]))[1], min(points[b][1], points[d][1])
            if len({a, b, c, d}) == 4 and heights[0] <= heights[1]:
                assert not cross((points[a], points[b]), (points[c], points[d]))


def test_labels_colours_and_highlights():
    options = {"labels": {1: "$a", 2: 7}, "colours": {1: "black", 3: "tab:green"}, "highlight": {2}}
    first, second = FENCE.plot(**options).texts
    assert (first.get_text(), first.get_color(), second.get_text()) == ("$a", "white", "7")
    assert first.get_bbox_patch().get_facecolor() == (0, 0, 0, 1)
    assert second.get_bbox_patch().get_linewidth() > first.get_bbox_patch().get_linewidth()
    nodes = FENCE.tikz(**options).splitlines()[1:6]
    assert nodes[0].endswith(r"{\$a};")
    assert ["very thick" in node for node in nodes] == [False, True, False, False, False]
    assert "fill={rgb,255:red,44;green,160;blue,44}" in nodes[2]
    assert not FENCE.plot(labels=None).texts


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"colours": "red] \\input{f}"}, "not a colour"),
        ({"colours": "none"}, "transparent"),
        ({"colours": {9: "red"}}, "unknown element"),
        ({"labels": {9: "a"}}, "unknown element"),
        ({"labels": "abcde"}, "dictionary"),
        ({"highlight": [0]}, "unknown element"),
    ],
)
def test_bad_options(options, cause):
    for draw in (FENCE.plot, FENCE.tikz):
        with pytest.raises(FenceAlgebraError, match=cause):
            draw(**options)


def test_latex_is_a_summary_beyond_a_hundred_elements_or_covers():
    def is_listed(poset):
        return r"\{" in poset._repr_latex_()

    pairs = [(lower, upper) for lower in range(10) for upper in range(10, 20)]
    assert is_listed(Poset(range(100), pairs))
    assert not is_listed(Poset(range(101), pairs))
    assert not is_listed(Poset(range(21), [*pairs, (0, 20)]))


@pytest.mark.parametrize("word", ["+-+-", "-+" * 3, "+-" * 20])
def test_crowns_have_two_rows(word):
    points = diagram(CircularFence(word)).points
    top = max(y for _, y in points)
    assert [y for _, y in points] == [top if sign == "+" else 0 for sign in word]
    assert top > 0


def test_sympy_labels_are_mathematics():
    labels = [Symbol("x_1"), "x_1", (x, 2), Symbol(r"\alpha_{1,2}"), ImmutableMatrix([1])]
    ax = FENCE.plot(labels=dict(enumerate(labels, 1)))
    ax.figure.canvas.draw()
    expected = ["$x_{1}$", "x_1", "$(x, 2)$", r"$\alpha_{1,2}$", "Matrix([[1]])"]
    assert [text.get_text() for text in ax.texts] == expected
    assert [text.get_parse_math() for text in ax.texts] == [True, False, True, True, False]
    for name in ("\\input{f}", "a%", "x^^5c", "x_{1}_{2}"):
        assert Poset([Symbol(name)]).tikz() == Poset([name]).tikz()


def test_young_diagrams():
    for shape, places in [
        (SkewShape((3, 1), (1,)), [(1, 0), (2, 0), (0, -1)]),
        (SkewShape((2, 1), shifted=True), [(0, 0), (1, 0), (1, -1)]),
        (SkewShape(()), []),
    ]:
        boxes = shape.plot_young().patches
        assert [tuple(round(c / b.get_width()) for c in b.get_center()) for b in boxes] == places
        assert shape.tikz_young().count("node[cell]") == len(places)


def test_the_root_of_a_cycle_is_marked():
    root = CircularFence("+-+-").plot_records("2134").lines[-1]
    assert (root.get_label(), root.get_xydata().tolist()) == ("root", [[3, 3]])
    assert "root" not in [line.get_label() for line in FENCE.plot_records("41532").lines]
