"""Moran's (2011) law for concrete in an FRP jacket: round, elliptical, square or rectangular.

The jacket's strain drives it. Dilation gives the axial strain, equilibrium the two pressures, a
Mohr-Coulomb surface the strength under them, and a Popovics curve through that the stress.
"""

import math
from typing import Literal

import numpy as np

from ductilis.closed_forms import moran as derived
from ductilis.confinement.specimen import Specimen
from ductilis.errors import InputError
from ductilis.laws import cautions
from ductilis.laws.law import KeyPoint, Law, polyline
from ductilis.laws.moran.jacket import dilation_of, outline_of
from ductilis.laws.registry import Model
from ductilis.laws.sampling import root
from ductilis.materials.concrete import POISSON
from ductilis.notes import Caution, Said
from ductilis.schema.member import Table
from ductilis.schema.quantities import Angle, Ratio, key


class Options(Table):
    poisson: Ratio = key("Initial Poisson's ratio", default=POISSON, ge=0.15, le=0.3)
    friction_angle: Angle = key("Basic angle of dry concrete", "deg", default=35.0, ge=25, le=40)
    pore_water: Ratio = key(
        "0.03 for a bonded wrap, 0.59 for concrete cast in an FRP tube", default=0.03, ge=0, le=0.9
    )
    rupture: Literal["major", "diagonal"] = key(
        "Which of the jacket's strains breaks it", default="major"
    )


def basic_angle(dry: float, pore_water: float) -> float:
    """The basic friction angle [rad] that pore water leaves of a dry one: eqs 9.63 and 9.64."""
    gain = pore_water + (1 - pore_water) * (1 + math.sin(dry)) / (1 - math.sin(dry))
    return math.asin((gain - 1) / (gain + 1))


def strength_ratio(least: float, greater: float, strength: float, basic: float) -> float:
    """Confined over unconfined strength [MPa], under two lateral pressures given over it.

    Eq. 9.35 where they are equal, and otherwise the surface of eqs 9.84 to 9.89. For 17 to 55 MPa.
    """
    tension = 0.32 / strength ** (1 / 3)  # eq. 9.30
    angle = derived.friction_angle(least, tension, basic)
    equal = derived.coulomb_strength(least, tension, angle)
    if greater <= least * (1 + 1e-9):
        return equal
    sine = math.sin(angle)
    eccentricity = (3 - sine) / (3 + sine)
    cohesion = (1 - sine) * derived.coulomb_strength(0.0, tension, angle)

    def excess(axial: float) -> float:
        mean = (least + greater + axial) / 3
        first, second, third = mean - least, mean - greater, mean - axial
        j2 = (first**2 + second**2 + third**2) / 2
        lode = 1.5 * math.sqrt(3) * first * second * third / j2**1.5
        cosine = math.cos(math.acos(min(max(lode, -1.0), 1.0)) / 3)
        radius = (eccentricity + cosine - 1) / (
            cosine * (4 * (1 - eccentricity) * (cosine - 1) + 1)
        )
        return math.sqrt(j2 / 3) * (3 - sine) / radius - 2 * sine * mean - cohesion

    if greater >= equal:
        raise InputError(
            "analysis.law = 'moran': the greater lateral pressure alone would crush a section so "
            "slender in a jacket so stiff; it is for sides in a ratio of up to 2"
        )
    highest = 10 * derived.coulomb_strength(greater, tension, angle)
    return root(excess, greater, highest, "Moran's strength")


def _build(specimen: Specimen, options: Options) -> Law:
    assert specimen.wrap is not None
    strength, peak_strain = specimen.concrete.strength, specimen.concrete.peak_strain
    outline = outline_of(specimen)
    dilation = dilation_of(specimen, outline, options.poisson)
    basic = basic_angle(math.radians(options.friction_angle), options.pore_water)
    strain_gain = 1 + 4 * outline.efficiency / outline.pressure_ratio  # eq. 10.13

    def point(jacket_strain: float) -> tuple[float, float]:
        strain = dilation.axial_strain(jacket_strain)
        least = dilation.spring * outline.pressure * jacket_strain / strength
        ratio = strength_ratio(least, outline.pressure_ratio * least, strength, basic)
        confined_strain = peak_strain * (1 + strain_gain * (ratio - 1))
        secant = ratio * strength / confined_strain
        power = dilation.modulus / (dilation.modulus - secant)  # eqs 10.1 to 10.4
        decay = math.exp(min(power * math.log(strain / confined_strain), 700.0))
        return strain, secant * strain * power / (power - 1 + decay)

    rupture = specimen.wrap.material.fracture_strain
    if options.rupture == "major":
        rupture = outline.diagonal_strain(rupture)
    # Even steps at first, and ever longer ones past the knee, where the curve straightens.
    steps = np.linspace(0, math.asinh(2 * rupture / dilation.knee), 3 * specimen.analysis.steps)
    points = [point(float(strain)) for strain in dilation.knee / 2 * np.sinh(steps[1:])]
    strain, stress = polyline(*zip((0.0, 0.0), *points, strict=True))
    return Law(
        strain,
        stress,
        "fracture",
        "the wrap broke",
        _key_points(points),
        warnings=tuple(_warnings(specimen, stress[-1] / stress.max())),
    )


def _key_points(points: list[tuple[float, float]]) -> tuple[KeyPoint, ...]:
    """The first peak and the trough of a curve that softens, and rupture."""
    stress = np.array(points)[:, 1]
    named = []
    if (falls := np.flatnonzero(np.diff(stress) < 0)).size:
        peak = int(falls[0])
        named.append(KeyPoint("first peak", *points[peak]))
        if (trough := peak + int(stress[peak:].argmin())) < len(points) - 1:
            named.append(KeyPoint("trough", *points[trough]))
    return (*named, KeyPoint("rupture", *points[-1]))


def _warnings(specimen: Specimen, last_share: float) -> list[Said]:
    wrap, strength = specimen.wrap, specimen.concrete.strength
    assert wrap is not None
    found = [*cautions.of_strength(specimen, "Moran's law", 17, 55)]
    stiffness = outline_of(specimen).stiffness(wrap.material.modulus, wrap.thickness, strength)
    if not 10 <= round(stiffness, 1) <= 100:
        found.append(
            Caution(
                "wrap-outside-range",
                "Moran's law is for a wrap's stiffness K_je of 10 to 100, and this has "
                f"{stiffness:.3g}",
            )
        )
    found += cautions.of_sides(specimen, "Moran's law")
    if last_share < 0.95:
        found.append(
            Caution(
                "wrap-softens",
                "the concrete softens in this wrap, and Moran's softening is very sensitive to "
                "concrete.modulus and concrete.peak_strain",
            )
        )
    if specimen.ties:
        found.append(cautions.WRAP_ALONE)
    return found


def _refusal(specimen: Specimen) -> str | None:
    if not specimen.wrap:
        return "it needs a wrap"
    if specimen.tube:
        return "it does not cover a steel tube"
    return "it does not cover lateral pressure" if specimen.pressure else None


def _usual_concrete(strength: float) -> tuple[float, float]:
    """Modulus [MPa] and peak strain: eqs 10.5 to 10.7. For 17 to 55 MPa."""
    modulus, power = 3320 * math.sqrt(strength) + 6900, 0.8 + strength / 17
    return modulus, strength / modulus * power / (power - 1)


MODEL = Model(
    "Moran (2011): dilation and a Mohr-Coulomb surface, for FRP jackets of any shape",
    _build,
    _refusal,
    Options,
    usual_concrete=_usual_concrete,
)
