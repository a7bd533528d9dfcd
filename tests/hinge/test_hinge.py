"""The hinge against exact values and fibres, and the properties that every curve has."""

import math
import re

import numpy as np
import pytest
from fibres import Fibres, polyline
from msgspec.structs import astuple
from samples import (
    B4_15C,
    BEAM,
    BENCHMARK,
    COLUMN,
    FRP,
    FRP_BEAM,
    HINGES,
    METHODS,
    PIER,
    ROUND_TUBE,
    TEE,
    analysed,
    changed,
    layer,
)

import ductilis
from ductilis.hinge.landmarks import at, landmarks
from ductilis.sections.resultants import commit_bars, resultants

KEYS = ("peak_moment_kNm", "yield_rotation_rad", "ultimate_rotation_rad", "hinge_length_mm")
SOFTENING = [[0, 0], [0.001, 28], [0.002, 40], [0.004, 42], [0.012, 20], [0.03, 12]]
every_hinge = pytest.mark.parametrize("name", HINGES)
every_method = pytest.mark.parametrize("method", METHODS)


def hinge(name, method, **tables):
    """The named sample under a method, always with Hao's law, which covers every section."""
    return analysed(changed(HINGES[name], analysis={"law": "hao"}), method, **tables)


def keys(result):
    return [result[key] for key in KEYS]


def load_of(member):
    return 1e3 * member.get("member", {}).get("axial_load", 0)


@pytest.mark.parametrize(
    ("displace", "load", "peak", "at_crushing", "curvature"),
    [
        (False, 0, 300.240, 299.786, 5.3806e-5),
        (False, 1500, 501.252, 498.277, 1.7678e-5),
        (True, 0, 300.193, 299.732, None),
        (True, 1500, 499.309, 496.301, None),
    ],
)
def test_the_benchmark_beam_has_its_exact_values(displace, load, peak, at_crushing, curvature):
    result = analysed(
        BENCHMARK, member={"axial_load": load}, analysis={"bars_displace_concrete": displace}
    )
    assert result["peak_moment_kNm"] == pytest.approx(peak, rel=1e-3)
    assert result.curve["moment_kNm"][-1] == pytest.approx(at_crushing, rel=1e-3)
    assert result.curve["top_strain"][-1] == pytest.approx(0.0038)
    if curvature:
        assert result.curve["curvature_per_mm"][-1] == pytest.approx(curvature, rel=1e-3)
    # The two conventions differ by less than 0.1 % without axial load, so check that too.
    assert result["peak_moment_kNm"] == pytest.approx(peak, abs=0.02 + 1e-4 * load)


@pytest.mark.parametrize("name", [*HINGES, "ellipse"])
def test_an_independent_fibre_analysis_gives_the_same_curve(name):
    ellipse = changed(COLUMN, section={"shape": "ellipse", "width": 600})
    member = HINGES.get(name, ellipse)
    result = analysed(member, "plane-sections", concrete={"curve": SOFTENING})
    steel = polyline([-355 / 2e5, 355 / 2e5], [-355, 355])
    fibres = Fibres(member, polyline(*zip(*SOFTENING, strict=True)), wall=steel)
    moments = fibres.moments(load_of(member), result.curve["curvature_per_mm"]) / 1e6
    assert result.curve["moment_kNm"] == pytest.approx(moments, abs=1e-3 * moments.max())


@pytest.mark.parametrize("method", ["published", "best-estimate"])
@pytest.mark.parametrize("name", ["beam", "column", "pier", "wrapped"])
def test_fibres_agree_on_a_core_a_cover_and_stiffened_bars(name, method):
    member = HINGES[name]
    result = hinge(name, method, bars=[bar | {"tensile_strength": 500} for bar in member["bars"]])
    response = result._outcome.hinge.response
    assembly = response.assembly
    core, cover = polyline(assembly.law.strain, assembly.law.stress), lambda strain: 0 * strain
    if outside := assembly.cover_law:
        spalled = (1.01 * outside.strain[-1], outside.stress[-1] * (name == "wrapped"))
        cover = polyline(*map(np.append, (outside.strain, outside.stress), spalled))
    displace = method != "published"
    fibres = Fibres(member, core, cover, displace=displace, stiffening=assembly.chord.stiffening)
    top_bars = result._outcome.hinge.compressed
    squash, peak = fibres.forces(0.0025, 0.0)[0], response.moment.max()
    for curvature, strain, moment in zip(
        response.curvature, response.strain, response.moment, strict=True
    ):
        if top_bars and strain + curvature * fibres.arms.max() > top_bars.strain:
            break  # the fibres' bars do not buckle
        found = fibres.forces(strain, curvature)
        fibres.commit(strain, curvature)
        assert found[0] == pytest.approx(load_of(member), abs=1e-3 * squash)
        assert found[1] == pytest.approx(moment, abs=3e-3 * peak)


