"""Terms from The On-Line Encyclopedia of Integer Sequences (https://oeis.org, CC BY-SA 4.0), and
examples from P. C. Huang, Bernstein Transfers and Greedy Records for Fence and Circular-Fence
Order Polynomials."""

from sympy import expand
from sympy.abc import m, t

from fence_algebra import CircularFence, FencePoset

# fmt: off
A000111 = [
    1, 1, 2, 5, 16, 61, 272, 1385, 7936, 50521, 353792, 2702765, 22368256, 199360981,
    1903757312, 19391512145, 209865342976, 2404879675441, 29088885112832, 370371188237525,
    4951498053124096, 69348874393137901, 1015423886506852352, 15514534163557086905,
    246921480190207983616, 4087072509293123892361,
]
A050446 = [
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    [1, 3, 6, 10, 15, 21, 28, 36, 45, 55],
    [1, 5, 14, 30, 55, 91, 140, 204, 285, 385],
    [1, 8, 31, 85, 190, 371, 658, 1086, 1695, 2530],
    [1, 13, 70, 246, 671, 1547, 3164, 5916, 10317, 17017],
    [1, 21, 157, 707, 2353, 6405, 15106, 31998, 62349, 113641],
    [1, 34, 353, 2037, 8272, 26585, 72302, 173502, 377739, 760804],
    [1, 55, 793, 5864, 29056, 110254, 345775, 940005, 2286648, 5089282],
    [1, 89, 1782, 16886, 102091, 457379, 1654092, 5094220, 13846117, 34053437],
]
A006325 = [
    1, 7, 26, 70, 155, 301, 532, 876, 1365, 2035, 2926, 4082, 5551, 7385, 9640, 12376, 15657,
    19551, 24130, 29470,
]
A079487 = [
    [1, 1],
    [1, 1, 1],
    [1, 2, 1, 1],
    [1, 2, 2, 2, 1],
    [1, 3, 3, 3, 2, 1],
    [1, 3, 4, 5, 4, 3, 1],
    [1, 4, 6, 7, 7, 5, 3, 1],
    [1, 4, 7, 10, 11, 10, 7, 4, 1],
    [1, 5, 10, 14, 17, 16, 13, 8, 4, 1],
    [1, 5, 11, 18, 24, 26, 24, 18, 11, 5, 1],
    [1, 6, 15, 25, 35, 40, 39, 32, 22, 12, 5, 1],
]
# fmt: on


def test_linear_extensions_of_zigzags():
    counts = [FencePoset.zigzag(n).linear_extensions().cardinality() for n in range(1, 27)]
    assert counts == A000111


def test_order_polynomials_of_zigzags():
    for n, values in enumerate(A050446, 1):
        for algorithm in ("closed_form", "transfer", "forest", "ideals"):
            omega = FencePoset.zigzag(n).order_polynomial(polys=True, algorithm=algorithm)
            assert [omega(k) for k in range(1, 11)] == values


def test_order_polynomial_of_the_smallest_crown():
    for algorithm in ("closed_form", "transfer", "ideals"):
        omega = CircularFence.crown(2).order_polynomial(polys=True, algorithm=algorithm)
        assert [omega(k) for k in range(1, 21)] == A006325


def test_rank_polynomials_of_zigzags():
    for n, values in enumerate(A079487, 1):
        assert FencePoset.zigzag(n).dual().rank_polynomial(polys=True).all_coeffs()[::-1] == values


def test_example_2_5():
    for algorithm in ("chain", "threshold"):
        assert FencePoset.zigzag(5).records("41532", algorithm=algorithm) == (5, 3, 2, 1)


def test_example_4_7():
    crown = CircularFence("+-+-")
    assert crown.order_polynomial(m) == expand(m * (m + 1) * (m**2 + m + 1) / 6)
    assert crown.record_polynomial(algorithm="enumerate") == 4 * t + 8 * t**2 + 8 * t**3 + 4 * t**4
