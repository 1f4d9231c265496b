"""Tables of a text catalog: runs of tab-separated lines."""

from pathlib import Path

from pipeline.errors import MotionrefError
from pipeline.extract.encoding import read_text
from pipeline.extract.table import UNMAPPED_GLYPH, Cell, Extraction, Problem, Table

MAX_COLUMNS = 1000
"""Every row is padded to its table's widest, so one runaway line could otherwise fill the memory."""


def extract_text(path: Path) -> Extraction:
    text = read_text(path)
    problems = []
    for number, line in enumerate(split_lines(text), start=1):
        if line.count("\t") >= MAX_COLUMNS:
            raise MotionrefError(
                f"{path}: line {number} has over {MAX_COLUMNS} cells, so it is no table row. Check its line breaks."
            )
        if UNMAPPED_GLYPH in line and "\t" in line:
            message = "A character of this row was lost before the text was saved"
            problems.append(Problem("unmapped_glyph", message, line=number))
    tables = parse_tables(text, path.name)
    if not tables:
        problems.append(Problem("no_tables", "No line holds a tab. The cells of a table must be separated by tabs"))
    return Extraction(path.name, tables, problems)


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
