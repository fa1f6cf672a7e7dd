"""Replay the proof of Theorem 1.1 for all m."""

from sympy import Function, Sum, expand, factorial, summation
from sympy.abc import k, l, m, x

from fence_algebra import BernsteinBasis, FencePoset
from fence_algebra.proofs import verify
from fence_algebra.transfer import endpoint_count, minus_step, plus_step

B = BernsteinBasis(m - 1)

# Lemma 3.4: with weight m, a step turns a basis polynomial into a partial sum of the basis.
assert verify("bernstein-summation").status == "proved"

# Lemma 3.5, the induction step for every word: let f have unknown coefficients C(1), ..., C(m).
# The basis counts from 0, and the paper from 1.
C = Function("C")
f = B.from_coefficient(C(k + 1), k)
suffix_sums = B.from_coefficient(Sum(C(l), (l, k + 1, m)), k)
prefix_sums = B.from_coefficient(Sum(C(l), (l, 1, k + 1)), k)
assert x * f + m * f.tail_integral() == suffix_sums == plus_step(f, m)
assert (1 - x) * f + m * f.antiderivative() == prefix_sums == minus_step(f, m)
print(f"+ takes C(k) to {plus_step(f, m).coefficient(k - 1)}")
print(f"- takes C(k) to {minus_step(f, m).coefficient(k - 1)}")

# The endpoint counts obey the same sums, so they are the coefficients of H. Follow one fence.
P = FencePoset("++-+-")
n, word = P.cardinality(), P.signs[::-1]
H = B.one()
for start in reversed(range(len(word))):
    H = (plus_step if word[start] == "+" else minus_step)(H, m)
    assert H.coefficient(k - 1) == endpoint_count(word[start:], k, m)

# The last value is uniform and always a record, so m times the integral is the mean of m**rec.
area = expand(m * H.integral())
assert area == P.record_polynomial(m, algorithm="enumerate") / factorial(n)

# Each basis polynomial has integral 1/m, so the same polynomial is the sum of the endpoint counts.
assert area == expand(summation(P.endpoint_count(k, m), (k, 1, m)))
assert area.subs(m, 4) == len(list(P.order_preserving_maps(4)))
print(f"The mean of m**rec and the number of maps to 1..m are both {area.factor()}.")
