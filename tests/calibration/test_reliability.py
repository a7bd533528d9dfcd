"""Fractiles and partial factors, against EN 1990's tables and exact lognormal results."""

import math

import pytest
from samples import case
from scipy import stats

from ductilis import InputError, analyse, calibrate, jit
from ductilis.calibration.reliability import Resistance, reliability_of
from ductilis.calibration.study import GivenError, Reliability
from ductilis.codes.en_1990 import fractile_factor
from ductilis.members.model_error import model_error
from ductilis.schema.parse import parse_member

TUBE = {
    "concrete": {"strength": 40},
    "section": {"shape": "circle", "diameter": 200},
    "tube": {"thickness": 4, "yield_strength": 350, "tensile_strength": 350},
    "member": {"kind": "prism"},
}
SCATTER = {"concrete.strength": {"cov": 0.15}, "tube.yield_strength": {"cov": 0.08, "bias": 1.1}}


def product(data):
    """A resistance whose distribution is known exactly."""
    parse_member(data)
    return {"peak_load_kN": data["concrete"]["strength"] * data["tube"]["tensile_strength"]}


def statistics(member=TUBE, **settings):
    settings = {"columns": "peak_load_kN", "scatter": SCATTER, "samples": 200} | settings
    values, warnings = reliability_of(
        Reliability(**settings), parse_member(member), product(member), product
    )
    return {key.split(".")[1]: value for key, value in values.items()}, warnings


@pytest.mark.parametrize(("tests", "printed"), [(3, 3.37), (5, 2.33), (10, 1.92), (30, 1.73)])
def test_k_n_is_that_of_table_d1_for_unknown_scatter(tests, printed):
    assert fractile_factor(1.645, tests) == pytest.approx(printed, abs=0.011)


@pytest.mark.parametrize(("tests", "printed"), [(10, 4.51), (20, 3.64), (30, 3.44)])
def test_k_dn_is_within_three_per_cent_of_table_d2(tests, printed):
    assert fractile_factor(3.04, tests) == pytest.approx(printed, rel=0.03)


def test_a_product_of_lognormals_gets_its_exact_fractiles():
    found, warnings = statistics(samples=2000, model_error={"mean": 0.9, "cov": 0.1})
    variance = sum(math.log1p(cov**2) for cov in (0.15, 0.08, 0.1))
    mean = 0.9 * 40 * 1.1 * 350
    exact = stats.lognorm(math.sqrt(variance), scale=mean * math.exp(-variance / 2))
    low, design = exact.ppf([0.05, stats.norm.cdf(-0.8 * 3.8)])
    assert not warnings
    assert found == pytest.approx(
        {
            "mean": mean,
            "cov": exact.std() / mean,
            "fractile": low,
            "characteristic": low,
            "design": design,
            "gamma_m": low / design,
            "gamma_nominal": 40 * 350 / design,
        },
        rel=0.015,
    )


def test_few_tests_lower_the_design_value():
    few, many = (Resistance(1, 0.1, GivenError(cov=0.1, tests=n)).value(3.04) for n in (8, 800))
    assert few < many < Resistance(1, 0.1, GivenError(cov=0.1)).value(3.04)


def test_the_measured_model_error_is_the_default():
    found, _ = statistics(scatter={})
    measured = model_error(parse_member(TUBE), "peak_load_kN", None)
    assert found["mean"] == pytest.approx(14_000 * measured.mean)
    assert found["cov"] == pytest.approx(measured.tail_cov)
    assert found["fractile"] == pytest.approx(14_000 * measured.fractile, rel=0.03)


def test_characteristic_strengths_scatter_about_their_means_and_are_the_nominal_ones():
    member = TUBE | {"analysis": {"strengths": "characteristic"}}
    found, _ = statistics(member, scatter={}, model_error={"cov": 0})
    assert found["design"] == pytest.approx(48 * 385)
    assert found["gamma_nominal"] == pytest.approx(40 * 350 / (48 * 385))


def test_the_seed_alone_decides_the_samples():
    assert statistics(seed=1) == statistics(seed=1) != statistics(seed=2)


def test_a_few_impossible_samples_draw_a_warning_and_many_an_error():
    _, (warning,) = statistics(scatter={"tube.thickness": {"sd": 1.6}})
    assert "of 200 samples" in warning
    with pytest.raises(Exception, match="too many to leave out"):
        statistics(scatter={"tube.thickness": {"sd": 4}})


@jit.interpreted()
def test_a_study_scatters_about_the_analysis_of_each_row():
    base = TUBE | {"tube": {"thickness": 4, "yield_strength": 350}}
    settings = {"columns": "peak_load_kN", "samples": 20, "model_error": {"cov": 0}}
    study = {"base": base, "vary": {"tube.thickness": [4]}, "reliability": settings}
    row = calibrate(study, jobs=1).iloc[0]
    assert row["peak_load_kN.mean"] == pytest.approx(analyse(base)["peak_load_kN"], rel=0.02)
    assert 0.03 < row["peak_load_kN.cov"] < 0.15


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"columns": "gamma"}, "no test measures 'gamma'"),
        ({"scatter": {"tube.thicknes": {"cov": 0.1}}}, "did you mean"),
        ({"scatter": {"tube.thickness": {}}}, "give cov or sd"),
        ({"samples": 5}, "samples = 5"),
    ],
)
def test_faulty_settings_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        calibrate({"base": TUBE, "reliability": {"columns": "peak_load_kN", **settings}})


def test_a_prestressed_member_keeps_its_tendons_in_every_sample():
    settings = {"columns": "peak_moment_kNm", "samples": 20, "model_error": {"cov": 0}}
    row = calibrate({"base": case("prestressed"), "reliability": settings}, jobs=1).iloc[0]
    assert row["peak_moment_kNm.mean"] == pytest.approx(row["peak_moment_kNm"], rel=0.01)
    assert any("concrete's scatter is left out" in warning for warning in row["warnings"])
