"""The theory pages."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url, reswap

from calculator.mechanics.messages import InputError
from calculator.mechanics.units import CELSIUS, MM
from calculator.models.loader import load_tables
from calculator.presentation.texts.inputs import INPUT_TEXTS
from calculator.presentation.texts.theory import TOPICS, Illustration, Passage
from calculator.presentation.wording import Wording
from calculator.problems import all_problems
from calculator.reading.numbers import read_number

from .givens import Note
from .navigation import Link
from .problem import wants_fragment
from .solving import inline
from .state import PageState


class _RefusedError(Exception):
    pass


@require_safe
@vary_on_headers("HX-Request")
def page(request: HttpRequest, topic_name: str) -> HttpResponse:
    state, topic = PageState(request), TOPICS[topic_name]
    typed, error = state.query.get("value", topic.default), ""
    try:
        value = f"{read_number(typed, CELSIUS if topic_name == 'temperature' else MM).value:f}"
        passages = [_passage(passage, value, state) for passage in topic.passages]
    except (InputError, _RefusedError) as refusal:
        known = isinstance(refusal, InputError) and Wording(INPUT_TEXTS, state.style).message(refusal.message)
        error = known or str(refusal)
        passages = [_passage(passage, topic.default, state) for passage in topic.passages]
    context = {
        "state": state,
        "title": gettext(topic.title),
        "lead": gettext(topic.lead),
        "label": gettext(topic.input_label),
        "typed": typed,
        "note": Note("value", error, bool(error), []),
        "passages": passages,
        "topics": [
            Link(f"theory-{key}", gettext(one.title), state.fresh(f"theory-{key}"), key == topic_name)
            for key, one in TOPICS.items()
        ],
    }
    if not wants_fragment(request):
        return render(request, "theory/page.html", context)
    response = render(request, "theory/fragment.html", context)
    return (
        reswap(response, "none")
        if error
        else replace_url(response, state.address(f"theory-{topic_name}", {"value": typed}))
    )


def _passage(passage: Passage, value: str, state: PageState) -> dict[str, Any]:
    return {
        "anchor": passage.anchor,
        "title": gettext(passage.title),
        "paragraphs": list(map(gettext, passage.paragraphs)),
        "figures": [_figure(one, value, state) for one in passage.illustrations],
    }


def _figure(illustration: Illustration, value: str, state: PageState) -> dict[str, Any]:
    problem = all_problems()[illustration.problem]
    query = {name: text.format(value) for name, text in illustration.query.items()}
    attempt = problem.attempt(query, load_tables(), state.style)
    if not attempt.solved:
        raise _RefusedError(next(iter(attempt.form.errors.values()))[0])
    solved = attempt.solved[0]
    caption = gettext(illustration.caption)
    return {
        "svg": inline(next(figure for figure in problem.figures(solved) if figure.name == illustration.figure)),
        "caption": solved.caption if caption == query["fit"] else f"{caption}: {solved.caption}",
        "url": state.fresh(problem.name, query),
        "warnings": [solved.wording.message(warning) for warning in solved.solution.warnings],
    }
