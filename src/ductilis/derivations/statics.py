"""Statics and geometry with which a report checks an analysis by a second route."""

from functools import partial

import sympy as sp

from ductilis.derivations.formula import Formula, Written

x, epsilon = sp.symbols("x epsilon", real=True)
chi, b, L, L_def, a = sp.symbols("chi b L L_def a", positive=True)
M, N, P, V, e, delta, drift = sp.symbols("M N P V e delta psi", real=True)
epsilon_g, A, Q = sp.symbols("epsilon_g A Q", real=True)

# Over a rectangle the strain can stand in for the height, which leaves integrals of the law alone.
(height,) = sp.solve(epsilon_g + chi * x - epsilon, x)


def _over_the_law(integrand: sp.Expr) -> sp.Expr:
    terms = sp.Poly(integrand * height.diff(epsilon), epsilon).terms()
    return sp.factor(sum(factor * (A, Q)[power] for (power,), factor in terms))


theta_s, theta_y, share = sp.symbols("theta_s theta_y k", positive=True)
(secant_yield,) = sp.solve(share * M / theta_s * theta_y - M, theta_y)

# Moment-area: the hinge's curvature times its distance from the point of zero moment.
hinge_deflection = sp.factor(sp.integrate(chi * x, (x, L / 2 - L_def, L / 2)))
hinge_drift = sp.factor(sp.integrate(chi * x, (x, L - L_def, L)) / L)
(beam_load,) = sp.solve(P / 2 * a - M, P)
(applied_force,) = sp.solve(V * L + N * drift * L - M, V)

bow = delta * sp.sin(sp.pi * x / L)
(strut_deflection,) = sp.solve(-bow.diff(x, 2).subs(x, L / 2) - chi, delta)
(strut_load,) = sp.solve(P * (e + delta) - M, P)

_written = partial(
    Written,
    chi="curvature [1/mm]",
    L_def="length of the half hinge [mm]",
    M="moment [N mm]",
)

FORMULAS = [
    Formula(
        "band_resultants",
        [b, chi, epsilon_g, A, Q],
        {P: _over_the_law(b), M: _over_the_law(b * height)},
        "Force [N] and moment about the centroid [N mm] of a band of width b [mm], where A and Q "
        "[MPa] are the law's area and first moment between the strains of the band's edges.",
        "Our generalisation of Hao (2019), ch. 4, eqs 7 and 14. For a curvature above zero.",
        _written(
            "P = b * A / chi",
            "M = b * (Q - A * epsilon_g) / chi**2",
            P="force on the band [N]",
            b="its width [mm]",
            A="area under the law, between the strains of the band's edges [MPa]",
            M="moment about the centroid [N mm]",
            Q="first moment of that area [MPa]",
            epsilon_g="strain at the centroid",
        ),
    ),
    Formula(
        "secant_yield",
        [theta_s, share],
        {theta_y: secant_yield},
        "Rotation [rad] at which the secant through theta_s, at k of the peak, reaches the peak.",
        "The definition of yield in every result. For a curve that lasts so far.",
        _written(
            "theta_y = theta_s / k",
            theta_y="yield rotation [rad]",
            theta_s="rotation at which the secant cuts the curve [rad]",
            k="share of the peak moment there",
        ),
    ),
    Formula(
        "hinge_deflection",
        [chi, L_def, L],
        {delta: hinge_deflection},
        "Midspan deflection [mm] of a span L [mm] from the curvature chi [1/mm] of its hinge.",
        "Hao (2019), ch. 4, eq. 15. For a half hinge no longer than half the span.",
        _written(
            "delta = chi * L_def * (L - L_def) / 2",
            delta="deflection at midspan from the hinge [mm]",
            L="span [mm]",
        ),
    ),
    Formula(
        "hinge_drift",
        [chi, L_def, L],
        {drift: hinge_drift},
        "Drift of a cantilever of length L [mm] from the curvature chi [1/mm] of its hinge.",
        "Moment-area. For a hinge no longer than the cantilever.",
        _written(
            "psi = chi * L_def * (1 - L_def / (2 * L))",
            psi="drift",
            L="length of the cantilever [mm]",
        ),
    ),
    Formula(
        "beam_load",
        [M, a],
        {P: beam_load},
        "Total load [N] that gives the moment M [N mm] over the shear span a [mm].",
        "Statics. For a simply supported beam, without its own weight.",
        _written(
            "P = 2 * M / a",
            P="total load [N]",
            a="shear span [mm]",
        ),
    ),
    Formula(
        "applied_force",
        [M, N, drift, L],
        {V: applied_force},
        "Force [N] at the tip that, with the axial load N [N] at the drift psi, gives the moment "
        "M [N mm] at the fixed end.",
        "Statics. For small drifts, and an axial load that keeps its direction.",
        _written(
            "V = M / L - N * psi",
            V="force at the tip [N]",
            M="moment at the fixed end [N mm]",
            L="length of the cantilever [mm]",
            N="axial load [N]",
            psi="drift",
        ),
    ),
    Formula(
        "strut_deflection",
        [chi, L],
        {delta: strut_deflection},
        "Deflection [mm] of a strut of length L [mm] with the curvature chi [1/mm] at mid-height.",
        "Geometry. For a strut that bends into half a sine wave.",
        _written(
            "delta = chi * L**2 / pi**2",
            delta="deflection at mid-height [mm]",
            L="length of the strut [mm]",
        ),
    ),
    Formula(
        "strut_load",
        [M, e, delta],
        {P: strut_load},
        "Load [N] at the eccentricity e [mm] that gives the moment M [N mm] at mid-height.",
        "Statics. For equal eccentricities at both ends.",
        _written(
            "P = M / (e + delta)",
            P="load [N]",
            e="eccentricity, with the initial bow [mm]",
            delta="deflection at mid-height [mm]",
        ),
    ),
]
