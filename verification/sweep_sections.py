"""Random sections for the sweep: an outline of any shape, with its bars, hoops and tendons."""

import math
from random import Random
from typing import Any

from ductilis.schema.member import Section
from ductilis.schema.shapes import area_of, outline_of

Data = dict[str, Any]

SOLID_SHAPES = ("rectangle",) * 4 + ("circle",) * 3 + ("ellipse",)  # a tube or a wrap needs one
OTHER_SHAPES = ("tee", "l", "i", "box", "annulus", "polygon", "polygon")
ROUND_SHAPES = ("circle", "ellipse", "annulus")
_BAR_SIZES = (6, 8, 10, 12, 16, 20, 25, 32, 40, 50)
_STEEL_GRADES = ("B500A", "B500B", "B450C", "500N", "300E", "Grade 40", "Grade 60", "A706")


def spread(draw: Random, low: float, high: float) -> float:
    """A value between the two, as likely to be doubled as halved."""
    return math.exp(draw.uniform(math.log(low), math.log(high)))


def extent(section: Data) -> tuple[float, float]:
    """Width (of the web, if flanged) and depth [mm]."""
    return Section(**section).extent


def area(section: Data) -> float:
    return area_of(Section(**section))


def outline(draw: Random, shape: str, *, is_wrapped: bool) -> Data:
    """The table `[section]`, from a laboratory stub to a bridge pier of 4 m."""
    least = 150 if shape in SOLID_SHAPES else 400
    depth = round(spread(draw, least, 4000))
    width = max(round(depth * spread(draw, 0.35, 2.0)), least)
    if shape in ("tee", "l", "i") or (shape == "rectangle" and draw.random() < 0.2):
        width = max(round(depth * spread(draw, 0.08, 0.6)), 150)  # a web, or a wall
    sizes: Data = {"width": width, "depth": depth}
    thinnest = min(width, depth)
    if shape == "circle":
        sizes, thinnest = {"diameter": depth}, depth
    elif shape == "annulus":
        thinnest = round(depth * draw.uniform(0.15, 0.35))
        sizes = {"diameter": depth, "inner_diameter": depth - 2 * thinnest}
    elif shape == "box":
        thinnest = sizes["wall"] = round(thinnest * draw.uniform(0.2, 0.35))
    elif shape == "polygon":
        sizes, thinnest = _polygon(draw, width, depth), thinnest / 3
    elif shape in ("tee", "l", "i"):
        flanges = ["flange"] + ["bottom_flange"] * (shape == "i" and draw.random() < 0.5)
        for flange in flanges:
            sizes[f"{flange}_width"] = round(width * draw.uniform(1.5, 6))
            sizes[f"{flange}_depth"] = round(depth * draw.uniform(0.1, 0.35))
    elif shape == "rectangle" and (is_wrapped or draw.random() < 0.2):
        sizes["corner_radius"] = round(draw.uniform(0.02, 0.15) * thinnest)
    section = {"shape": shape, **sizes, "cover": round(min(draw.uniform(15, 75), thinnest / 8))}
    if shape not in ROUND_SHAPES and draw.random() < 0.1:
        section["side_cover"] = round(section["cover"] * draw.uniform(0.7, 1.3))
    return section


def _polygon(draw: Random, width: float, depth: float) -> Data:
    """A trapezium that may lean, an octagon, a trough, a cross, or a girder with two cells."""

    def ring(*corners: float) -> list[list[float]]:
        pairs = zip(corners[::2], corners[1::2], strict=True)
        return [[round(x * width), round(y * depth)] for x, y in pairs][:: draw.choice((1, -1))]

    a = draw.uniform(0.2, 0.33)
    b = 1 - a
    cross = a, 0, b, 0, b, a, 1, a, 1, b, b, b, b, 1, a, 1, a, b, 0, b, 0, a, a, a
    return draw.choice(
        (
            {"points": ring(0, 0, 1, 0, draw.uniform(0.7, 1), 1, a, 1)},
            {"points": ring(a, 0, b, 0, 1, a, 1, b, b, 1, a, 1, 0, b, 0, a)},
            {"points": ring(0, 0, a, 0, a, b, b, b, b, 0, 1, 0, 1, 1, 0, 1)},
            {"points": ring(*cross)},
            {
                "points": ring(0, 0, 1, 0, 1, 1, 0, 1),
                "holes": [ring(x, a, x + 0.2, a, x + 0.2, b, x, b) for x in (0.2, 0.6)],
            },
        )
    )


