"""An answered BOM as a file."""

import io

from pipeline.cells import write_csv, write_json
from pipeline.lookup.bom.answer import Bom

FILE_KINDS = {
    "csv": "text/csv; charset=utf-8",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def bom_file(bom: Bom, kind: str) -> bytes:
    if kind == "xlsx":
        return _workbook(bom)
    text = io.StringIO()
    (write_json if kind == "json" else write_csv)(text, bom.columns, bom.rows)
    # Without the byte-order mark, Excel reads a CSV file in the local code page.
    return text.getvalue().encode("utf-8" if kind == "json" else "utf-8-sig")


def _workbook(bom: Bom) -> bytes:
    # Importing openpyxl takes longer than answering a short BOM.
    from pipeline.workbook import write_workbook

    file = io.BytesIO()
    write_workbook(file, [("Substitutes", bom.columns, bom.rows)])
    return file.getvalue()
