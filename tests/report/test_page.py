"""The report: what it holds, and that a checker with a calculator gets its answers."""

import re
from functools import cache
from unittest import mock

import pytest
from report_members import COLUMN, HINGED, MEMBERS, result_of
from report_reader import sums_in, tables_in

import ductilis
from ductilis.materials.constants import FITTED
from ductilis.report.page import report_html


@cache
def page_of(name, units="si"):
    """Rendering charts takes most of the time, so only the column's page has them."""
    if name == "column":
        return report_html(result_of(name), units)
    with mock.patch("ductilis.report.items.figure_svg", return_value=""):
        return report_html(result_of(name), units)


def answers(name):
    return {title: printed for title, _, printed in sums_in(page_of(name))}


@pytest.mark.parametrize("name", MEMBERS)
def test_the_printed_numbers_give_the_printed_answers(name):
    sums = list(sums_in(page_of(name)))
    assert len(sums) >= 4
    for title, worked, printed in sums:
        assert worked == pytest.approx(printed, rel=2e-3, abs=1e-9), title


@pytest.mark.parametrize("name", MEMBERS)
def test_the_parts_add_up_to_the_load_and_the_peak(name):
    result = result_of(name)
    *parts, total = tables_in(page_of(name), "Equilibrium")[0]
    force, moment = (sum(row[column] for row in parts) for column in (1, 3))
    size = max(abs(row[1]) for row in parts)
    assert force == pytest.approx(total[1], abs=1e-3 * size)
    if name in HINGED:
        assert force == pytest.approx(result.member.member.axial_load, abs=1e-3 * size)
        gain = re.search(r"is ([\d.]+) times that section", page_of(name))
        # A web fails between two of the solver's steps.
        near = 1e-3 if "Equilibrium at the peak moment" in page_of(name) else 0.05
        moment *= float(gain[1]) if gain else 1
        assert moment == pytest.approx(result["peak_moment_kNm"], rel=near)
    else:
        assert force == pytest.approx(result["peak_load_kN"], rel=1e-3)


@pytest.mark.parametrize("name", ["column", "published beam", "hogging tee", "wall"])
def test_bands_worked_from_the_law_agree_with_the_solver(name):
    page = page_of(name)
    for bands, parts in zip(
        tables_in(page, "Concrete"), tables_in(page, "Equilibrium"), strict=True
    ):
        concrete = [row for row in parts[:-1] if not row[0].startswith("Bars")]
        for band_column, part_column in ((-2, 1), (-1, 3)):
            expected = sum(row[part_column] for row in concrete)
            assert sum(row[band_column] for row in bands) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("name", "part"), [("tube strut", "Tube"), ("wrapped ring", "Core")])
def test_strips_come_near_the_exact_integral(name, part):
    *_, total, exact = tables_in(page_of(name), f"{part}, in strips")[0]
    assert total[-2:] == pytest.approx(exact[-2:], rel=0.01)


@pytest.mark.parametrize(
    ("name", "title", "key", "scale"),
    [
        ("column", "Peak applied force", "peak_shear_kN", 1e3),
        ("old column", "Peak applied force", "peak_shear_kN", 1e3),
        ("column", "Yield", "yield_rotation_rad", 1),
        ("beam", "Primary crack spacing", "crack_spacing_mm", 2),
        ("beam", "Peak load", "peak_load_kN", 1e3),
        ("beam without ties", "Peak load", "peak_load_kN", 1e3),
        ("tube stub", "Block factors", "alpha", 1),
        ("tube prism", "Block factors", "alpha", 1),
        ("tube prism", "Stress at point “C&#39;”", "peak_stress_MPa", 1),
    ],
)
def test_a_step_arrives_at_its_result(name, title, key, scale):
    assert answers(name)[title] == pytest.approx(scale * result_of(name)[key], rel=1e-4)


def values_in(name):
    """The number beside each label, in every table of values."""
    rows = re.findall(
        r"<tr[^>]*><td>(.*?)</td><td class=number>(-?\d[-+.e\d]*)</td>", page_of(name)
    )
    return {re.sub("<.*?>", "", label): float(value) for label, value in rows}


@pytest.mark.parametrize("name", ["column", "wall", "tube stub", "beam", "published beam"])
def test_the_equations_of_a_law_give_its_key_points(name):
    printed, checked = answers(name), 0
    for point in result_of(name).to_dict()["stress_strain"]["key_points"]:
        where = f" at point “{point['name']}”"
        for titles, key in (
            (("Stress", "Plane&#39;s strength"), "stress_MPa"),
            (("Strain", "End of the rise"), "strain"),
        ):
            if found := [printed[title + where] for title in titles if title + where in printed]:
                assert found[0] == pytest.approx(point[key], rel=1e-4), where
                checked += 1
    assert checked >= 2


@pytest.mark.parametrize("name", ["column", "published beam"])
def test_the_tension_stiffening_is_the_analysis_s_own(name):
    (printed,) = (v for title, v in answers(name).items() if title.startswith("Tension stiffening"))
    assert printed == pytest.approx(result_of(name)._outcome.assembly.chord.stiffening, rel=1e-4)


