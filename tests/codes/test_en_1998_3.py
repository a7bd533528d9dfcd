"""EN 1998-3's chord rotations, against calculations by hand."""

import math

import pytest
from pytest import approx

import ductilis
from ductilis.codes.scope import OutOfScope
from ductilis.members.code_inputs import chord_rotations
from ductilis.schema.parse import parse_member


def rotations(data):
    return chord_rotations(parse_member(data))


def yield_curvature(width, depth, cover, bars, load, strength, steel):
    """Of two equal layers, by the closed form of Panagiotakos and Fardis (2001), eqs 1 to 3."""
    n, ratio = 200_000 / (22_000 * (strength / 10) ** 0.3), bars / (width * depth)
    squeeze = load / (width * depth * steel)
    a, b = 2 * ratio + squeeze, ratio * (1 + cover / depth) + squeeze
    axis = math.sqrt((n * a) ** 2 + 2 * n * b) - n * a
    return steel / 200_000 / ((1 - axis) * depth)


def wall(**tables):
    bars = {"count": 2, "diameter": 25, "yield_strength": 500}
    return {
        "concrete": {"strength": 30},
        "section": {"shape": "rectangle", "width": 200, "depth": 2000, "cover": 25},
        "bars": [bars | {"depth": 50}, bars | {"depth": 1950}],
        "ties": {"diameter": 8, "spacing": 200, "yield_strength": 500},
        "member": {"kind": "cantilever", "length": 6000, "axial_load": 600, "loading": "cyclic"},
    } | tables


def test_ultimate_rotation_of_a_column(case):
    arching = (1 - 100 / 816) ** 2 * (1 - 12 * (376 / 3) ** 2 / (6 * 408**2))
    ties = 4 * math.pi * 36 / (500 * 100)
    # Four of its twelve bars are in compression.
    mean = 0.016 * 0.3**0.1 * (35 * 4 / 8) ** 0.225 * 4**0.35 * 25 ** (arching * ties * 460 / 35)
    found = rotations(case("lightly-loaded-column"))
    assert (found.ultimate, found.primary) == approx((mean, mean / 1.5), rel=1e-5)
    for changes, divisor in (
        ({"ties.hook_angle": 90}, 1.2),
        ({"bars.1.fracture_strain": 0.03}, 1.6),
    ):
        reduced = rotations(case("lightly-loaded-column", changes)).ultimate
        assert reduced == approx(mean / divisor, rel=1e-5)


@pytest.mark.parametrize(("length", "shift"), [(700, 364), (4000, 0)])
def test_yield_rotation_of_a_column(case, length, shift):
    data = case("legs-without-bars", {"member.axial_load": 500, "member.length": length})
    curvature = yield_curvature(500, 432, 68, 2 * math.pi * 256, 500e3, 35, 460)
    slip = 460 / 200_000 / 364 * 32 * 460 / (6 * math.sqrt(35))
    expected = curvature * (length + shift) / 3 + 0.0014 * (1 + 1.5 * 500 / length) + slip
    assert rotations(data).yielding == approx(expected)


def test_rotations_of_a_wall():
    found = rotations(wall())
    assert found.ultimate == approx(0.58 * 0.016 * 0.3**0.05 * 30**0.225 * 3**0.35)
    curvature = yield_curvature(200, 1950, 50, 2 * math.pi * 12.5**2, 600e3, 30, 500)
    slip = 0.0025 / 1900 * 25 * 500 / (6 * math.sqrt(30))
    # It yields at a shear of about 240 kN, before V_Rd,c = 270 kN cracks it in shear.
    assert found.yielding == approx(curvature * 6000 / 3 + 0.0013 + slip)


def test_a_walls_boundary_hoops_confine_it():
    bars = [
        {"count": 2, "diameter": 20, "yield_strength": 500, "depth": depth}
        for depth in (45, 145, 245, 1755, 1855, 1955)
    ]
    hoops = {"length": 265, "diameter": 10, "spacing": 60, "yield_strength": 500, "cross_legs": 3}
    bare, confined = wall(bars=bars), wall(bars=bars, boundary=hoops)
    assert rotations(confined).ultimate > 1.1 * rotations(bare).ultimate
    result = ductilis.analyse(confined)
    assert result["shear_aci_318_kN"] is None
    assert any("clause for walls" in note for note in result["result_notes"])


def test_the_worse_direction_sets_the_ultimate_rotation(case):
    pushed = [
        rotations(case("unequal-faces", {"member.loading": "monotonic", "member.bending": way}))
        for way in ("sagging", "hogging")
    ]
    assert rotations(case("unequal-faces")).ultimate == pushed[1].ultimate < pushed[0].ultimate


@pytest.mark.parametrize(
    ("name", "reason"), [("spiral-column", "circle"), ("wrapped-pier", "wrap")]
)
def test_other_members_are_out_of_scope(case, name, reason):
    with pytest.raises(OutOfScope, match=reason):
        rotations(case(name))


@pytest.mark.parametrize(("depths", "counted"), [(8, 8), (9, 9), (12, 9)])
def test_the_shear_span_counts_up_to_nine_depths(case, depths, counted):
    usual = rotations(case("lightly-loaded-column")).ultimate
    slender = rotations(case("lightly-loaded-column", {"member.length": 500 * depths})).ultimate
    assert slender == approx(usual * (counted / 4) ** 0.35)
