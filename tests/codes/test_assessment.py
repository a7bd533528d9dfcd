"""ASCE 41-17 and EN 1998-3 beside a result, against hand calculations in each code's own units."""

import math

import pytest

import ductilis

ASCE = ("a", "b", "c", "IO", "LS", "CP")


def layer(count, diameter, depth):
    return {"count": count, "diameter": diameter, "depth": depth, "yield_strength": 420}


BEAM = {
    "concrete": {"strength": 28},
    "section": {"shape": "rectangle", "width": 300, "depth": 600},
    "bars": [layer(3, 20, 60), layer(3, 20, 540)],
    "ties": {"diameter": 10, "spacing": 100, "yield_strength": 420},
    "member": {"kind": "cantilever", "length": 3000, "loading": "cyclic"},
}
WALL = {
    "concrete": {"strength": 28},
    "section": {"shape": "rectangle", "width": 250, "depth": 2000, "cover": 25},
    "bars": [layer(2, 20, depth) for depth in (50, 175, 300, 1000, 1700, 1825, 1950)],
    "ties": {"diameter": 10, "spacing": 200, "yield_strength": 420},
    "member": {"kind": "cantilever", "length": 8000, "axial_load": 700, "loading": "cyclic"},
}
HOOPS = {"length": 345, "diameter": 10, "spacing": 75, "legs": 2, "cross_legs": 3}


def rows_of(member):
    return {row["name"]: row for row in ductilis.analyse(member).to_dict()["assessment"]}


def asce_of(member):
    rows = rows_of(member)
    return [rows[name]["value"] for name in ASCE]


def changed(member, /, **tables):
    return member | {name: member.get(name, {}) | keys for name, keys in tables.items()}


def aci_moment(member):
    """At the member's own load [kip in]. `test_diagram` checks this curve by hand."""
    curve = ductilis.interaction(member, points=3).to_dict(units="us")["diagram"]["aci_318"]
    return 12 * curve["sagging_moment_kip_ft"][curve["point"].index("own load")]


def column_shear(strength, area, depth, span, load, ties):
    """Eq. 10-3 in psi, lb and in, in kip. `ties` is A_v f_yt / s."""
    root, d = math.sqrt(strength), 0.8 * depth
    concrete = 6 * root / min(span / d, 4) * math.sqrt(1 + load / (6 * root * area)) * 0.8 * area
    return (ties * d + concrete) / 1e3


def test_a_tied_column_follows_table_10_8_with_the_codes_expected_strengths(case):
    # 6 ksi and 60 ksi are specified, so 9 ksi and 75 ksi are expected.
    expected = case("us-column", {"concrete.strength": "9 ksi", "analysis": None})
    for steel in (*expected["bars"], expected["ties"]):
        steel["yield_strength"] = "75 ksi"
    legs = 4 * math.pi / 4 * 0.625**2
    load, ties = 1000 / (576 * 9), legs / (24 * 6)
    shear = aci_moment(expected) / 72 / column_shear(9e3, 576, 24, 72, 1e6, legs * 75e3 / 6)
    a = 0.042 - 0.043 * load + 0.63 * ties - 0.023 * shear
    b = 0.5 / (5 + load / 0.8 / ties * 9 / 75) - 0.01
    by_hand = [a, b, 0.24 - 0.4 * load, 0.15 * a, 0.5 * b, 0.7 * b]
    assert asce_of(case("us-column")) == pytest.approx(by_hand, rel=3e-3)


def test_a_spiral_column_follows_table_10_9_and_accepts_no_more_than_at_a_tenth(case):
    member = case("bridge-column")
    area, legs = math.pi * 24**2, 2 * math.pi / 4 * 0.75**2
    load, ties = 900 / (area * 5.2), legs / (48 * 4)
    shear = aci_moment(member) / 288 / column_shear(5200, area, 48, 288, 9e5, legs * 68e3 / 4)
    a = 0.06 - 0.06 * load + 1.3 * ties - 0.037 * max(shear, 0.2)
    b, least = (0.65 / (5 + n / 0.8 / ties * 5.2 / 68) - 0.01 for n in (load, 0.1))
    assert load < 0.1
    by_hand = [a, b, 0.24 - 0.4 * load, 0.005, 0.5 * least, 0.7 * least]
    assert asce_of(member) == pytest.approx(by_hand, rel=3e-3)


def test_b_falls_to_a_under_a_heavy_load(case):
    a, b, c, *_ = asce_of(case("us-column", {"member.axial_load": "2450 kip", "analysis": None}))
    assert (b, c) == (a, 0)


@pytest.mark.parametrize(
    ("changes", "printed"),
    [
        ({}, [0.025, 0.05, 0.2, 0.01, 0.025, 0.05]),
        ({"ties": {"spacing": 200}}, [0.02, 0.03, 0.2, 0.005, 0.02, 0.03]),
        ({"ties": {"hook_angle": 90}}, [0.02, 0.03, 0.2, 0.005, 0.02, 0.03]),
        (
            {"ties": {"spacing": 400}, "member": {"length": 800}},
            [0.003, 0.01, 0.2, 0.0015, 0.005, 0.01],
        ),
    ],
)
def test_a_beam_takes_its_row_of_table_10_7(changes, printed):
    assert asce_of(changed(BEAM, **changes)) == pytest.approx(printed)


