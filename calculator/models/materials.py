"""Materials, their expansion, and the surface tables of a press fit."""

from django.db import models


class Material(models.Model):
    id = models.SlugField(primary_key=True, max_length=60)
    position = models.PositiveIntegerField(default=1000, editable=False)
    name = models.CharField(max_length=80)
    jus_mark = models.CharField(max_length=20, blank=True)
    group = models.SlugField(max_length=60)
    e_mpa = models.PositiveIntegerField()
    poisson = models.DecimalField(max_digits=4, decimal_places=3)
    yield_mpa = models.PositiveIntegerField(null=True, blank=True)
    tensile_mpa = models.PositiveIntegerField(null=True, blank=True)
    brittle = models.BooleanField(default=False)
    density_kg_m3 = models.PositiveIntegerField(null=True, blank=True)
    hottest_c = models.PositiveIntegerField(null=True, blank=True)
    source = models.CharField(max_length=200)

    class Meta:
        ordering = ["position", "name"]

    def __str__(self) -> str:
        return self.name


class ExpansionCoefficient(models.Model):
    """The mean α of a group of materials, from room temperature out to `to_c`."""

    id = models.CharField(primary_key=True, max_length=70, editable=False)
    group = models.SlugField(max_length=60)
    to_c = models.IntegerField()
    alpha = models.DecimalField(max_digits=6, decimal_places=3)
    source = models.CharField(max_length=200)

    class Meta:
        ordering = ["group", "to_c"]

    def __str__(self) -> str:
        return f"{self.group} to {self.to_c} °C"


class RoughnessClass(models.Model):
    number = models.PositiveSmallIntegerField(primary_key=True)
    ra_um = models.DecimalField(max_digits=6, decimal_places=3)
    rz_um = models.DecimalField(max_digits=6, decimal_places=3)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return f"N{self.number}"


class Friction(models.Model):
    id = models.SlugField(primary_key=True, max_length=60)
    position = models.PositiveIntegerField(default=1000, editable=False)
    name = models.CharField(max_length=80)
    slip = models.DecimalField(max_digits=4, decimal_places=3)
    press = models.DecimalField(max_digits=4, decimal_places=3, null=True, blank=True)
    source = models.CharField(max_length=200)

    class Meta:
        ordering = ["position", "name"]

    def __str__(self) -> str:
        return self.name
