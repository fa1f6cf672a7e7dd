"""Readers for integers, sequences and sets of them, flags, choices and seeds.

Some iterable objects must not be read as lists: a poset yields its elements, a polynomial of Sage
its coefficients, and a matrix of SymPy its entries. Their classes are recognised by name, so that
no other package has to be imported.
"""

from __future__ import annotations

import numbers
import operator
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from functools import lru_cache
from itertools import islice
from random import Random
from typing import Any, TypeVar

from ..errors import IndexRangeError, InputError, InputTypeError, LimitError, brief
from ..runtime.limits import MAX_ELEMENTS, require_size

T = TypeVar("T")

# Every larger float is an integer, but perhaps not the one that was typed.
LARGEST_EXACT_FLOAT = 2**53

POSET = "a poset"
GRAPH = "a graph"
MATRIX = "a matrix"
ALGEBRAIC = "a single algebraic object"
GROUP_ELEMENT = "an element of a permutation group"
BYTES = "a string of bytes"

_STRUCTURES = {
    "builtins.bytes": BYTES,
    "builtins.bytearray": BYTES,
    "builtins.memoryview": BYTES,
    "networkx.Graph": GRAPH,
    "numpy.ABCPolyBase": ALGEBRAIC,
    "numpy.poly1d": ALGEBRAIC,
    "pandas.DataFrame": MATRIX,
    "sage.GenericGraph": GRAPH,
    "sage.IndexedFreeModuleElement": ALGEBRAIC,
    "sage.PermutationGroupElement": GROUP_ELEMENT,
    "sage.Posets.parent_class": POSET,
    "sage.RingElement": ALGEBRAIC,
    "sympy.Cycle": GROUP_ELEMENT,
    "sympy.FreeGroupElement": ALGEBRAIC,
    "sympy.IndexedBase": ALGEBRAIC,
    "sympy.MatrixBase": MATRIX,
    "sympy.MatrixExpr": MATRIX,
    "sympy.PolyElement": ALGEBRAIC,
}
_FOREIGN_SETS = ("sage.Set_object", "sympy.FiniteSet")
_FOREIGN_MAPPINGS = ("sage.FiniteFamily", "sympy.Dict")


@lru_cache(maxsize=256)
def _ancestors(kind: type) -> tuple[str, ...]:
    return tuple(f"{str(c.__module__).partition('.')[0]}.{c.__name__}" for c in kind.__mro__)


def descends_from(value: object, *names: str) -> bool:
    """Return whether a value is an instance of one of the classes named ``package.Class``."""
    kind: type = type(value)
    return any(name in _ancestors(kind) for name in names)


@lru_cache(maxsize=256)
def _structure_of_class(kind: type) -> str | None:
    if hasattr(kind, "cover_relations"):
        return POSET
    if "fence_algebra.Element" in _ancestors(kind):
        return ALGEBRAIC
    return next((_STRUCTURES[name] for name in _ancestors(kind) if name in _STRUCTURES), None)


def structure_of(value: Any) -> str | None:
    """Return words such as ``a graph`` for an object that must not be read as a list."""
    kind: type = type(value)
    structure = _structure_of_class(kind)
    is_vector = (
        structure == MATRIX and descends_from(value, "sympy.MatrixBase") and 1 in value.shape
    )
    return None if is_vector else structure


def is_mapping(value: object) -> bool:
    """Return whether a value assigns values to keys. A view of networkx counts as a set."""
    if isinstance(value, Mapping):
        return not isinstance(value, Set)
    return descends_from(value, *_FOREIGN_MAPPINGS)


def is_unordered(value: object) -> bool:
    """Return whether a value is a set or a mapping, whose order of iteration means nothing."""
    return isinstance(value, Set) or is_mapping(value) or descends_from(value, *_FOREIGN_SETS)


