"""The labels, colours and highlights of a Hasse diagram.

A colour reaches a picture only as ``#rrggbb``, so no user's text becomes markup.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

from ..errors import InputError, InputTypeError, brief
from ..readers.basic import is_boolean, is_mapping, read_collection, read_pairs
from ..symbolic.printing import latex_formula, one_line

PALE_BLUE = "#e8f0fb"
BLUE = "#2b5d9b"
PALE_RED = "#f7c9bf"
RED = "#c4462e"

# These names, with the values of CSS, work without matplotlib.
_BASIC = {
    "black": "#000000",
    "blue": "#0000ff",
    "gray": "#808080",
    "green": "#008000",
    "grey": "#808080",
    "orange": "#ffa500",
    "purple": "#800080",
    "red": "#ff0000",
    "white": "#ffffff",
    "yellow": "#ffff00",
}
# The shares of red, green and blue in what the eye sees as brightness (ITU-R BT.601).
_BRIGHTNESS = (0.299, 0.587, 0.114)
_HALF_BRIGHT = 128


def read_colour(value: object) -> str:
    """Return a colour that is given by name, as ``#rrggbb``, or in any form of matplotlib."""
    if isinstance(value, str) and re.fullmatch("#[0-9a-fA-F]{6}", value):
        return value.lower()
    if isinstance(value, str) and value in _BASIC:
        return _BASIC[value]
    try:
        from matplotlib.colors import to_hex

        colour = to_hex(value, keep_alpha=True)  # type: ignore[arg-type]
    except (ImportError, TypeError, ValueError):
        raise InputError(
            f"{brief(value)} is not a colour; expected '#rrggbb', one of {', '.join(_BASIC)}, or "
            "with the plot extra any colour of matplotlib"
        ) from None
    if not colour.endswith("ff"):
        raise InputError(
            f"{brief(value)} is transparent; expected an opaque colour, such as 'white'"
        )
    return colour[:-2]


def channels(colour: str) -> tuple[int, ...]:
    """Return red, green and blue, from 0 to 255."""
    return tuple(bytes.fromhex(colour[1:]))


def is_dark(colour: str) -> bool:
    """Return whether text on this colour has to be white."""
    return sum(share * value for share, value in zip(_BRIGHTNESS, channels(colour))) < _HALF_BRIGHT


# Returns the number of an element's vertex.
Vertex = Callable[[Any], int]


class Style(NamedTuple):
    """The chosen fill of some vertices, and the vertices to highlight."""

    fills: Mapping[int, str]
    marked: Collection[int]


PLAIN = Style({}, ())


def label_text(label: object) -> str:
    """Return what a vertex shows. A frozenset, such as an ideal, is written as a set."""
    if isinstance(label, frozenset):
        texts = sorted(map(one_line, label), key=lambda text: (len(text), text))
        return "{" + ", ".join(texts) + "}"
    return one_line(label)


def label_formulas(labels: Sequence[object]) -> dict[int, str]:
    """Return LaTeX for the vertices whose labels are mathematics."""
    return {v: formula for v, formula in enumerate(map(latex_formula, labels)) if formula}


def read_labels(labels: Any, elements: Sequence[Any], vertex: Vertex) -> list[object]:
    """Return what each vertex shows: itself, nothing, or its entry in a mapping."""
    if labels is None or is_boolean(labels):
        return list(elements) if labels else [""] * len(elements)
    if not is_mapping(labels):
        raise InputTypeError(f"labels is {brief(labels)}; expected True, False or a dictionary")
    given = {vertex(element): text for element, text in read_pairs(labels, "the labels")}
    return ["" if given.get(place) is None else given[place] for place in range(len(elements))]


def read_style(colours: Any, highlight: Any, size: int, vertex: Vertex) -> Style:
    """Read the ``colours`` and ``highlight`` arguments of ``plot`` and ``tikz``."""
    if colours is None:
        fills = {}
    elif is_mapping(colours):
        fills = {vertex(a): read_colour(colour) for a, colour in read_pairs(colours, "the colours")}
    else:
        fills = dict.fromkeys(range(size), read_colour(colours))
    return Style(fills, set(map(vertex, read_collection(highlight, "highlight"))))
