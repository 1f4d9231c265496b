"""Tables of a text catalog: runs of tab-separated lines."""

from pathlib import Path

from pipeline.extract.encoding import read_text
from pipeline.extract.table import Cell, Extraction, Table


def extract_text(path: Path) -> Extraction:
    return Extraction(path.name, parse_tables(read_text(path), path.name))


def parse_tables(text: str, document: str) -> list[Table]:
    tables: list[Table] = []
    caption: list[str] = []
    run: list[tuple[int, list[str]]] = []
    # The extra blank line closes a table that ends the file.
    for number, line in enumerate([*split_lines(text), ""], start=1):
        if "\t" in line:
            run.append((number, line.split("\t")))
            continue
        if run:
            tables.append(Table(document, _grid(run), caption))
            run, caption = [], []
        if line.strip():
            caption.append(line.strip())
    return tables


def split_lines(text: str) -> list[str]:
    """Lines as an editor numbers them; `str.splitlines` also breaks at form feeds and the like."""
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def _grid(run: list[tuple[int, list[str]]]) -> list[list[Cell]]:
    width = max(len(texts) for _, texts in run)
    return [[Cell(text.strip(), line) for text in texts + [""] * (width - len(texts))] for line, texts in run]
