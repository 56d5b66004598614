"""A class as a whole: its rules, its live table and its files."""

from collections.abc import Callable
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculator.handin import attempts, files
from calculator.handin.marking import Assigned
from calculator.handin.scores import standings
from calculator.lti import grades
from calculator.models import Build, HandIn, Sheet
from calculator.sheets.storage import spec_of
from calculator.views.figures import download
from calculator.views.instructor.accounts import signed_in
from calculator.views.instructor.saved import owned_sheet, sheet_address, start_build
from calculator.views.state import is_local, site_url

from .access import heading, marked_by, owned_by
from .forms import RulesForm
from .working import part_titles

SETTLING_SECONDS = 2
_SETTLING_FOR_A_FILE_SECONDS = 60


@signed_in
@require_http_methods(["GET", "HEAD", "POST"])
def rules(request: HttpRequest, key: UUID) -> HttpResponse:
    is_open = HandIn.objects.filter(pk=key).exists()
    own = owned_by(request, key) if is_open else HandIn(sheet=owned_sheet(request, key))
    form = RulesForm(request.POST or None, initial=RulesForm.initial_for(own))
    if not is_open:
        del form.fields["is_released"]
    if not form.is_valid():
        context = {**heading(request, own), "form": form, "is_open": is_open, "local": is_local(request)}
        return render(request, "handin/rules.html", context)
    assistants = form.cleaned_data.pop("assistants")
    with transaction.atomic():
        Sheet.objects.select_for_update().get(pk=key)
        own, _ = HandIn.objects.update_or_create(sheet=own.sheet, defaults=form.cleaned_data)
        own.assistants.set(assistants)
        own.seat_everyone()
        own.seats.note_new_grade()
    if not is_open:
        print_again(request, own.sheet)
        text = gettext("Each student now has a link. Download the problems PDF anew: it now holds those links.")
        messages.success(request, text)
    return redirect(sheet_address(request, own.sheet, "class"))


def print_again(request: HttpRequest, sheet: Sheet) -> None:
    """The built papers have other links than the students do."""
    Build.objects.filter(sheet=sheet).delete()
    start_build(request, sheet)


@signed_in
@require_safe
def table(request: HttpRequest, key: UUID) -> HttpResponse:
    own = marked_by(request, key)
    context = heading(request, own)
    is_settled = attempts.settle(own.seats.all(), SETTLING_SECONDS)
    listed = standings(own, context["spec"])
    context |= {
        "standings": listed,
        "handed_in": sum(one.score.attempt is not None for one in listed),
        "unmarked": sum(one.score.awaits_marking for one in listed),
        "unnumbered": sum(not one.student.id for one in listed),
        "is_settled": is_settled,
        "waiting": grades.waiting(own),
    }
    return render(request, "handin/table.html" if "HX-Request" in request.headers else "handin/class.html", context)


@signed_in
@require_POST
def mark_again(request: HttpRequest, key: UUID) -> HttpResponse:
    own = owned_by(request, key)
    attempts.mark_all_again(own)
    messages.success(request, gettext("Every attempt is marked again from what was typed. Your own points stay."))
    return redirect(sheet_address(request, own.sheet, "class"))


@signed_in
@require_POST
def send_again(request: HttpRequest, key: UUID) -> HttpResponse:
    own = marked_by(request, key)
    grades.try_now(own)
    return redirect(sheet_address(request, own.sheet, "class"))


@signed_in
@require_safe
def file(request: HttpRequest, key: UUID, name: str) -> HttpResponse:
    own = owned_by(request, key) if name.startswith("links") else marked_by(request, key)
    spec = spec_of(own.sheet)
    writers: dict[str, Callable[[], bytes]] = {
        "grades.xlsx": lambda: files.grades_xlsx(listed, spec, part_titles(Assigned.to(listed[0].seat))),
        "moodle.csv": lambda: files.moodle_csv(listed, spec),
        "canvas.csv": lambda: files.canvas_csv(listed, spec),
        "links.xlsx": lambda: files.links_xlsx(listed, site_url(request)),
        "links.csv": lambda: files.links_csv(listed, site_url(request)),
    }
    if name not in writers:
        raise Http404
    if not attempts.settle(own.seats.all(), _SETTLING_FOR_A_FILE_SECONDS):
        return redirect(sheet_address(request, own.sheet, "class"))
    listed = standings(own, spec)
    return download(writers[name](), name)


@signed_in
@require_http_methods(["GET", "HEAD", "POST"])
def delete(request: HttpRequest, key: UUID) -> HttpResponse:
    own = owned_by(request, key)
    if request.method != "POST":
        return render(request, "handin/delete.html", heading(request, own))
    sheet = own.sheet
    own.delete()
    Build.objects.filter(sheet=sheet).delete()
    messages.success(request, gettext("The hand-ins have been deleted."))
    return redirect(sheet_address(request, sheet))
