"""Integer polynomials, permutations and exact sampling."""
