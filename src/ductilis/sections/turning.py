"""Turns an assembled section, so that it bends in any direction about a skew neutral axis."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ductilis.geometry.figures import Figure, Point, Ring
from ductilis.jit import table
from ductilis.laws.law import Array
from ductilis.materials.reinforcement import Material
from ductilis.sections import resultants as rows
from ductilis.sections.assembly import Assembly, Corners
from ductilis.sections.parts import Limit


def moments_of(rings: list[Array]) -> Array:
    """The integrals over polygons of the products of (1, second coordinate, first), as a matrix.

    Solids run anticlockwise. Each edge makes a triangle with the origin.
    """
    total = np.zeros((3, 3))
    for ring in rings:
        start = np.column_stack((np.ones(len(ring)), ring[:, 1], ring[:, 0]))
        end, origin = np.roll(start, -1, axis=0), np.array([1.0, 0.0, 0.0])
        area = (start[:, 2] * end[:, 1] - end[:, 2] * start[:, 1]) / 2
        for corner in (start, end, start + end + origin):
            total += (area * corner.T) @ corner / 12
        total[0, 0] += area.sum() / 12
    return total


@lru_cache(maxsize=16)  # a contour turns one outline many times
def _centroid(outline: Figure) -> Point:
    # Clockwise as drawn is anticlockwise in (x, depth).
    area, depth, x = moments_of([np.array(ring) for ring in outline.rings()])[0]
    return x / area, depth / area


class Frame:
    """From a layout's (x, depth) to (side, height) about its centroid [mm].

    Args:
        towards: The unit vector, in (x, depth), to the side that the moment compresses.
    """

    def __init__(self, outline: Figure, towards: Point) -> None:
        self.centre = np.array(_centroid(outline))
        self._rings: dict[Figure, list[Array]] = {}
        self.axes = np.array([[-towards[1], towards[0]], [towards[0], towards[1]]])

    def points(self, points: Ring | list[Point]) -> Array:
        return (np.array(points).reshape(-1, 2) - self.centre) @ self.axes.T

    def rings(self, figure: Figure) -> list[Array]:
        """With solids anticlockwise."""
        if (rings := self._rings.get(figure)) is None:
            rings = self._rings[figure] = [self.points(ring[::-1]) for ring in figure.rings()]
        return rings

    def corners(self, figure: Figure) -> Array:
        return np.concatenate(self.rings(figure))


def turned(assembly: Assembly, frame: Frame) -> Assembly:
    """The same section and laws in that frame, with each bar by itself."""
    layout, body = assembly.layout, assembly.body
    edges: list[float] = []
    for piece in assembly.pieces:
        for ring in frame.rings(piece.figure):
            points = (ring[::-1] if piece.is_removed else ring).tolist()
            for start, end in pairwise((*points, points[0])):
                edges += (*start, *end, piece.law)

    counts = [len(layer.places) for layer in layout.layers]
    places = frame.points([(x, layer.depth) for layer in layout.layers for x in layer.places])
    bars = np.repeat(body.bars, counts, axis=0)
    bars[:, rows.AREA] /= np.repeat(counts, counts)
    bars[:, rows.SIDE], bars[:, rows.DEPTH] = places[:, 0], body.centroid - places[:, 1]
    materials = [layer.material for layer in layout.layers for _ in layer.places]

    def at_each_point(limit: Limit) -> Iterator[Limit]:
        if limit.of is None:
            yield limit
            return
        if limit.law is not None:
            points = places[bars[:, rows.BAR_LAW] == limit.law]
        elif isinstance(limit.of, Material):
            points = places[[material == limit.of for material in materials]]
        else:
            points = frame.corners(limit.of)
        for side, height in (limit.strain_factor * points).tolist():
            yield limit._replace(lever=height, side_lever=side)

    outline = frame.corners(layout.geometry.outline)
    cores = len(assembly.names) - ("Cover" in assembly.names)
    core = [piece.figure for piece in assembly.pieces if piece.law < cores]
    return assembly._replace(
        body=body._replace(bars=bars, edges=table(edges, 5), depth=float(np.ptp(outline[:, 1]))),
        limits=[each for limit in dict.fromkeys(_once(assembly)) for each in at_each_point(limit)],
        corners=Corners(outline, np.concatenate([frame.corners(part) for part in core]), places),
    )


def _once(assembly: Assembly) -> Iterator[Limit]:
    """Limits that differ only in their depth become the same."""
    return (limit if limit.of is None else limit._replace(lever=0.0) for limit in assembly.limits)
