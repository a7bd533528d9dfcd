"""The benchmark beam in Ductilis and in three peers. Each function returns its moments [kNm].

300 x 500 mm; 3 bars of 25 mm at 440 and 2 of 16 mm at 55; elastic-plastic steel of 500 MPa;
concrete of 40 MPa, a parabola to 0.002 and then a line to 34 MPa at 0.0038, where the curve ends.
Every function builds its section from nothing, as a user's loop would.
"""

import itertools
import math
from collections.abc import Sequence

WIDTH, DEPTH = 300.0, 500.0
LAYERS = [(3, 25.0, 440.0), (2, 16.0, 55.0)]  # count, diameter, depth
STRENGTH, PEAK_STRAIN, LAST_STRESS, LAST_STRAIN = 40.0, 0.002, 34.0, 0.0038
YIELD, MODULUS = 500.0, 200_000.0
POINTS = 100
CRUSHING_CURVATURE = 5.3806e-5  # OpenSees does not detect failure, so it is told where to stop

_RISE = [i / 10 for i in range(11)]
LAW = [(PEAK_STRAIN * u, STRENGTH * u * (2 - u)) for u in _RISE] + [(LAST_STRAIN, LAST_STRESS)]


_built = itertools.count()


def beam() -> dict:
    """Each is wider than the last by a trifle, so that no cache can answer for it."""
    width = WIDTH + 1e-9 * next(_built)
    return {
        "concrete": {"strength": STRENGTH, "curve": LAW},
        "section": {"shape": "rectangle", "width": width, "depth": DEPTH},
        "bars": [
            {"count": count, "diameter": diameter, "depth": depth, "yield_strength": YIELD}
            for count, diameter, depth in LAYERS
        ],
        "analysis": {"method": "plane-sections", "bars_displace_concrete": False, "steps": 124},
    }


def with_ductilis(member: object = None) -> Sequence[float]:
    import ductilis

    return ductilis.analyse(member or beam()).curve["moment_kNm"]


def with_opensees() -> Sequence[float]:
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete01", 1, -STRENGTH, -PEAK_STRAIN, -LAST_STRESS, -LAST_STRAIN)
    ops.uniaxialMaterial("ElasticPP", 2, MODULUS, YIELD / MODULUS)
    ops.section("Fiber", 1, "-noCentroid")
    ops.patch("rect", 1, 100, 1, -DEPTH / 2, -WIDTH / 2, DEPTH / 2, WIDTH / 2)
    for count, diameter, depth in LAYERS:
        ops.fiber(DEPTH / 2 - depth, 0.0, count * math.pi * diameter**2 / 4, 2)
    for node, fixed in ((1, (1, 1, 1)), (2, (0, 1, 0))):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, *fixed)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, 0.0, 0.0, 1e6)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 0.06, 50)  # N; 1e-8 of the squash load, as in Ductilis
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 2, 3, CRUSHING_CURVATURE / POINTS)
    ops.analysis("Static")
    moments = []
    for _ in range(POINTS):
        if ops.analyze(1):
            raise RuntimeError("OpenSees did not converge")
        moments.append(ops.getLoadFactor(1))
    return moments


def _bar_places() -> list[tuple[float, float, float]]:
    return [
        (diameter, WIDTH * (i + 1) / (count + 1), DEPTH - depth)
        for count, diameter, depth in LAYERS
        for i in range(count)
    ]


def with_structuralcodes() -> Sequence[float]:
    from shapely import box
    from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, UserDefined
    from structuralcodes.sections import GenericSection

    points = [(-strain, -stress) for strain, stress in reversed(LAW)] + [(1.0, 0.0)]
    concrete = GenericMaterial(2400, UserDefined(*zip(*points, strict=True)))
    steel = GenericMaterial(7850, ElasticPlastic(MODULUS, YIELD, eps_su=0.1))
    geometry = SurfaceGeometry(box(-WIDTH / 2, -DEPTH / 2, WIDTH / 2, DEPTH / 2), concrete, True)
    for diameter, x, y in _bar_places():
        geometry = add_reinforcement(geometry, (x - WIDTH / 2, y - DEPTH / 2), diameter, steel)
    calculator = GenericSection(geometry, integrator="fiber").section_calculator
    curve = calculator.calculate_moment_curvature(num_pre_yield=20, num_post_yield=POINTS - 20)
    return [-moment / 1e6 for moment in curve.m_y]


def with_concreteproperties() -> Sequence[float]:
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.library import rectangular_section

    strains, stresses = zip((-1.0, 0.0), *LAW, (1.0, LAST_STRESS), strict=True)
    service = profiles.ConcreteServiceProfile(list(strains), list(stresses), LAST_STRAIN)
    block = profiles.RectangularStressBlock(STRENGTH, 0.85, 0.77, 0.003)
    concrete = Concrete("concrete", 2.4e-6, service, "grey", block, 0.0)
    steel = SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(YIELD, MODULUS, 0.1), "black")
    geometry = rectangular_section(DEPTH, WIDTH, concrete)
    for diameter, x, y in _bar_places():
        geometry = add_bar(geometry, math.pi * diameter**2 / 4, steel, x, y)
    step = CRUSHING_CURVATURE / POINTS
    curve = ConcreteSection(geometry).moment_curvature_analysis(
        kappa_inc=step, kappa_mult=1, kappa_inc_max=step, progress_bar=False
    )
    return [moment / 1e6 for moment in curve.m_xy]
