"""Chen's (2015) size-dependent laws: unconfined, under constant pressure, or in a round wrap.

Equation numbers carry the letters of their paper: U on unconfined concrete, FA and FB on wrapped
cylinders.
"""

import math
from typing import Literal

import numpy as np

from ductilis.closed_forms.opening_plane import cylinder_strain
from ductilis.closed_forms.scaling import strain_at_length
from ductilis.confinement.specimen import Specimen, Wrap
from ductilis.laws import cautions
from ductilis.laws.chen.wrapped_cylinder import WrappedCylinder, wrapped_law
from ductilis.laws.hao.active_curves import STANDARD_LENGTH, STRENGTH_GAIN, popovics
from ductilis.laws.hao.printed import variant_of
from ductilis.laws.law import Ending, KeyPoint, Law, polyline
from ductilis.laws.registry import Model
from ductilis.materials.chen_concrete import usual_concrete
from ductilis.materials.concrete import confined_peak_strain
from ductilis.materials.friction import SLIDING_ANGLE, SLIP_LIMIT, range_warnings
from ductilis.materials.friction_fits import Fit, fitted_friction
from ductilis.notes import Caution, Said
from ductilis.schema.member import Table
from ductilis.schema.quantities import key

_STRENGTHS, _FRICTION_STRENGTHS = (21.0, 132.0), (30.0, 60.0)  # MPa
_LENGTHS = (100.0, 550.0)  # mm; of the unconfined prisms behind eq. U14
_PRESSURE = 0.15  # over f_c; as far as Hao takes the active curve
_RISE = 1 - np.linspace(1.0, 0.0, 50) ** 1.5  # of the peak strain
_FALL = np.linspace(0.0, 1.0, 150)[1:] ** 3  # of the strain after the peak
_SPENT = 1e-3  # of the peak


class Options(Table):
    friction: Literal[Fit, "chen"] = key(
        "In a wrap: one of Hao's fits, or Chen's own as reconstructed", default="linear"
    )


def _refusal(specimen: Specimen) -> str | None:
    concrete, wrap = specimen.concrete, specimen.wrap
    if specimen.confinement not in (set(), {"pressure"}, {"wrap"}):
        return "it covers concrete that is unconfined, under constant pressure, or only wrapped"
    if wrap and specimen.shape != "circle":
        return "it covers wraps on circles only"
    if wrap and 4 * wrap.material.modulus * wrap.thickness > concrete.modulus * specimen.width:
        return "this wrap is over half as stiff as the concrete, far beyond what it covers"
    return None


def _build(specimen: Specimen, options: Options) -> Law:
    # A hinge's wedge lies across the middle of the whole segment, which is two half hinges: U19.
    length = specimen.length * (2 if specimen.bent else 1)
    if specimen.wrap:
        law = _wrapped(specimen, specimen.wrap, options, length)
    else:
        law = _unwrapped(specimen, options, length)
    warnings = law.warnings
    strength, modulus, peak_strain, _ = specimen.concrete
    own = usual_concrete(strength)[1]
    if own < peak_strain and math.isclose(peak_strain, 1.1 * strength / modulus):
        warnings += (
            Caution(
                "strength-outside-range",
                f"Chen's peak strain, {own:.3g}, is too near the elastic strain at this strength, "
                f"so {peak_strain:.3g} is used; give a measured concrete.modulus or "
                "concrete.peak_strain",
            ),
        )
    if not specimen.bent and length < 2 * min(specimen.width, specimen.depth):
        warnings += (
            Caution(
                "section-outside-range",
                "Chen's law needs a length of two widths or more, for the plane to form",
            ),
        )
    if specimen.analysis.rise or variant_of(specimen)[:3] != (True, False, False):
        warnings += (
            Caution(
                "ignored-option",
                "Hao's choices of confinement, rise and residual do not change Chen's law",
            ),
        )
    return law._replace(length=specimen.length, warnings=warnings)


