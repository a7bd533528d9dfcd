"""Warns of input that an analysis would ignore, or that is most likely a slip."""

from ductilis.laws.registry import model_named
from ductilis.members.case import Case
from ductilis.members.kinds import KINDS
from ductilis.members.slips import warn_of_slips

_AMOUNTS = (
    "axial_load",
    "length",
    "shear_span",
    "eccentricity",
    "side_eccentricity",
    "lateral_pressure",
    "angle",
    "held_against_turning",
)
_UNREAD = {name: [key for key in _AMOUNTS if key not in kind.reads] for name, kind in KINDS.items()}


def warn_of_unused(case: Case) -> None:
    """One warning of the keys that were given and change nothing, and those of likely slips."""
    warn_of_slips(case.given, case.notes)
    member = case.member
    held, analysis = member.member, member.analysis
    kind, method = held.kind, case.method
    unused, given = [], vars(held)
    for key in _UNREAD[kind]:
        if given[key]:
            unused.append((f"member.{key}", f"a {kind} does not use it"))
    bends = KINDS[kind].bends
    if kind == "strut" and held.held_against_turning and held.side_eccentricity:
        unused.append(("member.held_against_turning", "a side eccentricity bends it both ways"))
    if member.concrete.shrinkage and not (
        member.tube and model_named(case.law_name).uses_shrinkage
    ):
        unused.append(("concrete.shrinkage", "it acts only inside a tube, under Hao's laws"))
    if member.concrete.curve and case.law_name != "tabulated":
        unused.append(("concrete.curve", f"the law is '{case.law_name}'"))
    if held.loading == "cyclic" and not (bends and method.wears_in_cycles):
        why = "only a hinge under best-estimate is worn by cycles"
        unused.append(("member.loading", why + ", though both directions are analysed" * bends))
    if analysis.gauge_length and kind != "prism":
        unused.append(("analysis.gauge_length", "it is for a prism"))
    if analysis.hinge_length and not bends:
        unused.append(("analysis.hinge_length", f"a {kind} has no hinge"))
    if analysis.sliding and not case.law_name.startswith(("hao", "chen")):
        unused.append(("analysis.sliding", f"the law '{case.law_name}' has no sliding plane"))
    unused += method.ignored(member, case.law_name)
    for key, ties in member.tie_tables.items():
        if ties.yield_strength and ties.tensile_strength:
            # It comes with every mill certificate, and leaving it out errs on the safe side.
            case.notes.remark(f"{key}.tensile_strength is not used: steel ties do not harden")
    if unused:
        case.notes.warn("ignored-key", "; ".join(f"{key} is ignored: {why}" for key, why in unused))
