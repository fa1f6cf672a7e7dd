"""Quasisymmetric functions and their tensors, the bases that hold them, and the algebra.

These classes build one another, so they share a module. They read input and wrap results; the
mathematics of each basis is in :mod:`.rules`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property, partial
from itertools import combinations, product
from typing import Any, cast
from uuid import uuid4

from sympy import Add, Expr, Function, Mul, Rational, oo

from .. import symbols
from ..categories import AlgebrasWithBasis, Category, GradedHopfAlgebras
from ..categories.algebras import extend_linearly
from ..errors import InputError, InputTypeError, brief
from ..interop.sagemath import count_qsym_factors, qsym_from_sage, qsym_parent
from ..kernels.qsym import compositions, expansions
from ..kernels.qsym.compositions import Composition, all_compositions
from ..readers import read_composition, read_integer, read_integer_set, read_sequence
from ..readers.aliases import IntegerLike, PositionsLike, ScalarLike
from ..readers.basic import is_mapping
from ..readers.sage_scalars import is_from_sage
from ..readers.scalars import read_variables
from ..runtime.costs import STEPS_PER_FACTOR, capped_binomial
from ..runtime.limits import require_work
from ..runtime.progress import track
from ..runtime.values import UserFunction
from ..symbolic.coefficients import Layer, Terms, apply_bilinear, apply_linear, normalize
from ..symbolic.number_fields import is_algebraic_number
from ..symbolic.polynomials import refuse_namesakes, require_monomials
from .combination import (
    Combination,
    CombinationParent,
    from_normal_terms,
    register_arithmetic,
    rules_of,
    terms_of,
)
from .rules import (
    BasisRules,
    DerivedRules,
    EssentialRules,
    Expansion,
    FundamentalRules,
    MonomialRules,
    Pair,
    PowerSumRules,
    TensorRules,
    outer_product,
)
from .specialization import principal_specialization
from .symmetry import describe_asymmetry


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
        super().__init__(_basis_of(parent), terms)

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

        Examples
        --------
        >>> QSymElement.from_sage(QSym.E()[1, 2].to_sage())  # doctest: +SKIP
        M[1, 2] + M[3]
        """
        (prefix,), terms = qsym_from_sage(element)
        return cast("QSymElement", _BUILT_IN[prefix].sum_of_terms(terms))

    def _sort_key(self, key: Any) -> Any:
        return sum(key), key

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
        return self._through_root(_reverse)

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
        return self._through_root(partial(apply_linear, self._rules.root.psi))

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
        return self._through_root(lambda terms: apply_linear(self._rules.root.psi, _reverse(terms)))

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

        Examples
        --------
        >>> print((F[1] + F[2]).tensor(M[1, 1]))
        F[1] # M[1, 1] + F[2] # M[1, 1]
        """
        if count_qsym_factors(other):
            other = self._read_operand(other)
        if not isinstance(other, QSymElement):
            raise InputTypeError(f"got {brief(other)}; expected a quasisymmetric function")
        terms = apply_bilinear(outer_product, self._terms, terms_of(other), 2 * STEPS_PER_FACTOR)
        square = TensorSquare(self._parent, other.parent())
        return cast("QSymTensor", from_normal_terms(square, terms))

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
        if self._rules.is_root:
            return cast("QSymTensor", super().coproduct())
        return cast("QSymTensor", self._parent.tensor_square()(self._in_root().coproduct()))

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
        if self._rules.is_root:
            return super().antipode()
        return cast("QSymElement", self._parent(self._in_root().antipode()))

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
        return bool(self._rules.root.is_symmetric(self._root_terms()))

    def schur_coefficients(self) -> dict[Composition, Expr]:
        """Return the coefficient of each Schur function in a symmetric function.

        Returns
        -------
        dict
            The non-zero coefficients by partition, which is a tuple. Empty for 0.

        Raises
        ------
        InputError
            If the function is not symmetric. The message names two compositions that show it.

        See Also
        --------
        is_symmetric

        Examples
        --------
        >>> (F[2] * F[1]).schur_coefficients()
        {(2, 1): 1, (3,): 1}
        """
        if not self.is_symmetric():
            monomials_up_to = partial(self._rules.root.monomials_up_to, self._root_terms())
            witness = describe_asymmetry(monomials_up_to)
            raise InputError(f"{brief(self)} is not symmetric: {witness}")
        # A symmetric function is unchanged if each F is replaced by the Schur function of its
        # composition (Egge, Loehr and Warrington).
        terms = apply_linear(extend_linearly(expansions.straighten), terms_of(_F(self)))
        return {key: terms[key] for key in sorted(terms, key=self._sort_key)}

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
        terms = self._rules.root.monomials_up_to(self._root_terms(), n)
        factors = n + sum(capped_binomial(n, len(key)) * (1 + len(key)) for key in terms)
        require_work(f"an expansion in {brief(n)} variables", factors * STEPS_PER_FACTOR)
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
        >>> F[1, 1].principal_specialization(t)
        q*(1 - q**t)*(1 - q**(t - 1))/((1 - q)*(1 - q**2))
        """
        return principal_specialization(self._root_terms(), self._rules.root.is_monomial, n, q)


