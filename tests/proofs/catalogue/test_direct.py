"""The second routes stand apart from the library, and agree with values found another way."""

import ast
from itertools import product
from pathlib import Path

from sympy import Rational, expand, integrate
from sympy.abc import a, b, m, x

from fence_algebra.proofs.catalogue import direct
from fence_algebra.proofs.catalogue.building import agreed


def test_nothing_of_the_library_is_imported():
    for node in ast.walk(ast.parse(Path(direct.__file__).read_text(encoding="utf-8"))):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            assert "fence_algebra" not in ast.unparse(node)
        if isinstance(node, ast.ImportFrom) and node.level:
            assert node.module == "symbols"


def test_the_expected_value_is_the_integral_over_the_square():
    # For "+-", the first value a is a record above x, and the second b below the threshold.
    def second(threshold):
        return integrate(m, (b, 0, threshold)) + integrate(1, (b, threshold, 1))

    mean = integrate(second(x), (a, 0, x)) + integrate(m * second(a), (a, x, 1))
    assert direct.expected_weight("+-") == expand(mean)
    assert direct.expected_weight("+-", 3).subs(x, Rational(1, 2)) == Rational(19, 4)


def test_the_numbers_of_naturally_labelled_posets():
    assert [len(list(direct.natural_orders(n))) for n in range(6)] == [1, 1, 2, 7, 40, 357]


def test_membership_agrees_with_the_lists():
    words = [word for length in range(5) for word in product(range(5), repeat=length)]
    triples = [word for word in words if len(word) == 3]
    labels = [
        {place: label for place, label in enumerate(word, 1) if label}
        for word in product(range(4), repeat=3)
    ]
    for defined, candidates in (
        (direct.all_permutations(3), words),
        (direct.weak_paths("+-", 3), words),
        (direct.window_words(4, 2, 2, [2]), words[1:]),
        (direct.transfer_pairs("+-", 2, 2), product(triples, triples)),
        (direct.labelled_scans("+-", 2, 2), product(words, labels)),
        (direct.labelled_permutations("+-", 2), product(triples, labels)),
    ):
        members = list(defined.members())
        accepted = [candidate for candidate in candidates if defined.contains(candidate)]
        assert len(accepted) == len(members) > 1
        assert all(member in members for member in accepted)


def test_routes_that_differ_equal_none_of_their_values():
    assert agreed(1, 1, 1) == 1
    assert agreed(1, 1, 2) not in (1, 2, (1, 1, 2))
