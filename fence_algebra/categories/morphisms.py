"""Bijections between finite enumerated sets, and their laws."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, Generic, TypeVar, cast

from ..errors import InputError, InputTypeError, brief
from ..kernels.bijections.steps import Log, Step
from ..runtime.values import Value
from .category import Category, Counterexamples, Samples
from .enumerated_sets import EnumeratedSet
from .sets import Element, Parent, Sets
from .step_table import Steps
from .type_variables import Image, Source

Earlier = TypeVar("Earlier")

# Laws go through a set of up to this size, and take samples from a larger one.
_EXHAUSTED_BY_LAWS = 5000
_SAMPLED_BY_LAWS = 20


def _members(parent: EnumeratedSet[Source]) -> Iterator[Source]:
    if parent.cardinality() <= _EXHAUSTED_BY_LAWS:
        return iter(parent)
    drawn = map(parent.random_element, range(_SAMPLED_BY_LAWS))
    return chain(islice(parent, _SAMPLED_BY_LAWS), drawn)


class Bijections(Category):
    """Sets whose elements are bijections: the isomorphisms of finite enumerated sets.

    See Also
    --------
    Bijection
    """

    def super_categories(self) -> tuple[Category, ...]:
        return (Sets(),)

    class ElementMethods(Sets.ElementMethods, Generic[Source, Image]):
        """Calling, inverting, composing and watching a map."""

        @abstractmethod
        def domain(self) -> EnumeratedSet[Source]:
            """Return the set of arguments."""

        @abstractmethod
        def codomain(self) -> EnumeratedSet[Image]:
            """Return the set of images."""

        @abstractmethod
        def _forward(self, value: Source, log: Log = None) -> Image:
            """Map a valid member of the domain, and append the steps taken to ``log``."""

        @abstractmethod
        def _backward(self, value: Image, log: Log = None) -> Source:
            """Map a valid member of the codomain back."""

        def _read(self, arguments: tuple[object, ...]) -> Source:
            if not arguments:
                raise InputTypeError(
                    f"{brief(self)} got no argument; expected a member of its domain "
                    "(the inverse map is phi.inverse, without brackets)"
                )
            return self.domain()(arguments[0] if len(arguments) == 1 else arguments)

        def __call__(self, *arguments: object) -> Image:
            """Return the image.

            Parameters
            ----------
            *arguments : object
                A member of the domain. A tuple may be passed whole or as separate arguments.

            Returns
            -------
            member
                A member of the codomain.
            """
            return self._forward(self._read(arguments))

        def steps(self, *arguments: object) -> Steps:
            """Return the boards, thresholds and branches on the way to the image.

            Parameters
            ----------
            *arguments : object
                A member of the domain. A tuple may be passed whole or as separate arguments.

            Returns
            -------
            Steps
                One row for each step. It prints as a table.
            """
            log: list[Step] = []
            self._forward(self._read(arguments), log)
            return Steps(log)

        @property
        def inverse(self) -> Bijection[Image, Source]:
            """The inverse bijection."""
            return _Inverse(cast("Bijection[Source, Image]", self))

        def __invert__(self) -> Bijection[Image, Source]:
            return self.inverse

        def __mul__(self, first: Bijection[Earlier, Source]) -> Bijection[Earlier, Image]:
            """Compose: ``g * f`` applies ``f`` and then ``g``."""
            return _Composite(self, first) if isinstance(first, Bijection) else NotImplemented

    def law_image(self, parent: Any, maps: Samples) -> Counterexamples:
        """Images lie in the codomain, and preimages in the domain.

        Parameters
        ----------
        parent : Parent
            The set under test. Not used by this law.
        maps : sequence of Bijection
            The maps under test.
        """
        for phi in (*maps, *(phi.inverse for phi in maps)):
            codomain = phi.codomain()
            yield from (a for a in _members(phi.domain()) if phi(a) not in codomain)

    def law_round_trip(self, parent: Any, maps: Samples) -> Counterexamples:
        """The inverse undoes the map.

        Parameters
        ----------
        parent : Parent
            The set under test. Not used by this law.
        maps : sequence of Bijection
            The maps under test.
        """
        for phi in maps:
            yield from (a for a in _members(phi.domain()) if phi.inverse(phi(a)) != a)

    def law_inverse_round_trip(self, parent: Any, maps: Samples) -> Counterexamples:
        """The map undoes the inverse.

        Parameters
        ----------
        parent : Parent
            The set under test.
        maps : sequence of Bijection
            The maps under test.
        """
        yield from self.law_round_trip(parent, [phi.inverse for phi in maps])

    def law_equal_sizes(self, parent: Any, maps: Samples) -> Counterexamples:
        """The domain is as large as the codomain.

        Parameters
        ----------
        parent : Parent
            The set under test. Not used by this law.
        maps : sequence of Bijection
            The maps under test.
        """
        for phi in maps:
            sizes = phi.domain().cardinality(), phi.codomain().cardinality()
            if sizes[0] != sizes[1]:
                yield sizes


class Bijection(Value, Bijections.ElementMethods[Source, Image], Element):
    """An invertible map between two finite enumerated sets.

    ``phi(a)`` is the image, ``phi.inverse`` or ``~phi`` the inverse, and ``psi * phi`` applies
    ``phi`` and then ``psi``. ``Bijection[S, T]`` takes values of type ``S`` to type ``T``.

    See Also
    --------
    Bijections : The category, with its laws.
    Steps : What ``phi.steps(a)`` returns.

    Examples
    --------
    >>> phi = FencePoset("+-").record_bijection(2)
    >>> phi("231", (2, 1, 1))
    ((3, 1, 2), {1: 1, 2: 2, 3: 1})
    >>> (phi.inverse * phi)("231", (2, 1, 1))
    ((2, 3, 1), (2, 1, 1))
    """

    _domain: EnumeratedSet[Source]
    _codomain: EnumeratedSet[Image]

    def domain(self) -> EnumeratedSet[Source]:
        """Return the set of arguments.

        Returns
        -------
        EnumeratedSet
            A finite set that can be counted, listed and sampled.
        """
        return self._domain

    def codomain(self) -> EnumeratedSet[Image]:
        """Return the set of images.

        Returns
        -------
        EnumeratedSet
            A finite set that can be counted, listed and sampled.
        """
        return self._codomain

    def parent(self) -> BijectionSet:
        """Return the set of all bijections with this domain and codomain.

        Returns
        -------
        Parent
            A set in the category ``Bijections()``.
        """
        return BijectionSet(self)

    def _latex(self, printer: Any) -> str:
        return r" \xrightarrow{\sim} ".join(map(printer._print, (self.domain(), self.codomain())))


class _Inverse(Bijection[Source, Image]):
    def __init__(self, original: Bijection[Image, Source]) -> None:
        self._original = original
        self._domain = original.codomain()
        self._codomain = original.domain()

    def _arguments(self) -> tuple[Any, ...]:
        return (self._original,)

    @property
    def inverse(self) -> Bijection[Image, Source]:
        return self._original

    def _forward(self, value: Source, log: Log = None) -> Image:
        return self._original._backward(value, log)

    def _backward(self, value: Image, log: Log = None) -> Source:
        return self._original._forward(value, log)

    def __repr__(self) -> str:
        return f"{self._original!r}.inverse"


class _Composite(Bijection[Source, Image]):
    def __init__(
        self, second: Bijections.ElementMethods[Any, Image], first: Bijection[Source, Any]
    ) -> None:
        if first.codomain() != second.domain():
            raise InputError(
                f"cannot compose: the first map lands in {brief(first.codomain())}; "
                f"expected {brief(second.domain())}, the domain of the second"
            )
        self._second = second
        self._first = first
        self._domain = first.domain()
        self._codomain = second.codomain()

    def _arguments(self) -> tuple[Any, ...]:
        return self._second, self._first

    def _forward(self, value: Source, log: Log = None) -> Image:
        return self._second._forward(self._first._forward(value, log), log)

    def _backward(self, value: Image, log: Log = None) -> Source:
        return self._first._backward(self._second._backward(value, log), log)

    def __repr__(self) -> str:
        return f"({self._second!r} * {self._first!r})"


class BijectionSet(Value, Parent):
    """The bijections that have the domain and the codomain of a given one."""

    def __init__(self, example: Bijection) -> None:
        self._example = example
        self._ends = example.domain(), example.codomain()

    def category(self) -> Category:
        return Bijections()

    def _arguments(self) -> tuple[Any, ...]:
        return self._ends

    def __reduce__(self) -> tuple[Any, ...]:
        return BijectionSet, (self._example,)

    def __repr__(self) -> str:
        return f"{self._example!r}.parent()"

    def _element(self, value: object) -> Bijection:
        if not isinstance(value, Bijection) or value.parent() != self:
            raise InputError(
                f"got {brief(value)}; expected a bijection between {brief(self._ends)}"
            )
        return value

    def an_element(self) -> Bijection:
        """Return the bijection from which this set was made."""
        return self._example
