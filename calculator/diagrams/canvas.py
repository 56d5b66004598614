"""A drawing surface straight onto matplotlib's renderers.

A `Figure` with pyplot and mathtext costs some fifty times as much, and neither is safe in threads.
Coordinates are CSS pixels, with y downwards.
"""

import io
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from html import escape
from itertools import chain
from typing import Literal, NamedTuple

import matplotlib
import matplotlib.image
import numpy
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.ft2font import LoadFlags
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

matplotlib.rcParams.update({"path.simplify": False, "text.hinting": "no_hinting"})

FONT = "DejaVu Sans"
TEXT_SIZE = 13.0
_SUBSCRIPT_SCALE = 0.78
_BASELINE = 0.36
_SUBSCRIPT_DROP = 0.2
_PNG_SCALE = 3

PALETTE = {
    "ink": "#1c2430",
    "faint": "#5b6675",
    "rule": "#d5dae1",
    "paper": "#ffffff",
    "hole": "#17609c",
    "hole-tint": "#e1eefa",
    "shaft": "#a8480f",
    "shaft-tint": "#fcebdb",
    "mark": "#a3178a",
}
"""Inside a page each colour gives way to the CSS variable of its name, which is how dark mode reaches it."""
_RGB = {name: to_rgb(colour) for name, colour in PALETTE.items()}
_THEMED = {colour: f"var(--{name},{colour})" for name, colour in PALETTE.items()}
_MOVE, _LINE = bytes([Path.MOVETO]), bytes([Path.LINETO])
_UNCHANGED = Affine2D()
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


class Pen(NamedTuple):
    colour: str = "ink"
    width: float = 0.8
    dashes: tuple[float, ...] = ()


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def corners(self) -> list[Point]:
        return [
            (self.left, self.top),
            (self.right, self.top),
            (self.right, self.bottom),
            (self.left, self.bottom),
        ]

    def overlaps(self, other: "Rect") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


@dataclass(frozen=True)
class Label:
    """Text whose anchor point lies at half its height. `_{…}` is a subscript."""

    text: str
    x: float
    y: float
    anchor: Anchor = "middle"
    colour: str = "ink"
    size: float = TEXT_SIZE
    upright: bool = True

    @property
    def start(self) -> float:
        """How far before the anchor the text begins."""
        return text_width(self.text, self.size) * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]

    @cached_property
    def box(self) -> Rect:
        length, half = text_width(self.text, self.size), self.size * 0.55
        if self.upright:
            return Rect(self.x - self.start, self.y - half, self.x - self.start + length, self.y + half)
        return Rect(self.x - half, self.y + self.start - length, self.x + half, self.y + self.start)


def subscripted(symbol: str) -> str:
    """A symbol of the texts, `D_max`, as label text."""
    letters, _, subscript = symbol.partition("_")
    return f"{letters}_{{{subscript}}}" if subscript else letters


def text_width(text: str, size: float = TEXT_SIZE) -> float:
    return size * sum(width for _, _, width in _runs(text))


def fitting_size(text: str, room: float, size: float = TEXT_SIZE) -> float:
    return min(size, int(2 * size * room / max(text_width(text, size), 1)) / 2)


@lru_cache(maxsize=4096)
def _runs(text: str) -> tuple[tuple[str, bool, float], ...]:
    """Each stretch of the text, whether it is a subscript, and its width at size 1."""
    pieces = enumerate(re.split(r"_\{(.*?)\}", text.replace(" ", "\u00a0")))
    return tuple(
        (piece, bool(at % 2), sum(map(_advance, piece)) * (_SUBSCRIPT_SCALE if at % 2 else 1))
        for at, piece in pieces
        if piece
    )


