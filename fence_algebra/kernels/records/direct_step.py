"""One bijection for every ``m``, on paths and on cycles. ``doc/bijections.rst`` proves it.

A *walk* has a value in ``1..m`` at each site, and the sign of a site says how the walk enters it:
weakly up for ``+``, weakly down for ``-``. On a path it enters site 0 from the value 1, and on a
cycle from the last site. Sites are in the order of the scan.

Each step takes the largest entry out of the permutation, and finds its site in the image.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...runtime.costs import addition_steps
from ...runtime.limits import require_work
from ...runtime.progress import Progress
from ..bijections import Log, Pair, Step
from ..posets.signs import negate


class _Piece(NamedTuple):
    """Some sites, by their numbers in the whole walk, with their signs and a list of entries.

    Where the signs have been changed, the entries are negated, which reverses their order.
    """

    sites: list[int]
    signs: str
    entries: list[int]
    cyclic: bool = False


def _require_work(size: int, m: int, log: Log) -> None:
    # The pieces have at most size**2 / 2 sites in all, and a log keeps their walks.
    memory = 0 if log is None else size**2 * (20 + m.bit_length() // 8)
    steps = 5 * size**2 * addition_steps(m.bit_length())
    require_work(f"a bijection on {size} elements", steps, memory)


def _before(walk: list[int], site: int, cyclic: bool) -> int:
    return walk[site - 1] if site or cyclic else 1


def _lift(walk: list[int], label: int, amount: int) -> None:
    walk[:] = [value + amount if value >= label else value for value in walk]


def _go_forward(walk: list[int], sites: Sequence[int], label: int, m: int) -> int | None:
    """Add 1 to the values from ``label`` up, and stop at the first ``m``, which a ``+`` enters."""
    for site in sites:
        if walk[site] == m:
            return site
        if walk[site] >= label:
            walk[site] += 1
    return None


def _go_back(walk: list[int], sites: Sequence[int], label: int) -> int | None:
    """Take 1 from the values above ``label``, and stop at the first that equals it."""
    for site in sites:
        if walk[site] == label:
            return site
        if walk[site] > label:
            walk[site] -= 1
    return None


def _find_record(walk: list[int], mark: int, m: int, cyclic: bool) -> tuple[int, int]:
    """Lift the walk in place from the mark on, and return the site and the label of the record."""
    label = _before(walk, mark, cyclic)
    lap = [*range(mark, len(walk)), *range(mark if cyclic else 0)]
    stop = _go_forward(walk, lap, label, m)
    if stop is None:
        # All further whole laps lift the same sites, so they are done at once.
        laps = m - max(walk)
        if not cyclic:
            lap = list(range(len(walk)))
        is_rising = not cyclic and walk[-1] > label
        _lift(walk, label + is_rising, laps)
        label += is_rising * (laps + 1)
        stop = _go_forward(walk, lap, label, m)
    assert stop is not None
    return stop, label


def _find_mark(walk: list[int], record: int, label: int, cyclic: bool) -> int:
    """Undo :func:`_find_record` in place, and return the mark."""
    lap = [*range(record - 1, -1, -1), *(range(len(walk) - 1, record - 1, -1) if cyclic else ())]
    stop = _go_back(walk, lap, label)
    if stop is None and (cyclic or label > 1):
        if not cyclic:
            lap = list(range(len(walk) - 1, -1, -1))
        if not cyclic and walk[-1] >= label:
            # The label falls with the high values, until it meets a low one or the first 1.
            low = max((value for value in walk if value < label), default=1)
            _lift(walk, label, low + 1 - label)
            label = low
        else:
            _lift(walk, label, label - min(value for value in walk if value >= label))
        stop = _go_back(walk, lap, label)
    return 0 if stop is None else (stop + 1) % len(walk)


def _turn(walk: list[int], m: int) -> list[int]:
    return [m + 1 - value for value in walk]


def _without(piece: _Piece, site: int, entries: list[int]) -> _Piece:
    sites, signs, _, cyclic = piece
    return _Piece(
        sites[:site] + sites[site + 1 :], signs[:site] + signs[site + 1 :], entries, cyclic
    )


def _cut(piece: _Piece, site: int, entries: list[int]) -> tuple[_Piece, _Piece]:
    """Return the paths before and after a record. The second is turned, so as to start from 1."""
    kept = 0 if piece.cyclic else site
    sites = piece.sites[site + 1 :] + piece.sites[kept:site]
    signs = piece.signs[site + 1 :] + piece.signs[kept:site]
    return (
        _Piece(piece.sites[:kept], piece.signs[:kept], entries[:kept]),
        _Piece(sites, negate(signs), [-entry for entry in entries[kept:]]),
    )


def to_records(
    signs: str, m: int, entries: Sequence[int], walk: Sequence[int], cyclic: bool, log: Log = None
) -> Pair:
    """Return a permutation and its labels, with 0 at each non-record, site by site."""
    size = len(signs)
    _require_work(size, m, log)
    values, labels = [0] * size, [0] * size
    waiting = [(_Piece(list(range(size)), signs, list(entries), cyclic), list(walk))]
    with Progress("bijection", size) as progress:
        for time in range(1, size + 1):
            piece, heights = waiting.pop()
            board = None if log is None else tuple(heights)
            largest = max(piece.entries)
            site = mark = piece.entries.index(largest)
            rest = piece.entries[:mark] + piece.entries[mark + 1 :]
            label = 0
            if piece.signs[mark] == "-" and heights[mark] == _before(heights, mark, piece.cyclic):
                parts = [(_without(piece, mark, rest), heights[:mark] + heights[mark + 1 :])]
            else:
                site, label = _find_record(heights, mark, m, piece.cyclic)
                first, second = _cut(piece, site, rest)
                kept = len(first.sites)
                later = _turn(heights[site + 1 :] + heights[kept:site], m)
                parts = [(second, later), (first, heights[:kept])]
            waiting += [part for part in parts if part[0].sites]
            place = piece.sites[site]
            values[place], labels[place] = abs(largest), label
            if log is not None:
                branch = "record" if label else "non-record"
                stage = "cycle" if piece.cyclic else "path"
                row = Step(stage, time, piece.signs[mark], abs(largest), branch, label or None)
                log.append(row._replace(position=size - place, board=board))
            progress.advance(1)
    return values, labels


def from_records(
    signs: str, m: int, values: Sequence[int], labels: Sequence[int], cyclic: bool
) -> Pair:
    """Invert :func:`to_records`, and return the entries and the walk."""
    size = len(signs)
    _require_work(size, m, None)
    # The permutation alone tells how each piece was cut.
    cuts: list[tuple[int, int, int, bool] | None] = []
    waiting = [_Piece(list(range(size)), signs, list(values), cyclic)]
    while waiting:
        piece = waiting.pop()
        if not piece.sites:
            cuts.append(None)
            continue
        largest = max(piece.entries)
        site = piece.entries.index(largest)
        label = labels[piece.sites[site]]
        cuts.append((site, largest, label, piece.cyclic))
        before, after = piece.entries[:site], piece.entries[site + 1 :]
        if not label:
            waiting.append(_without(piece, site, before + after))
        else:
            waiting += _cut(piece, site, after + before if piece.cyclic else before + after)[::-1]
    finished: list[Pair] = []
    with Progress("bijection", size) as progress:
        for cut in reversed(cuts):
            if cut is None:
                finished.append(([], []))
                continue
            site, largest, label, is_cycle = cut
            entries, walk = finished.pop()
            mark = site
            if not label:
                walk.insert(site, _before(walk, site, is_cycle))
            else:
                later_entries, later = finished.pop()
                entries += [-entry for entry in later_entries]
                later = _turn(later, m)
                split = len(later) - (site if is_cycle else 0)
                walk += [*later[split:], m, *later[:split]]
                mark = _find_mark(walk, site, label, is_cycle)
            entries.insert(mark, largest)
            finished.append((entries, walk))
            progress.advance(1)
    return finished.pop()
