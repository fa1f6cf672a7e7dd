"""Predicates that keep a bound in many places. The test supplies BOUND and the module helper."""

import abc
import enum
import functools
import importlib
import math
import types
import typing
from dataclasses import dataclass, field, make_dataclass
from fractions import Fraction

import networkx
import numpy
import sympy
from sympy.abc import x, y
from sympy.combinatorics import Permutation
from sympy.utilities.lambdify import implemented_function

from fence_algebra import BernsteinBasis, FencePoset, Poset

helper = importlib.import_module("helper")
# No function below names this, so each reaches the bound by its own route only.
BOUND = helper.BOUND


class Limits(abc.ABC):
    bound = BOUND

    @abc.abstractmethod
    def holds(self, k): ...


class Derived(Limits):
    def holds(self, k):
        return k < self.bound


class Methods:
    exec(f"def holds(self, k): return k < {BOUND}")


class Descriptors:
    bound = property(lambda self, bound=BOUND: bound)


@dataclass
class Below:
    bound: int
    notes: list[str] = field(default_factory=list)

    def __call__(self, k):
        return k < self.bound


class Slotted:
    __slots__ = ("__bound",)

    def __init__(self, bound):
        self.__bound = bound

    def __repr__(self):
        return "Slotted()"

    def __index__(self):
        return self.__bound


class Forgetful:
    def __init__(self, bound):
        self.bound = bound

    def __getstate__(self):
        return {}


class Weighted(FencePoset):
    def __init__(self, bound):
        super().__init__("+-")
        self._bound = bound


class Level(enum.IntFlag):
    TOP = BOUND
    OTHER = 1024


class Pair(typing.NamedTuple):
    bound: int


class SymbolicBound(sympy.Function):
    bound = BOUND


def with_attribute(k):
    return k < with_attribute.bound


with_attribute.bound = BOUND
table = {"bound": BOUND}


def appends(k):
    local = []
    local.append(k)
    return local[0] < table["bound"]


def imports_inside(k):
    from helper import BOUND as bound

    return k < bound


def below(value, read=int):
    return lambda k: bool(k < read(value))


def under(k, bound=BOUND):
    return k < bound


dispatched = functools.singledispatch(lambda k: False)
dispatched.register(int, under)
array = numpy.zeros(5000, dtype=int)
array[2500] = BOUND
ring = [BOUND]
ring.append(ring)
dummy = sympy.Dummy()
node = Forgetful(BOUND)
node.neighbours = {node, Forgetful("a"), Forgetful("b"), Forgetful("c")}

PREDICATES = {
    "class attribute": lambda k: k < Limits.bound,
    "inherited attribute": Derived().holds,
    "method": lambda k: Methods().holds(k),
    "property": lambda k: k < Descriptors().bound,
    "module attribute": lambda k: k < helper.BOUND,
    "computed module attribute": lambda k: k < getattr(helper, "bound".upper()),
    "module as a value": below(helper, lambda module: module.BOUND),
    "function of a module": helper.holds,
    "import in the body": imports_inside,
    "function attribute": with_attribute,
    "callable dataclass": Below(BOUND),
    "made dataclass": below(make_dataclass("Made", [("b", int, BOUND)]), lambda kind: kind().b),
    "decorator without wraps": helper.decorate(under),
    "library decorator": sympy.cacheit(under),
    "vectorize": below(numpy.vectorize(lambda k, b=BOUND: b), lambda f: f(0)),
    "cache": functools.cache(under),
    "singledispatch": dispatched,
    "partial": functools.partial(lambda k, bound: k < bound, bound=BOUND),
    "lambdify": sympy.lambdify(x, x < BOUND, "math"),
    "lambdify helper": sympy.lambdify(x, sympy.Function("f")(x), [{"f": under}]),
    "implemented function": below(implemented_function("g", under), lambda g: g._imp_(0) * 50),
    "array": lambda k: k < array.max(),
    "dictionary and append": appends,
    "slots": below(Slotted(BOUND)),
    "forgetful pickle": below(Forgetful(BOUND), lambda a: a.bound),
    "subclass of a value": below(Weighted(BOUND), lambda P: P._bound + P.order_polynomial(2)),
    "flag": lambda k: k < (Level.TOP | Level.OTHER) & ~Level.OTHER,
    "named tuple": below(Pair(BOUND), lambda pair: pair.bound),
    "namespace": below(types.SimpleNamespace(bound=BOUND), lambda a: a.bound),
    "fraction": below(Fraction(BOUND, 3), math.ceil),
    "cycle": lambda k: k < ring[1][1][0],
    "set": below({"a", "b", frozenset("cde"), *range(BOUND)}, len),
    "set of objects": below(node, lambda a: a.bound),
    "graph": below(networkx.path_graph(BOUND), lambda G: len(G.edges)),
    "poly": below(sympy.Poly(BOUND * x + y, x), lambda p: p.LC()),
    "dummy": below(BOUND * dummy + sympy.Symbol("p", positive=True), lambda e: e.coeff(dummy)),
    "matrix": below(sympy.Matrix([[BOUND, x], [0, 1]]), lambda m: m.det()),
    "permutation": below(Permutation(0, BOUND), lambda p: p.order() * p(0)),
    "sympy function": lambda k: k < SymbolicBound(x).bound,
    "poset": below(Poset(range(BOUND), [(0, 1)]), lambda P: P.order_polynomial(2)),
    "bernstein": below(BOUND * BernsteinBasis(2).an_element(), lambda f: 50 + len(str(f))),
}

FAMILIES = {
    "arrays": [array],
    "slots": [Slotted(BOUND)],
    "classes": [Derived()],
    "sets": [frozenset({"a", "b", "c", BOUND})],
}
