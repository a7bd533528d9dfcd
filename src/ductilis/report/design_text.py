"""A design as text for a terminal."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ductilis.report.labels import quantity
from ductilis.report.summary import result_text, shown, table_text, wrapped
from ductilis.schema.bar_sizes import size_in
from ductilis.schema.dotted import value_at

if TYPE_CHECKING:
    from ductilis.sizing.answer import Design

BASES = {"fractile": "the 5 % fractile of capacity", "mean": "the mean capacity"}
_WORDS = {"allowed_by_aci_318": "Allowed by ACI 318", "allowed_by_en_1992": "Allowed by EN 1992"}
_MASSES = {"mass_kg_per_m": "kg/m", "mass_lb_per_ft": "lb/ft"}


def design_text(design: "Design", units: str = "si") -> str:
    """The answer, its margins and alternatives, the codes' rules, and then its analysis."""
    data = design.to_dict(units=units)
    length = "mm" if "mass_kg_per_m" in data else "in"
    parts = [_answer(design, data, units), _targets(data)]
    if len(data["alternatives"]) > 1:
        rows = data["alternatives"]
        headings = [_heading(key, length) for key in rows[0]]
        parts.append(
            table_text(headings, map(dict.values, rows), title="The lightest alternatives")
        )
    if data["detailing"]:
        parts.append(_detailing(data["detailing"], length))
    for key, title in (("redistribution", "Redistribution"), ("moran_jacket", "Moran's jacket")):
        if key in data:
            lines = (
                f"  {_WORDS.get(name) or quantity(name, value, 'si').heading}: {shown(value)}"
                for name, value in data[key].items()
            )
            parts.append("\n".join([title, *lines]))
    parts.append(result_text(design.result, units))
    for start, key in (("Design note", "result_notes"), ("Design warning", "warnings")):
        if data[key]:
            parts.append("\n".join(wrapped(f"{start}: {text}") for text in data[key]))
    # A terminal shows only the end, so the answer comes last too.
    return "\n\n".join([*parts, parts[0]] if design.reached else parts)


def shortfall(design: "Design", units: str) -> str:
    """For a design that falls short: the best attainable values, and what stops them."""
    data = design.to_dict(units=units)
    missed = "; ".join(
        f"{row['target']} = {shown(row['capacity'])}, against {shown(row['required'])}"
        for row in data["targets"]
        if not row["met"]
    )
    if not missed:
        return f"{sizes_in_words(data)} reaches the target, but {data['limit']}."
    within = " within the code's rules" if data["code"] else ""
    return (
        f"no size reaches the target{within}. The best attainable, for {BASES[data['basis']]}, is "
        f"{missed}, with {sizes_in_words(data)}. The limit: {data['limit']}."
    )


def _answer(design: "Design", data: dict[str, Any], units: str) -> str:
    if not design.reached:
        return wrapped(f"NOT REACHED: {shortfall(design, units)}")
    key = next(key for key in _MASSES if key in data)
    answer = f"Design: {sizes_in_words(data)} ({shown(data[key], 3)} {_MASSES[key]})"
    basis = BASES[data["basis"]]
    if below := data["codes_not_met"]:
        # Not wrapped, so that the first line holds the warning however many sizes there are.
        advice = f"It is for {basis} alone. Add --code to meet a code's detailing too."
        return f"{answer}, BELOW THE CODE MINIMUM of {', '.join(below)}.\n{wrapped(advice)}"
    if data["code"]:
        basis += f" and the detailing of {data['detailing'][-1]['code']}"
    return wrapped(f"{answer}, for {basis}.")


def sizes_in_words(data: Mapping[str, Any]) -> str:
    """The sizes in what `Design.to_dict` gave, with a bar by its name if it has one."""
    words = []
    for heading, value in data["sizes"].items():
        key, is_in_us, _ = heading.partition(" [")
        unit = "" if key.endswith("legs") else " in" if is_in_us else " mm"
        if key == "wrap.thickness" and (plies := data.get("plies")):
            unit += f" in {plies} {'ply' if plies == 1 else 'plies'}"
        size = size_in(value_at(data["member"], key))
        words.append(f"{key} = {size.name}" if size else f"{key} = {shown(value, 5)}{unit}")
    return ", ".join(words)


def _targets(data: dict[str, Any]) -> str:
    rows = data["targets"]
    lines = [table_text([key.capitalize() for key in rows[0]], map(dict.values, rows))]
    for row, error in zip(rows, data["model_error"], strict=False):
        lines.append(
            wrapped(
                f"Factor on {row['target']}: {'borrowed from ' if error['borrowed'] else ''}"
                f"{error['count']} tests of the {error['tests']}; measured over predicted has a "
                f"mean of {error['mean']:.2f} and a CoV of {error['cov']:.2f}."
            )
        )
    return "\n".join(lines)


def _detailing(rules: list[dict[str, Any]], length: str) -> str:
    headings = ["Code", "Clause", "Rule", f"Limit\n[{length}]", f"Design\n[{length}]", "Met"]
    rows = [
        [rule["code"], rule["clause"] + ("" if rule["confirmed"] else "*"), *[*rule.values()][2:6]]
        for rule in rules
    ]
    title = "Code detailing, with the member's strengths as the specified ones"
    note = "" if all(rule["confirmed"] for rule in rules) else "\n* Not confirmed: check the code."
    return table_text(headings, rows, title=title) + note


def _heading(key: str, length: str) -> str:
    if key in _MASSES:
        return f"Mass\n[{_MASSES[key]}]"
    name = key.partition(" [")[0]
    if "." not in name:
        return name.capitalize()
    return name if name.endswith("legs") else f"{name}\n[{length}]"
