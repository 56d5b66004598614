"""The home page: one box that takes a fit, and the way to every problem."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import reswap

from calculator.models.loader import load_tables
from calculator.problems import all_problems
from calculator.problems.common.problem import GROUPS, Problem

from . import givens
from .navigation import topic_links
from .problem import wants_fragment
from .solving import SolutionView
from .state import PageState, route


@require_safe
@vary_on_headers("HX-Request")
def page(request: HttpRequest) -> HttpResponse:
    state = PageState(request)
    query = {"fit": state.query["fit"]} if "fit" in state.query else {}
    attempt = all_problems()["fit"].attempt(query, load_tables(), state.style)
    view = SolutionView(attempt.solved[0], state) if attempt.solved else None
    context: dict[str, Any] = {
        "state": state,
        "view": view,
        "note": givens.notes(attempt.form, state, "fit")["fit"],
        "status": view.solved.caption if view else next(iter(attempt.form.errors.values()))[0],
        "typed": bool(query),
    }
    if wants_fragment(request):
        response = render(request, "home/fragment.html", context)
        return response if view else reswap(response, "none")
    groups = [
        (
            gettext(title),
            [_card(problem, state) for problem in all_problems().values() if problem.group == group],
        )
        for group, title in GROUPS.items()
    ]
    context |= {
        "fit": attempt.form.text("fit"),
        "action": route("fit"),
        "topics": topic_links(state),
        "groups": [group for group in groups if group[1]],
    }
    return render(request, "home/page.html", context)


def _card(problem: Problem[Any], state: PageState) -> dict[str, Any]:
    return {
        "title": gettext(problem.title),
        "summary": gettext(problem.summary),
        "url": state.fresh(problem.name),
        "practice": state.fresh(f"{problem.name}-practice"),
        "examples": [
            (gettext(example.title), state.fresh(problem.name, example.query)) for example in problem.examples
        ],
    }
