"""Fractiles and partial factors of a resistance, after EN 1990:2002, Annex D.

Monte Carlo over the inputs gives the mean and scatter of the theoretical resistance, in place of
the annex's first-order sum. The model error then joins them as in its step 7.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from ductilis.calibration.study import GivenError, Reliability, Scatter
from ductilis.codes import en_1990
from ductilis.errors import DuctilisError, InputError
from ductilis.laws.law import Array
from ductilis.materials.strengths import is_specified, with_mean_strengths
from ductilis.members.model_error import model_error
from ductilis.members.tested_classes import KEYS
from ductilis.notes import Notes
from ductilis.running.axes import bare_number, check_key, is_member_key, is_number, unknown_key
from ductilis.running.task import Values
from ductilis.schema.dotted import flatten, generic, with_value
from ductilis.schema.member import Member, in_numbers

STATISTICS = ("mean", "cov", "fractile", "characteristic", "design", "gamma_m", "gamma_nominal")
MOST_LOST = 0.01  # of the samples; more would hide the very tail that is sought
# Round figures for ordinary construction. A code committee gives its own.
USUAL_SCATTER = {
    "concrete.strength": Scatter(cov=0.15),
    "bars.yield_strength": Scatter(cov=0.05),
    "ties.yield_strength": Scatter(cov=0.05),
    "boundary.yield_strength": Scatter(cov=0.05),
    "zones.yield_strength": Scatter(cov=0.05),
    "tube.yield_strength": Scatter(cov=0.07),
    "wrap.rupture_strain": Scatter(cov=0.10),
    "wrap.tensile_strength": Scatter(cov=0.10),
    "section.width": Scatter(cov=0.01, distribution="normal"),
    "section.diameter": Scatter(cov=0.01, distribution="normal"),
    "bars.depth": Scatter(sd=5.0),
    "ties.spacing": Scatter(cov=0.05, distribution="normal"),
    "boundary.spacing": Scatter(cov=0.05, distribution="normal"),
    "zones.spacing": Scatter(cov=0.05, distribution="normal"),
    "tube.thickness": Scatter(cov=0.03, distribution="normal"),
}
_NORMAL = NormalDist()


class Resistance(NamedTuple):
    """A lognormal resistance: the theoretical one, times a model error known from some tests."""

    mean: float
    theoretical_cov: float
    error: GivenError

    @property
    def cov(self) -> float:
        return en_1990.combined_cov(self.theoretical_cov, self.error.cov)

    def value(self, deviations: float) -> float:
        """The value so many standard deviations down.

        >>> round(Resistance(100, 0.1, GivenError(cov=0)).value(1.645), 1)
        84.4
        """
        scatter = (self.theoretical_cov, self.error.cov, self.error.tests)
        return self.mean * en_1990.fractile_over_mean(deviations, *scatter)


def checked(settings: Reliability) -> Reliability:
    """The settings with their units converted, or an `InputError`."""
    for column in settings.columns:
        if settings.model_error is None and column not in KEYS:
            raise InputError(
                f"reliability.columns: no test measures '{column}', so give model_error = "
                f"{{mean = 1, cov = ...}}. It is measured for {', '.join(KEYS)}"
            )
    if settings.scatter is None:
        return settings
    converted = {}
    for key, scatter in settings.scatter.items():
        where = f"reliability.scatter.{key}"
        if not is_member_key(key):
            raise unknown_key(key, "reliability.scatter")
        check_key(key, "reliability.scatter")
        if (scatter.cov is None) == (scatter.sd is None):
            raise InputError(f"{where}: give cov or sd, but not both")
        sd = bare_number(key, scatter.sd, "reliability.scatter")
        if sd is not None and not (is_number(sd) and sd >= 0):
            raise InputError(f"{where}.sd = {sd!r}: must be a number, at least 0")
        converted[key] = scatter.model_copy(update={"sd": sd})
    return settings.model_copy(update={"scatter": converted})


def reliability_of(
    settings: Reliability, member: Member, row: Values, evaluate: Callable[[Values], Values]
) -> tuple[Values, list[str]]:
    """The statistics of a row's columns, and warnings. `evaluate` gives a member's row."""
    warnings: list[str] = []
    mode = row.get("failure_mode")
    found, reason = _simulate(settings, member, evaluate, warnings)
    if is_specified(member):  # a designer's resistance uses them as given
        row = evaluate(with_value(in_numbers(member), "analysis.strengths", "mean"))
    values: Values = {}
    for column, samples in zip(settings.columns, found, strict=True):
        values |= dict.fromkeys(f"{column}.{name}" for name in STATISTICS)
        if not (is_number(row.get(column)) and row[column] > 0):
            warnings.append(f"{column} is not a positive number, so it has no statistics")
            continue
        kept = samples > 0
        if lost := int((~kept).sum()):
            message = f"{lost} of {len(samples)} samples gave no positive {column}{reason}"
            if lost > MOST_LOST * len(samples):
                raise DuctilisError(f"{message}; that is too many to leave out")
            warnings.append(f"{message}; they are left out, so the fractiles may be too high")
        error = settings.model_error or _measured_error(member, column, mode, warnings)
        theoretical = samples[kept]
        mean = float(theoretical.mean())
        resistance = Resistance(error.mean * mean, float(theoretical.std(ddof=1)) / mean, error)
        characteristic = resistance.value(-_NORMAL.inv_cdf(0.05))
        design = resistance.value(settings.alpha_r * settings.beta)
        errors = _lognormal(error.mean, error.cov, _draws(settings.seed, len(samples), "model"))
        statistics = (
            resistance.mean,
            resistance.cov,
            float(np.quantile(theoretical * errors[kept], 0.05, method="hazen")),
            characteristic,
            design,
            characteristic / design,
            row[column] / design,
        )
        values |= {f"{column}.{name}": v for name, v in zip(STATISTICS, statistics, strict=True)}
    return values, warnings


def _simulate(
    settings: Reliability, member: Member, evaluate: Callable[[Values], Values], warnings: list[str]
) -> tuple[Array, str]:
    """Each column's value in each sample, zero where it has none, and why the first has none."""
    data = in_numbers(with_mean_strengths(member, Notes()))
    inputs = _inputs(settings, flatten(data), warnings)
    found, reason = np.zeros((len(settings.columns), settings.samples)), ""
    for index in range(settings.samples):
        sample = data
        for key, values in inputs.items():
            sample = with_value(sample, key, values.item(index))
        try:
            result = evaluate(sample)
        except DuctilisError as error:
            reason = reason or f" (the first: {error})"
            continue
        found[:, index] = [v if is_number(v) else 0.0 for v in map(result.get, settings.columns)]
    return found, reason


