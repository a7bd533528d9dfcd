"""The search. Targets are set from an analysis of the same member, so no model figure is pinned."""

import json
import random
from itertools import product
from pathlib import Path

import pytest
import samples
from pytest import approx

import ductilis
from ductilis import ConvergenceError, InputError
from ductilis.io.members import read_document
from ductilis.members.model_error import model_error
from ductilis.schema.dotted import with_value
from ductilis.sizing import trials

EXAMPLES = Path(__file__).parents[2] / "examples" / "design"
BEAM, COLUMN, WRAP, TUBE = (
    read_document(EXAMPLES / f"{name}.toml") for name in ("beam", "column", "wrap", "tube")
)
STUB = {name: WRAP[name] for name in ("concrete", "section", "wrap")} | {
    "member": {"kind": "prism"}
}


def changed(data, **values):
    for key, value in values.items():
        data = with_value(data, key.replace("__", "."), value)
    return data


def value(data, key, sizes=None):
    for name, size in (sizes or {}).items():
        data = with_value(data, name, size)
    return ductilis.analyse(data)[key]


def warned(design, words):
    return any(words in warning for warning in design.warnings)


def noted(design, words):
    return any(words in note for note in design.result_notes)


def step_less(key, size):
    walls = [2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20]
    bars = [6, 8, 10, 12, 14, 16, 20]
    if key in ("tube.thickness", "ties.diameter"):
        series = walls if key == "tube.thickness" else bars
        return series[series.index(size) - 1] if size > series[0] else None
    return {"ties.spacing": size + 5, "ties.legs": size - 1, "wrap.thickness": size - 0.5}[key]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("data", "target", "key", "reachable"),
    [
        (COLUMN, "ultimate_drift", "ties.spacing", (70, 160)),
        (COLUMN, "ultimate_rotation_rad", "ties.diameter", (10, 15)),
        (COLUMN, "ultimate_drift", "ties.legs", (3.2, 4)),
        (changed(BEAM, member__check_shear=False), "rotation_ductility", "ties.spacing", (50, 100)),
        (WRAP, "ultimate_drift", "wrap.thickness", (1.5, 2.5)),
        (STUB, "ultimate_strain", "wrap.thickness", (2, 5)),
        (TUBE, "peak_moment_kNm", "tube.thickness", (6, 15)),
    ],
)
def test_a_design_meets_its_target_and_one_step_less_does_not(data, target, key, reachable, seed):
    draw = random.Random(seed)
    data = changed(data, concrete__strength=data["concrete"]["strength"] * draw.uniform(0.9, 1.2))
    basis = ("mean", "fractile")[seed % 2]

    def capacity(sizes):
        result = ductilis.analyse(with_value(data, key, sizes[key]))
        error = model_error(result.member, target, result.get("failure_mode"))
        return result[target] * (min(error.fractile, 1.0) if basis == "fractile" else 1.0)

    required = 0.98 * capacity({key: draw.uniform(*reachable)})
    ply = 0.5 if key == "wrap.thickness" else None
    design = ductilis.design(data, targets={target: required}, vary=key, basis=basis, ply=ply)
    assert design.reached
    assert capacity(design.sizes) >= required
    assert capacity({key: step_less(key, design.sizes[key])}) < required


def test_the_member_in_the_json_analyses_to_its_result():
    design = ductilis.design(COLUMN, targets={"ultimate_drift": "1 %"}, vary="ties.spacing")
    for units in ("si", "us"):
        data = json.loads(json.dumps(design.to_dict(units=units), allow_nan=False))
        again = ductilis.analyse(data["member"]).to_dict(units=units)
        assert again["ultimate_drift"] == approx(data["result"]["ultimate_drift"], rel=1e-9)
    assert design.to_dict()["member"] == with_value(
        COLUMN, "ties.spacing", design.member.ties.spacing
    )
    assert design.member.ties.spacing % 5 == 0


