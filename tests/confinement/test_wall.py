"""The wall of a tube against the rate equations of von Mises plasticity."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ductilis.confinement import wall
from ductilis.confinement.wall import Steel, WallState

HARDENING = 0.005
FRESH = WallState(0.0, 0.0, 0.0, 0.0, 0.0)
ELASTIC = 2e5 / (1 - 0.3**2) * np.array([[1, 0.3], [0.3, 1]])


def mises(axial, hoop):
    return math.sqrt(axial**2 - axial * hoop + hoop**2)


def by_rates(steel, strains):
    """Prandtl and Reuss's tangent, integrated forwards in small steps."""
    stress, plastic = np.zeros(2), 0.0
    for step in np.diff(strains, axis=0):
        flow = min(steel.yield_strength + HARDENING * 2e5 * plastic, steel.cap)
        change, equivalent = ELASTIC @ step, mises(*stress)
        if mises(*(stress + change)) > flow:
            normal = (2 * stress - stress[::-1]) / (2 * equivalent)
            hardening = HARDENING * 2e5 * (flow < steel.cap)
            slip = (normal @ change + equivalent - flow) / (normal @ ELASTIC @ normal + hardening)
            change, plastic = change - slip * ELASTIC @ normal, plastic + slip
        stress += change
    return stress


def through(corners, count):
    return np.concatenate([np.linspace(a, b, count) for a, b in pairwise(corners)])


@pytest.mark.parametrize("cap", [355.0, 375.0, math.inf])
@pytest.mark.parametrize(
    "corners",
    [
        [(0, 0), (0.002, -0.0006), (0.015, -0.014)],  # a stub whose core starts to push
        [(0, 0), (-0.02, 0.0005)],  # the tension side of a beam
        [(0, 0), (0.006, -0.002), (0.004, -0.008)],  # the wall sheds its axial load
    ],
)
def test_the_return_to_the_yield_surface_agrees_with_the_rate_equations(corners, cap):
    steel, state = Steel(2e5, 355.0, cap, HARDENING), FRESH
    for axial, hoop in through(corners, 600).tolist():
        state = wall.held_wall(steel, state, axial, hoop)
    assert state[:2] == pytest.approx(by_rates(steel, through(corners, 1200)), abs=1.0)


@given(st.floats(-0.1, 0.1), st.floats(-0.1, 0.1), st.sampled_from([355.0, 450.0, math.inf]))
def test_one_step_of_any_size_keeps_hookes_law_and_the_yield_surface(axial, hoop, cap):
    state = wall.held_wall(Steel(2e5, 355.0, cap, HARDENING), FRESH, axial, hoop)
    elastic = ELASTIC @ (axial - state.plastic_axial, hoop - state.plastic_hoop)
    assert state[:2] == pytest.approx(elastic, abs=1e-6)
    flow = min(355 + HARDENING * 2e5 * state.plastic, cap)
    assert mises(*state[:2]) == pytest.approx(flow) if state.plastic else mises(*state[:2]) <= flow


def test_a_wall_that_cannot_neck_is_stronger_by_two_over_root_three():
    steel, state = Steel(2e5, 355.0, 355.0, HARDENING), FRESH
    for strain in np.linspace(0, 0.05, 50):
        state = wall.held_wall(steel, state, strain, 0.0)
    assert state[:2] == pytest.approx((355 * 2 / math.sqrt(3), 355 / math.sqrt(3)), rel=1e-4)


@pytest.mark.parametrize("strain", [0.001, 0.01, 0.2])
def test_a_free_wall_is_a_held_wall_that_is_left_its_own_hoop_strain(strain):
    steel = Steel(2e5, 355.0, 450.0, HARDENING)
    free = wall.free_wall(steel, FRESH, strain)
    held = wall.held_wall(steel, FRESH, strain, free.plastic_hoop - 0.3 * free.axial / 2e5)
    assert held == pytest.approx(free, abs=1e-5)


def test_a_core_presses_on_its_wall_only_once_it_has_caught_up():
    steel = Steel(2e5, 355.0, 355.0, HARDENING)
    assert wall.wall_around(steel, FRESH, 0.001, 0.0002)[:2] == pytest.approx((200, 0))
    assert wall.wall_around(steel, FRESH, 0.001, 0.0005)[:2] == pytest.approx(
        ELASTIC @ (0.001, -0.0005)
    )


def test_a_wall_without_grip_is_a_ring():
    steel = Steel(2e5, 355.0, 355.0, HARDENING)
    assert wall.gripped_wall(steel, FRESH, 0.002, -0.001, 0.0, 0.002).hoop == 0
    ring = wall.gripped_wall(steel, FRESH, 0.002, 0.001, 0.0, 0.002)
    assert ring[:2] == pytest.approx((0, -200), abs=1e-6)


def test_a_wall_that_its_core_grips_well_enough_shortens_with_it():
    steel = Steel(2e5, 355.0, 355.0, HARDENING)
    gripped = wall.gripped_wall(steel, FRESH, 5e-4, 5e-4, 1.5, 5e-4)
    assert gripped[:2] == pytest.approx(ELASTIC @ (5e-4, -5e-4))


@pytest.mark.parametrize("grip", [0.25, 1.0, 1.5])
def test_a_core_slips_in_a_yielded_wall_at_the_stresses_that_friction_allows(grip):
    steel, state = Steel(2e5, 355.0, 355.0, HARDENING), FRESH
    for expansion in np.linspace(0, 0.01, 50):
        state = wall.gripped_wall(steel, state, 5 * expansion, expansion, grip, 0.001)
    hoop = 355 / math.sqrt(1 + grip + grip**2)  # von Mises, with axial = grip * hoop
    assert state[:2] == pytest.approx((grip * hoop, -hoop), rel=1e-6)


def test_walls_buckle_as_in_the_textbook():
    assert wall.shell_buckling_strain(1000, 5) == pytest.approx(0.605 * 5 / 500, rel=1e-3)
    assert wall.plate_buckling_strain(400, 10) == pytest.approx(10.3 * 0.9038 / 40**2, rel=1e-3)
    # EN 1993-1-5, eq. 4.2, at relative slendernesses of 0.6, 1 and 2.
    shares = [wall.effective_width(0.001, strain) for strain in (0.00036, 0.001, 0.004)]
    assert shares == pytest.approx([1.0, 0.78, 0.445])
