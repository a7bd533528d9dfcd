"""Warns of values that are legal but most likely slips: another unit, or the other sign.

Each limit lies just outside what is built and tested, so a slip that gives an ordinary value
passes. These checks run on every analysis, so they are plain comparisons.
"""

from ductilis.errors import InputError
from ductilis.notes import Notes
from ductilis.schema.curve import USUAL_PEAK, peak_of
from ductilis.schema.member import Bars, Concrete, Measured, Member, Ties, Tube, Wrap
from ductilis.schema.shapes import area_of

_BARE_UNITS = {
    "unlikely-size": "a bare length is in mm",
    "unlikely-material": "a bare stress is in MPa, and a strain is a plain ratio",
    "unlikely-load": "a bare force is in kN, and a stress in MPa",
}
_BENDING_KINDS = ("hinge", "beam", "cantilever")
_MOST_MEASURED = {"yield_drift": 0.1, "ultimate_drift": 0.3, "ultimate_strain": 0.25}
_LISTED = 4

Found = list[str]


def warn_of_slips(member: Member, notes: Notes) -> None:
    """At most one warning of each kind, which names the keys.

    Raises:
        InputError: A measured drift or strain can only be in percent.
    """
    sizes: Found = []
    materials: Found = []
    loads: Found = []
    section = member.section
    width, depth = section.extent
    area = width * depth if section.shape == "rectangle" else area_of(section)
    least = min(width, depth)

    _section(member, least, depth, sizes)
    _lengths(member, least, depth, sizes)
    _concrete(member.concrete, materials)
    if member.bars:
        _bars(member, area, depth, sizes, materials, notes)
    if member.tendons:
        _tendons(member, area, depth, sizes, materials)
    for key, ties in member.tie_tables.items():
        _ties(key, ties, least, sizes, materials)
    if tube := member.tube:
        _steel("tube", tube, materials)
        if max(width, depth) > 400 * tube.thickness:
            sizes.append(f"tube.thickness = {tube.thickness:g} is under 1/400 of the section")
    if member.wrap:
        _wrap(member.wrap, sizes, materials)
    if member.concrete.curve:
        _curve(member, materials, notes)
    _loads(member, area * member.concrete.strength / 1e3, loads, notes)
    if member.measured:
        _check_measured(member.measured)

    if sizes or materials or loads:
        for (code, bare), found in zip(_BARE_UNITS.items(), (sizes, materials, loads), strict=True):
            if found:
                more = f"; and {len(found) - _LISTED} more" if len(found) > _LISTED else ""
                notes.warn(code, f"{'; '.join(found[:_LISTED])}{more}. Check the unit: {bare}")


def _section(member: Member, least: float, depth: float, sizes: Found) -> None:
    section = member.section
    width = section.width or depth
    is_wall = member.boundary or member.zones or section.flange_width  # whose web may be long
    if section.points:
        if least < 44:
            sizes.append(f"section.points span only {least:g}")
    elif least < 44 or (width + depth > 41 * least and not is_wall):
        name = "diameter" if section.diameter else "width" if width == least else "depth"
        sizes.append(f"section.{name} = {least:g} is very small")
    if section.wall and section.wall < 20:
        sizes.append(f"section.wall = {section.wall:g} is very thin")
    if section.inner_diameter and section.inner_diameter < 0.04 * depth:
        sizes.append(f"section.inner_diameter = {section.inner_diameter:g} is very small")
    thin = min(0.017 * least, 8)
    if section.cover and section.cover < thin:
        sizes.append(f"section.cover = {section.cover:g} is very thin")
    if section.side_cover and section.side_cover < thin:
        sizes.append(f"section.side_cover = {section.side_cover:g} is very thin")
    if section.flange_depth and section.flange_depth < min(0.06 * depth, 30):
        sizes.append(f"section.flange_depth = {section.flange_depth:g} is very thin")


def _lengths(member: Member, least: float, depth: float, sizes: Found) -> None:
    held, analysis = member.member, member.analysis
    kind = held.kind
    if held.length and kind != "hinge":
        span = held.moment_span
        if span < (
            0.5 * least if kind == "prism" else 2 * least if kind == "strut" else 0.7 * depth
        ):
            name = "shear_span" if span == held.shear_span else "length"
            sizes.append(f"member.{name} = {getattr(held, name):g} is very short for the section")
        elif held.length > 100 * depth:
            sizes.append(f"member.length = {held.length:g} is over 100 times the section's depth")
    if kind == "strut" and 0 < held.eccentricity < 0.5:
        sizes.append(f"member.eccentricity = {held.eccentricity:g} is next to none")
    if kind == "strut" and 0 < abs(held.side_eccentricity) < 0.5:
        sizes.append(f"member.side_eccentricity = {held.side_eccentricity:g} is next to none")
    if analysis.hinge_length and analysis.hinge_length < 0.15 * least:
        sizes.append(f"analysis.hinge_length = {analysis.hinge_length:g} is very short")
    if analysis.gauge_length and analysis.gauge_length < 0.25 * least:
        sizes.append(f"analysis.gauge_length = {analysis.gauge_length:g} is very short")


