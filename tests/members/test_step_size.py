"""A strength does not hang on where the solver's steps happen to fall."""

import math

import pytest
from samples import analysed, layer

import ductilis

TIES = {"diameter": 10, "spacing": 229, "yield_strength": 500}


def strut(member, length, steps=60):
    return analysed(member, member={"kind": "strut", "length": length}, analysis={"steps": steps})


@pytest.mark.parametrize("steps", [30, 37, 45, 60])
def test_an_uneven_strut_keeps_its_weaker_way_to_bow(steps):
    uneven = {
        "concrete": {"strength": 101.7},
        "section": {"shape": "rectangle", "width": 544, "depth": 352, "cover": 44},
        "ties": TIES,
        "bars": [layer(7, 12, 60, tensile_strength=540), layer(24, 12, 292, tensile_strength=540)],
    }
    fine = strut(uneven, 6000, 300)["peak_load_kN"]
    assert strut(uneven, 6000, steps)["peak_load_kN"] == pytest.approx(fine, rel=0.01)


def test_a_stocky_strut_carries_about_its_squash_load():
    hoops = {"diameter": 12, "spacing": 52, "legs": 21, "cross_legs": 3, "yield_strength": 420}
    pedestal = {
        "concrete": {"strength": 29.6},
        "section": {"shape": "rectangle", "width": 5040, "depth": 3949, "cover": 49},
        "zones": [hoops | {"left": 49, "top": 3458, "width": 4942, "depth": 442}],
        "bars": [layer(22, 50, depth, 420, ductility_class="E") for depth in (74, 3875)],
    }
    squash = analysed(pedestal, member={"kind": "prism", "length": 2500})["peak_load_kN"]
    assert strut(pedestal, 2500)["peak_load_kN"] == pytest.approx(squash, rel=0.03)


def test_a_skew_strut_whose_curve_is_lost_on_the_rise_says_so():
    section = {"width": 317, "depth": 2204, "flange_width": 511, "flange_depth": 383, "cover": 40}
    ell = {
        "concrete": {"grade": "C30/37"},
        "section": {"shape": "l", **section},
        "ties": {"diameter": 8, "spacing": 33, "legs": 4, "cross_legs": 10, "grade": "300E"},
        "bars": [{"count": 15, "diameter": 20, "yield_strength": 690}],
    }
    squash = analysed(ell, member={"kind": "prism", "length": 1200})["peak_load_kN"]
    for steps in (37, 60, 200):
        result = strut(ell, 1200, steps)
        is_whole = result["peak_load_kN"] > 0.85 * squash
        assert is_whole or "peak-not-reached" in result["warning_codes"]


@pytest.mark.parametrize("steps", [60, 200])
@pytest.mark.parametrize("angle", [30, 288])
def test_rounding_is_no_peak_while_bars_in_one_line_resist_nothing(steps, angle):
    tie = {
        "concrete": {"strength": 35},
        "section": {"shape": "rectangle", "width": 300, "depth": 300},
        "bars": [layer(1, 20, 50), layer(1, 20, 250)],
    }
    held = {"angle": angle, "axial_load": -10}
    result = analysed(tie, "published", member=held, analysis={"steps": steps})
    # Bent across its line of bars, it has 304 kN on a lever of some 130 mm.
    assert 35 < result["peak_moment_kNm"] < 60


def test_tension_that_one_side_cannot_carry_is_named():
    uneven = {
        "concrete": {"strength": 50},
        "section": {"shape": "rectangle", "width": 500, "depth": 1200},
        "bars": [layer(3, 25, 65), layer(2, 12, 1135)],
    }
    with pytest.raises(ductilis.ConvergenceError, match="axial_load = -600: the steel on one side"):
        analysed(uneven, member={"angle": 305, "axial_load": -600})


def test_an_uneven_strut_is_no_stronger_for_being_longer():
    uneven = {
        "concrete": {"strength": 60},
        "section": {"shape": "rectangle", "width": 500, "depth": 400, "cover": 30},
        "ties": TIES | {"spacing": 150},
        "bars": [layer(5, 32, 56), layer(2, 12, 350)],
        "member": {"eccentricity": 16},
    }
    loads = [strut(uneven, length)["peak_load_kN"] for length in (1000, 2000, 2500)]
    assert loads == sorted(loads, reverse=True)


