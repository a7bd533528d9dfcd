"""The calculation's chapters for a section whose neutral axis may turn, and for tendons."""

import math
from typing import Any

import numpy as np

from ductilis.hinge.curvature import cracking_of
from ductilis.hinge.response import Response
from ductilis.hinge.segment import Hinge
from ductilis.members.result import Result
from ductilis.members.shear import strength_of
from ductilis.report.items import Chapter, Item, Row, Table, Text, values_table
from ductilis.sections import resultants as rows
from ductilis.sections.skew_resultants import skew_resultants

_WAYS = ("A", "B")


def principal_hinges(hinge: Hinge) -> dict[str, Hinge]:
    """Those that a skew hinge is blended from, by name, the heavier first."""
    return {f"hinge {name}": each for name, (_, each) in zip(_WAYS, hinge.principal, strict=False)}


def blend_chapter(hinge: Hinge) -> Chapter:
    """What each principal hinge gives the skew one."""
    words = (
        "The neutral axis of this section may be skew, so the section is integrated in two "
        "dimensions. Its cracks, length, confinement and buckling are worked out below with a "
        "level axis, for each face that the moment compresses. They are then blended, each with "
        "the square of its share of the moment over its own peak as its weight. The section's "
        "sizes below are those of hinge A, with its compressed face on top. The blending of the "
        "confinement is not shown step by step; the law that results from it is."
    )
    shares, hinges = zip(*hinge.principal, strict=True)
    peaks = [each.peak_moment for each in hinges]
    squares = np.square(np.divide(shares, np.maximum(peaks, 1.0)))
    table = [
        (
            "Depth of the section [mm]",
            *(each.response.assembly.layout.depth for each in hinges),
            "",
        ),
        ("Share of the moment", *shares, ""),
        ("Peak moment [kNm]", *(peak / 1e6 for peak in peaks), ""),
        ("Weight", *(squares / squares.sum()).tolist(), ""),
        ("Length of the half hinge [mm]", *(each.length for each in hinges), hinge.length),
    ]
    headings = ("", *(name[:1].upper() + name[1:] for name in principal_hinges(hinge)), "Blended")
    return Chapter("Skew bending", [Text(words), Table("", headings, table)])


