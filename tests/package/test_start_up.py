"""What a fresh process loads, and that compiling the kernels changes no result."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from samples import ROOT, sweep

import ductilis
from ductilis.jit import interpreted, use_compiled

HEAVY = {"dask", "matplotlib", "numba", "pandas", "pint", "scipy", "sympy"}
LOADED_BY = """
import json, sys
from ductilis.cli.main import main
try:
    main()
except SystemExit as end:
    assert not end.code
print(json.dumps(sorted({name.partition(".")[0] for name in sys.modules})))
"""


def loaded_by(*arguments):
    """The packages that a fresh process has imported once it has run the command."""
    folder = str(Path(ductilis.__file__).parents[1])
    run = subprocess.run(
        [sys.executable, "-c", LOADED_BY, *arguments],
        env=os.environ | {"PYTHONPATH": folder, "DUCTILIS_COMPILE": "auto"},
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 0, run.stderr
    return set(json.loads(run.stdout.splitlines()[-1]))


def test_help_loads_no_numeric_library():
    loaded = loaded_by("--help")
    assert "typer" in loaded and not loaded & (HEAVY | {"numpy", "pydantic"})


@pytest.mark.parametrize("arguments", [("beam.toml",), ("column.toml", "--json")])
def test_one_analysis_loads_neither_sympy_nor_any_other_heavy_library(arguments):
    loaded = loaded_by("analyse", ROOT / "examples" / arguments[0], *arguments[1:])
    assert "numpy" in loaded and not loaded & HEAVY


def test_interpreted_and_compiled_kernels_agree():
    use_compiled()
    kinds = set()
    for member in map(sweep()["plausible_member"], range(30)):
        for key in ("law", "law_options"):
            member["analysis"].pop(key, None)
        try:
            compiled = ductilis.analyse(member)
        except ductilis.InputError:
            continue
        with interpreted():
            plain = ductilis.analyse(member)
        kinds.add(plain["kind"])
        for key, value in plain.items():
            assert compiled[key] == (pytest.approx(value) if isinstance(value, float) else value)
    assert kinds == {"prism", "hinge", "beam", "cantilever", "strut"}
