"""A cross-section with its dimensions, and the stress over its height."""

from collections.abc import Sequence
from dataclasses import dataclass

from .axes import WIDTH
from .canvas import Canvas, Label, Pen, Point, Rect, fitting_size
from .drafting import CENTRE_LINE, THIN, circle, hatch_outlines, horizontal_dimension, vertical_dimension

_MIDDLE_Y = 112.0


@dataclass(frozen=True, slots=True)
class StressLine:
    top: float
    bottom: float
    top_label: str
    bottom_label: str


def draw_cross_section(shape: str, sizes: Sequence[float], labels: Sequence[str], stress: StressLine | None) -> Canvas:
    """`sizes` and `labels` are in the order of the shape's dimensions. A very slender shape is eased."""
    canvas = Canvas(WIDTH, 252)
    x, y = 140.0 if stress else 205.0, _MIDDLE_Y
    across, up = {"circle": (0, 0), "ring": (0, 0), "eye": (2, 0)}.get(shape, (0, 1))
    scale = min(66 / sizes[across], 80 / sizes[up])
    half_width, half_height = max(sizes[across] * scale, 10), max(sizes[up] * scale, 10)
    box = Rect(x - half_width, y - half_height, x + half_width, y + half_height)
    inner = min(max(sizes[1] / sizes[0] * half_height, 3), half_height - 3) if shape in ("ring", "eye") else 0

    outlines = _outlines(shape, sizes, box, inner)
    for outline in outlines:
        canvas.line(Pen("shaft", 1.5), *outline, *outline[:2])
    hatch_outlines(canvas, outlines, Pen("shaft", 0.6))
    canvas.line(CENTRE_LINE, (box.left - 8, y), (box.right + 8, y))
    vertical_dimension(canvas, box.top, box.bottom, box.left - (50 if inner else 20), labels[up], box.left)
    if inner:
        vertical_dimension(canvas, y - inner, y + inner, box.left - 18, labels[1], x if shape == "ring" else box.left)
    if across != up:
        horizontal_dimension(canvas, box.left, box.right, box.bottom + 20, labels[across], box.bottom)
    if shape == "i-section":
        canvas.write_wrapped(Label(", ".join(label.replace(" ", "\u00a0") for label in labels[2:]), x, 243), 270)
    if stress:
        _draw_stress(canvas, box, stress)
    return canvas


def _outlines(shape: str, sizes: Sequence[float], box: Rect, inner: float) -> list[list[Point]]:
    x, y, half_width, half_height = (
        (box.left + box.right) / 2,
        _MIDDLE_Y,
        (box.right - box.left) / 2,
        _MIDDLE_Y - box.top,
    )
    if shape in ("circle", "ring"):
        return [circle((x, y), radius) for radius in (half_height, inner) if radius]
    if shape == "eye":
        return [box._replace(bottom=y - inner).corners, box._replace(top=y + inner).corners]
    if shape == "rectangle":
        return [box.corners]
    web = max(sizes[2] / sizes[0] * half_width, 1.5)
    neck = half_height - max(2 * sizes[3] / sizes[1] * half_height, 3)
    half = [(half_width, -half_height), (half_width, -neck), (web, -neck), (web, neck), (half_width, neck)]
    half.append((half_width, half_height))
    return [[(x + side * dx, y + side * dy) for side in (1, -1) for dx, dy in half]]


def _draw_stress(canvas: Canvas, box: Rect, stress: StressLine) -> None:
    least, most = min(stress.top, stress.bottom, 0), max(stress.top, stress.bottom, 0)
    zero, top, bottom = (262 + 110 * (value - least) / (most - least) for value in (0, stress.top, stress.bottom))
    outline = [(zero, box.top), (top, box.top), (bottom, box.bottom), (zero, box.bottom)]
    canvas.fill("hole-tint", outline)
    canvas.line(Pen("hole", 1.5), *outline)
    canvas.line(Pen("ink", 1), (zero, box.top - 3), (zero, box.bottom + 3))
    for y, text, side in ((box.top, stress.top_label, -1), (box.bottom, stress.bottom_label, 1)):
        canvas.line(THIN, (box.right + 6, y), (256, y))
        canvas.write(Label(text, 317, y + 14 * side, colour="hole", size=fitting_size(text, 150)))
