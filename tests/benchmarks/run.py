"""Print ratios and peak memory from one run, as a table for the manual."""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from fence_algebra.symbolic.printing import text_table

# A job is its module, its name, small arguments for a warm-up, and its arguments.


def ours(name, *arguments, warm_up=6):
    return (
        "jobs",
        name,
        json.dumps([warm_up, *(min(a, 2) for a in arguments[1:])]),
        json.dumps(arguments),
    )


def sage(name, size):
    return "sage_jobs", name, "[2]", f"[{size}]"


def with_sage(name, size):
    return ours(name, size, warm_up=2), sage(name, size)


def in_basis(module, size, basis):
    return module, "change_of_basis", f"[2, {basis}]", f"[{size}, {basis}]"


SCRIPT_500 = ours("fence_baseline", 500)
OUR_FENCE = ours("fence", 500), "our fence of 500"
# Each row has a description, a job, and maybe a job to compare with and its description.
ROWS = [
    ("order polynomial, random fence, 500", ours("fence", 500), SCRIPT_500, "script"),
    (
        "order polynomial, random cycle, 100",
        ours("cycle", 100),
        ours("cycle_baseline", 100),
        "script",
    ),
    ("skew shape, 20 rows", ours("thick_shape", 20), ours("thick_baseline", 20), "script"),
    ("thin shape, 60 rows of 3", ours("thin_shape", 60), ours("thin_baseline", 60), "script"),
    ("fence with a chord, 100", ours("chord", 100, warm_up=12), *OUR_FENCE),
    ("garland, 100", ours("garland", 100, warm_up=12), *OUR_FENCE),
    ("mobile, 60", ours("mobile", 60, warm_up=12), *OUR_FENCE),
    ("point, crown(16), point", ours("closed_crown", 16), *OUR_FENCE),
    ("zigzag of 50 on another", ours("stacked_zigzags", 50), *OUR_FENCE),
    ("order polynomial, zigzag, 14", *with_sage("zigzag", 14), "Sage"),
    ("order polynomial, 6 x 6 grid", *with_sage("grid", 6), "Sage"),
    ("middle spectrum, zigzag, 400", *with_sage("zigzag_spectrum", 400), "Sage's atkinson"),
    ("all ideals, zigzag, 24", *with_sage("zigzag_ideals", 24), "Sage"),
    ("rowmotion orbits, zigzag, 18", *with_sage("zigzag_orbits", 18), "Sage"),
    ("product F[2,1,2,1] * F[1,3,2]", *with_sage("qsym_product", 4), "Sage"),
    ("enumerator, zigzag, 9", *with_sage("zigzag_enumerator", 9), "Sage"),
    *(
        (f"enumerator of 8 in {name}", in_basis("jobs", 8, k), in_basis("sage_jobs", 8, k), "Sage")
        for k, name in enumerate(("E", "psi", "phi", "QS", "YQS", "dI"))
    ),
    (
        "threshold polynomial, 20",
        ours("threshold", 20),
        ours("threshold_baseline", 20),
        "sympy.integrate",
    ),
    ("trace, n = m = 12", ours("trace", 12), ours("trace_baseline", 12), "sympy.Matrix"),
    (
        "sweep of all fences, 16",
        ours("sweep", 16),
        ours("loop_baseline", 16),
        "loop over the script",
    ),
    ("the same sweep, two processes", ours("sweep", 16, 2), ours("sweep", 16, 1), "one process"),
    ("table of all fences, 16", ours("table", 16, 0), ours("table_baseline", 16, 0), "our loop"),
    ("table of all cycles, 14", ours("table", 14, 1), ours("table_baseline", 14, 1), "our loop"),
    ("labelled random fence, 500", ours("labelled_fence", 500), *OUR_FENCE),
    ("characteristic polynomial, 4140", *with_sage("set_partitions", 8), "Sage"),
    ("import", ("import", "fence_algebra"), ("import", "sympy"), "import sympy"),
    ("order polynomial, zigzag, 1000", ours("zigzag", 1000)),
    ("order polynomial, crown, 1000", ours("crown", 1000)),
    ("table of all fences, 20", ours("table", 20, 0)),
    ("labelled Eulerian polynomial, 42", ours("two_chains", 36, 6)),
    ("shifted staircase, 20 rows", ours("shifted_staircase", 20)),
    ("four invariants of a chain, 20,000", ours("long_chain", 20_000)),
    ("tableaux of the 100 x 100 square", ours("square_tableaux", 100)),
    ("all posets, 8", ours("all_posets", 8, warm_up=2)),
    ("records, 100,000", ours("records", 10**5)),
    ("records, 1,000,000", ours("records", 10**6)),
    ("threshold polynomial, 100", ours("threshold", 100)),
    ("elevation, degree 100 to 1000", ours("elevation", 1000, warm_up=101)),
    (
        "symbolic transfer lemma, 20",
        ours("symbolic_transfer", 20),
        ours("threshold", 20),
        "its threshold polynomial",
    ),
    ("symbolic Leibniz identity, 8", ours("symbolic_leibniz", 8, warm_up=2)),
    ("symbolic q-order polynomial, 20", ours("symbolic_q_polynomial", 20)),
    ("periodic fences, period 6, m = 30", ours("periodic", 30, 0)),
    ("periodic cycles, period 6, m = 30", ours("periodic", 30, 1)),
    ("terminal spectrum, 1000", ours("terminal_spectrum", 1000)),
    ("cyclic fibre, 100", ours("cyclic_fibre", 100)),
    ("enumerator, zigzag, 16", ours("zigzag_enumerator", 16)),
    ("enumerator of 10 in psi", in_basis("jobs", 10, 1)),
    ("enumerator of 10 in dI", in_basis("jobs", 10, 5)),
    ("full lift, 8", ours("lift", 8, warm_up=3)),
    *(
        (f"bijection round trip, {n}, m = {m}", ours("round_trip", n, m))
        for n in (200, 2000)
        for m in (2, 50, n // 2, n)
    ),
    *(
        (f"direct round trip, {kind}, {n}, m = {m}", ours("direct_round_trip", n, digits, cyclic))
        for cyclic, kind in enumerate(("fence", "cycle"))
        for n in (1000, 4000)
        for m, digits in (("3", 0), ("10^30", 30))
    ),
    ("light sweep of 65,536 fences", ours("light_sweep", 17)),
    ("the same with a checkpoint", ours("checkpointed_sweep", 17)),
    ("light sweep of 1,048,576 fences", ours("light_sweep", 21)),
]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sage", metavar="PYTHON", help="an interpreter with the sage extra")
    parser.add_argument("--only", default="", metavar="TEXT", help="only rows with this text")
    parser.add_argument("--repeat", type=int, default=5, help="rounds, of which the best counts")
    arguments = parser.parse_args()

    def measure(job):
        python = arguments.sage if job[0] == "sage_jobs" else sys.executable
        script = Path(__file__).with_name("measure.py")
        return json.loads(subprocess.check_output([python, script, *job]))

    def best(*jobs):
        """The two sides take turns, so that a change in the machine's speed hits both."""
        rounds = [[measure(job) for job in jobs]]
        # A wider gap is well beyond the noise, so the other side is timed once.
        is_close = len(jobs) == 2 and rounds[0][1][0] < 4 * rounds[0][0][0]
        while len(rounds) < arguments.repeat:
            rivals = [measure(jobs[1])] if is_close else rounds[0][1:]
            rounds.append([measure(jobs[0]), *rivals])
        return [min(runs) for runs in zip(*rounds)]

    table = [("job", "seconds", "peak MB", "against", "its seconds", "times faster")]
    for description, job, *other in (row for row in ROWS if arguments.only in row[0]):
        compared = other[:1] if other and (arguments.sage or other[0][0] != "sage_jobs") else []
        (seconds, megabytes), *rival = best(job, *compared)
        comparison = "", "", ""
        if rival:
            ratio = rival[0][0] / seconds
            shown = f"{ratio:.2f}" if ratio < 10 else f"{ratio:,.0f}"
            comparison = other[1], f"{rival[0][0]:.3g}", shown
        table.append((description, f"{seconds:.3g}", f"{megabytes:.0f}", *comparison))
        print(*table[-1], sep=" | ", file=sys.stderr)
    print(text_table(table))


if __name__ == "__main__":
    main()
