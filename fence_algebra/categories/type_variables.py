"""The type variables of sets and maps. A class that leaves one out gets ``Any``."""

from typing import TYPE_CHECKING, Any

__all__ = ["Image", "Member", "Source"]

if TYPE_CHECKING:
    # Python's own TypeVar takes a default only from version 3.13, and only type checkers read it.
    from typing_extensions import TypeVar

    Member = TypeVar("Member", covariant=True, default=Any)
    Source = TypeVar("Source", default=Any)
    Image = TypeVar("Image", default=Any)
else:
    from typing import TypeVar

    Member = TypeVar("Member", covariant=True)
    Source = TypeVar("Source")
    Image = TypeVar("Image")
