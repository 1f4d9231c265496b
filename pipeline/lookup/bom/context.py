"""What a line takes from the BOM's other lines."""

from collections import defaultdict
from dataclasses import replace

from pipeline.lookup.bom.items import read_line
from pipeline.lookup.listing.lines import BomLine
from pipeline.lookup.text.described import SHORTEST_GUIDE_SHAFT_MM
from pipeline.lookup.text.line import Line
from pipeline.lookup.text.reader import Reader

ON_ROUND_SHAFTS = ("linear_bushing", "shaft", "shaft_support")
MATES = {"rail": "block", "block": "rail", "linear_bushing": "shaft"}
"""Not the other way for a shaft, since a plain "8 mm bearing" beside one is as often a rotary one."""
MAY_BE_MATES = (("linear_guide",), ("shaft",))
NO_MATE = frozenset(("thread", "foreign", "motor", "fixture"))


def in_context(reader: Reader, sources: list[BomLine]) -> list[Line | None]:
    lines = _with_mates(reader, sources, [read_line(reader, source) for source in sources])
    lines = _without_listed_rails(reader, sources, lines)
    return _without_listed_parts(_with_sizes(_with_blocks(lines)))


def _with_mates(reader: Reader, sources: list[BomLine], lines: list[Line | None]) -> list[Line | None]:
    """A plain "20 mm carriage" or "8 mm rod" is a motion part where the BOM has what it runs with, and lacks it."""
    have = {(_track(line), line.size, _piece(line)) for line in lines if line and not line.is_doubtful}
    lacking = {(track, size, MATES[piece]) for track, size, piece in have if size and piece in MATES} - have

    def as_a_mate(source: BomLine) -> Line | None:
        clauses = reader.clauses(source.text)
        things = [thing for clause in clauses[:1] for thing in clause.things]
        if len(things) != 1 or not things[0].noun or things[0].noun.families[:1] not in MAY_BE_MATES:
            return None
        if clauses[0].has_unknown_word or clauses[0].tags & NO_MATE:
            return None
        source = replace(source, text=f"{source.text} linear")
        line = read_line(reader, replace(source, cells={}))  # Its other cells may deny it, but not give its size.
        if not line or (_track(line), line.size, _piece(line)) not in lacking:
            return None
        if line.piece != "block" and (line.length_mm or 0) < SHORTEST_GUIDE_SHAFT_MM:
            return None
        return read_line(reader, source)

    return [line or as_a_mate(source) for source, line in zip(sources, lines, strict=True)] if lacking else lines


def _without_listed_parts(lines: list[Line | None]) -> list[Line | None]:
    """A screw "with BK12" is only made for that unit where another line buys it."""
    mains = [line for line in lines if line and "spare" not in line.hints]
    units = [each for line in mains if line.family == "support_unit" for each in line.also]
    listed = {line.identity for line in (*mains, *units)}

    def without(line: Line) -> Line:
        also = tuple(each for each in line.also if each.count or each.has_length or each.identity not in listed)
        return line if also == line.also else replace(line, also=also, hints=line.hints | {"listed_elsewhere"})

    return [without(line) if line and line.also and line.has_length else line for line in lines]


def _without_listed_rails(reader: Reader, sources: list[BomLine], lines: list[Line | None]) -> list[Line | None]:
    """Beside a block's bare name, the length of a rail that has its own line only says where the block runs."""
    rails = {(line.size, line.length_mm) for line in lines if line and line.piece == "rail" and line.length_mm}

    def without(source: BomLine, line: Line | None) -> Line | None:
        if line and line.piece == "set" and (line.size, line.length_mm) in rails:
            alone = reader.read(source.part) if reader.is_a_name(source.part) else None
            return alone if alone and alone.piece == "block" else line
        return line

    return list(map(without, sources, lines)) if rails else lines


def _with_blocks(lines: list[Line | None]) -> list[Line | None]:
    """With no size, a "linear bearing block" is a rail's in a BOM that has rails and nothing for round shafts."""
    families = {line.family for line in lines if line and not _may_be_a_block(line)}
    if "linear_guide" not in families or not families.isdisjoint(ON_ROUND_SHAFTS):
        return lines
    return [
        replace(line, family="linear_guide", piece="block") if line and _may_be_a_block(line) else line
        for line in lines
    ]


def _may_be_a_block(line: Line) -> bool:
    return line.family == "linear_bushing" and "housed" in line.tags and "linear_guide" in line.other_families


def _with_sizes(lines: list[Line | None]) -> list[Line | None]:
    """Rods with no size fit the bushings, if those are all of one. Likewise rails and blocks, screws and nuts."""
    sized: dict[str, list[Line]] = defaultdict(list)
    for line in lines:
        if line and not line.is_doubtful and (line.size or line.name or line.is_a_range):
            sized[_track(line)].append(line)
    alike = {track: mates for track, mates in sized.items() if len(set(map(_size, mates))) == 1 and mates[0].size}
    pieces = {track: set(map(_piece, mates)) for track, mates in alike.items()}

    def with_size(line: Line) -> Line:
        track = _track(line)
        if line.size or line.name or line.is_a_range or line.is_slight or line.has_unread_code or track not in alike:
            return line
        # A second rod or rail may be of any size. Only a missing mate must fit.
        if _piece(line) is None or not pieces[track].isdisjoint((_piece(line), None)):
            return line
        mate = alike[track][0]
        tags = line.tags | mate.tags & {"miniature", "wide"}
        lead_mm = line.lead_mm or mate.lead_mm
        return replace(line, size=mate.size, lead_mm=lead_mm, tags=tags, hints=line.hints | {"sized_by_others"})

    return [line and with_size(line) for line in lines]


def _track(line: Line) -> str:
    return "shaft" if line.family in ON_ROUND_SHAFTS else line.family


def _size(line: Line) -> tuple[object, ...]:
    return line.size, line.lead_mm, "wide" in line.tags


def _piece(line: Line) -> str | None:
    """None for what is complete in itself."""
    if line.family in ON_ROUND_SHAFTS:
        return "shaft" if "supported" in line.tags else line.family
    if line.family == "ball_screw" and line.piece != "set":
        return line.piece or "screw"
    return line.piece if line.piece in ("rail", "block") else None
