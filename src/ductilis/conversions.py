"""From a test to another size, or to the friction on its sliding plane (Chen 2015; Hao 2019).

A bare number is in mm or MPa; a string may carry its unit, as in a member file.
"""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from ductilis.closed_forms import opening_plane as forms
from ductilis.closed_forms.scaling import strain_at_length, wrap_thicknesses
from ductilis.closed_forms.sliding import plane_normal_stress
from ductilis.errors import InputError, counted
from ductilis.laws.hao.active_curves import rise_of, slip_of
from ductilis.materials.chen_concrete import plane_angle, poisson_ratio, usual_concrete
from ductilis.materials.friction import SLIDING_ANGLE
from ductilis.schema.member import Table
from ductilis.schema.parse import parse
from ductilis.schema.quantities import Length, Ratio, Stress, key

Quantity = float | str

_ELASTIC = 0.4  # of the peak; where a curve's own modulus is read
_CHEN_EXPONENT = 1.29  # Chen (2015), eq. FB61
_CHEN_DIAMETERS = 6.0  # the largest ratio of diameters behind it
_TESTED_PRESSURES = (0.54, 0.68)  # over f_c, in Chen's tubes
_STEEPEST = math.radians(45)


class Conversion(NamedTuple):
    """What a conversion returns. It unpacks as `rows, warnings`.

    Attributes:
        rows: A table, ready for `pandas.DataFrame`. A key ends in its unit, if any.
        warnings: What should lower your trust in it.
    """

    rows: list[dict[str, Any]]
    warnings: list[str]


def _length(description: str, **default: None) -> Any:
    return key(description, "mm", ge=20, le=20_000, **default)


class _Curve(Table):
    strain: tuple[Ratio, ...]
    stress: tuple[Stress, ...]
    length: Length = _length("Over which the strain was measured")
    diameter: Length | None = _length("Of the cylinder", default=None)
    modulus: Stress | None = key("Elastic modulus", "MPa", default=None, ge=3_000, le=100_000)


class _Lengths(_Curve):
    to_length: Length = _length("The other length")


class _Triaxial(_Curve):
    lateral_strain: tuple[Ratio, ...] | None = None
    pressure: Stress = key("Lateral pressure", "MPa", ge=0, le=1e3)
    strength: Stress | None = key("Unconfined strength", "MPa", default=None, ge=5, le=250)
    sliding: Literal["plane", "wedge"]
    rule: Literal["chen", "hao"]


class _Wrap(Table):
    thickness: Length = key("Of all plies", "mm", gt=0, le=100)
    diameter: Length = _length("Of the tested cylinder")
    to_diameter: Length = _length("The other diameter")


class _Tube(Table):
    diameter: Length = _length("Outside the tube")
    thickness: Length = key("Of the wall", "mm", ge=0.01, le=300)
    steel_strength: Stress = key("Hoop stress in the wall", "MPa", ge=100, le=8_000)
    strength: Stress = key("Unconfined strength", "MPa", ge=5, le=250)


