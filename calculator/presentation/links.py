"""Addresses, written so that a person can read them, and their QR codes."""

import re
from collections.abc import Mapping
from urllib.parse import quote

import segno

MOST_QR_CHARACTERS = 1200
_QUIET_ZONE = 4


def link(path: str, query: Mapping[str, str]) -> str:
    """Slashes and commas stay as they are, so that a link to a fit can be read."""
    pairs = "&".join(f"{name}={_quoted(text)}" for name, text in query.items())
    return f"{path}?{pairs}" if pairs else path


def qr_svg(address: str) -> str:
    """Black on white in any theme. An address too long to scan gets none."""
    if len(address) > MOST_QR_CHARACTERS:
        return ""
    # Trying all eight masks would take most of a large sheet's time, and any one of them scans.
    rows = segno.make_qr(address, error="L", mask=2).matrix
    side = len(rows) + 2 * _QUIET_ZONE
    dark = "".join(
        f"M{run.start() + _QUIET_ZONE} {y}.5h{len(run[0])}"
        for y, row in enumerate(rows, _QUIET_ZONE)
        for run in re.finditer(b"\x01+", row)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {side} {side}" shape-rendering="crispEdges">'
        f'<path fill="#fff" d="M0 0h{side}v{side}H0z"/><path stroke="#000" d="{dark}"/></svg>'
    )


def _quoted(text: str) -> str:
    if text.isascii() and text.isalnum():
        return text
    return quote(text, safe="/,: ", errors="replace").replace(" ", "+")
