"""Posets as digraphs of networkx or Sage, with edges that point upward."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..errors import InputTypeError, brief
from ..readers.aliases import (
    Label,
)
from ..readers.basic import descends_from

if TYPE_CHECKING:
    from networkx import DiGraph


def to_digraph(elements: Iterable[Label], covers: Iterable[tuple[Label, Label]]) -> DiGraph[Label]:
    """Return the Hasse diagram."""
    import networkx

    graph: DiGraph[Label] = networkx.DiGraph()
    graph.add_nodes_from((element, {}) for element in elements)
    graph.add_edges_from(covers)
    return graph


def from_digraph(graph: object) -> tuple[list[Label], list[tuple[Label, Label]]]:
    """Return the nodes and the edges."""
    import networkx

    if not isinstance(graph, networkx.DiGraph):
        raise InputTypeError(f"got {brief(graph)}; expected a directed networkx graph")
    return list(graph.nodes), list(graph.edges())


def from_any_digraph(graph: Any) -> tuple[list[Label], list[tuple[Label, Label]]]:
    """Return the vertices and the edges of a directed graph of networkx or of Sage."""
    if not graph.is_directed():
        raise InputTypeError(
            f"the graph {brief(graph)} is undirected, so it defines no order; "
            "expected a directed graph, with edges that point upward"
        )
    if descends_from(graph, "networkx.Graph"):
        return from_digraph(graph)
    return list(graph), list(graph.edge_iterator(labels=False))
