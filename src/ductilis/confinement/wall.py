"""The wall of a steel tube, whose axial and hoop stress share one yield surface."""

import math
from typing import NamedTuple

from ductilis.confinement.specimen import Tube
from ductilis.jit import kernel
from ductilis.materials.reinforcement import STEEL_POISSON

_PLATE_COEFFICIENT = 10.3  # of a clamped plate that concrete keeps from buckling inwards
_STOCKY = 0.673  # the relative slenderness up to which Winter's formula takes nothing away


class Steel(NamedTuple):
    """Modulus, yield strength and the most that hardening can reach [MPa]."""

    modulus: float
    yield_strength: float
    cap: float
    hardening: float  # over the modulus


def steel_of(tube: Tube) -> Steel:
    """The wall's steel."""
    steel = tube.material
    return Steel(steel.modulus, steel.yield_strength, steel.tensile_strength, tube.hardening)


class WallState(NamedTuple):
    """Stresses [MPa] and plastic strains. Compression is positive, in the hoop direction too."""

    axial: float
    hoop: float
    plastic_axial: float
    plastic_hoop: float
    plastic: float  # accumulated


@kernel
def _flow_stress(steel: Steel, plastic: float) -> float:
    return min(steel.yield_strength + steel.hardening * steel.modulus * plastic, steel.cap)


@kernel
def free_wall(steel: Steel, before: WallState, strain: float) -> WallState:
    """The wall at an axial strain while nothing touches it, so that it has no hoop stress."""
    trial = steel.modulus * (strain - before.plastic_axial)
    excess = abs(trial) - _flow_stress(steel, before.plastic)
    flow = max(
        excess / (steel.modulus * (1 + steel.hardening)), (abs(trial) - steel.cap) / steel.modulus
    )
    flow = math.copysign(max(flow, 0.0), trial)
    return WallState(
        trial - steel.modulus * flow,
        0.0,
        before.plastic_axial + flow,
        before.plastic_hoop - flow / 2,
        before.plastic + abs(flow),
    )


@kernel
def held_wall(steel: Steel, before: WallState, strain: float, hoop_strain: float) -> WallState:
    """The wall at both strains: von Mises plane stress, by a backward Euler return.

    The mean and the half-difference of the two stresses relax independently as the plastic
    multiplier grows, which leaves one equation in it. Newton's method solves it as flow stress over
    equivalent stress, a ratio that is nearly straight in the multiplier.
    """
    axial, hoop = strain - before.plastic_axial, hoop_strain - before.plastic_hoop
    mean_modulus = steel.modulus / (2 * (1 - STEEL_POISSON))
    shear_modulus = steel.modulus / (2 * (1 + STEEL_POISSON))
    trial_mean, trial_shear = mean_modulus * (axial + hoop), shear_modulus * (axial - hoop)
    mean, shear, multiplier, plastic = trial_mean, trial_shear, 0.0, before.plastic
    for _ in range(50):
        mean_relief = 1 + mean_modulus * multiplier
        shear_relief = 1 + 3 * shear_modulus * multiplier
        mean, shear = trial_mean / mean_relief, trial_shear / shear_relief
        equivalent = math.sqrt(mean * mean + 3 * shear * shear)
        plastic = before.plastic + multiplier * equivalent
        flow_stress = _flow_stress(steel, plastic)
        if equivalent <= flow_stress * (1 + 1e-9):
            break
        falling = (
            mean * mean * mean_modulus / mean_relief
            + 9 * shear * shear * shear_modulus / shear_relief
        ) / equivalent
        slope = steel.hardening * steel.modulus if flow_stress < steel.cap else 0.0
        hardening = slope * (equivalent - multiplier * falling)
        multiplier += (equivalent - flow_stress) / (falling * flow_stress / equivalent + hardening)
    return WallState(
        mean + shear,
        mean - shear,
        before.plastic_axial + multiplier * (mean + 3 * shear) / 2,
        before.plastic_hoop + multiplier * (mean - 3 * shear) / 2,
        plastic,
    )


@kernel
def wall_around(steel: Steel, before: WallState, strain: float, expansion: float) -> WallState:
    """The wall around a core that has expanded by a hoop strain, which may not reach it."""
    held = held_wall(steel, before, strain, -expansion)
    return held if held.hoop < 0 else free_wall(steel, before, strain)


@kernel
def gripped_wall(
    steel: Steel,
    before: WallState,
    strain: float,
    expansion: float,
    grip: float,
    shortening: float,
) -> WallState:
    """The same for a wall that only friction loads, to at most `grip` times its hoop tension.

    It shortens with the core until that much stress is reached, and then the core slips in it.
    It gains no more stress than the core's `shortening` since `before` would give steel: a wall
    that caught up faster after a gap had closed would lend a strut a stiffness that it has not.
    """
    if expansion + before.plastic_hoop <= 0:  # the core does not touch it
        return WallState(0.0, 0.0, before.plastic_axial, before.plastic_hoop, before.plastic)
    low, high = before.plastic_axial, max(strain, before.plastic_axial)
    most = max(before.axial, 0.0) + steel.modulus * shortening
    wall = held_wall(steel, before, high, -expansion)
    above = _ungripped(wall, grip, most)
    if above <= 0:
        return wall
    wall = held_wall(steel, before, low, -expansion)
    below = _ungripped(wall, grip, most)
    for _ in range(60):  # the Illinois method, on the wall's own axial strain
        trial = high - above * (high - low) / (above - below)
        wall = held_wall(steel, before, trial, -expansion)
        excess = _ungripped(wall, grip, most)
        if abs(excess) < 1e-10 * steel.yield_strength:
            break
        low, below = (high, above) if excess * above < 0 else (low, below / 2)
        high, above = trial, excess
    return wall


@kernel
def _ungripped(wall: WallState, grip: float, most: float) -> float:
    """By how much a wall's axial stress exceeds what friction can give it [MPa]."""
    return wall.axial - min(-grip * wall.hoop, most)


def plate_buckling_strain(width: float, thickness: float) -> float:
    """Strain that buckles a perfect, elastic flat wall outwards: Uy and Bradford (1996)."""
    return _PLATE_COEFFICIENT * (math.pi * thickness / width) ** 2 / (12 * (1 - STEEL_POISSON**2))


def shell_buckling_strain(diameter: float, thickness: float) -> float:
    """The same for a round wall: Timoshenko and Gere (1961), eq. 11-1."""
    return 2 * thickness / diameter / math.sqrt(3 * (1 - STEEL_POISSON**2))


def first_buckle(buckling_strain: float) -> float:
    """The strain at which a real wall starts to shed stress."""
    return _STOCKY**2 * buckling_strain


@kernel
def effective_width(buckling_strain: float, strain: float) -> float:
    """The share of a wall that has not buckled, given the strain that buckles a perfect one.

    Winter's formula (as in EN 1993-1-5, eq. 4.2), with the current strain for the yield strain,
    so that it goes on falling after yield. From 0 to 1.
    """
    relative = math.sqrt(max(strain, 0.0) / buckling_strain)
    return min((relative - 0.22) / (relative * relative), 1.0) if relative > _STOCKY else 1.0
