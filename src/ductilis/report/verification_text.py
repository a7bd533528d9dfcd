"""What `verify` found, as tables for a terminal."""

from collections.abc import Mapping
from typing import Any

from ductilis.errors import counted
from ductilis.report.summary import print_table, print_text, shown
from ductilis.scoring.ratios import MODES
from ductilis.scoring.specimens import AT_FRACTURE

_STATISTICS = ("count", "mean", "CoV", "5 % fractile")


def print_examples(found: Mapping[str, Any]) -> None:
    """Printed against computed, and the notes on each."""
    checks = found["examples"]
    print_table(
        (
            "example",
            "quantity",
            "printed",
            "expected",
            "computed",
            "off %",
            "allowed %",
            "",
            "note",
        ),
        (
            (
                *(check[key] for key in ("example", "quantity", "printed", "expected", "computed")),
                round(100 * check["difference"], 1),
                100 * check["tolerance"],
                "ok" if check["passed"] else "FAILED",
                check["note"] or "",
            )
            for check in checks
        ),
        title="The worked examples of Hao (2019), by the published method",
    )
    for name, note in found["notes"].items():
        print_text(f"\n{name}: {note}")
    passed = sum(check["passed"] for check in checks)
    print_text(f"\n{passed} of {len(checks)} values are within tolerance of the expected ones.")


def print_verification(found: Mapping[str, Any]) -> None:
    """Each quantity in detail, then the failure modes, then the overall figures."""
    for key, quantity in found["quantities"].items():
        _print_quantity(key, quantity)
    if modes := found["failure_modes"]:
        print_table(
            ("observed", *(f"predicted\n{mode}" for mode in MODES)),
            ((seen, *row.values()) for seen, row in modes["observed"].items()),
            title=f"== failure_mode: {modes['right']} of {modes['count']} right; "
            f"{modes['shear_foreseen']} of {counted(modes['shear_failures'], 'shear failure')} "
            "foreseen",
        )
        print_text("")
    print_table(
        ("quantity", *_STATISTICS, "lower bounds"),
        ((key, *_cells(each), each["lower_bounds"]) for key, each in found["quantities"].items()),
        title=f"== Measured over predicted for {counted(found['count'], 'test')}. "
        "Below 1 is unsafe.",
    )


def _cells(statistics: Mapping[str, Any]) -> list[Any]:
    figures = (statistics[key] for key in ("mean", "cov", "fractile"))
    return [statistics["count"], *(value and round(value, 3) for value in figures)]


def _print_quantity(key: str, quantity: Mapping[str, Any]) -> None:
    groups = [*quantity["series"].items()] if len(quantity["series"]) > 1 else []
    if len(quantity["kinds"]) > 1:
        groups += [(f"all: {kind}", each) for kind, each in quantity["kinds"].items()]
    rows = [(name, *_cells(each), each["lower_bounds"]) for name, each in groups]
    rows.append(("all", *_cells(quantity), quantity["lower_bounds"]))
    if likeliest := quantity["with_lower_bounds"]:
        rows.append(("all, lower bounds allowed for", *_cells(likeliest), None))
    print_table(
        ("series", *_STATISTICS, "lower bounds"), rows, title=f"== {key}: measured over predicted"
    )
    if bounds := quantity["lower_bounds"]:
        above = quantity["lower_bounds_above_prediction"]
        exceed = "exceeds its" if above == 1 else "exceed their"
        print_text(f"{above} of the {counted(bounds, 'lower bound')} already {exceed} prediction.")
    if short := quantity["predicted_lower_bounds"]:
        if key == "strain_at_drop":
            curves = counted(short, "predicted curve never drops", "predicted curves never drop")
            print_text(f"{curves} that far; each is scored at its end.")
        else:
            some = counted(short, "prediction is a lower bound", "predictions are lower bounds")
            print_text(f"{some}: the model's range ended first.")
    if early := quantity["predicted_before_fracture"]:
        print_text(
            f"{counted(early, 'prediction is', 'predictions are')} at 80 % of the peak, before the "
            "ties or the wrap break. If you measured the strain at fracture, read the row "
            f"'{AT_FRACTURE}'."
        )
    if quantity["others"]:
        print_text("")
        print_table(
            ("other model", *_STATISTICS, "ours on these:\nmean", "\nCoV"),
            (
                (name, *_cells(each), *_cells(each["ours_on_these"])[1:3])
                for name, each in quantity["others"].items()
            ),
        )
    if quantity["worst"]:
        unit = f" [{quantity['unit']}]" if quantity["unit"] else ""
        print_text("")
        print_table(
            ("worst specimens", f"measured{unit}", f"predicted{unit}", "ratio", ""),
            (
                (
                    shown(pair["name"]),
                    pair["measured"],
                    pair["predicted"],
                    round(pair["ratio"], 3),
                    "at least" if pair["measured_is_lower_bound"] else "",
                )
                for pair in quantity["worst"]
            ),
        )
    print_text("")
