"""`ductilis.export`: chooses what to write, and for which program."""

from os import PathLike

from ductilis.errors import InputError
from ductilis.exports import csi, fibres, opensees, pushover
from ductilis.exports.header import Units, units_named
from ductilis.io.output import replacing
from ductilis.members.result import Result

TARGETS = ("opensees", "opensees-tcl", "sap2000", "etabs")
_PARTS = ("hinge", "law", "cover", "pushover", "section")


def export(
    result: Result,
    path: str | PathLike[str] | None = None,
    *,
    to: str,
    what: str | None = None,
    whole_hinge: bool = False,
    units: str = "si",
    tag: int = 1,
) -> str:
    """The text that defines a result's hinge, law, section or pushover in another program.

    Args:
        result: From `analyse`.
        path: A file to write it to as well.
        to: "opensees" (Python), "opensees-tcl", or the untested "sap2000" and "etabs".
        what: "hinge", "law" (of the confined concrete), "cover", a fibre "section", or a whole
            "pushover". By default the hinge, or the law of a member that has none.
        whole_hinge: Give the rotation of a hinge inside a span, which is twice a result's.
        units: "si" (kNm, MPa), "us" (kip-ft, ksi), "N-mm", "kN-m" or "kip-in". A section
            and a pushover need a consistent set, so there "si" is "kN-m" and "us" is "kip-in".
        tag: Of the OpenSees material.
    """
    if not isinstance(result, Result):
        raise InputError("export takes what analyse returned")
    has_hinge, to, chosen = bool(result._outcome.hinge), str(to).lower(), units_named(units)
    in_opensees = to.startswith("opensees")
    what = what or ("law" if in_opensees and not has_hinge else "hinge")
    for name, value, allowed in (("to", to, TARGETS), ("what", what, _PARTS)):
        if value not in allowed:
            raise InputError(f"{name} = {value!r}: must be one of {', '.join(allowed)}")
    if type(tag) is not int or not 0 < tag < opensees.INNER_TAG:
        raise InputError(
            f"tag = {tag!r}: must be a whole number from 1 to {opensees.INNER_TAG - 1}"
        )
    if what == "hinge" and not has_hinge:
        raise InputError(
            f"a {result['kind']} has no hinge; export its law to OpenSees, or set member.kind to "
            "'hinge'"
        )
    if what != "hinge" and not in_opensees:
        raise InputError(f"what = {what!r}: only a hinge goes to SAP2000 and ETABS")
    if not in_opensees and (angle := result.member.member.angle) % 360:
        raise InputError(
            f"member.angle = {angle:g}: a moment hinge of SAP2000 or ETABS acts about one of the "
            "section's own axes. Draw the section with its compressed face on top, or export to "
            "OpenSees"
        )
    if what != "hinge" and whole_hinge:
        raise InputError(f"a whole hinge was asked for, but the {what} is being exported")
    if what == "pushover" and to != "opensees":
        raise InputError(f"to = {to!r}: a pushover is written in Python only, for 'opensees'")

    halves = 2 if whole_hinge else 1
    if what == "pushover":
        text = pushover.pushover_script(result, chosen, tag)
    elif what == "section":
        text = fibres.section_script(result, chosen, tag, in_tcl=to == "opensees-tcl")
    elif in_opensees:
        script = _script(result, what, halves, chosen, tag)
        text = script.tcl() if to == "opensees-tcl" else script.python()
    else:
        text = csi.hinge_table(result, halves, chosen)
    if path is not None:
        with replacing(path) as temporary:
            temporary.write_text(text, encoding="ascii")
    return text


def _script(result: Result, what: str, halves: int, units: Units, tag: int) -> opensees.Script:
    if what == "hinge":
        return opensees.hinge_script(result, halves, units, tag)
    assembly = result._outcome.assembly
    if what == "law":
        law = assembly.law
        is_core = assembly.names[0] != "Concrete"
        part = "concrete inside the ties' centre line" if is_core else "concrete"
        if len(cores := assembly.layout.cores) > 1 and is_core:
            part = (
                f"concrete inside the centre line of the hoop from [{cores[0].cage.key}] that is "
                f"nearest the compressed face. The section has {len(cores)} cores, and those in "
                "other hoops may have other laws"
            )
        return opensees.law_script(result, law, part, law.ending != "spent", units, tag)
    if (cover := assembly.cover_law) is None:
        raise InputError("what = 'cover': in this analysis the cover has no law of its own")
    held = assembly.specimen.confinement != {"ties"}  # or else it spalls where its law ends
    ends = cover.ending != "spent" or not held
    return opensees.law_script(result, cover, "concrete outside the ties", ends, units, tag)
