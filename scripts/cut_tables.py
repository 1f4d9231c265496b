"""Cut a catalog's full text down to its facts and figures.

    python scripts/cut_tables.py FULL_TEXT_DIR [--catalogs raw_catalogs]

Each FULL_TEXT_DIR/<id>.txt becomes <catalogs>/<id>/tables.txt. A line is either copied exactly,
faults and all, or left out. Tables are picked by what they say, never by where they are.
"""

import argparse
import re
import sys
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from pipeline.errors import MotionrefError
from pipeline.extract.encoding import read_text
from pipeline.extract.text import split_lines

Grid = list[list[str]]

HAN = re.compile(r"[\u3400-\u9fff]")
TAG = re.compile(r"</?[a-z]+[^<>]*>")
MATH = re.compile(r"\$[^$]*\$")
WORD = re.compile(r"[A-Za-z]{3,}")
SENTENCE_MARK = re.compile(r"[。！？；]|[\u3400-\u9fff] ?[，!?]|[\u3400-\u9fff]\.$|[a-z]{3}\.(?: |$)|请|請|注意")
LIST_ITEM = re.compile(r"[-*■◆➤▶] |[※•·●|\[]|\(?\*\d|[注註][ \d:：)）.]")
BULLETED_TITLE = re.compile(r"- [\u3400-\u9fff]{2,10}(?:\([A-Z]\))?")
TITLE = re.compile(r"^(?:表|Table) ?\d|尺寸表|[规規]格表|[对對]照表|系列$|[A-Z] ?[型形]")
UNIT_LINE = re.compile(r"[单單] ?位(?![长長置])|\bunits? ?:", re.IGNORECASE)
PAGE_REFERENCE = re.compile(r"[A-Z]?-?\d{1,3}")
LEGEND = re.compile(r"[:：]|<input|^[①-⑳](?: |$)")
"""The key to a formula's symbols, to an order code or to a form."""
NO_FIGURE = re.compile(r"\\frac|^\d\. ?[\u3400-\u9fff]|^\d ?[軸轴]|[:：]")
RANGE = re.compile(r"\d ?C? ?[~～] ?\d|\d ?C[oa0]?$")

PROSE_LENGTH = 24
"""Words in a cell or line beyond which it explains something, where a header or caption names it."""


def count_words(text: str) -> int:
    """A Han character counts as a word. Formulas and markup count for nothing."""
    plain = MATH.sub("", TAG.sub("", text))
    return len(HAN.findall(plain)) + len(WORD.findall(plain))


def is_prose(text: str) -> bool:
    words = count_words(text)
    return words > PROSE_LENGTH or (words > 6 and (bool(SENTENCE_MARK.search(text)) or "<li" in text))


def is_figure(cell: str) -> bool:
    """A number, a range or a model code, with at most a short word beside it. A formula or list item is none."""
    plain = re.sub(r"<sub>.*?</sub>|_\{?\w+|\^\{?-?\d", "", cell)
    return bool(re.search(r"\d", plain)) and len(HAN.findall(cell)) <= 3 and not NO_FIGURE.search(cell)


def explains(cell: str) -> bool:
    """A key, a formula, or the paragraph under a picture."""
    return bool(LEGEND.search(cell.replace("list-style-type:", ""))) or "\\frac" in cell or "<p" in cell


def is_contents(grid: Grid) -> bool:
    """Titles, each followed by a page number and nothing else."""
    rows = [cells for row in grid if (cells := [cell for cell in row if cell.strip(" -")])]
    entries = sum(
        2 <= len(cells) <= 3 and count_words(cells[-2]) >= 2 and bool(PAGE_REFERENCE.fullmatch(cells[-1]))
        for cells in rows
    )
    return len(rows) >= 8 and entries > len(rows) / 2


def holds_figures(grid: Grid) -> bool:
    cells = [cell for row in grid for cell in row if cell.strip(" -")]
    figures = sum(map(is_figure, cells))
    if figures < 2 or is_contents(grid) or any(count_words(cell) > 2 * PROSE_LENGTH for cell in cells):
        return False
    if figures >= len(cells) / 2:
        return True
    if sum(map(explains, cells)) >= 2:
        return False
    # A column of remarks does not cost a table its place when the table is there for its ranges.
    if any(map(is_prose, cells)):
        return figures >= len(cells) / 4 and sum(is_figure(cell) and bool(RANGE.search(cell)) for cell in cells) >= 2
    return figures >= len(cells) / 7


def is_caption(line: str) -> bool:
    if BULLETED_TITLE.fullmatch(line):
        return True
    if is_prose(line) or LIST_ITEM.match(line) or len(line) > 120 or re.search(r"\$\$|[。，,]$", line):
        return False
    return bool(UNIT_LINE.search(line)) or (bool(re.search(r"\w", line)) and not LEGEND.search(line))


def caption_reach(line: str) -> int:
    """How many lines of text above a table this line may stand and still belong to it."""
    if BULLETED_TITLE.fullmatch(line):
        return 1
    if line.startswith("#") or UNIT_LINE.search(line) or TITLE.search(line):
        return 24
    return 8 if re.search(r"[A-Za-z]", line) and not re.match(r"[圖图]", line) else 2


def captions(lines: list[str]) -> list[str]:
    return [
        line
        for distance, line in zip(range(len(lines), 0, -1), lines, strict=True)
        if is_caption(line.strip()) and distance <= caption_reach(line.strip())
    ]


def kept_blocks(text: str) -> Iterator[list[str]]:
    above: list[str] = []
    for tabbed, run in groupby(split_lines(text), key=lambda line: "\t" in line):
        lines = list(run)
        if not tabbed:
            above += [line for line in lines if line.strip()]
        elif holds_figures([[cell.strip() for cell in line.split("\t")] for line in lines]):
            yield captions(above) + lines
            above = []


def cut(text: str) -> str:
    return "\n".join("".join(f"{line}\n" for line in block) for block in kept_blocks(text))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("texts", type=Path, help="folder of full texts, named <id>.txt")
    parser.add_argument("--catalogs", type=Path, default=Path("raw_catalogs"), help="folder of catalog folders")
    arguments = parser.parse_args()
    sources = sorted(arguments.texts.glob("*.txt"))
    if not sources:
        raise MotionrefError(f"{arguments.texts}: no .txt file is there. Name the folder that holds the full texts.")
    for source in sources:
        tables = cut(read_text(source))
        if not tables:
            raise MotionrefError(f"{source}: no tab-separated table of figures was found, so nothing was written.")
        target = arguments.catalogs / source.stem / "tables.txt"
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(tables, encoding="utf-8", newline="\n")
        print(f"{target}: {tables.count(chr(10))} lines")


if __name__ == "__main__":
    try:
        main()
    except MotionrefError as error:
        sys.exit(str(error))
