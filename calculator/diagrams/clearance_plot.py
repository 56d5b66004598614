"""Clearance against temperature: the band between the two extremes, with the answer marked."""

from collections.abc import Sequence
from dataclasses import dataclass

from .axes import Axes, NumberFormat, round_ticks
from .canvas import Canvas, Pen
from .drafting import PART_LINES

_TARGET = Pen("mark", 1.2, (2, 3))
_COLDEST_C = -273.15


@dataclass(frozen=True, slots=True)
class ClearanceLines:
    reference_c: float
    loosest_um: float
    tightest_um: float
    um_per_kelvin: float
    target_um: float
    answer_c: float | None
    coldest: float = _COLDEST_C
    """The names say °C and µm, but any units will do."""

    def at(self, temperature_c: float) -> tuple[float, float]:
        shift = self.um_per_kelvin * (temperature_c - self.reference_c)
        return self.loosest_um + shift, self.tightest_um + shift


def draw_clearance_plot(
    lines: ClearanceLines,
    titles: tuple[str, str],
    legend: Sequence[str],
    answer_label: str,
    number: NumberFormat,
) -> Canvas:
    """`legend` names the loosest pair, the tightest pair and the target."""
    if lines.answer_c is None:
        ends = [-200.0, 200.0]
    else:
        reach = max(abs(lines.answer_c - lines.reference_c) * 0.15, 5)
        ends = [
            min(lines.reference_c, lines.answer_c) - reach,
            max(lines.reference_c, lines.answer_c) + reach,
        ]
    ticks = round_ticks(ends)
    ends = [max(ticks[0], lines.coldest), ticks[-1]]
    levels = [0, lines.target_um, *lines.at(ends[0]), *lines.at(ends[1])]
    axes = Axes(ends, levels, titles, number, list(zip((*PART_LINES, _TARGET), legend, strict=True)))
    loosest, tightest = ([(end, lines.at(end)[which]) for end in ends] for which in (0, 1))
    axes.canvas.fill("hole-tint", [axes.at(point) for point in (*loosest, *reversed(tightest))])
    for pen, points in zip(PART_LINES, (loosest, tightest), strict=True):
        axes.plot(pen, points)
    axes.plot(_TARGET, [(axes.x_ticks[0], lines.target_um), (axes.x_ticks[-1], lines.target_um)])
    if lines.answer_c is not None:
        axes.plot(Pen("mark", 1), [(lines.answer_c, axes.y_ticks[0]), (lines.answer_c, axes.y_ticks[-1])])
        nearest = min(lines.at(lines.answer_c), key=lambda level: abs(level - lines.target_um))
        axes.dot((lines.answer_c, nearest), "mark", 6)
        axes.head(answer_label, lines.answer_c, "mark")
    return axes.canvas
