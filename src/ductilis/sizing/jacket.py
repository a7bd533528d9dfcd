"""Moran's (2011) procedure for the FRP jacket of a plastic hinge: chapter 11. N, mm and MPa."""

import math
from typing import NamedTuple

import numpy as np

from ductilis.closed_forms import moran as derived
from ductilis.confinement.specimen import Specimen
from ductilis.errors import DuctilisError, InputError
from ductilis.laws.moran.jacket import dilation_of, outline_of
from ductilis.laws.registry import model_named
from ductilis.materials.concrete import POISSON
from ductilis.members.analysis import analyse, case_of
from ductilis.members.result import Outcome, Result, Values
from ductilis.schema.member import Member
from ductilis.sizing.redistribution import rotation_for
from ductilis.sizing.targets import Target

Demand = tuple[str, float]  # a key of a result, and the value that it must reach

LEAST_STIFFNESS = 15.0  # K_je
MOMENT_GAIN = 1.25  # Lambda, as in the source's examples
_MOST_INDEX = 30.0  # a little further, eq. 11.33 would ask less strain of more curvature


class Column(NamedTuple):
    """A cantilever before it is wrapped.

    Attributes:
        ductility: Of displacement, with the flexibility of its supports.
        moment_gain: Ultimate over yield moment.
        flexibility: C_s of eq. 11.11; 1 on a rigid base.
    """

    length: float
    bar_diameter: float
    bar_strength: float
    ductility: float
    moment_gain: float = 1.0
    flexibility: float = 1.0


class Jacket(NamedTuple):
    """The thickness, its stiffness K_je, and the axial strain that Moran's dilation gives it."""

    thickness: float
    stiffness: float
    strain_reached: float


def curvature_ductilities(
    column: Column, target: float, *, as_printed: bool = False
) -> tuple[float, float]:
    """That of the column, and that for a target displacement ductility: eqs 11.6 to 11.23.

    The printed examples put the flexible ductility for the rigid one in eq. 11.21, which is unsafe.
    """
    plastic = min(0.12 + 0.014 * column.bar_strength * column.bar_diameter / column.length, 1.0)
    rigid = 1 + (column.ductility - 1) / column.flexibility
    index = target / column.ductility
    start = column.ductility if as_printed else rigid
    upgraded = 1 + index * (start - 1) + (index - 1) / column.flexibility
    return (
        derived.curvature_ductility(rigid, column.moment_gain, plastic),
        derived.curvature_ductility(upgraded, MOMENT_GAIN, plastic),
    )


def upgraded_strain(strain: float, index: float) -> float:
    """The top strain once the ultimate curvature is `index` times as great: eqs 11.32 and 11.33.

    The neutral axis rises as the jacket strengthens the concrete, by a fit to round columns.
    """
    if index > _MOST_INDEX:
        raise InputError(f"the curvature must grow {index:.0f} times, far beyond its fit")
    rise = min(1.08 - 0.20 * (index - 1) ** 0.38, 1.0) if index > 1 else 1.0
    return rise * index * strain


def jacket_for(
    specimen: Specimen, hoop_strain: float, strain: float, *, as_printed: bool = False
) -> Jacket | None:
    """The jacket that lets the concrete reach a strain before its own reaches `hoop_strain`.

    Eqs 11.35 to 11.42; None if no thickness does. As printed, eq. 11.40 leaves out the shape's
    factor on the dilation, which thins an ellipse's jacket below what it needs.
    """
    assert specimen.wrap is not None
    outline = outline_of(specimen)
    rupture = outline.diagonal_strain(hoop_strain)
    rate = rupture / strain / (1.0 if as_printed else outline.diagonal)
    if rate <= POISSON:
        return None
    stiffness = max(derived.stiffness_for(rate, POISSON), LEAST_STIFFNESS)
    modulus, strength = specimen.wrap.material.modulus, specimen.concrete.strength
    thickness = stiffness / outline.stiffness(modulus, 1.0, strength)
    wrapped = specimen._replace(wrap=specimen.wrap._replace(thickness=thickness))
    reached = dilation_of(wrapped, outline, POISSON).axial_strain(rupture)
    return Jacket(thickness, stiffness, reached)


