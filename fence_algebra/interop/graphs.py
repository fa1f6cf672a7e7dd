"""Posets as networkx digraphs, with edges that point upward."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..errors import InputTypeError, brief


def to_digraph(elements: Iterable[Any], covers: Iterable[tuple[Any, Any]]) -> Any:
    """Return the Hasse diagram."""
    import networkx

    graph: networkx.DiGraph[Any] = networkx.DiGraph()
    graph.add_nodes_from((element, {}) for element in elements)
    graph.add_edges_from(covers)
    return graph


def from_digraph(graph: Any) -> tuple[list[Any], list[tuple[Any, Any]]]:
    """Return the nodes and the edges."""
    import networkx

    if not isinstance(graph, networkx.DiGraph):
        raise InputTypeError(f"got {brief(graph)}; expected a directed networkx graph")
    return list(graph.nodes), list(graph.edges())
