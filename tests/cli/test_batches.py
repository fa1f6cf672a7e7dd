"""Many words, from the arguments and from files."""

import json
import subprocess
import sys

import pytest
from sympy import Rational

from fence_algebra import CircularFence, FencePoset
from fence_algebra.cli import main

LINES = ["# Wörter", "+-+", "", "  DUU  # a comment", "(+, -)", "\u2212+", "()", "--"]
WORDS = ["+-+", "+--", "+-", "-+", "", "--"]


@pytest.fixture
def results(capsys):
    def results(*arguments, status=0):
        assert main([*map(str, arguments), "--format", "json"]) == status
        output = capsys.readouterr()
        return list(map(json.loads, output.out.splitlines())), output.err

    return results


def test_each_word_has_the_line_that_it_has_alone(results, capsys):
    found, _ = results("order", "+-", "-", "--no-limit", "--", "")
    assert [entry["word"] for entry in found] == ["+-", "-", "--", ""]
    for entry in found:
        main(["order", entry["word"], "--format", "json"])
        assert json.loads(capsys.readouterr().out) == entry


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_files(results, tmp_path, encoding, end):
    path = tmp_path / "words.txt"
    path.write_bytes(end.join(LINES).encode(encoding))
    assert [entry["word"] for entry in results("order", "--file", path)[0]] == WORDS
    assert len(results("order", "--file", path, "--file", path)[0]) == 2 * len(WORDS)


@pytest.mark.parametrize(("line", "cause"), [(b"+x", "sign 2"), (b"+\x96", "UTF-8")])
def test_a_bad_line_is_named_after_the_good_ones(results, tmp_path, line, cause):
    path = tmp_path / "words.txt"
    path.write_bytes(b"+- # caf\xe9\n\n" + line + b"\n++\n")
    found, error = results("order", "--file", path, status=2)
    assert [entry["word"] for entry in found] == ["+-"]
    assert "line 3" in error
    assert cause in error


@pytest.mark.parametrize("name", ["order", "ehrhart", "eulerian", "rank"])
def test_polynomials_and_values(results, name):
    words = ["+-+-", "++--+"]
    found, _ = results("order", *words, "--polynomial", name, "--cyclic")
    for word, entry in zip(words, found, strict=True):
        key = f"{name}_polynomial"
        assert entry[key] == str(getattr(CircularFence(word), key)())
    for point in (3, -2, Rational(-1, 2)):
        found, _ = results("order", "--at", point, *words, "--polynomial", name)
        expected = [getattr(FencePoset(word), f"{name}_polynomial")(point) for word in words]
        assert [Rational(entry["value"]) for entry in found] == expected


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("+", "--file", "words.txt"), "either"),
        (("--file", "missing.txt"), "cannot read"),
        (("+", "--at", "0.5"), "--at"),
        (("+", "--at", "1/0"), "--at"),
        (("--", "+-", "++"), "UU"),
        (("+-", "+x"), "word 2"),
    ],
)
def test_bad_input(results, arguments, cause):
    assert cause in results("order", *arguments, status=2)[1]


def test_standard_input_is_streamed():
    command = [sys.executable, "-m", "fence_algebra", "order", "--file", "-", "--format", "json"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for word in ("+-", "-"):
            process.stdin.write(f"{word}\n".encode())
            process.stdin.flush()
            assert json.loads(process.stdout.readline())["word"] == word
    assert process.returncode == 0


def test_a_permutation_needs_no_quotes(capsys):
    for arguments in ("+-+- 4 1 5 3 2", "-- +-+- 4 1 5 3 2", "-- +-+- 41532"):
        assert main(["records", *arguments.split()]) == 0
        assert "5 3 2 1" in capsys.readouterr().out
    assert main(["records", "--", "3", "1", "2"]) == 0


@pytest.fixture
def read(results, tmp_path):
    def read(text, status=0, encoding="utf-8"):
        path = tmp_path / "words.csv"
        path.write_bytes(text.encode(encoding))
        found, error = results("order", "--file", path, status=status)
        return [entry["word"] for entry in found], error

    return read


@pytest.mark.parametrize("gap", [",", ", ", " ", "\t", ";", "\u00a0"])
@pytest.mark.parametrize("line", ["+-+-{}++-", '"+-+-"{}"++-"', "DU{}D", "[+{}--]", "7{}+-"])
def test_groups_on_one_line_are_refused(read, line, gap):
    words, error = read(f"+{gap}-\n{line.format(gap)}\n", status=2)
    assert words == ["+-"]
    assert "line 2" in error
    assert "ambiguous" in error


@pytest.mark.parametrize("line", ['"+,-","-,+"', "+ -, - +", "+ -\t- +", "+,-;-,+", '"+-"++'])
def test_groups_of_separated_signs_are_refused(read, line):
    words, error = read(f"[+, -,+]\n{line}\n", status=2)
    assert words == ["+-+"]
    assert "line 2" in error
    assert "ambiguous" in error


def test_groups_in_an_argument_are_one_word_with_a_warning(results):
    found, error = results("order", "+-+-,++-", "+ -")
    assert [entry["word"] for entry in found] == ["+-+-++-", "+-"]
    assert error == "warning: '+-+-,++-' is one argument, so it is read as one word\n"


@pytest.mark.parametrize("row", ["{}", '"{}"', "{};;", ",{}"])
@pytest.mark.parametrize(
    "cell",
    [
        *("#NAME?", "#VALUE!", "#ERROR!", "#REF!", "#DIV/0!", "#N/A", "#NV", "#WERT!", "#NOM?"),
        "#NOM ?",
        *("#¿NOMBRE?", "#¡VALOR!", "#NÉV?", "#ИМЯ?", "#名前?", "Err:510", "Fehler:510", "=+-+"),
    ],
)
def test_cells_spoilt_by_a_spreadsheet_are_refused(read, row, cell):
    words, error = read(f"DU\r\n{row.format(cell)}\r\n", status=2)
    assert words == ["+-"]
    assert "line 2" in error
    assert f"{cell!r} is left by a spreadsheet" in error


def test_a_spoilt_cell_in_a_code_page_is_refused(read):
    assert "spreadsheet" in read("DU\n#ИМЯ?\n", status=2, encoding="cp1251")[1]


def test_comments_are_no_spoilt_cells(read):
    assert read("# NAME?\n#why?\n#TODO\n+- # gave #NAME?\n# n=3, Err:510\n")[0] == ["+-"]


@pytest.mark.parametrize("header", ["", "word\n", '\ufeff"Sign words"\r\n', "sep=;\nFences;\n"])
@pytest.mark.parametrize("row", ["{}", '"{}"', "'{}", "'{}'", '"\'{}"', "{},,", ';"{}";', "{}\t"])
def test_one_column_as_spreadsheets_save_it(read, header, row):
    rows = [row.format(word) for word in ("+-+", "--", "DU")]
    assert read(header + "\r\n,,\r\n".join(rows))[0] == ["+-+", "--", "+-"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "has no word"),
        ("# nothing\n\n", "has no word"),
        ("word\n", "has no word"),
        ("My examples\n+-\n", "header"),
        ("+-\nword\n", "line 2"),
        ('"+-\n+"\n', "not closed"),
    ],
)
def test_a_file_that_cannot_be_read_names_the_cause(read, text, cause):
    assert cause in read(text, status=2)[1]
