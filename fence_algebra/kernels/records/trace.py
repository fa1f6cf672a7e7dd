"""Products of the matrices ``N(x)``, with each polynomial entry packed in one integer."""

from __future__ import annotations

from itertools import accumulate

from ...runtime.limits import addition_steps, require_work
from ...runtime.progress import track
from ..arithmetic.polynomials import bytes_for, unpack


def _apply(word: str, vector: list[int], shift: int) -> list[int]:
    """Multiply a column by the matrices of ``word``, the last one first."""
    for sign in reversed(word):
        if sign == "+":
            vector = [total << shift for total in accumulate(reversed(vector))][::-1]
        else:
            # (1 - x) I + x A is I plus x times the part of A below the diagonal.
            vector = [
                c + (below << shift) for c, below in zip(vector, accumulate(vector, initial=0))
            ]
    return vector


def _width(word: str, m: int, columns: int) -> int:
    bits = len(word) ** 2 * m.bit_length() // 2
    steps = 4 * columns * m * (len(word) + 10) * addition_steps(bits)
    require_work(f"a product of {len(word)} matrices", steps, m * (100 + bits // 2))
    # No coefficient is negative, so the values at x = 1 bound them.
    return bytes_for(sum(_apply(word, [1] * m, 0)))


def _column(word: str, m: int, index: int, width: int) -> list[int]:
    return _apply(word, [int(row == index) for row in range(m)], 8 * width)


def product_columns(word: str, m: int) -> list[list[list[int]]]:
    """Return the columns of the product, each entry as a polynomial."""
    width = _width(word, m, m)
    columns = (_column(word, m, index, width) for index in track(range(m), "columns"))
    return [[unpack(entry, width, len(word) + 1) for entry in column] for column in columns]


def trace(word: str, m: int) -> list[int]:
    """Return the trace of the product."""
    width = _width(word, m, m)
    diagonal = (_column(word, m, index, width)[index] for index in track(range(m), "trace"))
    return unpack(sum(diagonal), width, len(word) + 1)


def last_row_sum(word: str, m: int) -> list[int]:
    """Return the sum of the last row of the product."""
    width = _width(word, m, 1)
    return unpack(_apply(word, [1] * m, 8 * width)[-1], width, len(word) + 1)
