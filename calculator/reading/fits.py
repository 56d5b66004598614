"""Reads `Ø30 H7/r6` and its many other spellings."""

import itertools
import re
from dataclasses import dataclass
from decimal import Decimal

from calculator.mechanics.fit import Fit
from calculator.mechanics.iso286 import LETTERS, ToleranceClass, check_size
from calculator.mechanics.messages import InputError, Message

from .characters import DIAMETER_SIGN, MAX_TEXT_LENGTH, fold
from .numbers import DIGITS, could_be_thousands, digits_value

MAX_FITS = 12

_SIZE = re.compile(rf"(?:{DIAMETER_SIGN} ?)?(?P<minus>-)? ?{DIGITS} ?(?:(?i:mm|мм)(?![0-9]) ?)?(?P<rest>.*)")
_CLASS = r"([^\W\d_]{1,3}) ?([0-9]{1,3})"
_CLASSES = re.compile(rf"\(? ?{_CLASS}(?: ?[-/\\:|]? ?{_CLASS})? ?\)?")
_UNFINISHED = re.compile(rf"(?:{_CLASS} ?[-/]? ?)?(?P<letters>[^\W\d_]{{1,2}})?")

# Where there are two readings, the look comes first and the sound second.
_CYRILLIC = {
    **dict(zip("абцдефгјкмптузѕ", "abcdefgjkmptuzs", strict=True)),
    "н": "hn",
    "р": "pr",
    "с": "cs",
    "х": "xh",
    "в": "bv",
}


@dataclass(frozen=True, slots=True)
class FitReading:
    fit: Fit
    notes: tuple[Message, ...]
    """What had to be interpreted."""


class AmbiguousFitError(InputError):
    def __init__(self, letters: str, readings: tuple[Fit, ...]) -> None:
        super().__init__("cyrillic_letters", "fit", letters=letters)
        self.readings = readings


def split_fits(text: str) -> list[str]:
    """Fits are separated by semicolons, by new lines, or by a comma and a space after a pair."""
    parts = re.split(r"[;\n]|(?:(?<=/[a-z]\d)|(?<=/[a-z]\d\d)|(?<=/[a-z]{2}\d)), ", text)
    fits = [part.strip() for part in parts if part.strip()]
    if len(fits) > MAX_FITS:
        raise InputError("too_many_fits", "fit", limit=MAX_FITS)
    return fits


def read_fit(text: str) -> FitReading:
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError("too_long", "fit", limit=MAX_TEXT_LENGTH)
    folded = fold(text)
    size = _SIZE.fullmatch(folded)
    if not size or (_CLASSES.fullmatch(folded) and not size["rest"]):
        raise InputError("fit_needs_size" if _CLASSES.fullmatch(folded) else "not_a_fit", "fit")
    size_mm = -digits_value(size) if size["minus"] else digits_value(size)
    check_size(size_mm)
    typed = _typed_classes(size["rest"])
    readings = _latin_readings([letters for letters, _ in typed])
    grades = [grade for _, grade in typed]
    if len(readings) > 1:
        unclear = dict.fromkeys(c for letters, _ in typed for c in letters if len(_CYRILLIC.get(c.lower(), "")) > 1)
        raise AmbiguousFitError(", ".join(unclear), tuple(_assign(size_mm, one, grades) for one in readings))
    fit = _assign(size_mm, readings[0], grades)
    notes = _letter_notes([letters for letters, _ in typed], readings[0], fit)
    if could_be_thousands(size) and 1000 * size_mm <= 3150:
        notes.append(Message("ambiguous_number", {"read": size_mm, "other": 1000 * size_mm}))
    return FitReading(fit, tuple(notes))


def read_classes(text: str, size_mm: Decimal) -> str:
    """The classes of a fit whose size is known, and may be left out."""
    try:
        fit = read_fit(text if _SIZE.fullmatch(fold(text[:MAX_TEXT_LENGTH])) else f"{size_mm:f} {text}").fit
    except InputError as error:
        if error.message.code in ("no_such_letter", "no_such_grade", "cyrillic_letters"):
            raise
        raise InputError("not_classes") from error
    if fit.size_mm != size_mm:
        raise InputError("other_size", size=size_mm)
    return fit.classes


def _typed_classes(text: str) -> list[tuple[str, str]]:
    if match := _CLASSES.fullmatch(text):
        return [(match[at], match[at + 1]) for at in (1, 3) if match[at]]
    if not text:
        raise InputError("fit_needs_class", "fit")
    if unfinished := _UNFINISHED.fullmatch(text):
        if unfinished["letters"]:
            raise InputError("fit_needs_grade", "fit", letters=unfinished["letters"])
        raise InputError("fit_needs_second", "fit")
    raise InputError("not_a_fit", "fit")


def _latin_readings(typed: list[str]) -> list[tuple[str, ...]]:
    """Every way to read the letters as existing ones; all by look first, then all by sound."""
    options = []
    for letters in typed:
        choices = (_CYRILLIC.get(letter.lower(), letter.lower()) for letter in letters)
        known = [name for name in map("".join, itertools.product(*choices)) if name in LETTERS]
        if not known:
            raise InputError("no_such_letter", "fit", letters=letters)
        options.append([name.upper() if letters[0].isupper() else name for name in known])
    readings = list(itertools.product(*options))
    return list(dict.fromkeys([readings[0], readings[-1], *readings]))


def _assign(size_mm: Decimal, letters: tuple[str, ...], grades: list[str]) -> Fit:
    """Capitals are the hole. If both classes have the same case, the first is the hole."""
    if len(letters) == 2 and letters[0].isupper() == letters[1].isupper():
        letters = (letters[0].upper(), letters[1].lower())
    zones = {zone.part: zone for zone in map(ToleranceClass, letters, grades)}
    return Fit(size_mm, zones.get("hole"), zones.get("shaft"))


def _letter_notes(typed: list[str], latin: tuple[str, ...], fit: Fit) -> list[Message]:
    notes = []
    facts = {"classes": fit.classes}
    if len(latin) == 2 and latin[0].isupper() == latin[1].isupper():
        notes.append(Message("letter_case", facts))
    elif len(latin) == 2 and latin[0].islower():
        notes.append(Message("class_order", facts))
    joined = "".join(typed).lower()
    if not joined.isascii():
        notes.append(Message("cyrillic_read.u" if "у" in joined else "cyrillic_read", facts))
    return notes
