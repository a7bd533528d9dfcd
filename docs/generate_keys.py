"""Writes docs/keys.md from the schema and from real results. Run: python docs/generate_keys.py"""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from pydantic.fields import FieldInfo

import ductilis
from ductilis.io.templates import KINDS, new
from ductilis.io.units import key_in_units
from ductilis.notes import DEFAULT_REASONS
from ductilis.schema.dotted import with_value
from ductilis.schema.parse import choices, holds, keys, unit_of

PAGE = Path(__file__).with_name("keys.md")

TABLES = {
    "": "The keys outside any table.",
    "concrete": "Required.",
    "section": "Required. [Sections](sections.md#shapes) lists the sizes that each shape needs.",
    "bars": "One `[[bars]]` for each layer; in a table, `bars.1.count` and so on. Steel needs "
    "`yield_strength` or a [grade](sizes-and-grades.md); FRP needs `tensile_strength` and "
    "`modulus`.",
    "ties": "Stirrups, hoops or a spiral. Steel and FRP need the same keys as in bars.",
    "boundary": "A hoop round each end of a wall. `[ties]` are then the web's bars. "
    "[Sections](sections.md#ties-boundary-hoops-and-zones) shows where each goes.",
    "tendons": "One `[[tendons]]` for each depth of bonded prestressing steel; in a table, "
    "`tendons.1.area` and so on.",
    "zones": "One `[[zones]]` for each hoop round a part of the section; in a table, "
    "`zones.1.top` and so on.",
    "tube": "A steel tube around the concrete.",
    "wrap": "An FRP jacket. It needs `rupture_strain` or `tensile_strength`.",
    "member": "How the member is held and loaded. A beam, a cantilever and a strut need `length`.",
    "analysis": "How it is analysed. [Laws](laws.md) lists the laws and their options.",
    "measured": "Test results. `verify` compares with them, and no analysis reads them.",
}

