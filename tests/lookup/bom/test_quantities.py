"""How many are bought, in BOMs that count by assembly, by axis or by build."""

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from pipeline.lookup.bom.answer import answer_bom
from pipeline.lookup.substitutes import Wanted
from tests.extract.formats.workbooks import saved, xlsx
from tests.lookup.bom.orders import bought


@pytest.mark.parametrize(
    ("header", "marks"),
    [("Item", ["1", "1.1", "1.1.1", "2"]), ("Level", ["1", "2", "3", "1"]), ("Level", [".1", "..2", "...3", ".1"])],
)
def test_a_part_is_bought_for_each_assembly_above_it(answer, header, marks):
    lines = zip(marks, ["Side frame", "Drive", "BK12", "BF12"], [2, 3, 1, 1], strict=True)
    bom = answer(*lines, header=(header, "Description", "Qty"))
    assert bought(bom, "order_code", "quantity") == [("BK-12", 6), ("BF-12", 1)]
    assert "Its quantity of 1 is taken for each of 6 assemblies." in bom.purchases[0]["check"]


def test_an_indented_name_is_part_of_the_assembly_above_it(library):
    data = xlsx(Sheet=[["Part", "Qty"], ["Gantry", 2], ["  LM8UU", 4], ["BK12", 1]])
    assert bought(answer_bom(library, data, "bom.xlsx", Wanted()), "quantity") == [(8,), (1,)]


def test_a_total_is_not_multiplied_again(answer):
    bom = answer(("1", "Gantry", 2, 2), ("1.1", "LM8UU", 4, 8), header=("Item", "Description", "Qty", "Ext. Qty"))
    assert bought(bom, "quantity") == [(8,)]


def test_a_subtotal_is_no_count_of_assemblies(answer):
    bom = answer(("1", "Motion", 6), ("1.1", "LM8UU", 4), ("1.2", "SK8", 2), header=("Item", "Description", "Qty"))
    assert bought(bom, "quantity") == [(4,), (2,)]


def test_blocks_that_are_numbered_under_their_rails_are_counted_for_them_all(answer):
    bom = answer(("1", "HGR20 600mm", 2), ("1.1", "HGH20CA", 4), header=("Item", "Description", "Qty"))
    assert bought(bom, "order_code", "quantity") == [("TRH20VN-2-600-N-Z0", 2)]


def test_a_cut_pieces_length_may_stand_under_unit_quantity(answer):
    bom = answer(("Smooth rod 12", "450 mm", "900 mm"), header=("Description", "Unit QTY", "QTY"))
    assert bought(bom, "length_mm", "quantity") == [(450, 2)]


def test_prices_in_the_first_column_are_no_levels(answer):
    bom = answer(("4", "Pulley", 2), ("1.5", "LM8UU", 3), header=("EUR", "Part", "Qty"))
    assert bought(bom, "quantity") == [(3,)]


def test_an_assembly_that_is_named_after_its_rail_is_not_bought_as_well(answer):
    lines = [("1", "HGR20 rail set", 2), ("1.1", "HGR20 600mm", 1), ("1.2", "HGH20CA", 2)]
    bom = answer(*lines, header=("Item", "Description", "Qty"))
    assert bought(bom, "piece", "length_mm", "quantity") == [("set", 600, 2)]


def test_a_rail_of_another_length_under_a_rail_is_a_further_one(answer):
    bom = answer(("1", "MGN12H 400mm", 1), ("1.1", "MGN12H 250mm", 1), header=("Item", "Description", "Qty"))
    assert bought(bom, "length_mm") == [(400,), (250,)]


def test_the_pieces_of_a_bought_part_come_with_it(answer):
    bom = answer(("1", "BK12", 1), ("1.1", "BK12 housing", 1), header=("Item", "Description", "Qty"))
    assert bought(bom, "quantity") == [(1,)]


@pytest.mark.parametrize(
    ("header", "cells", "quantity"),
    [
        (("Qty X axis", "Qty Y axis", "Qty Z axis"), (1, "", 2), 3),
        (("X", "Y", "Z", "Total"), (4, 4, 2, 10), 10),
        (("X", "Y", "Z"), (15, 15, 24), 1),
        (("Unit Qty",), (3,), 3),
        (("Have", "Need"), (2, 8), 8),
        (("商品数量", "商品金额"), (4, "￥2.10"), 4),
        (("Qty", "Unit"), ("0.60", "each"), None),
    ],
)
def test_the_columns_that_count(answer, header, cells, quantity):
    assert bought(answer(("LM8UU", *cells), header=("Part", *header)), "quantity") == [(quantity,)]


def test_a_part_of_another_build_is_not_bought(answer):
    bom = answer(("MGN12H 300mm", 3, "-"), ("MGN12H 350mm", "-", 3), header=("Part", "Qty (250)", "Qty (300)"))
    assert bought(bom, "length_mm", "quantity") == [(300, 3)]
    assert 'Quantities are read from "Qty (250)", and not from "Qty (300)".' in bom.remarks


