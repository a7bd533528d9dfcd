"""Measured against predicted, for anybody's table of tests."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from os import PathLike
from typing import Any

from ductilis import jit
from ductilis.errors import DuctilisError, InputError
from ductilis.io.members import Row, read_rows, rows_of
from ductilis.laws.registry import model_named
from ductilis.members.analysis import analyse
from ductilis.notes import Caution
from ductilis.schema.member import Analysis, Member
from ductilis.schema.parse import parse, parse_member
from ductilis.scoring import specimens
from ductilis.scoring.parameters import parameters_of
from ductilis.scoring.ratios import mode_summary, summary, with_lower_bounds
from ductilis.scoring.series import series_of
from ductilis.scoring.worked_examples import NOTES, worked_examples

Source = str | PathLike[str] | Member | Mapping[str, Any]
Pair = dict[str, Any]

_WORST = 5
_MANY = 20
_BEFORE_FRACTURE = Caution(
    "ultimate-before-fracture", "the ties or the wrap break after the predicted ultimate_strain"
)


def verify(
    tests: Source | Iterable[Source] | None = None,
    *,
    method: str | None = None,
    law: str | None = None,
    compare: bool = True,
) -> dict[str, Any]:
    """Compare members' `[measured]` values with their predictions.

    Args:
        tests: Files of members, members, or a DataFrame of dotted keys. Without any, the printed
            worked examples are recomputed.
        method: Used for every member in place of its own `analysis.method`.
        law: Used for every member in place of its own `analysis.law`.
        compare: Also score the other methods and the usual formulas.

    Returns:
        What `ductilis verify --json` prints. `passed` is false if a row could not be analysed or
        a worked example is out of tolerance; it does not judge the accuracy on your tests.

    Raises:
        InputError: A file cannot be read, or no member has a measurement.
    """
    chosen = {key: value for key, value in (("method", method), ("law", law)) if value}
    if tests is None:
        if chosen:
            raise InputError("the worked examples use the published method and law; name a file")
        checks = worked_examples()
        return {"passed": all(c["passed"] for c in checks), "examples": checks, "notes": NOTES}
    parse(Analysis, chosen, "analysis.")
    if law:
        model_named(law)
    rows = list(_rows(tests))
    if len(rows) > _MANY:
        jit.use_compiled()

    pairs: list[Pair] = []
    modes: list[tuple[str, str]] = []
    codes: Counter[str] = Counter()
    errors, skipped, count = [], [], 0
    for row in rows:
        try:
            if row.error:
                raise InputError(row.error)
            member = specimens.with_analysis(parse_member(row.data), **chosen)
            given = member.measured.model_dump() if member.measured else {}
            measured = {key: given[key] for key in specimens.RESULT_KEYS if given.get(key)}
            if not (measured or given.get("failure_mode")):
                skipped.append(f"{row.where}: nothing is given under [measured]")
                continue
            if "strain_at_drop" in measured and not given["drop_level"]:
                raise InputError(
                    "measured.drop_level is missing: strain_at_drop needs the share of the peak "
                    "load at which it was read"
                )
            result = analyse(member)
        except DuctilisError as error:
            errors.append({"where": row.where, "error": str(error)})
            continue
        count += 1
        warned = [*result["warning_codes"], *(caution.code for caution in row.cautions)]
        if "ultimate_strain" in measured and specimens.breaks_later(result):
            warned.append(_BEFORE_FRACTURE.code)
        codes.update(warned)
        predicted = specimens.predictions(result)
        skipped += [
            f"{row.where}: this {member.member.kind} has no prediction of {key}"
            for key in measured
            if key not in predicted
        ]
        if given["failure_mode"] and specimens.predicts_mode(member):
            modes.append((given["failure_mode"], result["failure_mode"]))
        elif given["failure_mode"]:
            skipped.append(f"{row.where}: shear is not checked, so no failure_mode is predicted")
        others = (
            specimens.by_other_methods(member) | specimens.by_formulas(result) if compare else {}
        )
        if specimens.breaks_later(result):
            others[specimens.AT_FRACTURE] = {"ultimate_strain": result["strain_at_fracture"]}
        shared = {
            "name": member.name or row.where,
            "series": series_of(member),
            "kind": _kind(member),
            "axial_load_kN": result["axial_load_kN"],
            "warning_codes": warned,
        }
        parameters = parameters_of(member)
        pairs += [
            shared
            | {
                "quantity": key,
                "measured": value,
                "predicted": predicted[key],
                "ratio": value / predicted[key],
                "measured_is_lower_bound": specimens.is_lower_bound(member, key),
                "predicted_is_lower_bound": specimens.predicts_lower_bound(result, key),
                "others": {name: found[key] for name, found in others.items() if key in found},
                "parameters": parameters,
            }
            for key, value in measured.items()
            if key in predicted
        ]
    if not (pairs or modes):
        first = [f"{e['where']}: {e['error']}" for e in errors] + skipped + ["no member was given"]
        raise InputError(f"nothing to compare; {first[0]}")
    by_quantity = _grouped(pairs, lambda pair: pair["quantity"])
    return {
        "passed": not errors,
        "count": count,
        "quantities": {
            key: _quantity(key, by_quantity[key])
            for key in specimens.RESULT_KEYS
            if key in by_quantity
        },
        "failure_modes": mode_summary(modes) if modes else None,
        "specimens": pairs,
        "warning_counts": dict(codes.most_common()),
        "skipped": skipped,
        "errors": errors,
    }


def _rows(tests: Any) -> Iterator[Row]:
    if hasattr(tests, "columns"):  # a DataFrame iterates over its headings
        tests = tests.to_dict("records")
    single = isinstance(tests, str | PathLike | Member | Mapping) or not isinstance(tests, Iterable)
    for number, source in enumerate([tests] if single else tests, 1):
        if isinstance(source, str | PathLike):
            yield from read_rows(source)
        else:
            yield next(rows_of([source]))._replace(where=f"member {number}")


def _kind(member: Member) -> str:
    jacket = "filled " if member.tube else "wrapped " if member.wrap else ""
    return f"{jacket}{member.member.kind}, {member.section.shape}"


def _grouped(pairs: list[Pair], by: Callable[[Pair], str]) -> dict[str, list[Pair]]:
    groups: dict[str, list[Pair]] = {}
    for pair in pairs:
        groups.setdefault(by(pair), []).append(pair)
    return groups


def _statistics(pairs: list[Pair]) -> dict[str, Any]:
    ratios = [pair["ratio"] for pair in pairs if not pair["measured_is_lower_bound"]]
    return summary(ratios) | {"lower_bounds": len(pairs) - len(ratios)}


def _quantity(key: str, pairs: list[Pair]) -> dict[str, Any]:
    values = [pair for pair in pairs if not pair["measured_is_lower_bound"]]
    bounds = [pair for pair in pairs if pair["measured_is_lower_bound"]]
    # A lower bound below its prediction contradicts nothing; one above it is a miss for certain.
    exceeded = [pair for pair in bounds if pair["ratio"] > 1]
    worst = sorted(values + exceeded, key=lambda pair: -abs(math.log(pair["ratio"])))[:_WORST]
    shown = ("name", "measured", "predicted", "ratio", "measured_is_lower_bound")
    others = {}
    for name in dict.fromkeys(name for pair in values for name in pair["others"]):
        covered = [pair for pair in values if name in pair["others"]]
        others[name] = summary([pair["measured"] / pair["others"][name] for pair in covered])
        others[name]["ours_on_these"] = summary([pair["ratio"] for pair in covered])
    return {
        "unit": specimens.unit_of(key),
        **_statistics(pairs),
        "lower_bounds_above_prediction": len(exceeded),
        "predicted_lower_bounds": sum(pair["predicted_is_lower_bound"] for pair in values),
        "predicted_before_fracture": sum(specimens.AT_FRACTURE in pair["others"] for pair in pairs),
        "with_lower_bounds": with_lower_bounds(
            [pair["ratio"] for pair in values], [pair["ratio"] for pair in bounds]
        ),
        "kinds": {k: _statistics(v) for k, v in _grouped(pairs, lambda p: p["kind"]).items()},
        "series": {k: _statistics(v) for k, v in _grouped(pairs, lambda p: p["series"]).items()},
        "worst": [{field: pair[field] for field in shown} for pair in worst],
        "others": others,
    }
