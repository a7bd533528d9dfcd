"""Refits every constant of `best-estimate`: `python verification/refit.py [--write]`.

Least squares on the logarithm of measured over predicted, over the quantities that have a target.
Each quantity has a stated weight, whatever its number of tests, once its errors are divided by its
target scatter. The aim is the least scatter: the distance of a quantity's mean from the middle of
its target range counts less than a test's distance from that mean. A mean or a scatter that nears
its limit is penalised besides. The unknowns are the logarithms of the constants, so none changes
sign.
"""

import argparse
import inspect
import math
import re
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from data_sets import Test
from ductilis.materials.constants import FITTED, Constants
from measures import FITTED_TO, TARGETED, Measure, Target
from predictions import Results, predicted, run, score

_STEP = 0.04  # of a constant; wide enough to step over the kinks of a polyline
_STEEPEST = 5.0  # a steeper slope is a jump between modes of failure, not a trend
_NO_PREDICTION = math.log(3)  # so that the fit gains nothing by losing a specimen
_USUAL_SCATTER = 0.25  # for a quantity whose target sets none
_BIAS_WEIGHT = 1 / 3
_MARGIN, _EDGE_WEIGHT = 0.02, 12.0  # how near a limit the penalty starts, and how steeply
_LONGEST_MOVE = 0.5
_RIDGE = 0.5  # keeps a constant that the remaining tests hardly feel near where it is
_DAMPINGS = (_RIDGE, 1.5, 4.0, 8.0, 16.0, 32.0)


def _residuals(constants: Constants, which: list[int] | None = None) -> list[np.ndarray]:
    measures = FITTED_TO if which is None else [FITTED_TO[i] for i in which]
    results = run((t for m in measures for t in m.specimens()), lambda test: constants)
    return [
        np.array(
            [
                math.log(measure.measured(test) / value) if value and value > 0 else _NO_PREDICTION
                for test, value in zip(
                    measure.specimens(), predicted(measure, results), strict=True
                )
            ]
        )
        for measure in measures
    ]


def aim_of(measure: Measure) -> float:
    """The logarithm of the middle of a quantity's target range."""
    return math.log((measure.target.low + measure.target.high) / 2)


def _weighed(residuals: np.ndarray, measure: Measure) -> np.ndarray:
    """A quantity's residuals as they enter the sum of squares."""
    target: Target = measure.target
    if not len(residuals):
        return residuals
    mean = np.exp(residuals).mean()
    bias = _BIAS_WEIGHT * (math.log(mean) - aim_of(measure))
    scale = math.sqrt(target.weight / len(residuals)) / (target.scatter or _USUAL_SCATTER)
    margin = min(_MARGIN, (target.high - target.low) / 10)
    outside = max(target.low + margin - mean, mean - target.high + margin, 0.0)
    wider = 0.0
    if target.scatter and len(residuals) > 2:
        wider = max(target.scatter_of(np.exp(residuals)) / target.scatter - 1 + _MARGIN, 0.0)
    # A miss counts only so much, so that a target which is out of reach does not bend the rest.
    misses = np.tanh(_EDGE_WEIGHT * np.array([outside, wider]))
    return np.append(scale * (residuals - residuals.mean() + bias), misses)


def _cost(residuals: list[np.ndarray]) -> float:
    return sum(np.sum(_weighed(r, m) ** 2) for m, r in zip(FITTED_TO, residuals, strict=True))


def _moved(constants: Constants, move: np.ndarray) -> Constants:
    return Constants(*(float(value) for value in np.array(constants) * np.exp(move)))


class Linearised(NamedTuple):
    """Each target's residuals at some constants, and their slopes (a column for each constant)."""

    constants: Constants
    residuals: list[np.ndarray]
    slopes: list[np.ndarray]

    def move(self, without: str | None = None, damping: float = _RIDGE) -> np.ndarray:
        """The best step by these slopes, with one author's tests left out."""
        parts = []
        for measure, residual, slopes in zip(FITTED_TO, self.residuals, self.slopes, strict=True):
            kept = np.array([author != without for author in measure.authors()])
            parts.append((measure, residual[kept], slopes[kept]))

        def weighed(move: np.ndarray) -> np.ndarray:
            own = (_weighed(r + slopes @ move, measure) for measure, r, slopes in parts)
            return np.concatenate([*own, damping * move])

        bounds = -_LONGEST_MOVE, _LONGEST_MOVE
        return least_squares(weighed, np.zeros(len(self.constants)), bounds=bounds, ftol=1e-6).x

    def gain(self) -> float:
        """The share of the sum of squares that one more step promises to remove."""
        move = self.move()
        after = [r + slopes @ move for r, slopes in zip(self.residuals, self.slopes, strict=True)]
        return 1 - _cost(after) / _cost(self.residuals)

    def folds(self) -> dict[str, Constants]:
        """For each author, the constants once the pull of that author's tests is taken away.

        That is the step without them, less the step with them. The second is nil at the optimum;
        taking it off makes the folds describe the constants at hand even away from there.
        """
        common = self.move()
        authors = sorted({author for measure in FITTED_TO for author in measure.authors()})
        return {author: _moved(self.constants, self.move(author) - common) for author in authors}


