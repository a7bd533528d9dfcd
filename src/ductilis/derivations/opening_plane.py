"""A cylinder whose plane slides and opens (Chen 2015).

Equation numbers carry the letters of their paper: U on unconfined concrete, FA and FB on wrapped
cylinders, T on tubes. `sides` is 1 for a single plane and 2 for a circumferential wedge.
Lateral strain is positive in expansion.
"""

import sympy as sp

from ductilis.derivations import sliding
from ductilis.derivations.formula import Formula, Written
from ductilis.derivations.sliding import L, S, alpha, d, epsilon, epsilon_m, p, sides, sigma, tau

E_c, nu, K = sp.symbols("E_c nu K", positive=True)
h, w, epsilon_lat = sp.symbols("h w epsilon_lat", real=True)

# Chen takes the opening h to widen the cylinder without changing its length.
widening = sliding.widening.subs(sliding.psi, 0) + h / sp.cos(alpha)
axial_strain = epsilon_m + sides * sliding.shortening.subs(sliding.psi, 0) / L
swelling = (nu * sigma - p) / E_c
lateral_strain = swelling + sides * w / d
(slip,) = sp.solve(axial_strain - epsilon, S)
(opening,) = sp.solve(lateral_strain.subs(w, widening) - epsilon_lat, h, simplify=False)

# The wrap's hoop strain is K p. Around a wedge it stays a circle. Around a single plane it is an
# ellipse, whose perimeter is that of the circle with the root mean square of its axes.
(wedge_pressure,) = sp.solve(K * p - lateral_strain.subs(sides, 2), p)
minor, major = 1 + swelling, 1 + lateral_strain.subs(sides, 1)
pressures = sp.solve((1 + K * p) ** 2 - (minor**2 + major**2) / 2, p, simplify=False)
at_rest = {sigma: 0, w: 0, E_c: 3, K: 1}
(plane_pressure,) = (root for root in pressures if root.subs(at_rest) == 0)

FORMULAS = [
    Formula(
        "plane_shear_stress",
        [sigma, p, sides, alpha],
        {tau: sp.factor(sliding.shear_stress)},
        "Shear stress [MPa] on the sliding plane under axial stress sigma and pressure p [MPa].",
        "Chen (2015), eq. FA24. Equilibrium, for any stress.",
        Written(
            "tau = (sigma - sides * p) * sin(alpha) * cos(alpha)",
            tau="shear stress on the plane [MPa]",
            sigma="axial stress [MPa]",
            sides="1 for a single plane, 2 for a wedge that is clamped from both sides",
            p="lateral pressure [MPa]",
            alpha="angle between the sliding plane and the member's axis",
        ),
    ),
    Formula(
        "cylinder_strain",
        [epsilon_m, S, L, sides, alpha],
        {epsilon: axial_strain},
        "Material strain plus the slip S [mm] of each side, smeared over the length L [mm].",
        "Chen (2015), eq. FA32. For a length of at least two diameters.",
    ),
    Formula(
        "cylinder_slip",
        [epsilon, epsilon_m, L, sides, alpha],
        {S: slip},
        "Slip [mm] of each side, from the strain measured over the length L [mm].",
        "Chen (2015), eq. FA22. For a length of at least two diameters.",
    ),
    Formula(
        "plane_widening",
        [S, h, alpha],
        {w: widening},
        "Widening [mm] by one plane that slips by S and opens by h [mm].",
        "Chen (2015), eq. FB31. For any slip.",
    ),
    Formula(
        "plane_opening",
        [epsilon_lat, S, sigma, p, E_c, nu, d, sides, alpha],
        {h: opening},
        "Opening [mm] of the plane, from the lateral strain of a cylinder of diameter d [mm].",
        "Chen (2015), eq. FA23. For concrete that is elastic beside the plane.",
    ),
    Formula(
        "wedge_pressure",
        [sigma, w, d, K, E_c, nu],
        {p: wedge_pressure},
        "Pressure [MPa] of a wrap with hoop strain K p round a wedge that widens by w [mm] a side.",
        "Chen (2015), eq. FB39. For an elastic wrap without bond.",
    ),
    Formula(
        "plane_pressure",
        [sigma, w, d, K, E_c, nu],
        {p: plane_pressure},
        "The same round a single plane, which stretches the wrap to an ellipse.",
        "Chen (2015), eqs FB52 to FB56, which are illegible and so derived anew. For K above "
        "1 / E_c.",
    ),
]
