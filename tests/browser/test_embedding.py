import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import find


@pytest.fixture
def course_page():
    """Another site: `localhost` is not `127.0.0.1`."""
    body = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.end_headers()
            self.wfile.write("".join(body).encode())

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://localhost:{server.server_port}/", body
        server.shutdown()


def test_a_check_is_completed_in_a_frame_with_cookies_blocked(visit, playwright, course_page, tmp_path, site):
    share = visit("/assembly-temperature/share/")
    share.get_by_label("Check my work").check()
    share.get_by_label("Lock the givens").check()
    code = share.locator("code").nth(1)
    expect(code).to_contain_text("mode=check&amp;locked=1")
    address, body = course_page
    body += ["<!doctype html>", code.inner_text(), f'<iframe id="private" src="{site.url}/accounts/sign-in/"></iframe>']

    (tmp_path / "Default").mkdir()
    (tmp_path / "Default" / "Preferences").write_text(
        json.dumps({"profile": {"default_content_setting_values": {"cookies": 2}}})
    )
    with playwright.chromium.launch_persistent_context(tmp_path, executable_path=find()) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(address)
        frame = page.frame_locator("iframe >> nth=0")
        assert (
            frame.locator("body").evaluate(
                "() => { try { return sessionStorage && 'open' } catch { return 'blocked' } }"
            )
            == "blocked"
        )
        frame.locator("#a-temperature_c").fill("64,4")
        frame.locator("#check-button-1").click()
        expect(frame.locator("#a-temperature_c-mark")).to_contain_text("change of temperature")
        frame.locator("#a-temperature_c").fill("84,4")
        frame.locator("#check-button-1").click()
        expect(frame.locator(".finished")).to_be_visible()
        height = frame.locator("body").evaluate("body => Math.ceil(body.getBoundingClientRect().height)")
        expect(page.locator("iframe").first).to_have_css("height", f"{height}px")
        expect(page.frame_locator("#private").locator("#id_username")).to_have_count(0)
        assert faults == []
