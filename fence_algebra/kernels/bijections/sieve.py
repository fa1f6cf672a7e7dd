"""The Garsia-Milne involution principle for alphabets larger than the fence (Corollary 6.7)."""

from __future__ import annotations

from bisect import insort
from collections.abc import Callable, Sequence
from operator import mul

from ...runtime.costs import bijections as costs
from ...runtime.limits import require_work
from ...runtime.progress import Progress
from ..arithmetic.polynomials import binomial_row, forward_differences
from ..posets.counters import PathCounter
from .steps import Log, Step
from .windows import Pair, from_records, to_records

Direct = Callable[[str, int, Sequence[int], Sequence[int]], Pair]

_JOB = "the walk of the involution principle"


def _mean_length(scan_word: str, labels: int) -> int:
    """Estimate the mean number of crossings in a walk with this many labels.

    A walk visits pairs of a subset of the labels and a map into that subset. No two walks share a
    pair, so divide the number of pairs by the number of maps that use every label.
    """
    # Reversing the signs of a fence does not change its numbers of maps.
    fence = PathCounter(scan_word)
    require_work(_JOB, costs.mean_walk_length_steps(labels, fence.direct_steps(labels)))
    counts = [fence.count_maps(m) for m in range(labels + 1)]
    return int(sum(map(mul, binomial_row(labels), counts)) // forward_differences(counts)[-1])


def walk(
    scan_word: str, start: tuple[Sequence[int], Sequence[int]], forward: bool, log: Log
) -> Pair:
    """Apply the direct map and its inverse in turn, until the result uses every given label.

    An object is a permutation with a list of labels, in which 0 stands for no label. A crossing is
    one direct map, on the current alphabet renumbered from 1. After each crossing, the least label
    that the object misses enters or leaves the alphabet.

    With ``forward`` the walk starts from an order-preserving map, and otherwise from records.
    """
    maps: tuple[Direct, Direct] = (
        (to_records, from_records) if forward else (from_records, to_records)
    )
    permutation, labels = start
    everything = sorted(set(labels) - {0})
    alphabet = list(everything)
    size = len(labels)
    crossings_before_judging = costs.crossings_before_judging(size)
    crossings = 0
    with Progress("involution principle") as progress:
        while True:
            memory = 0 if log is None else costs.walk_log_bytes(crossings)
            require_work(_JOB, costs.walk_steps(size, crossings + 1), memory)
            if crossings == crossings_before_judging:
                mean = _mean_length(scan_word, len(everything))
                require_work(_JOB, costs.lucky_walk_steps(size, mean))
            names = [0, *alphabet]
            ranks = {name: rank for rank, name in enumerate(names)}
            direct = maps[crossings % 2]
            permutation, ranked = direct(
                scan_word, len(alphabet), permutation, [ranks[a] for a in labels]
            )
            labels = [names[rank] for rank in ranked]
            crossings += 1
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