def test_a_face_without_bars_bent_skew_has_one_small_strength():
    box = {
        "concrete": {"strength": 17.8},
        "section": {"shape": "box", "width": 1061, "depth": 2508, "wall": 245, "cover": 31},
        "ties": TIES | {"diameter": 6, "spacing": 66},
        "bars": [layer(65, 10, 2466, 690)],
    }
    coarse, fine = (
        analysed(box, "published", member={"angle": 121}, analysis={"steps": steps})
        for steps in (60, 200)
    )
    assert fine["peak_moment_kNm"] == pytest.approx(coarse["peak_moment_kNm"], rel=0.01)


def test_a_first_moment_lost_in_the_sideways_error_is_no_fall():
    hoops = {"diameter": 8, "spacing": 40, "legs": 11.41, "cross_legs": 4, "yield_strength": 300}
    slab = {
        "concrete": {"grade": "C50/60"},
        "section": {"shape": "rectangle", "width": 4941, "depth": 3175, "cover": 44},
        "zones": [
            hoops | {"left": 44, "top": 44, "width": 4853, "depth": 411},
            TIES | {"spacing": 255, "left": 44, "top": 2551, "width": 4853, "depth": 580},
        ],
        "bars": [layer(80, 40, 3111, tensile_strength=800, fracture_strain=0.025)],
        "member": {"kind": "beam", "length": 40_066, "shear_span": 10_016, "angle": 119.34},
        "analysis": {"variant": 2},
    }
    coarse, *finer = (
        analysed(slab, "published", analysis={"steps": steps})["peak_moment_kNm"]
        for steps in (60, 200, 300)
    )
    assert coarse > 1 and finer == pytest.approx([coarse] * 2, rel=0.02)


def test_a_tube_whose_pressure_jumps_is_followed_past_the_jump():
    member = {
        "concrete": {"strength": 87.8, "shrinkage": 0.001},
        "section": {"shape": "rectangle", "width": 814, "depth": 1255},
        "ties": {"callout": "H16@226", "cross_legs": 2, "yield_strength": 420},
        "tube": {"thickness": 35.3, "loaded": "core", "yield_strength": 690, "modulus": 210_000},
        "bars": [
            layer(18, 20, 130.3, 420),
            layer(18, 20, 1124.7, 420, x=[round(130.3 + 26.04 * i, 1) for i in range(18)]),
        ],
        "member": {"kind": "prism", "length": 2069},
    }
    member["section"] |= {"corner_radius": 58, "cover": 69}
    member["ties"] |= {"tensile_strength": 567, "fracture_strain": 0.025}
    usual, fine = (analysed(member, analysis={"steps": steps}) for steps in (60, 200))
    assert usual["peak_load_kN"] == pytest.approx(fine["peak_load_kN"], rel=0.02)


def test_a_thick_wall_yields_at_its_own_strain():
    tube = {
        "concrete": {"strength": 16.6, "shrinkage": 0.0003},
        "section": {"shape": "circle", "diameter": 857},
        "tube": {"thickness": 47.1, "yield_strength": 690},
    }
    usual, fine = (analysed(tube, analysis={"steps": steps}) for steps in (60, 400))
    assert usual["yield_rotation_rad"] == pytest.approx(fine["yield_rotation_rad"], rel=0.03)


def test_rounding_at_a_minute_curvature_does_not_end_a_strut():
    tube = {
        "concrete": {"strength": 19.9},
        "section": {"shape": "rectangle", "width": 211, "depth": 229, "cover": 26},
        "tube": {"thickness": 1.7, "yield_strength": 690},
        "bars": [layer(3, 16, 193.3, 690)],
        "analysis": {"method": "plane-sections"},
    }
    usual, fine = (strut(tube, 932, steps)["peak_load_kN"] for steps in (60, 800))
    assert fine == pytest.approx(usual, rel=0.01)


