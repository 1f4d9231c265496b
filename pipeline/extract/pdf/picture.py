"""A picture of a page, for showing where a value is printed."""

import io
import threading
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import pypdfium2
from PIL import ImageDraw

from pipeline.errors import MotionrefError
from pipeline.extract.pdf.opening import open_pdf

LONGER_SIDE_PIXELS = 1600
MARK_COLOUR = (200, 80, 0)
_PDFIUM = threading.Lock()  # PDFium is not thread-safe, and a web server calls from many threads


def render_page(path: Path, number: int, box: Sequence[float] | None = None) -> bytes:
    """A PNG of page `number`, counted from 1, with the cell at `box` outlined."""
    with _PDFIUM, closing(open_pdf(path)) as document:
        try:
            page = document[number - 1]
            scale = LONGER_SIDE_PIXELS / max(page.get_size())
            with closing(page.render(scale=scale)) as bitmap:
                picture = bitmap.to_pil().convert("RGB")
        except pypdfium2.PdfiumError as error:
            raise MotionrefError(f"{path}: page {number} is damaged. Open the file in a PDF viewer.") from error
    if box:
        corners = [edge * scale + margin for edge, margin in zip(box, (-3, -3, 3, 3), strict=True)]
        ImageDraw.Draw(picture, "RGBA").rectangle(corners, fill=(*MARK_COLOUR, 40), outline=MARK_COLOUR, width=3)
    file = io.BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()