def test_several_keys_give_the_lightest_of_all_and_alternatives_that_work():
    spacings, diameters = [60, 80, 100, 130, 160, 200], [8, 10, 12]
    required = 0.9 * value(COLUMN, "ultimate_drift")
    design = ductilis.design(
        COLUMN,
        targets={"ultimate_drift": required},
        vary={"ties.spacing": spacings, "ties.diameter": diameters},
        basis="mean",
    )
    steel = {
        (s, d): d**2 * (500 - 70 - d) / s
        for s, d in product(spacings, diameters)
        if value(COLUMN, "ultimate_drift", {"ties.spacing": s, "ties.diameter": d}) >= required
    }
    assert tuple(design.sizes.values()) == min(steel, key=steel.get)
    table = design.to_frame()
    assert len(table) > 1
    assert table["mass_kg_per_m"].is_monotonic_increasing
    for spacing, diameter, mass in table.iloc[:, :3].itertuples(index=False):
        assert mass == approx(8 * 0.7853982 * steel[spacing, diameter] * 7850e-6)


@pytest.fixture
def scripted(monkeypatch):
    """Makes the search see a margin of our choosing at each spacing."""

    def script(margins):
        def margin_of(result, _):
            if (margin := margins[result.member.ties.spacing]) is None:
                raise ConvergenceError("lost")
            return margin

        monkeypatch.setattr(trials, "margin_of", margin_of)
        vary = {"ties.spacing": list(margins)}
        return ductilis.design(COLUMN, targets={"ultimate_drift": 0.001}, vary=vary)

    return script


def test_more_is_not_assumed_to_be_better(scripted):
    design = scripted({250: 0.5, 200: 1.1, 150: 0.9, 100: 0.8, 50: 0.7})
    assert design.sizes == {"ties.spacing": 200}
    assert warned(design, "more is not always better: ties.spacing = 150 mm")


def test_the_best_attainable_need_not_be_the_heaviest(scripted):
    design = scripted({200: 0.5, 150: 0.9, 100: 0.8})
    assert (design.reached, design.sizes) == (False, {"ties.spacing": 150})
    assert design.to_dict()["limit"].endswith("more confinement does no better")


def test_a_size_whose_analysis_fails_is_passed_over_with_a_warning(scripted):
    design = scripted({200: None, 150: 1.2})
    assert design.sizes == {"ties.spacing": 150}
    assert warned(design, "analysis failed")


def test_a_least_strength_can_decide():
    loose = {"plastic_rotation_rad": 1e-4}
    strong = loose | {"peak_moment_kNm": f"{1e3 * value(TUBE, 'peak_moment_kNm') - 1:.0f} N m"}
    thin, thick = (
        ductilis.design(TUBE, targets=targets, vary="tube.thickness", basis="mean")
        for targets in (loose, strong)
    )
    assert thin.sizes["tube.thickness"] < thick.sizes["tube.thickness"] == 8
    assert warned(thin, "below the minimum of ACI 318-14")
    assert noted(thick, "lower bound") == thick.result["ultimate_is_lower_bound"]


def test_the_fractile_asks_for_more_than_the_mean_and_names_a_borrowed_scatter():
    targets = {"ultimate_drift": 0.2 * value(WRAP, "ultimate_drift", {"wrap.thickness": 3})}
    safe = ductilis.design(WRAP, targets=targets, vary="wrap.thickness")
    mean = ductilis.design(WRAP, targets=targets, vary="wrap.thickness", basis="mean")
    assert safe.sizes["wrap.thickness"] >= mean.sizes["wrap.thickness"]
    assert safe.to_dict()["targets"][0]["factor"] < mean.to_dict()["targets"][0]["factor"] == 1
    error = model_error(safe.member, "ultimate_drift", safe.result["failure_mode"])
    assert warned(safe, f"borrows the scatter of the {error.tests}")
    assert warned(safe, "a ply is taken as 0.167 mm")
    assert warned(mean, "design for the mean")


def test_a_beams_rotation_borrows_the_scatter_of_beams():
    unchecked = changed(BEAM, member__check_shear=False)
    design = ductilis.design(
        unchecked, targets={"rotation_ductility": 2}, vary={"ties.spacing": [80]}
    )
    assert warned(design, "ultimate deflection of beams")


