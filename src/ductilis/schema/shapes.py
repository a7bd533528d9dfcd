"""The values of `section.shape`: the sizes that each takes, and the outline that they give.

A new shape is one entry of `SHAPES` and its name in `Section.shape`. All else reads the outline.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

from ductilis.errors import InputError
from ductilis.geometry import regions
from ductilis.geometry.figures import Box, Figure, Oval, Point, Ring
from ductilis.schema.member import MOST_VERTICES, Section
from ductilis.schema.spelling import beyond_limit

_ORIGIN_SLACK = 1e-3  # of the size; a drawing's rounding


class Shape:
    """`outline` takes the sizes by their names, and refuses those that do not fit together."""

    def __init__(
        self, outline: Callable[..., Figure], needs: tuple[str, ...], allows: tuple[str, ...] = ()
    ) -> None:
        self.outline, self.needs, self.sizes = outline, needs, needs + allows
        self.keys = frozenset((*self.sizes, "shape", "cover", "side_cover"))


def outline_of(section: Section) -> Figure:
    """The outline of a section whose sizes are those that its shape takes."""
    keys = vars(section)
    shape = SHAPES[keys["shape"]]
    return shape.outline(*map(keys.get, shape.sizes))


def shape_of(section: Section) -> str:
    """Its shape, but "rectangle" for a polygon that is one, so that the same rules apply to it."""
    if section.points and isinstance(outline_of(section), Box):
        return "rectangle"
    return section.shape


def area_of(section: Section) -> float:
    """Within its outline and outside its holes [mm2]."""
    outline = outline_of(section)
    if isinstance(outline, Box):
        return outline.width * outline.depth - (4 - math.pi) * outline.radius**2
    share = math.pi / 4 if isinstance(outline, Oval) else 1.0
    return share * sum(band.width * (band.bottom - band.top) for band in outline.bands())


def check_sizes(section: Section) -> None:
    """Refuse a size that is missing, or that this shape does not have."""
    shape, keys = SHAPES[section.shape], vars(section)
    for name in shape.needs:
        if keys[name] is None:
            raise InputError(f"section.{name} is missing: {_a(section.shape)} needs it")
    for name in sorted(section.model_fields_set - shape.keys):
        if (value := keys[name]) is not None:
            shown = f" = {value:g}" if isinstance(value, float) else ""
            sizes = ", ".join(shape.sizes)
            raise InputError(f"section.{name}{shown}: {_a(section.shape)} has only {sizes}")


def _a(shape: str) -> str:
    return f"an {shape}" if shape[0] in "aeil" else f"a {shape}"


def _rectangle(width: float, depth: float, radius: float | None) -> Figure:
    if radius and radius > (most := min(width, depth) / 2):
        raise beyond_limit("section.corner_radius", radius, "at most", most, "half a side")
    return Box(0.0, 0.0, width, depth, radius or 0.0)


def _ellipse(width: float, depth: float) -> Figure:
    return Oval(Box(0.0, 0.0, width, depth))


def _annulus(diameter: float, inner: float) -> Figure:
    if inner > diameter - 10:
        raise beyond_limit("section.inner_diameter", inner, "at most", diameter - 10, "for a wall")
    return Oval(Box(0.0, 0.0, diameter, diameter), inner)


def _box(width: float, depth: float, wall: float) -> Figure:
    if wall >= (most := min(width, depth) / 2):
        raise beyond_limit("section.wall", wall, "below", most, "to leave a hole")
    outer = Box(0.0, 0.0, width, depth)
    return regions.polygon(outer.corners, (outer.inset(wall, wall).corners,))


def _check_flange(key: str, width: float, thickness: float, web: float, room: float) -> None:
    if width < web:
        raise beyond_limit(f"section.{key}_width", width, "at least", web, "the web")
    if thickness >= room:
        raise beyond_limit(f"section.{key}_depth", thickness, "below", room, "to leave a web")


def _stack(*layers: tuple[float, float], is_centred: bool = True) -> Figure:
    """Rectangles from the top, each as its width and the depth at which it ends."""
    widest, top = max(width for width, _ in layers), 0.0
    left: list[Point] = []
    right: list[Point] = []
    for width, bottom in layers:
        start = (widest - width) / 2 if is_centred else 0.0
        left += (start, top), (start, bottom)
        right += (start + width, top), (start + width, bottom)
        top = bottom
    return regions.polygon((*right, *left[::-1]))


def _tee(width: float, depth: float, flange: float, thickness: float) -> Figure:
    _check_flange("flange", flange, thickness, width, depth)
    return _stack((flange, thickness), (width, depth))


def _ell(width: float, depth: float, flange: float, thickness: float) -> Figure:
    _check_flange("flange", flange, thickness, width, depth)
    return _stack((flange, thickness), (width, depth), is_centred=False)


def _i(
    width: float,
    depth: float,
    flange: float,
    thickness: float,
    foot: float | None,
    foot_thickness: float | None,
) -> Figure:
    room = depth - foot_thickness if foot_thickness else depth / 2
    _check_flange("flange", flange, thickness, width, room)
    foot, foot_thickness = foot or flange, foot_thickness or thickness
    _check_flange("bottom_flange", foot, foot_thickness, width, depth - thickness)
    return _stack((flange, thickness), (width, depth - foot_thickness), (foot, depth))


@lru_cache(maxsize=64)
def _polygon(points: Ring, holes: Sequence[Ring] | None) -> Figure:
    rings = {"section.points": points}
    rings |= {f"section.holes.{number}": hole for number, hole in enumerate(holes or (), 1)}
    if (count := sum(map(len, rings.values()))) > MOST_VERTICES:
        raise InputError(
            f"section.points and section.holes have {count} vertices: must be at most "
            f"{MOST_VERTICES}"
        )
    for key, ring in rings.items():
        if fault := regions.crossing(ring):
            raise InputError(f"{key}: the outline {fault}; list its corners in order round it")
        if ring is not points and not regions.lies_within(ring, points):
            raise InputError(f"{key}: the hole must lie inside section.points, clear of its edge")
    if holes and (pair := regions.first_meeting(holes)):
        raise InputError(
            f"section.holes.{pair[0] + 1} and section.holes.{pair[1] + 1} overlap or touch; "
            "draw them as one hole"
        )
    xs, depths = zip(*points, strict=True)
    left, top, sizes = min(xs), min(depths), (max(xs) - min(xs), max(depths) - min(depths))
    if not 20 <= min(sizes) <= max(sizes) <= 20_000:
        raise InputError(
            f"section.points: the outline is {sizes[0]:g} by {sizes[1]:g}, and each must be 20 to "
            "20000 mm. A bare number is in mm"
        )
    if max(abs(left), abs(top)) > _ORIGIN_SLACK * min(sizes):
        raise InputError(
            f"section.points: the least x and depth are {left:g} and {top:g}, and must be 0. The "
            "outline and the bars are measured from the top left corner of its bounding box"
        )
    outer, *inner = (tuple((x - left, y - top) for x, y in ring) for ring in rings.values())
    return regions.polygon(outer, tuple(inner))


_FLANGED = ("width", "depth", "flange_width", "flange_depth")
SHAPES = {
    "rectangle": Shape(_rectangle, ("width", "depth"), ("corner_radius",)),
    "circle": Shape(lambda diameter: _ellipse(diameter, diameter), ("diameter",)),
    "tee": Shape(_tee, _FLANGED),
    "ellipse": Shape(_ellipse, ("width", "depth")),
    "l": Shape(_ell, _FLANGED),
    "i": Shape(_i, _FLANGED, ("bottom_flange_width", "bottom_flange_depth")),
    "box": Shape(_box, ("width", "depth", "wall")),
    "annulus": Shape(_annulus, ("diameter", "inner_diameter")),
    "polygon": Shape(_polygon, ("points",), ("holes",)),
}
