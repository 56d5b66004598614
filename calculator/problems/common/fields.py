"""Form fields that read a given the way people type it, and say how they read it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import Any, Protocol, Self

from django import forms
from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext
from django.utils.translation import gettext_noop as _

from calculator.mechanics import units
from calculator.mechanics.messages import InputError, Message
from calculator.mechanics.tables import Material, Tables
from calculator.mechanics.units import Amount, Unit
from calculator.presentation.numbers import NO_BREAK, with_unit
from calculator.presentation.texts.tables import GROUPS
from calculator.presentation.wording import Wording
from calculator.reading.names import read_material
from calculator.reading.numbers import Reading, read_number, read_power_at_speed, read_share

Options = list[tuple[str, list[tuple[str, str]]]]
"""Groups of values and their labels; a blank title means no group."""

_OFTEN_IN_THOUSANDS = ("force", "torque", "speed", "area")


class Owner(Protocol):
    """What a field needs of its form."""

    tables: Tables
    wording: Wording
    in_inches: bool
    cleaned_data: dict[str, Any]
    notes: defaultdict[str, list[str]]
    suggestions: defaultdict[str, list[str]]

    def is_active(self, name: str) -> bool: ...

    def choice(self, name: str) -> str: ...

    def note(self, name: str, message: Message) -> None: ...

    def warn(self, name: str, message: Message) -> None: ...

    def is_unknown(self, name: str) -> bool: ...

    def field(self, name: str) -> "GivenField": ...

    @property
    def laid_out(self) -> Iterable[str]: ...


class GivenField(forms.Field):
    control = "text"
    keypad = False
    """Whether a phone's decimal keypad will do. On an iPhone it has no minus."""
    wide = False
    unit = units.ONE
    form: Owner
    name: str

    def __init__(self, title: str, *, default: str = "", optional: bool = False, hint: str = "") -> None:
        """`title` and `hint` are message ids; `default` is read as if it had been typed."""
        super().__init__(required=False)
        self.title = title
        self.default = default
        self.optional = optional or bool(default)
        self.hint = hint

    @property
    def holds_lengths(self) -> bool:
        return self.unit is units.MM

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """Each form copies its fields. These have no widget or validator of their own."""
        return copy(self)

    def bound_to(self, form: Owner, name: str) -> Self:
        self.form, self.name = form, name
        return self

    def clean(self, value: str | None) -> Any:
        if not self.form.is_active(self.name) or self.form.is_unknown(self.name):
            return None
        text = (value or "").strip() or self.default
        try:
            if text:
                return self.read(text)
            if not self.optional:
                raise InputError("required")
        except InputError as error:
            raise forms.ValidationError(self.form.wording.message(error.message)) from error
        return None

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def describe(self, value: Any) -> str:
        """How the task's list of data states the value, where no step does."""
        return ""


class NumberField(GivenField):
    is_continuous = True
    """Whether it can be the unknown."""

    def __init__(
        self, title: str, unit: Unit, least: Decimal | int | str, most: Decimal | int | str, **options: Any
    ) -> None:
        super().__init__(title, **options)
        self.unit = unit
        self.least = Decimal(least)
        self.most = Decimal(most)
        self.keypad = self.least >= 0

    def read(self, text: str) -> Decimal:
        reading = self.reading_of(text)
        self.check(reading)
        shown = units.shown_unit(self.unit, units.INCH) if self.form.in_inches else self.unit
        if shown is not self.unit and reading.value and not reading.has_unit and text != self.default:
            self._doubt_unit(text, reading, shown)
        elif reading.as_thousands is not None and self.unit.dimension in _OFTEN_IN_THOUSANDS:
            facts = {
                "read": Amount(reading.value, self.unit, exact=True),
                "other": Amount(reading.as_thousands, self.unit, exact=True),
            }
            self.form.warn(self.name, Message("ambiguous_number", facts))
        elif reading.interpreted or reading.as_thousands is not None:
            self.form.note(self.name, Message("read_as", {"reading": Amount(reading.value, self.unit, exact=True)}))
        return reading.value

    def reading_of(self, text: str) -> Reading:
        return read_number(text, self.unit)

    def _doubt_unit(self, text: str, reading: Reading, shown: Unit) -> None:
        """Even in an inch problem a bare number is in the field's unit, so that no link changes its meaning."""
        read = with_unit(self.form.wording.fact(reading.value), self.unit)
        self.form.warn(self.name, Message("bare_number", {"read": read}))
        number = text if reading.as_typed == reading.value else f"{reading.value.normalize():f}"
        self.form.suggestions[self.name].append(with_unit(number, shown).replace(NO_BREAK, " "))

    def check(self, reading: Reading) -> None:
        self.check_range(reading.value)

    def check_range(self, value: Decimal) -> None:
        if self.least <= value <= self.most:
            return
        key = "out_of_range"
        if value <= 0 < self.least:
            key += ".positive"
        elif self.unit is units.CELSIUS and value < units.ABSOLUTE_ZERO_C:
            key += ".absolute_zero"
        typed, least, most = (Amount(number, self.unit, exact=True) for number in (value, self.least, self.most))
        raise InputError(key, self.name, value=typed, least=least, most=most)