def _thinnest(section: Data) -> float:
    """The part of the outline that limits the size of a bar [mm]."""
    if section["shape"] == "annulus":
        return (section["diameter"] - section["inner_diameter"]) / 2
    return section.get("wall") or min(extent(section)) / (3 if "points" in section else 1)


def _nearest_bar(size: float) -> int:
    return min(_BAR_SIZES, key=lambda bar: abs(bar - size))


def _material(draw: Random) -> Data:
    """FRP, or steel by its grade, its class or its numbers."""
    way = draw.random()
    if way < 0.1:
        modulus, strength = draw.choice(((50_000, 900), (140_000, 2000)))
        return {"material": "frp", "modulus": modulus, "tensile_strength": strength}
    if way < 0.2:
        return {"grade": draw.choice(_STEEL_GRADES)}
    steel: Data = {"yield_strength": draw.choice((300, 420, 500, 500, 690))}
    if way < 0.3:
        steel["ductility_class"] = draw.choice("ABCLNE")
    elif way < 0.6:
        hardening = draw.choice((1, 1.08, 1.35, 1.6))
        steel["tensile_strength"] = round(steel["yield_strength"] * hardening)
        steel["fracture_strain"] = draw.choice((0.025, 0.075, 0.15))
    elif way < 0.65:
        steel |= {"material": "steel", "modulus": draw.randint(180, 215) * 1000}
    return steel


def ties(draw: Random, section: Data) -> Data:
    """The table `[ties]`. Boundary hoops and zones take the same keys."""
    least = min(extent(section))
    diameter = _nearest_bar(min(math.sqrt(_thinnest(section)) * draw.uniform(0.35, 0.6), 25))
    table: Data = {
        "diameter": diameter,
        "spacing": round(spread(draw, 4 * diameter, min(least, 450))),
    }
    is_round = section["shape"] in ROUND_SHAPES
    if draw.random() < (0.8 if is_round else 0.1):
        table["form"] = draw.choice(("hoop", "spiral"))
    if not is_round:
        for key, size in zip(("legs", "cross_legs"), extent(section), strict=True):
            if draw.random() < 0.7:  # a diamond counts for a fraction
                table[key] = draw.randint(2, 3 + int(size / 250)) + draw.choice((0, 0, 0, 0.41))
    if draw.random() < 0.7:
        table["hook_angle"] = draw.choice((90, 135, 135, 180))
    return table | _material(draw)


def boundary(draw: Random, section: Data) -> Data:
    """Hoops at both ends. In a flanged section they stay within the flange."""
    most = min(section.get(f"{flange}_depth", math.inf) for flange in ("flange", "bottom_flange"))
    length = min(section["depth"] * draw.uniform(0.15, 0.4), most)
    end = {"shape": "rectangle", "width": section["width"], "depth": max(length, 150)}
    hoops = ties(draw, end)
    return hoops | {"length": round(max(length, section["cover"] + 5 * hoops["diameter"]))}


def zones(draw: Random, section: Data) -> list[Data]:
    """A hoop at the top of the section, at its foot, or at both."""
    figure, depth, cover = outline_of(Section(**section)), extent(section)[1], section["cover"]
    found = []
    for is_top in draw.choice(((True,), (False,), (True, False))):
        height = max(round(depth * draw.uniform(0.1, 0.2)), 60)
        top = cover if is_top else depth - cover - height
        chords = [figure.chords(level)[0] for level in (top, top + height)]
        left = math.ceil(max(chord[0] for chord in chords)) + cover
        width = math.floor(min(chord[1] for chord in chords)) - cover - left
        if width >= 60:
            inside = {"shape": "rectangle", "width": max(width, 150), "depth": max(height, 150)}
            place = {"left": left, "top": top, "width": width, "depth": height}
            found.append(ties(draw, inside) | place)
    return found


