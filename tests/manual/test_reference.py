"""The reference has every public name, and its docstrings describe every argument."""

import dataclasses
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import pytest
import sympy

import fence_algebra
from fence_algebra import errors

API = Path(__file__).parents[2] / "doc" / "api"
PAGES = {path.stem: path.read_text(encoding="utf-8") for path in sorted(API.glob("*.rst"))}
# Their __all__ serves the rest of the package, and so does that of every nested package.
INTERNAL = {"cli", "drawing", "kernels", "readers", "runtime", "symbolic"}
PACKAGES = [fence_algebra] + [
    importlib.import_module(f"fence_algebra.{module.name}")
    for module in pkgutil.iter_modules(fence_algebra.__path__)
    if (module.ispkg and module.name not in INTERNAL) or module.name == "properties"
]
# Keyed by the object, so that one exported from two packages is tested once.
PUBLIC = {
    getattr(package, name): f"{package.__name__}.{name}"
    for package in PACKAGES
    for name in package.__all__
}
PUBLIC |= {
    value: f"fence_algebra.errors.{name}"
    for name, value in vars(errors).items()
    if inspect.isclass(value) and issubclass(value, errors.FenceAlgebraError)
}
each_public_name = pytest.mark.parametrize("value", PUBLIC, ids=PUBLIC.values())


def entries(page):
    """Return the names that a page documents, without the leading ``fence_algebra.``."""
    return re.findall(r"^\.\. auto(?:class|function|exception):: fence_algebra\.(\S+)", page, re.M)


def resolve(entry):
    return pkgutil.resolve_name(f"fence_algebra.{entry}")


def callables(path, value):
    """Yield a class or function and, for a class, the public methods that the package gives it."""
    yield path, value
    # The methods of a SymPy function are SymPy's protocol, and are not in the reference.
    if not inspect.isclass(value) or issubclass(value, sympy.Basic):
        return
    ours = [owner for owner in value.__mro__ if owner.__module__.startswith("fence_algebra")]
    for name in sorted({name for owner in ours for name in vars(owner) if name[0] != "_"}):
        member = getattr(value, name)
        # All laws have the same two arguments, which Category describes.
        if name.startswith("law_"):
            continue
        if inspect.isroutine(member) or inspect.isclass(member):
            yield from callables(f"{path}.{name}", member)


def arguments(function):
    try:
        parameters = inspect.signature(function).parameters
    except (TypeError, ValueError):  # An exception has no signature, nor a cached property.
        return []
    return [name for name in parameters if name not in ("self", "cls") and name[0] != "_"]


def section_names(docstring, heading):
    """Return the names that a numpydoc section lists."""
    section = re.search(rf"^{heading}\n-+\n(.*?)(?=^[^\n]+\n---+$|\Z)", docstring, re.M | re.S)
    if section is None:
        return set()
    terms = [line.partition(":")[0] for line in re.findall(r"^\S.*", section[1], re.M)]
    return set(re.findall(r"\w+", " ".join(terms)))


def undescribed(function):
    docstring = inspect.getdoc(function) or ""
    described = section_names(docstring, "Parameters")
    is_record = dataclasses.is_dataclass(function) or hasattr(function, "_fields")
    if is_record:
        described |= section_names(docstring, "Attributes")
    return [name for name in arguments(function) if name not in described]


@each_public_name
def test_a_public_name_has_one_entry(value):
    documented = [resolve(entry) for page in PAGES.values() for entry in entries(page)]
    assert sum(entry is value for entry in documented) == 1


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_listed_and_summarises_its_entries(name):
    assert name == "index" or f"\n   {name}\n" in PAGES["index"]
    summarised = re.findall(r"^   ~(\S+)$", PAGES[name], re.M)
    assert set(entries(PAGES[name])) <= set(summarised)


def test_the_star_import_is_described():
    extra = set(importlib.import_module("fence_algebra.all").__all__) - set(fence_algebra.__all__)
    assert extra <= set(re.findall(r"``(\w+)``", PAGES["index"]))


def test_the_argument_types_are_described():
    aliases = importlib.import_module("fence_algebra.readers.aliases")
    described = re.findall(r"^\.\. py:type:: (\w+)", PAGES["index"], re.M)
    assert set(described) == set(aliases.__annotations__)


@each_public_name
def test_every_argument_is_described(value):
    missing = [
        f"{path}({name})"
        for path, function in callables(PUBLIC[value], value)
        for name in undescribed(function)
    ]
    assert not missing, f"not under Parameters: {', '.join(missing)}"


def test_a_mention_outside_parameters_describes_nothing():
    def function(a, b, *rest, size, total):
        """Use the size.

        Parameters
        ----------
        a, b : int
            At most the size.
        *rest
            Anything.

        Returns
        -------
        total : int
        """

    assert undescribed(function) == ["size", "total"]
