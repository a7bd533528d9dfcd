"""Binici's (2005) concrete: a curve for each constant pressure, with its lateral strain.

Under a spiral, tube or wrap, each axial strain has the pressure at which concrete and restraint
stretch alike, and the stress of that pressure's curve. No point depends on another.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ductilis.closed_forms import binici
from ductilis.confinement.specimen import Specimen
from ductilis.errors import InputError
from ductilis.laws import cautions
from ductilis.laws.law import Ending, KeyPoint, Law
from ductilis.laws.sampling import root, sampled
from ductilis.materials.concrete import popovics_stress
from ductilis.materials.reinforcement import Material
from ductilis.notes import Caution, Said
from ductilis.schema.member import Table
from ductilis.schema.quantities import Ratio, key

_STRENGTH_RANGE = (6.0, 105.0)  # MPa, of eq. 6
_ELASTIC_HARDENING = 0.1
_PLATEAU_PRESSURE, _TESTED_PRESSURE, _LAST_PRESSURE = 0.4, 1.0, 1.4  # over f_c
_MOST_STRAIN_RATIO = 0.5 + 1 / 0.85**4  # eq. 14 without pressure
_SPENT_WIDTHS = 3.0  # of the fall's bell curve, which leaves a ten-thousandth of it
_LAST_STRAIN = 0.05  # where nothing breaks and the concrete is not spent


class Options(Table):
    failure_energy: Ratio = key(
        "Energy spent in compressive failure", "N/mm", default=40.0, ge=1, le=1_000
    )
    tensile_ratio: Ratio = key("Tensile over compressive strength", default=0.1, ge=0.05, le=0.15)
    poisson_ratio: Ratio = key("Of elastic concrete", default=0.2, ge=0.1, le=0.3)
    plateau: bool = key("No softening under a pressure of 0.4 f_c or more", default=True)


def usual_concrete(strength: float) -> tuple[float, float]:
    """Modulus [MPa] and peak strain: Binici (2005), section 2.1 and eq. 6. For 6 to 105 MPa."""
    return 4750 * math.sqrt(strength), (-0.067 * strength**2 + 29.9 * strength + 1053) * 1e-6


class Restraint(NamedTuple):
    """Something that presses on the concrete with `ratio` times its own stress."""

    name: str
    material: Material
    ratio: float

    def pressure(self, hoop_strain: float) -> float:
        material = self.material
        return self.ratio * min(material.modulus * hoop_strain, material.yield_strength)


class ActiveCurve:
    """Concrete under one constant pressure [MPa]: Binici (2005), eqs 3 to 17."""

    def __init__(self, specimen: Specimen, options: Options, pressure: float) -> None:
        self.specimen, self.options = specimen, options
        strength, self.modulus, unconfined_strain = specimen.concrete[:3]
        self.ratio = pressure / strength
        self.friction = binici.friction_parameter(options.tensile_ratio)
        self.elastic_stress = self._surface(_ELASTIC_HARDENING, 1.0)
        self.elastic_strain = self.elastic_stress / self.modulus
        self.peak_stress = self._surface(1.0, 1.0)
        self.peak_strain = 5 * unconfined_strain * (self.peak_stress / strength - 0.8)

    def _surface(self, hardening: float, cohesion: float) -> float:
        ratio = binici.surface_stress(self.ratio, hardening, cohesion, self.friction)
        return self.specimen.concrete.strength * ratio

    def fall(self) -> tuple[float, float]:
        """The stress lost past the peak [MPa], and the width of that fall in strain."""
        if self.options.plateau and self.ratio >= _PLATEAU_PRESSURE:
            return 0.0, math.inf
        drop = self.peak_stress - self._surface(1.0, 0.0)
        energy, length = self.options.failure_energy, self.specimen.length
        return drop, binici.softening_width(drop, self.modulus, energy, length)

    def stress(self, strain: float) -> float:
        """Axial stress [MPa]. Eq. 10 would hide a snap-back, so that is a drop here."""
        if strain <= self.elastic_strain:
            return self.modulus * strain
        if strain <= self.peak_strain:
            return self.elastic_stress + popovics_stress(
                strain - self.elastic_strain,
                self.peak_strain - self.elastic_strain,
                self.peak_stress - self.elastic_stress,
                self.modulus,
            )
        drop, width = self.fall()
        left = math.exp(-(((strain - self.peak_strain) / width) ** 2)) if width > 0 else 0.0
        return self.peak_stress - drop * (1 - left)

    def lateral_strain(self, strain: float) -> float:
        """Expansion is positive."""
        past = max(strain - self.elastic_strain, 0.0) / (self.peak_strain - self.elastic_strain)
        last = 0.5 + 1 / (self.ratio + 0.85) ** 4
        return strain * binici.secant_strain_ratio(past, self.options.poisson_ratio, last)


class Core:
    """Concrete inside its restraints: Binici (2005), eqs 18 and 19."""

    def __init__(self, specimen: Specimen, options: Options, restraints: Sequence[Restraint]):
        self.specimen, self.options = specimen, options
        self.restraints = [restraint for restraint in restraints if restraint.ratio > 0]
        self.weakest = min(self.restraints, key=lambda r: r.material.fracture_strain, default=None)
        self.breaking = self.weakest.material.fracture_strain if self.weakest else 0.0
        self.last_curve = self.curve(self.breaking)
        if self.last_curve.ratio > _LAST_PRESSURE or self.last_curve.elastic_stress <= 0:
            raise InputError(
                f"analysis.law = {specimen.analysis.law!r}: the pressure reaches "
                f"{self.last_curve.ratio:.3g} f_c, which leaves the law no elastic range; it must "
                f"stay below about {_LAST_PRESSURE}"
            )
        self.hoop_strain = cache(self._hoop_strain)

    def curve(self, hoop_strain: float) -> ActiveCurve:
        """The active curve of the pressure at a hoop strain."""
        passive = sum(r.pressure(min(hoop_strain, self.breaking)) for r in self.restraints)
        return ActiveCurve(self.specimen, self.options, self.specimen.pressure + passive)

    def _hoop_strain(self, strain: float) -> float:
        if not self.restraints or not strain:
            return self.last_curve.lateral_strain(strain)
        return root(
            lambda hoop: self.curve(hoop).lateral_strain(strain) - hoop,
            0.0,
            _MOST_STRAIN_RATIO * strain,
            "the confining pressure",
        )

    def stress(self, strain: float) -> float:
        """Axial stress [MPa]."""
        return self.curve(self.hoop_strain(strain)).stress(strain)

    def strain_at(self, hoop_strain: float) -> float:
        """The axial strain at which the restraints have stretched so far."""
        curve = self.curve(hoop_strain)
        return root(
            lambda strain: curve.lateral_strain(strain) - hoop_strain,
            hoop_strain / _MOST_STRAIN_RATIO,
            hoop_strain / self.options.poisson_ratio,
            "the axial strain",
        )

    def yields(self) -> dict[str, float]:
        """The axial strain at which each steel restraint yields, by the name of that point."""
        return {
            f"{restraint.name} yield": self.strain_at(restraint.material.yield_strain)
            for restraint in self.restraints
            if restraint.material.yield_strain < self.breaking
        }

    def end(self) -> tuple[float, Ending, str]:
        """Where the law stops, and why."""
        curve = self.last_curve
        last = max(_LAST_STRAIN, 2 * curve.peak_strain)
        if self.weakest:
            broken = self.strain_at(self.breaking)
            if broken <= last or self.weakest.material.frp:
                return broken, "fracture", f"the {self.weakest.name} broke"
        else:
            spent = curve.peak_strain + max(_SPENT_WIDTHS * curve.fall()[1], 1e-5)
            if spent <= last:
                return spent, "spent", "the concrete softened to its residual stress"
        return last, "range", f"the strain reached {last:.2g}, and Binici's law sets no end here"

    def warnings(self, strains: Sequence[float]) -> list[Said]:
        """For the states at these axial strains."""
        found = [*cautions.of_strength(self.specimen, "Binici's law", *_STRENGTH_RANGE)]
        curves = [(strain, self.curve(self.hoop_strain(strain))) for strain in strains]
        if (pressure := curves[-1][1].ratio) > _TESTED_PRESSURE:
            found.append(
                Caution(
                    "pressure-outside-range",
                    f"the pressure reaches {pressure:.2f} f_c; Binici's law is unsure above 1",
                )
            )
        falls = [curve.fall() for strain, curve in curves if strain > curve.peak_strain]
        if any(width <= 0 for _, width in falls):
            found.append(
                Caution(
                    "law-snaps-back",
                    f"over {self.specimen.length:.0f} mm the concrete stores more than its failure "
                    "energy and snaps back, so its curve drops vertically",
                )
            )
        if falls and falls[0][0] and not falls[-1][0]:
            found.append(
                Caution(
                    "pressure-outside-range",
                    "the curve steps up where the pressure passes 0.4 f_c and softening ends",
                )
            )
        return found


def core_law(core: Core) -> Law:
    """The law of one core, with its lateral strain."""
    end, ending, limit = core.end()
    named = {name: strain for name, strain in core.yields().items() if strain < end}
    corners = (*named.values(), core.specimen.concrete.peak_strain, core.last_curve.peak_strain)
    strain, stress = sampled(core.stress, corners, end, core.specimen)
    if ending == "spent":
        stress[-1] = core.last_curve.peak_stress - core.last_curve.fall()[0]
    if not core.restraints:
        named["elastic limit"] = core.last_curve.elastic_strain
    if (peak := float(strain[stress.argmax()])) < end:
        named["peak"] = peak
    points = [KeyPoint(name, at, core.stress(at)) for name, at in named.items()]
    points.sort(key=lambda point: point.strain)
    return Law(
        strain,
        stress,
        ending,
        limit,
        (*points, KeyPoint("end", end, float(stress[-1]))),
        core.specimen.length,
        tuple(core.warnings(strain.tolist())),
        lateral_strain=np.array([core.hoop_strain(at) for at in strain.tolist()]),
    )
