"""The quantities of an indented BOM, whose lines count the parts of one assembly."""

from pipeline.lookup.bom.items import Item
from pipeline.lookup.text.cells import count_in
from pipeline.lookup.text.reader import Reader

DEEPEST = 20


def count_by_assembly(reader: Reader, items: list[Item]) -> None:
    """Corrects the items' quantities, so that each part is bought once for each of its assemblies."""
    own = {id(item.source): item for item in reversed(items)}
    for item in items:
        times, assembly = 1.0, item.source.assembly
        for _ in range(DEEPEST):
            if assembly is None or item.source.is_total:
                break
            count = count_in(reader, assembly.quantity) if assembly.quantity else None
            times *= count.value if count and count.value else 1
            assembly = assembly.assembly
        if times > 1 and item.quantity:
            item.notes.append(f"Its quantity of {item.quantity:g} is taken for each of {times:g} assemblies.")
            item.quantity *= times
    for item in items:
        if whole := own.get(id(item.source.assembly)):
            _buy_once(whole, item)


def _buy_once(whole: Item, piece: Item) -> None:
    """An assembly may be named after the part in it, and a bought part's pieces after that part."""
    outer, inner = whole.match.line, piece.match.line
    if not outer or not inner or outer.family != inner.family or outer.size not in (None, inner.size):
        return
    if inner.lengths and whole.quantity != 0:
        whole.quantity = 0
        whole.notes.append("It is an assembly, so its parts are bought in its place.")
    elif not inner.has_length and whole.match.name and whole.match.name == piece.match.name:
        piece.quantity = 0
        piece.notes.append(f"It comes with line {whole.place}.")
