"""Materials, their expansion, and the surface tables of a press fit."""

import secrets
from decimal import Decimal
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _

OWN_PREFIX = "own-"
"""No shipped row's id starts so, which is why loading newer fixtures cannot touch the staff's rows."""


def _within(least: int | str, most: int | str) -> list[Any]:
    return [MinValueValidator(Decimal(least)), MaxValueValidator(Decimal(most))]


class Extensible(models.Model):
    """A table that ships with rows, and to which staff can add their own."""

    id = models.CharField(primary_key=True, max_length=70, editable=False)
    source = models.CharField(_("Source"), max_length=200)

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self.id:
            self.id = f"{OWN_PREFIX}{slugify(str(self))[:40].strip('-') or 'row'}-{secrets.token_hex(3)}"
        super().save(*args, **kwargs)

    @property
    def shipped(self) -> bool:
        return bool(self.id) and not self.id.startswith(OWN_PREFIX)


class Material(Extensible):
    position = models.PositiveIntegerField(default=1000, editable=False)
    name = models.CharField(_("Designation"), max_length=80)
    jus_mark = models.CharField(_("JUS mark"), max_length=20, blank=True)
    group = models.SlugField(_("Expands like"), max_length=60, blank=True)
    e_mpa = models.PositiveIntegerField("E, MPa", validators=_within(1000, 1_200_000))
    poisson = models.DecimalField(_("Poisson's ratio"), max_digits=4, decimal_places=3, validators=_within(0, "0.5"))
    yield_mpa = models.PositiveIntegerField(_("Yield, MPa"), null=True, blank=True, validators=_within(2, 10_000))
    tensile_mpa = models.PositiveIntegerField(_("Tensile, MPa"), null=True, blank=True, validators=_within(2, 10_000))
    brittle = models.BooleanField(_("Brittle"), default=False)
    density_kg_m3 = models.PositiveIntegerField(
        _("Density, kg/m³"), null=True, blank=True, validators=_within(100, 25_000)
    )
    hottest_c = models.PositiveIntegerField(
        _("Hottest joining temperature, °C"), null=True, blank=True, validators=_within(30, 1500)
    )

    class Meta:
        ordering = ["position", "name"]
        verbose_name = _("Material")
        verbose_name_plural = _("Materials")

    def __str__(self) -> str:
        return self.name


class ExpansionCoefficient(Extensible):
    """The mean α from room temperature out to `to_c`: of a shipped group of materials, or of one own material."""

    group = models.SlugField(max_length=60, blank=True, editable=False)
    material = models.ForeignKey(Material, models.CASCADE, null=True, blank=True)
    to_c = models.IntegerField(_("Up to, °C"), choices=[(reach, str(reach)) for reach in (-200, 100, 200, 300, 400)])
    alpha = models.DecimalField(
        _("Mean coefficient of expansion, 10⁻⁶/K"), max_digits=6, decimal_places=3, validators=_within("0.01", 300)
    )

    class Meta:
        ordering = ["group", "to_c"]
        constraints = [models.UniqueConstraint(fields=["material", "to_c"], name="one_alpha_to_a_range")]
        verbose_name = _("Expansion coefficient")
        verbose_name_plural = _("Expansion coefficient")

    def __str__(self) -> str:
        return f"{self.to_c} °C"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self.material:
            self.source = self.material.source
        super().save(*args, **kwargs)


class RoughnessClass(models.Model):
    number = models.PositiveSmallIntegerField(primary_key=True)
    ra_um = models.DecimalField(max_digits=6, decimal_places=3)
    rz_um = models.DecimalField(max_digits=6, decimal_places=3)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return f"N{self.number}"


class Friction(Extensible):
    position = models.PositiveIntegerField(default=1000, editable=False)
    name = models.CharField(_("Designation"), max_length=80)
    slip = models.DecimalField(
        _("Friction against slipping"), max_digits=4, decimal_places=3, validators=_within("0.001", 1)
    )
    press = models.DecimalField(
        _("Friction in pressing"), max_digits=4, decimal_places=3, null=True, blank=True, validators=_within("0.001", 1)
    )

    class Meta:
        ordering = ["position", "name"]
        verbose_name = _("Friction")
        verbose_name_plural = _("Friction")

    def __str__(self) -> str:
        return self.name
