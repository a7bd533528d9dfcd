import json
import math
import subprocess
import sys
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from samples import COLUMN as SQUARE
from samples import TIES, analysed, layer
from typer.testing import CliRunner

import ductilis
from ductilis.cli.main import app
from ductilis.members.model_error import model_error, own_error
from ductilis.members.tested_classes import KEYS
from ductilis.schema.parse import parse_member
from ductilis.scoring import worked_examples
from ductilis.scoring.code_formulas import code_predictions
from ductilis.scoring.ratios import with_lower_bounds

EXAMPLES = Path(__file__).parents[2] / "examples"
CYLINDER = {
    "concrete": {"strength": 30},
    "section": {"shape": "circle", "diameter": 150},
    "wrap": {"thickness": 0.5, "modulus": 100_000, "rupture_strain": 0.01},
    "member": {"kind": "prism", "length": 300},
}
TUBE = {
    "concrete": {"strength": 40},
    "section": {"shape": "circle", "diameter": 300},
    "tube": {"thickness": 8, "yield_strength": 355},
    "member": {"kind": "prism", "length": 1200},
}
COLUMN = ductilis.load_member(EXAMPLES / "column.toml").to_dict()
OLD_COLUMN = {
    "concrete": {"strength": 21},
    "section": {"shape": "rectangle", "width": 457, "depth": 457, "cover": 40},
    "bars": [{"count": 8, "diameter": 28.7, "yield_strength": 434}],
    "ties": {"diameter": 9.5, "spacing": 305, "yield_strength": 476},
    "member": {"kind": "cantilever", "length": 1473, "axial_load": 1000, "loading": "cyclic"},
}


def cylinders(*ratios, **measured):
    strain = ductilis.analyse(CYLINDER)["ultimate_strain"]
    return [
        CYLINDER
        | {
            "name": f"Lab {i % 2}, {ratio}",
            "measured": {"ultimate_strain": ratio * strain, **measured},
        }
        for i, ratio in enumerate(ratios)
    ]


def test_the_worked_examples_pass_and_show_the_erratum():
    found = ductilis.verify()
    assert found["passed"]
    stress = next(c for c in found["examples"] if c["quantity"] == "Q stress [MPa]")
    assert (stress["printed"], stress["expected"], stress["note"]) == (61.5, 67.0, "erratum")


def test_a_worked_example_out_of_tolerance_fails_the_command(monkeypatch):
    monkeypatch.setitem(worked_examples.G2L1, "concrete", {"strength": 25.4})
    outcome = CliRunner().invoke(app, ["verify"])
    assert outcome.exit_code == 1
    assert "FAILED" in outcome.stdout


def test_statistics_overall_and_by_series():
    strain = ductilis.verify(cylinders(0.5, 1.0, 1.5), compare=False)["quantities"][
        "ultimate_strain"
    ]
    assert (strain["count"], strain["mean"], strain["cov"]) == pytest.approx((3, 1.0, 0.5))
    assert {name: each["count"] for name, each in strain["series"].items()} == {
        "Lab 0": 2,
        "Lab 1": 1,
    }
    assert [pair["ratio"] for pair in strain["worst"]] == pytest.approx([0.5, 1.5, 1.0])


def test_the_series_key_comes_before_the_name():
    found = ductilis.verify(cylinders(1.0)[0] | {"series": "Ours"}, compare=False)
    assert list(found["quantities"]["ultimate_strain"]["series"]) == ["Ours"]


def test_a_test_that_stopped_early_is_no_value():
    tests = cylinders(0.9, 1.1) + cylinders(0.1, 2.0, ultimate_is_lower_bound=True)
    strain = ductilis.verify(tests, compare=False)["quantities"]["ultimate_strain"]
    assert (strain["count"], strain["mean"]) == pytest.approx((2, 1.0))
    assert (strain["lower_bounds"], strain["lower_bounds_above_prediction"]) == (2, 1)
    assert [pair["ratio"] for pair in strain["worst"]] == pytest.approx([2.0, 0.9, 1.1])


def test_lower_bounds_recover_the_distribution_that_was_cut():
    ratios = np.exp(np.random.default_rng(0).normal(0, 0.4, 3000))
    found = with_lower_bounds(ratios[ratios < 1.2].tolist(), [1.2] * int((ratios >= 1.2).sum()))
    assert found["mean"] == pytest.approx(ratios.mean(), rel=0.02)
    assert found["fractile"] == pytest.approx(np.quantile(ratios, 0.05), rel=0.03)


