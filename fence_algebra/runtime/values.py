"""Base classes for immutable objects, and a holder for a user's function that pickles."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..errors import InputTypeError, brief


class Immutable:
    """An object whose public attributes can be neither set nor deleted."""

    def __setattr__(self, name: str, value: object) -> None:
        if name[0] != "_":
            raise AttributeError(f"{type(self).__name__} is immutable: cannot set {name!r}")
        object.__setattr__(self, name, value)

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"{type(self).__name__} is immutable: cannot delete {name!r}")


class Value(Immutable):
    """An immutable object that is compared, hashed, pickled and printed by its arguments."""

    def _arguments(self) -> tuple[Any, ...]:
        """Return the arguments with which the class rebuilds this object."""
        return ()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Value):
            return NotImplemented
        return type(self) is type(other) and self._arguments() == other._arguments()

    def __hash__(self) -> int:
        return hash((type(self).__name__, self._arguments()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self._arguments()))})"


def arguments_of(value: Value) -> tuple[Any, ...]:
    """Return the arguments with which its class rebuilds a value."""
    return value._arguments()


class UserFunction:
    """A function that pickles even if it is a lambda, so that its owner can go to a worker."""

    def __init__(self, function: Callable[..., Any], what: str) -> None:
        if not callable(function):
            raise InputTypeError(f"{what} is {brief(function)}; expected a function")
        self.function = function

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        return _restore, (cloudpickle.dumps(self.function),)


def _restore(data: bytes) -> UserFunction:
    import cloudpickle

    return UserFunction(cloudpickle.loads(data), "the function")
