"""What a release promises: names, signatures, JSON, seeded draws, pickles and checkpoints.

To record a release, run this file with that release on the path, and name an output folder that
holds a ``sweeps.py``. Then run it under each other version of Python with ``--checkpoints`` after
the folder.
"""

import contextlib
import importlib
import inspect
import io
import json
import pickle
import pickletools
import runpy
import shutil
import sys
from pathlib import Path
from random import Random

from sympy import Basic, Rational, Sum, binomial, sqrt
from sympy.abc import k, n, y

import fence_algebra
from fence_algebra import bijections, categories, errors, options, proofs, transfer
from fence_algebra.all import (
    AllPosets,
    BernsteinBasis,
    CircularFence,
    CircularFences,
    CylindricShape,
    F,
    FencePoset,
    Fences,
    M,
    Poset,
    QSym,
    RecordPoset,
    SkewShape,
    SkewShapes,
    TestSuite,
    m,
    q,
    t,
    x,
)
from fence_algebra.bernstein import bernstein, kappa
from fence_algebra.cli import main
from fence_algebra.proofs import Report, Reports

PACKAGES = "all bernstein bijections categories interop posets proofs properties qsym transfer"
MODULES = ["fence_algebra", *(f"fence_algebra.{name}" for name in PACKAGES.split())]
PROTOCOLS = "add call contains getitem invert iter len mul neg pow radd rmul rsub sub truediv"
COMMANDS = [
    "order +-+-",
    "order +-+- --cyclic",
    "order DUUD --no-limit",
    "order ++- +-+ --at 3",
    "order ++-- --cyclic --at 3",
    "order ++- --polynomial order",
    "order ++- --polynomial ehrhart",
    "order ++- --polynomial eulerian",
    "order ++- +-+ --polynomial rank",
    "records +-+- 41532",
    "records +-+- 2 1 4 3 --cyclic",
    "verify main-theorem --max-size 3 --jobs 1",
    "verify 3.5 --list",
]
THIS_PYTHON = "python{}.{}".format(*sys.version_info)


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
    """Return objects of each kind that a user can hold. Pickles go by place, so only append."""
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
    G = QSym.new_basis("G", F.monomial, target=M)
    bases = [QSym.E(), QSym.psi(), QSym.phi(), QSym.QS(), QSym.YQS(), QSym.dI(), G]
    B, used = BernsteinBasis(2), V.ordinal_sum(C)
    used.order_polynomial(), used.width()
    proof = proofs.prove_identity(Sum(binomial(n, k), (k, 0, n)), 2**n, n, n >= 0)
    listed += [
        *(SkewShape((3, 2), (1,)), SkewShape((3, 1), shifted=True), SkewShapes(3), AllPosets(3)),
        *(CylindricShape((3, 3), (1,), 2), P.order_ideals(), V.antichains(), used),
        *(P.order_ideals_lattice(), P.parent(), C.parent(), Q.parent(), Q.permutations()),
        *(Q.pointed_linear_extensions(), bijections.FenceMaps("+-", 2)),
        *(bijections.WindowWords(4, 2, 1, 1), bijections.LabelledScans("+-", 2, 1)),
        categories.CartesianProduct(categories.Permutations(2), Fences(3)),
        *(*bases, *(basis[1, 2] - t * basis[3] for basis in bases), G[2].coproduct()),
        *(M.module_morphism(F.monomial, codomain=F), B.elevation_map(3)),
        *(transfer.plus_step_map(B), transfer.minus_step_map(B, q), B.category()),
        *(categories.FinitePosets(), categories.AlgebrasWithBasis(), categories.Bijections()),
        *(categories.GradedHopfAlgebras(), G.category()),
        *(proof, proof.recurrences[0], proofs.Certificate(k / (k - n - 1), [-2, 1], n)),
        *(proofs.check(bool, range(1, 4)), proofs.check(bool, range(4)), proofs.check(str, [1])),
        proofs.claim("main-theorem"),
        *(errors.FenceAlgebraError("why"), errors.InputTypeError("why")),
        *(errors.IndexRangeError("why"), errors.MissingExtraError("why")),
    ]
    return listed


def attributes(item):
    """Return what the package gives an object, whose class may have no public name."""
    if isinstance(item, Basic):
        return {}
    foreign = [c for c in type(item).__mro__ if "fence_alg" not in c.__module__]
    names = [name for name in dir(item) if not any(hasattr(c, name) for c in foreign)]
    return {name: parameters(getattr(type(item), name, None)) for name in names if name[0] != "_"}


def keys(data, prefix=""):
    """Return the path to each key of nested dictionaries and lists."""
    if isinstance(data, dict):
        nested = (keys(value, f"{prefix}{key}.") for key, value in data.items())
        return {prefix + key for key in data}.union(*nested)
    if isinstance(data, (list, tuple)):
        return set().union(*(keys(item, prefix) for item in data))
    return set()


def output(command):
    with contextlib.redirect_stdout(io.StringIO()) as stream:
        assert main([*command.split(), "--format", "json"]) == 0
    text = stream.getvalue()
    try:
        return json.loads(text)
    except json.JSONDecodeError:  # Several words give one object on each line.
        return {"lines": [json.loads(line) for line in text.splitlines()]}