def is_boolean(value: object) -> bool:
    """Return whether ``value`` is a truth value of Python, NumPy or SymPy."""
    return type(value).__name__ in {"bool", "bool_", "BooleanTrue", "BooleanFalse"}


def read_integer(value: Any, what: str, least: int | None = None, most: int | None = None) -> int:
    """Return an integer of Python, SymPy, NumPy or Sage as an ``int`` within bounds."""
    if type(value) is not int:
        try:
            # A residue of Sage has an index too, but stands for no single integer.
            if is_boolean(value) or hasattr(value, "modulus"):
                raise TypeError
            value = operator.index(value)
        except TypeError:
            raise InputTypeError(
                f"{what} is {brief(value)}, of type {type(value).__name__}; expected an integer"
                + _advice_on_whole_float(value)
            ) from None
    if (least is not None and value < least) or (most is not None and value > most):
        expected = f"at least {least}" if most is None else f"an integer in {least}..{brief(most)}"
        raise InputError(f"{what} is {brief(value)}, out of range; expected {expected}")
    return int(value)


def _advice_on_whole_float(value: Any) -> str:
    is_float = isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational)
    if not (is_float or descends_from(value, "sympy.Float")) or not float(value).is_integer():
        return ""
    if abs(value) > LARGEST_EXACT_FLOAT:
        return ", and a float this large may be rounded, so write it as an int"
    return f", so write the int {int(float(value))} (a // b gives an int, and a / b a float)"


def read_index(value: Any, what: str, size: int) -> int:
    """Return an index in ``0..size - 1``."""
    try:
        return read_integer(value, what, 0, size - 1)
    except InputError as error:
        raise IndexRangeError(str(error)) from None


def range_length(values: range) -> int:
    """Return the length of a range, also where ``len`` would overflow."""
    return (values[-1] - values[0]) // values.step + 1 if values else 0


def read_sequence(value: Any, what: str, ordered: bool = True) -> tuple[Any, ...]:
    """Return the items of an iterable, refusing too many before they are stored."""
    if type(value) not in (tuple, list):
        _require_listing(value, what, ordered)
    if isinstance(value, range):
        require_size(range_length(value), what)
    elif isinstance(value, (str, list, tuple)):
        require_size(len(value), what)
    try:
        iterator = iter(value)
    except TypeError:
        raise InputTypeError(f"{what} is {brief(value)}; expected a sequence") from None
    items = tuple(islice(iterator, MAX_ELEMENTS + 1))
    if len(items) > MAX_ELEMENTS:
        raise LimitError(f"{what} has more than {MAX_ELEMENTS:,} entries, the largest size")
    return items


def read_collection(value: Any, what: str) -> tuple[Any, ...]:
    """Return the members of a set or a sequence. A dictionary is refused as ambiguous."""
    if is_mapping(value):
        raise InputTypeError(f"{what} is the dictionary {brief(value)}; expected a set or a list")
    return read_sequence(value, what, ordered=False)


def _require_listing(value: Any, what: str, ordered: bool) -> None:
    """Refuse an object that would be misread as the items that it yields."""
    if structure := structure_of(value):
        raise InputTypeError(
            f"{what} is {brief(value)}, which is {structure}; expected a list or a tuple"
        )
    if ordered and is_unordered(value):
        raise InputTypeError(
            f"{what} is {brief(value)}, of type {type(value).__name__}; expected a list or a tuple"
        )


def read_pair(value: Any, what: str) -> tuple[Any, Any]:
    """Return the two entries of a pair."""
    entries = read_sequence(value, f"the pair {what}")
    if len(entries) != 2:
        raise InputError(f"got {brief(value)}; expected a pair {what}")
    return entries[0], entries[1]


