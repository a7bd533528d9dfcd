"""The calculation's chapters on the section, the concrete's law and its block."""

import math
from collections.abc import Iterable
from itertools import pairwise

from ductilis.blocks.reducer import points_up_to, tube_polygons
from ductilis.closed_forms.blocks import block_factors, side_integrals
from ductilis.laws.hao.passive import PassiveWorking
from ductilis.laws.hao.printed import EventWorking
from ductilis.laws.registry import model_named
from ductilis.members.result import Result, polyline_of
from ductilis.report.items import Chapter, Item, Row, Table, Text, equation, values_table
from ductilis.report.sliding_steps import event_items, passive_items
from ductilis.report.summary import shown
from ductilis.sections.assembly import Assembly

_ARCHES = "parabolic arches at 45°, after Mander et al. (1988)"


def section_chapter(assembly: Assembly) -> Chapter:
    """Sizes, and what confines the concrete."""
    layout, specimen = assembly.layout, assembly.specimen
    is_passive, ties = isinstance(assembly.law.working, PassiveWorking), specimen.ties
    items: list[Item] = []
    rows: list[Row] = [
        ("Gross area", layout.area, "mm²", "the outline"),
        ("Depth of its centroid", layout.centroid, "mm", "the compressed face"),
        ("Second moment of area", layout.inertia, "mm⁴", "the outline, about that centroid"),
        ("Concrete strength", specimen.concrete.strength, "MPa", "the mean cylinder strength"),
    ]
    if len(layout.cores) > 1:
        words = f"Of the {len(layout.cores)} cores, this is the one nearest the compressed face."
        items.append(Text(words))
    if ties:
        legs = "legs × area of one / (spacing × core {})"
        rows += [
            ("Core width", ties.core_width, "mm", "the ties' centre line"),
            ("Core depth", ties.core_depth, "mm", "the ties' centre line"),
        ]
        if is_passive and (zone := ties.around_zone(specimen.compression_depth)) is not ties:
            ties, how = zone, "the compression zone's depth, and at least the core's width"
            rows.append(("Core depth that counts", ties.core_depth, "mm", how))
            rows.append(("Legs across it", ties.cross_legs, "", "two, and the inner ones' share"))
        rows += [
            ("Area of one leg", ties.area, "mm²", "its diameter"),
            ("Pressure over tie stress, along the depth", ties.ratios[0], "", legs.format("width")),
            ("Pressure over tie stress, across it", ties.ratios[1], "", legs.format("depth")),
        ]
    if ties and specimen.ties and is_passive:
        pressure = specimen.tie_ratio * ties.material.yield_strength
        share = "effectiveness squared, under cycles," if specimen.is_worn else "effectiveness"
        how = f"{share} × anchorage × geometric mean of the two ratios × the ties' strength"
        how += " / the core's net share"
        core = ties.core_width * specimen.ties.core_depth * (math.pi / 4 if ties.round else 1.0)
        net = "1 − the bars' area / the whole core's, and at least 0.8"
        rows += [
            ("Net share of the core", 1 - min(ties.bar_area / core, 0.2), "", net),
            ("Confinement effectiveness", ties.efficiency, "", _ARCHES),
            ("Anchorage of the hooks", ties.anchorage, "", "1 from 135°, and ½ at 90°"),
            ("Pressure of the ties at their strength", pressure, "MPa", how),
        ]
    for name, jacket in (("tube", specimen.tube), ("wrap", specimen.wrap)):
        if jacket and is_passive:
            ratio = specimen.jacket_ratio(jacket.thickness)
            how = _ARCHES if specimen.shape == "rectangle" else "the ratio of the section's axes"
            rows.append((f"Effectiveness of the {name}", specimen.jacket_efficiency, "", how))
            how = f"that × 2 × thickness / {shown(specimen.size)} mm"
            rows.append((f"Pressure over hoop stress in the {name}", ratio, "", how))
    return Chapter("Section and confinement", [*items, values_table("", rows)])


def law_chapter(result: Result) -> Chapter:
    """Each key point with the closed forms that gave it, and then the whole of each law."""
    assembly = result._outcome.assembly
    law, specimen = assembly.law, assembly.specimen
    scaled = f" Strain is measured over {shown(law.length)} mm." if law.length else ""
    items: list[Item] = [
        Text(f"{model_named(result['law']).source}.{scaled} The law ends where {law.limit}.")
    ]
    if isinstance(law.working, PassiveWorking):
        items += passive_items(law, law.working, specimen)
    elif isinstance(law.working, EventWorking):
        items += event_items(law, law.working, specimen)
    elif law.key_points:
        caption = "Key points, to be checked by that source"
        items.append(Table(caption, ("Point", "Strain", "Stress [MPa]"), law.key_points))
    tables: dict[tuple[tuple[float, float], ...], list[str]] = {}
    for number, name in enumerate(assembly.names):
        strain, stress = polyline_of(assembly, number)
        points = tuple(zip(strain.tolist(), stress.tolist(), strict=True))
        tables[points] = [*tables.get(points, []), name]
    for points, names in tables.items():
        caption = f"Law of the {' and '.join(names).lower()}, with its running integrals"
        items.append(
            Table(caption, ("Strain", "Stress [MPa]", "A [MPa]", "Q [MPa]"), _sums(points))
        )
    return Chapter("The concrete's law", items)


def _sums(points: Iterable[tuple[float, float]]) -> list[tuple[float, float, float, float]]:
    """A law's points from the origin, each with the area A and first moment Q up to it."""
    rows = [(0.0, 0.0, 0.0, 0.0)]
    for start, end in pairwise(point for point in points if point[0] >= 0):
        area, moment = side_integrals(*start, *end)
        rows.append((*end, rows[-1][2] + area, rows[-1][3] + moment))
    return rows


def block_chapter(result: Result) -> Chapter:
    """The strength block from the law's integrals, beside the blocks of the codes."""
    assembly, blocks = result._outcome.assembly, result.to_dict()["blocks"]
    top, strength = blocks["strength"]["strain"], assembly.specimen.concrete.strength
    words = "It reduces Hao's polygon from the origin through A' to C'."
    if not (points := tube_polygons(assembly.law).get("strength")):
        points = points_up_to(assembly.law, top)
        words = f"It reduces the law up to a strain of {top:.5g}, with A and Q as in its table."
    side = (*points[-2], *points[-1])
    rows = [(name, *block.values()) for name, block in blocks.items()]
    return Chapter(
        "The rectangular block",
        [
            Text(
                "The block has the stress α f_c over γ times the neutral axis depth, and the same "
                f"force and centroid as the law. {words} The analysis itself uses the whole law."
            ),
            equation("What the last side adds to A and Q", side_integrals, *side),
            equation("Block factors", block_factors, *_sums(points)[-1][2:], top, strength),
            Table("Beside the codes' blocks, unfactored", ("Block", "α", "γ", "Top strain"), rows),
        ],
    )
