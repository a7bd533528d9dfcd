"""Random members for the sweep. Each depends on its seed alone.

Between them they use every key of the schema, every word that a key takes, and every option of
every law; tests/members/test_sweep.py fails if one is added and not drawn here.
"""

import math
from random import Random

import sweep_sections as sections
from ductilis.laws.registry import law_names, model_named
from ductilis.schema.parse import choices
from sweep_sections import Data, area, extent, some_of, spread

_KINDS = ("prism", "hinge", "beam", "cantilever", "strut")
_METHODS = ("best-estimate", "best-estimate", "published", "plane-sections")
_CONFINEMENTS = (
    *("", "ties", "ties", "ties", "ties", "ties boundary", "boundary", "ties zones", "zones"),
    *("tube", "tube", "wrap", "ties wrap", "ties tube", "tube wrap"),
)
_CONCRETE_GRADES = {"C20/25": 20, "C30/37": 30, "C50/60": 50, "C90/105": 90}
_LAWS_OF_WRAPS = ("aci-440", "lam-teng", "moran", "teng-2009")
# A range for each option of a law that takes a number.
_OPTION_RANGES = {
    "failure_energy": (20, 80),
    "tensile_ratio": (0.05, 0.15),
    "poisson_ratio": (0.1, 0.3),
    "plane_position": (0.1, 0.9),
    "curve_length": (100, 400),
    "spalling_ratio": (2.1, 5),
    "hoop_share": (0, 0.9),
    "poisson": (0.15, 0.3),
    "friction_angle": (25, 40),
    "pore_water": (0, 0.6),
}
# No analysis reads these, so they need not suit the member.
_MEASURED = {
    **dict.fromkeys(("peak_moment", "peak_load", "peak_shear", "peak_stress"), 100),
    **dict.fromkeys(("ultimate_strain", "strain_at_peak_load", "strain_at_drop"), 0.01),
    **dict.fromkeys(("yield_drift", "ultimate_drift", "axial_failure_drift"), 0.02),
    **dict.fromkeys(("yield_deflection", "ultimate_deflection"), 20),
    "drop_level": 0.85,
}


def plausible_member(seed: int) -> Data:
    """A member that someone might build, as the mapping that `ductilis.analyse` takes."""
    draw = Random(seed)
    kind, confinement = draw.choice(_KINDS), draw.choice(_CONFINEMENTS).split()
    section = sections.outline(draw, _shape(draw, confinement), is_wrapped="wrap" in confinement)
    concrete, strength = _concrete(draw, has_core="ties" in confinement)
    data: Data = {"name": f"seed {seed}", "concrete": concrete, "section": section}
    for table in confinement:
        data[table] = _TABLES[table](draw, section)
    if "tube" in data:
        concrete["shrinkage"] = draw.choice((0.0, 0.0, 3e-4, 1e-3))
    if kind not in ("prism", "strut") and draw.random() < 0.12:
        data["tendons"] = sections.tendons(draw, section, strength)
    tube_takes_tension = "tube" in data and data["tube"].get("loaded") != "core"
    needs_no_bars = tube_takes_tension or "tendons" in data or kind == "prism"
    if set(confinement) - {"tube", "wrap"} or not needs_no_bars or draw.random() < 0.2:
        data["bars"] = sections.bars(draw, data)
    data["member"] = _arrangement(draw, kind, data, strength)
    data["analysis"] = _analysis(draw, kind, data, strength)
    if draw.random() < 0.05:
        mode = draw.choice(("flexure", "flexure-shear", "shear"))
        observed = {"failure_mode": mode, "ultimate_is_lower_bound": draw.random() < 0.5}
        data |= {"format": 1, "series": "sweep", "measured": _MEASURED | observed}
    if draw.random() < 0.15:
        _as_on_a_drawing(draw, data)
    return data