def test_a_shear_failure_bounds_only_an_unchecked_moment_and_counts_as_a_mode():
    sheared = COLUMN | {"measured": {"peak_moment": 100, "failure_mode": "shear"}}
    unchecked = sheared | {"member": COLUMN["member"] | {"check_shear": False}}
    assert ductilis.verify(unchecked)["quantities"]["peak_moment"]["lower_bounds"] == 1
    found = ductilis.verify(sheared)
    assert found["quantities"]["peak_moment"]["count"] == 1
    assert (
        found["failure_modes"]["observed"]["shear"][ductilis.analyse(COLUMN)["failure_mode"]] == 1
    )


def test_other_methods_and_formulas_stand_beside():
    found = ductilis.verify(CYLINDER | {"measured": {"peak_stress": 52.0}})
    others = found["quantities"]["peak_stress"]["others"]
    assert set(others) == {"published", "plane-sections", "Lam-Teng"}
    assert others["Lam-Teng"]["mean"] == pytest.approx(1)  # 30 + 3.3 x 6.667 MPa


def test_a_bad_row_is_reported_and_the_others_run():
    found = ductilis.verify(
        [{"concrete": {"strength": -1}}, CYLINDER, *cylinders(1.0)], compare=False
    )
    assert (found["passed"], found["count"]) == (False, 1)
    assert found["errors"][0]["where"] == "member 1"
    assert found["skipped"] == ["member 2: nothing is given under [measured]"]


@pytest.mark.parametrize("tests", [[], CYLINDER, CYLINDER | {"measured": {"yield_drift": 0.01}}])
def test_nothing_to_compare_is_refused(tests):
    with pytest.raises(ductilis.InputError, match="nothing to compare"):
        ductilis.verify(tests)


def test_a_data_frame_is_a_table_of_tests():
    frame = pd.read_csv(EXAMPLES / "chen-2015-tubes.csv").head(2)
    assert ductilis.verify(frame, compare=False)["quantities"]["peak_load"]["count"] == 2


