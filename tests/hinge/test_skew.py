"""Bending in any direction, and struts with two eccentricities."""

import math

import numpy as np
import pytest
from matplotlib.path import Path
from samples import BEAM, COLUMN, HINGES, METHODS, PIER, analysed, case, changed, layer
from scipy.optimize import fsolve

CANTILEVER = {"kind": "cantilever", "length": 2400, "loading": "cyclic"}
KEYS = ("peak_moment_kNm", "yield_rotation_rad", "ultimate_rotation_rad", "hinge_length_mm")
OF_A_CANTILEVER = (*KEYS, "yield_drift", "ultimate_drift", "shear_capacity_kN")
WALL = {
    "concrete": {"strength": 40},
    "section": {"shape": "rectangle", "width": 250, "depth": 3000},
    "bars": [layer(2, 20, depth, x=[50, 200]) for depth in range(60, 3000, 360)],
}


def numbers(member, keys=KEYS, method=None, **held):
    result = analysed(member, method, member=held)
    return {key: result[key] for key in keys}


@pytest.mark.parametrize(
    ("name", "angle", "right"),
    [
        ("biaxial", 0, 849.2),
        ("biaxial", 30, 656.7),
        ("biaxial", 60, 561.7),
        ("biaxial", 90, 556.1),
        ("ell", 0, 510.9),
        ("ell", 90, 510.9),
        ("ell", 180, 460.5),
    ],
)
def test_the_moments_of_another_program(name, angle, right):
    result = analysed(case(name), member={"angle": angle})
    assert result["peak_moment_kNm"] == pytest.approx(right, rel=0.01)


@pytest.mark.parametrize("seed", range(6))
def test_a_seeded_polygon_agrees_with_fibres_in_any_direction(seed):
    random = np.random.default_rng(seed)
    turns = math.tau * (np.arange(8) + random.uniform(0, 0.6, 8)) / 8
    ring = random.uniform(330, 550, (8, 1)) * np.c_[np.cos(turns), np.sin(turns)]
    bars, ring = 0.6 * ring - ring.min(0), ring - ring.min(0)
    angle, load = random.uniform(0, 360), 600.0 * seed
    member = case("ell") | {
        "section": {"shape": "polygon", "points": ring.tolist()},
        "bars": [layer(1, 25, y, x=[x], tensile_strength=500) for x, y in bars.tolist()],
    }
    result = analysed(member, member={"angle": angle, "axial_load": load})

    steps = (np.arange(250) + 0.5) / 250
    cells = np.dstack(np.meshgrid(*np.outer(ring.max(0), steps))).reshape(-1, 2)
    cells, area = cells[Path(ring).contains_points(cells)], ring.max(0).prod() / 250**2
    sine, cosine = math.sin(math.radians(angle)), math.cos(math.radians(angle))
    axes = np.array([[sine, cosine], [-cosine, sine]])  # columns: with the moment, and across it
    cells, bars = ((points - cells.mean(0)) @ axes for points in (cells, bars))
    law = np.transpose(member["concrete"]["curve"])

    def forces(plane, curvature):
        strain, slopes = plane[0] / 1e3, [curvature, plane[1] / 1e6]
        concrete = area * np.interp(strain + cells @ slopes, *law)
        steel = math.pi * 25**2 / 4 * np.clip(2e5 * (strain + bars @ slopes), -500, 500)
        moment, sideways = (concrete @ cells + steel @ bars) / 1e6
        return (concrete.sum() + steel.sum()) / 1e3 - load, sideways, moment

    curve, plane = result.curve, np.zeros(2)
    for i in np.linspace(5, len(curve["moment_kNm"]) - 1, 6).astype(int):
        curvature = curve["curvature_per_mm"][i]
        plane = fsolve(lambda trial, k: forces(trial, k)[:2], plane, (curvature,), epsfcn=1e-8)
        right = forces(plane, curvature)[2]
        assert curve["moment_kNm"][i] == pytest.approx(right, abs=0.005 * result["peak_moment_kNm"])


def test_a_circle_gives_one_answer_all_round():
    first = numbers(PIER, OF_A_CANTILEVER, **CANTILEVER)
    for angle in (17, 90, 200, -45):
        assert numbers(PIER, OF_A_CANTILEVER, **CANTILEVER, angle=angle) == pytest.approx(first)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("angles", [(0, 90, 180, 270), (30, 60, 120, -30)])
def test_a_square_column_is_alike_on_each_side(method, angles):
    first, *rest = (numbers(COLUMN, OF_A_CANTILEVER, method, **CANTILEVER, angle=a) for a in angles)
    for other in rest:
        assert other == pytest.approx(first, rel=0.005)


@pytest.mark.parametrize("name", ["beam", "column", "box tube", "wrapped"])
@pytest.mark.parametrize("angle", [0, 20, 44.75, 89.5])
def test_half_a_degree_changes_little(name, angle):
    one, other = (
        numbers(HINGES[name], OF_A_CANTILEVER, **CANTILEVER, angle=a) for a in (angle, angle + 0.5)
    )
    assert other == pytest.approx(one, rel=0.06)


