"""Quasisymmetric functions."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations
from typing import TYPE_CHECKING, Any, cast

from sympy import Add, Expr, Mul, oo

from .. import symbols
from ..categories import GradedHopfAlgebras
from ..errors import InputTypeError, brief
from ..interop import sage_algebra
from ..readers import read_integer
from ..readers.aliases import IntegerLike, ScalarLike
from ..readers.scalars import read_variables
from ..runtime.costs import qsym as costs
from ..runtime.costs.arithmetic import capped_binomial
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..symbolic.coefficients import Terms
from ..symbolic.expressions import require_monomials
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from . import schur
from .combination import Combination, register_arithmetic
from .registry import BASES
from .specialization import principal_specialization

if TYPE_CHECKING:
    from .bases import Basis
    from .parent import QSymParent
    from .tensor import QSymTensor


class QSymElement(Combination, GradedHopfAlgebras.ElementMethods):
    """A quasisymmetric function, written in one basis.

    Build one from a basis, as in ``F[2, 1]`` or ``M.sum_of_terms(...)``. A sum or a product is
    written in the basis of its left operand. Equal elements have equal hashes, whatever their
    bases.

    Parameters
    ----------
    parent : Fundamental or Monomial
        The basis.
    terms : mapping
        SymPy expressions by composition, each a tuple. The keys are not checked.

    See Also
    --------
    QuasiSymmetricFunctions : The algebra and its bases.

    Examples
    --------
    >>> F[1] * F[2] + t * M[1, 1]
    t*F[1, 1] + F[1, 2] + F[2, 1] + F[3]
    >>> F[2, 1].antipode()
    -F[2, 1]
    >>> print(M[2, 1].coproduct())
    M[] # M[2, 1] + M[2] # M[1] + M[2, 1] # M[]
    """

    _parent: Basis

    def __init__(self, parent: QSymParent, terms: Terms) -> None:
        super().__init__(parent._basis(), terms)

    @staticmethod
    def from_sage(element: object) -> QSymElement:
        """Return a symmetric or quasisymmetric function of Sage as one of this package.

        Parameters
        ----------
        element : object
            The function, in any of Sage's bases.

        Returns
        -------
        QSymElement
            In ``F`` if ``element`` is in the fundamental basis, and otherwise in ``M``.

        See Also
        --------
        to_sage : The other direction.
        """
        (prefix,), terms = sage_algebra.qsym_from_sage(element)
        converted: QSymElement = BASES[prefix].sum_of_terms(terms)
        return converted

    def _sort_key(self, key: Any) -> Any:
        return sum(key), key

    def _conversion_cost(self, other: Any) -> int:
        return costs.spread_terms(self._terms, refine=True)

    def star_involution(self) -> QSymElement:
        """Reverse the order of the variables, which reverses every composition in F or M.

        Returns
        -------
        QSymElement
            In the same basis.

        See Also
        --------
        psi_involution, omega_involution

        Examples
        --------
        >>> F[3, 1].star_involution()
        F[1, 3]
        """
        return self._through_root(
            lambda a: a._parent._from_terms({key[::-1]: c for key, c in a._terms.items()})
        )

    def psi_involution(self) -> QSymElement:
        """Complement every descent set in the fundamental basis.

        In degree ``n`` the complement is taken in ``1..n - 1``. Constants are fixed.

        Returns
        -------
        QSymElement
            In the same basis.

        See Also
        --------
        star_involution, omega_involution

        Examples
        --------
        >>> F[3, 1].psi_involution()
        F[1, 1, 2]
        """
        return self._through_root(lambda a: a._apply(a._parent._root()._psi))

    def omega_involution(self) -> QSymElement:
        """Reverse every composition and complement its descent set, in the fundamental basis.

        On symmetric functions this is the usual involution, which exchanges :math:`e_n` and
        :math:`h_n`.

        Returns
        -------
        QSymElement
            In the same basis.

        See Also
        --------
        star_involution, psi_involution : Its two factors, which commute.

        Examples
        --------
        >>> F[3, 1].omega_involution()
        F[2, 1, 1]
        """
        return self._through_root(lambda a: a.star_involution().psi_involution())

    def tensor(self, other: QSymElement) -> QSymTensor:
        """Return the tensor product, with this function on the left.

        Parameters
        ----------
        other : QSymElement
            The right factor. A function of Sage is converted.

        Returns
        -------
        QSymTensor
            In the bases of the two factors.

        Raises
        ------
        InputTypeError
            If ``other`` is no quasisymmetric function. Write a scalar ``c`` as ``F(c)``.

        See Also
        --------
        coproduct
        """
        if sage_algebra.count_qsym_factors(other):
            other = self._read_operand(other)
        if not isinstance(other, QSymElement):
            raise InputTypeError(f"got {brief(other)}; expected a quasisymmetric function")
        return self._parent._tensor_with(other._parent)._pure(self._terms, other._terms)

    def coproduct(self) -> QSymTensor:
        """Return the function of two alphabets, one after the other, as a sum of tensors.

        Returns
        -------
        QSymTensor
            With the basis of this function on both sides.

        See Also
        --------
        tensor, counit, antipode

        Examples
        --------
        >>> print(F[2].coproduct())
        F[] # F[2] + F[1] # F[1] + F[2] # F[]
        """
        plain = self._in_root()
        if plain is self:
            return cast("QSymTensor", super().coproduct())
        return cast("QSymTensor", self._parent.tensor_square()(plain.coproduct()))

    def antipode(self) -> QSymElement:
        """Return the image under the antipode, which is omega with the sign of the degree.

        Returns
        -------
        QSymElement
            In the same basis.

        Examples
        --------
        >>> F[1, 2].antipode()
        -F[1, 2]
        """
        return self._through_root(lambda a: a._apply(a._parent._antipode))

    schur_coefficients = schur.schur_coefficients

    def is_symmetric(self) -> bool:
        """Return whether the function is unchanged by permuting its variables.

        Returns
        -------
        bool
            True for every constant, zero included.

        See Also
        --------
        expand

        Examples
        --------
        >>> (F[2, 1] + F[1, 2]).is_symmetric(), F[2, 1].is_symmetric()
        (True, False)
        """
        return self._parent._root()._is_symmetric(self._in_root()._terms)

    def expand(self, n: IntegerLike, variables: Iterable[ScalarLike] | None = None) -> Expr:
        """Return the polynomial that is left when all variables after the first ``n`` are 0.

        Parameters
        ----------
        n : int
            The number of variables. With none, the constant term is left.
        variables : iterable of expressions, optional
            The ``n`` variables, in order. They are ``x1, x2, ...`` by default.

        Returns
        -------
        sympy.Expr

        Raises
        ------
        LimitError
            If the polynomial has too many terms to build.

        See Also
        --------
        principal_specialization

        Examples
        --------
        >>> M[2, 1].expand(3)
        x1**2*x2 + x1**2*x3 + x2**2*x3
        """
        n = read_integer(n, "the number of variables", 0)
        terms = self._parent._root()._monomials_up_to(self._in_root()._terms, n)
        require_work(f"an expansion in {brief(n)} variables", costs.expansion(terms, n))
        alphabet = read_variables(variables, "x", n)
        refuse_namesakes(*alphabet, *terms.values())
        count = sum(capped_binomial(n, len(key)) for key in terms)
        require_monomials(alphabet, max(map(sum, terms), default=0), count)
        summands = [
            Mul(term, *map(pow, chosen, key))
            for key, coefficient in track(list(terms.items()), "expanding")
            for chosen in combinations(alphabet, len(key))
            for term in Add.make_args(coefficient)
        ]
        return normalize(Add(*summands))

    def principal_specialization(self, n: ScalarLike = oo, q: ScalarLike = symbols.q) -> Expr:
        r"""Set :math:`x_i = q^{i-1}` for :math:`i \le n`, and the other variables to 0.

        Coefficients are left as they are: this is the plain substitution even if they contain
        ``q``.

        Parameters
        ----------
        n : int, oo or expression, default oo
            The number of variables.
        q : number or expression, default q
            The ratio of each variable to the one before it.

        Returns
        -------
        sympy.Expr
            For an integer ``n``, a polynomial in ``q``. For ``n = oo``, a rational function,
            written over :math:`(q; q)_d` for the degree :math:`d`. At a number ``q``, its value.
            For a symbolic ``n``, a rational function of ``q`` and ``q**n`` that is right for every
            integer ``n >= 0``; at ``q = 1``, a polynomial in ``n``.

        Raises
        ------
        InputError
            If ``q`` is a pole of the rational function in lowest terms, or if ``n`` is symbolic
            and ``q`` is 0, or a root of unity other than 1 at which a denominator vanishes.

        See Also
        --------
        expand

        Examples
        --------
        >>> F[1, 2].principal_specialization()
        q**2/((1 - q)*(1 - q**2)*(1 - q**3))
        >>> F[1, 2].principal_specialization(2)
        q**2
        >>> F[2].principal_specialization(t, 1)
        t**2/2 + t/2
        """
        plain = self._in_root()
        return principal_specialization(plain._terms, plain._parent.prefix == "M", n, q)


register_arithmetic(QSymElement)
