"""The curve as a file, the state at a point, US units in studies and messages, and workbooks."""

import openpyxl
import pandas as pd
import pytest

import ductilis
from ductilis.io.us_words import in_us_words

KIP, KSI = 4.4482216152605, 6.894757293168
KIP_FOOT = KIP * 0.3048


@pytest.mark.parametrize(("name", "read"), [("a.csv", pd.read_csv), ("a.xlsx", pd.read_excel)])
def test_the_curve_is_written_in_the_units_asked(case, run, tmp_path, name, read):
    member = case("unequal-faces")
    assert run(member, "analyse", f"--units us -o {tmp_path / name}").returncode == 0
    moments = ductilis.analyse(member).curve["moment_kNm"]
    assert list(read(tmp_path / name)["moment_kip_ft"]) == pytest.approx(moments / KIP_FOOT)


def test_a_state_is_found_at_a_value_with_units(case, printed):
    member, asked = case("us-column"), "--at drift=1% --at moment=500kip-ft --at curvature=1e-4/in"
    drift, moment, curvature = printed(member, "analyse", asked)["states_at"]
    assert drift == ductilis.analyse(member).state_at(drift=0.01)
    assert moment["moment_kNm"] == pytest.approx(500 * KIP_FOOT)
    assert curvature["curvature_per_mm"] == pytest.approx(1e-4 / 25.4)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--at drift=2", "must be from 0 to 0.0"),
        ("--at moment=9000kip-ft --units us", "kip ft, which"),
        ("--at moment=300 --units us", "write its unit"),
        ("--at moment=3in", "not a unit that converts"),
        ("--at sway=1", "name among"),
        ("-o curve.doc", "must end in"),
    ],
)
def test_a_bad_option_is_refused(case, run, options, said):
    ended = run(case("us-column"), "analyse", options)
    assert (ended.returncode, ended.stdout) == (2, "") and said in ended.stderr


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"member.axial_load": "20000 kip"}, r"= 20000 kip: must be below \d{4} kip"),
        ({"ties.spacing": "0.5 in"}, r"= 0.5 in: must be at least 0.625 in \(ties"),
        ({"bars.1.depth": "30 in"}, r"= 30 in: .* between 0.564 and 23.44 in$"),
        ({"concrete.strength": "600 ksi"}, r"'600 ksi': must be at most [\d.]+ ksi$"),
    ],
)
def test_a_member_typed_in_us_units_is_refused_in_them(case, changes, said):
    with pytest.raises(ductilis.InputError, match=said) as refusal:
        ductilis.analyse(case("us-column", changes))
    assert in_us_words(str(refusal.value)) == str(refusal.value)


def test_messages_are_in_us_units_when_those_are_typed_or_asked_for(case, run):
    weak = ductilis.analyse(case("us-column", {"concrete.strength": "1.2 ksi"}))
    assert "= 1.2 ksi is outside 1.45 to 29.01 ksi" in " ".join(weak["warnings"])
    heavy = case("unequal-faces", {"member.axial_load": 50_000})
    assert "kip" not in run(heavy, "analyse").stderr
    assert "= 11240 kip (50000 kN): must be below" in run(heavy, "analyse", "--units us").stderr


def test_a_study_is_given_in_us_units_but_for_its_own_columns(case):
    study = {
        "base": case("light-beam"),
        "vary": {"concrete.strength": ["4 ksi", "5 ksi"], "section.width": ["12 in"]},
        "columns": {"twice_kNm": "2 * peak_moment_kNm"},
    }
    si, us = (ductilis.calibrate(study, jobs=1, units=units) for units in ("si", "us"))
    assert list(us["concrete.strength [ksi]"]) == pytest.approx([4, 5])
    assert list(us["peak_moment_kip_ft"]) == pytest.approx(list(si["peak_moment_kNm"] / KIP_FOOT))
    assert list(us["twice_kNm"]) == list(si["twice_kNm"])
    wide = ductilis.calibrate(
        study, jobs=1, units="us", columns="peak_moment_kip_ft", across="section.width"
    )
    assert list(wide["peak_moment_kip_ft at section.width [in] = 12"]) == list(
        us["peak_moment_kip_ft"]
    )


def test_a_workbook_has_its_inputs_few_digits_a_filter_and_warnings_in_front(case, tmp_path):
    members = [case("us-column"), case("light-beam", {"section.width": "wide"})]
    frame = ductilis.batch(members, output=tmp_path / "a.xlsx", units="us", jobs=1)
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx")["Results"]
    cells = {head.value: cell for head, cell in zip(sheet[1], sheet[2], strict=True)}
    assert list(cells)[:4] == ["name", "status", "error", "warnings"]
    assert set(cells) == set(frame.columns)
    assert sheet.auto_filter.ref == sheet.dimensions
    assert cells["yield_drift"].number_format in ("0.00000", "0.000000")
    assert cells["yield_drift"].value == pytest.approx(frame["yield_drift"][0], rel=1e-12)
    inputs = pd.read_excel(tmp_path / "a.xlsx", "Inputs")
    assert (inputs["section.width [in]"][0], inputs["section.width"][1]) == (24, "wide")


def test_a_design_a_comparison_and_a_report_word_their_messages_in_us_units(case, run, tmp_path):
    member, page = case("us-column", {"ties.diameter": "#5"}), tmp_path / "page.html"
    asked = "--target ultimate_drift=2% --vary ties.spacing --vary ties.diameter --sizes us"
    design = run(member, "design", f"{asked} --units us --report {page}").stdout
    assert "8 bar diameters, 9.016 in" in design and " mm" not in design
    assert "ties.diameter = #" in page.read_text("utf-8").partition("</header>")[0]
    assert " mm" not in run(member, "compare", "--units us").stdout
    ductilis.write_report(ductilis.analyse(case("old-column")), page, units="us")
    head = page.read_text("utf-8").partition("<header>")[2].partition("</header>")[0]
    assert "shear governs" in head and " kN" not in head
