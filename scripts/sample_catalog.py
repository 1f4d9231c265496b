"""Draws the sample catalog of the fictitious brand Example Motion.

    python scripts/sample_catalog.py [FILE]

The mounting dimensions are the industry's usual ones, so that the guides have substitutes. The ratings are invented.
"""

import sys
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Table

SAMPLE = Path(__file__).parent.parent / "examples" / "sample" / "example-motion.pdf"
MARGIN = 56

# An empty cell shares the value above it, or in the header's first row, the title to its left.
BLOCKS = """\
Model|Assembly (mm)||Block (mm)|||||
|H|W2|W|B|J|L|L1|Thread
EX20F|30|21.5|63|53|40|74|50|M6×10
EX20FL||||||90|66|
EX20S|30|12|44|32|36|74|50|M5×6
EX20SL|||||50|90|66|
EX25F|36|23.5|70|57|45|82|58|M8×12
EX25FL||||||104|80|
EX25S|40|12.5|48|35|35|82|58|M6×8
EX25SL|||||50|104|80|
EX30F|42|31|90|72|52|98|70|M10×15
EX30FL||||||122|94|
EX30S|45|16|60|40|40|98|70|M8×10
EX30SL|||||60|122|94|"""

RAILS = """\
Model|W1|H1|F|d×D×h|C|C0|MR|MP|MY
|mm|mm|mm|mm|kN|kN|N·m|N·m|N·m
EX20F|20|18|60|6×9.5×8.5|21.0|32.0|310|230|230
EX20FL|||||25.5|42.0|410|390|390
EX20S|20|18|60|6×9.5×8.5|21.0|32.0|310|230|230
EX20SL|||||25.5|42.0|410|390|390
EX25F|23|22|60|7×11×9|29.0|43.0|490|360|360
EX25FL|||||36.0|59.0|670|650|650
EX25S|23|22|60|7×11×9|29.0|43.0|490|360|360
EX25SL|||||36.0|59.0|670|650|650
EX30F|28|26|80|9×14×12|42.0|60.0|830|600|600
EX30FL|||||51.0|80.0|1110|1050|1050
EX30S|28|26|80|9×14×12|42.0|60.0|830|600|600
EX30SL|||||51.0|80.0|1110|1050|1050"""

RULED = [
    ("GRID", (0, 0), (-1, -1), 0.5, "black"),
    ("BACKGROUND", (0, 0), (-1, 1), "gainsboro"),
    ("SPAN", (1, 0), (2, 0)),
    ("SPAN", (3, 0), (-1, 0)),
]
OPEN = [("LINEABOVE", (0, row), (-1, row), 0.8, "black") for row in (0, 2)]


def draw_table(canvas: Canvas, text: str, top: float, style: Sequence[object]) -> None:
    rows = [line.split("|") for line in text.splitlines()]
    shared = [
        ("SPAN", (column, index), (column, index + 1))
        for index, (upper, lower) in enumerate(pairwise(rows))
        for column in range(len(upper))
        if upper[column] and not lower[column]
    ]
    centred = [("ALIGN", (0, 0), (-1, -1), "CENTER"), ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
    widths = (A4[0] - 2 * MARGIN) / len(rows[0])
    table = Table(rows, widths, 15, style=[*style, *shared, *centred, ("FONT", (0, 0), (-1, -1), "Helvetica", 8)])
    _, height = table.wrapOn(canvas, *A4)
    table.drawOn(canvas, MARGIN, top - height)


def draw_section(canvas: Canvas, x: float, y: float) -> None:
    """A block on its rail, seen from the end."""
    canvas.setLineWidth(0.8)
    canvas.rect(x + 42, y, 46, 40)
    outline = [(0, 10), (40, 10), (40, 42), (90, 42), (90, 10), (130, 10), (130, 62), (0, 62), (0, 10)]
    canvas.lines([(x + x0, y + y0, x + x1, y + y1) for (x0, y0), (x1, y1) in pairwise(outline)])
    canvas.setLineWidth(0.3)
    canvas.setFont("Helvetica", 7)
    for label, left, right, level in (("W", 0, 130, 86), ("B", 14, 116, 72), ("W2", 0, 42, -12), ("W1", 42, 88, -12)):
        canvas.line(x + left, y + level, x + right, y + level)
        canvas.lines([(x + end, y + level - 3, x + end, y + level + 3) for end in (left, right)])
        canvas.drawCentredString(x + (left + right) / 2, y + level + 2, label)
    canvas.lines([(x - 12, y, x - 12, y + 62), (x - 15, y, x - 9, y), (x - 15, y + 62, x - 9, y + 62)])
    canvas.drawRightString(x - 15, y + 29, "H")


def draw(path: Path) -> None:
    canvas = Canvas(str(path), pagesize=A4, invariant=True)
    canvas.setTitle("Example Motion: EX linear guides")
    for y, font, size, line in (
        (770, "Helvetica-Bold", 22, "Example Motion"),
        (745, "Helvetica", 14, "EX linear ball guides"),
        (715, "Helvetica", 9, "F blocks are flanged and S blocks are square. L marks a long block."),
        (702, "Helvetica", 9, "The dynamic load rating C is for a travel of 50 km."),
        (676, "Helvetica-Oblique", 9, "This brand does not exist, and its ratings are invented."),
        (608, "Helvetica-Bold", 11, "Blocks"),
        (348, "Helvetica-Bold", 11, "Rails and load ratings"),
    ):
        canvas.setFont(font, size)
        canvas.drawString(MARGIN, y, line)
    draw_section(canvas, 405, 680)
    draw_table(canvas, BLOCKS, 598, RULED)
    draw_table(canvas, RAILS, 338, OPEN)
    canvas.save()


if __name__ == "__main__":
    draw(Path(sys.argv[1]) if len(sys.argv) > 1 else SAMPLE)
