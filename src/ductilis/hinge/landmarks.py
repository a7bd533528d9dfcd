"""Peak, yield and ultimate of any curve, by the definitions that every result shares."""

from ductilis.jit import entry, kernel
from ductilis.laws.law import Array
from ductilis.records import Record

YIELD_SECANT = 0.75
ULTIMATE = 0.8


class Landmarks(Record):
    """Places on a curve, as fractional indices of its points.

    Attributes:
        secant: Where it first reaches 75 % of its peak.
        ultimate: Where it falls for good to 80 %, or its end if it has not `fallen`.
        dipped: Whether it falls below 80 % before that, and recovers.
    """

    peak: int
    secant: float
    ultimate: float
    fallen: bool
    dipped: bool


def landmarks(values: Array) -> Landmarks:
    """The landmarks of a curve with these ordinates."""
    return Landmarks(*_find(values))


def until_deep_dip(values: Array) -> int:
    """How many points a curve has up to the bottom of its first fall to 80 %, or else in all."""
    return int(_dip_bottom(values))


def first_fall(values: Array, share: float) -> int:
    """The index of the first point below a share of the peak so far, or else of the last one."""
    return min(int(_first_fall(values, share)[0]), len(values) - 1)


@kernel
def _fall(values: Array, share: float) -> tuple[int, float]:
    """That index, or else the curve's length, and the level that it is below."""
    peak = values[0]
    for i in range(len(values)):
        if peak > 0 and values[i] < share * peak:
            return i, share * peak
        peak = max(peak, values[i])
    return len(values), share * peak


_first_fall = entry(_fall)


@entry
def _dip_bottom(values: Array) -> int:
    lowest, level = _fall(values, ULTIMATE)
    for i in range(lowest, len(values)):
        if values[i] >= level:
            return lowest + 1
        lowest = i if values[i] <= values[lowest] else lowest
    return len(values)


def at(values: Array, place: float) -> float:
    """The value at a fractional index."""
    index = int(place)
    value = values.item(index)
    return value if place == index else value + (place - index) * (values.item(index + 1) - value)


def crossing(values: Array, level: float) -> float | None:
    """The fractional index at which the values first reach a level from below, if they do."""
    place = _first_reach(values, float(level), 1.0)
    return float(place) if place >= 0 else None


def fall_to(values: Array, level: float) -> float | None:
    """The same from above."""
    place = _first_reach(values, float(level), -1.0)
    return float(place) if place >= 0 else None


@kernel
def _reach(values: Array, level: float, sign: float) -> float:
    for i in range(len(values)):
        if sign * values[i] >= sign * level:
            return i - (values[i] - level) / (values[i] - values[i - 1]) if i > 0 else 0.0
    return -1.0


_first_reach = entry(_reach)


@entry
def _find(values: Array) -> tuple[int, float, float, bool, bool]:
    last = len(values) - 1
    peak = 0
    for i in range(last + 1):
        peak = i if values[i] > values[peak] else peak
    secant = max(_reach(values, YIELD_SECANT * values[peak], 1.0), 0.0)
    level = ULTIMATE * values[peak]
    if values[peak] <= 0:
        return peak, float(secant), float(last), False, False
    held, dipped = peak, False
    for i in range(peak + 1, last + 1):
        if values[i] >= level:
            held, dipped = i, dipped or held < i - 1
    if held == last:
        return peak, float(secant), float(last), False, dipped
    ultimate = held + (values[held] - level) / (values[held] - values[held + 1])
    return peak, float(secant), float(ultimate), True, dipped
