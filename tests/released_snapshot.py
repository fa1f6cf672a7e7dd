"""What a release promises: its names and signatures, and the objects that users have pickled.

To record a release, run this file with that release on the path, and name an output folder.
"""

import importlib
import inspect
import json
import pickle
import sys
from pathlib import Path

from sympy import Rational, sqrt
from sympy.abc import k, n, y

import fence_algebra
from fence_algebra import bijections, categories, errors, options, transfer
from fence_algebra.all import (
    BernsteinBasis,
    CircularFence,
    CircularFences,
    F,
    FencePoset,
    Fences,
    M,
    Poset,
    QSym,
    RecordPoset,
    TestSuite,
    m,
    q,
    t,
    x,
)
from fence_algebra.bernstein import bernstein, kappa
from fence_algebra.proofs import Report, Reports

PACKAGES = "all bernstein bijections categories interop posets proofs qsym transfer"
MODULES = ["fence_algebra", *(f"fence_algebra.{name}" for name in PACKAGES.split())]
PROTOCOLS = "add call contains getitem invert iter len mul neg pow radd rmul rsub sub truediv"


def parameters(function):
    """Return the name, the kind and the default of each parameter, or None for a non-callable."""
    try:
        listed = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default).split(" at 0x")[0]]
        for p in listed
    ]


def members(path, owner):
    yield path, parameters(owner)
    if inspect.isclass(owner) and owner not in (bernstein, kappa, Rational):
        special = [f"__{name}__" for name in PROTOCOLS.split()]
        for name in dir(owner):
            is_ours = any(name in vars(c) for c in owner.__mro__ if "fence_alg" in c.__module__)
            if is_ours and (name[0] != "_" or name in special):
                yield from members(f"{path}.{name}", getattr(owner, name))


def interface():
    exported = [(name, importlib.import_module(name).__all__) for name in MODULES]
    exceptions = [name for name in vars(errors) if name.endswith("Error")]
    found, described = {}, set()
    for module, names in [*exported, ("fence_algebra.errors", exceptions)]:
        for name in names:
            owner = getattr(sys.modules[module], name)
            listed = members(f"{module}:{name}", owner)
            # A class that has two paths has its members listed under the first.
            found |= dict([next(listed)] if id(owner) in described else listed)
            described.add(id(owner))
    return found


def objects():
    """Return one object of each kind that a user can hold, by name."""
    P, C, Q = FencePoset("+-+"), CircularFence("++-+-"), RecordPoset("+-+", {1, 2, 4})
    V = Poset(["a", (1, 2), 3], [("a", 3), ((1, 2), 3)])
    phi = P.record_bijection(2)
    maps = [
        *(phi, phi.inverse, phi.inverse * phi, P.record_bijection(7), P.complementation()),
        *(Q.path_bijection(3), Q.extension_bijection(3), bijections.HoleBijection("++-", 1)),
        *(bijections.TransferBijection("+-", 2, 1), bijections.WindowExchange("+", 4, 2, 2, 2)),
    ]
    steps = phi.steps("2413", (2, 1, 2, 1))
    report = Report("name", "refuted", "Fences(4)", 3, P, "why", routes=("a", "b"), seconds=1.5)
    pair_labels = Poset([(1, 2), (2, 3)], [])
    listed = [
        *(P, C, Q, V, Poset(), pair_labels, V.product(P), P.record_posets()),
        *(Fences(4), Fences(5, True), CircularFences(4), CircularFences(6, True)),
        *(V.linear_extensions(), C.order_preserving_maps(2), BernsteinBasis(3, y)),
        *(BernsteinBasis(2)(x**2 + m * x), BernsteinBasis(1)(x / (1 + sqrt(2)))),
        *(bernstein(n, k, x), kappa(n, m, k, 1), QSym, F, M, F.tensor_square()),
        *(t * F[2, 1] + Rational(1, 2), M[1] / (1 - q), F[2].coproduct(), F[1].tensor(M[2])),
        F[1] * (q**2 - 2) / (q - sqrt(2)),
        *(C.trace_transfer(3), C.trace_transfer(), C.trace_transfer().parent()),
        *(transfer.TraceTransfer("+-", 2), *maps, phi.parent(), steps, steps[0]),
        *(side for each in maps[4:] for side in (each.domain(), each.codomain())),
        *(phi.domain(), phi.codomain(), bijections.WeakPaths("+-", 2), categories.Permutations(3)),
        *(P.category(), phi.category(), F.category(), F.tensor_square().category()),
        *(categories.Sets(), categories.Posets(), categories.FiniteEnumeratedSets()),
        *(categories.ModulesWithBasis(), report, Reports((report,)), TestSuite(P), options()),
        *(errors.InputError("why"), errors.LimitError("why"), errors.LawError("why")),
    ]
    return {f"{place} {type(item).__name__}": item for place, item in enumerate(listed)}


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in interface().items())
    (folder / "interface.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    pickles = {name: pickle.dumps(item, protocol=4) for name, item in objects().items()}
    (folder / "objects.pickle").write_bytes(pickle.dumps(pickles, protocol=4))
    print("recorded", fence_algebra.__file__)
