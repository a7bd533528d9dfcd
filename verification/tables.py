"""The tables of the validation pages, as Markdown."""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy.stats import spearmanr

from data_sets import DATA_SETS, tests_of
from drift_formulas import FORMULAS
from ductilis.materials.constants import FITTED, MEANINGS
from ductilis.members.result import Result
from ductilis.report.verification_plots import varying_parameters
from ductilis.scoring.ratios import MODES, with_lower_bounds
from ductilis.scoring.specimens import by_formulas
from ductilis.scoring.worked_examples import worked_examples
from envelopes import Envelope
from folds import Folds
from measures import MEASURES, NAMED, TARGETED, Measure
from predictions import Count, Results, Score, failure_modes, predicted, score
from printed_specimens import MISPRINTS, printed_specimens

Scores = dict[Measure, Score]


def scores_of(results: Results) -> Scores:
    """Of each measure that has at least two predictions."""
    scores = {measure: score(measure, predicted(measure, results)) for measure in MEASURES}
    return {measure: found for measure, found in scores.items() if len(found.tests) > 1}


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def _cell(found: Score | None) -> str:
    if found is None:
        return "-"
    return f"{found.mean:.2f} / {found.cov:.2f}" + (
        f" ({len(found.tests)})" if found.missing else ""
    )


def _count(found: Score) -> str:
    return f"{len(found.tests)}" + f" of {len(found.tests) + found.missing}" * bool(found.missing)


def _log_scatter(found: Score) -> float:
    return float(np.log(found.ratios).std(ddof=1))


def figures(held: Scores, *names: str) -> str:
    """Of some measures, by name."""
    return table(
        ("tests", "quantity", "count", "mean", "CoV", "least", "greatest"),
        (
            (m.tests, m.words, _count(s), *(f"{v:.2f}" for v in (s.mean, s.cov, *_ends(s))))
            for m, s in ((NAMED[name], held[NAMED[name]]) for name in names)
        ),
    )


def _ends(found: Score) -> tuple[float, float]:
    return found.ratios.min(), found.ratios.max()


def held_out(held: Scores, shipped: Scores) -> str:
    def cell(measure: Measure, found: Score) -> str:
        scatter = measure.target.scatter_of(found.ratios)
        return f"{found.mean:.3f} / {scatter:.3f}" + "\\*" * measure.target.is_log

    return table(
        ("quantity", "count", "held out", "as shipped"),
        ((m.title, _count(held[m]), cell(m, held[m]), cell(m, shipped[m])) for m in TARGETED),
    )


def percent(ratio: float) -> str:
    return f"{100 * ratio:.0f} %"


def share(count: Count) -> str:
    return f"{count.part} of {count.whole} ({percent(count.part / count.whole)})"


def modes(results: Results) -> str:
    rows = ((seen, *row.values()) for seen, row in failure_modes(results)["observed"].items())
    return table(("observed", *(f"predicted {mode}" for mode in MODES)), rows)


def modes_right(results: Results) -> str:
    found = failure_modes(results)
    flexural = sum(t.member.measured.failure_mode == "flexure" for t in tests_of("rc-columns"))
    return (
        f"The mode is right for {found['right']} of {found['count']} tests, where always answering "
        f"`flexure` would be right for {flexural}."
    )


def unsafe(held: Scores) -> str:
    return table(
        ("quantity", "tests", "mean share reached", "CoV", "least"),
        (
            (m.title, _count(s), percent(s.mean), f"{s.cov:.2f}", percent(s.ratios.min()))
            for m, s in held.items()
            if s.mean < 0.9
        ),
    )


def drift_formulas(held: Scores) -> str:
    def cell(found: Score) -> str:
        return f"{found.mean:.2f} / {_log_scatter(found):.2f}"

    names = "column-drift", "column-ultimate-drift", "sheared-column-drift"
    old = NAMED["column-drift"]._replace(tests="lightly tied columns", data_sets="old-columns")
    sets = [(NAMED[name], held[NAMED[name]]) for name in names]
    sets.append((old, held[NAMED["column-drift"]]))
    sets += [(NAMED[name], held[NAMED[name]]) for name in ("column-axial-failure", "wall-drift")]
    rows = []
    for measure, ours in sets:
        for name, formula in FORMULAS[measure.quantity].items():
            theirs = score(measure, [formula(test) for test in measure.specimens()])
            same = _on(ours, theirs.tests)
            theirs = _on(theirs, same.tests)
            if len(same.tests) > 2:
                rows.append((measure.title, name, len(same.tests), cell(theirs), cell(same)))
    return table(("quantity", "formula", "count", "its figures", "Ductilis on the same"), rows)


