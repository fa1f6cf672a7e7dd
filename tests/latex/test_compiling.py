"""The LaTeX that the package writes compiles. Needs pdflatex with TikZ, and pdftotext."""

import subprocess

import sympy

from fence_algebra import SkewShape
from fence_algebra.all import BernsteinBasis, CircularFence, F, FencePoset, Fences, Poset, m, t, x
from fence_algebra.cli import main
from fence_algebra.proofs import check, prove_identity, verify

AWKWARD = ["$x$", "a_b", "\\input{f}", "<b>", "&", "%#{", "^~", "a--b"]


def compiled_text(body, folder):
    preamble = r"\documentclass{article}\usepackage{amsmath,amssymb,tikz}\begin{document}"
    (folder / "test.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}\n")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "test.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-1500:]
    return subprocess.check_output(["pdftotext", "test.pdf", "-"], cwd=folder, text=True)


def test_awkward_labels_stay_text(tmp_path):
    poset = Poset(AWKWARD, zip(AWKWARD, AWKWARD[2:]))
    for body in (poset.tikz(), f"${sympy.latex(Poset(AWKWARD))}$"):
        text = compiled_text(body, tmp_path).replace(" ", "")
        assert all(label in text for label in ("$x$", "\\input{f}", "<b>", "&", "%#{", "a--b"))


def test_every_kind_of_object(tmp_path):
    fence, cycle = FencePoset("+--"), CircularFence("++-+-")
    phi, bent = fence.record_bijection(2), Poset(range(5), [(0, 1), (1, 2), (2, 3), (0, 4), (4, 3)])
    objects = [
        *(fence, cycle, Poset(), FencePoset(""), FencePoset.zigzag(500), fence.record_poset({4})),
        *(Fences(3, True), fence.linear_extensions(), fence.order_preserving_maps(2)),
        *(fence.record_posets(), fence.category(), cycle.trace_transfer(m), F, BernsteinBasis(2)),
        *(phi, phi.domain(), phi.codomain(), phi.steps("1234", (2, 1, 1, 2))),
        *((t * F[2] + 1).coproduct(), BernsteinBasis(2)(m * x), check(bool, ["$_", ""])),
    ]
    posets = (cycle, bent, Poset(), FencePoset.zigzag(900))
    body = [f"${sympy.latex(obj)}$" for obj in objects] + [poset.tikz() for poset in posets]
    body.append(cycle.tikz(labels={1: "%"}, colours={1: "blue", 2: "#abcdef"}, highlight=[2, 3]))
    assert "refuted" in compiled_text("\n\n".join(body), tmp_path)


def test_the_command(tmp_path, capsys):
    for arguments in (
        "order +-+-",
        "order + -+ --polynomial ehrhart --at 1/2",
        "records - 12",
        "verify --list",
        "verify 3.5 --max-size 2",
    ):
        assert main([*arguments.split(), "--format", "latex"]) == 0
    assert "Bernstein coe" in compiled_text(capsys.readouterr().out, tmp_path)


def test_recurrences_and_certificates(tmp_path):
    k, n = sympy.symbols("k n")
    halves = sympy.Sum(sympy.binomial(n, 2 * k) / (k + 1), (k, 0, sympy.floor(n / 2)))
    closed = 2 ** (n + 1) * n / ((n + 1) * (n + 2)) + 2 / ((n + 1) * (n + 2))
    reports = [prove_identity(halves, closed, n, n >= 0), verify("bernstein-summation", max_size=1)]
    assert all(report.recurrences for report in reports)
    body = [text for r in reports for text in (r.as_latex(), f"${sympy.latex(r)}$")]
    assert "R=" in compiled_text("\n\n".join(body), tmp_path).replace(" ", "")


def test_figure_one_and_young_diagrams(tmp_path):
    names = {i: sympy.Symbol(f"x_{i}") for i in range(1, 7)}
    body = [FencePoset(word).tikz(labels=names) for word in ("+-+-+", "+--++")]
    entries = {(1, 2): sympy.Symbol("alpha"), (2, 1): "a_b"}
    body.append(SkewShape((3, 2), (1,)).tikz_young(labels=entries, highlight=[(2, 2)]))
    body += [Poset(map(sympy.Symbol, AWKWARD)).tikz(), SkewShape((1000,)).tikz_young()]
    text = compiled_text("\n\n".join(body), tmp_path).replace(" ", "")
    assert [text.count(f"x{i}") for i in names] == [2] * 6
    assert "α" in text
    assert "\\input{f}" in text
