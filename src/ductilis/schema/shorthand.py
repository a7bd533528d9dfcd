"""Turns sizes, grades and a clear height into the plain numbers that the analysis reads.

Strengths stay the specified ones here. What was typed is recorded, so that it can be written back.
"""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ductilis.errors import InputError
from ductilis.schema.bar_sizes import callout_in, diameter_of
from ductilis.schema.grades import CLASSES, THICKEST_TUBE, Grade, grade_in, known_grades
from ductilis.schema.quantities import number_in
from ductilis.schema.spelling import beyond_limit, shown

Data = dict[str, Any]
# Keys that only stand for others, so a member that has their numbers is whole without them.
KEYS = frozenset(("grade", "ductility_class", "area", "callout", "clear_height"))
_TABLES = ("concrete", "bars", "ties", "boundary", "zones", "tube", "member")
_SAME_STRENGTH = 0.02  # 420 MPa passes for Grade 60's 414


class Filled(NamedTuple):
    """A dotted key that was worked out, its value, and the size that was typed there, if any."""

    key: str
    value: Any
    typed: str | None = None


def resolved(data: Data) -> tuple[Data, tuple[Filled, ...]]:
    """A member's data with the numbers that its shorthand stands for. Other faults stay in it."""
    filled: list[Filled] = []
    for name in _TABLES:
        if (value := data.get(name)) is None:
            continue
        if isinstance(value, (list, tuple)):
            if any(map(_has_shorthand, value)):
                tables = [_resolved(f"{name}.{n}", t, filled) for n, t in enumerate(value, 1)]
                data = data | {name: tables}
        elif _has_shorthand(value):
            data = data | {name: _resolved(name, value, filled)}
    return data, tuple(filled)


def spelled_out(key: str, table: Mapping[str, Any]) -> Data:
    """One table with a callout split into its keys, and a grade under `grade`.

    >>> spelled_out("ties", {"callout": "H10@150", "yield_strength": "B500B"})
    {'diameter': 'H10', 'spacing': '150', 'grade': 'B500B'}
    """
    table = {name: value for name, value in table.items() if value is not None}
    material = _material(key)
    if material == "bars":
        _split_callout(key, table)
    strength = "strength" if material == "concrete" else "yield_strength"
    text = table.get(strength)
    if material and isinstance(text, str) and "grade" not in table and grade_in(text, material):
        table["grade"] = table.pop(strength)
    return table


def _material(key: str) -> str:
    name = key.partition(".")[0]
    return name if name in ("concrete", "tube") else "" if name == "member" else "bars"


def _has_shorthand(table: Any) -> bool:
    if type(table) is not dict and not isinstance(table, Mapping):
        return False
    return (
        not KEYS.isdisjoint(table)
        or type(table.get("diameter")) is str
        or type(table.get("yield_strength", table.get("strength"))) is str
    )


def _resolved(key: str, given: Any, filled: list[Filled]) -> Any:
    if not _has_shorthand(given):
        return given
    table, material = spelled_out(key, given), _material(key)
    found: Data = {}
    typed = None
    if material == "bars":
        if isinstance(text := table.get("diameter"), str) and (callout := callout_in(text)):
            typed, found["diameter"] = text, callout.size.diameter
        if "area" in table and key.startswith("bars"):
            found["diameter"] = _diameter_by_area(key, table)
    if not material:
        found |= _fixed_ends(table)
    elif "grade" in table:
        found |= _of_grade(key, table | found, material)
    elif material == "bars" and "ductility_class" in table:
        found |= _of_class(key, table)
    for name, value in found.items():
        filled.append(Filled(f"{key}.{name}", value, typed if name == "diameter" else None))
    return table | found


def _number(key: str, table: Data, name: str, unit: str) -> float | None:
    if (value := table.get(name)) is None:
        return None
    try:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError("must be a number")
        number = number_in(value, unit) if isinstance(value, str) else float(value)
        if not 0 < number < math.inf:
            raise ValueError("must be a finite number above 0")
    except (ValueError, OverflowError) as error:
        raise InputError(f"{key}.{name} = {shown(value)}: {error}") from None
    return number


