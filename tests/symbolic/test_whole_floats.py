import numpy
import pytest
from sympy import Float

from fence_algebra import FenceAlgebraError
from fence_algebra.all import F, FencePoset


@pytest.mark.parametrize("number", [2.0, Float(2), numpy.float32(2)])
def test_a_whole_float_is_told_to_be_an_int(number):
    for call in (FencePoset("+").order_polynomial, F[1].__mul__):
        with pytest.raises(FenceAlgebraError, match=r"write the int 2$"):
            call(number)


@pytest.mark.parametrize(
    "number", [2.5, 1e300, float("inf"), float("nan"), 2j, Float("2.00000000000000000001", 30)]
)
def test_another_float_is_not(number):
    with pytest.raises(FenceAlgebraError, match=r"not exact|finite") as caught:
        F[1] * number
    assert "the int" not in str(caught.value)
    assert F[1] != number
