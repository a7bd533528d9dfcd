"""The site refuses a broken page, and needs nothing from another host."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ductilis

ROOT = Path(__file__).parents[2]
# A line that breaks a page, and what the build says of it.
FAULTS = {
    "[a](absent.md)": "'absent.md'",
    "[a](keys.md#no-such-heading)": "#no-such-heading",
    "[a](#nor-this-one)": "#nor-this-one",
    "[a](../README.md#not-in-the-readme)": "#not-in-the-readme",
    "[a](../examples/absent.toml)": "examples/absent.toml",
    "![a](absent.png)": "absent.png",
    r"$\nonsense{x}$": r"cannot typeset \nonsense",
}


def build(repository, site):
    pytest.importorskip("mkdocs")
    return subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--site-dir", site],
        cwd=repository,
        env=os.environ | {"COLUMNS": "1000"},
        capture_output=True,
        encoding="utf-8",
    )


def test_the_api_page_lists_the_public_names_and_no_other():
    listed = re.findall(r"(?m)^::: ductilis\.(.*)", (ROOT / "docs" / "api.md").read_text("utf-8"))
    assert sorted(listed) == sorted(ductilis.__all__)


@pytest.mark.slow
def test_each_kind_of_broken_link_fails_the_build(tmp_path):
    copy = shutil.copytree(ROOT, tmp_path / "copy", ignore=shutil.ignore_patterns(".*", "tests"))
    with (copy / "docs" / "files.md").open("a", encoding="utf-8") as page:
        page.writelines(f"\n{line}\n" for line in FAULTS)
    run = build(copy, tmp_path / "site")
    warnings = "\n".join(re.findall("WARNING.*", run.stderr))
    assert run.returncode == 1
    assert [line for line, message in FAULTS.items() if message not in warnings] == []


@pytest.mark.slow
def test_the_site_is_typeset_and_whole_without_a_network(tmp_path):
    run = build(ROOT, tmp_path)
    assert run.returncode == 0, run.stderr
    pages = {path.name: path.read_text("utf-8") for path in tmp_path.rglob("*.html")}
    remote = re.compile(r'<(?:script|link|img)\b[^>]*(?:src|href)="(?:https?:)?//')
    assert [name for name, page in pages.items() if remote.search(page)] == []
    assert [name for name, page in pages.items() if "arithmatex" in page] == []
    assert "<mfrac>" in pages["design-a-beam.html"]
    assert "data:image/png" in pages["beam.ipynb.html"]
    assert not re.search(r"\b(Given|Values|Quantity)</", pages["api.html"]), "a private type shows"
    assert list(tmp_path.rglob("*.py")) == []
