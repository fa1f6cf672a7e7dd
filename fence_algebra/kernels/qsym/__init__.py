"""Compositions, and the quasisymmetric functions that they index."""
