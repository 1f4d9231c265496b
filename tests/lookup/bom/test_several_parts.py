"""Lines that list several parts, and parts that other lines bear on."""

import pytest

from tests.lookup.bom.orders import bought

SCREW, UNIT, GUIDE, RAIL = "ball_screw", "support_unit", "linear_guide", "shaft_support"


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("2x SFU1605 500mm + BK12 + coupler 8x10", [(SCREW, 500, 2), (UNIT, None, 2), ("coupling", None, 2)]),
        ("2x HGR20 900mm + 4x HGH20CA + SFU1605 800mm + BK12", [(GUIDE, 900, 2), (SCREW, 800, 1), (UNIT, None, 1)]),
        ("8mm smooth rod 300mm, 10mm smooth rod 400mm", [("shaft", 300, 1), ("shaft", 400, 1)]),
        ("2x LM8UU, 4x LM10UU", [("linear_bushing", None, 2), ("linear_bushing", None, 4)]),
        ("SBR16 600mm x2, SBR20 1000mm x3", [(RAIL, 600, 2), (RAIL, 1000, 3)]),
        ("8mm rod + 2x LM8UU", [("shaft", None, 1), ("linear_bushing", None, 2)]),
        ("SBR16 600mm x2 SBR20 1000mm x2", [(RAIL, None, 1)]),
        ("MGN12H 400mm (was MGN9H 300mm)", [(GUIDE, 400, 1)]),
        ("SFU1605 500mm, better: SFU2005 600mm", [(SCREW, None, 1)]),
        ("Smooth rod 8x330mm, 10x360mm", [("shaft", None, 1)]),
        ("Linear shaft 16x600mm (2 x 300mm for the mini)", [("shaft", None, 1)]),
        ("SFU1605 600mm, 2 x 15mm journals", [(SCREW, 600, 1)]),
        ("BK12 support, fits SFU1604, SFU1605, SFU1610", [(UNIT, None, 1)]),
        ("SC12UU block with LM12UU bearing", [("linear_bushing", None, 1)]),
        ("Smooth rod 8x300 / 8x320", [("shaft", 300, 1), ("shaft", 320, 1)]),
        ("Smooth rod 8x300 x2, 3x 8x320", [("shaft", 300, 2), ("shaft", 320, 3)]),
        ("SFU1605/1610 C7", [(SCREW, None, 1)]),
        ("DFU2010 1500mm", []),
        ("LM8UU linear bearing, 8mm linear shaft", [("linear_bushing", None, 1)]),
        ("SFU1610 1000mm w/ BK/BF12 end machining", [(SCREW, 1000, 1)]),
        ("SFU1605 350mm (BK12/BF12 ends)", [(SCREW, 350, 1)]),
        ("8mm光轴400mm两根+SK8四个", [("shaft", 400, 2), (RAIL, None, 4)]),
        ("12mm光轴：350mm 2根，420mm 1根", [("shaft", 350, 2), ("shaft", 420, 1)]),
        ("HGH20CAZ0C + HGR20R1000C", [(GUIDE, 1000, 1)]),
        ("BK12BF12", [(UNIT, None, 1), (UNIT, None, 1)]),
        ("LM8UU 4er Pack", [("linear_bushing", None, 4)]),
        ("SC_5x8: Shaft coupling 5x8 rigid", [("coupling", None, 1)]),
        ("SHF16", []),
        ("BK15+BF15 2套", [(UNIT, None, 2), (UNIT, None, 2)]),
    ],
)
def test_a_line_buys_each_part_that_it_lists_and_no_other(answer, text, parts):
    assert bought(answer((text, "")), "family", "length_mm", "quantity") == parts


