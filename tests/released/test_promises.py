"""Programs written against a release keep working, and what they stored opens."""

import inspect
import json
import pickle
import pkgutil
import re
from pathlib import Path

import pytest
from released_snapshot import THIS_PYTHON, draws, keys, objects, output, parameters, sweeps
from sympy import Basic, Sum, binomial
from sympy.abc import k, n

from fence_algebra import CircularFences, Poset, QSymElement, TestSuite, options
from fence_algebra.bernstein import BernsteinElement
from fence_algebra.categories import (
    Bijection,
    Category,
    Element,
    FiniteEnumeratedSets,
    ModuleMorphism,
    Parent,
)
from fence_algebra.proofs import Certificate, Claim, check, prove_identity
from fence_algebra.qsym import QSymTensor

HERE = Path(__file__).parent
RELEASES = sorted(path.parent.name for path in HERE.glob("*/interface.json"))
OBJECTS = objects()
BASE_CLASSES = (Bijection, Category, Element, Parent)


def recorded(release, name):
    return json.loads((HERE / release / name).read_text())


def entries(name):
    """Return the entries of a file, from each release that has it, as parameters of a test."""
    return [
        pytest.param(key, value, id=f"{path.parent.name} {key}")
        for path in sorted(HERE.glob(f"*/{name}"))
        for key, value in recorded(path.parent.name, name).items()
    ]


def pickles(release):
    return pickle.loads((HERE / release / "objects.pickle").read_bytes())


def is_portable(stored):
    """A pickled lambda is bytecode, which can crash any Python but the one that wrote it."""
    return b"CodeType" not in stored or THIS_PYTHON == "python3.11"


def accepts_old_calls(old, new):
    """Old parameters keep their place, kind and default; new ones are optional."""
    by_name = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        if name not in by_name:
            return False
        new_place, new_kind, new_default = by_name.pop(name)
        if new_kind != kind or (kind != "KEYWORD_ONLY" and new_place != place):
            return False
        if default is not None and new_default != default:
            return False
    return all(kind.startswith("VAR") or default for _, kind, default in by_name.values())


def test_the_comparison_of_signatures_can_fail():
    old = parameters(lambda a, b=1: None)
    assert accepts_old_calls(old, parameters(lambda a, b=1, *, c=2: None))
    for changed in (lambda a: 0, lambda a, b: 0, lambda a, c=0, b=1: 0, lambda a, b=1, *, c: 0):
        assert not accepts_old_calls(old, parameters(changed))
    assert not accepts_old_calls(old, parameters(lambda a, b=2: None))


def keeps_signature(old, found):
    new = parameters(found)
    return old is None or (new is not None and accepts_old_calls(old, new))


@pytest.mark.parametrize("release", RELEASES)
def test_every_name_takes_its_old_arguments(release):
    interface = recorded(release, "interface.json")
    for path, old in interface.items():
        if release == "619f1b8" and path.endswith(":Poset"):
            old[1][2] = "None"  # As the default for the relations, None means what () does.
    assert not [
        path
        for path, old in interface.items()
        if not keeps_signature(old, pkgutil.resolve_name(path))
    ]


@pytest.mark.parametrize("release", RELEASES)
def test_the_star_imports_keep_their_names(release):
    for module, name in (path.split(":") for path in recorded(release, "interface.json")):
        exported = getattr(pkgutil.resolve_name(module), "__all__", None)
        assert exported is None or name.split(".")[0] in exported


@pytest.mark.parametrize(("place", "attributes"), entries("attributes.json"))
def test_an_object_keeps_its_attributes(place, attributes):
    item = OBJECTS[int(place)]
    assert set(attributes) <= set(dir(item))
    for name, old in attributes.items():
        assert keeps_signature(old, getattr(type(item), name, None)), name


def behaviour(item):
    """Put an object to work, and return what it answers."""
    if isinstance(item, TestSuite):
        return item.laws(), item.run()
    if isinstance(item, Poset):
        return item.cover_relations(), item.order_polynomial(), item.width()
    if isinstance(item, Bijection):
        return [(item(a), item.inverse(item(a))) for a in item.domain().some_elements()]
    if isinstance(item, ModuleMorphism):
        return item.codomain(), [item(a) for a in item.domain().some_elements()]
    if isinstance(item, (QSymElement, QSymTensor, BernsteinElement)):
        return item.monomial_coefficients(), item * item - item
    if isinstance(item, Category):
        return item.all_super_categories(), list(item.laws())
    if isinstance(item, Certificate):
        total = Sum(binomial(n, k), (k, 0, n))
        return prove_identity(total, 2**n, n, n >= 0, certificate=item).status
    if isinstance(item, Basic):
        return item.subs({n: 3, k: 1})
    if isinstance(item, Parent):
        is_finite = item.category().is_subcategory(FiniteEnumeratedSets())
        return item.list() if is_finite else item.an_element()
    if isinstance(item, Element):
        return item.parent()
    if hasattr(item, "as_dict"):
        return without_times(item.as_dict()), re.sub(r"[\d.]+ s\b", "", item.as_latex())
    return repr(item)


