"""Uniaxial materials for OpenSees, in Python or Tcl. Tested with openseespy 3.7.1."""

import textwrap
from typing import NamedTuple

import numpy as np

from ductilis.errors import InputError
from ductilis.exports.backbone import backbone_of, curves_of
from ductilis.exports.header import Units, about_hinge, commented, origin_of
from ductilis.laws.law import Law
from ductilis.members.result import Result

INNER_TAG = 1_000_000  # added to the user's tag for the material inside a MinMax
_POINTS = 7  # the most that HystereticSM takes on a side
_BEYOND = 1.001  # so that a push to the very last point does not break the material
_TENSION = 1e-4  # of the peak; ASDConcrete1D needs some

Words = list[str | int | float]


class Script(NamedTuple):
    """A title, comments, and for each material its words in groups that start a line each.

    `element` is shown in a comment, for the user to copy. After its type come variables and flags.
    """

    title: str
    comments: list[str]
    materials: list[list[Words]]
    element: Words | None = None

    def python(self) -> str:
        lines = [f"# {self.title}", "#", *self.comments]
        if self.element:
            kind, *rest = map(str, self.element)
            given = ", ".join(f'"{word}"' if word.startswith("-") else word for word in rest)
            lines.append(f'#   ops.element("{kind}", {given})')
        lines.append("import openseespy.opensees as ops")
        for groups in self.materials:
            lines += ["", "ops.uniaxialMaterial("]
            for group in groups:
                words = (f'"{word}"' if isinstance(word, str) else number(word) for word in group)
                lines += wrapped(", ".join(words) + ",")
            lines.append(")")
        return "\n".join(lines) + "\n"

    def tcl(self) -> str:
        lines = [f"# {self.title}", "#", *self.comments]
        if self.element:
            kind, *rest = map(str, self.element)
            given = " ".join(f"${word}" if word.isidentifier() else word for word in rest)
            lines.append(f"#   element {kind} {given}")
        for groups in self.materials:
            command = ["uniaxialMaterial"]
            for group in groups:
                command += wrapped(" ".join(w if isinstance(w, str) else number(w) for w in group))
            lines += ["", " \\\n".join(command)]
        return "\n".join(lines) + "\n"


def number(value: float) -> str:
    return str(value) if isinstance(value, int) else repr(float(f"{value + 0.0:.9g}"))


def wrapped(text: str) -> list[str]:
    indent = " " * 4
    return textwrap.wrap(
        text, 96, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )


def hinge_script(result: Result, halves: int, units: Units, tag: int) -> Script:
    """HystereticSM, which holds its last moment, inside a MinMax that ends it with the curve."""
    *curves, warnings = curves_of(result, halves)
    sides = [backbone_of(curve, _POINTS, curve.rotation[-1]) for curve in curves]
    hysteretic: list[Words] = [["HystereticSM", tag + INNER_TAG]]
    for flag, sign, side in zip(("-posEnv", "-negEnv"), (1, -1), sides, strict=True):
        pairs = sign * np.column_stack([side.moment * units.of("moment"), side.rotation])
        hysteretic.append([flag, *pairs[1:].ravel().tolist()])
    hysteretic.append(["-pinch", 1.0, 1.0])
    most, least = (_BEYOND * side.rotation[-1] for side in sides)
    comments = [
        origin_of(result),
        *about_hinge(result, sides, halves, units),
        f"Use material {tag} for the rotation of a zeroLength element. It carries nothing past "
        "its last point. It includes the elastic rotation of the hinge's length, so do not count "
        "that again in the element beside it; it leaves out shear strain and bar pull-out. "
        "For a spring and an element that together give our drift, export with --what pushover.",
        "Only the backbone comes from the analysis. Unloading and pinching are OpenSees's "
        "defaults, without deterioration.",
    ]
    # The element's rotation is its second node's less its first's, which sags from left to right.
    bending = curves[0].direction
    nodes = ("left", "right") if bending == "sagging" else ("right", "left")
    placing = (
        f"NODE ORDER: positive is {bending}, so the {nodes[0].upper()} node comes first; the other "
        "order swaps the two strengths. Turn the model, without mirroring it, until the member's "
        "top face is up: left_node joins what then lies to the left of the hinge, and right_node "
        "what lies to the right. Tie their other freedoms with equalDOF. In a 3D model, add "
        "-orient with two vectors: from left to right, and towards the top face."
    )
    return Script(
        "A moment-rotation hinge for OpenSees",
        [*commented(comments, warnings, units), *commented([placing], [], units)],
        [hysteretic, [["MinMax", tag, tag + INNER_TAG, "-min", -least, "-max", most]]],
        ["zeroLength", "element_tag", *(f"{side}_node" for side in nodes), "-mat", tag, "-dir", 6],
    )


def law_script(result: Result, law: Law, part: str, ends: bool, units: Units, tag: int) -> Script:
    """ASDConcrete1D through every point of a law; inside a MinMax if the law `ends`."""
    strain, stress = law.strain, law.stress * units.of("stress")
    if stress[1] <= 0:
        raise InputError(
            "the curve starts flat, but ASDConcrete1D needs a law that rises from the origin"
        )
    # The material is elastic-plastic, so its modulus is that of the steepest side of the law.
    modulus = float((np.diff(stress) / np.diff(strain)).max())
    if stress[1] < modulus * strain[1] * (1 - 1e-9):
        elastic = min(_TENSION * stress.max(), stress[1] / 2)
        strain, stress = np.insert(strain, 1, elastic / modulus), np.insert(stress, 1, elastic)
    last = float(strain[-1])
    strain, stress = np.append(strain, 2 * last), np.append(stress, stress[-1])
    tension = _TENSION * float(stress.max())
    own = tag + INNER_TAG if ends else tag
    materials: list[list[Words]] = [
        [
            ["ASDConcrete1D", own, modulus],
            ["-Te", 0.0, tension / modulus, 1.0],
            ["-Ts", 0.0, tension, tension],
            ["-Ce", *strain.tolist()],
            ["-Cs", *stress.tolist()],
            ["-tangent"],
        ]
    ]
    if ends:
        materials.append([["MinMax", tag, own, "-min", -_BEYOND * last]])
    comments = [
        origin_of(result),
        f"Material {tag} is the {part}. Stresses in {units.stress}. Compression is negative in "
        "the model, though ASDConcrete1D takes its table as positive numbers.",
        f"It has all {len(law.strain)} points of the law, so nothing is simplified, and a token "
        f"{100 * _TENSION:g} % of the peak in tension. The law ends where {law.limit}; beyond "
        f"that it {'carries nothing' if ends else 'keeps its last stress'}.",
        f"The falling branch is scaled to a length of {units.text('length', law.length)}. Let "
        "softening localise over that length, and leave -autoRegularization off."
        if law.length
        else "The law does not depend on the length that it is measured over.",
        "Unloading is elastic, which is OpenSees's rule and no result of the analysis.",
    ]
    if result.member.tube and result.member.tube.loaded != "core":
        comments.append(
            "The tube's wall is not included. What it gives in hoop tension it lacks axially, so "
            "fibres of steel at their full strength beside this law overestimate the section."
        )
    title = "A stress-strain law of concrete for OpenSees"
    return Script(title, commented(comments, map(str, law.warnings), units), materials)
