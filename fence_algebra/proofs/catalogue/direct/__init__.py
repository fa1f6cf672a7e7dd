"""The paper's objects, computed straight from their definitions on plain words and tuples.

These are the second routes of the claims. They import nothing from the library but its symbols,
so that no fault in it can reach both sides of a claim.

``signs`` is the orientation of a fence or of a cycle; a function that serves both takes ``cyclic``.
``scan_word`` has the signs of a fence in reverse, the order in which the scan reads them.
"""