@every_hinge
@every_method
def test_each_point_is_in_equilibrium(name, method):
    result = hinge(name, method)
    response = result._outcome.hinge.response
    body, peak = response.assembly.body, response.moment.max()
    plastic = np.zeros(len(body.bars))
    crushing = response.assembly.layout.area * response.assembly.specimen.concrete.strength
    for strain, curvature, moment in zip(
        response.strain, response.curvature, response.moment, strict=True
    ):
        found = resultants(body, strain, curvature, plastic)
        assert found[0] == pytest.approx(load_of(HINGES[name]), abs=1e-8 * crushing)
        assert found[1] == pytest.approx(moment, abs=1e-9 * peak)
        commit_bars(body, strain, curvature, plastic)
    assert len(response.force) > 20 and (np.diff(response.curvature) > 0).all()
    assert result.curve["rotation_rad"] == pytest.approx(
        result.curve["curvature_per_mm"] * result["hinge_length_mm"]
    )


@pytest.mark.parametrize(
    "member",
    [
        B4_15C,
        changed(B4_15C, analysis={"variant": 1}),
        changed(B4_15C, analysis={"variant": 3}),
        BEAM,
        changed(BEAM, bars=[layer(3, 20, 445)]),
        changed(BEAM, member={"bending": "hogging"}),
        changed(COLUMN, member={"axial_load": 500}),
        changed(COLUMN, member={"axial_load": -300}),
        FRP_BEAM,
    ],
)
def test_the_closed_form_key_points_lie_on_the_curve(member):
    result = analysed(member, "published", analysis={"steps": 200})
    points = [point for point in result.to_dict()["key_points"] if point["closed_form"]]
    assert points
    for point in points:
        on_curve = np.interp(
            point["rotation_rad"], *map(result.curve.get, ("rotation_rad", "moment_kNm"))
        )
        assert point["moment_kNm"] == pytest.approx(on_curve, abs=3e-3 * result["peak_moment_kNm"])


@every_method
def test_the_order_and_splitting_of_layers_change_nothing(method):
    whole = keys(hinge("beam", method))
    split = [
        layer(1, 25, 442),
        layer(2, 25, 390),
        layer(1, 16, 53),
        layer(3, 25, 442),
        layer(1, 16, 53),
    ]
    assert keys(hinge("beam", method, bars=BEAM["bars"][::-1])) == whole
    assert keys(hinge("beam", method, bars=split)) == whole
    # Nor does it hang on the depths being equal to the last digit.
    split[0]["depth"] += 1e-6
    assert keys(hinge("beam", method, bars=split)) == pytest.approx(whole, rel=1e-4)
    assert keys(hinge("pier", method, bars=[layer(5, 25), layer(7, 25)])) == keys(
        hinge("pier", method)
    )


@every_method
def test_the_order_of_unlike_bars_at_one_depth_changes_nothing(method):
    bars = [
        layer(2, 25, 442),
        layer(2, 16, 442, 300),
        {"count": 1, "diameter": 20, "depth": 442, **FRP},
    ]
    assert keys(hinge("beam", method, bars=bars)) == keys(hinge("beam", method, bars=bars[::-1]))


@every_hinge
@every_method
def test_the_number_of_steps_changes_nothing(name, method):
    fine = keys(hinge(name, method, analysis={"steps": 400}))
    assert keys(hinge(name, method)) == pytest.approx(fine, rel=0.01)


@every_method
@pytest.mark.parametrize("load", [0, 800])
def test_a_flipped_section_in_hogging_mirrors_sagging(method, load):
    sagging = hinge("beam", method, member={"axial_load": load})
    flipped = [bar | {"depth": 500 - bar["depth"]} for bar in BEAM["bars"]]
    hogging = hinge("beam", method, bars=flipped, member={"axial_load": load, "bending": "hogging"})
    assert dict(hogging) == dict(sagging)
    assert hogging.curve["moment_kNm"] == pytest.approx(sagging.curve["moment_kNm"])


