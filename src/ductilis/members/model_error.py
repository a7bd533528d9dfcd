"""How far real tests lie from a prediction. `verification/rebuild.py` writes the figures."""

import json
import math
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from ductilis.errors import InputError
from ductilis.members.code_inputs import is_alike_all_round
from ductilis.members.result import Result
from ductilis.members.tested_classes import KEYS, ULTIMATES, nearest_tests
from ductilis.schema.member import Member

_FIVE_PERCENT = 1.6448536  # standard deviations below the mean


class ModelError(NamedTuple):
    """Measured over predicted. A mean below 1 is unsafe.

    Attributes:
        tests: Which tests and which quantity, in words.
        borrowed: True where no tests cover this quantity of this kind of member with this law,
            so the figures are those of the nearest tests.
        fractile: The ratio that 5 % of tests fall below: the lesser of the observed and the
            lognormal one and, in a class too small for a tail, that of the classes like it.
    """

    mean: float
    cov: float
    count: int  # type: ignore[assignment]
    tests: str
    borrowed: bool
    fractile: float

    @property
    def tail_cov(self) -> float:
        """The CoV, widened until a lognormal ratio with this mean reaches down to the fractile.

        >>> round(ModelError(1.0, 0.05, 40, "", False, fractile(1.0, 0.1)).tail_cov, 6)
        0.1
        """
        depth = math.log(self.mean / self.fractile)
        deviation = math.sqrt(_FIVE_PERCENT**2 + 2 * depth) - _FIVE_PERCENT
        return max(math.sqrt(math.expm1(deviation**2)), self.cov)


def fractile(mean: float, cov: float) -> float:
    """The 5 % fractile of a lognormal ratio with this mean and coefficient of variation.

    >>> round(fractile(1.0, 0.1), 3)
    0.844
    """
    variance = math.log1p(cov**2)
    return mean * math.exp(-variance / 2 - _FIVE_PERCENT * math.sqrt(variance))


def model_error(member: Member, key: str, mode: str | None) -> ModelError:
    """The error of a result's key (one of `KEYS`) for members like this one, by its method.

    Args:
        mode: The predicted `failure_mode`; None for a kind of member that has none.
    """
    if key not in KEYS:
        raise InputError(f"no test measures '{key}'; a model error is known for {', '.join(KEYS)}")
    name, covered = nearest_tests(member, key, mode or "flexure")
    analysis, entry = member.analysis, _table()[name]
    figures, tests = entry.get(analysis.method), entry["tests"]
    if figures is None:  # this method refuses those tests, or puts none in that class
        figures, tests, covered = entry["best-estimate"], f"{tests}, under best-estimate", False
    as_tested = analysis.law in (None, *figures["laws"]) and not (
        member.concrete.curve
        or analysis.law_options
        or analysis.hinge_length
        or analysis.sliding
        or analysis.variant
        or member.tendons
        or (member.member.angle % 90 and not is_alike_all_round(member))
        or member.member.side_eccentricity
        or (mode and not member.member.check_shear and key in ULTIMATES)
    )
    mean, cov, count = figures["mean"], figures["cov"], figures["count"]
    return ModelError(mean, cov, count, tests, not (covered and as_tested), figures["fractile"])


def mode_behind(result: Result, key: str) -> str | None:
    """The predicted mode of the direction that a key comes from."""
    # Only the ultimate values may be those of the reverse direction.
    mode: str | None = (result if key in ULTIMATES else result._outcome.values).get("failure_mode")
    return mode


def own_error(result: Result, key: str) -> ModelError | None:
    """The error among tests of this result's own class and predicted mode; None if none."""
    error = model_error(result.member, key, mode_behind(result, key))
    return None if error.borrowed else error


@cache
def _table() -> dict[str, Any]:
    text = files("ductilis.members").joinpath("model_error.json").read_text(encoding="utf-8")
    table: dict[str, Any] = json.loads(text)
    return table