def without_times(data):
    return {key: value for key, value in data.items() if key != "seconds"}


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        pytest.param(name, stored, id=f"{release} {name}")
        for release in RELEASES
        for name, stored in pickles(release).items()
    ],
)
def test_pickles_open(name, stored):
    if not is_portable(stored):
        pytest.skip("the pickle holds bytecode of Python 3.11")
    loaded, fresh = pickle.loads(stored), OBJECTS[int(name.split()[0])]
    assert type(loaded) is type(fresh)
    if name.endswith("UserBasis"):  # Each call of new_basis makes another basis.
        assert (loaded, str(loaded)) == (pickle.loads(stored), str(fresh))
    # These are compared by identity, or cannot be compared in infinite dimension.
    elif not isinstance(loaded, (TestSuite, options, Exception, ModuleMorphism)):
        assert (loaded, hash(loaded), str(loaded)) == (fresh, hash(fresh), str(fresh))
    assert behaviour(loaded) == behaviour(fresh)


@pytest.mark.parametrize(("module", "names"), entries("pickled_paths.json"))
def test_a_path_that_pickles_hold_leads_somewhere(module, names):
    assert all(callable(pkgutil.resolve_name(f"{module}:{name}")) for name in names)


def test_every_public_class_has_a_pickle():
    paths = [
        path for path in recorded("6b62f02", "interface.json") if "." not in path.split(":")[1]
    ]
    classes = set(filter(inspect.isclass, map(pkgutil.resolve_name, paths)))
    ours = {kind for kind in classes if kind.__module__.startswith("fence_algebra")}
    pickled = {type(OBJECTS[int(name.split()[0])]) for name in pickles("6b62f02")}
    # The release cannot pickle a claim, and a base class has only its subclasses' instances.
    assert ours - pickled == {Claim, *BASE_CLASSES}
    assert all(any(issubclass(kind, base) for kind in pickled) for base in BASE_CLASSES)


@pytest.mark.parametrize(("command", "old"), entries("command.json"))
def test_the_command_keeps_its_json(command, old):
    new = output(command)
    assert keys(new) >= keys(old)
    if not command.startswith("verify"):
        assert new == old


@pytest.mark.parametrize(("place", "old"), entries("keys.json"))
def test_as_dict_keeps_its_keys(place, old):
    assert keys(json.loads(json.dumps(OBJECTS[int(place)].as_dict()))) >= set(old)


def test_a_seed_keeps_its_draw():
    assert CircularFences(5, up_to_symmetry=True).random_element(seed=3).signs == "++++-"
    old, new = recorded("6b62f02", "draws.json"), draws()
    assert {name: new[name] for name in old} == old


@pytest.mark.parametrize(
    "stored",
    # A digest covers the version of Python, so a file resumes under the one that wrote it.
    sorted(HERE.glob(f"*/checkpoints/{THIS_PYTHON}/*.jsonl")),
    ids=lambda path: f"{path.parents[2].name} {path.stem}",
)
def test_a_checkpoint_resumes(stored, tmp_path, monkeypatch):
    # A digest covers the registered rules, which other tests add to.
    monkeypatch.setattr("fence_algebra.readers.rule_tables._user_rules", {})
    name, *variant = stored.stem.split("-")
    sweep, path = sweeps(stored.parents[2])[name], tmp_path / stored.name
    path.write_bytes(stored.read_bytes())
    passed = json.loads(stored.read_text().splitlines()[-1])["stop"]
    expected = check(*sweep)
    assert expected.status == ("refuted" if name == "refuted" else "checked")
    assert (passed < expected.cases) == (name == "refuted" or "part" in variant)
    report = check(*sweep, checkpoint=path, predicate_id="mine" if "named" in variant else None)
    assert report == expected
    assert report.resumed == passed
    assert path.read_bytes().startswith(stored.read_bytes())
