"""The statements of P. C. Huang's paper as claims, found by name, label or number."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches

from ...errors import InputError, brief
from ..statement import Claim
from . import bijective, cycles, finite, paths, record_sets, refinements

_SECTIONS = (paths, cycles, finite, bijective, refinements, record_sets)
CATALOGUE: dict[str, Claim] = {
    entry.name: entry for section in _SECTIONS for entry in section.CLAIMS
}

# For each definition of the paper: its subject, its function, and a claim that exercises it.
DEFINITIONS = {
    "Definition 2.1": ("The fence of a sign word", "FencePoset", "endpoint-counts"),
    "Definition 2.2": ("Greedy records", "FencePoset.records", "chain-threshold"),
    "Definition 3.1": ("Endpoint counts", "transfer.endpoint_counts", "endpoint-counts"),
    "Definition 3.3": (
        "The threshold polynomial",
        "transfer.threshold_polynomial",
        "threshold-expectation",
    ),
    "Definition 4.2": ("Cyclic records", "CircularFence.records", "circular-theorem"),
    "Definition 5.1": ("Rank vectors", "transfer.rank_vector", "rank-recurrence"),
    "Definition 5.6": ("The kernel κ", "bernstein.kappa", "kappa-elevation"),
    "Definition 7.2": ("Record posets", "RecordPoset", "record-set-extensions"),
}

_NUMBER = re.compile(r"\d+(?:\.\d+)+")
_NUMBERED_STATEMENT = re.compile(r"\w+ (\d+\.\d+)")
_MOST_SUGGESTIONS = 3


def _key(text: str) -> str:
    """Return a text without its letter case, spacing and commas."""
    return re.sub(r"[\s,]", "", text).casefold()


def _own_number(label: str) -> str | None:
    """Return "6.1" for "Lemma 6.1". A label such as "Before Lemma 6.1" has no number of its own."""
    match = _NUMBERED_STATEMENT.fullmatch(label)
    return match[1] if match else None


def _selects(text: str, entry: Claim) -> bool:
    key = _key(text)
    return key in (_key(entry.name), _key(entry.number), _own_number(entry.number))


def _named(entries: Sequence[Claim]) -> str:
    return " or ".join(f"{entry.number!r} ({entry.name})" for entry in entries)


def _advice(text: str, catalogue: Mapping[str, Claim]) -> str:
    """Return what the user may have meant by a text that selects no claim."""
    key = _key(text)
    if numbers := _NUMBER.findall(key):
        for label, (_, _, name) in DEFINITIONS.items():
            if _own_number(label) == numbers[0]:
                return f"{label} states nothing to check, and the claim {name} uses it"
        near = [
            entry for entry in catalogue.values() if numbers[0] in _NUMBER.findall(entry.number)
        ]
        if near:
            return f"did you mean {_named(near)}?"
    names = get_close_matches(key, catalogue) or [name for name in catalogue if key and key in name]
    if names:
        return f"did you mean {' or '.join(names[:_MOST_SUGGESTIONS])}?"
    return "claims() and --list name them"


def find_claim(text: str, catalogue: Mapping[str, Claim]) -> Claim:
    """Return the one claim that a text selects, or refuse it with the likely candidates."""
    selected = [entry for entry in catalogue.values() if _selects(text, entry)]
    if len(selected) == 1:
        return selected[0]
    candidates = selected or [
        entry for entry in catalogue.values() if _key(entry.number.partition(",")[0]) == _key(text)
    ]
    if len(candidates) > 1:
        raise InputError(f"{brief(text)} is ambiguous; expected {_named(candidates)}")
    raise InputError(f"there is no claim {brief(text)}; {_advice(text, catalogue)}")


def join_labels(words: Sequence[str], catalogue: Mapping[str, Claim]) -> Iterator[str]:
    """Yield the names and labels in a command line, where the shell has split unquoted labels."""
    most_words = max(len(entry.number.split()) for entry in catalogue.values())

    def is_known(run: Sequence[str]) -> bool:
        return any(_selects(" ".join(run), entry) for entry in catalogue.values())

    def unknown_length(rest: Sequence[str]) -> int:
        # An unknown label keeps its number, which alone might select some other claim.
        for length, word in enumerate(rest, 1):
            if "-" in word or any(letter.isdigit() for letter in word):
                return length - 1 if length > 1 and word in catalogue else length
        return len(rest)

    while words:
        longest = min(len(words), most_words + 1)  # a comma may stand apart
        known = (length for length in range(longest, 0, -1) if is_known(words[:length]))
        length = next(known, None) or unknown_length(words)
        yield " ".join(words[:length])
        words = words[length:]
