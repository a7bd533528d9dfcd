"""What every export says about itself: where it came from, its units and its limits."""

import textwrap
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ductilis.errors import InputError
from ductilis.exports.backbone import Backbone
from ductilis.io.us_words import in_us_words
from ductilis.members.result import Result
from ductilis.schema.quantities import unit_factor
from ductilis.version import __version__


class Units(NamedTuple):
    """The units of an export. The frame model must use the same."""

    force: str
    length: str
    moment: str
    stress: str

    def of(self, kind: str) -> float:
        """What one of the project's units of "force", "length", "moment" or "stress" is here."""
        own = {"force": "kN", "length": "mm", "moment": "kNm", "stress": "MPa"}[kind]
        return 1 / unit_factor(getattr(self, kind), own)

    def text(self, kind: str, value: float) -> str:
        return f"{value * self.of(kind):.6g} {getattr(self, kind)}"


# "si" and "us" are those of a result; the others are consistent sets.
UNITS = {
    "si": Units("kN", "mm", "kNm", "MPa"),
    "us": Units("kip", "in", "kip-ft", "ksi"),
    "N-mm": Units("N", "mm", "N-mm", "MPa"),
    "kN-m": Units("kN", "m", "kNm", "kPa"),
    "kip-in": Units("kip", "in", "kip-in", "ksi"),
}


def units_named(name: str) -> Units:
    """One of `UNITS`, in any letter case."""
    for known, units in UNITS.items():
        if known.lower() == str(name).lower():
            return units
    raise InputError(f"units = {name!r}: must be one of {', '.join(UNITS)}")


def consistent(units: Units) -> Units:
    """The set to use for a whole model, whose moments must be its forces times its lengths."""
    return {UNITS["si"]: UNITS["kN-m"], UNITS["us"]: UNITS["kip-in"]}.get(units, units)


def origin_of(result: Result) -> str:
    """The member, the method and the version."""
    name = f"{result['name']}: " if result["name"] else ""
    return (
        f"{name}{result['kind']}, {result['method']} method, law '{result['law']}'. Written by "
        f"Ductilis {__version__}. Mean strengths, with no safety factor."
    )


def about_hinge(result: Result, sides: Iterable[Backbone], halves: int, units: Units) -> list[str]:
    """Half or whole, the axial load, and for each side its end and its backbone's error."""
    hinge = result._outcome.hinge
    assert hinge is not None
    length = units.text("length", halves * hinge.length)
    lines = [
        f"Rotation is that of a WHOLE hinge, {length} long, as inside a span."
        if halves == 2
        else f"Rotation is that of a HALF hinge, {length} long, as at a fixed end. A hinge "
        "inside a span opens twice as far: export it with --whole-hinge.",
        f"Moments in {units.moment}, rotations in rad. They hold for a constant axial load of "
        f"{units.text('force', hinge.load / 1e3)} (compression positive).",
    ]
    if angle := result.member.member.angle % 360:
        lines.append(
            f"The moment acts at member.angle = {angle:g} degrees, and the hinge holds for that "
            "direction only. Here the top face means the side that lies at that angle, clockwise "
            "from the section's own top, and sagging compresses that side."
        )
    if turn := round(result.get("neutral_axis_turn_deg") or 0.0, 1):
        lines.append(
            f"The neutral axis is skew, by {turn:g} degrees at the peak, so the hinge also turns "
            "at right angles to the moment. That rotation is left out."
        )
    if result.member.tendons:
        lines.append(
            "The moments include the tendons' prestress, and rotations are measured from the "
            "camber. Do not apply the primary moment of prestress to this hinge again."
        )
    if np.any(hinge.beyond):
        lines.append(
            "The rotation includes any yield that spreads beyond that length and, once the web has "
            "failed, the drift from its diagonal crack. Keep the element beside the hinge elastic."
        )
    for sign, side in zip(("Positive", "Negative"), sides, strict=True):
        curve = side.curve
        bound = " (a lower bound)" if curve.is_lower_bound else ""
        lines.append(
            f"{sign} is {curve.direction}: ultimate at {curve.ultimate:.4g} rad{bound}, where "
            f"{curve.limit}. Error of the backbone up to there: {side.errors()}."
        )
    return lines


def commented(paragraphs: Iterable[str], warnings: Iterable[str], units: Units) -> list[str]:
    """Lines of comment that are inert in Python and in Tcl, whatever the member is called."""
    lines = []
    if units.force == "kip":
        warnings = map(in_us_words, warnings)
    for paragraph in (*paragraphs, *(f"Warning: {warning}." for warning in warnings)):
        # Tcl continues a comment after a backslash, and counts the braces in one.
        text = paragraph.translate(str.maketrans("\\{}", "/()"))
        text = "".join(c if c.isprintable() else " " for c in text)
        text = text.encode("ascii", "namereplace").decode().replace("\\N{", "<").replace("}", ">")
        wrapped = textwrap.wrap(text.replace("\\", "/"), 96, subsequent_indent="  ")
        lines += [f"# {line}" for line in wrapped]
    return lines
