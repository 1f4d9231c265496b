"""The list to send to a supplier."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from pipeline.lookup.bom.items import Item
from pipeline.lookup.bom.offers import SUGGESTED, Offers
from pipeline.lookup.bom.pairing import PIECES, Group, places
from pipeline.lookup.ordering import Request
from pipeline.lookup.ordering.rails import too_long
from pipeline.lookup.text.line import MOST_BLOCKS_ON_A_RAIL
from schemas.model import Row

PURCHASE_COLUMNS = (
    "brand",
    "order_code",
    "length_mm",
    "quantity",
    "lines",
    "family",
    "piece",
    "sku_id",
    "fit",
    "check",
)
FIT_CHECKS = {
    "rework": "It does not fit without rework.",
    "unverified": "Its fit is unverified.",
    "check_clearance": "Its body may be larger: check the clearance.",
}


@dataclass(frozen=True)
class _Lot:
    """So many of one order code."""

    items: tuple[Item, ...]
    """The first has the substitute."""
    request: Request
    quantity: float | None


def purchase_list(offers: Offers, items: list[Item], groups: list[Group]) -> list[Row]:
    """Also gives each item its order code. Brands stand together, each in the order of the BOM."""
    lots = [lot for group in groups if group.tracks and group.runners for lot in _paired(group)]
    paired = {item for lot in lots for item in lot.items}
    lots += [_Lot((item,), item.request, item.quantity) for item in items if item.pair and item not in paired]
    position = {item: at for at, item in enumerate(items)}
    lots.sort(key=lambda lot: min(position[item] for item in lot.items))
    rows: dict[tuple[object, ...], Row] = {}
    for lot in lots:
        row = _row(offers, lot, sorted(lot.items, key=position.__getitem__))
        if lot.quantity == 0 or not lot.items[0].is_orderable:
            continue
        merged = rows.setdefault((row["sku_id"], row["order_code"], row["length_mm"]), row)
        if merged is not row:
            merged["quantity"] = merged["quantity"] and row["quantity"] and merged["quantity"] + row["quantity"]
            merged["lines"] |= row["lines"]
            merged["check"] |= row["check"]
    listed = [
        row | {"quantity": whole(row["quantity"]), "lines": list(row["lines"]), "check": list(row["check"])}
        for row in rows.values()
    ]
    return sorted(listed, key=lambda row: row["brand"])


def whole(number: float | None) -> float | None:
    return int(number) if number is not None and number == int(number) else number


def _row(offers: Offers, lot: _Lot, items: list[Item]) -> Row:
    lead = lot.items[0]
    assert lead.pair
    part, order = offers.library.part(lead.pair["substitute_sku_id"]), offers.order(lead, lot.request)
    for item in items:
        if item.order_code is None:
            item.order_code, item.order_notes = order.code, order.notes
    is_loose = lot.request.piece in ("block", "nut")
    line = lead.match.line
    checks = [
        lead.pair.get("basis") == SUGGESTED and "The BOM names no one part: this is the likeliest of its size.",
        FIT_CHECKS.get(lead.pair["fit"]),
        lead.pair.get("meets_ratings") is False and "It is weaker than the original.",
        *lead.pair.get("cautions", ()),
        _length_check(offers, part, lot.request.length_mm) if lead.pair.get("basis") and not is_loose else None,
        line
        and line.has_length
        and not is_loose
        and not lot.request.length_mm
        and not part.get("overall_length_mm")
        and "No length is given.",
        *(note for item in items for note in item.notes),
    ]
    return {
        "brand": part["brand"],
        "order_code": order.code,
        "length_mm": None if is_loose else whole(lot.request.length_mm),
        "quantity": lot.quantity,
        "lines": dict.fromkeys(item.place for item in items),
        "family": part["family"],
        "piece": lot.request.piece,
        "sku_id": part["sku_id"],
        "fit": lead.pair["fit"],
        "check": dict.fromkeys(text for text in checks if isinstance(text, str)),
    }


def _length_check(offers: Offers, part: Row, length_mm: float | None) -> str | None:
    """For an offer that is no comparison, and so has no cautions."""
    if not length_mm:
        return None
    if stock := part.get("overall_length_mm"):
        return None if stock == length_mm else f"It is a stock screw of {stock:g} mm."
    return caution.text if (caution := too_long(offers.library, part, length_mm)) else None


def _paired(group: Group) -> list[_Lot]:
    """Sets where the blocks share out evenly, and else nothing: the pieces are then ordered one by one."""
    tracks, runners = ([item for item in items if item.pair] for items in (group.tracks, group.runners))
    runners = [item for item in runners if not item.is_spare]
    if not tracks or not runners:
        return []
    neighbours = [([track], [runner]) for track, runner in zip(tracks, runners, strict=False)]
    are_neighbours = len(tracks) == len(runners) and all(
        abs(track.source.number - runner.source.number) == 1 and _share([track], [runner])
        for [track], [runner] in neighbours
    )
    if are_neighbours or _share(tracks, runners):
        return [lot for each in (neighbours if are_neighbours else [(tracks, runners)]) for lot in _sets(*each)]
    track, runner = PIECES[group.family]
    outcome = "are ordered one by one" if track == "rail" else "are ordered as well, though each screw comes with one"
    note = (
        f"The pairing is not clear: the {runner}s of {places(runners)} do not share out evenly over the {track}s of "
        f"{places(tracks)}, so they {outcome}."
    )
    for item in (*tracks, *runners):
        item.notes.append(note)
    return []


def _share(tracks: list[Item], runners: list[Item]) -> int | None:
    """Blocks on each rail, if that is one whole number and they are all alike."""
    counts = [item.quantity for item in (*tracks, *runners)]
    if None in counts or len({item.pair["substitute_sku_id"] for item in runners if item.pair}) > 1:
        return None
    share = sum(item.quantity or 0 for item in runners) / sum(item.quantity or 0 for item in tracks)
    return int(share) if share.is_integer() and share <= MOST_BLOCKS_ON_A_RAIL else None


def _sets(tracks: list[Item], runners: list[Item]) -> Iterator[_Lot]:
    share, runner = _share(tracks, runners) or 1, runners[0]
    track_name, runner_name = PIECES[str(runner.match.family)]
    spread = f"The {runner_name}s of {places(runners)} are shared out evenly, {share} on each {track_name}."
    for track in tracks:
        track.pair, track.judged_as = runner.pair, runner.judged_as or runner
        track.notes += [spread] if len(tracks) > 1 else []
        request = Request.of(
            *runner.match.readings, *track.match.readings, piece="set", length_mm=track.match.length_mm
        )
        # A long run of lines would repeat each block's line in every set.
        yield _Lot((runner, track, *runners[1:MOST_BLOCKS_ON_A_RAIL]), replace(request, blocks=share), track.quantity)
    for further in runners[MOST_BLOCKS_ON_A_RAIL:]:
        yield _Lot((further,), replace(request, blocks=share), 0)
