"""Fences and circular fences that repeat a word, with generating functions in their length."""

from __future__ import annotations

from typing import Any, NoReturn, overload

from sympy import ZZ, Dummy, Expr, Poly, S, Symbol
from sympy.polys.matrices import DomainMatrix

from .. import symbols
from ..categories.sets import Parent
from ..errors import IndexRangeError, InputError, InputTypeError, brief
from ..kernels.arithmetic.polynomials import convolve
from ..kernels.posets import periodic
from ..kernels.posets.periodic import Terms
from ..readers import read_flag, read_integer, read_scalar, read_signs
from ..readers.aliases import IntegerLike, ScalarLike, SignsLike
from ..runtime.limits import require_size, require_work
from ..runtime.values import Value
from ..symbolic.coefficients import are_equal, normalize
from ..symbolic.polynomials import multivariate, refuse_namesakes
from ..symbolic.printing import latex_word
from .circular import CircularFence
from .fence import FencePoset
from .poset import Poset

_Z = Symbol("z")
_SAMPLE_SIZE = 4
# The estimated work of building one member.
_STEPS_PER_MEMBER = 100


class PeriodicFences(Value, Parent):
    """The fences, or circular fences, with the signs ``prefix + k * period + suffix``.

    ``S[k]`` is the member with ``k >= 0`` periods, and ``S[a:b]`` is the tuple of the members with
    ``a <= k < b``. A word that lacks one of the two signs is no circular fence: it is left out of
    slices, and adds nothing to a generating function. Two families are equal if their arguments
    are.

    Parameters
    ----------
    period : str or sequence
        The signs to repeat, at least one, in any form that :class:`FencePoset` takes.
    prefix, suffix : str or sequence
        The signs before and after the periods.
    cyclic : bool
        Whether the members are circular fences.

    Raises
    ------
    InputError
        If the period is empty.

    See Also
    --------
    Fences, CircularFences

    Examples
    --------
    >>> S = PeriodicFences("+-", suffix="+")
    >>> S[2], FencePoset("+-+") in S
    (FencePoset('+-+-+'), True)
    >>> PeriodicFences("+-", cyclic=True)[:3]
    (CircularFence('+-'), CircularFence('+-+-'))
    """

    def __init__(
        self,
        period: SignsLike,
        prefix: SignsLike = "",
        suffix: SignsLike = "",
        cyclic: bool = False,
    ) -> None:
        self._period, self._prefix, self._suffix = map(read_signs, (period, prefix, suffix))
        if not self._period:
            raise InputError("the period is empty; expected at least one sign")
        self._cyclic = read_flag(cyclic, "cyclic")
        # All words with k >= 1 use the same signs, so the members are those from k = _start on.
        self._start = 0 if self._has_member(0) else 1

    def _arguments(self) -> tuple[Any, ...]:
        return self._period, self._prefix, self._suffix, self._cyclic

    def __repr__(self) -> str:
        given = zip(("prefix", "suffix", "cyclic"), self._arguments()[1:])
        options = "".join(f", {name}={value!r}" for name, value in given if value)
        return f"{type(self).__name__}({self._period!r}{options})"

    def _latex(self, printer: Any) -> str:
        prefix, suffix = (latex_word(end) if end else "" for end in (self._prefix, self._suffix))
        if not self:
            return r"\varnothing"
        word = rf"{prefix}({latex_word(self._period)})^{{k}}{suffix}"
        letter = "C" if self._cyclic else "P"
        return rf"\left\{{{letter}_{{{word}}} : k \geq {self._start}\right\}}"

    # The members

    def _signs(self, k: int) -> str:
        require_size(len(self._prefix) + k * len(self._period) + len(self._suffix))
        return self._prefix + k * self._period + self._suffix

    def _has_member(self, k: int) -> bool:
        return not self._cyclic or len(set(self._signs(min(k, 1)))) == 2

    def __bool__(self) -> bool:
        return self._has_member(1)

    def __iter__(self) -> NoReturn:
        # Python would otherwise iterate by index, and list(S) would fill the memory.
        raise InputTypeError(
            f"{brief(self)} has a word for every k, so it cannot be listed; take a slice, as S[:10]"
        )

    @overload
    def __getitem__(self, k: IntegerLike) -> FencePoset | CircularFence: ...

    @overload
    def __getitem__(self, k: slice) -> tuple[FencePoset | CircularFence, ...]: ...

    def __getitem__(self, k: IntegerLike | slice) -> Any:
        """Return the member with ``k`` periods, or a tuple for a slice."""
        if isinstance(k, slice):
            return self._members_in(k)
        k = read_integer(k, "the number of periods")
        if k < 0:
            raise IndexRangeError(f"the number of periods is {brief(k)}; expected at least 0")
        if not self._has_member(k):
            raise IndexRangeError(
                f"{brief(self)} has no member for k = {brief(k)}: a circular fence has both signs"
            )
        return (CircularFence if self._cyclic else FencePoset)(self._signs(k))

    def _members_in(self, part: slice) -> tuple[FencePoset | CircularFence, ...]:
        if part.stop is None:
            raise InputError("the slice has no end; expected one such as S[:10]")
        places = range(
            0 if part.start is None else read_integer(part.start, "the start of the slice", 0),
            read_integer(part.stop, "the end of the slice", 0),
            1 if part.step is None else read_integer(part.step, "the step of the slice", 1),
        )
        if not (places and self):
            return ()
        longest = len(self._signs(places[-1]))
        count = len(places)
        require_work(f"listing {count} members", count * _STEPS_PER_MEMBER, count * longest // 2)
        return tuple(self[k] for k in places if k >= self._start)

    def _element(self, value: Any) -> FencePoset | CircularFence:
        kind = CircularFence if self._cyclic else FencePoset
        if isinstance(value, Poset) and not isinstance(value, kind):
            raise InputError(f"got {brief(value)}; expected a {kind.__name__}")
        member = value if isinstance(value, kind) else kind(value)
        k = (len(member.signs) - len(self._signs(0))) // len(self._period)
        if member.signs != self._signs(max(k, 0)):
            raise InputError(f"{brief(member)} is not in {brief(self)}: no k gives its signs")
        return member

    def an_element(self) -> FencePoset | CircularFence:
        """Return the smallest member.

        Returns
        -------
        FencePoset or CircularFence

        Raises
        ------
        InputError
            If the family is empty: it is cyclic, and its words have only one sign.

        Examples
        --------
        >>> PeriodicFences("+-", cyclic=True).an_element()
        CircularFence('+-')
        """
        if not self:
            raise InputError(f"{brief(self)} is empty, so it has no element")
        return self[self._start]

    def some_elements(self) -> tuple[FencePoset | CircularFence, ...]:
        """Return the smallest members.

        Returns
        -------
        tuple
            Four members, or none if the family is empty.

        Examples
        --------
        >>> [P.signs for P in PeriodicFences("+", prefix="-").some_elements()]
        ['-', '-+', '-++', '-+++']
        """
        return self[self._start : self._start + _SAMPLE_SIZE]

    # Generating functions

    def _order_series(self, m: IntegerLike) -> tuple[list[int], list[int]]:
        """Return a numerator and a denominator in lowest terms, from the first member on.

        The constant terms come first, and that of the denominator is 1.
        """
        m = read_integer(m, "m", 0)
        if not (m and self):
            return [], [1]
        period, prefix = self._period, self._prefix + self._start * self._period
        steps = periodic.order_series_steps(prefix, period, self._suffix, m, self._cyclic)
        require_work(f"a generating function for m = {brief(m)}", steps)
        # Read from its leading term, the characteristic polynomial of M is det(1 - z M).
        matrix = DomainMatrix.from_list(periodic.transfer_matrix(period, m), ZZ)
        denominator = list(map(int, matrix.charpoly()))
        counts = periodic.first_counts(prefix, period, self._suffix, m, self._cyclic)
        numerator = convolve(counts, denominator)[:m]
        _, above, below = Poly(numerator[::-1], _Z).cofactors(Poly(denominator[::-1], _Z))
        sign = below.nth(0)
        return _coefficients(sign * above), _coefficients(sign * below)

    def order_generating_function(self, m: IntegerLike, z: ScalarLike = _Z) -> Expr:
        """Return the sum of ``S[k].order_polynomial(m) * z**k`` over all ``k``.

        Parameters
        ----------
        m : int
            The number of values of the maps, at least 0.
        z : symbol, expression or number
            The variable, or a point at which to evaluate the rational function, whether or not the
            series converges there.

        Returns
        -------
        sympy.Expr
            A rational function in lowest terms, whose denominator has degree at most ``m``.

        Raises
        ------
        InputError
            If ``z`` is a pole.
        LimitError
            If the job is out of reach.

        See Also
        --------
        order_recurrence, rank_generating_function, Poset.order_polynomial

        Examples
        --------
        >>> PeriodicFences("+-").order_generating_function(2)
        (2 - z)/(z**2 - 3*z + 1)
        """
        z = read_scalar(z, "z")
        numerator, denominator = self._order_series(m)
        return _quotient(
            {(k,): c for k, c in enumerate(numerator, self._start) if c},
            {(k,): c for k, c in enumerate(denominator) if c},
            z,
        )

    def order_recurrence(self, m: IntegerLike) -> tuple[int, ...]:
        """Return the shortest linear recurrence of ``a(k) = S[k].order_polynomial(m)``.

        Parameters
        ----------
        m : int
            The number of values of the maps, at least 0.

        Returns
        -------
        tuple of int
            ``(c_1, ..., c_d)`` with ``a(k) = c_1 a(k - 1) + ... + c_d a(k - d)`` whenever
            ``S[k - d]`` is a member. No shorter recurrence holds for all large ``k``. The order
            ``d`` is at most ``m``, and is 0 if every ``a(k)`` is 0.

        Raises
        ------
        LimitError
            If the job is out of reach.

        See Also
        --------
        order_generating_function

        Examples
        --------
        >>> PeriodicFences("+-").order_recurrence(3)
        (6, -5, 1)
        """
        _, denominator = self._order_series(m)
        return tuple(-c for c in denominator[1:])

    def rank_generating_function(self, q: ScalarLike = symbols.q, z: ScalarLike = _Z) -> Expr:
        """Return the sum of ``S[k].rank_polynomial(q) * z**k`` over all ``k``.

        Parameters
        ----------
        q : symbol, expression or number
            The variable of the rank polynomials, or a value for it.
        z : symbol, expression or number
            The variable that marks the periods, or a point at which to evaluate the rational
            function that ``q`` gives.

        Returns
        -------
        sympy.Expr
            A rational function in lowest terms, whose denominator is at most quadratic in ``z``.

        Raises
        ------
        InputError
            If ``z`` is a pole, or if it is the default symbol and occurs in ``q``.
        LimitError
            If the job is out of reach.

        See Also
        --------
        order_generating_function, Poset.rank_polynomial

        Examples
        --------
        >>> PeriodicFences("+-").rank_generating_function()
        (-q*z + q + 1)/(q**2*z**2 - q**2*z - q*z - z + 1)
        """
        q, z = read_scalar(q, "q"), read_scalar(z, "z")
        refuse_namesakes(q, z)
        if z == _Z and z in q.free_symbols:
            raise InputError(
                f"q is {brief(q)}, but z marks the periods; pass q first, and then another z"
            )
        if not self:
            return S.Zero
        period, start = self._period, self._start
        first, second = self[start], self[start + 1]
        steps = periodic.rank_series_steps(first.cardinality(), len(period))
        require_work(f"a generating function for a period of {len(period)}", steps)
        # The trace counts the ideals of one period closed into a cycle: all or none, for one sign.
        if len(set(period)) == 2:
            trace = _ranks(CircularFence(period))
        else:
            trace = [1, *[0] * (len(period) - 1), 1]
        # This is in lowest terms. The denominator factors only for a period of one sign, into
        # 1 - z and 1 - q**len(period) * z, and polynomials 1 + ... of growing degree need both.
        above, below = periodic.rank_series(_ranks(first), _ranks(second), trace, len(period))
        return _quotient({(i, k + start): c for (i, k), c in above.items()}, below, q, z)


def _coefficients(polynomial: Poly) -> list[int]:
    return [int(c) for c in reversed(polynomial.all_coeffs())]


def _ranks(poset: Poset) -> list[int]:
    return _coefficients(poset.rank_polynomial(Dummy("q"), polys=True))


def _derivative(terms: Terms) -> Terms:
    """Differentiate by the last variable."""
    return {(*others, k - 1): k * c for (*others, k), c in terms.items() if k}


def _quotient(numerator: Terms, denominator: Terms, *values: Expr) -> Expr:
    """Return a fraction that is in lowest terms at these values, the last of which is ``z``."""
    if not numerator:
        return S.Zero
    above, below = multivariate(numerator, values), multivariate(denominator, values)
    if all(value.is_Symbol for value in values) and len(set(values)) == len(values):
        return above / below
    if not are_equal(below, S.Zero):
        return normalize(above / below)
    if not are_equal(above, S.Zero):
        raise InputError(f"z is {brief(values[-1])}, a pole of the generating function")
    # A value of q can give both sides a common root, which l'Hôpital's rule removes.
    return _quotient(_derivative(numerator), _derivative(denominator), *values)
