"""An XLSX workbook as tab-separated text, with each cell as its user sees it."""

import csv
import io
import re
import warnings
import zipfile
from datetime import date
from itertools import islice
from typing import Any

import openpyxl
from django.utils.translation import gettext

from calculator.sheets.limits import MOST_UNPACKED_BYTES, MOST_VARIANTS, SheetError

from .columns import header_row, too_many_students

_MOST_ROWS = 5 * MOST_VARIANTS
_MOST_COLUMNS = 30
_MOST_SHEETS = 10


def workbook_text(data: bytes) -> str:
    try:
        # A member never unpacks to more than its stated size, so the sum can be trusted.
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                sentence = gettext("This workbook unpacks to more than {limit} MB. Copy the list into a new one.")
                raise SheetError(sentence.format(limit=MOST_UNPACKED_BYTES >> 20))
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
            sheets = [rows for sheet in islice(visible, _MOST_SHEETS) if (rows := _rows(sheet))]
    except SheetError:
        raise
    except Exception as error:  # A damaged file can make the library raise almost anything.
        sentence = gettext("This kind of file cannot be read. Save the list as XLSX or CSV, with no password.")
        raise SheetError(sentence) from error
    rows = next((rows for rows in sheets if header_row(rows) is not None), max(sheets, key=len, default=[]))
    if len(rows) > 2 * MOST_VARIANTS:
        raise too_many_students()
    file = io.StringIO()
    csv.writer(file, "excel-tab", lineterminator="\n").writerows(rows)
    return file.getvalue()


def _rows(sheet: Any) -> list[list[str]]:
    sheet.reset_dimensions()  # Some programs state a wrong size.
    rows = []
    for cells in sheet.iter_rows(max_row=_MOST_ROWS, max_col=_MOST_COLUMNS):
        row = [_shown(cell) for cell in cells]
        while row and not row[-1]:
            row.pop()
        if row:
            rows.append(row)
    return rows


def _shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, date):  # Most likely an index number such as 12/2024, which Excel took for a date.
        return f"{value.month}/{value.year}" if value.day == 1 else f"{value:%Y-%m-%d}"
    if isinstance(value, int | float) and value == int(value):
        zeros = re.fullmatch("0{1,20}", cell.number_format or "")
        return str(int(value)).zfill(len(zeros[0]) if zeros else 0)
    return "" if value is None else str(value).strip()
