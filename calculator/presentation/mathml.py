"""Boxes as MathML Core."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString, mark_safe

from .boxes import Box, symbol

_CONTAINERS = {"row": "mrow", "fraction": "mfrac", "power": "msup", "root": "msqrt"}
_NEXT_LINK = '</math> <math displaystyle="true"><mo lspace="0">=</mo>'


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
    kind, text, parts = box
    if kind == "number":
        return f"<mn>{text}</mn>"
    if kind == "symbol":
        return _symbol(box)
    if kind == "operator":
        return f"<mo>{text}</mo>"
    if kind == "word":
        return f"<mtext>{escape(text)}</mtext>"
    if kind == "sign":
        return f'<mo lspace="0" rspace="0">{text}</mo>'
    if kind == "power" and parts[0].kind == "symbol" and len(parts[0].parts) == 2:
        return _symbol(parts[0], _markup(parts[1]))
    inner = "".join([_markup(part) for part in parts])
    if kind == "fence":
        bracket = '<mo lspace="0" rspace="0">' if "<mfrac>" in inner else '<mo lspace="0" rspace="0" stretchy="false">'
        return f"<mrow>{bracket}{text[0]}</mo>{inner}{bracket}{text[1]}</mo></mrow>"
    tag = _CONTAINERS[kind]
    return f"<{tag}>{inner}</{tag}>"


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