def test_each_trial_takes_the_factor_of_its_own_predicted_mode():
    short = changed(COLUMN, member__length=1000)
    modes = set()
    for diameter, spacing in ((6, 400), (16, 50)):
        vary = {"ties.spacing": [spacing], "ties.diameter": [diameter]}
        design = ductilis.design(short, targets={"ultimate_drift": 0.001}, vary=vary)
        modes.add(mode := design.result["failure_mode"])
        error, data = model_error(design.member, "ultimate_drift", mode), design.to_dict()
        assert data["model_error"][0]["tests"] == error.tests
        capacity = data["targets"][0]["capacity"]
        assert capacity == approx(error.fractile * design.result["ultimate_drift"])
    assert len(modes) == 2


def test_a_rotation_counts_only_as_far_as_shear_allows():
    short = changed(COLUMN, member__length=700, ties__legs=2, ties__diameter=6, ties__spacing=300)
    flexural = value(short, "peak_moment_kNm", {"member.check_shear": False})
    targets = {"ultimate_rotation_rad": 1e-4, "peak_moment_kNm": 0.99 * flexural}
    design = ductilis.design(short, targets=targets, vary={"ties.spacing": [300]}, basis="mean")
    assert not design.reached
    rotation, moment = design.to_dict()["targets"]
    assert rotation["capacity"] == design.result["ultimate_rotation_rad"]
    assert moment["capacity"] == approx(design.result.curve["moment_kNm"].max())
    assert warned(design, "shear governs")


def test_p_delta_is_a_warning_only_if_it_comes_before_the_target():
    slender = changed(COLUMN, member__length=4500, ties__spacing=60)
    stability, vary = value(slender, "stability_drift"), {"ties.spacing": [60]}
    short, far = (
        ductilis.design(slender, targets={"ultimate_drift": share * stability}, vary=vary)
        for share in (0.5, 1.05)
    )
    assert not warned(short, "P-delta")
    assert "unstable-before-target" in far.warning_codes
    stable = ductilis.design(slender, targets={"stability_drift": 0.005}, vary=vary)
    assert not warned(stable, "P-delta")


def test_a_wrap_is_shown_beside_morans_jacket():
    design = ductilis.design(
        STUB | {"analysis": {"law": "moran"}},
        targets={"ultimate_strain": 0.02},
        vary="wrap.thickness",
        ply=0.1,
        basis="mean",
    )
    data = design.to_dict()
    assert data["plies"] == round(design.sizes["wrap.thickness"] / 0.1)
    assert data["moran_jacket"]["strain_reached"] == approx(0.02, rel=0.05)
    assert data["moran_jacket"]["thickness_mm"] < design.sizes["wrap.thickness"]  # 0.707 over 0.6


def test_a_wrap_that_is_not_needed_is_said_to_be_so():
    design = ductilis.design(WRAP, targets={"ultimate_drift": 0.001}, vary="wrap.thickness")
    assert warned(design, "no wrap at all")
    assert design.to_dict()["moran_jacket"]["thickness_mm"] is None


def test_us_sizes_are_quarter_inches_and_numbered_bars():
    required = 0.9 * value(COLUMN, "ultimate_drift")
    design = ductilis.design(
        COLUMN,
        targets={"ultimate_drift": required, "peak_moment_kNm": "100 kip ft"},
        vary=["ties.spacing", "ties.diameter"],
        basis="mean",
        sizes="us",
    )
    data = design.to_dict(units="us")
    assert data["sizes"]["ties.spacing [in]"] % 0.25 == 0
    assert data["sizes"]["ties.diameter [in]"] in (0.375, 0.5, 0.625, 0.75)
    assert data["targets"][1]["target"] == "peak_moment_kip_ft"
    assert data["targets"][1]["required"] == approx(100)
    assert data["mass_lb_per_ft"] == approx(0.672 * design.to_dict()["mass_kg_per_m"], rel=1e-3)


def test_the_key_to_vary_may_be_left_out_and_test_results_are_dropped():
    data = COLUMN | {"ties": {"diameter": 12, "yield_strength": 500}, "measured": {"peak_load": 1}}
    design = ductilis.design(data, targets={"ultimate_drift": 0.005}, vary="ties.spacing")
    assert design.reached
    assert design.member.measured is None