def test_beside_a_count_of_packs_the_quantity_counts_pieces(answer):
    bom = answer(("SK8 shaft support (4 pcs)", 2, 1), header=("Item", "Qty needed", "Packs to order"))
    assert bought(bom, "quantity") == [(2,)]


def test_a_cut_list_names_its_part_once(answer):
    bom = answer(("Smooth rod", "8 mm", 370, 2), ("", "", 350, 1), header=("Material", "Size", "Length", "Pieces"))
    assert bought(bom, "length_mm", "quantity") == [(370, 2), (350, 1)]


def test_a_struck_name_does_not_continue_the_row_above(library):
    page = "| Part | Length | Qty |\n|---|---|---|\n| Smooth rod 8 mm | 300 | 2 |\n| ~~Smooth rod 10 mm~~ | 400 | 2 |\n"
    assert bought(answer_bom(library, page.encode(), "bom.md", Wanted()), "length_mm") == [(300,)]


def test_a_total_under_a_merged_header_wins(library):
    data = xlsx(merged=["A1:A2", "B1:C1"], Sheet=[["名称", "数量"], [None, "单台", "合计"], ["LM8UU", 4, 20]])
    assert bought(answer_bom(library, data, "bom.xlsx", Wanted()), "quantity") == [(20,)]


def test_struck_rows_and_a_changelog_buy_nothing(library):
    workbook = Workbook()
    for row in (["Part", "Qty"], ["LM8UU", 4], ['=HYPERLINK("https://example.com/a","BK12")', 1]):
        workbook.active.append(row)
    workbook.active["A2"].font = Font(strike=True)
    changes = workbook.create_sheet("Changelog")
    for row in (["Version", "Description"], ["1.2", "Added SFU1204 300mm"]):
        changes.append(row)
    bom = answer_bom(library, saved(workbook), "bom.xlsx", Wanted())
    assert bought(bom, "order_code") == [("BK-12",)]
    assert bom.rows[0]["Part"] == "LM8UU"
    assert 'No list of parts was found on "Changelog".' in bom.remarks


@pytest.mark.parametrize(
    ("text", "cell", "order"),
    [
        ("Рельс HGR20", "2.4 м", (2400, 1)),
        ("Smooth rod 12 x 450", "900 mm", (450, 2)),
        ("HGR20 700mm", "2 m", (700, None)),
    ],
)
def test_a_quantity_that_is_a_length(answer, text, cell, order):
    assert bought(answer((text, cell)), "length_mm", "quantity") == [order]


def test_a_wrapped_row_is_bought_once_in_its_count(answer):
    bom = answer(("Подшипник линейный", 4), ("LM16UU", ""), ("Опора вала SK16", 2))
    assert bought(bom, "order_code", "quantity") == [("LM-16UU", 4), ("SS-16", 2)]


def test_a_count_in_a_heading_gets_a_note(library):
    table = "| Qty | Part |\n|---|---|\n| 2 | {} |\n"
    page = f"## Y axis (x2)\n{table.format('LM8UU')}\n## X axis\n{table.format('BK12')}"
    checks = bought(answer_bom(library, page.encode(), "bom.md", Wanted()), "quantity", "check")
    assert checks == [(2, ['Its quantity is not multiplied by the count in "Y axis (x2)".']), (2, [])]


@pytest.mark.parametrize("last", [("Total", "LM8UU", 7), ("", "Total LM8UU", 7), ("Obsolete", "LM8UU", 2)])
def test_a_total_or_a_dropped_line_buys_nothing(answer, last):
    bom = answer(("X", "LM8UU", 4), ("Y", "LM8UU", 3), last, header=("Axis", "Part", "Qty"))
    assert bought(bom, "quantity") == [(7,)]


def test_a_group_with_its_count_is_bought_by_its_lengths(answer):
    bom = answer(("Linear rails MGN12H", 3), ("MGN12H 300mm", 2), ("MGN12H 350mm", 1))
    assert bought(bom, "length_mm", "quantity") == [(300, 2), (350, 1)]


def test_sizes_under_a_counted_item_keep_their_own_counts(library):
    page = "- 4x Linear rail MGN12H\n  - 1x 300 mm\n  - 3x 350 mm (Y)\n"
    bom = answer_bom(library, page.encode(), "bom.md", Wanted())
    assert bought(bom, "length_mm", "quantity") == [(300, 1), (350, 3)]


def test_a_kits_title_beside_a_block_buys_no_further_rail(answer):
    title = "HGR20 1000mm linear rail + HGH20CA block"
    bom = answer(("HGR20 rail 1000mm", title, 2), ("HGH20CA", title, 4), header=("Part", "Description", "Qty"))
    assert bought(bom, "order_code", "quantity") == [("TRH20VN-2-1000-N-Z0", 2)]
