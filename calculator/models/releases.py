from django.db import models


class LoadedFixtures(models.Model):
    """The digest of the fixtures that this database holds, so that a start can skip loading them."""

    digest = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.digest
