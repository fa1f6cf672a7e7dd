"""The methods of a poset that draw it, print it and convert it to other libraries."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ..drawing import layout, markup, plots
from ..drawing.style import label_text, read_labels, read_style
from ..interop import graphs, sagemath
from ..readers.aliases import (
    Label,
)
from ..runtime.costs import posets as costs
from ..runtime.limits import require_work
from ..symbolic.printing import MAX_LATEX_ITEMS, latex_label, latex_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from networkx import DiGraph

    from .poset import Poset

# A notebook shows the diagram of a poset up to this size.
_LARGEST_SHOWN = 40


def diagram(self: Poset, labels: Iterable[object] | None = None) -> layout.Diagram:
    """Return the Hasse diagram with a point for each element, and its own or these labels."""
    require_work(f"a diagram of {self._size} elements", costs.diagram(self._size))
    shown = list(map(label_text, self._elements if labels is None else labels))
    return layout.diagram(shown, self._points(), self._hasse)


def plot(
    self: Poset,
    ax: Axes | None = None,
    *,
    labels: bool | Mapping[Any, object] | None = True,
    colours: object = None,
    highlight: Iterable[Label] = (),
) -> Axes:
    """Draw the Hasse diagram with matplotlib.

    Parameters
    ----------
    ax : matplotlib.axes.Axes, optional
        The axes to draw on; new ones by default.
    labels : bool or dict
        ``True`` shows the elements, and ``False`` or ``None`` nothing. A dictionary gives the text
        of its keys, and leaves the other elements blank.
    colours : colour or dict, optional
        One fill for all elements, or a fill for some. A colour is a name or ``"#rrggbb"``.
    highlight : iterable
        Elements to set off with a ring and a tint, such as an ideal.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    See Also
    --------
    tikz
    """
    shown = diagram(self, read_labels(labels, self._elements, self._vertex))
    style = read_style(colours, highlight, self._size, self._vertex)
    return plots.hasse_diagram(shown, ax, style)


def tikz(
    self: Poset,
    *,
    labels: bool | Mapping[Any, object] | None = True,
    colours: object = None,
    highlight: Iterable[Label] = (),
) -> str:
    r"""Return the Hasse diagram as LaTeX code that needs only ``\usepackage{tikz}``.

    Parameters
    ----------
    labels : bool or dict
        ``True`` shows the elements, and ``False`` or ``None`` nothing. A dictionary gives the text
        of its keys, and leaves the other elements blank.
    colours : colour or dict, optional
        One fill for all elements, or a fill for some. A colour is a name or ``"#rrggbb"``.
    highlight : iterable
        Elements to set off with a ring and a tint, such as an ideal.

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
    shown = diagram(self, read_labels(labels, self._elements, self._vertex))
    style = read_style(colours, highlight, self._size, self._vertex)
    return markup.tikz(shown, style)


def notebook_svg(self: Poset) -> str | None:
    """Return the diagram of a small poset as SVG."""
    return markup.svg(diagram(self)) if 0 < self._size <= _LARGEST_SHOWN else None


def notebook_html(self: Poset) -> str | None:
    """Wrap the diagram in HTML, because Jupyter prefers LaTeX to SVG, and HTML to both."""
    image = notebook_svg(self)
    return image and f'<div class="tex2jax_ignore mathjax_ignore">{image}</div>'


def latex(self: Poset, printer: Any) -> str:
    """Return the elements and the covers in LaTeX."""
    if self._size > MAX_LATEX_ITEMS or self._hasse.edge_count > MAX_LATEX_ITEMS:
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
