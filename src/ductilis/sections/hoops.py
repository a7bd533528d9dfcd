"""Each closed tie of a section: its steel, the concrete inside it, and the bars that it holds."""

import math

from ductilis.confinement.specimen import Arch, Ties
from ductilis.geometry.bars import Bar
from ductilis.geometry.cages import Cage, Face, bars_within, faces_of
from ductilis.geometry.figures import Band, Oval, Polygon
from ductilis.geometry.section import Geometry, limbs, web_count
from ductilis.materials.reinforcement import material_of
from ductilis.notes import Notes
from ductilis.records import Record
from ductilis.schema.member import Member
from ductilis.schema.member import Ties as TieKeys


class Hoop(Record):
    """A cage with its material.

    Attributes:
        bands: Of the concrete that it confines; none where it holds only one face of that.
        bars: Those inside it.
    """

    cage: Cage
    ties: Ties
    bands: list[Band]
    bars: list[Bar]
    faces: list[Face]

    @property
    def top(self) -> float:
        return self.cage.line.bounds.top

    @property
    def bottom(self) -> float:
        return self.cage.line.bounds.bottom


def hoops_of(member: Member, geometry: Geometry, notes: Notes) -> list[Hoop]:
    """From the top. Of those that start within a cover of it, the best confined comes first."""
    if not geometry.cages:
        return []
    tables = member.tie_tables
    hoops = [_hoop(tables[cage.key], cage, geometry, notes) for cage in geometry.cages]
    if len(hoops) > 1:
        near = min(hoop.top for hoop in hoops) + max(hoop.cage.diameter for hoop in hoops)
        hoops.sort(key=lambda h: (max(h.top, near), not h.bands, -h.ties.effective_ratio))
    if not member.boundary and None in [cage.core for cage in geometry.cages]:
        notes.remark(
            "the ties hold bars and carry shear, but confine no concrete, since nothing holds the "
            "inner face of its walls; give each wall a closed tie, by more legs or by [[zones]]"
        )
    return hoops


def stirrups_of(geometry: Geometry, hoops: list[Hoop]) -> Ties | None:
    """The member's `ties` as they cross a diagonal crack: the legs that span the whole depth."""
    own = [hoop.ties for hoop in hoops if hoop.cage.key == "ties"]
    if not own:
        return None
    if len(hoops) == 1 and not isinstance(geometry.outline, Polygon):
        return own[0]
    deepest = max(ties.core_depth for ties in own)
    webs = [ties for ties in own if ties.core_depth > 0.9 * deepest]
    legs = sum(web.legs for web in webs)
    if limbs(geometry.concrete).is_hollow:  # the other legs are short ones, through the flanges
        legs = min(legs, 2.0 * web_count(geometry.concrete))
    return webs[0]._replace(legs=legs)


def _hoop(keys: TieKeys, cage: Cage, geometry: Geometry, notes: Notes) -> Hoop:
    box, is_round = cage.line.bounds, isinstance(cage.line, Oval)
    is_round_all = cage.key == "ties" and not isinstance(geometry.concrete, Polygon)
    bars = geometry.bars if is_round_all else bars_within(cage, geometry.bars)
    faces = faces_of(cage, bars)
    squares = cubes = 0.0
    for bar in bars:
        square = bar.diameter * bar.diameter
        squares, cubes = squares + square, cubes + square * bar.diameter
    diameter = squares and cubes / squares
    if keys.legs is None:
        notes.given("ties.legs", None, 2.0)
    if keys.cross_legs is None:
        notes.given("ties.cross_legs", None, cage.cross_legs)
    form = notes.given("ties.form", keys.form, "spiral" if is_round else "hoop")
    hooks = 135.0 if form == "spiral" else notes.given("ties.hook_angle", keys.hook_angle, 135.0)
    if hooks < 135:
        notes.warn(
            "open-hooks",
            f"{cage.key}.hook_angle = {hooks:g}: hooks of under 135 degrees open once the "
            "cover spalls. best-estimate lets them keep as little as half their hold, which no "
            "test here checks; the other methods ignore it",
        )
    if cage.core and bars and faces:
        _warn_of_idle_legs(keys, cage, faces, notes)
    ties = Ties(
        material=material_of("ties", keys, None, notes),
        diameter=cage.diameter,
        spacing=keys.spacing,
        legs=cage.legs,
        cross_legs=cage.cross_legs,
        core_width=box.width,
        core_depth=box.depth,
        round=is_round,
        spiral=form == "spiral",
        hook_angle=hooks,
        bar_area=math.pi / 4 * squares,
        bar_diameter=diameter,
        arches=_arches(faces, diameter, box.top),
    )
    return Hoop(cage, ties, cage.core.bands() if cage.core else [], bars, faces)


def _arches(faces: list[Face], bar_diameter: float, core_top: float) -> tuple[Arch, ...]:
    arches = []
    for face in faces:
        slope = (face.end[1] - face.start[1]) / math.dist(face.start, face.end)
        level, first = face.start[1] - core_top, face.supports[0]
        for second in face.supports[1:]:
            clear = second - first - bar_diameter
            top, bottom = level + slope * first, level + slope * second
            if slope < 0:
                top, bottom = bottom, top
            arches.append(Arch(clear if clear > 0 else 0.0, top, bottom))
            first = second
    return tuple(arches)


def _warn_of_idle_legs(keys: TieKeys, cage: Cage, faces: list[Face], notes: Notes) -> None:
    level = upright = 0  # the most bars along such a face
    for face in faces:
        count = len(face.bars)
        level = count if count > level and face.is_level else level
        upright = count if count > upright and face.is_upright else upright
    for legs, bars in ((cage.legs, level), (cage.cross_legs, upright)):
        if legs >= bars + 1 and legs >= 3 and legs in (keys.legs, keys.cross_legs):
            name = "legs" if legs == keys.legs else "cross_legs"
            notes.warn(
                "legs-without-bars",
                f"{cage.key}.{name} = {legs:g}, but the face that they end at has {bars} bars. A "
                "leg that holds no bar adds pressure, but no arch and no restraint of the bars",
            )
