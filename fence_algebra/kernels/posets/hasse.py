"""Hasse diagrams on the vertices ``0..n - 1``: building them, their ranks and their summands."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush

from ...runtime.limits import require_work


class DirectedCycle(Exception):
    """The relations have a directed cycle, through the vertices in ``args[0]``."""


class Hasse:
    """A directed graph whose edges point upward."""

    def __init__(self, size: int, edges: Iterable[tuple[int, int]]) -> None:
        self.size = size
        self.up: list[list[int]] = [[] for _ in range(size)]
        self.down: list[list[int]] = [[] for _ in range(size)]
        for lower, upper in sorted(edges):
            self.up[lower].append(upper)
            self.down[upper].append(lower)

    def edges(self) -> Iterator[tuple[int, int]]:
        """Yield the pairs (lower, upper) in lexicographic order."""
        return ((lower, upper) for lower, uppers in enumerate(self.up) for upper in uppers)

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return sum(map(len, self.up))

    def neighbours(self, vertex: int) -> list[int]:
        """Return the vertices that share an edge with this one."""
        return self.up[vertex] + self.down[vertex]

    @cached_property
    def order(self) -> list[int]:
        """The lexicographically first linear extension."""
        waiting = [len(lowers) for lowers in self.down]
        ready = [vertex for vertex, count in enumerate(waiting) if not count]
        order = []
        while ready:
            order.append(heappop(ready))
            for upper in self.up[order[-1]]:
                waiting[upper] -= 1
                if not waiting[upper]:
                    heappush(ready, upper)
        if len(order) < self.size:
            raise DirectedCycle(self._cycle_among(waiting))
        return order

    def _cycle_among(self, waiting: Sequence[int]) -> list[int]:
        vertex = next(vertex for vertex, count in enumerate(waiting) if count)
        visited: dict[int, int] = {}
        while vertex not in visited:
            visited[vertex] = len(visited)
            vertex = next(lower for lower in self.down[vertex] if waiting[lower])
        return [vertex, *reversed(list(visited)[visited[vertex] :])]

    @cached_property
    def heights(self) -> list[int]:
        """For each vertex, the number of edges in a longest chain below it."""
        heights = [0] * self.size
        for vertex in self.order:
            for upper in self.up[vertex]:
                heights[upper] = max(heights[upper], heights[vertex] + 1)
        return heights

    @cached_property
    def widest_level(self) -> int:
        """The largest number of vertices of one height."""
        return max(Counter(self.heights).values(), default=0)

    @cached_property
    def graded_height(self) -> int | None:
        """The number of edges in every maximal chain, or ``None`` if the chains differ."""
        heights = self.heights
        tops = {heights[vertex] for vertex, uppers in enumerate(self.up) if not uppers}
        if len(tops) != 1 or any(heights[b] != heights[a] + 1 for a, b in self.edges()):
            return None
        return tops.pop()

    def above(self, starts: Iterable[int], ceiling: int) -> set[int]:
        """Return the vertices strictly above some start, complete up to the height ``ceiling``."""
        heights = self.heights
        found = set()
        stack = list(starts)
        while stack:
            vertex = stack.pop()
            if heights[vertex] < ceiling:
                for upper in self.up[vertex]:
                    if upper not in found:
                        found.add(upper)
                        stack.append(upper)
        return found

    def le(self, lower: int, upper: int) -> bool:
        """Return whether a directed path leads from ``lower`` to ``upper``."""
        return lower == upper or upper in self.above([lower], self.heights[upper])

    def components(self) -> list[list[int]]:
        """Return the connected components, each in breadth-first order."""
        seen = [False] * self.size
        components = []
        for start in range(self.size):
            if not seen[start]:
                seen[start] = True
                components.append([start])
                for vertex in components[-1]:
                    for neighbour in self.neighbours(vertex):
                        if not seen[neighbour]:
                            seen[neighbour] = True
                            components[-1].append(neighbour)
        return components

    def induced(self, vertices: Sequence[int]) -> Hasse:
        """Return the edges among some vertices, which are numbered in the given order.

        That is their Hasse diagram if all that lies between two of them is among them.
        """
        place = {vertex: index for index, vertex in enumerate(vertices)}
        edges = ((place[a], place[b]) for a in vertices for b in self.up[a] if b in place)
        return Hasse(len(place), edges)


def transitive_reduction(size: int, relations: set[tuple[int, int]]) -> Hasse:
    """Return the Hasse diagram of the order that strict relations generate.

    Each search stops at the height of its target and runs on edges already reduced, so long
    paths, cycles and graded posets take linear time, unlike in networkx.
    """
    graph = Hasse(size, relations)
    heights = graph.heights
    visits = 0
    if len(relations) + len(graph.components()) == size:
        return graph
    for vertex in reversed(graph.order):
        uppers = graph.up[vertex]
        if len(uppers) > 1:
            implied = graph.above(uppers, max(heights[upper] for upper in uppers))
            graph.up[vertex] = [upper for upper in uppers if upper not in implied]
            visits += len(implied)
            require_work("finding the cover relations", 10 * visits)
    return Hasse(size, graph.edges())


def edges_of_signs(signs: str, cyclic: bool) -> Iterator[tuple[int, int]]:
    """Yield the pairs (lower, upper) of a path or of a cycle."""
    size = len(signs) if cyclic else len(signs) + 1
    for vertex, sign in enumerate(signs):
        following = (vertex + 1) % size
        yield (following, vertex) if sign == "+" else (vertex, following)


class NotTransitive(Exception):
    """The vertices ``a, b, c`` in ``args`` have ``a < b < c`` but not ``a < c``.

    ``c`` may be ``a``, and then the relation is not antisymmetric.
    """


def _lowest_bit(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def covers_of_table(below: Sequence[bytearray]) -> Iterator[tuple[int, int]]:
    """Yield the covers of the strict order in which ``below[a][b]`` is 1 for ``a < b``.

    Transitivity is checked along the covers alone. That is enough, by induction on the number
    of vertices above a vertex.
    """
    # In a partial order this is a linear extension, so a set's lowest bit is minimal in it.
    order = sorted(range(len(below)), key=lambda vertex: -below[vertex].count(1))
    above = [int("".join("01"[below[a][b]] for b in reversed(order)), 2) for a in order]
    for lower, uppers in enumerate(above):
        unexplained = uppers
        while unexplained:
            upper = _lowest_bit(unexplained)
            if missing := above[upper] & ~uppers:
                third = lower if missing >> lower & 1 else _lowest_bit(missing)
                raise NotTransitive(order[lower], order[upper], order[third])
            yield order[lower], order[upper]
            unexplained &= ~(above[upper] | 1 << upper)


def tentative_ranks(hasse: Hasse) -> list[int]:
    """Number the vertices so that the edges of a spanning forest rise by one.

    Each component starts at 0. If the poset has a rank function, this is it.
    """
    ranks = [0] * hasse.size
    for component in hasse.components():
        found = {component[0]: 0}
        for vertex in component:
            for step, neighbours in ((1, hasse.up[vertex]), (-1, hasse.down[vertex])):
                for neighbour in neighbours:
                    found.setdefault(neighbour, found[vertex] + step)
        lowest = min(found.values())
        for vertex, rank in found.items():
            ranks[vertex] = rank - lowest
    return ranks


def unranked_edge(hasse: Hasse, ranks: list[int]) -> tuple[int, int] | None:
    """Return a cover along which the ranks do not rise by one."""
    return next(((a, b) for a, b in hasse.edges() if ranks[b] != ranks[a] + 1), None)


def ordinal_summands(hasse: Hasse) -> list[list[int]]:
    """Return the finest split into groups that each lie wholly below the next.

    Every linear extension lists the groups in turn. It can be cut where each maximal vertex of
    what came before is covered by all the minimal vertices of what is left, and by no other.
    """
    waiting = [len(lowers) for lowers in hasse.down]
    minimal = {vertex for vertex, count in enumerate(waiting) if not count}
    maximal: set[int] = set()
    crossing_edges = 0
    summands: list[list[int]] = []
    current: list[int] = []
    for vertex in hasse.order:
        current.append(vertex)
        minimal.remove(vertex)
        maximal.difference_update(hasse.down[vertex])
        maximal.add(vertex)
        crossing_edges += len(hasse.up[vertex]) - len(hasse.down[vertex])
        for upper in hasse.up[vertex]:
            waiting[upper] -= 1
            if not waiting[upper]:
                minimal.add(upper)
        may_cut = crossing_edges == len(maximal) * len(minimal)
        if may_cut and all(minimal == set(hasse.up[top]) for top in maximal):
            summands.append(current)
            current = []
    return summands