@pytest.mark.slow
def test_the_command_writes_json_a_table_and_a_plot(tmp_path):
    tests = tmp_path / "tests.jsonl"
    tests.write_text("\n".join(map(json.dumps, cylinders(0.8, 1.2))) + "\n{broken\n")
    command = [sys.executable, "-c", "from ductilis.cli.main import main; main()", "verify", tests]
    command += ["--json", "-o", tmp_path / "out.csv", "--plot", tmp_path / "out.png"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1
    assert json.loads(done.stdout)["count"] == 2
    assert pd.read_csv(tmp_path / "out.csv")["ratio"].tolist() == pytest.approx(
        [0.8, 1.2], rel=1e-4
    )
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_the_codes_for_a_filled_stub_match_a_separate_calculation():
    assert code_predictions(parse_member(TUBE))["AISC 360"]["peak_load"] == pytest.approx(
        4946, abs=1
    )
    european = TUBE | {"tube": TUBE["tube"] | {"modulus": 210_000}}  # there with E_cm of 35.2 GPa
    load = code_predictions(parse_member(european))["EN 1994"]["peak_load"]
    assert load == pytest.approx(5995, rel=0.002)


def test_the_plastic_moment_of_a_square_tube():
    square = {"section": {"shape": "rectangle", "width": 200, "depth": 200}, "member": {}}
    core = 2 * 8 * 355 * 184 / (184 * 40 + 4 * 8 * 355)  # its compressed depth
    flanges, webs = 200 * 8 * 355 * 192, 8 * 355 * (core**2 + (184 - core) ** 2)
    moment = code_predictions(parse_member(TUBE | square))["EN 1994"]["peak_moment"]
    assert 1e6 * moment == pytest.approx(flanges + webs + 184 * 40 * core**2 / 2)


def test_the_aci_block_of_a_singly_reinforced_beam():
    beam = {
        "concrete": {"strength": 30},
        "section": {"shape": "rectangle", "width": 300, "depth": 500},
        "bars": [{"count": 3, "diameter": 20, "depth": 450, "yield_strength": 400}],
    }
    force = 3 * math.pi * 100 * 400
    moment = code_predictions(parse_member(beam))["ACI 318 block"]["peak_moment"]
    assert 1e6 * moment == pytest.approx(force * (450 - force / (1.7 * 30 * 300)))


def test_the_en_1998_rotation_of_a_column():
    column = {
        "concrete": {"strength": 30},
        "section": {"shape": "rectangle", "width": 400, "depth": 400, "cover": 25},
        "bars": [
            {"count": 2, "diameter": 20, "depth": d, "yield_strength": 400} for d in (45, 355)
        ],
        "ties": {"diameter": 10, "spacing": 100, "yield_strength": 400},
        "member": {"kind": "cantilever", "length": 1500, "axial_load": 960, "loading": "cyclic"},
    }
    arching = (1 - 100 / 680) ** 2 * (1 - 4 * 310**2 / (6 * 340**2))
    confinement = arching * 157.08 / 40_000 * 400 / 30
    expected = 0.016 * 0.3**0.2 * 30**0.225 * 3.75**0.35 * 25**confinement
    drift = code_predictions(parse_member(column))["EN 1998-3"]["ultimate_drift"]
    assert drift == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("method", ["best-estimate", "published", "plane-sections"])
def test_every_key_has_a_model_error(method):
    for data in (CYLINDER, TUBE, COLUMN):
        member = parse_member(data | {"analysis": {"method": method}})
        for key, mode in product(KEYS, ("flexure", "flexure-shear", "shear")):
            error = model_error(member, key, mode)
            assert 0 < error.fractile < error.mean


def test_a_model_error_is_borrowed_where_no_test_covers_the_member():
    def is_borrowed(data, key, mode="flexure"):
        return model_error(parse_member(data), key, mode).borrowed

    column = COLUMN | {"member": COLUMN["member"] | {"loading": "cyclic"}}
    assert not is_borrowed(column, "ultimate_drift")
    assert not is_borrowed(TUBE, "peak_load_kN", None)
    assert not is_borrowed(TUBE, "strain_at_peak_load", None)
    for change in ({"wrap": CYLINDER["wrap"]}, {"analysis": {"law": "mander"}}):
        assert is_borrowed(column | change, "ultimate_drift")
    assert is_borrowed(TUBE | {"member": {}}, "ultimate_rotation_rad", None)


def test_a_results_error_goes_by_its_predicted_mode_and_shear_earns_nothing():
    sound, brittle = ductilis.analyse(COLUMN), ductilis.analyse(OLD_COLUMN)
    assert sound["failure_mode"] == "flexure" != brittle["failure_mode"]
    in_flexure = model_error(sound.member, "ultimate_drift", "flexure")
    in_shear = own_error(brittle, "ultimate_drift")
    assert "predicted to fail in shear" in in_shear.tests
    assert in_shear.fractile <= in_flexure.fractile


def test_the_drift_at_axial_failure_is_scored():
    drift = ductilis.analyse(OLD_COLUMN)["axial_failure_drift"]
    found = ductilis.verify(OLD_COLUMN | {"measured": {"axial_failure_drift": 1.5 * drift}})
    assert found["quantities"]["axial_failure_drift"]["mean"] == pytest.approx(1.5)


def test_a_stubs_strains_are_scored_on_its_curve_of_load():
    thin = TUBE | {"concrete": {"strength": 90}, "tube": {"thickness": 3, "yield_strength": 300}}
    curve = ductilis.analyse(thin).curve
    peak = curve["load_kN"].argmax()
    later = peak + np.argmax(curve["load_kN"][peak:] < 0.9 * curve["load_kN"][peak])
    measured = {
        "strain_at_peak_load": 2 * curve["strain"][peak],
        "strain_at_drop": curve["strain"][later],
        "drop_level": curve["load_kN"][later] / curve["load_kN"][peak],
    }
    found = ductilis.verify(thin | {"measured": measured}, compare=False)["quantities"]
    assert found["strain_at_peak_load"]["mean"] == pytest.approx(2)
    assert found["strain_at_drop"]["mean"] == pytest.approx(1)
    assert found["strain_at_drop"]["predicted_lower_bounds"] == 0


def test_a_curve_that_never_drops_is_counted_and_said_so(tmp_path):
    path = tmp_path / "test.json"
    path.write_text(json.dumps(TUBE | {"measured": {"strain_at_drop": 0.02, "drop_level": 0.2}}))
    outcome = CliRunner().invoke(app, ["verify", str(path), "--no-compare"])
    assert "1 predicted curve never drops" in outcome.stdout


def test_a_drop_needs_its_level():
    with pytest.raises(ductilis.InputError, match="drop_level"):
        ductilis.verify(TUBE | {"measured": {"strain_at_drop": 0.02}})


def test_a_wall_drawn_across_the_page_and_bent_at_90_degrees_is_still_a_wall():
    def wall(width, depth, angle, length, **more):
        section = {"width": width, "depth": depth}
        held = {"kind": "cantilever", "length": length, "loading": "cyclic", "angle": angle}
        bars = [layer(20, 16)]
        return analysed(SQUARE, section=section, bars=bars, member=held, **more)

    upright, across = wall(200, 1600, 0, 4000), wall(1600, 200, 90, 4000)
    assert "walls" in own_error(upright, "ultimate_drift").tests
    assert own_error(across, "ultimate_drift") == own_error(upright, "ultimate_drift")
    assert "squat-wall" in wall(1600, 200, 90, 2000)["warning_codes"]
    out_of_plane = wall(200, 1600, 90, 4000, boundary=TIES | {"length": 400})
    assert own_error(out_of_plane, "ultimate_drift") is None


def test_a_table_that_no_analysis_read_is_a_warning_here_as_in_a_batch():
    test = SQUARE | {"measured": {"peak_moment": 300}, "spirals.pitch": 50}
    assert ductilis.verify([test], compare=False)["warning_counts"] == {"unknown-table": 1}


def test_one_of_a_thing_is_not_in_the_plural(tmp_path):
    (test,) = cylinders(1.2, ultimate_is_lower_bound=True)
    (path := tmp_path / "one.json").write_text(json.dumps(test))
    said = CliRunner().invoke(app, ["verify", str(path), "--no-compare"]).output
    assert "for 1 test. Below" in said
    assert "1 of the 1 lower bound already exceeds its prediction" in said


SPIRAL = {
    "concrete": {"strength": 40},
    "section": {"shape": "circle", "diameter": 300, "cover": 15},
    "ties": {"diameter": 8, "spacing": 60, "yield_strength": 450},
    "member": {"kind": "prism"},
}


def test_a_prism_gives_the_strain_at_which_its_ties_or_its_wrap_break():
    tied, wrapped = ductilis.analyse(SPIRAL), ductilis.analyse(CYLINDER)
    assert tied["strain_at_fracture"] == tied.curve["strain"][-1] > 2 * tied["ultimate_strain"]
    assert wrapped["strain_at_fracture"] == pytest.approx(wrapped["ultimate_strain"])
    assert own_error(tied, "strain_at_fracture") and not own_error(tied, "ultimate_strain")
    # Lam and Teng (2003): 1.75 + 12 (f_l / f_co) (rupture / peak strain) ** 0.45 peak strains.
    concrete = {"strength": 30, "peak_strain": 0.002}
    theirs = ductilis.analyse(CYLINDER | {"concrete": concrete, "analysis": {"law": "lam-teng"}})
    by_hand = 0.002 * (1.75 + 12 * (2 * 0.5 * 1000 / 150 / 30) * 5**0.45)
    assert theirs["strain_at_fracture"] == pytest.approx(by_hand)
    for unbroken in (TUBE, SPIRAL | {"analysis": {"law": "en-1992"}}):
        assert ductilis.analyse(unbroken)["strain_at_fracture"] is None


def test_an_ultimate_strain_is_scored_at_fracture_too_where_that_comes_later(tmp_path):
    fracture = ductilis.analyse(SPIRAL)["strain_at_fracture"]
    test = SPIRAL | {"measured": {"ultimate_strain": 1.1 * fracture}}
    found = ductilis.verify(test, compare=False)
    others = found["quantities"]["ultimate_strain"]["others"]
    assert others["ours, at fracture"]["mean"] == pytest.approx(1.1)
    assert found["warning_counts"]["ultimate-before-fracture"] == 1
    (path := tmp_path / "one.json").write_text(json.dumps(test))
    assert "1 prediction is at 80 %" in CliRunner().invoke(app, ["verify", str(path)]).output
    wrapped = ductilis.verify(cylinders(1.0), compare=False)
    assert "ultimate-before-fracture" not in wrapped["warning_counts"]
    assert not wrapped["quantities"]["ultimate_strain"]["others"]
