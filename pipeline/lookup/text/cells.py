"""What the other cells of a BOM's line add to its text."""

from collections.abc import Mapping
from dataclasses import replace

from pipeline.lookup.listing.headers import NAMING, Role, role_of
from pipeline.lookup.text.amounts import Amount, amounts_of
from pipeline.lookup.text.clauses import OWN, Clause
from pipeline.lookup.text.denials import is_denied, is_overruled, says_made
from pipeline.lookup.text.designation import Name
from pipeline.lookup.text.heads import agrees
from pipeline.lookup.text.line import MOST_BLOCKS_ON_A_RAIL, Line
from pipeline.lookup.text.measures import LONGEST_MM, SHORTEST_MM, Count, count_of, lengths_of
from pipeline.lookup.text.reader import MOST_WORDS_OF_A_LABEL, Reader
from pipeline.lookup.text.scan import MEASURING
from pipeline.lookup.text.spelling import plain

LONGEST_CELL = 200
KINDS = (Role.NAME, Role.DESCRIPTION, Role.TYPE)
YES = ("YES", "Y", "X", "TRUE", "JA", "是", "ДА", "✓", "✔")


def read_among(reader: Reader, text: str, cells: Mapping[str, str], section: str | None = None) -> Line | None:
    """`cells` are the line's others, by header, and `section` is the title above it."""
    line = reader.read(text)
    if line is None:
        return None
    headers = [header[:LONGEST_CELL] for header in cells]
    cells = {header: cell[:LONGEST_CELL] for header, cell in cells.items() if not cell.isdecimal()}
    section = section and section[:LONGEST_CELL]
    roles = [(role_of(header), cell) for header, cell in cells.items()]
    labels = [section or "", *(cell for role, cell in roles if role is not Role.REMARK)]
    labels += [header for header, cell in cells.items() if plain(cell[:5]) in YES]
    if any(says_made(reader, label) for label in labels):
        return None
    texts = list(cells.values())
    if line.is_a_range:
        is_other = any(is_denied(reader, line, cell) for role, cell in roles if role is Role.REMARK)
        return None if is_other else _chosen(reader, line, texts)
    if line.is_doubtful or line.is_slight:
        line = _weighed(reader, line, [section or "", *texts, *headers])
    if line is None or any(is_overruled(reader, line, cell, role) for role, cell in roles):
        return None
    line = _completed(reader, line, texts)
    if line.has_length and not line.lengths and reader.is_a_name(text):
        line = _with_piece(reader, line, text, [cell for role, cell in roles if role in KINDS])
    if not line.name and line.size is None and line.family == "linear_guide":
        line = _as_rods(reader, line, text, [cell for role, cell in roles if role in (*NAMING, None)])
    if not line.name and line.size is None:
        line = _sized(reader, line, text, texts, section)
    if line.family == "linear_guide" and line.piece != "rail" and not line.is_called_block and not line.blocks:
        line = _with_blocks(reader, line, texts)
    if line.has_length and not line.lengths:
        stated = {_length_of(reader, line, text, cell, role) for role, cell in roles} - {None}
        if len(stated) == 1 and (length_mm := stated.pop()):
            return line.with_length(length_mm)
    return line


def _chosen(reader: Reader, title: Line, cells: list[str]) -> Line:
    """The one size that another cell picks from a seller's range."""
    kind = "linear shaft" if title.family == "shaft" else title.family.replace("_", " ")
    found: dict[str | float, Line] = {}
    for cell in cells:
        tokens = [token for clause in reader.clauses(cell) for token in clause.tokens]
        if any(token.name or token.unit_mm or token.tags & MEASURING for token in tokens):
            named = reader.read(cell)
            line = named if named and named.name else reader.read(f"{kind}, {cell}")
            if line and line.family == title.family and line.size and not line.is_doubtful:
                found[line.name.text if line.name else line.size] = line
    if len(found) != 1:
        return title
    [chosen] = found.values()
    return replace(chosen, count=chosen.count or title.count)


