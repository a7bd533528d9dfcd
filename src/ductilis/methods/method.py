"""The choices that make up a method. A new method is one more module that fills them in."""

from collections.abc import Callable, Iterable, Iterator
from typing import Literal

from ductilis.notes import Caution
from ductilis.records import Record
from ductilis.schema.member import Member

Ignored = tuple[str, str]  # a key that was given, and why it changes nothing


class Method(Record):
    """One way to analyse a member.

    Attributes:
        usual_law: The concrete's law, where the member names none and has no curve.
        is_printed: Whether Hao's law and its settings are as he printed them, with the cover
            dropped from the start and his closed-form points beside the curve.
        is_fitted: Whether it uses the constants that were fitted to tests.
        bar_hardening: Tensile over yield strength of bars that give no tensile strength. With
            None, no bar hardens at all.
        tube_strength: Tensile from yield strength [MPa] of a tube that gives none; None likewise.
        displaces_concrete: Whether bars take the place of concrete, unless the member says.
        crack_spacing: From our partial-interaction solution or Zhang's fit of it. With None, bars
            do not slip: there is no tension stiffening and no pull-out from a footing.
        hinge_length: The sliding wedge and what spreads yield beyond it; the fewest cracks that
            cover the wedge; or Paulay and Priestley's formula.
        localises_yield: Whether bond keeps a bar's hardening beside the cracks.
        buckles_bars: Whether bars in compression buckle.
        wears_in_cycles: Whether `member.loading = "cyclic"` lowers the envelope.
        survives_dips: Whether a curve that has lost a fifth of its strength may yet recover.
        ignored: The keys of a member that it has no use for.
        beyond_scope: Warnings about a hinge under an axial load [N] that its source does not cover.
    """

    name: str
    usual_law: Callable[[Member], str]
    is_printed: bool
    is_fitted: bool
    bar_hardening: float | None
    tube_strength: Callable[[float], float] | None
    displaces_concrete: bool
    crack_spacing: Literal["derived", "zhang"] | None
    hinge_length: Literal["wedge", "cracks", "empirical"]
    localises_yield: bool
    buckles_bars: bool
    wears_in_cycles: bool
    survives_dips: bool
    ignored: Callable[[Member, str], Iterable[Ignored]]
    beyond_scope: Callable[[Member, float], Iterable[Caution]] = lambda member, load: ()


def printed_settings(member: Member, law_name: str) -> Iterator[Ignored]:
    """The settings of Hao's printed analyses that a member gives."""
    analysis, why = member.analysis, "it is for the published method"
    if analysis.rise is not None:
        yield "analysis.rise", why
    if analysis.residual_stress is not None:
        yield "analysis.residual_stress", why
    if member.tube and member.tube.hardening_strain and not law_name.startswith("hao-"):
        yield "tube.hardening_strain", why
