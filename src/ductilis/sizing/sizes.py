"""The sizes that can be built, and what they weigh."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from ductilis.errors import InputError
from ductilis.geometry.cages import bars_within
from ductilis.io.members import Given, read_document
from ductilis.notes import Notes
from ductilis.schema.bar_sizes import nominal_diameter, size_in
from ductilis.schema.dotted import value_at, with_value
from ductilis.schema.member import Member
from ductilis.schema.parse import parse_member
from ductilis.schema.placing import geometry_of
from ductilis.schema.shorthand import spelled_out
from ductilis.sections.layout import area_properties, layout_of
from ductilis.sizing.targets import positive

Vary = str | Iterable[str] | Mapping[str, Iterable[float | str] | None]
Ladders = dict[str, list[float]]

KEYS = (
    "ties.spacing",
    "ties.diameter",
    "ties.legs",
    "ties.cross_legs",
    "wrap.thickness",
    "tube.thickness",
)
USUAL_PLY = 0.167  # mm; dry carbon sheet of 300 g/m2
CLEAR_SPACING = 25.0  # mm between ties, to let concrete through
ROOMY_SPACING = 75.0  # mm; hoops that are closer are hard to fix, and to compact concrete through
CYCLIC_DIAMETERS = 8  # of the bars; 95 % of cyclic tests that failed in flexure had ties this close
_WIDEST_SPACING = 600.0
_THICKEST_WRAP = 15.0
_MOST_COMBINATIONS = 20_000
_STEEL, _FRP = 7850.0, 1800.0  # kg/m3
_INCH = 25.4

_ROUND = ("circle", "ellipse", "annulus")
_SPACING_STEP = {"metric": 5.0, "us": _INCH / 4}
_BARS = {
    "metric": [6.0, 8.0, 10.0, 12.0, 14.0, 16.0, 20.0],
    "us": [eighths * _INCH / 8 for eighths in (3, 4, 5, 6)],
}
_SERIES = {"#": _BARS["us"], "M": [11.3, 16.0, 19.5]}  # ties typed as a size keep to its series
_WALLS = {
    "metric": [2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 25, 30, 35, 40, 50],
    "us": [part * _INCH / 16 for part in (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32)],
}
_PLACEHOLDERS = {"ties.spacing": 100.0, "ties.diameter": 6.0}


def as_ties(key: str) -> str:
    """Boundary hoops and zones are sized as ties are.

    >>> as_ties("zones.2.spacing")
    'ties.spacing'
    """
    return re.sub(r"^(boundary|zones\.[1-9]\d?)\.", "ties.", str(key))


def varied(vary: Vary) -> dict[str, list[float] | None]:
    """The keys to vary, each with the user's own sizes if there are any."""
    if not isinstance(vary, Mapping):
        vary = dict.fromkeys([vary] if isinstance(vary, str) else vary or ())
    if not vary:
        raise InputError(f"nothing to vary; choose from {', '.join(KEYS)}")
    own: dict[str, list[float] | None] = {}
    for key, values in vary.items():
        if as_ties(key) not in KEYS:
            raise InputError(
                f"cannot vary '{key}'; choose from {', '.join(KEYS)}, or a key of the ties in "
                "boundary or a zone, such as boundary.spacing or zones.1.legs"
            )
        if isinstance(values, str) or not isinstance(values, Iterable | None):
            raise InputError(f"{key} = {values!r}: must be a list of sizes")
        unit = "" if key.endswith("legs") else "mm"
        own[key] = None if values is None else [_size(key, value, unit) for value in values]
        if own[key] == []:
            raise InputError(f"{key}: the list of sizes is empty")
    return own


def _size(key: str, value: float | str, unit: str) -> float:
    if key.endswith(".diameter") and (size := size_in(value)):
        return size.diameter
    return positive(key, value, unit)


def starting_member(member: Given, keys: Iterable[str]) -> Member:
    """The member, which may leave out the keys to vary. Its test results do not carry over."""
    data: Any = member.to_dict() if isinstance(member, Member) else member
    if isinstance(data, str | PathLike):
        data = read_document(data)
    if isinstance(data, Mapping) and data:
        data = {name: table for name, table in data.items() if name != "measured"}
        for key in keys:
            table = key.rpartition(".")[0]
            if value_at(data, table) is None:
                raise InputError(
                    f"cannot vary {key}: add [{table}] to the member, for its material"
                )
            if isinstance(given := value_at(data, table), Mapping) and table != "wrap":
                data = with_value(data, table, spelled_out(table, given))
            if value_at(data, key) is None and not key.endswith("legs"):
                data = with_value(data, key, _PLACEHOLDERS.get(as_ties(key), 1.0))
    return parse_member(data)