def test_a_tee_in_hogging_is_as_strong_as_its_web():
    keys = {"concrete": {"curve": SOFTENING}, "member": {"bending": "hogging"}}
    tee, web = (analysed(m, "plane-sections", **keys)["peak_moment_kNm"] for m in (TEE, BEAM))
    assert tee == pytest.approx(web, rel=1e-4)


def test_tension_stiffening_is_that_of_chapter_4_eqs_57_to_62():
    result = analysed(BEAM, "published", bars=[layer(3, 20, 450)], ties=None)
    spacing, bars, concrete = result["crack_spacing_mm"], 2e5 * 300 * math.pi, 300 * 100
    beta = 60 * math.pi * (1 / bars + 1 / (concrete * (3320 * math.sqrt(40) + 6900)))
    decay = math.sqrt(beta * 2.5 * math.sqrt(40) / 1.5)
    slip = 500 / 2e5 / decay * math.tanh(decay * spacing / 2)
    point = next(p for p in result.to_dict()["key_points"] if p["name"] == "H")
    faces = result["hinge_length_mm"] / (spacing / 2)
    assert faces % 2 == pytest.approx(1)
    stretch = point["rotation_rad"] * (450 - point["neutral_axis_depth_mm"])
    assert stretch == pytest.approx(faces * slip)


def test_first_yield_is_that_of_whichever_steel_yields_first():
    def first_yield(bars):
        result = analysed(BENCHMARK, bars=bars)
        curvature = result["first_yield_rotation_rad"] / result["hinge_length_mm"]
        top = np.interp(curvature, result.curve["curvature_per_mm"], result.curve["top_strain"])
        return curvature * 400 - top

    frp = {"count": 2, "diameter": 12, "depth": 450, **FRP}
    assert first_yield([layer(2, 20, 400, 300), layer(2, 20, 450, 690)]) == pytest.approx(0.0015)
    assert first_yield([layer(2, 20, 400), frp]) == pytest.approx(0.0025)


def test_frp_bars_end_the_curve_at_their_strength():
    result = analysed(BENCHMARK, bars=[{"count": 2, "diameter": 10, "depth": 440, **FRP}])
    strain = result.curve["curvature_per_mm"][-1] * 440 - result.curve["top_strain"][-1]
    assert strain == pytest.approx(900 / 50_000) and result["limit"] == "the FRP bars broke"
    assert result["first_yield_moment_kNm"] is None and not result["ultimate_is_lower_bound"]


def test_ultimate_is_where_the_curve_falls_for_good():
    values = np.array([0.0, 50, 100, 70, 90, 60, 10])
    assert astuple(landmarks(values)) == pytest.approx((2, 1.5, 4 + 1 / 3, True, True))
    assert astuple(landmarks(np.delete(values, 3))) == pytest.approx(
        (2, 1.5, 3 + 1 / 3, True, False)
    )
    assert astuple(landmarks(values[:5])) == (2, 1.5, 4.0, False, True)
    assert at(values, 4 + 1 / 3) == pytest.approx(80)


@every_hinge
def test_the_keys_follow_their_definitions(name):
    result = hinge(name, "best-estimate")
    rotation, moment = result.curve["rotation_rad"], result.curve["moment_kNm"]
    peak, yielding, ultimate, _ = keys(result)
    assert peak == moment.max()
    assert np.interp(0.75 * yielding, rotation, moment) == pytest.approx(0.75 * peak)
    assert (moment[rotation > ultimate * (1 + 1e-9)] < 0.8 * peak).all()
    assert ultimate == rotation[-1] or np.interp(ultimate, rotation, moment) == pytest.approx(
        0.8 * peak
    )
    assert result["plastic_rotation_rad"] == pytest.approx(ultimate - yielding)
    assert result["rotation_ductility"] == pytest.approx(ultimate / yielding)


def refused_limit(member, load, words):
    with pytest.raises(ductilis.InputError, match=words) as refusal:
        analysed(member, member={"axial_load": load})
    message = str(refusal.value)
    assert message.startswith(f"member.axial_load = {load:g}: must be")
    return float(re.search(r"(\S+) kN", message)[1])


