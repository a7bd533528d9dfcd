"""What a report says before its calculation: results, accuracy, the design, inputs and defaults."""

from collections.abc import Mapping
from typing import Any

from ductilis.io.units import in_units
from ductilis.materials.constants import MEANINGS
from ductilis.members.kinds import KINDS
from ductilis.members.model_error import own_error
from ductilis.members.result import Result
from ductilis.notes import DEFAULT_REASONS
from ductilis.report.design_text import BASES, sizes_in_words
from ductilis.report.items import Chapter, Item, Table, Text
from ductilis.report.labels import Quantity, grouped, quantity
from ductilis.schema.bar_sizes import size_in
from ductilis.schema.dotted import flatten, generic, is_list_of_tables
from ductilis.schema.parse import keys, unit_of

# Keys of a design that the head of the page or another chapter gives.
_SHOWN_ELSEWHERE = {"member", "result", "status", "codes_not_met"}
_SHOWN_ELSEWHERE |= {"warnings", "warning_codes", "result_notes"}
_UNTESTED = "None yet"
_FORMAT_DEFAULTS = {
    "analysis.method": "the method that is meant to match tests",
    "analysis.strengths": "strengths are taken as given",
    "analysis.steps": "about how many points a ductile curve has",
    "concrete.shrinkage": "no gap inside a tube; elsewhere it has no effect",
    "member.kind": "a segment under uniform moment",
    "member.bending": "the top face is compressed",
    "member.axial_load": "none",
    "member.check_shear": "shear may end the curve",
    "member.eccentricity": "a concentric load",
    "member.lateral_pressure": "none",
}


def result_tables(result: Result, units: str) -> list[Item]:
    """Every quantity of the result."""
    return [Table(name, (), rows, digits=4) for name, rows in grouped(result, units).items()]


def accuracy_chapter(result: Result, units: str) -> Chapter:
    """How tests of members like this one compare with the same method."""
    rows: list[tuple[Any, ...]] = []
    for key in KINDS[result["kind"]].headlines:
        if result[key] is None:
            continue
        own = quantity(key, result[key], units)
        if error := own_error(result, key):
            ratios = f"{error.mean:.2f}\xa0±\xa0{100 * error.cov:.0f}\xa0%"
            figures = ratios, own.value * error.fractile, error.count, error.tests
            rows.append((own.heading, own.value, *figures))
        else:
            rows.append((own.heading, own.value, None, None, None, _UNTESTED))
    headings = ("", "Predicted", "Test over prediction", "5 % fractile", "Tests", "Which")
    words = (
        "Test over prediction is a mean with its coefficient of variation; below 1 is unsafe. The "
        "fractile is the value that one test in twenty would fall below. "
        "It allows for the model's error alone, and is no design value."
    )
    if any(row[-1] == _UNTESTED for row in rows):
        words += (
            " None yet means that no tests cover that quantity for this kind of member, its law "
            "and its mode of failure, so its accuracy is unknown."
        )
    return Chapter("Measured accuracy", [Table("", headings, rows, digits=3), Text(words)])


def input_chapter(result: Result, units: str) -> Chapter:
    """The keys that were given, and every default that affects the result."""
    data = result.member.to_dict()
    data.pop("measured", None)  # no analysis reads them
    bars, curve = data.pop("bars", []), data["concrete"].pop("curve", None)
    given = [(key, *_with_unit(key, value, units)) for key, value in flatten(data).items()]
    items: list[Item] = [Table("Given", (), given, digits=6)]
    if bars:
        names = list(dict.fromkeys(name for layer in bars for name in layer))
        headings = [
            f"{name} [{unit}]" if (unit := _with_unit(f"bars.{name}", 1.0, units)[1]) else name
            for name in names
        ]
        rows = [
            (number, *(_with_unit(f"bars.{name}", layer.get(name), units)[0] for name in names))
            for number, layer in enumerate(bars, 1)
        ]
        items.append(Table("", ("bars", *headings), rows, digits=6))
    if curve:
        items.append(Text("concrete.curve is listed with the concrete's law, below."))
    defaults = [
        (key, *_with_unit(key, value, units), DEFAULT_REASONS.get(generic(parent), ""))
        for parent, default in result.defaults.items()
        for key, value in flatten({parent: default}).items()
    ]
    defaults += [
        (key, *_with_unit(key, value, units), why) for key, value, why in _unstated(result)
    ]
    items.append(
        Table("Defaults used", ("Key", "Value", "Unit", "Why"), defaults, has_symbols=True)
    )
    if result._outcome.assembly.method.is_fitted:
        constants = result._outcome.assembly.specimen.constants._asdict()
        fitted = [(name, value, MEANINGS[name]) for name, value in constants.items()]
        items.append(
            Table("The method's constants", ("Name", "Value", "Meaning"), fitted, has_symbols=True)
        )
    return Chapter("Inputs and defaults", items)


def _unstated(result: Result) -> list[tuple[str, Any, str]]:
    """Choices that the member file's format makes by itself, which `defaults` leaves out."""
    found, reads = [], ("kind", *KINDS[result["kind"]].reads)
    for key, why in _FORMAT_DEFAULTS.items():
        table, name = key.split(".")
        given = getattr(result.member, table)
        is_used = (table != "member" or name in reads) and key not in result.defaults
        if is_used and name not in given.model_fields_set:
            found.append((key, getattr(given, name), why))
    return found


def _with_unit(key: str, value: Any, units: str) -> tuple[Any, str]:
    """A member's value in the user's units, and its unit."""
    if key.endswith(".diameter") and size_in(value):
        return value, ""
    field = keys().get(generic(key))
    ((name, value),) = in_units({key: value}, units).items()
    if name != key and name.endswith("]"):
        return value, name.partition(" [")[2][:-1]
    return value, unit_of(field) if field else ""


def verdict_of(design: Mapping[str, Any]) -> str:
    """Whether a design reaches its targets, and with what."""
    sizes, basis = sizes_in_words(design), BASES[design["basis"]]
    below = ", ".join(design["codes_not_met"])
    aside = below and f" It is BELOW THE CODE MINIMUM of {below}."
    if design["status"] == "ok":
        return f"With {sizes}, {basis} reaches every target.{aside}"
    within = " within the code's rules" if design["code"] else ""
    return (
        f"NOT REACHED. No size{within} lets {basis} reach every target. This page "
        f"shows the nearest, {sizes}.{aside}"
    )


def design_chapter(design: Mapping[str, Any]) -> Chapter:
    """All that a design says of itself, already in the user's units."""
    rows, tables = [], []
    for key, value in design.items():
        title = key.replace("_", " ").capitalize()
        if key in _SHOWN_ELSEWHERE or value in (None, []):
            continue
        if is_list_of_tables(value):
            headings = [_row(name, None).heading for name in value[0]]
            tables.append(Table(title, headings, [[*row.values()] for row in value], digits=4))
        elif isinstance(value, Mapping):
            tables.append(Table(title, (), [_row(*pair) for pair in value.items()], digits=4))
        else:
            rows.append(_row(key, value))
    return Chapter("Design", [Table("Summary", (), rows, digits=4), *tables])


def _row(key: str, value: Any) -> Quantity:
    """Under a result's key, or a member's with or without its unit in brackets."""
    name, _, unit = key.removesuffix("]").partition(" [")
    if field := keys().get(generic(name)):
        return Quantity(name, value, unit or unit_of(field))
    return quantity(key, value, "si")
