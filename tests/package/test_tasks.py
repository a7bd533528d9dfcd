"""The worked tasks show what the product prints and draws today."""

import base64
import io
import json
import re
import runpy
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

TASKS = runpy.run_path(str(Path(__file__).parents[2] / "docs" / "generate_tasks.py"))
STALE = "run python docs/generate_tasks.py, and read the words again"
NUMBER = r"\d[\d.]*(?:e-\d+)?"
each_page = pytest.mark.parametrize("page", TASKS["PAGES"], ids=lambda page: page.stem)


def assert_same_picture(shown, drawn):
    shown, drawn = (Image.open(io.BytesIO(png)) for png in (shown, drawn))
    # Another version of matplotlib lays a figure out a little differently.
    if shown.info["Software"] == drawn.info["Software"]:
        assert shown.size == drawn.size, STALE
        difference = np.asarray(shown.convert("L"), int) - np.asarray(drawn.convert("L"), int)
        assert np.count_nonzero(abs(difference) > 64) < 20, STALE


@pytest.mark.slow
@each_page
def test_a_task_shows_todays_output_and_pictures(page, tmp_path):
    text = page.read_text("utf-8")
    assert TASKS["filled"](text, tmp_path) == text, STALE
    pictures = TASKS["PICTURE"].findall(text)
    assert pictures
    for name in pictures:
        assert_same_picture((page.parent / name).read_bytes(), (tmp_path / name).read_bytes())


@each_page
def test_the_figures_that_a_task_quotes_are_in_its_output(page):
    text = page.read_text("utf-8")
    output = "".join(re.findall(r"(?ms)^```(?:console|text)\n(.*?)^```", text))
    quoted = set(re.findall(rf"\*\*({NUMBER})\*\*", text))
    assert quoted and quoted <= {number.rstrip(".") for number in re.findall(NUMBER, output)}


def outputs_of(notebook):
    """What a notebook's cells printed, and what they drew."""
    outputs = [out for cell in json.loads(notebook)["cells"] for out in cell.get("outputs", [])]
    data = [out.get("data") or {"text/plain": out["text"]} for out in outputs]
    pictures = [base64.b64decode(each["image/png"]) for each in data if "image/png" in each]
    return [each["text/plain"] for each in data], pictures


@pytest.mark.slow
def test_the_notebook_runs_and_shows_todays_output(tmp_path):
    pytest.importorskip("nbclient")
    text, pictures = outputs_of(TASKS["NOTEBOOK"].read_text("utf-8"))
    new_text, new_pictures = outputs_of(TASKS["executed_notebook"](tmp_path))
    assert pictures and new_text == text, STALE
    for shown, drawn in zip(pictures, new_pictures, strict=True):
        assert_same_picture(shown, drawn)
