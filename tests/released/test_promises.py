"""Programs written against a release keep working, and what they stored opens."""

import importlib
import json
import pickle
from operator import attrgetter
from pathlib import Path

import pytest
from released_snapshot import objects, parameters

from fence_algebra import CircularFences, TestSuite, options
from fence_algebra.cli import main
from fence_algebra.proofs import Report, Reports

RELEASE = Path(__file__).with_name("619f1b8")
INTERFACE = json.loads((RELEASE / "interface.json").read_text())
PICKLES = pickle.loads((RELEASE / "objects.pickle").read_bytes())
OUTPUTS = json.loads((RELEASE / "command.json").read_text())


def accepts_old_calls(old, new):
    """Old parameters keep their place, kind and default; new ones are optional."""
    by_name = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        if name not in by_name:
            return False
        new_place, new_kind, new_default = by_name.pop(name)
        if new_kind != kind or (kind != "KEYWORD_ONLY" and new_place != place):
            return False
        if default is not None and new_default is None:
            return False
    return all(kind.startswith("VAR") or default for _, kind, default in by_name.values())


def test_the_comparison_of_signatures_can_fail():
    old = parameters(lambda a, b=1: None)
    assert accepts_old_calls(old, parameters(lambda a, b=1, *, c=2: None))
    for changed in (lambda a: 0, lambda a, b: 0, lambda a, c=0, b=1: 0, lambda a, b=1, *, c: 0):
        assert not accepts_old_calls(old, parameters(changed))


def test_every_name_takes_its_old_arguments():
    broken = []
    for path, old in INTERFACE.items():
        module, name = path.split(":")
        found = attrgetter(name)(importlib.import_module(module))
        if old is not None and not accepts_old_calls(old, parameters(found)):
            broken.append(path)
    assert not broken


@pytest.mark.parametrize(("name", "expected"), objects().items(), ids=list(objects()))
def test_pickles_open(name, expected):
    loaded = pickle.loads(PICKLES[name])
    assert type(loaded) is type(expected)
    if isinstance(loaded, TestSuite):
        assert loaded.laws() == expected.laws()
        loaded.run()
    elif isinstance(loaded, (options, Exception)):
        assert repr(loaded) == repr(expected)
    else:
        assert (loaded, hash(loaded), str(loaded)) == (expected, hash(expected), str(expected))
    if isinstance(loaded, (Report, Reports)):
        assert loaded.as_dict() == expected.as_dict()


def keys(data):
    if isinstance(data, dict):
        return set(data).union(*map(keys, data.values()))
    return set().union(*map(keys, data)) if isinstance(data, list) else set()


@pytest.mark.parametrize("command", OUTPUTS)
def test_the_command_keeps_its_json(command, capsys):
    assert main([*command.split(), "--format", "json"]) == 0
    output = json.loads(capsys.readouterr().out)
    assert keys(output) >= keys(OUTPUTS[command])
    if not command.startswith("verify"):
        assert output == OUTPUTS[command]


def test_a_seed_keeps_its_draw():
    assert CircularFences(5, up_to_symmetry=True).random_element(seed=3).signs == "++++-"