def ladders(
    member: Member, own: Mapping[str, list[float] | None], sizes: str, ply: float
) -> Ladders:
    """The sizes to try for each key, from the least confinement to the most."""
    if sizes not in _BARS:
        raise InputError(f"sizes = {sizes!r}: must be 'metric' or 'us'")
    found = {}
    for key, values in own.items():
        steps = {round(float(size), 9) for size in values or _standard(member, key, sizes, ply)}
        found[key] = sorted(steps, reverse=key.endswith(".spacing"))
    if (count := math.prod(map(len, found.values()))) > _MOST_COMBINATIONS:
        raise InputError(
            f"these keys give {count} combinations, and the most is {_MOST_COMBINATIONS}: vary "
            "fewer, or list the sizes of one, as in ties.diameter=10,12"
        )
    return found


def _standard(member: Member, key: str, sizes: str, ply: float) -> Iterable[float]:
    width, depth = member.section.extent
    table, key = key.rpartition(".")[0], as_ties(key)
    if key == "ties.spacing":
        step = _SPACING_STEP[sizes]
        widest = max(min(depth, _WIDEST_SPACING), 2 * CLEAR_SPACING)
        widest = min(widest, widest_under_cycles(member, table))
        return [step * count for count in range(1, math.floor(widest / step + 1e-9) + 1)]
    if key == "ties.diameter":
        typed = size_in(value_at(member.to_dict(), f"{table}.diameter"))
        return _SERIES.get(typed.series, _BARS["metric"]) if typed else _BARS[sizes]
    if key == "wrap.thickness":
        return [ply * count for count in range(1, max(math.floor(_THICKEST_WRAP / ply), 1) + 1)]
    if key == "tube.thickness":
        walls = _WALLS[sizes]
        return [wall for wall in walls if wall <= min(width, depth) / 8] or walls[:1]
    if member.section.shape in _ROUND:
        raise InputError(f"cannot vary {key}: a round tie has two; vary its spacing or diameter")
    # A leg needs a bar to hook around.
    geometry = geometry_of(member)
    cage = next(cage for cage in geometry.cages if cage.key == table)
    inside = geometry.bars if table == "ties" else bars_within(cage, geometry.bars)
    rows = Counter(round(bar.depth) for bar in inside)
    bars = max(rows.values(), default=0) if key == "ties.legs" else len(rows)
    given = getattr(member.tie_tables[table], key.removeprefix("ties.")) or 2
    return range(2, max(bars, math.floor(given), 2) + 1)


def leaves_room(member: Member) -> bool:
    """Whether concrete can be placed between the ties."""
    tables = member.tie_tables.values()
    return all(ties.spacing - ties.diameter >= CLEAR_SPACING - 1e-9 for ties in tables)


def is_congested(member: Member, table: str) -> bool:
    """Whether a table's hoops are too close to build with ease. A spiral comes ready wound."""
    ties = member.tie_tables[table]
    is_spiral = member.section.shape in _ROUND and ties.form != "hoop"
    return ties.spacing < ROOMY_SPACING and not is_spiral


def widest_under_cycles(member: Member, table: str) -> float:
    """The spacing of ties [mm] beyond which cycles buckle the bars sooner than tests can show."""
    if member.member.loading != "cyclic" or member.tube or not member.bars:
        return math.inf
    if table == "ties":  # between boundary hoops they are web bars
        sizes = [] if member.boundary else [bars.diameter for bars in member.bars]
    else:
        geometry = geometry_of(member)
        cages = (cage for cage in geometry.cages if cage.key == table)
        sizes = [bar.diameter for cage in cages for bar in bars_within(cage, geometry.bars)]
    return CYCLIC_DIAMETERS * min(map(nominal_diameter, sizes), default=math.inf)


def mass(member: Member, tables: Iterable[str]) -> float:
    """Of the named tables, such as "ties", along the member [kg/m], less hooks and laps."""
    notes, section = Notes(), member.section
    layout = layout_of(member, notes, flipped=False)
    is_round = section.shape in _ROUND
    total = 0.0
    for ties in (hoop.ties for hoop in layout.hoops if hoop.cage.key in tables):
        length = ties.legs * ties.core_depth + ties.cross_legs * ties.core_width
        length *= math.pi / 4 if ties.round else 1.0
        total += (_FRP if ties.material.frp else _STEEL) * ties.area * length / ties.spacing
    if member.wrap and "wrap" in tables:
        sides, corner = sum(section.extent), section.corner_radius or 0.0
        girth = math.pi * sides / 2 if is_round else 2 * sides - (8 - 2 * math.pi) * corner
        total += _FRP * girth * member.wrap.thickness
    if "tube" in tables:
        total += _STEEL * (layout.area - area_properties(layout.concrete)[0])
    return total / 1e6
