"""The grades and the students' links, as files."""

import csv
import io
from collections.abc import Iterable, Sequence
from decimal import Decimal

from django.utils.translation import gettext

from calculator.sheets.exports.numbers import export_number
from calculator.sheets.exports.spreadsheets import Row, write_workbook
from calculator.sheets.pdf.content import sheet_title
from calculator.sheets.spec import SheetSpec

from .scores import Standing


def grades_xlsx(standings: Sequence[Standing], spec: SheetSpec, parts: Sequence[str]) -> bytes:
    """`parts` has their titles."""
    most = sum(task.worth for task in spec.tasks)
    worth = (f"{title} ({task.worth})" for title, task in zip(parts, spec.tasks, strict=True))
    rows: list[Row] = [
        [*_who_heads(), f"{gettext('Points')} ({most})", *worth, gettext("Attempts"), gettext("Comment")]
    ]
    for one in standings:
        score = one.score
        points = [part.points if score.points is not None else None for part in score.parts]
        overrides = zip(parts, (part.override for part in score.parts), strict=True)
        comments = "\n".join(f"{title}: {given.comment}" for title, given in overrides if given and given.comment)
        cells = ["" if cell is None else cell for cell in (score.points, *points)]
        rows.append([*_who(one), *cells, Decimal(len(one.seat.attempts.all())), comments])
    return _workbook(gettext("Grades"), rows)


def moodle_csv(standings: Sequence[Standing], spec: SheetSpec) -> bytes:
    """Moodle refuses a whole file for one student whom it cannot find, so those without a number are left out."""
    rows = ([one.student.id, one.student.name, _grade(one)] for one in standings if one.student.id)
    return _for_import([["ID number", "Name", sheet_title(spec)], *rows])


def canvas_csv(standings: Sequence[Standing], spec: SheetSpec) -> bytes:
    """`ID` stays empty: a student's number there would be read as Canvas's own for somebody else."""
    head = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", sheet_title(spec)]
    most = ["Points Possible", "", "", "", "", str(sum(task.worth for task in spec.tasks))]
    named = (one for one in standings if one.student.name)
    return _for_import([head, most, *([one.student.name, "", one.student.id, "", "", _grade(one)] for one in named)])


def links_xlsx(standings: Sequence[Standing], site: str) -> bytes:
    return _workbook(gettext("Links"), _links(standings, site))


def links_csv(standings: Sequence[Standing], site: str) -> bytes:
    return _for_import([list(map(str, row)) for row in _links(standings, site)])


def _links(standings: Sequence[Standing], site: str) -> list[Row]:
    rows = ([*_who(one), one.seat.link(site), one.seat.printed_code] for one in standings)
    return [[*_who_heads(), gettext("Link"), gettext("Code")], *rows]


def _who_heads() -> list[str]:
    return [gettext("Variant"), gettext("Name"), gettext("Student number")]


def _who(one: Standing) -> list[Decimal | str]:
    return [Decimal(one.seat.number), one.student.name, one.student.id]


def _grade(one: Standing) -> str:
    return "" if one.score.points is None else export_number(one.score.points)


def _workbook(title: str, rows: Sequence[Row]) -> bytes:
    file = io.BytesIO()
    write_workbook({title: rows}, file)
    return file.getvalue()


def _for_import(rows: Iterable[Sequence[str]]) -> bytes:
    """Numbers stay exactly as the platform has them. Only what a spreadsheet would run as a formula is changed."""
    file = io.StringIO()
    csv.writer(file).writerows([f"'{cell}" if cell.startswith(tuple("=+-@")) else cell for cell in row] for row in rows)
    return file.getvalue().encode("utf-8-sig")
