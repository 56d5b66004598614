"""A sketch of a connecting rod, with its parts numbered and two sections marked. Not to scale."""

import math

from .canvas import Canvas, Label, Pen, Point
from .drafting import CENTRE_LINE, DIMENSION, THIN, arrowheads, circle, dot, hatch_outlines

_AXIS = 112.0
_BIG_END, _SMALL_END = 92.0, 330.0
_OUTLINE = Pen("ink", 1.5)


def draw_connecting_rod() -> Canvas:
    """1 is the crank pin, 2 the bearing shell, 3 the rod, 4 the bush, 5 a bolt and 6 the cap."""
    canvas = Canvas(400, 232)
    for side in (-1, 1):
        canvas.line(_OUTLINE, *_flank(side))
        canvas.line(_OUTLINE, *_cap(side))
        canvas.line(THIN, (172, _AXIS + 13 * side), (292, _AXIS + 8 * side))
        _draw_bolt(canvas, side)
    _draw_ring(canvas, _BIG_END, 34, 41, "hole")
    canvas.fill("shaft-tint", circle((_BIG_END, _AXIS), 34))
    _draw_ring(canvas, _SMALL_END, 15, 22, "shaft")
    canvas.line(CENTRE_LINE, (26, _AXIS), (374, _AXIS))
    _draw_diameter(canvas, _BIG_END, 34, "d_{1}", (_BIG_END - 11, _AXIS - 15))
    _draw_diameter(canvas, _SMALL_END, 22, "d_{2}", (_SMALL_END + 42, _AXIS - 42))
    canvas.line(DIMENSION, (_SMALL_END + 15, _AXIS - 15), (_SMALL_END + 33, _AXIS - 33))
    for name, x, reach in (("A", 232.0, 34), ("B", _SMALL_END, 46)):
        for side in (-1, 1):
            canvas.line(Pen("mark", 2.2), (x, _AXIS + side * (reach - 10)), (x, _AXIS + side * (reach + 4)))
            canvas.write(Label(name, x, _AXIS + side * (reach + 15), colour="mark"))
    pointers = {
        "1": ((96, 132), (128, 216)),
        "2": ((119, 138), (172, 196)),
        "3": ((196, 100), (196, 46)),
        "4": ((316, 124), (282, 180)),
        "5": ((118, 54), (152, 16)),
        "6": ((54, 84), (18, 44)),
    }
    for number, (tip, (x, y)) in pointers.items():
        canvas.line(THIN, tip, (x, y + (9 if y < _AXIS else -9)))
        dot(canvas, tip, "ink", 2)
        canvas.write(Label(number, x, y))
    return canvas


def _arc(x: float, radius: float, start: float, end: float, side: int = 1) -> list[Point]:
    turns = (math.radians(start + (end - start) * at / 32) for at in range(33))
    return [(x + radius * math.cos(turn), _AXIS + side * radius * math.sin(turn)) for turn in turns]


def _flank(side: int) -> list[Point]:
    """From the joint face over the bolt's boss and along the shank, round the small end."""
    corners = ((_BIG_END, 41), (_BIG_END, 68), (116, 68), (116, 50), (140, 32), (168, 21), (292, 14))
    return [*((x, _AXIS + side * y) for x, y in corners), *_arc(_SMALL_END, 33, 150, 0, side)]


def _cap(side: int) -> list[Point]:
    return [(_BIG_END, _AXIS + 68 * side), (68, _AXIS + 68 * side), *_arc(_BIG_END, 54, 116.4, 180, side)]


def _draw_bolt(canvas: Canvas, side: int) -> None:
    y = _AXIS + 59 * side
    for left, right in ((58, 68), (116, 124)):
        canvas.line(Pen("ink", 1.2), (left, y - 7), (right, y - 7), (right, y + 7), (left, y + 7), (left, y - 7))
    canvas.line(CENTRE_LINE, (50, y), (132, y))


def _draw_ring(canvas: Canvas, x: float, inner: float, outer: float, colour: str) -> None:
    circles = [circle((x, _AXIS), radius) for radius in (inner, outer)]
    canvas.lines(Pen(colour, 1.4), circles)
    hatch_outlines(canvas, circles, Pen(colour, 0.7))


def _draw_diameter(canvas: Canvas, x: float, radius: float, name: str, place: Point) -> None:
    slant = math.sqrt(0.5)
    ends = (x - radius * slant, _AXIS + radius * slant), (x + radius * slant, _AXIS - radius * slant)
    canvas.line(DIMENSION, *ends)
    arrowheads(canvas, *ends, (slant, -slant))
    canvas.write(Label(name, *place))
