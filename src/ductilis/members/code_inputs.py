"""A member as the numbers that the clauses in `codes` take. No clause reads a member itself.

Each function takes the member as it was given, so that a code sees the specified strengths.
"""

import math
from functools import partial
from typing import Any, NamedTuple

from ductilis.codes import aci_318, asce_41, en_1998_3
from ductilis.codes.en_1992 import steel_class
from ductilis.codes.scope import OutOfScope
from ductilis.codes.sections import Bars, FilledTube, Reinforced, Web
from ductilis.codes.ties import Row, RowBar, Tied
from ductilis.geometry.cages import Face
from ductilis.geometry.figures import Band
from ductilis.materials.constants import FITTED
from ductilis.materials.reinforcement import FRACTURE_STRAIN
from ductilis.materials.strengths import is_specified, with_mean_strengths
from ductilis.notes import Notes
from ductilis.schema.bar_sizes import nominal_diameter
from ductilis.schema.member import Member
from ductilis.schema.shapes import shape_of
from ductilis.sections.hoops import Hoop
from ductilis.sections.layout import Layout, area_properties, layout_of
from ductilis.sections.specimens import specimen_of

_ONE_WEB = ("rectangle", "tee", "l", "i")
_BRITTLE_STRAIN = 0.05  # at maximum force; bars that fall short of it are taken as cold-worked


class ChordRotations(NamedTuple):
    """EN 1998-3's rotations [rad]. The `primary` one is the ultimate over gamma_el."""

    yielding: float
    ultimate: float
    primary: float


def axial_load(member: Member) -> float:
    """The constant load [N] on a member that bends."""
    held = member.member
    return 1e3 * held.axial_load if held.kind in ("hinge", "cantilever") else 0.0


def extent_as_bent(member: Member) -> tuple[float, float]:
    """Its width and depth [mm], which change places where the moment compresses a side."""
    width, depth = member.section.extent
    return (depth, width) if 45 < member.member.angle % 180 < 135 else (width, depth)


def is_alike_all_round(member: Member) -> bool:
    """Whether it is a circle whose bars are all in rings, so that no direction is special."""
    is_circle = member.section.shape == "circle"
    return is_circle and not member.tendons and all(bars.depth is None for bars in member.bars)


def is_wall(member: Member) -> bool:
    """Whether it has boundary hoops, or is upright and bent along a long, thin section."""
    width, depth = extent_as_bent(member)
    is_upright = member.member.kind == "cantilever" or axial_load(member) > 0
    is_long = shape_of(member.section) == "rectangle" and depth > en_1998_3.WALL_ASPECT * width
    return member.boundary is not None or (is_upright and is_long)


def bar_class(member: Member) -> str | None:
    """EN 1992's class of the least ductile bars. Bars with no tensile strength go by strain."""
    hardening = (
        bars.tensile_strength / bars.yield_strength
        for bars in member.bars
        if bars.tensile_strength and bars.yield_strength
    )
    strain = min(bars.fracture_strain or FRACTURE_STRAIN for bars in member.bars)
    return steel_class(min(hardening, default=math.inf), strain)


def reinforced(member: Member, layout: Layout | None = None) -> Reinforced:
    """The section with its steel bars. Its `layout` saves building it again."""
    _check_is_reinforced(member)
    if shape_of(member.section) == "polygon":
        raise OutOfScope("the codes' clauses are not applied to a polygon")
    layout = layout or _layout(member)
    return Reinforced(
        strength=member.concrete.strength,
        depth=layout.depth,
        area=layout.area,
        centroid=layout.centroid,
        above=partial(_above, layout.concrete, layout.centroid),
        bars=tuple(
            Bars(
                row.depth, row.area, row.diameter, row.material.modulus, row.material.yield_strength
            )
            for row in layout.layers
        ),
        load=axial_load(member),
        narrows=shape_of(member.section) in ("circle", "ellipse", "annulus"),
    )


def web(member: Member, layout: Layout, load: float) -> Web:
    """What carries shear. The layout gives only sizes, so its own strengths may be mean ones."""
    section, keys, ties = reinforced(member, layout), member.ties, layout.stirrups
    _check_ties(member, (*_ONE_WEB, "box", "circle"))
    is_round = shape_of(member.section) == "circle"
    return Web(
        strength=section.strength,
        width=layout.width,
        depth=aci_318.ROUND_DEPTH * layout.depth if is_round else section.effective_depth,
        area=layout.area,
        bar_area=sum(bars.area for bars in section.tension_bars),
        load=load,
        tie_area=ties.legs * ties.area / ties.spacing if ties else 0.0,
        tie_strength=(keys and keys.yield_strength) or 0.0,
        round=is_round,
        is_wall=is_wall(member),
    )


