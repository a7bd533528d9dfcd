"""The depth of the compression zone when the concrete starts to slide, before any law is known."""

from ductilis.jit import entry, kernel, table
from ductilis.laws.law import Array
from ductilis.sections.layout import Layout
from ductilis.sections.resultants import moments_of_area

_TOP_STRAIN, _BLOCK_STRESS, _BLOCK_DEPTH = 0.0035, 0.85, 0.8


def compression_depths(
    layout: Layout, strength: float, wall_strength: float, load: float
) -> tuple[float, float]:
    """Neutral axis depth [mm], at most the section's: under an axial load [N], and uncompressed.

    By the usual rectangular block, with elastic-plastic bars and a fully plastic wall [MPa].
    """
    bands: list[float] = []
    bars: list[float] = []
    for band in layout.concrete:
        bands += (*band, _BLOCK_DEPTH, _BLOCK_STRESS * strength, 0.0)
    if wall_strength:
        for outline, stress in ((layout.outline, wall_strength), (layout.concrete, -wall_strength)):
            for band in outline:
                bands += (*band, 1.0, stress, -stress)
    for layer in layout.layers:
        steel = layer.material
        bars += (layer.depth, layer.area, steel.modulus, steel.yield_strength, layer.prestrain)
    loaded, unloaded = _depths(table(bands, 9), table(bars, 5), layout.depth, load)
    return float(loaded), float(unloaded)


def block_moment(layout: Layout, depth: float, load: float) -> float:
    """The moment [N mm] of a section with bars, whose neutral axis is at that depth."""
    block = _BLOCK_DEPTH * depth / 2
    moment = load * (layout.centroid - block)
    for layer in layout.layers:
        steel = layer.material
        stress = steel.modulus * (_TOP_STRAIN * (layer.depth / depth - 1) + layer.prestrain)
        stress = min(max(stress, -steel.yield_strength), steel.yield_strength)
        moment += layer.area * stress * (layer.depth - block)
    return moment


@kernel
def _area(bands: Array, row: int, height: float) -> float:
    return moments_of_area(height, bands[row, 2], bands[row, 4], bands[row, 5])[0]


@kernel
def _force(bands: Array, bars: Array, depth: float) -> float:
    force = 0.0
    for i in range(len(bands)):
        top, bottom, centre = bands[i, 0], bands[i, 1], bands[i, 3]
        edge = min(max(bands[i, 6] * depth, top), bottom)
        at_edge = _area(bands, i, centre - edge)
        force += bands[i, 7] * (_area(bands, i, centre - top) - at_edge)
        force += bands[i, 8] * (at_edge - _area(bands, i, centre - bottom))
    for i in range(len(bars)):
        stress = bars[i, 2] * (_TOP_STRAIN * (1 - bars[i, 0] / depth) - bars[i, 4])
        force += bars[i, 1] * min(max(stress, -bars[i, 3]), bars[i, 3])
    return force


@kernel
def _bisect(bands: Array, bars: Array, depth: float, load: float) -> float:
    low, high = 0.0, depth
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if _force(bands, bars, middle) < load else (low, middle)
    return high


@entry
def _depths(bands: Array, bars: Array, depth: float, load: float) -> tuple[float, float]:
    loaded = _bisect(bands, bars, depth, load)
    return loaded, _bisect(bands, bars, depth, 0.0) if load > 0 else loaded
