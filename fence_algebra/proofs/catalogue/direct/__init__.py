"""The paper's objects, computed straight from their definitions on plain words and tuples.

These are the second routes of the claims. They import nothing from the library but its symbols,
so that no fault in it can reach both sides of a claim.

``signs`` is the word of a fence, or of a cycle if it is as long as the permutation. ``word`` is
a scan word, which has the signs of a fence in reverse.
"""
