"""One page: from its glyphs and rules to its tables and the text around them."""

import pypdfium2

from pipeline.extract.pdf.captions import Snippet, share_out, snippets, table_order
from pipeline.extract.pdf.geometry import Pane, Rules, Word, enclose, turn
from pipeline.extract.pdf.glyphs import read_words
from pipeline.extract.pdf.lattice import find_meshes
from pipeline.extract.pdf.layout import Grid, PageLayout, TextLine
from pipeline.extract.pdf.lines import cell_text, group_lines, line_text, split_line
from pipeline.extract.pdf.paths import Artwork, read_artwork
from pipeline.extract.pdf.ruled import ruled_table
from pipeline.extract.pdf.rules import visible_rules
from pipeline.extract.pdf.scripts import attach_scripts
from pipeline.extract.table import UNMAPPED_GLYPH, Box, Problem

MAX_STAMP_GLYPHS = 60
"""A scanner may stamp a page number or its own name on a page, which is no text layer."""


def read_page(page: pypdfium2.PdfPage, number: int) -> PageLayout:
    left, bottom, right, top = page.get_bbox()
    paper = Box(left, -top, right, -bottom)
    text_page = page.get_textpage()
    try:
        words = read_words(text_page, paper)
    finally:
        text_page.close()
    text = {frame: "".join(word.text for word in own) for frame, own in words.items()}
    layout = PageLayout(number, has_text=bool(words))
    if sum(map(len, text.values())) <= MAX_STAMP_GLYPHS and _is_picture(read_artwork(page), paper):
        message = "The page is a picture with no text layer, so any table on it was not read. Run OCR on it."
        layout.problems.append(Problem("no_text_layer", message, number))
        layout.has_text = False
    if unmapped := sum(own.count(UNMAPPED_GLYPH) for own in text.values()):
        message = (
            f"The page's fonts give no Unicode meaning for {unmapped} of its glyphs. Each is read as {UNMAPPED_GLYPH}."
        )
        layout.problems.append(Problem("unmapped_glyph", message, number))
    if words:
        for own in words.values():
            attach_scripts(own)
        frames = sorted(words, key=lambda frame: -len(text[frame]))
        _lay_out(layout, _find_tables(page, words, frames), words, frames[0], paper, page.get_rotation() // 90)
    return layout


def _is_picture(artwork: Artwork, paper: Box) -> bool:
    return sum(map(_area, artwork.pictures)) > 0.5 * _area(paper)


def _area(box: Box) -> float:
    return (box.right - box.left) * (box.bottom - box.top)


def _find_tables(
    page: pypdfium2.PdfPage, words: dict[int, list[Word]], frames: list[int]
) -> list[tuple[int, list[Pane]]]:
    """Each table with its frame. Their words are taken out of `words`."""
    tables = []
    rules = None
    for frame in frames:
        if not _has_row(words[frame]):
            continue
        # Paths are most of a page of drawings, so they are not read until the text calls for them.
        if rules is None:
            rules = visible_rules(read_artwork(page))
        sideways = _sideways_words(words, frame)
        for panes in _tables_in_frame([*words[frame], *sideways], rules.turned(frame)):
            tables.append((frame, panes))
            taken = {part for pane in panes for word in pane.words for part in sideways.get(word, (word,))}
            for other in frames:
                words[other] = [word for word in words[other] if word not in taken]
    return tables


def _has_row(words: list[Word]) -> bool:
    """Whether any words stand side by side with more than a space between them."""
    return any(len(split_line(line, 0.4)) > 1 for line in group_lines(words))


def _sideways_words(words: dict[int, list[Word]], frame: int) -> dict[Word, list[Word]]:
    """A stand-in for each phrase of the other frames, such as a column title set on end."""
    stand_ins = {}
    for other, own in words.items():
        for line in group_lines(own) if other != frame else ():
            for piece in split_line(line):
                box = turn(enclose(word.box for word in piece), frame - other)
                stand_ins[Word(line_text(piece), box.left, box.right, box.bottom, piece[0].size, sideways=True)] = piece
    return stand_ins


def _tables_in_frame(words: list[Word], rules: Rules) -> list[list[Pane]]:
    tables = []
    for mesh in find_meshes(rules):
        if panes := ruled_table(mesh, words):
            tables.append(panes)
            taken = {word for pane in panes for word in pane.words}
            words = [word for word in words if word not in taken]
    return tables


def _lay_out(
    layout: PageLayout,
    tables: list[tuple[int, list[Pane]]],
    words: dict[int, list[Word]],
    main: int,
    paper: Box,
    shown: int,
) -> None:
    """Puts tables and text in the order in which they are read with the page turned to its `main` frame."""
    upright = turn(paper, main)

    def lines(text: list[Snippet]) -> list[TextLine]:
        return [TextLine(line, (box.bottom - upright.top) / (upright.bottom - upright.top)) for box, line in text]

    boxes = [turn(enclose(pane.box for pane in panes), main - frame) for frame, panes in tables]
    order = table_order(boxes)
    shares: list[list[Snippet]] = [[] for _ in range(len(order) + 1)]
    for frame, own in sorted(words.items(), key=lambda item: item[0] == main):
        # The caption of a sideways table is above it in its own frame.
        view = frame if any(frame == table_frame for table_frame, _ in tables) else main
        text = [Snippet(turn(box, view - frame), line) for box, line in snippets(own)]
        parts = share_out(text, [turn(boxes[index], view - main) for index in order])
        for share, part in zip(shares, parts, strict=True):
            share += [Snippet(turn(box, main - view), line) for box, line in part]
    for index, share in zip(order, shares, strict=False):
        frame, panes = tables[index]
        layout.grids.append(_grid(panes, frame, paper, shown))
        layout.grids[-1].caption = lines(share)
    layout.closing_text = lines(shares[-1])


def _grid(panes: list[Pane], frame: int, paper: Box, shown: int) -> Grid:
    xs = sorted({x for box, _ in panes for x in (box.left, box.right)})
    ys = sorted({y for box, _ in panes for y in (box.top, box.bottom)})
    column, row = {x: index for index, x in enumerate(xs)}, {y: index for index, y in enumerate(ys)}
    spans = [
        (row[box.top], column[box.left], row[box.bottom], column[box.right], cell_text(words)) for box, words in panes
    ]
    displayed, upright = turn(paper, shown), turn(paper, frame)
    corner = turn(Box(displayed.left, displayed.top, displayed.left, displayed.top), frame - shown)
    return Grid(
        [round(x - corner.left, 2) for x in xs],
        [round(y - corner.top, 2) for y in ys],
        spans,
        turns=(shown - frame) % 4,
        end_depth=(ys[-1] - upright.top) / (upright.bottom - upright.top),
    )
