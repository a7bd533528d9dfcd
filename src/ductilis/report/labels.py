"""A result's keys as words and units, in the order in which people read them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ductilis.io.units import in_units
from ductilis.members.case import OPPOSITE
from ductilis.members.result import Result

# Longer suffixes come before those that they end in.
_UNITS = {"per_mm": "1/mm", "per_in": "1/in", "kip_ft": "kip ft", "mm2": "mm²", "in2": "in²"}
_UNITS |= {"kNm2": "kNm²", "kip_ft2": "kip ft²"}
_UNITS |= {"kg_per_m": "kg/m", "lb_per_ft": "lb/ft"}
_UNITS |= {unit: unit for unit in ("kNm", "kN", "kip", "MPa", "ksi", "mm", "in", "rad", "deg")}
_WORDS = {
    "alpha": "Block stress factor alpha",
    "gamma": "Block depth factor gamma",
    "hinge_length": "Length of the half hinge",
    "neutral_axis_depth": "Neutral axis depth at the peak",
    "neutral_axis_turn": "Turn of the neutral axis at the peak",
    "peak_shear": "Peak applied force",
    "peak_rotation": "Rotation at the peak",
    "peak_strain": "Strain at the peak stress",
    "strain_at_peak_load": "Strain at the peak load",
    "strain_at_fracture": "Strain at tie or wrap fracture",
    "axial_failure_drift": "Drift at axial failure",
    "peak_deflection": "Deflection at the peak",
    "reverse_peak_moment": "Peak moment the other way",
    "bar_tensile_strain": "Tensile strain of the bars",
    "cov": "CoV",
    "shear": "Applied force",
    "shear_aci_318": "Shear capacity by ACI 318",
    "shear_en_1992": "Shear capacity by EN 1992",
    "bows_along": "Bows along its",
}
_NOT_QUANTITIES = {"name", "status", "error", "kind", "method", "law", "limit", "warnings"}
_NOT_QUANTITIES |= {"warning_codes", "result_notes", "ultimate_is_lower_bound"}
_NOT_QUANTITIES |= {"reverse_peak_moment_kNm"}  # shown beside the peak moment
_NOT_QUANTITIES |= {"overstrength_rule"}  # a sentence, which `definitions_of` gives
# These are null where the kind of member or its loading has no such thing.
_SHOWN_IF_ANY = {
    "axial_load_kN",
    "governing_direction",
    "axial_failure_drift",
    "strain_at_fracture",
}
_LOWER_BOUND = "ultimate is a lower bound"
_TENSION = "the axial load is a tension"
_OF_THE_HINGE = ("moment", "rotation", "hinge_length", "neutral_axis", "crack_spacing")
_OF_THE_CURVATURE = ("curvature", "stiffness", "cracking_", "plastic_moment", "first_yield_moment")
# What a short summary gives of a member that bends, in this order.
_MAIN = (
    "failure_mode",
    "governing_direction",
    "peak_load_kN",
    "peak_shear_kN",
    "yield_deflection_mm",
    "ultimate_deflection_mm",
    "yield_drift",
    "ultimate_drift",
    "axial_failure_drift",
    "yield_displacement_mm",
    "ultimate_displacement_mm",
    "displacement_ductility",
    "shear_capacity_kN",
    "overstrength_shear_kN",
    "peak_moment_kNm",
    "overstrength_moment_kNm",
    "decompression_moment_kNm",
    "neutral_axis_turn_deg",
    "yield_rotation_rad",
    "ultimate_rotation_rad",
    "plastic_moment_kNm",
    "effective_stiffness_kNm2",
    "yield_curvature_per_mm",
    "ultimate_curvature_per_mm",
)


class Quantity(NamedTuple):
    """One value, ready to show."""

    label: str
    value: Any
    unit: str

    @property
    def heading(self) -> str:
        """For an axis or a column."""
        return f"{self.label} [{self.unit}]" if self.unit else self.label


def quantity(key: str, value: Any, units: str) -> Quantity:
    """A number or an array under a result's key, in "si" or "us" units.

    >>> quantity("peak_load_kN", 10.0, "si")
    Quantity(label='Peak load', value=10.0, unit='kN')
    """
    ((key, value),) = in_units({key: value}, units).items()
    suffix = next((suffix for suffix in _UNITS if key.endswith(f"_{suffix}")), "")
    stem = key.removesuffix(f"_{suffix}") if suffix else key
    words = stem.replace("_", " ")
    return Quantity(_WORDS.get(stem, words[:1].upper() + words[1:]), value, _UNITS.get(suffix, ""))


def worded(result: Result, units: str) -> Result:
    """The result with the values and limits of its messages in these units."""
    return result._in_us_words() if units == "us" else result


def quantities(result: Result, key: str, units: str) -> list[Quantity]:
    """One key's quantity; for the peak moment under cycles, that of each direction."""
    row = quantity(key, result[key], units)
    if key == "axial_load_kN" and result[key]:
        return [row._replace(label=f"{row.label} ({_sense(result[key])})")]
    if key != "peak_moment_kNm" or not result["governing_direction"]:
        return [row]
    if len(result._directions) == 1:
        return [row._replace(label=f"{row.label}, either way")]
    own = result.member.member.bending
    reverse = quantity(key, result["reverse_peak_moment_kNm"], units)
    return [
        row._replace(label=f"{row.label} in {own}"),
        reverse._replace(label=f"{row.label} in {OPPOSITE[own]}"),
    ]


