"""Proofs of identities for all values of their integer parameters.

Three parts have a say. The *search*, in :mod:`.search`, proposes certificates and closed forms, and
is not trusted. The *tactics* and the *checker* reduce an identity to rational functions that must
cancel. The *evaluator* computes both sides at single points, from definitions of its own; it has
in common with the others only the list of expressions in :mod:`.language`.

Start at :mod:`.identity`. It reads a :mod:`.problem` and its :mod:`.regions` of integer points,
shows the :mod:`.definedness` of both sides, and hands their difference, after :mod:`.rewriting`, to
the :mod:`.tactics`. These split it into :mod:`.cases` for the :mod:`.checker`. The
:mod:`.spot_check` chooses the points for the :mod:`.evaluator`, and :mod:`.effort` bounds the work.
"""

from .identity import prove_identity

__all__ = ["prove_identity"]
