"""Axes for the plots, on the same canvas as the drawings."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from .canvas import Canvas, Label, Pen, Point, Rect, fitting_size, text_width
from .drafting import dot

WIDTH = 400

NumberFormat = Callable[[float], str]


class Axes:
    """The legend stands under the plot, one entry to a line, where it covers nothing."""

    def __init__(
        self,
        xs: Iterable[float],
        ys: Iterable[float],
        titles: tuple[str, str],
        number: NumberFormat,
        legend: Sequence[tuple[Pen, str]] = (),
    ) -> None:
        self.x_ticks = round_ticks(xs)
        self.y_ticks = round_ticks(ys)
        left = 27 + max(text_width(number(tick)) for tick in self.y_ticks)
        right = WIDTH - 6 - text_width(number(self.x_ticks[-1])) / 2
        self.frame = frame = Rect(left, 26, right, 216)
        self.canvas = canvas = Canvas(WIDTH, frame.bottom + 46)
        for tick in self.y_ticks:
            y = self.y(tick)
            canvas.line(Pen("ink", 1) if tick == 0 else Pen("rule", 0.7), (frame.left, y), (frame.right, y))
            canvas.write(Label(number(tick), frame.left - 5, y, "end", "faint"))
        for tick in self.x_ticks:
            x = self.x(tick)
            canvas.line(Pen("faint", 0.7), (x, frame.bottom), (x, frame.bottom + 4))
            label = Label(number(tick), x, frame.bottom + 15, colour="faint")
            if canvas.is_free(label):
                canvas.write(label)
        canvas.outline(Pen("faint", 0.7), frame)
        canvas.write(Label(titles[0], (frame.left + frame.right) / 2, frame.bottom + 34))
        size = fitting_size(titles[1], 230)
        canvas.write(Label(titles[1], 9, (frame.top + frame.bottom) / 2, size=size, upright=False))
        y = frame.bottom + 57
        for pen, text in legend:
            canvas.line(pen, (frame.left, y), (frame.left + 26, y))
            y = canvas.write_wrapped(Label(text, frame.left + 34, y, "start"), WIDTH - frame.left - 36) + 2

    def x(self, value: float) -> float:
        first, last = self.x_ticks[0], self.x_ticks[-1]
        return self.frame.left + (value - first) / (last - first) * (self.frame.right - self.frame.left)

    def y(self, value: float) -> float:
        first, last = self.y_ticks[0], self.y_ticks[-1]
        return self.frame.bottom - (value - first) / (last - first) * (self.frame.bottom - self.frame.top)

    def at(self, point: Point) -> Point:
        return self.x(point[0]), self.y(point[1])

    def plot(self, pen: Pen, points: Iterable[Point]) -> None:
        self.canvas.line(pen, *map(self.at, points))

    def dot(self, point: Point, colour: str, radius: float = 4) -> None:
        dot(self.canvas, self.at(point), colour, radius)

    def head(self, text: str, x: float, colour: str = "ink") -> None:
        """A label above the frame, as near to `x` as there is room."""
        half = text_width(text) / 2
        label = Label(text, min(max(self.x(x), self.frame.left + half), WIDTH - half), 13, colour=colour)
        shifts = (sign * step for step in range(0, WIDTH, 8) for sign in (1, -1))
        self._write_first(replace(label, x=label.x + shift) for shift in shifts)

    def annotate(self, text: str, point: Point, colour: str, *, above: bool, rightwards: bool) -> None:
        """A label at a point, on the side asked for if that is free."""
        x, y = self.at(point)
        self._write_first(
            Label(
                text,
                x + (5 if right else -5),
                y + (-11 if up else 12),
                "start" if right else "end",
                colour,
            )
            for right in (rightwards, not rightwards)
            for up in (above, not above)
        )

    def _write_first(self, places: Iterable[Label]) -> None:
        if label := next(filter(self.canvas.is_free, places), None):
            self.canvas.write(label)


def round_ticks(values: Iterable[float], most: int = 6) -> list[float]:
    values = list(values)
    least, greatest = min(values), max(values)
    if greatest - least < 1e-6 * max(1, abs(greatest)):
        least, greatest = least - max(1, abs(least) / 100), greatest + max(1, abs(greatest) / 100)
    power = 10 ** math.floor(math.log10((greatest - least) / most))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * most >= (greatest - least) * (1 - 1e-9))
    first, last = math.floor(least / step + 1e-9), math.ceil(greatest / step - 1e-9)
    return [float(f"{at * step:.12g}") for at in range(first, last + 1)]
