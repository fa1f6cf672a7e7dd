"""Proofs of identities for all values of their integer parameters.

Two halves answer independently. The *tactics* search for a proof, on SymPy expressions. The
*evaluator* computes both sides at single points, from definitions of its own. They have in
common only the list of expressions in :mod:`.language`.
"""

from .identity import prove_identity

__all__ = ["prove_identity"]
