"""From pages to tables: captions run across pages, and a table that runs over a page break becomes one."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import pairwise

from pipeline.extract.pdf.layout import Grid, PageLayout, TextLine
from pipeline.extract.pdf.lines import is_number
from pipeline.extract.table import Table

MAX_CAPTION_LINES = 5000
"""About a hundred pages of prose. Earlier lines are dropped, so that a long book does not pile up in memory."""
MARGIN = 0.1
"""The share of a page's height, at the top and at the bottom, that running heads and feet keep to."""
FULL_PAGE = 0.8
WIDTH_SLACK = 2.0

_CONTINUED = re.compile(
    r"\bcont(inued|inuation|'?d|\.)|fortsetzung|продолжение|[续續続]\s*[表上前き)）]|[接承]上[页頁表]|つづき", re.I
)
_PAGE_NUMBER = re.compile(
    r"\W*((page|seite|стр\.?|p\.|第)\s*)?([A-Z]\W?)?\d+(\s*(/|of|von|из)\s*\d+)?\s*[页頁]?\W*", re.I
)


def join_pages(document: str, pages: Iterable[PageLayout]) -> Iterator[Table]:
    """Each table as soon as it is complete, given pages in order."""
    caption: deque[str] = deque(maxlen=MAX_CAPTION_LINES)
    table: Table | None = None
    head: Grid | None = None
    before: PageLayout | None = None
    for page in pages:
        for grid in page.grids:
            repeated = _continuation(head, before, page) if head and before and grid is page.grids[0] else None
            if table and repeated is not None:
                table.rows += grid.cells(page.number, len(table.rows), repeated)
                continue
            if table:
                yield table
            caption.extend(line.text for line in grid.caption)
            table, head = Table(document, grid.cells(page.number), list(caption)), grid
            caption.clear()
        caption.extend(line.text for line in page.closing_text)
        before = page
    if table:
        yield table


def _continuation(head: Grid, before: PageLayout, page: PageLayout) -> int | None:
    """How many header rows the page's first table repeats, or None if it is a table of its own."""
    if not before.grids or page.number != before.number + 1:
        return None
    last, grid = before.grids[-1], page.grids[0]
    if len(grid.xs) != len(last.xs):
        return None
    is_announced = any(_CONTINUED.search(line.text) for line in grid.caption)
    notes = [line for line in before.closing_text if line.depth < 1 - MARGIN and not _CONTINUED.search(line.text)]
    notes += [line for line in before.closing_text if line.depth >= 1 - MARGIN and not _is_running(line, page, -1)]
    titles = [line for line in grid.caption if not _is_running(line, before, 1) and not _CONTINUED.search(line.text)]
    known = {line.text for line in head.caption} if is_announced else set()
    if any(line.text not in known for line in titles) or (notes and not is_announced):
        return None
    earlier, rows = head.text_rows(), grid.text_rows()
    header = earlier[: _header_height(earlier)]
    same_widths = all(abs(one - other) <= WIDTH_SLACK for one, other in zip(_widths(last), _widths(grid), strict=True))
    if header and rows[: len(header)] == header:
        cuts_a_cell = any(top < len(header) < bottom for top, _, bottom, _, _ in grid.spans)
        return len(header) if not cuts_a_cell and (same_widths or is_announced or last.end_depth > FULL_PAGE) else None
    if (
        same_widths
        and rows[0] == earlier[0]
        and not any(top == 0 and bottom > 1 for top, _, bottom, _, _ in grid.spans)
    ):
        return 1 if _header_height(rows) <= 1 else None
    agreement = _agreement(last.text_rows()[-3:], rows[0])
    if same_widths:
        return 0 if agreement >= 0.7 and (_holds_values(rows[0]) or last.end_depth > FULL_PAGE) else None
    return 0 if agreement == 1 and _holds_values(rows[0]) and last.end_depth > FULL_PAGE else None


def _is_running(line: TextLine, neighbour: PageLayout, step: int) -> bool:
    """Whether this is a page number, or a head or foot that the page `step` before it has too."""
    if MARGIN < line.depth < 1 - MARGIN:
        return False
    # Only the page number may differ: `Size 25` and `Size 30` are headings.
    stepped = {
        line.text,
        *(
            f"{line.text[: n.start()]}{int(n[0]) - step}{line.text[n.end() :]}"
            for n in re.finditer(r"\d{1,5}", line.text)
        ),
    }
    return _PAGE_NUMBER.fullmatch(line.text) is not None or any(
        other.text in stepped and abs(other.depth - line.depth) < 0.01 for other in neighbour.text
    )


def _widths(grid: Grid) -> list[float]:
    return [right - left for left, right in pairwise(grid.xs)]


def _holds_values(row: list[str]) -> bool:
    filled = [text for text in row if text]
    return bool(filled) and sum(is_number(text) for text in filled) >= 0.3 * len(filled)


def _header_height(rows: list[list[str]]) -> int:
    return next((index for index, row in enumerate(rows) if _holds_values(row)), 1)


def _agreement(above: list[list[str]], row: list[str]) -> float:
    """The share of the row's cells that are numbers, or not, like some cell above them."""
    votes = [
        is_number(text) in kinds
        for text, *column in zip(row, *above, strict=True)
        if any(map(str.isalnum, text))
        and (kinds := {is_number(cell) for cell in column if any(map(str.isalnum, cell))})
    ]
    return sum(votes) / len(votes) if votes else 0
