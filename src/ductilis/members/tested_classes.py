"""Which class of laboratory tests speaks for a key of a member's result.

A class goes by what a user knows: the member, and the mode in which it is predicted to fail.
`verification/fractiles.py` sorts the tests themselves by this same function.
"""

import re
from typing import NamedTuple

from ductilis.members.code_inputs import extent_as_bent, is_wall
from ductilis.schema.member import Member
from ductilis.schema.shapes import shape_of

_THIN = 4  # widths; no tested beam or column is as deep
_SQUAT = 1.5  # shear span over length; no tested wall has less
_MOMENTS = ("peak_moment_kNm", "yield_moment_kNm", "first_yield_moment_kNm", "peak_shear_kN")
_STUB_STRENGTHS = ("peak_stress_MPa", "alpha")
_YIELDS = ("yield_drift", "yield_deflection_mm", "yield_rotation_rad", "first_yield_rotation_rad")
ULTIMATES = (
    "ultimate_drift",
    "stability_drift",
    "axial_failure_drift",
    "ultimate_deflection_mm",
    "ultimate_rotation_rad",
    "plastic_rotation_rad",
    "peak_rotation_rad",
    "rotation_ductility",
)
_STRAINS = (
    "ultimate_strain",
    "strain_at_fracture",
    "peak_strain",
    "block_strain",
    "strain_at_peak_load",
)
KEYS = (
    *_MOMENTS,
    "peak_load_kN",
    *_STUB_STRENGTHS,
    "shear_capacity_kN",
    *_YIELDS,
    *ULTIMATES,
    *_STRAINS,
)


def in_words(key: str) -> str:
    """One of `KEYS`, for a sentence.

    >>> in_words("plastic_rotation_rad")
    'plastic rotation'
    """
    return re.sub("_(kNm|kN|MPa|mm|rad)$", "", key).replace("_", " ")


class Nearest(NamedTuple):
    """The name of a class of tests, and whether they measure this key on such members."""

    name: str
    covered: bool


def nearest_tests(member: Member, key: str, mode: str) -> Nearest:
    """For one of `KEYS`, and the `failure_mode` that is predicted."""
    kind = member.member.kind
    if key in _STRAINS:
        return _of_strain(member, key)
    if key in ULTIMATES:
        return _of_ultimate(member, key, mode)
    if key in _YIELDS:
        family, covered = _family(member)
        if family == "beam":
            return Nearest("beam-yield", covered and key == "yield_deflection_mm")
        return Nearest("column-yield", covered and family == "column" and key == "yield_drift")
    if key == "shear_capacity_kN":
        return _of_shear(member)
    if kind == "prism":
        return _of_stub(member, key)
    if kind == "strut":
        return _of_strut(member)
    return _of_strength(member, mode)


def _family(member: Member) -> tuple[str, bool]:
    """Tube, wall, column or beam, and whether the member is like the tests of that family."""
    held, shape = member.member, shape_of(member.section)
    if member.tube:
        return "tube", _is_bare_tube(member) and not (_is_core_loaded(member) or held.axial_load)
    width, depth = extent_as_bent(member)
    reinforced = (
        bool(member.bars)
        and not (member.wrap or member.zones)
        and all(bars.material == "steel" for bars in member.bars)
        and all(ties.material == "steel" for ties in member.tie_tables.values())
        and shape in ("rectangle", "circle")
        and held.axial_load >= 0
    )
    tied = reinforced and member.ties is not None
    if is_wall(member):
        is_slender = held.kind == "cantilever" and held.moment_span >= _SQUAT * depth * (1 - 1e-9)
        return "wall", tied and is_slender and depth > width
    is_loaded = held.kind != "beam" and held.axial_load
    if is_loaded or held.loading == "cyclic" or shape == "circle":
        return "column", tied and depth < _THIN * width
    return "beam", reinforced and depth < _THIN * width


def _of_ultimate(member: Member, key: str, mode: str) -> Nearest:
    family, covered = _family(member)
    is_cyclic = member.member.loading == "cyclic"
    if key == "axial_failure_drift":
        return Nearest("column-axial-failure", covered and family == "column" and is_cyclic)
    if family == "tube":
        return Nearest(f"{_outline(member)}-tube-drop-strain", False)
    if family == "beam" and mode != "shear":
        return Nearest("beam-deflection", covered and key == "ultimate_deflection_mm")
    covered = covered and is_cyclic and key == "ultimate_drift"
    if family == "wall":
        return Nearest("wall-drift-flexure" if mode == "flexure" else "wall-drift-shear", covered)
    return Nearest(f"column-drift-{mode}", covered)


