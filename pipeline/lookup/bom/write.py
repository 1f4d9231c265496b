"""An answered BOM as a file."""

import io
from datetime import date, time
from typing import Any

from pipeline.cells import flat, write_csv, write_json
from pipeline.lookup.bom.answer import Bom

FILE_KINDS = {
    "csv": "text/csv; charset=utf-8",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
WIDEST_COLUMN = 50


def bom_file(bom: Bom, kind: str) -> bytes:
    if kind == "xlsx":
        return _workbook(bom)
    text = io.StringIO()
    (write_json if kind == "json" else write_csv)(text, bom.columns, bom.rows)
    # Without the byte-order mark, Excel reads a CSV file in the local code page.
    return text.getvalue().encode("utf-8" if kind == "json" else "utf-8-sig")


def _workbook(bom: Bom) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("Substitutes")

    def cell(value: Any) -> Any:
        value = value if isinstance(value, date | time) else flat(value)
        if not isinstance(value, str):
            return value
        value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        if not value.startswith(("=", "#")):
            return value or None
        # openpyxl would store these as a formula and an error.
        text = WriteOnlyCell(sheet, value)
        text.data_type = "s"
        text.quotePrefix = True
        return text

    columns = bom.columns
    for number, name in enumerate(columns, 1):
        longest = max(len(str(value or "")) for value in (name, *(row[name] for row in bom.rows[:100])))
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 2, WIDEST_COLUMN)
    sheet.freeze_panes = "A2"
    sheet.append([cell(name) for name in columns])
    for row in bom.rows:
        sheet.append([cell(row[name]) for name in columns])
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()