RESULT_KEYS = {
    "name": "The member's name",
    "status": "`ok`, or `error` for a row of a batch that has no result",
    "error": "Why there is no result",
    "kind": "The kind of member",
    "method": "The method of analysis",
    "law": "The concrete's stress-strain law",
    "limit": "What ended the curve, in words",
    "axial_load_kN": "The axial load that was used; negative in tension. Null for a prism or a "
    "strut, whose load is a result",
    "warnings": "What should change your trust in the result, or what you do. A list; flat tables "
    "join it with ` \\| `",
    "warning_codes": "The stable [code](warnings.md) of each warning, in the same order",
    "result_notes": "Plain facts, such as why a value is null or that P-delta comes first. A list",
    "governing_direction": "Under cyclic loading, `sagging` or `hogging`: the direction that "
    "fails first. Otherwise null",
    "reverse_peak_moment_kNm": "Under cyclic loading, the largest moment against "
    "`member.bending`. Otherwise null",
    "peak_stress_MPa": "Largest stress of the confined concrete",
    "peak_strain": "Strain at that stress",
    "strain_at_peak_load": "Strain at the largest load on the whole section",
    "ultimate_strain": "Strain at ultimate: where the stress has fallen to 80 % of its peak, or "
    "sooner where the ties or the wrap break. `limit` says which",
    "strain_at_fracture": "Strain at which the ties or the wrap break, which may be long after "
    "ultimate. Null if the law ends otherwise",
    "ultimate_is_lower_bound": "True if the model's range ended before ultimate was reached",
    "peak_load_kN": "Largest load: on a prism's whole section, in total on a beam, or on a strut "
    "(the lesser of bending with its eccentricity and buckling about the other axis)",
    "alpha": "Stress of the equivalent rectangular block, over the unconfined strength",
    "gamma": "Depth of that block over the depth of the neutral axis",
    "block_strain": "Top strain of that block: usually that at the peak of the confined curve",
    "gauge_length_mm": "Length over which the strain is measured",
    "peak_moment_kNm": "Largest moment",
    "yield_moment_kNm": "Moment on the curve at the yield rotation",
    "yield_rotation_rad": "Rotation at yield",
    "ultimate_rotation_rad": "Rotation at ultimate",
    "plastic_rotation_rad": "Ultimate less yield rotation",
    "rotation_ductility": "Ultimate over yield rotation",
    "hinge_length_mm": "Length of the half hinge",
    "peak_rotation_rad": "Rotation at the largest moment",
    "first_yield_moment_kNm": "Moment when steel first yields in tension",
    "first_yield_rotation_rad": "Rotation when steel first yields in tension",
    "neutral_axis_depth_mm": "From the compressed face, at the largest moment",
    "crack_spacing_mm": "Spacing of the cracks, from the bond of the bars",
    "neutral_axis_turn_deg": "How far the neutral axis has turned at the largest moment. Only "
    "under [skew bending](biaxial-and-prestress.md)",
    "decompression_moment_kNm": "Moment at which the stretched face has no compression left. Only "
    "with tendons",
    "cracking_moment_kNm": "Moment at which the elastic, uncracked section cracks",
    "first_yield_curvature_per_mm": "Curvature when steel first yields in tension",
    "effective_stiffness_kNm2": "Moment over curvature at first yield",
    "plastic_moment_kNm": "Plateau of the [elastic-plastic idealisation]"
    "(capacity-design.md#moment-and-curvature)",
    "yield_curvature_per_mm": "Curvature at the corner of that idealisation",
    "ultimate_curvature_per_mm": "Curvature at ultimate, as a mean over the hinge's length",
    "curvature_ductility": "Ultimate over yield curvature",
    "overstrength_moment_kNm": "Moment for which to design what lies beside the hinge",
    "overstrength_shear_kN": "That moment over the shear span",
    "overstrength_rule": "How that moment was found, in words",
    "yield_displacement_mm": "Displacement of the point of zero moment, at yield",
    "ultimate_displacement_mm": "The same at ultimate",
    "displacement_ductility": "Ultimate over yield displacement or deflection",
    "yield_deflection_mm": "Midspan deflection at yield",
    "ultimate_deflection_mm": "Midspan deflection at ultimate",
    "failure_mode": "`flexure`, `flexure-shear` (shear after yield) or `shear`. Where the web "
    "fails, the hinge's moment and rotation end with the member's load, deflection and drift",
    "shear_capacity_kN": "Shear capacity before yield. It falls as the member drifts",
    "shear_aci_318_kN": "Shear capacity by ACI 318, for comparison",
    "shear_en_1992_kN": "Shear capacity by EN 1992-1-1, for comparison",
    "peak_shear_kN": "Largest lateral force that can be applied, once P-delta has taken its share",
    "yield_drift": "Displacement over length, at yield",
    "ultimate_drift": "Displacement over length, at ultimate",
    "stability_drift": "Drift at which that lateral force has fallen to 80 % of its peak",
    "axial_failure_drift": "Drift at which a column that has failed in shear loses its axial "
    "load. Only for lightly tied columns under cycles, like those tested; otherwise null",
    "peak_deflection_mm": "Deflection at mid-height under the largest load",
    "bows_along": "`depth` or `width`: the direction in which the strut fails",
}

NESTED_KEYS = {
    "defaults": "The value taken for each key that was left out and affects the result",
    "curve": "The member's response, as equally long lists",
    "reverse_curve": "The same against `member.bending`, for a cyclic member whose faces differ",
    "moment_curvature": "Moment against curvature up to ultimate, with the uncracked branch",
    "damage_states": "The curve's values at cracking, first yield, spalling and each further "
    "state that is reached",
    "reverse_damage_states": "The same against `member.bending`, where there is a `reverse_curve`",
    "key_points": "Named points of the hinge's curve, or of a prism's or strut's law. A hinge's "
    "top strain and neutral axis are taken from the depth `measured_from_mm` below the compressed "
    "face: 0, except in the closed forms, which start at the core",
    "stress_strain": "The confined concrete's law, its key points and the length it holds for",
    "blocks": "Alpha and gamma of the law's rectangular blocks, and of the codes' blocks",
    "assessment": "What ASCE 41 and EN 1998-3 allow, beside our answer: see [Design codes]"
    "(codes.md#assessment-asce-41-and-en-1998-3)",
}

