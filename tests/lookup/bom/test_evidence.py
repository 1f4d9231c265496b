"""What a line takes from its other cells and from its neighbours."""

import io
import json

import pytest

from pipeline.cells import write_json
from pipeline.lookup.bom import answer as answering
from pipeline.lookup.substitutes import Wanted
from tests.lookup.bom.orders import bought


@pytest.mark.parametrize(
    ("text", "cell", "quantity"),
    [
        ("LM8UU", "4 pcs", 4),
        ("4x LM8UU", "", 4),
        ("LM8UU (pack of 4)", "2", 8),
        ("4x LM8UU", "4", 4),
        ("LM8UU", "some", None),
    ],
)
def test_the_quantity_comes_from_the_column_and_the_text(answer, text, cell, quantity):
    assert bought(answer((text, cell)), "quantity") == [(quantity,)]


def test_lengths_under_a_heading_take_its_part(answer):
    bom = answer(("Linear rail MGN12H", ""), ("400 mm", 2), ("250 mm", 1))
    assert bought(bom, "length_mm", "quantity") == [(400, 2), (250, 1)]


def test_the_other_cells_of_a_line_are_evidence(answer):
    lines = [("SS16", 1, "Schottky diode"), ("SS16", 1, "shaft support"), ("LM8UU", 1, "printed")]
    rows = answer(*lines, header=("Part", "Qty", "Category")).rows
    assert [row["read_family"] for row in rows] == [None, "shaft_support", None]


@pytest.mark.parametrize(
    ("name", "description", "read"),
    [
        ("Guide rods", "long shoulder bolts from the kit", (None, None)),
        ("Linear rail", "black anodised V-slot of any brand", (None, None)),
        ("Guide rods", "8 mm shoulder bolts", (None, None)),
        ("Linear stage", "SFU1605 ballscrew, 200mm stroke", (None, None)),
        ("Linear rail MGN12H", "Length 450 mm incl. one carriage", ("linear_guide", 450)),
        ("10mm linear rod", "10mm linear shaft 250mm hardened (2-pack)", ("shaft", 250)),
        ("End stop", "MGN9", (None, None)),
        ("Bearing holder", "LM10UU", (None, None)),
        ("Nut bracket", "SFU2005", (None, None)),
        ("Wipers", "HGH15CA", (None, None)),
        ("Корпус гайки", "SFU2005", (None, None)),
        ("Ballscrew mount", "BK10", ("support_unit", None)),
        ("M4x16", "HGR15", (None, None)),
        ("Screws", "MGN9H", (None, None)),
        ("Power switch", "SK10", (None, None)),
        ("Rod holder", "SK10", ("shaft_support", None)),
        ("Bearing mount", "BK10", ("support_unit", None)),
        ("Bearing holder", "SC10UU", ("linear_bushing", None)),
        ("Z screw", "SFU1204", ("ball_screw", None)),
        ("X carriage", "LM8UU", ("linear_bushing", None)),
        ("HGR15 rail set", "2 x 450 mm + 4 x HGH15CA", ("linear_guide", 450)),
        ("HGR15 rail set", "2 x 450 mm, 2 x 600 mm", ("linear_guide", None)),
        ("SFU1605 set", "400 mm travel, with supports", ("ball_screw", None)),
        ("Linear rail MGN12H", "goes on the 500 mm extrusion", ("linear_guide", None)),
    ],
)
def test_a_description_overrules_or_completes_the_name(answer, name, description, read):
    [row] = answer((name, description, 1), header=("Part", "Description", "Qty")).rows
    assert (row["read_family"], row["read_length_mm"]) == read


@pytest.mark.parametrize(
    ("name", "note", "offered"),
    [
        ("Guide rods", "10mm diameter h6, 280mm long", "SF-10"),
        ("Linear bearing", "for 12 mm shaft", "LM-12UU"),
        ("Guide rods", "8 or 10 mm", None),
        ("Guide rods", "drill the 8 mm holes first", None),
    ],
)
def test_a_bare_kind_takes_its_size_from_a_note_that_opens_with_one(answer, name, note, offered):
    [row] = answer((name, 1, note), header=("Part", "Qty", "Notes")).rows
    assert (row["suggestions"] or [None])[0] == (offered and f"mosionx:{offered}")


