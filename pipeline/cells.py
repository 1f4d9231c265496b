"""Values as people, scripts and spreadsheets should get them. Shared by the commands and the web page."""

import csv
import json
import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, TextIO

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
_PLAIN_NUMBER = re.compile(r"[+-]?\d+(?:[.,]\d+)?|-")


def display(value: Any) -> str:
    """A value for reading: six significant digits, never an exponent for a large number."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:.6g}"
    if isinstance(value, list | tuple):
        return "; ".join(map(display, value))
    if isinstance(value, dict):
        return ", ".join(f"{key}: {display(item)}" for key, item in value.items())
    return str(value)


def figure(value: Any) -> str:
    """Four significant digits, and all of a whole number's."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return display(value)
    if abs(value) >= 1e9 or not math.isfinite(value):
        return f"{value:.3g}"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{round(value, 12) + 0.0:.4g}"


def plain(value: Any) -> Any:
    """A value made only of what JSON can hold."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    return value.isoformat() if hasattr(value, "isoformat") else str(value)


def flat(value: Any) -> str | float | None:
    """A value that fits one spreadsheet cell, at full precision."""
    value = plain(value)
    if type(value) not in (list, dict):
        return value  # type: ignore[no-any-return]
    if isinstance(value, list) and not any(isinstance(item, list | dict) for item in value):
        return "; ".join("" if item is None else str(item) for item in value)
    return json.dumps(value, ensure_ascii=False)


def spreadsheet_text(text: str) -> str:
    """Text that a spreadsheet will not run as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text


def write_csv(stream: TextIO, columns: Sequence[str], rows: Iterable[dict[str, Any]]) -> None:
    def cell(value: Any) -> Any:
        if type(value) is str:
            return spreadsheet_text(value)
        if isinstance(value, bool):
            return str(value).lower()
        value = flat(value)
        return spreadsheet_text(value) if isinstance(value, str) else value

    writer = csv.writer(stream, lineterminator="\n")
    if columns:
        writer.writerow(map(cell, columns))
    writer.writerows([None if value is None else cell(value) for value in map(row.get, columns)] for row in rows)


def write_json(stream: TextIO, columns: Sequence[str], rows: Iterable[dict[str, Any]]) -> None:
    """A list of objects, one to a line."""
    encode, blank, opening = json.JSONEncoder(ensure_ascii=False).encode, dict.fromkeys(columns), "[\n"
    for row in rows:
        filled = {name: plain(value) for name, value in row.items() if value is not None and name in blank}
        stream.write(opening + encode(blank | filled))
        opening = ",\n"
    stream.write("[]\n" if opening == "[\n" else "\n]\n")
