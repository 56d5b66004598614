"""The tables of ISO 286 and ISO 2768, a database row to a printed row."""

from typing import ClassVar

from django.db import models

from calculator.mechanics.chain import GENERAL_CLASSES
from calculator.mechanics.iso286 import GRADES, PRESS_LETTERS, UPPER_FIRST


class SizeBand(models.Model):
    over_mm = models.PositiveIntegerField()
    up_to_mm = models.PositiveIntegerField()

    class Meta:
        abstract = True
        ordering = ["over_mm"]

    def __str__(self) -> str:
        return f"over {self.over_mm} to {self.up_to_mm} mm"


class SizeRow(SizeBand):
    COLUMNS: ClassVar[tuple[str, ...]]

    cells = models.JSONField(help_text="µm by column. A cell that the standard does not define is left out.")

    class Meta(SizeBand.Meta):
        abstract = True


class StandardTolerance(SizeRow):
    COLUMNS = tuple(f"IT{grade}" for grade in GRADES)


class ShaftDeviation(SizeRow):
    COLUMNS = (*UPPER_FIRST, "j5_6", "j7", "j8", "k4_7", "k_other", "m", "n", *PRESS_LETTERS)


class Delta(SizeRow):
    COLUMNS = tuple(f"IT{grade}" for grade in range(3, 9))


class HoleJ(SizeRow):
    COLUMNS = ("J6", "J7", "J8")


class SpecialCase(SizeBand):
    tolerance_class = models.CharField(max_length=4)
    upper_um = models.IntegerField()


class PreferredFit(models.Model):
    basis = models.CharField(max_length=5, choices=[("hole", "hole"), ("shaft", "shaft")])
    hole = models.CharField(max_length=4)
    shaft = models.CharField(max_length=4)
    first_choice = models.BooleanField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.hole}/{self.shaft}"


class GeneralTolerance(models.Model):
    """ISO 2768-1, for lengths that have no tolerance of their own."""

    COLUMNS = GENERAL_CLASSES

    over_mm = models.DecimalField(max_digits=5, decimal_places=1)
    up_to_mm = models.PositiveIntegerField()
    cells = models.JSONField(help_text="± mm by class.")

    class Meta:
        ordering = ["over_mm"]

    def __str__(self) -> str:
        return f"over {self.over_mm} to {self.up_to_mm} mm"
