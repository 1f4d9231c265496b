"""Quantities that other lines bear on: an assembly above, or the first half of a wrapped row."""

import re
from collections import defaultdict
from itertools import pairwise

from pipeline.lookup.bom.items import NO_QUANTITY, Item
from pipeline.lookup.bom.unbought import leave_out
from pipeline.lookup.text.cells import count_in
from pipeline.lookup.text.reader import Reader

DEEPEST = 20
COUNTED_TITLE = re.compile(r"(?i)(?<![\w.])(?:[x×] ?[2-9]|[2-9] ?[x×])\W*$")


def correct_quantities(reader: Reader, items: list[Item]) -> None:
    for before, item in pairwise(items):
        _join_wrapped(before, item)
    own = {id(item.source): item for item in reversed(items)}
    pieces: dict[Item, list[Item]] = defaultdict(list)
    for item in items:
        if whole := own.get(id(item.source.assembly)):
            pieces[whole].append(item)
    counted = leave_out(reader, items)
    for whole, its_pieces in pieces.items():
        # Under a motion part, such as their rail, pieces are mostly counted for all of it.
        if (count := whole.quantity or 0) > 1 and not any((piece.quantity or 0) % count for piece in its_pieces):
            counted.update(its_pieces)
        for piece in its_pieces:
            _buy_once(whole, piece)
    for item in items:
        if item.quantity and not item.source.is_total and item not in counted:
            _count_assemblies(reader, item)


def _join_wrapped(first: Item, second: Item) -> None:
    """A drawing's list has the kind and the count in one row, and the model alone in the next."""
    kind, model = first.match.line, second.match.line
    if not (first.source.quantity and NO_QUANTITY in second.notes and kind and model and model.name):
        return
    is_next = (second.source.sheet, second.source.number) == (first.source.sheet, first.source.number + 1)
    is_bare = not kind.name and not kind.lengths and (not kind.size or "sized_by_others" in kind.hints)
    if is_next and is_bare and model.family == kind.family and not second.source.other_cells:
        first.quantity, second.quantity = 0, first.quantity
        second.notes[second.notes.index(NO_QUANTITY)] = f"Its quantity is that of line {first.place}."


def _count_assemblies(reader: Reader, item: Item) -> None:
    times, assembly = 1.0, item.source.assembly
    for _ in range(DEEPEST):
        if assembly is None:
            break
        count = count_in(reader, assembly.quantity) if assembly.quantity else None
        times *= count.value if count and count.value else 1
        assembly = assembly.assembly
    if times > 1 and item.quantity:
        item.notes.append(f"Its quantity of {item.quantity:g} is taken for each of {times:g} assemblies.")
        item.quantity *= times
    elif (title := item.source.section) and COUNTED_TITLE.search(title[-20:]):
        item.notes.append(f'Its quantity is not multiplied by the count in "{title[:60]}".')


def _buy_once(whole: Item, piece: Item) -> None:
    """An assembly may be named after the part in it, and a bought part's pieces after that part."""
    outer, inner = whole.match.line, piece.match.line
    if not outer or not inner or outer.family != inner.family or outer.size not in (None, inner.size):
        return
    if inner.lengths and outer.lengths in ((), inner.lengths) and whole.quantity != 0:
        whole.quantity = 0
        whole.notes.append("It is an assembly, so its parts are bought in its place.")
    elif not inner.has_length and whole.match.name and whole.match.name == piece.match.name:
        piece.quantity = 0
        piece.notes.append(f"It comes with line {whole.place}.")
