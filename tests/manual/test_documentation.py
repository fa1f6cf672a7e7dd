"""Every example in the docstrings, the README and the manual runs."""

import doctest
import importlib
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest

import fence_algebra

ROOT = Path(__file__).parents[2]
MODULES = [
    module.name for module in pkgutil.walk_packages(fence_algebra.__path__, "fence_algebra.")
]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def passes(tests):
    runner = doctest.DocTestRunner(optionflags=FLAGS)
    return sum(runner.run(test).failed for test in tests) == 0


def example_names(name):
    """Examples may use the star import, and the names that their own subpackage exports."""
    names = {"__name__": "__main__"}
    for source in ("fence_algebra.all", ".".join(name.split(".")[:2])):
        exporter = importlib.import_module(source)
        names |= {key: getattr(exporter, key) for key in getattr(exporter, "__all__", ())}
    return names


def docstring_examples(name):
    module, names = importlib.import_module(name), example_names(name)
    return [test for test in doctest.DocTestFinder().find(module, globs=names) if test.examples]


@pytest.mark.parametrize("name", [name for name in MODULES if docstring_examples(name)])
def test_docstrings(name):
    assert passes(docstring_examples(name))


@pytest.mark.parametrize("path", sorted(ROOT.glob("doc/examples/*.py")), ids=lambda path: path.name)
def test_scripts(path):
    assert subprocess.run([sys.executable, path], capture_output=True, check=True).stdout


PAGES = [
    path
    for path in (ROOT / "README.rst", *sorted(ROOT.glob("doc/**/*.rst")))
    if ">>>" in path.read_text(encoding="utf-8")
]


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_pages(path):
    text, names = path.read_text(encoding="utf-8"), {"__name__": "__main__"}
    assert passes([doctest.DocTestParser().get_doctest(text, names, path.name, str(path), 0)])
