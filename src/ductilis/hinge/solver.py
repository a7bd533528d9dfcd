"""The one solver: it raises the curvature and follows the branch of equilibrium that it is on.

N and mm. Steps grow with the curvature, and shrink wherever the curve bends.
"""

import math
from typing import NamedTuple

from ductilis.jit import entry, kernel
from ductilis.laws.law import Array
from ductilis.sections.resultants import Body, commit_bars, resultants
from ductilis.sections.skew_resultants import skew_resultants

CURVATURE, STRAIN, FORCE, MOMENT, BAR_STRESS, SIDE_CURVATURE = range(6)  # the rows of a curve
# Why a curve ended, where it was not a limit, whose number is given instead.
FELL, COLLAPSED, OVERLOADED, UNFINISHED, UNBALANCED = -1, -2, -3, -4, -5

_FALLEN = 0.5  # of the peak; a curve that has fallen so far does not recover
_SHORTEST_STEP = 1 / 512  # of a full one; what is still abrupt then is a jump
_CREST_STEP = 1 / 8
_STRAIN_ROUNDING = 1e-15  # a root between strains this close can be found no better
_ROUNDING_SHARE = 1e-6  # of the force; the most by which such a root may be out of balance
# Any sideways moment left in a hinge is an error in its moment too, so is held to a share of it.
_SIDEWAYS_SHARE = 1e-5
_SIDEWAYS_TOLERANCE = 300  # of that of the force, whose own error it must stay clear of


class Loading(NamedTuple):
    """A constant axial `load`; or, with `is_strut`, one that acts at a lever from the centroid.

    `tolerance` is a force. The rest is for `lever_of`.

    Attributes:
        eccentricity: The lever of the straight strut, its initial bow included.
        deflection: That of half a sine wave, over its curvature [mm2].
        end_lever: The part of the eccentricity that bends the strut's ends too.
        side_eccentricity: At right angles to the other, where the neutral axis may turn.
        is_held: Whether something keeps that axis from turning.
    """

    load: float
    tolerance: float
    is_strut: bool = False
    eccentricity: float = 0.0
    deflection: float = 0.0
    end_lever: float = 0.0
    side_eccentricity: float = 0.0
    is_held: bool = False


@kernel
def lever_of(loading: Loading, curvature: float) -> float:
    """The lever [mm] of a strut's load at mid-height.

    The share of the curvature that the ends have too bends it into a circle, which deflects
    pi^2 / 8 times as far as a sine wave. In the elastic range this is the secant formula.
    """
    bowed = loading.deflection * curvature
    lever = loading.eccentricity + bowed
    if loading.end_lever > 0:
        lever += (
            (math.pi * math.pi / 8 - 1) * bowed * loading.end_lever / max(lever, loading.end_lever)
        )
    return lever


@kernel
def _equilibrium(
    body: Body,
    loading: Loading,
    plastic: Array,
    curvature: float,
    side: float,
    strain: float,
    reach: float,
) -> tuple[bool, float, float, float, float]:
    """The nearest stable equilibrium to a guessed strain.

    Returns whether it was found, and its strain, force, moment and sideways moment.

    Newton's method, whose steps start within `reach` until it has the root between two of them.
    """
    low, high = -math.inf, math.inf
    lever = lever_of(loading, curvature)
    for attempt in range(150):
        if len(body.edges):
            force, moment, slope, coupling, sideways = skew_resultants(
                body, strain, curvature, side, plastic
            )
        else:
            force, moment, slope, coupling = resultants(body, strain, curvature, plastic)
            sideways = 0.0
        excess = force - loading.load
        if loading.is_strut:
            excess = (force * lever - moment) / body.depth
            slope = (slope * lever - coupling) / body.depth
        # At a minute curvature, rounding in the moment can exceed the tolerance.
        is_pinned = high - low < _STRAIN_ROUNDING and abs(excess) <= _ROUNDING_SHARE * abs(force)
        if is_pinned or abs(excess) <= loading.tolerance:
            # Where nothing resists bending yet, rounding must not pass for a peak and a fall.
            is_nil = abs(moment) <= loading.tolerance * body.depth
            return True, strain, force, 0.0 if is_nil else moment, sideways
        low, high = (strain, high) if excess < 0 else (low, strain)
        step = -excess / slope if slope > 0 else math.copysign(math.inf, -excess)
        if high - low < math.inf:
            useful = low < strain + step < high and (attempt < 8 or attempt % 2 == 0)
            strain = strain + step if useful else (low + high) / 2
        elif abs(strain) > 1:
            break
        elif abs(step) > reach:
            strain, reach = strain + math.copysign(reach, step), 2 * reach
        else:
            strain += step
    return False, strain, 0.0, 0.0, 0.0