def read_pairs(value: Any, what: str) -> Iterator[tuple[Any, Any]]:
    """Yield the items of a dictionary, or the ordered pairs of a collection."""
    if structure_of(value) or isinstance(value, str) or not isinstance(value, Iterable):
        raise InputTypeError(f"{what} are {brief(value)}; expected a dictionary or a list of pairs")
    mapping: Any = value
    for place, item in enumerate(mapping.items() if is_mapping(value) else value, 1):
        is_plain = type(item) is tuple or isinstance(item, str)
        pair = item if is_plain else read_sequence(item, f"item {place} of {what}")
        if isinstance(pair, str) or len(pair) != 2:
            raise InputTypeError(f"item {place} of {what} is {brief(item)}; expected a pair")
        yield pair


def read_integers(
    value: Any,
    what: str,
    least: int | None = None,
    most: int | None = None,
    length: int | None = None,
) -> tuple[int, ...]:
    """Return a sequence of integers within bounds, of the given length if there is one."""
    if isinstance(value, str):
        raise InputTypeError(f"{what} is the text {brief(value)}; expected a sequence of integers")
    items = read_sequence(value, what)
    if length is not None and len(items) != length:
        raise InputError(f"{what} {brief(items)} has length {len(items)}; expected {length}")
    if (
        set(map(type, items)) == {int}
        and (least is None or min(items) >= least)
        and (most is None or max(items) <= most)
    ):
        return items
    return tuple(
        read_integer(item, f"entry {place} of {what}", least, most)
        for place, item in enumerate(items, 1)
    )


def read_integer_set(value: Any, what: str, most: int) -> tuple[int, ...]:
    """Return distinct integers of ``1..most``, given in any order, as a sorted tuple."""
    if descends_from(value, "sage.Composition"):
        raise InputTypeError(f"{what} is the composition {brief(value)}; expected a set or a list")
    # A dictionary from records to their labels stands for its keys. One such as {1: True,
    # 2: False} does not, so it is refused.
    if is_mapping(value) and not all(map(_is_label, value.values())):
        raise InputTypeError(f"{what} is the dictionary {brief(value)}; expected a set or a list")
    items = value if isinstance(value, str) else read_sequence(value, what, ordered=False)
    members = read_integers(items, what, 1, most)
    require_distinct(members, what)
    return tuple(sorted(members))


def _is_label(value: Any) -> bool:
    return value is None or (isinstance(value, numbers.Integral) and bool(value))


def require_distinct(items: tuple[Any, ...], what: str) -> None:
    """Refuse a sequence that has a repeat."""
    if len(set(items)) < len(items):
        repeated = next(item for item, count in Counter(items).items() if count > 1)
        first, second, *_ = (place for place, item in enumerate(items, 1) if item == repeated)
        raise InputError(
            f"{brief(repeated)} is repeated in {what}, at places {first} and {second}; "
            "expected distinct entries"
        )


def read_composition(value: Any) -> tuple[int, ...]:
    """Return a sequence of positive integers."""
    # In Sage, F[n / 2] passes a rational number, which is iterable.
    parts = read_integers(
        [value] if descends_from(value, "sage.Rational") else value, "the composition"
    )
    for place, part in enumerate(parts, 1):
        if part < 1:
            raise InputError(
                f"part {place} of the composition {brief(parts)} is {brief(part)}; "
                "expected a positive integer"
            )
    return parts


def read_flag(value: Any, what: str) -> bool:
    """Return a truth value, refusing objects that merely have one."""
    if value is True or value is False or is_boolean(value):
        return bool(value)
    raise InputTypeError(f"{what} is {brief(value)}; expected True or False")


def read_choice(name: Any, table: Mapping[str, T], what: str = "algorithm") -> T:
    """Return the entry of ``table`` that a user has named."""
    if not isinstance(name, str) or name not in table:
        raise InputError(f"{what} is {brief(name)}; expected one of {', '.join(map(repr, table))}")
    return table[name]


def read_seed(seed: Any) -> Random:
    """Return a generator for an integer seed, a fresh one for ``None``, or the one given."""
    if isinstance(seed, Random):
        return seed
    return Random(None if seed is None else read_integer(seed, "the seed"))