def morans_jacket(result: Result, targets: list[Target]) -> Values | None:
    """The jacket of a wrapped member for its first target of ductility; None if it has none.

    The column as built is the member without its wrap, in flexure, on a rigid base. Under cycles,
    the direction that needs more strain decides.
    """
    member, demands = result.member, [_demand(way.values, targets) for way in result._directions]
    if not any(demands):
        return None
    assert member.wrap is not None
    specimen = case_of(member).section()[1]
    assert specimen.wrap is not None
    hoop = member.wrap.rupture_strain or (specimen.wrap.coupon_strain or 0.0) / math.sqrt(2)
    key, value = next(filter(None, demands))
    found: Values = {"for": key, "thickness_mm": None}
    if reason := model_named("moran").refusal(specimen):
        return found | {"note": reason}
    try:
        strain = value if key == "ultimate_strain" else _greatest_strain(member, demands)
        if not strain:
            return found | {"note": "in flexure and on the mean, the member needs no jacket"}
        jacket = jacket_for(specimen, hoop, strain)
        printed = jacket_for(specimen, hoop, strain, as_printed=True)
    except DuctilisError as error:
        return found | {"note": f"the procedure does not apply: {error}"}
    if jacket is None:
        note = f"no thickness of this fibre reaches a strain of {strain:.3g}"
        return found | {"strain_needed": strain, "note": note}
    return found | {
        "thickness_mm": jacket.thickness,
        "printed_thickness_mm": printed and printed.thickness,
        "stiffness_ratio": jacket.stiffness,
        "strain_needed": strain,
        "strain_reached": jacket.strain_reached,
        "note": "no allowance for scatter, bar buckling, shear or lap splices",
    }


def without_wrap(member: Member) -> Values:
    """The member's data without its wrap, and without a law that needs one."""
    data = {name: table for name, table in member.to_dict().items() if name != "wrap"}
    bare = case_of(member).section()[1]._replace(wrap=None)
    if member.analysis.law and model_named(member.analysis.law).refusal(bare):
        data["analysis"] = {k: v for k, v in data["analysis"].items() if not k.startswith("law")}
    return data


def _demand(way: Values, targets: list[Target]) -> Demand | None:
    """The first target of ductility as a strain, a drift or a rotation, with no model error."""
    yielding = way.get("yield_rotation_rad")
    for target in targets:
        key, required = target.key, target.required
        if key in ("ultimate_strain", "ultimate_drift", "ultimate_rotation_rad"):
            return key, required
        if key == "stability_drift":
            return "ultimate_drift", required
        if key == "rotation_ductility" and yielding:
            return "ultimate_rotation_rad", required * yielding
        if key == "redistribution" and yielding:
            return "ultimate_rotation_rad", yielding + rotation_for(way, target.span, required)
        if key == "plastic_rotation_rad" and yielding:
            return "ultimate_rotation_rad", yielding + required
    return None


def _greatest_strain(member: Member, demands: list[Demand | None]) -> float:
    data = without_wrap(member)
    built = analyse(data | {"member": data.get("member", {}) | {"check_shear": False}})
    ways = zip(built._directions, demands, strict=True)
    length = member.member.length or 0.0
    return max(_hinge_strain(way, length, *demand) for way, demand in ways if demand)


def _hinge_strain(way: Outcome, length: float, key: str, value: float) -> float:
    """The top strain that a drift or a rotation demands; 0 if the member reaches it as built."""
    built = way.values
    if built[key] >= value:
        return 0.0
    curvature = built["ultimate_rotation_rad"] / built["hinge_length_mm"]
    index = value / built[key]
    steel = way.assembly.layout.layers[-1:]
    if key == "ultimate_drift" and steel and built["yield_drift"] and built["yield_rotation_rad"]:
        column = Column(
            length,
            steel[0].diameter,
            steel[0].material.yield_strength,
            built[key] / built["yield_drift"],
        )
        existing, needed = curvature_ductilities(column, value / built["yield_drift"])
        curvature = existing * built["yield_rotation_rad"] / built["hinge_length_mm"]
        index = max(needed / existing, 1.0)
    curvatures, top = way.curve["curvature_per_mm"], way.curve["top_strain"]
    within = min(curvature, built["ultimate_rotation_rad"] / built["hinge_length_mm"])
    axis = float(np.interp(within, curvatures, top)) / within
    return upgraded_strain(axis * curvature, index)
