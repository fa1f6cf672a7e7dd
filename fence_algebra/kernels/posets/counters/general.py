"""A connected poset of no simple kind: each job takes the cheapest of three routes."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from ....runtime.costs import general_posets as costs
from ....runtime.limits import require_work, within_limit
from ....runtime.settings import current
from ..hasse import Hasse
from ..ideals import count_maps_within, weigh_ideals, weigh_ideals_within
from .base import PosetCounter
from .lattice import LatticeCounter
from .maps import MapCounter
from .narrow import NarrowCounter
from .routes import Offer, Routes, least_steps, offer
from .skew import SkewCounter


class GeneralCounter(PosetCounter):
    """Hands each job to a determinant, an elimination or the lattice of ideals."""

    def __init__(self, hasse: Hasse) -> None:
        self._hasse = hasse
        self.size = hasse.size
        self.graded_height = hasse.graded_height
        self.routes = Routes(hasse)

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
        """Try a route whose cost shows only on the way, if the others are dear and m is small."""
        if m > costs.LARGEST_MERGED_ALPHABET or self.routes.skew:
            return None
        steps = min(self.direct_steps(m), current().max_work or costs.OUT_OF_REACH)
        allowed = steps // costs.SHARE_OF_AN_ATTEMPT
        if allowed < costs.elimination_planning(self.size):
            return None
        return count_maps_within(self._hasse, m, allowed)

    def _direct_offers(self, m: int) -> list[Offer]:
        return self.routes.offers_of_all(m, lambda route: route.direct_steps(m))

    def count_directly(self, m: int, strict: bool) -> int:
        route: MapCounter = self.routes.choose("counting the maps", self._direct_offers(m))
        return route.count_directly(m, strict)

    def direct_steps(self, m: int) -> int:
        return least_steps(self._direct_offers(m))

    def counts(self, last: int, strict: bool) -> list[int]:
        if strict and self.graded_height is not None:
            weak = self.counts(max(last - self.graded_height, 0), False)
            return [0] * (last + 1 - len(weak)) + weak
        if last <= (max(self._hasse.heights) if strict else costs.LARGEST_MERGED_ALPHABET):
            return [self.count_maps(m, strict) for m in range(last + 1)]
        if last < self._last_point() and not self.has_polynomial:
            return [0, *self.direct_counts(last, strict)]
        return self.evaluated_counts(last, strict)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        offers = self.routes.offers_of_all(last, lambda route: route.run_steps(last))
        route: MapCounter = self.routes.choose("counting the maps", offers)
        return route.direct_counts(last, strict)

    def _polynomial_offers(self) -> list[Offer]:
        sweeps = self.size if self.graded_height is None else self._last_point()
        return self.routes.offers_of_all(sweeps, lambda route: route.polynomial_steps())

    def polynomial_steps(self) -> int:
        return least_steps(self._polynomial_offers())

    def _choose_polynomial(self) -> list[int]:
        route: MapCounter = self.routes.choose("the order polynomial", self._polynomial_offers())
        return list(route.polynomial)

    def weigh_ideals(self, shift: int) -> int:
        bits = shift * self.size // 2
        if skew := self.routes.skew:
            require_work(f"counting the ideals of {self.size} cells", skew.weighing_steps(bits))
            return skew.weigh_ideals(shift)
        # The cost of merging partial ideals shows only on the way, so it gets as many steps as
        # the other route would take.
        planning = costs.elimination_planning(self.size)
        if (weight := weigh_ideals_within(self._hasse, shift, planning)) is not None:
            return weight
        narrow = self.routes.narrow
        if narrow is None or not within_limit(narrow.weighing_steps(bits)):
            return weigh_ideals(self._hasse, shift)
        weight = weigh_ideals_within(self._hasse, shift, narrow.weighing_steps(bits))
        return narrow.weigh_ideals(shift) if weight is None else weight

    def count_extensions(self) -> int:
        if self.has_polynomial:
            return self.polynomial[-1]
        offers = self.routes.offers_of_all(1, lambda route: route.extension_steps())
        count: int = self.routes.choose("counting the linear extensions", offers).count_extensions()
        return count

    def spectrum(self, vertex: int) -> list[int]:
        def of_narrow() -> list[Offer]:
            narrow = self.routes.narrow_ending_at(vertex)
            return offer(narrow, lambda route: route.run_steps(self.size))

        offers = self.routes.offers(2, [], of_narrow)
        route: NarrowCounter | LatticeCounter = self.routes.choose("a spectrum", offers)
        return route.last_spectrum() if isinstance(route, NarrowCounter) else route.spectrum(vertex)

    def random_extension(self, rng: Random) -> list[int]:
        offers = self.routes.offers(1, offer(self.routes.skew, SkewCounter.drawing_steps), list)
        route = self.routes.choose("drawing a linear extension", offers)
        extension: list[int] = route.random_extension(rng)
        return extension

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        if m == 1:
            return [0] * self.size
        if m == 2 and self.routes.skew is not None:
            return self.routes.skew.random_ideal(rng)

        def of_narrow() -> list[Offer]:
            return offer(self.routes.narrow, lambda route: route.sampling_steps(m))

        route = self.routes.choose("drawing a map", self.routes.offers(2 * m, [], of_narrow))
        values: list[int] = route.sample_directly(m, rng)
        return values
