"""The Garsia-Milne involution principle for alphabets larger than the fence (Corollary 6.7)."""

from __future__ import annotations

from bisect import insort
from collections.abc import Callable, Sequence
from operator import mul

from ...runtime.limits import require_work
from ...runtime.progress import Progress
from ..arithmetic.polynomials import binomial_row, forward_differences
from ..posets.counters import PathCounter
from .steps import Log, Step
from .windows import Pair, from_records, to_records

Direct = Callable[[str, int, Sequence[int], Sequence[int]], Pair]

_JOB = "the walk of the involution principle"
# A walk that is still going after this much work is judged by the mean length of such walks.
_PATIENCE = 2 * 10**7


def map_steps(size: int) -> int:
    """Estimate the cost of one direct bijection."""
    return 500 + size * (100 + size // 2)


def _mean_length(word: str, labels: int) -> int:
    """Return the size of a signed set over that of its fixed points."""
    fence = PathCounter(word)
    require_work(_JOB, labels * fence.direct_steps(labels))
    counts = [fence.count_maps(m) for m in range(labels + 1)]
    return int(sum(map(mul, binomial_row(labels), counts)) // forward_differences(counts)[-1])


def walk(word: str, start: tuple[Sequence[int], Sequence[int]], forward: bool, log: Log) -> Pair:
    """Cross to the other side, and back, until an object there uses every label.

    An object is a permutation with a list of labels, in which 0 stands for no label. After
    each crossing, the least label that the object misses enters or leaves the alphabet.
    """
    maps: tuple[Direct, Direct] = (
        (to_records, from_records) if forward else (from_records, to_records)
    )
    permutation, labels = start
    everything = sorted(set(labels) - {0})
    alphabet, cost, crossings = list(everything), map_steps(len(labels)), 0
    with Progress("involution principle") as progress:
        while True:
            require_work(_JOB, (crossings + 1) * cost, 0 if log is None else 500 * crossings)
            if crossings == _PATIENCE // cost + 1:
                # Allow for a walk that is a hundred times shorter than the mean.
                require_work(_JOB, _mean_length(word, len(everything)) * cost // 100)
            names = [0, *alphabet]
            ranks = {name: rank for rank, name in enumerate(names)}
            direct = maps[crossings % 2]
            permutation, ranked = direct(
                word, len(alphabet), permutation, [ranks[a] for a in labels]
            )
            labels, crossings = [names[rank] for rank in ranked], crossings + 1
            used = set(labels)
            missing = next((label for label in everything if label not in used), None)
            if log is not None:
                side = "to records" if direct is to_records else "to maps"
                log.append(
                    Step("sieve", crossings, branch=side, label=missing, board=tuple(alphabet))
                )
            if missing is None:
                return permutation, labels
            if missing in ranks:
                alphabet.remove(missing)
            else:
                insort(alphabet, missing)
            progress.advance()
