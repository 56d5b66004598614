from django.db import models


class TablesVersion(models.Model):
    """One row. It changes whenever the tables do, which is how every worker learns of it."""

    digest = models.CharField(
        max_length=64, help_text="Of the fixtures that were loaded, so that a start can skip them."
    )
    edits = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.digest} {self.edits}"