def _inputs(settings: Reliability, flat: Values, warnings: list[str]) -> dict[str, Array]:
    """The samples of each key. A key without a layer's number moves all layers together."""
    inputs = {}
    scatters = USUAL_SCATTER if settings.scatter is None else settings.scatter
    for name, scatter in sorted(scatters.items(), key=lambda pair: generic(pair[0]) != pair[0]):
        found = [key for key in flat if name in (key, generic(key)) and is_number(flat[key])]
        if not found and settings.scatter is not None:
            warnings.append(f"the scatter of {name} is ignored: this member gives no such number")
        for key in found:
            draws = _draws(settings.seed, settings.samples, name)
            inputs[key] = _sampled(key, scatter, flat[key], draws)
    if "concrete.strength" in inputs and "concrete.curve" in flat:
        warnings.append("concrete.curve is used as given, so the concrete's scatter is left out")
    for key, values in list(inputs.items()):
        tensile = key.replace("yield_strength", "tensile_strength")
        if tensile in flat and tensile not in inputs:  # stronger steel is so throughout
            inputs[tensile] = values * (flat[tensile] / flat[key])
    return inputs


def _sampled(key: str, scatter: Scatter, nominal: float, draws: Array) -> Array:
    mean = scatter.bias * nominal
    deviation = float(scatter.sd or 0) if scatter.cov is None else scatter.cov * abs(mean)
    if (scatter.distribution or ("normal" if scatter.cov is None else "lognormal")) == "normal":
        return mean + deviation * draws
    if mean <= 0:
        raise InputError(f"{key} = {nominal:g}: must be above 0 to be lognormal")
    return _lognormal(mean, deviation / mean, draws)


def _lognormal(mean: float, cov: float, draws: Array) -> Array:
    variance = math.log1p(cov**2)
    return mean * np.exp(math.sqrt(variance) * draws - variance / 2)


@lru_cache(maxsize=32)
def _draws(seed: int, count: int, name: str) -> Array:
    """A Latin hypercube's column of standard normals.

    Every row has the same, so a table is smooth and a row does not depend on where it ran.
    """
    generator = np.random.default_rng([seed, *name.encode()])
    shares = (generator.permutation(count) + generator.uniform(1e-9, 1 - 1e-9, count)) / count
    return np.array([_NORMAL.inv_cdf(share) for share in shares.tolist()])


def _measured_error(
    member: Member, column: str, mode: str | None, warnings: list[str]
) -> GivenError:
    """Annex D takes the error as lognormal, so its CoV is widened to reach the observed tail."""
    error = model_error(member, column, mode)
    if error.borrowed:
        warnings.append(f"no tests cover {column} here; its model error is that of {error.tests}")
    return GivenError.model_construct(mean=error.mean, cov=error.tail_cov, tests=error.count)


def described(settings: Reliability) -> Values:
    """What was assumed, the defaults included, for the record."""
    scatter = USUAL_SCATTER if settings.scatter is None else settings.scatter
    complete = settings.model_copy(update={"scatter": scatter}).model_dump(exclude_none=True)
    return {"model_error": "as measured", **complete}
