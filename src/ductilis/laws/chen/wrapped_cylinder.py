"""Chen's (2015) FRP-wrapped cylinder, as a wedge or on a single plane.

Chen steps the axial stress, which cannot follow softening. Here the slip is stepped, and at each
the pressure is found that the wrap gives back. The equations are the same.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ductilis.closed_forms import opening_plane as forms
from ductilis.closed_forms.sliding import plane_normal_stress
from ductilis.confinement.specimen import Specimen, Wrap
from ductilis.errors import ConvergenceError
from ductilis.laws import cautions
from ductilis.laws.hao.printed import sides_of
from ductilis.laws.law import Ending, KeyPoint, Law, polyline
from ductilis.laws.sampling import root
from ductilis.materials import chen_concrete as chen
from ductilis.materials.friction import SLIDING_ANGLE, SLIP_LIMIT
from ductilis.materials.friction_fits import FittedFriction

_SLIPS = np.linspace(0.0, 1.0, 80) ** 3  # of the last slip; the curve turns fastest at first
_BRACKETS = (1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1.0)  # of the most pressure
_HALVINGS = 30


class State(NamedTuple):
    """Slip [mm] of each side, pressure and axial stress [MPa], and the plane's angle [rad]."""

    slip: float
    pressure: float
    stress: float
    angle: float


class End(NamedTuple):
    """Why there is no state at a slip."""

    ending: Ending
    limit: str


_BROKEN = End("fracture", "the wrap broke")
_SPENT = End("spent", "the concrete slid until its friction was spent")
_CLAMPED = End("range", "the stress across the plane reached 0.85 f_c, where the friction law ends")


class WrappedCylinder:
    """One cylinder, with Hao's friction at his fixed angle or, for None, Chen's at Chen's."""

    def __init__(self, specimen: Specimen, wrap: Wrap, friction: FittedFriction | None) -> None:
        self.concrete, self.diameter = specimen.concrete, specimen.width
        self.friction, self.sides = friction, sides_of(specimen)
        self.poisson = chen.poisson_ratio(self.concrete.strength)
        self.compliance = self.diameter / (2 * wrap.material.modulus * wrap.thickness)  # eq. FA33
        self.rupture = wrap.material.yield_strain / self.compliance

    def _carried(self, slip: float, pressure: float) -> tuple[State, float]:
        """What the plane carries, and how far it has opened [mm]."""
        concrete, sides = self.concrete, self.sides
        if self.friction:
            stress = self.friction.stress(pressure, slip, sides)
            return State(slip, pressure, stress, SLIDING_ANGLE), 0.0
        angle = chen.plane_angle(pressure, concrete.strength)

        def reserve(stress: float) -> float:
            normal = plane_normal_stress(stress, pressure, sides, angle)
            demand = forms.plane_shear_stress(stress, pressure, sides, angle)
            return chen.shear_capacity(concrete, pressure, normal, slip) - demand

        least = sides * pressure
        stress = root(reserve, least, least + 2 * concrete.strength, "the stress on the plane")
        normal = plane_normal_stress(stress, pressure, sides, angle)
        return State(slip, pressure, stress, angle), chen.plane_gap(concrete.strength, normal, slip)

    def _excess(self, slip: float, pressure: float) -> float:
        """The wrap's pressure less the one that was tried [MPa]."""
        state, gap = self._carried(slip, pressure)
        given = forms.wedge_pressure if self.sides == 2 else forms.plane_pressure
        widening = forms.plane_widening(slip, gap, state.angle)
        elastic = self.compliance, self.concrete.modulus, self.poisson
        return given(max(state.stress, 0.0), widening, self.diameter, *elastic) - pressure

    def state(self, slip: float) -> State | End:
        """The state with the least pressure that balances at a slip [mm]."""
        strength = self.concrete.strength
        most = self.rupture if self.friction else min(self.rupture, strength)
        pressures = [0.0, *(most * share for share in _BRACKETS)]
        bracket = next((b for b in pairwise(pressures) if self._excess(slip, b[1]) <= 0), None)
        if bracket is None:
            return _BROKEN if most == self.rupture else _CLAMPED
        pressure = root(lambda p: self._excess(slip, p), *bracket, "the wrap's pressure")
        state, _ = self._carried(slip, pressure)
        normal = plane_normal_stress(state.stress, state.pressure, self.sides, state.angle)
        if not self.friction and normal > chen.NORMAL_STRESS_LIMIT * strength:
            return _CLAMPED
        return state if state.stress > 0 else _SPENT

    def states(self) -> tuple[list[State], End]:
        """The states from the start of sliding on, and how they end. None if it never starts."""
        states: list[State] = []
        pole = self.friction.pole if self.friction else np.inf
        last = min(SLIP_LIMIT, 0.9 * pole)
        for slip in (last * _SLIPS).tolist():
            found = self.state(slip)
            if isinstance(found, State):
                states.append(found)
                continue
            if not states:
                return states, found
            good, end = states[-1], found
            for _ in range(_HALVINGS):
                middle = (good.slip + slip) / 2
                found = self.state(middle)
                if isinstance(found, State):
                    good = found
                else:
                    slip, end = middle, found
            return [*states, good._replace(stress=0.0) if end == _SPENT else good], end
        return states, End("range", f"the plane slipped {last:.2g} mm, where the friction law ends")

    def strain(self, state: State, length: float) -> float:
        """Axial strain over a length [mm]: eq. FA32."""
        material = state.stress / self.concrete.modulus
        return forms.cylinder_strain(material, state.slip, length, self.sides, state.angle)


def wrapped_law(cylinder: WrappedCylinder, length: float) -> Law:
    """Chen (2015), eqs FA24 to FA33. MPa and mm; for a full wrap without bond."""
    states, end = cylinder.states()
    if not states:
        # Swelling alone breaks the wrap: eq. FB39 without sliding, which is linear in the stress.
        modulus = cylinder.concrete.modulus
        per_stress = forms.wedge_pressure(
            1.0, 0.0, cylinder.diameter, cylinder.compliance, modulus, cylinder.poisson
        )
        if end != _BROKEN:
            raise ConvergenceError("this wrap is so stiff that Chen's plane never starts to slide")
        peak = cylinder.rupture / per_stress
        points = [KeyPoint("end", peak / modulus, peak)]
    else:
        points = [KeyPoint("", cylinder.strain(state, length), state.stress) for state in states]
    named = {"sliding": points[0]} if states else {}
    named |= {"peak": max(points, key=lambda point: point.stress), "end": points[-1]}
    strain, stress = polyline(*zip((0.0, 0.0), *(point[1:] for point in points), strict=True))
    warnings = cautions.of_snap_back(point.strain for point in points)
    key_points = tuple(point._replace(name=name) for name, point in named.items())
    return Law(strain, stress, *end, key_points, length, warnings)
