"""Limits, options, progress bars and interrupts."""

import io
import sys
from itertools import count

import pytest

from fence_algebra import (
    CircularFence,
    FencePoset,
    Fences,
    LimitError,
    Poset,
    options,
)
from fence_algebra.runtime import progress

P = FencePoset("+-+-")


@pytest.mark.parametrize(
    "call",
    [
        lambda: FencePoset.zigzag(10**12),
        lambda: CircularFence.crown(10**12),
        lambda: FencePoset.from_composition((10**12, 1)),
        lambda: Fences(10**12),
        lambda: Poset(range(10**30)),
        lambda: Poset(count()),
        lambda: FencePoset.zigzag(2000).product(FencePoset.zigzag(2000)),
    ],
)
def test_the_largest_size(call):
    with options(max_work=None), pytest.raises(LimitError, match="2,000,000"):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: FencePoset.zigzag(14).record_polynomial(algorithm="enumerate"),
        lambda: FencePoset.zigzag(10**6).record_polynomial(algorithm="enumerate"),
        lambda: FencePoset("++-" * 10**4).order_polynomial(),
        lambda: CircularFence("++-" * 500).order_polynomial(),
        lambda: FencePoset.zigzag(10**6).rank_polynomial(),
        lambda: FencePoset.zigzag(10**6).spectrum(1),
        lambda: FencePoset.zigzag(12).product(FencePoset.zigzag(12)).order_polynomial(),
        lambda: FencePoset("-" * 199).product(FencePoset("-" * 199)).order_polynomial(),
        lambda: list(FencePoset.zigzag(16).linear_extensions()),
        lambda: Fences(40).list(),
    ],
)
def test_jobs_out_of_reach_are_refused(call):
    with pytest.raises(LimitError, match=r"estimated .* options\(max_work=None\)"):
        call()


def test_options_nest_and_restore():
    with options(max_work=10):
        with pytest.raises(LimitError):
            P.record_polynomial(algorithm="enumerate")
        with options(max_work=None):
            assert P.record_polynomial(1, algorithm="enumerate") == 120
        assert options().max_work == 10
    with options():
        options(progress=False)
        assert not options().progress
    assert options().progress


@pytest.mark.parametrize(
    ("terminal", "wanted", "shown"),
    [(True, True, True), (False, True, False), (True, False, False)],
)
def test_progress_bars_appear_on_terminals_only(monkeypatch, terminal, wanted, shown):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "DELAY_SECONDS", 0)
    with options(progress=wanted):
        P.record_polynomial(algorithm="enumerate")
    assert ("permutations" in stream.getvalue()) == shown


def test_an_interrupt_leaves_a_poset_usable(monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    poset = FencePoset("++-+")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("fence_algebra.kernels.posets.fence_formulas.unpack", interrupt)
        poset.order_polynomial()
    assert 120 * poset.order_polynomial() == poset.record_polynomial(algorithm="enumerate")
