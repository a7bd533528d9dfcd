"""Leung and Burgoyne's single and interlocking spirals, around Binici's (2005) concrete.

The authors' own concrete, Kotsovos and Newman's, is not stated in their paper, and its branch
past the peak, which is nearly all of the curve, could not be recovered. Binici's stands in.
"""

import math
from typing import Literal

from ductilis.closed_forms.binici import overlap_area
from ductilis.confinement.specimen import Specimen, Ties
from ductilis.errors import InputError
from ductilis.laws import cautions
from ductilis.laws.binici import core as binici
from ductilis.laws.binici.core import Core, Restraint, core_law
from ductilis.laws.law import KeyPoint, Law
from ductilis.laws.registry import Model
from ductilis.laws.sampling import sampled
from ductilis.notes import Caution, Said
from ductilis.schema.quantities import key

_STRENGTH_RANGE = (15.0, 65.0)  # MPa
_FITTED_DISTANCE = (0.05, 0.95)  # between the spirals' centres, over their diameter
_STAND_IN = Caution(
    "law-reconstructed",
    "stand-in: this is Leung and Burgoyne's spiral geometry with Binici's concrete, since their "
    "branch past the peak is not in their paper; it is not the authors' curve",
)


class Options(binici.Options):
    zone: Literal["core", "single", "double"] = key(
        "The mean over the core, or the zone inside one spiral or inside both", default="core"
    )


def overlap_factors(distance: float) -> tuple[float, float]:
    """Mean pressure in the singly and the doubly confined zone, over that of one spiral.

    Burgoyne and Leung, eq. 3, for centres 0.05 to 0.95 diameters apart. Their values are lost;
    these are cubic fits to their plane-strain analysis, repeated, and averaged over both axes.
    """
    u = distance
    return (
        1.3521 - 1.1536 * u + 1.4464 * u**2 - 0.65615 * u**3,
        1.9870 - 0.65885 * u + 0.95005 * u**2 - 0.63345 * u**3,
    )


def _spirals(ties: Ties) -> tuple[float, float]:
    """Diameter [mm] of the spirals that fill the core, and their centres' distance over it."""
    diameter, length = sorted((ties.core_width, ties.core_depth))
    return diameter, 0.0 if ties.round else length / diameter - 1


def _zones(specimen: Specimen, ties: Ties, options: Options) -> dict[str, tuple[float, Core]]:
    """Each zone's share of the core, and its concrete under the pressure of eqs 1 to 3."""
    diameter, distance = _spirals(ties)
    ratio = 2 * ties.area / (diameter * ties.spacing) * (1 - ties.spacing / diameter)
    name = "spirals" if distance else "spiral"
    box = math.pi / 4 if ties.round else 1 + distance
    zones = {"single": (math.pi / 4 / box, 1.0)}
    if distance:
        lens, (single, double) = overlap_area(distance), overlap_factors(distance)
        zones = {"single": ((math.pi / 2 - 2 * lens) / box, single), "double": (lens / box, double)}
    if not ties.round:
        zones["corners"] = (1 - sum(share for share, _ in zones.values()), 0.0)
    return {
        zone: (share, Core(specimen, options, [Restraint(name, ties.material, factor * ratio)]))
        for zone, (share, factor) in zones.items()
    }


def _mean_law(specimen: Specimen, zones: dict[str, tuple[float, Core]]) -> Law:
    """The zones' forces added at each strain, until the first of them ends."""
    cores = [core for _, core in zones.values() if core.restraints]
    end, ending, limit = min(core.end() for core in cores)
    corners = [specimen.concrete.peak_strain]
    for core in cores:
        corners += [*core.yields().values(), core.last_curve.peak_strain]

    def stress_at(strain: float) -> float:
        return sum(share * core.stress(strain) for share, core in zones.values())

    strain, stress = sampled(stress_at, corners, end, specimen)
    places = {"peak": int(stress.argmax()), "end": len(strain) - 1}
    points = tuple(KeyPoint(name, float(strain[i]), float(stress[i])) for name, i in places.items())
    warnings = [text for _, core in zones.values() for text in core.warnings(strain.tolist())]
    return Law(strain, stress, ending, limit, points, specimen.length, (*dict.fromkeys(warnings),))


def _warnings(specimen: Specimen, zone: str) -> list[Said]:
    who = "Leung and Burgoyne's model"
    found = [_STAND_IN, *cautions.of_strength(specimen, who, *_STRENGTH_RANGE)]
    ties = specimen.ties
    if ties is None or ties.round:
        return found
    diameter, distance = _spirals(ties)
    spirals = "one round spiral"
    if distance:
        spirals = f"two round spirals, {distance * diameter:.4g} mm apart,"
    found.append(f"the ties are read as {spirals} of diameter {diameter:.4g} mm")
    if distance and not _FITTED_DISTANCE[0] <= distance <= _FITTED_DISTANCE[1]:
        found.append(
            Caution(
                "section-outside-range",
                "the overlap factors are for centres 0.05 to 0.95 diameters apart",
            )
        )
    if zone != "core":
        found.append(
            Caution(
                "law-extended",
                f"the whole core takes the {zone} zone's law, so loads are overestimated",
            )
        )
    elif specimen.bent:
        found.append(
            Caution(
                "law-extended",
                "in bending the zones are smeared over the core, which overrates its unconfined "
                "corners",
            )
        )
    return found


def _build(specimen: Specimen, options: Options) -> Law:
    if specimen.ties is None:
        law = core_law(Core(specimen, options, []))
    else:
        zones = _zones(specimen, specimen.ties, options)
        if options.zone in zones:
            law = core_law(zones[options.zone][1])
        elif options.zone != "core":
            raise InputError(
                f"analysis.law_options.zone = '{options.zone}': must be 'core' or 'single', since "
                "this section has one spiral"
            )
        else:
            law = _mean_law(specimen, zones) if len(zones) > 1 else core_law(zones["single"][1])
    return law._replace(warnings=(*_warnings(specimen, options.zone), *law.warnings))


def _refusal(specimen: Specimen) -> str | None:
    ties = specimen.ties
    if specimen.confinement - {"ties"} or (ties and not ties.spiral):
        return "it covers only spirals"
    if ties is None:
        return None
    if specimen.shape == "ellipse":
        return "it does not cover an ellipse"
    diameter, distance = _spirals(ties)
    if distance >= 1:
        return "two spirals overlap only in a core that is less than twice as long as it is wide"
    if ties.spacing >= diameter:
        return f"it needs a pitch below the spiral's diameter, {diameter:g} mm"
    return None


MODEL = Model(
    "Leung and Burgoyne: single and interlocking spirals, with Binici's concrete standing in",
    _build,
    _refusal,
    Options,
    usual_concrete=binici.usual_concrete,
)
