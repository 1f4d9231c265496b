"""Extraction of a document of any supported format."""

from pathlib import Path

from pipeline.errors import MotionrefError
from pipeline.extract.table import Extraction
from pipeline.extract.text import extract_text

DOCUMENT_SUFFIXES = (".txt", ".pdf")


def extract_document(path: Path) -> Extraction:
    if path.suffix.lower() == ".txt":
        return extract_text(path)
    raise MotionrefError(f"{path}: only .txt documents can be read. Save it as tab-separated text.")
