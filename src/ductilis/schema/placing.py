"""From a member's keys to its geometry: where each bar and each tie lies."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ductilis.errors import InputError
from ductilis.geometry import regions
from ductilis.geometry.bars import Bar, across, round_circle, round_perimeter
from ductilis.geometry.cages import Cage
from ductilis.geometry.figures import Box, Chord, Figure, Oval, Point
from ductilis.geometry.section import Geometry, is_open, limbs, tie_cages
from ductilis.schema.member import Member, Ties
from ductilis.schema.shapes import outline_of
from ductilis.schema.spelling import beyond_limit

Sizes = list[tuple[float, int]]  # each bar's diameter and its group, the largest first


def geometry_of(member: Member) -> Geometry:
    """The geometry, with its top face up."""
    outline = outline_of(member.section)
    wall = member.tube.thickness if member.tube else 0.0
    concrete = outline.inset(wall, wall) if wall else outline
    outer = member.boundary or member.ties or (member.zones[0] if member.zones else None)
    tie = outer.diameter if outer else 0.0
    cover = member.section.cover
    if cover is None:
        most = min(member.section.extent) / 2 - wall - tie - 1
        cover = min(max((member.bar_clearance or 0.0) - wall - tie, 0.0), most / 2)
    side_cover = cover if member.section.side_cover is None else member.section.side_cover
    bars = _bars(member, concrete, (side_cover + tie, cover + tie))
    cages = _cages(member, concrete, bars, (side_cover, cover)) if outer else []
    tendons = tuple(_tendons(member, concrete)) if member.tendons else ()
    return Geometry(outline, concrete, bars, cages, cover, side_cover, tendons)


def _tendons(member: Member, concrete: Figure) -> Iterator[Bar]:
    """Each as one round bar of its area."""
    for group, keys in enumerate(member.tendons):
        places = keys.x or [(left + right) / 2 for left, right in concrete.chords(keys.depth)]
        diameter = math.sqrt(4 * keys.area / (math.pi * len(places)))
        yield from (Bar(x, keys.depth, diameter, group) for x in places)


def _bars(member: Member, concrete: Figure, clear: Point) -> list[Bar]:
    """`clear` is from the concrete's sides, and from its top and bottom, to the bars' surface."""
    bars: list[Bar] = []
    layers: dict[float, Sizes] = {}
    rings: dict[float | None, Sizes] = {}
    for group, keys in enumerate(member.bars):
        depth, size = keys.depth, keys.diameter
        if depth is None:
            rings.setdefault(keys.ring_diameter, []).extend([(size, group)] * keys.count)
        elif keys.x:
            bars.extend(Bar(x, depth, size, group) for x in keys.x)
        else:
            layers.setdefault(depth, []).extend([(size, group)] * keys.count)
    for depth, sizes in layers.items():
        sizes.sort(reverse=True)
        for i, x in enumerate(_spread(member, concrete, depth, sizes, clear)):
            size, group = sizes[i]
            bars.append(Bar(x, depth, size, group))
    for diameter, sizes in rings.items():
        if isinstance(concrete, Oval):
            bars += _ring(concrete, diameter, sizes, clear[1])
        else:
            bars += _perimeter(concrete, sorted(sizes, reverse=True), clear)
    return bars


def _spread(
    member: Member, concrete: Figure, depth: float, sizes: Sizes, clear: Point
) -> list[float]:
    """Across the concrete, or only across its one web where they fit there with room to spare."""
    largest = sizes[0][0]
    edge = clear[0] + largest / 2
    if isinstance(concrete, Box):
        return across(concrete.chords(depth), len(sizes), edge)
    if isinstance(concrete, Oval) and not concrete.hole:
        centres = concrete.inset(edge, clear[1] + largest / 2)
        if is_open(centres):
            return across(centres.chords(depth), len(sizes), 0.0)
    places = across(_square_to_edges(concrete, depth, edge), len(sizes), edge, largest)
    parts = limbs(concrete)
    is_hooped = member.boundary or any(0 < depth - z.top < z.depth for z in member.zones)
    if len(parts.webs) != 1 or parts.is_hollow or parts.is_convex or is_hooped:
        return places
    web = parts.webs[0].chords(depth)
    if len(concrete.chords(depth)) > 1 or not web:
        return places
    if 2 * sum(size for size, _ in sizes) <= web[0][1] - web[0][0] - 2 * clear[0] + largest:
        return across(web, len(sizes), edge)
    return _into_corners(places, across(web, 2, edge), largest) if member.ties else places


def _square_to_edges(concrete: Figure, depth: float, edge: float) -> list[Chord]:
    """The chords, cut short where a sloping face would come nearer than `edge` to a bar."""
    chords, above = concrete.chords(depth), concrete.chords(depth - 1e-3)
    if len(chords) != len(above):
        return chords
    cut = []
    for chord, higher in zip(chords, above, strict=True):
        slopes = (1e3 * (x - other) for x, other in zip(chord, higher, strict=True))
        left, right = (
            min(edge * (math.hypot(1, s) - 1), (chord[1] - chord[0]) / 4) for s in slopes
        )
        cut.append((chord[0] + left, chord[1] - right))
    return cut


def _into_corners(places: list[float], corners: list[float], size: float) -> list[float]:
    """Of bars across a flange, the nearest go into the corners of the web's ties, if they can."""
    moved = list(places)
    for corner in corners:
        moved[min(range(len(places)), key=lambda i: abs(places[i] - corner))] = corner
    is_clear = all(right - left >= size for left, right in pairwise(sorted(moved)))
    return moved if is_clear and set(corners) <= set(moved) else places


