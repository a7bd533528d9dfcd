"""Closed ties with their legs, and which bars they hold."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter

from ductilis.geometry.bars import Bar, shared
from ductilis.geometry.figures import Box, Figure, Move, Oval, Point
from ductilis.records import Record

_ROW = 0.75  # of its diameter: a bar further than this behind the nearest is in a second row
Row = list[tuple[float, Bar]]  # the bars beside one side, each with its distance along it


class Cage(Record):
    """One closed tie, with the legs inside it [mm].

    Attributes:
        key: The table of the member that describes it, such as "ties" or "zones.1".
        line: Its centre line, which is convex if it has a core.
        core: The concrete that it confines; None where it holds only one face of that concrete.
        legs, cross_legs: Along the depth and across it, its own two sides included. A sloping
            leg counts as a fraction.
    """

    key: str
    line: Figure
    core: Figure | None
    diameter: float
    legs: float
    cross_legs: float

    def moved(self, move: Move, is_turned: bool) -> "Cage":
        legs, cross_legs = (
            (self.cross_legs, self.legs) if is_turned else (self.legs, self.cross_legs)
        )
        core = self.core and self.core.moved(move)
        return Cage(self.key, self.line.moved(move), core, self.diameter, legs, cross_legs)


class Face(Record):
    """One straight side of a cage. Its bars are in order from `start` to `end`.

    Attributes:
        bars: Those that lie along it, its corners' included.
        held: Those in a corner or in the bend of a leg. The others lean on a straight tie.
        supports: How far along it [mm] the arches spring: at each held bar, and in each corner.
        in_legs: The held bars that are not in a corner.
    """

    start: Point
    end: Point
    bars: list[Bar]
    held: list[Bar]
    supports: list[float]
    in_legs: list[Bar]

    @property
    def gaps(self) -> list[float]:
        """Between the centres of neighbouring supports [mm]."""
        return [second - first for first, second in pairwise(self.supports)]

    @property
    def is_level(self) -> bool:
        """Whether it runs across the width, so that legs along the depth hold its bars."""
        return abs(self.end[1] - self.start[1]) < 1e-6

    @property
    def is_upright(self) -> bool:
        """Whether it runs along the depth, so that cross legs hold its bars."""
        return abs(self.end[0] - self.start[0]) < 1e-6


class Leg(Record):
    """A straight leg inside a cage, from face to face, beside the `bars` that it holds."""

    start: Point
    end: Point
    bars: list[Bar]


def bars_within(cage: Cage, bars: Sequence[Bar]) -> list[Bar]:
    """Those inside the cage, or that lie on its line."""
    return [bar for bar in bars if cage.line.clearance(bar.x, bar.depth) > -bar.diameter / 2]


def faces_of(cage: Cage, bars: Sequence[Bar]) -> list[Face]:
    """The sides of a cage round these bars, clockwise; a rectangle's from its top.

    A round cage has none: its curve holds every bar beside it.
    """
    return _faces(cage, tuple(bars))


@lru_cache(maxsize=256)  # a study or a design meets the same cage many times
def _faces(cage: Cage, bars: tuple[Bar, ...]) -> list[Face]:
    if isinstance(cage.line, Oval):
        return []
    corners, box = cage.line.corners, cage.line.bounds
    sides = list(pairwise((*corners, corners[0])))
    # At a re-entrant corner a tie pulls outwards, and holds nothing.
    is_convex = [True] * len(sides)
    if not isinstance(cage.line, Box):
        is_convex = [_turn(sides[i - 1], side) > -1e-6 for i, side in enumerate(sides)]
    is_bent_in = False in is_convex
    rows = [_beside(*side, _facing(*side, bars) if is_bent_in else bars, box) for side in sides]
    faces = []
    for i, (start, end) in enumerate(sides):
        following = (i + 1) % len(rows)
        before = rows[i - 1] if is_convex[i] else []
        after = rows[following] if is_convex[following] else []
        faces.append(_face(cage, start, end, before, rows[i], after))
    return faces


def _face(cage: Cage, start: Point, end: Point, before: Row, row: Row, after: Row) -> Face:
    """`before` and `after` are the neighbouring rows, which share the bars in its corners."""
    first = 1 if row and before and row[0][1] is before[-1][1] else 0
    last = 1 if len(row) > first and after and row[-1][1] is after[0][1] else 0
    across, down = end[0] - start[0], end[1] - start[1]
    length = math.hypot(across, down)
    empty = (cage.diameter + (row[0][1].diameter if row else 0.0)) / 2
    low = _within(row[0][0] if first else empty, 0.0, length)
    high = _within(row[-1][0] if last else length - empty, low, length)
    legs = cage.legs if abs(down) < 1e-6 else cage.cross_legs if abs(across) < 1e-6 else 2
    inner = row[first : len(row) - last] if cage.core else []  # else no leg reaches across
    if inner and (count := inner_legs(legs)) < len(inner):
        if across + down > 0:
            inner = _evenly(inner, count, low, high)
        else:  # chosen from the other end, so that opposite faces agree
            inner = _evenly(inner[::-1], count, high, low)[::-1]
    supports, in_legs, bars = [low], [], [bar for _, bar in row]
    for place, bar in inner:
        supports.append(place)
        in_legs.append(bar)
    supports.append(high)
    held = bars[:first] + in_legs + bars[len(bars) - last :]
    return Face(start, end, bars, held, supports, in_legs)


def _within(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value


def held_bars(cage: Cage, bars: Sequence[Bar], faces: Sequence[Face]) -> list[Bar]:
    """Those of a cage's bars that cannot bow outwards between two of its ties."""
    if not isinstance(cage.line, Oval):
        return list(dict.fromkeys(bar for face in faces for bar in face.held))
    gaps = [cage.line.clearance(bar.x, bar.depth) - bar.diameter / 2 for bar in bars]
    nearest = min(gaps, default=0.0)
    return [bar for bar, gap in zip(bars, gaps, strict=True) if gap < nearest + _ROW * bar.diameter]