def _weighed(reader: Reader, line: Line, cells: list[str]) -> Line | None:
    clauses = [clause for cell in cells for clause in reader.clauses(cell)[:3] if clause.link == OWN]
    name: Name | None = line.name
    if name and any(agrees(thing, name) or "maker" in clause.tags for clause in clauses for thing in clause.tokens):
        return replace(line, is_doubtful=False, is_slight=False)
    return None if name and any("foreign" in clause.tags for clause in clauses) else line


def _completed(reader: Reader, line: Line, cells: list[str]) -> Line:
    """A line that gives only a kind takes the name or the size from a remark, as "Linear rail | MGN12H 400 mm"."""
    if line.name or (line.size and line.lengths):
        return line
    for cell in cells:
        other = reader.read(cell) if any(map(str.isdecimal, cell)) else None
        if not other or not other.name or other.family not in (line.family, *line.other_families):
            continue
        if line.size in (None, other.size) and reader.clauses(cell)[0].link == OWN:
            has_both = other.piece in ("block", "set") and line.piece == "rail"
            piece = "set" if has_both else line.piece or other.piece
            piece = piece if other.family == line.family else other.piece
            lengths = (line.lengths or other.lengths) if other.has_length else ()
            other = replace(other, is_called_rail=line.is_called_rail and not other.blocks, is_doubtful=False)
            return replace(other, piece=piece, lengths=lengths, count=line.count)
    return line


def _with_piece(reader: Reader, line: Line, name: str, cells: list[str]) -> Line:
    """A bare name is the piece that the cell beside it says: "Linear rail | MGN12H", "Nut | SFU1605"."""
    for cell in cells:
        clauses = reader.clauses(cell)
        is_a_kind = len(clauses) == 1 and clauses[0].link == OWN and len(clauses[0].tokens) <= MOST_WORDS_OF_A_LABEL
        both = reader.read(cell if name in cell else f"{name} {cell}") if is_a_kind else None
        if both and both.piece and both.name == line.name and not both.lengths and not both.is_doubtful:
            return replace(line, piece=both.piece, is_called_rail=both.is_called_rail)
    return line


def _with_blocks(reader: Reader, line: Line, cells: list[str]) -> Line:
    """From a remark such as "2 carriages per rail"."""
    for cell in cells:
        clauses = reader.clauses(cell)[:3]
        pieces = [(each.link, thing.noun.piece) for each in clauses for thing in each.things if thing.noun]
        is_for_each = ("for", "rail") in pieces or any("each" in each.tags for each in clauses)
        own = next((each for each in clauses if each.things), None)
        if own and is_for_each and own.link in (OWN, "with") and pieces[:1] == [(own.link, "block")]:
            count = count_of(amounts_of(own), None)
            if count and count.value <= MOST_BLOCKS_ON_A_RAIL and not own.has_unknown_word:
                return replace(line, blocks=int(count.value))
    return line


def _as_rods(reader: Reader, line: Line, text: str, cells: list[str]) -> Line:
    """A "linear guide" may be described as rods."""
    both = (reader.read(f"{text}, {cell.partition(',')[0]}") for cell in cells)
    return next((each for each in both if each and each.family == "shaft"), line)


def _sized(reader: Reader, line: Line, text: str, cells: list[str], section: str | None) -> Line:
    """A bare kind takes its size from a cell that opens with one, or from a title such as "Smooth rods, 8 mm"."""
    for cell in (cell for cell in cells if any(map(str.isdecimal, cell))):
        for clause in reader.clauses(cell)[:1]:
            is_own = all(thing.noun and line.family in thing.noun.families for thing in clause.things)
            is_plain = clause.link == "for" or (is_own and clause.is_all_known)
            both = reader.read(f"{text}, {cell}") if is_plain and any(t.unit_mm for t in clause.tokens) else None
            if both and both.size and both.family in (line.family, *line.other_families):
                return replace(both, count=line.count)
    title = reader.read(section) if section else None
    if title and title.size and not title.name and title.family == line.family:
        return replace(line, size=title.size, lead_mm=title.lead_mm, bores_mm=title.bores_mm, other_families=())
    return line