def draws():
    """Return seeded draws, by the call. Each way of counting a poset has its own way to draw."""
    fence, cycle, shape = (
        FencePoset("++-+--+-"),
        CircularFence("++-+--+-"),
        SkewShape((4, 4, 3), (1,)),
    )
    record_poset = RecordPoset("+-+-+", {1, 2, 4, 6})
    posets = {
        "fence": fence,
        "cycle": cycle,
        "shape": shape,
        "shifted": SkewShape((5, 3, 2), shifted=True),
        "cylinder": CylindricShape((3, 3), (1,), 2),
        "tree": Poset(range(8), [(i // 3, i) for i in range(1, 8)]),
        "record poset": record_poset,
        "union": fence.disjoint_union(cycle),
        "ordinal sum": cycle.ordinal_sum(fence),
        "product": FencePoset("+-").product(FencePoset("+-+")),
        "long ladder": FencePoset.zigzag(14).product(Poset.chain(2)),
    }
    sets = [
        *(Fences(30), Fences(9, True), CircularFences(30), CircularFences(9, True)),
        *(SkewShapes(6), AllPosets(4), fence.record_posets(), categories.Permutations(9)),
        categories.CartesianProduct(categories.Permutations(4), Fences(5)),
        *(record_poset.permutations(), record_poset.pointed_linear_extensions()),
        *(bijections.DecoratedPaths("+-+-+", {1, 2, 4, 6}), bijections.FenceMaps("++-+", 4)),
        *(bijections.WeakPaths("++-+", 4), bijections.WindowWords(5, 3, 2, 2)),
        *(bijections.TransferPairs("+-+", 3, 2), bijections.ExchangeOutcomes("+", 4, 3, 2, 2)),
        *(bijections.LabelledScans("+-+", 3, 2), bijections.LabelledPermutations("+-+", 3)),
    ]
    calls = {f"{place} {type(s).__name__}": s.random_element for place, s in enumerate(sets)}
    for name, poset in posets.items():
        calls[f"extensions of {name}"] = poset.linear_extensions().random_element
        calls[f"maps of {name}"] = poset.order_preserving_maps(4).random_element
        calls[f"ideals of {name}"] = poset.order_ideals().random_element
        calls[f"antichains of {name}"] = poset.antichains().random_element
    calls["random_permutation(3)"] = lambda seed: fence.random_permutation(3, seed=seed)
    calls["random_permutation(9)"] = lambda seed: fence.random_permutation(9, seed=seed)
    return {name: drawn(call) for name, call in calls.items()}


def drawn(call):
    # The second draw from one generator shows how much of it the first has used.
    generator = Random(5)
    results = [call(seed=seed) for seed in (0, 2024, generator, generator)]
    return [repr(sorted(r, key=repr) if isinstance(r, frozenset) else r) for r in results]


def sweeps(folder):
    """Return the predicate and the family behind each checkpoint of a release."""
    return runpy.run_path(str(folder / "sweeps.py"))["SWEEPS"]


def write_checkpoints(folder):
    target = folder / "checkpoints" / THIS_PYTHON
    shutil.rmtree(target, ignore_errors=True)
    target.mkdir(parents=True)
    for name, sweep in sweeps(folder).items():
        proofs.check(*sweep, checkpoint=target / f"{name}.jsonl")
    for name in ("fences", "refuted"):
        path = target / f"{name}-named.jsonl"
        proofs.check(*sweeps(folder)[name], checkpoint=path, predicate_id="mine")
    # A sweep only appends, so one that is killed leaves the first lines of the whole file.
    for name in ("fences", "fences-named"):
        lines = (target / f"{name}.jsonl").read_bytes().splitlines(keepends=True)
        (target / f"{name}-part.jsonl").write_bytes(b"".join(lines[: len(lines) // 2 + 1]))


def pickled_paths(pickles):
    """Return, by module, the names of the package that these pickles import."""
    found = {}

    class Reader(pickle.Unpickler):
        def find_class(self, module, name):
            if module.startswith("fence_algebra"):
                found.setdefault(module, set()).add(name)
            return super().find_class(module, name)

    for stored in pickles:
        # A function inside an object is a pickle within the pickle.
        inner = [data for _, data, _ in pickletools.genops(stored) if isinstance(data, bytes)]
        for data in [stored, *(data for data in inner if data.startswith(pickle.PROTO))]:
            Reader(io.BytesIO(data)).load()
    return {module: sorted(found[module]) for module in sorted(found)}


def write_json(path, data):
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in data.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def write_promises(folder):
    listed, found = objects(), interface()
    write_json(folder / "interface.json", found)
    write_json(folder / "command.json", {command: output(command) for command in COMMANDS})
    write_json(folder / "draws.json", draws())
    by_class = {type(item): place for place, item in reversed(list(enumerate(listed)))}
    write_json(
        folder / "attributes.json",
        {str(place): attributes(listed[place]) for place in sorted(by_class.values())},
    )
    records = {str(place): item for place, item in enumerate(listed) if hasattr(item, "as_dict")}
    write_json(folder / "keys.json", {p: sorted(keys(r.as_dict())) for p, r in records.items()})
    pickles = {
        f"{place} {type(item).__name__}": pickle.dumps(item, protocol=4)
        for place, item in enumerate(listed)
        # The claims of the catalogue hold lambdas, so no release has pickled one.
        if not isinstance(item, proofs.Claim)
    }
    (folder / "objects.pickle").write_bytes(pickle.dumps(pickles, protocol=4))
    write_json(folder / "pickled_paths.json", pickled_paths(pickles.values()))


if __name__ == "__main__":
    write_checkpoints(Path(sys.argv[1]))
    if "--checkpoints" not in sys.argv:
        write_promises(Path(sys.argv[1]))
    print("recorded", fence_algebra.__file__)