def test_a_beam_lies_between_rows_and_takes_its_worse_direction():
    balanced = 0.85 * 0.85 * 28 / 420 * 600 / (600 + 420)
    share = (3 * math.pi / 4 * (28**2 - 20**2) / (300 * 540)) / balanced / 0.5
    a, b, *_ = asce_of(BEAM | {"bars": [layer(3, 28, 60), layer(3, 20, 540)]})
    assert (a, b) == pytest.approx((0.025 - 0.005 * share, 0.05 - 0.02 * share))


def test_a_wall_takes_its_row_of_table_10_19():
    assert asce_of(WALL) == pytest.approx([0.008, 0.015, 0.6, 0.002, 0.008, 0.015])
    confined = changed(WALL, boundary=HOOPS | {"yield_strength": 420})
    assert asce_of(confined) == pytest.approx([0.015, 0.02, 0.75, 0.005, 0.015, 0.02])
    # A load ratio of 0.175 is half way between the rows for 0.1 and 0.25.
    assert asce_of(changed(confined, member={"axial_load": 2450}))[0] == pytest.approx(0.012)


def test_en_1998_3_scales_eq_a1_for_each_limit_state():
    gaps = 2 * (200**2 + 480**2)  # between the four corner bars
    width, depth = 300 - 2 * 45, 600 - 2 * 45
    arching = (1 - 50 / width) * (1 - 50 / depth) * (1 - gaps / (6 * width * depth))
    mean = 0.016 * 28**0.225 * 5**0.35 * 25 ** (arching * 157.1 / 30_000 * 420 / 28)
    rows = rows_of(BEAM)
    found = [rows[name]["value"] for name in ("mean", "NC", "SD")]
    assert found == pytest.approx([mean, mean / 1.5, mean / 2], rel=0.01)
    assert 0 < rows["DL"]["value"] < rows["SD"]["value"]


@pytest.mark.parametrize(
    ("member", "name", "reason"),
    [
        (changed(BEAM, member={"kind": "hinge"}), "a", "no shear span"),
        (
            changed(BEAM, member={"axial_load": 500}, ties={"diameter": 5, "spacing": 300}),
            "a",
            "0.0005",
        ),
        (changed(WALL, member={"length": 2000}), "CP", "controlled by shear"),
        ("bridge-column", "NC", "circle"),
        ("wrapped-pier", "a", "wrapped"),
    ],
)
def test_outside_its_scope_a_figure_is_null_with_the_reason(case, member, name, reason):
    row = rows_of(case(member) if isinstance(member, str) else member)[name]
    assert row["value"] is None and reason in row["reason"]


def test_the_command_the_frame_and_a_study_give_the_same_figures(run):
    result = ductilis.analyse(BEAM)
    frame = result.to_frame("assessment").set_index("key")
    plastic = result["ultimate_drift"] - result["yield_drift"]
    assert frame["ours"]["asce_41_a_rad"] == pytest.approx(plastic)
    study = {"include": "assessment", "base": BEAM, "vary": {"ties.spacing": [100]}}
    row = ductilis.calibrate(study, jobs=1).iloc[0]
    assert list(row[frame.index]) == pytest.approx(list(frame["value"]))
    shown = " ".join(run(BEAM, "analyse", "--assess").stdout.split())
    assert f"loss of strength 0.025 {plastic:.4g}" in shown
    assert "ASCE 41-17:" not in run(BEAM, "analyse").stdout


def test_our_plastic_rotation_under_cycles_is_one_directions_whichever_is_named(case):
    def result(**held):
        changes = {f"member.{key}": value for key, value in held.items()}
        return ductilis.analyse(case("unequal-faces", {"member.length": 2500} | changes))

    worse = result(bending=result()["governing_direction"])
    for bending in ("sagging", "hogging"):
        rows = result(bending=bending).to_dict()["assessment"]
        ours = next(row["ours"] for row in rows if row["name"] == "a")
        assert ours == pytest.approx(worse["ultimate_drift"] - worse["yield_drift"])


def test_a_study_under_cycles_gives_the_same_rotations_whichever_direction_is_named(case):
    base = case("unequal-faces", {"member.length": 2500, "member.axial_load": 0})
    vary = {"span": [8000], "member.bending": ["sagging", "hogging"]}
    study = {"base": base, "vary": vary, "include": ["rotation", "redistribution"]}
    ours = ductilis.calibrate(study, jobs=1).filter(regex="^whole|redistribution|^en_1992")
    assert ours.iloc[0].to_dict() == pytest.approx(ours.iloc[1].to_dict())
    targets, sizes = {"redistribution": 0.01}, {"ties.spacing": [120]}
    design = ductilis.design(base, targets=targets, vary=sizes, span=8000)
    assert ours["redistribution_fractile"][0] == design.to_dict()["targets"][0]["capacity"]
