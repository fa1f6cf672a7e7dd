"""The tables of rules that go by type, and the rules that users have added to them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from multipledispatch import Dispatcher


class UserRule(NamedTuple):
    """A rule that another process does not get by importing this package."""

    table: str
    types: tuple[type, ...]
    function: Callable[..., Any]


_tables: dict[str, Dispatcher] = {}
_user_rules: dict[tuple[str, tuple[type, ...]], UserRule] = {}


def rule_table(name: str) -> Dispatcher:
    """Return the table of this name. Multipledispatch's own namespace is shared with everybody."""
    return _tables.setdefault(name, Dispatcher(name))


def add_user_rule(table: Dispatcher, types: tuple[type, ...], function: Callable[..., Any]) -> None:
    """Add a rule, and remember it for the workers of a sweep."""
    table.add(types, function)
    _user_rules[table.name, types] = UserRule(table.name, types, function)


def user_rules() -> tuple[UserRule, ...]:
    """Return the rules that were registered from outside this package."""
    return tuple(_user_rules.values())


def adopt_rules(rules: Iterable[UserRule]) -> None:
    """Apply the rules of another process in this one."""
    for rule in rules:
        rule_table(rule.table).add(rule.types, rule.function)
