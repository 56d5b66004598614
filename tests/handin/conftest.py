import pytest

from calculator.sheets import builds
from tests.support import signed_in


@pytest.fixture(autouse=True)
def _no_builds(db, monkeypatch):
    monkeypatch.setattr(builds, "in_background", lambda work: None)


@pytest.fixture
def at(homework):
    return f"/sheets/{homework.pk}/class/"


@pytest.fixture
def owner(homework):
    return signed_in("owner")