@every_hinge
@every_method
def test_every_load_from_pure_tension_to_the_squash_load_converges(name, method):
    member = changed(HINGES[name], analysis={"method": method, "law": "hao"})
    tension, squash = (
        refused_limit(member, -1e5, "pure tension"),
        refused_limit(member, 1e5, "squash"),
    )
    table = ductilis.interaction(member, points=25)
    loads = table["axial_load_kN"]
    assert {len(column) for column in table.values()} == {25}
    assert 0 < loads[0] - tension < 0.01 * squash and loads[-1] < squash
    refused_limit(member, round(1.02 * loads[-1]), "squash")
    assert np.isfinite([table["peak_moment_kNm"], table["ultimate_rotation_rad"]]).all()
    assert math.isfinite(
        analysed(member, member={"axial_load": 0.9999 * tension})["peak_moment_kNm"]
    )
    if name not in ("beam", "tee", "FRP beam"):
        moments = np.array(table["peak_moment_kNm"])
        assert moments.min() >= -1e-9 and moments[-1] < 0.35 * moments.max()
        if "tube" in member:  # at its yield force, a wall that hardens still has a moment to give
            member = changed(member, tube={"tensile_strength": member["tube"]["yield_strength"]})
        pulled = analysed(member, member={"axial_load": loads[0]})
        assert pulled["peak_moment_kNm"] < 0.35 * moments.max()


@pytest.mark.parametrize("name", ["column", "round tube", "wrapped", "FRP beam"])
@every_method
def test_a_load_just_below_the_stated_limit_is_carried(name, method):
    member = changed(HINGES[name], analysis={"method": method, "law": "hao"})
    squash = refused_limit(member, 1e5, "squash")
    assert analysed(member, member={"axial_load": 0.999 * squash})["status"] == "ok"


def test_the_limits_of_axial_load_are_those_by_hand():
    bars = math.pi / 4 * (2 * 16**2 + 3 * 25**2)
    assert refused_limit(BENCHMARK, -1000, "tension") == pytest.approx(-bars * 0.5, rel=1e-5)
    # The concrete is past its peak by the time that the bars yield.
    squash = max(40 * (150_000 - bars) + 400 * bars, (40 - 6 / 3.6) * (150_000 - bars) + 500 * bars)
    assert refused_limit(BENCHMARK, 7000, "squash") == pytest.approx(squash / 1e3, rel=1e-5)
    assert refused_limit(ROUND_TUBE, -2000, "tension") == pytest.approx(
        -math.pi * 215 * 5 * 0.355, rel=1e-5
    )


def test_the_published_method_says_when_the_dropped_cover_overloads_it():
    refused_limit(changed(PIER, analysis={"method": "published"}), 1e5, "drops the cover")
    tube = changed(ROUND_TUBE, analysis={"method": "published"})
    refused_limit(tube, 1e5, r"\(the squash load\)")


def test_plain_concrete_needs_compression_to_bend():
    plain = changed(BEAM, bars=None, ties=None)
    assert refused_limit(plain, 0, "nothing in this section carries tension") == 0
    assert 0.9 * 25 < analysed(plain, member={"axial_load": 100})["peak_moment_kNm"] < 25


def test_an_interaction_table_is_whole_where_a_longer_hinge_carries_less():
    # Under published, the hinge grows with the load, and the wrap then breaks at less strain.
    member = changed(
        HINGES["wrapped"],
        bars=[{"count": 4, "diameter": 20, "depth": depth, **FRP} for depth in (50, 350)],
        wrap={"thickness": 2.5},
        analysis={"method": "published", "variant": 4},
    )
    assert len(ductilis.interaction(member, points=12)["peak_moment_kNm"]) == 12


def test_frp_bars_are_warned_of_only_where_bending_stretches_them():
    def codes(depth):
        bars = [layer(2, 20, 400), {"count": 2, "diameter": 12, "depth": depth, **FRP}]
        return analysed(BEAM, bars=bars)["warning_codes"]

    assert "frp-bars-in-tension" in codes(450) and "frp-bars-in-tension" not in codes(50)


@pytest.mark.parametrize("method", ["best-estimate", "published"])
def test_a_jacket_does_not_hide_a_face_without_bars_nor_stall_the_solver_there(method):
    result = ductilis.analyse(
        {
            "concrete": {"strength": 55},
            "section": {"shape": "ellipse", "width": 1560, "depth": 1420},
            "tube": {"thickness": 9.5, "yield_strength": 235, "loaded": "core"},
            "bars": [{"count": 10, "diameter": 40, "depth": 1358.5, "yield_strength": 420}],
            "member": {"loading": "cyclic"},
            "analysis": {"method": method},
        }
    )
    assert {"no-tension-bars", "too-little-steel"} <= set(result["warning_codes"])
    # The bars' force, with all their hardening, cannot have a longer lever than their cover.
    assert 0 < result["reverse_peak_moment_kNm"] < 12_566 * 1.25 * 420 * 61.5 / 1e6
