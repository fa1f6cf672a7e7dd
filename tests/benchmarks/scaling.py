"""List the calls that neither finish nor are refused at once, as their size grows.

Each call runs in a forked process with capped memory, under a limit on work of a few seconds.
"""

import argparse
import multiprocessing
import re
import resource
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import scaling_calls

from fence_algebra import FenceAlgebraError, LimitError, options

SCALES = (10, 100, 10_000)
MEMORY_BYTES = 4 * 2**30
MAX_WORK = 10**8
SECONDS_OF_LIMIT = 2.5
LATEST_REFUSAL_SECONDS = 2
LONGEST_SECONDS = 10 * SECONDS_OF_LIMIT
GOOD_ENDS = ("finished", "refused", "refused in the set-up", "not applicable")


class Call(NamedTuple):
    receiver: str
    method: str
    size: int
    kind: str

    def __str__(self):
        argument = f", z = {self.kind}" if self.kind else ""
        return f"{self.receiver}{'.' * bool(self.receiver)}{self.method}, n = {self.size}{argument}"


def calls():
    for usual, receiver, methods in scaling_calls.ROWS:
        for method in methods.split():
            takes_argument = re.search(r"\bz\b", f"{receiver} {method}")
            for kind in scaling_calls.ARGUMENTS if takes_argument else [""]:
                yield from (Call(receiver, method, usual * scale, kind) for scale in SCALES)


def attempt(call, names, connection):
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    names = names | {"n": call.size, "z": scaling_calls.ARGUMENTS.get(call.kind)}
    options(max_work=MAX_WORK, progress=False)
    is_set_up, began = False, time.process_time()
    try:
        names["a"] = eval(call.receiver or "None", names)
        is_set_up, began = True, time.process_time()
        eval(f"a.{call.method}" if call.receiver else call.method, names)
        end = "finished"
    except LimitError:
        is_late = time.process_time() - began > LATEST_REFUSAL_SECONDS
        end = "refused late" if is_late else "refused" if is_set_up else "refused in the set-up"
    except FenceAlgebraError:
        end = "not applicable"
    except MemoryError:
        end = "out of memory"
    except Exception as error:
        end = f"raised {error!r:.80}"
    connection.send((end, time.process_time() - began))


def run(call, names):
    context = multiprocessing.get_context("fork")
    receiving, sending = context.Pipe(duplex=False)
    process = context.Process(target=attempt, args=(call, names, sending))
    process.start()
    process.join(LONGEST_SECONDS)
    ended = "too long" if process.is_alive() else "died"
    process.kill()
    process.join()
    return receiving.recv() if receiving.poll() else (ended, LONGEST_SECONDS)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="only calls that match")
    parser.add_argument("--jobs", type=int, default=2, help="calls at a time")
    parser.add_argument("--slow", type=float, metavar="SECONDS", help="also list slower calls")
    arguments = parser.parse_args()
    names = dict(vars(scaling_calls))
    exec(scaling_calls.IMPORTS, names)
    chosen = [call for call in calls() if re.search(arguments.only, str(call))]
    tally = Counter()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for call, (end, seconds) in zip(chosen, pool.map(lambda call: run(call, names), chosen)):
            tally[end if end in GOOD_ENDS else "listed"] += 1
            if end not in GOOD_ENDS or seconds > (arguments.slow or LONGEST_SECONDS):
                print(f"{call}: {end} after {seconds:.1f} s", flush=True)
    print(f"{len(chosen)} calls:", ", ".join(f"{count} {end}" for end, count in tally.items()))
    return bool(tally["listed"])


if __name__ == "__main__":
    sys.exit(main())
