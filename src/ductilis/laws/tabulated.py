"""The user's own law, from `concrete.curve`. It serves the whole section, cover included."""

from ductilis.confinement.specimen import Specimen
from ductilis.jit import table
from ductilis.laws.law import KeyPoint, Law
from ductilis.laws.registry import Model, NoOptions


def _build(specimen: Specimen, _: NoOptions) -> Law:
    points = specimen.curve or ()
    strains, stresses = [point[0] for point in points], [point[1] for point in points]
    both = table(strains + stresses, len(points))
    peak = KeyPoint("peak", *points[stresses.index(max(stresses))])
    confined = specimen.ties or specimen.tube or specimen.wrap or specimen.pressure
    warnings = ("the tabulated law is used as given, so confinement does not change it",)
    return Law(
        both[0],
        both[1],
        "fracture" if points[-1][1] > 0 else "spent",
        "the concrete crushed at the end of its tabulated law",
        (peak,),
        warnings=warnings if confined else (),
    )


MODEL = Model(
    "the user's own curve",
    _build,
    refusal=lambda specimen: None if specimen.curve else "it needs concrete.curve",
)
