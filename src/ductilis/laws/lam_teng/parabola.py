"""What the design laws for FRP wraps share: Lam and Teng's (2003) parabola and straight line."""

import math

from ductilis.closed_forms.comparators import transition_strain, wrapped_parabola
from ductilis.confinement.specimen import Specimen, Wrap
from ductilis.errors import InputError
from ductilis.laws import cautions
from ductilis.laws.law import KeyPoint, Law
from ductilis.laws.sampling import sampled
from ductilis.notes import Caution, Said

_MOST_HOOP_STRAIN = 0.035  # about the most that glass and aramid reach


def wrap_refusal(specimen: Specimen) -> str | None:
    """Why a law for wrapped circles and rectangles does not cover a specimen."""
    if not specimen.wrap:
        return "it needs a wrap"
    if specimen.tube:
        return "it does not cover a tube"
    if specimen.pressure:
        return "it does not cover lateral pressure"
    return "it does not cover an ellipse" if specimen.shape == "ellipse" else None


def wrap_of(specimen: Specimen) -> Wrap:
    """The wrap of a specimen that `wrap_refusal` has passed."""
    assert specimen.wrap is not None
    return specimen.wrap


def pressure_ratio(specimen: Specimen, hoop_strain: float) -> float:
    """The wrap's pressure over f_c. A rectangle counts as the circle through its corners."""
    wrap, diameter = wrap_of(specimen), specimen.depth
    if specimen.shape == "rectangle":
        diameter = math.hypot(specimen.width, specimen.depth)
    force = 2 * wrap.material.modulus * wrap.thickness * hoop_strain
    return force / (diameter * specimen.concrete.strength)


def shape_factors(specimen: Specimen) -> tuple[float, float]:
    """Factors on the gains in strength and in strain; 1 for a circle.

    Lam and Teng's (2003) for rectangles, which are kappa_a and kappa_b of ACI 440.2R-17, ch. 12.
    For sides in a ratio of up to 2.
    """
    if specimen.shape != "rectangle":
        return 1.0, 1.0
    short, long = sorted((specimen.width, specimen.depth))
    corners, aspect = 2 * specimen.corner_radius, short / long
    area = short * long - (1 - math.pi / 4) * corners**2
    arches = (aspect * (long - corners) ** 2 + (short - corners) ** 2 / aspect) / 3
    bars = specimen.ties.bar_area if specimen.ties else 0.0
    confined = max(area - arches - bars, 0.0) / (area - bars)
    return confined * aspect**2, confined / math.sqrt(aspect)


def range_warnings(
    specimen: Specimen, who: str, strongest: float, pressure: float, least: float
) -> list[Said]:
    """For concrete above a strength [MPa], a pressure over f_c below the least, or long sides."""
    found = [*cautions.of_strength(specimen, who, 0, strongest)]
    if pressure < least:
        found.append(
            Caution(
                "wrap-softens",
                f"the wrap's pressure is {pressure:.2g} f_c, below the {least} that {who} needs: "
                "the concrete may soften, so do not rely on the gain",
            )
        )
    if (hoop := wrap_of(specimen).material.fracture_strain) > _MOST_HOOP_STRAIN:
        found.append(
            Caution(
                "wrap-outside-range",
                f"{who} is for carbon, glass and aramid, which break before {hoop:g}",
            )
        )
    return [*found, *cautions.of_sides(specimen, who)]


def wrapped_law(
    specimen: Specimen,
    strength_ratio: float,
    strain_ratio: float,
    warnings: list[Said],
    cap: float = math.inf,
) -> Law:
    """The curve to rupture, whose stress and strain are given over those of the unconfined peak.

    Below the unconfined strength, it falls there in a straight line from the parabola's top (Teng
    et al. 2009). A `cap` on the strain cuts the curve and keeps its slope.
    """
    strength, modulus, peak_strain = specimen.concrete[:3]
    rupture, gain = strain_ratio * peak_strain, (strength_ratio - 1) * strength
    slope = max(gain, 0.0) / rupture
    if slope >= modulus:
        raise InputError(
            f"wrap.thickness = {wrap_of(specimen).thickness:g}: too stiff for this law, whose "
            f"second slope, {slope:.4g} MPa, must be below {modulus:.4g} (the concrete's modulus)"
        )
    transition, end = transition_strain(strength, modulus, slope), min(rupture, cap)

    def stress_at(strain: float) -> float:
        if strain <= transition:
            return wrapped_parabola(strain, strength, modulus, slope)
        loss = min(gain, 0.0) * (strain - transition) / (rupture - transition)
        return strength + slope * strain + loss

    points = [KeyPoint("end", end, stress_at(end))]
    if transition < end:
        points.insert(0, KeyPoint("transition", transition, stress_at(transition)))
    else:
        warnings.append(
            Caution(
                "wrap-outside-range",
                "the law ends on its parabola, short of the strength that it predicts",
            )
        )
    if specimen.ties:
        warnings.append(cautions.WRAP_ALONE)
    return Law(
        *sampled(stress_at, (transition,), end, specimen),
        "fracture",
        "the wrap broke" if rupture <= cap else f"the strain reached the code's limit of {cap:g}",
        tuple(points),
        warnings=tuple(warnings),
    )
