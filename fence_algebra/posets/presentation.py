"""Pictures of a poset, and its forms in other libraries."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..drawing import layout, markup, plots
from ..interop import graphs, sagemath
from ..runtime.limits import require_work
from ..symbolic.printing import one_line
from .labelled import LabelledPoset

# A notebook shows the diagram of a poset up to this size.
_LARGEST_SHOWN = 40


class PresentationMethods(LabelledPoset):
    """The part of :class:`~fence_algebra.Poset` that draws and converts."""

    def _points(self) -> list[layout.Point]:
        return layout.automatic(self._hasse)

    def _diagram(self, labels: Iterable[Any] | None = None) -> layout.Diagram:
        require_work(f"a diagram of {self._size} elements", self._size**2)
        shown = list(map(one_line, self._elements if labels is None else labels))
        return layout.diagram(shown, self._points(), self._hasse)

    def plot(self, ax: Any = None) -> Any:
        """Draw the Hasse diagram on matplotlib axes, new ones by default, and return them."""
        return plots.hasse_diagram(self._diagram(), ax)

    def tikz(self) -> str:
        r"""Return the Hasse diagram as LaTeX code that needs only ``\usepackage{tikz}``.

        Examples
        --------
        >>> print(FencePoset("+").tikz())
        \begin{tikzpicture}[...]
          \node[element] (v0) at (0.000, 1.000) {1};
          \node[element] (v1) at (0.800, 0.000) {2};
          \draw (v1) -- (v0);
        \end{tikzpicture}
        """
        return markup.tikz(self._diagram())

    def _repr_svg_(self) -> str | None:
        return markup.svg(self._diagram()) if 0 < self._size <= _LARGEST_SHOWN else None

    def _repr_html_(self) -> str | None:
        # Jupyter prefers LaTeX to SVG, and HTML to both.
        image = self._repr_svg_()
        return image and f'<div class="tex2jax_ignore mathjax_ignore">{image}</div>'

    def to_networkx(self) -> Any:
        """Return the Hasse diagram as a networkx ``DiGraph``, with edges that point upward.

        Examples
        --------
        >>> list(FencePoset("+-").to_networkx().edges)
        [(2, 1), (2, 3)]
        """
        return graphs.to_digraph(self._elements, self.cover_relations())

    def to_sage(self) -> Any:
        """Return Sage's poset with the same labels."""
        return sagemath.poset_to_sage(self._elements, self.cover_relations())

    def _sage_(self) -> Any:
        return self.to_sage()
