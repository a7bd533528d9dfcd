"""The members of a study: a base, the axes that vary it, and inputs tied to one another."""

import graphlib
import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from ductilis.calibration.formulas import Formula, parse_formula
from ductilis.errors import InputError
from ductilis.running.axes import (
    Axis,
    Between,
    axes_of,
    bare_numbers,
    check_key,
    is_member_key,
    is_number,
    unknown_key,
)
from ductilis.running.task import Values
from ductilis.schema.dotted import LISTS, generic, numbered, value_at, with_value
from ductilis.schema.member import Section
from ductilis.schema.parse import parse, parse_member, validated
from ductilis.schema.shapes import area_of, check_sizes

SECTION_NAMES = ("gross_area", "overall_depth")
# Ratios that tie a key without a formula of the user's.
_RATIOS = {
    "axial_load_ratio": ("member.axial_load", "{} * concrete.strength * gross_area / 1000"),
    "diameter_over_thickness": ("tube.thickness", "overall_depth / {}"),
    "length_over_diameter": ("member.length", "{} * overall_depth"),
    "length_over_depth": ("member.length", "{} * overall_depth"),
}


class Point:
    """One member of the grid.

    Attributes:
        cells: The varied and tied values, and the user's own names.
        data: The member, in the form of a member file.
    """

    __slots__ = ("cells", "data")

    def __init__(self, cells: Values, data: Values) -> None:
        self.cells, self.data = cells, data

    def set(self, key: str, value: Any) -> None:
        self.cells[key] = value
        if is_member_key(key):
            self.data = with_value(self.data, key, value)

    def number(self, name: str) -> float:
        """What a name in a formula stands for."""
        if name in SECTION_NAMES:
            return self._of_section(name)
        value = value_at(self.data, name) if is_member_key(name) else self.cells.get(name)
        if not is_number(value):
            found = "is not given" if value is None else f"= {value!r} is not a number"
            raise InputError(f"{name} {found}, so a formula cannot use it")
        return float(value)  # type: ignore[arg-type]

    def _of_section(self, name: str) -> float:
        given = value_at(self.data, "section", {})
        if name == "overall_depth" and not value_at(given, "points"):  # other sizes may need it
            is_round = value_at(given, "shape") in ("circle", "annulus")
            return self.number("section.diameter" if is_round else "section.depth")
        section = parse(Section, given, "section.")
        check_sizes(section)
        return area_of(section) if name == "gross_area" else section.extent[1]


class Grid(NamedTuple):
    """Every combination of the axes' values, numbered with the last axis fastest.

    Attributes:
        tied: Each key with its formula, after all that the formula needs.
    """

    base: Values
    axes: list[Axis]
    tied: list[tuple[str, Formula]]

    @property
    def size(self) -> int:
        return math.prod(axis.size for axis in self.axes)

    @property
    def names(self) -> list[str]:
        """The columns that describe a point."""
        varied = [axis.name for axis in self.axes]
        own = [key for axis in self.axes for key in axis.sets if not is_member_key(key)]
        return list(dict.fromkeys(varied + own + [key for key, _ in self.tied]))

    def free_axes(self, where: Mapping[str, Any]) -> list[Axis]:
        """The axes that some `conditions` do not hold at one value."""
        held = [key for key, value in where.items() if not isinstance(value, Between)]
        return [axis for axis in self.axes if axis.name not in held]

    def stride(self, axis: Axis) -> int:
        """How many points lie between two values of an axis."""
        return math.prod(later.size for later in self.axes[self.axes.index(axis) + 1 :])

    def labels(self, index: int) -> Values:
        """The value of each axis at a point."""
        values = []
        for axis in reversed(self.axes):
            index, place = divmod(index, axis.size)
            values.append((axis.name, axis.at(place)))
        return dict(reversed(values))

    def point(self, index: int) -> Point:
        """A member. It is not yet validated."""
        point = Point(self.labels(index), self.base)
        for axis in self.axes:
            value = point.cells[axis.name]
            if axis.cases is None:
                point.set(axis.name, value)
                continue
            for key, setting in axis.cases[value].items():
                point.set(key, setting)
                if is_member_key(key):  # the case's name stands for it
                    del point.cells[key]
        for key, formula in self.tied:
            point.set(key, float(f"{formula.value(point.number):.12g}"))
        return point


