"""The states of damage along a member's curve, and the state at any stated point of it."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ductilis.errors import InputError
from ductilis.hinge.curvature import cracking_of
from ductilis.hinge.key_points import first_yield
from ductilis.hinge.landmarks import at, crossing
from ductilis.hinge.segment import Hinge
from ductilis.laws.law import Array

Curve = Mapping[str, Array]

# The words in a curve's limit that name what ended it.
_ENDINGS = {
    "buckled sideways": "wall buckling",
    "bars buckled": "bar buckling",
    "broke": "fracture",
    "tore": "fracture",
    "FRP bars crushed": "fracture",
}


def damage_places(hinge: Hinge) -> dict[str, float]:
    """The fractional index on the curve of each state that is reached, in the order reached."""
    response = hinge.response
    marks, held = response.marks, hinge.compressed
    places = {
        "cracking": crossing(hinge.moment, cracking_of(hinge).moment),
        "first yield": first_yield(hinge),
        "spalling": _spalling(hinge),
        "bar buckling": crossing(response.strain_at(held.layer.depth), held.strain)
        if held
        else None,
        "peak": float(marks.peak),
    }
    if not (marks.fallen or response.is_lower_bound):
        for words, name in _ENDINGS.items():
            if words in response.limit and places.get(name) is None:
                places[name] = marks.ultimate
                break
    if not response.is_lower_bound:
        places["loss of strength"] = marks.ultimate
    reached = {
        name: place
        for name, place in places.items()
        if place is not None and place <= marks.ultimate
    }
    return dict(sorted(reached.items(), key=lambda state: state[1]))


def _spalling(hinge: Hinge) -> float | None:
    """Where the compressed face has lost half its strength. A tube or wrap keeps it on."""
    assembly = hinge.response.assembly
    specimen, law = assembly.specimen, assembly.cover_law or assembly.law
    if specimen.tube or specimen.wrap or (assembly.cover_law is None and assembly.top > 0):
        return None
    peak = int(law.stress.argmax())
    halved = crossing(-law.stress[peak:], -law.stress[peak] / 2)
    strain = law.strain.item(-1) if halved is None else at(law.strain, peak + halved)
    return crossing(hinge.response.strain_at(0.0), strain * (1 - 1e-6))


def damage_table(hinge: Hinge, curve: Curve) -> list[dict[str, Any]]:
    """Each state with the curve's values there."""
    return [{"name": name, **_row(curve, place)} for name, place in damage_places(hinge).items()]


def reach_of(hinge: Hinge, curve: Curve, column: str) -> tuple[float, float]:
    """A column's first value, and its greatest up to ultimate."""
    end = hinge.response.marks.ultimate
    values = np.append(curve[column][: int(end) + 1], at(curve[column], end))
    return float(values[0]), float(values.max())


def state_at(hinge: Hinge, curve: Curve, column: str, value: float) -> dict[str, Any]:
    """The curve's values where a column first reaches a value, and the `damage` up to there."""
    end = hinge.response.marks.ultimate
    first, most = reach_of(hinge, curve, column)
    if not first <= value <= most * (1 + 1e-9):
        raise InputError(
            f"{column} = {value:g}: must be from {first:.6g} to {most:.6g}, which is "
            "the most that the member reaches up to ultimate"
        )
    place = min(crossing(curve[column], min(value, most)) or 0.0, end)
    damage = [name for name, its in damage_places(hinge).items() if its <= place + 1e-9]
    return {**_row(curve, place), "damage": damage}


def moment_curvature(hinge: Hinge) -> dict[str, list[float]]:
    """The curve up to ultimate, with the uncracked branch in place of its start.

    At the cracking moment it steps across to the cracked curve. Past the peak, a curvature is the
    mean over the hinge's length, and holds for no other length.
    """
    response, cracking = hinge.response, cracking_of(hinge)
    end = response.marks.ultimate
    start = crossing(hinge.moment, cracking.moment)
    points = []
    if start is None or start > end:
        start = 0.0  # too little steel to carry the cracking moment: only the cracked curve holds
    elif start > 0:
        joins = at(response.curvature, start)
        points = [(0.0, 0.0), (min(cracking.curvature, joins), cracking.moment)]
    moment = hinge.moment
    for place in sorted({start, *range(int(start) + 1, int(end) + 1), end}):
        points.append((at(response.curvature, place), at(moment, place)))
    return {
        "curvature_per_mm": [curvature for curvature, _ in points],
        "moment_kNm": [moment / 1e6 for _, moment in points],
    }


def _row(curve: Curve, place: float) -> dict[str, float]:
    return {name: at(values, place) for name, values in curve.items()}
