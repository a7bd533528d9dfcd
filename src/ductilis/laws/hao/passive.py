"""The passive law of `best-estimate`: a confined core, followed through its rise and its slip.

Stress against slip does not depend on size. Size and length set only the strain that the slip
past the peak amounts to. docs/theory/confinement.md gives the reasons.
"""

from collections.abc import Iterator

import numpy as np

from ductilis.confinement.specimen import Specimen
from ductilis.confinement.wall import WallState
from ductilis.errors import ConvergenceError
from ductilis.jit import entry, kernel
from ductilis.laws.hao.confined_core import Core, State, balanced, core_of, fitted_strength
from ductilis.laws.law import Array, Ending, KeyPoint, Law, thinned, without_snap_back
from ductilis.materials import friction
from ductilis.notes import Caution
from ductilis.records import Record

_LAST_STRAIN, _LAST_TUBE_STRAIN = 0.25, 0.1  # no filled stub was measured further than the second
_SPENT_STRESS = 0.01  # of f_c, where the tail of a plane without pressure is cut off
_TESTED_PRESSURE = 0.76  # over f_c; the most in the wrapped cylinders behind the fit
_TESTED_TUBE_PRESSURE = 3.0  # the same in the filled stubs
_TUBE_STRENGTHS, _REINFORCED_STRENGTHS = (12.0, 145.0), (16.0, 116.0)  # MPa; as tested
_TESTED_SIZES = {"ties": 1_520.0, "tube": 1_100.0, "wrap": 200.0}  # mm; the largest tested
_TOLERANCE = 2e-3
_RUNNING, _SPENT, _RANGE, _TIE, _WRAP, _WALL, _UNCONVERGED = range(-1, 6)
_ENDINGS: dict[int, tuple[Ending, str]] = {
    _SPENT: ("spent", "the concrete slid until its cohesion was spent"),
    _RANGE: ("range", f"the concrete reached a strain of {_LAST_STRAIN}, where the law ends"),
    _TIE: ("fracture", "the ties broke"),
    _WRAP: ("fracture", "the wrap broke"),
    _WALL: ("range", f"the core reached a strain of {_LAST_TUBE_STRAIN}, where its tests end"),
}


Mark = tuple[float, float, float, float, float, float, float]  # a `State` without its wall


class PassiveWorking(Record):
    """The law's constants, and the core's state at each of its key points."""

    core: Core
    marks: tuple[Mark, Mark, Mark]


def passive_law(specimen: Specimen) -> Law:
    """Our extension of Hao (2019), ch. 5, eqs 40 and 41. MPa and mm; warns beyond its tests."""
    steps = specimen.analysis.steps
    table = np.empty((20 * steps, 4))
    out = np.empty((4, 40 * steps))
    core = core_of(specimen)
    count, ending, corners, marks = _follow(core, steps, table, out)
    if ending == _UNCONVERGED:
        raise ConvergenceError("no pressure balances the concrete and its confinement")
    strain, stress = out[0, :count], out[1, :count]
    start_strain, start_stress, peak_strain, peak_stress, pressure = map(float, corners)
    points = (
        KeyPoint("sliding", start_strain, start_stress),
        KeyPoint("peak", peak_strain, peak_stress),
        KeyPoint("end", strain.item(-1), stress.item(-1)),
    )
    warnings = tuple(_beyond_tests(specimen, pressure))
    working = PassiveWorking(core, marks)
    law = Law(strain, stress, *_ENDINGS[ending], points, specimen.length, warnings, working=working)
    if specimen.tube and (specimen.tube.composite or specimen.tube.gripped_length):
        return law._replace(wall_stress=out[2, :count], wall_strain=out[3, :count])
    return law


def _beyond_tests(specimen: Specimen, pressure: float) -> Iterator[Caution]:
    """Where a specimen, with this pressure at its peak, is unlike the fit's tests."""
    strength = specimen.concrete.strength
    low, high = _TUBE_STRENGTHS if specimen.tube else _REINFORCED_STRENGTHS
    if specimen.wrap or specimen.pressure:  # their tests lie inside the friction law's own range
        yield from friction.range_warnings(strength)
    elif not low <= strength <= high:
        yield Caution(
            "strength-outside-range",
            f"concrete.strength = {strength:g} MPa is outside the {low:g} to {high:g} MPa of the "
            "tests behind the law",
        )
    most = _TESTED_TUBE_PRESSURE if specimen.tube and not specimen.wrap else _TESTED_PRESSURE
    if pressure > most * strength:
        yield Caution(
            "pressure-outside-range",
            f"the pressure at the peak is {pressure / strength:.2f} f_c, beyond the {most:g} f_c "
            "of the tests behind the law",
        )
    for restraint, size in _TESTED_SIZES.items():
        if specimen.size > size and getattr(specimen, restraint):
            yield Caution(
                "section-outside-range",
                f"the law was tested with the {restraint} on sections up to {size:g} mm",
            )
    if specimen.wrap and specimen.shape != "circle":
        yield Caution(
            "section-outside-range", "the law was tested with wraps on round sections only"
        )


