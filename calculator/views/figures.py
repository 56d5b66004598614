"""A diagram at an address of its own, to download or to use in an <img>."""

import mimetypes
from typing import Any, TypeVar

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import patch_cache_control
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from calculator.models.loader import load_tables
from calculator.problems.common.problem import Attempt, Problem

from .state import PageState

_CACHE_SECONDS = 24 * 60 * 60

Response = TypeVar("Response", bound=HttpResponseBase)


@require_safe
def image(request: HttpRequest, problem: Problem[Any], figure: str, extension: str) -> HttpResponse:
    state = PageState(request)
    attempt = problem.attempt(state.query, load_tables(), state.style)
    if not attempt.solved:
        return refusal(attempt)
    solved = attempt.solved[0]
    found = next((one for one in solved.problem.figures(solved) if one.name == figure), None)
    if found is None or extension not in ("svg", "png"):
        raise Http404
    if extension == "svg":
        response = HttpResponse(found.draw().svg(found.alternative), "image/svg+xml; charset=utf-8")
    else:
        response = HttpResponse(found.draw().png(), "image/png")
    patch_cache_control(response, public=True, max_age=_CACHE_SECONDS)
    return as_file(response, f"{file_stem(solved.caption)}-{figure}.{extension}")


def as_file(response: Response, name: str, *, attachment: bool = False) -> Response:
    response["Content-Disposition"] = str(content_disposition_header(attachment, name))
    return response


def media_type(name: str) -> str:
    return mimetypes.guess_type(name)[0] or "application/octet-stream"


def download(content: bytes, name: str) -> HttpResponse:
    return as_file(HttpResponse(content, media_type(name)), name, attachment=True)


def file_stem(caption: str) -> str:
    return slugify(caption.replace("/", "-").replace(".", "-").replace(",", "-"))


def refusal(attempt: Attempt[Any]) -> HttpResponse:
    lines = (f"{name}: {error}" for name, errors in attempt.form.errors.items() for error in errors)
    return HttpResponse("\n".join(lines), "text/plain; charset=utf-8", 400)
