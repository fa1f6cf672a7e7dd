import json
import pickle
import runpy
import sys
from pathlib import Path

import pytest

from fence_algebra import FenceAlgebraError, Fences
from fence_algebra.proofs import check
from fence_algebra.proofs.sweeps import version_1

FIXTURES = Path(__file__).parent / "fixtures"
THIS_PYTHON = "python{}.{}".format(*sys.version_info)
FOLDERS = sorted(folder.name for folder in FIXTURES.glob("python*"))


@pytest.fixture
def released():
    return runpy.run_path(str(FIXTURES / "released_sweeps.py"))


def header(path):
    return json.loads(path.read_text().splitlines()[0])


@pytest.mark.parametrize("folder", ["named", *FOLDERS])
@pytest.mark.parametrize("name", ["fences", "refuted", "list", "range", "extensions"])
def test_version_1_resumes_whole(released, folder, name, path, stored):
    path.write_bytes((FIXTURES / folder / f"{name}.jsonl").read_bytes())
    assert header(path)["version"] == 1
    # For the digest of another Python, a user passes what the refusal offers.
    predicate_id = None if folder == THIS_PYTHON else header(path)["predicate"]
    before = stored()
    expected = check(*released["SWEEPS"][name])
    for _ in range(2):
        report = check(*released["SWEEPS"][name], checkpoint=path, predicate_id=predicate_id)
        assert report == expected
        assert report.resumed == before == stored() == expected.cases - (not expected)
        assert header(path)["version"] == 2
    assert list(path.parent.iterdir()) == [path]


def test_a_torn_or_edited_file_of_version_1_resumes(released, path, stored):
    whole = (FIXTURES / "named" / "list.jsonl").read_bytes()
    from_windows = b"\xef\xbb\xbf" + whole.replace(b"\n", b"\r\n") + b"\r\n"
    for content in (*(whole[:length] for length in range(0, len(whole), 7)), from_windows):
        path.write_bytes(content)
        report = check(*released["SWEEPS"]["list"], checkpoint=path, predicate_id="mine")
        assert report.cases == stored() == 32
    assert report.resumed == 32


def test_every_case_of_a_quick_file_of_version_1_is_tested(path):
    content = (FIXTURES / "named" / "fences.jsonl").read_bytes()
    path.write_bytes(content)
    for bad in Fences(8):
        with pytest.raises(FenceAlgebraError, match="counts as passed fails"):
            check(bad.__ne__, Fences(8), checkpoint=path, predicate_id="mine")
    assert path.read_bytes() == content


def test_the_strong_digest_guards_a_file_once_it_is_resumed(released, path):
    predicate, family = released["SWEEPS"]["fences"]
    named = (FIXTURES / "named" / "fences.jsonl").read_text()
    path.write_text(named.replace("mine", version_1.digest(predicate)))
    released["Limits"].ideals = 54
    with pytest.raises(FenceAlgebraError, match="counts as passed fails"):
        check(predicate, family, checkpoint=path)
    released["Limits"].ideals = 55
    assert check(predicate, family, checkpoint=path).resumed == 128
    released["Limits"].ideals = 56
    with pytest.raises(FenceAlgebraError, match="predicate differs"):
        check(predicate, family, checkpoint=path)


def test_a_released_report_opens(released):
    report = pickle.loads((FIXTURES / "report.pickle").read_bytes())
    fresh = check(*released["SWEEPS"]["refuted"])
    assert report.resumed == report.as_dict()["resumed"] == 0
    assert (report, str(report), repr(report)) == (fresh, str(fresh), repr(fresh))
