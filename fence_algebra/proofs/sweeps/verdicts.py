"""What a predicate says of a case. Relations and sides are compared by value, not by form."""

from __future__ import annotations

import operator
from collections import Counter, OrderedDict
from collections.abc import (
    Callable,
    Collection,
    Generator,
    Iterable,
    Iterator,
    Mapping,
    Sequence,
    Set,
)
from dataclasses import dataclass, fields, is_dataclass
from enum import Enum
from typing import Any, NamedTuple

from sympy import (
    And,
    Atom,
    Dict,
    E,
    Eq,
    Expr,
    FiniteSet,
    MatrixBase,
    NDimArray,
    Or,
    Poly,
    S,
    Tuple,
    pi,
)
from sympy.core.relational import Relational

from ...errors import BAD_INPUT, InputTypeError, brief
from ...interop.sagemath import sign_in_ball_arithmetic
from ...readers import read_scalar
from ...readers.basic import is_boolean
from ...readers.sage_scalars import is_from_sage, is_sage_relation
from ...symbolic.coefficients import normalize
from ...symbolic.number_fields import as_power, is_algebraic_number, leaves
from ...symbolic.polynomials import refuse_namesakes
from ..report import Report, Reports, Status
from .origins import PACKAGE, package_of

Predicate = Callable[[Any], Any]
Comparison = Callable[[Any, Any], Any]
_OPERATORS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_CONTAINERS = (
    (MatrixBase, "matrix"),
    ((Set, FiniteSet, type(S.EmptySet)), "set"),
    ((Mapping, Dict), "mapping"),
)
_ADVICE = (
    "check decides == and != between rational functions, and comparisons of exact numbers; "
    "otherwise return True or False yourself"
)


class Failure(NamedTuple):
    """The first case that did not pass."""

    status: Status
    case: Any
    reason: str
    sides: tuple[Any, ...] = ()


# Each item is a number of consecutive passes, and the failure that follows them.
Outcomes = Generator[tuple[int, Failure | None], None, None]


class Sides(NamedTuple):
    """Two values that should be equal."""

    left: Any
    right: Any


@dataclass(frozen=True)
class Equation:
    """The predicate that two functions agree."""

    left: Predicate
    right: Predicate

    def __call__(self, case: Any) -> Sides:
        return Sides(self.left(case), self.right(case))


class Breakdown(Exception):
    """The sweep cannot go on, through no fault of a case. The message is the report's reason."""


class Disagreement(Exception):
    """A worker and the caller found opposite truth values, so no pass of a worker counts."""

    def __init__(self, failure: Failure) -> None:
        super().__init__(failure.reason)
        self.failure = failure


def cause_of(error: BaseException) -> str:
    """Return the kind and the message of an exception."""
    return f"{type(error).__name__}: {error}"


def judge(predicate: Predicate, case: Any) -> Failure | None:
    """Return ``None`` only if the predicate says plainly that the case holds."""
    sides: tuple[Any, ...] = ()
    try:
        verdict = predicate(case)
        if verdict is True:
            return None
        if isinstance(verdict, Sides):
            sides = tuple(verdict)
            verdict = have_same_value(*sides)
        elif is_relation(verdict):
            sides = verdict.args if isinstance(verdict, Eq) else ()
            verdict = decide_relation(verdict)
    except Undecidable as advice:
        found = f"the predicate returned the relation {brief(verdict)}"
        if isinstance(verdict, Sides):
            found = _naming(sides)
        return Failure("undecided", case, f"at {brief(case)} {found}; {advice}", sides)
    except Exception as error:
        return Failure("undecided", case, f"{type(error).__name__} at {brief(case)}: {error}")
    is_report = isinstance(verdict, (Report, Reports))
    if not (verdict.status != "undecided" if is_report else is_boolean(verdict)):
        reason = (
            f"at {brief(case)} the predicate returned {brief(verdict)}, which is no truth value"
        )
        return Failure("undecided", case, reason)
    if verdict:
        return None
    reason = f"counterexample: {brief(case)}" + (f", where {_naming(sides)}" if sides else "")
    return Failure("refuted", case, reason, sides)