def _reverse(terms: Terms) -> Terms:
    return {key[::-1]: c for key, c in terms.items()}


class QSymParent(CombinationParent, GradedHopfAlgebras.ParentMethods):
    """A parent of quasisymmetric functions: the algebra, or one of its bases."""

    #: The letter of the basis in which this parent writes the elements that it builds.
    prefix: str
    _unit_key = ()
    _element_class = QSymElement

    def category(self) -> Category:
        """Return the category of graded Hopf algebras.

        Examples
        --------
        >>> QSym.category()
        GradedHopfAlgebras()
        """
        return GradedHopfAlgebras()

    def realization_of(self) -> QuasiSymmetricFunctions:
        """Return the algebra of which this is a basis. The algebra returns itself.

        Examples
        --------
        >>> F.realization_of()
        QuasiSymmetricFunctions()
        """
        return self if isinstance(self, QuasiSymmetricFunctions) else QuasiSymmetricFunctions()

    def tensor_square(self) -> TensorSquare:
        """Return the parent in which coproducts lie. For the algebra, it is that of ``F``.

        Examples
        --------
        >>> M[2, 1].coproduct().parent() == M.tensor_square()
        True
        """
        return TensorSquare(_basis_of(self), _basis_of(self))

    def one(self) -> QSymElement:
        """Return the constant 1, which is the basis element of the empty composition.

        Examples
        --------
        >>> M.one() == 1
        True
        """
        return self.from_descents((), 0)

    def an_element(self) -> QSymElement:
        """Return the basis element of the composition (2, 1).

        Examples
        --------
        >>> M.an_element()
        M[2, 1]
        """
        return self.from_descents({2}, 3)

    def from_descents(self, descents: PositionsLike, n: IntegerLike) -> QSymElement:
        """Return the basis element of the composition of ``n`` with these partial sums.

        Parameters
        ----------
        descents : iterable of int
            The partial sums below ``n``: distinct members of ``1..n - 1``, in any order.
        n : int
            The degree. The degree 0 gives the unit.

        Returns
        -------
        QSymElement

        Raises
        ------
        InputError
            If ``n`` is negative, or a descent lies outside ``1..n - 1``.

        See Also
        --------
        monomial : The basis element of a composition that is given by its parts.

        Examples
        --------
        >>> F.from_descents({2}, 3)
        F[2, 1]
        """
        degree = read_integer(n, "the degree", 0)
        members = read_integer_set(descents, "the descent set", degree - 1)
        return cast("QSymElement", self.monomial(compositions.from_descents(members, degree)))

    def basis(self, degree: IntegerLike) -> tuple[QSymElement, ...]:
        """Return the basis elements of one degree, in the lexicographic order of their keys.

        Parameters
        ----------
        degree : int
            At least 0.

        Returns
        -------
        tuple

        Examples
        --------
        >>> F.basis(3)
        (F[1, 1, 1], F[1, 2], F[2, 1], F[3])
        """
        return tuple(map(self.monomial, all_compositions(read_integer(degree, "the degree", 0))))

    def _read_key(self, key: Any) -> Composition:
        if isinstance(key, QSymElement):
            raise InputTypeError(f"the composition is {brief(key)}; to convert it, call the basis")
        return read_composition(key if isinstance(key, Iterable) else [key])

    def _element(self, value: Any) -> Any:
        return self.monomial(value) if _is_key(value) else super()._element(value)

    def __contains__(self, value: object) -> bool:
        return not _is_key(value) and super().__contains__(value)

    def _root(self) -> Basis:
        return _root_of(_basis_of(self))

    def _underlying_module(self) -> Any:
        return QSymParent

    def _degree_on_basis(self, key: Composition) -> int:
        return sum(key)

    def _coproduct_on_basis(self, key: Composition) -> Mapping[Any, Any]:
        if self._rules.is_root:
            return cast("Layer", self._rules.coproduct(key))
        return terms_of(self.monomial(key).coproduct())

    def _antipode(self, layer: Layer) -> Layer:
        if self._rules.is_root:
            return cast("Layer", self._rules.antipode(layer))
        return dict(terms_of(self.sum_of_terms(layer).antipode()))


