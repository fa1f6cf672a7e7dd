"""The three routes for a connected poset, and the choice among them by estimate."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from ....runtime.costs import general_posets as costs
from ....runtime.limits import require_work, within_limit
from ....runtime.settings import current
from ..elimination_plans import find_plan
from ..hasse import Hasse
from ..ideals import count_ideals_up_to, least_ideals
from ..skew import recognize_skew
from .lattice import LatticeCounter
from .narrow import NarrowCounter
from .skew import SkewCounter

Route = TypeVar("Route", SkewCounter, NarrowCounter)


class Offer(NamedTuple):
    """A route, and the estimated steps of the job at hand on it."""

    steps: int
    route: Any


def offer(route: Route | None, estimate: Callable[[Route], int]) -> list[Offer]:
    """Return the offer of a route, or none if the poset lacks the route."""
    return [] if route is None else [Offer(estimate(route), route)]


def least_steps(offers: list[Offer]) -> int:
    """Return the estimate of the best offer."""
    return min((steps for steps, _ in offers), default=costs.OUT_OF_REACH)


class Routes:
    """A determinant, an elimination and the lattice of ideals, each prepared only when needed."""

    def __init__(self, hasse: Hasse) -> None:
        self._hasse = hasse
        self.lattice = LatticeCounter(hasse)
        # The ideals are at least this many, and exactly so many once they are counted.
        self._ideals = least_ideals(hasse)
        self._are_ideals_counted = False

    @cached_property
    def skew(self) -> SkewCounter | None:
        """The route by determinants, if this is a skew shape."""
        shape = recognize_skew(self._hasse)
        return None if shape is None else SkewCounter(shape, self._hasse)

    def _may_plan(self) -> bool:
        return within_limit(costs.elimination_planning(self._hasse.size))

    def narrow_ending_at(self, last: int | None) -> NarrowCounter | None:
        """Return the route by elimination that takes this vertex last."""
        plan = find_plan(self._hasse, last) if self._may_plan() else None
        return None if plan is None else NarrowCounter(plan, self._hasse.graded_height)

    @cached_property
    def _narrow(self) -> NarrowCounter | None:
        return self.narrow_ending_at(None)

    @property
    def narrow(self) -> NarrowCounter | None:
        """The route by elimination, unless its tables are far too wide or its plan too dear."""
        return self._narrow if self._may_plan() else None

    def has_ideals_within(self, most: int | None) -> bool:
        """Return whether there are at most so many ideals. Counting stops beyond that."""
        if not self._are_ideals_counted and (most is None or self._ideals <= most):
            if self.skew is None:
                self._ideals, self._are_ideals_counted = count_ideals_up_to(self._hasse, most)
            else:
                self._ideals = self.skew.weigh_ideals(0)
                self._are_ideals_counted = True
        return self._are_ideals_counted and (most is None or self._ideals <= most)

    def _lattice_offer(self, sweeps: int, most_steps: int | None) -> list[Offer]:
        each = self.lattice.steps_per_ideal(sweeps)
        if self.has_ideals_within(None if most_steps is None else most_steps // each):
            return [Offer(self._ideals * each, self.lattice)]
        return []

    def offers(
        self, sweeps: int, of_skew: list[Offer], of_narrow: Callable[[], list[Offer]]
    ) -> list[Offer]:
        """Return the offers for a job that would go ``sweeps`` times through the lattice."""
        # Planning an elimination must not be a large part of what another route costs in all.
        cheap = costs.elimination_planning(self._hasse.size) * costs.PLANS_PER_JOB
        quick = of_skew + self._lattice_offer(sweeps, min(least_steps(of_skew), cheap))
        if least_steps(quick) <= cheap and within_limit(least_steps(quick)):
            return quick
        found = of_skew + of_narrow()
        limit = current().max_work
        bounds = [steps for steps, _ in found] + ([] if limit is None else [limit])
        return found + self._lattice_offer(sweeps, min(bounds, default=None))

    def offers_of_all(self, sweeps: int, estimate: Callable[[Any], int]) -> list[Offer]:
        """Return the offers for a job that every route can do."""
        return self.offers(sweeps, offer(self.skew, estimate), lambda: offer(self.narrow, estimate))

    def choose(self, job: str, offers: list[Offer]) -> Any:
        """Return the cheapest route, or refuse the job and say what makes it hard."""
        steps = least_steps(offers)
        if not within_limit(steps):
            # The count of the ideals stopped as soon as it passed the limit.
            over_limit = (current().max_work or 0) + 1
            listing = max(self._ideals * self.lattice.steps_per_ideal(1), over_limit)
            require_work(f"{job} {self._difficulty()}", steps if offers else listing)
        return min(offers, key=lambda found: found.steps).route

    def _difficulty(self) -> str:
        kind = "a skew shape" if self.skew else "a part that is no skew shape"
        width = "many" if self.narrow is None else self.narrow.plan.width
        return (
            f"of {self._hasse.size} elements ({kind}, with 2^{self._ideals.bit_length() - 1} or "
            f"more lower ideals and a cover graph that needs tables in {width} elements at once)"
        )