def skew_equilibrium(name: str, response: Response, point: int) -> Chapter:
    """The plane of strain at one point of the curve, and what each part carries."""
    assembly, sides = response.assembly, response.side
    assert sides is not None
    body, curvatures = assembly.body, response.curvature + response.camber
    plastic = np.zeros(len(body.bars))
    for i in range(point):
        rows.commit_bars(body, response.strain[i], curvatures[i], plastic, sides[i])
    strain, curvature, side = (each.item(point) for each in (response.strain, curvatures, sides))

    sums: list[tuple[Any, ...]] = []
    laws = body.edges[:, 4]
    parts = {part: laws == law for law, part in enumerate(assembly.names)}
    for part, chosen in (parts | {"Tube": laws >= len(parts)}).items():
        if chosen.any():
            own = body._replace(edges=body.edges[chosen], bars=body.bars[:0])
            force, moment, _, _, sideways = skew_resultants(own, strain, curvature, side, plastic)
            sums.append((part, float(force) / 1e3, float(moment) / 1e6, float(sideways) / 1e6))
    bars, steel = [], np.zeros(3)
    for number, row in enumerate(body.bars.tolist()):
        across, height, host = row[rows.SIDE], body.centroid - row[rows.DEPTH], row[rows.HOST_LAW]
        local = strain + curvature * height + side * across
        stress = float(rows.bar_stress(body, number, local, plastic[number])[0])
        displaced = rows.stress_at(body, int(host), local)[0] if local > 0 and host >= 0 else 0.0
        force = row[rows.AREA] * (stress - float(displaced)) / 1e3
        what = "tendon" if row[rows.PRESTRAIN] else "bar"
        bars.append((what, across, height, row[rows.AREA], local, stress, float(displaced), force))
        steel += force * np.array([1.0, height / 1e3, across / 1e3])
    if bars:
        sums.append(("Steel in the table above", *steel.tolist()))
    total = ("Sum", *(round(sum(row[i] for row in sums), 2) + 0.0 for i in (1, 2, 3)))

    words = (
        "From the gross centroid, v runs towards the side that the moment compresses, and u at "
        "right angles to it. The strain is ε_g + φ_v v + φ_u u, with compression positive. The "
        "concrete is integrated exactly along the edges of its outline, which is not shown step by "
        "step. A moment is left about the v axis only if something holds the section against "
        "turning, or a strut's load lies to one side."
    )
    plane: list[Row] = [
        ("Strain at the centroid, ε_g", strain, "", "the solver"),
        ("Curvature, φ_v", curvature, "1/mm", "the solver"),
        ("Sideways curvature, φ_u", side, "1/mm", "the solver"),
        ("Turn of the neutral axis", math.degrees(math.atan2(side, curvature)), "°", "their ratio"),
        ("Greatest strain", response.strain_at(0.0).item(point), "", "the outline's corners"),
    ]
    items: list[Item] = [Text(words), values_table("The plane of strain", plane)]
    if bars:
        place = ("", "u [mm]", "v [mm]", "Area [mm²]", "Strain", "Stress [MPa]")
        items.append(Table("Bars", (*place, "Concrete displaced [MPa]", "Force [kN]"), bars))
    headings = ("Part", "Force [kN]", "Force × v [kNm]", "Force × u [kNm]")
    caption = "Equilibrium: the forces add up to the axial load"
    return Chapter(f"Equilibrium at {name}", [*items, Table(caption, headings, [*sums, total], 1)])


def skew_shear(result: Result, hinge: Hinge) -> list[Item]:
    """How the webs of the principal hinges give the strength in the direction of the load."""
    ways = zip(principal_hinges(hinge), hinge.principal, strict=True)
    table: list[tuple[str, float | str, float]] = [
        (f"Of {name}", share, strength_of(each).total / 1e3) for name, (share, each) in ways
    ]
    table.append(("In the direction of the load", "", result["shear_capacity_kN"]))
    words = (
        "The capacity in the direction of the load is 1 / √Σ (share / V_0)². It falls with drift "
        "as those of the principal hinges do, which is not shown step by step."
    )
    return [Text(words), Table("", ("", "Share of the shear", "V_0 [kN]"), table, totals=1)]


def prestress_chapter(hinge: Hinge) -> Chapter:
    """Each tendon's own strain, and the moments up to cracking."""
    response, cracking = hinge.response, cracking_of(hinge)
    words = (
        "A tendon is stretched by its prestrain while the concrete beside it has no strain. That "
        "is its prestress over its modulus, plus the elastic shortening that all the tendons give "
        "the gross section there. In the tables of bars, its stress is that of its law at the "
        "section's strain less the prestrain. The profiles of strain include the camber, but the "
        "results' curvatures, rotations and deflections are measured from it."
    )
    tendons = [
        (layer.depth, layer.area, layer.material.modulus, layer.prestrain)
        for layer in response.assembly.layout.layers
        if layer.prestrain
    ]
    uncracked = "the uncracked section, with its steel transformed"
    found: list[Row] = [
        ("Curvature of the camber", response.camber, "1/mm", "the solver, at no moment"),
        ("Decompression moment", cracking.decompression / 1e6, "kNm", uncracked),
        ("Cracking moment", cracking.moment / 1e6, "kNm", "the same at the tensile strength"),
    ]
    headings = ("Depth [mm]", "Area [mm²]", "Modulus [MPa]", "Prestrain")
    caption = "Tendons, with their depths in hinge A" if hinge.principal else "Tendons"
    items: list[Item] = [Text(words), Table(caption, headings, tendons), values_table("", found)]
    return Chapter("Prestress", items)
