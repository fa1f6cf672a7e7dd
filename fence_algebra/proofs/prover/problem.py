"""An identity as the user states it: its sides, its parameters and their range."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from sympy import (
    Abs,
    And,
    Basic,
    Dummy,
    Eq,
    Expr,
    Integral,
    Max,
    Min,
    Mod,
    Not,
    Or,
    Pow,
    S,
    Sum,
    Symbol,
    ceiling,
    count_ops,
    default_sort_key,
    floor,
)
from sympy.core.relational import Relational

from ...errors import InputError, InputTypeError, brief
from ...interop.sagemath import match_names, relation_from_sage
from ...readers import read_scalar, read_sequence, read_symbol
from ...readers.basic import is_boolean
from ...readers.sage_scalars import is_from_sage, is_sage_element, is_sage_relation
from ..certificates import Certificate
from .effort import Unsettled
from .language import obstacle_in
from .regions import Region, Row

# An assumption is reported in the first of these words that are needed to imply it.
_USUAL_WORDS = (
    *("prime", "composite", "zero", "positive", "negative", "even", "odd"),
    *("nonnegative", "nonpositive", "nonzero", "rational", "irrational", "real", "imaginary"),
)


@dataclass(frozen=True)
class Problem:
    """Two sides, said to be equal for all integer parameters that meet the conditions.

    ``regions`` cover those parameters. They may cover more, because they leave out assumptions
    such as ``even=True``, and conditions with ``Mod`` and its like.
    """

    left: Expr
    right: Expr
    parameters: tuple[Symbol, ...]
    variables: tuple[Symbol, ...]
    conditions: tuple[Basic, ...]
    regions: tuple[Region, ...]

    def stated_rows(self) -> set[Row]:
        """Return every inequality of the linear conditions, whether or not another implies it."""
        alone = (_regions(self.parameters, [condition]) for condition in self.conditions)
        regions = [*_regions(self.parameters, []), *(part for parts in alone for part in parts)]
        return {row for region in regions for row in region.rows}

    def describe_range(self) -> str:
        """Return the range in words, with what the symbols themselves assume."""
        limits = [str(condition) for condition in self.conditions if condition is not S.true]
        for symbol in self.parameters:
            limits += _assumptions(symbol, integer=True)
        for symbol in self.variables:
            limits += _assumptions(symbol)
        text = f"all integers {_listed(self.parameters)}" if self.parameters else "identically"
        if limits:
            text += f" with {_listed(limits)}"
        if self.variables:
            text += f", as rational functions of {_listed(self.variables)}"
        return text


def _listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items))


def _assumptions(symbol: Symbol, **known: bool) -> list[str]:
    """Return a few phrases, such as "n even", that imply all that a symbol assumes."""
    facts = symbol.assumptions0
    usual = [word for word in _USUAL_WORDS if facts.get(word)]
    phrases = []
    for word in [*usual, *sorted(facts, key=lambda word: (not facts[word], len(word), word))]:
        try:
            implied = Dummy(**known).assumptions0
        except ValueError:  # The symbol assumes that it is no integer.
            break
        if implied.get(word) != facts[word]:
            known[word] = facts[word]
            phrases.append(f"{symbol} {'' if facts[word] else 'not '}{word}")
    return phrases


def read_problem(left: Any, right: Any, integers: Any, given: Any) -> Problem:
    """Return the problem that the arguments of ``prove_identity`` state."""
    integers = _items(integers, "integers")
    given = _items(given, "given")
    if right is None or _is_statement(left):
        sides = _sides(left)
        if right is not None:
            # After an equation, the arguments that are given by position come one place early.
            if integers and given:
                raise InputTypeError("an equation has both sides; follow it by integers and given")
            what = "a relation has both sides, so integer parameters follow it, but one"
            given = integers or given
            integers = _items(right, "integers")
            for item in integers:
                read_symbol(item, what)
        left, right = sides
    own = _sympy_symbols([left, right, *integers, *given])

    def matched(read: Basic, typed: Any) -> Basic:
        return match_names(read, own) if is_from_sage(typed) else read

    sides = matched(read_scalar(left, "left"), left), matched(read_scalar(right, "right"), right)
    conditions = tuple(
        part for item in given for part in And.make_args(matched(_read_condition(item), item))
    )
    listed = {matched(read_symbol(item, "an integer parameter"), item) for item in integers}
    parts = (*sides, *conditions)
    used = set().union(*(part.atoms(Symbol) & part.free_symbols for part in parts))
    # Listing a plain n beside an n that is already an integer does no harm.
    integer_names = {symbol.name for symbol in used if symbol.is_integer}
    free = used | {symbol for symbol in listed if symbol.name not in integer_names}
    _refuse_namesakes(free)
    for binder in set().union(*(side.atoms(Sum, Integral) for side in sides)):
        _refuse_namesakes({*binder.variables, *binder.function.free_symbols})
    symbols = sorted(free, key=default_sort_key)
    parameters = tuple(symbol for symbol in symbols if symbol in listed or symbol.is_integer)
    variables = tuple(symbol for symbol in symbols if symbol not in parameters)
    return Problem(*sides, parameters, variables, conditions, _regions(parameters, conditions))


def _is_statement(value: Any) -> bool:
    return isinstance(value, Relational) or is_boolean(value) or is_sage_relation(value)


def _sides(equation: Any) -> tuple[Any, Any]:
    if isinstance(equation, Eq):
        return equation.lhs, equation.rhs
    if is_sage_relation(equation) and equation.operator() is operator.eq:
        return equation.lhs(), equation.rhs()
    if is_boolean(equation):
        # Neither a proof nor a counterexample can rest on a verdict that we cannot check.
        cause = (
            "SymPy evaluated Eq(a, b)" if isinstance(equation, Basic) else "a == b compared forms"
        )
        raise InputTypeError(
            f"the identity is just {equation}: {cause}, and its sides are lost; "
            "write prove_identity(a, b), or Eq(a, b, evaluate=False)"
        )
    raise InputTypeError(
        f"{brief(equation)} is not an equation; write prove_identity(a, b) or "
        "prove_identity(Eq(a, b))"
    )


def read_certificates(value: Any) -> tuple[Certificate, ...]:
    """Return the certificates that the argument ``certificate`` gives."""
    if value is None:
        return ()
    items = (value,) if isinstance(value, str) else _items(value, "certificate")
    return tuple(item if isinstance(item, Certificate) else Certificate(item) for item in items)


def _sympy_symbols(values: Iterable[Any]) -> set[Symbol]:
    """Return the symbols that were given as SymPy's, for which Sage's variables may stand."""
    free = set().union(*(value.free_symbols for value in values if isinstance(value, Basic)))
    return {symbol for symbol in free if type(symbol) is Symbol}


def _items(value: Any, what: str) -> tuple[Any, ...]:
    """Return the members of a collection; a single symbol or condition stands for itself."""
    # A polynomial of Sage iterates over its coefficients.
    is_sage_scalar = is_sage_element(value) and hasattr(value, "variables")
    if is_boolean(value) or is_sage_scalar or not isinstance(value, Iterable):
        return (value,)
    return read_sequence(value, what, ordered=False)


def _read_condition(item: Any) -> Basic:
    if is_sage_relation(item):
        return relation_from_sage(item)
    if is_boolean(item) and not isinstance(item, Basic):
        raise InputTypeError(
            f"a condition is Python's {item}, which is what == and != return for symbols; "
            "write Eq(a, b) or Ne(a, b), or in Sage make the variables with var()"
        )
    if not (is_boolean(item) or isinstance(item, (Relational, And, Or, Not))):
        raise InputTypeError(f"a condition is {brief(item)}; expected a SymPy inequality, Eq or Ne")
    return item


def _refuse_namesakes(symbols: Iterable[Basic]) -> None:
    names = Counter(symbol.name for symbol in symbols if type(symbol) is Symbol)
    if repeated := [name for name, count in names.items() if count > 1]:
        raise InputError(
            f"two different symbols are named {min(repeated)}, as happens when only one was made "
            "with assumptions; use the same symbol throughout"
        )


def _regions(parameters: tuple[Symbol, ...], conditions: Iterable[Basic]) -> tuple[Region, ...]:
    whole = Region(parameters)
    for symbol in parameters:
        if symbol.is_nonnegative:
            whole = whole.where(symbol - 1 if symbol.is_positive else symbol)
        if symbol.is_nonpositive:
            whole = whole.where(-symbol - 1 if symbol.is_negative else -symbol)
    nonzero = [(s < 0) | (s > 0) for s in parameters if s.is_nonzero]
    regions = [whole]
    for condition in (*conditions, *nonzero):
        if obstacle := obstacle_in(condition):
            raise InputError(f"cannot use the condition {brief(condition)}: {obstacle}")
        try:
            if piecewise_linear_values([condition]):
                parts_with_values(whole, condition)
            else:
                regions = [part for region in regions for part in region.parts_where(condition)]
        except Unsettled as error:
            signs = (power for power in condition.atoms(Pow) if power.base == -1)
            advice = "".join(
                f"; {sign} is 1 where Eq(Mod({sign.exp}, 2), 0), and -1 where "
                f"Eq(Mod({sign.exp}, 2), 1)"
                for sign in sorted(signs, key=default_sort_key)
            )
            raise InputError(
                f"cannot use the condition {brief(condition)}: {error}{advice}"
            ) from None
    return tuple(regions)


def piecewise_linear_values(parts: Iterable[Basic]) -> list[Expr]:
    """Return the floors, remainders and the like in some expressions, inner ones first."""
    values = set().union(*(part.atoms(floor, ceiling, Mod, Min, Max, Abs) for part in parts))
    return sorted(values, key=lambda value: (count_ops(value), default_sort_key(value)))


def parts_with_values(region: Region, condition: Basic) -> list[Region]:
    """Return where a condition holds, with each of its floors and the like as one more symbol."""
    parts = [region]
    for value in piecewise_linear_values([condition]):
        parts = [smaller for part in parts for smaller in part.with_value(value)]
    return [smaller for part in parts for smaller in part.parts_where(condition)]
