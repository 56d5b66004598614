"""Reads the links of a dimension chain: `+50 h9`, `-20 ±0.1`, `-12 +0.2/-0.1`, `-8 m`, `-?`."""

import re
from decimal import Decimal

from calculator.mechanics.chain import GENERAL_CLASSES, Link, LinkTolerance
from calculator.mechanics.iso286 import ToleranceClass
from calculator.mechanics.messages import InputError
from calculator.mechanics.units import MM, UM
from calculator.mechanics.zones import Deviations

from .characters import DIAMETER_SIGN, MAX_TEXT_LENGTH, fold
from .fits import read_classes
from .numbers import read_number

MAX_LINKS = 20
LONGEST_MM = Decimal(100_000)

_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)"
_SIGNED = rf"[+-]? ?{_NUMBER}"
_UNIT = r"(?: ?(?:mm|мм)\b)?"
_LINK = re.compile(
    rf"(?P<sign>[+-])? ?(?:{DIAMETER_SIGN} ?)?(?P<size>{_NUMBER}(?![.,0-9]))?{_UNIT} ?\(?(?P<rest>.*?)\)?{_UNIT}"
)
_SYMMETRIC = re.compile(rf"(?:±|\+/?-) ?({_NUMBER})")
_PAIR = re.compile(rf"({_SIGNED})(?: ?/ ?| |(?=[+-]))({_SIGNED})")
_GENERAL = re.compile(r"(?i)(?:(?:iso ?)?2768(?:-1)? ?-? ?)?([a-z])")


def split_links(text: str) -> list[str]:
    """Links stand on lines of their own or between semicolons; those with ± may also be written as a sum."""
    if len(text) > MAX_LINKS * MAX_TEXT_LENGTH:
        raise InputError("too_many_links", limit=MAX_LINKS)
    lines = (fold(line) for line in re.split("[;\n]", text))
    links = [link for line in lines for link in re.split(rf" (?=[+-] ?{_NUMBER} ?±)", line) if link]
    if len(links) > MAX_LINKS:
        raise InputError("too_many_links", limit=MAX_LINKS)
    return links


def read_link(text: str, general_class: str) -> Link:
    """A link with no tolerance of its own has the general one."""
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError("too_long", limit=MAX_TEXT_LENGTH)
    match = _LINK.fullmatch(fold(text))
    if not match or not (match["size"] or match["rest"] == "?"):
        raise InputError("not_a_link")
    sign = -1 if match["sign"] == "-" else 1
    size = _length(match["size"]) if match["size"] else None
    if size is None or match["rest"] == "?":
        return Link(sign, size, None)
    return Link(sign, size, _tolerance(match["rest"].strip() or general_class, size))


def _length(text: str) -> Decimal:
    length = read_number(text, MM).value
    if abs(length) > LONGEST_MM:
        raise InputError("out_of_scale")
    return length


def _tolerance(text: str, size_mm: Decimal) -> LinkTolerance:
    if symmetric := _SYMMETRIC.fullmatch(text):
        ends = [_length(symmetric[1]), -_length(symmetric[1])]
    elif pair := _PAIR.fullmatch(text):
        ends = [_length(pair[1]), _length(pair[2])]
    elif re.fullmatch(rf"[+-] ?{_NUMBER}", text):  # A drawing may leave a deviation of 0 out.
        ends = [_length(text), Decimal(0)]
    elif (general := _GENERAL.fullmatch(text)) and general[1].lower() in GENERAL_CLASSES:
        return general[1].lower()
    elif re.fullmatch(r"[^\W\d_]{1,2} ?[0-9]{1,2}", text):
        return ToleranceClass.named(read_classes(text, size_mm))
    else:
        raise InputError("not_a_link")
    return Deviations(max(ends) / UM.factor, min(ends) / UM.factor)
