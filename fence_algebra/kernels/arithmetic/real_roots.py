"""Whether all roots are real, from integer coefficients that start with the leading one."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd

from ...runtime.costs import addition_steps, division_steps, multiplication_steps, product_steps
from ...runtime.limits import require_work, within_limit

# Sturm's sequence is given up at this fraction of the cost of isolation, or after this many steps.
_STURM_SHARE = 100
_MOST_STURM_STEPS = 10**8


def _bits(coefficients: Sequence[int]) -> int:
    return max(map(int.bit_length, coefficients))


def isolation_steps(coefficients: Sequence[int]) -> int:
    """Estimate the isolation of all real roots. Each takes some 20 Taylor shifts."""
    span = len(coefficients)
    return 20 * span**3 * addition_steps(_bits(coefficients) + span * span.bit_length())


def obeys_newton(coefficients: Sequence[int]) -> bool:
    """Test Newton's inequalities, which hold if every root is real."""
    n = len(coefficients) - 1
    require_work("Newton's inequalities", n * (10 + 2 * multiplication_steps(_bits(coefficients))))
    triples = enumerate(zip(coefficients, coefficients[1:], coefficients[2:]), 1)
    return all(b * b * k * (n - k) >= a * c * (k + 1) * (n - k + 1) for k, (a, b, c) in triples)


def sturm_test(coefficients: Sequence[int]) -> tuple[bool | None, list[int]]:
    """Return whether every root is real, and if so the gcd with the derivative.

    All roots are real if and only if the degrees in Sturm's sequence fall by one at a time, and the
    leading coefficients have one sign. The sequence is no longer than the number of distinct roots,
    but its numbers grow fast. The verdict is ``None`` if it gets too costly.
    """
    allowance = min(isolation_steps(coefficients) // _STURM_SHARE, _MOST_STURM_STEPS)
    upper = [c if coefficients[0] > 0 else -c for c in coefficients]
    lower = [c * power for c, power in zip(upper, range(len(upper) - 1, 0, -1))]
    steps = 0
    while len(lower) > 1:
        # The next member is (slope * t + constant) * lower - scale * upper, up to a factor.
        factors = upper[0] * lower[0], upper[1] * lower[0] - upper[0] * lower[1], lower[0] ** 2
        common = gcd(*factors)
        slope, constant, scale = (factor // common for factor in factors)
        short, long = _bits((slope, constant, scale)), _bits(lower)
        steps += len(lower) * (3 * product_steps(short, long) + 2 * division_steps(short, long))
        if steps > allowance or not within_limit(steps):
            return None, []
        columns = zip([*lower[2:], 0], lower[1:], upper[2:])
        rest = [slope * a + constant * b - scale * c for a, b, c in columns]
        if not any(rest):
            break
        if rest[0] <= 0:
            return False, []
        content = gcd(*rest)
        upper, lower = lower, [c // content for c in rest]
    content = gcd(*lower)
    return True, [c // content for c in lower]
