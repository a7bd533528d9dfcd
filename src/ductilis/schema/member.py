"""The keys of a member file. Bare numbers are mm, MPa, kN and kNm; compression is positive."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import BaseModel, ConfigDict

from ductilis.schema import shorthand
from ductilis.schema.dotted import value_at
from ductilis.schema.plain_numbers import SEVERAL
from ductilis.schema.quantities import Angle, Area, Count, Force, Length, Moment, Ratio, Stress, key

FORMAT_VERSION = 1
MOST_VERTICES = 2_000
Points = tuple[tuple[Length, Length], ...]
Method = Literal["best-estimate", "published", "plane-sections"]
DuctilityClass = Literal["A", "B", "C", "L", "N", "E"]


class Table(BaseModel):
    """A group of keys: frozen, finite, and closed to keys that it does not know."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
    )


def _size(description: str, least: float = 20) -> Any:
    return key(description, "mm", default=None, ge=least, le=20_000)


def _strength(description: str, **default: None) -> Any:
    return key(description, "MPa", ge=100, le=8_000, **default)


def _modulus(description: str, **default: None) -> Any:
    return key(description, "MPa", ge=1_000, le=1_000_000, **default)


def _strain(description: str) -> Any:
    return key(description, default=None, gt=0, le=0.5)


def _text(description: str) -> Any:
    return key(description, default=None, max_length=80)


_STEEL_GRADE = "Such as B500B, 500N, Grade 60 or A706, in place of the strengths"
_CLASS = "Of steel with no grade; it brings the class's least hardening and fracture strain"


class Concrete(Table):
    strength: Stress = key("Cylinder strength", "MPa", ge=5, le=250)
    grade: str | None = _text("Such as C30/37, in place of the strength")
    shrinkage: Ratio = key("Free shrinkage strain, positive", default=0.0, ge=0, le=0.01)
    modulus: Stress | None = key("Elastic modulus", "MPa", default=None, ge=3_000, le=100_000)
    peak_strain: Ratio | None = key("Strain at peak, unconfined", default=None, ge=5e-4, le=0.01)
    curve: tuple[tuple[Ratio, Stress], ...] | None = key(
        "The user's own law as (strain, stress) pairs", default=None, max_length=5_000
    )
    cover_curve: tuple[tuple[Ratio, Stress], ...] | None = key(
        "The same for the concrete outside the ties", default=None, max_length=5_000
    )


class Section(Table):
    shape: Literal[
        "rectangle", "circle", "tee", "ellipse", "l", "i", "box", "annulus", "polygon"
    ] = key("Outline")
    width: Length | None = _size("Width; of the web, if flanged. Outside a tube, inside a wrap")
    depth: Length | None = _size("Overall depth")
    diameter: Length | None = _size("Diameter of a circle, or outside an annulus")
    corner_radius: Length | None = _size("Outer radius of a rectangle's corners", 0)
    flange_width: Length | None = _size("Width of the top flange, the web included")
    flange_depth: Length | None = _size("Thickness of the top flange", 5)
    bottom_flange_width: Length | None = _size("Of an I, if it differs from the top one")
    bottom_flange_depth: Length | None = _size("Of an I, if it differs from the top one", 5)
    wall: Length | None = _size("Thickness of a box's walls", 5)
    inner_diameter: Length | None = _size("Diameter of the hole in an annulus", 1)
    points: Points | None = key(
        "A polygon's corners in order, as (x, depth)", "mm", default=None, max_length=MOST_VERTICES
    )
    holes: tuple[Points, ...] | None = key(
        "The corners of each hole in it", "mm", default=None, max_length=100
    )
    cover: Length | None = _size("Clear cover to the ties, or to the bars if there are none", 0)
    side_cover: Length | None = _size("Clear cover at the sides, if it differs", 0)

    @property
    def extent(self) -> tuple[float, float]:
        """Width (of the web, if flanged) and depth of the outline [mm]."""
        if self.points:
            xs, depths = zip(*self.points, strict=True)
            return max(xs) - min(xs), max(depths) - min(depths)
        return self.diameter or self.width or 0.0, self.diameter or self.depth or 0.0