def _wrapped(specimen: Specimen, wrap: Wrap, options: Options, length: float) -> Law:
    strength = specimen.concrete.strength
    if options.friction == "chen":
        friction = None
        warnings: tuple[Said, ...] = (
            Caution(
                "law-reconstructed",
                "Chen's friction law is a reconstruction from damaged equations, not the published "
                "one; without confinement it gives only about 0.8 f_c",
            ),
            *cautions.of_strength(specimen, "Chen's friction law", *_FRICTION_STRENGTHS),
        )
    else:
        friction = fitted_friction(strength, options.friction)
        warnings = (
            Caution(
                "law-reconstructed",
                "this is a reconstruction: Chen's wrapped cylinder with Hao's friction law, since "
                "Chen's own is not fully legible",
            ),
            *range_warnings(strength),
        )
    if specimen.bent:
        warnings += (
            Caution(
                "law-extended",
                "Chen's wrapped cylinder is concentric; in bending it is our extension",
            ),
        )
    law = wrapped_law(WrappedCylinder(specimen, wrap, friction), length)
    return law._replace(warnings=(*warnings, *law.warnings))


def _unwrapped(specimen: Specimen, options: Options, length: float) -> Law:
    """Eqs U16 and U17; under pressure with Hao's (2019) ch. 2, eqs 34 and 35. MPa and mm."""
    concrete, pressure = specimen.concrete, specimen.pressure
    peak_strain = confined_peak_strain(concrete, pressure)
    peak = concrete.strength + STRENGTH_GAIN * pressure
    sliding = cylinder_strain(0.0, SLIP_LIMIT, STANDARD_LENGTH, 2.0, SLIDING_ANGLE)
    ending: Ending = "range"
    limit = f"the wedge slipped about {SLIP_LIMIT:g} mm, where the law ends"
    points = []
    for standard in np.append(peak_strain * _RISE, peak_strain + sliding * _FALL).tolist():
        stress = popovics(standard, peak_strain, peak, concrete.modulus)
        spent = standard > peak_strain and stress < _SPENT * peak
        stress = 0.0 if spent else stress
        material = stress / concrete.modulus
        points.append((strain_at_length(standard, material, STANDARD_LENGTH, length), stress))
        if spent:
            ending, limit = "spent", "the concrete slid until its friction was spent"
            break

    warnings = cautions.of_strength(specimen, "Chen's law", *_STRENGTHS)
    if not _LENGTHS[0] <= length <= _LENGTHS[1]:
        warnings += (
            Caution(
                "section-outside-range",
                f"the concrete slides within {length:.0f} mm, outside the {_LENGTHS[0]:g} to "
                f"{_LENGTHS[1]:g} mm of the tests behind Chen's law",
            ),
        )
    if pressure:
        warnings += (
            Caution(
                "law-reconstructed",
                "the peak under pressure is a reconstruction: Chen's exponents are illegible, so "
                "it follows Hao's linear form",
            ),
        )
    if pressure > _PRESSURE * concrete.strength:
        warnings += (
            Caution(
                "pressure-outside-range",
                f"the pressure is {pressure / concrete.strength:.2f} f_c, beyond the {_PRESSURE} "
                "f_c for which that form is used",
            ),
        )
    warnings += cautions.of_snap_back(strain for strain, _ in points)
    if specimen.analysis.sliding:
        warnings += (
            Caution(
                "ignored-option", "analysis.sliding is ignored: Chen's law uses it only in a wrap"
            ),
        )
    if options.model_fields_set:
        warnings += (
            Caution(
                "ignored-option", "analysis.law_options.friction is ignored: it acts only in a wrap"
            ),
        )
    key_points = (KeyPoint("peak", *points[len(_RISE) - 1]), KeyPoint("end", *points[-1]))
    return Law(*polyline(*zip(*points, strict=True)), ending, limit, key_points, length, warnings)


MODEL = Model(
    "Chen (2015): size-dependent concrete, unconfined, under pressure or in a round FRP wrap",
    _build,
    _refusal,
    Options,
    usual_concrete=usual_concrete,
    departures={
        "vanishing confinement": "the wrapped cylinder is a model of its own, which rises straight "
        "at the modulus and falls by a friction law"
    },
)