class CountField(NumberField):
    is_continuous = False

    def check(self, reading: Reading) -> None:
        if reading.value != reading.value.to_integral_value():
            raise InputError("not_whole")
        super().check(reading)


class TorqueField(NumberField):
    """It may also be a power at a speed: `6 kW at 30 rpm`."""

    def __init__(self) -> None:
        super().__init__(_("Torque"), units.NEWTON_M, 0, 1_000_000_000, optional=True)
        self.keypad = False

    def read(self, text: str) -> Decimal:
        torque = read_power_at_speed(text)
        if torque is None:
            return super().read(text)
        self.check_range(torque)
        self.form.note(self.name, Message("read_as", {"reading": Amount(torque, self.unit, exact=True)}))
        return torque


class ModulusField(NumberField):
    def __init__(self, title: str) -> None:
        super().__init__(title, units.MPA, 1000, 1_200_000, optional=True)

    def check(self, reading: Reading) -> None:
        value = reading.value
        if 1 <= value < self.least:
            raise InputError(
                "likely_unit.modulus",
                value=Amount(value, self.unit, exact=True),
                number=value,
                thousandfold=1000 * value,
            )
        super().check(reading)


class AlphaField(NumberField):
    def __init__(self, title: str) -> None:
        super().__init__(title, units.MICRO_PER_K, "0.01", 300, optional=True)

    def reading_of(self, text: str) -> Reading:
        """`12e-6` and `0.000012` can only be per degree."""
        reading = super().reading_of(text)
        meant = reading.value / self.unit.factor
        if reading.has_unit or not self.least <= meant <= self.most:
            return reading
        return replace(reading, value=meant, interpreted=True)


@dataclass(frozen=True, slots=True)
class Share:
    """Of the diameter."""

    fraction: Decimal


class ClearanceField(NumberField):
    """It may also be a share of the diameter: `0.001d`, `d/1000`."""

    def __init__(self, title: str, **options: Any) -> None:
        super().__init__(title, units.UM, 0, 100_000, **options)
        self.keypad = False

    def read(self, text: str) -> Decimal | Share:  # type: ignore[override]
        fraction = read_share(text)
        return super().read(text) if fraction is None else Share(fraction)

    def at(self, size_mm: Decimal) -> Decimal | None:
        value = self.form.cleaned_data.get(self.name)
        if not isinstance(value, Share):
            return value
        clearance = value.fraction * size_mm / units.UM.factor
        self.check_range(clearance)
        self.form.note(self.name, Message("read_as", {"reading": Amount(clearance, self.unit, exact=True)}))
        return clearance


def length_field(title: str, **options: Any) -> NumberField:
    return NumberField(title, units.MM, "0.01", 100_000, **options)


def temperature_field(title: str, **options: Any) -> NumberField:
    return NumberField(title, units.CELSIUS, units.ABSOLUTE_ZERO_C, 1500, **options)


def deviation_field(title: str, **options: Any) -> NumberField:
    return NumberField(title, units.UM, -100_000, 100_000, **options)


class SelectField(GivenField):
    control = "select"
    wide = True

    def options(self) -> Options:
        raise NotImplementedError

    def selected(self, text: str) -> str:
        """The option that a parameter's text stands for."""
        return text.strip() or self.default


class OptionField(SelectField):
    def __init__(self, title: str, choices: Mapping[str, str], *, in_task: bool = True, **options: Any) -> None:
        """The first choice is the default."""
        super().__init__(title, default=next(iter(choices)), optional=True, **options)
        self.choices = choices
        self.in_task = in_task

    def read(self, text: str) -> str:
        if text.lower() not in self.choices:
            raise InputError("not_an_option", options=", ".join(filter(None, self.choices)))
        return text.lower()

    def selected(self, text: str) -> str:
        return super().selected(text).lower()

    def options(self) -> Options:
        return [("", [(value, gettext(label)) for value, label in self.choices.items()])]

    def describe(self, value: str) -> str:
        return gettext(self.choices[value]) if self.in_task else ""


class MaterialField(SelectField):
    def __init__(self, title: str) -> None:
        super().__init__(title, optional=True)

    def read(self, text: str) -> Material:
        material = read_material(text, self.form.tables, _in_every_language)
        if text != material.id:
            self.form.note(self.name, Message("read_as", {"reading": self.describe(material)}))
        return material

    def selected(self, text: str) -> str:
        material = self.form.cleaned_data.get(self.name)
        return material.id if material else text.strip()

    def options(self) -> Options:
        groups: dict[str, list[tuple[str, str]]] = {}
        for material in self.form.tables.materials.values():
            title = gettext(GROUPS.get(material.group, _("Other materials")))
            groups.setdefault(title, []).append((material.id, self.describe(material)))
        return [("", [("", gettext("None: I enter the values"))]), *groups.items()]

    def describe(self, value: Material) -> str:
        return material_name(value)


def material_name(material: Material) -> str:
    name = gettext(material.name)
    return f"{name} ({material.jus_mark})" if material.jus_mark else name


@lru_cache(maxsize=256)
def _in_every_language(name: str) -> tuple[str, ...]:
    names = []
    for language, _title in settings.LANGUAGES:
        with translation.override(language):
            names.append(gettext(name))
    return tuple(names)