def _ring(concrete: Oval, diameter: float | None, sizes: Sizes, clear: float) -> Iterator[Bar]:
    """Several groups on one ring take turns round it."""
    groups = [group for _, group in sizes]
    order = (
        sorted(
            range(len(sizes)), key=lambda i: (i - groups.index(groups[i])) / groups.count(groups[i])
        )
        if groups[0] != groups[-1]
        else range(len(sizes))
    )
    (x, depth), outer = concrete.centre, concrete.bounds.depth / 2 - clear
    for (sine, cosine), i in zip(round_circle(len(sizes)), order, strict=True):
        size, group = sizes[i]
        radius = diameter / 2 if diameter else outer - size / 2
        yield Bar(x + radius * sine, depth + radius * cosine, size, group, True)


def _perimeter(concrete: Figure, sizes: Sizes, clear: Point) -> list[Bar]:
    """The largest bars take the corners."""
    largest, key = sizes[0][0], f"bars.{sizes[0][1] + 1}"
    if isinstance(concrete, Box) or limbs(concrete).is_hollow:
        line = limbs(concrete).hull.inset(clear[0] + largest / 2, clear[1] + largest / 2)
        assert not isinstance(line, Oval)
        corners = line.corners if is_open(line) else ()
    else:
        corners = regions.inner_ring(concrete, clear[1] + largest / 2)
    if not corners:
        raise InputError(f"{key}: section.cover leaves no room for bars round the perimeter")
    if len(sizes) < len(corners):
        why = "one in each corner; or give the layer a depth"
        raise beyond_limit(f"{key}.count", len(sizes), "at least", len(corners), why)
    places = round_perimeter(corners, len(sizes))
    return [Bar(*place, *size) for place, size in zip(places, sizes, strict=True)]


def _cages(member: Member, concrete: Figure, bars: list[Bar], covers: Point) -> list[Cage]:
    """Zones come first, so that they keep any concrete that other ties enclose too."""
    cages = []
    for number, zone in enumerate(member.zones, 1):
        outside = Box(zone.left, zone.top, zone.left + zone.width, zone.top + zone.depth)
        cages.append(_hoop(f"zones.{number}", zone, outside, bars))
    if boundary := member.boundary:
        depth = concrete.bounds.bottom
        for top, bottom in (
            (0.0, boundary.length + covers[1]),
            (depth - boundary.length - covers[1], depth),
        ):
            end = regions.convex_part(concrete, top, bottom)
            if end is None and top:  # a barbell's hoop stays within its end
                end = regions.convex_part(concrete, depth - boundary.length, depth)
            elif end is None:
                end = regions.convex_part(concrete, 0.0, boundary.length)
            if end is None:
                raise InputError(
                    f"boundary.length = {boundary.length:g}: one hoop cannot follow the section "
                    "that far from its end; shorten it, or give the hoops as [[zones]]"
                )
            cages.append(_hoop("boundary", boundary, end.inset(*covers), bars))
    if ties := member.ties:
        inset = covers[0] + ties.diameter / 2, covers[1] + ties.diameter / 2
        rows = 0 if isinstance(concrete, Oval) else len({bar.depth for bar in bars})
        own = tie_cages(concrete, inset, ties.diameter, *_legs(ties, rows))
        # Between boundary hoops, the ties are a wall's web bars, which nothing ties together.
        cages += [cage._replace(core=None) for cage in own] if boundary else own
    for i, cage in enumerate(cages):
        if i and cage.core:
            earlier = (other.line for other in cages[:i] if other.core)
            cages[i] = cage._replace(core=regions.without(cage.core, earlier))
    return cages


def _hoop(key: str, ties: Ties, outside: Figure, bars: list[Bar]) -> Cage:
    line = outside.inset(ties.diameter / 2, ties.diameter / 2)
    if not is_open(line.inset(ties.diameter / 2, ties.diameter / 2)):
        raise InputError(f"{key}.diameter = {ties.diameter:g}: the hoop leaves no core inside it")
    box = line.bounds
    rows = len({bar.depth for bar in bars if box.top <= bar.depth <= box.bottom})
    return Cage(key, line, line, ties.diameter, *_legs(ties, rows))


def _legs(ties: Ties, rows: int) -> tuple[float, float]:
    """Two legs unless more are given; as many across, but no more than there are rows to hold."""
    legs = ties.legs or 2.0
    return legs, ties.cross_legs or max(float(rows) if 0 < rows < legs else legs, 2.0)