def convert_length(
    strain: Iterable[float],
    stress: Iterable[float],
    *,
    length: Quantity,
    to_length: Quantity,
    modulus: Quantity | None = None,
    diameter: Quantity | None = None,
) -> Conversion:
    """A measured stress-strain curve as it would be over another length: Chen (2015), eq. U11.

    For the same concrete, confinement and diameter, with strain measured between the platens of
    specimens at least two diameters long. There is a row for each point, so strain can recoil.

    Args:
        strain: At each point of the curve; compression is positive.
        stress: At each point [MPa].
        length: Over which the strain was measured [mm].
        to_length: The other length [mm].
        modulus: Of the concrete [MPa]; by default the curve's secant to 40 % of its peak.
        diameter: Only to check that both lengths are long enough.

    Examples:
        >>> rows, _ = convert_length([0, 0.001, 0.006], [0, 30, 30], length=200, to_length=500)
        >>> round(rows[-1]["strain"], 6)
        0.003
    """
    given = {"length": length, "to_length": to_length, "modulus": modulus, "diameter": diameter}
    test = parse(_Lengths, {"strain": list(strain), "stress": list(stress), **given})
    _check_curve(test)
    warnings = _too_short(min(test.length, test.to_length), test.diameter)
    stiffness = test.modulus
    if stiffness is None:
        stiffness = _secant(test)
        warnings.append(f"the modulus is {stiffness:.0f} MPa, the secant to 40 % of the peak")
    strains = [
        strain_at_length(total, carried / stiffness, test.length, test.to_length)
        for total, carried in zip(test.strain, test.stress, strict=True)
    ]
    if min(strains) < min(0.0, *test.strain):
        raise InputError(
            f"modulus = {stiffness:g}: too low for this curve, whose converted strain would be "
            "negative; it should be about the curve's initial slope"
        )
    steps = zip(pairwise(strains), pairwise(test.strain), strict=True)
    if any(new[1] < new[0] and old[1] >= old[0] for new, old in steps):
        warnings.append("at this length the curve snaps back: its strain recoils")
    rows = [{"strain": e, "stress_MPa": s} for e, s in zip(strains, test.stress, strict=True)]
    return Conversion(rows, warnings)


def shear_friction(
    strain: Iterable[float],
    stress: Iterable[float],
    *,
    pressure: Quantity,
    length: Quantity,
    strength: Quantity | None = None,
    modulus: Quantity | None = None,
    diameter: Quantity | None = None,
    lateral_strain: Iterable[float] | None = None,
    sliding: str = "wedge",
    rule: str = "chen",
) -> Conversion:
    """Slip and the stresses on the sliding plane, from one test under a constant pressure.

    Args:
        strain: The axial strain at each point of the test; compression is positive.
        stress: The total axial stress at each point [MPa], pressure included.
        pressure: The lateral pressure [MPa].
        length: Over which the strain was measured [mm].
        strength: Unconfined; Chen's rule needs it.
        modulus: For Chen's rule; by default 3320 sqrt(strength) + 6900 MPa.
        lateral_strain: Expansion positive. With `diameter`, Chen's rule gives the opening too.
        sliding: "wedge" or "plane", as the specimen failed.
        rule: "chen" (2015, eqs FA22 to FA25 and FA34): all but elastic strain is slip, shared by
            the sides of a wedge. "hao" (2019, ch. 2, eqs 23, 24 and 29): a plane at 26 degrees
            slips only after the peak, so the rows start there.
    """
    given = {"pressure": pressure, "length": length, "strength": strength, "modulus": modulus}
    given |= {"diameter": diameter, "sliding": sliding, "rule": rule}
    lateral = None if lateral_strain is None else list(lateral_strain)
    columns = {"strain": list(strain), "stress": list(stress), "lateral_strain": lateral}
    test = parse(_Triaxial, {**columns, **given})
    _check_curve(test)
    sides = 2.0 if test.sliding == "wedge" else 1.0
    if sides * test.pressure >= max(test.stress):
        raise InputError(
            f"pressure = {test.pressure:g}: must be below {max(test.stress) / sides:g} MPa, or "
            f"the peak stress puts no shear on a {test.sliding}"
        )
    rows, warnings = (_chen_friction if test.rule == "chen" else _hao_friction)(test, sides)
    return Conversion(rows, _too_short(test.length, test.diameter) + warnings)


def _on_plane(
    test: _Triaxial, index: int, slip: float, sides: float, angle: float
) -> dict[str, Any]:
    state = test.stress[index], test.pressure, sides, angle
    return {
        "strain": test.strain[index],
        "stress_MPa": test.stress[index],
        "angle_deg": math.degrees(angle),
        "normal_stress_MPa": plane_normal_stress(*state),
        "shear_stress_MPa": forms.plane_shear_stress(*state) + 0.0,
        "slip_mm": slip,
    }


