"""Plane figures [mm]. `x` runs to the right and depth downwards.

Every figure gives its bands, which is all that integrating stress over it needs. Only polygons load
numpy, so that a plain member file is read without it.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from ductilis.records import Record

Point = tuple[float, float]
Ring = tuple[Point, ...]
Chord = tuple[float, float]  # from one x to another, at some depth
Move = Callable[[float, float], Point]

_ARC_POINTS = 24  # to a quarter turn, where a curve is drawn or cut


class Band(NamedTuple):
    """A trapezoid, or with a `radius` (its half-depth) the part of an ellipse, between two depths.

    Attributes:
        width: At the depth `centre`. A negative one takes the band away.
        taper: How much wider a trapezoid gets for each mm upwards.
    """

    top: float
    bottom: float
    width: float
    centre: float
    radius: float = 0.0
    taper: float = 0.0

    def removed(self) -> "Band":
        """The band that cancels this one."""
        return Band(self.top, self.bottom, -self.width, self.centre, self.radius, -self.taper)


class Box(Record):
    """A rectangle, whose corners may be rounded."""

    left: float
    top: float
    right: float
    bottom: float
    radius: float = 0.0

    @property
    def bounds(self) -> "Box":
        return self

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def depth(self) -> float:
        return self.bottom - self.top

    @property
    def corners(self) -> Ring:
        """Clockwise as drawn, from the top left."""
        left, top, right, bottom = self.left, self.top, self.right, self.bottom
        return (left, top), (right, top), (right, bottom), (left, bottom)

    def bands(self) -> list[Band]:
        top, bottom, radius = self.top, self.bottom, self.radius
        width, middle = self.right - self.left, (top + bottom) / 2
        if radius <= 0:
            return [Band(top, bottom, width, middle)]
        return [
            Band(top, bottom, width - 2 * radius, middle),
            Band(top + radius, bottom - radius, 2 * radius, middle),
            Band(top, top + radius, 2 * radius, top + radius, radius),
            Band(bottom - radius, bottom, 2 * radius, bottom - radius, radius),
        ]

    def inset(self, across: float, along: float) -> "Box":
        """With its sides moved inwards by `across`, and its top and bottom by `along`."""
        if radius := self.radius:
            most = min(self.width / 2 - across, self.depth / 2 - along)
            radius = max(min(radius - along, most), 0.0)
        return Box(
            self.left + across, self.top + along, self.right - across, self.bottom - along, radius
        )

    def moved(self, move: Move) -> "Box":
        (x0, y0), (x1, y1) = move(self.left, self.top), move(self.right, self.bottom)
        return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1), self.radius)

    def chords(self, depth: float) -> list[Chord]:
        """Where it is solid at a depth. Rounded corners count as sharp."""
        return [(self.left, self.right)]

    def clearance(self, x: float, depth: float) -> float:
        """From a point to the nearest edge; negative outside."""
        past_x = abs(x - (self.left + self.right) / 2) - self.width / 2 + self.radius
        past_y = abs(depth - (self.top + self.bottom) / 2) - self.depth / 2 + self.radius
        beyond = math.hypot(past_x, past_y) if min(past_x, past_y) > 0 else max(past_x, past_y)
        return self.radius - beyond

    def rings(self) -> list[Ring]:
        """Its edges as closed chains of points, the outer one first."""
        if not self.radius:
            return [self.corners]
        centres = self.inset(self.radius, self.radius).corners
        arcs = (_arc(at, self.radius, self.radius, 2 + i, 1) for i, at in enumerate(centres))
        return [sum(arcs, ())]


class Oval(Record):
    """The ellipse or circle within `bounds`, with a central round `hole` of that diameter."""

    bounds: Box
    hole: float = 0.0

    @property
    def centre(self) -> Point:
        box = self.bounds
        return (box.left + box.right) / 2, (box.top + box.bottom) / 2

    def bands(self) -> list[Band]:
        box = self.bounds
        middle, inner = (box.top + box.bottom) / 2, self.hole / 2
        whole = Band(box.top, box.bottom, box.width, middle, box.depth / 2)
        if not inner:
            return [whole]
        return [whole, Band(middle - inner, middle + inner, -self.hole, middle, inner)]

    def inset(self, across: float, along: float) -> "Oval":
        """Of its outer edge alone."""
        return Oval(self.bounds.inset(across, along))

    def moved(self, move: Move) -> "Oval":
        return Oval(self.bounds.moved(move), self.hole)

    def chords(self, depth: float) -> list[Chord]:
        x, middle = self.centre
        height = depth - middle
        reach = self.bounds.width / 2 * math.sqrt(max(1 - (2 * height / self.bounds.depth) ** 2, 0))
        if abs(height) >= self.hole / 2:
            return [(x - reach, x + reach)]
        gap = math.sqrt(self.hole**2 / 4 - height**2)
        return [(x - reach, x - gap), (x + gap, x + reach)]

    def clearance(self, x: float, depth: float) -> float:
        """Exact in a circle, and near the edge of an ellipse."""
        across, down = x - self.centre[0], depth - self.centre[1]
        a, b = self.bounds.width / 2, self.bounds.depth / 2
        level, slope = math.hypot(across / a, down / b), math.hypot(across / a**2, down / b**2)
        outer = (1 - level) * level / slope if slope else min(a, b)
        return min(outer, math.hypot(across, down) - self.hole / 2) if self.hole else outer

    def rings(self) -> list[Ring]:
        outer = _arc(self.centre, self.bounds.width / 2, self.bounds.depth / 2, 0, 4)
        inner = _arc(self.centre, self.hole / 2, self.hole / 2, 0, 4)
        return [outer, inner[::-1]] if self.hole else [outer]


class Polygon(Record):
    """Straight edges: solids run clockwise as drawn, and holes the other way."""

    edges: tuple[Ring, ...]

    @property
    def bounds(self) -> Box:
        xs, depths = zip(*(point for ring in self.edges for point in ring), strict=True)
        return Box(min(xs), min(depths), max(xs), max(depths))

    @property
    def corners(self) -> Ring:
        return self.edges[0]

    def sides(self) -> list[tuple[Point, Point]]:
        return [side for ring in self.edges for side in pairwise((*ring, ring[0]))]

    def bands(self) -> list[Band]:
        """Between the depths of two neighbouring corners, the total width is a straight line."""
        import numpy as np

        levels = np.unique([depth for ring in self.edges for _, depth in ring])
        upper, lower = np.zeros((2, len(levels)))[:, 1:]
        for (x0, y0), (x1, y1) in self.sides():
            if y0 != y1:
                first, last = np.searchsorted(levels, sorted((y0, y1)))
                xs = x0 + (levels[first : last + 1] - y0) / (y1 - y0) * (x1 - x0)
                xs *= 1 if y1 > y0 else -1
                upper[first:last] += xs[:-1]
                lower[first:last] += xs[1:]
        slabs = zip(pairwise(levels.tolist()), upper.tolist(), lower.tolist(), strict=True)
        return [
            Band(top, bottom, (high + low) / 2, (top + bottom) / 2, 0.0, (high - low) / height)
            for (top, bottom), high, low in slabs
            if (height := bottom - top) > 1e-9 and high + low > 1e-9
        ]

    def inset(self, across: float, along: float) -> "Polygon":
        """Of its outer edge alone, which must be convex. Sloping sides move by a blend of both."""
        return Polygon((_inset(self.corners, across, along),))

    def moved(self, move: Move) -> "Polygon":
        """A move is a mirror, so it reverses the way round."""
        return Polygon(tuple(tuple(move(*point) for point in ring[::-1]) for ring in self.edges))

    def chords(self, depth: float) -> list[Chord]:
        """At the depth of a level edge, those just above it."""
        starts, ends = _sides(self)
        cut = (starts[:, 1] < depth) != (ends[:, 1] < depth)
        (x0, y0), (x1, y1) = starts[cut].T, ends[cut].T
        crossings = sorted((x0 + (depth - y0) / (y1 - y0) * (x1 - x0)).tolist())
        return list(zip(crossings[::2], crossings[1::2], strict=True))

    def clearance(self, x: float, depth: float) -> float:
        import numpy as np

        starts, ends = _sides(self)
        along, offset = ends - starts, np.array((x, depth)) - starts
        share = np.clip((offset * along).sum(1) / (along * along).sum(1), 0, 1)
        nearest = float(np.hypot(*(offset - share[:, None] * along).T).min())
        return nearest if any(low <= x <= high for low, high in self.chords(depth)) else -nearest

    def rings(self) -> list[Ring]:
        return list(self.edges)


Figure = Box | Oval | Polygon


def _arc(centre: Point, across: float, down: float, first: int, quarters: int) -> Ring:
    turns = ((first + i / _ARC_POINTS) * math.pi / 2 for i in range(quarters * _ARC_POINTS + 1))
    return tuple(
        (centre[0] + across * math.cos(turn), centre[1] + down * math.sin(turn)) for turn in turns
    )


@lru_cache(maxsize=16)
def _sides(polygon: Polygon) -> Any:
    """The starts and the ends of its sides, as arrays."""
    import numpy as np

    return np.array(polygon.sides()).transpose(1, 0, 2)


@lru_cache(maxsize=64)
def _inset(ring: Ring, across: float, along: float) -> Ring:
    """A convex ring, clipped by each of its sides in turn."""
    import numpy as np

    corners = np.array(ring)
    for (x0, y0), (x1, y1) in pairwise((*ring, *ring[:1])):
        length = math.hypot(x1 - x0, y1 - y0)
        inward = (y0 - y1) / length, (x1 - x0) / length
        shift = across * inward[0] ** 2 + along * inward[1] ** 2
        here = corners @ inward - (inward[0] * x0 + inward[1] * y0 + shift)
        here[np.abs(here) < 1e-7] = 0.0  # or a corner on the line would come out as two
        following = np.roll(here, -1)
        cut = np.flatnonzero(here * following < 0)
        share = (here[cut] / (here[cut] - following[cut]))[:, None]
        added = corners[cut] + share * (corners[(cut + 1) % len(corners)] - corners[cut])
        corners = np.insert(corners, cut + 1, added, axis=0)[np.insert(here >= 0, cut + 1, True)]
        if len(corners) < 3:
            return ()
    return tuple(map(tuple, corners.tolist()))