class Bars(Table):
    count: Count = key("Bars in this layer, ring or perimeter", ge=1, le=2_000)
    diameter: Length = key("Bar diameter, or a size such as #8, N20 or 20M", "mm", ge=1, le=150)
    area: Area | None = key(
        "Of one bar, in place of diameter", "mm2", default=None, ge=1, le=17_500
    )
    callout: str | None = _text("Count and size as on a drawing, such as 8H25 or 12-#8")
    depth: Length | None = _size(
        "From the top face to the bars' centres; omit for a ring or a perimeter", 0
    )
    x: tuple[Length, ...] | None = key(
        "From the section's left to each bar's centre", "mm", default=None, max_length=2_000
    )
    ring_diameter: Length | None = _size("Of the circle through a ring's centres")
    material: Literal["steel", "frp"] = key("FRP is linear to its strength", default="steel")
    grade: str | None = _text(_STEEL_GRADE)
    ductility_class: DuctilityClass | None = key(_CLASS, default=None)
    yield_strength: Stress | None = _strength("Yield strength of steel", default=None)
    tensile_strength: Stress | None = _strength("Equal to yield means no hardening", default=None)
    modulus: Stress | None = _modulus("Elastic modulus; required for FRP", default=None)
    fracture_strain: Ratio | None = _strain("Strain of steel at its tensile strength")


class Tendon(Table):
    area: Area = key("Of all the steel at this depth", "mm2", ge=5, le=1e6)
    depth: Length = key("From the top face to its centre", "mm", gt=0, le=20_000)
    x: Annotated[tuple[Length, ...] | None, SEVERAL] = key(
        "From the section's left; several share the area. By default the middle of each web",
        "mm",
        default=None,
        min_length=1,
        max_length=200,
    )
    prestress: Stress = key("Effective stress, after all losses", "MPa", ge=10, le=8_000)
    yield_strength: Stress = _strength("Proof stress")
    tensile_strength: Stress = _strength("Stress at which it breaks")
    modulus: Stress | None = _modulus("Elastic modulus", default=None)
    fracture_strain: Ratio | None = _strain("Strain at its tensile strength")
    kind: Literal["strand", "wire", "bar"] | None = key("Sets its bond", default=None)
    bonded: bool = key("Unbonded tendons are refused", default=True)


class Ties(Table):
    diameter: Length = key("Diameter of the tie bar, or its size", "mm", ge=1, le=60)
    spacing: Length = key("Spacing or pitch, between centres", "mm", gt=0, le=20_000)
    callout: str | None = _text("Size and spacing as on a drawing, such as H10@150 or #4 @ 4 in")
    legs: Ratio | None = key("Legs parallel to the depth", default=None, ge=1, le=100)
    cross_legs: Ratio | None = key("Legs across the width", default=None, ge=1, le=100)
    form: Literal["hoop", "spiral"] | None = key("Closed hoops or a spiral", default=None)
    hook_angle: Angle | None = key("Bend of the hooks", "deg", default=None, ge=90, le=180)
    material: Literal["steel", "frp"] = key("FRP is linear to its strength", default="steel")
    grade: str | None = _text(_STEEL_GRADE)
    ductility_class: DuctilityClass | None = key(_CLASS, default=None)
    yield_strength: Stress | None = _strength("Yield strength of steel", default=None)
    tensile_strength: Stress | None = _strength("For FRP, that at a bend", default=None)
    modulus: Stress | None = _modulus("Elastic modulus; required for FRP", default=None)
    fracture_strain: Ratio | None = _strain("Strain of steel at its tensile strength")


class Boundary(Ties):
    length: Length = key("From each end face to the outside of its hoop", "mm", ge=20, le=10_000)


class Zone(Ties):
    left: Length = key("From the section's left to the outside of the hoop", "mm", ge=0, le=20_000)
    top: Length = key("From the section's top to the outside of the hoop", "mm", ge=0, le=20_000)
    width: Length = key("Of the hoop, outside", "mm", ge=20, le=20_000)
    depth: Length = key("Of the hoop, outside", "mm", ge=20, le=20_000)


