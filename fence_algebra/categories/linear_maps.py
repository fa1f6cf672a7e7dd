"""Linear maps between modules with a basis."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sympy import ImmutableMatrix, S

from ..errors import InputError, InputTypeError, brief
from ..readers import read_scalar
from ..readers.aliases import IntegerLike, ScalarLike
from ..runtime.costs import bases as costs
from ..runtime.functions import UserFunction
from ..runtime.limits import Budget, require_work
from ..runtime.progress import track
from ..runtime.values import Immutable
from ..symbolic.coefficients import collect
from ..symbolic.printing import Displayable

if TYPE_CHECKING:
    from .modules import ModulesWithBasis

    Module = ModulesWithBasis.ParentMethods


def _read_module(value: Any, what: str) -> Any:
    """Return the basis in which a module writes its elements."""
    if not hasattr(type(value), "module_morphism"):
        raise InputTypeError(f"{what} is {brief(value)}; expected a module with a basis")
    return value.zero().parent()


def _is_finite(module: Any) -> bool:
    return hasattr(module, "dimension")


def _are_one_module(first: Any, second: Any) -> bool:
    """Return whether two parents differ at most in their basis."""
    return bool(first._underlying_module() == second._underlying_module())


class ModuleMorphism(Immutable, Displayable):
    """A linear map, given by its values on a basis. ``module_morphism`` builds these.

    Call it on an element. ``g * f`` applies ``f`` and then ``g``; maps can also be added and
    scaled. Maps from a module of finite dimension are equal if all their values are. For other
    maps ``==`` cannot be decided and raises an error, so compare :meth:`matrix` degree by degree.

    Parameters
    ----------
    domain, codomain : module with a basis
        Where the arguments and the values lie.
    on_basis : function
        From the key of a basis element to its image, or to anything that the codomain converts.

    Examples
    --------
    >>> drop = M.module_morphism(lambda parts: M[parts[1:]])
    >>> drop(F[1, 2]), (drop * drop)(F[1, 2])
    (M[1, 1] + M[2], M.one() + M[1])
    """

    # SymPy then leaves a product with one of its expressions to __rmul__.
    _op_priority = 100.0

    def __init__(self, domain: Module, on_basis: Callable[[Any], object], codomain: Module) -> None:
        self._domain = _read_module(domain, "the domain")
        self._codomain = _read_module(codomain, "the codomain")
        self._on_basis = UserFunction(on_basis, "on_basis")
        self._images: dict[Any, Any] = {}

    def domain(self) -> Module:
        """Return the module of the arguments, in the basis on which the map is given."""
        module: Module = self._domain
        return module

    def codomain(self) -> Module:
        """Return the module of the values, in the basis in which they are written."""
        module: Module = self._codomain
        return module

    def _image(self, key: Any) -> Any:
        if key not in self._images:
            value = self._on_basis.function(key)
            try:
                self._images[key] = self._codomain(value)
            except (InputError, InputTypeError) as error:
                raise type(error)(
                    f"the image of {brief(key)} is {brief(value)}, which is not in the codomain "
                    f"{brief(self._codomain)}: {error}"
                ) from None
        return self._images[key]

    def __call__(self, element: object) -> Any:
        """Return the image of anything that the domain converts."""
        budget = Budget("applying a linear map")
        products = []
        for key, coefficient in self._domain(element)._normal_terms().items():
            image = self._image(key)._normal_terms()
            budget.spend(costs.image_terms(len(image)))
            scalar = self._codomain._read_coefficient(coefficient)
            products += [(target, scalar * value) for target, value in image.items()]
        return self._codomain._from_terms(collect(products))

    def _keys(self, module: Any, degree: IntegerLike | None) -> list[Any]:
        elements = module.basis() if degree is None else module.basis(degree)
        return [element.support()[0] for element in elements]

    def matrix(self, degree: IntegerLike | None = None) -> ImmutableMatrix:
        """Return the matrix whose columns are the images of the basis elements.

        Rows and columns follow ``basis()``. A graded codomain has rows for each degree that the
        images meet, in increasing order; if all images are 0, for the given degree.

        Parameters
        ----------
        degree : int, optional
            The piece of a graded domain. Leave it out for a domain of finite dimension.

        Returns
        -------
        ImmutableMatrix

        Examples
        --------
        >>> F.module_morphism(F.monomial, codomain=M).matrix(2)
        Matrix([
        [1, 1],
        [0, 1]])
        """
        if _is_finite(self._domain) != (degree is None):
            expected = "a degree, as in matrix(3)" if degree is None else "no degree"
            raise InputError(f"a matrix on {brief(self._domain)} takes {expected}")
        keys = self._keys(self._domain, degree)
        require_work("a matrix", costs.STEPS_PER_MATRIX_ENTRY * len(keys) ** 2)
        columns = [self._image(key)._normal_terms() for key in track(keys, "columns")]
        codomain = self._codomain
        if _is_finite(codomain):
            rows = self._keys(codomain, None)
        else:
            degrees = sorted({codomain._degree_on_basis(key) for image in columns for key in image})
            rows = [key for met in degrees or [degree or 0] for key in self._keys(codomain, met)]
        require_work("a matrix", costs.STEPS_PER_MATRIX_ENTRY * len(rows) * len(columns))
        return ImmutableMatrix([[image.get(row, S.Zero) for image in columns] for row in rows])

    def __mul__(self, other: ModuleMorphism | ScalarLike) -> ModuleMorphism:
        if not isinstance(other, ModuleMorphism):
            return self.__rmul__(other)
        if not _are_one_module(other._codomain, self._domain):
            raise InputError(
                f"cannot compose: the first map lands in {brief(other._codomain)}; "
                f"expected {brief(self._domain)}, the domain of the second"
            )
        return ModuleMorphism(other._domain, lambda key: self(other._image(key)), self._codomain)

    def __rmul__(self, scalar: ScalarLike) -> ModuleMorphism:
        factor = self._codomain._read_coefficient(read_scalar(scalar, "the factor of a map"))
        return ModuleMorphism(self._domain, lambda key: self._image(key) * factor, self._codomain)

    def _has_the_ends_of(self, other: ModuleMorphism) -> bool:
        same_domain = _are_one_module(self._domain, other._domain)
        return same_domain and _are_one_module(self._codomain, other._codomain)

    def __add__(self, other: ModuleMorphism) -> ModuleMorphism:
        if not isinstance(other, ModuleMorphism) or not self._has_the_ends_of(other):
            raise InputTypeError(f"cannot add {brief(other)} to {brief(self)}")

        def on_basis(key: Any) -> Any:
            return self._image(key) + other(self._domain.monomial(key))

        return ModuleMorphism(self._domain, on_basis, self._codomain)

    def __neg__(self) -> ModuleMorphism:
        return self * -1

    def __sub__(self, other: ModuleMorphism) -> ModuleMorphism:
        return self + -other

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not isinstance(other, ModuleMorphism):
            if isinstance(other, int):
                raise InputTypeError("a map is no number; compare it with 0 * itself, or a matrix")
            return NotImplemented
        if not self._has_the_ends_of(other):
            return False
        if not _is_finite(self._domain):
            raise InputError(
                f"cannot decide whether two maps on {brief(self._domain)} are equal, since it has "
                "infinite dimension; compare matrix(n) for each degree that matters"
            )
        return all(self(element) == other(element) for element in self._domain.basis())

    def __hash__(self) -> int:
        return hash(self._domain._underlying_module()) if _is_finite(self._domain) else id(self)

    def __repr__(self) -> str:
        return f"<linear map from {self._domain!r} to {self._codomain!r}>"

    def _latex(self, printer: Any) -> str:
        return r" \to ".join(map(printer._print, (self._domain, self._codomain)))


def module_morphism(
    self: Module, on_basis: Callable[[Any], object], codomain: Module | None = None
) -> ModuleMorphism:
    """Return the linear map that has the given values on this basis.

    Parameters
    ----------
    on_basis : function
        From the key of a basis element, such as an index or a composition, to its image.
    codomain : module with a basis, optional
        Where the images lie; by default, this module.

    Returns
    -------
    ModuleMorphism

    Examples
    --------
    >>> B = BernsteinBasis(2)
    >>> mirror = B.module_morphism(lambda i: B[2 - i])
    >>> mirror(x).as_expr(), mirror * mirror == B.module_morphism(B.monomial)
    (1 - x, True)
    """
    return ModuleMorphism(self, on_basis, self if codomain is None else codomain)
