"""Prisms, beams, cantilevers and struts against solutions by hand."""

import math

import numpy as np
import pytest
from fibres import Fibres, polyline
from samples import (
    BEAM,
    BENCHMARK,
    BOX_TUBE,
    COLUMN,
    HINGES,
    PARABOLA,
    PIER,
    ROUND_TUBE,
    TIES,
    analysed,
    changed,
    layer,
)
from scipy.integrate import cumulative_trapezoid

from ductilis.materials.constants import Constants
from ductilis.members.analysis import analyse_with
from ductilis.schema.parse import parse_member

MODULUS = 30_000
# Linear concrete and one layer of bars that stay elastic: a cracked section of constant stiffness.
ELASTIC = {
    "concrete": {"strength": 60, "modulus": MODULUS, "curve": [[0, 0], [0.002, 0.002 * MODULUS]]},
    "section": {"shape": "rectangle", "width": 300, "depth": 500},
    "bars": [layer(4, 25, 440, 2000)],
    "member": {"check_shear": False},
    "analysis": {"method": "plane-sections", "hinge_length": 20},
}
STEEL = 2e5 / MODULUS * math.pi * 625
AXIS = (math.sqrt(STEEL**2 + 2 * 300 * STEEL * 440) - STEEL) / 300
CRACKED = MODULUS * (300 * AXIS**3 / 3 + STEEL * (440 - AXIS) ** 2)
# Timoshenko's 5/6 G A, which cracking lowers as much as it does E I.
SHEAR = 5 / 6 * MODULUS / 2.4 * 150_000 * CRACKED / (MODULUS * 300 * 500**3 / 12)


def shear_strain(force, result):
    """Beyond what the compression zone carries, a tenth of the uncracked stiffness is left."""
    cracking = result._outcome.hinge.web.zone_shear
    return force / SHEAR + np.maximum(force - cracking, 0) / (0.1 * 5 / 6 * MODULUS / 2.4 * 150_000)


@pytest.mark.parametrize(("span", "shear_span"), [(8000, 4000), (8000, 2500), (3000, 1000)])
def test_an_elastic_beam_deflects_as_in_the_textbook(span, shear_span):
    result = analysed(ELASTIC, member={"kind": "beam", "length": span, "shear_span": shear_span})
    force = 1e3 * result.curve["load_kN"] / 2
    bending = force * shear_span * (3 * span**2 - 4 * shear_span**2) / (24 * CRACKED)
    expected = bending + shear_span * shear_strain(force, result)
    assert result.curve["deflection_mm"] == pytest.approx(expected, abs=1e-3 * expected[-1])
    assert result["peak_load_kN"] == pytest.approx(2e3 * result["peak_moment_kNm"] / shear_span)


@pytest.mark.parametrize("length", [1500, 5000])
def test_an_elastic_cantilever_drifts_as_in_the_textbook(length):
    result = analysed(ELASTIC, member={"kind": "cantilever", "length": length})
    force = 1e3 * result.curve["shear_kN"]
    expected = force * length**2 / (3 * CRACKED) + shear_strain(force, result)
    assert result.curve["drift"] == pytest.approx(expected, abs=1e-3 * expected[-1])


@pytest.mark.parametrize("sliding", [0.002, 0.004])
def test_a_yielded_cantilever_drifts_by_the_integral_of_its_curvature(sliding):
    bars = [layer(3, 25, 440, tensile_strength=650, fracture_strain=0.05)]
    held = {"kind": "cantilever", "length": 10_000, "check_shear": False}
    member = changed(BENCHMARK, concrete={"peak_strain": sliding}, bars=bars, member=held)
    result = analysed(member, analysis={"hinge_length": 1})
    curve, peak = result.curve, result.curve["moment_kNm"].argmax()
    moment, curvature = curve["moment_kNm"][: peak + 1], curve["curvature_per_mm"][: peak + 1]
    share = np.linspace(0, 1, 20_001)
    onset = np.interp(sliding, curve["top_strain"], curve["curvature_per_mm"])
    along = np.minimum(np.interp(share * moment[-1], moment, curvature), onset)
    expected = 10_000 * cumulative_trapezoid(along * share, share)[-1]
    assert curve["drift"][peak] == pytest.approx(expected, rel=0.01)


