"""`batch`: one row for each member, whatever is wrong with some of them."""

import io
import json
import subprocess
import sys

import pandas as pd
import pytest

import ductilis
from ductilis.running import batch as module

PRISM = {
    "concrete": {"strength": 40},
    "section": {"shape": "circle", "diameter": 200},
    "tube": {"thickness": 4, "yield_strength": 350},
    "member": {"kind": "prism"},
}
HINGE = {
    "concrete": {"strength": 30},
    "section": {"shape": "rectangle", "width": 300, "depth": 500},
    "bars": [{"count": 3, "diameter": 20, "depth": 450, "yield_strength": 500}],
}
TABLE = """\
name,floor,status,concrete.strength,section.shape,section.diameter,member.kind
A,1,built,30,circle,150,prism
B,2,planned,-30,circle,150,prism
C,3,built,5 ksi,circle,6 in,prism
"""


@pytest.fixture
def table(tmp_path):
    (tmp_path / "members.csv").write_text(TABLE)
    return tmp_path / "members.csv"


def command(*arguments):
    line = [sys.executable, "-c", "from ductilis.cli.main import main; main()", "batch", *arguments]
    return subprocess.run(line, capture_output=True, text=True)


def test_mixed_kinds_share_one_table_with_the_results_of_analyse():
    frame = ductilis.batch([PRISM, HINGE])
    for member, (_, row) in zip((PRISM, HINGE), frame.iterrows(), strict=True):
        numbers = {k: v for k, v in ductilis.analyse(member).items() if isinstance(v, float)}
        assert dict(row[list(numbers)]) == pytest.approx(numbers, rel=1e-9)
    assert frame["alpha"].isna().tolist() == [False, True]
    assert frame["peak_moment_kNm"].isna().tolist() == [True, False]
    assert (frame.columns[0], frame.columns[-1]) == ("name", "result_notes")


def test_the_command_prints_every_row_and_exits_with_1_if_one_fails(table):
    done = command(table)
    frame = pd.read_csv(io.StringIO(done.stdout))
    assert done.returncode == 1
    assert frame["name"].tolist() == ["A", "B", "C"]
    assert frame["status"].tolist() == ["ok", "error", "ok"]
    assert "concrete.strength = -30" in frame["error"][1]
    assert "1 of 3 rows failed" in done.stderr


def test_own_columns_pass_through_and_never_hide_a_result(table):
    frame = ductilis.batch(table)
    assert frame["floor"].astype(int).tolist() == [1, 2, 3]
    assert frame["status_input"].tolist() == ["built", "planned", "built"]


def test_a_data_frame_keeps_its_index(table):
    members = pd.read_csv(table).set_axis([7, 5, 3])
    assert ductilis.batch(members)["name"].to_dict() == {7: "A", 5: "B", 3: "C"}


def test_lines_that_are_no_members_become_error_rows(tmp_path):
    good = json.dumps(PRISM)
    lines = [good, "{broken", "[1, 2]", "null", '{"name": "\\ud800", "note": "\\ud800"}', good]
    (tmp_path / "members.jsonl").write_text("\n".join(lines))
    frame = ductilis.batch(tmp_path / "members.jsonl")
    assert frame["status"].tolist() == ["ok", "error", "error", "error", "error", "ok"]
    assert "row 2" in frame["error"][1]


def test_an_internal_fault_stays_in_its_row(monkeypatch):
    def faulty(member, typed):
        return 1 / 0 if member.bars else ductilis.analyse(member)

    monkeypatch.setattr(module, "analyse_checked", faulty)
    frame = ductilis.batch([HINGE, PRISM])
    assert frame["status"].tolist() == ["error", "ok"]
    assert "ZeroDivisionError" in frame["error"][0]


def test_us_units_convert_results_and_leave_own_columns_alone():
    member = PRISM | {"demand_kN": 100.0}
    si, us = ductilis.batch([member]), ductilis.batch([member], units="us")
    assert us["peak_load_kip"][0] == pytest.approx(si["peak_load_kN"][0] / 4.4482216)
    assert us["demand_kN"][0] == 100


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("out.csv", pd.read_csv),
        ("out.xlsx", pd.read_excel),
        ("out.jsonl", lambda path: pd.read_json(path, lines=True)),
    ],
)
def test_the_written_table_is_the_returned_one(table, name, read):
    frame = ductilis.batch(table, output=table.with_name(name))
    assert read(table.with_name(name))["alpha"].tolist() == pytest.approx(
        frame["alpha"].tolist(), nan_ok=True
    )
    assert {path.name for path in table.parent.iterdir()} == {name, table.name}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"jobs": 0}, "jobs = 0"),
        ({"units": "cgs"}, "units = 'cgs'"),
        ({"output": "members.csv"}, "replace its input"),
        ({"output": "out.docx"}, "must end in"),
        ({"output": "absent/out.csv"}, "does not exist"),
    ],
)
def test_bad_arguments_are_refused_and_leave_nothing(table, monkeypatch, options, message):
    monkeypatch.chdir(table.parent)
    with pytest.raises(ductilis.InputError, match=message):
        ductilis.batch(table, **options)
    assert list(table.parent.iterdir()) == [table]
    assert table.read_text() == TABLE


def test_no_members_is_refused():
    with pytest.raises(ductilis.InputError, match="no members"):
        ductilis.batch([])
