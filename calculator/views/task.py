"""A task in parts at its own address, which holds all of it: its page, its JSON and its solution as a PDF."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url

from calculator.models.loader import load_tables
from calculator.presentation.html import hidden_html
from calculator.presentation.links import link
from calculator.presentation.markup import Macros
from calculator.tasks.task import Task
from calculator.tasks.working import WorkedPart, work_task

from . import answer_changes, api
from .checking import CheckView
from .figures import as_file
from .parts import ShownTask, part_title, revealed, right_choices, shown_parts
from .problem import wants_fragment
from .solution_pdf import typeset_solutions
from .state import PageState, site_url
from .turns import PDF_RATE, in_turn, retried_when_busy

_RESULT = Macros("result")


def _marked(task: Task, state: PageState) -> list[WorkedPart]:
    answers = [state.work_of("a", number) for number in range(1, len(task.parts) + 1)]
    return work_task(task, load_tables(), state.style, answers)


def _worked(task: Task, state: PageState) -> list[WorkedPart]:
    """A solution goes on from the student's right choices, and from nothing else that they typed."""
    worked = _marked(task, state)
    if state.checking or not state.work:
        return worked
    return work_task(task, load_tables(), state.style, right_choices(worked))


@require_safe
@vary_on_headers("HX-Request")
def page(request: HttpRequest) -> HttpResponse:
    state, task = PageState(request), Task.from_query(request.GET.dict())
    if not task.parts:
        return redirect(state.fresh("home"))
    answer_changes.follow_buttons(state)
    worked = _worked(task, state)
    if previous := answer_changes.switched_from(state):
        for number, one in enumerate(worked, 1):
            if one.solved:
                answer_changes.restate(one.solved, state, number, previous)
        worked = _worked(task, state)
    shown, query = ShownTask(task, shown_parts(task, worked, state)), task.query()
    checks = [part.view for part in shown.parts if isinstance(part.view, CheckView)]
    visible = {row.parameter for view in checks for row in view.rows}
    visible |= {"unit"} if any(view.number == 1 and view.has_small_lengths for view in checks) else set()
    whole = {**query, **state.switches, **state.preferences, **state.work}
    context: dict[str, Any] = {
        "state": state,
        "title": task.title or (part_title(task, 0) if len(task.parts) == 1 else "") or gettext("Task"),
        "shown": shown,
        "several": True,
        "hidden": hidden_html({name: text for name, text in whole.items() if name not in visible}),
        "status": " · ".join(f"{view.heading()}: {status}" for view in checks if (status := view.status())),
        "to": {
            "solution": state.address("task", query, mode=None),
            "check": state.address("task", query, mode="check"),
            "pdf": state.address("task-pdf", query, mode=None),
        },
    }
    if not wants_fragment(request):
        return render(request, "task/page.html", context)
    fragment = _RESULT.fragment(context["title"], render_to_string("task/result.html", context), context["status"], [])
    return replace_url(HttpResponse(fragment), state.address("task", query))


@require_safe
def as_json(request: HttpRequest) -> JsonResponse:
    state, task = PageState(request), Task.from_query(request.GET.dict())
    worked = _marked(task, state)
    errors = {f"p{number}": [one.error] for number, one in enumerate(worked, 1) if one.error}
    if errors or not worked:
        return api.respond({"errors": errors or {"p1": [gettext("Enter a value.")]}}, 400)
    parts = [api.body(one.solved, one.marking) if one.solved and one.marking else {} for one in worked]
    return api.respond({"parts": parts}, 200)


@require_safe
@retried_when_busy
def download(request: HttpRequest) -> HttpResponse:
    state, task = PageState(request), Task.from_query(request.GET.dict())
    state.switches.pop("mode", None)
    worked = enumerate(_worked(task, state))
    solutions = {part_title(task, at): revealed(one) for at, one in worked if one.solved}
    if not solutions:
        return redirect(state.address("task", task.query()))
    address = link(f"{site_url(request)}task/", task.query() | state.shown_as)
    pdf = in_turn(request, PDF_RATE, lambda: typeset_solutions(list(solutions.values()), address, list(solutions)))
    return as_file(HttpResponse(pdf, "application/pdf"), "task.pdf")
