"""The vendors' full documents and the model-labelled answer key, which are not part of the project."""

import csv
import shutil
import subprocess
import sys

import pytest

from pipeline.profile.catalog import load_profile
from tests.normalize.catalogs import CATALOGS, ROOT, bundled, bundled_profile, read_file

SHARED = ROOT.parent / "shared"
pytestmark = pytest.mark.skipif(not SHARED.is_dir(), reason="needs the full catalogs and the answer key in ../shared")


@pytest.mark.parametrize("catalog", CATALOGS)
def test_the_full_text_gives_what_its_tables_give(catalog):
    full = read_file(SHARED / "catalogs" / "text" / f"{catalog}.txt", bundled_profile(catalog))
    assert full.parts == bundled(catalog).parts


def test_the_warehouse_agrees_with_the_key(warehouse):
    score = subprocess.run([sys.executable, SHARED / "tools" / "score.py", warehouse], capture_output=True, text=True)
    assert "100.00% right, 0 missing, 0 wrong" in score.stdout


@pytest.mark.parametrize(("catalog", "count"), [("nsk", 62), ("skf", 14)])
def test_an_example_profile_reads_its_vendors_pdf(catalog, count):
    profile = load_profile(ROOT / "examples" / catalog / "catalog.toml")
    parts = read_file(SHARED / "catalogs" / "other_vendors" / f"{catalog}.pdf", profile).parts
    with (SHARED / "answer_key" / "other_vendors" / "linear_guides.csv").open() as file:
        key = {row["model"]: row for row in csv.DictReader(file) if row["catalog"] == catalog}
    assert len(parts) == len(key) == count
    for model, row in key.items():
        expected = {column: float(text) for column, text in list(row.items())[3:] if text != "?"}
        assert {column: parts[model].get(column) for column in expected} == pytest.approx(expected)


def test_added_brands_get_substitutes_on_one_rating_basis(cli, tmp_path):
    shutil.copytree(ROOT / "raw_catalogs" / "mosionx", tmp_path / "catalogs" / "mosionx")
    for catalog in ("nsk", "skf"):
        folder = shutil.copytree(ROOT / "examples" / catalog, tmp_path / "catalogs" / catalog)
        shutil.copy(SHARED / "catalogs" / "other_vendors" / f"{catalog}.pdf", folder)
    warehouse = ("--warehouse", tmp_path / "w.duckdb")
    assert cli("refresh", "--catalogs", tmp_path / "catalogs", *warehouse).code == 0

    def substitutes(part):
        return {row["model"]: row for row in cli("substitute", part, "--format", "json", *warehouse).json}

    assert substitutes("NH25EM")["TRH25FN"]["fit"] == "drop_in"
    rating_at_50_km = 2550 * 2 ** (1 / 3)
    assert substitutes("LLMHS12TA")["TM12NNS"]["dynamic_ratio"] == pytest.approx(
        bundled("mosionx").parts["TM12NNS"]["dynamic_load_n"] / rating_at_50_km, abs=0.005
    )


def test_a_typeset_pdf_gives_what_its_text_gives():
    """WON's has values centred on their size, and second lines under merged cells."""
    assert read_file(SHARED / "catalogs" / "typeset" / "won.pdf", bundled_profile("won")).parts == bundled("won").parts