def lower_bounds(held: Scores, results: Results) -> str:
    rows = []
    for measure in MEASURES:
        if measure.name in ("column-ultimate-drift", "beam-ultimate-deflection"):
            stopped = measure._replace(
                includes=lambda test: (
                    test.member.measured.ultimate_is_lower_bound
                    and test.member.measured.failure_mode in (None, "flexure")
                )
            )
            bounds = score(stopped, predicted(stopped, results)).ratios
            both = with_lower_bounds(held[measure].ratios.tolist(), bounds.tolist())
            likeliest = f"{both['mean']:.2f} / {both['cov']:.2f}" if both else "-"
            rows.append(
                (
                    measure.name.replace("-", " "),
                    len(bounds),
                    (bounds > 1).sum(),
                    _cell(held[measure]),
                    likeliest,
                )
            )
    headings = "quantity", "stopped early", "of them beyond the prediction", "failures alone"
    return table((*headings, "with the lower bounds"), rows)


def worst(held: Scores) -> str:
    def named(found: Score, places: Iterable[int]) -> str:
        return "<br>".join(f"{found.ratios[i]:.2f} {found.tests[i].member.name}" for i in places)

    ranked = ((m, held[m], np.argsort(held[m].ratios)) for m in TARGETED)
    return table(
        ("quantity", "most overestimated (unsafe)", "most underestimated"),
        (
            (m.title, named(found, order[:3]), named(found, order[:-4:-1]))
            for m, found, order in ranked
        ),
    )


def trends(pairs: list[dict]) -> str:
    """The inputs that the error follows most closely."""
    found = {}
    for label in varying_parameters(pairs):
        points = [(p["parameters"][label], p["ratio"]) for p in pairs if label in p["parameters"]]
        found[label] = float(spearmanr(*zip(*points, strict=True)).statistic)
    strongest = sorted(found, key=lambda label: -abs(found[label]))[:3]
    return "Strongest trends: " + "; ".join(f"{k} {found[k]:+.2f}" for k in strongest) + "."


def methods(by_method: dict[str, Scores]) -> str:
    return table(
        ("quantity", *(f"`{method}`" for method in by_method)),
        ((m.title, *(_cell(scores.get(m)) for scores in by_method.values())) for m in MEASURES),
    )


def _on(found: Score, tests: list) -> Score:
    """The score on some of its tests only."""
    wanted = set(map(id, tests))
    kept = [i for i, test in enumerate(found.tests) if id(test) in wanted]
    return Score([found.tests[i] for i in kept], found.measured[kept], found.predicted[kept], 0)


def formulas(held: Scores, results: Results) -> str:
    values = {key: by_formulas(r) for key, r in results.items() if isinstance(r, Result)}
    rows = []
    for measure in TARGETED:
        if measure.quantity in FORMULAS or not isinstance(measure.key, str):
            continue
        each = [values.get(id(test), {}) for test in measure.specimens()]
        for name in dict.fromkeys(name for found in each for name in found):
            theirs = score(measure, [found.get(name, {}).get(measure.quantity) for found in each])
            if len(theirs.tests) > 1:
                ours = _on(held[measure], theirs.tests)
                gap = theirs.error - ours.error
                closer = "level" if abs(gap) < 0.005 else "Ductilis" if gap > 0 else f"**{name}**"
                cells = _cell(theirs._replace(missing=0)), _cell(ours)
                rows.append((measure.title, name, len(theirs.tests), *cells, closer))
    return table(
        ("quantity", "formula", "count", "its figures", "Ductilis on the same", "closer"), rows
    )


def laws(by_law: dict[str, Scores]) -> str:
    parts = []
    for data_set in DATA_SETS:
        measures = [m for m in TARGETED if m.data_sets == data_set]
        rows = [
            (f"`{law}`", *(_cell(scores.get(m)) for m in measures))
            for law, scores in by_law.items()
            if any(m in scores for m in measures)
        ]
        if rows:
            parts.append(table(("law", *(m.title for m in measures)), rows))
    return "\n\n".join(parts)


def better_laws(by_law: dict[str, Scores], held: Scores) -> str:
    rows = []
    for measure, ours in held.items():
        better = [
            f"`{law}` ({found.error:.2f} against {error:.2f})"
            for law, scores in by_law.items()
            if law != "hao"  # the default itself, not held out
            and (found := scores.get(measure))
            and len(found.tests) > found.missing
            and found.error < 0.9 * (error := _on(ours, found.tests).error)
        ]
        if better:
            rows.append((measure.title, ", ".join(better)))
    return table(("quantity", "closer than the default"), rows) if rows else "There is none."