def _is_key(value: object) -> bool:
    """Return whether a value is meant as a composition, and not as a scalar."""
    return isinstance(value, (list, tuple)) or is_from_sage(value, "combinat.composition")


def _basis_of(parent: QSymParent) -> Basis:
    """Return the basis in which a parent writes the elements that it builds."""
    return parent if isinstance(parent, Basis) else _F


def _root_of(basis: Basis) -> Basis:
    """Return F or M: the one in which a basis does its arithmetic."""
    return _M if rules_of(basis).root.is_monomial else _F


class QuasiSymmetricFunctions(QSymParent):
    r"""The graded Hopf algebra of quasisymmetric functions, over exact SymPy expressions.

    A power series of bounded degree in :math:`x_1, x_2, \dots` is quasisymmetric if the
    coefficient of :math:`x_{i_1}^{a_1} \cdots x_{i_k}^{a_k}` is the same for all
    :math:`i_1 < \dots < i_k`.

    The algebra contains the elements of both bases, and calling it leaves them as they are.
    Those that it builds itself are written in ``F``.

    See Also
    --------
    fence_algebra.qsym.Fundamental, fence_algebra.qsym.Monomial : The bases.
    QSymElement : The operations on elements.

    Examples
    --------
    >>> QSym = QuasiSymmetricFunctions()
    >>> F, M = QSym.F(), QSym.M()
    >>> F(M[2]), M[2] in QSym
    (-F[1, 1] + F[2], True)
    >>> QSym[2, 1], QSym(M[2])
    (F[2, 1], M[2])
    """

    prefix = "F"

    def F(self) -> Fundamental:
        """Return the fundamental basis. ``Fundamental`` is another name of this method.

        Examples
        --------
        >>> QSym.F()(M[2])
        -F[1, 1] + F[2]
        """
        return _F

    def M(self) -> Monomial:
        """Return the monomial basis. ``Monomial`` is another name of this method.

        Examples
        --------
        >>> QSym.M()(F[2])
        M[1, 1] + M[2]
        """
        return _M

    # Sage's long names.
    Fundamental = F
    Monomial = M

    def E(self) -> Basis:
        r"""Return the essential basis: the sum of M over the coarsenings of a composition.

        Examples
        --------
        >>> M(QSym.E()[1, 2])
        M[1, 2] + M[3]
        """
        return _BUILT_IN["E"]

    def psi(self) -> Basis:
        r"""Return the quasisymmetric power sums of type 1.

        It is :math:`z_\alpha` times the sum of :math:`M_\beta` over the coarsenings :math:`\beta`,
        each divided by the partial sums within every block of parts that is merged.

        Examples
        --------
        >>> M(QSym.psi()[1, 2])
        M[1, 2] + Rational(2, 3)*M[3]
        """
        return _BUILT_IN["psi"]

    def phi(self) -> Basis:
        r"""Return the quasisymmetric power sums of type 2.

        It is :math:`z_\alpha` times the sum of :math:`M_\beta` over the coarsenings :math:`\beta`,
        each divided by the parts, and by the factorial of the length of every merged block.

        Examples
        --------
        >>> M(QSym.phi()[1, 2])
        M[1, 2] + Rational(1, 2)*M[3]
        """
        return _BUILT_IN["phi"]

    def QS(self) -> Basis:
        r"""Return the quasisymmetric Schur functions.

        Over the rearrangements of a partition, they add up to its Schur function.

        Examples
        --------
        >>> F(QSym.QS()[1, 3])
        F[1, 3] + F[2, 2]
        """
        return _BUILT_IN["QS"]

    def YQS(self) -> Basis:
        r"""Return the Young quasisymmetric Schur functions.

        They are the :meth:`QS` of the reversed compositions, in the reversed variables.

        Examples
        --------
        >>> F(QSym.YQS()[3, 1])
        F[2, 2] + F[3, 1]
        """
        return _BUILT_IN["YQS"]

    def dI(self) -> Basis:
        r"""Return the dual immaculate functions.

        Each is the sum of F over the standard fillings whose rows and first column increase. An
        entry is a descent if the next one is in a later row.

        Examples
        --------
        >>> F(QSym.dI()[2, 1])
        F[1, 2] + F[2, 1]
        """
        return _BUILT_IN["dI"]

    def new_basis(
        self, name: str, on_basis: Callable[[Composition], object], target: QSymParent | None = None
    ) -> Basis:
        """Return a basis, given the expansion of each of its elements in another one.

        Conversion in both directions, the product, the coproduct, the antipode and the
        specializations follow. Each degree is expanded and tested when it is first used.

        Parameters
        ----------
        name : str
            The identifier under which the elements print.
        on_basis : function
            From a non-empty composition, as a tuple, to a homogeneous function of that degree, or
            to a dictionary of its coefficients in ``target``. The empty composition gives 1.
        target : basis, optional
            The basis in which the expansions are solved; M by default.

        Returns
        -------
        basis
            It has the methods of ``F``.

        Raises
        ------
        InputError
            At the first use of a degree in which the functions are not a basis.

        Examples
        --------
        >>> G = QSym.new_basis("G", lambda parts: t ** len(parts) * F[parts])
        >>> G[1] * G[1]
        G[1, 1] + t*G[2]
        """
        return UserBasis(name, on_basis, _M if target is None else target)

    def some_elements(self) -> tuple[QSymElement, ...]:
        """Return a few elements of both bases.

        Examples
        --------
        >>> QSym.some_elements()
        (F[2, 1], 2*F.one() + t*F[1] - Rational(1, 3)*F[2], M[1, 2])
        """
        return *_F.some_elements()[1:], _M[1, 2]

    @property
    def _rules(self) -> Any:
        return rules_of(_F)

    def _from_terms(self, terms: Terms) -> Any:
        return from_normal_terms(_F, terms)

    def _element(self, value: Any) -> Any:
        if isinstance(value, QSymElement):
            return value
        if count_qsym_factors(value):
            return QSymElement.from_sage(value)
        # Calling F also applies the conversions that a user has registered for it.
        return _F(value)

    def _sage_(self) -> Any:
        return qsym_parent([])

    def __repr__(self) -> str:
        return "QuasiSymmetricFunctions()"

    def _latex(self, printer: Any) -> str:
        return r"\mathrm{QSym}"