def judge_each(predicate: Predicate, cases: Iterable[Any]) -> Outcomes:
    """Judge cases one by one, in this process."""
    for case in cases:
        failure = judge(predicate, case)
        yield int(failure is None), failure


def _naming(sides: tuple[Any, ...]) -> str:
    return f"the left side is {brief(sides[0])} and the right side is {brief(sides[1])}"


class Undecidable(Exception):
    """Two values cannot be compared exactly. The message says why."""


def is_iterator(value: Any) -> bool:
    """Return whether reading a value uses it up. Sage's partitions only have a ``next``."""
    return isinstance(value, Iterator) and iter(value) is value


def is_relation(value: Any) -> bool:
    """Return whether this is a relation of SymPy or Sage, or SymPy's ``&`` or ``|`` of some."""
    return isinstance(value, (Relational, And, Or)) or is_sage_relation(value)


def decide_relation(relation: Any) -> bool:
    """Return whether a relation holds, or raise :class:`Undecidable`.

    With variables, ``==`` says that the sides are the same function, and ``!=`` that they are
    not. Sage's own ``bool(relation)`` is never asked: its ``False`` means only "not proved".
    """
    if isinstance(relation, (And, Or)) and all(map(is_relation, relation.args)):
        return (all if isinstance(relation, And) else any)(map(decide_relation, relation.args))
    try:
        if is_sage_relation(relation):
            return _compare_scalars(relation.lhs(), relation.rhs(), relation.operator())
        if not isinstance(relation, Relational):
            raise Undecidable("it holds something other than relations")
        if relation.rel_op in ("==", "!="):
            return have_same_value(*relation.args) == isinstance(relation, Eq)
        return _compare_scalars(relation.lhs, relation.rhs, _OPERATORS[relation.rel_op])
    except Undecidable as cause:
        advice = _ADVICE
        if is_sage_relation(relation):
            advice += ", and mind that Sage's bool(relation) is False for whatever it cannot prove"
        raise Undecidable(f"{cause}; {advice}") from None


def have_same_value(left: Any, right: Any) -> bool:
    """Return whether two results are equal, or raise :class:`Undecidable`."""
    kinds = {_kind_of(left), _kind_of(right)}
    if kinds == {"scalar"}:
        return _compare_scalars(left, right, operator.eq)
    if kinds == {"sequence"}:
        left, right = list(left), list(right)
        return len(left) == len(right) and all(map(have_same_value, left, right))
    if kinds == {"matrix"}:
        return left.shape == right.shape and all(map(have_same_value, left, right))
    if kinds == {"set"}:
        return _have_same_members(set(left), set(right))
    if kinds == {"mapping"}:
        return _have_same_entries(left, right)
    if type(left) is type(right) and is_dataclass(left) and kinds == {"object"}:
        names = [field.name for field in fields(left) if field.compare]
        return all(have_same_value(getattr(left, name), getattr(right, name)) for name in names)
    # An element of an algebra knows how to compare itself with a scalar.
    if kinds in ({"object"}, {"element"}, {"element", "scalar"}, {"element", "object"}):
        verdict = right == left if _kind_of(right) == "element" else left == right
        # Any other object may hold expressions, whose forms its == compares.
        is_plain = type(left) is type(right) and (
            isinstance(left, (str, bytes, Enum, Atom)) or _sage_parent(left) is not None
        )
        if is_boolean(verdict) and (verdict or is_plain or "object" not in kinds):
            return bool(verdict)
    raise Undecidable(
        f"a {type(left).__name__} cannot be compared with a {type(right).__name__} by value"
    )


def _kind_of(value: Any) -> str:
    if value is None or is_iterator(value):
        raise Undecidable(f"one side is {brief(value)}; expected a value, such as a list")
    if isinstance(value, (str, bytes)):
        return "object"
    if isinstance(value, (Sequence, Tuple, NDimArray)) or getattr(value, "ndim", False):
        return "sequence"
    for kind, name in _CONTAINERS:
        if isinstance(value, kind):
            return name
    if package_of(type(value).__module__) == PACKAGE and not isinstance(value, Expr):
        return "element"
    try:
        read_scalar(value)
    except InputTypeError:
        # A float is refused later, with the reason.
        ring = getattr(_sage_parent(value), "base_ring", lambda: None)()
        is_inexact = ring is not None and not ring.is_exact()
        return "scalar" if is_inexact or isinstance(value, (float, complex, Expr)) else "object"
    return "scalar"


