"""The cells of a CSV or xlsx file."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from dataclasses import dataclass
from itertools import islice
from typing import Any

from pipeline.errors import MotionrefError
from pipeline.extract.encoding import decode

MOST_LINES = 200_000
MOST_COLUMNS = 500
MOST_UNPACKED_BYTES = 300 * 2**20
DELIMITERS = "\t;,|"
SAMPLE_LINES = 200
OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
SAVE_AS = "Save it as xlsx or CSV and try again."

Line = tuple[int, list[Any]]
"""The line's number in the file, and its cells."""


@dataclass(frozen=True)
class Sheet:
    name: str | None
    lines: list[Line]
    """Those that hold something."""
    code_page_guessed: bool = False


def read_sheets(data: bytes, name: str) -> list[Sheet]:
    """The file's content decides how it is read, since exports are often misnamed."""
    if data.startswith(OLE_SIGNATURE):
        raise MotionrefError(f"{name}: this is an old .xls workbook, or one with a password. {SAVE_AS}")
    if data.startswith(b"%PDF"):
        raise MotionrefError(f"{name}: this is a PDF, not a table. {SAVE_AS}")
    if data.startswith(b"PK\x03\x04"):
        sheets = _workbook(data, name)
    else:
        sheets = [Sheet(None, _delimited(data, name), _is_in_a_code_page(data))]
    sheets = [sheet for sheet in sheets if sheet.lines]
    if not sheets:
        raise MotionrefError(f"{name}: the file is empty. It needs a column of part numbers.")
    for sheet in sheets:
        if len(sheet.lines) > MOST_LINES or max(len(cells) for _, cells in sheet.lines) > MOST_COLUMNS:
            raise MotionrefError(f"{name}: it has over {MOST_LINES:,} lines or {MOST_COLUMNS} columns. Split it.")
    return sheets


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _is_in_a_code_page(data: bytes) -> bool:
    """Neither UTF-8 nor UTF-16, whose digits and line ends each have a zero byte."""
    return b"\0" not in data and data.decode(errors="ignore").encode() != data


def _filled(lines: list[Line]) -> list[Line]:
    for _, cells in lines:
        while cells and is_blank(cells[-1]):
            cells.pop()
    return [line for line in lines if line[1]]


def _delimited(data: bytes, name: str) -> list[Line]:
    text = decode(data, name).rstrip("\x1a\x00") if data else ""
    if "\x00" in text:
        raise MotionrefError(f"{name}: this is not a text file or an xlsx workbook. {SAVE_AS}")
    lines = list(io.StringIO(text, newline=None))
    try:
        if lines and (declared := re.fullmatch(r'"?sep=(.)"?[,;\t]*\n', lines[0], re.IGNORECASE)):
            return _filled(_records(["", *lines[1:]], declared[1]))
        delimiter = max(DELIMITERS, key=lambda candidate: _regularity(lines, candidate))
        return _filled(_records(lines, delimiter))
    except csv.Error as error:
        raise MotionrefError(f"{name}: this cannot be read as CSV ({error}). {SAVE_AS}") from error


def _regularity(lines: list[str], delimiter: str) -> int:
    """How many lines this delimiter cuts into the same number of cells. csv.Sniffer gives up on a title line."""
    sample = list(islice((line for line in lines if line.strip()), SAMPLE_LINES))
    widths = Counter(len(cells) for _, cells in _records(sample, delimiter))
    best = max((count for width, count in widths.items() if width > 1), default=0)
    # One column of parts, a few of them with a decimal comma, is not two columns.
    return 0 if delimiter == "," and not re.search(r"(?<!\d),|,(?!\d)", "".join(sample)) and widths[1] else best


def _records(lines: list[str], delimiter: str) -> list[Line]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    records: list[Line] = []
    start = 1
    try:
        for cells in reader:
            records.append((start, cells))
            start = reader.line_num + 1
    except csv.Error:
        # A quote that never closes would swallow the lines after it.
        for number, line in enumerate(lines[start - 1 :], start):
            quote = None if line.count('"') % 2 else '"'
            records.append((number, next(csv.reader([line], delimiter=delimiter, quotechar=quote), [])))
    return records


def _workbook(data: bytes, name: str) -> list[Sheet]:
    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > MOST_UNPACKED_BYTES:
            raise MotionrefError(f"{name}: it unpacks to over {MOST_UNPACKED_BYTES >> 20} MB. Split it.")
        grids = _grids(data, results=False)
        cells = (cell for grid in grids.values() for row in grid for cell in row)
        if any(isinstance(cell, str) and cell.startswith("=") for cell in cells):
            # A formula counts as its saved result. One that was never calculated stays as its text.
            for grid, results in zip(grids.values(), _grids(data, results=True).values(), strict=True):
                for row, values in zip(grid, results, strict=True):
                    row[:] = [cell if value is None else value for cell, value in zip(row, values, strict=True)]
    except MotionrefError:
        raise
    except Exception as error:  # openpyxl lets the errors of zip, XML and its own checks through as they are.
        raise MotionrefError(f"{name}: this is not a readable xlsx workbook ({error}). {SAVE_AS}") from error
    return [Sheet(title, _filled(list(enumerate(grid, 1)))) for title, grid in grids.items()]


def _grids(data: bytes, *, results: bool) -> dict[str, list[list[Any]]]:
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        workbook = load_workbook(io.BytesIO(data), read_only=True, data_only=results)
        grids = {}
        for sheet in workbook.worksheets:
            if sheet.sheet_state == "visible":
                # Some programs record a wrong size, which would cut the sheet short.
                sheet.reset_dimensions()
                grids[sheet.title] = [
                    [getattr(cell, "text", cell) for cell in row] for row in sheet.iter_rows(values_only=True)
                ]
    return grids