class Basis(QSymParent):
    """The quasisymmetric functions, written in one basis that compositions index."""

    def some_elements(self) -> tuple[QSymElement, ...]:
        """Return a few elements of low degree, with various coefficients.

        Examples
        --------
        >>> M.some_elements()
        (0, M[2, 1], 2*M.one() + t*M[1] - Rational(1, 3)*M[2])
        """
        mixed = self.sum_of_terms({(): 2, (1,): symbols.t, (2,): Rational(-1, 3)})
        return self.zero(), self.an_element(), mixed

    def __repr__(self) -> str:
        return f"QuasiSymmetricFunctions().{self.prefix}()"

    def _latex(self, printer: Any) -> str:
        return rf"\mathrm{{QSym}}_{{{self._rules.letter()}}}"


class Monomial(Basis):
    r"""The monomial basis, ``QuasiSymmetricFunctions().M()``.

    :math:`M_\alpha` sums :math:`x_{i_1}^{\alpha_1} \cdots x_{i_k}^{\alpha_k}` over
    :math:`i_1 < \dots < i_k`. The empty composition gives 1. Index the basis by a composition to
    get a basis element, and call it to write a function in it.

    See Also
    --------
    Fundamental

    Examples
    --------
    >>> M[1] * M[2]
    M[1, 2] + M[2, 1] + M[3]
    """

    prefix = "M"

    @cached_property
    def _rules(self) -> BasisRules:
        return MonomialRules(self.prefix)


