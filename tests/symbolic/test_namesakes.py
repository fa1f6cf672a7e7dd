"""A second symbol with the name of a variable is refused."""

import pytest
from sympy import Dummy, Symbol
from sympy.abc import x

from fence_algebra import FenceAlgebraError, transfer
from fence_algebra.all import BernsteinBasis, CircularFence, F, FencePoset

X, M_, Q, U, Y1, X1 = (Symbol(name, positive=True) for name in ["x", "m", "q", "u", "y1", "x1"])
B, P, C = BernsteinBasis(3), FencePoset("+-"), CircularFence("+-")
CALLS = """B(X**2)
B.from_coefficients([X, 0, 0, 0])
BernsteinBasis(3, X)(x**2)
B[1] * X
X + B[1]
B[1] / X
B[1] + BernsteinBasis(3, X)[1]
B[1].diff(X)
B[1].subs(X, 1)
B[1].subdivide(X)
transfer.plus_step(X**2, 3)
transfer.minus_step(x, X)
transfer.plus_step(M_ * x)
transfer.plus_step(M_ * B[1])
transfer.plus_step(B[1], 3, X)
transfer.threshold_polynomial("+-", X)
transfer.threshold_polynomial("+-", x=M_)
transfer.directional_rank_vector("+-", Q)
transfer.marked_threshold_polynomial("+-", z=[X, 1])
transfer.L_entry(M_, 1)
transfer.N_entry("+", X, 1)
P.directional_polynomial(Q)
P.record_set_polynomial(Y1)
P.qsym_lift(v=U)
P.qsym_lift(u=Y1)
C.trace_transfer(X).trace()
C.trace_transfer().N("+", M_)
C.trace_transfer(X).D()
(Q * F[1]).principal_specialization()
(Q * F[1]).principal_specialization(3)
(X1 * F[1]).expand(2)"""


@pytest.mark.parametrize("call", CALLS.splitlines())
def test_namesakes_are_refused(call):
    with pytest.raises(FenceAlgebraError, match=r"two different symbols .* positive=True"):
        eval(call, globals() | {"transfer": transfer, "F": F})


def test_a_symbol_with_assumptions_serves_as_the_variable():
    assert BernsteinBasis(3, X)(X**2).integral() * 3 == 1
    assert transfer.plus_step(X**2, 3, X) == 1
    assert (Q * F[1]).principal_specialization(2, Q) == Q + Q**2
    assert B(x**2)(X) == X**2
    assert B(Dummy("x") * x).degree() == 1
