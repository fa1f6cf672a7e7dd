"""Check a homomesy of rowmotion on all fences with ``SIZE`` elements, and on no others.

Take two neighbours inside one run of a fence, so that each has one upper and one lower cover. In
every orbit, they are maximal in equally many of the ideals. Elizalde, Plante, Roby and Sagan prove
this in "Rowmotion on fences".
"""

from fence_algebra import Fences
from fence_algebra.proofs import check

SIZE = 9


def is_homomesic(fence):
    inside = {a for a in fence if len(fence.upper_covers(a)) == len(fence.lower_covers(a)) == 1}
    neighbours = [(a, b) for a, b in fence.cover_relations() if {a, b} <= inside]

    def times_maximal(a, orbit):
        return sum(a in ideal and ideal.isdisjoint(fence.upper_covers(a)) for ideal in orbit)

    return all(
        times_maximal(a, orbit) == times_maximal(b, orbit)
        for orbit in fence.rowmotion_orbits()
        for a, b in neighbours
    )


report = check(is_homomesic, Fences(SIZE))
print(report)
assert report
