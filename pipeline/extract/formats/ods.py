"""The cells of an OpenDocument spreadsheet.

It is streamed here, since calamine gives neither its merged cells nor its scripts, and writes out every repeat.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any
from xml.etree.ElementTree import Element

from pipeline import limits
from pipeline.extract.formats.archive import Archive, attributes
from pipeline.extract.formats.blocks import Block, Budget, Contents, Line, Merge, is_blank
from pipeline.extract.formats.runs import LOWERED, PLAIN, RAISED, STRUCK, Run, join_runs

CELL_TAGS = ("table-cell", "covered-table-cell")
HIDDEN = "hidden"
MOST_SPACES = 100


def read_ods(archive: Archive, budget: Budget) -> Contents:
    if b"encryption-data" in archive.head("META-INF/manifest.xml"):
        raise ValueError("it has a password")
    contents = Contents([])
    styles: dict[str, str] = {}
    block: Block | None = None
    cells: dict[int, Any] = {}
    row = column = 0
    for ended, element in archive.elements("content.xml", whole=(*CELL_TAGS, "style", "shapes")):
        own = attributes(element)
        if element.tag == "style":
            styles[own.get("name", "")] = _style(element)
        elif element.tag == "table" and not ended:
            block, row = Block(sheet=own.get("name", "")), 0
            if styles.get(own.get("style-name", "")) == HIDDEN:
                contents.hidden_sheets.append(own.get("name", ""))
                block = None
            else:
                contents.blocks.append(block)
            limits.check(archive.name, len(contents.blocks) + len(contents.hidden_sheets), limits.SHEETS, "sheets")
        elif block and element.tag in CELL_TAGS:
            repeats = _count(own, "number-columns-repeated")
            if element.tag == "table-cell" and not is_blank(value := _value(element, own, styles)):
                limits.check(archive.name, len(cells) + repeats, limits.COLUMNS, "columns")
                cells |= dict.fromkeys(range(column, column + repeats), value)
            height, width = _count(own, "number-rows-spanned"), _count(own, "number-columns-spanned")
            if height * width > 1:
                budget.spend(1)
                block.merges.append(Merge(row, column, row + height - 1, column + width - 1))
            column += repeats
        elif block and element.tag == "table-row" and ended:
            repeats = _count(own, "number-rows-repeated")
            if cells:
                limits.check(archive.name, repeats, limits.LINES, "lines")
                limits.check(archive.name, repeats * len(cells), limits.CELLS, "cells")
                for at in range(row, row + repeats):
                    budget.add_row(block, at, Line(at + 1, cells))
            row, column, cells = row + repeats, 0, {}
    return contents


def _count(own: dict[str, str], name: str) -> int:
    return min(max(int(own.get(name, 1)), 1), 1 << 24)


def _style(style: Element) -> str:
    properties = {name: value for child in style for name, value in attributes(child).items()}
    position = (properties.get("text-position", "").split() or ["0"])[0]
    if properties.get("display") == "false":
        return HIDDEN
    if properties.get("text-line-through-style", "none") != "none":
        return STRUCK
    return LOWERED if position.startswith(("sub", "-")) else RAISED if position.strip("0.%") else PLAIN


def _value(cell: Element, own: dict[str, str], styles: dict[str, str]) -> Any:
    kind = own.get("value-type")
    if kind in ("float", "percentage", "currency") and "value" in own:
        number = float(own["value"])
        return int(number) if number.is_integer() else number
    if kind == "date" and "date-value" in own:
        return datetime.fromisoformat(own["date-value"]).replace(tzinfo=None)
    if kind == "boolean":
        return own.get("boolean-value") == "true"
    style = STRUCK if styles.get(own.get("style-name", "")) == STRUCK else PLAIN
    runs = [run for paragraph in cell.iterfind("p") for run in (Run("\n"), *_runs(paragraph, style, styles))]
    return join_runs(runs[1:]) or own.get("string-value")


def _runs(element: Element, style: str, styles: dict[str, str]) -> Iterator[Run]:
    yield Run(element.text or "", style)
    for child in element:
        own = attributes(child)
        if child.tag == "s":
            yield Run(" " * min(_count(own, "c"), MOST_SPACES), style)
        elif child.tag in ("line-break", "tab"):
            yield Run(" " if child.tag == "tab" else "\n", style)
        elif child.tag not in ("annotation", "ruby-text"):
            yield from _runs(child, styles.get(own.get("style-name", "")) or style, styles)
        yield Run(child.tail or "", style)