def test_thicker_ties_that_meet_the_bars_are_warned_of():
    vary = {"ties.diameter": [16]}
    assert warned(ductilis.design(COLUMN, targets={"ultimate_drift": 0.01}, vary=vary), "inward")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"targets": {}}, "no target"),
        ({"targets": {"drift": 0.04}}, "did you mean 'ultimate_drift'|use ultimate"),
        ({"targets": {"ultimate_strain": 0.01}}, "not a target for a cantilever"),
        ({"targets": {"ultimate_drift": 4}}, "write a percentage as 4%"),
        ({"targets": {"ultimate_drift": -0.1}}, "above 0"),
        ({"targets": {"ultimate_drift": float("nan")}}, "finite"),
        ({"targets": {"ultimate_drift": "4 mm"}}, "plain ratio"),
        ({"targets": {"redistribution": 0.2}}, "span is missing"),
        ({"targets": {"redistribution": 0.2}, "span": 7.5}, "at least 1500 mm"),
        ({"span": 6000}, "only the target redistribution"),
        ({"past_peak": True}, "only the target redistribution"),
        ({"vary": "section.depth"}, "cannot vary 'section.depth'"),
        ({"vary": "wrap.thickness"}, r"add \[wrap\]"),
        ({"vary": []}, "nothing to vary"),
        ({"vary": {"ties.spacing": 100}}, "list of sizes"),
        ({"vary": {"ties.spacing": [30]}}, "25 mm clear"),
        ({"vary": {"ties.spacing": range(50, 250), "ties.legs": range(2, 200)}}, "39600 comb"),
        ({"ply": 1}, "needs wrap.thickness"),
        ({"basis": "best"}, "must be 'fractile' or 'mean'"),
        ({"sizes": "imperial"}, "must be 'metric' or 'us'"),
        ({"member": changed(COLUMN, member__axial_load=1e6)}, "squash load"),
        ({"member": WRAP, "vary": "ties.legs"}, "round tie"),
    ],
)
def test_bad_requests_are_refused(arguments, message):
    usual = {"member": COLUMN, "targets": {"ultimate_drift": 0.02}, "vary": "ties.spacing"}
    with pytest.raises(InputError, match=message):
        ductilis.design(**(usual | arguments))


def test_boundary_hoops_have_the_limits_on_spacing_that_ties_have():
    wall = read_document(EXAMPLES.parent / "sections" / "wall.toml")
    close = value(wall, "ultimate_drift", {"boundary.spacing": 50})
    found = ductilis.design(
        wall, targets={"ultimate_drift": close}, vary="boundary.spacing", basis="mean"
    )
    assert found.sizes["boundary.spacing"] < 75 and warned(found, "boundary.legs too")
    assert any("of boundary above 8 bar diameters, 160 mm" in n for n in found.result_notes)
    wide = ductilis.design(wall, targets={"ultimate_drift": 1e-3}, vary={"boundary.spacing": [200]})
    assert "wide-ties-under-cycles" in wide.warning_codes


@pytest.mark.parametrize(
    "targets", [{"ultimate_drift": 0.08}, {"rotation_ductility": 12}, {"redistribution": 0.2}]
)
def test_under_cycles_a_design_says_the_same_whichever_direction_is_named(targets):
    held = {"kind": "cantilever", "length": 2500, "loading": "cyclic"}
    wrapped = samples.changed(samples.BEAM, section={"corner_radius": 30}, wrap=samples.WRAP)
    sagging, hogging = (
        ductilis.design(
            wrapped | {"member": held | {"bending": bending}},
            targets=targets,
            vary={"wrap.thickness": [1]},
            span=8000 if "redistribution" in targets else None,
        ).to_dict()
        for bending in ("sagging", "hogging")
    )
    assert sagging["moran_jacket"]["thickness_mm"] and sagging["warnings"] == hogging["warnings"]
    for key in sagging.keys() & {"moran_jacket", "redistribution"}:
        assert sagging[key] == approx(hogging[key])
