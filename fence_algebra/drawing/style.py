"""The labels, colours and highlights that a user chooses for a Hasse diagram."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

from ..errors import InputTypeError, brief
from ..readers.basic import is_boolean, read_collection, read_pairs
from ..readers.structures import is_mapping
from ..symbolic.printing import one_line
from .colours import read_colour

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


def read_labels(labels: Any, elements: Sequence[Any], vertex: Vertex) -> list[object]:
    """Return what each vertex shows: itself, nothing, or its entry in a mapping."""
    if labels is None or is_boolean(labels):
        return list(elements) if labels else [""] * len(elements)
    if not is_mapping(labels):
        raise InputTypeError(f"labels is {brief(labels)}; expected True, False or a dictionary")
    given = {vertex(element): text for element, text in read_pairs(labels, "the labels")}
    return ["" if given.get(place) is None else given[place] for place in range(len(elements))]


def read_style(colours: Any, highlight: Any, size: int, vertex: Vertex) -> Style:
    """Return the style of one colour or a mapping to colours, and of some highlighted elements."""
    if colours is None:
        fills = {}
    elif is_mapping(colours):
        fills = {vertex(a): read_colour(colour) for a, colour in read_pairs(colours, "the colours")}
    else:
        fills = dict.fromkeys(range(size), read_colour(colours))
    return Style(fills, set(map(vertex, read_collection(highlight, "highlight"))))
