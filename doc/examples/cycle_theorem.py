"""Replay the proof of Theorem 4.3 for one cycle and all m."""

from sympy import Identity, ZeroMatrix, expand, factor, factorial, integrate
from sympy.abc import m, x

from fence_algebra import CircularFence
from fence_algebra.transfer import commutator

C = CircularFence("++-+-")
T = C.trace_transfer(m)

# Condition on the root and its value x: the mean of m**crec is an integral of root terms.
roots = expand(m * sum(T.root_term(r) for r in T.roots()))
mean = C.record_polynomial(m, algorithm="enumerate") / factorial(C.cardinality())
assert integrate(roots, (x, 0, 1)) == mean

# The two commutator identities, and what they say about the derivatives of N.
assert commutator(T.L, T.A_minus) == T.A_minus - Identity(m)
assert commutator(T.L, T.A_plus) == T.A_plus - T.R
assert T.N("-").diff(x) == commutator(T.D(), T.N("-"))
assert T.N("+").diff(x) == T.R + commutator(T.D(), T.N("+"))

# In the Leibniz rule the commutators telescope to a single one, whose trace is 0.
telescoped = sum(T.leibniz_terms(), ZeroMatrix(m, m))
assert telescoped == commutator(T.D(), T.product())
assert telescoped.trace() == 0

# What is left puts R at each + position, so the root terms are the derivative of the trace.
trace = T.product().trace()
assert trace.diff(x) == sum((T.R * T.root_product(r)).trace() for r in T.roots()) == roots
print("trace:     ", factor(trace))
print("derivative:", factor(roots))

# The trace is 0 at x = 0, and counts order-preserving maps at x = 1.
assert trace.subs(x, 0) == 0
assert trace.subs(x, 1) == mean == C.order_polynomial(m)
assert mean.subs(m, 3) == len(list(C.order_preserving_maps(3)))
print(f"The mean of m**crec and the number of maps to 1..m are both {factor(mean)}.")
