"""Print the steps that the cost model estimates for a job beside the time that it takes.

The last column would be constant if the model were exact. A job's estimate is the largest one that
it submits to the limit on work.
"""

import argparse
import re
import time
from unittest import mock

import scaling_calls

from fence_algebra import options
from fence_algebra.runtime import limits
from fence_algebra.symbolic.printing import text_table

NANOSECONDS_PER_SECOND = 10**9
# A job is an object, whose construction is not timed, and a call of one of its methods.
JOBS = [
    ("FencePoset.zigzag(800)", "order_polynomial(polys=True)"),
    ("FencePoset(signs(299))", "order_polynomial(algorithm='transfer')"),
    ("FencePoset(signs(299))", "order_polynomial(algorithm='cuts')"),
    ("FencePoset(signs(9999))", "order_polynomial(200)"),
    ("FencePoset(signs(1499))", "linear_extensions().cardinality()"),
    ("FencePoset(signs(799))", "spectrum(400)"),
    ("FencePoset(signs(2999))", "rank_polynomial(polys=True)"),
    ("FencePoset(signs(8))", "record_polynomial(algorithm='enumerate')"),
    ("FencePoset(signs(39))", "directional_polynomial()"),
    ("FencePoset(signs(69))", "threshold_polynomial()"),
    ("FencePoset(signs(7))", "qsym_lift()"),
    ("FencePoset.zigzag(16)", "p_partition_enumerator()"),
    ("FencePoset.zigzag(80)", "order_polynomial(b + c + 1)"),
    ("CircularFence(signs(100))", "order_polynomial(algorithm='transfer')"),
    ("CircularFence(signs(100))", "order_polynomial(algorithm='cuts')"),
    ("CircularFence(signs(120))", "trace_transfer(40).trace()"),
    ("Poset(range(250), tree(250))", "order_polynomial()"),
    ("Poset(range(1000), tree(1000))", "spectrum(0)"),
    ("Poset(*grid(64))", "order_polynomial(algorithm='ideals')"),
    ("SkewShape(range(30, 10, -1), range(10, 0, -1))", "order_polynomial()"),
    ("SkewShape(range(82, 2, -1), range(79, 0, -1))", "order_polynomial()"),
    ("CylindricShape(range(42, 2, -1), range(39, 0, -1), 40)", "order_polynomial()"),
    ("SkewShape((20, 19, 18), shifted=True)", "order_polynomial(algorithm='elimination')"),
    ("Poset(range(150)).ordinal_sum(Poset(range(150)))", "order_polynomial()"),
    ("RecordPoset(signs(1999), range(2000, 0, -3))", "terminal_spectrum()"),
    ("F[2, 1, 2, 1, 2]", "__mul__(F[1, 3, 2, 2])"),
    ("F[14]", "parent().realization_of().M()(F[14])"),
    ("F[30, 30]", "principal_specialization(100)"),
    ("BernsteinBasis(100)((1 + 2 * x) ** 100)", "elevate(3000)"),
]


def measure(receiver, call, names):
    """Return the estimated steps and the seconds of one job."""
    subject = eval(receiver, names)
    with mock.patch.object(limits, "within_limit", return_value=True) as asked:
        began = time.process_time()
        eval(f"subject.{call}", names, {"subject": subject})
        seconds = time.process_time() - began
    return max(question.args[0] for question in asked.call_args_list), seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="only jobs that match")
    arguments = parser.parse_args()
    names = dict(vars(scaling_calls))
    exec(scaling_calls.IMPORTS, names)
    table = [("job", "estimated steps", "seconds", "ns per step")]
    with options(progress=False):
        for receiver, call in JOBS:
            if re.search(arguments.only, f"{receiver}.{call}"):
                steps, seconds = measure(receiver, call, names)
                rate = seconds * NANOSECONDS_PER_SECOND / steps
                table.append(
                    (f"{receiver}.{call}", f"{steps:.1e}", f"{seconds:.2f}", f"{rate:.0f}")
                )
    print(text_table(table))


if __name__ == "__main__":
    main()