def _chen_friction(test: _Triaxial, sides: float) -> Conversion:
    if test.strength is None:
        raise InputError("strength is missing: Chen's rule needs the unconfined strength")
    angle, warnings = _angle(test.pressure, test.strength), []
    modulus = test.modulus or usual_concrete(test.strength)[0]
    if test.modulus is None:
        warnings.append(f"the modulus is {modulus:.0f} MPa, from the strength (eq. FB27)")
    rows = []
    for index, (total, carried) in enumerate(zip(test.strain, test.stress, strict=True)):
        slip = forms.cylinder_slip(total, carried / modulus, test.length, sides, angle)
        rows.append(_on_plane(test, index, slip, sides, angle))
    if test.lateral_strain is not None and test.diameter is None:
        warnings.append("the lateral strain is ignored: the opening needs the diameter too")
    elif test.lateral_strain is not None and test.diameter is not None:
        if len(test.lateral_strain) != len(rows):
            raise InputError(
                f"lateral_strain has {counted(len(test.lateral_strain), 'value')}: must have "
                f"{len(rows)}, as strain has"
            )
        if max(test.lateral_strain, key=abs) < 0:
            raise InputError("lateral_strain: must be positive in expansion")
        elastic = modulus, poisson_ratio(test.strength), test.diameter
        for row, lateral in zip(rows, test.lateral_strain, strict=True):
            state = row["slip_mm"], row["stress_MPa"], test.pressure
            row["opening_mm"] = forms.plane_opening(lateral, *state, *elastic, sides, angle)
    if any(row["slip_mm"] < 0 or row.get("opening_mm", 0) < 0 for row in rows):
        warnings.append(
            "some slips or openings are negative, since the test strained less there than the "
            "model's elastic concrete and its slip would; they are given as computed"
        )
    return Conversion(rows, warnings)


def _hao_friction(test: _Triaxial, sides: float) -> Conversion:
    strain, stress = np.array(test.strain), np.array(test.stress)
    peak = int(stress.argmax())
    if peak == len(stress) - 1:
        raise InputError("stress: must go past its peak, since by Hao's rule sliding starts there")
    slips = slip_of(strain[peak:], stress[peak:], rise_of(strain, stress), test.length)
    rows = [_on_plane(test, i, slip, sides, SLIDING_ANGLE) for i, slip in enumerate(slips, peak)]
    unused = [name for name in ("strength", "modulus", "lateral_strain") if getattr(test, name)]
    return Conversion(rows, [f"{name} is ignored: Hao's rule does not use it" for name in unused])


def wrap_thickness(*, thickness: Quantity, diameter: Quantity, to_diameter: Quantity) -> Conversion:
    """The thickness of the same FRP on another diameter, by each of three rules.

    Hao (2019), ch. 3b, eqs 55 and 58, and Chen (2015), eq. FB61. For round sections.

    Args:
        thickness: Of all the plies on the tested cylinder [mm].
        diameter: Of that cylinder [mm].
        to_diameter: The other diameter [mm].

    Examples:
        >>> rows, _ = wrap_thickness(thickness=0.5, diameter=100, to_diameter=300)
        >>> [round(row["thickness_mm"], 2) for row in rows]
        [1.5, 2.06, 4.5]
    """
    wrap = parse(_Wrap, {"thickness": thickness, "diameter": diameter, "to_diameter": to_diameter})
    rupture, debonding = wrap_thicknesses(wrap.thickness, wrap.diameter, wrap.to_diameter)
    ratio = wrap.to_diameter / wrap.diameter
    rules = (
        ("proportional", rupture, "the pressure at rupture, but not the ductility"),
        ("chen", wrap.thickness * ratio**_CHEN_EXPONENT, "about the stress at rupture"),
        ("hao", debonding, "the pressure at debonding, and the curve at equal height"),
    )
    warnings = []
    if not 1 / _CHEN_DIAMETERS <= ratio <= _CHEN_DIAMETERS:
        warnings.append(
            f"the diameters differ {max(ratio, 1 / ratio):.3g} times; Chen's rule covers up to "
            f"{_CHEN_DIAMETERS:g}"
        )
    return Conversion([{"rule": r, "thickness_mm": t, "keeps": k} for r, t, k in rules], warnings)


