"""From the arguments of ``Poset``, in any of their forms, to labels and a Hasse diagram."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from numbers import Integral
from typing import Any, NamedTuple

from ..categories.cover_graph import find_vertex, number_elements, relations_of_function
from ..errors import BAD_INPUT, InputError, InputTypeError, brief
from ..interop import graphs, sagemath
from ..kernels.posets.hasse import DirectedCycle, Hasse, transitive_reduction
from ..readers.basic import (
    GRAPH,
    MATRIX,
    POSET,
    descends_from,
    is_boolean,
    is_mapping,
    is_unordered,
    read_integer,
    read_integers,
    read_sequence,
    structure_of,
)

_KEEP_LABELS = "write Poset(elements, relations), with [] for no relations"
# An error shows this many elements of a long cycle, and the last one.
_SHOWN_IN_CYCLE = 10


class Reading(NamedTuple):
    """The elements, their relations as pairs or as a function, and a warning if ambiguous."""

    elements: Any
    relations: Any = ()
    warning: str | None = None


def read_form(data: Any, relations: Any) -> Reading:
    """Return what the arguments of ``Poset`` stand for; ``relations`` is ``None`` if not given."""
    if relations is not None:
        return _with_relations(data, relations)
    if isinstance(data, str) and data.replace(" ", "").startswith("(["):
        raise InputError(f"{brief(data)} is text; write FindStat's form without the quotes")
    structure = structure_of(data)
    if structure == POSET:
        return _from_poset(data)
    if structure == GRAPH:
        return Reading(*graphs.from_any_digraph(data))
    if structure is None and is_mapping(data):
        return _from_covers_by_element(data)
    if _is_matrix(data):
        instead = _advice_on_matrix(data) or "write Poset(elements, relations)"
        raise InputTypeError(f"got the matrix {brief(data)}; {instead}")
    items = read_sequence(data, "the list of elements", ordered=False)
    if not is_unordered(data) and (advice := _advice_on_matrix(items)):
        return _rows_as_labels(items, advice)
    if isinstance(data, (list, tuple)) and len(items) == 2:
        if _is_findstat_pair(*items):
            return _from_findstat(*items)
        reading = _from_pair(data)
        if reading is not None:
            return reading
    if not is_unordered(data) and _must_be_cover_lists(items):
        return Reading(range(len(items)), _covers_by_place(items))
    return Reading(items, (), _warning_about_labels(data, items))


def _is_function(value: object) -> bool:
    """Return whether a value is a function. A callable set or permutation is not one."""
    return callable(value) and not isinstance(value, Iterable)


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str) and not structure_of(value)


def _is_pair(value: Any) -> bool:
    return isinstance(value, (tuple, list)) and len(value) == 2


def _is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _is_matrix(value: Any) -> bool:
    is_array = getattr(value, "ndim", 1) == 2
    return is_array or structure_of(value) == MATRIX or descends_from(value, "sage.Matrix")


def _is_row_of_bits(row: Any, length: int) -> bool:
    is_row = _is_collection(row) and isinstance(row, Sized) and not is_unordered(row)
    return (
        is_row
        and getattr(row, "ndim", 1) == 1
        and len(row) == length
        and all(is_boolean(entry) or (_is_hashable(entry) and entry in {0, 1}) for entry in row)
    )


def _advice_on_matrix(value: Any, elements: str | None = None) -> str | None:
    """Return how to pass a square matrix, or a square list of rows of 0 and 1; else ``None``."""
    if _is_matrix(value):
        size, columns = value.shape if hasattr(value, "shape") else value.dimensions()
        if size != columns:
            return None
        entry = "matrix.iloc[i, j]" if hasattr(value, "iloc") else "matrix[i, j]"
    elif isinstance(value, (list, tuple)) and len(value) > 1:
        size, entry = len(value), "matrix[i][j]"
        if not all(_is_row_of_bits(row, size) for row in value):
            return None
    else:
        return None
    # With cover_relations the closure is taken, so covers and comparisons both work.
    labels = f", element_labels={elements}" if elements else ""
    return (
        "for a matrix whose entry (i, j) says that i is below j, write "
        f"Poset(range({size}), lambda i, j: {entry}, cover_relations=True{labels})"
    )


def _rows_as_labels(rows: tuple[Any, ...], advice: str) -> Reading:
    if not _is_hashable(rows) or len(set(rows)) < len(rows):
        raise InputError(f"the rows of {brief(rows)} are neither labels nor upper covers; {advice}")
    taken = "the pairs in" if len(rows) == 2 else "the rows of"
    warning = (
        f"{taken} {brief(rows)} are taken as labels, not as relations, so the poset is an "
        f"antichain; {advice}; otherwise {_KEEP_LABELS}"
    )
    return Reading(rows, (), warning)


def _is_findstat_pair(covers: Any, size: Any) -> bool:
    is_size = isinstance(size, Integral) and not is_boolean(size)
    return is_size and isinstance(covers, (list, tuple, set)) and all(map(_is_pair, covers))


def _from_findstat(covers: Any, size: Any) -> Reading:
    """Read the covers of ``0..size - 1``, unless the two items can be labels."""
    if not _is_hashable(covers):
        return Reading(range(read_integer(size, "the number of elements", 0)), covers)
    warning = (
        f"{brief((covers, size))} is taken as two labels, so the poset is an antichain; for "
        f"FindStat's form write Poset((list(covers), {brief(size)})); otherwise {_KEEP_LABELS}"
    )
    return Reading((covers, size), (), warning)


def _with_relations(data: Any, relations: Any) -> Reading:
    if _is_findstat_pair(data, relations):
        raise InputTypeError(
            f"the relations are {brief(relations)}; FindStat's form is one argument, so write "
            f"Poset((list(covers), {brief(relations)}))"
        )
    advice = _advice_on_matrix(relations, "list(elements)")
    # Two rows of two entries are also two pairs, and are read as such.
    if advice and (structure_of(relations) or len(list(relations)) > 2):
        raise InputError(f"the relations are {brief(relations)}; expected pairs; {advice}")
    has_order = structure_of(data) in (POSET, GRAPH)
    if has_order or (isinstance(data, dict) and any(map(_is_collection, data.values()))):
        warning = (
            f"only the elements of {brief(data)} are used, and its own relations are dropped; "
            "if that is meant, pass the list of its elements"
        )
        return Reading(iter(data), relations, warning)
    return Reading(data, relations)


def _from_poset(poset: Any) -> Reading:
    if descends_from(poset, "sage.FinitePoset"):
        return Reading(*sagemath.poset_from_sage(poset))
    if descends_from(poset, "fence_algebra.Poset"):
        return Reading(poset.elements, poset.cover_relations())
    if not isinstance(poset, Iterable) or not hasattr(poset, "le"):
        raise InputTypeError(f"got {brief(poset)}; expected a finite poset, with a method le")
    return Reading(iter(poset), poset.le)


def _from_covers_by_element(covers: Any) -> Reading:
    keys = dict.fromkeys(read_sequence(covers.keys(), "the list of elements", ordered=False))
    pairs = [(key, upper) for key in keys for upper in _uppers(key, covers[key], keys)]
    for lower, upper in pairs:
        if not _is_hashable(upper):
            raise InputTypeError(
                f"the upper cover {brief(upper)} of {brief(lower)} must be hashable"
            )
    return Reading(list(keys | dict.fromkeys(upper for _, upper in pairs)), pairs)


def _uppers(key: Any, value: Any, keys: dict[Any, None]) -> tuple[Any, ...]:
    if value is None:
        return ()
    what = f"the list of upper covers of {brief(key)}"
    uppers = read_sequence(value, what, ordered=False)
    if isinstance(value, (str, tuple, frozenset)) and _may_be_one_label(key, value, keys):
        raise InputError(
            f"{what} is {brief(value)}, which could be one element or several; expected a list"
        )
    return uppers


def _may_be_one_label(key: Any, value: Any, keys: dict[Any, None]) -> bool:
    """Return whether the upper covers of ``key`` could as well be read as a single element."""
    if not value or not _is_hashable(value):
        return False
    if isinstance(value, str):
        return len(value) > 1 and (value in keys or not all(letter in keys for letter in value))
    is_like_key = type(value) is type(key)
    holds_labels = any(type(item) is type(key) or item in keys for item in value)
    return value in keys or (is_like_key and not holds_labels)


def _from_pair(pair: Sequence[Any]) -> Reading | None:
    """Return the reading as (elements, relations), or ``None`` for two labels or cover lists."""
    first, second = pair
    if not isinstance(first, Iterable):
        return None
    if _is_function(second):
        return _with_relations(first, second)
    if not _is_collection(second):
        return None
    if not isinstance(second, Iterator) and not _are_relations(second, first):
        return None
    reading = _with_relations(first, second)
    is_usual_pair = isinstance(pair, tuple) and not isinstance(second, frozenset)
    is_empty = isinstance(second, Sized) and not len(second)
    if is_empty and not is_usual_pair and (_is_hashable(tuple(pair)) or _are_cover_lists(pair)):
        warning = (
            f"{brief(pair)} is taken as (elements, relations); for two labels {_KEEP_LABELS}, "
            "and for upper covers use a dictionary"
        )
        return reading._replace(warning=warning)
    return reading


def _are_relations(candidate: Any, elements: Any) -> bool:
    if isinstance(elements, Iterator) or not _is_hashable((elements, candidate)):
        # These are not two labels, so a faulty relation gets its own error.
        return all(isinstance(item, Iterable) for item in candidate)
    if not _holds_pairs(candidate):
        return False
    ends = {end for pair in candidate for end in pair}
    return ends.issubset(read_sequence(iter(elements), "the list of elements"))


def _holds_pairs(value: Any) -> bool:
    is_container = isinstance(value, (tuple, frozenset)) or descends_from(
        value, "sage.Set_object_enumerated", "sympy.FiniteSet"
    )
    return is_container and all(map(_is_pair, value))


def _looks_like_a_pair(first: Any, second: Any) -> bool:
    """Return whether two items, already taken as labels, look like (elements, relations)."""
    return isinstance(first, Iterable) and _holds_pairs(second) and bool(second)


def _must_be_cover_lists(items: Sequence[Any]) -> bool:
    """Return whether these are collections that cannot be labels."""
    if not all(isinstance(item, (list, tuple, set, frozenset, range)) for item in items):
        return False
    if not all(map(_is_hashable, items)):
        return True
    return len(set(items)) < len(items) and _are_cover_lists(items)


def _covers_by_place(lists: Sequence[Any]) -> list[tuple[int, int]]:
    """Return the pairs of a list that has the upper covers of ``i`` in place ``i``."""
    advice = (
        f"a list of lists gives the upper covers of 0..{len(lists) - 1}, since labels must be "
        f"hashable; otherwise {_KEEP_LABELS}"
    )
    pairs = []
    for lower, given in enumerate(lists):
        what = f"the upper covers of {lower}"
        try:
            uppers = read_integers(read_sequence(given, what, False), what, 0, len(lists) - 1)
        except BAD_INPUT as error:
            raise type(error)(f"{error} ({advice})") from None
        if lower in uppers:
            raise InputError(f"{lower} is among its own upper covers {brief(given)} ({advice})")
        pairs += [(lower, upper) for upper in uppers]
    return pairs


def _are_cover_lists(items: Sequence[Any]) -> bool:
    # A maximal element has an empty list.
    if not any(isinstance(item, (list, tuple, set, frozenset)) and not item for item in items):
        return False
    try:
        transitive_reduction(len(items), set(_covers_by_place(items)))
    except (InputError, InputTypeError, DirectedCycle):
        return False
    return True


def _warning_about_labels(data: Any, items: Sequence[Any]) -> str | None:
    """Return a warning if these labels may have been meant as something else."""
    if not items:
        return None
    if all(map(_is_pair, items)):
        taken = "the pairs in {} are taken as labels, not as relations"
    elif isinstance(data, str) and not data.isalnum():
        taken = "the characters of {} are taken as labels"
        if not data.strip("+-"):
            taken += f" (the fence is FencePoset({data!r}))"
    elif descends_from(data, "sage.Element", "sympy.Permutation"):
        taken = "the entries of {} are taken as labels"
    elif len(items) == 2 and _looks_like_a_pair(*items):
        taken = "{} is taken as two labels, since its pairs do not all lie in its first item"
    elif len(items) > 1 and not is_unordered(data) and _are_cover_lists(items):
        taken = "the items of {} are taken as labels, not as upper covers"
    else:
        return None
    shown = brief(items if isinstance(data, Iterator) else data)
    return f"{taken.format(shown)}, so the poset is an antichain; {_KEEP_LABELS}"


def read_new_labels(labels: Any, elements: Sequence[Any]) -> tuple[Any, ...]:
    """Return ``labels[element]`` for each element; ``labels`` is a dictionary or a list."""
    if not is_mapping(labels):
        labels = dict(enumerate(read_sequence(labels, "element_labels")))
    keys = set(labels.keys())
    for element in elements:
        if element not in keys:
            raise InputError(
                f"element_labels has no label for {brief(element)}; expected a dictionary by "
                "element, or a list if the elements are 0, 1, ..."
            )
    return tuple(labels[element] for element in elements)


def read_order(elements: Sequence[Any], relations: Any, gives_covers: bool) -> Hasse:
    """Return the Hasse diagram that pairs, or a function, put on the elements."""
    if _is_function(relations):
        pairs = relations_of_function(elements, relations, gives_covers)
    else:
        pairs = set(_read_pairs(number_elements(elements), relations))
    try:
        return transitive_reduction(len(elements), pairs)
    except DirectedCycle as cycle:
        circle = [brief(elements[vertex]) for vertex in cycle.args[0]]
        if len(circle) > _SHOWN_IN_CYCLE + 1:
            circle = [*circle[:_SHOWN_IN_CYCLE], "...", circle[-1]]
        raise InputError(
            f"the relations contain the cycle {' < '.join(circle)}; expected a partial order"
        ) from None


def _read_pairs(vertices: Mapping[Any, int], relations: Any) -> Iterator[tuple[int, int]]:
    is_listing = isinstance(relations, Iterable) and not isinstance(relations, str)
    if not is_listing or structure_of(relations) or is_mapping(relations):
        is_whole = is_mapping(relations) or structure_of(relations) in (GRAPH, POSET)
        raise InputTypeError(
            f"the relations are {brief(relations)}; expected pairs (lower, upper) or a function"
            + ", since a dictionary, a digraph or a poset is passed alone" * is_whole
        )
    for place, relation in enumerate(relations, 1):
        pair = relation if type(relation) is tuple else read_sequence(relation, f"relation {place}")
        try:
            if len(pair) != 2:
                raise InputError("expected a pair (lower, upper)")
            lower = find_vertex(vertices, pair[0])
            upper = find_vertex(vertices, pair[1])
        except InputError as error:
            raise InputError(f"relation {place} is {brief(relation)}: {error}") from None
        if lower != upper:
            yield lower, upper


def require_upward_listing(elements: Sequence[Any], hasse: Hasse) -> None:
    """Refuse a listing that is no linear extension."""
    for lower, upper in hasse.edges():
        if lower > upper:
            raise InputError(
                f"linear_extension is True, but {brief(elements[upper])} is listed before "
                f"{brief(elements[lower])}, which lies below it"
            )
