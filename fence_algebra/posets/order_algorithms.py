"""The values of ``algorithm=`` in ``order_polynomial``. Each gives ``n!`` times the polynomial."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ..errors import InputError, brief
from ..kernels.posets.algorithms import ALGORITHMS, polynomial_by


def _by_name(name: str, poset: Any) -> Sequence[int]:
    if name == "auto":
        return tuple(poset._counter.polynomial)
    row = ALGORITHMS[name]
    scaled = polynomial_by(row, poset._counter if row.reads_signs else poset._hasse)
    if scaled is None:
        raise InputError(
            f"algorithm {name!r} does not apply to {brief(poset)}: it needs {row.needs}"
        )
    return scaled


ORDER_ALGORITHMS: dict[str, Callable[[Any], Sequence[int]]] = {
    name: partial(_by_name, name) for name in ("auto", *ALGORITHMS)
}
