import subprocess
import sys

import pytest

from pipeline.lookup.substitutes import find_substitutes
from schemas.derived import FITS
from tests.store.parts import catalog


def by_model(result):
    assert result.code == 0, result.err
    return {row["model"]: row for row in result.json}


def words(text):
    return " ".join(text.split())


def test_twins_get_one_ranked_answer_that_says_whom_it_is_for(ask):
    result = ask("substitute", "TRH25FN", "--format", "json")
    [won] = [row for row in result.json if row["model"] == "H25F"]
    assert (won["fit"], won["meets_ratings"], won["original"]) == ("drop_in", False, "mosionx:TRH25FN, tbi:TRH25FN")
    assert (won["dynamic_ratio"], won["static_ratio"]) == pytest.approx((1.07, 0.75), abs=0.005)
    order = [(FITS.index(row["fit"]), row["same_maker"]) for row in result.json]
    assert order == sorted(order)
    assert [row["rank"] for row in result.json] == list(range(1, len(order) + 1))


def test_the_table_explains_itself_within_80_columns(ask, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    text = ask("substitute", "TRH25FN-2-1200-N-Z0", "--load", "266.5kgf", "--fw", "1.5").out
    assert max(map(len, text.splitlines())) <= 80
    for expected in ("H25F drop_in 1.07 0.75", "rail and block together", "50 km is assumed", "Rail length: 1200 mm"):
        assert expected in words(text)


def test_a_difference_has_both_values(ask):
    row = by_model(ask("substitute", "SFNU03205-4", "--format", "json"))["SFDA3205"]
    assert row["fit"] == "rework"
    assert "bolt_circle_mm 65 → 72" in row["differences"]


def test_a_lost_feature_keeps_its_unit(ask):
    assert "flange width 40 mm → none" in words(ask("substitute", "SFU1604-4").out)


@pytest.mark.parametrize("command", ["show", "substitute"])
def test_a_name_with_spaces_needs_no_quotes(ask, command):
    assert "SFU01604-4" in ask(command, "sfu", "01604").out


def test_a_load_gives_each_candidates_life(ask):
    rows = by_model(ask("substitute", "won:H30FL", "--load", "266.5kgf", "--fw", "1.5", "--format", "json"))
    assert rows["TRH30FE"]["life_km"] == pytest.approx(86_112, rel=1e-3)


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        (["--load", "500"], "--load"),
        (["--load", "1kN", "--fw", "0"], "--fw"),
        (["--load", "1kN", "--fw", "nan"], "--fw"),
        (["--fw", "1.5"], "--load"),
        (["--brand", "nobody"], "won"),
        (["--fit", "snug"], "drop_in"),
    ],
)
def test_a_bad_option_is_named(ask, arguments, field):
    result = ask("substitute", "H25F", *arguments)
    assert result.code == 2
    assert field in result.err


def test_filters_keep_only_what_was_asked_for(ask):
    rows = ask("substitute", "H25F", "--brand", "TBI Motion,tsns", "--fit", "drop-in", "--format", "json").json
    assert {(row["catalog"], row["fit"]) for row in rows} == {("tbi", "drop_in"), ("tsns", "drop_in")}
    strong = ask("substitute", "H25F", "--meets-ratings", "--format", "json").json
    assert {row["meets_ratings"] for row in strong} == {True}


def test_when_the_filters_leave_nothing_the_nearest_are_shown_but_not_returned(ask):
    arguments = ("substitute", "TRH25FN", "--brand", "won", "--fit", "drop_in", "--meets-ratings")
    assert "Nothing fits" in ask(*arguments).out
    assert "H25F " in ask(*arguments).out
    result = ask(*arguments, "--format", "json")
    assert result.json == []
    assert "won:H25F" in result.err


def test_a_size_that_no_other_brand_makes_gets_the_nearest_sizes(ask):
    text = words(ask("substitute", "DC0301").out)
    assert "Nothing fits: no other brand here makes this size" in text
    assert "nominal diameter 3 → 4 mm" in text


def test_each_product_of_an_ambiguous_name_is_listed_and_answered(ask):
    result = ask("substitute", "SFDA2510", "--format", "json")
    products = {"tsns:SFDA2510/ball-3.175", "tsns:SFDA2510/ball-4.762"}
    assert {row["original"] for row in result.json} == products
    assert all(product in result.err for product in products)


