"""Runs what the README, the docs and the examples show, in a copy of the repository.

In a `console` block, each `$ ductilis ...` line must exit with 0; with 2 if the output shown
starts with `error:`; or with the N of a closing comment `# exit N`. It must print each line that is
shown under it, where `...` stands for anything. A page's `python` blocks share their names, and one
that starts with `>>>` must print what it shows.
"""

import doctest
import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ductilis
from ductilis.materials.constants import FITTED

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SCRIPTS = sorted((ROOT / "examples").rglob("*.py"))
BLOCK = re.compile(r"^( *)```(\w+)\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ (?:.*\.venv/bin/)?(ductilis\b.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def steps_of(text):
    """("python", code, 0, "") and ("console", command, exit status, output), in a page's order."""
    for indent, language, body in BLOCK.findall(text):
        body = re.sub(f"^{indent}", "", body, flags=re.MULTILINE)
        if language == "python":
            yield language, body, 0, ""
        elif language == "console":
            for command, shown in COMMAND.findall(body.replace("\\\n", "")):
                stated = re.search(r"# exit (\d)$", command)
                status = int(stated[1]) if stated else 2 * shown.startswith("error:")
                yield language, command, status, shown


def run_page(page):
    """Runs in a process of its own, so that a page can rely on no other."""
    names = {"__name__": "__main__"}
    for language, source, status, shown in steps_of(Path(page).read_text("utf-8")):
        print(source, flush=True)
        if language == "console":
            assert "--scheduler" not in source, "show a command that needs a cluster as text"
            run = subprocess.run(source, shell=True, capture_output=True, encoding="utf-8")
            assert run.returncode == status, run.stderr
            printed = " ".join((run.stdout + run.stderr).split())
            for piece in re.split(r"\.\.\.|\n", shown):
                assert " ".join(piece.split()) in printed, f"{piece}\n{run.stdout}"
        elif source.startswith(">>>"):
            test = doctest.DocTestParser().get_doctest(source, names, page, page, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert not runner.run(test, clear_globs=False).failed, source
            names = test.globs
        else:
            exec(compile(source, page, "exec"), names)


@pytest.fixture
def python(tmp_path):
    """Runs Python in a fresh copy of the repository, with the package under test."""
    folder = tmp_path / "ductilis"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".*", "src", "tests", "__pycache__")
    )
    environment = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "PYTHONPATH": str(ROOT / "src"),
        "MPLBACKEND": "Agg",
    }

    def run(*arguments):
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )

    return run


# test_tasks.py runs the worked tasks, and compares their output too.
RUNNABLE = [
    page for page in PAGES if page.parent.name != "tasks" and any(steps_of(page.read_text("utf-8")))
]


def _name(path):
    return path.relative_to(ROOT).as_posix()


@pytest.mark.slow
@pytest.mark.parametrize("page", RUNNABLE, ids=_name)
def test_what_a_page_shows_runs(python, page):
    run = python(__file__, _name(page))
    assert run.returncode == 0, run.stdout[-4000:]


@pytest.mark.slow
@pytest.mark.parametrize("script", SCRIPTS, ids=_name)
def test_an_example_script_runs(python, script):
    run = python(_name(script))
    assert run.returncode == 0, run.stdout[-4000:]


@pytest.mark.slow
@pytest.mark.parametrize(
    "block",
    [
        "console\n$ ductilis analyse absent.toml",
        "console\n$ ductilis --version\n9.9.9",
        "python\n1 / 0",
        "python\n>>> 1 + 1\n3",
    ],
    ids=["command", "printed", "code", "output"],
)
def test_a_page_that_is_wrong_fails(python, tmp_path, block):
    (tmp_path / "wrong.md").write_text(f"```{block}\n```\n")
    run = python(__file__, tmp_path / "wrong.md")
    assert run.returncode == 1 and "in run_page" in run.stdout


def test_commands_are_found_with_their_exit_status():
    page = (
        "```console\n$ ductilis a \\\n  b\nshown\n$ ls\n$ ductilis c\nerror: no\n"
        "$ ductilis d  # exit 1\n$ python3 -m venv .venv && .venv/bin/ductilis e\n```\n"
        "```text\n$ ductilis f\n```\n"
    )
    found = [(source.split()[1], status) for _, source, status, _ in steps_of(page)]
    assert found == [("a", 0), ("c", 2), ("d", 1), ("e", 0)]


@pytest.mark.slow
def test_the_shrinkage_page_has_todays_figures():
    generator = runpy.run_path(str(ROOT / "docs" / "generate_shrinkage.py"))
    page = generator["PAGE"].read_text("utf-8")
    assert generator["filled"](page) == page, "run python docs/generate_shrinkage.py"


def test_the_theory_has_todays_equations_and_constants():
    generator = runpy.run_path(str(ROOT / "docs" / "generate_theory.py"))
    pages = [path.read_text("utf-8") for path in generator["PAGES"]]
    assert pages and list(map(generator["filled"], pages)) == pages, "run docs/generate_theory.py"
    assert generator["filled"]("`tie_give` = 9.9.") == f"`tie_give` = {FITTED.tie_give:g}."


@pytest.mark.slow
def test_the_script_draws_every_figure_that_the_theory_shows(python, tmp_path):
    run = python("docs/draw_theory", tmp_path)
    assert run.returncode == 0, run.stdout[-4000:]
    text = "".join(path.read_text("utf-8") for path in (ROOT / "docs" / "theory").glob("*.md"))
    shown = set(re.findall(r"\(([\w-]+\.svg)\)", text))
    assert shown and shown == {path.name for path in tmp_path.glob("*.svg")}


@pytest.mark.parametrize("name", ["README.md", "docs/theory.md"])
def test_a_page_counts_the_constants_and_choices_that_the_theory_lists(name):
    page = (ROOT / "docs" / "theory" / "fitted.md").read_text("utf-8")
    constants, choices = (len(re.findall(rf"(?m)^\| {start}", page)) for start in ("`", r"\d"))
    assert f"{constants} fitted constants and {choices} choices" in (ROOT / name).read_text("utf-8")


def test_the_readmes_accuracy_is_that_of_the_validation_page():
    row = r"(?m)^\|.* \d\.\d\d / \d\.\d\d \(\d+\) .*$"
    headline, page = (
        re.findall(row, path.read_text("utf-8")) for path in (PAGES[0], ROOT / "docs/validation.md")
    )
    assert len(headline) > 5 and set(headline) <= set(page)


def test_every_public_name_is_documented_and_typed():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    source = Path(ductilis.__file__).read_text("utf-8")
    for name in ductilis.__all__:
        home = getattr(ductilis, name).__module__
        assert f"`{name}`" in page and f"from {home} import {name} as {name}" in source


def test_ci_runs_the_readmes_test_command():
    line = re.search(r"python3 -m venv .*pytest.*", (ROOT / ".ci" / "run").read_text("utf-8"))[0]
    assert line in (ROOT / "README.md").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=_name)
def test_a_pages_links_lead_to_files(page):
    prose = re.sub(
        r"\$\$.*?\$\$|`[^`\n]*`", "", BLOCK.sub("", page.read_text("utf-8")), flags=re.DOTALL
    )
    targets = re.findall(r"\]\(([^)#:\s]+)[)#]", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


if __name__ == "__main__":
    run_page(sys.argv[1])
