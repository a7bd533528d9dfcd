"""Finds the outline, the holes and the bars among a drawing's closed curves."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import shapely

from ductilis.errors import InputError, counted
from ductilis.io.dxf import Drawing, layers_of, read_drawing
from ductilis.schema.member import MOST_VERTICES
from ductilis.schema.quantities import unit_factor
from ductilis.schema.spelling import shown

_UNITS = ("mm", "cm", "m", "in", "ft")
_SIZES = 80, 20_000  # mm; the longer side of anything that is built
_BARS = 3, 60  # mm; a No. 18 bar is 57 mm, and a larger circle is a hole
_SAME = 0.05  # mm
_MOST_COVER = 150  # mm
_MOST_LOOPS = 500  # that are not bars


class DrawnSection(NamedTuple):
    """The `section` and `bars` of a member file, without materials, and what was read, in words."""

    section: dict[str, Any]
    bars: list[dict[str, Any]]
    remarks: list[str]


class _Curve(NamedTuple):
    """In mm from the top left corner, depth downwards. `name` finds it in the drawing."""

    shape: Any
    diameter: float
    name: str


def section_in(path: Path, unit: str | None, layers: Sequence[str]) -> DrawnSection:
    """The one section of a drawing. `unit` overrides the drawing's own."""
    if unit is not None and (unit := unit.strip().lower()) not in _UNITS:
        raise InputError(f"drawing_units = {shown(unit)}: must be {', '.join(_UNITS)}")
    drawing = read_drawing(path, layers)
    try:
        return _section(drawing, unit)
    except InputError as error:
        opens = drawing.open_curves
        hint = f". Lines, arcs and open polylines are not read, and it has {opens}; join them"
        raise InputError(f"{path}: {error}{hint * bool(opens)}") from None


def _section(drawing: Drawing, unit: str | None) -> DrawnSection:
    opens = drawing.open_curves
    if not drawing.loops:
        raise InputError("no closed polyline or circle in the model space")
    choose = "name the layers to read with --layer; "
    choose += layers_of(loop.layer for loop in drawing.loops)
    outline, *others = _curves(drawing, unit)
    for curve in others:
        if not _holds(outline, curve):
            raise InputError(
                f"{curve.name} is not inside the outline, {outline.name}. Draw one section as one "
                f"closed outline, or {choose}"
            )
    bars = [curve for curve in others if 0 < curve.diameter <= _BARS[1]]
    loops = [curve for curve in others if not 0 < curve.diameter <= _BARS[1]]
    for bar in bars:
        if bar.diameter < _BARS[0]:
            raise InputError(
                f"{bar.name} is {bar.diameter:.3g} mm across, too thin for a bar. Check the "
                f"drawing's units, or {choose}"
            )
    holes, ties = _holes_and_ties(outline, loops, bars, choose)

    section = _keys_of(outline, holes)
    width, depth = [outline.diameter] * 2 if outline.diameter else outline.shape.bounds[2:]
    remarks = [
        f"Drawing unit: {unit or drawing.unit or 'none stated, so mm'}. Section: "
        f"{section['shape']}, {width:.5g} mm wide and {depth:.5g} mm deep, with "
        f"{_counted(len(holes), 'hole')} and {_counted(len(bars), 'bar')}."
    ]
    if ties:
        remarks.append(f"Left out as ties: {_counted(ties, 'closed curve')} round bars.")
    if opens:
        remarks.append(
            f"Left out: {_counted(opens, 'open curve')}, such as lines. If any draw a hole, "
            "join them into a closed polyline."
        )
    return DrawnSection(section, _layers_of(bars), remarks)


def _curves(drawing: Drawing, unit: str | None) -> list[_Curve]:
    """The largest first, and each only once."""
    shapes = [shapely.Polygon(loop.points) for loop in drawing.loops]
    order = sorted(range(len(shapes)), key=lambda i: -shapes[i].convex_hull.area)
    left, bottom, right, top = shapes[order[0]].bounds
    if diameter := drawing.loops[order[0]].diameter:
        centre = shapes[order[0]].centroid
        left, top = centre.x - diameter / 2, centre.y + diameter / 2
    scale = _scale(max(right - left, top - bottom), unit or drawing.unit, unit is not None)
    curves, seen = [], set()
    for i in order:
        (points, layer, diameter), (x, y) = drawing.loops[i], drawing.loops[i].points[0]
        shape = shapely.Polygon([(scale * (x - left), scale * (top - y)) for x, y in points])
        if diameter:
            x, y = shapes[i].centroid.coords[0]
        what = "circle" if diameter else "curve"
        name = f"the {what} at ({x:.6g}, {y:.6g}) on layer {shown(layer)}"
        mark = tuple(round(size, 1) for size in (*shape.bounds, shape.length))
        if mark not in seen:
            seen.add(mark)
            curves.append(_Curve(shape, round(scale * diameter, 2), name))
    return curves