@lru_cache(maxsize=1024)
def _advance(character: str) -> float:
    font = get_font(findfont(FONT))
    font.set_size(100, 72)
    return font.load_char(ord(character), flags=LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / 100


@cache
def _font(size: float) -> FontProperties:
    return FontProperties(family=[FONT], size=size)


class _DownwardsSVG(RendererSVG):
    """For paths that a canvas has flipped: matplotlib would work out for each that flipping back changes nothing."""

    def _make_flip_transform(self, transform: Affine2D) -> Affine2D:
        return _UNCHANGED


class Canvas:
    """Fills lie under lines, and lines under text. Everything in one colour or pen goes out as one path."""

    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self.labels: list[Label] = []
        self.choices: dict[str, Rect] = {}
        """The areas that can be clicked inside a page."""
        self._fills: defaultdict[str, list[Sequence[Point]]] = defaultdict(list)
        self._strokes: defaultdict[Pen, list[Sequence[Point]]] = defaultdict(list)

    def line(self, pen: Pen, *points: Point) -> None:
        self._strokes[pen].append(points)

    def outline(self, pen: Pen, rect: Rect) -> None:
        self.line(pen, *rect.corners, *rect.corners[:2])

    def fill(self, colour: str, points: Sequence[Point]) -> None:
        self._fills[colour].append(points)

    def write(self, label: Label) -> None:
        self.labels.append(label)

    def is_free(self, label: Label) -> bool:
        box = label.box
        inside = box.left >= 0 and box.top >= 0 and box.right <= self.width and box.bottom <= self.height
        return inside and not any(box.overlaps(other.box) for other in self.labels)

    def inline_svg(self, description: str, opener: Callable[[str], str] | None = None) -> str:
        """For use inside HTML: no ids, no global style, and the page's own colours."""
        body = re.sub("#[0-9a-f]{6}", lambda colour: _THEMED.get(colour[0], colour[0]), self._svg_body())
        if opener:
            body += "".join(
                f'<rect x="{left:g}" y="{top:g}" width="{right - left:g}" height="{bottom - top:g}" '
                f'data-opens="{escape(opener(choice))}"/>'
                for choice, (left, top, right, bottom) in self.choices.items()
            )
        box = f"0 0 {self.width:g} {self.height:g}"
        return f'<svg class="drawing" viewBox="{box}" role="img" aria-label="{escape(description)}">{body}</svg>'

    def svg(self, description: str) -> str:
        """A file of its own, on white."""
        width, height = f"{self.width:g}", f"{self.height:g}"
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
            f'role="img" font-family="{FONT}, Verdana, sans-serif"><title>{escape(description)}</title>'
            f'<rect width="100%" height="100%" fill="#fff"/>{self._svg_body()}</svg>'
        )

    def png(self, scale: float = _PNG_SCALE) -> bytes:
        renderer = RendererAgg(round(self.width * scale), round(self.height * scale), 72 * scale)  # type: ignore[no-untyped-call]
        self._draw_shapes(renderer, scale, backdrop=Rect(-1, -1, self.width + 1, self.height + 1))
        self._draw_labels(renderer, scale)
        file = io.BytesIO()
        matplotlib.image.imsave(file, renderer.buffer_rgba(), format="png", dpi=96 * scale)  # type: ignore[no-untyped-call]
        return file.getvalue()

    def _svg_body(self) -> str:
        file = io.StringIO()
        renderer = _DownwardsSVG(self.width, self.height, file, metadata=_NO_METADATA)  # type: ignore[no-untyped-call]
        self._draw_shapes(renderer, 1)
        renderer.finalize()  # type: ignore[no-untyped-call]
        text = file.getvalue()
        shapes = text[text.index("</defs>") + len("</defs>") : text.rindex("</svg>")].replace("\n", "")
        return shapes + "".join(map(_svg_text, self.labels))

    def _draw_shapes(self, renderer: RendererBase, scale: float, backdrop: Rect | None = None) -> None:
        flip = Affine2D.from_values(scale, 0, 0, -scale, 0, self.height * scale)
        context = renderer.new_gc()
        context.set_snap(False)
        context.set_linewidth(0)
        if backdrop:
            renderer.draw_path(context, next(_paths([[backdrop.corners]])), flip, _RGB["paper"])
        paths = _paths([*self._fills.values(), *self._strokes.values()])
        for colour in self._fills:
            renderer.draw_path(context, next(paths), flip, _RGB[colour])
        for pen in self._strokes:
            context.set_foreground((*_RGB[pen.colour], 1), isRGBA=True)
            context.set_linewidth(pen.width)
            context.set_dashes(0, pen.dashes or None)
            renderer.draw_path(context, next(paths), flip)

    def _draw_labels(self, renderer: RendererBase, scale: float) -> None:
        context = renderer.new_gc()
        for label in self.labels:
            context.set_foreground((*_RGB[label.colour], 1), isRGBA=True)
            along = -label.start
            for piece, lowered, width in _runs(label.text):
                across = label.size * (_BASELINE + _SUBSCRIPT_DROP * lowered)
                x, y = (label.x + along, label.y + across) if label.upright else (label.x + across, label.y - along)
                font = _font(round(label.size * (_SUBSCRIPT_SCALE if lowered else 1), 1))
                renderer.draw_text(
                    context, round(x, 1) * scale, round(y, 1) * scale, piece, font, 0 if label.upright else 90
                )
                along += width * label.size


def _svg_text(label: Label) -> str:
    """One element with its subscripts inside, which stays whole if the viewer has to use another font."""
    pieces, level = [], 0.0
    for piece, lowered, _ in _runs(label.text):
        drop = label.size * _SUBSCRIPT_DROP * lowered
        size = f' font-size="{label.size * _SUBSCRIPT_SCALE:.1f}"' if lowered else ""
        pieces.append(
            f'<tspan dy="{drop - level:.1f}"{size}>{escape(piece)}</tspan>' if drop != level else escape(piece)
        )
        level = drop
    if label.upright:
        place = f'x="{label.x:.1f}" y="{label.y + label.size * _BASELINE:.1f}"'
    else:
        place = f'transform="translate({label.x + label.size * _BASELINE:.1f} {label.y:.1f}) rotate(-90)"'
    style = f'text-anchor="{label.anchor}" font-size="{label.size:g}" style="fill:{PALETTE[label.colour]}"'
    return f"<text {place} {style}>{''.join(pieces)}</text>"


def _paths(groups: Sequence[Sequence[Sequence[Point]]]) -> Iterator[Path]:
    """One for each group of shapes. A call into numpy costs more than a few points do, so all go in together."""
    coordinates = numpy.fromiter(chain.from_iterable(chain.from_iterable(chain.from_iterable(groups))), float)
    vertices = (numpy.rint(coordinates * 10) / 10).reshape(-1, 2)  # Short numbers keep the SVG small.
    start = 0
    for shapes in groups:
        codes = b"".join([_MOVE + _LINE * (len(shape) - 1) for shape in shapes])
        yield Path(vertices[start : (start := start + len(codes))], numpy.frombuffer(codes, numpy.uint8))
