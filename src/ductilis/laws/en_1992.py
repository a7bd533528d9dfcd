"""The confined parabola and rectangle of EN 1992-1-1:2004, 3.1.9, without partial factors."""

from ductilis.codes import en_1992
from ductilis.confinement.specimen import Specimen
from ductilis.laws import cautions
from ductilis.laws.law import KeyPoint, Law
from ductilis.laws.registry import Model, NoOptions
from ductilis.laws.sampling import sampled
from ductilis.notes import Caution

_LARGE_STRAIN = 0.05


def _pressure(specimen: Specimen) -> float:
    """The clause leaves open what ties give [MPa]; we take their mean pressure, with arching."""
    ties = specimen.ties
    tied = ties.efficiency * sum(ties.ratios) / 2 * ties.material.yield_strength if ties else 0.0
    return specimen.pressure + tied


def _build(specimen: Specimen, _: NoOptions) -> Law:
    """Eqs 3.17 and 3.24 to 3.27, with the member's strength for f_ck [MPa; 12 to 90]."""
    strength = specimen.concrete.strength
    plain = en_1992.parabola(strength)._replace(peak_strain=specimen.concrete.peak_strain)
    curve = plain.confined(_pressure(specimen))
    peak, end = KeyPoint("peak", curve.peak_strain, curve.strength), curve.ultimate_strain

    warnings = [*cautions.of_strength(specimen, "EN 1992", en_1992.WEAKEST, en_1992.STRONGEST)]
    if end > _LARGE_STRAIN:
        text = (
            f"EN 1992 sets no limit on the pressure, and holds the peak to a strain of {end:.2g} "
            "here; do not rely on that"
        )
        warnings.append(Caution("pressure-outside-range", text))
    return Law(
        *sampled(curve.stress_at, (peak.strain,), end, specimen),
        "fracture",
        "the concrete reached the code's ultimate strain",
        (peak, KeyPoint("end", end, peak.stress)),
        warnings=tuple(warnings),
    )


def _refusal(specimen: Specimen) -> str | None:
    if specimen.tube or specimen.wrap:
        return f"it does not cover a {'tube' if specimen.tube else 'wrap'}"
    return "it does not cover FRP ties" if specimen.ties and specimen.ties.material.frp else None


MODEL = Model(
    "EN 1992-1-1:2004, 3.1.9: a parabola and a rectangle, raised by the pressure",
    _build,
    _refusal,
    usual_concrete=lambda strength: (
        en_1992.concrete_modulus(strength),
        en_1992.parabola(strength).peak_strain,
    ),
)
