"""What ASCE 41 and EN 1998-3 allow a member, beside our answer. `analyse` does not compute it."""

from collections.abc import Mapping
from typing import Any

from ductilis.codes import asce_41, en_1998_3
from ductilis.codes.scope import OutOfScope
from ductilis.members import code_inputs
from ductilis.schema.member import Member

Row = dict[str, Any]

_PLASTIC, _CHORD = "plastic rotation", "chord rotation"
# Each figure's name in the code, its column in a study, and what it marks.
_ASCE_41 = (
    ("a", "asce_41_a_rad", "loss of strength"),
    ("b", "asce_41_b_rad", "failure"),
    ("c", "asce_41_c", "strength left after a"),
    ("IO", "asce_41_io_rad", "immediate occupancy"),
    ("LS", "asce_41_ls_rad", "life safety"),
    ("CP", "asce_41_cp_rad", "collapse prevention"),
)
_EN_1998_3 = (
    ("DL", "en_1998_3_dl_rad", "damage limitation"),
    ("SD", "en_1998_3_sd_rad", "significant damage"),
    ("NC", "en_1998_3_nc_rad", "near collapse"),
    ("mean", "en_1998_3_mean_rad", "ultimate, with no factor"),
)


def assessment(member: Member, values: Mapping[str, Any]) -> list[Row]:
    """One row for each figure of the two codes, for a member and the flat keys of its result.

    A row has the `code`, the figure's `name`, `key` and `meaning`, what it is a `measure` of, and
    its `value`. `ours` is the same measure by the mechanics, where that has one. Then comes the
    `basis` of a value, or the `reason` why it is None.
    """
    yielding, ultimate, collapse = _our_chord_rotations(member, values)
    ours = {"DL": yielding, "mean": ultimate}
    if ductility := values.get("displacement_ductility"):
        # Under cycles `yielding` may be the other direction's. The ductility is the worse one's.
        start = (ultimate or 0.0) / ductility
        ours |= {"a": ultimate and ultimate - start, "b": collapse and collapse - start}
    rows = []
    for code, measure, names, find in (
        (asce_41.NAME, _PLASTIC, _ASCE_41, _by_asce_41),
        (en_1998_3.NAME, _CHORD, _EN_1998_3, _by_en_1998_3),
    ):
        figures, basis, reason = [None] * len(names), None, None
        try:
            figures, basis = find(member)
        except OutOfScope as error:
            reason = str(error)
        rows += [
            {
                "code": code,
                "name": name,
                "key": key,
                "meaning": meaning,
                "measure": "share of strength" if name == "c" else measure,
                "value": value,
                "ours": ours.get(name),
                "basis": basis,
                "reason": reason,
            }
            for (name, key, meaning), value in zip(names, figures, strict=True)
        ]
    return rows


def _by_asce_41(member: Member) -> tuple[list[Any], str]:
    """Under cycles, each figure is the lesser of the two directions'."""
    ways, strengths = code_inputs.components(member)
    if code_inputs.is_wall(member):
        table = asce_41.wall
    elif ways[0].web.round or code_inputs.axial_load(member):
        table = asce_41.column
    else:
        table = asce_41.beam
    found = [table(way) for way in ways]
    least = [min(figures) for figures in zip(*(each.limits for each in found), strict=True)]
    return least, f"{min(found).basis}; {strengths}"


def _by_en_1998_3(member: Member) -> tuple[list[Any], str]:
    found = code_inputs.chord_rotations(member)
    damaged = en_1998_3.SIGNIFICANT_DAMAGE * found.primary
    basis = (
        f"A.3.2, for a primary member (gamma_el = {en_1998_3.PRIMARY_FACTOR}), with mean strengths "
        "and a confidence factor of 1; its check of shear, A.3.3, is not made"
    )
    return [found.yielding, damaged, found.primary, found.ultimate], basis


def _our_chord_rotations(
    member: Member, values: Mapping[str, Any]
) -> tuple[float | None, float | None, float | None]:
    """At yield, at ultimate and at the loss of axial load. A beam's chord ends at midspan."""
    if member.member.kind != "beam":
        drift = values.get
        return drift("yield_drift"), drift("ultimate_drift"), drift("axial_failure_drift")
    half, yielding = (member.member.length or 0.0) / 2, values["yield_deflection_mm"]
    return yielding and yielding / half, values["ultimate_deflection_mm"] / half, None