@pytest.mark.parametrize(
    "bars",
    [
        [layer(2, 10, 53), layer(2, 25, 442)],
        [layer(2, 16, depth, tensile_strength=525, fracture_strain=0.025) for depth in (53, 447)],
    ],
    ids=["thin and thick", "cold-worked"],
)
def test_bars_break_at_their_own_strain_under_a_skew_axis_too(bars):
    beam = changed(BEAM, bars=bars, member={"kind": "beam", "length": 3000, "check_shear": False})
    level, skew = (analysed(beam, member={"angle": angle}) for angle in (0, 0.001))
    assert "broke" in level["limit"]
    assert skew["ultimate_rotation_rad"] == pytest.approx(level["ultimate_rotation_rad"], rel=0.01)


def test_holding_an_ell_keeps_its_axis_level_and_strengthens_it():
    free, held = (analysed(case("ell"), member={"held_against_turning": h}) for h in (False, True))
    assert free["neutral_axis_turn_deg"] > 10 and "ductility-untested" in free["warning_codes"]
    assert "neutral_axis_turn_deg" not in held
    assert held["peak_moment_kNm"] > free["peak_moment_kNm"]


def strut(member, length, **held):
    held |= {"kind": "strut", "length": length, "axial_load": 0}
    return analysed(member, member=held)["peak_load_kN"]


def test_a_square_strut_is_alike_both_ways_and_weaker_off_both_axes():
    upright = strut(COLUMN, 5000, eccentricity=80)
    assert strut(COLUMN, 5000, side_eccentricity=-80) == pytest.approx(upright, rel=0.03)
    assert strut(COLUMN, 5000, eccentricity=80, side_eccentricity=80) < 0.9 * upright


@pytest.mark.parametrize("length", [6000, 15_000, 30_000])
def test_a_slender_wall_does_not_step_past_its_sideways_buckling(length):
    nearly = strut(WALL, length, side_eccentricity=0.01)
    assert nearly == pytest.approx(strut(WALL, length), rel=0.03)


@pytest.mark.parametrize(
    ("kind", "key"),
    [
        ("prism", "angle"),
        ("strut", "angle"),
        ("prism", "held_against_turning"),
        ("hinge", "side_eccentricity"),
        ("cantilever", "side_eccentricity"),
    ],
)
def test_a_key_that_the_kind_does_not_use_is_warned_of(kind, key):
    value = True if key.startswith("held") else 30
    result = analysed(COLUMN, member={"kind": kind, "length": 1600, key: value})
    assert any(f"member.{key} is ignored" in warning for warning in result["warnings"])


@pytest.mark.parametrize("eccentricity", [30, 150, 400])
def test_a_deep_strut_bends_and_buckles_sideways_at_once(eccentricity):
    blade = {
        "concrete": {"strength": 40},
        "section": {"shape": "rectangle", "width": 300, "depth": 900},
        "bars": [layer(2, 25, depth, x=[55, 245]) for depth in (55, 845)],
    }
    strut = {"kind": "strut", "length": 9000, "eccentricity": eccentricity}
    free, nudged, held = (
        analysed(blade, member=strut | more)["peak_load_kN"]
        for more in ({}, {"side_eccentricity": 0.01}, {"held_against_turning": True})
    )
    assert free == pytest.approx(nudged, rel=2e-3) and free < 0.99 * held


@pytest.mark.parametrize(("width", "depth"), [(250, 4000), (200, 6000)])
@pytest.mark.parametrize(("angle", "load"), [(40, 0), (45, 10), (51, 0), (60, 0), (60, -20)])
def test_a_long_wall_with_little_load_has_its_strength_across_its_thickness(
    width, depth, angle, load
):
    wall = {
        "concrete": {"strength": 40},
        "section": {"shape": "rectangle", "width": width, "depth": depth, "cover": 30},
        "bars": [{"count": 40, "diameter": 16, "yield_strength": 500}],
    }
    skew, across = (
        analysed(wall, member={"angle": a, "axial_load": load})["peak_moment_kNm"]
        for a in (angle, 90)
    )
    # The part of the moment that acts along the wall uses next to none of its strength that way.
    assert skew * math.sin(math.radians(angle)) == pytest.approx(across, rel=0.04)


@pytest.mark.parametrize("angle", [0, 20, 30, 45, 180])
@pytest.mark.parametrize("load", [3200, 3300, 3400])
@pytest.mark.parametrize("top_bars", [16, 20, 25])
def test_an_unstable_cantilever_is_called_so_whatever_its_first_moment(angle, load, top_bars):
    # Its Euler load is under 2,600 kN, even uncracked and with a modulus of 40 GPa.
    column = {
        "concrete": {"strength": 40},
        "section": {"shape": "rectangle", "width": 400, "depth": 400},
        "bars": [layer(3, top_bars, 50), layer(3, 20, 350)],
    }
    held = {"kind": "cantilever", "length": 10_000, "axial_load": load, "angle": angle}
    result = analysed(column, member=held)
    assert "unstable" in result["warning_codes"]
    assert result["peak_shear_kN"] == result["stability_drift"] == 0
