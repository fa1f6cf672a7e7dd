"""The steps of work in the search for a proof."""

from __future__ import annotations

# A search that has failed for this share of the limit seldom succeeds later.
SHARE_OF_THE_LIMIT = 10
# Trials on wider ranges may take as much again, and each of them this share of that.
SHARE_OF_A_TRIAL = 5
STEPS_FOR_TRIALS_WITHOUT_LIMIT = 10**9

# To decide the conditions of an expression on a region, or to test it, for each of its nodes.
STEPS_PER_NODE = 2000
STEPS_PER_CASE = 30_000
# To test a region for a contradiction, for each of its inequalities and symbols.
STEPS_PER_COEFFICIENT = 200
# To multiply out an expression, for each term of the result.
STEPS_PER_EXPANDED_TERM = 10_000
STEPS_PER_MONOMIAL_PRODUCT = 20
# To factor, or to take out a common factor, costs about this many products.
PRODUCTS_PER_FACTORING = 20
PRODUCTS_PER_GCD = 2
# Even a product with 0 costs as much as this many.
PRODUCTS_PER_CALL = 100
