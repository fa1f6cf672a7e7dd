"""Text and LaTeX output that several kinds of object share."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from sympy import Basic, Expr, latex, preorder_traversal, sstr
from sympy.printing.latex import greek_letters_set
from sympy.printing.str import StrPrinter

# Beyond these sizes an object prints a summary.
MAX_TEXT_ITEMS = 2000
MAX_LATEX_ITEMS = 100
_SIGNS_BEFORE_DOTS = 12

_TEXT_MODE = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "-": "-{}",
    **{character: "\\" + character for character in "$_&%#{}"},
}

_MATH_MODE = {
    "\\": r"\backslash ",
    "^": r"\hat{\ }",
    "~": r"{\sim}",
    **{character: f"{{{character}}}" for character in "<>|"},
    **{character: "\\" + character for character in "$_&%#{}"},
}

# SymPy copies a name into LaTeX as it is, so only letters with scripts count as mathematics.
_LETTER = rf"(?:[A-Za-z0-9]|\\(?:{'|'.join(sorted(greek_letters_set - {'omicron'}))})(?![A-Za-z]))"
_SCRIPT = rf"\{{(?:{_LETTER}|[-+,() ])+\}}"
_MATHEMATICAL_NAME = rf"{_LETTER}+(?:'*|(?:(?:__?|\^){_LETTER}+)+|(?:_{_SCRIPT})?(?:\^{_SCRIPT})?)"


def one_line(label: object) -> str:
    """Return ``str(label)`` with line ends and other control characters made spaces."""
    return "".join(character if character.isprintable() else " " for character in str(label))


def escape_latex(label: object) -> str:
    """Return LaTeX for text mode that shows ``str(label)`` letter for letter."""
    return "".join(_TEXT_MODE.get(character, character) for character in one_line(label))


def latex_text(label: object) -> str:
    r"""Return LaTeX for math mode that shows ``str(label)`` letter for letter.

    Special characters stand outside ``\text``, where LaTeX and MathJax agree on them.
    """
    pieces = re.split(r"([\\^~<>|$_&%#{}])", one_line(label))
    return "".join(
        _MATH_MODE.get(piece) or r"\text{" + re.sub("-(?=-)", r"-}\\text{", piece) + "}"
        for piece in pieces
        if piece
    )


def latex_formula(label: object) -> str | None:
    """Return LaTeX for a SymPy label, or a tuple or set of them; ``None`` for one that is text."""
    if isinstance(label, Basic):
        names = (getattr(part, "name", "x") for part in preorder_traversal(label))
        if not all(re.fullmatch(_MATHEMATICAL_NAME, str(name)) for name in names):
            return None
        # \operatorname would need amsmath.
        return str(latex(label)).replace(r"\operatorname", r"\mathrm")
    if not isinstance(label, tuple | frozenset) or all(type(part) is int for part in label):
        return None
    parts = [str(part) if type(part) is int else latex_formula(part) or "" for part in label]
    if not all(parts):
        return None
    if isinstance(label, tuple):
        return f"({', '.join(parts)})"
    return r"\{" + ", ".join(sorted(parts, key=lambda part: (len(part), part))) + r"\}"


def latex_label(label: object) -> str:
    """Return LaTeX for math mode for an element of a poset."""
    return str(label) if type(label) is int else latex_formula(label) or latex_text(label)


def latex_word(signs: str) -> str:
    """Return LaTeX for a sign word, cut short if it is long."""
    shown = signs if len(signs) <= MAX_LATEX_ITEMS else signs[:_SIGNS_BEFORE_DOTS]
    text = "".join(f"{{{sign}}}" for sign in shown) or r"\varnothing"
    return text if shown == signs else text + r"\cdots"


class _PasteablePrinter(StrPrinter):  # type: ignore[misc]
    def _print_Rational(self, expr: Any) -> str:
        # Python would read 1/2 as a float.
        return str(expr.p) if expr.q == 1 else f"Rational({expr.p}, {expr.q})"


def pasteable(expression: Expr) -> str:
    """Return text that Python reads back as the same exact expression."""
    return str(_PasteablePrinter().doprint(expression))


def _combination(
    terms: Iterable[tuple[Expr, str]], show: Callable[[Expr], str], times: str, brackets: str
) -> str:
    text = ""
    for coefficient, name in terms:
        negative = not coefficient.is_Add and coefficient.could_extract_minus_sign()
        size = -coefficient if negative else coefficient
        factor = brackets.format(show(size)) if size.is_Add else show(size)
        sign = (" - " if negative else " + ") if text else "-" * negative
        text += sign + (name if size == 1 else factor + times + name)
    return text or "0"


def text_combination(terms: Iterable[tuple[Expr, str]], exact: bool = False) -> str:
    """Return a sum of coefficients times named terms; ``exact`` makes it pasteable."""
    return _combination(terms, pasteable if exact else sstr, "*", "({})")


def latex_combination(terms: Iterable[tuple[Expr, str]]) -> str:
    """Return LaTeX for a sum of coefficients times terms that are given in LaTeX."""
    return _combination(terms, latex, r"\,", r"\left({}\right)")


def text_table(rows: Sequence[Sequence[str]]) -> str:
    """Return aligned columns; the first row is the heading."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = [rows[0], ["-" * len(heading) for heading in rows[0]], *rows[1:]]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def latex_table(rows: Sequence[Sequence[str]], environment: str = "array") -> str:
    """Return a table of cells that are already LaTeX; the first row is the heading."""
    heading, *body = (" & ".join(row) + r" \\" for row in rows)
    columns = "l" * len(rows[0])
    lines = [rf"\begin{{{environment}}}{{{columns}}}", heading + r" \hline", *body]
    return "\n".join([*lines, rf"\end{{{environment}}}"])


class Displayable:
    """An object that ``sympy.latex``, Sage and notebooks can show."""

    def _latex(self, printer: Any) -> str:
        return latex_text(self)

    def _latex_(self) -> str:
        """The name under which Sage looks for LaTeX."""
        return str(latex(self))

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {latex(self)}$"


def latex_lines(lines: Iterable[str]) -> str:
    """Return LaTeX for math mode that sets formulas below each other."""
    body = r" \\ ".join(rf"\displaystyle {line}" for line in lines)
    return rf"\begin{{array}}{{l}} {body} \end{{array}}"
