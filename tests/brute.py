"""Definitions, written out as plainly as possible and without the package's algorithms."""

from collections import Counter
from itertools import combinations, pairwise, permutations, product

from hypothesis import strategies as st

from fence_algebra import CircularFence, FencePoset, Poset


def words(length):
    return ["".join(signs) for signs in product("+-", repeat=length)]


def words_up_to(length):
    return [word for size in range(length + 1) for word in words(size)]


def cyclic_words_up_to(length):
    return [word for word in words_up_to(length) if len(set(word)) == 2]


def sign_words(least, most):
    return st.integers(least, most).flatmap(lambda n: st.text("+-", min_size=n, max_size=n))


def cyclic_sign_words(least, most):
    return sign_words(least, most).filter(lambda word: len(set(word)) == 2)


def word_relations(word, size):
    pairs = [(i + 1, (i + 1) % size + 1) for i in range(len(word))]
    return [(b, a) if sign == "+" else (a, b) for sign, (a, b) in zip(word, pairs)]


def small_posets(largest=5, longest_word=6):
    """Pairs of a poset and generating relations: every poset up to isomorphism, and all words."""
    found = {}
    for size in range(largest + 1):
        # Labels out of order, so that nothing can rely on a natural labelling.
        labels = "cadbe"[:size]
        pairs = list(combinations(labels, 2))
        for chosen in product((False, True), repeat=len(pairs)):
            relations = [pair for pair, keep in zip(pairs, chosen) if keep]
            found[Poset(sorted(labels), relations)] = relations
    return [
        *found.items(),
        *((FencePoset(w), word_relations(w, len(w) + 1)) for w in words_up_to(longest_word - 1)),
        *((CircularFence(w), word_relations(w, len(w))) for w in cyclic_words_up_to(longest_word)),
    ]


def maps(elements, relations, m, strict=False):
    place = {a: i for i, a in enumerate(elements)}
    return [
        values
        for values in product(range(1, m + 1), repeat=len(elements))
        if all(values[place[a]] + strict <= values[place[b]] for a, b in relations)
    ]


def extensions(elements, relations):
    return [
        order
        for order in permutations(elements)
        if all(order.index(a) < order.index(b) for a, b in relations)
    ]


def descents(sequence):
    return {i for i, (a, b) in enumerate(pairwise(sequence), 1) if a > b}


def inverse(pi):
    return tuple(pi.index(value) + 1 for value in range(1, len(pi) + 1))


def symmetric_group(n):
    return list(permutations(range(1, n + 1)))


def records(word, pi):
    """The records on a path, or on a cycle if there are as many signs as values."""
    n = len(pi)
    root = n if len(word) < n else max((pi[i], i + 1) for i in range(n) if word[i] == "+")[1]
    found = [root]
    for step in range(1, n):
        i = (root - step - 1) % n + 1
        if (pi[i - 1] > pi[found[-1] - 1]) == (word[i - 1] == "+"):
            found.append(i)
    return tuple(found)


def assert_uniform(draws, support):
    """A chi-squared test with a wide margin; the draws are seeded, so it never flickers."""
    assert_distributed(draws, dict.fromkeys(support, 1))


def assert_distributed(draws, weights):
    counts, total = Counter(draws), sum(weights.values())
    assert set(counts) <= set(weights)
    expected = {key: len(draws) * weight / total for key, weight in weights.items()}
    statistic = sum((counts[key] - mean) ** 2 / mean for key, mean in expected.items())
    assert statistic < len(weights) + 5 * (2 * len(weights)) ** 0.5