def legs_of(cage: Cage, faces: Sequence[Face]) -> list[Leg]:
    """The legs inside the outer tie. Those that find no bar to hold go in the widest gaps."""
    if not faces or not cage.core:
        return []
    along = _legs(cage, cage.legs, [face for face in faces if face.is_level], 0)
    across = _legs(cage, cage.cross_legs, [face for face in faces if face.is_upright], 1)
    return along + across


def _legs(cage: Cage, count: float, faces: list[Face], axis: int) -> list[Leg]:
    """Those that end at two opposite faces, which run along x (`axis` 0) or the depth (1)."""
    box = cage.line.bounds
    low, high = (box.top, box.bottom) if axis else (box.left, box.right)
    along, across = map(attrgetter, ("depth", "x") if axis else ("x", "depth"))
    rows = sorted((face.in_legs for face in faces), key=len, reverse=True)
    groups = [[bar] for bar in rows[0]] if rows else []
    for bar in rows[1] if len(rows) > 1 else ():
        free = (group for group in groups if len(group) == 1)
        min(free, key=lambda group: abs(along(group[0]) - along(bar))).append(bar)
    ends = []
    for group in groups:
        group.sort(key=across)
        side = 1 if along(group[0]) <= (low + high) / 2 + 1e-6 else -1
        places = [along(bar) - side * (bar.diameter + cage.diameter) / 2 for bar in group]
        ends.append((places[0], places[-1], group))
    gaps = list(pairwise(sorted([low, high, *(first for first, _, _ in ends)])))
    idle = max(math.floor(count) - 2 - len(groups), 0)
    for (a, b), share in zip(gaps, shared([b - a for a, b in gaps], idle, 1), strict=True):
        places = [a + i * (b - a) / (share + 1) for i in range(1, share + 1)]
        ends += [(place, place, []) for place in places]
    # Chords run across, so legs along the depth are measured on the figure turned over.
    line = cage.line if axis else cage.line.moved(lambda x, y: (y, x))
    legs = []
    for first, last, group in ends:
        if (near := line.chords(first)) and (far := line.chords(last)):
            start, end = (near[0][0], first), (far[-1][1], last)
            legs.append(Leg(start, end, group) if axis else Leg(start[::-1], end[::-1], group))
    return legs


def inner_legs(legs: float) -> int:
    """How many bars of one face the legs inside the outer tie can hold.

    A diamond counts 1.41 and holds one bar, or as part of an octagon two.

    >>> [inner_legs(legs) for legs in (2, 2.1, 3, 3.41, 4)]
    [0, 0, 1, 2, 2]
    """
    return math.ceil(legs - 2.25) if legs > 2.25 else 0


def _turn(first: tuple[Point, Point], second: tuple[Point, Point]) -> float:
    """Positive where one side turns clockwise into the next."""
    ((x0, y0), (x1, y1)), (x2, y2) = first, second[1]
    return (x1 - x0) * (y2 - y1) - (y1 - y0) * (x2 - x1)


def _facing(start: Point, end: Point, bars: Sequence[Bar]) -> list[Bar]:
    """Those that lie against a side. A tie that bends inwards has others behind that side."""
    (x, y), length = start, math.dist(start, end)
    cos, sin = (end[0] - x) / length, (end[1] - y) / length
    return [
        bar
        for bar in bars
        if abs((bar.x - x) * cos + (bar.depth - y) * sin - length / 2) < length / 2 + bar.diameter
        and -bar.diameter < (bar.depth - y) * cos - (bar.x - x) * sin < 3 * bar.diameter
    ]


def _beside(start: Point, end: Point, bars: Sequence[Bar], box: Box) -> Row:
    """The row of bars nearest a side of the cage in that box."""
    (x, y), length = start, math.dist(start, end)
    cos, sin = (end[0] - x) / length, (end[1] - y) / length
    nearest, near = math.inf, []
    for bar in bars:
        gap = (bar.depth - y) * cos - (bar.x - x) * sin - bar.diameter / 2
        if (behind := gap - _ROW * bar.diameter) < nearest:
            near.append((behind, bar))
            nearest = gap if gap < nearest else nearest
    if nearest > (abs(cos) * box.depth + abs(sin) * box.width) / 3:
        return []
    row = [((b.x - x) * cos + (b.depth - y) * sin, b) for behind, b in near if behind < nearest]
    row.sort()
    return row


def _evenly(row: Row, count: int, low: float, high: float) -> Row:
    """So many of a longer row, as near as they come to even steps between two places."""
    chosen, at = [], 0
    for i in range(1, count + 1):
        ideal = low + i * (high - low) / (count + 1)
        for other in range(at + 1, len(row) - (count - i)):  # leaves a bar for each later leg
            if abs(row[other][0] - ideal) < abs(row[at][0] - ideal) - 1e-6:
                at = other
        chosen.append(row[at])
        at += 1
    return chosen
