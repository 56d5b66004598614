"""The growth of both diameters against temperature, with the angle of a line."""

import math
from collections.abc import Sequence

from .axes import Axes, NumberFormat
from .canvas import Canvas, Label, Pen, Point
from .drafting import PART_LINES

_ARC_RADIUS = 70
_LEAST_SPAN = 10


def draw_growth(
    reference: float, ends: Sequence[Point], titles: tuple[str, str], legend: Sequence[str], number: NumberFormat
) -> Canvas:
    """`ends` has the temperature and the growth of the hole, and then of the shaft."""
    temperatures = [reference, reference + _LEAST_SPAN, *(temperature for temperature, _ in ends)]
    axes = Axes(
        temperatures, [0, *(growth for _, growth in ends)], titles, number, list(zip(PART_LINES, legend, strict=True))
    )
    for pen, end in zip(PART_LINES, ends, strict=True):
        axes.plot(pen, [(reference, 0), end])
        axes.dot(end, pen.colour)
    if moving := [end for end in ends if end[1]]:
        _mark_angle(axes.canvas, axes.at((reference, 0)), axes.at(moving[-1]))
    return axes.canvas


def _mark_angle(canvas: Canvas, corner: Point, end: Point) -> None:
    (x, y), across = corner, end[0] - corner[0]
    side, angle = math.copysign(1, across), math.atan2(end[1] - y, abs(across))
    radius = min(_ARC_RADIUS, 0.7 * math.dist(corner, end))

    def at(share: float, distance: float) -> Point:
        return x + side * distance * math.cos(share * angle), y + distance * math.sin(share * angle)

    canvas.line(Pen("mark", 1.2), *(at(step / 12, radius) for step in range(13)))
    if canvas.is_free(label := Label("φ", *at(0.5, radius + 11), colour="mark")):
        canvas.write(label)
