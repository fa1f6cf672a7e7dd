"""Pictures with matplotlib, which is imported only when one is drawn."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ..errors import InputTypeError, brief, missing_extra
from ..kernels.bijections.steps import Step
from ..runtime.costs import posets as costs
from ..runtime.limits import require_work
from .layout import Diagram

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_BLUE = "#2b5d9b"
_PALE = "#e8f0fb"
_RED = "#c4462e"
_GREY = "#777777"
_BLOCK_COLOURS = ("#cfe2f8", "#fde3c3", "#d3efd0", "#ecd9f3", "#f9f3b9")
# A larger diagram has dots for its vertices, and a longer scan has no signs on its axis.
_MOST_LABELS = 80
_MOST_SIGNS = 30
# A label is the user's text, never mathematics.
_PLAIN_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False, "ha": "center", "va": "center"}


def _axes(ax: Axes | None, artists: int, width: float = 6.0, height: float = 3.6) -> Axes:
    """Return the given axes, or new ones of about this size in inches, for so many shapes."""
    require_work("a picture", costs.picture(artists))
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


def hasse_diagram(diagram: Diagram, ax: Axes | None, blocks: Sequence[Sequence[int]] = ()) -> Axes:
    """Draw a diagram. Each block, a list of vertices, gets a colour and a ring on its first."""
    left, bottom, right, top = diagram.bounds()
    ax = _axes(ax, len(diagram.points), 0.7 * (right - left), 0.7 * (top - bottom))
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    block_of = {vertex: number for number, block in enumerate(blocks) for vertex in block}
    roots = {block[0] for block in blocks}
    for a, b, control in diagram.edges:
        curve = Path(
            [diagram.points[a], control, diagram.points[b]], [Path.MOVETO, *[Path.CURVE3] * 2]
        )
        style = "-" if block_of.get(a) == block_of.get(b) else ":"
        ax.add_patch(PathPatch(curve, fill=False, color=_GREY, linestyle=style, linewidth=1.3))
    for vertex, (label, point) in enumerate(zip(diagram.labels, diagram.points)):
        fill = _BLOCK_COLOURS[block_of[vertex] % len(_BLOCK_COLOURS)] if blocks else _PALE
        edge = _RED if vertex in roots else _BLUE
        weight = 2.0 if vertex in roots else 1.0
        if len(diagram.points) > _MOST_LABELS:
            ax.plot(*point, "o", markersize=3, color=edge)
        else:
            shape = "circle,pad=0.3" if len(label) < 3 else "round,pad=0.3"
            box = {"boxstyle": shape, "facecolor": fill, "edgecolor": edge, "linewidth": weight}
            ax.text(point[0], point[1], label, bbox=box, fontsize=9, **_PLAIN_TEXT)
    ax.set(xlim=(left, right), ylim=(bottom, top))
    ax.set_axis_off()
    return ax


def threshold_scan(
    signs: str, values: Sequence[int], records: Sequence[int], ax: Axes | None, *, cyclic: bool
) -> Axes:
    """Draw a permutation, its records, and the threshold that each position is compared with."""
    size = len(values)
    ax = _axes(ax, costs.scan_artists(size))
    spans = []
    for record, following in zip(records, [*records[1:], records[0] if cyclic else 0]):
        ends = (
            [(following or 0.5, record)]
            if following < record
            else [(0.5, record), (following, size + 0.5)]
        )
        spans += [(values[record - 1], *pair) for pair in ends]
    ax.hlines(*zip(*spans), color=_RED, linewidth=1.2, linestyle="--", label="threshold")
    positions = range(1, size + 1)
    ax.plot(positions, values, "o", color=_BLUE, markerfacecolor="white", label="value")
    ax.plot(
        records, [values[i - 1] for i in records], "o", color=_RED, markersize=8, label="record"
    )
    _whole_numbers(ax.xaxis, ax.yaxis)
    if size <= _MOST_SIGNS:
        ax.set_xticks(positions, [f"{i}\n{signs[i - 1 : i].replace('-', '−')}" for i in positions])
    ax.set(xlabel="position and sign (the scan moves left)", ylabel="value")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    return ax


def hole_boards(steps: Sequence[Step], ax: Axes | None) -> Axes:
    """Draw one row for each board, with the threshold marked."""
    width = len(steps[0].board or ())
    ax = _axes(ax, width * len(steps), 0.55 * width + 3, 0.5 * len(steps))
    for row, step in enumerate(steps):
        for place, token in enumerate(step.board or (), 1):
            fill = "#f7c9bf" if place == step.position else _PALE if token[0] == "A" else "white"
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
    coefficients: Sequence[float], curve: Mapping[float, float], ax: Axes | None
) -> Axes:
    """Draw a polynomial on ``[0, 1]`` with the polygon of its Bernstein coefficients."""
    ax = _axes(ax, 1)
    corners = list(coefficients) * (2 if len(coefficients) == 1 else 1)
    xs = [index / (len(corners) - 1) for index in range(len(corners))]
    ax.plot(list(curve), list(curve.values()), color=_BLUE, linewidth=2, label="polynomial")
    ax.plot(xs, corners, "o--", color=_RED, linewidth=1, markersize=5, label="control polygon")
    ax.legend(frameon=False)
    return ax


def distribution(counts: Sequence[int], ax: Axes | None) -> Axes:
    """Draw the share of the permutations for each number of records, from 1."""
    ax = _axes(ax, len(counts))
    total = sum(counts)
    ax.bar(range(1, len(counts) + 1), [count / total for count in counts], color=_BLUE)
    ax.set(xlabel="records", ylabel="share of the permutations")
    _whole_numbers(ax.xaxis)
    return ax