@pytest.mark.parametrize(
    ("name", "note", "family"),
    [
        ("Rod 10 x 400 mm", "threaded", None),
        ("Shaft 8 x 150 mm", "pulley axle", None),
        ("Steel rod 8 x 250 mm", "spool holder", None),
        ("Linear rail 600 mm", "V-slot", None),
        ("Linear bearing 10 mm", "printed in PETG", None),
        ("Rod 10 x 400 mm", "Z axis, beside the threaded one", "shaft"),
        ("Smooth rod 10 x 400 mm", "belt side", "shaft"),
        ("LM10UU", "printed ones work too", "linear_bushing"),
    ],
)
def test_a_remark_that_opens_like_a_label_can_overrule_the_name(answer, name, note, family):
    rows = answer((name, 1, note), ("MGN9H", 1, ""), header=("Part", "Qty", "Notes")).rows
    assert rows[0]["read_family"] == family


@pytest.mark.parametrize("description", ["25 mm hole spacing", "3 mm screws"])
def test_a_figure_that_measures_something_else_is_no_size(answer, description):
    rows = answer(("Linear rail", description, 1), ("BK12", "", 1), header=("Part", "Description", "Qty")).rows
    assert (rows[0]["read_family"], rows[0]["suggestions"]) == ("linear_guide", [])


def test_a_bare_kind_takes_its_size_from_the_title_above_it(library):
    table = "| Pieza | Cantidad | Largo |\n|---|---|---|\n"
    text = f"## Base\n{table}| Pie | 4 | 30 mm |\n\n## Varillas lisas 10 mm\n{table}| Varilla lisa | 2 | 420 mm |\n"
    row = answering.answer_bom(library, text.encode(), "bom.md", Wanted()).rows[-1]
    assert (row["suggestions"][0], row["read_length_mm"]) == ("mosionx:SF-10", 420)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("LM8UU long", "LM-08LUU"),
        ("Long LM10UU bearings", "LM-10LUU"),
        ("LM8UU, 24 mm long", "LM-08UU"),
        ("LM8UU bearing long 24 mm", "LM-08UU"),
        ("LM8LUU long", "LM-08LUU"),
    ],
)
def test_a_short_bushings_name_beside_the_word_long_buys_the_long_one(answer, text, code):
    assert bought(answer((text, 1)), "order_code") == [(code,)]


def test_short_rows_under_a_wide_header_are_not_padded_in_memory(answer, monkeypatch):
    monkeypatch.setattr(answering, "MOST_PADDED_CELLS", 1000)
    bom = answer(*[("H25F", 1)] * 5, header=("Part", "Qty", *(f"h{n}" for n in range(498))))
    assert max(map(len, bom.rows)) < 50
    write_json(text := io.StringIO(), bom.columns, bom.rows)
    assert list(json.loads(text.getvalue())[0]) == bom.columns


@pytest.mark.parametrize(("track", "family"), [("Linear rails", "linear_guide"), ("Smooth rods", "linear_bushing")])
def test_a_linear_bearing_with_no_size_is_that_of_the_boms_tracks(answer, track, family):
    assert answer((track, 2), ("Linear bearing blocks", 4)).rows[1]["read_family"] == family


def test_a_shops_title_of_the_same_part_gives_its_length(answer):
    bom = answer(("Ball screw SFU1204", 1, "SFU1204 ball screw, 200 mm"), header=("Part", "Qty", "Listing"))
    assert bom.rows[0]["read_length_mm"] == 200


def test_the_number_that_cad_gives_a_copy_is_no_size(answer):
    assert answer(("300mm Linear Rail012", 2)).rows[0]["status"] == "not_covered"


def test_a_rails_length_is_read_from_the_cell_beside_its_model(answer):
    bom = answer(("Y rail, 400 mm", "MGN12C", 2), header=("Part", "Model", "Qty"))
    assert bom.rows[0]["read_length_mm"] == 400


def test_a_stock_number_is_no_length(answer):
    bom = answer(("210-0307", "SFU2005", 1), header=("Item", "Mfr P/N", "Qty"))
    assert (bom.rows[0]["read_name"], bom.rows[0]["read_length_mm"]) == ("SFU2005", None)


