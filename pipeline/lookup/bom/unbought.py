"""Lines that name a part but buy none: those that are dropped, and those that sum up others."""

from pipeline.lookup.bom.items import Item
from pipeline.lookup.text.reader import MOST_WORDS_OF_A_LABEL, Reader

LONGEST_LABEL = 60
MOST_IN_A_GROUP = 12


def leave_out(reader: Reader, items: list[Item]) -> set[Item]:
    """Sets their quantities to 0. What comes back are the lines that a group's count was the sum of."""
    summed: set[Item] = set()
    earlier: set[object] = set()
    for at, item in enumerate(items):
        said, identity = _opening_tags(reader, item), item.match.line and item.match.line.identity
        if "dropped" in said:
            _leave_out(item, "It is marked as dropped, so it is not bought.")
        elif "supplied" in said and item.match.piece in ("block", "nut"):
            _leave_out(item, "It is marked as included, so it is not bought.")
        elif "sum" in said and identity in earlier:
            _leave_out(item, "It sums up earlier lines, so it is not bought again.")
        elif members := _members(item, items[at + 1 : at + 1 + MOST_IN_A_GROUP]):
            _leave_out(item, "It sums up the lines below it, so it is not bought again.")
            summed.update(members)
        elif "sum" not in said:
            earlier.add(identity)
    return summed


def _leave_out(item: Item, note: str) -> None:
    item.quantity = 0
    item.notes.append(note)


def _opening_tags(reader: Reader, item: Item) -> set[str]:
    """Of the first words of its title and its cells. "Total length 400" is no total."""
    tags: set[str] = set()
    for cell in (item.source.section, *item.source.cells.values()):
        if isinstance(cell, str) and cell[:1].isalpha() and len(cell) <= LONGEST_LABEL:
            for clause in reader.clauses(cell)[:1]:
                is_a_label = bool(clause.things) or not any(token.value for token in clause.tokens)
                tags |= clause.tokens[0].tags if is_a_label and len(clause.tokens) <= MOST_WORDS_OF_A_LABEL else set()
    return tags


def _members(group: Item, following: list[Item]) -> list[Item]:
    """As "2 of 300 mm" and "4 of 400 mm" straight under "6 rails"."""
    line, total = group.match.line, 0.0
    if not line or line.lengths or not line.has_length or not group.quantity or group.match.piece in ("block", "nut"):
        return []
    for count, item in enumerate(following, 1):
        own = item.match.line
        is_alike = own and own.lengths and own.family == line.family and line.size in (None, own.size)
        if not is_alike or item.source.number != group.source.number + count:
            return []
        total += item.quantity or 0
        if total == group.quantity and count > 1:
            return following[:count]
    return []