def _concrete(concrete: Concrete, materials: Found) -> None:
    strength = concrete.strength
    if not 10 < strength <= 200:
        materials.append(f"concrete.strength = {strength:g} is outside 10 to 200 MPa")
    # The modulus is about 4,700 sqrt(f_c), and half of that for light aggregate.
    if concrete.modulus and not 1_600 < concrete.modulus / strength**0.5 < 10_000:
        materials.append(f"concrete.modulus = {concrete.modulus:g} does not suit its strength")
    if concrete.shrinkage > 0.002:
        materials.append(f"concrete.shrinkage = {concrete.shrinkage:g} is above 0.002")


def _curve(member: Member, materials: Found, notes: Notes) -> None:
    curve, strength = member.concrete.curve or (), member.concrete.strength
    peak = peak_of(curve)
    is_confined = member.tie_tables or member.tube or member.wrap or member.member.lateral_pressure
    if not USUAL_PEAK[0] <= peak / strength <= USUAL_PEAK[1] * (2 if is_confined else 1):
        materials.append(f"concrete.curve peaks at {peak:g} MPa, for a strength of {strength:.4g}")
    if curve[-1][0] < 0.001:
        materials.append(f"concrete.curve ends at a strain of only {curve[-1][0]:g}")
    if curve[1][1] == 0:
        notes.warn(
            "stress-block",
            "concrete.curve starts flat, as a code's block does. That gives a section's strength; "
            "do not rely on stiffness, yield or ductility",
        )


def _bars(
    member: Member, area: float, depth: float, sizes: Found, materials: Found, notes: Notes
) -> None:
    steel, top, bottom, clearance, nearest = 0.0, depth, 0.0, depth, 0
    for number, bars in enumerate(member.bars, 1):
        diameter, level = bars.diameter, bars.depth
        steel += 0.785 * bars.count * diameter * diameter
        if diameter < 4:
            sizes.append(f"bars.{number}.diameter = {diameter:g} is very thin")
        (_steel if bars.yield_strength else _frp)(number, bars, materials)
        if level is None:  # a ring, which the cover places
            top, bottom = 0.0, depth
            continue
        if level < top:
            top = level
        if level > bottom:
            bottom = level
        if (clear := (level if 2 * level < depth else depth - level) - diameter / 2) < clearance:
            clearance, nearest = clear, number
    if steel > 0.12 * area:
        sizes.append(f"the bars take {100 * steel / area:.0f} % of the section")

    cover, held, tube = member.section.cover, member.member, member.tube
    clearance -= tube.thickness if tube else 0.0
    if cover and nearest and clearance < cover - 3:  # depths are often rounded
        notes.warn(
            "bars-in-cover",
            f"bars.{nearest}.depth leaves {clearance:.3g} mm of concrete outside the bars, but "
            f"section.cover = {cover:g}. Depths run from the top face to the bars' centres, and "
            "the cover is clear, to the ties",
        )
    if held.kind in _BENDING_KINDS and (not tube or tube.loaded == "core"):
        for tendon in member.tendons:
            top, bottom = min(top, tendon.depth), max(bottom, tendon.depth)
        _bare_faces(member, top / depth, bottom / depth, notes)


def _bare_faces(member: Member, top: float, bottom: float, notes: Notes) -> None:
    """The steel spans from `top` to `bottom`, as shares of the depth."""
    held = member.member
    is_cyclic = held.loading == "cyclic"
    turn = (held.angle + 180 * (held.bending == "hogging")) % 360
    if turn % 180 == 90:
        return
    is_hogging = 90 < turn < 270
    if bottom < 0.45 and (is_cyclic or not is_hogging):
        _warn_of_bare_face("bottom", "sagging", notes)
    elif top > 0.55 and (is_cyclic or is_hogging):
        _warn_of_bare_face("top", "hogging", notes)


def _tendons(member: Member, area: float, depth: float, sizes: Found, materials: Found) -> None:
    for number, tendon in enumerate(member.tendons, 1):
        key, proof = f"tendons.{number}", tendon.yield_strength
        if tendon.area < 12:  # less than one wire of 4 mm
            sizes.append(f"{key}.area = {tendon.area:g} is very small")
        elif tendon.area > 0.04 * area:
            sizes.append(f"{key}.area takes {100 * tendon.area / area:.0f} % of the section")
        if tendon.depth < min(0.05 * depth, 30):
            sizes.append(f"{key}.depth = {tendon.depth:g} is very near the top face")
        if not 600 <= proof <= 2_300:
            materials.append(f"{key}.yield_strength = {proof:g} is outside 600 to 2300 MPa")
        elif tendon.prestress < 0.15 * proof:
            materials.append(f"{key}.prestress = {tendon.prestress:g} is very low")
        if tendon.modulus and not 140_000 <= tendon.modulus <= 260_000:
            materials.append(f"{key}.modulus = {tendon.modulus:g} is far from strand's 195000 MPa")


