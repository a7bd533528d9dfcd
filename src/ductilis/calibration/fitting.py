"""Fits a simple design equation to a column of a table, by least squares."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ductilis.calibration.formulas import Formula, parse_formula
from ductilis.calibration.grid import Grid
from ductilis.calibration.study import Fit
from ductilis.errors import ConvergenceError, InputError, counted
from ductilis.laws.law import Array
from ductilis.running.axes import conditions
from ductilis.running.table import Table
from ductilis.running.task import Values

_COEFFICIENT = re.compile(r"[a-z]\d*")
_DIGITS = 5


class Equation(NamedTuple):
    """A formula for a column, with the names in it told apart."""

    settings: Fit
    formula: Formula
    coefficients: list[str]
    inputs: list[str]

    @property
    def needs(self) -> list[str]:
        """The columns that it reads."""
        return [self.settings.column, *self.inputs, *self.settings.where]


def equation_of(settings: Fit, grid: Grid, columns: list[str]) -> Equation:
    """The equation that a `[[fit]]` asks for. `columns` are the user's own."""
    where, text = f"fit of {settings.column}", settings.equation
    wanted = conditions(settings.where, grid.axes, f"{where}: where")
    settings = settings.model_copy(update={"where": wanted})
    if text is None:
        varied = [axis for axis in grid.free_axes(wanted) if axis.size > 1]
        inputs = settings.of or [axis.name for axis in varied if axis.is_numeric]
        if settings.form == "power":
            terms = [f" * {name}^c{number}" for number, name in enumerate(inputs, 1)]
        else:
            terms = [f" + c{number} * {name}" for number, name in enumerate(inputs, 1)]
        text = "".join(["c0", *terms])
    elif settings.of or settings.form:
        raise InputError(f"{where}: give equation, or else form and of")
    formula = parse_formula(text, f"{where}: equation")
    own = [*grid.names, *columns]
    free = [name for name in formula.names if _COEFFICIENT.fullmatch(name) and name not in own]
    if not free:
        raise InputError(f"{where}: '{text}' has no coefficient; name one by a letter, such as a")
    if stray := [name for name in settings.start if name not in free]:
        raise InputError(f"{where}: start.{stray[0]} is not one of {', '.join(free)}")
    return Equation(settings, formula, free, [name for name in formula.names if name not in free])


def fit(equation: Equation, table: Table) -> Values:
    """The fitted equation, its error and its range; or else an "error", which spares the table."""
    try:
        return _fitted(equation, table)
    except ConvergenceError as error:
        return {"column": equation.settings.column, "error": str(error)}


def _fitted(equation: Equation, table: Table) -> Values:
    settings, formula, free, inputs = equation
    (actual, *columns), left_out = table.numbers([settings.column, *inputs], settings.where)
    given = dict(zip(inputs, columns, strict=True))
    if len(actual) <= len(free):
        raise ConvergenceError(
            f"{counted(len(free), 'coefficient needs', 'coefficients need')} more than the "
            f"{counted(len(actual), 'row that has', 'rows that have')} numbers"
        )

    def predicted(coefficients: Array) -> Array:
        values = given | dict(zip(free, coefficients, strict=True))
        return np.broadcast_to(formula.values(values.__getitem__), actual.shape)

    best = _least_squares(lambda trial: predicted(trial) - actual, _start(equation, actual, given))
    # The error is that of the equation as printed, which is the one that will be used.
    printed = {name: f"{value:.{_DIGITS}g}" for name, value in zip(free, best, strict=True)}
    fitted = predicted(np.array([float(text) for text in printed.values()]))
    misses, spread = fitted - actual, float(actual.var())
    report = {
        "column": settings.column,
        "equation": formula.written_with(printed),
        "coefficients": {name: float(text) for name, text in printed.items()},
        "where": {key: str(value) for key, value in settings.where.items()},
        "rows": len(actual),
        "rows_left_out": left_out,
        "range": {name: [float(v.min()), float(v.max())] for name, v in given.items()},
        "rms_error": float(np.sqrt(np.mean(misses**2))),
        "largest_error": float(np.abs(misses).max()),
        "r_squared": 1 - float(np.mean(misses**2)) / spread if spread else None,
        "ratio": None,
    }
    if (fitted > 0).all():
        ratio = actual / fitted
        report["ratio"] = {
            "mean": float(ratio.mean()),
            "cov": float(ratio.std(ddof=1) / abs(ratio.mean())),
            "least": float(ratio.min()),
            "most": float(ratio.max()),
        }
    return report


def fit_in_words(report: Values) -> list[str]:
    """The equation, its error and its range, a line for each."""
    if "error" in report:
        return [f"no equation was fitted to {report['column']}: {report['error']}"]
    error = f"RMS error {report['rms_error']:.3g}, largest {report['largest_error']:.3g}"
    if report["r_squared"] is not None:
        error += f", R2 {report['r_squared']:.3f}"
    error += f", over {counted(report['rows'], 'row')}"
    if report["rows_left_out"]:
        error += f" ({counted(report['rows_left_out'], 'more has', 'more have')} no number)"
    lines = [f"{report['column']} = {report['equation']}", error]
    if ratio := report["ratio"]:
        lines.append(
            "analysis over equation: mean {mean:.3f}, CoV {cov:.3f}, from {least:.3f} to "
            "{most:.3f}".format(**ratio)
        )
    ranges = [f"{name} {low:.4g} to {high:.4g}" for name, (low, high) in report["range"].items()]
    ranges += [f"{key} = {v}" for key, v in report["where"].items() if key not in report["range"]]
    return [*lines, f"holds for {', '.join(ranges)}"] if ranges else lines


def _start(equation: Equation, actual: Array, given: dict[str, Array]) -> Array:
    """A standard form starts from its linear regression, in logarithms for a power law."""
    settings = equation.settings
    if settings.equation is not None:
        return np.array([settings.start.get(name, 1.0) for name in equation.coefficients])
    if settings.form != "power":
        return np.linalg.lstsq(np.column_stack([actual**0, *given.values()]), actual, rcond=None)[0]
    for name, values in {settings.column: actual, **given}.items():
        if values.min() <= 0:
            raise ConvergenceError(f"a power law needs {name} above 0, not {values.min():g}")
    terms = np.column_stack([actual**0, *map(np.log, given.values())])
    start = np.linalg.lstsq(terms, np.log(actual), rcond=None)[0]
    return np.append(np.exp(start[0]), start[1:])


def _least_squares(misses: Callable[[Array], Array], start: Array) -> Array:
    from scipy.optimize import least_squares

    advice = "give start = {a = ...} nearer the answer"
    try:
        with np.errstate(all="ignore"):
            found = least_squares(misses, start, x_scale="jac", ftol=1e-12, xtol=1e-12, gtol=1e-12)
    except ValueError:
        raise ConvergenceError(f"the equation has no finite value in some rows; {advice}") from None
    if not found.success:
        raise ConvergenceError(f"the coefficients did not settle; {advice}")
    sizes = np.linalg.norm(found.jac, axis=0)
    if not sizes.all() or np.linalg.cond(found.jac / sizes) > 1e6:
        raise ConvergenceError(
            f"the rows do not tell its coefficients apart; drop a term, vary more, or {advice}"
        )
    return np.asarray(found.x)
