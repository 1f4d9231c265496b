"""The cells of an xlsx workbook.

The sheets are streamed here. openpyxl pads each row out to its last formatted cell, and calamine each sheet to its
farthest one, so a small file can fill the memory. calamine also runs a superscript into the number before it.
"""

import posixpath
import re
from collections.abc import Callable
from datetime import datetime
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element

from pipeline import limits
from pipeline.extract.formats.archive import Archive, attributes
from pipeline.extract.formats.blocks import Block, Budget, Contents, Line, Merge
from pipeline.extract.formats.runs import LOWERED, PLAIN, RAISED, STRUCK, Run, join_runs

ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,7})")
ESCAPED_CHARACTER = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
LABELLED_LINK = re.compile(r'HYPERLINK\("[^"]*"[,;] ?"((?:[^"]|"")*)"\)', re.IGNORECASE)
FIRST_DATE_FORMAT = 14
"""The built-in number formats before it are all of plain numbers."""


def read_xlsx(archive: Archive, budget: Budget) -> Contents:
    main = next(path for kind, path in _relations(archive, "").values() if kind == "officeDocument")
    relations = _relations(archive, main)
    parts = dict(relations.values())
    sheets, from_1904 = [], False
    for ended, element in archive.elements(main):
        if ended and element.tag == "sheet":
            sheets.append(attributes(element))
            limits.check(archive.name, len(sheets), limits.SHEETS, "sheets")
        elif element.tag == "workbookPr":
            from_1904 = element.get("date1904") in ("1", "true")
    values = _Values(archive, parts.get("sharedStrings", ""), parts.get("styles", ""), from_1904)
    contents = Contents([])
    for sheet in sheets:
        kind, path = relations.get(sheet.get("id", ""), ("", ""))
        if sheet.get("state", "visible") != "visible":
            contents.hidden_sheets.append(sheet["name"])
        elif kind == "worksheet":
            contents.blocks.append(_sheet(archive, path, sheet["name"], values, budget))
    return contents


def _relations(archive: Archive, member: str) -> dict[str, tuple[str, str]]:
    """By id, the kind and the path of each member that this one refers to."""
    folder, file = posixpath.split(member)
    found = {}
    for ended, element in archive.elements(posixpath.join(folder, "_rels", f"{file}.rels")):
        if ended and element.tag == "Relationship":
            path = posixpath.normpath(posixpath.join(folder, element.attrib["Target"])).lstrip("/")
            found[element.attrib["Id"]] = element.attrib["Type"].rpartition("/")[2], path
    return found


def _sheet(archive: Archive, path: str, name: str, values: "_Values", budget: Budget) -> Block:
    block = Block(sheet=name)
    cells: dict[int, Any] = {}
    number, column = 0, -1
    for ended, element in archive.elements(path, whole=("c",)):
        if element.tag == "c":
            address = element.get("r")
            column = _column(address.rstrip("0123456789")) if address else column + 1
            if len(element) and (value := values.of(element)) is not None:
                cells[column] = value
                limits.check(archive.name, len(cells), limits.CELLS, "cells")
        elif element.tag == "row" and not ended:
            number, column, cells = int(float(element.get("r", number + 1))), -1, {}
        elif element.tag == "row":
            budget.add_row(block, number - 1, Line(number, dict(sorted(cells.items()))))
        elif ended and element.tag == "mergeCell" and len(corners := ADDRESS.findall(element.get("ref", ""))) == 2:
            (left, top), (right, bottom) = corners
            budget.spend(1)
            block.merges.append(Merge(int(top) - 1, _column(left), int(bottom) - 1, _column(right)))
    block.rows = dict(sorted(block.rows.items()))
    return block


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError("a cell has no valid address")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1


