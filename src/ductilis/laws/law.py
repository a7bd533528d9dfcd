"""The one currency of Ductilis: a stress-strain law as a polyline."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ductilis.errors import ConvergenceError
from ductilis.jit import entry, kernel
from ductilis.notes import Said
from ductilis.records import Record

Array = NDArray[np.float64]
Ending = Literal["spent", "fracture", "range"]

_DROP_WIDTH = 1e-7  # strain over which a "vertical" drop falls, so that equilibrium exists on it
_TOLERANCE = 1e-3  # of the peak stress; points closer than this to a chord are left out


class KeyPoint(NamedTuple):
    """A named state. After a snap-back its strain can be less than the polyline's there."""

    name: str
    strain: float
    stress: float


class Law(Record):
    """Stress [MPa] against strictly rising strain, from the origin. Compression is positive.

    Attributes:
        length: The length [mm] that it holds for; None if it does not depend on size.
        ending: Why it stops. "spent": it has fallen to nothing, or to a residual stress, and keeps
            its last stress. "fracture": something breaks. "range": the model goes no further.
        limit: The same in words.
        warnings: Each `Caution` about it, and plain facts as bare text.
        wall_stress, wall_strain: Axial stress and local strain of a tube's wall at each point,
            from a law that follows the wall too.
        lateral_strain: Expansion at each point, from a law that gives it.
        working: The law's own record of how it came by its key points, for the report.
    """

    strain: Array
    stress: Array
    ending: Ending
    limit: str
    key_points: tuple[KeyPoint, ...] = ()
    length: float | None = None
    warnings: tuple[Said, ...] = ()
    wall_stress: Array | None = None
    wall_strain: Array | None = None
    lateral_strain: Array | None = None
    working: object = None


def polyline(
    strain: Sequence[float] | Array, stress: Sequence[float] | Array, *, thin: bool = True
) -> tuple[Array, Array]:
    """A path as a law's polyline, with any snap-back turned into a vertical drop.

    With `thin`, points that change the stress by under 0.1 % of its peak are left out.
    """
    table = np.array((strain, stress), dtype=float).T.copy()
    if not np.isfinite(table).all():
        raise ConvergenceError("the stress-strain law has a point that is not finite")
    out = np.empty((2, 2 * len(table)))
    count = _tidy(table, _TOLERANCE if thin else 0.0, out)
    return out[0, :count], out[1, :count]


@entry
def _tidy(table: Array, tolerance: float, out: Array) -> int:
    count = without_snap_back(table, len(table), out)
    return thinned(out, count, tolerance) if tolerance > 0 else count


@kernel
def without_snap_back(table: Array, rows: int, out: Array) -> int:
    """Copy rows of (strain, stress, ...) to the columns of `out`, dropping where strain recoils."""
    width = table.shape[1]
    for k in range(width):
        out[k, 0] = table[0, k]
    count, recoiled = 1, False
    for i in range(1, rows):
        edge = out[0, count - 1] + _DROP_WIDTH
        if table[i, 0] <= edge and i < rows - 1:
            recoiled = True
            continue
        if recoiled and table[i, 0] > edge + _DROP_WIDTH:
            share = (edge - table[i - 1, 0]) / (table[i, 0] - table[i - 1, 0])
            for k in range(width):
                out[k, count] = table[i - 1, k] + share * (table[i, k] - table[i - 1, k])
            count += 1
        for k in range(width):
            out[k, count] = table[i, k]
        out[0, count] = max(table[i, 0], edge)
        count, recoiled = count + 1, False
    return count


@kernel
def thinned(points: Array, count: int, tolerance: float) -> int:
    """Keep, in place, the columns that chords need to stay within tolerance, and the peak.

    Rows 1 and, if there is one, 2 are stresses, each with a tolerance relative to its own peak.
    """
    other = min(2, len(points) - 1)
    peak, other_peak = 0, 0.0
    for i in range(count):
        peak = i if points[1, i] > points[1, peak] else peak
        other_peak = max(other_peak, abs(points[other, i]))
    allowed, other_allowed = tolerance * points[1, peak], tolerance * other_peak
    kept, start = 1, 0
    for end in range(2, count + 1):
        if (
            end == count
            or end - 1 == peak
            or _strays(points, 1, start, end, allowed)
            or (other > 1 and _strays(points, other, start, end, other_allowed))
        ):
            start = end - 1
            for k in range(len(points)):
                points[k, kept] = points[k, start]
            kept += 1
    return kept


@kernel
def _strays(points: Array, row: int, start: int, end: int, allowed: float) -> bool:
    slope = (points[row, end] - points[row, start]) / (points[0, end] - points[0, start])
    for i in range(start + 1, end):
        chord = points[row, start] + slope * (points[0, i] - points[0, start])
        if abs(points[row, i] - chord) > allowed:
            return True
    return False
