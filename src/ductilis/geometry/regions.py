"""Checks, cuts and splits figures with shapely, which only shapes that need it load."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from ductilis.geometry.figures import Box, Figure, Point, Polygon, Ring
from ductilis.records import Record

_SLIVER = 1e-6  # of a figure's area; less is rounding
_THINNEST = 0.5  # mm


class Limbs(Record):
    """The convex parts of an outline, round which a closed tie can be bent.

    Attributes:
        hull: What a string round the outline encloses.
        webs: The strips of the hull that are solid from top to bottom, from the left.
        flanges: Those that are solid from side to side, from the top.
    """

    hull: Figure
    webs: tuple[Figure, ...]
    flanges: tuple[Figure, ...]
    is_hollow: bool
    is_mirrored: bool  # about its vertical centre line
    is_convex: bool = True  # but for its holes


def crossing(ring: Sequence[Point]) -> str | None:
    """Where a ring crosses or touches itself, in words; None if it is sound."""
    import shapely

    if len(set(ring)) < 3 or not shapely.Polygon(ring).convex_hull.area:
        return "encloses no area"
    reason = shapely.is_valid_reason(shapely.Polygon(ring))
    if "[" not in reason:
        return None
    x, depth = map(float, reason.partition("[")[2].rstrip("]").split())
    return f"crosses or touches itself at x = {x:g}, depth = {depth:g}"


def lies_within(inner: Sequence[Point], outer: Sequence[Point]) -> bool:
    """Whether one ring is inside another, and clear of it."""
    import shapely

    return bool(shapely.Polygon(outer).contains_properly(shapely.Polygon(inner)))


def first_meeting(rings: Sequence[Sequence[Point]]) -> tuple[int, int] | None:
    """The places of the first two rings that overlap or touch."""
    import shapely

    shapes = [shapely.Polygon(ring) for ring in rings]
    pairs = shapely.STRtree(shapes).query(shapes, predicate="intersects").T.tolist()
    return min(((first, second) for first, second in pairs if first < second), default=None)


@lru_cache(maxsize=64)
def polygon(outer: Ring, holes: tuple[Ring, ...] = ()) -> Figure:
    """The figure within sound rings, given either way round."""
    import shapely

    return _figure(shapely.Polygon(outer, holes))


def covers(outer: Figure, inner: Figure) -> bool:
    """Whether one figure lies wholly on another."""
    return bool(_shape(inner).difference(_shape(outer)).area <= _SLIVER * _shape(inner).area)


def without(figure: Figure, others: Iterable[Figure]) -> Figure | None:
    """What is left of a figure once others are cut from it; None if nothing is."""
    own = figure.bounds
    near = [
        other
        for other in others
        if (box := other.bounds).left < own.right
        and box.right > own.left
        and box.top < own.bottom
        and box.bottom > own.top
    ]
    if not near:
        return figure
    left = whole = _shape(figure)
    for other in near:
        left = left.difference(_shape(other))
    return _figure(left) if left.area > _SLIVER * whole.area else None


def convex_part(figure: Figure, top: float, bottom: float) -> Figure | None:
    """The part between two depths, if it is one convex piece."""
    if isinstance(figure, Box) and not figure.radius:
        return Box(figure.left, top, figure.right, bottom)
    box = figure.bounds
    part = _shape(figure).intersection(_shape(Box(box.left, top, box.right, bottom)))
    part = part.buffer(0)  # drops the lines along which the strip only touches
    is_convex = part.convex_hull.area <= (1 + _SLIVER) * part.area
    return _figure(part) if is_convex else None


@lru_cache(maxsize=64)
def inner_ring(figure: Figure, distance: float) -> Ring:
    """The corners of the outer edge, moved inwards; none if that splits or closes it."""
    import shapely

    inner = shapely.Polygon(figure.rings()[0]).buffer(-distance, join_style="mitre")
    return _figure(inner).rings()[0] if inner.geom_type == "Polygon" and inner.area else ()


@lru_cache(maxsize=64)
def limbs_of(figure: Polygon) -> Limbs:
    """Its webs and flanges. A convex outline is one web."""
    from shapely import affinity, get_parts

    shape, box = _shape(figure), figure.bounds
    hull = shape.convex_hull
    # A drawing's rounding leaves hollows along its curves that are too thin to be voids.
    voids = [v for v in get_parts(hull.difference(shape)) if v.area > _THINNEST * v.length / 2]
    upright = _between(box.left, box.right, [void.bounds[::2] for void in voids])
    level = _between(box.top, box.bottom, [void.bounds[1::2] for void in voids])
    webs = [Box(left, box.top, right, box.bottom) for left, right in upright]
    flanges = [Box(box.left, top, box.right, bottom) for top, bottom in level] if voids else []
    return Limbs(
        hull=_figure(hull),
        webs=tuple(_figure(hull.intersection(_shape(strip))) for strip in webs),
        flanges=tuple(_figure(hull.intersection(_shape(strip))) for strip in flanges),
        is_hollow=len(figure.edges) > 1,
        is_mirrored=shape.difference(affinity.scale(shape, -1)).area < 1e-3 * shape.area,
        is_convex=len(voids) < len(figure.edges),
    )


def _between(
    start: float, end: float, gaps: list[tuple[float, float]]
) -> list[tuple[float, float]]:
    """The stretches from start to end that no gap covers."""
    found, least = [], 1e-3 * (end - start)
    for low, high in [*sorted(gaps), (end, end)]:
        if low - start > least:
            found.append((start, low))
        start = max(start, high)
    return found


def _shape(figure: Figure) -> Any:
    import shapely

    solids: list[Any] = []
    holes: list[Any] = []
    for ring in figure.rings():
        (solids if shapely.LinearRing(ring).is_ccw else holes).append(shapely.Polygon(ring))
    return shapely.union_all(solids).difference(shapely.union_all(holes))


def _figure(shape: Any) -> Figure:
    """A shape without its needless corners. An upright rectangle is a `Box`, however it came."""
    from shapely import get_parts
    from shapely.geometry.polygon import orient

    shape = shape.simplify(1e-9)
    if shape.area >= (1 - 1e-12) * shape.envelope.area:
        return Box(*shape.bounds)
    # Depth runs downwards, so shapely's anticlockwise is clockwise as drawn.
    parts = [orient(part) for part in get_parts(shape) if part.area > 0]
    rings = [ring for part in parts for ring in (part.exterior, *part.interiors)]
    return Polygon(tuple(tuple(ring.coords[:-1]) for ring in rings))
