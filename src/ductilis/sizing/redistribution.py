"""Moment redistribution from a support hinge into an interior span of a continuous beam.

An interior span demands half as much rotation again as an end span, so it serves for both.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ductilis.closed_forms.redistribution import demanded_rotation, permissible_share
from ductilis.laws.law import Array
from ductilis.members.result import Outcome

_INTERIOR = 1.0
_TOP = 0.02  # of the peak moment; docs/design.md gives the reason


def permissible_redistribution(
    way: Outcome, span: float, factor: float = 1.0, *, past_peak: bool = False
) -> float:
    """The share of its elastic moment, from 0 to 1, that a hinge can shed into a span [mm].

    Args:
        way: A hinge, beam or cantilever, bent one way.
        factor: On the hinge's rotation, such as a fractile of the model error.
        past_peak: Count on the rotation up to ultimate, and not only up to the peak. The support
            then loses up to a fifth of its moment, which the span must be able to carry.
    """
    values, rotations = way.values, way.curve["rotation_rad"]
    yielding = values["yield_rotation_rad"]
    if not yielding:
        return 0.0
    rotation = values["ultimate_rotation_rad"]
    if not past_peak or values.get("failure_mode", "flexure") != "flexure":
        rotation = min(rotation, middle_of_peak(rotations, way.curve["moment_kNm"]))
    if way.envelope and (failure := way.envelope.failure):
        # A failed web slides along one crack, which is no rotation of a hinge.
        rotation = min(rotation, float(rotations[failure.slip == 0][-1]))
    plastic = max(factor * rotation - yielding, 0.0)
    return permissible_share(plastic, yielding / values["hinge_length_mm"], span, _INTERIOR)


def middle_of_peak(rotation: Array, moment: Array) -> float:
    """The rotation [rad] at the middle of the top 2 % of a curve.

    It is halfway between where a moment is first reached and where it is last held, as a mean over
    those moments. The highest point itself leaps from one hump of a nearly level curve to the next.

    >>> rotation = np.array([0, 0.01, 0.02, 0.03, 0.04])
    >>> round(middle_of_peak(rotation, np.array([0, 100, 90, 100, 0.0])), 6)
    0.02
    """
    return (_first_at_top(rotation, moment) + _first_at_top(rotation[::-1], moment[::-1])) / 2


def _first_at_top(rotation: Array, moment: Array) -> float:
    """Where the curve first reaches each moment of its top: the exact mean for a polyline."""
    peak = moment.max()
    floor = peak - _TOP * abs(peak)
    reached = np.maximum(np.maximum.accumulate(moment), floor)
    (steps,) = np.nonzero(np.diff(reached))
    low, high = reached[steps], reached[steps + 1]
    share = ((low + high) / 2 - moment[steps]) / np.diff(moment)[steps]
    further = rotation[steps] + share * np.diff(rotation)[steps] - rotation[0]
    return float(rotation[0] + further @ ((high - low) / (peak - floor)))


def rotation_for(result: Mapping[str, Any], span: float, share: float) -> float:
    """The plastic rotation [rad] of the half hinge that shedding this share demands."""
    curvature = result["yield_rotation_rad"] / result["hinge_length_mm"]
    return demanded_rotation(share, curvature, span, _INTERIOR)
