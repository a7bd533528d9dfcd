"""What an analysis returns."""

from collections.abc import ItemsView, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ductilis.blocks.codes import code_blocks
from ductilis.blocks.reducer import law_block, tube_blocks
from ductilis.codes.sections import Block
from ductilis.errors import InputError
from ductilis.hinge.key_points import closed_form_points, curve_points
from ductilis.hinge.response import Response
from ductilis.hinge.segment import Hinge
from ductilis.io.units import in_units, words_in_us
from ductilis.laws.law import Array
from ductilis.members.assessment import assessment
from ductilis.members.damage import damage_table, moment_curvature, state_at
from ductilis.members.shear import Envelope
from ductilis.records import Record
from ductilis.schema.member import Member
from ductilis.sections.assembly import Assembly
from ductilis.views import VIEWS

if TYPE_CHECKING:
    import pandas

Values = dict[str, Any]
_BLOCK_STRAIN = 0.02
_PLAIN_TABLES = ("curve", "key_points", "moment_curvature", "damage_states", "assessment")


class Outcome(Record):
    """What one kind of member found, with the working behind it. Not part of the public API.

    Attributes:
        hinge: As the member ends, which is sooner than the `flexural` one if its web fails.
        parts: What each mechanism adds to the drift or deflection, at each point of that one.
        envelope: Of the web's strength in shear, with its failure if it fails.
        bowed: A strut's section at mid-height.
    """

    values: Values
    curve: dict[str, Array]
    assembly: Assembly
    hinge: Hinge | None = None
    flexural: Hinge | None = None
    parts: dict[str, Array] | None = None
    envelope: Envelope | None = None
    bowed: Response | None = None


