"""The same jobs in Sage. This file runs in Sage's own environment."""

import importlib

for part in ("graphs", "combinat", "modules", "flint"):
    importlib.import_module(f"passagemath_{part}")

posets = importlib.import_module("sage.combinat.posets.poset_examples").posets
Permutation = importlib.import_module("sage.combinat.permutation").Permutation
QQ = importlib.import_module("sage.rings.rational_field").QQ
F = importlib.import_module("sage.combinat.ncsf_qsym.qsym").QuasiSymmetricFunctions(QQ).F()


def zigzag(n):
    return posets.UpDownPoset(n).order_polynomial


def grid(n):
    return posets.ChainPoset(n).product(posets.ChainPoset(n)).order_polynomial


def set_partitions(n):
    return posets.SetPartitions(n).characteristic_polynomial


def zigzag_spectrum(n):
    poset = posets.UpDownPoset(n)
    return lambda: poset.atkinson(n // 2 - 1)


def qsym_product(parts):
    return lambda: F([2, 1, 2, 1][:parts]) * F([1, 3, 2][:parts])


def zigzag_enumerator(n):
    poset = posets.UpDownPoset(n)
    return lambda: poset.p_partition_enumerator(tuple(poset.linear_extension()), QQ)


def zigzag_ideals(n):
    return lambda: list(posets.UpDownPoset(n).directed_subsets("down"))


def zigzag_orbits(n):
    return lambda: posets.UpDownPoset(n).rowmotion_orbits()


def change_of_basis(n, basis):
    poset = posets.UpDownPoset(n)
    extensions = poset.canonical_label().linear_extensions()
    words = (Permutation([a + 1 for a in extension]) for extension in extensions)
    enumerator = F.sum_of_monomials(word.descents_composition() for word in words)
    name = ("E", "psi", "phi", "QS", "YQS", "dI")[basis]
    return lambda: getattr(F.realization_of(), name)()(enumerator)
