"""A core of concrete and its restraints in one state of the passive law. MPa and mm.

Ties, a wrap and a tube all feel the same hoop strain, and their pressures add.
"""

import math
from typing import NamedTuple

from ductilis.closed_forms import passive, sliding
from ductilis.confinement.specimen import Specimen
from ductilis.confinement.wall import Steel, WallState, gripped_wall, steel_of, wall_around
from ductilis.jit import entry, kernel
from ductilis.materials import friction
from ductilis.materials.concrete import POISSON, Concrete, popovics_stress
from ductilis.materials.friction import SLIDING_ANGLE, STRENGTH_RANGE, Friction

# The plane opens at the angle of Hao's friction at rest, as the normality rule of plasticity asks.
DILATION_ANGLE = math.atan(friction.HIGH_FRICTION)
TIE_EFFICIENCY = 0.6  # hoop strain at fracture over the steel's own: Priestley et al. (2007)
# MPa; Hao's own line has left this concrete 1 / e of its strength at his reference slip.
_REFERENCE_STRENGTH = 45.0
_WEDGE_PRESSURES: dict[str | None, float] = {"plane": 0.0, "wedge": math.inf}
_PRESSURE_TOLERANCE = 1e-6  # of f_c
_TUBE_FRICTION = 0.5  # of concrete on bare steel: EN 1994-1-1, 6.7.4.2(4)


class Ring(NamedTuple):
    """Ties or a wrap, elastic and then plastic: effective pressure against hoop strain."""

    stiffness: float = 0.0
    strength: float = 0.0
    breaks_at: float = math.inf


class Wall(NamedTuple):
    """A tube, or with a `ratio` of 0 none.

    Attributes:
        ratio: Effective pressure over hoop stress.
        grip: The most axial over hoop stress; infinite if it is loaded with its core.
        bulge: The hoop strain at which a flat wall has bulged enough to give half its pressure.
        tears_at: The hoop strain at its tensile strength.
    """

    ratio: float = 0.0
    steel: Steel = Steel(0.0, 0.0, 0.0, 0.0)
    grip: float = 0.0
    bulge: float = 0.0
    tears_at: float = math.inf


_NO_RING, _NO_WALL = Ring(), Wall()


class Core(NamedTuple):
    """All that stays the same along one law.

    Attributes:
        decay_slip: The slip that leaves 1 / e of the cohesion.
        hoop_per_slip: Hoop strain beside a plane, for each mm of its slip.
        spread_per_slip: Axial strain for the same, while every plane slides.
        local_per_slip: The same past the peak, when only a band of them does.
    """

    concrete: Concrete
    active_pressure: float
    wedge_pressure: float
    residual_friction: float
    decay_slip: float
    strain_gain: float
    peak_expansion: float
    cracking_power: float
    hoop_per_slip: float
    spread_per_slip: float
    local_per_slip: float
    ties: Ring
    wrap: Ring
    wall: Wall


class State(NamedTuple):
    """One point of the law.

    Attributes:
        peak_strain: Where the rise ends under the greatest pressure so far.
        material_strain: The axial strain that is not sliding.
        wall_strain: The axial strain of a tube beside the planes that slide.
    """

    pressure: float
    stress: float
    peak_strain: float
    material_strain: float
    slip: float
    wall_strain: float
    expansion: float
    wall: WallState


def core_of(specimen: Specimen) -> Core:
    """The constants of a specimen's law."""
    fitted, strength = specimen.constants, specimen.concrete.strength
    ties, wrap, wall = _ties(specimen), _wrap(specimen), _wall(specimen)
    wedge_pressure = (
        _WEDGE_PRESSURES.get(specimen.analysis.sliding, fitted.wedge_pressure) * strength
    )

    # The less a core softens once its restraints yield, the more of its planes go on sliding.
    most = specimen.pressure + ties.strength + wrap.strength
    most += wall.ratio * wall.steel.yield_strength
    kept = float(_share_kept(strength, most, wedge_pressure, fitted.residual_friction))
    planes = max(specimen.zone_length / fitted.plane_spacing, 1.0) ** kept
    if specimen.compression_depth < math.inf:
        # The less strained concrete below steadies a compression zone. But a wedge that is
        # shorter than the spacing of the planes holds only that share of one.
        wedge_length = specimen.compression_depth / math.tan(SLIDING_ANGLE)
        planes *= fitted.bending_planes * min(wedge_length / fitted.plane_spacing, 1.0)
        planes *= specimen.room

    shortening, hoop = sliding.dilatant_slip(
        1.0, fitted.plane_spacing, SLIDING_ANGLE, DILATION_ANGLE
    )
    return Core(
        concrete=specimen.concrete,
        active_pressure=specimen.pressure,
        wedge_pressure=wedge_pressure,
        residual_friction=fitted.residual_friction,
        decay_slip=friction.REFERENCE_SLIP
        * (_REFERENCE_STRENGTH / fitted_strength(strength)) ** fitted.decay_trend,
        strain_gain=fitted.strain_gain,
        peak_expansion=fitted.peak_expansion,
        cracking_power=fitted.cracking_power,
        hoop_per_slip=hoop,
        spread_per_slip=shortening * math.tan(SLIDING_ANGLE) / fitted.plane_spacing,
        local_per_slip=shortening * planes / specimen.length,
        ties=ties,
        wrap=wrap,
        wall=wall,
    )


def _ties(specimen: Specimen) -> Ring:
    if specimen.ties is None:
        return _NO_RING
    material, ratio = specimen.ties.material, specimen.tie_ratio
    # The strength that is given for FRP ties is already that at their bends.
    breaks_at = material.fracture_strain * (1.0 if material.frp else TIE_EFFICIENCY)
    return Ring(ratio * material.modulus, ratio * material.yield_strength, breaks_at)


