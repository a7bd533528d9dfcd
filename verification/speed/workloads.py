"""Seeded inputs for the speed benchmark: tables of different hinges, and a large study."""

import json
import math
import random
from pathlib import Path

import peers


def _steel(rng: random.Random) -> dict[str, float]:
    strength = rng.uniform(400, 550)
    return {"diameter": rng.choice([16, 20, 25]), "yield_strength": round(strength, 1)}


def hinge(shape: str, rng: random.Random) -> dict:
    """A confined "rectangle", "circle" or "tube" under axial load, for `best-estimate`."""
    size, strength = round(rng.uniform(350, 800)), round(rng.uniform(25, 70), 1)
    member: dict = {"concrete": {"strength": strength}}
    area = size**2 * (1 if shape == "rectangle" else math.pi / 4)
    member["member"] = {"axial_load": round(rng.uniform(0.05, 0.4) * area * strength / 1e3)}
    if shape == "tube":
        member["section"] = {"shape": "circle", "diameter": size}
        wall = round(size / rng.uniform(25, 80), 1)
        return member | {"tube": {"thickness": wall, "yield_strength": 355}}
    member["ties"] = {"diameter": 10, "spacing": rng.randint(50, 150), "yield_strength": 500}
    steel = _steel(rng)
    if shape == "circle":
        member["section"] = {"shape": "circle", "diameter": size, "cover": 30}
        return member | {"bars": [{"count": rng.randint(8, 16), **steel}]}
    member["section"] = {"shape": "rectangle", "width": size, "depth": size, "cover": 30}
    member["ties"]["legs"] = 3
    layers = [(4, 55), (2, size / 2), (4, size - 55)]
    return member | {"bars": [{"count": n, "depth": depth, **steel} for n, depth in layers]}


def write_hinges(path: Path, shape: str, count: int) -> Path:
    """A JSON Lines table of different hinges."""
    rng = random.Random(1)
    with path.open("w", encoding="utf-8") as table:
        for number in range(count):
            print(json.dumps({"name": f"H{number}", **hinge(shape, rng)}), file=table)
    return path


def write_beam_grid(path: Path, rows: int) -> Path:
    """A study of the benchmark beam with this many rows, a multiple of 100, in JSON."""
    vary = {
        "section.width": {"from": 250, "to": 350, "count": rows // 100},
        "bars.1.yield_strength": {"from": 450, "to": 550, "count": 100},
    }
    path.write_text(json.dumps({"base": peers.beam(), "vary": vary}), encoding="utf-8")
    return path


def write_study(path: Path, rows: int) -> Path:
    """A study of tied rectangular hinges with this many rows, a multiple of 10,000."""
    path.write_text(
        f"""
[base]
concrete = {{ strength = 35 }}
section = {{ shape = "rectangle", width = 400, depth = 400, cover = 30 }}
bars = [
    {{ count = 3, diameter = 20, depth = 50, yield_strength = 500 }},
    {{ count = 3, diameter = 20, depth = 350, yield_strength = 500 }},
]
ties = {{ diameter = 10, spacing = 75, yield_strength = 500 }}

[vary]
"concrete.strength" = {{ from = 25, to = 80, count = {rows // 10_000} }}
"ties.spacing" = {{ from = 50, to = 200, count = 100 }}
"member.axial_load" = {{ from = 0, to = 2000, count = 100 }}
""",
        encoding="utf-8",
    )
    return path