class Tube(Table):
    thickness: Length = key("Wall thickness", "mm", ge=0.01, le=300)
    yield_strength: Stress = _strength("Yield strength")
    grade: str | None = _text("Such as S355, in place of the strengths")
    tensile_strength: Stress | None = _strength("Caps the wall's hardening", default=None)
    modulus: Stress | None = _modulus("Elastic modulus", default=None)
    hardening_strain: Ratio | None = _strain("End of the yield plateau, for published")
    loaded: Literal["composite", "core"] | None = key("What takes the axial load", default=None)


class Wrap(Table):
    thickness: Length = key("Thickness of all plies", "mm", gt=0, le=100)
    modulus: Stress = _modulus("Modulus in the hoop direction")
    rupture_strain: Ratio | None = _strain("Hoop strain at rupture, in place")
    tensile_strength: Stress | None = key("Coupon strength", "MPa", default=None, ge=20, le=8_000)


class Arrangement(Table):
    kind: Literal["hinge", "prism", "beam", "cantilever", "strut"] = key(
        "How the member is held and loaded", default="hinge"
    )
    length: Length | None = key(
        "A prism's height, a beam's span, a cantilever's length to zero moment, or a strut's "
        "between pins",
        "mm",
        default=None,
        ge=20,
        le=500_000,
    )
    clear_height: Length | None = key(
        "Of a column fixed at both ends, which is analysed as a cantilever half as long",
        "mm",
        default=None,
        ge=40,
        le=1_000_000,
    )
    axial_load: Force = key("Compression positive", "kN", default=0.0, ge=-1e8, le=1e8)
    shear_span: Length | None = key("Support to nearest load", "mm", default=None, ge=20)
    eccentricity: Length = key("Of a strut's load, at both ends", "mm", default=0.0, ge=0, le=1e5)
    side_eccentricity: Length = key(
        "The same towards the right face", "mm", default=0.0, ge=-1e5, le=1e5
    )
    lateral_pressure: Stress = key("Constant pressure on a prism", "MPa", default=0.0, ge=0, le=1e3)
    loading: Literal["monotonic", "cyclic"] | None = key("Cyclic gives an envelope", default=None)
    bending: Literal["sagging", "hogging"] = key("Sagging compresses the top", default="sagging")
    angle: Angle = key(
        "Of the moment: 0 compresses the top, and 90 the right face",
        "deg",
        default=0.0,
        ge=-360,
        le=360,
    )
    held_against_turning: bool = key(
        "Something such as a slab keeps the neutral axis at right angles to that", default=False
    )
    check_shear: bool = key("False where the ties outside the hinge are unknown", default=True)

    @property
    def moment_span(self) -> float:
        """From the hinge to zero moment [mm]: a beam's shear span, or else the length."""
        length = self.length or 0.0
        return (self.shear_span or length / 2) if self.kind == "beam" else length


class Analysis(Table):
    method: Method = key("The kind of analysis", default="best-estimate")
    law: str | None = key("The concrete's stress-strain law", default=None, max_length=60)
    law_options: dict[str, Any] | None = key("Settings of that law", default=None)
    strengths: Literal["mean", "characteristic"] = key(
        "Characteristic strengths are converted to mean ones", default="mean"
    )
    sliding: Literal["plane", "wedge"] | None = key("How the core slides", default=None)
    hinge_length: Length | None = _size("Length of the half hinge, in place of the derived one", 1)
    gauge_length: Length | None = _size("Length over which a prism's strain is measured", 1)
    variant: Count | None = key(
        "One of Hao's six beam analyses, for published", default=None, ge=1, le=6
    )
    rise: Literal["linear", "popovics"] | None = key("Rising branch, for published", default=None)
    residual_stress: bool | None = key("Hold 0.4 of a tied peak, for published", default=None)
    bars_displace_concrete: bool | None = key(
        "Deduct the concrete that bars replace; true, except under published", default=None
    )
    steps: Count = key("About how many points a ductile curve has", default=60, ge=20, le=2_000)


def _measured(description: str, unit: str = "") -> Any:
    return key(description, unit, default=None, gt=0)