INTRODUCTION = """\
# Keys

<!-- Generated by `python docs/generate_keys.py`; edit that script or the schema, not this page. -->

Use this page to look up any key of a [member](#a-member) or of a [result](#a-result). If you are
writing your first member, start from `ductilis new KIND` and [Files](files.md) instead.

## A member

Each heading below is a table of a member file: `strength` under `[concrete]` is the key that the
manual calls `concrete.strength`. A bare number is in the unit shown; a string may carry its
own (`"12 in"`). Strains are plain
ratios, compression is positive, and depths run from the top face. Strengths are mean or measured
values unless `analysis.strengths` says otherwise.
"""

RESULT_NOTES = """\
## A result

- **Rotation** is that of a half hinge: the length, `hinge_length_mm`, from a hinge's most strained
  section to one of its ends. A hinge inside a span opens twice as far. In a beam or a cantilever
  the rotation includes the yield that spreads beyond that length and, once the web has failed, the
  drift from its diagonal crack.
- **Moments** are about the centroid of the gross section and include second-order effects.
- **Yield** is where a line from the origin, through the curve at 75 % of the peak, reaches the
  peak.
- **Ultimate** is where the moment (for a prism, the stress) has fallen for good to 80 % of its
  peak, or where something breaks first.
- A quantity that does not exist for a member is null, with a note that says why.
- **Cyclic loading** bends a member both ways. The ultimate deformations, ductility, `limit` and
  `failure_mode` are those of `governing_direction`, and `stability_drift` and `axial_failure_drift`
  are the lesser of the two. Strengths, yield and `curve` are those of `member.bending`.
"""


_TENDON = {
    "area": 100,
    "depth": 300,
    "prestress": 1000,
    "yield_strength": 1640,
    "tensile_strength": 1860,
}


@cache
def results() -> dict[str, list[dict[str, Any]]]:
    """By kind, the results of its template under each method."""
    members = {kind: tomllib.loads(new(kind)) for kind in KINDS}
    # Cycles on unequal faces give the keys of a reverse direction.
    members["hinge"] = with_value(members["hinge"], "member.loading", "cyclic")
    # Tendons and a skew moment each add a key.
    for kind in ("hinge", "beam", "cantilever"):
        members[kind] = with_value(members[kind], "member.angle", 10)
        members[kind]["tendons"] = [_TENDON]
    return {
        kind: [
            ductilis.analyse(with_value(member, "analysis.method", method)).to_dict()
            for method in choices(keys()["analysis.method"].annotation)
        ]
        for kind, member in members.items()
    }


def page() -> str:
    """The text of docs/keys.md."""
    return "\n".join([INTRODUCTION, *_member_tables(), RESULT_NOTES, *_result_tables()])


def _table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


def _member_tables() -> list[str]:
    parts = []
    for table in dict.fromkeys(["", *(key.rpartition(".")[0] for key in keys())]):
        rows = [
            [
                f"`{key.rpartition('.')[2]}`",
                field.description or "",
                _values(field),
                _default(key, field),
            ]
            for key, field in keys().items()
            if key.rpartition(".")[0] == table
        ]
        parts += [f"### `{table}`\n" if table else "### Top level\n", f"{TABLES[table]}\n"]
        parts.append(_table(["Key", "Meaning", "Values", "If left out"], rows))
    others = [[f"`{key}`", why] for key, why in DEFAULT_REASONS.items() if key not in keys()]
    if others:
        parts += ["### Other assumptions\n", "A result's `defaults` may also list these.\n"]
        parts.append(_table(["Name", "Reason"], others))
    return parts


