"""A shaft in its hole, and the place where they meet, magnified until the two zones can be seen."""

from .axes import WIDTH
from .canvas import Canvas, Label, Pen, Rect, fitting_size
from .drafting import circle, hatch, hatch_outlines

_CENTRE = (80.0, 150.0)
_OUTER, _BORE, _SHAFT, _LENS = 74.0, 43.0, 40.0, 12.0
_VIEW = Rect(186, 24, WIDTH - 16, 256)
_MARGIN = 42
_LENS_PEN = Pen("mark", 1.4)

Zone = tuple[float, float]
"""Its lower and its upper deviation."""


def draw_magnified(hole: Zone, shaft: Zone, classes: tuple[str, str], names: tuple[str, str], size: str) -> Canvas:
    canvas = Canvas(WIDTH, _VIEW.bottom + 22)
    _draw_parts(canvas, size)
    low, high = min(0, hole[0], shaft[0]), max(0, hole[1], shaft[1])

    def y_of(deviation: float) -> float:
        return _VIEW.top + _MARGIN + (high - deviation) / (high - low) * (_VIEW.bottom - _VIEW.top - 2 * _MARGIN)

    middle = (_VIEW.left + _VIEW.right) / 2
    hole_zone = Rect(_VIEW.left, y_of(hole[1]), middle, y_of(hole[0]))
    shaft_zone = Rect(middle, y_of(shaft[1]), _VIEW.right, y_of(shaft[0]))
    hatch(canvas, hole_zone._replace(top=_VIEW.top, bottom=hole_zone.top), Pen("hole", 0.7))
    hatch(canvas, shaft_zone._replace(top=shaft_zone.bottom, bottom=_VIEW.bottom), Pen("shaft", 0.7), rising=False)
    for part, zone, text in zip(("hole", "shaft"), (hole_zone, shaft_zone), classes, strict=True):
        canvas.fill(f"{part}-tint", zone.corners)
        canvas.outline(Pen(part, 1.4), zone)
        canvas.write(Label(text, (zone.left + zone.right) / 2, (zone.top + zone.bottom) / 2, colour=part))
    canvas.line(Pen("ink", 1.4), (_VIEW.left, y_of(0)), (_VIEW.right, y_of(0)))
    canvas.write(Label("0", WIDTH - 2, y_of(0), "end"))
    canvas.write(Label(names[0], _VIEW.left, _VIEW.top - 11, "start", "hole"))
    canvas.write(Label(names[1], _VIEW.right, _VIEW.bottom + 12, "end", "shaft"))
    canvas.outline(_LENS_PEN, _VIEW)
    return canvas


def _draw_parts(canvas: Canvas, size: str) -> None:
    outer, bore, shaft = (circle(_CENTRE, radius) for radius in (_OUTER, _BORE, _SHAFT))
    hatch_outlines(canvas, [outer, bore], Pen("hole", 0.7))
    canvas.lines(Pen("hole", 1.4), [outer, bore])
    canvas.fill("shaft-tint", shaft)
    canvas.line(Pen("shaft", 1.4), *shaft)
    canvas.write(Label(size, *_CENTRE, size=fitting_size(size, 2 * _SHAFT - 6)))
    x, y = _CENTRE[0], _CENTRE[1] - (_BORE + _SHAFT) / 2
    canvas.line(_LENS_PEN, *circle((x, y), _LENS))
    corners = (((x, y - _LENS), (_VIEW.left, _VIEW.top)), ((x + _LENS, y + 3), (_VIEW.left, _VIEW.bottom)))
    canvas.lines(Pen("mark", 0.8, (4, 3)), corners)
