"""Checks a stress-strain curve of the user's own."""

from operator import itemgetter

from ductilis.errors import InputError
from ductilis.schema.quantities import unit_factor

Curve = tuple[tuple[float, float], ...]

# A curve's peak over the cylinder strength. Codes' design curves lie near the low end, and
# confined concrete near the high one.
USUAL_PEAK = 0.4, 2.5
_POSSIBLE_PEAK = 0.3, 7.0
_STRESS_UNITS = ("ksi", "psi", "kgf/cm2", "GPa", "kPa", "Pa")
_MOST_STRESS = 2_000
_STRESS = itemgetter(1)
# Concrete has half its strength by a strain of about 0.001, which in percent reads 0.1.
_MOST_STRAIN_AT_HALF = 0.015


def check_curve(key: str, curve: Curve, strength: float) -> None:
    """Refuse a curve, under this key, that cannot be that of concrete of this strength [MPa]."""
    if len(curve) < 2 or curve[0] != (0, 0) or (peak := peak_of(curve)) <= 0:
        raise InputError(f"{key}: must start at [0, 0] and rise above zero, compression positive")
    _check_stress_unit(key, peak, strength)
    before = 0.0
    for number, (strain, stress) in enumerate(curve[1:], 2):
        if not before < strain <= 1:
            step = ". For a step, add a little to the strain" if strain == before else ""
            raise InputError(
                f"{key}.{number}: strain {strain:g} must be above {before:g} and at most 1"
                + (_strain_hint(curve, strength) if strain > 1 else step)
            )
        if not 0 <= stress <= _MOST_STRESS:
            raise InputError(f"{key}.{number}: stress {stress:g} must be 0 to {_MOST_STRESS} MPa")
        before = strain
    stress = min(peak, strength) / 2
    strain = _strain_at(curve, stress)
    # A curve with next to no strength leaves the concrete out on purpose, and only draws a warning.
    if strain > _MOST_STRAIN_AT_HALF and peak >= _POSSIBLE_PEAK[0] * strength:
        raise InputError(
            f"{key}: reaches {stress:.3g} MPa at a strain of {strain:.3g}, which must be at most "
            f"{_MOST_STRAIN_AT_HALF}{_strain_hint(curve, strength)}"
        )


def peak_of(curve: Curve) -> float:
    """Its greatest stress."""
    return max(map(_STRESS, curve))


def _check_stress_unit(key: str, peak: float, strength: float) -> None:
    """Refuse a peak far from the strength, if another unit would explain it."""
    if _POSSIBLE_PEAK[0] <= peak / strength <= _POSSIBLE_PEAK[1]:
        return
    start = f"{key}: peaks at {peak:g} MPa, but the concrete's strength is {strength:.4g} MPa"
    for unit in _STRESS_UNITS:
        if USUAL_PEAK[0] <= peak * unit_factor(unit, "MPa") / strength <= USUAL_PEAK[1]:
            raise InputError(
                f"{start}. A bare stress is in MPa; if these are in {unit}, write each out, as in "
                f"'{peak:.10g} {unit}'"
            )
    if USUAL_PEAK[0] <= peak <= USUAL_PEAK[1]:
        raise InputError(f"{start}. Give stresses in MPa, not as fractions of the strength")


def _strain_at(curve: Curve, stress: float) -> float:
    """Where the curve first reaches a stress, which lies above zero and below its peak."""
    at = 1
    while curve[at][1] < stress:
        at += 1
    (start, low), (end, high) = curve[at - 1], curve[at]
    return start + (end - start) * (stress - low) / (high - low)


def _strain_hint(curve: Curve, strength: float) -> str:
    at_peak, peak = max(curve, key=_STRESS)
    if peak < 0.1 < at_peak:
        return ". Each point is [strain, stress], in that order"
    at_half = _strain_at(curve, min(peak, strength) / 2)
    unit = "%" if at_half < 0.2 else "‰" if at_half < 20 else "microstrain"
    return (
        f". A bare strain is a plain ratio; if these are in {unit}, write each out, as in "
        f"'{at_peak:g} {unit}'"
    )
