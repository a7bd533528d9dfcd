"""The assessment codes' limits, and the state at a stated point, as text for a terminal."""

from collections.abc import Mapping
from typing import Any

from ductilis.members.result import Result
from ductilis.report.labels import quantity
from ductilis.report.summary import print_table, print_text, shown, wrapped


def print_assessment(result: Result, units: str) -> None:
    """Print each code's figures beside ours, with their basis or the reason why there are none."""
    rows = result.to_dict(units=units)["assessment"]
    for code in dict.fromkeys(row["code"] for row in rows):
        own = [row for row in rows if row["code"] == code]
        print_text("")
        if reason := own[0]["reason"]:
            print_text(wrapped(f"{code} gives no limits: {reason}."))
            continue
        print_table(
            ("Limit", "Marks", "Code", "Ours"),
            [(row["name"], row["meaning"], row["value"], row["ours"]) for row in own],
            title=f"{code}: {own[0]['measure']} [rad]",
        )
        print_text(wrapped(f"By {own[0]['basis']}."))
    print_text("")
    for line in how_to_compare(result):
        print_text(wrapped(line))


def how_to_compare(result: Result) -> list[str]:
    """What a reader must know to set our figures beside the codes' limits."""
    lines = []
    if result["kind"] != "hinge":
        chord = "drift" if result["kind"] == "cantilever" else "deflection over half the span"
        lines.append(
            f"Ours is the {chord}, less that at yield where it is plastic. It is a mean, with no "
            "margin of safety."
        )
    if (rotation := result["plastic_rotation_rad"]) is not None:
        lines.append(f"The half hinge alone has a plastic rotation of {shown(rotation)} rad.")
    if result.member.member.loading != "cyclic":
        lines.append("The codes' limits are for cycles, and this member was pushed only once.")
    if result.get("failure_mode", "flexure") != "flexure":
        lines.append("Shear ends this member, which EN 1998-3's rotations do not allow for.")
    return lines


def print_state(asked: str, state: Mapping[str, Any], units: str) -> None:
    """Print what `Result.state_at` gave, in SI units, for the point that was `asked`."""
    rows = [quantity(key, value, units) for key, value in state.items() if key != "damage"]
    width = max(len(row.label) for row in rows)
    lines = [f"  {row.label:<{width}}  {shown(row.value):>13} {row.unit}".rstrip() for row in rows]
    damage = f"  Damage so far: {', '.join(state['damage']) or 'none'}"
    print_text("\n".join(["", f"At {shown(asked)}", *lines, damage]))
