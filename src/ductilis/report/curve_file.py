"""A result's curve as a table on disk. A workbook also has what lies behind it."""

from collections.abc import Mapping
from os import PathLike
from typing import Any

from ductilis.io.units import in_units
from ductilis.io.writers import Sheet, write_table
from ductilis.members.result import Result
from ductilis.schema.dotted import flatten
from ductilis.version import __version__

_FIRST = ("name", "status", "warnings")


def write_curve(result: Result, path: str | PathLike[str], units: str) -> None:
    """Write a row for each point of the curve of `member.bending`."""
    data = result.to_dict(units=units)
    values = in_units({key: result[key] for key in (*_FIRST, *result)}, units)
    sheets = {"Results": _pairs(values)}
    if "reverse_curve" in data:
        sheets["Curve the other way"] = _lists(data["reverse_curve"])
    if states := data.get("damage_states"):
        sheets["Damage states"] = Sheet(list(states[0]), states)
    sheets["Inputs"] = _pairs(in_units(flatten(result.member.to_dict()), units))
    about = {"ductilis": __version__, "name": result["name"], "warnings": data["warnings"]}
    write_table(path, *_lists(data["curve"]), about, sheet="Curve", more=sheets)


def _lists(curve: Mapping[str, list[Any]]) -> Sheet:
    rows = zip(*curve.values(), strict=True)
    return Sheet(list(curve), [dict(zip(curve, row, strict=True)) for row in rows])


def _pairs(values: Mapping[str, Any]) -> Sheet:
    return Sheet(["key", "value"], [{"key": key, "value": v} for key, v in values.items()])
