"""The calculation's chapters on the hinge: its cracks, length, buckling bars and rotation."""

import math

import numpy as np

from ductilis.closed_forms import buckling, statics
from ductilis.closed_forms import hinge as forms
from ductilis.closed_forms import partial_interaction as slipping
from ductilis.hinge.key_points import closed_form_points
from ductilis.hinge.landmarks import ULTIMATE, YIELD_SECANT, at
from ductilis.hinge.segment import (
    COLD_WORKED,
    CRACK_ANGLE,
    LEVER_ARM,
    Extent,
    Hinge,
    longest_wedge,
    wedges,
)
from ductilis.materials.constants import Constants
from ductilis.materials.friction import SLIDING_ANGLE
from ductilis.members.result import Result
from ductilis.report.items import Chapter, Item, Row, Table, Text, equation, values_table
from ductilis.report.skew_steps import principal_hinges
from ductilis.sections.assembly import Assembly
from ductilis.sections.bar_restraint import Restraint
from ductilis.sections.resultants import WIDTH
from ductilis.sections.tension_chord import Chord

_COLD_BARS = (
    "Cold-worked bars have no yield plateau, and yield along only part of the tension shift, so "
    "their limit in tension is lowered. That holds in full for a fracture strain up to "
    f"{COLD_WORKED[0]}, and fades to nothing at {COLD_WORKED[1]}."
)


def chapters_before_the_law(result: Result) -> list[Chapter]:
    """The cracks, the hinge's length and the bars' buckling, which the parts' laws need."""
    outcome = result._outcome
    assembly, hinge = outcome.assembly, outcome.flexural or outcome.hinge
    if not (hinge and hinge.principal):
        return _before_the_law(assembly, hinge)
    return [
        chapter._replace(title=f"{chapter.title}: {name}")
        for name, each in principal_hinges(hinge).items()
        for chapter in _before_the_law(each.response.assembly, each)
    ]


def _before_the_law(assembly: Assembly, hinge: Hinge | None) -> list[Chapter]:
    chapters = [_cracks(assembly, assembly.chord)] if assembly.chord else []
    if hinge:
        chapters.append(_length(hinge))
    if hinge and hinge.compressed:
        chapters.append(_buckling(hinge, hinge.compressed))
    return chapters


def _cracks(assembly: Assembly, chord: Chord) -> Chapter:
    concrete = assembly.specimen.concrete
    stiffnesses = chord.stiffness, concrete.modulus * chord.concrete_area
    rows = [
        ("Area of its bars", chord.area, "mm²", "the layers in tension"),
        ("Depth of their centroid", chord.depth, "mm", ""),
        ("Area of its concrete", chord.concrete_area, "mm²", "as far above them as below"),
        ("Tensile strength", concrete.tensile_strength, "MPa", "Hao (2019), ch. 4, eq. 10"),
        ("Bond strength", chord.bond, "MPa", f"reached at a slip of {chord.peak_slip:g} mm"),
    ]
    beta = equation("Bond compliance", slipping.bond_compliance, chord.perimeter, *stiffnesses)
    items: list[Item] = [values_table("The tension chord", rows), beta]
    how = "the fit of Zhang et al. (2014), in Hao (2019), ch. 4, eq. 9"
    if assembly.method.crack_spacing == "derived":
        how = "half the primary spacing, as secondary cracks form"
        cracking = concrete.tensile_strength / concrete.modulus
        bond = beta.value, chord.bond, chord.peak_slip, cracking, *stiffnesses
        items.append(equation("Primary crack spacing", slipping.crack_spacing, *bond))
    stiffness = chord.bond / chord.peak_slip
    decay = equation("Bond decay", slipping.bond_decay, beta.value, stiffness)
    spacing = values_table("", [("Crack spacing, S_cr", chord.crack_spacing, "mm", how)])
    title = "Tension stiffening, which multiplies the bars' modulus in tension"
    stiffening = equation(title, slipping.tension_stiffening, decay.value, chord.crack_spacing)
    return Chapter("Cracks", [*items, spacing, decay, stiffening])