def envelope_errors(ranked: list[Envelope]) -> str:
    rows = []
    for drift in (0.0025, 0.005, 0.01, 0.02, 0.03, 0.04, 0.06):
        held = [e for e in ranked if e.test.member.measured.ultimate_drift >= drift]
        pairs = [(e.measured_at(drift), e.predicted_at(drift)) for e in held]
        pairs = [pair for pair in pairs if pair[0]]
        ratios = np.array([measured / ours for measured, ours in pairs if ours > 0])
        cov = ratios.std(ddof=1) / ratios.mean()
        rows.append(
            (
                f"{100 * drift:g} %",
                len(pairs),
                len(pairs) - len(ratios),
                f"{ratios.mean():.2f} / {cov:.2f}",
            )
        )
    median, tail = np.percentile([100 * e.error for e in ranked], (50, 90))
    return (
        f"Over {len(ranked)} columns, the median gap is {median:.0f} % of the measured peak, and a "
        f"tenth have a gap above {tail:.0f} %.\n\n"
    ) + table(
        ("drift", "tests that held it", "predicted curve already ended", "moment in the others"),
        rows,
    )


def constants(folds: Folds) -> str:
    spread = np.array(list(folds.by_author.values()))
    return table(
        ("constant", "value", "range without one author", "meaning"),
        (
            (f"`{name}`", f"{value:g}", f"{low:.3g} to {high:.3g}", MEANINGS[name])
            for (name, value), low, high in zip(
                FITTED._asdict().items(), spread.min(0), spread.max(0), strict=True
            )
        ),
    )


def printed() -> str:
    groups: dict[str, list[float]] = {}
    for check in worked_examples():
        name = "six tubes (not printed)" if check["note"] == "not printed" else check["example"]
        groups.setdefault(name, []).append(check["difference"])
    for each in printed_specimens():
        if each.pressure_ratio:
            name = "pressure at debonding" if each.member.wrap else "pressure at a tube's yield"
            if each.member.name in MISPRINTS:
                name = "the same, where the printed pressure contradicts the printed sizes"
            groups.setdefault(name, []).append(each.computed_ratio / each.pressure_ratio - 1)
    return table(
        ("example", "values", "largest difference"),
        ((name, len(gaps), f"{100 * max(gaps, key=abs):+.1f} %") for name, gaps in groups.items()),
    )


def ranges() -> str:
    rows = []
    for data_set in DATA_SETS:
        tests = tests_of(data_set)
        strengths = [test.member.concrete.strength for test in tests]
        depths = [test.member.section.extent[1] for test in tests]
        spans = (f"{min(v):.0f} to {max(v):.0f}" for v in (strengths, depths))
        rows.append(
            (data_set, len(tests), len({t.author for t in tests}), *spans, _CREDITS[data_set])
        )
    return table(
        ("data set", "tests", "groups", "concrete [MPa]", "depth [mm]", "compiled by"), rows
    )


_CREDITS = {
    "rc-beams": "Matthews, Palermo and Scott: the sound controls of their corroded-beam database",
    "rc-columns": "Berry, Parrish and Eberhard (2004): PEER Structural Performance Database",
    "filled-tubes": "Denavit, Zhou and Jenkins: Steel-Concrete Composite Column Database",
    "frp-cylinders": "Lam and Teng (2003), table 1, less four wraps that broke early",
    "beam-shear": "Sarkhosh (2014), mostly from the ACI-DAfStb database of Reineck and others",
    "old-columns": "Ghannoum, Sivaramakrishnan and others: the ACI 369 column databases; and the "
    "round columns of Ang and others (1985), from the PEER database",
    "walls": "Tahaei Yaghoubi and Deger, for their study of equivalent damping",
    "stirrup-beams": "Megahed: the most slender of 840 deep beams",
    "beam-ductility": "Lozano and Makdesi (2017), Jönsson and Stenseke (2018), and others",
    "tied-stubs": "Mander, Priestley and Park (1988)",
    "tube-ductility": "Han, Yao and Zhao (2005), Wang and others (2017), Su and others (2020), "
    "Huang and others (2002)",
    "core-loaded-tubes": "O'Shea and Bridge (2000), Abramski (2018)",
    "frp-bar-columns": "Cakiroglu: the FRP-RC columns database, which names no experimenters",
    "chen-tubes": "Chen (2015), ch. 5",
    "unconfined-prisms": "Chen (2015), ch. 2; each is the mean of a few specimens",
    "triaxial-cylinders": "Imran and Pantazopoulou (1996), digitised by Grassl",
}
