"""Mander, Priestley and Park (1988): one Popovics curve, for the pressure of yielded ties."""

import math

from ductilis.confinement.specimen import Specimen, Ties
from ductilis.errors import InputError
from ductilis.laws import cautions
from ductilis.laws.law import Ending, KeyPoint, Law
from ductilis.laws.registry import Model
from ductilis.laws.sampling import sampled, with_wall
from ductilis.materials.concrete import popovics_stress
from ductilis.notes import Caution, Said
from ductilis.schema.member import Table
from ductilis.schema.quantities import Ratio, key

_STRONGEST = 50.0  # MPa; normal-strength concrete
_CHARTED_PRESSURE = 0.3  # over f_c
_LAST_PRESSURE = 2.39  # over f_c; beyond it the formula's strength falls as the pressure rises
_FRP_STRAIN = 0.004
_LAST_STRAIN = 0.05  # where nothing breaks


class Options(Table):
    """The usual hoop share is Sakino's (2004), for round stubs at their peak."""

    spalling_ratio: Ratio = key(
        "Strain at which unconfined concrete has spalled, over its peak strain",
        default=3.0,
        ge=2.01,
        le=20,
    )
    hoop_share: Ratio = key(
        "Hoop stress over yield strength in a tube that is loaded with its core",
        default=0.19,
        ge=0,
        le=0.95,
    )


def strength_ratio(first: float, second: float) -> float:
    """Confined over unconfined strength, under two lateral pressures over f_c, up to 0.3.

    Mander et al. (1988) where they are equal; otherwise Chang and Mander's (1994) fit to the chart.

    >>> round(strength_ratio(0.1, 0.1), 3)
    1.565
    """
    mean = (first + second) / 2
    if math.isclose(first, second):
        return -1.254 + 2.254 * math.sqrt(1 + 7.94 * mean) - 2 * mean
    q = min(first, second) / max(first, second)
    a = 6.8886 - (0.6069 + 17.275 * q) * math.exp(-4.989 * q)
    b = 4.5 / (5 / a * (0.9849 - 0.6306 * math.exp(-3.8939 * q)) - 0.1) - 5
    return 1 + a * mean * (0.1 + 0.9 / (1 + b * mean))


def _tie_pressures(ties: Ties) -> tuple[float, float]:
    """Effective pressures [MPa] along the depth and across it."""
    material = ties.material
    stress = material.yield_strength
    if material.frp:
        stress = min(stress, _FRP_STRAIN * material.modulus)
    core = ties.core_width * ties.core_depth * (math.pi / 4 if ties.round else 1.0)
    if ties.bar_area >= core / 2:
        raise InputError(
            f"bars: their area, {ties.bar_area:g} mm2, must be below {core / 2:g} (half the core) "
            "for Mander's law"
        )
    stress *= ties.efficiency / (1 - ties.bar_area / core)
    return ties.ratios[0] * stress, ties.ratios[1] * stress


def _pressures(specimen: Specimen, hoop_share: float) -> tuple[float, float]:
    """Effective pressures over f_c, from all that confines."""
    along, across = _tie_pressures(specimen.ties) if specimen.ties else (0.0, 0.0)
    if tube := specimen.tube:
        force = 2 * tube.thickness * hoop_share * tube.material.yield_strength
        along += specimen.jacket_efficiency * force / specimen.width
        across += specimen.jacket_efficiency * force / specimen.depth
    strength = specimen.concrete.strength
    return (along + specimen.pressure) / strength, (across + specimen.pressure) / strength


def _end(specimen: Specimen, peak: KeyPoint) -> tuple[float, Ending, str]:
    """Ties break when their energy is spent: Paulay and Priestley's (1992) short form."""
    ties = specimen.ties
    if ties is None or specimen.tube:
        last = max(_LAST_STRAIN, 2 * peak.strain)
        return last, "range", f"the strain reached {last:.2g}, and Mander's law sets no end here"
    material = ties.material
    energy = material.yield_strength * material.fracture_strain * (0.5 if material.frp else 1.0)
    return 0.004 + 1.4 * sum(ties.ratios) * energy / peak.stress, "fracture", "the ties broke"


