"""A picture of a page, for showing where a value is printed."""

import io
import threading
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import pypdfium2

from pipeline.errors import MotionrefError
from pipeline.extract.pdf.opening import open_pdf

MAX_PIXELS_PER_SIDE = 4000
_PDFIUM = threading.Lock()  # PDFium is not thread-safe, and a web server calls from many threads


class PagePicture(NamedTuple):
    png: bytes
    width: float
    height: float
    """The size of the page in points, the unit of a cell's `Box`."""


def render_page(path: Path, number: int, scale: float = 2.0) -> PagePicture:
    """Page `number`, counted from 1, as it is displayed, at `scale` pixels to the point."""
    with _PDFIUM, closing(open_pdf(path)) as document:
        if not 1 <= number <= len(document):
            raise MotionrefError(
                f"{path}: there is no page {number}. If the file has changed, run `motionref refresh`."
            )
        try:
            page = document[number - 1]
            width, height = page.get_size()
            with closing(page.render(scale=min(scale, MAX_PIXELS_PER_SIDE / max(width, height)))) as bitmap:
                png = io.BytesIO()
                bitmap.to_pil().save(png, "PNG", compress_level=3)
        except pypdfium2.PdfiumError as error:
            raise MotionrefError(f"{path}: page {number} is damaged. Open the file in a PDF viewer.") from error
    return PagePicture(png.getvalue(), width, height)
