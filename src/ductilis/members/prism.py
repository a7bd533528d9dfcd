"""A stub in concentric compression."""

import math

import numpy as np

from ductilis.closed_forms.passive import least_hardening
from ductilis.hinge.landmarks import at, landmarks, until_deep_dip
from ductilis.laws.hao.printed import sliding_of
from ductilis.laws.law import Array, Law
from ductilis.members.case import Case
from ductilis.members.near_fall import warn_of_near_fall
from ductilis.members.result import Outcome, Values, strength_block
from ductilis.notes import Notes
from ductilis.sections.assembly import assemble
from ductilis.sections.layout import Layout
from ductilis.sections.resultants import uniform_forces


def analyse_prism(case: Case) -> Outcome:
    """The confined concrete's law and block, and the load of the whole section."""
    member, notes = case.member, case.notes
    layout, specimen = case.section()
    height = member.member.length or 2 * min(member.section.extent)
    length = notes.given("analysis.gauge_length", member.analysis.gauge_length, height)
    if specimen.is_printed:
        notes.given("analysis.sliding", member.analysis.sliding, sliding_of(specimen))
    assembly = assemble(layout, specimen._replace(length=length), case.law_name, None, notes)
    law, body = assembly.law, assembly.body

    # The load is linear between the corners of the laws, so it peaks at one, or where a part fails.
    ends = ((each.capacity, each.words) for each in assembly.limits if each.strain_factor > 0)
    last, first_failure = min(ends, default=(1.0, ""))
    strain = np.unique(np.append(body.strain, last))
    strain = strain[(strain >= 0) & (strain <= law.strain[-1])]
    stress, load = np.interp(strain, law.strain, law.stress), np.empty(len(strain))
    uniform_forces(body, strain, np.zeros(len(body.bars)), load)
    intact = int(np.searchsorted(strain, last * (1 + 1e-9), side="right"))
    counted = len(strain)
    if case.method.is_fitted:
        _hold_where_it_bows(strain[:intact], load, height, layout, notes)
    if not case.method.survives_dips:
        counted = until_deep_dip(stress)
        if specimen.tube:  # a cover may fall off a sound core, but a tube is part of the stub
            intact = min(intact, until_deep_dip(load))
    marks, carried = landmarks(stress[:counted]), landmarks(load[:intact])

    ultimate, has_fallen = marks.ultimate, marks.fallen
    limit = "the stress fell to 80 % of its peak" if has_fallen else law.limit
    is_one_body = specimen.tube and not case.method.survives_dips
    if is_one_body and carried.fallen and carried.ultimate < ultimate:
        ultimate, has_fallen = carried.ultimate, True
        limit = "the load fell to 80 % of its peak"
        marks = landmarks(stress[: int(ultimate) + 1])
    if not case.method.survives_dips:
        resistances = (stress, load) if is_one_body else (stress,)
        warn_of_near_fall(strain, resistances, at(strain, ultimate), notes)
    values: Values = {
        "limit": limit,
        "peak_stress_MPa": at(stress, marks.peak),
        "peak_strain": at(strain, marks.peak),
        "ultimate_strain": at(strain, ultimate),
        "ultimate_is_lower_bound": not has_fallen and law.ending != "fracture",
        "peak_load_kN": at(load, carried.peak) / 1e3,
        "strain_at_peak_load": at(strain, carried.peak),
    }
    block = strength_block(assembly, values["peak_strain"])
    values |= {
        "alpha": block.alpha,
        "gamma": block.gamma,
        "block_strain": block.strain,
        "gauge_length_mm": length,
        "strain_at_fracture": _fracture_strain(law),
    }
    if values["ultimate_is_lower_bound"]:
        notes.remark(f"ultimate is a lower bound: {law.limit}")
    if strain[carried.peak] == last < law.strain[-1]:
        notes.remark(f"the load counts up to a strain of {last:.2g}, where {first_failure}")
    if law.ending == "range" and carried.peak == len(load) - 1 and not specimen.is_printed:
        notes.warn(
            "peak-by-convention",
            f"the load still rises where the law ends, at a strain of {strain[-1]:.2g}, so its "
            "peak is a convention; take the load at a strain that you can accept",
        )
    if block.strain < values["peak_strain"] and not specimen.is_printed:
        notes.remark(
            f"the concrete hardens up to a strain of {values['peak_strain']:.2g}, so its peak is a "
            f"convention; its stress block is taken at {block.strain:g}"
        )
    if height > 5 * min(layout.geometry.outline.bounds.width, layout.depth):
        notes.warn(
            "slender-prism",
            "this prism is over five widths long and may buckle; analyse it as a strut",
        )
    curve = {"strain": strain, "stress_MPa": stress, "load_kN": load / 1e3}
    if law.lateral_strain is not None:
        curve["lateral_strain"] = np.interp(strain, law.strain, law.lateral_strain)
    return Outcome(values, curve, assembly)


def _fracture_strain(law: Law) -> float | None:
    """Where the ties or the wrap break; None if the law ends otherwise, as at a code's limit."""
    has_broken = law.ending == "fracture" and law.limit.endswith("broke")
    return law.strain.item(-1) if has_broken else None


def _hold_where_it_bows(
    strain: Array, load: Array, height: float, layout: Layout, notes: Notes
) -> None:
    """Keep the load from rising past the point at which the stub would bow between its platens."""
    box = layout.geometry.outline.bounds
    gyration = math.sqrt(layout.inertia / layout.area) * min(box.width / box.depth, 1.0)
    reserve = load[: len(strain)] * np.exp(-least_hardening(height, gyration) * strain)
    place = int(reserve.argmax())
    if load[place : len(strain)].max() > 1.02 * load[place]:
        notes.remark(
            f"from a strain of {strain[place]:.2g} the stub hardens too slowly to stay straight "
            "between flat platens, so its load rises no further"
        )
    np.minimum(load[place:], load[place], out=load[place:])
