"""A drawing office's marks: hatching, arrows and dimensions."""

import math
from collections.abc import Sequence

from .canvas import Canvas, Label, Pen, Point, Rect

THIN = Pen("faint", 0.6)
DIMENSION = Pen("ink", 0.8)
CENTRE_LINE = Pen("faint", 0.7, (12, 3, 2, 3))
ARROW_LENGTH = 8.0
PART_LINES = (Pen("hole", 1.8, (7, 3)), Pen("shaft", 1.8))
"""Two lines of a plot, which differ in more than their colour."""
_HATCH_PITCH = 9.0
_CIRCLE_STEPS = 60


def circle(centre: Point, radius: float) -> list[Point]:
    """Its last point is its first."""
    turns = (math.tau * step / _CIRCLE_STEPS for step in range(_CIRCLE_STEPS + 1))
    return [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns]


def dot(canvas: Canvas, centre: Point, colour: str, radius: float) -> None:
    x, y = centre
    canvas.fill(colour, [(x - radius, y), (x, y - radius), (x + radius, y), (x, y + radius)])


def hatched(canvas: Canvas, rect: Rect, part: str) -> None:
    """A hole's material is hatched one way and a shaft's the other, so colour is not needed to tell them."""
    canvas.fill(f"{part}-tint", rect.corners)
    hatch(canvas, rect, Pen(part, 0.6), rising=part == "hole")
    canvas.outline(Pen(part, 1.5), rect)


def hatch(canvas: Canvas, rect: Rect, pen: Pen, *, rising: bool = True) -> None:
    width, height = rect.right - rect.left, rect.bottom - rect.top
    edge, way = (rect.left, 1) if rising else (rect.right, -1)
    top, lines = rect.top, []
    for number in range(1, math.ceil((width + height) / _HATCH_PITCH)):
        reach = number * _HATCH_PITCH
        near, far = reach - height if reach > height else 0, width if reach > width else reach
        lines.append(((edge + way * near, top + reach - near), (edge + way * far, top + reach - far)))
    canvas.lines(pen, lines)


def hatch_outlines(canvas: Canvas, outlines: Sequence[Sequence[Point]], pen: Pen) -> None:
    """Any shape: an outline inside another is a hole."""
    edges = [(outline[at - 1], point) for outline in outlines for at, point in enumerate(outline)]
    slants = [x - y for (x, y), _ in edges]
    for number in range(math.ceil(min(slants) / _HATCH_PITCH), math.ceil(max(slants) / _HATCH_PITCH)):
        slant = number * _HATCH_PITCH
        crossings = sorted(
            x1 + (x2 - x1) * (slant - x1 + y1) / (x2 - y2 - x1 + y1)
            for (x1, y1), (x2, y2) in edges
            if (x1 - y1 < slant) != (x2 - y2 < slant)
        )
        for start, end in zip(crossings[::2], crossings[1::2], strict=True):
            canvas.line(pen, (start, start - slant), (end, end - slant))


def arrowhead(canvas: Canvas, tip: Point, direction: Point, colour: str = "ink", length: float = ARROW_LENGTH) -> None:
    (x, y), (dx, dy), half = tip, direction, length * 0.3
    back_x, back_y = x - dx * length, y - dy * length
    canvas.fill(colour, [tip, (back_x - dy * half, back_y + dx * half), (back_x + dy * half, back_y - dx * half)])


def arrowheads(canvas: Canvas, first: Point, second: Point, direction: Point) -> None:
    """Both ends of a dimension that runs in `direction`. A short one has them outside, pointing in."""
    turn = 1 if math.dist(first, second) > 2.5 * ARROW_LENGTH else -1
    for tip, outwards in ((first, -1), (second, 1)):
        dx, dy = direction[0] * outwards, direction[1] * outwards
        arrowhead(canvas, tip, (dx * turn, dy * turn))
        if turn < 0:
            canvas.line(DIMENSION, tip, (tip[0] + dx * (ARROW_LENGTH + 4), tip[1] + dy * (ARROW_LENGTH + 4)))


def horizontal_dimension(canvas: Canvas, left: float, right: float, y: float, text: str, from_y: float) -> None:
    """Below the feature, whose edge is at `from_y`; the text goes under the line."""
    for x in (left, right):
        canvas.line(THIN, (x, from_y), (x, y + 4))
    canvas.line(DIMENSION, (left, y), (right, y))
    arrowheads(canvas, (left, y), (right, y), (1, 0))
    canvas.write(Label(text, (left + right) / 2, y + 13))


def vertical_dimension(canvas: Canvas, top: float, bottom: float, x: float, text: str, from_x: float) -> None:
    """Beside the feature, whose edge is at `from_x`; the text reads upwards on the far side."""
    side = 1 if x > from_x else -1
    for y in (top, bottom):
        canvas.line(THIN, (from_x, y), (x + 4 * side, y))
    canvas.line(DIMENSION, (x, top), (x, bottom))
    arrowheads(canvas, (x, top), (x, bottom), (0, 1))
    canvas.write(Label(text, x + 13 * side, (top + bottom) / 2, upright=False))
