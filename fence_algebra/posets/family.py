"""What the family of all fences of one size shares with that of all circular fences."""

from __future__ import annotations

from abc import abstractmethod
from typing import Any, TypeVar

from ..categories.enumerated_sets import IndexedSet
from ..errors import InputError, brief
from ..readers import read_flag, read_integer
from ..runtime.limits import require_size
from .by_signs import PosetBySigns
from .poset import Poset

Member = TypeVar("Member", bound=PosetBySigns)


class Family(IndexedSet[Member]):
    """The posets of one class and one size, or one from each class under symmetry."""

    _member_class: type[Member]

    def __init__(self, n: int, up_to_symmetry: bool = False) -> None:
        self._n = read_integer(n, "the number of elements", 1)
        require_size(self._n)
        self._up_to_symmetry = read_flag(up_to_symmetry, "up_to_symmetry")

    def _arguments(self) -> tuple[Any, ...]:
        return self._n, self._up_to_symmetry

    @abstractmethod
    def _representative(self, signs: str) -> str:
        """Return the signs of the member that stands for the class of these signs."""

    def _element(self, value: Any) -> Member:
        kind = self._member_class
        if isinstance(value, Poset) and not isinstance(value, kind):
            raise InputError(f"got {brief(value)}; expected a {kind.__name__}")
        member = value if isinstance(value, kind) else kind(value)
        if member.cardinality() != self._n:
            raise InputError(
                f"{brief(member)} has {member.cardinality()} elements; expected {self._n}"
            )
        if self._up_to_symmetry:
            signs = self._representative(member.signs)
            if signs != member.signs:
                raise InputError(f"the class of {brief(member)} is represented by {brief(signs)}")
        return member

    def __repr__(self) -> str:
        option = ", up_to_symmetry=True" if self._up_to_symmetry else ""
        return f"{type(self).__name__}({self._n}{option})"

    def _latex(self, printer: Any) -> str:
        quotient = r"/{\sim}" if self._up_to_symmetry else ""
        return rf"\operatorname{{{type(self).__name__}}}({self._n}){quotient}"
