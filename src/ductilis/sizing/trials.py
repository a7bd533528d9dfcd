"""Tries buildable sizes against the targets, lightest first."""

import math
from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple

from ductilis.errors import ConvergenceError, DuctilisError, InputError
from ductilis.members.analysis import analyse
from ductilis.members.result import Result
from ductilis.schema.bar_sizes import named_like, size_in
from ductilis.schema.dotted import value_at, with_value
from ductilis.schema.member import Member
from ductilis.schema.parse import parse_member
from ductilis.sizing.detailing import Check
from ductilis.sizing.sizes import CLEAR_SPACING, Ladders, is_congested, leaves_room, mass
from ductilis.sizing.targets import Target

Place = tuple[int, ...]  # a step on each key's ladder; a higher step confines more
_ALTERNATIVES = 5


class Trial(NamedTuple):
    """How one set of sizes did.

    Attributes:
        margin: The least capacity over what is required; 0 if there is no result.
        is_lower_bound: Whether the model's range ended before anything failed.
        error: Why there is no result.
    """

    margin: float
    limit: str = ""
    is_lower_bound: bool = False
    error: DuctilisError | None = None

    @property
    def works(self) -> bool:
        return self.margin >= 1


def margin_of(result: Result, targets: list[Target]) -> float:
    """The least capacity over what is required."""
    return min(target.capacity(result._directions) / target.required for target in targets)


class Trials:
    """Every combination of sizes that can be built, analysed on demand and only once.

    Attributes:
        masses: Of each combination [kg/m], from the lightest to the heaviest.
        congested: The combinations whose hoops are hard to build. They come last in `masses`.
        done: The trials so far.
    """

    def __init__(
        self,
        member: Member,
        ladders: Ladders,
        targets: list[Target],
        *,
        checks: Callable[[Member], list[Check]] | None = None,
        standard: Sequence[str] = (),
    ) -> None:
        """`checks` are a code's rules, to be met too. We chose the `standard` tables' spacings."""
        self.ladders, self.targets, self._checks = ladders, targets, checks
        self.congested: set[Place] = set()
        self._missed: dict[Place, int] = {}
        self.done: dict[Place, Trial] = {}
        self._data = member.to_dict()
        tables = {key.rpartition(".")[0] for key in ladders}
        packs = any(key.endswith((".spacing", ".diameter")) for key in ladders)
        masses = {}
        reason = f"none leaves {CLEAR_SPACING:g} mm clear between the ties"
        for place in product(*(range(len(ladder)) for ladder in ladders.values())):
            try:
                candidate = self.member(place)
            except InputError as error:
                reason = reason if place[0] else str(error)
                continue
            if not packs or leaves_room(candidate):
                masses[place] = mass(candidate, tables)
                if any(is_congested(candidate, table) for table in standard):
                    self.congested.add(place)
        if not masses:
            raise InputError(f"no size of {' and '.join(ladders)} can be built: {reason}")
        order = sorted(masses, key=lambda place: (place in self.congested, round(masses[place], 9)))
        self.masses = {place: masses[place] for place in order}

    def sizes(self, place: Place) -> dict[str, float]:
        """The value of each varied key."""
        steps = zip(self.ladders.items(), place, strict=True)
        return {key: ladder[step] for (key, ladder), step in steps}

    def member(self, place: Place) -> Member:
        """The member with these sizes."""
        data = self._data
        for key, size in self.sizes(place).items():
            like = size_in(value_at(data, key))
            data = with_value(data, key, named_like(size, like) if "diameter" in key else size)
        return parse_member(data)

    def __getitem__(self, place: Place) -> Trial:
        if place not in self.done:
            try:
                result = analyse(self.member(place))
                margin = margin_of(result, self.targets)
            except (InputError, ConvergenceError) as error:  # a thin tube may not carry its load
                self.done[place] = Trial(0.0, error=error)
            else:
                bound = bool(result.get("ultimate_is_lower_bound"))
                self.done[place] = Trial(margin, result["limit"], bound)
        return self.done[place]

    def missed_rules(self, place: Place) -> int:
        """How many of the code's rules these sizes break; none if no code was asked for."""
        if self._checks and place not in self._missed:
            checks = self._checks(self.member(place))
            self._missed[place] = sum(len(check.missed) for check in checks)
        return self._missed.get(place, 0)

    def lightest(self) -> list[Place]:
        """The lightest that work, leaving out any that only adds to one already found.

        Nothing is bisected, since more confinement can do worse: it raises the moment, and with
        it the shear and the strain of the bars.
        """
        found: list[Place] = []
        for place in self.masses:
            if found and place in self.congested and found[0] not in self.congested:
                break
            adds = any(all(a >= b for a, b in zip(place, other, strict=True)) for other in found)
            if not adds and not self.missed_rules(place) and self[place].works:
                found.append(place)
                if len(found) == _ALTERNATIVES:
                    break
        return found

    def nearest(self) -> Place:
        """Of those that break the fewest rules, the first that works or else the one nearest to it.

        If none has a result, the reason is raised.
        """
        fewest = min(map(self.missed_rules, self.masses))
        places = [place for place in self.masses if self.missed_rules(place) == fewest]
        if working := next((place for place in places if self[place].works), None):
            return working
        analysed = [place for place in places if not self[place].error]
        if not analysed:
            raise self[places[-1]].error or ConvergenceError()
        best = max(self[place].margin for place in analysed)
        return next(p for p in analysed if math.isclose(self[p].margin, best, rel_tol=1e-9))

    def along(self, place: Place, key: str) -> list[Place]:
        """Those that differ from one in a single key, and itself, from the least confined."""
        axis = list(self.ladders).index(key)
        line = ((*place[:axis], step, *place[axis + 1 :]) for step in range(len(self.ladders[key])))
        return [other for other in line if other in self.masses]
