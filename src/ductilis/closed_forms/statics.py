"""Generated from derivations/statics.py by `python -m ductilis.derivations`. Do not edit."""

import math

from ductilis.jit import kernel


@kernel
def band_resultants(
    b: float, chi: float, epsilon_g: float, A: float, Q: float
) -> tuple[float, float]:
    """Force [N] and moment about the centroid [N mm] of a band of width b [mm], where A and Q
    [MPa] are the law's area and first moment between the strains of the band's edges.

    Our generalisation of Hao (2019), ch. 4, eqs 7 and 14. For a curvature above zero.
    """
    return A * b / chi, -b * (A * epsilon_g - Q) / ((chi) * (chi))


@kernel
def secant_yield(theta_s: float, k: float) -> float:
    """Rotation [rad] at which the secant through theta_s, at k of the peak, reaches the peak.

    The definition of yield in every result. For a curve that lasts so far.
    """
    return theta_s / k


@kernel
def hinge_deflection(chi: float, L_def: float, L: float) -> float:
    """Midspan deflection [mm] of a span L [mm] from the curvature chi [1/mm] of its hinge.

    Hao (2019), ch. 4, eq. 15. For a half hinge no longer than half the span.
    """
    return (1 / 2) * L_def * chi * (L - L_def)


@kernel
def hinge_drift(chi: float, L_def: float, L: float) -> float:
    """Drift of a cantilever of length L [mm] from the curvature chi [1/mm] of its hinge.

    Moment-area. For a hinge no longer than the cantilever.
    """
    return (1 / 2) * L_def * chi * (2 * L - L_def) / L


@kernel
def beam_load(M: float, a: float) -> float:
    """Total load [N] that gives the moment M [N mm] over the shear span a [mm].

    Statics. For a simply supported beam, without its own weight.
    """
    return 2 * M / a


@kernel
def applied_force(M: float, N: float, psi: float, L: float) -> float:
    """Force [N] at the tip that, with the axial load N [N] at the drift psi, gives the moment M [N
    mm] at the fixed end.

    Statics. For small drifts, and an axial load that keeps its direction.
    """
    return -N * psi + M / L


@kernel
def strut_deflection(chi: float, L: float) -> float:
    """Deflection [mm] of a strut of length L [mm] with the curvature chi [1/mm] at mid-height.

    Geometry. For a strut that bends into half a sine wave.
    """
    return ((L) * (L)) * chi / ((math.pi) * (math.pi))


@kernel
def strut_load(M: float, e: float, delta: float) -> float:
    """Load [N] at the eccentricity e [mm] that gives the moment M [N mm] at mid-height.

    Statics. For equal eccentricities at both ends.
    """
    return M / (delta + e)