def _length(hinge: Hinge) -> Chapter:
    response, assembly = hinge.response, hinge.response.assembly
    items: list[Item] = []
    rows: list[Row] = []
    if assembly.specimen.analysis.hinge_length:
        how = "analysis.hinge_length"
    elif assembly.method.hinge_length == "empirical":
        how = "the default of analysis.hinge_length, above"
    elif not assembly.chord:
        how = "the wedge that slides out of the compression zone, and at least half the depth"
        rows = _wedge(hinge.extent) if hinge.extent else []
    elif extent := hinge.extent:
        how = "half that wedge + half the crack spacing"
        rows = _wedge(extent)
        if extent.unloaded_wedge != extent.wedge:
            why = "the load does not spread the bars' yield"
            rows.append(("The wedge without the axial load", extent.unloaded_wedge, "mm", why))
        if web := hinge.web:
            how += " + the tension shift; at most half the shear span"
            shift = (
                f"{LEVER_ARM / 2:g} × the depth × cot {math.degrees(CRACK_ANGLE):g}° × "
                f"min(V / V_c, 1), with V_c = {web.zone_shear / 1e3:.5g} kN as under Shear"
            )
            rows += [
                (
                    "Shear as sliding starts, V",
                    extent.shear / 1e3,
                    "kN",
                    "that block's moment / shear span",
                ),
                ("Tension shift", extent.shift, "mm", shift),
            ]
    else:
        if states := wedges(response):
            longest = max(states, key=lambda state: forms.wedge_length(*state))
            items.append(equation("Longest wedge up to ultimate", forms.wedge_length, *longest))
        cracks = round(hinge.length / assembly.chord.crack_spacing - 0.5)
        how = f"({cracks} + ½) crack spacings, the fewest that cover the wedge of "
        how += f"{longest_wedge(response):.4g} mm"
    rows.append(("Length of the half hinge, L_def", hinge.length, "mm", how))
    return Chapter("The hinge's length", [*items, values_table("", rows)])


def _wedge(extent: Extent) -> list[Row]:
    block = "the usual rectangular block, as the concrete starts to slide"
    return [
        ("Depth of the compression zone, c", extent.compression_depth, "mm", block),
        ("Length of the wedge", extent.wedge, "mm", f"c / tan {math.degrees(SLIDING_ANGLE):g}°"),
    ]


def _buckling(hinge: Hinge, compressed: Restraint) -> Chapter:
    words = (
        "A bar bows either over several ties, which are then its springs, or between two of them. "
        "Past the buckling strain of the compressed bars, the steel sheds its compression at 2 % "
        "of its modulus, down to a fifth of yield (Dhakal and Maekawa 2002)."
    )
    fitted = hinge.response.assembly.specimen.constants
    items = [Text(words), *_restraint(compressed, "compressed", fitted)]
    if stretched := hinge.stretched:
        words = (
            "Under cycles, bars that were stretched buckle when the bending reverses. So the curve "
            "ends when the tension bars are stretched by their own buckling strain, "
            f"{stretched.strain:.5g}."
        )
        items.append(Text(words))
        if not math.isclose(stretched.strain, compressed.strain):
            items += _restraint(stretched, "tension", fitted)
    if (end := hinge.thin_end) and stretched:
        steel = min(end.steel_ratio, 2.0), stretched.layer.material.yield_strain
        sizes = end.thickness, hinge.length
        title = "Range of strain that buckles the section's end sideways"
        items.append(equation(title, buckling.sideways_strain, *sizes, *steel))
    return Chapter("Buckling of the bars", items)


def _restraint(held: Restraint, bars: str, fitted: Constants) -> list[Item]:
    steel, diameter = held.layer.material, held.layer.diameter
    items: list[Item] = []
    rows: list[Row] = []
    how = "nothing holds these bars"
    if held.spring:
        spring = f"legs × the force of one / ({fitted.tie_give:g} d_b s)"
        items += [
            equation("Over several ties", buckling.buckling_strain, held.spring, steel.modulus),
            equation("Between two ties", buckling.strain_between_ties, diameter, held.free_length),
        ]
        rows += [
            ("Legs of tie for each bar", held.share, "", "that hold it; a straight one counts ¼"),
            ("Spacing of anchored ties, s", held.free_length, "mm", "spacing / anchorage of hooks"),
            ("Spring of the ties, k", held.spring, "MPa", spring),
        ]
        how = "1 / (1 / ε_cr + 1 / ε_s)"
    if held.wrap_spring:
        wrap = held.wrap_spring, steel.modulus
        items.append(equation("Against the wrap", buckling.buckling_strain, *wrap))
        how = f"the root of the sum of the squares of the wrap's strain and of {how}"
        how = how if held.spring else "the wrap"
    yielded = f"{fitted.buckling_factor:g} √(ε_e ε_y), and at least 2 ε_y, with ε_y = "
    yielded += f"{steel.yield_strain:.5g}"
    rows += [
        ("Elastic buckling strain, ε_e", held.elastic_strain, "", how),
        ("Buckling strain", held.strain, "", yielded),
    ]
    return [*items, values_table(f"The {bars} bars, of {diameter:.4g} mm", rows)]


def closed_form_chapters(hinge: Hinge) -> list[Chapter]:
    """Hao's key points, where the method and the section have them."""
    points, assembly = closed_form_points(hinge), hinge.response.assembly
    if not points:
        return []
    words = (
        "Hao's closed forms give these points without the solver. Depths run from the top of the "
        "core. The bars' moment adds to the block's."
    )
    headings = ("Point", "Top strain", "α", "γ", "Neutral axis [mm]", "Rotation [rad]")
    rows, steps = [], []
    for point in points:
        assert point.block is not None
        depth, factors = point.neutral_axis_depth, point.block[:2]
        rows.append(
            (point.name, point.top_strain, *factors, depth, point.rotation, point.moment / 1e6)
        )
        if point in (points[0], points[-1]):
            form = forms.first_yield_depth if point.name == "H" else forms.neutral_axis_depth
            width, centroid = (
                assembly.body.regions[0, WIDTH],
                assembly.layout.centroid - point.datum,
            )
            block = *factors, assembly.specimen.concrete.strength, width, depth, centroid
            steps += [
                equation(f"Neutral axis at point “{point.name}”", form, *point.arguments),
                equation(f"Block at point “{point.name}”", forms.block_resultants, *block),
            ]
    table = Table("", (*headings, "Moment [kNm]"), rows)
    return [Chapter("Key points in closed form", [Text(words), table, *steps])]


