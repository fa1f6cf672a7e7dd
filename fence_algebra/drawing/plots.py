"""Pictures with matplotlib, which is imported only when one is drawn."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import cycle, zip_longest
from typing import TYPE_CHECKING, Any

from ..errors import InputTypeError, brief, missing_extra
from ..kernels.bijections import Step
from ..runtime.limits import require_work
from .layout import Diagram, typeset_length
from .style import BLUE, PALE_BLUE, PALE_RED, PLAIN, RED, Style, is_dark

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_GREY = "#777777"
_BLOCK_COLOURS = ("#cfe2f8", "#fde3c3", "#d3efd0", "#ecd9f3", "#f9f3b9")
_STEPS_PER_SHAPE = 100_000
# A larger diagram has dots for its vertices, and a longer scan has no signs on its axis.
_MOST_LABELS = 80
_MOST_SIGNS = 40
# Beyond this many positions, only every fifth is numbered.
_MOST_NUMBERS = 15
# A distribution with more bars is one filled shape, without the tails below 1/1000 of its peak.
_MOST_BARS = 30
_FAINTEST_BAR = 1000
# A string is the user's text, never mathematics.
_PLAIN_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False, "ha": "center", "va": "center"}


def _axes(ax: Axes | None, shapes: int, width: float = 6.0, height: float = 3.6) -> Axes:
    """Return the given axes, or new ones of about this size in inches, for so many shapes."""
    require_work("a picture", _STEPS_PER_SHAPE * shapes)
    try:
        from matplotlib.axes import Axes
    except ImportError:
        raise missing_extra("plotting", "plot") from None
    if ax is None:
        from matplotlib import pyplot

        size = min(max(width, 1.5), 14), min(max(height, 1.0), 10)
        ax = pyplot.subplots(figsize=size, layout="constrained")[1]
    elif not isinstance(ax, Axes):
        raise InputTypeError(f"ax is {brief(ax)}; expected matplotlib axes, or None")
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _whole_numbers(*axes: Axis) -> None:
    from matplotlib.ticker import MaxNLocator

    for axis in axes:
        axis.set_major_locator(MaxNLocator(integer=True))


def _write_label(ax: Axes, diagram: Diagram, vertex: int, fill: str, **options: Any) -> None:
    """Write a label as mathematics if it is a formula that matplotlib can set, or else as text."""
    from matplotlib.mathtext import MathTextParser

    text = diagram.labels[vertex]
    options |= _PLAIN_TEXT
    if formula := diagram.formulas.get(vertex):
        with suppress(ValueError):
            MathTextParser("path").parse(f"${formula}$")
            text, options["parse_math"] = f"${formula}$", True
    x, y = diagram.points[vertex]
    ax.text(x, y, text, color="white" if is_dark(fill) else "black", **options)


def block_style(blocks: Sequence[Sequence[int]]) -> Style:
    """Give each block, a list of vertices, a colour and a ring on its first."""
    fills = {v: fill for block, fill in zip(blocks, cycle(_BLOCK_COLOURS)) for v in block}
    return Style(fills, {block[0] for block in blocks})


def hasse_diagram(
    diagram: Diagram, ax: Axes | None, style: Style = PLAIN, blocks: Sequence[Sequence[int]] = ()
) -> Axes:
    """Draw a diagram. Edges between different blocks, which are lists of vertices, are dotted."""
    left, bottom, right, top = diagram.bounds()
    ax = _axes(ax, len(diagram.points), 0.7 * (right - left), 0.7 * (top - bottom))
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    block_of = {vertex: number for number, block in enumerate(blocks) for vertex in block}
    for a, b, control in diagram.edges:
        curve = Path(
            [diagram.points[a], control, diagram.points[b]], [Path.MOVETO, *[Path.CURVE3] * 2]
        )
        line = "-" if block_of.get(a) == block_of.get(b) else ":"
        ax.add_patch(PathPatch(curve, fill=False, color=_GREY, linestyle=line, linewidth=1.3))
    is_crowded = len(diagram.points) > _MOST_LABELS
    for vertex, (label, point) in enumerate(zip(diagram.labels, diagram.points)):
        is_marked = vertex in style.marked
        fill = style.fills.get(vertex, PALE_RED if is_marked else PALE_BLUE)
        edge = RED if is_marked else BLUE
        weight = 2.0 if is_marked else 1.0
        if is_crowded:
            ax.plot(*point, "o", markersize=4, color=style.fills.get(vertex, edge), mec=edge)
        elif not label:
            ax.plot(*point, "o", markersize=9, color=fill, mec=edge, mew=weight)
        else:
            formula = diagram.formulas.get(vertex)
            length = typeset_length(formula) if formula else len(label)
            shape = "circle,pad=0.3" if length < 3 else "round,pad=0.3"
            box = {"boxstyle": shape, "facecolor": fill, "edgecolor": edge, "linewidth": weight}
            _write_label(ax, diagram, vertex, fill, bbox=box, fontsize=9)
    ax.set(xlim=(left, right), ylim=(bottom, top))
    ax.set_axis_off()
    return ax


def young_diagram(diagram: Diagram, side: float, ax: Axes | None, style: Style) -> Axes:
    """Draw a square of this side around each point."""
    xs, ys = zip(*diagram.points or [(0, 0)])
    margin = 0.6 * side
    left, right, bottom, top = (
        min(xs) - margin,
        max(xs) + margin,
        min(ys) - margin,
        max(ys) + margin,
    )
    ax = _axes(ax, len(diagram.points), 0.7 * (right - left), 0.7 * (top - bottom))
    from matplotlib.patches import Rectangle

    for vertex, (x, y) in enumerate(diagram.points):
        is_marked = vertex in style.marked
        fill = style.fills.get(vertex, PALE_RED if is_marked else PALE_BLUE)
        edge, weight = (RED, 2.0) if is_marked else (BLUE, 1.0)
        corner = x - side / 2, y - side / 2
        ax.add_patch(Rectangle(corner, side, side, fc=fill, ec=edge, lw=weight, zorder=weight))
        if diagram.labels[vertex] and len(diagram.points) <= _MOST_LABELS:
            _write_label(ax, diagram, vertex, fill, fontsize=9)
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    return ax


def threshold_scan(
    signs: str, values: Sequence[int], records: Sequence[int], ax: Axes | None, *, cyclic: bool
) -> Axes:
    """Draw a permutation, its records, and the threshold that each position is compared with."""
    size = len(values)
    # The dots are drawn together, so a hundred of them cost as much as one shape.
    ax = _axes(ax, size // 100)
    spans = []
    for record, following in zip(records, [*records[1:], records[0] if cyclic else 0]):
        ends = (
            [(following or 0.5, record)]
            if following < record
            else [(0.5, record), (following, size + 0.5)]
        )
        spans += [(values[record - 1], *pair) for pair in ends]
    ax.hlines(*zip(*spans), color=RED, linewidth=1.2, linestyle="--", label="threshold")
    positions = range(1, size + 1)
    dot = 6 if size <= _MOST_LABELS else 3
    ax.plot(
        positions, values, "o", color=BLUE, markerfacecolor="white", markersize=dot, label="value"
    )
    ax.plot(
        records,
        [values[i - 1] for i in records],
        "o",
        color=RED,
        markersize=dot + 2,
        label="record",
    )
    if cyclic:
        root = records[0]
        ax.plot(root, values[root - 1], "s", color="black", mfc="none", ms=dot + 7, label="root")
    _whole_numbers(ax.xaxis, ax.yaxis)
    if size <= _MOST_SIGNS:
        numbers = [i if size <= _MOST_NUMBERS or i == 1 or i % 5 == 0 else "" for i in positions]
        ticks = zip_longest(signs.replace("-", "−"), numbers, fillvalue="")
        ax.set_xticks(positions, [f"{sign}\n{number}" for sign, number in ticks])
        ax.tick_params(axis="x", labelsize="medium" if size <= _MOST_NUMBERS else "x-small")
    ax.set(xlabel="sign and position (the scan moves left)", ylabel="value")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, frameon=False)
    return ax


def hole_boards(steps: Sequence[Step], ax: Axes | None) -> Axes:
    """Draw one row for each board, with the threshold marked."""
    width = len(steps[0].board or ())
    ax = _axes(ax, width * len(steps), 0.55 * width + 3, 0.5 * len(steps))
    for row, step in enumerate(steps):
        for place, token in enumerate(step.board or (), 1):
            plain = PALE_BLUE if token[0] == "A" else "white"
            fill = PALE_RED if place == step.position else plain
            ax.bar(place, 0.8, 0.92, -row - 0.4, color=fill, edgecolor=_GREY)
            ax.text(place, -row, f"${token[0]}_{{{token[1:]}}}$", ha="center", va="center")
        label = f", label {step.label}" if step.label else ""
        note = f"t = {step.time} ({step.sign}): {step.value}, {step.branch}{label}"
        ax.text(
            width + 0.7, -row, note.replace("(-)", "(−)") if step.time else "start", va="center"
        )
    ax.set(xlim=(0.4, width + 5.5), ylim=(0.5 - len(steps), 0.5))
    ax.set_axis_off()
    return ax


def control_polygon(
    coefficients: Sequence[float], curve: Mapping[float, float], variable: str, ax: Axes | None
) -> Axes:
    """Draw a polynomial on ``[0, 1]`` with the polygon of its Bernstein coefficients."""
    ax = _axes(ax, 1)
    corners = list(coefficients) * (2 if len(coefficients) == 1 else 1)
    xs = [index / (len(corners) - 1) for index in range(len(corners))]
    ax.plot(list(curve), list(curve.values()), color=BLUE, linewidth=2, label="polynomial")
    ax.plot(
        xs,
        corners,
        "o--",
        color=RED,
        linewidth=1,
        markersize=5 if len(xs) <= _MOST_BARS else 2,
        label="control polygon",
    )
    ax.set_xlabel(variable, parse_math=False)
    ax.set_ylabel("value")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
    return ax


def distribution(counts: Sequence[int], ax: Axes | None) -> Axes:
    """Draw the share of the permutations for each number of records, from 1."""
    ax = _axes(ax, len(counts))
    total = sum(counts)
    peak = max(counts)
    visible = [k for k, count in enumerate(counts, 1) if count * _FAINTEST_BAR >= peak]
    shown = (
        range(1, len(counts) + 1)
        if len(counts) <= _MOST_BARS
        else range(visible[0], visible[-1] + 1)
    )
    shares = [counts[k - 1] / total for k in shown]
    if len(shown) <= _MOST_BARS:
        ax.bar(shown, shares, color=BLUE)
    else:
        # Gaps of under a pixel between bars would show as stripes.
        ax.stairs(shares, [k - 0.5 for k in (*shown, shown.stop)], fill=True, color=BLUE)
    ax.set(xlabel="records", ylabel="share of the permutations")
    _whole_numbers(ax.xaxis)
    return ax
