"""Rebuilds the validation pages, their plots, the package's model errors and CI's baseline."""

import argparse
import json
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from string import Template
from typing import NamedTuple

import baseline
import curve_plots
import folds
import fractiles
import plots
import tables
import trust
from data_sets import ROOT
from ductilis.laws.registry import law_names
from ductilis.materials.constants import FITTED
from ductilis.scoring.specimens import METHODS
from envelopes import envelopes
from measures import MEASURES, NAMED, TARGETED, Measure
from predictions import Results, counts, every_test, predicted, run, score
from refit import held_out

TEMPLATES = Path(__file__).with_name("pages")
MODEL_ERRORS = ROOT / "src/ductilis/members/model_error.json"
_PLOTTED = (
    "column-drift column-moment column-yield-drift wall-drift beam-moment stirrup-beam-load "
    "beam-shear round-stub-load rectangular-stub-load tube-strut-load tube-beam-moment "
    "wrap-peak-stress wrap-ultimate-strain"
)
# The measures of each section of pages/members.md.
_SECTIONS = {
    "columns": "column-moment sheared-column-moment old-column-force column-yield-drift "
    "column-drift column-ultimate-drift sheared-column-drift column-axial-failure",
    "walls": "wall-force wall-drift",
    "beams": "beam-moment beam-moment-cut stirrup-beam-load beam-shear beam-yield-deflection "
    "deep-beam-deflection small-beam-deflection beam-ultimate-deflection frp-beam-load",
    "tied_stubs": "spiral-peak-stress spiral-peak-strain spiral-stress-at-0.02 "
    "spiral-stress-at-0.03 spiral-fracture tied-wall-stress",
    "tubes": "round-stub-load rectangular-stub-load tube-strut-load tube-beam-moment "
    "round-peak-strain square-peak-strain round-drop-strain square-drop-strain",
    "core_loaded": "core-tube-load core-stub-load core-strut-load core-tube-peak-strain",
    "frp": "wrap-peak-stress wrap-ultimate-strain frp-bar-stub-load frp-bar-strut-load",
    "plain": "unconfined-peak-strain triaxial-peak-stress triaxial-peak-strain",
}
_LAW_TESTS = ("rc-columns", "rc-beams", "tied-stubs", "tube-ductility", "frp-cylinders")
_BY_LAW = [m for m in TARGETED if m.data_sets in _LAW_TESTS]

Values = dict[str, list[float | None]]  # the predictions, by the name of a measure


class _Method(NamedTuple):
    """What is kept of a method's results, which are too large to pass between processes."""

    values: Values
    accuracy: dict
    classes: fractiles.Classes


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def _write_json(path: Path, data: dict) -> None:
    path.write_text(json.dumps(data, indent=1) + "\n", encoding="utf-8")


def _by_method(method: str) -> _Method:
    results = run(every_test(), method=method)
    values = {measure.name: predicted(measure, results) for measure in MEASURES}
    return _Method(values, baseline.accuracy(results), fractiles.classes_of(results))


def _by_law(law: str) -> Values:
    results = run((test for measure in _BY_LAW for test in measure.specimens()), law=law)
    return {measure.name: predicted(measure, results) for measure in _BY_LAW}


def _scores(values: Values) -> tables.Scores:
    scores = {NAMED[name]: score(NAMED[name], each) for name, each in values.items()}
    return {measure: found for measure, found in scores.items() if len(found.tests) > 1}


def _errors(measure: Measure, pairs: list[dict]) -> str:
    title = measure.title[0].upper() + measure.title[1:]
    return f"### {title}\n\n{tables.trends(pairs)}\n\n{plots.errors(measure, pairs)}"


def _print_verdicts(results: Results, classes: fractiles.Classes) -> None:
    """Whether the project's own targets are met. That is for maintainers, so no page shows it."""
    held = tables.scores_of(results)
    print(f"{'held out':26}{'mean':>7}{'scatter':>9}   {'target':24}verdict")
    for measure in TARGETED:
        found, target = held[measure], measure.target
        aim = f"{target.low:.2f} to {target.high:.2f}, {target.scatter or '-'}"
        figures = f"{found.mean:7.3f}{target.scatter_of(found.ratios):9.3f}"
        print(f"{measure.name:26}{figures}   {aim:24}{found.verdict(measure)}")
    for count in (*counts(results).values(), *trust.shortfalls(classes).values()):
        aim = f"{tables.percent(count.least)} to {tables.percent(count.most)}"
        verdict = "met" if count.is_met else "missed"
        print(f"{count.words}: {tables.share(count)}, for a target of {aim}; {verdict}")


