"""One maker's block never runs on another's rail, nor its nut on another's screw. Such lines get one brand."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace

from pipeline.engineering.fit import FITS
from pipeline.lookup.bom.items import Item
from pipeline.lookup.bom.offers import Offers
from schemas.model import Row

PIECES = {"linear_guide": ("rail", "block"), "ball_screw": ("screw", "nut")}
"""By family: the long piece, and the one that runs on it."""
MOST_LINES_NAMED = 6


@dataclass
class Group:
    """The items of one series and size."""

    family: str
    tracks: list[Item] = field(default_factory=list)
    """Rails or screws."""
    runners: list[Item] = field(default_factory=list)
    """Blocks or nuts."""
    sets: list[Item] = field(default_factory=list)

    @property
    def items(self) -> list[Item]:
        return [*self.tracks, *self.runners, *self.sets]


def places(items: Iterable[Item]) -> str:
    """Such as `lines 3 and 4`."""
    *first, last = dict.fromkeys(item.place for item in items)
    if len(first) >= MOST_LINES_NAMED:
        first, last = first[:MOST_LINES_NAMED], f"{len(first) + 1 - MOST_LINES_NAMED:,} more"
    return f"lines {', '.join(first)} and {last}" if first else f"line {last}"


def choose_substitutes(offers: Offers, items: list[Item]) -> list[Group]:
    """Gives each item its `pair`. The groups that come back are those with loose pieces."""
    for item in items:
        item.pair = next(iter(offers.pairs(item.match)), None)
    groups = [group for group in _groups(offers, items) if group.runners or (group.tracks and _is_guide(group))]
    for group in groups:
        _without_implied_blocks(group)
        _from_one_brand(offers, group)
        _say_what_is_missing(group)
    return groups


def _is_guide(group: Group) -> bool:
    return group.family == "linear_guide"


def _groups(offers: Offers, items: list[Item]) -> list[Group]:
    by_size: dict[Hashable, dict[str | None, list[Item]]] = defaultdict(lambda: defaultdict(list))
    for item in items:
        if item.match.family in PIECES and item.match.status != "ambiguous" and item.quantity != 0:
            size, system = _size_and_system(offers, item)
            if size[1]:
                by_size[size][system].append(item)
            elif item.match.piece in ("rail", "block", "nut"):
                item.notes.append("It gives no size, so it is not paired with any other line.")
    groups = []
    for systems in by_size.values():
        named = [_group(members) for system, members in systems.items() if system]
        unnamed = [item for item in systems.get(None, ()) if not _adopt(item, named)]
        groups += [*named, *([_group(unnamed)] if unnamed else [])]
        lone = [group for group in named if bool(group.tracks) != bool(group.runners) and not group.sets]
        tracks, runners = [i for g in lone for i in g.tracks], [i for g in lone for i in g.runners]
        if tracks and runners:
            note = f"The pairing is not clear: {places([*tracks, *runners])} are of one size but of different series."
            for item in (*tracks, *runners):
                item.notes.append(note)
    return groups


def _size_and_system(offers: Offers, item: Item) -> tuple[tuple[object, ...], str | None]:
    match, line = item.match, item.match.line
    assert line
    size, lead, system = line.size, line.lead_mm, line.name.system if line.name else None
    if match.parts and not system:
        part = match.parts[0]
        size, lead = size or part.get("nominal_size") or part.get("nominal_diameter_mm"), part.get("lead_mm")
        system = offers.rail_of(part["sku_id"]) if match.family == "linear_guide" else part["series"]
    elif line.name and not system:
        system = line.name.text.rstrip("0123456789")
    return (match.family, size, lead), system


def _group(items: list[Item]) -> Group:
    group = Group(str(items[0].match.family))
    has_rails = any(item.match.piece == "rail" for item in items)
    for item in items:
        piece = item.match.piece
        if piece in ("block", "nut") or (piece is None and has_rails and item.match.parts):
            group.runners.append(item)
        elif piece == "rail" or (piece is None and not _is_guide(group)):
            group.tracks.append(item)
        else:
            group.sets.append(item)
    return group


def _without_implied_blocks(group: Group) -> None:
    """A rail that is named after its block is only a rail where the BOM lists enough blocks for it as well."""
    rails = [item for item in group.sets if item.match.line and item.match.line.is_called_rail]
    blocks = [item for item in group.runners if not item.is_spare]
    if not rails or sum(item.quantity or 0 for item in blocks) < sum(item.quantity or 1 for item in rails):
        return
    note = f"It is taken as a rail alone, since blocks are listed in {places(blocks)}."
    for item in rails:
        item.match = replace(item.match, piece="rail")
        item.notes.append(note)
    group.tracks = sorted([*group.tracks, *rails], key=lambda item: item.source.number)
    group.sets = [item for item in group.sets if item.match.piece != "rail"]


def _adopt(item: Item, named: list[Group]) -> bool:
    """A piece that gives only its size goes with the one series of that size that lacks such a piece."""
    alone = _group([item])
    lacking = [
        group
        for group in named
        if (alone.tracks and group.runners and all(not each.match.name for each in group.tracks))
        or (alone.runners and group.tracks and all(not each.match.name for each in group.runners))
    ]
    # A size that is given bare is the rail's width, which in a wide series is not the size in its name.
    lacking = [group for group in lacking if _is_wide(group.items[0]) == _is_wide(item)]
    if len(lacking) > 1:
        others = places(each for group in lacking for each in group.items)
        item.notes.append(f"The pairing is not clear: it names no series, and may go with any of {others}.")
    if len(lacking) != 1:
        return False
    item.notes.append("It names no series, and is paired by its size alone.")
    (lacking[0].tracks if alone.tracks else lacking[0].runners).append(item)
    return True


def _is_wide(item: Item) -> bool:
    return bool(item.match.line and "wide" in item.match.line.tags)


def _from_one_brand(offers: Offers, group: Group) -> None:
    """The lines that name a model decide, and the others take their substitute."""
    longest = max((item.match.length_mm or 0 for item in group.items), default=0) or None
    for pool in ([*group.runners, *group.sets], group.tracks):
        if leaders := [item for item in pool if item.match.parts and item.pair]:
            break
    else:
        leaders = [item for item in group.items if item.pair]
    options = {item: offers.pairs(item.match, longest) for item in leaders}
    by_key = {
        id(pairs): _best_of_each_make(offers, group, pairs) for pairs in {id(p): p for p in options.values()}.values()
    }
    makes = list(by_key.values())
    common = [make for make in (makes[0] if makes else ()) if all(make in each for each in makes)]
    if not common:
        note = f"No one brand here has a substitute for all of {places(group.items)}, whose pieces must run together."
        for item in group.items if leaders else ():
            item.notes.append(note)
        return
    make = min(common, key=lambda make: _demerit([each[make] for each in makes]))
    for item in leaders:
        item.pair = by_key[id(options[item])][make]
    for item in group.items:
        is_unanswered_model = item.match.parts and not item.pair and item not in group.tracks
        if item not in options and not is_unanswered_model:
            item.pair, item.judged_as = leaders[0].pair, leaders[0]


def _best_of_each_make(offers: Offers, group: Group, pairs: list[Row]) -> dict[Hashable, Row]:
    """A make is what runs together: a catalog's blocks for one rail, or its nuts for one kind of screw."""
    best: dict[Hashable, Row] = {}
    for pair in pairs:
        part = offers.library.part(pair["substitute_sku_id"])
        track = (offers.rail_of(part["sku_id"]), part["rail_width_mm"]) if _is_guide(group) else None
        best.setdefault((part["catalog"], track, part["variant"]), pair)
    return best


def _demerit(pairs: list[Row]) -> tuple[int, int, int]:
    reworked = sum(pair["fit"] == FITS[-1] for pair in pairs)
    return reworked, sum(pair.get("like_for_like") is False for pair in pairs), sum(pair["rank"] for pair in pairs)


def _say_what_is_missing(group: Group) -> None:
    track, runner = PIECES[group.family]
    if group.runners and not group.tracks:
        note = f"No line gives a {track} for it. It runs only on its own maker's {track}, so buy that too."
        if group.sets:
            note = f"It is taken as a further {runner} for {places(group.sets)}, which has its own {runner}s."
        for item in group.runners:
            item.notes.append(note)
    elif group.tracks and not group.runners and not group.sets:
        for item in group.tracks:
            item.notes.append(f"No line gives its {runner}s. It takes only its own maker's, so buy those too.")
