"""Exports: what they say, and what real OpenSees makes of them."""

import ast
import csv
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from report_members import HINGED, MEMBERS, result_of

import ductilis

# Run apart, since OpenSees ends the interpreter when it dislikes a material.
_PUSH = """
import json, sys
import openseespy.opensees as ops
found = []
for script, path in json.load(sys.stdin):
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    exec(script)
    for node in (1, 2):
        ops.node(node, 0.0)
    ops.fix(1, 1)
    ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
    ops.timeSeries("Path", 1, "-dt", 1.0, "-values", 0.0, *path, path[-1])
    ops.pattern("Plain", 1, 1)
    ops.sp(2, 1, 1.0)
    ops.constraints("Penalty", 1e20, 1e20)
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    found.append([ops.analyze(1) or ops.eleForce(1, 2) for _ in path])
print("found", json.dumps(found))
"""


def pushed(jobs):
    """The force in a spring of each (script, deformations)."""
    text = json.dumps([(script, list(map(float, path))) for script, path in jobs])
    done = subprocess.run([sys.executable, "-c", _PUSH], input=text, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [np.array(forces) for forces in json.loads(done.stdout.partition("found")[2])]


def materials(script):
    """The arguments of each call, from a script that holds nothing else but its import."""
    first, *calls = ast.parse(script).body
    assert isinstance(first, ast.Import)
    return [[ast.literal_eval(argument) for argument in call.value.args] for call in calls]


def positive_points(script):
    return np.reshape(materials(script)[0][3:17], (7, 2))


def stated_errors(text):
    words = " ".join(text.replace("#", " ").split())
    return [float(share) / 100 for share in re.findall(r"moment within ([\d.]+) %", words)]


def reversed_result(name):
    held = MEMBERS[name].get("member", {})
    bending = "sagging" if held.get("bending") == "hogging" else "hogging"
    return ductilis.analyse(MEMBERS[name] | {"member": held | {"bending": bending}})


def up_to_ultimate(result):
    kept = result.curve["rotation_rad"] <= result["ultimate_rotation_rad"]
    return result.curve["rotation_rad"][kept], result.curve["moment_kNm"][kept]


@pytest.mark.parametrize("name", HINGED)
def test_the_backbone_suits_opensees_and_its_stated_error_is_true(name):
    result = result_of(name)
    script = ductilis.export(result, to="opensees")
    moments, rotations = np.vstack([[0, 0], positive_points(script)]).T
    assert (np.diff(rotations) > 0).all()
    assert (np.diff(moments)[:2] > 0).all()
    rotation, moment = up_to_ultimate(result)
    assert moments.max() == pytest.approx(moment.max())
    error = np.abs(np.interp(rotation, rotations, moments) - moment).max() / moment.max()
    assert error == pytest.approx(stated_errors(script)[0], abs=1e-3)
    assert error < 0.06


def test_a_whole_hinge_opens_twice_as_far_and_says_so():
    half = ductilis.export(result_of("beam"), to="opensees")
    whole = ductilis.export(result_of("beam"), to="opensees", whole_hinge=True, units="N-mm")
    assert positive_points(whole) == pytest.approx(positive_points(half) * [1e6, 2])
    assert "HALF hinge" in half
    assert "WHOLE hinge" in whole


@pytest.mark.parametrize("name", ["beam without ties", "old column"])
def test_a_hinge_falls_with_its_member_in_shear(name):
    result = result_of(name)
    assert result["failure_mode"] != "flexure"
    script = ductilis.export(result, to="opensees")
    moment, rotation = positive_points(script).T
    peak, ultimate = result["peak_moment_kNm"], result["ultimate_rotation_rad"]
    assert moment.max() == pytest.approx(peak)
    assert np.interp(ultimate, rotation, moment) == pytest.approx(0.8 * peak, rel=1e-3)
    held = MEMBERS[name]["member"] | {"check_shear": False}
    assert peak < ductilis.analyse(MEMBERS[name] | {"member": held})["peak_moment_kNm"]
    assert "diagonal crack" in " ".join(script.replace("#", "").split())


def test_a_side_without_strength_is_not_mirrored_from_the_other():
    pulled = ductilis.analyse(MEMBERS["beam"] | {"member": {"axial_load": -1100}})
    script = ductilis.export(pulled, to="opensees")
    negative = np.array(materials(script)[0][18:32:2])
    assert -negative.min() == pytest.approx(0.01 * pulled["peak_moment_kNm"])
    assert "Warning: hogging could not be analysed" in script


@pytest.mark.parametrize("name", HINGED)
def test_the_five_point_hinge_is_plastic_sagging_positive_and_untested(name):
    text = ductilis.export(result_of(name), to="sap2000")
    assert "UNTESTED" in text.splitlines()[0]
    _, *rows = csv.reader(line for line in text.splitlines() if not line.startswith("#"))
    assert [row[0] for row in rows] == ["E-", "D-", "C-", "B-", "A", "B", "C", "D", "E"]
    table = np.array([row[1:] for row in rows], dtype=float)
    assert (np.diff(table[:, 1]) >= 0).all()
    own = -table[3::-1] if name == "hogging tee" else table[5:]
    ratio, plastic, moment, total = own.T
    assert (ratio[0], plastic[0]) == (1, 0)
    assert plastic + ratio * total[0] == pytest.approx(total, rel=1e-4)
    rotation, curve = up_to_ultimate(result_of(name))
    assert moment[0] >= 0.749 * curve.max()
    error = np.abs(np.interp(rotation, [0, *total], [0, *moment]) - curve).max() / curve.max()
    assert error == pytest.approx(stated_errors(text)[name == "hogging tee"], abs=2e-3)


@pytest.mark.parametrize("what", ["hinge", "law"])
def test_tcl_has_the_same_materials_and_a_name_stays_a_comment(what):
    python, tcl = (
        ductilis.export(result_of("column"), to=to, what=what, tag=7)
        for to in ("opensees", "opensees-tcl")
    )
    comments = [line for line in tcl.splitlines() if line.startswith("#")]
    assert not set("\\{}") & set("".join(comments))
    code = "\n".join(line for line in tcl.splitlines() if line not in comments)
    commands = [line.split() for line in code.replace("\\\n", "").splitlines() if line]
    assert commands == [["uniaxialMaterial", *map(str, words)] for words in materials(python)]
    assert materials(python)[-1][1] == 7


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("tube prism", {"to": "etabs"}, "a prism has no hinge"),
        ("beam", {"to": "abaqus"}, "must be one of opensees"),
        ("beam", {"to": "etabs", "what": "law"}, "only a hinge"),
        ("beam", {"to": "opensees", "what": "law", "whole_hinge": True}, "whole hinge"),
        ("beam", {"to": "opensees", "units": "furlong"}, "kip-in"),
        ("beam", {"to": "opensees", "tag": 0}, "tag = 0"),
        ("published beam", {"to": "opensees", "what": "cover"}, "no law of its own"),
    ],
)
def test_what_cannot_be_exported_is_refused(name, options, words):
    with pytest.raises(ductilis.InputError, match=words):
        ductilis.export(result_of(name), **options)