class Fundamental(Basis):
    r"""The fundamental basis, ``QuasiSymmetricFunctions().F()``.

    For a composition :math:`\alpha` of :math:`n`, :math:`F_\alpha` sums
    :math:`x_{i_1} \cdots x_{i_n}` over :math:`i_1 \le \dots \le i_n`, with :math:`i_j < i_{j+1}`
    at each partial sum :math:`j < n` of :math:`\alpha`. This is the sum of :math:`M_\beta` over
    the refinements :math:`\beta` of :math:`\alpha`. The empty composition gives 1. Index the basis
    by a composition to get a basis element, and call it to write a function in it.

    See Also
    --------
    Monomial

    Examples
    --------
    >>> M(F[2, 1])
    M[1, 1, 1] + M[2, 1]
    """

    prefix = "F"

    @cached_property
    def _rules(self) -> BasisRules:
        return FundamentalRules(self.prefix)


_F, _M = Fundamental(), Monomial()


def fundamental_sum(terms: Terms) -> QSymElement:
    """Return a sum of F, trusting that the keys are compositions and the coefficients normal."""
    return cast("QSymElement", from_normal_terms(_F, terms))


class Essential(Basis):
    """The essential basis, ``QuasiSymmetricFunctions().E()``."""

    prefix = "E"
    _rules = EssentialRules(prefix, rules_of(_M), expansions.essential)


class PowerSumPsi(Basis):
    """The power sums of type 1, ``QuasiSymmetricFunctions().psi()``."""

    prefix = "psi"
    _rules = PowerSumRules(
        prefix, rules_of(_M), expansions.power_sum_psi, invert=expansions.monomial_in_psi
    )


class PowerSumPhi(Basis):
    """The power sums of type 2, ``QuasiSymmetricFunctions().phi()``."""

    prefix = "phi"
    _rules = PowerSumRules(
        prefix, rules_of(_M), expansions.power_sum_phi, invert=expansions.monomial_in_phi
    )


class Schur(Basis):
    """The quasisymmetric Schur functions, ``QuasiSymmetricFunctions().QS()``."""

    prefix = "QS"
    _rules = DerivedRules(prefix, rules_of(_F), expansions.quasisymmetric_schur)


class YoungSchur(Basis):
    """The Young quasisymmetric Schur functions, ``QuasiSymmetricFunctions().YQS()``."""

    prefix = "YQS"
    _rules = DerivedRules(prefix, rules_of(_F), expansions.young_schur)


class DualImmaculate(Basis):
    """The dual immaculate functions, ``QuasiSymmetricFunctions().dI()``."""

    prefix = "dI"
    _rules = DerivedRules(prefix, rules_of(_F), expansions.dual_immaculate)


_FURTHER = Essential(), PowerSumPsi(), PowerSumPhi(), Schur(), YoungSchur(), DualImmaculate()
_BUILT_IN = {basis.prefix: basis for basis in (_F, _M, *_FURTHER)}


