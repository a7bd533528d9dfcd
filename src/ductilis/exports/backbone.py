"""A hinge's curve reduced to the few points that a frame program takes."""

from typing import NamedTuple

import numpy as np

from ductilis.errors import DuctilisError, InputError
from ductilis.laws.law import Array
from ductilis.members.analysis import analyse
from ductilis.members.case import OPPOSITE
from ductilis.members.result import Outcome, Result

_MOST_CANDIDATES = 160
_LEAST_GAP = 1e-6  # of the rotation; points must still differ once they are printed
_TOKEN_STRENGTH = 0.01  # of the other side's, where a side has none


class Curve(NamedTuple):
    """Moment [kNm] against rotation [rad] in one direction of bending."""

    direction: str
    rotation: Array
    moment: Array
    ultimate: float
    limit: str
    is_lower_bound: bool


class Backbone(NamedTuple):
    """Points from the origin on, in place of a curve."""

    curve: Curve
    rotation: Array
    moment: Array

    def errors(self) -> str:
        """How far it lies from the curve, up to ultimate."""
        curve = self.curve
        places = np.union1d(np.union1d(curve.rotation, self.rotation), [curve.ultimate])
        places = places[places <= curve.ultimate]
        true = np.interp(places, curve.rotation, curve.moment)
        excess = np.interp(places, self.rotation, self.moment) - true
        widths = np.diff(places)
        gained = float(widths @ (excess[1:] + excess[:-1]))
        energy = gained / float(widths @ np.abs(true[1:] + true[:-1]))
        share = 100 * np.abs(excess) / curve.moment.max()
        later = share[places >= self.rotation[1]].max(initial=0.0)
        return (
            f"moment within {share.max():.1f} % of the peak, and {later:.1f} % once past the "
            f"straight rise; energy {round(100 * energy, 1) + 0.0:+.1f} %"
        )


def reverse_of(result: Result) -> tuple[Outcome, list[str]]:
    """The member bent the other way, and the warnings that this adds.

    Raises:
        DuctilisError: That direction cannot be analysed.
    """
    member = result.member
    if member.member.loading == "cyclic":  # analysed both ways already, or alike both ways
        return result._directions[-1], []
    other = OPPOSITE[member.member.bending]
    held = member.member.model_copy(update={"bending": other})
    turned = analyse(member.model_copy(update={"member": held}))
    added = [f"in {other}, {text}" for text in turned["warnings"] if text not in result["warnings"]]
    return turned._outcome, added


def curves_of(result: Result, halves: int) -> tuple[Curve, Curve, list[str]]:
    """The member's own direction of bending and the reverse, with the warnings of both."""
    bending = result.member.member.bending
    own, other = _curve(result._outcome, bending, halves), OPPOSITE[bending]
    try:
        outcome, added = reverse_of(result)
        reverse = _curve(outcome, other, halves)
    except DuctilisError as error:
        reverse = own._replace(direction=other, moment=_TOKEN_STRENGTH * own.moment)
        added = [
            f"{other} could not be analysed ({error}), so it is given a token "
            f"{100 * _TOKEN_STRENGTH:g} % of the strength in {own.direction}"
        ]
    warnings = [*result["warnings"], *added]
    if abs(start := own.moment[0]) > 0.02 * own.moment.max():
        warnings.append(
            f"the axial load gives {start:.4g} kNm at zero rotation, since the section is not "
            "symmetric, but a backbone starts from zero"
        )
    return own, reverse, warnings


def _curve(outcome: Outcome, direction: str, halves: int) -> Curve:
    """From the direction's own outcome, since a cyclic result's ultimate is the worse one's."""
    values = outcome.values
    rotation, moment = halves * outcome.curve["rotation_rad"], outcome.curve["moment_kNm"]
    if len(moment) < 2 or moment[1:].max() <= 0:
        raise InputError(f"under its axial load the hinge resists no {direction} moment")
    ultimate = halves * values["ultimate_rotation_rad"] or rotation[-1]
    bound = values["ultimate_is_lower_bound"]
    return Curve(direction, rotation, moment, float(ultimate), values["limit"], bound)


def backbone_of(curve: Curve, count: int, end: float, first_share: float = 0.0) -> Backbone:
    """The `count` points of the curve, up to the rotation `end`, whose chords stray least.

    They include the peak, ultimate and the end, and the first two chords rise. The first point
    has at least `first_share` of the peak.
    """
    x, y, kept = _candidates(curve, end)
    last = len(x) - 1
    cost = np.full((last + 1, last + 1), np.inf)
    for i in range(last):
        stop = kept[kept > i].min() + 1
        run, rise = x[i + 1 : stop] - x[i], y[i + 1 : stop] - y[i]
        misses = np.tril(np.outer(rise / run, run) - rise)
        # The fourth power is led by the worst chord, yet leaves no slack in the others.
        cost[i, i + 1 : stop] = (np.abs(misses).max(axis=1) / y.max()) ** 4
    cost[0, y < first_share * y.max()] = np.inf
    rising = np.where(y[None, :] > y[:, None] + 1e-6 * y.max(), cost, np.inf)
    best, before = np.append(0.0, np.full(last, np.inf)), []
    for chord in range(count):
        totals = best[:, None] + (rising if chord < 2 else cost)
        before.append(totals.argmin(axis=0))
        best = totals.min(axis=0)
    if best[last] == np.inf:
        raise InputError(f"the hinge's {curve.direction} curve has no rising branch to export")
    path = [last]
    for choices in reversed(before):
        path.insert(0, int(choices[path[0]]))
    return Backbone(curve, x[path], y[path])


def _candidates(curve: Curve, end: float) -> tuple[Array, Array, np.ndarray]:
    """Points to choose from, and the indices of those that must be chosen."""
    rotation, moment = curve.rotation, curve.moment
    end = min(end, rotation[moment > 0][-1])
    within = (rotation > 0) & (rotation <= end)
    peak = rotation[within][moment[within].argmax()] if within.any() else end
    needed = np.array([peak, min(curve.ultimate, end), end])
    own = rotation[within][:: 1 + len(rotation) // _MOST_CANDIDATES]
    # Even a straight rise must offer enough points.
    x = np.unique(np.concatenate([needed, own, np.linspace(0.0, peak, 17)[1:]]))
    x = x[np.interp(x, rotation, moment) > 0]
    x = x[np.append(np.diff(x) > _LEAST_GAP * x[1:], True)]
    x, y = np.append(0.0, x), np.append(0.0, np.interp(x, rotation, moment))
    return x, y, np.searchsorted(x, needed)