def test_a_softening_hinge_turns_a_beam_as_a_mechanism():
    held = {"kind": "beam", "length": 3000, "check_shear": False}
    result = analysed(BEAM, "published", member=held)
    curve, hinge = result.curve, result["hinge_length_mm"]
    peak = curve["moment_kNm"].argmax()
    turned = curve["rotation_rad"][-1] - curve["rotation_rad"][peak]
    gained = curve["deflection_mm"][-1] - curve["deflection_mm"][peak]
    # The rest of the span unloads, so it gives a little back.
    assert 0.9 < gained / (turned * (3000 - hinge) / 2) < 1


def test_a_beams_deflection_does_not_hang_on_where_a_step_falls():
    held = {"kind": "beam", "length": 9000, "shear_span": 2250, "check_shear": False}
    found = [
        analysed(BENCHMARK, member=held, analysis={"steps": steps})["ultimate_deflection_mm"]
        for steps in (50, 55, 60, 65, 70, 800)
    ]
    assert found == pytest.approx([found[-1]] * 6, rel=0.015)


def test_the_applied_force_is_the_moment_less_p_delta():
    result = analysed(COLUMN, member={"kind": "cantilever", "length": 2400, "check_shear": False})
    curve = result.curve
    assert curve["shear_kN"] == pytest.approx(curve["moment_kNm"] / 2.4 - 1400 * curve["drift"])
    assert result["peak_shear_kN"] == curve["shear_kN"].max()
    left = np.interp(result["stability_drift"], curve["drift"], curve["shear_kN"])
    assert left == pytest.approx(0.8 * result["peak_shear_kN"])
    early = result["stability_drift"] < result["ultimate_drift"]
    assert any("P-delta" in note for note in result["result_notes"]) == early


def _drifts(member, loads, spacings):
    held = {"kind": "cantilever", "length": 2400, "loading": "cyclic"}
    return np.array(
        [
            analysed(member, member=held | {"axial_load": load}, ties={"spacing": spacing})[
                "ultimate_drift"
            ]
            for load, spacing in np.broadcast(loads, spacings)
        ]
    )


def _assert_falls_smoothly(drifts):
    change = np.diff(np.log(drifts))
    assert drifts[-1] < 0.7 * drifts[0]
    assert change.max() < 0.01, "the drift rises"
    # A jump is a fall out of all proportion to those on both sides of it.
    assert (change[1:-1] > 3 * np.minimum(change[:-2], change[2:]) - 0.02).all(), "the drift jumps"


@pytest.mark.parametrize(("member", "load"), [(COLUMN, 1100), (COLUMN, 2500), (PIER, 3800)])
def test_drift_capacity_falls_smoothly_as_the_ties_spread(member, load):
    _assert_falls_smoothly(_drifts(member, load, np.geomspace(50, 300, 60)))


@pytest.mark.parametrize(("member", "crushing"), [(COLUMN, 5600), (PIER, 12_700)])
@pytest.mark.parametrize("spacing", [60, 100, 200])
def test_drift_capacity_falls_smoothly_as_the_axial_load_grows(member, crushing, spacing):
    # Under less load the stretched bars may end it, and a little load spares them.
    _assert_falls_smoothly(_drifts(member, crushing * np.linspace(0.2, 0.6, 40), spacing))


def test_fewer_ties_do_not_add_drift_by_stretching_in_shear():
    member = changed(COLUMN, concrete={"strength": 60}, bars=[layer(8, 20, d) for d in (50, 350)])
    member["ties"] = {"diameter": 10, "material": "frp", "modulus": 14e4, "tensile_strength": 2000}
    held = {"kind": "cantilever", "length": 1400, "axial_load": 3800}
    close, apart = (analysed(member, ties={"spacing": s}, member=held) for s in (150, 300))
    assert apart["ultimate_drift"] <= close["ultimate_drift"]


@pytest.mark.parametrize("load", [0, 1400, 3500])
def test_cycles_never_add_drift(load):
    held = {"kind": "cantilever", "length": 2400, "axial_load": load}
    cyclic, monotonic = (
        analysed(COLUMN, member=held | {"loading": loading})["ultimate_drift"]
        for loading in ("cyclic", "monotonic")
    )
    assert cyclic <= monotonic * 1.001


def test_a_prism_carries_its_concrete_and_its_bars():
    result = analysed(BENCHMARK, bars=[layer(4, 20, 60, 300)], member={"kind": "prism"})
    bars = 400 * math.pi
    assert result["peak_load_kN"] == pytest.approx((40 * (150_000 - bars) + 300 * bars) / 1e3)
    assert (result["peak_stress_MPa"], result["ultimate_strain"]) == pytest.approx((40, 0.0038))
    assert (result["alpha"], result["gamma"]) == pytest.approx((8 / 9, 3 / 4), rel=1e-4)


