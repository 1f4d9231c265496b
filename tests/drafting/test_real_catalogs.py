"""Drafts of whole catalogs, held against the finished profiles."""

import tomllib

import pytest

from pipeline.drafting.draft import draft_profile
from pipeline.drafting.render import render
from pipeline.extract.document import extract_document
from pipeline.profile.catalog import Profile, load_profile
from tests.normalize.catalogs import CATALOGS, ROOT, bundled, read_file

OTHER_VENDORS = ROOT.parent / "shared" / "catalogs" / "other_vendors"
needs_shared = pytest.mark.skipif(not OTHER_VENDORS.is_dir(), reason="the vendors' PDFs are not in ../shared")
# A draft works this out from the two widths where the printed one does not agree with them.
DERIVED = "side_offset_mm"


def check_draft(document, finished):
    profile = Profile.model_validate(tomllib.loads(render(draft_profile(extract_document(document), "Acme"))))
    parts = read_file(document, profile).parts
    pairs = {
        (model, column): (value, finished[model][column])
        for model, part in parts.items()
        for column, value in part.items()
        if isinstance(value, float) and column != DERIVED and finished.get(model, {}).get(column) is not None
    }
    assert len(pairs) > len(finished)
    assert {key: pair for key, pair in pairs.items() if pair[0] != pair[1]} == {}
    return parts


@pytest.mark.parametrize("catalog", CATALOGS)
def test_a_draft_of_damaged_text_contradicts_no_finished_value(catalog):
    check_draft(ROOT / "raw_catalogs" / catalog / "tables.txt", bundled(catalog).parts)


@needs_shared
@pytest.mark.parametrize("catalog", ["nsk", "skf"])
def test_a_draft_of_a_vendors_pdf_finds_every_guide(catalog):
    pdf = OTHER_VENDORS / f"{catalog}.pdf"
    finished = read_file(pdf, load_profile(ROOT / "examples" / catalog / "catalog.toml")).parts
    assert check_draft(pdf, finished).keys() == finished.keys()


@needs_shared
def test_a_catalog_of_rotary_bearings_gives_no_parts_and_says_why(cli, tmp_path):
    pdf = OTHER_VENDORS / "fag_ball_bearings.pdf"
    said = " ".join(cli("add", pdf, "--id", "fag", "--brand", "FAG", "--catalogs", tmp_path).out.split())
    assert "gives no SKUs: the document is about rotary ball or roller bearings" in said