def bars(draw: Random, data: Data) -> list[Data]:
    """On rings, round the perimeter, or in layers, inside the ties and the tube of `data`."""
    section = data["section"]
    shape, depth = section["shape"], extent(section)[1]
    diameter = _nearest_bar(math.sqrt(_thinnest(section)) * draw.uniform(0.6, 1.2))
    bar = {"diameter": diameter, **_material(draw)}
    hoop = data.get("boundary") or data.get("ties") or {}
    edge = section["cover"] + hoop.get("diameter", 0) + diameter / 2
    edge += data.get("tube", {}).get("thickness", 0)
    total = spread(draw, 0.003, 0.05) * area(section) / (math.pi * diameter**2 / 4)

    def fitting(wanted: float, room: float, least: int) -> int:
        return max(round(min(wanted, room / (1.5 * diameter))), least)

    if shape in ("circle", "annulus"):
        outer = depth - 2 * edge
        rings = [bar | {"count": fitting(total, math.pi * outer, 4)}]
        if draw.random() < 0.3:
            inner = round(section.get("inner_diameter", 0.4 * outer) + 2 * edge)
            if inner < outer - 3 * diameter:
                count = fitting(total / 3, math.pi * inner, 4)
                rings.append(bar | {"count": count, "ring_diameter": inner})
        return rings
    if shape != "ellipse" and draw.random() < 0.25:
        corners = 4 if shape in ("rectangle", "box") else 12
        return [bar | {"count": fitting(total, 2 * depth - 4 * edge, corners)}]
    figure, layers = outline_of(Section(**section)), []
    shares = draw.choice(((0, 0, 1), (0.2, 0, 0.8), (0.5, 0, 0.5), (0.375, 0.25, 0.375)))
    for share, level in zip(shares, (edge, depth / 2, depth - edge), strict=True):
        if not share:
            continue
        chords = figure.chords(level)
        room = sum(right - left - 2 * edge for left, right in chords)
        count = fitting(share * total, room / (1.5 if shape == "ellipse" else 1), 2 * len(chords))
        layer = bar | {"count": count, "depth": round(level, 1)}
        if len(chords) == 1 and shape != "ellipse" and draw.random() < 0.15:
            step = room * draw.choice((1, 0.8)) / (count - 1)  # 0.8 crowds them to the left
            layer["x"] = [round(chords[0][0] + edge + i * step, 1) for i in range(count)]
        layers.append(layer)
    return layers


def tendons(draw: Random, section: Data, strength: float) -> list[Data]:
    """One or two, which press the concrete by up to a quarter of its `strength` [MPa]."""
    figure, depth = outline_of(Section(**section)), extent(section)[1]
    found = []
    for level in draw.choice(((0.8,), (0.8,), (0.5,), (0.2, 0.8))):
        proof, tensile = draw.choice(((1640, 1860), (1470, 1670), (835, 1030)))
        prestress = round(proof * draw.uniform(0.4, 0.8))
        force = strength * spread(draw, 0.01, 0.125) * area(section)
        tendon: Data = {
            "area": max(round(force / prestress), 5),
            "depth": round(level * depth),
            "prestress": prestress,
            "yield_strength": proof,
            "tensile_strength": tensile,
        }
        left, right = figure.chords(tendon["depth"])[0]
        optional = {
            "x": [round(left + (right - left) * draw.uniform(0.35, 0.65))],
            "modulus": draw.choice((190_000, 205_000)),
            "fracture_strain": draw.choice((0.02, 0.05)),
            "kind": draw.choice(("strand", "wire", "bar")),
            "bonded": True,
        }
        found.append(tendon | some_of(draw, optional, 0.3))
    return found


def some_of(draw: Random, optional: Data, chance: float) -> Data:
    """Each of these keys, by that chance."""
    return {key: value for key, value in optional.items() if draw.random() < chance}
