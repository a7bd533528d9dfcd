"""The five-point user hinge of SAP2000 and ETABS. Never run in either program."""

import numpy as np

from ductilis.exports.backbone import Backbone, backbone_of, curves_of
from ductilis.exports.header import Units, about_hinge, commented, origin_of
from ductilis.hinge.landmarks import YIELD_SECANT
from ductilis.laws.law import Array
from ductilis.members.assessment import assessment
from ductilis.members.result import Result

_POINTS = "ABCDE"


def hinge_table(result: Result, halves: int, units: Units) -> str:
    """Comments, and then the rows of the hinge form as comma-separated values."""
    *curves, warnings = curves_of(result, halves)
    curves.sort(key=lambda curve: curve.direction != "sagging")
    # Engineers read B as yield, so it may not go to a bend lower down the curve.
    fitted = [
        backbone_of(curve, len(_POINTS) - 1, curve.ultimate, YIELD_SECANT) for curve in curves
    ]
    sides, plastic = zip(*map(_rigid_plastic, fitted), strict=True)
    scales = [side.moment[1] for side in sides]
    stiffness = [side.moment[1] / side.rotation[1] for side in sides]
    comments = [
        "A five-point Moment M3 hinge for SAP2000 and ETABS. UNTESTED: this export has never "
        "been run in either program, so push one hinge and compare before you rely on it.",
        origin_of(result),
        *about_hinge(result, sides, halves, units),
        "Define a deformation-controlled, moment-rotation hinge that is not symmetric and whose "
        "load drops to zero beyond E, which is ultimate. Enter the first three columns.",
        "Positive M3 compresses the face on the +2 side of the frame's local axes, so the "
        "section's top face must be on that side. Check this in a column or a turned beam.",
        f"Moment SF: {units.text('moment', scales[0])} positive, "
        f"{units.text('moment', scales[1])} negative. Rotation SF: 1.",
        "The hinge is rigid up to B, so its rotations are plastic: the total less the moment over "
        f"{units.text('moment', stiffness[0])}/rad (positive) or "
        f"{units.text('moment', stiffness[1])}/rad (negative). The frame element must supply "
        "that flexibility, through a cracked stiffness.",
        _acceptance(result, min(rotations[-1] for rotations in plastic)),
    ]
    rows = []
    for index, sign, suffix in ((1, -1, "-"), (0, 1, "")):
        side, side_rows = sides[index], []
        for i, letter in enumerate(_POINTS[1:], 1):
            moment = side.moment[i]
            numbers = moment / scales[index], plastic[index][i], moment * units.of("moment")
            cells = (f"{sign * value + 0.0:.6g}" for value in (*numbers, side.rotation[i]))
            side_rows.append(",".join([letter + suffix, *cells]))
        rows += side_rows if sign > 0 else [*reversed(side_rows), "A,0,0,0,0"]
    head = f"Point,Moment/SF,Rotation/SF,Moment [{units.moment}],Total rotation [rad]"
    return "\n".join([*commented(comments, warnings, units), head, *rows]) + "\n"


def _acceptance(result: Result, end: float) -> str:
    """ASCE 41's limits, beside the plastic rotation at which the weaker side ends."""
    rows = [row for row in assessment(result.member, result) if row["name"] in ("IO", "LS", "CP")]
    code, basis, reason = (rows[0][key] for key in ("code", "basis", "reason"))
    if reason:
        return f"No acceptance criteria are given, since {code} has none here: {reason}."
    limits = ", ".join(f"{row['name']} {row['value']:.4g}" for row in rows)
    words = (
        f"Acceptance criteria (plastic rotation/SF, positive and negative): {limits}. They are "
        f"those of {code} for one end of a member, by {basis}."
    )
    if beyond := [row["name"] for row in rows if row["value"] > end]:
        words += (
            f" The weaker side's E comes at {end:.4g}, BEFORE {' and '.join(beyond)}: enter no "
            "more than a side's own E."
        )
    return words


def _rigid_plastic(side: Backbone) -> tuple[Backbone, Array]:
    """The backbone that the program will follow, and its plastic rotations, which cannot shrink."""
    elastic = side.moment * side.rotation[1] / side.moment[1]
    plastic = side.rotation - elastic
    plastic[plastic < 1e-9 * side.rotation] = 0.0
    plastic = np.maximum.accumulate(plastic)
    return side._replace(rotation=elastic + plastic), plastic
