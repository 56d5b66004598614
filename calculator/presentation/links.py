"""Addresses, written so that a person can read them, and their QR codes."""

from collections.abc import Mapping
from urllib.parse import quote

import segno

MOST_QR_CHARACTERS = 1200


def link(path: str, query: Mapping[str, str]) -> str:
    """Slashes and commas stay as they are, so that a link to a fit can be read."""
    pairs = "&".join(f"{name}={_quoted(text)}" for name, text in query.items())
    return f"{path}?{pairs}" if pairs else path


def qr_svg(address: str) -> str:
    """Black on white in any theme. An address too long to scan gets none."""
    if len(address) > MOST_QR_CHARACTERS:
        return ""
    # Trying all eight masks would take most of a large sheet's time, and any one of them scans.
    code = segno.make_qr(address, error="L", mask=2)
    svg = code.svg_inline(border=4, light="#fff", omitsize=True, svgclass="qr", lineclass=None)
    return svg.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)


def _quoted(text: str) -> str:
    return quote(text, safe="/,: ", errors="replace").replace(" ", "+")
