"""Longitudinal bars, and where they go when only a depth, a ring or a perimeter is given."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from ductilis.geometry.figures import Chord, Point, Ring
from ductilis.records import Record


class Bar(Record):
    """One bar [mm].

    Attributes:
        group: The place, from 0, of the keys that describe it.
        on_ring: Whether it is on a ring, which keeps a bar at the stretched edge in any view.
    """

    x: float
    depth: float
    diameter: float
    group: int
    on_ring: bool = False


def across(chords: Sequence[Chord], count: int, edge: float, size: float = 0.0) -> list[float]:
    """Evenly spread places, at least `edge` from each chord's ends, the outermost first.

    Several chords share the bars by their lengths. Bars of a `size` go nearer the ends sooner
    than overlap.

    >>> across([(0, 300)], 3, 50)
    [50.0, 250.0, 150.0]
    """
    if len(chords) != 1:
        shares = shared([high - low for low, high in chords], count, 0)
        each = zip(chords, shares, strict=True)
        return [x for chord, share in each for x in across([chord], share, edge, size)]
    ((low, high),) = chords
    middle, reach = (low + high) / 2, max((high - low) / 2 - edge, (count - 1) * size / 2)
    places: list[float] = []
    for i in range(count // 2):
        offset = reach * (1 - 2 * i / (count - 1))
        places += middle - offset, middle + offset
    if count % 2:
        places.append(middle)
    return places


@cache
def round_circle(count: int) -> list[Point]:
    """Evenly round a circle of radius 1 about the origin, from its lowest point."""
    # Both sides take the same cosine, so that their bars lie at exactly one depth.
    return [
        (math.sin(math.tau * i / count), math.cos(math.tau * min(i, count - i) / count))
        for i in range(count)
    ]


def round_perimeter(corners: Ring, count: int) -> list[Point]:
    """The corners, and then places along the sides, as evenly as they go.

    Opposite sides of a rectangle get bars in pairs, and the bottom takes an odd one.
    """
    sides = list(pairwise((*corners, corners[0])))
    lengths = [math.dist(*side) for side in sides]
    spare = count - len(corners)
    if len(sides) == 4 and all(math.isclose(lengths[i], lengths[i + 2]) for i in (0, 1)):
        shares = shared(lengths[:2], spare // 2, 1) * 2
        shares[2] += spare % 2
    else:
        shares = shared(lengths, spare, 1)
    points = list(corners)
    for ((x0, y0), (x1, y1)), share in zip(sides, shares, strict=True):
        steps = (i / (share + 1) for i in range(1, share + 1))
        points += [(x0 + step * (x1 - x0), round(y0 + step * (y1 - y0), 9)) for step in steps]
    return points


def first_overlap(bars: Sequence[Bar], suspects: set[int]) -> tuple[Bar, Bar] | None:
    """Two bars that overlap, one of them from a suspect group. Bundled bars may touch."""
    size = max(bar.diameter for bar in bars)
    cells: dict[tuple[int, int], list[Bar]] = {}
    for bar in bars:
        column, row = int(bar.x // size), int(bar.depth // size)
        near = ((column + i, row + j) for i in (-1, 0, 1) for j in (-1, 0, 1))
        for other in (other for cell in near for other in cells.get(cell, ())):
            apart = math.hypot(bar.x - other.x, bar.depth - other.depth)
            if {bar.group, other.group} & suspects and apart < 0.49 * (
                bar.diameter + other.diameter
            ):
                return other, bar
        cells.setdefault((column, row), []).append(bar)
    return None


def shared(lengths: Sequence[float], count: int, gaps_at_first: int) -> list[int]:
    """How many each length gets, if each in turn goes where the gaps are widest."""
    shares = [0] * len(lengths)
    for _ in range(count):
        gaps = [
            round(length / (share + (gaps_at_first or 0.5)), 6)
            for length, share in zip(lengths, shares, strict=True)
        ]
        shares[gaps.index(max(gaps))] += 1
    return shares
