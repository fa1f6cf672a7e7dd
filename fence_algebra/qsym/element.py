"""Quasisymmetric functions."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING, Any

from sympy import Add, Expr, Mul, oo

from .. import symbols
from ..categories import GradedHopfAlgebras
from ..errors import InputTypeError, brief
from ..interop import sage_algebra
from ..kernels.qsym.compositions import spread_terms
from ..readers import read_integer
from ..readers.scalars import read_variables
from ..runtime.costs.arithmetic import STEPS_PER_FACTOR, capped_binomial
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..symbolic.expressions import require_monomials
from ..symbolic.namesakes import refuse_namesakes
from ..symbolic.normal_form import normalize
from .combination import Combination, register_arithmetic
from .specialization import principal_specialization

if TYPE_CHECKING:
    from .bases import Basis
    from .tensor import QSymTensor


class QSymElement(Combination, GradedHopfAlgebras.ElementMethods):
    """A quasisymmetric function, written in the fundamental or the monomial basis.

    A sum or a product is written in the basis of its left operand. Equal elements have equal
    hashes, whatever their bases.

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

    @staticmethod
    def from_sage(element: Any) -> QSymElement:
        """Return a symmetric or quasisymmetric function of Sage: in M, unless it is in F."""
        from .bases import BASES

        (prefix,), terms = sage_algebra.qsym_from_sage(element)
        converted: QSymElement = BASES[prefix].sum_of_terms(terms)
        return converted

    def _sort_key(self, key: Any) -> Any:
        return sum(key), key

    def _conversion_cost(self, other: Any) -> int:
        return spread_terms(self._terms, refine=True)

    def star_involution(self) -> QSymElement:
        """Reverse every composition, which reverses the order of the variables.

        Examples
        --------
        >>> F[3, 1].star_involution()
        F[1, 3]
        """
        return self._parent._from_terms({key[::-1]: c for key, c in self._terms.items()})

    def psi_involution(self) -> QSymElement:
        """Complement every descent set in the fundamental basis.

        Examples
        --------
        >>> F[3, 1].psi_involution()
        F[1, 1, 2]
        """
        image: QSymElement = self._apply(self._parent._psi)
        return image

    def omega_involution(self) -> QSymElement:
        """Apply both other involutions; on symmetric functions this is the usual one.

        Examples
        --------
        >>> F[3, 1].omega_involution()
        F[2, 1, 1]
        """
        return self.star_involution().psi_involution()

    def tensor(self, other: QSymElement) -> QSymTensor:
        """Return the tensor product, in the bases of the two factors."""
        if sage_algebra.count_qsym_factors(other):
            other = self._read_operand(other)
        if not isinstance(other, QSymElement):
            raise InputTypeError(f"got {brief(other)}; expected a quasisymmetric function")
        return self._parent._tensor_with(other._parent)._pure(self._terms, other._terms)

    def is_symmetric(self) -> bool:
        """Return whether the function is unchanged by permuting its variables.

        Examples
        --------
        >>> (F[2, 1] + F[1, 2]).is_symmetric(), F[2, 1].is_symmetric()
        (True, False)
        """
        return self._parent._is_symmetric(self._terms)

    def expand(self, n: int, variables: Any = None) -> Expr:
        """Return the polynomial in ``n`` variables, which are ``x1, x2, ...`` by default.

        Examples
        --------
        >>> M[2, 1].expand(3)
        x1**2*x2 + x1**2*x3 + x2**2*x3
        """
        n = read_integer(n, "the number of variables", 0)
        terms = self._parent._monomials_up_to(self._terms, n)
        size = sum(capped_binomial(n, len(key)) * (1 + len(key)) for key in terms)
        require_work(f"an expansion in {brief(n)} variables", (size + n) * STEPS_PER_FACTOR)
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

    def principal_specialization(self, n: Any = oo, q: Any = symbols.q) -> Expr:
        r"""Set :math:`x_i = q^{i-1}` for :math:`i \le n`, and the other variables to 0.

        For ``n = oo`` the result is a rational function, written over :math:`(q; q)_d` for the
        degree :math:`d`. For an integer ``n`` it is a polynomial. With ``q = 1``, ``n`` may be a
        symbol. Coefficients are left as they are: this is the plain substitution even if they
        contain ``q``.

        Raises
        ------
        InputError
            If ``q`` is a pole of the rational function in lowest terms.

        Examples
        --------
        >>> F[1, 2].principal_specialization()
        q**2/((1 - q)*(1 - q**2)*(1 - q**3))
        >>> F[1, 2].principal_specialization(2)
        q**2
        >>> F[2].principal_specialization(t, 1)
        t**2/2 + t/2
        """
        return principal_specialization(self._terms, self._parent.prefix == "M", n, q)


register_arithmetic(QSymElement)