@pytest.mark.slow
def test_opensees_gives_back_each_hinge_both_ways_and_nothing_beyond():
    jobs, expected = [], []
    for name in HINGED:
        script = ductilis.export(result_of(name), to="opensees")
        sides = zip((1, -1), (result_of(name), reversed_result(name)), strict=True)
        for (sign, result), error in zip(sides, stated_errors(script), strict=True):
            rotation, moment = up_to_ultimate(result)
            beyond = 1.01 * result.curve["rotation_rad"][-1]
            jobs.append((script, sign * np.append(rotation, beyond)))
            expected.append((sign * np.append(moment, 0.0), (error + 1e-3) * moment.max()))
    for found, (moment, tolerance) in zip(pushed(jobs), expected, strict=True):
        assert found == pytest.approx(moment, abs=tolerance)


@pytest.mark.slow
def test_opensees_never_passes_the_peak_on_reversal():
    result = result_of("column")
    cycles = (
        result["ultimate_rotation_rad"] * np.sin(np.linspace(0, 14, 400)) * np.linspace(0, 1, 400)
    )
    (found,) = pushed([(ductilis.export(result, to="opensees"), cycles)])
    assert np.abs(found).max() == pytest.approx(result["peak_moment_kNm"], rel=5e-3)


@pytest.mark.slow
def test_opensees_gives_back_each_law_and_no_tension():
    jobs, expected = [], []
    cases = [*((name, "law") for name in MEMBERS), ("column", "cover"), ("wrapped ring", "cover")]
    for name, what in cases:
        script = ductilis.export(result_of(name), to="opensees", what=what)
        assembly = result_of(name)._outcome.assembly
        law = assembly.law if what == "law" else assembly.cover_law
        strain = np.union1d(law.strain, (law.strain[1:] + law.strain[:-1]) / 2)
        beyond = law.stress[-1] if law.ending == "spent" else 0.0
        jobs += [(script, -np.append(strain, 3 * strain[-1])), (script, [0.001, 0.01])]
        stress = -np.append(np.interp(strain, law.strain, law.stress), beyond)
        expected += [(stress, law.stress.max()), ([0, 0], law.stress.max())]
    for found, (stress, peak) in zip(pushed(jobs), expected, strict=True):
        assert found == pytest.approx(stress, abs=1e-3 * peak)


@pytest.mark.parametrize("units", ["us", "kip-in"])
@pytest.mark.parametrize(
    ("to", "what"),
    [("sap2000", "hinge"), *(("opensees", w) for w in ("hinge", "law", "section", "pushover"))],
)
def test_warnings_are_in_the_units_of_the_export(to, what, units):
    member = ductilis.load_member(Path(__file__).parents[2] / "examples" / "column.toml").to_dict()
    result = ductilis.analyse(
        member | {"concrete": {"strength": 100}, "analysis": {"law": "en-1992"}}
    )
    us, si = (
        " ".join(ductilis.export(result, to=to, what=what, units=own).replace("#", "").split())
        for own in (units, "si")
    )
    assert "12 to 90 MPa, and this has 100" in si
    assert "1.74 to 13.05 ksi, and this has 14.5 ksi" in us and "MPa" not in us
