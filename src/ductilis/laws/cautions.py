"""What several laws have to say in the same words."""

from collections.abc import Iterable
from itertools import pairwise

from ductilis.confinement.specimen import Specimen
from ductilis.materials.friction import SLIP_LIMIT
from ductilis.notes import Caution, Said

WRAP_ALONE = "this law counts the wrap alone: the ties add nothing to the concrete"


def of_strength(specimen: Specimen, who: str, low: float, high: float) -> tuple[Said, ...]:
    """A warning if the concrete is outside a range of strengths [MPa], whose `low` may be 0."""
    if low <= (strength := specimen.concrete.strength) <= high:
        return ()
    span = f"of {low:g} to {high:g}" if low else f"up to {high:g}"
    text = f"{who} is for concrete {span} MPa, and this has {strength:g}"
    return (Caution("strength-outside-range", text),)


def of_sides(specimen: Specimen, who: str) -> tuple[Said, ...]:
    """A warning if a wrapped section is more than twice as long as it is wide."""
    if max(specimen.width, specimen.depth) <= 2 * min(specimen.width, specimen.depth):
        return ()
    text = f"{who} is for sections whose sides are in a ratio of at most 2"
    return (Caution("section-outside-range", text),)


def of_slip(slip: float) -> tuple[Said, ...]:
    """A warning if the plane's last slip [mm] is beyond the tests of its friction."""
    if slip <= SLIP_LIMIT:
        return ()
    text = f"the plane slips {slip:.1f} mm, past the {SLIP_LIMIT:g} mm that the friction law covers"
    return (Caution("slip-outside-range", text),)


def of_snap_back(strains: Iterable[float], noise: float = 0.0) -> tuple[Said, ...]:
    """A warning if the strain along a path ever recoils by more than the noise."""
    if all(after >= before - noise for before, after in pairwise(strains)):
        return ()
    return (Caution("law-snaps-back", "the law snaps back, so its curve drops vertically there"),)