def frp_bars(count, depth=None):
    keys = {"material": "frp", "modulus": 50_000, "tensile_strength": 900}
    return {"count": count, "diameter": 32} | keys | ({"depth": depth} if depth else {})


def test_a_strut_whose_curve_is_lost_in_its_own_plane_says_so():
    pier = {
        "concrete": {"strength": 27.5, "modulus": 28_247},
        "section": {"shape": "ellipse", "width": 1322, "depth": 1835, "cover": 68},
        "ties": {"diameter": 16, "spacing": 90, "form": "hoop", "yield_strength": 500},
        "bars": [frp_bars(6, 100), frp_bars(6, 1735)],
    }
    squash = analysed(pier, member={"kind": "prism", "length": 3000})["peak_load_kN"]
    result = strut(pier, 5905)
    assert result["peak_load_kN"] > 0.95 * squash or "peak-not-reached" in result["warning_codes"]


def test_a_prism_is_loaded_until_its_frp_bars_crush():
    stub = {
        "concrete": {"strength": 30, "curve": [[0, 0], [0.002, 30], [0.02, 30]]},
        "section": {"shape": "circle", "diameter": 400, "cover": 30},
        "bars": [frp_bars(8)],
        "member": {"kind": "prism"},
    }
    result = analysed(stub, analysis={"bars_displace_concrete": False})
    crushing = 0.35 * 900
    assert result["strain_at_peak_load"] == pytest.approx(crushing / 50_000)
    load = math.pi / 4 * (30 * 400**2 + 8 * crushing * 32**2)
    assert result["peak_load_kN"] == pytest.approx(load / 1e3, rel=1e-3)
    notes = " ".join(result["result_notes"])
    assert "FRP bars crushed" in notes and "stay straight" not in notes


def core_loaded(section, thickness, steel, concrete, shrinkage=0.0):
    return {
        "concrete": {"strength": concrete, "shrinkage": shrinkage},
        "section": section,
        "tube": {"thickness": thickness, "yield_strength": steel, "loaded": "core"},
    }


@pytest.mark.parametrize("shrinkage", [0.0, 0.0002, 0.0004])
@pytest.mark.parametrize(("steel", "concrete", "length"), [(690, 60, 9000), (355, 80, 10_500)])
def test_a_closing_gap_lifts_no_strut_above_eulers_load(steel, concrete, length, shrinkage):
    square = {"shape": "rectangle", "width": 300, "depth": 300}
    stiffness = (200_000 * (300**4 - 270**4) + 4700 * concrete**0.5 * 270**4) / 12
    load = strut(core_loaded(square, 15, steel, concrete, shrinkage), length)["peak_load_kN"]
    assert 1e3 * load < 0.9 * math.pi**2 * stiffness / length**2


def test_a_stub_that_only_just_survives_a_dip_says_so():
    stub = core_loaded({"shape": "circle", "diameter": 500}, 25, 355, 100)
    for steps in (20, 60, 300):
        result = analysed(stub, member={"kind": "prism", "length": 2000}, analysis={"steps": steps})
        assert (result["ultimate_strain"] > 0.02) == ("near-fall" in result["warning_codes"])


def test_few_steps_reach_a_jump_in_the_rise_of_a_tube():
    member = core_loaded({"shape": "circle", "diameter": 200, "cover": 42}, 17, 690, 25, 0.0006)
    member["bars"] = [layer(8, 12)]
    few, usual = (analysed(member, analysis={"steps": steps}) for steps in (20, 60))
    assert few["peak_moment_kNm"] == pytest.approx(usual["peak_moment_kNm"], rel=0.05)


@pytest.mark.parametrize(("shrinkage", "leaps"), [(0.0, False), (0.0004, True)])
def test_a_strut_that_its_tube_catches_as_it_buckles_says_so(shrinkage, leaps):
    square = {"shape": "rectangle", "width": 400, "depth": 400}
    result = strut(core_loaded(square, 20, 355, 30, shrinkage), 12_000)
    assert ("load-leaps" in result["warning_codes"]) == leaps
