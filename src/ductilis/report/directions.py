"""The two directions of a cyclic member whose faces differ, each as a result of its own."""

from ductilis.members.case import OPPOSITE
from ductilis.members.result import Result


def each_way(result: Result) -> list[Result]:
    """The member's own direction, then any reverse, each with the values of its own curve."""
    if len(result._directions) == 1:
        return [result]
    held = result.member.member
    bendings = held.bending, OPPOSITE[held.bending]
    return [
        Result(
            result.member.model_copy(update={"member": held.model_copy(update={"bending": way})}),
            {**result, **outcome.values},
            result.defaults,
            (outcome,),
        )
        for way, outcome in zip(bendings, result._directions, strict=True)
    ]


def name_of(way: Result) -> str:
    """One of two directions, for a legend or a heading."""
    bending = way.member.member.bending
    return f"{bending} (governs)" if governs(way) else bending


def governs(way: Result) -> bool:
    """Whether the member's ultimate values are those of this direction."""
    return way.get("governing_direction") in (None, way.member.member.bending)