@pytest.mark.parametrize(
    ("items", "orders"),
    [
        (["Ball screw 1605", "450mm"], [(450, 1)]),
        (["Ball screw", "Diameter: 16 mm", "Lead: 5 mm", "Length: 500 mm", "Qty: 2"], [(500, 2)]),
        (["Linear rail:", "Model: MGN12H", "Length: 300mm"], [(300, 1)]),
        (["Smooth rods 10mm", "2x 320mm", "4x 350mm"], [(320, 2), (350, 4)]),
        (["MGN9H rail", "200mm", "250mm 3pcs"], [(200, 1), (250, 3)]),
        (["HGR20 rail 600mm", "20x17.5mm", "GT2 belt", "2000mm"], [(600, 1)]),
    ],
)
def test_the_details_under_an_item_of_a_list_buy_it_once(library, items, orders):
    text = "# Parts\n" + "".join(f"- {item}\n" for item in items)
    assert bought(answering.answer_bom(library, text.encode(), "bom.md", Wanted()), "length_mm", "quantity") == orders


def test_a_kind_above_its_parts_in_plain_text_is_a_title(library):
    text = b"Linear rails\nMGN12H 400 mm\n\nBall screws\nSFU1605 500 mm\nCouplers\n"
    rows = answering.answer_bom(library, text, "bom.txt", Wanted()).rows
    assert [row["line"] for row in rows if row["read_family"]] == [2, 5, 6]


def test_a_material_column_is_no_part_of_the_name(answer):
    bom = answer(("BK12 bearing block", "Black-oxide steel", 1), header=("Component", "Material", "Qty"))
    assert bom.rows[0]["substitute_model"] == "BK-12"


@pytest.mark.parametrize(
    ("others", "text", "offer"),
    [
        (["LM10UU", "SK10"], "Linear shaft 300 mm", "SF-10"),
        (["Smooth rod 12x400"], "Linear bearings", "LM-12UU"),
        (["LM10UU", "LM8UU"], "Linear shaft 300 mm", None),
        (["LM10UU", "Smooth rod 10x400"], "Linear shaft 300 mm", None),
        (["MGN12H 300 mm"], "Linear rail 200 mm", None),
        (["LM10UU"], "Linear shaft QQ7741-B", None),
        (["SFU1605"], "Flexible coupler", None),
    ],
)
def test_a_line_with_no_size_takes_it_only_from_the_one_size_that_lacks_its_mate(answer, others, text, offer):
    bom = answer(*((each, 2) for each in (*others, text)))
    orders = [row for row in bom.purchases if row["lines"] == [str(len(others) + 2)]]
    assert [row["sku_id"].partition(":")[2] for row in orders] == ([offer] if offer else [])
    assert all("gives no size" in " ".join(row["check"]) for row in orders)


def test_blocks_with_no_size_are_sold_on_the_only_rail(answer):
    bom = answer(("HGR20 rail 600 mm", 2), ("Linear rail carriage", 4))
    assert bought(bom, "piece", "length_mm", "quantity", "lines") == [("set", 600, 2, ["2", "3"])]


@pytest.mark.parametrize("header", ["Description", "Type", "Element"])
def test_the_kind_beside_a_model_says_what_the_line_is_under_any_header(answer, header):
    lines = [("Rail stop", "MGN12", 4), ("Linear rail", "MGN12", 2), ("Smooth rod", "8x300", 2)]
    rows = answer(*lines, header=(header, "Model", "Order Qty")).rows
    assert [(row["read_family"], row["read_quantity"]) for row in rows] == [
        (None, None),
        ("linear_guide", 2),
        ("shaft", 2),
    ]


def test_a_description_that_says_where_a_part_goes_does_not_overrule_it(answer):
    assert answer(("LM8UU", "Bed mount", 4), header=("Model", "Description", "Units")).purchases[0]["quantity"] == 4


@pytest.mark.parametrize(("header", "cell"), [("Length", "360mm"), ("Notes", "~360 mm")])
def test_a_plain_rod_is_a_shaft_by_the_length_in_another_cell(answer, header, cell):
    bom = answer(("8mm Rod", cell, 2), ("Extrusion 2020", cell, 2), header=("Part", header, "Qty"))
    assert bought(bom, "sku_id", "length_mm") == [("mosionx:SF-08", 360)]


