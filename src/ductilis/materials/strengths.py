"""Specified strengths to mean ones, which is what every model here predicts from."""

from typing import Any

from ductilis.codes import en_1992
from ductilis.notes import Notes
from ductilis.schema.grades import Grade, grade_in
from ductilis.schema.member import Concrete, Member

CONCRETE_MARGIN = en_1992.MEAN_MARGIN
STEEL_FACTOR = 1.1
_STRENGTHS = ("yield_strength", "tensile_strength")


def is_specified(member: Member) -> bool:
    """Whether any of its strengths is a specified one, which the analysis raises to a mean."""
    if member.analysis.strengths == "characteristic" or member.concrete.grade:
        return True
    for steel in (*member.bars, member.ties, member.boundary, *member.zones, member.tube):
        if steel and steel.grade:
            return True
    return False


def with_mean_strengths(member: Member, notes: Notes) -> Member:
    """The member with mean strengths, and so without grades. FRP and a tabulated law stay as given.

    A grade is always raised, and a number only if `analysis.strengths` calls it characteristic.
    """
    if not is_specified(member):
        if member._filled:
            _say_what_was_brought(member, member, notes)
        return member
    numbers_too = member.analysis.strengths == "characteristic"
    if numbers_too:
        notes.given("steel.mean_over_characteristic", None, STEEL_FACTOR)
    notes.remark("strengths were raised to mean values, so the results are not design values")
    if member.tendons:
        notes.remark("the tendons' strengths are used as given")
    mean = member.model_copy(
        update={
            "concrete": _mean_concrete(member.concrete, numbers_too, notes),
            "bars": tuple(_mean_steel(bars, "bars", numbers_too) for bars in member.bars),
            "ties": _mean_steel(member.ties, "bars", numbers_too),
            "boundary": _mean_steel(member.boundary, "bars", numbers_too),
            "zones": tuple(_mean_steel(zone, "bars", numbers_too) for zone in member.zones),
            "tube": _mean_steel(member.tube, "tube", numbers_too),
            "analysis": member.analysis.model_copy(update={"strengths": "mean"}),
        }
    )
    _say_what_was_brought(member, mean, notes)
    return mean


def _steels(member: Member) -> dict[str, Any]:
    layers = {f"bars.{number}": bars for number, bars in enumerate(member.bars, 1)}
    return layers | member.tie_tables | ({"tube": member.tube} if member.tube else {})


def _mean_concrete(concrete: Concrete, numbers_too: bool, notes: Notes) -> Concrete:
    if not (numbers_too or concrete.grade):
        return concrete
    strength = notes.given("concrete.strength", None, concrete.strength + CONCRETE_MARGIN)
    return concrete.model_copy(update={"strength": strength, "grade": None})


def _mean_steel(steel: Any, material: str, numbers_too: bool) -> Any:
    if steel is None or steel.yield_strength is None or not (numbers_too or steel.grade):
        return steel
    grade = grade_in(steel.grade or "", material)
    expected = (
        dict(zip(_STRENGTHS, grade.expected, strict=True)) if grade and grade.expected else {}
    )
    means = {
        name: expected.get(name, STEEL_FACTOR * value)
        for name in _STRENGTHS
        if (value := getattr(steel, name))
    }
    return steel.model_copy(update={**means, "grade": None})


def _say_what_was_brought(given: Member, mean: Member, notes: Notes) -> None:
    """One note for each grade or class, naming the tables that share it."""
    if grade := grade_in(given.concrete.grade or "", "concrete"):
        notes.remark(
            f"concrete: {grade.name} gives a mean strength of {mean.concrete.strength:g} MPa "
            f"({given.concrete.strength:g} MPa specified)"
        )
    tables: dict[str, list[str]] = {}
    for (key, steel), raised in zip(_steels(given).items(), _steels(mean).values(), strict=True):
        grade = grade_in(steel.grade or "", "tube" if key == "tube" else "bars")
        if grade or getattr(steel, "ductility_class", None):
            tables.setdefault(_brought(grade, steel, raised), []).append(key)
    for text, keys in tables.items():
        notes.remark(f"{', '.join(keys)}: {text}")


def _brought(grade: Grade | None, steel: Any, mean: Any) -> str:
    parts = []
    if grade:
        parts.append(
            f"a mean yield strength of {mean.yield_strength:.0f} MPa "
            f"({steel.yield_strength:.0f} MPa specified)"
        )
    if mean.tensile_strength:
        parts.append(f"a tensile strength of {mean.tensile_strength:.0f} MPa")
    if strain := getattr(mean, "fracture_strain", None):
        parts.append(f"a fracture strain of {strain:g}")
    name = grade.name if grade else f"class {steel.ductility_class}"
    if grade and grade.ductility_class:
        name += f", of class {grade.ductility_class},"
    return f"{name} is analysed with {', '.join(parts[:-1])}{' and ' * (len(parts) > 1)}{parts[-1]}"
