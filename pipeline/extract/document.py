"""Extraction of a document of any supported format."""

from pathlib import Path

from pipeline.errors import MotionrefError
from pipeline.extract.pdf.reader import extract_pdf
from pipeline.extract.table import Extraction
from pipeline.extract.text import extract_text

DOCUMENT_SUFFIXES = (".txt", ".pdf")


def extract_document(path: Path, workers: int | None = None) -> Extraction:
    """`workers` is the number of processes that read a PDF's pages: by default, one for each core."""
    return extract_pdf(path, workers=workers) if is_pdf(path) else extract_text(path)


def is_pdf(path: Path) -> bool:
    """False for text. Any other kind of file is refused."""
    if path.suffix.lower() not in DOCUMENT_SUFFIXES:
        raise MotionrefError(
            f"{path}: only .pdf and .txt documents can be read. Save it as a PDF or as tab-separated text."
        )
    return path.suffix.lower() == ".pdf"
