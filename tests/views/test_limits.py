import threading

import pytest
from django.test import Client, RequestFactory

from calculator.sheets.isolation import BusyError, slot
from calculator.views import refusals, turns
from tests.support import errors


def test_long_text_is_refused_beside_its_field():
    assert "at most 80 characters" in errors("fit", fit="3" * 5000)["fit"]


def test_a_long_address_is_refused():
    assert Client().get("/fit/", {"x": "y" * 17_000}).status_code == 414
    assert "16000" in errors_text(Client().get("/api/v1/fit/", {"x": "y" * 17_000}))


def errors_text(response):
    return response.json()["errors"]["__all__"][0]


def test_a_large_body_is_refused_unread():
    response = Client().generic("POST", "/sheets/new/", b"x", CONTENT_LENGTH=str(1 << 30))
    assert response.status_code == 413
    assert b"at most 2 MB" in response.content


def test_pdfs_are_limited_by_address(monkeypatch):
    monkeypatch.setattr(turns, "time", type("Stopped", (), {"monotonic": staticmethod(lambda: 60.0)}))
    monkeypatch.setattr(turns.PDF_RATE, "most", 1)
    statuses = [
        Client(REMOTE_ADDR=address).get("/fit/solution.pdf").status_code
        for address in ("192.0.2.1", "192.0.2.1", "192.0.2.2")
    ]
    assert statuses == [200, 503, 200]


def test_slow_work_cannot_take_every_thread(monkeypatch):
    monkeypatch.setattr(turns, "_waiting_room", threading.BoundedSemaphore(0))
    assert Client().get("/fit/solution.pdf")["Retry-After"] == "5"
    assert Client().get("/fit/").status_code == 200


def test_only_so_many_builds_run_at_once():
    with slot("test", 0), slot("test", 0), pytest.raises(BusyError), slot("test", 0):
        pass
    with slot("test", 0):
        pass


def test_a_forwarded_address_counts_only_behind_the_proxy(settings):
    request = RequestFactory().get("/", headers={"X-Forwarded-For": "198.51.100.9, 192.0.2.7"})
    assert refusals.client_address(request) == "127.0.0.1"
    settings.BEHIND_PROXY = True
    assert refusals.client_address(request) == "192.0.2.7"
