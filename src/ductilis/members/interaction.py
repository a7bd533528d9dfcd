"""Axial load against peak moment and against ultimate rotation: our extension of Hao (2019)."""

from collections.abc import Callable
from functools import cache
from os import PathLike
from typing import Any

import numpy as np

from ductilis.errors import InputError
from ductilis.hinge.response import Overloaded, tension_capacity
from ductilis.io.members import Given, member_from
from ductilis.io.units import in_units
from ductilis.members.analysis import analyse_case, case_of
from ductilis.members.biaxial import Biaxial, check_loads, contour, whole_surface
from ductilis.members.case import OPPOSITE
from ductilis.members.diagram import Ways, closed_diagram
from ductilis.members.result import Result
from ductilis.schema.member import Member
from ductilis.sections.layout import is_symmetric

_KEYS = ("peak_moment_kNm", "ultimate_rotation_rad", "ultimate_is_lower_bound", "limit")
_REVERSE_KEYS = ("reverse_peak_moment_kNm", "governing_direction")
_MARGIN = 0.005  # of the range of loads, left at each end


class Interaction(dict[str, list[Any]]):
    """Equally long lists by name, so that it makes a data frame, with the closed `diagram`."""

    diagram: dict[str, Any]

    def to_dict(self, *, units: str = "si") -> dict[str, Any]:
        """What `ductilis interaction --json` prints: the lists, and "diagram"."""
        return in_units({**self, "diagram": self.diagram}, units)


def interaction(
    member: Given,
    *,
    points: int = 24,
    biaxial: bool = False,
    directions: int = 48,
    surface: bool = False,
    loads: str | PathLike[str] | None = None,
) -> Interaction | Biaxial:
    """A section's peak moment and ultimate rotation, from near pure tension to near squashing.

    At each load it gives what `analyse` does if shear is not checked. A prism or strut is taken as
    a hinge.

    Args:
        member: A `Member`, a member file, or a mapping in the form of one.
        points: How many axial loads to analyse.
        biaxial: Give instead the contour of the two moments at the member's axial load, in so many
            `directions`. It has `angle_deg`, `moment_x_kNm` and `moment_y_kNm` too.
        surface: Give such a contour at each of the `points` loads.
        loads: A table of load combinations, for which to give each one's `utilisation` instead.

    Returns:
        Equally long lists, by name: `axial_load_kN`, `peak_moment_kNm`, `ultimate_rotation_rad`,
        `ultimate_is_lower_bound` and `limit`. Where cycles bend a section with unequal faces, also
        `reverse_peak_moment_kNm` and `governing_direction`. Where shear is checked, also the
        `failure_mode` that the check gives. Its `diagram` has the closed curves, in both
        directions, of the "mechanics", "aci_318" and "en_1992".
    """
    if not 3 <= points <= 1_000:
        raise InputError(f"points = {points}: must be between 3 and 1000")
    member = member_from(member)
    if loads is not None:
        if surface:
            raise InputError("surface and loads give different tables: ask for one of them")
        return check_loads(member, loads)
    if surface:
        return whole_surface(member, directions, points)
    return contour(member, directions) if biaxial else _uniaxial(member, points)


def _uniaxial(member: Member, points: int) -> Interaction:
    under = cache(lambda load: _under(member, load))

    # A law depends on the hinge's length, and that on the load. So the squash load is whatever
    # the refusals have brought it down to, once a table meets none.
    assembly = under(1.0)._outcome.assembly
    is_upright = assembly.layout.geometry.is_mirrored or not assembly.corners
    ways = _both_ways(member, under, is_upright and is_symmetric(member, assembly.layout))
    tension, squash = tension_capacity(assembly), 1e15
    while True:
        margin = _MARGIN * (squash + tension)
        loads = np.linspace(margin - tension, squash - margin, points).tolist()
        try:
            for load in reversed(loads):
                ways(load)
        except Overloaded as error:
            squash = error.capacity
        else:
            break

    results = [under(load) for load in loads]
    flexural = [
        _under(member, load, check_shear=False) if _is_cut_by_shear(result) else result
        for load, result in zip(loads, results, strict=True)
    ]
    keys = (*_KEYS, *_REVERSE_KEYS) if len(results[0]._directions) > 1 else _KEYS
    table = Interaction(axial_load_kN=[load / 1e3 for load in loads])
    table |= {key: [result[key] for result in flexural] for key in keys}
    if "failure_mode" in results[0] and member.member.check_shear:
        table["failure_mode"] = [result["failure_mode"] for result in results]
    table.diagram = closed_diagram(member, ways, loads, (-tension, squash))
    return table


def _under(member: Member, load: float, **changes: Any) -> Result:
    kind = "hinge" if member.member.kind in ("prism", "strut") else member.member.kind
    held = member.member.model_copy(update={"kind": kind, "axial_load": load / 1e3, **changes})
    return analyse_case(case_of(member.model_copy(update={"member": held}))._replace(load=load))


def _both_ways(member: Member, under: Callable[[float], Result], is_alike: bool) -> Ways:
    """The outcomes in sagging and in hogging under any load. Only cycles have found both."""
    is_hogging = member.member.bending == "hogging"

    @cache
    def ways(load: float) -> Any:
        found = under(load)._directions
        if len(found) == 1 and not is_alike:
            other = _under(member, load, bending=OPPOSITE[member.member.bending])
            found = (found[0], other._outcome)
        return (found[-1], found[0]) if is_hogging else (found[0], found[-1])

    return ways


def _is_cut_by_shear(result: Result) -> bool:
    return any(
        way.hinge and way.flexural and way.hinge.response is not way.flexural.response
        for way in result._directions
    )