def rotation_chapter(result: Result, hinge: Hinge) -> Chapter:
    """The parts of the rotation, the hinge's keys, and how near each limit is."""
    response, envelope = hinge.response, result._outcome.envelope
    marks, failure = response.marks, envelope and envelope.failure
    words = (
        "The solver raises the curvature step by step and finds the equilibrium at each, as above. "
        "Points between its steps are interpolated."
    )
    peak = "the equilibrium at the peak"
    if hinge.web and hinge.gain != 1:
        peak += f" × {hinge.gain:.5g}"
        offset = response.assembly.specimen.constants.wedge_offset
        words += (
            " The footing holds the concrete beside it, so the section that fails lies "
            f"{hinge.web.span * (1 - 1 / hinge.gain):.5g} mm away ({offset:g} times the lesser of "
            "the wedge's length and half the shear span). The moment at the fixed end, which "
            f"the results give, is {hinge.gain:.5g} times that section's."
        )
    parts = {"Curvature × L_def": response.curvature * hinge.length}
    spread = np.asarray(hinge.beyond) - (failure.slip if failure else 0.0)
    if np.abs(spread).max() > 1e-12:
        parts["Yield that spreads beyond L_def"] = spread
    flexural, end = result._outcome.flexural or hinge, marks.ultimate
    if failure:
        parts["Diagonal crack, once the web has failed"], end = failure.slip, failure.place
        words += " Once the web fails, the section keeps its curvature while the moment falls."
        if failure.place < flexural.response.marks.peak:
            peak = "the shear at the web's failure × the shear span"
    series = {"Curvature [1/mm]": response.curvature, **parts, "Sum": hinge.rotation}
    places = marks.secant, marks.peak, marks.ultimate
    table = [(name, *(at(values, place) for place in places)) for name, values in series.items()]
    headings = ("", "At 75 % of the peak", "At the peak", "At ultimate")
    items: list[Item] = [Text(words), Table("Rotation [rad]", headings, table, 1, has_symbols=True)]
    yielding, ultimate = result["yield_rotation_rad"], result["ultimate_rotation_rad"]
    if yielding:
        secant = at(hinge.rotation, marks.secant)
        items.append(equation("Yield", statics.secant_yield, secant, YIELD_SECANT))
    capped = yielding and yielding >= ultimate
    rows = [
        ("Peak moment", result["peak_moment_kNm"], "kNm", peak),
        ("Moment at ultimate", at(hinge.moment, marks.ultimate) / 1e6, "kNm", response.limit),
        ("Yield rotation", yielding, "rad", "ultimate, which comes first" if capped else "above"),
        ("Ultimate rotation", ultimate, "rad", "the last sum"),
        ("Plastic rotation", result["plastic_rotation_rad"], "rad", "ultimate − yield"),
        ("Rotation ductility", result["rotation_ductility"], "", "ultimate / yield"),
    ]
    caption = "The section's limits when the web fails" if failure else "The limits at ultimate"
    items += [values_table("", rows), _limits(caption, flexural, end)]
    steels = [layer.material for layer in response.assembly.layout.layers]
    is_cold = any(not s.frp and s.fracture_strain < COLD_WORKED[1] for s in steels)
    if is_cold and hinge.web and hinge.extent and hinge.extent.shift:
        items.append(Text(_COLD_BARS))
    return Chapter("Moment and rotation", items)


def _limits(caption: str, hinge: Hinge, place: float) -> Table:
    """How near each limit is at a place, which shows why one governs."""
    response = hinge.response
    strain, curvature = at(response.strain, place), at(response.curvature, place) + response.camber
    side = 0.0 if response.side is None else at(response.side, place)
    peak = response.moment[response.marks.peak]
    lost = 1 - at(response.moment, place) / peak if place > response.marks.peak and peak else 0.0
    rows = [("the moment fell to 80 % of its peak", lost, 1 - ULTIMATE, lost / (1 - ULTIMATE))]
    for limit in response.assembly.limits:
        reached = limit.strain_factor * strain + limit.lever * curvature + limit.side_lever * side
        rows.append((limit.words, reached, limit.capacity, max(reached, 0.0) / limit.capacity))
    nearest = {row[0]: row for row in sorted(rows, key=lambda row: row[-1])}
    rows = sorted(nearest.values(), key=lambda row: -row[-1])
    headings = ("The curve would end if", "Strain, turn or loss", "Its limit", "Share used")
    return Table(caption, headings, rows, digits=4)