def linearise(constants: Constants, before: Linearised | None = None) -> Linearised:
    """By central differences. A target that did not feel a constant `before` is not run for it."""
    if not all(constants):
        raise SystemExit("a constant of 0 cannot be scaled; start it from a rough value")
    residuals, every = _residuals(constants), range(len(FITTED_TO))
    slopes = [np.zeros((len(residual), len(constants))) for residual in residuals]
    felt = [
        [i for i in every if not before or before.slopes[i][:, column].any()]
        for column in range(len(constants))
    ]
    with ProcessPoolExecutor() as pool:
        above, below = (
            pool.map(_residuals, [_moved(constants, m) for m in step * np.eye(len(felt))], felt)
            for step in (_STEP, -_STEP)
        )
        for column, (highs, lows) in enumerate(zip(above, below, strict=True)):
            for i, high, low in zip(felt[column], highs, lows, strict=True):
                slopes[i][:, column] = np.clip((high - low) / (2 * _STEP), -_STEEPEST, _STEEPEST)
    return Linearised(constants, residuals, slopes)


def fit(start: Constants, most_steps: int) -> Linearised:
    """Levenberg-Marquardt steps, until none lowers the sum of squares by 0.1 %."""
    current = first = linearise(start)
    for _ in range(most_steps):
        cost = _cost(current.residuals)
        print(f"sum of squares {cost:.4f} at", *(f"{v:.4g}" for v in current.constants), flush=True)
        trials = [_moved(current.constants, current.move(damping=d)) for d in _DAMPINGS]
        with ProcessPoolExecutor() as pool:
            costs = [_cost(residuals) for residuals in pool.map(_residuals, trials)]
        if min(costs) > 0.999 * cost:
            return current
        current = linearise(trials[costs.index(min(costs))], first)
    print(f"stopped after {most_steps} steps, still improving")
    return current


def held_out(tests: list[Test], folds: dict[str, Constants], constants: Constants) -> Results:
    """Each test run by the real model, with the constants of the fold that leaves it out."""
    return run(tests, lambda test: folds.get(test.author, constants))


def _write(constants: Constants) -> None:
    path = Path(inspect.getfile(Constants))
    if "site-packages" in path.parts:
        raise SystemExit(f"{path} is an installed copy; install with `pip install -e .`")
    text = path.read_text(encoding="utf-8")
    for name, value in constants._asdict().items():
        pattern = rf"(?m)^(    {name}: float = )\S+"
        text, count = re.subn(pattern, rf"\g<1>{float(f'{value:.3g}')!r}", text)
        if count != 1:
            raise SystemExit(f"{path}: the default of {name} was not found")
    path.write_text(text, encoding="utf-8")
    print("Written. Now run `python verification/rebuild.py`.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="store the fit in the package")
    parser.add_argument("--steps", type=int, default=8, help="the most steps to take")
    arguments = parser.parse_args()
    fitted = fit(FITTED, arguments.steps)
    folds = fitted.folds()
    spread = np.array(list(folds.values()))
    print(f"\n{'constant':24}{'before':>10}{'fitted':>10}   range without one author")
    for name, *values in zip(
        FITTED._fields, FITTED, fitted.constants, spread.min(0), spread.max(0), strict=True
    ):
        print("{:24}{:10.4g}{:10.4g}   {:.4g} to {:.4g}".format(name, *values))
    tests = [test for measure in TARGETED for test in measure.specimens()]
    ways = held_out(tests, {}, fitted.constants), held_out(tests, folds, fitted.constants)
    print(f"\n{'mean and scatter':26}{'as fitted':>16}{'held out':>16}")
    for measure in TARGETED:
        found = [score(measure, predicted(measure, results)) for results in ways]
        figures = (f"{s.mean:9.3f}{measure.target.scatter_of(s.ratios):7.3f}" for s in found)
        print(f"{measure.name:26}{''.join(figures)}   {found[1].verdict(measure)}")
    if arguments.write:
        _write(fitted.constants)


if __name__ == "__main__":
    main()