def _warn_of_bare_face(face: str, bending: str, notes: Notes) -> None:
    notes.warn(
        "no-tension-bars",
        f"{bending} stretches the {face} half, which has no bars. Check member.bending, and that "
        "each bars.depth is in mm from the top face",
    )


def _ties(key: str, ties: Ties, least: float, sizes: Found, materials: Found) -> None:
    diameter = ties.diameter
    if diameter < 2.5 or (diameter in (3, 4, 5) and least > 90 * diameter):  # 4, for a No. 4
        sizes.append(f"{key}.diameter = {diameter:g} is very thin")
    # Only the wire spirals of small models are wound closer than two diameters.
    if (gap := ties.spacing - diameter) < 18 and gap < (2 if diameter > 5 else 1) * diameter:
        sizes.append(f"{key}.spacing = {ties.spacing:g} leaves {gap:.3g} mm between the ties")
    (_steel if ties.yield_strength else _frp)(key, ties, materials)


def _key(table: str | int) -> str:
    """A layer of bars comes as its number, to spare the making of text that is seldom needed."""
    return table if isinstance(table, str) else f"bars.{table}"


def _steel(table: str | int, steel: Bars | Ties | Tube, materials: Found) -> None:
    strength, modulus = steel.yield_strength or 0.0, steel.modulus
    if not 160 <= strength <= 2_000:
        materials.append(f"{_key(table)}.yield_strength = {strength:g} is outside 160 to 2000 MPa")
    elif (tensile := steel.tensile_strength) and tensile > 3 * strength:
        materials.append(f"{_key(table)}.tensile_strength = {tensile:g} is over 3 times its yield")
    if modulus and not 140_000 <= modulus <= 260_000:
        materials.append(f"{_key(table)}.modulus = {modulus:g} is far from steel's 200000 MPa")


def _frp(table: str | int, frp: Bars | Ties, materials: Found) -> None:
    modulus, strength = frp.modulus or 0.0, frp.tensile_strength or 0.0
    if modulus < 25_000:
        materials.append(f"{_key(table)}.modulus = {modulus:g} is very low for an FRP bar")
    elif not 0.0035 < strength / modulus < 0.05:
        materials.append(_breaking(_key(table), strength, modulus))


def _breaking(table: str, strength: float, modulus: float) -> str:
    return (
        f"{table}.tensile_strength = {strength:g} and {table}.modulus = {modulus:g} break at a "
        f"strain of {strength / modulus:.2g}"
    )


def _wrap(wrap: Wrap, sizes: Found, materials: Found) -> None:
    if wrap.thickness < 0.08:
        sizes.append(f"wrap.thickness = {wrap.thickness:g} is less than one ply")
    modulus, strength, strain = wrap.modulus, wrap.tensile_strength, wrap.rupture_strain
    # Only soft fibres, such as PET, stretch further than glass.
    most = 0.05 if modulus > 30_000 else 0.15
    if modulus < 5_000:
        materials.append(f"wrap.modulus = {modulus:g} is very low")
    elif strength and not 0.0025 < strength / modulus < most:
        materials.append(_breaking("wrap", strength, modulus))
    elif strain and not 0.001 <= strain <= (1.5 * strength / modulus if strength else most):
        materials.append(f"wrap.rupture_strain = {strain:g} does not suit these fibres")


def _loads(member: Member, crushing: float, loads: Found, notes: Notes) -> None:
    """`crushing` is the gross area times the concrete's strength [kN]."""
    held = member.member
    load = held.axial_load
    if load and held.kind in ("hinge", "cantilever"):
        if load < -0.02 * crushing:
            notes.warn(
                "axial-tension",
                f"member.axial_load = {load:g} pulls on the member. Check its sign: compression "
                "is positive here, unlike in many frame programs",
            )
        elif 0 < load < 0.0007 * crushing:  # a load in MN, or a ratio
            loads.append(f"member.axial_load = {load:g} is next to none for this section")
    if held.lateral_pressure > 5 * member.concrete.strength:
        loads.append(
            f"member.lateral_pressure = {held.lateral_pressure:g} is over 5 times the strength"
        )


def _check_measured(measured: Measured) -> None:
    for name, most in _MOST_MEASURED.items():
        if (value := getattr(measured, name)) and value > most:
            raise InputError(
                f"measured.{name} = {value:g}: must be at most {most}. A bare number is a plain "
                f"ratio; write another unit out, as in '{value:g} %'"
            )
