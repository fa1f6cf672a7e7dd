"""A connected poset of no simple kind: each job takes the cheapest of three routes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from random import Random
from typing import Any

from ....runtime.costs import general_posets as costs
from ....runtime.limits import require_work, within_limit
from ....runtime.settings import current
from ..elimination_plans import WIDEST_TABLE, find_plan
from ..hasse import Hasse
from ..ideals import count_ideals_up_to, least_ideals, weigh_ideals
from ..skew import recognize_skew
from .base import PosetCounter
from .lattice import LatticeCounter
from .maps import MapCounter
from .narrow import NarrowCounter
from .skew import SkewCounter

# A route, and the estimated steps of the job at hand on it.
Offer = tuple[Any, int]


class GeneralCounter(PosetCounter):
    """Chooses among a determinant, elimination and the lattice of ideals, without listing it."""

    def __init__(self, hasse: Hasse) -> None:
        self._hasse = hasse
        self.size = hasse.size
        self._lattice = LatticeCounter(hasse)
        # The ideals are at least this many, and exactly so many once that is known.
        self._ideals = least_ideals(hasse)
        self._are_ideals_counted = False

    @cached_property
    def skew(self) -> SkewCounter | None:
        """The route by determinants, if this is a skew shape."""
        shape = recognize_skew(self._hasse)
        return None if shape is None else SkewCounter(shape, self._hasse.graded_height)

    def narrow_ending_at(self, last: int | None) -> NarrowCounter | None:
        """Return the route by elimination that takes this vertex last."""
        plan = find_plan(self._hasse, last)
        return None if plan is None else NarrowCounter(plan, self._hasse.graded_height)

    @cached_property
    def narrow(self) -> NarrowCounter | None:
        """The route by elimination, unless its tables are far too wide."""
        return self.narrow_ending_at(None)

    def _count_ideals(self, most: int | None, may_plan: bool) -> bool:
        """Find the number of ideals unless it is above ``most``, and return whether it is known."""
        if self._are_ideals_counted or (most is not None and self._ideals > most):
            return self._are_ideals_counted
        route: MapCounter | None = self.skew or (self.narrow if may_plan else None)
        if route is not None and (most is None or route.weighing_steps(0) <= most * self.size):
            self._ideals, self._are_ideals_counted = route.weigh_ideals(0), True
        else:
            self._ideals, self._are_ideals_counted = count_ideals_up_to(self._hasse, most)
        return self._are_ideals_counted

    def _offers(
        self, sweeps: int, by_skew: Any, by_narrow: Callable[[], Offer | None]
    ) -> list[Offer]:
        """Return the routes for a job that goes ``sweeps`` times through a lattice of ideals."""
        offers = [] if by_skew is None or self.skew is None else [(self.skew, by_skew(self.skew))]
        each = self._lattice.steps_per_ideal(sweeps)

        def lattice_within(steps: int | None, may_plan: bool) -> list[Offer]:
            is_known = self._count_ideals(None if steps is None else steps // each, may_plan)
            return [(self._lattice, self._ideals * each)] if is_known else []

        # A job that is cheaper than planning an elimination is not worth a plan.
        planning = costs.elimination_planning(self.size)
        least = min((steps for _, steps in offers), default=planning)
        quick = [*offers, *lattice_within(min(least, planning), may_plan=False)]
        if any(steps <= planning for _, steps in quick):
            return quick
        offers += filter(None, [by_narrow()])
        bounds = [steps for _, steps in offers] + [current().max_work]
        least_bound = min((steps for steps in bounds if steps is not None), default=None)
        return offers + lattice_within(least_bound, may_plan=True)

    def _offers_of_all(self, sweeps: int, steps: Callable[[Any], int]) -> list[Offer]:
        return self._offers(
            sweeps, steps, lambda: self.narrow and (self.narrow, steps(self.narrow))
        )

    def _least_steps(self, offers: list[Offer]) -> int:
        return min((steps for _, steps in offers), default=costs.OUT_OF_REACH)

    def _choose(self, job: str, offers: list[Offer]) -> Any:
        """Return the cheapest route, or refuse the job and say what makes it hard."""
        steps = self._least_steps(offers)
        if not within_limit(steps):
            listing = self._ideals * self._lattice.steps_per_ideal(1)
            estimate = steps if offers else max(listing, (current().max_work or 0) + 1)
            require_work(f"{job} {self._difficulty()}", estimate)
        return min(offers, key=lambda offer: offer[1])[0]

    def _difficulty(self) -> str:
        kind = "a skew shape" if self.skew else "a part that is no skew shape"
        width = f"over {WIDEST_TABLE}" if self.narrow is None else self.narrow.plan.width
        return (
            f"of {self.size} elements ({kind}, with 2^{self._ideals.bit_length() - 1} or more "
            f"lower ideals and a cover graph that needs tables in {width} elements at once)"
        )

    def _direct_offers(self, m: int) -> list[Offer]:
        return self._offers_of_all(m, lambda route: route.direct_steps(m))

    def _is_trivial(self, m: int, strict: bool) -> bool:
        return m <= max(self._hasse.heights) if strict else m == 1

    def value_steps(self, m: int) -> int:
        return 0

    def count_maps(self, m: int, strict: bool = False) -> int:
        if m > 0 and self._is_trivial(m, strict):
            return int(not strict)
        if m == 2 and not strict:
            return self.weigh_ideals(0)
        if 0 < m <= self.size // 2 and not self.has_polynomial:
            return self.count_directly(m, strict)
        return super().count_maps(m, strict)

    def count_directly(self, m: int, strict: bool) -> int:
        count: int = self._choose("counting the maps", self._direct_offers(m)).count_directly(
            m, strict
        )
        return count

    def direct_steps(self, m: int) -> int:
        return self._least_steps(self._direct_offers(m))

    def counts(self, last: int, strict: bool) -> list[int]:
        if last <= 2:
            return [self.count_maps(m, strict) for m in range(last + 1)]
        if last < self.size // 2 and not self.has_polynomial:
            return [0, *self.direct_counts(last, strict)]
        return self.evaluated_counts(last, strict)

    def direct_counts(self, last: int, strict: bool) -> Iterator[int]:
        offers = self._offers_of_all(last, lambda route: route.run_steps(last))
        route: MapCounter = self._choose("counting the maps", offers)
        return route.direct_counts(last, strict)

    def _polynomial_offers(self) -> list[Offer]:
        return self._offers_of_all(self.size, lambda route: route.polynomial_steps())

    def polynomial_steps(self) -> int:
        return self._least_steps(self._polynomial_offers())

    def _choose_polynomial(self) -> list[int]:
        return list(self._choose("the order polynomial", self._polynomial_offers()).polynomial)

    def weigh_ideals(self, shift: int) -> int:
        """Use a shape or a narrow plan if there is one, and otherwise merge partial ideals."""
        if not shift and self._are_ideals_counted:
            return self._ideals
        bits = shift * self.size // 2
        route: MapCounter | None = self.skew
        if route is None and not self._count_ideals(costs.FEW_IDEALS, may_plan=False):
            route = self.narrow
        if route is None or not within_limit(route.weighing_steps(bits)):
            return weigh_ideals(self._hasse, shift)
        return route.weigh_ideals(shift)

    def count_extensions(self) -> int:
        if self.has_polynomial:
            return self.polynomial[-1]
        offers = self._offers_of_all(1, lambda route: route.extension_steps())
        count: int = self._choose("counting the linear extensions", offers).count_extensions()
        return count

    def spectrum(self, vertex: int) -> list[int]:
        def by_elimination() -> Offer | None:
            route = self.narrow_ending_at(vertex)
            return route and (route, route.run_steps(self.size))

        route = self._choose("a spectrum", self._offers(2, None, by_elimination))
        counts: list[int] = (
            route.spectrum(vertex) if route is self._lattice else route.last_spectrum()
        )
        return counts

    def random_extension(self, rng: Random) -> list[int]:
        offers = self._offers(1, SkewCounter.drawing_steps, lambda: None)
        extension: list[int] = self._choose("drawing a linear extension", offers).random_extension(
            rng
        )
        return extension

    def sample_directly(self, m: int, rng: Random) -> list[int]:
        if m == 1:
            return [0] * self.size
        if m == 2 and self.skew is not None:
            return self.skew.random_ideal(rng)
        offers = self._offers(
            2 * m, None, lambda: self.narrow and (self.narrow, self.narrow.sampling_steps(m))
        )
        values: list[int] = self._choose("drawing a map", offers).sample_directly(m, rng)
        return values
