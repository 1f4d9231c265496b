"""`motionref substitute`."""

from collections.abc import Iterator
from functools import partial
from typing import Annotated

import typer

from pipeline.cli.options import (
    DEFAULT_WAREHOUSE,
    FitOption,
    Format,
    FormatOption,
    MeetsOption,
    PartArgument,
    WarehouseOption,
)
from pipeline.cli.output import note, print_rows, print_text
from pipeline.lookup import wording
from pipeline.lookup.library import Library
from pipeline.lookup.parts import require_parts
from pipeline.lookup.substitutes import NEAREST, Answer, Load, Wanted, answers
from pipeline.store.connect import open_warehouse
from schemas.model import Row

EMPTY_COLUMNS = ("rank", "catalog", "brand", "model", "variant", "sku_id", "fit", "differences")
LIVES = ("life_km", "life_rev", "life_h")


def command(
    part: PartArgument,
    load: Annotated[str | None, typer.Option(metavar="Q", help="Give each life at this load, such as 2.6kN.")] = None,
    fw: Annotated[float | None, typer.Option(metavar="X", help="Load factor for --load; 1 if not given.")] = None,
    rpm: Annotated[float | None, typer.Option(metavar="N", help="Speed, for life in hours.")] = None,
    brand: Annotated[
        list[str] | None, typer.Option("--brand", "--to", metavar="BRAND", help="Only this brand or catalog.")
    ] = None,
    fit: FitOption = None,
    meets_ratings: MeetsOption = False,
    everything: Annotated[bool, typer.Option("--all", help="In a table, list every part that needs rework.")] = False,
    warehouse: WarehouseOption = DEFAULT_WAREHOUSE,
    format: FormatOption = Format.TABLE,
) -> None:
    """List what fits in a part's place, best first, and whether it is as strong."""
    duty = Load.typed(load, fw, rpm, prefix="--")
    with open_warehouse(warehouse) as connection:
        library = Library(connection)
        wanted = Wanted.typed(library, brand or (), fit or (), meets_ratings)
        match = require_parts(library, part)
        found = answers(library, match, wanted, duty)
    notes = wording.match_notes(match)
    for text in notes:
        note(text, format)
    if format == Format.TABLE:
        for number, answer in enumerate(found):
            if number or notes:
                print_text()
            _print_answer(answer, everything=everything or "rework" in wanted.fits)
        return
    rows = [row for answer in found for row in answer.rows]
    print_rows(rows, format, columns=None if rows else EMPTY_COLUMNS)
    for answer in found:
        if answer.verdict:
            note(f"{wording.product_name(answer.product)}: {answer.verdict}")
        for row in answer.nearest:
            note(f"  {row['sku_id']}: {row['differences'] or row['fit']}")


def _print_answer(answer: Answer, *, everything: bool) -> None:
    rows = answer.rows or answer.nearest
    claimed = bool(rows and rows[0]["via"])
    original = rows[0]["original"] if claimed else wording.product_name(answer.product)
    print_text(f"Substitutes for {original}" + (f", by way of {rows[0]['via']}" if claimed else ""))
    if answer.verdict:
        print_text(answer.verdict)
    fitting = sum(row["fit"] != "rework" for row in rows)
    shown = rows if everything else rows[: fitting + (2 if fitting else NEAREST)]
    if shown:
        lives = [name for name in LIVES if any(row.get(name) is not None for row in shown)]
        strength = ["C_n", "C0_n"] if claimed else ["C", "C0", "life", "meets"]
        print_text()
        columns = ["#", "catalog", "model", "fit", *strength, *lives]
        print_rows(map(_table_row, shown), table_columns=columns, details=partial(_details, answer, original))
        print_text()
    if len(shown) < len(rows):
        print_text(f"{len(rows) - len(shown)} more need rework: --all lists them.")
    if shown and not claimed:
        print_text("C, C0 and life are ratios, substitute over original. Meets: C and C0 are both at least 1.")
    for text in answer.notes:
        print_text(text)


def _table_row(row: Row) -> Row:
    ratios = {"C": row["dynamic_ratio"], "C0": row["static_ratio"], "life": row["life_ratio"]}
    amounts = {"C_n": row["dynamic_load_n"], "C0_n": row["static_load_n"]} | {name: row.get(name) for name in LIVES}
    return (
        row
        | {"#": row["rank"], "model": " ".join(filter(None, [row["model"], row["variant"]]))}
        | {name: wording.ratio_text(ratio) for name, ratio in ratios.items()}
        | {name: round(amount) if amount and amount >= 100 else amount for name, amount in amounts.items()}
        | {"meets": "?" if row["meets_ratings"] is None else row["meets_ratings"]}
    )


def _details(answer: Answer, original: str, row: Row) -> Iterator[str]:
    remarks = [row["differences"]]
    if row["via"]:
        remarks.insert(0, f"{row['fit_to_via']} for {row['via']}" if row["fit_to_via"] else "the vendor's claim")
    if row["same_maker"]:
        remarks.append("same maker, so no second source")
    if row["original"] != original:
        remarks.append(f"for {row['original']}")
    yield from filter(None, ["; ".join(filter(None, remarks))])
    yield from (text for text in row["assumptions"] if text not in answer.notes)
    yield from (f"Finding: {text}" for text in row["findings"])