class UserBasis(Basis):
    """The basis that ``QuasiSymmetricFunctions().new_basis`` builds."""

    def __init__(
        self, name: str, on_basis: Callable[[Composition], object], target: QSymParent
    ) -> None:
        if not isinstance(name, str) or not name.isidentifier() or name in _BUILT_IN:
            taken = ", ".join(_BUILT_IN)
            raise InputError(
                f"the name is {brief(name)}; expected an identifier other than {taken}"
            )
        if not isinstance(target, QSymParent):
            raise InputTypeError(f"the target is {brief(target)}; expected a basis such as M")
        self._prefix = name
        self._on_basis = UserFunction(on_basis, "on_basis")
        self._target = _basis_of(target)
        # Functions cannot be compared, so a copy is recognised by this mark.
        self._mark = uuid4().hex

    @property
    def prefix(self) -> str:  # type: ignore[override]
        """The name under which the basis prints."""
        return self._prefix

    @cached_property
    def _rules(self) -> DerivedRules:
        return DerivedRules(self._prefix, rules_of(self._target), self._expand, self._mark)

    def _arguments(self) -> tuple[Any, ...]:
        return self._prefix, self._mark

    def __reduce__(self) -> tuple[Any, ...]:
        kept = ("_prefix", "_on_basis", "_target", "_mark")
        return object.__new__, (type(self),), {name: getattr(self, name) for name in kept}

    def _read_key(self, key: Any) -> Composition:
        composition = super()._read_key(key)
        # Elements are compared by their coefficients, so test that this degree is a basis.
        self._rules.solver(sum(composition))
        return composition

    def _expand(self, key: Composition) -> Expansion:
        """Call the user's function, and check its value."""
        value: Any = self._on_basis.function(key)
        name = self._rules.name(key, "str")
        try:
            element = self._target.sum_of_terms(value) if is_mapping(value) else self._target(value)
        except (InputError, InputTypeError) as error:
            raise type(error)(f"on_basis gives {brief(value)} for {name}: {error}") from None
        terms = terms_of(element)
        if any(sum(other) != sum(key) for other in terms):
            raise InputError(
                f"on_basis gives {brief(element)} for {name}; "
                f"expected a homogeneous function of degree {sum(key)}"
            )
        for function in set().union(*(c.atoms(Function) for c in terms.values())):
            if not is_algebraic_number(function):
                raise InputError(
                    f"on_basis gives {brief(function)} in {name}, and with that it cannot be "
                    "decided what is 0; expected rational functions, so use a symbol for it"
                )
        return {other: _plain_number(c) for other, c in terms.items()}

    def __repr__(self) -> str:
        return f"<the basis {self.prefix} of QuasiSymmetricFunctions()>"


def _plain_number(value: Expr) -> Any:
    """Return a rational number as one of Python's, and any other expression as it is."""
    if not value.is_Rational:
        return value
    return int(value) if value.is_Integer else Fraction(int(value.p), int(value.q))


class QSymTensor(Combination):
    """A sum of tensors ``a # b`` of quasisymmetric functions, keyed by pairs of compositions.

    Coproducts and :meth:`QSymElement.tensor` build these. Tensors multiply side by side:
    ``(a # b) * (c # d)`` is ``a*c # b*d``.

    Parameters
    ----------
    parent : TensorSquare
        The bases of the two sides.
    terms : mapping
        SymPy expressions by pair of compositions. The keys are not checked.

    See Also
    --------
    TensorSquare

    Examples
    --------
    >>> F[1].coproduct()
    F.one().tensor(F[1]) + F[1].tensor(F.one())
    >>> print(F[1].tensor(M[1]) ** 2 - 2 * F[2].tensor(M[1, 1]))
    2*F[1, 1] # M[1, 1] + F[1, 1] # M[2] + F[2] # M[2]
    """

    @staticmethod
    def from_sage(tensor: object) -> QSymTensor:
        """Return a tensor of two quasisymmetric functions of Sage as one of this package.

        Parameters
        ----------
        tensor : object
            An element of the tensor product of two of Sage's bases.

        Returns
        -------
        QSymTensor

        See Also
        --------
        to_sage : The other direction.

        Examples
        --------
        >>> QSymTensor.from_sage(F[1].to_sage().coproduct())  # doctest: +SKIP
        F.one().tensor(F[1]) + F[1].tensor(F.one())
        """
        (left, right), terms = qsym_from_sage(tensor, 2)
        square = TensorSquare(_BUILT_IN[left], _BUILT_IN[right])
        return cast("QSymTensor", square.sum_of_terms(terms))

    def _sort_key(self, key: Any) -> Any:
        return [(sum(parts), parts) for parts in key]