def _shape(draw: Random, confinement: list[str]) -> str:
    if "tube" in confinement or "wrap" in confinement:
        return draw.choice(sections.SOLID_SHAPES)
    if "boundary" in confinement:
        return draw.choice(("rectangle", "rectangle", "i", "tee"))
    shapes = sections.SOLID_SHAPES + sections.OTHER_SHAPES
    if "zones" in confinement:
        shapes = tuple(shape for shape in shapes if shape not in sections.ROUND_SHAPES)
    return draw.choice(shapes)


def _curve(strength: float, gain: float = 1.0) -> list[list[float]]:
    """A stress-strain curve whose peak is `gain` times the strength."""
    stretch = 1 + 5 * (gain - 1)
    points = (0.25, 0.5), (0.6, 0.85), (1, 1), (2, 0.75), (8, 0.3)
    return [[0, 0]] + [[0.0025 * stretch * x, gain * strength * y] for x, y in points]


def _concrete(draw: Random, *, has_core: bool) -> tuple[Data, float]:
    """The table `[concrete]`, and its strength [MPa]."""
    if draw.random() < 0.1:
        grade, strength = draw.choice(list(_CONCRETE_GRADES.items()))
        return {"grade": grade}, strength
    strength = round(spread(draw, 15, 130), 1)
    optional = {
        "modulus": round(4700 * math.sqrt(strength) * draw.uniform(0.85, 1.15)),
        "peak_strain": round(draw.uniform(0.9, 1.3) * (0.0018 + 1.2e-5 * strength), 5),
    }
    concrete = {"strength": strength} | some_of(draw, optional, 0.1)
    if draw.random() < 0.05:
        concrete["curve"] = _curve(strength, draw.uniform(1, 1.8))
    if has_core and draw.random() < (0.5 if "curve" in concrete else 0.02):
        concrete["cover_curve"] = _curve(strength)
    return concrete, strength


def _tube(draw: Random, section: Data) -> Data:
    thickness = round(max(min(extent(section)) / spread(draw, 15, 150), 1.0), 1)
    tube = {"thickness": thickness}
    tube |= some_of(draw, {"loaded": draw.choice(("composite", "core"))}, 0.7)
    if thickness <= 40 and draw.random() < 0.15:
        return tube | {"grade": draw.choice(("S235", "S355", "S460"))}
    strength = draw.choice((235, 355, 460, 690))
    optional = {
        "tensile_strength": round(strength * draw.choice((1, 1.1, 1.5))),
        "modulus": draw.choice((190_000, 210_000)),
        "hardening_strain": draw.choice((0.01, 0.03)),
    }
    return tube | {"yield_strength": strength} | some_of(draw, optional, 0.2)


def _wrap(draw: Random, section: Data) -> Data:
    modulus, strain = draw.choice((25_000, 80_000, 240_000)), round(draw.uniform(0.005, 0.02), 4)
    return {
        "thickness": round(max(min(extent(section)) / spread(draw, 100, 2000), 0.11), 2),
        "modulus": modulus,
    } | draw.choice(({"rupture_strain": strain}, {"tensile_strength": round(modulus * strain)}))


_TABLES = {
    "ties": sections.ties,
    "boundary": sections.boundary,
    "zones": sections.zones,
    "tube": _tube,
    "wrap": _wrap,
}