def _split_callout(key: str, table: Data) -> None:
    name = "callout" if "callout" in table else "diameter"
    text = table.get(name)
    start = f"{key}.{name} = {shown(text)}"
    try:
        callout = callout_in(text) if isinstance(text, str) else None
    except ValueError as error:
        raise InputError(f"{start}: {error}") from None
    is_layer = key.startswith("bars")
    example = "'8H25' or '12-#8'" if is_layer else "'H10@150' or '#4 @ 4 in'"
    if name == "callout":
        if callout is None:
            raise InputError(f"{start}: must be written like {example}")
        if "diameter" in table:
            raise InputError(f"{start}: give it or {key}.diameter, but not both")
        table["diameter"] = table.pop("callout")
    if callout is None or (callout.bars is None and callout.spacing is None):
        return
    size, count, spacing = callout
    if (spacing if is_layer else count) is not None:
        advice = "" if is_layer else f", with the number of legs in {key}.legs"
        raise InputError(f"{start}: must be written like {example}{advice}")
    other, value = ("count", count) if is_layer else ("spacing", spacing)
    if spacing and size.series == "#" and spacing[-1].isdigit():
        raise InputError(f"{start}: the spacing needs its unit, as in '{size.name} @ 4 in'")
    unit = "" if is_layer else "mm"
    called = _number(key, {other: value}, other, unit)
    if _number(key, table, other, unit) not in (None, called):
        raise InputError(f"{start}: disagrees with {key}.{other} = {shown(table[other])}")
    table |= {"diameter": size.name, other: table.get(other, value)}


def _diameter_by_area(key: str, table: Data) -> float:
    if "diameter" in table:
        raise InputError(f"{key}.area = {shown(table['area'])}: give it or a diameter, not both")
    # The area's own limits refuse what is out of range, in words that the user typed.
    return min(max(diameter_of(_number(key, table, "area", "mm2") or 0), 1), 150)


def _fixed_ends(table: Data) -> Data:
    """A column fixed at both ends bends as two cantilevers that meet at mid-height."""
    height = _number("member", table, "clear_height", "mm")
    if height is None:
        return {}
    start = f"member.clear_height = {shown(table['clear_height'])}"
    if "length" in table:
        raise InputError(f"{start}: give it or member.length, which is half of it, but not both")
    if str(table.get("kind", "cantilever")).strip().lower() != "cantilever":
        raise InputError(
            f"{start}: is for a column fixed at both ends, whose kind is 'cantilever'. A "
            f"{shown(table['kind'])} takes member.length"
        )
    length = min(max(height / 2, 20), 500_000)  # the height's own limits refuse the rest
    return {"length": length} | ({} if "kind" in table else {"kind": "cantilever"})


def _of_grade(key: str, table: Data, material: str) -> Data:
    text = table["grade"]
    start = f"{key}.grade = {shown(text)}"
    grade = grade_in(text, material) if isinstance(text, str) else None
    strength = "strength" if material == "concrete" else "yield_strength"
    if grade is None:
        raise InputError(f"{start}: must be {known_grades(material)}; or give {key}.{strength}")
    if str(table.get("material")).strip().lower() == "frp":
        raise InputError(f"{start}: is a steel, and {key}.material is 'frp'")
    found = {strength: grade.strength, "tensile_strength": grade.tensile_strength}
    for name, specified in found.items():
        own = _number(key, table, name, "MPa")
        if own and specified and abs(own / specified - 1) > _SAME_STRENGTH:
            raise InputError(
                f"{key}.{name} = {shown(table[name])}: {grade.name} specifies {specified:.4g} "
                "MPa. Give the grade or your own strengths, but not both"
            )
    if material == "tube" and (wall := _number(key, table, "thickness", "mm") or 0) > THICKEST_TUBE:
        why = f"for {grade.name}; give tube.yield_strength for a thicker wall"
        raise beyond_limit("tube.thickness", wall, "at most", THICKEST_TUBE, why)
    if material == "bars":
        _check_class(key, table, grade)
        diameter = _number(key, table, "diameter", "mm") or 0
        found["fracture_strain"] = grade.fracture_strain(diameter)
        if not key.startswith("bars"):  # steel ties do not harden
            del found["tensile_strength"]
    return {name: value for name, value in found.items() if value and name not in table}


def _check_class(key: str, table: Data, grade: Grade) -> None:
    own = table.get("ductility_class")
    if own is not None and str(own).strip().upper() != grade.ductility_class:
        raise InputError(
            f"{key}.ductility_class = {shown(own)}: {grade.name} brings its own ductility"
        )


def _of_class(key: str, table: Data) -> Data:
    """A class's lower limits, for whichever of the two the user has not given."""
    name = str(table["ductility_class"]).strip().upper()
    if str(table.get("material")).strip().lower() == "frp":
        raise InputError(f"{key}.ductility_class = {shown(name)}: is for steel, not FRP")
    strength = _number(key, table, "yield_strength", "MPa")
    if name not in CLASSES or strength is None:
        return {}
    hardening, strain = CLASSES[name]
    found = {"tensile_strength": round(hardening * strength, 6), "fracture_strain": strain}
    for (each, least), unit in zip(found.items(), ("MPa", ""), strict=True):
        if (own := _number(key, table, each, unit)) and own < least * (1 - 1e-9):
            raise beyond_limit(f"{key}.{each}", own, "at least", least, f"for class {name}")
    if not key.startswith("bars"):
        del found["tensile_strength"]
    return {each: value for each, value in found.items() if each not in table}