@pytest.mark.parametrize("name", ["column", "old column", "wall", "beam"])
def test_the_words_beside_the_hinge_s_length_and_the_buckling_strain_give_them(name):
    value, printed, result = values_in(name), answers(name), result_of(name)
    wedge = value.get("The wedge without the axial load", value["Length of the wedge"])
    length = wedge / 2 + value["Crack spacing"] / 2 + value["Tension shift"]
    assert min(length, value["Shear span, a"] / 2) == pytest.approx(
        result["hinge_length_mm"], rel=1e-3
    )
    elastic = 1 / (1 / printed["Over several ties"] + 1 / printed["Between two ties"])
    assert elastic == pytest.approx(value["Elastic buckling strain, εe"], rel=1e-3)


@pytest.mark.parametrize("name", ["column", "old column", "wall", "beam", "beam without ties"])
def test_the_parts_of_rotation_deformation_and_shear_add_up(name):
    page, result = page_of(name), result_of(name)
    *parts, total = tables_in(page, "Parts of the")[0]
    assert sum(row[2] for row in parts if "Snap" not in row[0]) == pytest.approx(total[2], rel=0.01)
    ultimate = result.get("ultimate_drift") or result["ultimate_deflection_mm"]
    assert total[2] == pytest.approx(ultimate, rel=1e-4)
    _, *parts, _ = tables_in(page, "Rotation")[0]
    assert sum(row[3] for row in parts) == pytest.approx(result["ultimate_rotation_rad"], rel=1e-3)
    *parts, crushing, _ = (row[1] for row in tables_in(page, "Strength before yield")[0])
    assert min(sum(parts), crushing) == pytest.approx(result["shear_capacity_kN"], rel=1e-3)
    zone = answers(name)["Shear that this zone carries, with z = d − c / 3"]
    assert zone == pytest.approx(1e3 * parts[0], rel=1e-4)


def test_a_failing_web_is_followed_from_its_envelope_to_axial_failure():
    page, result, value = page_of("old column"), result_of("old column"), values_in("old column")
    assert result["failure_mode"] != "flexure"
    meeting = re.search(r"meets the envelope at [\d.]+ kN and a drift of (0\.\d+)", page)
    assert tables_in(page, "The envelope")[0][-1][1] == pytest.approx(float(meeting[1]), rel=0.02)
    reserve = value["Their capacity while straight, Nb"] / value["Load on the bars, Nr"] - 1
    further = value["Slip that halves it, s"] / value["Shear span, a"] * max(reserve, 0)
    assert result["ultimate_drift"] + further == pytest.approx(
        result["axial_failure_drift"], rel=1e-3
    )
    assert "Drift at axial failure" in str(result)


@pytest.mark.parametrize("name", MEMBERS)
def test_every_default_is_listed_with_a_reason(name):
    rows = tables_in(page_of(name), "Defaults used")[0]
    assert all(row[3] for row in rows)
    for key in result_of(name).defaults:
        assert any(row[0].startswith(key) for row in rows)


def test_the_governing_limit_is_the_one_that_is_used_up():
    first = tables_in(page_of("beam"), "The limits at ultimate")[0][0]
    assert result_of("beam")["limit"].startswith(first[0])
    assert first[-1] == pytest.approx(1, abs=1e-3)


def test_the_page_needs_no_other_file_and_a_name_stays_text():
    page = page_of("column")
    assert "<script" not in page
    assert "&lt;script&gt;alert(1)&lt;/script&gt;" in page
    assert "{{ 7*7 }}" in page
    assert all(link.startswith(("#", "data:")) for link in re.findall('(?:href|src)="(.*?)"', page))
    identifiers = re.findall(' id="(.*?)"', page)
    assert len(identifiers) == len(set(identifiers))


def test_us_units_reach_inputs_defaults_and_results():
    page = page_of("tube prism", "us")
    assert ["section.diameter", pytest.approx(300 / 25.4, rel=1e-5), "in"] in tables_in(
        page, "Given"
    )[0]
    defaults = {row[0]: row[1:3] for row in tables_in(page, "Defaults used")[0]}
    assert defaults["tube.modulus"] == [29008, "ksi"]
    kips = result_of("tube prism")["peak_load_kN"] / 4.448222
    assert ["Peak load", pytest.approx(kips, rel=1e-3), "kip"] in tables_in(page, "Prism")[0]


@pytest.mark.slow
def test_a_design_that_falls_short_says_so_first(tmp_path):
    design = ductilis.design(COLUMN, targets={"ultimate_drift": 0.9}, vary=["ties.spacing"])
    ductilis.write_report(design, tmp_path / "design.html")
    page = (tmp_path / "design.html").read_text(encoding="utf-8")
    assert "NOT REACHED" in page[page.index("<header>") : page.index("</header>")]
    assert tables_in(page, "Targets")[0][0][:2] == ["ultimate_drift", 0.9]


def test_anything_else_is_refused_and_leaves_the_old_file(tmp_path):
    (path := tmp_path / "old.html").write_text("old")
    with pytest.raises(ductilis.InputError, match="analyse or design"):
        ductilis.write_report(COLUMN, path)
    assert path.read_text() == "old"


@pytest.mark.parametrize("name", MEMBERS)
def test_the_calculation_gives_a_fitted_constant_s_value_and_not_its_name(name):
    calculation = page_of(name).partition("The calculation.")[2]
    assert calculation and [key for key in FITTED._fields if key in calculation] == []
