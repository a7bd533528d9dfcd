"""Code rules and redistribution, against calculations by hand."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import ductilis
from ductilis.closed_forms.redistribution import demanded_rotation
from ductilis.io.members import read_document
from ductilis.notes import Notes
from ductilis.schema.dotted import with_value
from ductilis.schema.parse import parse_member
from ductilis.sizing.code_redistribution import code_redistribution
from ductilis.sizing.detailing import detailing
from ductilis.sizing.redistribution import middle_of_peak, permissible_redistribution, rotation_for

EXAMPLES = Path(__file__).parents[2] / "examples" / "design"
BEAM, COLUMN, WRAP, TUBE = (
    read_document(EXAMPLES / f"{name}.toml") for name in ("beam", "column", "wrap", "tube")
)
LEG = math.pi * 12**2 / 4


def required(data, code, size):
    (check,) = (check for check in detailing(parse_member(data)) if check.name.endswith(code))
    (rule,) = (rule for rule in check.rules if rule.size.value.startswith(size))
    return rule.required


def test_spacing_of_a_beams_hoops():
    depth = 600 - (4 * 56 + 2 * 120) / 6
    found = [required(BEAM, code, "tie spacing") for code in ("19", "frame", "DCM", "DCH")]
    assert found == approx([depth / 2, 5 * 20, 600 / 4, 6 * 20])


def test_aci_confinement_of_a_rectangular_column():
    light = 0.3 * (500**2 / 430**2 - 1) * 40 / 500
    assert required(COLUMN, "frame", "spacing to confine") == approx(4 * LEG / (430 * light))
    loaded = with_value(COLUMN, "member.axial_load", 5000)
    heavy = 0.2 * 1.0 * 12 / 10 * 5000e3 / (500 * 430**2)
    assert required(loaded, "frame", "spacing to confine") == approx(4 * LEG / (430 * heavy))
    assert required(loaded, "frame", "gap between held bars") == 200


def test_aci_confinement_of_a_round_column():
    ratio = 4 * (math.pi * 9) * 544 / 550**2
    assert required(WRAP, "frame", "spacing to confine") == approx(ratio / (0.12 * 30 / 300))


@pytest.mark.parametrize(("code", "ductility"), [("DCM", 6.8), ("DCH", 10.7)])
def test_eurocode_spacing_just_satisfies_equation_5_15(code, ductility):
    spacing, core = required(COLUMN, code, "spacing to confine"), 418
    hoops = 8 * LEG * core / (core**2 * spacing) * (500 / 1.15) / (40 / 1.5)
    effect = (1 - (10 * 127**2 + 2 * 126**2) / (6 * core**2)) * (1 - spacing / (2 * core)) ** 2
    load = 2500e3 / (500**2 * 40 / 1.5)
    assert effect * hoops == approx(30 * ductility * load * 0.0025 / 1.15 * 500 / core - 0.035)


@pytest.mark.parametrize(("form", "power"), [("hoop", 2), ("spiral", 1)])
def test_eurocode_spacing_of_round_ties(form, power):
    spacing = required(with_value(WRAP, "ties.form", form), "DCM", "spacing to confine")
    hoops = 4 * math.pi * 9 / (544 * spacing) * (300 / 1.15) / 20
    load = 1700e3 / (math.pi * 300**2 * 20)
    needed = 30 * 6.8 * load * 0.0016 / 1.15 * 600 / 544 - 0.035
    assert min(hoops * (1 - spacing / 1088) ** power / needed, hoops / 0.08) == approx(1)


def test_walls_of_a_round_tube():
    assert required(TUBE, "318-14", "wall thickness") == approx(406.4 * (355 / 1.6e6) ** 0.5)
    assert required(TUBE, "DCH", "wall thickness") == approx(406.4 / (80 * 235 / 355))


def test_code_redistribution_of_a_singly_reinforced_beam():
    bars = [{"count": 3, "diameter": 20, "depth": 550, "yield_strength": 500}]
    member = {"concrete": {"strength": 28}, "section": BEAM["section"], "bars": bars * 2}
    force = 6 * math.pi * 100 * 500
    strain = 0.003 * (550 / (force / (0.85 * 28 * 0.85 * 300)) - 1)
    ratio = force / 1.15 / (28 / 1.5 * 0.8 * 300 * 550)
    found = code_redistribution(parse_member(member), Notes())
    assert found == approx((10 * strain, 1 - 0.44 - 1.25 * ratio, ratio))
    light = code_redistribution(parse_member(member | {"bars": [bars[0] | {"count": 2}]}), Notes())
    assert light[:2] == (0.2, 0.3)
    assert code_redistribution(parse_member(TUBE), Notes()) == (None, None, None)


@pytest.mark.parametrize(("held", "divisor"), [(1, 12), (0, 8)])
def test_demanded_rotation_is_the_slope_of_the_spans_deflected_shape(held, divisor):
    span, stiffness, moment, share = 8000, 9e13, 4e8, 0.25
    load = divisor * moment / (1 - share) / span**2
    x = np.linspace(0, span, 4001)
    curvature = (load * x * (span - x) / 2 - moment * (1 - (1 - held) * x / span)) / stiffness
    slope = np.append(0, np.cumsum(curvature[1:] + curvature[:-1])) * x[1] / 2
    mean_slope = (slope[1:] + slope[:-1]).mean() / 2  # the ends stay level
    assert demanded_rotation(share, moment / stiffness, span, held) == approx(mean_slope, rel=1e-5)


def test_a_design_for_redistribution_has_the_rotation_that_it_demands():
    beam = with_value(BEAM, "member.check_shear", False)
    close = ductilis.analyse(with_value(beam, "ties.spacing", 72))
    share = permissible_redistribution(close._outcome, 7500, past_peak=True)
    asked = {"targets": {"redistribution": share}, "span": "7.5 m", "basis": "mean"}
    design = ductilis.design(beam, vary="ties.spacing", past_peak=True, **asked)
    demanded = design.to_dict()["redistribution"]["plastic_rotation_demanded_rad"]
    assert design.result["plastic_rotation_rad"] >= demanded > 0
    less = ductilis.analyse(with_value(beam, "ties.spacing", design.sizes["ties.spacing"] + 5))
    assert less["plastic_rotation_rad"] < rotation_for(less, 7500, share)
    assert any("ACI 318-19, 6.6.5 allows" in warning for warning in design.warnings)


def test_redistribution_stops_at_the_peak_unless_told_otherwise():
    asked = {"targets": {"redistribution": 0.01}, "span": 7500, "basis": "mean"}
    beam = with_value(BEAM, "member.check_shear", False)
    design = ductilis.design(beam, vary={"ties.spacing": [100]}, **asked)
    result, share = design.result, design.to_dict()["targets"][0]["capacity"]
    peak = middle_of_peak(result.curve["rotation_rad"], result.curve["moment_kNm"])
    to_peak = peak - result["yield_rotation_rad"]
    assert rotation_for(result, 7500, share) == approx(to_peak)
    assert to_peak < result["plastic_rotation_rad"]
    assert any("--past-peak" in note for note in design.result_notes)
    sheared = result._outcome._replace(values=dict(result) | {"failure_mode": "flexure-shear"})
    assert permissible_redistribution(sheared, 7500, past_peak=True) == share


@pytest.mark.parametrize(
    ("moments", "middle"),
    [
        ([0, 50, 100, 50, 0], 2.0),
        ([0, 100, 100, 100, 0], 2.0),
        ([0, 85, 90, 95, 100], 3.9),  # 99 is first reached at 3.8, and held to the end
        ([0, 100, 90, 97.9, 0], (0.99 + 1.1) / 2),  # a hump below the top counts for nothing
        ([0, 97.9, 90, 100, 0], (2.9 + 3.01) / 2),
        ([0, 100, 90, 99, 0], (0.99 + (1.05 + 3 + 0.5 / 99) / 2) / 2),  # and within it, in part
    ],
)
def test_the_middle_of_a_peak(moments, middle):
    assert middle_of_peak(np.arange(5.0), np.array(moments, dtype=float)) == approx(middle)


def test_redistribution_does_not_leap_where_a_second_peak_overtakes_the_first():
    beam = with_value(BEAM, "ties.legs", 3)
    results = [ductilis.analyse(with_value(beam, "ties.spacing", s)) for s in range(54, 68)]
    peaks = np.array([result["peak_rotation_rad"] for result in results])
    assert (peaks[:-1] / peaks[1:]).max() > 3
    shares = np.array([permissible_redistribution(result._outcome, 7500) for result in results])
    assert (np.diff(shares) < 0).all() and np.diff(shares).min() > -0.02


def test_the_slip_of_a_failed_web_is_no_rotation():
    way = ductilis.analyse(with_value(BEAM, "ties.spacing", 220))._outcome
    intact = way.curve["rotation_rad"][way.envelope.failure.slip == 0].max()
    assert intact < way.values["ultimate_rotation_rad"]
    crushed = way._replace(values=way.values | {"failure_mode": "flexure"})
    share = permissible_redistribution(crushed, 7500, past_peak=True)
    assert rotation_for(way.values, 7500, share) == approx(
        intact - way.values["yield_rotation_rad"]
    )


@pytest.mark.parametrize("concrete", [{"strength": 80}, {"grade": "C70/85"}])
def test_a_design_warns_where_a_nudge_takes_its_capacity_away(concrete):
    beam = BEAM | {"concrete": concrete}
    widest = next(
        spacing
        for spacing in range(200, 100, -1)
        if ductilis.analyse(with_value(beam, "ties.spacing", spacing))["failure_mode"] == "flexure"
    )
    asked = {"targets": {"redistribution": 0.15}, "span": 7500, "past_peak": True}
    edge, safe = (
        ductilis.design(beam, vary={"ties.spacing": [spacing]}, **asked)
        for spacing in (widest, widest - 20)
    )
    assert edge.reached and "knife-edge" in edge.to_dict()["warning_codes"]
    assert any("concrete.strength 2% less" in warning for warning in edge.warnings)
    assert safe.reached and "knife-edge" not in safe.to_dict()["warning_codes"]


def test_a_study_warns_of_twin_peaks():
    study = {"base": with_value(BEAM, "ties.legs", 3), "include": ["rotation"]}
    table = ductilis.calibrate(study | {"vary": {"ties.spacing": [40, 59, 100]}})
    assert ["twin-peaks" in codes for codes in table["warning_codes"]] == [False, True, False]


def test_a_warning_names_its_target_in_words():
    design = ductilis.design(BEAM, targets={"plastic_rotation_rad": 0.001}, vary="ties.spacing")
    assert any("no tests cover the plastic rotation of" in text for text in design.warnings)
