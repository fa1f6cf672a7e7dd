"""A pickle or a checkpoint that names a public function or method still finds it."""

import json
import pickle
from pathlib import Path
from pkgutil import resolve_name

from fence_algebra.runtime.released import name_in_digest

# The module and the qualified name that the release gave to each public name.
STORED = json.loads((Path(__file__).parent / "6b62f02" / "qualified_names.json").read_text())


def function(value):
    return getattr(value, "__func__", value)


def test_a_pickled_name_opens():
    for path, (module, name) in STORED.items():
        # Protocol 4, and the instruction that looks a name up in a module.
        opened = pickle.loads(b"\x80\x04c%b\n%b\n." % (module.encode(), name.encode()))
        assert function(opened) is function(resolve_name(path)), path


def test_a_digest_has_the_released_name():
    renamed = {
        name
        for path, (_, name) in STORED.items()
        if name_in_digest(function(resolve_name(path)).__qualname__) != name
    }
    # Each of these shares one definition with a method of another released name.
    assert renamed == {
        "Basis.realization_of",
        "Basis.tensor_square",
        "FinitePosets.ParentMethods.category",
        "FinitePosets.ParentMethods.cover_relations",
        "QuasiSymmetricFunctions.realization_of",
        "QuasiSymmetricFunctions.tensor_square",
    }