@kernel
def _nearest_end(core: Core, state: State, strain: float) -> tuple[float, int]:
    """How much of its nearest limit a state has used, and which limit that is."""
    usage, ending = strain / _LAST_STRAIN, _RANGE
    if core.wall.steel.modulus > 0:
        usage, ending = strain / _LAST_TUBE_STRAIN, _WALL
    for used, name in (
        (state.expansion / core.ties.breaks_at, _TIE),
        (state.expansion / core.wrap.breaks_at, _WRAP),
    ):
        if used > usage:
            usage, ending = used, name
    return usage, ending


@kernel
def _mark(state: State) -> Mark:
    """As plain numbers, which leave compiled code far faster than a named tuple does."""
    return state[0], state[1], state[2], state[3], state[4], state[5], state[6]


@entry
def _follow(
    core: Core, steps: int, table: Array, out: Array
) -> tuple[int, int, tuple[float, float, float, float, float], tuple[Mark, Mark, Mark]]:
    """Step through the rise and then the slip; leave the thinned law in the rows of `out`."""
    strength, has_tube = core.concrete.strength, core.wall.steel.modulus > 0
    law = friction.friction_of(fitted_strength(strength))
    fresh = WallState(0.0, 0.0, 0.0, 0.0, 0.0)
    state = after = peak = State(core.active_pressure, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, fresh)
    onset = _mark(state)
    for k in range(4):
        table[0, k] = 0.0
    rows, peak_row, start_row, nearest, ending = 1, 0, 0, _RANGE, _RUNNING
    # `position` runs from 0 to 1 over the rise, and on from 1 as the slip in mm.
    position = ahead = usage = used = strain = slid = sliding_strain = 0.0
    moved = pace = growth = 0.0  # the last two are rates, of `moved` and of the pressure
    slope = -1.0  # at first, as if the restraints did not feel the pressure
    while ending == _RUNNING:
        is_rising, converged = position < 1 - 1e-9, False
        step = min(1 / (steps // 3), 1 - position) if is_rising else (position - 0.8) * 6 / steps
        # A long step cuts the corner at which a wall yields, and misses its path along the yield
        # surface. A thick wall lengthens the rise, so this holds there too.
        longest = (0.03 if is_rising else 0.015) / steps * (1 + 100 * state.wall_strain)
        if has_tube and pace * step > 2 * longest:
            step = longest / pace
        for _ in range(40):
            ahead = position + step
            guess = max(state.pressure + growth * step, 0.0) if has_tube else state.pressure
            rise, slip = min(ahead, 1.0), max(ahead - 1, 0.0)
            after, converged, slope = balanced(core, law, state, rise, slip, guess, slope)
            if not converged:
                step, growth = step / 2, 0.0
                continue
            rate = core.spread_per_slip if after.stress > peak.stress else core.local_per_slip
            slid = rate * (after.slip - state.slip)
            strain = after.material_strain + sliding_strain + slid
            used, nearest = _nearest_end(core, after, strain)
            moved = after.wall_strain - state.wall_strain + after.expansion - state.expansion
            if has_tube and moved > 2 * longest:
                step *= max(longest / moved, 0.25)  # or it would creep up to a jump
            elif used > 1 + 1e-6:
                step *= 0.5 if used > 1.5 else (1 - usage) / (used - usage)
            else:
                break
        if not converged or rows == len(table):
            return 0, _UNCONVERGED, (0.0, 0.0, 0.0, 0.0, 0.0), (onset, onset, onset)
        ending = nearest if used >= 1 - 1e-6 else _RUNNING
        pace, growth = moved / step, (after.pressure - state.pressure) / step
        if moved > 2 * longest:
            pace = growth = 0.0  # the rates of a jump say nothing about what follows it
        state, position, usage = after, ahead, used
        sliding_strain += slid
        table[rows, 0], table[rows, 1] = strain, state.stress
        table[rows, 2], table[rows, 3] = state.wall.axial, state.wall_strain
        if not is_rising and state.stress <= _SPENT_STRESS * strength:
            ending, table[rows, 1] = _SPENT, 0.0
        if position < 1 + 1e-9:
            start_row, onset = rows, _mark(state)
        if state.stress > peak.stress:
            peak, peak_row = state, rows
        rows += 1
    count = thinned(out, without_snap_back(table, rows, out), _TOLERANCE * 60 / steps)
    start = (table[start_row, 0], table[start_row, 1])
    marks = (onset, _mark(peak), _mark(state))
    return count, ending, (*start, table[peak_row, 0], peak.stress, peak.pressure), marks
