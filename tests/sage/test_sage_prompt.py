"""Typesetting, and the manual's page, in Sage's own shell."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
import sympy

import fence_algebra.all

PAGE = (Path(__file__).parents[2] / "doc" / "sage.rst").read_text(encoding="utf-8")

# The shell changes the process that it runs in.
SHELL = """
import contextlib, io, json, sys
from sage.repl.interpreter import get_test_shell
shell = get_test_shell()
outputs = []
for line in sys.argv[1:]:
    with contextlib.redirect_stdout(io.StringIO()) as output:
        shell.run_cell(line)
    outputs.append(output.getvalue().strip())
print(json.dumps(outputs))
"""


def in_the_shell(*lines):
    output = subprocess.check_output([sys.executable, "-c", SHELL, *lines], text=True)
    return json.loads(output.splitlines()[-1])


def test_the_examples_of_the_page():
    examples = re.findall(r"^   sage: (.*)\n((?:   (?!sage: ).*\n)*)", PAGE, re.MULTILINE)
    lines, outputs = zip(*examples)
    assert len(lines) == PAGE.count("   sage: ")
    assert in_the_shell(*lines) == [output.strip() for output in outputs]


def test_the_page_lists_the_hidden_names():
    (names,) = in_the_shell("print(*globals())")
    hidden = set(names.split()) & set(fence_algebra.all.__all__)
    assert hidden == set(re.findall(r"^``(\w+)``  ", PAGE, re.MULTILINE))
    imported = re.search(r"sage: from fence_algebra.all import (.*)", PAGE)[1].split(", ")
    assert not hidden.intersection(imported)


def test_show_and_display_latex_in_a_notebook():
    # A terminal shows plain text even for Sage's own objects.
    *_, shown, _, element, poset = in_the_shell(
        "from fence_algebra.all import F, FencePoset",
        "from IPython.utils.capture import capture_output",
        "from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook",
        "get_display_manager().switch_backend(BackendIPythonNotebook(), shell=get_ipython())",
        "with capture_output() as captured: show(F[2, 1])",
        "print(captured.outputs[0].data['text/html'])",
        "%display latex",
        "print(get_ipython().display_formatter.format(2*F[2, 1])[0]['text/html'])",
        "print(get_ipython().display_formatter.format(FencePoset('+-'))[0]['text/html'])",
    )
    assert "F_{2, 1}" in shown
    assert r"2\,F_{2, 1}" in element
    assert "P_{{+}{-}}" in poset


@pytest.mark.parametrize(
    "line",
    [
        "FencePoset('+-')",
        "CircularFence.crown(2)",
        "fa.Poset('ab')",
        "Fences(3)",
        "Fences(3).category()",
        "FencePoset('+-').linear_extensions()",
        "FencePoset('+-').complementation()",
        "FencePoset('+-').complementation().steps('123')",
        "fa.QSym",
        "M.tensor_square()",
        "F[2, 1]/2",
        "F[1].coproduct()",
        "B",
        "B[1]",
        "check(lambda _: True, [0])",
        "bernstein(n, k, x)",
        "kappa(n, 2, k, 1)",
    ],
)
def test_latex(sage, line):
    shown = sage(line)
    assert str(sage("latex(shown)", shown=shown)) == sympy.latex(shown)


def test_our_functions_inside_an_expression_of_sage(sage):
    assert r"\beta_{n,k}" in sage("latex(2*bernstein(n, k, x))")
    assert sage("read_scalar((2*kappa(n, 2, k, 1)).subs(n=3, k=2))") == 8


def test_the_ways_round_that_the_page_gives(sage):
    assert sage("latex(SR(FencePoset('+').record_polynomial()))") == "t^{2} + t"
    assert sage("prod([F(Sym.s()[1]), F[1]/t]) == F[1]^2/t")
    line = "check(lambda P: SR(P.record_polynomial()) == t*(t + 1), [FencePoset('+')])"
    assert sage(line).status == "checked"
    assert sage("FencePoset('+') == fa.Poset.from_sage(FencePoset('+').to_sage())")
