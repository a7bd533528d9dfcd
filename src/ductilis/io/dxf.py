"""The closed curves of a DXF drawing, read with ezdxf. Lengths are in the drawing's own unit."""

import logging
import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ductilis.errors import InputError
from ductilis.geometry.figures import Point
from ductilis.io import limits
from ductilis.io.text import first_bytes, opened
from ductilis.schema.spelling import shown

_BINARY = b"AutoCAD Binary DXF"
_UNITS = {0: None, 1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}  # by the header's $INSUNITS
_CURVES = ("LWPOLYLINE", "POLYLINE", "CIRCLE", "ELLIPSE", "SPLINE", "ARC", "LINE")
_STEPS = 16  # to a quarter turn of an arc, which then keeps all but 0.16 % of its circle's area
_CLOSE = 1e-6  # of a curve's size


class Loop(NamedTuple):
    """A closed curve, with y upwards as drawn.

    Attributes:
        diameter: Of a circle, or else 0.
    """

    points: list[Point]
    layer: str
    diameter: float = 0.0


class Drawing(NamedTuple):
    """What the visible layers of a drawing's model space hold.

    Attributes:
        unit: As the header gives it, if it does.
        open_curves: How many lines, arcs and open polylines there are.
    """

    loops: list[Loop]
    unit: str | None
    open_curves: int


def read_drawing(path: Path, layers: Sequence[str]) -> Drawing:
    """All that is visible, or only what is on some layers. Blocks are placed where they show."""
    logger = logging.getLogger("ezdxf")
    was_disabled, logger.disabled = logger.disabled, True  # it would print every repair
    try:
        return _drawing(_document(path), layers)
    except InputError as error:
        raise InputError(f"{path}: {str(error).removeprefix(f'{path}: ')}") from None
    except Exception as error:  # ezdxf raises many unrelated types for a damaged file
        raise InputError(f"{path}: not a DXF file, or a damaged one: {shown(str(error))}") from None
    finally:
        logger.disabled = was_disabled


def _document(path: Path) -> Any:
    from ezdxf import recover
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.tagger import binary_tags_loader

    with opened(path, limits.DRAWING_BYTES) as file:
        start = first_bytes(file)
        if start.startswith(b"AC10"):
            raise InputError("this is a DWG file; save it as DXF")
        if start.startswith(_BINARY):
            return Document.load(binary_tags_loader(file.read()))
        if b"SECTION" not in start:
            raise InputError("not a DXF file")
        document, audit = recover.read(file)
        # A repair may drop a curve, and the section would then lack a bar or a hole.
        if lost := [fix for fix in audit.fixes if "INSERT" in fix.message]:
            raise InputError(f"the drawing is damaged: {shown(lost[0].message)}")
        return document


def _drawing(document: Any, layers: Sequence[str]) -> Drawing:
    wanted = {name.casefold() for name in layers}
    hidden = {
        layer.dxf.name.casefold()
        for layer in document.layers
        if layer.is_off() or layer.is_frozen()
    }
    loops, open_curves, seen, points = [], 0, set(), 0
    for entity, layer in _Placer(hidden - wanted).curves(document.modelspace(), "0", 0):
        seen.add(layer)
        if wanted and layer.casefold() not in wanted:
            continue
        if loop := _loop(entity, layer):
            loops.append(loop)
            if (points := points + len(loop.points)) > limits.DRAWING_POINTS:
                raise InputError(
                    f"its curves are over the limit of {limits.DRAWING_POINTS:,} points"
                )
        else:
            open_curves += 1
    for name in layers:
        if name.casefold() not in {layer.casefold() for layer in seen}:
            raise InputError(f"nothing is drawn on layer {shown(name)}; {layers_of(seen)}")
    code = document.header.get("$INSUNITS", 0)
    return Drawing(loops, _UNITS.get(code, f"unit {code}"), open_curves)


def layers_of(names: Iterable[str]) -> str:
    """The layers that are in use, for a message."""
    listed = sorted(set(names))
    return f"its layers are {', '.join(map(shown, listed[:12])) or 'empty'}" + (
        " and more" * (len(listed) > 12)
    )


class _Placer:
    """Walks through blocks within blocks, and counts as it goes."""

    def __init__(self, hidden: set[str]) -> None:
        self._hidden, self._count = hidden, 0

    def curves(self, entities: Iterable[Any], outer: str, level: int) -> Iterator[tuple[Any, str]]:
        if level > limits.NESTING:
            raise InputError(f"blocks are nested over the limit of {limits.NESTING} levels")
        for entity in entities:
            self._count += 1
            if self._count > limits.DRAWING_ENTITIES:
                raise InputError(
                    f"it is over the limit of {limits.DRAWING_ENTITIES:,} objects; copy the "
                    "section into a drawing of its own"
                )
            kind = entity.dxftype()
            if kind != "INSERT" and kind not in _CURVES:
                continue
            # Within a block, layer 0 stands for the layer that the block is placed on.
            layer = outer if entity.dxf.layer == "0" else entity.dxf.layer
            if layer.casefold() in self._hidden or entity.dxf.invisible:
                continue
            if kind != "INSERT":
                yield entity, layer
            else:
                is_array = entity.mcount > 1
                inside = entity.multi_insert() if is_array else entity.virtual_entities()
                yield from self.curves(inside, layer, level + 1)


def _loop(entity: Any, layer: str) -> Loop | None:
    """None if the curve is open."""
    from ezdxf.path import make_path

    if entity.dxftype() == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
        return None
    path = make_path(entity)
    if len(path) > limits.DRAWING_POINTS // _STEPS:
        raise InputError(f"a curve on layer {shown(layer)} has {len(path):,} pieces, far too many")
    corners = list(path.flattening(math.inf, segments=_STEPS))
    if len(corners) < 4:
        return None
    size = max(corner.distance(corners[0]) for corner in corners)
    if not math.isfinite(size) or not all(map(math.isfinite, corners[0])):
        raise InputError(f"a curve on layer {shown(layer)} has a point that is not a number")
    if not size or corners[0].distance(corners[-1]) > _CLOSE * size:
        return None
    if max(abs(corner.z - corners[0].z) for corner in corners) > 1e-3 * size:
        raise InputError(f"a curve on layer {shown(layer)} is not flat in the XY plane")
    points = [(corner.x, corner.y) for corner in corners[:-1]]
    if not path.has_curves or not (diameter := _diameter(points)):
        return Loop(points, layer)
    # A bar is often drawn as a donut: a round polyline so wide that it fills itself.
    width = _pen_width(entity)
    return Loop(points, layer, diameter + width if width > diameter / 4 else diameter)


def _diameter(points: list[Point]) -> float:
    """Of the circle that the points lie on, or 0."""
    from shapely import Polygon

    centre = Polygon(points).centroid
    if centre.is_empty:
        return 0.0
    radii = [math.hypot(x - centre.x, y - centre.y) for x, y in points]
    # ezdxf's curves touch their circle at the ends of each piece, and bulge a little between.
    return 2 * radii[0] if max(radii) - min(radii) < 2e-3 * radii[0] else 0.0


def _pen_width(entity: Any) -> float:
    if entity.dxftype() == "LWPOLYLINE":
        return float(entity.dxf.const_width or entity[0][2])
    if entity.dxftype() == "POLYLINE":
        return float(entity.vertices[0].dxf.start_width or entity.dxf.default_start_width)
    return 0.0
