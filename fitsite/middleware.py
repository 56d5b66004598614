"""What every response gets: a content security policy, compression, and a line in the log."""

import logging
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase
from django.middleware.gzip import GZipMiddleware

Handler = Callable[[HttpRequest], HttpResponseBase]

# Styles may be inline because matplotlib writes them so into every drawing. Scripts may not.
_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'; form-action 'self'"
_SLOW_SECONDS = 5
_log = logging.getLogger("fitsite.requests")


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        framing = "; frame-ancestors 'none'" if "X-Frame-Options" in response else ""
        response.headers.setdefault("Content-Security-Policy", _POLICY + framing)
        return response

    return middleware


def log_requests(get_response: Handler) -> Handler:
    """The path only: neither the query nor the body, which is where names would be."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        start = time.perf_counter()
        response = get_response(request)
        seconds = time.perf_counter() - start
        notable = seconds > _SLOW_SECONDS or response.status_code in (413, 414, 429, 503)
        level = logging.WARNING if notable else logging.INFO
        _log.log(level, "%s %r %d %.0f ms", request.method, request.path[:200], response.status_code, 1000 * seconds)
        return response

    return middleware


class CompressText(GZipMiddleware):
    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        kind = response.get("Content-Type", "")
        if not response.streaming and any(text in kind for text in ("text/", "json", "svg")):
            return super().process_response(request, response)
        return response
