"""The closed forms against quadrature and against their differential equations."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_bvp, solve_ivp

from ductilis.closed_forms import partial_interaction as slipping
from ductilis.geometry.figures import Band
from ductilis.sections.layout import area_properties
from ductilis.sections.resultants import body_of, resultants

STRAIN = [-0.002, 0.0, 0.001, 0.0025, 0.0025001, 0.006, 0.02]
STRESS = [-3.0, 0.0, 28.0, 45.0, 30.0, 33.0, 8.0]
NO_BARS = np.zeros(0)


def _chord(y, radius):
    return 2 * math.sqrt(max(radius**2 - (y - 200) ** 2, 0.0))


SHAPES = {
    "rectangle": ([(0, 400, 250, 200, 0)], lambda y: 250),
    "circle": ([(0, 400, 400, 200, 200)], lambda y: _chord(y, 200)),
    "ellipse": ([(0, 400, 260, 200, 200)], lambda y: 0.65 * _chord(y, 200)),
    "ring": (
        [(0, 400, 400, 200, 200), (12, 388, -376, 200, 188)],
        lambda y: _chord(y, 200) - _chord(y, 188),
    ),
    "trapezoid": ([(0, 400, 250, 200, 0, 0.5)], lambda y: 350 - y / 2),
    "hollow triangle": (
        [(0, 400, 200, 200, 0, -1), Band(12, 388, 100, 200, 0, -0.5).removed()],
        lambda y: y - (12 < y < 388) * y / 2,
    ),
}


def body_for(shape):
    regions = [number for band in SHAPES[shape][0] for number in (*Band(*band), 0)]
    return body_of(regions, [], [STRAIN], [STRESS], 200.0, 400.0)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("strain", "curvature"),
    [
        (0.0018, 0.0),
        (0.0025, 0.0),  # on a corner of the law
        (0.0025, 1e-12),
        (0.0, 5e-6),  # the top is on a corner
        (-0.004, 6e-5),
        (0.004, 2e-5),
        (0.01, 3e-4),  # beyond both ends of the law
        (-0.01, 1e-6),
    ],
)
def test_force_and_moment_of_a_polyline_equal_quadrature(shape, strain, curvature):
    def line_load(y):
        return SHAPES[shape][1](y) * np.interp(strain + curvature * (200 - y), STRAIN, STRESS)

    corners = [200 - (corner - strain) / curvature for corner in STRAIN if curvature]
    breaks = [y for y in (12, 388, *corners) if 0 < y < 400]
    force = quad(line_load, 0, 400, points=breaks, epsabs=1e-3)[0]
    moment = quad(lambda y: line_load(y) * (200 - y), 0, 400, points=breaks, epsabs=0.1)[0]
    found = resultants(body_for(shape), strain, curvature, NO_BARS)
    assert found[0] == pytest.approx(force, rel=1e-7, abs=1e-2)
    assert found[1] == pytest.approx(moment, rel=1e-7, abs=1.0)


@given(st.sampled_from(sorted(SHAPES)), st.floats(-0.003, 0.01), st.floats(2e-5, 2e-4))
def test_the_tangent_is_the_derivative_of_the_resultants(shape, strain, curvature):
    body, step = body_for(shape), 1e-9
    below, above = (np.array(resultants(body, strain + s, curvature, NO_BARS)) for s in (0, step))
    # At a corner of the law, the slope between two close states lies between their tangents.
    for row, scale in ((0, 1e5), (1, 1e7)):
        low, high = sorted((below[row + 2], above[row + 2]))
        assert low - scale <= (above[row] - below[row]) / step <= high + scale


def test_area_properties_of_a_circle_and_of_its_lower_half():
    circle = [Band(0, 400, 400, 200, 200)]
    assert area_properties(circle) == pytest.approx((math.pi * 200**2, 200, math.pi * 200**4 / 4))
    half = (
        math.pi * 200**2 / 2,
        200 + 800 / (3 * math.pi),
        (math.pi / 8 - 8 / 9 / math.pi) * 200**4,
    )
    assert area_properties(circle, 200) == pytest.approx(half)


PERIMETER, BAR, CONCRETE = math.pi * 16, 200_000 * math.pi * 64, 30_000 * 10_000.0
BETA = PERIMETER * (1 / BAR + 1 / CONCRETE)


def _slip_from_full_interaction(bond, until):
    """Integrates s'' = beta tau(s) from (nearly) rest, to where `until` is zero."""
    until.terminal = True
    path = solve_ivp(
        lambda x, s: (s[1], BETA * bond(s[0])),
        (0, 1e4),
        (1e-30, 0),
        events=until,
        rtol=1e-9,
        atol=1e-32,
    )
    return path.t[-1], *path.y[:, -1]


def test_slip_stiffness_solves_the_boundary_value_problem():
    force, stiffness, length = 5e4, 10.0, 120.0
    solution = solve_bvp(
        lambda x, s: (s[1], BETA * stiffness * s[0]),
        lambda start, end: (start[0], end[1] - force / BAR),
        np.linspace(0, length, 50),
        np.zeros((2, 50)),
        tol=1e-8,
    )
    decay = slipping.bond_decay(slipping.bond_compliance(PERIMETER, BAR, CONCRETE), stiffness)
    assert slipping.crack_face_slip(force, BAR, decay, length) == pytest.approx(solution.y[0, -1])


def test_debonding_solves_the_equation_for_falling_bond():
    length, _, strain = _slip_from_full_interaction(
        lambda s: 15 * (1 - s / 12), lambda x, s: s[0] - 12
    )
    found = slipping.debonding(BAR, slipping.bond_decay(BETA, 15 / 12), 12)
    assert found == pytest.approx((length, BAR * strain))


def test_crack_spacing_is_the_length_in_which_bond_cracks_the_concrete():
    cracking = 1.2e-4
    length, _, _ = _slip_from_full_interaction(
        lambda s: 15 * (max(s, 0) / 1.5) ** 0.4,
        lambda x, s: s[1] - cracking * (BAR + CONCRETE) / BAR,
    )
    found = slipping.crack_spacing(BETA, 15, 1.5, cracking, BAR, CONCRETE)
    assert found == pytest.approx(length, rel=1e-4)


def test_pull_out_is_the_integral_of_the_bars_strain():
    def stress(x, start, bond):
        return start - bond * math.pi * 20 * x / (math.pi * 100)

    anchorage, yielded = 450 * 20 / (4 * 6), slipping.yielded_length(580, 500, 20, 3)
    assert stress(yielded, 580, 3) == pytest.approx(500)
    elastic = quad(lambda x: stress(x, 450, 6) / 2e5, 0, anchorage)[0]
    plastic = quad(lambda x: (stress(x, 580, 3) - 500) / 1500, 0, 0.7 * yielded)[0]
    assert slipping.pull_out(450, 2e5, 20, 6) == pytest.approx(elastic)
    assert slipping.plastic_extension(580, 500, 1500, 20, 3, 0.7 * yielded) == pytest.approx(
        plastic
    )
