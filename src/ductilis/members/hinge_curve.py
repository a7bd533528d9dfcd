"""The columns of a hinge's curve, as a result has them."""

import numpy as np

from ductilis.hinge.segment import Hinge
from ductilis.jit import entry
from ductilis.laws.law import Array


def curve_of(hinge: Hinge) -> dict[str, Array]:
    """Without bars it has no bar strain, and where they do not slip, no width of crack."""
    response = hinge.response
    assembly = response.assembly
    layers, chord = assembly.layout.layers, assembly.chord
    top = response.strain_at(0.0)
    beside_bars = response.strain_at(layers[-1].depth) if layers else top
    columns = np.empty((4, len(top)))
    factors = hinge.length, hinge.gain / 1e6, chord.crack_spacing if chord else 0.0
    _scale(response.curvature, response.moment, beside_bars, *factors, columns)
    curve = {
        "rotation_rad": hinge.rotation if isinstance(hinge.beyond, np.ndarray) else columns[0],
        "moment_kNm": columns[1],
        "curvature_per_mm": response.curvature,
        "top_strain": top,
        "core_strain": response.strain_at(assembly.top),
    }
    if layers:
        curve["bar_tensile_strain"] = columns[2]
        if chord:
            curve["crack_width_mm"] = columns[3]
    return curve


@entry
def _scale(
    curvature: Array,
    moment: Array,
    beside_bars: Array,
    length: float,
    to_knm: float,
    crack_spacing: float,
    out: Array,
) -> None:
    """As a kernel, since numpy takes longer to start on arrays as short as these."""
    for i in range(len(curvature)):
        stretch = -beside_bars[i]
        out[0, i], out[1, i], out[2, i] = curvature[i] * length, moment[i] * to_knm, stretch
        # The bars slip out of both faces of a crack by their stretch between cracks.
        out[3, i] = max(stretch * crack_spacing, 0.0)
