"""The conformance suite."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from itertools import islice

from ..errors import InputTypeError, LawError, LimitError, brief
from ..readers import read_choice, read_flag
from .category import Law, LawDoesNotApply, LawSkipped
from .sets import Element, Parent


class TestSuite:
    """The laws of an object's categories, ready to run on its sample elements.

    Parameters
    ----------
    obj : Parent or Element
        An element is tested as a member of its parent.
    elements : iterable, optional
        The members to test on, in place of ``some_elements()``.

    See Also
    --------
    Category : Where the laws are defined.

    Examples
    --------
    >>> suite = TestSuite(FencePoset("+-+"))
    >>> "Posets.transitivity" in suite.laws()
    True
    >>> suite.run()
    """

    __test__ = False  # not a class for pytest to collect

    def __init__(self, obj: Parent | Element, elements: Iterable[object] | None = None) -> None:
        if not isinstance(obj, (Parent, Element)):
            raise InputTypeError(f"cannot test {brief(obj)}; expected a Parent or an Element")
        self._parent = obj if isinstance(obj, Parent) else obj.parent()
        self._elements = tuple(self._parent.some_elements() if elements is None else elements)
        if all(obj is not other for other in (self._parent, *self._elements)):
            self._elements += (obj,)

    def laws(self) -> tuple[str, ...]:
        """Return the names of the laws, in the order in which they run.

        Returns
        -------
        tuple of str
            Names such as ``"Posets.transitivity"``, the most general first.

        Examples
        --------
        >>> TestSuite(Fences(3)).laws()[:2]
        ('Sets.copying', 'Sets.equality')
        """
        return tuple(self._parent.category().laws())

    def run(self, *names: str, verbose: bool = False) -> None:
        """Run the named laws, or all of them.

        Parameters
        ----------
        *names : str
            Names from :meth:`laws`.
        verbose : bool
            Print each law as it runs, and whether it held or was skipped. Otherwise one warning
            names the laws that were skipped for the size of the object.

        Raises
        ------
        LawError
            With the name of the first law that fails, and a counterexample.

        Examples
        --------
        >>> TestSuite(FencePoset("+-")).run("Posets.transitivity", verbose=True)
        Posets.transitivity ... holds
        """
        laws = self._parent.category().laws()
        is_verbose = read_flag(verbose, "verbose")
        skipped = []
        for name in names or laws:
            law = read_choice(name, laws, "the law")
            if is_verbose:
                print(f"{name} ... ", end="", flush=True)
            outcome = "FAILED"
            try:
                self._test(name, law)
                outcome = "holds"
            except LawDoesNotApply as reason:
                outcome = f"does not apply: {reason}"
            except LawSkipped as reason:
                outcome = f"skipped: {reason}"
                skipped.append(name)
            finally:
                if is_verbose:
                    print(outcome)
        if skipped and not is_verbose:
            warnings.warn(f"skipped for their size: {', '.join(skipped)}", stacklevel=2)

    def _test(self, name: str, law: Law) -> None:
        failure = f"{brief(self._parent)} breaks the law {name}"
        try:
            found = list(islice(law(self._parent, self._elements), 1))
        except (LimitError, LawSkipped):
            raise
        except Exception as error:
            raise LawError(f"{failure}: it raised {brief(error)}") from error
        if found:
            raise LawError(f"{failure}; counterexample: {brief(found[0])}")
