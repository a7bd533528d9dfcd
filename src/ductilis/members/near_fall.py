"""Warns of an ultimate that hangs on a curve's only just staying above 80 % of its peak."""

from ductilis.hinge.landmarks import ULTIMATE, first_fall
from ductilis.laws.law import Array
from ductilis.notes import Notes

_NEAR = ULTIMATE + 0.02  # of the peak; far closer than any curve is known
_MUCH_SOONER = 0.8  # of the ultimate deformation


def warn_of_near_fall(
    deformation: Array, resistances: tuple[Array, ...], ultimate: float, notes: Notes
) -> None:
    """For a method under which the first fall to 80 % of any of these ends the curve."""
    early = deformation.item(min([first_fall(each, _NEAR) for each in resistances]))
    if early < _MUCH_SOONER * ultimate:
        notes.warn(
            "near-fall",
            f"the curve comes close to 80 % of its peak at {early / ultimate:.0%} of its ultimate "
            "deformation; a small change of input may end it there",
        )