def _arrangement(draw: Random, kind: str, data: Data, strength: float) -> Data:
    width, depth = extent(data["section"])
    held: Data = {"kind": kind}
    if kind == "prism":
        pressure = {"lateral_pressure": round(strength * spread(draw, 0.01, 0.8), 1)}
        held["length"] = round(min(width, depth) * draw.uniform(1.5, 4))
        is_jacketed = not data.keys().isdisjoint(_TABLES)
        return held | some_of(draw, pressure, 0.05 if is_jacketed else 0.6)
    if len(data.get("bars", ())) != 1 and draw.random() < 0.3:
        held["bending"] = draw.choice(("hogging", "hogging", "sagging"))
    if kind == "strut":
        held["length"] = round(min(width, depth) * spread(draw, 3, 40))
        held["eccentricity"] = round(depth * draw.choice((0.0, spread(draw, 0.01, 1.0))), 1)
        aside = round(width * spread(draw, 0.01, 0.5) * draw.choice((1, -1)), 1)
        return held | some_of(draw, {"side_eccentricity": aside}, 0.15)
    if kind != "beam" or draw.random() < 0.1:
        ratio = draw.choice((0.0, draw.uniform(-0.02, 0.3), draw.uniform(0.0, 0.7)))
        held["axial_load"] = round(ratio * area(data["section"]) * strength / 1e3, 1)
    if kind == "beam":
        held["length"] = round(depth * draw.uniform(4, 20))
        held["shear_span"] = math.floor(held["length"] * draw.choice((0.25, 1 / 3, 0.5)))
    elif kind == "cantilever":
        length = round(depth * draw.uniform(1.5, 10))
        held |= {"length": length} if draw.random() < 0.8 else {"clear_height": 2 * length}
    if kind == "cantilever" or draw.random() < 0.2:
        held["loading"] = draw.choice(("monotonic", "cyclic"))
    optional = {
        "angle": draw.choice((90, 180, -45, round(draw.uniform(-360, 360), 1))),
        "held_against_turning": draw.random() < 0.8,
        "check_shear": draw.random() < 0.2,
    }
    return held | some_of(draw, optional, 0.1)


def _analysis(draw: Random, kind: str, data: Data, strength: float) -> Data:
    depth, method = extent(data["section"])[1], draw.choice(_METHODS)
    optional = {
        "strengths": draw.choice(("characteristic", "characteristic", "mean")),
        "sliding": draw.choice(("plane", "wedge")),
        "gauge_length" if kind == "prism" else "hinge_length": round(depth * spread(draw, 0.3, 2)),
        "bars_displace_concrete": draw.random() < 0.5,
        "steps": round(spread(draw, 20, 300)),
    }
    analysis = {"method": method} | some_of(draw, optional, 0.07)
    if method == "published":
        if draw.random() < 0.4:
            return analysis | {"variant": draw.randint(1, 6)}
        rise = draw.choice(("linear", "popovics"))
        analysis |= some_of(draw, {"rise": rise, "residual_stress": draw.random() < 0.5}, 0.3)
    if "curve" in data["concrete"]:
        return analysis | some_of(draw, {"law": "tabulated"}, 0.5)
    if draw.random() < 0.25:
        unfit = ("tabulated", *(() if "wrap" in data else _LAWS_OF_WRAPS))
        law = analysis["law"] = draw.choice([name for name in law_names() if name not in unfit])
        if options := some_of(draw, _law_options(draw, law, strength), 0.4):
            analysis["law_options"] = options
    return analysis


def _law_options(draw: Random, law: str, strength: float) -> Data:
    """A value for each of the law's options."""
    options: Data = {}
    for name, field in model_named(law).options.model_fields.items():
        if name == "curves":
            options[name] = [
                {"pressure": share * strength, "points": _curve(strength, 1 + 4 * share)}
                for share in (0, 0.5)
            ]
        elif name in _OPTION_RANGES:
            options[name] = round(draw.uniform(*_OPTION_RANGES[name]), 3)
        else:
            options[name] = draw.choice(choices(field.annotation) or (True, False))
    return options


def _as_on_a_drawing(draw: Random, data: Data) -> None:
    """Give the bars and hoops by a callout, a size or an area, in place of their numbers."""
    for layer in data.get("bars", ()):
        diameter, way = layer.pop("diameter"), draw.choice(("callout", "size", "area"))
        if way == "callout":
            layer["callout"] = f"{layer.pop('count')}H{diameter}"
        elif way == "size":
            layer["diameter"] = f"N{diameter}"
        else:
            layer["area"] = math.floor(math.pi * diameter**2 / 4)
    for hoop in filter(None, (data.get("ties"), data.get("boundary"), *data.get("zones", ()))):
        hoop["callout"] = f"H{hoop.pop('diameter')}@{hoop.pop('spacing')}"
