"""Where bars and ties go, which bars they hold, and that the drawing shows just that."""

import math

import pytest
from msgspec.structs import astuple
from shapely import LineString, Polygon

import ductilis
from ductilis.geometry.cages import held_bars, legs_of
from ductilis.notes import Notes
from ductilis.report.drawing import parts_of
from ductilis.schema.parse import parse_member
from ductilis.sections.layout import layout_of
from geometry.sections import SECTIONS, TIES, layer, member, mirrored, polygon, zone

SQUARE = {"shape": "rectangle", "width": 500, "depth": 500, "cover": 28}


def layout(data):
    return layout_of(parse_member(data), Notes(), flipped=False)


def held(data):
    bars = (held_bars(hoop.cage, hoop.bars, hoop.faces) for hoop in layout(data).hoops)
    return {(round(bar.x), round(bar.depth)) for found in bars for bar in found}


def cores(data):
    return [astuple(hoop.cage.core.bounds)[:4] for hoop in layout(data).cores]


CORNERS = {(50, 50), (450, 50), (50, 450), (450, 450)}


@pytest.mark.parametrize(
    ("legs", "cross_legs", "more"),
    [
        (2, 2, set()),
        (3, 2, {(250, 50), (250, 450)}),
        (2, 3, {(50, 250), (450, 250)}),
        (5, 2, {(x, depth) for x in (150, 250, 350) for depth in (50, 450)}),
    ],
)
def test_corners_and_legs_hold_bars_and_a_straight_tie_does_not(legs, cross_legs, more):
    ties = TIES | {"legs": legs, "cross_legs": cross_legs}
    assert held(member(SQUARE, [layer(16, 20)], ties=ties)) == CORNERS | more


def test_a_leg_holds_bars_that_face_each_other():
    (hoop,) = layout(member(SQUARE, [layer(12, 20)], ties=TIES | {"legs": 3})).hoops
    along, across = legs_of(hoop.cage, hoop.faces)
    assert along.bars[0].x == pytest.approx(along.bars[1].x)
    assert across.bars[0].depth == pytest.approx(across.bars[1].depth)


def test_a_hoop_holds_its_ring_and_not_an_inner_one():
    radii = [math.dist(place, (500, 500)) for place in held(SECTIONS["two rings"])]
    assert radii == pytest.approx([500 - 50 - 12 - 16] * 16, abs=1)


def test_a_tie_holds_no_bar_outside_it():
    assert held(SECTIONS["tee"]) == {(500, 50), (700, 50), (504, 645), (696, 645)}
    assert all(230 < x < 430 for x, _ in held(SECTIONS["girder"]))
    top = member(SQUARE, [layer(2, 20, d) for d in (50, 150, 450)], zones=[zone(28, 28, 444, 144)])
    assert held(top) == {(50, 50), (450, 50), (50, 150), (450, 150)}


def test_legs_without_bars_earn_no_arch_and_draw_a_warning(case):
    many = case("legs-without-bars")
    two = many | {"ties": many["ties"] | {"legs": 2, "cross_legs": 2}}
    assert held(many) == held(two) == {(x, depth) for x in (68, 432) for depth in (68, 432)}
    gaps = [arch.clear for arch in layout(many).hoops[0].ties.arches]
    assert gaps == pytest.approx([500 - 2 * 68 - 32] * 4)
    assert layout(many).hoops[0].ties.efficiency == layout(two).hoops[0].ties.efficiency
    assert "legs-without-bars" in ductilis.analyse(many)["warning_codes"]
    assert "legs-without-bars" not in ductilis.analyse(two)["warning_codes"]


def test_legs_without_bars_do_not_put_off_buckling(case):
    many = case("legs-without-bars")
    two = many | {"ties": many["ties"] | {"legs": 2, "cross_legs": 2}}
    tied = many | {"bars": [layer(28, 12.1)]}  # the same area, with a bar at each leg
    results = [ductilis.analyse(data) for data in (two, many, tied)]
    drifts = [result["ultimate_drift"] for result in results]
    assert drifts == sorted(drifts)  # they do add pressure
    assert results[0]._outcome.hinge.stretched == results[1]._outcome.hinge.stretched


@pytest.mark.parametrize(("name", "key"), [("wall", "cross_legs"), ("chamfered", "legs")])
def test_idle_legs_are_found_in_other_hoops_too(name, key):
    table = "boundary" if name == "wall" else "ties"
    data = SECTIONS[name] | {table: SECTIONS[name][table] | {key: 7}}
    assert any(f"{table}.{key} = 7" in text for text in ductilis.analyse(data)["warnings"])
    assert "Leg without a bar" in parts_of(parse_member(data), layout(data))


def test_boundary_hoops_confine_both_ends_and_hold_a_barbell_s_corners():
    assert cores(SECTIONS["wall"]) == [(36, 36, 214, 464), (36, 2536, 214, 2964)]
    assert cores(SECTIONS["barbell"]) == [(36, 36, 464, 464), (36, 2536, 464, 2964)]
    assert {(54, 55), (446, 445), (54, 2945)} <= held(SECTIONS["barbell"])


def test_a_hollow_section_is_confined_only_if_each_wall_has_a_closed_tie():
    assert not cores(SECTIONS["box"]) + cores(SECTIONS["annulus"]) + cores(SECTIONS["two cells"])
    walls = [band for hoop in layout(SECTIONS["tied box"]).cores for band in hoop.bands]
    area = sum(band.width * (band.bottom - band.top) for band in walls)
    assert area == pytest.approx(1108 * 1508 - (1108 - 2 * 158) * (1508 - 2 * 158))


def test_sloping_webs_all_carry_shear():
    assert layout(SECTIONS["two cells"]).stirrups.legs == 6
    half = [(820, 850), (1000, 0), (1200, 0), (990, 1000)]
    trough = member(polygon(mirrored(1200, half)), [layer(4, 20, 950)])
    assert layout(trough).width == pytest.approx(400, rel=0.01)
    steps = [(0, 0), (200, 0), (200, 300), (350, 300), (350, 900), (150, 900), (150, 600), (0, 600)]
    assert layout(member(polygon(steps), [layer(2, 20, 850)])).width == 200


@pytest.mark.parametrize("name", SECTIONS)
def test_all_steel_lies_in_the_concrete_and_is_drawn_there(name):
    found = layout(SECTIONS[name])
    outer, *holes = found.geometry.concrete.rings()
    concrete = Polygon(outer, holes)
    for hoop in found.hoops:
        assert concrete.contains(LineString(hoop.cage.line.rings()[0]))
        assert all(
            concrete.contains(LineString((leg.start, leg.end)))
            for leg in legs_of(hoop.cage, hoop.faces)
        )
    parts = parts_of(parse_member(SECTIONS[name]), found)
    holding = held(SECTIONS[name])
    for bar in found.geometry.bars:
        part = "Held bar" if (round(bar.x), round(bar.depth)) in holding else "Unheld bar"
        assert parts[part].contains_point((bar.x, bar.depth))
        assert concrete.buffer(-bar.diameter).contains(
            LineString([(bar.x, bar.depth)] * 2).centroid
        )
    shaded = parts["Confined"].to_polygons() if found.cores else []
    area = sum(band.width * (band.bottom - band.top) for h in found.cores for band in h.bands)
    if name != "two rings":  # whose bands are round
        assert sum(Polygon(ring).area for ring in shaded) == pytest.approx(area)
