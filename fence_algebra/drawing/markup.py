"""Hasse diagrams as SVG and as TikZ, and Young diagrams as TikZ. Strings stay text."""

from __future__ import annotations

import html

from ..symbolic.printing import escape_latex
from .layout import Diagram, Point, label_width, typeset_length
from .style import BLUE, PALE_BLUE, PALE_RED, PLAIN, RED, Style, channels, is_dark

# Pixels for one unit of a diagram.
_PIXELS = 52
# TeX cannot handle a length of more than about 575 cm.
_LARGEST_CM = 250


def svg(diagram: Diagram) -> str:
    """Return an SVG image."""
    left, bottom, right, top = diagram.bounds()

    def pixels(point: Point) -> tuple[int, int]:
        return round(_PIXELS * (point[0] - left)), round(_PIXELS * (top - point[1]))

    width, height = pixels((right, bottom))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">',
        f'<rect width="{width}" height="{height}" rx="6" fill="white"/>',
    ]
    for a, b, control in diagram.edges:
        ends = (c for p in (diagram.points[a], control, diagram.points[b]) for c in pixels(p))
        lines.append('<path d="M {} {} Q {} {} {} {}" fill="none" stroke="#555"/>'.format(*ends))
    for label, point in zip(diagram.labels, diagram.points):
        x, y = pixels(point)
        box = round(_PIXELS * label_width(label))
        lines += [
            f'<rect x="{x - box / 2}" y="{y - 11.5}" width="{box}" height="23" rx="11.5" '
            f'fill="{PALE_BLUE}" stroke="{BLUE}"/>',
            f'<text x="{x}" y="{y + 4}" text-anchor="middle">{html.escape(label)}</text>',
        ]
    return "\n".join([*lines, "</svg>"])


def _node_text(diagram: Diagram, vertex: int) -> str:
    formula = diagram.formulas.get(vertex)
    return f"${formula}$" if formula else escape_latex(diagram.labels[vertex])


def _node_options(shape: str, fill: str | None, is_marked: bool) -> str:
    def rgb(colour: str) -> str:
        return "{{rgb,255:red,{};green,{};blue,{}}}".format(*channels(colour))

    options = [shape]
    if is_marked:
        options.append(f"very thick, draw={rgb(RED)}")
    if fill or is_marked:
        options.append(f"fill={rgb(fill or PALE_RED)}")
    if fill and is_dark(fill):
        options.append("text=white")
    return ", ".join(options)


def tikz(diagram: Diagram, style: Style = PLAIN) -> str:
    """Return a ``tikzpicture`` that needs no TikZ library."""
    scale = min(1.0, _LARGEST_CM / max(map(abs, diagram.bounds())))

    def coordinate(point: Point) -> str:
        return f"({scale * point[0]:.3f}, {scale * point[1]:.3f})"

    lines = [
        r"\begin{tikzpicture}[element/.style={draw, rounded corners=2mm, minimum size=4.4mm, "
        r"inner sep=2pt, font=\small}]"
    ]
    for vertex, (label, point) in enumerate(zip(diagram.labels, diagram.points)):
        shape = "element" if label else "element, circle, sharp corners, minimum size=2.4mm"
        if 0 < typeset_length(diagram.formulas.get(vertex, "")) < 3:
            shape += ", circle, sharp corners, inner sep=1pt"
        options = _node_options(shape, style.fills.get(vertex), vertex in style.marked)
        text = _node_text(diagram, vertex)
        lines.append(rf"  \node[{options}] (v{vertex}) at {coordinate(point)} {{{text}}};")
    for a, b, control in diagram.edges:
        straight = control[0] == (diagram.points[a][0] + diagram.points[b][0]) / 2
        path = "--" if straight else f".. controls {coordinate(control)} .."
        lines.append(rf"  \draw (v{a}) {path} (v{b});")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def young_tikz(diagram: Diagram, side: float, style: Style) -> str:
    """Return a ``tikzpicture`` with a square of this side around each point."""
    scale = min(1.0, _LARGEST_CM / max(map(abs, diagram.bounds())))
    lines = [
        rf"\begin{{tikzpicture}}[cell/.style={{draw, minimum size={scale * side:.3f}cm, "
        r"inner sep=0pt, font=\small}]"
    ]
    # Highlighted cells come last, so that no neighbour paints over their borders.
    for vertex in sorted(range(len(diagram.points)), key=lambda v: v in style.marked):
        x, y = diagram.points[vertex]
        options = _node_options("cell", style.fills.get(vertex), vertex in style.marked)
        place = f"({scale * x:.3f}, {scale * y:.3f})"
        lines.append(
            rf"  \node[{options}] (v{vertex}) at {place} {{{_node_text(diagram, vertex)}}};"
        )
    return "\n".join([*lines, r"\end{tikzpicture}"])