class TensorSquare(CombinationParent):
    """The algebra of tensors of two quasisymmetric functions, with a basis for each side.

    Calling it writes a tensor in its bases.

    Parameters
    ----------
    left, right : Fundamental or Monomial
        The bases. The algebra itself stands for ``F``.

    See Also
    --------
    QSymTensor

    Examples
    --------
    >>> print(F.tensor_square()(M[2].tensor(M[1])))
    -F[1, 1] # F[1] + F[2] # F[1]
    """

    _unit_key = ((), ())
    _element_class = QSymTensor

    def __init__(self, left: QSymParent, right: QSymParent) -> None:
        for side in (left, right):
            if not isinstance(side, QSymParent):
                raise InputTypeError(f"a side is {brief(side)}; expected a basis such as F")
        self._given = left, right
        self._sides = _basis_of(left), _basis_of(right)

    def category(self) -> Category:
        """Return the category of algebras with a basis.

        Examples
        --------
        >>> F.tensor_square().category()
        AlgebrasWithBasis()
        """
        return AlgebrasWithBasis()

    def one(self) -> QSymTensor:
        """Return the unit, which is the tensor of two constants 1.

        Examples
        --------
        >>> TensorSquare(F, M).one()
        F.one().tensor(M.one())
        """
        return cast("QSymTensor", self.monomial(self._unit_key))

    def an_element(self) -> QSymTensor:
        """Return one tensor of basis elements.

        Examples
        --------
        >>> TensorSquare(F, M).an_element()
        F[1].tensor(M[2])
        """
        return cast("QSymTensor", self.monomial(((1,), (2,))))

    def some_elements(self) -> tuple[QSymTensor, ...]:
        """Return a few tensors of low degree.

        Examples
        --------
        >>> print(*TensorSquare(F, M).some_elements(), sep=", ")
        F[1] # M[2], F[] # M[] + 3*F[] # M[1] + 3*F[1] # M[]
        """
        return self.an_element(), self(self._sides[0][1].coproduct()) * 3 + 1

    def basis(self, degree: IntegerLike) -> tuple[QSymTensor, ...]:
        """Return the basis elements of one degree, by their left and then their right factor.

        Parameters
        ----------
        degree : int
            At least 0.

        Returns
        -------
        tuple

        Examples
        --------
        >>> F.tensor_square().basis(1)
        (F.one().tensor(F[1]), F[1].tensor(F.one()))
        """
        total = read_integer(degree, "the degree", 0)
        by_size = [all_compositions(size) for size in range(total, -1, -1)]
        pairs = (product(lefts, rights) for lefts, rights in zip(by_size[::-1], by_size))
        return tuple(self.monomial(key) for keys in pairs for key in keys)

    @cached_property
    def _rules(self) -> TensorRules:
        left, right = self._sides
        return TensorRules((rules_of(left), rules_of(right)))

    def _root(self) -> TensorSquare:
        return TensorSquare(*map(_root_of, self._sides))

    def _arguments(self) -> tuple[Any, ...]:
        return self._given

    def _read_key(self, key: Any) -> tuple[Composition, ...]:
        pair = read_sequence(key, "the key of a tensor")
        if len(pair) != 2:
            raise InputError(f"the key is {brief(key)}; expected a pair of compositions")
        return tuple(basis._read_key(parts) for basis, parts in zip(self._sides, pair))

    def _underlying_module(self) -> Any:
        return TensorSquare

    def _degree_on_basis(self, key: Pair) -> int:
        return sum(map(sum, key))

    def _latex(self, printer: Any) -> str:
        return r" \otimes ".join(map(printer._print, self._given))


register_arithmetic(QSymElement)
register_arithmetic(QSymTensor)