class Measured(Table):
    peak_moment: Moment | None = _measured("Largest moment", "kNm")
    peak_load: Force | None = _measured("Largest load", "kN")
    peak_shear: Force | None = _measured("Largest shear force", "kN")
    peak_stress: Stress | None = _measured("Largest concrete stress", "MPa")
    ultimate_strain: Ratio | None = _measured("Strain at failure")
    strain_at_peak_load: Ratio | None = _measured("Of a prism, at its largest load")
    strain_at_drop: Ratio | None = _measured("Of a prism, where its load first fell to drop_level")
    drop_level: Ratio | None = key("That share of the peak load", default=None, gt=0, lt=1)
    yield_drift: Ratio | None = _measured("Drift at yield")
    ultimate_drift: Ratio | None = _measured("Drift at failure")
    axial_failure_drift: Ratio | None = _measured("Drift at which it lost its axial load")
    yield_deflection: Length | None = _measured("Midspan deflection at yield", "mm")
    ultimate_deflection: Length | None = _measured("Midspan deflection at failure", "mm")
    ultimate_is_lower_bound: bool = key("The test stopped before failure", default=False)
    failure_mode: Literal["flexure", "flexure-shear", "shear"] | None = key(
        "As observed", default=None
    )


class Member(Table):
    """A beam, column or filled tube, as a member file describes it.

    Its keys are read-only attributes, such as `member.ties.spacing`. To change one, change the
    mapping from `to_dict()`, and pass that in its place.
    """

    name: str = key("Label of the result", default="", max_length=1_000)
    series: str | None = key("Test series, for verify", default=None, max_length=1_000)
    format: Count = key("Version of this format", default=FORMAT_VERSION, ge=1, le=FORMAT_VERSION)
    concrete: Concrete
    section: Section
    bars: tuple[Bars, ...] = key("Layers of longitudinal bars", default=(), max_length=200)
    tendons: tuple[Tendon, ...] = key("Bonded prestressing steel", default=(), max_length=100)
    ties: Ties | None = None
    boundary: Boundary | None = None
    zones: tuple[Zone, ...] = key("Hoops round parts of the section", default=(), max_length=50)
    tube: Tube | None = None
    wrap: Wrap | None = None
    member: Arrangement = Arrangement.model_construct()
    analysis: Analysis = Analysis.model_construct()
    measured: Measured | None = None
    # What its shorthand stood for. As a private attribute of pydantic's, it would be slow.
    _filled: ClassVar[tuple[shorthand.Filled, ...]] = ()

    @classmethod
    def _from_resolved(cls, data: Any, filled: tuple[shorthand.Filled, ...]) -> "Member":
        """Of what `shorthand.resolved` returns, once its numbers are plain."""
        member = cls.model_validate(data)
        if filled:
            vars(member)["_filled"] = filled
        return member

    @property
    def tie_tables(self) -> dict[str, Ties]:
        """Every table that describes ties, by its key."""
        tables: dict[str, Ties] = {"ties": self.ties} if self.ties else {}
        if self.boundary:
            tables["boundary"] = self.boundary
        if self.zones:
            tables |= {f"zones.{number}": zone for number, zone in enumerate(self.zones, 1)}
        return tables

    @property
    def bar_clearance(self) -> float | None:
        """From the top or bottom face to the nearest layer's bars [mm]; None without layers."""
        half = self.section.extent[1] / 2
        edges = [half - abs(b.depth - half) - b.diameter / 2 for b in self.bars if b.depth]
        return min(edges) if edges else None

    def to_dict(self) -> dict[str, Any]:
        """The keys that were given, in the form of a member file, with bare numbers.

        Sizes, grades and a clear height stay as they were typed.
        """
        data = self.model_dump(mode="json", exclude_unset=True, exclude_none=True)
        for dotted, value, typed in self._filled:
            path, _, name = dotted.rpartition(".")
            table = value_at(data, path, {})
            if table.get(name) != value:  # changed in a copy
                continue
            if typed:
                table[name] = typed
            elif not shorthand.KEYS.isdisjoint(table):
                del table[name]
        return data


def in_numbers(member: Member) -> dict[str, Any]:
    """Its file with the numbers that sizes, grades and a clear height stand for in their place."""
    data = member.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    for part in data.keys() - {"tendons"}:  # whose area is no shorthand
        for table in data[part] if isinstance(data[part], list) else [data[part]]:
            for name in shorthand.KEYS.intersection(table) if isinstance(table, dict) else ():
                del table[name]
    return data
