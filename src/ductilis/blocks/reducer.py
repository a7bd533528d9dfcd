"""Any law, up to any strain, to the rectangle with the same area and centroid."""

from collections.abc import Iterable
from itertools import pairwise

from ductilis.closed_forms.blocks import block_factors, side_integrals
from ductilis.codes.sections import Block
from ductilis.errors import InputError
from ductilis.laws.law import Law


def polygon_block(points: Iterable[tuple[float, float]], strength: float) -> Block:
    """The block of the polygon through (strain, stress) points, from the origin on.

    >>> [round(value, 3) for value in polygon_block([(0, 0), (0.002, 40)], 40)]
    [0.75, 0.667, 0.002]
    """
    area = moment = top = 0.0
    for start, end in pairwise(points):
        side_area, side_moment = side_integrals(*start, *end)
        area, moment, top = area + side_area, moment + side_moment, end[0]
    return Block(*block_factors(area, moment, top, strength), top)


def law_block(law: Law, strain: float, strength: float) -> Block:
    """The block of a law up to a strain. A spent law goes on at its last stress."""
    return polygon_block(points_up_to(law, strain), strength)


def points_up_to(law: Law, strain: float) -> list[tuple[float, float]]:
    """The (strain, stress) corners of a law from the origin to a strain."""
    points = list(zip(law.strain.tolist(), law.stress.tolist(), strict=True))
    last, stress = points[-1]
    if not strain > 0 or (strain > last * (1 + 1e-9) and law.ending != "spent"):
        raise InputError(f"strain = {strain:g}: must be above 0 and at most {last:g} ({law.limit})")
    kept = [point for point in points if point[0] < strain]
    if len(kept) < len(points):
        (x0, y0), (x1, y1) = kept[-1], points[len(kept)]
        stress = y0 + (y1 - y0) * (strain - x0) / (x1 - x0)
    return [*kept, (strain, stress)]


def tube_blocks(law: Law, strength: float) -> dict[str, Block]:
    """The three blocks of a published tube law: Hao (2019), ch. 5, eqs 22 to 27."""
    return {name: polygon_block(points, strength) for name, points in tube_polygons(law).items()}


def tube_polygons(law: Law) -> dict[str, list[tuple[float, float]]]:
    """The corners of those three; empty if the concrete is spent before the tube yields.

    Where the law ends before C'', its last point stands in.
    """
    named = {point.name: point[1:] for point in law.key_points}
    if "C'" not in named:
        return {}
    origin, contact, yielded = (0.0, 0.0), named["A'"], named["C'"]
    last = named.get("C''", law.key_points[-1][1:])
    return {
        "strength": [origin, contact, yielded],
        "ductility": [origin, contact, yielded, last],
        "simplified ductility": [origin, contact, last],
    }