def _wrap(specimen: Specimen) -> Ring:
    """Away from a circle, only part of the core's expansion stretches a wrap."""
    if specimen.wrap is None:
        return _NO_RING
    material, efficiency = specimen.wrap.material, specimen.jacket_efficiency
    if not efficiency:
        return _NO_RING
    ratio = specimen.jacket_ratio(specimen.wrap.thickness)
    return Ring(
        stiffness=ratio * material.modulus * efficiency,
        strength=ratio * material.yield_strength,
        breaks_at=material.fracture_strain / efficiency,
    )


def _wall(specimen: Specimen) -> Wall:
    tube = specimen.tube
    if tube is None:
        return _NO_WALL
    ratio, bulge = specimen.jacket_ratio(tube.thickness), 0.0
    if specimen.shape == "rectangle":
        # In the share of the section that the arches leave out, the wall is flat.
        flat = min(1.5 * (1 - specimen.jacket_efficiency), 1.0)
        bulge = flat * tube.material.yield_strain
    grip = passive.tube_grip(_TUBE_FRICTION, tube.gripped_length, specimen.size)
    return Wall(
        ratio=ratio,
        steel=steel_of(tube),
        grip=math.inf if tube.composite else grip,
        bulge=bulge,
        tears_at=tube.material.fracture_strain,
    )


@kernel
def fitted_strength(strength: float) -> float:
    """The nearest strength for which Hao fitted his friction."""
    return min(max(strength, STRENGTH_RANGE[0]), STRENGTH_RANGE[1])


@kernel
def plane_strengths(
    strength: float, law: Friction, pressure: float, wedge_pressure: float, friction_left: float
) -> tuple[float, float]:
    """The axial stress that starts sliding, by Hao's friction, and that which outlasts cohesion."""
    scale = strength / fitted_strength(strength)
    clamping = pressure + min(pressure, wedge_pressure)
    peak = scale * friction.sliding_stress(law, clamping / scale, 0.0, 1.0)
    return peak, min(passive.residual_stress(clamping, friction_left, SLIDING_ANGLE), peak)


@entry
def _share_kept(
    strength: float, pressure: float, wedge_pressure: float, friction_left: float
) -> float:
    """The second of those over the first."""
    law = friction.friction_of(fitted_strength(strength))
    peak, residual = plane_strengths(strength, law, pressure, wedge_pressure, friction_left)
    return residual / peak


@kernel
def _respond(
    core: Core, law: Friction, before: State, rise: float, slip: float, pressure: float
) -> State:
    """The state under an assumed pressure. Its own `pressure` is what the restraints then give."""
    concrete, tube = core.concrete, core.wall
    strength, modulus = concrete.strength, concrete.modulus
    peak, residual = plane_strengths(
        strength, law, pressure, core.wedge_pressure, core.residual_friction
    )
    top = passive.peak_strain(concrete.peak_strain, pressure, strength, core.strain_gain)
    top = max(top, before.peak_strain)  # cracks do not close when a restraint lets go
    material = rise * top
    if slip > 0:
        stress = passive.softened_stress(slip, core.decay_slip, peak, residual)
        material -= (peak - stress) / modulus
    else:
        # Popovics's curve to a later peak starts flatter, yet pressure never weakens concrete.
        own = concrete.peak_strain
        unconfined = popovics_stress(min(material, own), own, min(strength, peak), modulus)
        stress = max(popovics_stress(material, top, peak, modulus), unconfined)
    expansion = core.hoop_per_slip * slip + passive.rising_expansion(
        stress, peak, top, rise, modulus, POISSON, core.peak_expansion, core.cracking_power
    )
    wall_strain = max(material + core.spread_per_slip * slip, before.wall_strain)

    given = core.active_pressure + min(core.ties.stiffness * expansion, core.ties.strength)
    given += core.wrap.stiffness * expansion
    wall = before.wall
    if tube.steel.modulus > 0:
        reach = expansion - concrete.shrinkage
        if tube.grip == math.inf:
            wall = wall_around(tube.steel, wall, wall_strain, reach)
        else:
            shortening = wall_strain - before.wall_strain
            wall = gripped_wall(tube.steel, wall, wall_strain, reach, tube.grip, shortening)
        if reach > 0:
            untorn = min(max(2 - reach / tube.tears_at, 0.0), 1.0)
            given -= tube.ratio * wall.hoop * untorn * reach / (reach + tube.bulge)
    return State(given, stress, top, material, slip, wall_strain, expansion, wall)


@kernel
def balanced(
    core: Core, law: Friction, before: State, rise: float, slip: float, guess: float, slope: float
) -> tuple[State, bool, float]:
    """The state whose restraints give the pressure that was assumed, by a guarded secant.

    `slope` is that of the excess pressure against the assumed one. It changes little from one
    state to the next, so it is returned, after whether the state was found.
    """
    low, high, last_guess, last_excess = 0.0, math.inf, 0.0, 0.0
    for attempt in range(100):
        state = _respond(core, law, before, rise, slip, guess)
        excess = state.pressure - guess
        if attempt > 0 and excess != last_excess:
            slope = (excess - last_excess) / (guess - last_guess)
        if abs(excess) <= _PRESSURE_TOLERANCE * core.concrete.strength:
            return state, True, slope if slope < 0 else -1.0
        if state.expansion > 1e3:  # a stiff wrap runs away with a step that is too long
            break
        low, high = (guess, high) if excess > 0 else (low, guess)
        better = guess - excess / slope
        if not low <= better <= high or (attempt > 8 and attempt % 2 == 0):
            better = (low + high) / 2 if high < math.inf else 2 * state.pressure
        guess, last_guess, last_excess = better, guess, excess
    return before, False, -1.0
