"""The keys of a study file."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BeforeValidator, Field

from ductilis.calibration.comparisons import COMPARISONS
from ductilis.calibration.formulas import Formula, parse_formula
from ductilis.calibration.grid import Grid, grid_of
from ductilis.errors import InputError, counted
from ductilis.running.axes import check_key, is_member_key
from ductilis.schema.dotted import flatten
from ductilis.schema.member import Member, Table
from ductilis.schema.parse import parse
from ductilis.schema.quantities import Ratio

FORMAT_VERSION = 1
MOST_ROWS = 10_000_000
MOST_ANALYSES = 100_000_000

Names = Annotated[
    tuple[str, ...], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)
]


class Scatter(Table):
    cov: Ratio | None = Field(default=None, ge=0, le=1)
    sd: float | str | None = None
    bias: Ratio = Field(default=1.0, ge=0.1, le=10)
    distribution: Literal["lognormal", "normal"] | None = None


class GivenError(Table):
    mean: Ratio = Field(default=1.0, ge=0.1, le=10)
    cov: Ratio = Field(ge=0, le=2)
    tests: int | None = Field(default=None, ge=3)


class Reliability(Table):
    columns: Names = Field(min_length=1)
    samples: int = Field(default=500, ge=20, le=1_000_000)
    seed: int = Field(default=0, ge=0)
    beta: Ratio = Field(default=3.8, gt=0, le=7)
    alpha_r: Ratio = Field(default=0.8, gt=0, le=1)
    model_error: GivenError | None = None
    scatter: dict[str, Scatter] | None = None


class Fit(Table):
    column: str
    of: Names | None = None
    form: Literal["linear", "power"] | None = None
    equation: str | None = None
    start: dict[str, float] = Field(default_factory=dict)
    where: dict[str, Any] = Field(default_factory=dict)


class Chart(Table):
    y: str
    x: str | None = None
    along: str | None = None
    beside: Names = ()
    title: str | None = None
    where: dict[str, Any] = Field(default_factory=dict)


class StudyFile(Table):
    format: int = Field(default=FORMAT_VERSION, ge=1, le=FORMAT_VERSION)
    title: str | None = None
    include: Names = ()
    base: dict[str, Any]
    vary: dict[str, Any] = Field(default_factory=dict)
    tied: dict[str, Any] = Field(default_factory=dict)
    columns: dict[str, str] = Field(default_factory=dict)
    reliability: Reliability | None = None
    fit: tuple[Fit, ...] = ()
    chart: tuple[Chart, ...] = ()


class Study(NamedTuple):
    """A study that has been checked as far as it can be without an analysis."""

    file: StudyFile
    grid: Grid
    columns: dict[str, Formula]


def parse_study(data: Any) -> Study:
    """The study that `data`, in the form of a study file, describes."""
    if not isinstance(data, Mapping) or "base" not in data:
        raise InputError("no study found: one needs [base], a member, and [vary]")
    if isinstance(data["base"], Member):
        data = {**data, "base": data["base"].to_dict()}
    file = parse(StudyFile, data)
    if not file.vary and not file.reliability:
        raise InputError('vary is missing: give keys such as "concrete.strength" = [30, 60]')
    columns = {}
    for name, text in file.columns.items():
        if is_member_key(name):
            raise InputError(f"columns: '{name}' must be a name of your own, without a dot")
        check_key(name, "columns")
        columns[name] = parse_formula(text, f"columns.{name}")
    used = {name for formula in columns.values() for name in formula.names}
    for name in file.include:
        if name not in COMPARISONS:
            raise InputError(f"include = {name!r}: must be among {', '.join(COMPARISONS)}")
    needed = {need: name for name in file.include for need in COMPARISONS[name].needs}
    grid = grid_of(file.base, file.vary, flatten(file.tied), used | set(needed))
    for need, name in needed.items():
        if need not in grid.names:
            raise InputError(f"include = {name!r}: needs {need}, under [vary] or [tied]")
    if grid.size > MOST_ROWS:
        sizes = " x ".join(f"{axis.size:,}" for axis in grid.axes)
        raise InputError(
            f"the grid has {grid.size:,} rows ({sizes}); the most is {MOST_ROWS:,}. Vary fewer "
            "values, or split the study"
        )
    if file.reliability and (count := grid.size * file.reliability.samples) > MOST_ANALYSES:
        raise InputError(
            f"the study takes {count:,} analyses ({counted(grid.size, 'row')} x "
            f"{file.reliability.samples:,} samples); the most is {MOST_ANALYSES:,}"
        )
    return Study(file, grid, columns)
