"""The closed interaction diagram, and the codes' curves against hand calculations."""

import pandas as pd
import pytest

import ductilis

TOP, BOTTOM = 1000.0, 2000.0  # mm2, at depths of 50 and 450 mm
COLUMN = {
    "concrete": {"strength": 28},
    "section": {"shape": "rectangle", "width": 400, "depth": 500},
    "bars": [
        {"count": 4, "area": TOP / 4, "depth": 50, "yield_strength": 400},
        {"count": 4, "area": BOTTOM / 4, "depth": 450, "yield_strength": 400},
    ],
    "ties": {"diameter": 10, "spacing": 150, "yield_strength": 400},
    "member": {"kind": "hinge", "axial_load": 1000},
}
# The stress on the width over the neutral axis depth, its centroid's share of that depth, the
# stress that a compressed bar displaces, and the crushing strain.
BLOCKS = {
    "aci_318": (0.85 * 0.85 * 28, 0.425, 0.85 * 28, 0.003),
    "en_1992": (17 / 21 * 28, 99 / 238, 28, 0.0035),
}


@pytest.fixture(scope="module")
def table():
    return ductilis.interaction(COLUMN, points=6)


def point(curve, name):
    place = curve["point"].index(name)
    return [curve[key][place] for key in list(curve)[:3]]


def by_hand(code, axis, pushed, pulled):
    """The load [kN] and moment [kNm] at a neutral axis depth at which both layers yield."""
    stress, centroid, displaced, _ = BLOCKS[code]
    concrete, top, bottom = stress * 400 * axis, pushed * (400 - displaced), pulled * 400
    moment = concrete * (250 - centroid * axis) + 200 * (top + bottom)
    return (concrete + top - bottom) / 1e3, moment / 1e6


@pytest.mark.parametrize("code", BLOCKS)
def test_a_codes_curve_matches_a_hand_calculation(table, code):
    curve, (stress, _, displaced, crushing) = table.diagram[code], BLOCKS[code]
    assert point(curve, "pure tension") == pytest.approx([-1200, 80, -80])
    steel = 400 - displaced
    squash = [(displaced * 200_000 + 3000 * steel) / 1e3, -0.2 * steel, 0.2 * steel]
    assert point(curve, "squash") == pytest.approx(squash, rel=1e-4)
    axis = 450 * crushing / (crushing + 0.002)
    load, moment, _ = point(curve, "balanced in sagging")
    assert (load, moment) == pytest.approx(by_hand(code, axis, TOP, BOTTOM), rel=1e-4)
    load, _, moment = point(curve, "balanced in hogging")
    assert (load, moment) == pytest.approx(by_hand(code, axis, BOTTOM, TOP), rel=1e-4)
    axis = (1e6 + BOTTOM * 400 - TOP * steel) / (stress * 400)
    own = by_hand(code, axis, TOP, BOTTOM)
    assert point(curve, "own load")[:2] == pytest.approx(own, rel=1e-4)


def test_the_mechanics_is_closed_and_passes_through_what_analyse_gives(table):
    curve = table.diagram["mechanics"]
    assert len({len(column) for column in curve.values()}) == 1
    assert point(curve, "pure tension") == pytest.approx([-1200, 80, -80], rel=0.01)
    _, sagging, hogging = point(curve, "squash")
    assert sagging == -hogging < 0
    members = (
        COLUMN | {"member": COLUMN["member"] | {"bending": b}} for b in ("sagging", "hogging")
    )
    peaks = [ductilis.analyse(member)["peak_moment_kNm"] for member in members]
    assert point(curve, "own load") == pytest.approx([1000, *peaks])


def test_a_prestressed_section_closes_where_its_tendon_yields():
    tendon = {"area": 1000, "depth": 400, "prestress": 1100}
    tendon |= {"yield_strength": 1670, "tensile_strength": 1860}
    member = {key: COLUMN[key] for key in ("concrete", "section", "member")} | {"tendons": [tendon]}
    diagram = ductilis.interaction(member, points=3).diagram
    assert point(diagram["mechanics"], "pure tension") == pytest.approx(
        [-1670, 250, -250], rel=0.02
    )
    assert diagram["aci_318"] is None


def test_at_the_balanced_load_the_bars_yield_as_the_face_reaches_0_003(table):
    load = point(table.diagram["mechanics"], "balanced in sagging")[0]
    result = ductilis.analyse(COLUMN | {"member": {"kind": "hinge", "axial_load": load}})
    states = result.to_frame("damage_states").set_index("name")
    assert states["top_strain"]["first yield"] == pytest.approx(0.003, rel=0.02)


def test_the_lists_still_make_a_data_frame_and_the_plot_is_closed(table):
    assert len(pd.DataFrame(table)) == 6
    lines = {line.get_label(): line for line in ductilis.plot(table).axes[0].lines}
    for name in ("Mechanics", "ACI 318", "EN 1992"):
        points = lines[name].get_xydata()
        assert points[0] == pytest.approx(points[-1])
    assert list(lines["own load"].get_ydata()) == [1000, 1000]


def test_a_short_column_shows_its_flexural_strength_and_where_shear_comes_first(printed):
    held = {"kind": "cantilever", "length": 700, "axial_load": 1000}
    short = COLUMN | {"member": held, "ties": COLUMN["ties"] | {"spacing": 400}}
    table = printed(short, "interaction", "--points 4")
    curve = table["diagram"]["mechanics"]
    place = curve["point"].index("own load")
    cut = ductilis.analyse(short)["peak_moment_kNm"]
    whole = ductilis.analyse(short | {"member": held | {"check_shear": False}})["peak_moment_kNm"]
    assert curve["sagging_shear_first_kNm"][place] == pytest.approx(cut)
    assert curve["sagging_moment_kNm"][place] == pytest.approx(whole) and cut < whole
    by_load = dict(zip(curve["axial_load_kN"], curve["sagging_moment_kNm"], strict=True))
    assert table["peak_moment_kNm"] == pytest.approx([by_load[n] for n in table["axial_load_kN"]])
    assert "shear" in table["failure_mode"]


def test_outside_a_codes_scope_its_curve_is_null_with_the_reason(printed):
    member = COLUMN | {
        "concrete": {"strength": 100},
        "member": {"kind": "hinge", "axial_load": 9e4},
    }
    diagram = printed(member, "interaction", "--points 3")["diagram"]
    assert diagram["en_1992"] is None and "own load" not in diagram["aci_318"]["point"]
    said = " ".join(diagram["result_notes"])
    assert "12 to 90 MPa" in said and "own load is not on the curve" in said


def test_a_circle_with_layers_has_no_code_curve_at_an_angle_but_one_with_a_ring_has(case):
    pier = case("spiral-column", {"member.angle": 180, "member.axial_load": 0})
    assert ductilis.interaction(pier, points=3).diagram["aci_318"]
    depth = 0.8 * pier["section"]["diameter"]
    pier["bars"] = [{"count": 2, "diameter": 20, "depth": depth, "yield_strength": 500}]
    diagram = ductilis.interaction(pier, points=3).diagram
    assert diagram["aci_318"] is None and diagram["en_1992"] is None