def grid_of(
    base: Mapping[str, Any], vary: Mapping[str, Any], tied: Mapping[str, Any], used: Iterable[str]
) -> Grid:
    """The grid of a study's three tables. `used` names what its other formulas refer to."""
    data: Values = {}
    for key, value in bare_numbers(base, "base").items():
        if not is_member_key(key):
            raise unknown_key(key, "base")
        data = with_value(data, key, value)
    axes = axes_of(vary)
    formulas = {}
    for key, text in tied.items():
        check_key(key, "tied")
        if not (isinstance(text, str) or (is_number(text) and math.isfinite(text))):
            raise InputError(f"tied.{key} = {text!r}: must be a number, or a formula in quotes")
        formulas[key] = parse_formula(str(text), f"tied.{key}")
    given = [key for axis in axes for key in axis.sets] + list(formulas)
    in_ties = {name for formula in formulas.values() for name in formula.names}
    ratios = [name for name in given if name not in in_ties and _ties_of_ratio(name, data)]
    for name in ratios:
        for key, text in _ties_of_ratio(name, data).items():
            if key in given or key in formulas:
                raise InputError(f"{key} is set twice: {name} sets it too")
            formulas[key] = parse_formula(text, name)
    for place, key in enumerate(given):
        if key in given[:place]:
            raise InputError(f"{key} is set twice: vary it or tie it, once")
        if key in (*SECTION_NAMES, "pi"):
            raise InputError(f"{key} is worked out, so it cannot be set")
        if not (is_member_key(key) or key in in_ties or key in ratios or key in used):
            where = f"{'tied' if key in tied else 'vary'} (no formula uses it)"
            raise unknown_key(key, where, [*_RATIOS, "reinforcement_ratio"])
    for key, formula in formulas.items():
        check_names(formula, f"tied.{key}", given)
    grid = Grid(data, axes, _in_order(formulas))
    _check_base(grid, [*given, *formulas])
    return grid


def check_names(formula: Formula, where: str, known: list[str]) -> None:
    """Refuse a name in a formula that is neither known nor a member's key."""
    for name in formula.names:
        if name not in known and name not in SECTION_NAMES:
            if not is_member_key(name):
                raise unknown_key(name, where, [*known, *SECTION_NAMES])
            check_key(name, where)


def _ties_of_ratio(name: str, base: Values) -> dict[str, str]:
    if name in _RATIOS:
        key, text = _RATIOS[name]
        return {key: text.format(name)}
    if name != "reinforcement_ratio":
        return {}
    layers = range(1, len(base.get("bars") or ()) + 1)
    if not layers:
        raise InputError("reinforcement_ratio sizes the bars, so the base needs [[base.bars]]")
    count = "+".join(f"bars.{layer}.count" for layer in layers)
    diameter = f"sqrt(4 * reinforcement_ratio * gross_area / (pi * ({count})))"
    return {f"bars.{layer}.diameter": diameter for layer in layers}


def _in_order(formulas: dict[str, Formula]) -> list[tuple[str, Formula]]:
    sizes = [key for key in formulas if key.startswith("section.") and "cover" not in key]
    sources = {
        "gross_area": sizes,
        "overall_depth": [key for key in sizes if key in ("section.depth", "section.diameter")],
    }
    needs = {
        key: [source for name in formula.names for source in sources.get(name, [name])]
        for key, formula in formulas.items()
    }
    try:
        order = list(graphlib.TopologicalSorter(needs).static_order())
    except graphlib.CycleError as error:
        circle = " needs ".join(reversed(error.args[1]))
        raise InputError(f"tied: these go round in a circle: {circle}") from None
    return [(key, formulas[key]) for key in order if key in formulas]


def _check_base(grid: Grid, changing: list[str]) -> None:
    """Refuse at once a fault that every row would have."""
    trial = grid.base
    for key in changing:
        if is_member_key(key):
            trial = with_value(
                trial, key, value_at(trial, key)
            )  # refuses a layer that is not there
            if generic(key) == key and key.startswith(LISTS):
                what = {"bars": "layer", "tendons": "tendon"}.get(key.split(".")[0], "zone")
                raise InputError(f"{key}: give the {what}'s number, as in {numbered(key)}")
    try:
        data = grid.point(0).data
    except InputError:
        return
    try:
        validated(data)
    except InputError:  # in its shorthand, which a varied key may mend
        return
    except ValidationError as error:
        has_cases = any(axis.cases for axis in grid.axes)
        for fault in error.errors():
            key = ".".join(str(p + 1) if isinstance(p, int) else p for p in fault["loc"])
            changes = any(f"{key}.".startswith(f"{other}.") for other in changing)
            if not key or changes or (has_cases and fault["type"] == "missing"):
                return
        try:
            parse_member(data)
        except InputError as refusal:
            raise InputError(f"base: {refusal}") from None
