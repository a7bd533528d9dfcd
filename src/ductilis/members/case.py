"""One member on its way through an analysis."""

from ductilis.confinement.specimen import Specimen
from ductilis.materials.constants import Constants
from ductilis.methods.method import Method
from ductilis.notes import Notes
from ductilis.records import Record
from ductilis.schema.member import Member
from ductilis.sections.layout import Layout, layout_of
from ductilis.sections.specimens import specimen_of

OPPOSITE = {"sagging": "hogging", "hogging": "sagging"}


class Case(Record):
    """A member with mean strengths, the law chosen for it, and what is said about it.

    Attributes:
        given: The member as it was given, with its specified strengths.
        load: The constant axial load on a hinge [N].
    """

    member: Member
    law_name: str
    constants: Constants
    notes: Notes
    given: Member
    load: float
    method: Method

    def reversed(self) -> "Case":
        """The same member bent the other way, with notes of its own."""
        held = self.member.member
        update = {"member": held.model_copy(update={"bending": OPPOSITE[held.bending]})}
        return self._replace(
            member=self.member.model_copy(update=update),
            given=self.given.model_copy(update=update),
            notes=Notes(),
        )

    def section(self, *, reverse: bool = False, turned: bool = False) -> tuple[Layout, Specimen]:
        """Layout and specimen for the member's bending, its `reverse`, or the other axis."""
        flipped = (self.member.member.bending == "hogging") != reverse
        layout = layout_of(self.member, self.notes, flipped=flipped, turned=turned)
        return layout, specimen_of(self.member, layout, self.constants, self.notes)