def _of_strength(member: Member, mode: str) -> Nearest:
    family, covered = _family(member)
    if family == "tube":
        return Nearest("tube-moment", covered)
    if family == "wall":
        return Nearest("wall-strength", covered)
    if family == "beam" and any(bars.material == "frp" for bars in member.bars):
        return Nearest("frp-beam-strength", mode == "flexure" and not member.wrap)
    if family == "beam" and (mode == "shear" or (member.ties and mode == "flexure-shear")):
        return _of_shear(member)
    if family == "beam":
        return Nearest("beam-strength", covered)
    return Nearest("column-shear" if mode == "shear" else "column-strength", covered)


def _of_shear(member: Member) -> Nearest:
    """Where shear comes before yield, the strength that is reached is the shear capacity."""
    family, covered = _family(member)
    if family == "beam":
        return Nearest("stirrup-beam-shear" if member.ties else "beam-shear", covered)
    return Nearest("column-shear", covered and family == "column")


def _of_stub(member: Member, key: str) -> Nearest:
    is_load = key == "peak_load_kN"
    if _is_core_loaded(member):
        return Nearest("core-stub-load", _is_bare_tube(member) and _outline(member) == "round")
    if member.tube:
        return Nearest(f"{_outline(member)}-stub-load", _is_bare_tube(member) and is_load)
    if member.wrap:
        return Nearest("wrap-stress", _is_wrapped_cylinder(member))
    if _has_frp_bars(member):
        return Nearest("frp-bar-stub-load", _is_solid(member) and is_load)
    if member.member.lateral_pressure:
        return Nearest("triaxial-stress", not (member.bars or member.ties))
    return Nearest("tied-stub-stress", _is_tied_stub(member) and not is_load)


def _of_strut(member: Member) -> Nearest:
    if _is_core_loaded(member):
        return Nearest("core-strut-load", _is_bare_tube(member) and _outline(member) == "round")
    if _has_frp_bars(member) and not member.tube:
        return Nearest("frp-bar-strut-load", _is_solid(member) and not member.wrap)
    return Nearest("tube-strut-load", _is_bare_tube(member))


def _of_strain(member: Member, key: str) -> Nearest:
    is_ultimate = key in ("ultimate_strain", "strain_at_fracture")
    if member.tube:
        covered = _is_bare_tube(member) and key == "strain_at_peak_load"
        if is_ultimate:  # the tests' drops are to 85 to 95 %, not to 80 %
            return Nearest(f"{_outline(member)}-tube-drop-strain", False)
        if _is_core_loaded(member):
            return Nearest("core-tube-peak-strain", covered and _outline(member) == "round")
        return Nearest(f"{_outline(member)}-tube-peak-strain", covered)
    if member.wrap:
        return Nearest("wrap-strain", _is_wrapped_cylinder(member) and is_ultimate)
    if is_ultimate:  # the first hoop may break before or after a loss of 20 %
        is_spiral_stub = _is_tied_stub(member) and shape_of(member.section) == "circle"
        return Nearest("hoop-fracture-strain", is_spiral_stub and key == "strain_at_fracture")
    if member.tie_tables or member.member.lateral_pressure:
        return Nearest("tied-stub-peak-strain", _is_tied_stub(member) and key == "peak_strain")
    is_plain = _is_solid(member) and not member.bars
    return Nearest("plain-peak-strain", is_plain and key != "block_strain")


def _outline(member: Member) -> str:
    return "round" if shape_of(member.section) in ("circle", "ellipse", "annulus") else "square"


def _is_solid(member: Member) -> bool:
    return shape_of(member.section) in ("rectangle", "circle")


def _has_frp_bars(member: Member) -> bool:
    return bool(member.bars) and all(bars.material == "frp" for bars in member.bars)


def _is_core_loaded(member: Member) -> bool:
    return member.tube is not None and member.tube.loaded == "core"


def _is_bare_tube(member: Member) -> bool:
    others = member.bars or member.ties or member.wrap or member.concrete.shrinkage
    return member.tube is not None and _is_solid(member) and not others


def _is_tied_stub(member: Member) -> bool:
    is_steel = member.ties is not None and member.ties.material == "steel"
    return is_steel and _is_solid(member) and not member.member.lateral_pressure


def _is_wrapped_cylinder(member: Member) -> bool:
    others = member.bars or member.ties or member.tube or member.member.lateral_pressure
    return member.wrap is not None and shape_of(member.section) == "circle" and not others
