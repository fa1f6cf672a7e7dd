import json
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest


@pytest.fixture(params=[None, ThreadPoolExecutor, ProcessPoolExecutor])
def executor(request):
    if request.param is None:
        yield None
    else:
        with request.param(2) as pool:
            yield pool


@pytest.fixture
def path(tmp_path):
    return tmp_path / "sweep.jsonl"


@pytest.fixture
def stored(path):
    """A function that returns how many cases the checkpoint holds, and demands no gap."""

    def count():
        stop = 0
        for line in map(json.loads, filter(None, path.read_text().splitlines()[1:])):
            assert line.keys() == {"start", "stop"}
            assert line["start"] == stop < line["stop"]
            stop = line["stop"]
        return stop

    return count
