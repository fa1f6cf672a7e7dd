"""Deciding whether a checkpoint vouches for this predicate on this family."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from ...categories import FiniteEnumeratedSets
from ...errors import InputError, InputTypeError, brief
from ...readers.rule_tables import user_rules
from . import version_1
from .checkpoint import FORMAT, VERSION, Checkpoint, Header
from .contents import Indescribable
from .families import Family
from .fingerprint import Fingerprint
from .locked_file import LockedFile
from .memory import Memory
from .precision import Precision
from .verdicts import Predicate, judge

# The time for evaluating stored cases again, by version. The digests of version 1 are weak.
RETEST_SECONDS = {1: 5.0, VERSION: 1.0}
RETESTED_CASES = 64
# This many members of a lazy family are held in memory at most.
_MOST_CASES_COLLECTED = 50_000
# Steps of this share of a range, the golden section, fill it evenly at every stage.
_STRIDE_PER_MILLE = 618


@contextmanager
def open_checkpoint(
    path: Any, family: Family, predicate: Predicate, predicate_id: Any, memory: Memory | None
) -> Iterator[Checkpoint]:
    """Hold the checkpoint of this sweep, or refuse the file and leave it as it is."""
    if not isinstance(family.given, (FiniteEnumeratedSets.ParentMethods, Sequence)):
        raise InputError(
            f"cannot resume a sweep over a {type(family.given).__name__}, whose order may change; "
            "expected a finite enumerated set, a list or a range"
        )
    if predicate_id is not None and not isinstance(predicate_id, str):
        raise InputTypeError(f"predicate_id is {brief(predicate_id)}; expected a string")
    if not isinstance(path, (str, os.PathLike)):
        raise InputTypeError(f"the checkpoint is {brief(path)}; expected a path")
    header = {
        "format": FORMAT,
        "version": VERSION,
        "family": brief(family.given),
        "members": _family_digest(family),
        "predicate": _predicate_digest(predicate) if predicate_id is None else predicate_id,
    }

    def header_for(version: int) -> Header:
        if version == VERSION:
            return header
        return {
            "format": FORMAT,
            "version": 1,
            "family": version_1.family_name(family.given),
            "predicate": version_1.digest(predicate) if predicate_id is None else predicate_id,
        }

    with ExitStack() as stack:
        try:
            file = stack.enter_context(closing(LockedFile(Path(path))))
            checkpoint = Checkpoint(Path(path), file, header_for, family.size)
            _retest(checkpoint, family, predicate, memory)
            if memory is None or not memory.is_used:
                checkpoint.accept()
        except OSError as error:
            raise InputError(f"cannot use the checkpoint {path}: {error.strerror}") from None
        yield checkpoint


def _family_content(family: Family) -> Any:
    given = family.given
    if isinstance(given, range) or not isinstance(given, Sequence):
        return given
    is_short = family.size is not None and family.size <= _MOST_CASES_COLLECTED
    # A long lazy sequence counts by its class and its attributes.
    return tuple(given) if is_short or type(given) is list else given


def _family_digest(family: Family) -> str:
    try:
        return Fingerprint(_family_content(family), versions=False).digest
    except Indescribable as error:
        raise InputError(
            f"a checkpoint cannot tell whether the family has changed, as it holds {error}; pass "
            "a list of plain data, such as words or numbers, and build each case in the predicate"
        ) from None


def _predicate_digest(predicate: Predicate) -> str:
    try:
        return Fingerprint((predicate, user_rules(), tuple(Precision.current()))).digest
    except Indescribable as error:
        raise InputError(
            f"a checkpoint cannot tell whether the predicate has changed, as it depends on {error};"
            ' pass predicate_id="some name", and change the name whenever its meaning changes'
        ) from None


def spread(count: int) -> Iterator[int]:
    """Yield each rank below ``count`` once: the first, the last, then the others evenly."""
    yield from sorted({0, count - 1}) if count else ()
    inner = count - 2
    if inner > 0:
        stride = inner * _STRIDE_PER_MILLE // 1000
        while math.gcd(stride, inner) != 1:
            stride += 1
        yield from (1 + step * stride % inner for step in range(1, inner + 1))


def _stored_cases(checkpoint: Checkpoint, family: Family) -> Iterator[Any]:
    ranks = spread(checkpoint.passed)
    if checkpoint.version == VERSION:
        ranks = islice(ranks, RETESTED_CASES)
    if (member_at := family.random_access()) is not None:
        return map(member_at, ranks)
    chosen = dict.fromkeys(islice(ranks, _MOST_CASES_COLLECTED))
    for rank, member in enumerate(islice(family.given, checkpoint.passed)):
        if rank in chosen:
            chosen[rank] = member
    return iter(chosen.values())


def _retest(
    checkpoint: Checkpoint, family: Family, predicate: Predicate, memory: Memory | None
) -> None:
    """Refuse the file if a stored case fails, unless the predicate turns out to have a memory."""
    cases = _stored_cases(checkpoint, family)
    deadline = time.monotonic() + RETEST_SECONDS[checkpoint.version]
    for tested, case in enumerate(cases, 1):
        failure = judge(predicate, case)
        if memory is not None and (failure or tested == 1) and memory.has_changed():
            if tested == 1:
                memory.first_outcome = int(failure is None), failure
            return
        if failure:
            raise checkpoint.refusal(
                f"is from another sweep: a case that it counts as passed fails ({failure.reason})"
            )
        # The first and the last case are tested however long they take.
        if tested >= 2 and time.monotonic() > deadline:
            break
    if memory is not None and checkpoint.passed:
        memory.has_changed()