class Result(Mapping[str, Any]):
    """The results of one analysis, as a read-only mapping: `result["peak_moment_kNm"]`.

    A key ends in its unit, if any. Printing a result gives its summary, and a notebook draws it.

    Attributes:
        member: The member as it was given.
        curve: An array for each column of the curve, such as `curve["moment_kNm"]`.
        defaults: The value of each key that was left out and affects the result.
    """

    def __init__(
        self, member: Member, values: Values, defaults: Values, directions: tuple[Outcome, ...]
    ) -> None:
        self.member = member
        self.curve = directions[0].curve
        self.defaults = defaults
        self._values = values
        self._outcome = directions[0]  # that of `member.bending`
        self._directions = directions  # and the reverse, where cycles make it differ

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def items(self) -> ItemsView[str, Any]:
        return self._values.items()

    def __repr__(self) -> str:
        return f"Result({self._values!r})"

    def __str__(self) -> str:
        return VIEWS["result_text"](self)

    def _repr_html_(self) -> str:
        return VIEWS["notebook_html"](self)

    def to_frame(self, table: str = "curve", *, units: str = "si") -> "pandas.DataFrame":
        """One of the result's tables as a data frame, in "si" or "us" units.

        Args:
            table: "curve", "key_points", "stress_strain", "blocks", or "values" for the flat keys
                as one row; of a member that bends, also "moment_curvature", "damage_states", or
                "assessment" for the limits of ASCE 41 and EN 1998-3.
        """
        import pandas

        data = self.to_dict(units=units)
        if table == "values":
            return pandas.DataFrame([in_units(self._values, units)])
        if table == "blocks":
            return pandas.DataFrame.from_dict(data[table], orient="index")
        if table == "stress_strain":
            return pandas.DataFrame(dict(list(data[table].items())[:2]))
        if table in _PLAIN_TABLES and table in data:
            return pandas.DataFrame(data[table])
        raise InputError(
            f"table = {table!r}: must be curve, key_points, stress_strain, blocks or values; or, "
            "if the member bends, moment_curvature, damage_states or assessment"
        )

    def state_at(self, *, units: str = "si", **point: float) -> Values:
        """The curve's values, and the `damage` so far, where it first reaches one stated value.

        Name one column of the curve, in its SI unit: `state_at(drift=0.02)` or
        `state_at(moment_kNm=300)`. The state is that of `member.bending`, up to its ultimate.
        """
        hinge = self._outcome.hinge
        if hinge is None:
            raise InputError(f"a {self['kind']} has no hinge, and so no states of damage")
        if len(point) != 1 or not set(point) <= set(self.curve):
            raise InputError(
                f"{', '.join(point) or 'nothing'} was given: give one of {', '.join(self.curve)}"
            )
        ((column, value),) = point.items()
        return in_units(state_at(hinge, self.curve, column, value), units)

    def _in_us_words(self) -> "Result":
        """The same result, with the values and limits of its messages in US units."""
        values = self._values | words_in_us(self._values)
        return Result(self.member, values, self.defaults, self._directions)

    def stress_block(self, strain: float) -> dict[str, float]:
        """The `alpha` and `gamma` of the confined concrete's block, with this strain at its top.

        The block's stress is `alpha` times the unconfined strength, and its depth is `gamma` times
        that of the neutral axis.
        """
        assembly = self._outcome.assembly
        return law_block(assembly.law, strain, assembly.specimen.concrete.strength)._asdict()

    def to_dict(self, *, units: str = "si") -> Values:
        """What `ductilis analyse --json` prints: everything, as plain data in "si" or "us"."""
        assembly, hinge = self._outcome.assembly, self._outcome.hinge
        law, strength = assembly.law, assembly.specimen.concrete.strength
        blocks = tube_blocks(law, strength) or {
            "strength": strength_block(assembly, self._values.get("peak_strain"))
        }
        blocks_by_code = code_blocks(self.member.concrete.strength)
        law_points = [
            {"name": name, "strain": float(strain), "stress_MPa": float(stress)}
            for name, strain, stress in law.key_points
        ]
        data = {
            **self._values,
            "defaults": dict(self.defaults),
            "curve": {name: values.tolist() for name, values in self.curve.items()},
            "key_points": _hinge_points(hinge) if hinge else law_points,
            "stress_strain": {
                "strain": law.strain.tolist(),
                "stress_MPa": law.stress.tolist(),
                "length_mm": law.length,
                "key_points": law_points,
            },
            "blocks": {name: block._asdict() for name, block in (blocks | blocks_by_code).items()},
        }
        if hinge:
            data["moment_curvature"] = moment_curvature(hinge)
            data["damage_states"] = damage_table(hinge, self.curve)
            data["assessment"] = assessment(self.member, self._values)
        for reverse in self._directions[1:]:
            if reverse.hinge:
                data["reverse_damage_states"] = damage_table(reverse.hinge, reverse.curve)
            data["reverse_curve"] = {name: v.tolist() for name, v in reverse.curve.items()}
        return in_units(data, units)


def strength_block(assembly: Assembly, peak_strain: float | None) -> Block:
    """The block up to the law's peak, or in a tube that keeps hardening up to a stated strain."""
    law, specimen = assembly.law, assembly.specimen
    strength = specimen.concrete.strength
    strain = peak_strain or float(law.strain[law.stress.argmax()])
    if not specimen.is_printed and law.ending != "fracture" and not specimen.pressure:
        strain = min(strain, _BLOCK_STRAIN)
    return tube_blocks(law, strength).get("strength") or law_block(law, strain, strength)


def polyline_of(assembly: Assembly, law: float) -> tuple[Array, Array]:
    """Strain and stress of the law with this number, as the solver has it."""
    body = assembly.body
    points = slice(body.starts[int(law)], body.starts[int(law) + 1])
    return body.strain[points], body.stress[points]


def _hinge_points(hinge: Hinge) -> list[Values]:
    return [
        {
            "name": point.name,
            "rotation_rad": point.rotation,
            "moment_kNm": point.moment / 1e6,
            "top_strain": point.top_strain,
            "neutral_axis_depth_mm": point.neutral_axis_depth,
            "measured_from_mm": point.datum,
            "closed_form": point.block is not None,
            "alpha": point.block and point.block.alpha,
            "gamma": point.block and point.block.gamma,
        }
        for point in curve_points(hinge) + closed_form_points(hinge)
    ]
