"""A module of the user's, which each worker imports for itself."""

from sympy import Dummy

MISSING = object()
DUMMY = Dummy()
BOUND = 100


class Colour:
    pass


COLOURS = [Colour(), Colour()]


def is_given(value, default=MISSING):
    return value is not default


def is_free(expression):
    return not expression.has(DUMMY)


def is_not_last(colour):
    return colour is not COLOURS[-1]


def is_small(k):
    return k != BOUND
