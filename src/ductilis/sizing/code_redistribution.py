"""The redistribution that ACI 318 and EN 1992 allow without a check of rotation."""

from typing import NamedTuple

from ductilis.codes import aci_318, en_1992
from ductilis.codes.scope import OutOfScope
from ductilis.members import code_inputs
from ductilis.notes import Notes
from ductilis.schema.member import Member


class CodeRedistribution(NamedTuple):
    """Shares of the elastic moment, and EN 1992's x_u / d. None where a code does not apply."""

    aci_318: float | None = None
    en_1992: float | None = None
    neutral_axis_ratio: float | None = None


def code_redistribution(member: Member, notes: Notes) -> CodeRedistribution:
    """Of a member as it was given, in its worse direction. A note says why one is missing."""
    aci = eurocode = ratio = None
    try:
        aci = min(map(aci_318.redistribution, code_inputs.as_bent(member)))
    except OutOfScope as reason:
        notes.remark(f"ACI 318's limit on redistribution does not apply: {reason}")
    try:
        ratio = max(map(en_1992.depth_ratio, code_inputs.as_bent(member)))
        steel = code_inputs.bar_class(member)
        eurocode = en_1992.redistribution(member.concrete.strength, ratio, steel)
        notes.remark(f"for EN 1992 the bars are taken to be of class {steel}")
    except OutOfScope as reason:
        notes.remark(f"EN 1992's limit on redistribution does not apply: {reason}")
    return CodeRedistribution(aci, eurocode, ratio)
