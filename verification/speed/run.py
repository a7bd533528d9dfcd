"""Times Ductilis beside its peers in one run, and prints the table of docs/speed.md.

    pip install ".[benchmark]"
    python verification/speed/run.py [--rows 20000] [--study-rows 1000000]

Needs Chromium, and a Unix for the memory of child processes. Ratios mean more than times do:
each job is timed between runs of the peer that it is compared with.
"""

import argparse
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import contour
import peers
import redraw
import workloads

EXACT_PEAK = 300.24  # kNm, with bars that overlap the concrete
AGREEMENT = 0.002
COMMAND = str(Path(sys.executable).with_name("ductilis"))
EXAMPLE = Path(__file__).parents[2] / "examples" / "column.toml"


def seconds(job: Callable[[], object], repeats: int = 1) -> float:
    """The mean time of a job."""
    start = time.perf_counter()
    for _ in range(repeats):
        job()
    return (time.perf_counter() - start) / repeats


def process(*arguments: object) -> tuple[float, float]:
    """The time [s] of a command, and the memory [MB] of its largest process."""
    start = time.perf_counter()
    child = subprocess.Popen(list(map(str, arguments)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"failed: {arguments}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def row(work: str, ours: str, beside: str, ratio: str, target: str) -> None:
    print(f"| {work} | {ours} | {beside} | {ratio} | {target} |", flush=True)


def agreeing(job: Callable[[], object]) -> float:
    """The time of a first run, which must give the exact peak and at least 100 points."""
    start = time.perf_counter()
    moments: list[float] = job()
    if abs(max(moments) / EXACT_PEAK - 1) > AGREEMENT or len(moments) < peers.POINTS:
        sys.exit(f"{job.__name__} disagrees: {max(moments):.2f} kNm, {len(moments)} points")
    return time.perf_counter() - start


def time_curves() -> None:
    for job in (peers.with_ductilis, peers.with_opensees, peers.with_structuralcodes):
        agreeing(job)
    slowest = agreeing(peers.with_concreteproperties)
    seconds(peers.with_ductilis, 200)  # past the point at which the solver is compiled
    rounds = [
        (seconds(peers.with_ductilis, 200), seconds(peers.with_opensees, 25)) for _ in range(40)
    ]
    ours, opensees = map(statistics.median, zip(*rounds, strict=True))
    work, shown = "benchmark curve, from a mapping", f"{ours * 1e3:.3f} ms"
    ratio = statistics.median(b / a for a, b in rounds)
    row(work, shown, f"OpenSees, {opensees * 1e3:.2f} ms", f"{ratio:.1f}", "12")
    fibres = seconds(peers.with_structuralcodes, 3)
    for name, other in (("structuralcodes", fibres), ("concreteproperties", slowest)):
        row(work, shown, f"{name}, {other:.2f} s", f"{other / ours:,.0f}", "")


def time_one_job(work: str, rows: int, target: str, *command: object) -> float:
    """Prints the row of a whole command between two runs of OpenSees, and returns its time [s]."""
    rounds = []
    for _ in range(3):
        before = seconds(peers.with_opensees, 500)
        ours = process(COMMAND, *command, "--jobs", 1)[0]
        rounds.append((ours, (before + seconds(peers.with_opensees, 500)) / 2))
    ours, opensees = sorted(rounds, key=lambda pair: pair[1] / pair[0])[1]
    shown, beside = f"{ours / rows * 1e3:.2f} ms each", f"OpenSees, {opensees * 1e3:.2f} ms"
    row(work, shown, beside, f"{opensees * rows / ours:.1f}", target)
    return ours


def time_grid(folder: Path, rows: int) -> None:
    study = workloads.write_beam_grid(folder / "beams.json", rows)
    work = f"`calibrate --jobs 1`, {rows:,} benchmark curves"
    time_one_job(work, rows, "20", "calibrate", study, "-o", folder / "beams.csv")


def time_batches(folder: Path, rows: int) -> None:
    for shape, target in (("rectangle", "6"), ("circle", "3"), ("tube", "3")):
        table = workloads.write_hinges(folder / f"{shape}.jsonl", shape, rows)
        command = "batch", table, "-o", folder / "out.csv"
        alone = time_one_job(f"`batch --jobs 1`, {rows:,} {shape}s", rows, target, *command)
        both = process(COMMAND, *command, "--jobs", 2)[0]
        beside = f"one job, {alone:.1f} s"
        row("the same, `--jobs 2`", f"{both:.1f} s", beside, f"{alone / both:.2f}", "1.7")


def time_first_run(folder: Path) -> None:
    """Leaves the solver compiled for the other rows."""
    os.environ["DUCTILIS_CACHE"] = str(folder / "cache")
    table = workloads.write_hinges(folder / "first.jsonl", "tube", 200)
    taken = process(COMMAND, "batch", table, "--jobs", 1, "-o", folder / "out.csv")[0]
    row("the first `batch`, of 200 tubes, compiling included", f"{taken:.0f} s", "", "", "20 s")


def time_start_up() -> None:
    peer = "import concreteproperties.concrete_section"
    rounds = [
        (process(COMMAND, "analyse", EXAMPLE)[0], process(sys.executable, "-c", peer)[0])
        for _ in range(7)
    ]
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    beside = f"importing concreteproperties, {theirs:.2f} s"
    row("one `analyse`, whole process", f"{ours:.2f} s", beside, f"{theirs / ours:.1f}", "1")


def time_page() -> None:
    ours = "{:.0f} ms; {:.0f} ms of processor time".format(*redraw.time_redraw())
    row("`app`, from a change to the redrawn curves", ours, "", "", "150 ms")


def time_study(folder: Path, rows: int) -> None:
    for count in (rows // 10, rows):
        study = workloads.write_study(folder / "study.toml", count)
        taken, memory = process(COMMAND, "calibrate", study, "-o", folder / "table.csv")
        ours = f"{taken:.0f} s, {taken / count * 1e3:.2f} ms a row, {memory:.0f} MB"
        row(f"`calibrate`, {count:,} rows, all cores", ours, "", "", "linear, 500 MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=20_000, help="of each batch; 0 skips them")
    parser.add_argument("--study-rows", type=int, default=1_000_000, help="0 skips the study")
    options = parser.parse_args()
    warnings.simplefilter("ignore")  # the peers' own
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| work | Ductilis | beside | times as fast | target |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        time_first_run(Path(folder))
        # Early, while this process is small: a child's memory counts from its parent's.
        if options.study_rows:
            time_study(Path(folder), options.study_rows)
        time_curves()
        contour.time_contours()
        time_start_up()
        time_page()
        if options.rows:
            time_grid(Path(folder), 5 * options.rows)
            time_batches(Path(folder), options.rows)


if __name__ == "__main__":
    main()
