"""Members that the tests of the core share, and ways to vary them."""

import copy
import runpy
import sys
import tomllib
from functools import cache
from pathlib import Path
from unittest import mock

import ductilis

ROOT = Path(__file__).parents[1]
METHODS = ("best-estimate", "published", "plane-sections")


def changed(member, /, **tables):
    """A copy with keys laid over its tables. A list replaces a table, and None removes it."""
    member = copy.deepcopy(member)
    for name, keys in tables.items():
        if keys is None:
            member.pop(name, None)
        else:
            member[name] = member.get(name, {}) | keys if isinstance(keys, dict) else keys
    return member


def analysed(member, /, method=None, **tables):
    """The result for a member with those changes."""
    if method:
        tables["analysis"] = {"method": method, **tables.get("analysis", {})}
    return ductilis.analyse(changed(member, **tables))


def case(name):
    """A member of tests/cases."""
    return tomllib.loads((ROOT / "tests" / "cases" / f"{name}.toml").read_text("utf-8"))


def layer(count, diameter, depth=None, strength=500, **keys):
    place = {} if depth is None else {"depth": depth}
    return {"count": count, "diameter": diameter, "yield_strength": strength, **place, **keys}


@cache
def sweep():
    """The names in verification/sweep.py."""
    with mock.patch.object(sys, "path", [*sys.path, str(ROOT / "verification")]):
        return runpy.run_path(str(ROOT / "verification" / "sweep.py"))


TIES = {"diameter": 10, "spacing": 100, "yield_strength": 500}
BEAM = {
    "concrete": {"strength": 40},
    "section": {"shape": "rectangle", "width": 300, "depth": 500, "cover": 35},
    "bars": [layer(2, 16, 53), layer(2, 25, 390), layer(4, 25, 442)],
    "ties": TIES,
}
COLUMN = {
    "concrete": {"strength": 35},
    "section": {"shape": "rectangle", "width": 400, "depth": 400, "cover": 30},
    "bars": [layer(3, 20, 50), layer(2, 20, 200), layer(3, 20, 350)],
    "ties": TIES | {"legs": 3},
    "member": {"axial_load": 1400},
}
TEE = changed(BEAM, section={"shape": "tee", "flange_width": 900, "flange_depth": 110})
PIER = {
    "concrete": {"strength": 45},
    "section": {"shape": "circle", "diameter": 600, "cover": 40},
    "bars": [layer(12, 25)],
    "ties": TIES | {"spacing": 70},
    "member": {"axial_load": 2500},
}
ROUND_TUBE = {
    "concrete": {"strength": 50},
    "section": {"shape": "circle", "diameter": 220},
    "tube": {"thickness": 5, "yield_strength": 355},
    "member": {"axial_load": 600},
}
BOX_TUBE = {
    **ROUND_TUBE,
    "section": {"shape": "rectangle", "width": 200, "depth": 250, "corner_radius": 20},
}
WRAP = {"thickness": 0.7, "modulus": 230_000, "rupture_strain": 0.009}
WRAPPED = changed(COLUMN, section={"corner_radius": 30}, wrap=WRAP)
FRP = {"material": "frp", "modulus": 50_000, "tensile_strength": 900}
FRP_BEAM = changed(BEAM, bars=[{"count": 4, "diameter": 20, "depth": 440, **FRP}])
HINGES = {
    "beam": BEAM,
    "column": COLUMN,
    "tee": TEE,
    "pier": PIER,
    "round tube": ROUND_TUBE,
    "box tube": BOX_TUBE,
    "wrapped": WRAPPED,
    "FRP beam": FRP_BEAM,
}

# Mansur et al. (1997), as in Hao (2019), ch. 4, appendix C. The drawing is a reconstruction.
B4_15C = {
    "concrete": {"strength": 82.2},
    "section": {"shape": "rectangle", "width": 170, "depth": 250, "cover": 20, "side_cover": 14},
    "bars": [layer(2, 25, 161.5, 550), layer(2, 25, 211.5, 550)],
    "ties": {"diameter": 6, "spacing": 70, "yield_strength": 552},
    "analysis": {"method": "published"},
}

# Hognestad's parabola to 0.002 in 100 chords, then a line to 0.85 f_c at 0.0038.
PARABOLA = [[i * 2e-5, 40 * (i / 50 - (i / 100) ** 2)] for i in range(101)] + [[0.0038, 34.0]]
BENCHMARK = {
    "concrete": {"strength": 40, "curve": PARABOLA},
    "section": {"shape": "rectangle", "width": 300, "depth": 500},
    "bars": [layer(2, 16, 55), layer(3, 25, 440)],
    "analysis": {"method": "plane-sections"},
}