@pytest.mark.parametrize(("loaded", "wall"), [("core", 0), ("composite", math.pi * 215 * 5 * 355)])
def test_only_a_composite_tube_takes_axial_load(loaded, wall):
    held = {"kind": "prism", "axial_load": 0}
    result = analysed(ROUND_TUBE, "published", tube={"loaded": loaded}, member=held)
    core = math.pi * 105**2 * result["peak_stress_MPa"]
    assert result["peak_load_kN"] == pytest.approx((core + wall) / 1e3)


def strut(member, length, eccentricity=0.0, **tables):
    held = {"kind": "strut", "length": length, "eccentricity": eccentricity, "axial_load": 0}
    return analysed(changed(member, member=held), **tables)


LINEAR_TUBE = changed(
    ROUND_TUBE,
    concrete={"curve": [[0, 0], [0.005, 0.005 * MODULUS]]},
    tube={"thickness": 20, "yield_strength": 1000},
    analysis={"method": "plane-sections"},
)


def test_an_elastic_strut_follows_southwells_line_towards_the_euler_load():
    stiffness = math.pi / 64 * (2e5 * (220**4 - 180**4) + MODULUS * 180**4)
    euler, result = math.pi**2 * stiffness / 15_000**2 / 1e3, strut(LINEAR_TUBE, 15_000)
    deflection, load = result.curve["deflection_mm"], result.curve["load_kN"]
    uncracked = deflection < 20
    assert uncracked.sum() > 5
    assert load[uncracked] == pytest.approx(
        (euler * deflection / (deflection + 15))[uncracked], rel=1e-4
    )
    assert 0.85 * euler < result["peak_load_kN"] < euler


def test_an_elastic_strut_follows_the_secant_formula():
    # Concrete that carries nothing leaves a steel tube, which does not crack.
    result = strut(LINEAR_TUBE, 9000, 100, concrete={"curve": [[0, 0], [0.1, 0.001]]})
    euler = math.pi**3 / 64 * 2e5 * (220**4 - 180**4) / 9000**2 / 1e3
    elastic = result.curve["curvature_per_mm"] < 3.5e-5
    share = result.curve["load_kN"][elastic] / euler
    expected = 100 * (1 / np.cos(np.pi / 2 * np.sqrt(share)) - 1) + 9 * share / (1 - share)
    assert share.max() > 0.6
    assert result.curve["deflection_mm"][elastic] == pytest.approx(expected, rel=0.02)


def _longest_strut(member, load, eccentricity):
    """The longest strut [mm] that carries a load [N], from its true deflected shape.

    With y'' = -curvature(load * y), the half-length follows by quadrature of the slope.
    """
    curvature = np.append(0.0, np.geomspace(2e-7, 6e-5, 70))
    steel = polyline([-355 / 2e5, 355 / 2e5], [-355, 355])
    fibres = Fibres(member, polyline(*zip(*PARABOLA, strict=True)), wall=steel)
    lever = fibres.moments(load, curvature) / load
    levers = np.linspace(0, lever.max(), 2001)
    rising = slice(lever.argmax() + 1)
    energy = cumulative_trapezoid(
        np.interp(levers, lever[rising], curvature[rising]), levers, initial=0
    )

    def length(middle):
        t = (np.arange(200) + 0.5) / 200  # y = middle - reach t^2 takes out the singularity
        reach = middle - eccentricity
        lost = np.interp(middle, levers, energy) - np.interp(middle - reach * t**2, levers, energy)
        return 2 * np.mean(2 * reach * t / np.sqrt(2 * lost))

    return max(map(length, np.linspace(eccentricity, levers[-1], 60)[1:]))


@pytest.mark.parametrize("member", [ROUND_TUBE, BOX_TUBE], ids=["round", "box"])
@pytest.mark.parametrize(("load", "eccentricity"), [(1500, 15), (900, 45), (450, 150), (300, 150)])
def test_a_strut_carries_what_its_true_deflected_shape_does(member, load, eccentricity):
    member = changed(member, concrete={"curve": PARABOLA}, analysis={"method": "plane-sections"})
    if "width" in member["section"]:
        member["section"] |= {"width": 260, "depth": 180}
    length = _longest_strut(member, 1e3 * load, eccentricity)
    found = strut(member, length, eccentricity - length / 1000)["peak_load_kN"]
    assert found == pytest.approx(load, rel=0.03)


