"""Addresses, written so that a person can read them, and their QR codes."""

import re
from collections.abc import Mapping
from typing import Any, cast
from urllib.parse import quote

import zxingcpp

MOST_QR_CHARACTERS = 1200
_is_plain = re.compile("[A-Za-z0-9_.~/,:-]*").fullmatch


def link(path: str, query: Mapping[str, str]) -> str:
    """Slashes and commas stay as they are, so that a link to a fit can be read."""
    pairs = "&".join([f"{name}={text if _is_plain(text) else _quoted(text)}" for name, text in query.items()])
    return f"{path}?{pairs}" if pairs else path


def qr_svg(address: str) -> str:
    """Black on white in any theme. An address too long to scan gets none."""
    if len(address) > MOST_QR_CHARACTERS:
        return ""
    image = zxingcpp.create_barcode(address, zxingcpp.BarcodeFormat.QRCode, ec_level="L").to_image()
    side, pixels = image.shape[0], bytes(cast(Any, image))  # A pixel to a module, with the quiet zone around them.
    dark = "".join(
        f"M{run.start() % side} {run.start() // side}.5h{len(run[0])}" for run in re.finditer(b"\0+", pixels)
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {side} {side}" shape-rendering="crispEdges">'
        f'<path fill="#fff" d="M0 0h{side}v{side}H0z"/><path stroke="#000" d="{dark}"/></svg>'
    )


def _quoted(text: str) -> str:
    return quote(text, safe="/,: ", errors="replace").replace(" ", "+")
