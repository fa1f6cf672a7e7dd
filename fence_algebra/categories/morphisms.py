"""Bijections between finite enumerated sets, their laws, and the tables of their steps."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast, overload

from ..drawing import plots
from ..errors import InputError, InputTypeError, brief
from ..kernels.bijections import Log, Step
from ..runtime.values import Value
from ..symbolic.printing import MAX_LATEX_ITEMS, Displayable, latex_table, latex_text, text_table
from .category import Category, Counterexamples, Image, Samples, Source
from .enumerated_sets import EnumeratedSet
from .sets import Element, Parent, Sets

if TYPE_CHECKING:
    from matplotlib.axes import Axes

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

    Examples
    --------
    >>> phi = FencePoset("+-").record_bijection(2)
    >>> phi.parent() in Bijections()
    True
    >>> TestSuite(phi).run()
    """

    def super_categories(self) -> tuple[Category, ...]:
        return (Sets(),)

    class ElementMethods(Sets.ElementMethods, Generic[Source, Image]):
        """Calling, inverting, composing, and listing the steps of a map."""

        @abstractmethod
        def domain(self) -> EnumeratedSet[Source]:
            """Return the set of arguments.

            Returns
            -------
            EnumeratedSet
                A finite set that can be counted, listed and sampled.

            Examples
            --------
            >>> FencePoset("+-").record_bijection(2).domain().an_element()
            ((1, 2, 3), (1, 1, 1))
            """

        @abstractmethod
        def codomain(self) -> EnumeratedSet[Image]:
            """Return the set of images.

            Returns
            -------
            EnumeratedSet
                A finite set that can be counted, listed and sampled.

            Examples
            --------
            >>> FencePoset("+-").record_bijection(2).codomain().cardinality()
            30
            """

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

            Examples
            --------
            >>> [row.stage for row in FencePoset("+-").record_bijection(2).steps("231", (2, 1, 1))]
            ['window', 'exchange', 'hole', 'hole']
            """
            log: list[Step] = []
            self._forward(self._read(arguments), log)
            return Steps(log)

        @property
        def inverse(self) -> Bijection[Image, Source]:
            """The inverse bijection.

            Examples
            --------
            >>> FencePoset("+-").record_bijection(2).inverse("312", {1: 1, 2: 2, 3: 1})
            ((2, 3, 1), (2, 1, 1))
            """
            return _Inverse(cast("Bijection[Source, Image]", self))

        def __invert__(self) -> Bijection[Image, Source]:
            return self.inverse

        def __mul__(self, first: Bijection[Earlier, Source]) -> Bijection[Earlier, Image]:
            """Compose: ``g * f`` applies ``f`` and then ``g``."""
            return _Composite(self, first) if isinstance(first, Bijection) else NotImplemented

    def law_image(self, parent: Any, maps: Samples) -> Counterexamples:
        """Images lie in the codomain, and preimages in the domain."""
        for phi in (*maps, *(phi.inverse for phi in maps)):
            codomain = phi.codomain()
            yield from (a for a in _members(phi.domain()) if phi(a) not in codomain)

    def law_round_trip(self, parent: Any, maps: Samples) -> Counterexamples:
        """The inverse undoes the map."""
        for phi in maps:
            yield from (a for a in _members(phi.domain()) if phi.inverse(phi(a)) != a)

    def law_inverse_round_trip(self, parent: Any, maps: Samples) -> Counterexamples:
        """The map undoes the inverse."""
        yield from self.law_round_trip(parent, [phi.inverse for phi in maps])

    def law_equal_sizes(self, parent: Any, maps: Samples) -> Counterexamples:
        """The domain is as large as the codomain."""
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
        return self._domain

    def codomain(self) -> EnumeratedSet[Image]:
        return self._codomain

    def parent(self) -> BijectionSet:
        """Return the set of all bijections with this domain and codomain.

        Returns
        -------
        Parent
            A set in the category ``Bijections()``.

        Examples
        --------
        >>> FencePoset("+-").record_bijection(2).parent().category()
        Bijections()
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


def _cell_text(cell: Any) -> str:
    return " ".join(map(str, cell)) if isinstance(cell, tuple) else str(cell)


def _cell_latex(cell: Any) -> str:
    if isinstance(cell, tuple):
        return re.sub(r"([AH])(\d+)", r"\1_{\2}", r"\ ".join(map(str, cell)))
    return str(cell) if isinstance(cell, int) or cell in ("+", "-") else latex_text(cell)


class Steps(Value, Displayable):
    """A sequence of :class:`Step` rows that prints as a table, in text and in LaTeX.

    A column that no row uses is left out. An index gives a row, and a slice gives ``Steps``.

    Parameters
    ----------
    rows : iterable of Step
        The rows, in order.

    See Also
    --------
    Step, Bijection

    Examples
    --------
    >>> steps = FencePoset("+-").complementation().steps("231")
    >>> len(steps), steps[0].stage
    (6, 'given')
    """

    def __init__(self, rows: Iterable[Step]) -> None:
        self._rows = tuple(rows)

    def _arguments(self) -> tuple[Any, ...]:
        return (self._rows,)

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Step]:
        return iter(self._rows)

    @overload
    def __getitem__(self, index: int) -> Step: ...

    @overload
    def __getitem__(self, index: slice) -> Steps: ...

    def __getitem__(self, index: int | slice) -> Step | Steps:
        return Steps(self._rows[index]) if isinstance(index, slice) else self._rows[index]

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the hole board, step by step.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, new axes.

        Returns
        -------
        matplotlib.axes.Axes
            The axes, with one row for each board.

        Raises
        ------
        InputError
            If no row is of the stage ``"hole"``.

        Examples
        --------
        >>> ax = FencePoset("+-").record_bijection(2).steps("231", (2, 1, 1)).plot()
        """
        boards = [row for row in self if row.stage == "hole"]
        if not boards:
            raise InputError("these steps have no hole board to draw; print them as a table")
        return plots.hole_boards(boards, ax)

    def _cells(self, show: Callable[[Any], str]) -> list[list[str]]:
        columns = [
            [name, *column]
            for name, *column in zip(Step._fields, *self._rows)
            if name == "stage" or any(cell is not None for cell in column)
        ]
        return [["" if cell is None else show(cell) for cell in row] for row in zip(*columns)]

    def _is_long(self) -> bool:
        return max([len(self), *(len(row.board or ()) for row in self)]) > MAX_LATEX_ITEMS

    def __str__(self) -> str:
        return text_table(self._cells(_cell_text))

    def __repr__(self) -> str:
        return f"<{len(self)} steps; print() shows them>" if self._is_long() else str(self)

    def _latex(self, printer: Any) -> str:
        return latex_table(self._cells(_cell_latex))

    def _repr_latex_(self) -> str:
        return f"${latex_text(repr(self))}$" if self._is_long() else super()._repr_latex_()
