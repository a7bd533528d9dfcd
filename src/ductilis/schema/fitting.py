"""Checks that a member's tube, ties and bars fit in its outline."""

import math

from ductilis.errors import InputError
from ductilis.geometry import regions
from ductilis.geometry.bars import Bar, first_overlap
from ductilis.geometry.figures import Box, Figure, Oval, Polygon
from ductilis.geometry.section import Geometry, is_open
from ductilis.schema.member import Bars, Member
from ductilis.schema.placing import geometry_of
from ductilis.schema.shapes import outline_of
from ductilis.schema.spelling import beyond_limit

_MOST_BARS = 20_000


def check_fit(member: Member) -> None:
    """Raise `InputError` for the first thing that does not fit."""
    outline = outline_of(member.section)
    _check_confinement(member, outline)
    wall = member.tube.thickness if member.tube else 0.0
    concrete = outline.inset(wall, wall) if wall else outline
    is_simple = _is_plain(outline) or member.section.shape == "tee"
    taken: dict[float | None, float] = {}  # by the bars so far at each depth, or on the ring
    placed, total = set(), 0
    for group, layer in enumerate(member.bars):
        key, count, size = f"bars.{group + 1}", layer.count, layer.diameter
        room = _room(key, layer, member, concrete)
        if room is not None:
            before = taken.get(layer.depth, 0.0)
            if count > (fitting := (room - before) / size + 1e-9):
                most = max(math.floor(fitting), 0)
                raise beyond_limit(f"{key}.count", count, "at most", most, "the bars that fit")
            taken[layer.depth] = before + count * size
        if room is None or not is_simple:
            placed.add(group)
        total += count
    if total > _MOST_BARS:
        raise InputError(f"bars: there are {total}, and there must be at most {_MOST_BARS}")
    if placed or member.boundary or member.zones or isinstance(outline, Polygon):
        geometry = geometry_of(member)
        _check_hoops(member, geometry)
        if placed:
            _check_bars(geometry, placed)


def _is_plain(outline: Figure) -> bool:
    """Whether it is a solid rectangle, circle or ellipse."""
    return isinstance(outline, Box) or (isinstance(outline, Oval) and not outline.hole)


def _check_confinement(member: Member, outline: Figure) -> None:
    section, ties, tube = member.section, member.ties, member.tube
    width, depth = section.extent
    least, taken = min(width, depth), 0.0
    if (tube or member.wrap) and not _is_plain(outline):
        raise InputError(
            f"section.shape = '{section.shape}': a tube or wrap needs a solid rectangle, circle "
            "or ellipse"
        )
    if isinstance(outline, Oval) and (member.boundary or member.zones):
        table = "boundary" if member.boundary else "zones"
        raise InputError(f"{table}: a round section takes only [ties]")
    if member.boundary and member.boundary.length > depth / 2:
        length = member.boundary.length
        raise beyond_limit("boundary.length", length, "at most", depth / 2, "half the depth")
    if tube:
        taken = tube.thickness
        if taken > (most := least / 3):
            raise beyond_limit("tube.thickness", taken, "at most", most, "a third of the section")
    if ties:
        taken += ties.diameter
        if taken >= (most := least / 2 - 1):
            raise beyond_limit("ties.diameter", ties.diameter, "below", most, "to leave a core")
    cover, side = section.cover, section.side_cover
    if cover is not None and cover >= (most := (least if side is None else depth) / 2 - taken - 1):
        raise beyond_limit("section.cover", cover, "below", most, "to leave a core")
    if side is not None and side >= (most := width / 2 - taken - 1):
        raise beyond_limit("section.side_cover", side, "below", most, "to leave a core")


def _room(key: str, layer: Bars, member: Member, concrete: Figure) -> float | None:
    """The length [mm] along which these bars spread; None if each is checked in its place."""
    box = concrete.bounds
    if layer.ring_diameter and not (layer.depth is None and isinstance(concrete, Oval)):
        raise InputError(f"{key}.ring_diameter: it is for bars without a depth, in a round section")
    if layer.x is not None and (layer.depth is None or len(layer.x) != layer.count):
        if layer.depth is None:
            raise InputError(f"{key}.depth is missing: bars with x need it")
        raise InputError(f"{key}.x has {len(layer.x)} values: {key}.count is {layer.count}")
    if (depth := layer.depth) is not None:
        radius = layer.diameter / 2
        if not (low := box.top + radius) <= depth <= box.bottom - radius:
            raise InputError(
                f"{key}.depth = {depth:g}: the bars lie outside the concrete; must be "
                f"between {low:g} and {box.bottom - radius:g}"
            )
        room = 0.0
        for start, end in concrete.chords(depth):
            room += end - start
        return None if layer.x else room
    if layer.ring_diameter:
        return None
    if isinstance(concrete, Oval) and box.width != box.depth:
        raise InputError(f"{key}.depth is missing: an ellipse cannot have a ring of bars")
    if member.section.cover is None:
        what = "the ring" if isinstance(concrete, Oval) else "the perimeter, as no depth is given:"
        raise InputError(f"section.cover is missing: it places {what} {key}")
    if not isinstance(concrete, Oval) or concrete.hole:
        return None
    tie = member.ties.diameter if member.ties else 0.0
    return math.pi * (box.depth - 2 * (member.section.cover + tie) - layer.diameter)


def _check_hoops(member: Member, geometry: Geometry) -> None:
    for cage in geometry.cages:
        if not is_open(cage.line):
            raise InputError(f"section.cover = {geometry.cover:g}: leaves no core in this outline")
    for number, zone in enumerate(member.zones, 1):
        outside = Box(zone.left, zone.top, zone.left + zone.width, zone.top + zone.depth)
        if not regions.covers(geometry.concrete, outside):
            raise InputError(
                f"zones.{number}: the hoop, from x = {outside.left:g} to {outside.right:g} and "
                f"depth {outside.top:g} to {outside.bottom:g}, must lie in the concrete"
            )


def _check_bars(geometry: Geometry, placed: set[int]) -> None:
    concrete = geometry.concrete
    for bar in geometry.bars:
        if bar.group in placed:
            clear = concrete.clearance(bar.x, bar.depth)
            if clear < 0.49 * bar.diameter:
                if _filled(concrete).clearance(bar.x, bar.depth) > clear + 1e-6:
                    where = "lies in a hole" if clear < 0 else "reaches into a hole"
                else:
                    where = (
                        "lies outside the concrete" if clear < 0 else "sticks out of the concrete"
                    )
                raise InputError(f"{_named(bar)} {where}")
    if pair := first_overlap(geometry.bars, placed):
        first, second = pair
        least = (first.diameter + second.diameter) / 2
        apart = math.hypot(first.x - second.x, first.depth - second.depth)
        raise InputError(
            f"{_named(first)} overlaps {_named(second).replace(': the bar', '')}: their centres "
            f"are {apart:.4g} apart, and must be at least {least:g} mm"
        )


def _filled(figure: Figure) -> Figure:
    """The same without its holes."""
    if isinstance(figure, Polygon):
        return Polygon(figure.edges[:1])
    return Oval(figure.bounds) if isinstance(figure, Oval) else figure


def _named(bar: Bar) -> str:
    return f"bars.{bar.group + 1}: the bar at x = {bar.x:.5g}, depth = {bar.depth:.5g}"