@kernel
def _balanced(
    body: Body,
    loading: Loading,
    plastic: Array,
    curvature: float,
    side: float,
    strain: float,
    reach: float,
) -> tuple[bool, float, float, float, float]:
    """The same with the neutral axis turned until no sideways moment is left over.

    Returns whether it was found, and its strain, force, moment and sideways curvature. It takes
    secant steps from the guessed `side`, which grow until they have the root between them.
    """
    low, high = -math.inf, math.inf
    stride, last_side, last_excess = reach / body.depth / 8, side, 0.0
    force = moment = 0.0
    least = _SIDEWAYS_TOLERANCE * loading.tolerance * body.depth
    share = 0.0 if loading.is_strut else _SIDEWAYS_SHARE
    for attempt in range(80):
        found, strain, force, moment, excess = _equilibrium(
            body, loading, plastic, curvature, side, strain, reach
        )
        if not found or loading.is_held or not len(body.edges):
            return found, strain, force, moment, side
        if loading.is_strut:
            excess -= force * (loading.side_eccentricity + loading.deflection * side)
        if abs(excess) <= max(share * abs(moment), least):
            return True, strain, force, moment, side
        low, high = (side, high) if excess < 0 else (low, side)
        slope = (excess - last_excess) / (side - last_side) if side != last_side else 0.0
        step = -excess / slope if slope > 0 else math.copysign(math.inf, -excess)
        last_side, last_excess = side, excess
        if high - low < math.inf:
            useful = low < side + step < high and (attempt < 8 or attempt % 2 == 0)
            side = side + step if useful else (low + high) / 2
        elif abs(side) * body.depth > 10:
            break
        else:
            side, stride = side + max(min(step, stride), -stride), 4 * stride
    return False, strain, force, moment, side


@kernel
def _nearest_limit(
    limits: Array, strain: float, curvature: float, side: float
) -> tuple[float, int]:
    usage, nearest = 0.0, 0
    for i in range(len(limits)):
        used = (limits[i, 0] * strain + limits[i, 1] * curvature + limits[i, 2] * side) / limits[
            i, 3
        ]
        if used > usage:
            usage, nearest = used, i
    return usage, nearest


@kernel
def _first_strain(body: Body, limits: Array, load: float, plastic: Array) -> tuple[float, float]:
    """The least corner of a law at which uniform strain carries the load; or else the squash load.

    The first is infinite if there is no such corner.
    """
    first, squash = math.inf, 0.0
    last = 1 / max(_nearest_limit(limits, 1.0, 0.0, 0.0)[0], 1.0)
    for i in range(len(body.strain)):
        strain = min(body.strain[i], last)
        if 0 < strain < first:
            force = resultants(body, strain, 0.0, plastic)[0]
            squash = max(squash, force)
            first = strain if force > load else first
    return first, squash


