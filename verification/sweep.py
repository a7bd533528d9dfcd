"""Analyses seeded, plausible members of every kind, and reports what went wrong or looks extreme.

    python verification/sweep.py 100000 --jobs 2
    python verification/sweep.py --show 4711 > member.json

`sweep_members.py` draws them, with every shape and key. The exit status is 1 if any crashed, hung,
failed to converge, gave a value that is not finite, or broke a rule that every result must keep.
"""

import argparse
import json
import multiprocessing
import re
import sys
import time
import traceback
import warnings
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

import ductilis
from ductilis.jit import use_compiled
from ductilis.schema.shapes import area_of
from sweep_members import plausible_member

CHUNK, PATIENCE = 100, 300  # members in a task, and the seconds after which that has hung


class Finding(NamedTuple):
    """What came of one seed. `verdict` is "ok", "refused", or a kind of fault."""

    seed: int
    verdict: str
    message: str
    seconds: float
    measures: dict[str, float]


def examine(seed: int) -> Finding:
    """Analyse one member and judge its result."""
    data, start = plausible_member(seed), time.process_time()
    verdict, message, measures = "ok", "", {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            result = ductilis.analyse(data)
            seconds = time.process_time() - start
            everything = result.to_dict()
    except ductilis.InputError as error:
        return Finding(seed, "refused", str(error), 0.0, {})
    except ductilis.ConvergenceError as error:
        return Finding(seed, "no convergence", str(error), 0.0, {})
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{Path(place.filename).name}, {place.name}"
        return Finding(seed, "crash", f"{type(error).__name__} in {where}: {error}", 0.0, {})
    try:
        json.dumps(everything, allow_nan=False)
    except (TypeError, ValueError) as error:
        verdict, message = "not finite", str(error)
    else:
        measures = _measures(result)
        if rule := _broken_rule(result):
            verdict, message = "broken rule", rule
    return Finding(seed, verdict, message, seconds, measures)


def _broken_rule(result: ductilis.Result) -> str | None:
    if len({len(column) for column in result.curve.values()}) != 1:
        return "the curve's columns differ in length"
    for name in ("strain", "rotation_rad", "drift", "deflection_mm"):
        if name in result.curve and (np.diff(result.curve[name]) < 0).any():
            return f"{name} runs backwards"
    for key, value in result.items():
        is_size = key.endswith(("_rad", "_drift", "_strain", "_kN", "_MPa"))
        if is_size and key != "axial_load_kN" and (value or 0) < 0:
            return f"{key} is negative"
        ultimate = result.get(key.replace("yield_", "ultimate_"))
        # Under cycles, yield is one direction's and ultimate may be the other's.
        is_one_way = key.startswith("yield_") and len(result._directions) == 1
        if is_one_way and value and ultimate and value > ultimate * (1 + 1e-9):
            return f"{key} is beyond ultimate"
        if value is None and key.startswith(("yield_", "ultimate_")) and not result["result_notes"]:
            return f"{key} is null without a note"
    return None


def _measures(result: ductilis.Result) -> dict[str, float]:
    """Results without their size, so that the extremes of all members can be compared."""
    member = result.member
    strength, depth = member.concrete.strength, member.section.extent[1]
    crushing = area_of(member.section) * strength / 1e3
    scales = {
        "peak_stress_MPa": ("f_c", strength),
        "peak_load_kN": ("A f_c", crushing),
        "peak_moment_kNm": ("A f_c h", crushing * depth / 1e3),
        "shear_capacity_kN": ("A f_c", crushing),
        "hinge_length_mm": ("h", depth),
        "ultimate_deflection_mm": ("span", member.member.length),
    }
    plain = ("ultimate_strain", "ultimate_rotation_rad", "rotation_ductility", "ultimate_drift")
    found = {key: result.get(key) for key in (*plain, "yield_drift")}
    for key, (name, scale) in scales.items():
        if key in result and (key != "peak_load_kN" or result["kind"] != "beam"):
            found[f"{key} / ({name})"] = result[key] / scale
    return {name: value for name, value in found.items() if value is not None}


def _examine_all(seeds: range) -> list[Finding]:
    use_compiled()
    return [examine(seed) for seed in seeds]


def sweep(seeds: range, jobs: int) -> list[Finding]:
    """Every seed's finding, up to the first task that hangs."""
    tasks = [seeds[i : i + CHUNK] for i in range(0, len(seeds), CHUNK)]
    findings: list[Finding] = []
    with multiprocessing.Pool(jobs) as pool:
        results = pool.imap(_examine_all, tasks)
        for task in tasks:
            try:
                findings += results.next(PATIENCE)
            except multiprocessing.TimeoutError:
                return [*findings, Finding(task[0], "hang", f"within {CHUNK} seeds", 0.0, {})]
    return findings


def summarise(findings: list[Finding]) -> None:
    """Print the counts, each kind of message with some of its seeds, and the extremes."""
    print(", ".join(f"{n} {name}" for name, n in Counter(f.verdict for f in findings).items()))
    groups, measures = defaultdict(list), defaultdict(list)
    for finding in findings:
        if finding.verdict != "ok":
            gist = re.sub(r"-?\d[\d.e+]*", "#", finding.message.split(". Laws that")[0])
            if gist.startswith("analysis.law"):
                gist = "the law does not cover the member"
            groups[finding.verdict, gist].append(finding.seed)
        for name, value in finding.measures.items():
            measures[name].append((value, finding.seed))
        if finding.seconds:
            measures["milliseconds (the first calls compile)"].append(
                (1e3 * finding.seconds, finding.seed)
            )
    for (verdict, gist), seeds in sorted(groups.items()):
        print(f"{verdict}, {len(seeds)} times: {gist}; seeds {seeds[:5]}")
    print("\nleast (seed) ... 1 %, median, 99 % ... greatest (seed)")
    for name, pairs in sorted(measures.items()):
        pairs.sort()
        low, high = (" ".join(f"{v:.3g} ({s})" for v, s in end) for end in (pairs[:3], pairs[-3:]))
        middle = ", ".join(f"{pairs[int(q * len(pairs))][0]:.3g}" for q in (0.01, 0.5, 0.99))
        print(f"{name}\n    {low} ... {middle} ... {high}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("count", nargs="?", type=int, default=2_000, help="how many members")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, default=1, help="processes")
    parser.add_argument("--show", type=int, metavar="SEED", help="print one member as JSON")
    options = parser.parse_args()
    if options.show is not None:
        print(json.dumps(plausible_member(options.show), indent=2))
        return 0
    findings = sweep(range(options.first, options.first + options.count), options.jobs)
    summarise(findings)
    return int(any(finding.verdict not in ("ok", "refused") for finding in findings))


if __name__ == "__main__":
    sys.exit(main())
