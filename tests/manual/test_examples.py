"""Every public name has an example, and the example of a function calls that function."""

import doctest
import inspect
import sys
from functools import cached_property

import pytest
import sympy
from manual.test_documentation import example_names, passes
from manual.test_reference import PUBLIC

from fence_algebra import Poset

# A subclass replaces each of these, so its example runs the subclass's method.
REPLACED = {
    "AlgebrasWithBasis.ParentMethods.one",
    "GradedHopfAlgebras.ParentMethods.tensor_square",
    "Posets.ParentMethods.le",
    "Sets.ParentMethods.an_element",
}


def function_of(member):
    """Return the function behind a method or a property, without its decorators."""
    if isinstance(member, property):
        member = member.fget
    elif isinstance(member, cached_property):
        member = member.func
    member = inspect.unwrap(getattr(member, "__func__", member))
    return member if inspect.isfunction(member) else None


def definitions(kind, name):
    """Return the classes that define a method, with their functions, in the order of lookup."""
    found = [
        (owner, function_of(vars(owner)[name])) for owner in kind.__mro__ if name in vars(owner)
    ]
    return [(owner, function) for owner, function in found if function]


def methods(kind):
    """Yield each public method as its name, what holds its docstring, and its function."""
    ours = [owner for owner in kind.__mro__ if owner.__module__.startswith("fence_algebra")]
    for name in sorted({name for owner in ours for name in vars(owner) if name[0] != "_"}):
        if inspect.isclass(member := inspect.getattr_static(kind, name)):
            yield from methods(member)
        elif found := definitions(kind, name):
            # An override without a docstring shares the example of the method that it replaces.
            owner, documented = next((pair for pair in found if pair[1].__doc__), found[-1])
            # A law is called by a test suite, so its example is that of its category.
            source = owner if name.startswith("law_") else documented
            yield f"{kind.__qualname__}.{name}", source, found[0][1]


def public_names():
    """Return, by name, what holds the docstring, and the functions that it describes."""
    found, sharing = {}, {}
    for value in PUBLIC:
        found[value.__name__] = value, set() if inspect.isclass(value) else {function_of(value)}
        # The methods of a SymPy function are SymPy's protocol.
        if inspect.isclass(value) and not issubclass(value, sympy.Basic):
            for name, source, function in methods(value):
                functions = sharing.setdefault((source, name.rpartition(".")[2]), set())
                functions.add(function)
                found[name] = source, functions
    return {name: (source, frozenset(functions)) for name, (source, functions) in found.items()}


def fault(source, functions):
    """Return what is wrong with the example of ``source``, which must call one of the functions."""
    names = example_names(source.__module__)
    test = doctest.DocTestParser().get_doctest(
        source.__doc__ or "", names, source.__name__, None, 0
    )
    if not test.examples:
        return "no example"
    # The examples that need Sage are skipped here.
    if not functions or "sage" in source.__name__:
        return None
    entered, previous = set(), sys.getprofile()
    sys.setprofile(lambda frame, event, argument: entered.add(frame.f_code))
    try:
        passed = passes([test])
    finally:
        sys.setprofile(previous)
    if not passed:
        return "the example fails"
    if not any(function.__code__ in entered for function in functions):
        return "the example does not call it"
    return None


NAMES = public_names()
# Classes that inherit a method share its example, which runs once.
EXAMPLES = {example: name for name, example in reversed(NAMES.items())}
EXCUSED = {NAMES[name] for name in REPLACED}


@pytest.mark.parametrize("name", sorted(EXAMPLES[key] for key in EXAMPLES.keys() - EXCUSED))
def test_the_example_calls_what_it_documents(name):
    assert fault(*NAMES[name]) is None


@pytest.mark.parametrize(
    ("docstring", "expected"),
    [
        (">>> Poset.chain(2).width()\n1", None),
        ("Call ``Poset.chain(2).width()``.", "no example"),
        (">>> Poset.chain(2).width()\n2", "the example fails"),
        (">>> Poset.chain(2).height()  # not width()\n2", "the example does not call it"),
        (">>> Poset.chain(2).width()  # doctest: +SKIP", "the example does not call it"),
    ],
)
def test_a_mention_is_no_call(docstring, expected):
    source = type("Example", (), {"__doc__": docstring, "__module__": "fence_algebra.all"})
    _, width = definitions(Poset, "width")[0]
    assert fault(source, {width}) == expected