@pytest.mark.parametrize(
    "text",
    [
        "HGR20 1000mm mit je 2 Wagen HGH20CA",
        "HGR20 1000mm x2, HGH20CA x4",
        "HGH20CA レール1000mm ブロック2個付き",
        "HGH20CA 1000mm, 2 blocks",
        "HGH20CA，1000mm，双滑块",
        "HGH20CA 1000mm 一轨两块",
        "HGR20导轨1000mm(2根)+HGH20CA滑块(4个)",
    ],
)
def test_blocks_are_counted_for_each_rail(answer, text):
    [(code,)] = bought(answer((text, 2)), "order_code")
    assert "-2-1000-" in code


def test_rails_with_no_length_keep_their_blocks(answer):
    assert bought(answer(("2x HGR20 + 4x HGH20CA", "")), "piece", "quantity") == [("set", 2)]


def test_units_that_have_lines_of_their_own_are_bought_once(answer):
    bom = answer(("SFU1605 500mm with BK12/BF12", 2), ("BK12", 2), ("BF12", 2))
    assert bought(bom, "family", "quantity") == [(SCREW, 2), (UNIT, 2), (UNIT, 2)]


def test_spare_nuts_are_not_shared_out(answer):
    bom = answer(("SFU1605 500mm", 2), ("spare ballnut SFU1605", 2))
    assert bought(bom, "length_mm", "quantity") == [(500, 2), (None, 2)]


def test_a_supported_rail_says_what_it_lacks(answer):
    bom = answer(("SBR16 600mm with 2 blocks each", 2))
    assert "This is the support rail alone: order a shaft with it, tapped to match." in bom.purchases[0]["check"]
    assert bom.unlisted == "The list lacks a part for line 2."


@pytest.mark.parametrize(
    ("known", "plain", "family"),
    [
        ("HGR15 500mm", "15mm square carriages", GUIDE),
        ("HGR20 500mm", "15mm square carriages", None),
        ("LM8UU", "Aluminium rod 8mm x 300mm", "shaft"),
        ("LM8UU", "Threaded rod 8mm x 300mm", None),
        ("Smooth rod 8 x 300", "Bearing 8mm", None),
    ],
)
def test_a_plain_word_names_the_mate_that_the_bom_lacks(answer, known, plain, family):
    assert answer((known, 2), (plain, 4)).rows[1]["read_family"] == family


def test_a_blocks_own_length_is_no_rail(answer):
    bom = answer(("HGR15 rail", 600, 2), ("HGH15CA", 61.4, 4), header=("Part", "Length", "Qty"))
    assert bought(bom, "piece", "length_mm", "quantity") == [("set", 600, 2)]


def test_a_length_that_the_text_puts_in_doubt_is_not_taken_from_a_file_name(answer):
    bom = answer(("导轨 MGN9（夹爪用 150 mm 行程）", "Part_03_MGN9-163mm.step"), header=("名称", "文件名"))
    assert bom.rows[0]["read_length_mm"] is None


@pytest.mark.parametrize(
    ("title", "chosen", "code"),
    [
        ("Flexible Shaft Coupling 5x8mm 5x5mm 6.35x8mm", "Inner Diameter: 6.35x8", "SRJ-20C-6.35X8"),
        ("LM8UU LM10UU LM12UU Linear Bushing", "LM12UU", "LM-12UU"),
    ],
)
def test_another_cell_chooses_from_a_sellers_title(answer, title, chosen, code):
    assert bought(answer((title, chosen, 1), header=("Product title", "SKU", "Quantity")), "order_code") == [(code,)]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("8mm linear bearing block", "LU-08UU"),
        ("Linear Ball Bearing, for 8 mm Shaft Diameter, 15 mm OD, 24 mm Long", "LM-08UU"),
        ("hollow shaft OD 16 ID 10 L400", "WTS16 (length 400 mm)"),
        ("Profilschiene Gr. 15, 600 mm", "CR15-600-N"),
    ],
)
def test_a_kind_and_size_gets_the_part_that_is_meant(answer, text, code):
    assert bought(answer((text, 1)), "order_code") == [(code,)]