def _warnings(specimen: Specimen, pressure: float, hoop_share: float) -> tuple[Said, ...]:
    found = [*cautions.of_strength(specimen, "Mander's law", 0, _STRONGEST)]
    if pressure > _CHARTED_PRESSURE:
        found.append(
            Caution(
                "pressure-outside-range",
                f"the pressure is {pressure:.2f} f_c, past the {_CHARTED_PRESSURE} of Mander's "
                "chart",
            )
        )
    if specimen.tube:
        found.append(
            Caution(
                "law-extended",
                f"Mander's law is for ties; the tube acts as hoops at {hoop_share:g} of its yield "
                "strength, which is our extension",
            )
        )
    if specimen.ties and specimen.ties.material.frp:
        found.append(
            Caution(
                "law-extended",
                "Mander's law is for steel; the FRP ties act with their stress at a strain of at "
                f"most {_FRP_STRAIN}, which is our extension",
            )
        )
    return tuple(found)


def _unconfined(specimen: Specimen, spalling_ratio: float) -> Law:
    """The curve to twice the peak strain, then a straight line to nothing."""
    strength, modulus, peak_strain = specimen.concrete[:3]
    knee, end = 2 * peak_strain, spalling_ratio * peak_strain

    def stress_at(strain: float) -> float:
        left = min((end - strain) / (end - knee), 1.0)
        return left * popovics_stress(min(strain, knee), peak_strain, strength, modulus)

    return Law(
        *sampled(stress_at, (peak_strain, knee), end, specimen),
        "spent",
        "the concrete spalled",
        (KeyPoint("peak", peak_strain, strength), KeyPoint("spalled", end, 0.0)),
        warnings=_warnings(specimen, 0.0, 0.0),
    )


def _confined(specimen: Specimen, options: Options) -> Law:
    concrete, tube = specimen.concrete, specimen.tube
    hoop_share = options.hoop_share if tube and tube.composite else 1.0
    pressures = _pressures(specimen, hoop_share)
    if max(pressures) > _LAST_PRESSURE:
        raise InputError(
            f"analysis.law = 'mander': the pressure is {max(pressures):.3g} f_c and must be at "
            f"most {_LAST_PRESSURE}, where the law's strength stops rising"
        )
    ratio = strength_ratio(*pressures)
    peak = KeyPoint("peak", concrete.peak_strain * (1 + 5 * (ratio - 1)), ratio * concrete.strength)
    end, ending, limit = _end(specimen, peak)

    def stress_at(strain: float) -> float:
        # Very strong concrete has so steep a fall that the curve's power overflows on it.
        try:
            return popovics_stress(strain, peak.strain, peak.stress, concrete.modulus)
        except OverflowError:
            return 0.0

    last = KeyPoint("end", end, stress_at(end))
    law = Law(
        *sampled(stress_at, (peak.strain,), end, specimen),
        ending,
        limit,
        (peak, last) if peak.strain < end else (last,),
        warnings=_warnings(specimen, max(pressures), hoop_share),
    )
    return with_wall(law, tube, hoop_share)


def _build(specimen: Specimen, options: Options) -> Law:
    if specimen.confinement:
        law = _confined(specimen, options)
    else:
        law = _unconfined(specimen, options.spalling_ratio)
    idle = {}
    if specimen.tube or specimen.pressure:
        idle["spalling_ratio"] = "no concrete here is free to spall"
    if not (specimen.tube and specimen.tube.composite):
        idle["hoop_share"] = "it is for a composite tube"
    ignored = (
        Caution("ignored-option", f"analysis.law_options.{name} is ignored: {why}")
        for name, why in idle.items()
        if name in options.model_fields_set
    )
    return law._replace(warnings=(*law.warnings, *ignored))


MODEL = Model(
    "Mander, Priestley and Park (1988): the constant pressure of yielded ties",
    _build,
    refusal=lambda specimen: "it does not cover a wrap" if specimen.wrap else None,
    options=Options,
    usual_concrete=lambda strength: (5000 * math.sqrt(strength), 0.002),
)
