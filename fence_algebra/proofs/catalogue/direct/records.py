"""Words, permutations and their records. Positions count from 1."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise, permutations, product

Permutation = tuple[int, ...]
Records = tuple[int, ...]
RecordRule = Callable[[Permutation], Records]


def sign_words(length: int) -> Iterator[str]:
    """Yield the words of this length, with ``+`` before ``-``."""
    return map("".join, product("+-", repeat=length))


def negated(signs: str) -> str:
    """Return the word with every sign reversed."""
    return "".join("-" if sign == "+" else "+" for sign in signs)


def symmetric_group(size: int) -> Iterator[Permutation]:
    """Yield the permutations of ``1..size`` in lexicographic order."""
    return permutations(range(1, size + 1))


def inverse(pi: Permutation) -> Permutation:
    """Return the places of the values ``1, 2, ...``."""
    return tuple(pi.index(value) + 1 for value in range(1, len(pi) + 1))


def descents(pi: Permutation) -> list[int]:
    """Return the places after which the values fall."""
    return [place for place, (a, b) in enumerate(pairwise(pi), 1) if a > b]


def record_sets(size: int) -> Iterator[Records]:
    """Yield the subsets of ``1..size`` that contain ``size``, each in increasing order."""
    for mask in range(1 << (size - 1)):
        yield (*(i for i in range(1, size) if mask >> (i - 1) & 1), size)


def record_times(scan_word: str, threshold: int, values: Sequence[int]) -> list[int]:
    """Return the times at which a scan of these values finds a record (Definition 5.1)."""
    times = []
    for time, (sign, value) in enumerate(zip(scan_word, values), 1):
        if (value > threshold) == (sign == "+"):
            times.append(time)
            threshold = value
    return times


def path_records(signs: str, pi: Permutation) -> Records:
    """Return the greedy record sequence of Definition 2.2."""
    chain = [len(pi)]
    while True:
        last = chain[-1]
        admissible = [
            i for i in range(1, last) if (pi[i - 1] > pi[last - 1]) == (signs[i - 1] == "+")
        ]
        if not admissible:
            return tuple(chain)
        chain.append(max(admissible))


def plus_positions(signs: str) -> list[int]:
    """Return the positions that may be the root of a cycle."""
    return [i for i, sign in enumerate(signs, 1) if sign == "+"]


def positions_after(root: int, size: int) -> list[int]:
    """Return the other positions of a cycle, going leftward from the root."""
    return [*range(root - 1, 0, -1), *range(size, root, -1)]


def cyclic_records(signs: str, pi: Permutation) -> Records:
    """Return the records of Definition 4.2, in scan order."""
    root = max(plus_positions(signs), key=lambda i: pi[i - 1])
    found = [root]
    for i in positions_after(root, len(pi)):
        if (pi[i - 1] > pi[found[-1] - 1]) == (signs[i - 1] == "+"):
            found.append(i)
    return tuple(found)


def directions(signs: str, records: Records) -> tuple[int, int]:
    """Count the records after the first at ``+`` and at ``-``."""
    counts = Counter(signs[i - 1] for i in records[1:])
    return counts["+"], counts["-"]


def grouped_by(rule: RecordRule, size: int) -> dict[Records, list[Permutation]]:
    """Return the permutations, grouped by the records that a rule finds."""
    groups = defaultdict(list)
    for pi in symmetric_group(size):
        groups[rule(pi)].append(pi)
    return dict(groups)


# The cases of one word follow each other.
@lru_cache(maxsize=16)
def _last_values(signs: str) -> Counter[tuple[Records, int]]:
    return Counter((path_records(signs, pi), pi[-1]) for pi in symmetric_group(len(signs) + 1))


def fibre_by_last_value(signs: str, record_set: Records) -> tuple[int, ...]:
    """Count the permutations with this increasing record set, by their last value."""
    counts = _last_values(signs)
    return tuple(counts[record_set[::-1], k] for k in range(1, len(signs) + 2))