class _Values:
    """What a cell's element stands for, given the workbook's shared strings and number formats."""

    def __init__(self, archive: Archive, strings: str, styles: str, from_1904: bool) -> None:
        self.strings: list[str] = []
        for _, element in archive.elements(strings, whole=("si",)) if strings in archive else ():
            if element.tag == "si":
                self.strings.append(_text(element))
                limits.check(archive.name, len(self.strings), limits.CELLS, "cells")
        self.codes: dict[int, str] = {}
        self.formats: list[int] = []
        self.struck: set[str] = set()
        """The numbers of the cell styles whose font is struck through."""
        fonts: set[int] = set()
        for _, element in archive.elements(styles, whole=("cellXfs", "numFmts", "fonts")) if styles in archive else ():
            if element.tag == "fonts":
                fonts = {at for at, font in enumerate(element) if _is_on(font.find("strike"))}
            elif element.tag == "numFmts":
                self.codes = {int(each.attrib["numFmtId"]): each.get("formatCode", "") for each in element}
            elif element.tag == "cellXfs":
                self.formats = [int(each.get("numFmtId", 0)) for each in element]
                self.struck = {str(at) for at, each in enumerate(element) if int(each.get("fontId", 0)) in fonts}
        self.from_1904 = from_1904
        self.reading = cache(self._reading)

    def of(self, cell: Element) -> Any:
        value = self._saved(cell)
        # Text with runs of its own has its fonts there.
        return join_runs([Run(value, STRUCK)]) if cell.get("s") in self.struck and type(value) is str else value

    def _saved(self, cell: Element) -> Any:
        kind, saved = cell.get("t", "n"), cell.findtext("v")
        if kind == "inlineStr" and (inline := cell.find("is")) is not None:
            return _text(inline)
        if not saved:
            # A formula counts as its saved result. One that was never calculated stays as its text, or its label.
            formula = cell.findtext("f")
            if link := LABELLED_LINK.fullmatch(formula or ""):
                return link[1].replace('""', '"')
            return f"={formula}" if formula and kind != "str" else None
        if kind == "n":
            return self.reading(cell.get("s", "0"))(int(saved) if saved.lstrip("-").isdecimal() else float(saved))
        if kind == "s":
            return self.strings[int(saved)]
        return saved == "1" if kind == "b" else datetime.fromisoformat(saved.rstrip("Z")) if kind == "d" else saved

    def _reading(self, style: str) -> Callable[[float], Any]:
        """A date is saved as a number, and only its format tells."""
        number_format = self.formats[int(style)] if int(style) < len(self.formats) else 0
        code = self.codes.get(number_format, "")[:255]
        if not (re.search("[dmhys]", code, re.IGNORECASE) if code else number_format >= FIRST_DATE_FORMAT):
            return lambda number: number
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

        code = code or BUILTIN_FORMATS.get(number_format, "")
        epoch, is_date, is_duration = (
            MAC_EPOCH if self.from_1904 else WINDOWS_EPOCH,
            *(test(code) for test in (is_date_format, is_timedelta_format)),
        )

        def read(number: float) -> Any:
            try:
                return from_excel(number, epoch, is_duration) if is_date else number
            except (OverflowError, ValueError):
                return number

        return read


def _text(item: Element) -> str:
    """Without the phonetic guides that Japanese Excel keeps beside the text."""
    runs = [Run(_unescaped(item.findtext("t")))]
    for run in item.iterfind("r"):
        position = run.find("rPr/vertAlign")
        style = {"superscript": RAISED, "subscript": LOWERED}.get("" if position is None else position.get("val", ""))
        runs.append(Run(_unescaped(run.findtext("t")), STRUCK if _is_on(run.find("rPr/strike")) else style or PLAIN))
    return runs[0].text if len(runs) == 1 else join_runs(runs)


def _is_on(setting: Element | None) -> bool:
    return setting is not None and setting.get("val") not in ("0", "false")


def _unescaped(text: str | None) -> str:
    return ESCAPED_CHARACTER.sub(lambda code: chr(int(code[1], 16)), text or "").replace("\r\n", "\n")