@pytest.mark.parametrize(("typed", "claimed"), [("LH20EL", "H20F"), ("pmi sme 35lea", "H35SFL"), ("MSC12LM", "M12L")])
def test_a_brand_with_no_catalog_is_answered_as_the_vendors_claim(ask, typed, claimed):
    rows = ask("substitute", typed, "--format", "json").json
    assert rows[0]["model"] == claimed
    assert len({row["brand"] for row in rows}) > 2
    for row in rows:
        assert "not checked on dimensions" in row["vendor_claim"]
        assert row["fit"] in ("unverified", "rework")
        assert {row[name] for name in ("dynamic_ratio", "static_ratio", "life_ratio", "meets_ratings")} == {None}


def test_a_claimed_parts_ratings_never_pass_for_the_originals(ask):
    result = ask("life", "HGW25CA", "--load", "1kN")
    assert result.code == 1
    assert "won:H25F" in result.err


def test_show_gives_each_value_with_its_place_and_printed_text(ask):
    [part] = ask("show", "tbi:TRH25FN", "--format", "json").json
    [rating] = [value for value in part["provenance"] if value["column_name"] == "dynamic_load_n"]
    assert part["dynamic_load_n"] == pytest.approx(2581 * 9.80665)
    assert (rating["printed_text"].replace(",", ""), rating["printed_unit"]) == ("2581", "kgf")
    assert f"kgf line {rating['line']}" in words(ask("show", "tbi:TRH25FN").out)


def test_show_says_when_the_basis_is_assumed(ask):
    assert "is assumed" in words(ask("show", "NSH25F").out)
    assert "is assumed" not in words(ask("show", "H25F").out)


@pytest.mark.parametrize("command", ["show", "substitute"])
def test_a_finding_on_the_part_appears(ask, command):
    [part] = ask("show", "tbi:TM09WN", "--format", "json").json
    [finding, *_] = [each for each in part["findings"] if each["column_name"] == "static_load_n"]
    assert words(finding["reason"]) in words(ask(command, "tbi:TM09WN").out)


def test_a_withdrawn_part_is_marked_gets_substitutes_and_is_not_offered(cli, build_warehouse):
    path = build_warehouse({"acme": catalog("acme", 3), "bolt": catalog("bolt", 2)})
    build_warehouse({"acme": catalog("acme", 2), "bolt": catalog("bolt", 2)}, path)
    assert "acme:G3 is withdrawn" in cli("show", "g3", "--warehouse", path).out
    rows = cli("substitute", "g3", "--load", "2kN", "--warehouse", path, "--format", "json").json
    assert [(row["sku_id"], row["original_withdrawn"], row["life_ratio"]) for row in rows] == [
        ("bolt:G1", True, 1),
        ("bolt:G2", True, 1),
    ]
    assert set(by_model(cli("substitute", "bolt:G1", "--warehouse", path, "--format", "json"))) == {"G1", "G2"}
    (bom := path.with_name("bom.csv")).write_text("Model\nG3\n")
    [line] = cli("bom", bom, "--warehouse", path, "--format", "json").json
    assert (line["withdrawn"], line["substitute_sku_id"]) == (True, "bolt:G1")


@pytest.mark.parametrize("arguments", [["substitute", "H25F"], ["show", "H25F"], ["bom", "b.csv"], ["serve"]])
def test_with_no_warehouse_the_next_step_is_a_refresh(cli, tmp_path, arguments):
    result = cli(*arguments, "--warehouse", tmp_path / "none.duckdb")
    assert result.code == 1
    assert "motionref refresh" in result.err
    assert not any(tmp_path.iterdir())


def test_a_lookup_imports_nothing_heavy(warehouse):
    arguments = ["substitute", "TRH20FN-2-1200-N-Z0", "--load", "2kN", "--warehouse", warehouse]
    command = [sys.executable, "-X", "importtime", "-c", "from pipeline.cli.main import run; run()", *arguments]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    modules = {line.split("|")[-1].strip() for line in imports.splitlines()}
    assert "duckdb" in modules
    assert not modules & {"dagster", "pandas", "numpy", "pyarrow", "pint", "pydantic"}


def test_a_text_of_several_parts_says_that_only_the_first_is_answered(library):
    notes = find_substitutes(library, "SFU1605 500mm + BK12").notes
    assert any("only the first is answered" in note for note in notes)