def sliding_angle(
    *, diameter: Quantity, thickness: Quantity, steel_strength: Quantity, strength: Quantity
) -> Conversion:
    """The angle of the sliding plane to the axis of a yielded round tube, loaded on its core.

    Chen (2015), eqs T6 and T7; tested with 50 MPa concrete.

    Args:
        diameter: Outside the tube [mm].
        thickness: Of its wall [mm].
        steel_strength: Chen's text says the yield strength; his table uses the tensile strength.
        strength: Of the unconfined concrete [MPa].
    """
    given = {"diameter": diameter, "thickness": thickness, "strength": strength}
    tube = parse(_Tube, {**given, "steel_strength": steel_strength})
    if 4 * tube.thickness >= tube.diameter:
        raise InputError(
            f"thickness = {tube.thickness:g}: must be below {tube.diameter / 4:g} mm (a quarter "
            "of the diameter)"
        )
    pressure = 2 * tube.thickness * tube.steel_strength / (tube.diameter - 2 * tube.thickness)
    angle = _angle(pressure, tube.strength)
    warnings = ["the pressure's equation is a reconstruction, which matches Chen's printed angles"]
    low, high = _TESTED_PRESSURES
    if not low <= pressure / tube.strength <= high:
        warnings.append(
            f"the pressure is {pressure / tube.strength:.2f} f_c, outside the {low} to {high} f_c "
            "of Chen's tubes"
        )
    return Conversion([{"pressure_MPa": pressure, "angle_deg": math.degrees(angle)}], warnings)


def _angle(pressure: float, strength: float) -> float:
    angle = plane_angle(pressure, strength)
    if angle > _STEEPEST:
        raise InputError(
            f"the pressure, {pressure:.4g} MPa, must be at most 0.95 of strength = {strength:g}; "
            "beyond that Chen's angle passes 45 degrees, which friction cannot give"
        )
    return angle


def _check_curve(test: _Curve) -> None:
    if len(test.strain) != len(test.stress) or len(test.strain) < 2:
        raise InputError(
            f"strain has {counted(len(test.strain), 'value')} and stress {len(test.stress)}: they "
            "must have the same number, and at least 2"
        )
    strain, stress = max(test.strain, key=abs), max(test.stress, key=abs)
    if not 0 < strain <= 0.5:
        raise InputError(
            f"strain reaches {strain:g}: must be a plain ratio of at most 0.5, compression positive"
        )
    if not 1 <= stress <= 5_000:
        raise InputError(
            f"stress reaches {stress:g}: must peak between 1 and 5000 MPa, compression positive"
        )


def _secant(test: _Curve) -> float:
    """The curve's modulus [MPa], which also shows up a strain given in per cent."""
    strain, stress = rise_of(np.append(0.0, test.strain), np.append(0.0, test.stress))
    level = _ELASTIC * float(stress[-1])
    reached = float(np.interp(level, stress, strain))
    if not level / 100_000 <= reached <= level / 3_000:
        raise InputError(
            f"the curve reaches {level:.3g} MPa at a strain of {reached:.3g}: its modulus must be "
            "from 3000 to 100000 MPa; check the units, or give the modulus"
        )
    return level / reached


def _too_short(length: float, diameter: float | None) -> list[str]:
    if diameter is None or length >= 2 * diameter:
        return []
    return [f"{length:g} mm is under two diameters, too short for the plane to form freely"]
