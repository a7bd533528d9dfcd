"""What each value of `member.kind` is: its analysis, the keys that it reads, and what it shows."""

from collections.abc import Callable

from ductilis.members.beam import analyse_beam
from ductilis.members.cantilever import analyse_cantilever
from ductilis.members.case import Case
from ductilis.members.prism import analyse_prism
from ductilis.members.result import Outcome
from ductilis.members.segment import analyse_hinge
from ductilis.members.strut import analyse_strut
from ductilis.records import Record


class Kind(Record):
    """One kind of member.

    Attributes:
        reads: The keys of `[member]` that change its result, besides `kind` and `loading`.
        headlines: Its main results, each of which is shown with its measured accuracy.
        compared: The results that a comparison of laws lists.
        axes: The two columns of its curve that are plotted.
        marks: The results that are marked on that plot.
    """

    analyse: Callable[[Case], Outcome]
    reads: tuple[str, ...]
    headlines: tuple[str, ...]
    compared: tuple[str, ...]
    axes: tuple[str, str]
    marks: tuple[str, ...] = ()

    @property
    def bends(self) -> bool:
        """Whether it has a hinge, under an axial load that stays the same."""
        return "bending" in self.reads


_ROTATIONS = ("peak_moment_kNm", "yield_rotation_rad", "ultimate_rotation_rad")
_DIRECTION = ("bending", "angle", "held_against_turning")
_DEFLECTIONS = ("yield_deflection_mm", "ultimate_deflection_mm")

KINDS = {
    "prism": Kind(
        analyse=analyse_prism,
        reads=("length", "lateral_pressure"),
        headlines=("peak_load_kN", "peak_stress_MPa", "ultimate_strain"),
        compared=("peak_stress_MPa", "peak_strain", "ultimate_strain", "peak_load_kN"),
        axes=("strain", "load_kN"),
        marks=("strain_at_peak_load",),
    ),
    "hinge": Kind(
        analyse=analyse_hinge,
        reads=(*_DIRECTION, "axial_load"),
        headlines=_ROTATIONS,
        compared=_ROTATIONS,
        axes=("rotation_rad", "moment_kNm"),
    ),
    "beam": Kind(
        analyse=analyse_beam,
        reads=(*_DIRECTION, "length", "shear_span", "check_shear"),
        headlines=("peak_load_kN", *_DEFLECTIONS, "shear_capacity_kN"),
        compared=("peak_load_kN", *_DEFLECTIONS, "failure_mode"),
        axes=("deflection_mm", "load_kN"),
        marks=_DEFLECTIONS,
    ),
    "cantilever": Kind(
        analyse=analyse_cantilever,
        reads=(*_DIRECTION, "axial_load", "length", "check_shear"),
        headlines=("peak_moment_kNm", "yield_drift", "ultimate_drift", "shear_capacity_kN"),
        compared=("peak_shear_kN", "yield_drift", "ultimate_drift", "failure_mode"),
        axes=("drift", "shear_kN"),
        marks=("yield_drift", "stability_drift", "ultimate_drift"),
    ),
    "strut": Kind(
        analyse=analyse_strut,
        reads=("length", "eccentricity", "side_eccentricity", "held_against_turning"),
        headlines=("peak_load_kN",),
        compared=("peak_load_kN", "peak_deflection_mm"),
        axes=("deflection_mm", "load_kN"),
        marks=("peak_deflection_mm",),
    ),
}
