"""Certificates of creative telescoping, and the recurrences that they prove."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from sympy import Expr, Function, Mul, Sum, Symbol, latex, preorder_traversal, sstr
from sympy.core.relational import Relational

from ..errors import InputError, brief
from ..readers import read_scalar, read_sequence, read_symbol
from ..readers.aliases import ScalarLike
from ..symbolic.printing import Displayable, latex_lines, pasteable


def _read_rational(value: object, what: str) -> Expr:
    expression = read_scalar(value, what)
    for part in preorder_traversal(expression):
        is_power = part.is_Pow and (part.exp.is_Integer or part.is_number)
        if not (part.is_Atom or part.is_Add or part.is_Mul or is_power):
            raise InputError(f"{what} has {brief(part)}, and so is not a rational function")
    return expression


@dataclass(frozen=True, init=False, repr=False)
class Certificate(Displayable):
    r"""A rational function that proves a recurrence for a sum.

    For a sum of :math:`F(n, k)` over :math:`k`, and :math:`G = R F`, the certificate says that

    .. math:: c_0 F(n, k) + \dots + c_d F(n + d, k) = G(n, k + 1) - G(n, k).

    Making one checks nothing. :func:`prove_identity` does that.

    Parameters
    ----------
    rational : expression
        The function :math:`R`, in the index of the sum and the symbols of the identity.
    coefficients : sequence of expressions, optional
        The rational functions :math:`c_0, \dots, c_d`, without the index. If they are left out,
        :math:`R` is a certificate of Wilf and Zeilberger: :math:`F` is the term divided by the
        other side of the identity, unless that is 0, and the coefficients are -1 and 1.
    parameter : Symbol, optional
        The integer parameter :math:`n`. By default each one is tried.

    Raises
    ------
    InputError
        If a function is not rational, or the last coefficient is 0.

    See Also
    --------
    Recurrence : What a certificate proves.

    References
    ----------
    [PetkovsekWilfZeilberger1996]_, chapters 6 and 7.

    Examples
    --------
    >>> from sympy import Sum, binomial
    >>> from sympy.abc import k, n
    >>> mine = Certificate(k/(k - n - 1), [-2, 1], n)
    >>> prove_identity(Sum(binomial(n, k), (k, 0, n)), 2**n, n, n >= 0, certificate=mine).status
    'proved'
    """

    rational: Expr
    coefficients: tuple[Expr, ...] | None
    parameter: Symbol | None

    def __init__(
        self,
        rational: ScalarLike,
        coefficients: Iterable[ScalarLike] | None = None,
        parameter: Symbol | None = None,
    ) -> None:
        read = None
        if coefficients is not None:
            listed = read_sequence(coefficients, "coefficients")
            read = tuple(_read_rational(entry, "a coefficient") for entry in listed)
            if not read or read[-1].cancel() == 0:
                raise InputError("the last coefficient of a certificate is 0, or there is none")
        symbol = None if parameter is None else read_symbol(parameter, "parameter")
        object.__setattr__(self, "rational", _read_rational(rational, "the certificate"))
        object.__setattr__(self, "coefficients", read)
        object.__setattr__(self, "parameter", symbol)

    def __repr__(self) -> str:
        arguments = [pasteable(self.rational)]
        if self.coefficients is not None:
            arguments.append(f"[{', '.join(map(pasteable, self.coefficients))}]")
        if self.parameter is not None:
            arguments.append(f"parameter={self.parameter}")
        return f"Certificate({', '.join(arguments)})"

    def _latex(self, printer: object) -> str:
        return f"R = {latex(self.rational)}"


@dataclass(frozen=True, repr=False)
class Recurrence(Displayable):
    """A recurrence for a sum, with the certificate that the checker accepted for it.

    Get one from the ``recurrences`` of a :class:`Report`.

    Attributes
    ----------
    sum : Sum
        The sum :math:`S`. It may be a part of one in the identity, or a special case of one.
    certificate : Certificate
        The coefficients of the recurrence, its parameter, and the rational function.
    boundary : expression
        The right side of the recurrence. In it, ``1/factorial(n)`` is 0 for a negative ``n``.
    given : tuple of relations
        The conditions on the integer parameters under which the recurrence was proved.

    Examples
    --------
    >>> from sympy import Sum, binomial
    >>> from sympy.abc import k, n
    >>> report = prove_identity(Sum(binomial(n, k), (k, 0, n)), 2**n, n, n >= 0)
    >>> report.recurrences
    (<S(n + 1) - 2*S(n) = 0>,)
    """

    sum: Sum
    certificate: Certificate
    boundary: Expr
    given: tuple[Relational, ...]

    def _latex(self, printer: object) -> str:
        equation = f"{_left_side(self, latex)} = {latex(self.boundary)}"
        if self.given:
            equation += rf" \quad ({', '.join(map(latex, self.given))})"
        definition = f"{latex(_value(self, 0))} = {latex(self.sum)}"
        return latex_lines([definition, equation, latex(self.certificate)])

    def as_latex(self) -> str:
        r"""Return the sum, the recurrence and the certificate as a display for a LaTeX document.

        Returns
        -------
        str
            It needs the package ``amsmath``.

        Examples
        --------
        >>> from sympy import Sum, binomial
        >>> from sympy.abc import k, n
        >>> report = prove_identity(Sum(binomial(n, k), (k, 0, n)), 2**n, n, n >= 0)
        >>> r"S{\left(n + 1 \right)} - 2 S{\left(n \right)} = 0" in report.recurrences[0].as_latex()
        True
        """
        return rf"\[{latex(self)}\]"

    def as_dict(self) -> dict[str, object]:
        """Return plain data for JSON.

        Returns
        -------
        dict
            As text: ``"sum"``, ``"parameter"``, ``"coefficients"``, ``"certificate"``,
            ``"boundary"``, ``"given"`` and ``"latex"``.

        Examples
        --------
        >>> from sympy import Sum, binomial
        >>> from sympy.abc import k, n
        >>> report = prove_identity(Sum(binomial(n, k), (k, 0, n)), 2**n, n, n >= 0)
        >>> report.recurrences[0].as_dict()["coefficients"]
        ['-2', '1']
        """
        parameter = self.certificate.parameter
        return {
            "sum": str(self.sum),
            "parameter": None if parameter is None else str(parameter),
            "coefficients": list(map(str, self.certificate.coefficients or ())),
            "certificate": str(self.certificate.rational),
            "boundary": str(self.boundary),
            "given": list(map(str, self.given)),
            "latex": self.as_latex(),
        }

    def __repr__(self) -> str:
        return f"<{_equation(self)}>"

    def __str__(self) -> str:
        return "\n".join(recurrence_lines(self))


def _value(recurrence: Recurrence, step: int) -> Expr:
    """Return S(n + step), or just S if the recurrence has order 0."""
    parameter = recurrence.certificate.parameter
    return Symbol("S") if parameter is None else Function("S")(parameter + step)


def _left_side(recurrence: Recurrence, show: Callable[[Expr], str]) -> str:
    """Return the terms from the latest to the earliest, each with its sign in front."""
    text = ""
    for step, coefficient in reversed(list(enumerate(recurrence.certificate.coefficients or ()))):
        if coefficient == 0:
            continue
        is_negative = coefficient.could_extract_minus_sign()
        content, rest = (-coefficient if is_negative else coefficient).as_content_primitive()
        factors = [factor for factor in (content, *Mul.make_args(rest)) if factor != 1]
        term = Mul(*factors, _value(recurrence, step), evaluate=False)
        text += f" {'-' if is_negative else '+'} {show(term)}"
    return text.removeprefix(" +").strip()


def _equation(recurrence: Recurrence) -> str:
    return f"{_left_side(recurrence, sstr)} = {recurrence.boundary}"


def recurrence_lines(recurrence: Recurrence) -> list[str]:
    """Return the sum, the recurrence and the certificate as text."""
    given = f", for {', '.join(map(str, recurrence.given))}" if recurrence.given else ""
    return [
        f"sum: {_value(recurrence, 0)} = {recurrence.sum}",
        f"recurrence: {_equation(recurrence)}{given}",
        f"certificate: R = {recurrence.certificate.rational}",
    ]
