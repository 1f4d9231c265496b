"""Which of a page's bullet lists and lines of text are lists of parts, beside its tables."""

import re
from dataclasses import replace
from itertools import groupby

from pipeline.extract.formats.blocks import Block, Budget, Paragraph
from pipeline.lookup.listing.tables import Entry, Listing, Score, find_tables, names_a_part

MOST_WORDS_OF_A_NAME = 10
STARTS_WITH_A_COUNT = re.compile(
    r"[(\[]?\d{1,4} ?(?:[x×х](?! ?\d+(?:[x× ]+\d+)* ?mm$)|pcs?\b|шт|st(?:k|ück))|\(\d{1,3}\) ", re.I
)
STARTS_WITH_A_NUMERAL = re.compile(r"(?:one|two|three|four|five|six|seven|eight|nine|ten) (?!of )", re.IGNORECASE)
ENDS_IN_A_COUNT = re.compile(r"(?:[ (][x×х*] ?\d{1,3}|\d ?(?:[x×]|pcs?|nos|шт|[个個根本套]))\.?[)）]?$", re.IGNORECASE)
ABOUT_THE_DESIGN = re.compile(
    r"feature|\bspec(?:s|ifications?)?\b|change|\bsteps?\b|todo|highlight|\bnotes?\b|instruction|特[点性]",
    re.IGNORECASE,
)
ABOUT_CHANGES = re.compile(
    r"change ?log|(?:change|revision|version) history|revisions|änderungen|[变變変]更(?:记录|履歴)|история изменений",
    re.IGNORECASE,
)
ABOUT_PARTS = re.compile(
    r"\bBOM\b|materials|\bparts\b|hardware|components|shopping|vitamins|[清明][单單细]|部品|材料|liste\b|комплектующ|детал",
    re.IGNORECASE,
)


def find_listings(blocks: list[Block], score: Score, budget: Budget, wanted_header: str | None) -> list[Listing]:
    tables: list[Listing] = []
    lists: list[Listing] = []
    prose: list[Listing] = []
    heading = None
    for block in blocks:
        for kind, group in groupby(block.above, key=lambda paragraph: paragraph.kind):
            paragraphs = list(group)
            if kind == "heading":
                heading = paragraphs[-1].text
            else:
                listing = Listing(None, heading, entries=[_as_entry(paragraph) for paragraph in paragraphs])
                listing.is_bulleted = kind == "item"
                (lists if kind == "item" else prose).append(listing)
        tables += find_tables(block, heading, score, budget, wanted_header)
    # Beside tables, most lists are of features or steps, which only mention parts.
    found = tables + [each for each in lists if _lists_parts(each, score)]
    if not any(names_a_part(each.entries, score) for each in found):
        found = tables + [each for each in lists if not tables or _lists_parts(each, score)]
    has_parts = any(names_a_part(each.entries, score) for each in found if prose)
    for each in prose:
        if not has_parts and _lists_parts(each, score):
            found.append(each)
        elif counted := [entry for entry in each.entries if STARTS_WITH_A_COUNT.match(entry.cells[0])]:
            found.append(replace(each, entries=counted))
    found = found or prose
    if lists or prose:
        found.sort(key=lambda listing: listing.entries[0].number if listing.entries else 0)
    return found


def is_counted(text: str) -> bool:
    return bool(STARTS_WITH_A_COUNT.match(text) or ENDS_IN_A_COUNT.search(text[-20:]))


def _as_entry(paragraph: Paragraph) -> Entry:
    return Entry(paragraph.line, {0: paragraph.text})


def _lists_parts(listing: Listing, score: Score) -> bool:
    texts = [entry.cells[0] for entry in listing.entries]
    counted = sum(map(is_counted, texts))
    counted += sum(bool(STARTS_WITH_A_NUMERAL.match(text)) for text in texts if listing.is_bulleted)
    short = sum(len(text.split()) <= MOST_WORDS_OF_A_NAME and not text.endswith(".") for text in texts)
    if 2 * counted > len(texts):
        return True
    if ABOUT_THE_DESIGN.search(listing.title or ""):
        return False
    is_titled_so = listing.is_bulleted and ABOUT_PARTS.search(listing.title or "")
    return bool(is_titled_so) or (2 * short > len(texts) and names_a_part(listing.entries, score))