def tied(member: Member) -> Tied:
    """A frame member's bars and ties. Under cyclic loading the effective depth is the lesser."""
    _check_is_reinforced(member)
    _check_ties(member, (*_ONE_WEB, "circle"))
    if is_wall(member):
        raise OutOfScope("the member is a wall, and only the rules for frames are built in")
    ways = _layouts(member)
    if not ways[0].hoops:
        raise OutOfScope("the member has no ties")
    found = _tied(member, ways[0], ways[0].hoops[0])
    return found._replace(effective_depth=min(map(_effective_depth, ways)))


def shear_spans(member: Member) -> list[en_1998_3.ShearSpan]:
    """A rectangular beam or cantilever with mean strengths, each way that it is bent."""
    _check_has_span(member)
    mean = with_mean_strengths(member, Notes())
    _check_is_reinforced(mean)
    strain = min(bars.fracture_strain or FRACTURE_STRAIN for bars in mean.bars)
    _check_ties(mean, ("rectangle",))
    return [
        en_1998_3.ShearSpan(
            section=reinforced(mean, layout),
            width=layout.width,
            length=mean.member.moment_span,
            tied=_tied(mean, layout, layout.cores[0]) if layout.cores else None,
            is_wall=is_wall(mean),
            is_cold_worked=strain < _BRITTLE_STRAIN,
        )
        for layout in _layouts(mean)
    ]


def chord_rotations(member: Member) -> ChordRotations:
    """By EN 1998-3. As in a result, yield is that of `member.bending` and ultimate the worse way's.

    Raises:
        OutOfScope: With the reason.
    """
    spans = shear_spans(member)
    ultimate = min(map(en_1998_3.ultimate_rotation, spans))
    primary = ultimate / en_1998_3.PRIMARY_FACTOR
    return ChordRotations(en_1998_3.yield_rotation(spans[0]), ultimate, primary)


def components(member: Member) -> tuple[list[asce_41.Component], str]:
    """A beam or cantilever as ASCE 41 sees it, each way that it is bent, and its strengths."""
    _check_has_span(member)
    _check_is_reinforced(member)
    shapes = (*_ONE_WEB, "circle") if not axial_load(member) else ("rectangle", "circle")
    _check_ties(member, ("rectangle",) if is_wall(member) else shapes)
    expected, ways = _with_expected_strengths(member), []
    for layout in _layouts(expected):
        ties, has_boundary = layout.stirrups, expected.boundary and layout.cores
        ways.append(
            asce_41.Component(
                section=reinforced(expected, layout),
                web=web(expected, layout, axial_load(member)),
                length=member.member.moment_span,
                spacing=ties.spacing if ties else math.inf,
                has_hoops=bool(ties and (ties.hook_angle >= 135 or (ties.round and ties.spiral))),
                boundary=_tied(expected, layout, layout.cores[0]) if has_boundary else None,
            )
        )
    if is_specified(member):
        return ways, "specified strengths are raised by table 10-1"
    return ways, "the strengths given are taken as expected ones"


def as_bent(member: Member) -> list[Reinforced]:
    """The section each way that the member is bent: one way, or under cyclic loading two."""
    _check_is_reinforced(member)
    return [reinforced(member, layout) for layout in _layouts(member)]


def both_ways(member: Member) -> list[Reinforced]:
    """The section in sagging and in hogging."""
    _check_is_reinforced(member)
    layouts = (layout_of(member, Notes(), flipped=flipped) for flipped in (False, True))
    return [reinforced(member, layout) for layout in layouts]


def filled_tube(member: Member, *, turned: bool = False) -> FilledTube:
    """The tube and its core, bent as the member is or about the other axis. Bars are left out."""
    _check_is_plain_bending(member)
    if shape_of(member.section) not in ("circle", "rectangle"):
        raise OutOfScope("the tube is neither round nor rectangular")
    layout = _layout(member, turned=turned)
    tube = specimen_of(member, layout, FITTED, Notes()).tube
    assert tube is not None
    core_area, _, core_inertia = area_properties(layout.concrete)
    return FilledTube(
        strength=member.concrete.strength,
        round=shape_of(member.section) == "circle",
        width=layout.width,
        depth=layout.depth,
        wall=tube.thickness,
        steel_strength=tube.material.yield_strength,
        steel_modulus=tube.material.modulus,
        steel_area=layout.area - core_area,
        steel_inertia=layout.inertia - core_inertia,
        core_area=core_area,
        core_inertia=core_inertia,
        whole_above=partial(_above, layout.outline, layout.centroid),
        core_above=partial(_above, layout.concrete, layout.centroid),
    )


def _check_is_plain_bending(member: Member) -> None:
    held = member.member
    if member.tendons:
        raise OutOfScope("the member is prestressed")
    if (held.angle % 360 and not is_alike_all_round(member)) or held.side_eccentricity:
        raise OutOfScope("the clauses are applied only to bending along the depth")