def _values(field: FieldInfo) -> str:
    if words := choices(field.annotation):
        return ", ".join(f"`{word}`" for word in words)
    for kind, name in {bool: "true or false", str: "text", tuple: "list", dict: "table"}.items():
        if holds(field.annotation, kind):
            return f"{name}, in {unit}" if (unit := unit_of(field)) else name
    bounds = {b: getattr(m, b) for m in field.metadata for b in ("ge", "gt", "le") if hasattr(m, b)}
    text = {bound: f"{value:,.10g}" for bound, value in bounds.items()}
    if "ge" in text and "le" in text:
        span = text["ge"] if text["ge"] == text["le"] else f"{text['ge']} to {text['le']}"
    else:
        names = {"ge": "at least", "gt": "above", "le": "up to"}
        span = ", ".join(f"{names[bound]} {value}" for bound, value in text.items())
    return f"{span} {unit_of(field)}".strip()


_INSTEAD = {
    **dict.fromkeys(("concrete.strength", "tube.yield_strength"), ", or `grade`"),
    **dict.fromkeys(("bars.count", "ties.diameter", "ties.spacing"), ", or `callout`"),
    "bars.diameter": ", or `area` or `callout`",
}


# Their default is the same for every member, though the schema leaves it to the analysis.
_CONSTANT = (
    *(f"{table}.modulus" for table in ("bars", "ties", "tendons", "tube")),
    *(f"{table}.fracture_strain" for table in ("bars", "ties", "tendons")),
    *("ties.legs", "ties.hook_angle", "tendons.kind", "tube.hardening_strain", "tube.loaded"),
)


@cache
def _taken() -> dict[str, Any]:
    """The defaults that an analysis takes for a member with every kind of steel."""
    member = {
        "concrete": {"strength": 40},
        "section": {"shape": "rectangle", "width": 400, "depth": 400, "cover": 30},
        "bars": [{"count": 8, "diameter": 20, "yield_strength": 500}],
        "ties": {"diameter": 10, "spacing": 100, "yield_strength": 500},
        "tendons": [_TENDON],
        "tube": {"thickness": 5, "yield_strength": 355},
        "analysis": {"method": "published"},
    }
    return ductilis.analyse(member).to_dict()["defaults"]


def _default(key: str, field: FieldInfo) -> str:
    table, _, name = key.rpartition(".")
    if table in ("boundary", "zones") and f"ties.{name}" in keys():
        key = f"ties.{name}"  # all hoops share their defaults
    reason = DEFAULT_REASONS.get(key, "")
    if field.is_required():
        return (
            "Required" + _INSTEAD.get(key, "") + f". Where it is converted: {reason}" * bool(reason)
        )
    default = _taken()[key] if key in _CONSTANT else field.default
    if default is None or default == "":
        return reason[:1].upper() + reason[1:]
    value = f"{default:g}" if isinstance(default, float) else str(default).lower()
    return f"`{value}`" + f": {reason}" * bool(reason)


def _result_tables() -> list[str]:
    found = results()

    def kinds_with(key: str) -> str:
        kinds = [kind for kind, each in found.items() if any(key in result for result in each)]
        return "all" if len(kinds) == len(found) else ", ".join(kinds)

    rows = []
    for key, meaning in RESULT_KEYS.items():
        us = key_in_units(key, "us")
        rows.append([f"`{key}`" + f" (`{us}`)" * (us != key), meaning, kinds_with(key)])
    curves = [[k, ", ".join(f"`{name}`" for name in each[0]["curve"])] for k, each in found.items()]
    return [
        "The names in brackets are those under `--units us`.\n",
        _table(["Key", "Meaning", "Kinds"], rows),
        "`analyse --json` adds:\n",
        _table(["Key", "Meaning"], [[f"`{key}`", text] for key, text in NESTED_KEYS.items()]),
        _table(["Kind", "Lists in `curve`"], curves),
        "A law may add its own, as `binici` adds `lateral_strain` (expansion positive).\n",
    ]


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