def test_a_strut_buckles_about_its_weaker_axis():
    deep, wide = (
        strut(BOX_TUBE, 6000, section={"width": width, "depth": depth})
        for width, depth in ((150, 300), (300, 150))
    )
    assert (deep["bows_along"], wide["bows_along"]) == ("width", "depth")
    assert deep["peak_load_kN"] == pytest.approx(wide["peak_load_kN"])


def _prism_and_struts(name, lengths):
    member = HINGES[name]
    depth = member["section"].get("depth") or member["section"]["diameter"]
    prism = analysed(member, member={"kind": "prism", "axial_load": 0})["peak_load_kN"]
    return prism, [strut(member, n * depth)["peak_load_kN"] for n in lengths]


@pytest.mark.parametrize("name", ["column", "pier", "round tube", "box tube"])
def test_a_strut_is_the_weaker_the_longer(name):
    prism, loads = _prism_and_struts(name, (3, 6, 12, 24, 48))
    assert (np.diff(loads) < 0).all() and 0.85 * prism < loads[0] < 1.1 * prism


@pytest.mark.parametrize("name", ["round tube", "box tube", "column", "pier"])
def test_a_strut_is_weaker_than_its_prism(name):
    prism, (load,) = _prism_and_struts(name, (3,))
    assert load < prism


@pytest.mark.parametrize("length", [1200, 9000])
def test_an_unsymmetric_strut_has_no_jump_where_it_changes_the_way_it_bows(length):
    member = {
        "concrete": {"strength": 25},
        "section": {"shape": "rectangle", "width": 900, "depth": 400, "cover": 30},
        "bars": [layer(16, 32, 56, 690), layer(2, 12, 344)],
        "ties": TIES,
    }
    loads = np.array([strut(member, length, e)["peak_load_kN"] for e in range(20, 90, 2)])
    best = loads.argmax()
    assert np.abs(np.diff(np.log(loads))).max() < 0.06
    steps = np.diff(np.log(loads))  # the two ways differ a little where one takes over
    assert (steps[:best] > -0.01).all() and (steps[best:] <= 0).all()


def test_frp_bars_crush_at_35_percent_of_their_tensile_strength():
    frp = {"diameter": 16, "material": "frp", "modulus": 140_000, "tensile_strength": 2000}
    bars = [{"count": 4, "depth": 40, **frp}, {"count": 10, "depth": 215, **frp}]
    section = {"shape": "rectangle", "width": 330, "depth": 255}
    member = {"concrete": {"strength": 21}, "section": section, "bars": bars}
    result = analysed(member, member={"axial_load": 1000})
    strain = result.curve["top_strain"][-1] - 40 * result.curve["curvature_per_mm"][-1]
    assert result["limit"] == "the FRP bars crushed"
    assert strain == pytest.approx(700 / 140_000)


def test_a_wall_that_outlasts_its_core_still_ends_the_curve():
    section = {"shape": "rectangle", "width": 5200, "depth": 3500}
    tube = {"thickness": 200, "yield_strength": 690}
    member = {"concrete": {"strength": 50}, "section": section, "tube": tube}
    result = analysed(member, member={"axial_load": 520_000})
    assert result["ultimate_is_lower_bound"] == result["limit"].startswith("the tube's wall")
    assert result["ultimate_rotation_rad"] < 0.1


def test_a_section_does_not_fail_in_shear_before_it_has_decompressed():
    section = {"shape": "rectangle", "width": 2000, "depth": 3000}
    member = {"concrete": {"strength": 75}, "section": section, "bars": [layer(4, 40, 2900)]}
    result = analysed(member, member={"kind": "cantilever", "length": 4500, "axial_load": 60_000})
    assert result["failure_mode"] == "shear" and result["peak_shear_kN"] > 60_000 * 500 / 4500


def test_a_rotation_beyond_all_tests_draws_a_warning():
    result = analysed(BEAM, analysis={"method": "plane-sections", "hinge_length": 5000})
    assert result["ultimate_rotation_rad"] > 0.15
    assert any("beyond the 0.15 of the tests" in warning for warning in result["warnings"])


def test_the_published_strength_of_a_tube_does_not_move_with_a_refit():
    member = parse_member(changed(ROUND_TUBE, analysis={"method": "published"}))
    refitted = Constants(*(1.2 * value for value in Constants()))
    assert dict(analyse_with(member, refitted)) == dict(analyse_with(member, Constants()))
