import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.server import Server


def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("browser")


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as running:
        yield running


@pytest.fixture(scope="session")
def browser(playwright):
    launched = launch(playwright)
    if launched is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "Chromium is not on the PATH, so browser tests cannot run."
        )
    yield launched
    launched.close()


@pytest.fixture(scope="session")
def site(browser, prepared_folder, tmp_path_factory):
    server = Server(shutil.copytree(prepared_folder, tmp_path_factory.mktemp("site") / "data")).start()
    yield server
    server.kill()


@pytest.fixture
def visit(browser, site):
    """Opens a page. A script error, a blocked script or a request to another host fails the test."""
    contexts, faults = [], []

    def visit(path, *, phone=False, server=site, **options):
        size = {"width": 360, "height": 740} if phone else {"width": 1280, "height": 900}
        contexts.append(browser.new_context(base_url=server.url, viewport=size, has_touch=phone, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda request: server.url in request.url or faults.append(request.url))
        page.goto(path)
        return page

    yield visit
    for context in contexts:
        context.close()
    assert faults == []