def _scale(size: float, unit: str | None, is_given: bool) -> float:
    """The mm in one unit of the drawing, if they make its outline a likely size."""
    if unit not in (*_UNITS, None):
        raise InputError(f"it is drawn in {unit}; give --drawing-units {', '.join(_UNITS)}")
    scale = unit_factor(unit or "mm", "mm")
    if _SIZES[0] <= scale * size <= _SIZES[1] or (is_given and scale * size < _SIZES[0]):
        return scale
    likely = [each for each in _UNITS if _SIZES[0] <= size * unit_factor(each, "mm") <= _SIZES[1]]
    stated = f"{unit} across" if unit else "across, and the drawing states no unit"
    raise InputError(
        f"the largest closed curve is {size:.5g} {stated}; a section is {_SIZES[0]} to "
        f"{_SIZES[1]} mm. "
        + (
            f"If that is its outline, give --drawing-units {' or '.join(likely)}; if not, "
            * bool(likely)
        )
        + "draw the outline full size, as one closed polyline or circle"
    )


def _holds(outer: _Curve, inner: _Curve) -> bool:
    return bool(outer.shape.convex_hull.contains(inner.shape.convex_hull.centroid))


def _holes_and_ties(
    outline: _Curve, loops: list[_Curve], bars: list[_Curve], choose: str
) -> tuple[list[_Curve], int]:
    """A curve round bars is a tie, and any other is a hole."""
    if len(loops) > _MOST_LOOPS:
        raise InputError(f"it has over {_MOST_LOOPS} closed curves that are not bars; {choose}")
    centres = shapely.STRtree([bar.shape.centroid for bar in bars])
    holes: list[_Curve] = []
    ties: list[_Curve] = []
    for loop in loops:
        inside = len(centres.query(shapely.make_valid(loop.shape), predicate="contains"))
        if inside == 1:
            raise InputError(f"{loop.name} is a hole with a bar in it; move the bar, or {choose}")
        (ties if inside else holes).append(loop)
    if ties and ties[0].shape.exterior.distance(outline.shape.exterior) > _MOST_COVER:
        raise InputError(
            f"{ties[0].name} encloses bars, but lies too far inside {outline.name} to be a tie. "
            f"If one is a frame or a hole, remove the frame or the bars in the hole, or {choose}"
        )
    for number, hole in enumerate(holes):
        for other in (*holes[:number], *ties):
            edge = other.shape.exterior if other in ties else shapely.make_valid(other.shape)
            if hole.shape.exterior.intersects(edge):
                raise InputError(
                    f"{hole.name} meets or lies in {other.name}, so it cannot be a hole; {choose}"
                )
    return holes, len(ties)


def _keys_of(outline: _Curve, holes: list[_Curve]) -> dict[str, Any]:
    if outline.diameter and not holes:
        return {"shape": "circle", "diameter": outline.diameter}
    if outline.diameter and len(holes) == 1 and (inner := holes[0].diameter):
        apart = outline.shape.centroid.distance(holes[0].shape.centroid)
        if apart < 10 * _SAME:
            return {"shape": "annulus", "diameter": outline.diameter, "inner_diameter": inner}
    points, *inside = (_corners(curve) for curve in (outline, *holes))
    if (count := len(points) + sum(map(len, inside))) > MOST_VERTICES:
        raise InputError(
            f"the outline and its holes have {count} vertices, arcs included: must be at most "
            f"{MOST_VERTICES}"
        )
    width, depth = (max(sizes) for sizes in zip(*points, strict=True))
    if not holes and sorted(points) == [[0, 0], [0, depth], [width, 0], [width, depth]]:
        return {"shape": "rectangle", "width": width, "depth": depth}
    return {"shape": "polygon", "points": points} | ({"holes": inside} if holes else {})


def _corners(curve: _Curve) -> list[list[float]]:
    if not curve.shape.is_valid:
        raise InputError(f"{curve.name} crosses or touches itself, or encloses no area")
    ring = curve.shape.simplify(_SAME).exterior.coords[:-1]
    return [[round(x, 2) + 0.0, round(depth, 2) + 0.0] for x, depth in ring]


def _layers_of(bars: list[_Curve]) -> list[dict[str, Any]]:
    """Bars of one size at one depth make a layer."""
    rows: dict[tuple[float, float], list[float]] = defaultdict(list)
    for bar in bars:
        x, depth = bar.shape.centroid.coords[0]
        rows[round(depth, 2), bar.diameter].append(round(x, 2))
    return [
        {"count": len(x), "diameter": diameter, "depth": depth, "x": sorted(x)}
        for (depth, diameter), x in sorted(rows.items())
    ]


def _counted(count: int, noun: str) -> str:
    return counted(count, noun) if count else f"no {noun}s"
