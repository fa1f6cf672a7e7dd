"""A user's function inside one of our objects."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..errors import InputTypeError, brief


def _restore(data: bytes) -> UserFunction:
    import cloudpickle

    return UserFunction(cloudpickle.loads(data), "the function")


class UserFunction:
    """A function that pickles even if it is a lambda, so that its owner can go to a worker."""

    def __init__(self, function: Callable[..., Any], what: str) -> None:
        if not callable(function):
            raise InputTypeError(f"{what} is {brief(function)}; expected a function")
        self.function = function

    def __reduce__(self) -> tuple[Any, ...]:
        import cloudpickle

        return _restore, (cloudpickle.dumps(self.function),)
