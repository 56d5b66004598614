"""The part of a form that takes a fit: ISO classes, or own deviations."""

from django.utils.translation import gettext_noop as _

from calculator.mechanics.expansion import Expansion
from calculator.mechanics.fit import Fit
from calculator.mechanics.iso286 import LARGEST_SIZE_MM, ToleranceClass, place
from calculator.mechanics.messages import InputError, Message
from calculator.mechanics.units import MM
from calculator.mechanics.zones import Deviations
from calculator.reading.characters import MAX_TEXT_LENGTH
from calculator.reading.fits import AmbiguousFitError, read_fit, split_fits

from .fields import GivenField, NumberField, OptionField, deviation_field
from .forms import Givens, ProblemForm
from .layout import Switch

DEVIATION_FIELDS = ("hole_upper_um", "hole_lower_um", "shaft_upper_um", "shaft_lower_um")
FIT_INPUT = Switch("fit_by", {"classes": ("fit",), "deviations": ("size_mm", *DEVIATION_FIELDS)})


class FitField(GivenField):
    wide = True

    def __init__(self, hint: str = "", *, several: bool = False) -> None:
        super().__init__(_("Size and fit"), optional=True, hint=hint)
        self.several = several

    def clean(self, value: str | None) -> list[Fit] | None:
        fits: list[Fit] | None = super().clean((value or "").strip() or ";")
        return fits

    def read(self, text: str) -> list[Fit]:
        texts = split_fits(text)
        if not texts:
            raise InputError("fit_required")
        if len(texts) > 1 and not self.several:
            raise InputError("one_fit_only")
        fits = [self._read_one(texts, at) for at in range(len(texts))]
        names = [self.form.wording.fit(fit) for fit in fits]
        if not self.form.notes[self.name] and list(map(_squeezed, names)) != list(map(_squeezed, texts)):
            self.form.note(self.name, Message("read_as", {"reading": "; ".join(names)}))
        return fits

    def _read_one(self, texts: list[str], at: int) -> Fit:
        try:
            reading = read_fit(texts[at])
            self._check_defined(reading.fit)
        except InputError as error:
            if isinstance(error, AmbiguousFitError):
                self._suggest(error.readings, texts, at)
            if len(texts) == 1:
                raise
            cause = self.form.wording.message(error.message)
            raise InputError("in_fit", fit=texts[at][:MAX_TEXT_LENGTH], message=cause) from error
        for note in reading.notes:
            self.form.warn(self.name, note)
        return reading.fit

    def _check_defined(self, fit: Fit) -> None:
        for zone in fit.parts.values():
            if isinstance(zone, ToleranceClass):
                place(fit.size_mm, zone, self.form.tables)

    def _suggest(self, readings: tuple[Fit, ...], texts: list[str], at: int) -> None:
        for fit in readings:
            try:
                self._check_defined(fit)
            except InputError:
                continue
            self.form.suggestions[self.name].append("; ".join([*texts[:at], fit_text(fit), *texts[at + 1 :]]))


def _squeezed(text: str) -> str:
    return "".join(text.split()).replace(",", ".")


def fit_text(fit: Fit) -> str:
    """The fit as a query writes it."""
    return f"{fit.size_mm.normalize():f}{fit.classes}"


def size_field() -> NumberField:
    return NumberField(_("Nominal size"), MM, "0.001", LARGEST_SIZE_MM)


def design_size_field() -> NumberField:
    """Below a tenth of a millimetre, hardly a standard fit leaves any size."""
    return NumberField(_("Nominal size"), MM, "0.1", LARGEST_SIZE_MM)


class MaterialForm(ProblemForm[Givens]):
    def expansion(self, prefix: str) -> Expansion:
        material, alpha = self.value(f"{prefix}material"), self.value(f"{prefix}alpha")
        if material is None and alpha is None:
            raise InputError("needs_material", f"{prefix}material")
        expansion = Expansion(material, alpha)
        if alpha is None and not any(reach > 0 for reach in expansion.cells(self.tables)):
            raise InputError("needs_property", f"{prefix}alpha")
        return expansion


class FitForm(MaterialForm[Givens]):
    fit_by = OptionField(
        _("Give the fit by"), {"classes": _("ISO classes"), "deviations": _("Own deviations")}, in_task=False
    )
    fit = FitField()
    size_mm = size_field()
    size_mm.wide = True
    hole_upper_um = deviation_field(_("Hole, upper"), optional=True)
    hole_lower_um = deviation_field(_("Hole, lower"), optional=True)
    shaft_upper_um = deviation_field(_("Shaft, upper"), optional=True)
    shaft_lower_um = deviation_field(_("Shaft, lower"), optional=True)

    def choice(self, name: str) -> str:
        if name == "fit_by" and not self.text(name) and not self.text("fit"):
            return "deviations" if any(map(self.text, ("size_mm", *DEVIATION_FIELDS))) else "classes"
        return super().choice(name)

    @property
    def query(self) -> dict[str, str]:
        query = super().query
        if query.keys() & {"size_mm", *DEVIATION_FIELDS}:
            query.pop("fit_by", None)
        return query

    def refuse(self, error: InputError) -> None:
        super().refuse(error)
        if error.parameter == "fit" and not self.is_active("fit"):  # That field is out of sight.
            self.add_error("shaft_upper_um", self.wording.message(error.message))

    def fits(self, *, pair: bool = True) -> list[Fit]:
        if self.is_active("fit"):
            if not self.text("fit_by") and any(map(self.text, DEVIATION_FIELDS)):
                raise InputError("fit_and_deviations", "fit")
            return list(self.value("fit"))
        hole = self._deviations("hole", needed=pair)
        return [Fit(self.value("size_mm"), hole, self._deviations("shaft", needed=pair or hole is None))]

    def _deviations(self, part: str, *, needed: bool) -> Deviations | None:
        values = {name: self.value(name) for name in (f"{part}_upper_um", f"{part}_lower_um")}
        missing = [name for name, value in values.items() if value is None]
        if len(missing) == 2 and not needed:
            return None
        if missing:
            raise InputError("required", missing[0])
        return Deviations(*values.values())