def _with_expected_strengths(member: Member) -> Member:
    """ASCE 41 has its own factors on a specified strength, which are above the analysis's."""

    def raised(table: Any, factor: float, *names: str) -> Any:
        if table is None or not (table.grade or member.analysis.strengths == "characteristic"):
            return table
        given = {name: getattr(table, name) for name in names}
        return table.model_copy(update={name: v and factor * v for name, v in given.items()})

    steel = asce_41.STEEL_FACTOR, "yield_strength", "tensile_strength"
    return member.model_copy(
        update={
            "concrete": raised(member.concrete, asce_41.CONCRETE_FACTOR, "strength"),
            "bars": tuple(raised(bars, *steel) for bars in member.bars),
            "ties": raised(member.ties, *steel),
            "boundary": raised(member.boundary, *steel),
        }
    )


def _check_has_span(member: Member) -> None:
    if member.member.kind not in ("beam", "cantilever"):
        raise OutOfScope(f"a {member.member.kind} has no shear span")
    if member.wrap:
        raise OutOfScope("the member is wrapped")


def _check_is_reinforced(member: Member) -> None:
    _check_is_plain_bending(member)
    if member.tube:
        raise OutOfScope("the member is a filled tube")
    if not member.bars:
        raise OutOfScope("the member has no bars")
    if any(bars.material == "frp" for bars in member.bars):
        raise OutOfScope("the bars are of FRP")


def _check_ties(member: Member, shapes: tuple[str, ...]) -> None:
    if shape_of(member.section) not in shapes:
        raise OutOfScope(f"the clauses are not applied to the shape '{shape_of(member.section)}'")
    if member.zones:
        raise OutOfScope("the clauses are not applied to hoops given as zones")
    if any(ties.material == "frp" for ties in member.tie_tables.values()):
        raise OutOfScope("the ties are of FRP")


def _layout(member: Member, *, reverse: bool = False, turned: bool = False) -> Layout:
    flipped = (member.member.bending == "hogging") != reverse
    return layout_of(member, Notes(), flipped=flipped, turned=turned)


def _layouts(member: Member) -> list[Layout]:
    """For the member's bending and, under cyclic loading, its reverse."""
    ways = (False, True) if member.member.loading == "cyclic" else (False,)
    return [_layout(member, reverse=reverse) for reverse in ways]


def _tied(member: Member, layout: Layout, hoop: Hoop) -> Tied:
    ties = hoop.ties
    flanges = tuple(_row(face) for face in hoop.faces if face.is_level)
    sides = tuple(_row(face) for face in hoop.faces if not face.is_level)
    return Tied(
        strength=member.concrete.strength,
        width=layout.width,
        depth=layout.depth,
        area=layout.area,
        effective_depth=_effective_depth(layout),
        load=max(axial_load(member), 0.0),
        bars=tuple(
            {(nominal_diameter(row.diameter), row.material.yield_strength) for row in layout.layers}
        ),
        bar_yield_strain=max(row.material.yield_strain for row in layout.layers),
        steel_class=bar_class(member),
        diameter=nominal_diameter(ties.diameter),
        leg_area=ties.area,
        spacing=ties.spacing,
        tie_strength=ties.material.yield_strength,
        core_width=ties.core_width,
        core_depth=ties.core_depth,
        legs=_legs_that_hold(ties.legs, flanges),
        cross_legs=_legs_that_hold(ties.cross_legs, sides),
        round=ties.round,
        spiral=ties.round and ties.spiral,
        has_seismic_hooks=ties.hook_angle >= 135,
        flanges=flanges,
        sides=sides,
        held_bars=len({bar for face in hoop.faces for bar in face.held}),
    )


def _effective_depth(layout: Layout) -> float:
    """To the bars below mid-depth, or else to the deepest."""
    pulled = [row for row in layout.layers if row.depth > layout.depth / 2] or layout.layers[-1:]
    return sum(row.area * row.depth for row in pulled) / sum(row.area for row in pulled)


def _above(bands: list[Band], axis: float, depth: float) -> tuple[float, float]:
    """Area above a depth, and its first moment about the depth `axis`."""
    area, centroid, _ = area_properties(bands)
    moment = area * (axis - centroid)
    if depth < max(band.bottom for band in bands) * (1 - 1e-6):
        rest, centroid, _ = area_properties(bands, depth)
        area, moment = area - rest, moment - rest * (axis - centroid)
    return area, moment


def _legs_that_hold(legs: float, rows: tuple[Row, ...]) -> float:
    """The tie's own two sides, and the inner legs that have a bar to hook round at both ends."""
    if not rows:
        return legs
    inner = min(len(row.gaps) - 1 for row in rows)
    # A diamond's two sloping legs count 1.41, and share one bar.
    return legs if inner and legs < inner + 2.5 else min(legs, inner + 2)


def _row(face: Face) -> Row:
    """Places are from the face's start, as its supports are."""
    (x, depth), length = face.start, math.dist(face.start, face.end)
    cos, sin = (face.end[0] - x) / length, (face.end[1] - depth) / length
    bars = (
        RowBar((bar.x - x) * cos + (bar.depth - depth) * sin, bar.diameter, bar in face.held)
        for bar in face.bars
    )
    return Row(tuple(bars), (face.supports[0], face.supports[-1]))
