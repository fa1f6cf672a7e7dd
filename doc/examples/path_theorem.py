"""Replay the proof of Theorem 1.1 for one fence and one m."""

from sympy import expand, factorial, integrate
from sympy.abc import x

from fence_algebra import BernsteinBasis, FencePoset
from fence_algebra.proofs import verify
from fence_algebra.transfer import endpoint_counts, minus_step, plus_step

P, m = FencePoset("++-+-"), 4
n, word = P.cardinality(), P.signs[::-1]
B = BernsteinBasis(m - 1)

# Lemma 3.4: with weight m, a step turns a basis polynomial into a partial sum of the basis.
assert verify("bernstein-summation").status == "proved"

# Lemma 3.5: so each step on H is a prefix sum on its Bernstein coefficients, as for C.
H = expand(1)
for start in reversed(range(len(word))):
    H = (plus_step if word[start] == "+" else minus_step)(H, m)
    print(f"{word[start:]:>{n}}  {B(H).coefficients()}")
    assert B(H).coefficients() == endpoint_counts(word[start:], m)

# The last value is uniform and always a record, so m times the integral is the mean of m**rec.
area = m * integrate(H, (x, 0, 1))
assert area == P.record_polynomial(m, algorithm="enumerate") / factorial(n)

# Each basis polynomial has integral 1/m, so the same number is the sum of the endpoint counts.
assert area == sum(P.endpoint_counts(m)) == len(list(P.order_preserving_maps(m)))
print(f"The mean of {m}**rec and the number of maps to 1..{m} are both {area}.")
