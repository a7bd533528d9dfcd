"""The row of one point of a study."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from ductilis import jit
from ductilis.calibration.comparisons import COMPARISONS
from ductilis.calibration.formulas import Formula
from ductilis.calibration.grid import SECTION_NAMES, Grid, Point, check_names
from ductilis.calibration.reliability import STATISTICS, reliability_of
from ductilis.calibration.study import Reliability
from ductilis.errors import DuctilisError, InputError
from ductilis.io.members import member_from
from ductilis.members.analysis import analyse_checked
from ductilis.notes import Caution, Notes
from ductilis.running.axes import is_member_key, is_number
from ductilis.running.task import Values, failure
from ductilis.schema.dotted import value_at
from ductilis.schema.member import Member

_TRIALS = 4


class Points(NamedTuple):
    """The task of a study. Its items are the numbers of the grid's points."""

    grid: Grid
    include: tuple[str, ...]
    columns: dict[str, Formula]
    reliability: Reliability | None

    @property
    def analyses_per_row(self) -> int:
        return 1 + (self.reliability.samples if self.reliability else 0)

    def prepared(self, item: int) -> tuple[Point, Member]:
        point = self.grid.point(item)
        return point, member_from(point.data)

    def row(self, prepared: tuple[Point, Member]) -> Values:
        point, member = prepared
        values = self._analysed(point, member)
        if self.reliability:
            statistics, warnings = reliability_of(
                self.reliability,
                member,
                values,
                lambda data: self._analysed(Point(point.cells, data), member_from(data)),
            )
            values |= statistics
            notes = Notes()
            notes.add(Caution("reliability-in-doubt", text) for text in warnings)
            _add_notes(values, notes)
        return {**point.cells, **values}

    def failed_row(self, item: int, message: str) -> Values:
        try:
            point = self.grid.point(item)
        except DuctilisError:
            point = Point(self.grid.labels(item), {})
        name = str(value_at(point.data, "name", ""))
        return {**point.cells, "name": name, **failure(message, point.data)}

    def known_columns(self) -> list[str] | None:
        """The table's columns, from a trial of each kind of member; None if some cannot be tried.

        It refuses the names in `[columns]` that no row would have, before a long run.
        """
        known: dict[str, Any] = {}
        plain = self._replace(columns={}, reliability=None)
        for indices in self._trials():
            for index in indices:
                try:
                    with jit.interpreted():
                        known |= plain._analysed(*self.prepared(index))
                    break
                except Exception:  # its row will say why
                    continue
            else:
                return None
        own = [name for name in self.grid.names if not is_member_key(name)]
        for name in [*own, *self.columns]:
            if name in known or (name in own and name in self.columns):
                raise InputError(f"'{name}' is the name of another column; choose a different one")
        names = [*self.grid.names, *known]
        for name, formula in self.columns.items():
            check_names(formula, f"columns.{name}", names)
            names.append(name)
        sampled = self.reliability.columns if self.reliability else ()
        return names + [f"{column}.{name}" for column in sampled for name in STATISTICS]

    def _trials(self) -> Iterator[list[int]]:
        """For each kind of member, a few points spread over the grid."""
        grid = self.grid
        spread = sorted({(grid.size - 1) * step // (_TRIALS - 1) for step in range(_TRIALS)})
        axis = next((a for a in grid.axes if {"member", "member.kind"} & set(a.sets)), None)
        if axis is None:
            yield spread
            return
        stride = grid.stride(axis)
        for place in range(axis.size):
            yield [index + (place - index // stride % axis.size) * stride for index in spread]

    def _analysed(self, point: Point, member: Member) -> Values:
        result = analyse_checked(member, point.data)
        values = result._values.copy()
        if self.include or self.columns:
            notes, gaps = Notes(), []
            lookup = partial(_number, values, point)
            for name in self.include:
                values |= COMPARISONS[name].values(result, lookup, notes)
            for name, formula in self.columns.items():
                try:
                    values[name] = formula.value(lookup)
                except InputError as error:
                    values[name] = None
                    gaps.append(Caution("empty-column", f"there is no {name}: {error}"))
            notes.add(gaps)
            _add_notes(values, notes)
        return values


def _add_notes(values: Values, more: Notes) -> None:
    """Add to what a row says, and move that behind its other columns."""
    notes = Notes()
    notes.add(map(Caution, values.pop("warning_codes"), values.pop("warnings")))
    notes.add(values.pop("result_notes"))
    notes.absorb(more)
    values |= notes.result_keys()


def _number(values: Values, point: Point, name: str) -> float:
    if name not in values or name in SECTION_NAMES:
        return point.number(name)
    if not is_number(values[name]):
        raise InputError(f"{name} has no number")
    return float(values[name])