def _fields(
    results: Results,
    classes: fractiles.Classes,
    fitted: folds.Folds,
    by_method: dict[str, tables.Scores],
    by_law: dict[str, tables.Scores],
) -> dict[str, str]:
    """The text for each `$name` of the templates. This draws the plots too."""
    held, ranked = tables.scores_of(results), envelopes(results)
    pairs = {NAMED[name]: plots.pairs_of(held[NAMED[name]]) for name in _PLOTTED.split()}
    return dict(
        {name: tables.figures(held, *names.split()) for name, names in _SECTIONS.items()}
        | {name.replace("-", "_"): tables.share(count) for name, count in counts(results).items()}
        | trust.to_count_on(classes)
        | curve_plots.figures(held, results),
        count=f"{len(every_test()):,}",
        overview=trust.overview(classes),
        unsafe=tables.unsafe(held),
        example_drift=f"{5 * fractiles.fractile_of('column-drift-flexure', classes):.1f} %",
        wall_shear_drift=tables.percent(fractiles.mean_and_cov(classes["wall-drift-shear"])[0]),
        worst_drift=tables.percent(held[NAMED["column-drift"]].ratios.min()),
        worst_strut=tables.percent(held[NAMED["tube-strut-load"]].ratios.min()),
        shortfalls=trust.shortfall_table(classes),
        weak_classes=trust.weak_classes(classes),
        design_margins=plots.design_margins(classes),
        tails=trust.tails(classes, of_deformations=True),
        other_tails=trust.tails(classes, of_deformations=False),
        drift_formulas=tables.drift_formulas(held),
        modes=tables.modes(results),
        modes_right=tables.modes_right(results),
        envelopes=tables.envelope_errors(ranked),
        envelope_grid=plots.envelope_grid(ranked),
        triaxial=plots.triaxial_curves(results),
        lower_bounds=tables.lower_bounds(held, results),
        held_out=tables.held_out(held, by_method["best-estimate"]),
        worst=tables.worst(held),
        methods=tables.methods(by_method | {"best-estimate": held}),
        formulas=tables.formulas(held, results),
        laws=tables.laws(by_law),
        better_laws=tables.better_laws(by_law, held),
        errors="\n\n".join(_errors(measure, each) for measure, each in pairs.items()),
        printed=tables.printed(),
        constants=tables.constants(fitted),
        gain=f"{100 * fitted.gain:.1f}",
        ranges=tables.ranges(),
    )


def _write_pages(fields: dict[str, str]) -> None:
    """validation.md goes to docs/, and the pages of detail go beside the plots."""
    for template in TEMPLATES.glob("*.md"):
        source = template.relative_to(ROOT).as_posix()
        head = f"<!-- Generated by `python verification/rebuild.py`; edit {source}. -->\n"
        folder = ROOT / "docs" if template.stem == "validation" else plots.FOLDER
        page = Template(template.read_text("utf-8")).substitute(fields)
        (folder / template.name).write_text(head + page, encoding="utf-8")


def _refresh_readme(overview: str) -> None:
    """The README repeats some rows of the table of means and fractiles."""
    path = ROOT / "README.md"
    rows = {row.split(" | ")[0]: row for row in overview.splitlines()[2:]}
    lines = (rows.get(line.split(" | ")[0], line) for line in path.read_text("utf-8").splitlines())
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--refold",
        action="store_true",
        help="hold each author out afresh, although the constants have not changed",
    )
    fitted = None if parser.parse_args().refold else folds.stored()
    if fitted is None:
        _say("Holding each author out of the fit")
        fitted = folds.find()
    if fitted.gain > 0.02:
        _say(f"  by a linear estimate, `refit.py` would lower the fit's cost by {fitted.gain:.1%}")

    _say("Running each method and law")
    results = held_out(every_test(), fitted.by_author, FITTED)
    with ProcessPoolExecutor() as pool:
        methods, laws = pool.map(_by_method, METHODS), pool.map(_by_law, law_names())
        by_method = dict(zip(METHODS, methods, strict=True))
        by_law = dict(zip(law_names(), map(_scores, laws), strict=True))
    for method, before in baseline.stored().items():
        for loss in baseline.worse(by_method[method].accuracy, before):
            _say(f"  worse than the old baseline: {method}, {loss}")

    _say("Drawing")
    classes = {method: found.classes for method, found in by_method.items()}
    classes["best-estimate"] = fractiles.classes_of(results)
    scores = {method: _scores(found.values) for method, found in by_method.items()}
    shutil.rmtree(plots.FOLDER, ignore_errors=True)
    plots.FOLDER.mkdir(parents=True)
    _write_pages(_fields(results, classes["best-estimate"], fitted, scores, by_law))
    _refresh_readme(trust.overview(classes["best-estimate"]))
    _write_json(MODEL_ERRORS, fractiles.model_errors(classes))
    _write_json(baseline.PATH, {method: found.accuracy for method, found in by_method.items()})
    _print_verdicts(results, classes["best-estimate"])


if __name__ == "__main__":
    main()
