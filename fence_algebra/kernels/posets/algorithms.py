"""The choice of an algorithm for counting on a poset.

:data:`ALGORITHMS` has a row for each. :func:`polynomial_by` runs the one that a user names.
Otherwise :func:`recognize` splits the poset into components and ordinal summands, and each part
gets a counter that reads the table:

- a fence or a circular fence takes a closed form if it has one, else the cheapest ``SIGNS`` row;
- a tree takes the ``TREE`` row, and a small poset its lattice of ideals;
- any other part takes, job by job, the cheapest ``SHAPE`` or ``SEARCH`` row, or the lattice.

With labels, :func:`recognize_labelled` reads the same table for each component.

A new algorithm is a kernel with its estimate, and a row.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from enum import Flag, IntEnum, auto
from itertools import accumulate, chain, groupby, pairwise
from math import prod
from operator import add, sub
from random import Random
from typing import Any, NamedTuple

from ...runtime.costs import addition_steps, integer_bytes, product_steps, quadratic_steps
from ...runtime.limits import Budget, require_work, within_limit
from ...runtime.progress import track
from ...runtime.settings import current
from ..arithmetic.packing import bytes_for, mean_bits, slot_bits, unpack
from .counter import MapCounter, Part, PosetCounter, strict_polynomial
from .elimination import as_narrow
from .fence_formulas import Method, by_cuts, closed_form
from .fences import CounterBySigns, CycleTransfer, PathTransfer
from .hasse import Hasse, ordinal_summands
from .ideals import (
    LatticeCounter,
    count_ideals_up_to,
    count_maps_within,
    least_ideals,
    most_ideals,
    weigh_ideals_within,
)
from .labelled import (
    Labelled,
    LabelledCycleTransfer,
    LabelledLattice,
    LabelledPathTransfer,
    Reciprocal,
    as_labelled_narrow,
    as_labelled_tree,
    as_tableaux,
)
from .shifted import as_shifted_shape
from .skew import as_skew_shape
from .sums import CompositeCounter, Join, UnionCounter, polynomial_of_union
from .trees import as_tree

# With so few elements and ideals, listing the ideals is faster than looking for a better way.
_LARGEST_LISTED = 24
_MOST_LISTED_IDEALS = 2**15
# Up to this m, the maps are also tried as ideals of the product with a chain.
_LARGEST_MERGED_ALPHABET = 4
# The estimate of a job that no algorithm can do.
_OUT_OF_REACH = 10**100


class Kind(IntEnum):
    """What an algorithm reads, and when it is considered."""

    # These two read the counter of a fence or a circular fence, and give a Method.
    CLOSED_FORM = auto()  # used whenever it applies
    SIGNS = auto()  # compared by their estimates
    # The others read a Hasse diagram, and give a counter.
    TREE = auto()  # does every job on a tree
    SHAPE = auto()  # recognises its posets in linear time
    SEARCH = auto()  # has to search for a plan, so it is left out of cheap jobs
    LATTICE = auto()  # does every job on any poset, and takes a disconnected one whole


class Job(Flag):
    """What a counter does besides the maps and the order polynomial, with the methods for it."""

    NONE = 0
    EXTENSIONS = auto()  # count_extensions, extension_steps
    IDEALS = auto()  # weigh_ideals, weighing_steps
    Q_MAPS = auto()  # weigh_maps, weighted_steps
    SPECTRUM = auto()  # spectrum, spectrum_steps; `prepare` also gets the vertex
    RANDOM_EXTENSION = auto()  # random_extension, drawing_steps; for a SHAPE also random_ideal
    RANDOM_MAP = auto()  # sample_directly, sampling_steps


class Algorithm(NamedTuple):
    """A row of the table. See :class:`Kind` for what ``prepare`` takes and gives.

    It gives ``None`` where the algorithm does not apply, and ``needs`` says where it does.
    ``jobs`` matters for ``SHAPE`` and ``SEARCH``. ``labelled`` takes the place of ``prepare`` on a
    diagram with both weak and strict covers; a row that reads signs finds the labels among them.
    """

    kind: Kind
    prepare: Callable[..., Any]
    needs: str
    jobs: Job = Job.NONE
    labelled: Callable[[Labelled], Any] = lambda poset: None

    @property
    def reads_signs(self) -> bool:
        """Whether it reads a counter with signs, and not a Hasse diagram."""
        return self.kind in (Kind.CLOSED_FORM, Kind.SIGNS)


def _by_transfer(fence: CounterBySigns) -> Method:
    return Method(fence.interpolation_steps(), fence.interpolated_polynomial)


ALGORITHMS = {
    "closed_form": Algorithm(Kind.CLOSED_FORM, closed_form, "chains, zigzags or crowns"),
    "transfer": Algorithm(Kind.SIGNS, _by_transfer, "fences or circular fences"),
    "cuts": Algorithm(Kind.SIGNS, by_cuts, "fences or circular fences"),
    "forest": Algorithm(
        Kind.TREE, as_tree, "a cover graph without cycles", labelled=as_labelled_tree
    ),
    "determinant": Algorithm(
        Kind.SHAPE,
        as_skew_shape,
        "the cells of a skew shape",
        Job.EXTENSIONS | Job.IDEALS | Job.RANDOM_EXTENSION,
        as_tableaux,
    ),
    "pfaffian": Algorithm(
        Kind.SHAPE, as_shifted_shape, "the cells of a shifted shape", Job.EXTENSIONS | Job.IDEALS
    ),
    "elimination": Algorithm(
        Kind.SEARCH,
        as_narrow,
        "a narrow cover graph",
        Job.EXTENSIONS | Job.IDEALS | Job.Q_MAPS | Job.SPECTRUM | Job.RANDOM_MAP,
        as_labelled_narrow,
    ),
    "ideals": Algorithm(Kind.LATTICE, LatticeCounter, "a poset", labelled=LabelledLattice),
}
_ROWS = {kind: [row for row in ALGORITHMS.values() if row.kind is kind] for kind in Kind}


def polynomial_by(algorithm: Algorithm, poset: PosetCounter | Hasse) -> Sequence[int] | None:
    """Return the scaled order polynomial by one algorithm, or ``None`` if it does not apply.

    The poset is given by its counter if the algorithm reads signs, else by its Hasse diagram.
    """
    if isinstance(poset, PosetCounter):
        parts = poset.counters if isinstance(poset, UnionCounter) else [poset]
        methods = [algorithm.prepare(part) for part in parts if isinstance(part, CounterBySigns)]
        if len(methods) < len(parts) or None in methods:
            return None
        sizes = [part.size for part in parts]
        return polynomial_of_union(sizes, map(_run, methods, sizes))
    if algorithm.kind is Kind.LATTICE:
        counter: MapCounter = algorithm.prepare(poset)
        return counter.interpolated_polynomial()
    if algorithm.kind is not Kind.TREE:
        # Refuse a huge poset before searching in it.
        require_work(f"the order polynomial of {poset.size} elements", quadratic_steps(poset.size))
    counters = [algorithm.prepare(poset.induced(vertices)) for vertices in poset.components()]
    if None in counters:
        return None
    return polynomial_of_union([c.size for c in counters], (c.polynomial for c in counters))


# Fences and circular fences


def _run(method: Method, size: int) -> list[int]:
    require_work(f"the order polynomial of {size} elements", method.steps)
    return method.run()


class _ChoiceBySigns(CounterBySigns):
    """A counter that finds its order polynomial by the best row of the table."""

    def _best_method(self) -> Method:
        for row in _ROWS[Kind.CLOSED_FORM]:
            method: Method | None = row.prepare(self)
            if method:
                return method
        best: Method | None = None
        for row in _ROWS[Kind.SIGNS]:
            method = row.prepare(self)
            if method and (best is None or method.steps <= best.steps):
                best = method
        assert best is not None  # The transfer matrices apply to every word.
        return best

    def polynomial_steps(self) -> int:
        return self._best_method().steps

    def _choose_polynomial(self) -> list[int]:
        return _run(self._best_method(), self.size)


class PathCounter(_ChoiceBySigns, PathTransfer):
    """The counter of a fence."""


class CycleCounter(_ChoiceBySigns, CycleTransfer):
    """The counter of a circular fence."""


# Other connected posets


class _Offer(NamedTuple):
    """A counter, and its estimate for the job at hand."""

    steps: int
    counter: Any


def _least_steps(offers: list[_Offer]) -> int:
    return min((offer.steps for offer in offers), default=_OUT_OF_REACH)


class GeneralCounter(PosetCounter):
    """A connected poset, on which each job goes to the row with the least estimate."""

    def __init__(self, hasse: Hasse) -> None:
        self._hasse = hasse
        self.size = hasse.size
        self.graded_height = hasse.graded_height
        self.lattice = LatticeCounter(hasse)
        self._prepared: dict[Algorithm, Any] = {}
        self._search_steps = 6000 * hasse.size
        # The ideals are at least this many, and exactly so many once they are counted.
        self._ideals = least_ideals(hasse)
        self._are_ideals_counted = False

    def _counter(self, row: Algorithm, vertex: int | None = None) -> Any:
        """Return a row's counter, or ``None`` if it does not apply or its search is refused."""
        if row.kind is Kind.SEARCH and not within_limit(self._search_steps):
            return None
        if vertex is not None:
            return row.prepare(self._hasse, vertex)
        if row not in self._prepared:
            self._prepared[row] = row.prepare(self._hasse)
        return self._prepared[row]

    def counters(self, kind: Kind, job: Job = Job.NONE, vertex: int | None = None) -> list[Any]:
        """Return the counters of the rows of one kind that apply here and do a job."""
        found = (self._counter(row, vertex) for row in _ROWS[kind] if job in row.jobs)
        return [counter for counter in found if counter is not None]

    @property
    def narrow(self) -> Any:
        """The counter by elimination, or ``None``."""
        return self._counter(ALGORITHMS["elimination"])

    def _lattice_offers(self, passes: int, most_steps: int | None) -> list[_Offer]:
        """Offer the lattice, unless counting its ideals shows that it costs over ``most_steps``."""
        each = self.lattice.steps_per_ideal(passes)
        most = None if most_steps is None else most_steps // each
        if not self._are_ideals_counted and (most is None or self._ideals <= most):
            if shapes := self.counters(Kind.SHAPE, Job.IDEALS):
                self._ideals, self._are_ideals_counted = shapes[0].weigh_ideals(0), True
            else:
                self._ideals, self._are_ideals_counted = count_ideals_up_to(self._hasse, most)
        if self._are_ideals_counted and (most is None or self._ideals <= most):
            return [_Offer(self._ideals * each, self.lattice)]
        return []

    def _offers(
        self, job: Job, estimate: Callable[[Any], int], passes: int, vertex: int | None = None
    ) -> list[_Offer]:
        """Return the offers for a job that would go ``passes`` times through the lattice."""
        offers = [_Offer(estimate(c), c) for c in self.counters(Kind.SHAPE, job, vertex)]
        # A job that costs no more than a few searches for an elimination order skips that.
        cheap = 8 * self._search_steps
        quick = offers + self._lattice_offers(passes, min(_least_steps(offers), cheap))
        if _least_steps(quick) <= cheap and within_limit(_least_steps(quick)):
            return quick
        offers += [_Offer(estimate(c), c) for c in self.counters(Kind.SEARCH, job, vertex)]
        # Count the ideals, up to the cost of the best other algorithm.
        limit = current().max_work
        bounds = [steps for steps, _ in offers] + ([] if limit is None else [limit])
        return offers + self._lattice_offers(passes, min(bounds, default=None))

    def _cheapest(self, task: str, offers: list[_Offer]) -> Any:
        """Return the cheapest counter, or refuse the task and say what makes it hard."""
        steps = _least_steps(offers)
        if not within_limit(steps):
            if not offers:
                # The count of the ideals stopped as soon as it passed the limit.
                over_limit = (current().max_work or 0) + 1
                steps = max(self._ideals * self.lattice.steps_per_ideal(1), over_limit)
            is_skew = self._counter(ALGORITHMS["determinant"]) is not None
            kind = "a skew shape" if is_skew else "a part that is no skew shape"
            if not is_skew and self._counter(ALGORITHMS["pfaffian"]) is not None:
                kind = "a shifted shape"
            width = "many" if self.narrow is None else self.narrow.plan.width
            require_work(
                f"{task} of {self.size} elements ({kind}, with 2^{self._ideals.bit_length() - 1} "
                f"or more lower ideals and a cover graph that needs tables in {width} elements at "
                "once)",
                steps,
            )
        return min(offers, key=lambda offer: offer.steps).counter

    def value_steps(self, m: int) -> int:
        return 0

    def count_maps(self, m: int, strict: bool = False) -> int:
        if m <= 0 or self.has_polynomial:
            return super().count_maps(m, strict)
        if strict and m <= max(self._hasse.heights):
            return 0
        if strict and self.graded_height is not None:
            return self.count_maps(m - self.graded_height)
        if m <= 2 and not strict:
            return self.weigh_ideals(0) if m == 2 else 1
        if not strict and (count := self._count_by_merging(m)) is not None:
            return count
        if m <= self._last_point() or self.direct_steps(m) <= self.polynomial_steps():
            return self.count_directly(m, strict)
        return self._values([m], strict)[0]

    def _count_by_merging(self, m: int) -> int | None:
        """Count the ideals of the product with a chain, or give up.

        That has no estimate, so it gets a small share of the steps of the best other algorithm.
        """
        if m > _LARGEST_MERGED_ALPHABET or self.counters(Kind.SHAPE):
            return None
        allowed = min(self.direct_steps(m), current().max_work or _OUT_OF_REACH) // 25
        return None if allowed < self._search_steps else count_maps_within(self._hasse, m, allowed)

    def _direct_offers(self, m: int) -> list[_Offer]:
        return self._offers(Job.NONE, lambda counter: counter.direct_steps(m), passes=m)

    def count_directly(self, m: int, strict: bool) -> int:
        counter: MapCounter = self._cheapest("counting the maps", self._direct_offers(m))
        return counter.count_directly(m, strict)

    def direct_steps(self, m: int) -> int:
        return _least_steps(self._direct_offers(m))

    def counts(self, last: int, strict: bool) -> list[int]:
        if strict and self.graded_height is not None:
            weak = self.counts(max(last - self.graded_height, 0), False)
            return [0] * (last + 1 - len(weak)) + weak
        if last <= (max(self._hasse.heights) if strict else _LARGEST_MERGED_ALPHABET):
            return [self.count_maps(m, strict) for m in range(last + 1)]
        if last < self._last_point() and not self.has_polynomial:
            return [0, *self.direct_counts(last, strict)]
        return self.evaluated_counts(last, strict)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        offers = self._offers(Job.NONE, lambda counter: counter.run_steps(last), passes=last)
        counter: MapCounter = self._cheapest("counting the maps", offers)
        return counter.direct_counts(last, strict)

    def _polynomial_offers(self) -> list[_Offer]:
        passes = self.size if self.graded_height is None else self._last_point()
        return self._offers(Job.NONE, lambda counter: counter.polynomial_steps(), passes)

    def polynomial_steps(self) -> int:
        return _least_steps(self._polynomial_offers())

    def _choose_polynomial(self) -> list[int]:
        return list(self._cheapest("the order polynomial", self._polynomial_offers()).polynomial)

    def weigh_ideals(self, shift: int) -> int:
        bits = shift * self.size // 2
        for counter in self.counters(Kind.SHAPE, Job.IDEALS):
            require_work(f"counting the ideals of {self.size} cells", counter.weighing_steps(bits))
            return int(counter.weigh_ideals(shift))
        # Merging partial ideals has no estimate. It gets as many steps as a search would take, and
        # then as many as the counter that the search finds.
        if (weight := weigh_ideals_within(self._hasse, shift, self._search_steps)) is not None:
            return weight
        for counter in self.counters(Kind.SEARCH, Job.IDEALS):
            if within_limit(steps := counter.weighing_steps(bits)):
                weight = weigh_ideals_within(self._hasse, shift, steps)
                return int(counter.weigh_ideals(shift)) if weight is None else weight
        return self.lattice.weigh_ideals(shift)

    def _map_weigher(self, m: int, width: int, runs: int = 1) -> Any:
        """Return the cheapest counter for ``runs`` jobs like that of :meth:`weigh_maps`."""
        bits = mean_bits(width, self.size * (m - 1))
        # A sweep on packed polynomials costs as much as several plain ones.
        passes = runs * m * (1 + addition_steps(bits) // 10)
        offers = self._offers(Job.Q_MAPS, lambda c: runs * c.weighted_steps(m, bits), passes)
        return self._cheapest("the q-order polynomial", offers)

    def weigh_maps(self, m: int, width: int) -> int:
        """Count the maps to ``0..m - 1`` by their sum, packed in slots of ``width`` bytes."""
        return int(self._map_weigher(m, width).weigh_maps(m, slot_bits(width)))

    def weigh_maps_up_to(self, last: int, width: int) -> list[int]:
        """Return :meth:`weigh_maps` for ``m = 1..last``."""
        # The cost grows at least like m**2, so the mean is at most about a third of the last.
        counter = self._map_weigher(last, width, runs=last // 3 + 1)
        sizes = track(range(2, last + 1), "q-order polynomials")
        return [1, *(int(counter.weigh_maps(m, slot_bits(width))) for m in sizes)]

    def count_extensions(self) -> int:
        if self.has_polynomial:
            return self.polynomial[-1]
        offers = self._offers(Job.EXTENSIONS, lambda counter: counter.extension_steps(), passes=1)
        return int(self._cheapest("counting the linear extensions", offers).count_extensions())

    def spectrum(self, vertex: int) -> list[int]:
        offers = self._offers(Job.SPECTRUM, lambda c: c.spectrum_steps(), passes=2, vertex=vertex)
        return list(self._cheapest("a spectrum", offers).spectrum(vertex))

    def random_extension(self, rng: Random) -> list[int]:
        offers = self._offers(Job.RANDOM_EXTENSION, lambda c: c.drawing_steps(), passes=1)
        return list(self._cheapest("drawing a linear extension", offers).random_extension(rng))

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        if m == 1:
            return [0] * self.size
        if m == 2 and (shapes := self.counters(Kind.SHAPE, Job.RANDOM_EXTENSION)):
            return list(shapes[0].random_ideal(rng))
        offers = self._offers(Job.RANDOM_MAP, lambda c: c.sampling_steps(m), passes=2 * m)
        return list(self._cheapest("drawing a map", offers).sample_directly(m, rng))


def counts_by_total(hasse: Hasse, m: int, count: int) -> list[int]:
    """Split the ``count`` maps to ``0..m - 1``, for ``m >= 1``, by the sum of their values."""
    width = bytes_for(count)
    length = hasse.size * (m - 1) + 1
    components = hasse.components()
    # A lower bound for the sums of packed polynomials, and the products of the components.
    bits = mean_bits(width, length)
    sums = hasse.size * m * addition_steps(bits) // len(components)
    products = (len(components) - 1) * product_steps(bits, bits // len(components))
    job = f"the q-order polynomial of {hasse.size} elements"
    by_descents = 4 * hasse.size * (most_descents(hasse) + 2) * length * addition_steps(8 * width)
    # A long shift costs more than its estimate, and the descents need only a small m.
    if m > 2 * hasse.size and by_descents < 6 * (sums + products):
        require_work(job, by_descents, memory=3 * length * integer_bytes(8 * width))
        rows = counts_by_descents(hasse, recognize(hasse).count_extensions())
        return _q_binomial_sum(rows, hasse.size, m)
    require_work(job, sums + products)
    weight = prod(GeneralCounter(hasse.induced(part)).weigh_maps(m, width) for part in components)
    return unpack(weight, width, length)


def _q_binomial_sum(rows: Sequence[Sequence[int]], size: int, m: int) -> list[int]:
    """Add up row ``d`` times the q-binomial coefficient of ``m + size - 1 - d`` over ``size``."""
    length = size * (m - 1) + 1
    total = [0] * length
    for d, row in enumerate(track(rows, "descents")):
        series = [*row, *[0] * (length - len(row))]
        for power in range(m - d, m - d + size):
            series[power:] = map(sub, series[power:], series[:-power])
        total = list(map(add, total, series))
    for power in range(1, size + 1):
        for start in range(power):
            total[start::power] = accumulate(total[start::power])
    return total


def most_descents(hasse: Hasse) -> int:
    """Return the most descents that a linear extension has, under a natural labelling."""
    return hasse.size - max(hasse.heights, default=-1) - 1


def counts_by_descents(hasse: Hasse, extensions: int) -> list[list[int]]:
    """Split the linear extensions by their number of descents, and then by their comajor index.

    Row ``d`` is the coefficient of ``t**d`` in ``(t; q)_(size + 1)`` times the sum over ``m`` of
    ``t**m`` times the q-order polynomial for ``m + 1`` values. The labelling is natural.
    """
    last = most_descents(hasse) + 1
    if last == 1:
        return [[1]]
    # Only the final counts have to fit in their slots.
    width = bytes_for(extensions)
    components = hasse.components()
    bits = mean_bits(width, hasse.size * last)
    sums = hasse.size * last * addition_steps(bits) * (3 + last // (3 * len(components)))
    products = last * (len(components) - 1) * product_steps(bits, bits // len(components))
    require_work(f"the q-order polynomial of {hasse.size} elements", sums + products)
    parts = (GeneralCounter(hasse.induced(p)).weigh_maps_up_to(last, width) for p in components)
    series = list(map(prod, zip(*parts)))
    for power in range(hasse.size + 1):
        for d in range(last - 1, 0, -1):
            series[d] -= series[d - 1] << power * slot_bits(width)
    return [unpack(row, width, hasse.size * d + 1) for d, row in enumerate(series)]


# Splitting a poset into parts


def _splitting_steps(hasse: Hasse) -> int:
    """Estimate looking for the components, the summands or the shape of one piece."""
    return 1000 * hasse.size + 20 * hasse.edge_count


def recognize(hasse: Hasse) -> UnionCounter:
    """Split a poset as far as that helps to count on it."""
    if hasse.size > _LARGEST_LISTED and hasse.edge_count > hasse.size:
        # Some part will have to be split, so refuse before the components are even found.
        require_work(f"splitting a poset of {hasse.size} elements", _splitting_steps(hasse))
    return _by_components(hasse, _decompose)


def recognize_components(hasse: Hasse) -> UnionCounter:
    """Split a poset into paths, cycles, trees and other components, in linear time."""
    return _by_components(hasse, LatticeCounter)


def _by_components(hasse: Hasse, otherwise: Callable[[Hasse], PosetCounter]) -> UnionCounter:
    return UnionCounter(
        _path_cycle_or_tree(hasse, vertices) or Part(vertices, otherwise(hasse.induced(vertices)))
        for vertices in hasse.components()
    )


def _path_cycle_or_tree(hasse: Hasse, vertices: list[int]) -> Part | None:
    """Return a component with its counter, or ``None`` if it is no path, cycle or tree."""
    degrees = [len(hasse.up[vertex]) + len(hasse.down[vertex]) for vertex in vertices]
    is_tree = sum(degrees) == 2 * (len(vertices) - 1)
    if max(degrees) > 2:
        (forest,) = _ROWS[Kind.TREE]
        return Part(vertices, forest.prepare(hasse.induced(vertices))) if is_tree else None
    walk = [min(zip(degrees, vertices))[1]]
    while len(walk) < len(vertices):
        walk.append(min(v for v in hasse.neighbours(walk[-1]) if v not in walk[-2:]))
    steps = pairwise(walk if is_tree else [*walk, walk[0]])
    signs = "".join("-" if b in hasse.up[a] else "+" for a, b in steps)
    return Part(walk, PathCounter(signs) if is_tree else CycleCounter(signs))


def _stacked_groups(hasse: Hasse) -> list[list[int]]:
    """Return the ordinal summands, with each run of single points as one chain."""
    groups: list[list[int]] = []
    for is_point, run in groupby(ordinal_summands(hasse), key=lambda summand: len(summand) == 1):
        summands = list(run)
        groups += [list(chain.from_iterable(summands))] if is_point else summands
    return groups


def _is_small(hasse: Hasse) -> bool:
    if hasse.size > _LARGEST_LISTED:
        return False
    return 1 << hasse.size <= _MOST_LISTED_IDEALS or most_ideals(hasse) <= _MOST_LISTED_IDEALS


def _split(hasse: Hasse) -> Part | tuple[bool, list[list[int]]]:
    """Return a whole diagram as one part, or whether it is an ordinal sum and its groups."""
    components = hasse.components()
    if len(components) > 1:
        return False, components
    if part := _path_cycle_or_tree(hasse, components[0]):
        return part
    everything = range(hasse.size)
    if _is_small(hasse):
        return Part(everything, LatticeCounter(hasse))
    general = GeneralCounter(hasse)
    # A shape that draws for itself stays whole: splitting off its least cell saves nothing.
    groups = [] if general.counters(Kind.SHAPE, Job.RANDOM_EXTENSION) else _stacked_groups(hasse)
    return (True, groups) if len(groups) > 1 else Part(everything, general)


def _decompose(hasse: Hasse) -> PosetCounter:
    """Return the counter of a component that is no path, cycle or tree."""
    if _is_small(hasse):
        return LatticeCounter(hasse)
    budget = Budget(f"splitting a poset of {hasse.size} elements")
    nodes: list[Join | Part] = []
    # Task k becomes node k. It joins groups of vertices, one above another or side by side.
    tasks = [(False, [list(range(hasse.size))])]
    for is_ordinal, groups in tasks:
        if len(groups) == 1:
            (vertices,) = groups
            piece = hasse.induced(vertices) if nodes else hasse
            budget.spend(_splitting_steps(piece))
            found = _split(piece)
            if isinstance(found, Part):
                nodes.append(Part([vertices[v] for v in found.vertices], found.counter))
                continue
            is_ordinal, inner_groups = found
            groups = [[vertices[v] for v in group] for group in inner_groups]
        nodes.append(Join(is_ordinal, len(tasks), len(tasks) + 1))
        half = len(groups) // 2
        tasks += [(is_ordinal, groups[:half]), (is_ordinal, groups[half:])]
    if isinstance(nodes[0], Part):
        return nodes[0].counter
    return CompositeCounter(nodes, hasse.graded_height)


# Labelled posets


class LabelledPathCounter(_ChoiceBySigns, LabelledPathTransfer):
    """The counter of a labelled fence."""


class LabelledCycleCounter(_ChoiceBySigns, LabelledCycleTransfer):
    """The counter of a labelled circular fence."""


class LabelledGeneralCounter(GeneralCounter):
    """A connected poset with weak and strict covers, to which no rule on heights applies."""

    def __init__(self, poset: Labelled) -> None:
        super().__init__(poset.hasse)
        self._poset = poset
        self.graded_height = None
        self.lattice = LabelledLattice(poset)

    def _counter(self, row: Algorithm, vertex: int | None = None) -> Any:
        if row.kind is Kind.SEARCH and not within_limit(self._search_steps):
            return None
        if row not in self._prepared:
            self._prepared[row] = row.labelled(self._poset)
        return self._prepared[row]

    def _cheapest(self, task: str, offers: list[_Offer]) -> Any:
        # Without an offer, the count of the ideals stopped as soon as it passed the limit.
        require_work(
            f"{task} of {self.size} labelled elements (a wide part with weak and strict covers, "
            f"and 2^{self._ideals.bit_length() - 1} or more lower ideals)",
            _least_steps(offers) if offers else (current().max_work or 0) + 1,
        )
        return min(offers, key=lambda offer: offer.steps).counter

    def count_maps(self, m: int, strict: bool = False) -> int:
        if m <= 0 or self.has_polynomial:
            return MapCounter.count_maps(self, m, strict)
        if m <= self._poset.most_covers(not strict):
            return 0
        if m <= self._last_point() or self.direct_steps(m) <= self.polynomial_steps():
            return self.count_directly(m, strict)
        return self._values([m], strict)[0]

    def counts(self, last: int, strict: bool) -> list[int]:
        if last < self._last_point() and not self.has_polynomial:
            return [0, *self.direct_counts(last, strict)]
        return self.evaluated_counts(last, strict)


def _labelled_fence(poset: Labelled) -> CounterBySigns | None:
    """Return the counter of a connected diagram, or ``None`` if it is no path or cycle."""
    part = _path_cycle_or_tree(poset.hasse, list(range(poset.hasse.size)))
    if part is None or not isinstance(plain := part.counter, CounterBySigns):
        return None
    walk = [*part.vertices, part.vertices[0]] if plain.cyclic else part.vertices
    fence = LabelledCycleCounter(plain.signs) if plain.cyclic else LabelledPathCounter(plain.signs)
    labels = poset.labels
    fence.label_signs = "".join("-" if labels[a] < labels[b] else "+" for a, b in pairwise(walk))
    return fence


def _labelled_component(poset: Labelled) -> PosetCounter:
    if not poset.has_cover(strict=True):
        return recognize(poset.hasse).counters[0]
    if not poset.has_cover(strict=False):
        return Reciprocal(recognize(poset.hasse).parts[0])
    (forest,) = _ROWS[Kind.TREE]
    counter: PosetCounter | None = _labelled_fence(poset) or forest.labelled(poset)
    if counter is not None:
        return counter
    return LabelledLattice(poset) if _is_small(poset.hasse) else LabelledGeneralCounter(poset)


def recognize_labelled(poset: Labelled) -> UnionCounter:
    """Return a counter whose maps are the (P, ω)-partitions."""
    return UnionCounter(
        Part(vertices, _labelled_component(poset.induced(vertices)))
        for vertices in poset.hasse.components()
    )


def labelled_polynomial_by(algorithm: Algorithm, poset: Labelled) -> Sequence[int] | None:
    """Return :func:`polynomial_by` for the (P, ω)-partitions."""
    size = poset.hasse.size
    require_work(f"the order polynomial of {size} elements", quadratic_steps(size))
    polynomials = []
    for part in map(poset.induced, poset.hasse.components()):
        if not part.has_cover(strict=True) or not part.has_cover(strict=False):
            plain = recognize_components(part.hasse) if algorithm.reads_signs else part.hasse
            found = polynomial_by(algorithm, plain)
            if found and part.has_cover(strict=True):
                found = strict_polynomial(found)
        elif algorithm.reads_signs:
            fence = _labelled_fence(part)
            found = None if fence is None else polynomial_by(algorithm, fence)
        else:
            counter = algorithm.labelled(part)
            found = None if counter is None else counter.polynomial
        if found is None:
            return None
        polynomials.append(found)
    return polynomial_of_union([len(found) - 1 for found in polynomials], polynomials)
