"""Order-preserving maps, counted by the sum of their values."""

from __future__ import annotations

from ...runtime.costs import posets as costs
from ...runtime.limits import require_work
from ..arithmetic.packing import bytes_for, slot_bits, unpack
from .counters.routes import Offer, Routes, offer
from .hasse import Hasse


def _weigh_component(hasse: Hasse, m: int, width: int) -> int:
    routes = Routes(hasse)
    bits = costs.mean_packed_bits(width, hasse.size * (m - 1))

    def of_narrow() -> list[Offer]:
        return offer(routes.narrow, lambda route: route.weighted_steps(m, bits))

    offers = routes.offers(costs.weighted_sweeps(m, bits), [], of_narrow)
    weight: int = routes.choose("the q-order polynomial", offers).weigh_maps(m, slot_bits(width))
    return weight


def counts_by_total(hasse: Hasse, m: int, count: int) -> list[int]:
    """Split the ``count`` maps to ``0..m - 1``, for ``m >= 1``, by the sum of their values."""
    width = bytes_for(count)
    length = hasse.size * (m - 1) + 1
    components = hasse.components()
    steps = costs.weighted_maps(
        hasse.size, len(components), m, costs.mean_packed_bits(width, length)
    )
    require_work(f"the q-order polynomial of {hasse.size} elements", steps)
    weight = 1
    for vertices in components:
        weight *= _weigh_component(hasse.induced(vertices), m, width)
    return unpack(weight, width, length)
