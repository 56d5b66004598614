"""Boxes as MathML Core."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString, mark_safe

from .boxes import Box, symbol

_CONTAINERS = {"row": "mrow", "fraction": "mfrac", "power": "msup", "root": "msqrt"}
_NEXT_LINK = '</math> <math displaystyle="true"><mo lspace="0">=</mo>'
_LEAVES = {"number": "mn", "operator": "mo", "word": "mtext"}


def math(box: Box) -> SafeString:
    return mark_safe(f"<math>{_markup(box)}</math>")


@lru_cache(maxsize=1024)
def spelled(text: str) -> SafeString | None:
    """A symbol as the texts spell it, if there is one."""
    return math(symbol(text)) if text else None


def chain(boxes: Sequence[Box]) -> str:
    """`a = b = c`, as separate elements so that a narrow screen can break the line before each sign."""
    return f'<math displaystyle="true">{_NEXT_LINK.join(map(_markup, boxes))}</math>'


def _markup(box: Box) -> str:
    if box.kind in _LEAVES:
        tag = _LEAVES[box.kind]
        return f"<{tag}>{escape(box.text) if box.kind == 'word' else box.text}</{tag}>"
    if box.kind == "symbol":
        return _symbol(box)
    if box.kind == "sign":
        return f'<mo lspace="0" rspace="0">{box.text}</mo>'
    if box.kind == "power" and box.parts[0].kind == "symbol" and len(box.parts[0].parts) == 2:
        return _symbol(box.parts[0], _markup(box.parts[1]))
    inner = "".join(map(_markup, box.parts))
    if box.kind == "fence":
        stretch = "" if _is_tall(box) else ' stretchy="false"'
        opening, closing = (f'<mo lspace="0" rspace="0"{stretch}>{bracket}</mo>' for bracket in box.text)
        return f"<mrow>{opening}{inner}{closing}</mrow>"
    tag = _CONTAINERS[box.kind]
    return f"<{tag}>{inner}</{tag}>"


def _is_tall(box: Box) -> bool:
    return box.kind == "fraction" or any(map(_is_tall, box.parts))


@lru_cache(maxsize=2048)
def _symbol(box: Box, exponent: str = "") -> str:
    letters, *subscript = (part.text for part in box.parts)
    base = "".join(map(_letter, letters)) if len(letters) < 3 or "Δ" in letters else f"<mi>{escape(letters)}</mi>"
    base = f'<mi mathvariant="normal">{letters}</mi>' if letters == "IT" else f"<mrow>{base}</mrow>"
    named = f' data-symbol="{escape(box.text)}"' if box.text else ""
    if subscript:
        tag = "msubsup" if exponent else "msub"
        return f"<{tag}{named}>{base}<mtext>{escape(subscript[0])}</mtext>{exponent}</{tag}>"
    return f"<mrow{named}>{base}</mrow>"


def _letter(letter: str) -> str:
    return f'<mi mathvariant="normal">{letter}</mi>' if letter in "Δ′" else f"<mi>{escape(letter)}</mi>"
