"""A predicate that remembers earlier cases gets the verdict of a plain loop."""

import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache, lru_cache, partial
from itertools import count

import pytest

from fence_algebra import Fences
from fence_algebra.proofs import check, check_equal

pytestmark = pytest.mark.filterwarnings("ignore:the predicate changes a value")

CASES = range(400)


def residue(k):
    return k % 350


def by_dictionary():
    seen = {}
    return lambda k: seen.setdefault(residue(k), k) == k


def by_default_argument():
    def is_new(k, seen=set()):  # noqa: B006
        return residue(k) not in seen and not seen.add(residue(k))

    return is_new


def by_closure():
    total = 0

    def is_early(k):
        nonlocal total
        total += 1
        return total <= 350

    return is_early


def by_attribute():
    class Tally:
        def __init__(self):
            self.counts = Counter()

        def is_new(self, k):
            self.counts[residue(k)] += 1
            return self.counts[residue(k)] == 1

    return Tally().is_new


def by_partial():
    return partial(lambda seen, k: seen.append(k) or len(seen) <= 350, [])


def by_iterator():
    counter = count()
    return lambda k: next(counter) < 350


def only_from_a_late_case():
    seen = []
    return lambda k: k not in (120, 350) or seen.append(k) or len(seen) == 1


def by_a_flag_that_is_set_once():
    state = {"raised": False}

    def is_calm(k):
        state["raised"] |= k == 200
        return not (k == 350 and state["raised"])

    return is_calm


def by_cached_buckets():
    bucket = cache(lambda value: set())
    return lambda k: bucket(residue(k)).add(k) or len(bucket(residue(k))) == 1


def by_a_cached_table():
    table = lru_cache(typed=True)(lambda size, name: {})
    return lambda k: table(1, name="seen").setdefault(residue(k), k) == k


MEMORIES = [
    by_dictionary,
    by_default_argument,
    by_closure,
    by_attribute,
    by_partial,
    only_from_a_late_case,
    by_a_flag_that_is_set_once,
]


def verdict(report):
    return report.status, report.case, report.cases


@pytest.mark.parametrize("make", [*MEMORIES, by_iterator])
def test_every_executor_gives_the_verdict_of_a_loop(make, executor):
    predicate = make()
    assert next(k for k in CASES if not predicate(k)) == 350
    assert verdict(check(make(), CASES, executor)) == ("refuted", 350, 351)


@pytest.mark.parametrize("make", MEMORIES)
@pytest.mark.parametrize("predicate_id", [None, "mine"])
def test_a_second_run_with_a_checkpoint_gives_the_same_verdict(make, predicate_id, executor, path):
    for _ in range(3):
        report = check(make(), CASES, executor, path, predicate_id=predicate_id)
        assert verdict(report) == ("refuted", 350, 351)


@pytest.mark.parametrize("make", [by_cached_buckets, by_a_cached_table])
def test_a_memory_inside_a_cache_is_noticed(make, executor, path):
    assert verdict(check(make(), CASES, executor)) == ("refuted", 350, 351)
    for _ in range(3):
        assert verdict(check(make(), CASES, executor, path)) == ("refuted", 350, 351)


def test_stored_passes_of_a_predicate_that_remembers_are_kept_and_not_used(path):
    check(by_dictionary(), CASES, checkpoint=path, independent=True)
    content = path.read_bytes()
    report = check(by_dictionary(), CASES, checkpoint=path)
    assert (*verdict(report), report.resumed) == ("refuted", 350, 351, 0)
    assert path.read_bytes() == content


def test_the_value_at_three_does_not_determine_the_order_polynomial():
    def sweep(executor):
        seen = {}
        return check_equal(
            lambda P: seen.setdefault(P.order_polynomial(3), P.order_polynomial()),
            lambda P: P.order_polynomial(),
            Fences(10),
            executor,
        )

    alone = sweep(None)
    with ProcessPoolExecutor(2) as pool, pytest.warns(RuntimeWarning, match="functools.cache"):
        assert sweep(pool) == alone
    assert alone.status == "refuted"


def test_a_cache_and_a_promise_cause_no_warning(executor, path):
    powers = cache(lambda k: [k, k * k])
    log = []
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        assert check(lambda k: powers(k)[1] >= k, CASES, executor, path)
        assert check(lambda k: powers(k)[1] >= k, CASES, executor, path).resumed == len(CASES)
        assert check(lambda k: not log.append(k), CASES, executor, independent=True)