def grouped(result: Result, units: str, *, brief: bool = False) -> dict[str, list[Quantity]]:
    """A result's quantities under headings: the member's own first, then its hinge's.

    `brief` keeps only the main ones of a member that bends.
    """
    kind, bends = result["kind"].capitalize(), result._outcome.hinge is not None
    hinge, section = "Half hinge (rotation of one end face)", "Moment-curvature"
    if bends:
        section += f" (past the peak, a mean over the hinge's {hinge_length_of(result, units)})"
    keys = list(result)
    if bends and brief:
        keys = [key for key in _MAIN if key in result]
        if len(result._directions) == 1:
            keys.remove("governing_direction")
        if kind == "Hinge":
            keys += ["plastic_rotation_rad", "rotation_ductility", "curvature_ductility"]
    groups: dict[str, list[Quantity]] = {kind: [], hinge: [], section: []}
    for key in keys:
        if key in _NOT_QUANTITIES or (result[key] is None and key in _SHOWN_IF_ANY):
            continue
        heading = hinge if kind == "Hinge" or any(w in key for w in _OF_THE_HINGE) else kind
        if bends and any(word in key for word in _OF_THE_CURVATURE):
            heading = section
        groups[heading] += quantities(result, key, units)
    return {heading: rows for heading, rows in groups.items() if rows}


def hinge_length_of(result: Result, units: str) -> str:
    """The length over which the ultimate curvature is a mean: that of the worse direction."""
    ultimate = result["ultimate_curvature_per_mm"]
    ways = (way.values for way in result._directions)
    worse = next(way for way in ways if way["ultimate_curvature_per_mm"] == ultimate)
    _, length, unit = quantity("hinge_length_mm", worse["hinge_length_mm"], units)
    return f"{float(f'{length:.4g}'):g} {unit}"


def definitions_of(result: Result, units: str) -> list[str]:
    """What a reader must know to use the curvatures and the overstrength."""
    if not result._outcome.hinge:
        return []
    return [
        f"Past the peak, a curvature is the mean over the half hinge's "
        f"{hinge_length_of(result, units)}, and holds for no other length.",
        f"The overstrength is {result['overstrength_rule']}.",
    ]


def load_of(result: Mapping[str, Any], units: str) -> str:
    """The axial load in words; empty for a prism or a strut, whose load is a result.

    >>> load_of({"axial_load_kN": -200.0}, "si")
    '200 kN of axial tension'
    """
    if not (load := result["axial_load_kN"]):
        return "" if load is None else "no axial load"
    _, size, unit = quantity("axial_load_kN", abs(load), units)
    return f"{float(f'{size:.5g}'):,.10g} {unit} of axial {_sense(load)}"


def _sense(load: float) -> str:
    return "tension" if load < 0 else "compression"


def limit_of(result: Result) -> str:
    """What ended the curve, as a sentence, with the direction if the two differ."""
    limit = result["limit"]
    if len(result._directions) > 1:
        limit = f"in {result['governing_direction']}, {limit}"
    bound = f", so {_LOWER_BOUND}" if result.get("ultimate_is_lower_bound") else ""
    return f"{limit[:1].upper()}{limit[1:]}{bound}."


def notes_of(result: Mapping[str, Any]) -> list[str]:
    """The result's notes, but for what `limit_of` and `load_of` have said."""
    notes = result["result_notes"]
    return [note for note in notes if _LOWER_BOUND not in note and not note.startswith(_TENSION)]


def analysis_of(result: Mapping[str, Any], units: str) -> str:
    """The kind of member, its axial load, the method and the law."""
    load = load_of(result, units)
    kind = f"{result['kind']} with {load}" if load else result["kind"]
    return f"{kind}, {result['method']} method, law '{result['law']}'"