def _length_of(reader: Reader, line: Line, text: str, cell: str, role: Role | None) -> float | None:
    """From a cell that opens with "Length 600 mm" or "2 x 600 mm", or that describes the same part again."""
    if not any(map(str.isdecimal, cell)):
        return None
    clauses = reader.clauses(cell)
    if clauses and _is_figures(clauses[0]) and (opening := lengths_of(amounts_of(clauses[0]))):
        listed = lengths_of([amount for each in clauses if _is_figures(each) for amount in amounts_of(each)])
        is_sure = opening[0].label or (role in NAMING and opening[0].unit_mm and line.piece != "nut")
        return opening[0].value if is_sure and len(opening) == len(listed) == 1 else None
    other = reader.read(cell) if role in (*NAMING, None) else None
    if not other and line.name and role in NAMING and clauses and clauses[0].things:
        # "Y rail, 400 mm" is no motion part by itself.
        is_its_noun = all(agrees(thing, line.name) for thing in clauses[0].things)
        other = reader.read(f"{line.name.text} {cell}") if is_its_noun else None
    if not other or (other.family, other.size) != (line.family, line.size):
        return None
    # A figure that the line's own text leaves in doubt may be the length as well.
    figures = {token.value or 0 for clause in reader.clauses(text) for token in clause.tokens if token.unit_mm}
    return other.length_mm if other.length_mm in figures or max(figures, default=0) < SHORTEST_MM else None


def length_in(reader: Reader, cell: str) -> float | None:
    """Of a cell that holds a length and nothing else. A bare figure is in mm."""
    amounts = [amount for clause in reader.clauses(cell) for amount in amounts_of(clause)]
    metric = [amount for amount in amounts if (amount.unit_mm or 1) % 1 == 0] or amounts
    return metric[0].value if len(metric) == 1 and 10 <= metric[0].value <= LONGEST_MM else None


def total_length_in(reader: Reader, cell: str) -> float | None:
    """Of a quantity cell such as "2.4 m"."""
    tokens = [] if cell.isdecimal() else [token for clause in reader.clauses(cell) for token in clause.tokens]
    mm = tokens[0].value if len(tokens) == 1 and tokens[0].unit_mm else None
    return mm if mm and SHORTEST_MM <= mm <= LONGEST_MM else None


def count_in(reader: Reader, cell: str) -> Count | None:
    """Of a quantity cell: "4", "4 pcs", "2+1", "2 (1 spare)". None for a length, a fraction, a range or words."""
    if cell.isascii() and cell.isdecimal() and len(cell) < 10:
        return Count(float(cell))
    clauses = reader.clauses(cell)
    added = clauses[:1] + [clause for clause in clauses[1:] if _adds_pieces(clause) and "(" not in cell]
    terms = [amounts_of(clause) for clause in added]
    if not terms or any(not term or term[0].unit_mm or term[0].value % 1 for term in terms):
        return None
    if any(term[0].following and term[0].following.joint != "times" for term in terms):
        return None
    return Count(sum(term[0].value * _factor(term) for term in terms))


def _adds_pieces(clause: Clause) -> bool:
    """As in "2 + 1 spare", but not in "2 + 4 carriages"."""
    return clause.link == "with" and not clause.things


def _is_figures(clause: Clause) -> bool:
    return clause.link == OWN and not clause.things and clause.is_all_known


def _factor(term: list[Amount]) -> float:
    """The second figure of "2 x 4"."""
    following = term[0].following
    return float(following.value) if following and following.is_bare and following.value < 100 else 1