@pytest.mark.parametrize(("kind", "piece"), [("Linear rail", "set"), ("Linear rail carriage", "block")])
def test_a_blocks_model_beside_the_word_for_a_rail_buys_both(answer, kind, piece):
    assert bought(answer((kind, "MGN12H", 3), header=("Part", "Spec", "Qty")), "piece") == [(piece,)]


@pytest.mark.parametrize(
    "text",
    [
        "Part, Qty\nHGR20 rail 1,5 m, 2\nM5 bolt, 20\n",
        "HGR20 rail 1,5 m\nwasher,flat\n" + "belt\nnut\nbolt, M5, black\n" * 6,
    ],
)
def test_a_decimal_comma_in_a_typed_list_parts_no_cells(library, text):
    assert bought(answering.answer_bom(library, text.encode(), "bom.txt", Wanted()), "length_mm") == [(1500,)]


def test_a_sentence_beside_a_whole_name_adds_no_second_length(answer):
    bom = answer(("MGN12H rail 600 mm", "The genuine ones come in 595 mm", 2), header=("Part", "Spec", "Qty"))
    assert bought(bom, "length_mm") == [(600,)]


def test_a_rod_that_a_note_calls_a_pivot_is_no_guide_shaft(answer):
    assert (
        answer(("Smooth rod 8x120", 1, "Steel, for the lid's pivot"), header=("Part", "Qty", "Notes")).purchases == []
    )


@pytest.mark.parametrize(("note", "family"), [("idler", None), ("bed", "shaft")])
def test_a_note_can_overrule_a_range_of_sizes(answer, note, family):
    [row] = answer(("Smooth rod 6-8 mm", 1, note), header=("Part", "Qty", "Notes")).rows
    assert row["read_family"] == family


@pytest.mark.parametrize(
    ("kind", "model", "piece"),
    [
        ("SFU1610 Nut", "SFU1610", "nut"),
        ("Nut", "SFU1610", "nut"),
        ("Carriage", "MGN12", "block"),
        ("Linear rails MGN", "MGN12H 150mm", "set"),
    ],
)
def test_the_cell_beside_a_model_says_which_piece_is_bought(answer, kind, model, piece):
    assert bought(
        answer((kind, model, 3), header=("Part", "Comment" if "mm" in model else "Model", "Qty")), "piece"
    ) == [(piece,)]


@pytest.mark.parametrize("remark", ["2 carriages per rail", "je 2 Wagen", "每根配2个滑块"])
def test_a_remark_counts_the_blocks_on_each_rail(answer, remark):
    bom = answer(("MGN12H 400mm", 3, remark), header=("Part", "Qty", "Notes"))
    assert bought(bom, "order_code", "quantity") == [("M12LUU2-400-12.5", 3)]


@pytest.mark.parametrize("header", ["Used with", "Configuration"])
def test_a_model_in_a_remark_is_bought_only_beside_its_own_kind(answer, header):
    names = ["Linear bearing", "Smooth rod 8x300", "Left gantry", "X End", "Microswitch"]
    bom = answer(*((name, 2, "LM8UU") for name in names), header=("Part", "Qty", header))
    assert [row["read_family"] for row in bom.rows] == ["linear_bushing", "shaft", None, None, None]


def test_a_line_that_opens_with_a_size_is_no_header(answer):
    lines = [("200 mm lead screw w/ 2 mm pitch & lead", "Pump Base (Bottom)"), ("LM8UU linear bearing", "Plunger")]
    assert answer(*lines, header=("Off-the-Shelf parts", "3D printed parts")).part_column == "Off-the-Shelf parts"


def test_a_long_description_beside_a_position_names_the_part(answer):
    described = "MGN12 linear guide with carriage: 300 mm rail; two matched rails; checked for free movement"
    bom = answer(("D12", 2, described), header=("D11", 4, "Foot, turned from a bar of brass"))
    assert bom.rows[-1]["read_name"] == "MGN12"


def test_a_column_of_printed_parts_buys_nothing(answer):
    assert answer(("MGN12 carriage", 2), header=("3D printed parts", "Qty")).purchases == []
