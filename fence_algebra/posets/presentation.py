"""The methods of a poset that draw it, print it and convert it to other libraries."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..drawing import layout, markup, plots
from ..interop import graphs, sagemath
from ..readers.aliases import (
    Label,
)
from ..runtime.costs import posets as costs
from ..runtime.limits import require_work
from ..symbolic.printing import MAX_LATEX_ITEMS, latex_label, latex_text, one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from networkx import DiGraph

    from .poset import Poset

# A notebook shows the diagram of a poset up to this size.
_LARGEST_SHOWN = 40


def diagram(self: Poset, labels: Iterable[object] | None = None) -> layout.Diagram:
    """Return the Hasse diagram with a point for each element, and its own or these labels."""
    require_work(f"a diagram of {self._size} elements", costs.diagram(self._size))
    shown = list(map(one_line, self._elements if labels is None else labels))
    return layout.diagram(shown, self._points(), self._hasse)


def plot(self: Poset, ax: Axes | None = None) -> Axes:
    """Draw the Hasse diagram with matplotlib.

    Parameters
    ----------
    ax : matplotlib.axes.Axes, optional
        The axes to draw on; new ones by default.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    See Also
    --------
    tikz
    """
    return plots.hasse_diagram(diagram(self), ax)


def tikz(self: Poset) -> str:
    r"""Return the Hasse diagram as LaTeX code that needs only ``\usepackage{tikz}``.

    Returns
    -------
    str
        A ``tikzpicture`` environment.

    See Also
    --------
    plot

    Examples
    --------
    >>> print(FencePoset("+").tikz())
    \begin{tikzpicture}[...]
      \node[element] (v0) at (0.000, 1.000) {1};
      \node[element] (v1) at (0.800, 0.000) {2};
      \draw (v1) -- (v0);
    \end{tikzpicture}
    """
    return markup.tikz(diagram(self))


def notebook_svg(self: Poset) -> str | None:
    """Return the diagram of a small poset as SVG."""
    return markup.svg(diagram(self)) if 0 < self._size <= _LARGEST_SHOWN else None


def notebook_html(self: Poset) -> str | None:
    """Wrap the diagram in HTML, because Jupyter prefers LaTeX to SVG, and HTML to both."""
    image = notebook_svg(self)
    return image and f'<div class="tex2jax_ignore mathjax_ignore">{image}</div>'


def latex(self: Poset, printer: Any) -> str:
    """Return the elements and the covers in LaTeX."""
    if self._size > MAX_LATEX_ITEMS or sum(map(len, self._hasse.up)) > MAX_LATEX_ITEMS:
        return latex_text(self._summary())
    elements = ", ".join(map(latex_label, self._elements))
    covers = r",\ ".join(
        rf"{latex_label(a)} \prec {latex_label(b)}" for a, b in self.cover_relations()
    )
    return rf"\left(\{{{elements}\}}" + (rf";\ {covers}" if covers else "") + r"\right)"


def to_networkx(self: Poset) -> DiGraph[Label]:
    """Return the Hasse diagram as a networkx ``DiGraph``, with edges that point upward.

    Returns
    -------
    networkx.DiGraph
        It has a node for each element and an edge for each cover.

    See Also
    --------
    from_networkx, cover_relations

    Examples
    --------
    >>> list(FencePoset("+-").to_networkx().edges)
    [(2, 1), (2, 3)]
    """
    return graphs.to_digraph(self._elements, self.cover_relations())


def to_sage(self: Poset) -> sagemath.SageObject:
    """Return Sage's poset with the same labels.

    Returns
    -------
    finite poset of Sage
        A facade, so that its elements are the labels themselves.

    Raises
    ------
    ImportError
        If Sage is not installed.

    See Also
    --------
    from_sage
    """
    return sagemath.poset_to_sage(self._elements, self.cover_relations())