def _sage_parent(value: Any) -> Any:
    """Return the parent of an element of Sage, or ``None``."""
    parent = value.parent() if is_from_sage(value) and hasattr(value, "parent") else None
    return None if isinstance(parent, type) else parent


def _normal_key(key: Any) -> Any:
    if isinstance(key, (tuple, frozenset)):
        return (tuple if isinstance(key, tuple) else frozenset)(map(_normal_key, key))
    return normalize(key.as_expr()) if isinstance(key, (Expr, Poly)) else key


def _by_normal_keys(mapping: Any) -> dict[Any, Any]:
    if isinstance(mapping, Counter):
        counts: Counter[Any] = Counter()
        for key, count in mapping.items():
            counts[_normal_key(key)] += count
        return {key: count for key, count in counts.items() if not have_same_value(count, 0)}
    entries = {_normal_key(key): value for key, value in mapping.items()}
    if len(entries) < len(mapping):
        raise Undecidable("a dictionary has two keys of equal value; count with a Counter")
    return entries


def _have_same_entries(left: Any, right: Any) -> bool:
    if isinstance(left, OrderedDict) and isinstance(right, OrderedDict):
        return have_same_value(list(left.items()), list(right.items()))
    # Beside a Counter, a dictionary of counts has no say over keys that occur 0 times.
    if any(isinstance(each, Counter) for each in (left, right)):
        left, right = Counter(dict(left.items())), Counter(dict(right.items()))
    left, right = _by_normal_keys(left), _by_normal_keys(right)
    shared = left.keys() & right.keys()
    others = [[item for item in each.items() if item[0] not in shared] for each in (left, right)]
    return (
        all(have_same_value(left[key], right[key]) for key in shared)
        and _have_same_members(*others)
        and len(left) == len(right)
    )


def _have_same_members(left: Collection[Any], right: Collection[Any]) -> bool:
    return all(
        member in others or any(have_same_value(member, other) for other in others)
        for members, others in ((left, right), (right, left))
        for member in members
    )


def _compare_scalars(given_left: Any, given_right: Any, compare: Comparison) -> bool:
    is_equation = compare in (operator.eq, operator.ne)
    try:
        left = read_scalar(given_left, "the left side")
        right = read_scalar(given_right, "the right side")
        refuse_namesakes(left, right)
        has_variables = bool(left.free_symbols or right.free_symbols)
        if has_variables and not is_equation:
            raise Undecidable("an inequality with variables depends on their values")
        if not is_equation and not (_is_real(left) and _is_real(right)):
            raise Undecidable("only numbers that are known to be real have an order")
        if _has_exact_zero_test(left, right) or not is_from_sage(given_left):
            # Each side is normalized alone, so that a zero denominator cannot cancel.
            gap = normalize(normalize(left) - normalize(right))
            if gap.is_Rational:
                return bool(compare(int(gap.p), 0))
            if is_equation and _has_exact_zero_test(gap):
                return compare is operator.ne
    except BAD_INPUT as error:
        raise Undecidable(error) from None
    if has_variables:
        raise Undecidable("its sides are not rational functions over algebraic numbers")
    if not (is_from_sage(given_left) and is_from_sage(given_right)):
        raise Undecidable("SymPy has no certain bounds for these numbers")
    sign = sign_in_ball_arithmetic(given_left, given_right, is_same=left == right)
    if sign is None:
        raise Undecidable("no certain bounds were found that tell its sides apart")
    return bool(compare(sign, 0))


def _is_real(number: Expr) -> bool:
    if number.is_real:
        return True
    conjugate = number.conjugate()
    return _has_exact_zero_test(number, conjugate) and normalize(number - conjugate) == 0


def _has_exact_zero_test(*sides: Expr) -> bool:
    """Return whether the sides are rational functions over algebraic numbers.

    One of pi and e may occur too, since a transcendental number acts as a further variable.
    """
    others = {
        as_power(leaf)[0]
        for side in sides
        for leaf in leaves(side)
        if not (leaf.is_Symbol or is_algebraic_number(leaf))
    }
    return others <= {pi} or others <= {E}