@entry
def trace(
    body: Body, loading: Loading, limits: Array, steps: int, plastic: Array, curve: Array
) -> tuple[int, int]:
    """Fill the columns of `curve`; return how many, and why it ended.

    `limits` has rows of (strain factor, lever, side lever, capacity). An overloaded section
    leaves its squash load in the first column.
    """
    strain = 0.0
    if loading.load > 0:
        strain, curve[FORCE, 0] = _first_strain(body, limits, loading.load, plastic)
        if strain == math.inf:
            return 0, OVERLOADED
        strain *= 1 - 1e-9  # so that Newton's first slope is that of the piece before the corner
    found, strain, force, moment, side = _balanced(body, loading, plastic, 0.0, 0.0, strain, 1e-4)
    if not found:
        return 0, UNBALANCED
    tolerance = 0.2 / steps
    # Where a section resists next to nothing, the error of its equilibrium must not shorten steps.
    noise = 10 * loading.tolerance * (1.0 if loading.is_strut else body.depth)
    faint = 0.0  # a skew hinge's moment that is lost in the error of its sideways balance
    if len(body.edges) and not (loading.is_strut or loading.is_held):
        noise *= _SIDEWAYS_TOLERANCE
        faint = 10 * noise
    curvature = strain_rate = strain_bow = side_rate = rate = usage = last_step = 0.0
    first = peak = value = force if loading.is_strut else moment
    step = 1e-3 / (steps * body.depth)
    if loading.is_strut:
        step /= 1000  # or a stocky one would step past its peak, and a deep one past its buckling
    for count in range(1, curve.shape[1] + 1):
        point = count - 1
        curve[CURVATURE, point], curve[STRAIN, point] = curvature, strain
        is_faint = max(abs(value), abs(peak)) < faint
        curve[FORCE, point], curve[MOMENT, point] = force, 0.0 if is_faint else moment
        curve[BAR_STRESS, point] = commit_bars(body, strain, curvature, plastic, side)
        curve[SIDE_CURVATURE, point] = side
        usage, nearest = _nearest_limit(limits, strain, curvature, side)
        if usage >= 1 - 1e-7:
            return count, nearest
        if value < peak - (1 - _FALLEN) * max(peak, peak - first) and not is_faint:
            return count, FELL

        full = (curvature + 0.002 / body.depth) * 4 / steps
        step = min(2 * step, full)
        while True:
            # On a parabola through the last three points.
            guess = strain + (strain_rate + strain_bow * (step + last_step)) * step
            turned = side + side_rate * step
            found, ahead, force, moment, turned = _balanced(
                body, loading, plastic, curvature + step, turned, guess, step * body.depth / 4
            )
            reached = force if loading.is_strut else moment
            surprise = abs(reached - value - rate * step)
            allowed = max(tolerance * max(peak, peak - first), noise)
            abrupt = not found or (count > 1 and surprise > allowed)
            used, _ = _nearest_limit(limits, ahead, curvature + step, turned)
            # A flat peak surprises nobody, but a beam's deflection depends on where it is.
            cresting = value >= peak and rate > 0 and reached - value < rate * step / 2
            if (cresting and step > _CREST_STEP * full) or (
                abrupt and step > _SHORTEST_STEP * min(full, max(curvature, full * 1e-3))
            ):
                step /= 3
            elif used > 1 + 1e-7 or not found:
                if abrupt or step < 1e-9 * full:
                    return count, nearest if found and usage > 1 - 1e-5 else COLLAPSED
                step *= (1 - usage) / (used - usage)
            else:
                break
        # The slopes of a jump say nothing about the branch that it lands on.
        former_rate, strain_rate = strain_rate, 0.0 if abrupt else (ahead - strain) / step
        is_smooth = former_rate != 0 and not abrupt
        strain_bow = (strain_rate - former_rate) / (step + last_step) if is_smooth else 0.0
        last_step = step
        side_rate, side = 0.0 if abrupt else (turned - side) / step, turned
        rate = 0.0 if abrupt else (reached - value) / step
        curvature, strain, value, peak = curvature + step, ahead, reached, max(peak, reached)
    return 0, UNFINISHED
