import hashlib
import html
import io
import re

import duckdb
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from pipeline.extract.pdf.picture import LONGER_SIDE_PIXELS
from pipeline.web.drawing import overlays
from tests.store.parts import GUIDE, catalog

MARKUP = '<b id="x">&'


def links(page):
    return {html.unescape(link).partition("#")[0] for link in re.findall(r'href="(/[^"]*)"', page)}


def test_a_part_of_each_family_has_working_pages(client):
    families = [link for link in links(client.get("/").text) if re.fullmatch(r"/browse\?family=\w+", link)]
    assert len(families) > 10
    for family in families:
        part = min(link for link in links(client.get(family).text) if link.startswith("/part"))
        found = links(client.get(f"{part}&load=1kN").text)
        for kind in ("/source", "/compare?"):
            assert client.get(min(link for link in found if link.startswith(kind))).status_code == 200, part


def test_the_home_pages_examples_have_answers(client):
    examples = [link for link in links(client.get("/").text) if link.startswith("/part")]
    assert len(examples) >= 3
    assert {client.get(link).status_code for link in examples} == {200}


def test_the_icon_is_where_a_browser_looks_unasked(client):
    assert client.get("/favicon.ico").headers["content-type"] == "image/svg+xml"


def test_an_ambiguous_name_offers_its_products(client):
    assert "/part?q=tsns:SFDA2510/ball-4.762" in links(client.get("/part?q=SFDA2510").text)


def test_a_near_miss_offers_names(client):
    response = client.get("/part?q=TRH25FM")
    assert response.status_code == 404
    assert "/part?q=TRH25FN" in links(response.text)


@pytest.mark.parametrize("address", ["/part?q=H25F&load=5", "/browse?dynamic=5", "/size?axis=[guide]%0Aload=5"])
def test_a_mistyped_field_is_reported_on_its_own_form(client, address):
    response = client.get(address)
    assert response.status_code == 400
    assert 'role="alert"' in response.text
    assert 'class="filters"' in response.text


def test_every_shipped_axis_is_sized(client):
    examples = [link for link in links(client.get("/size").text) if "example=" in link]
    assert len(examples) >= 3
    for link in examples:
        calculation = min(found for found in links(client.get(link).text) if "part=" in found)
        assert "Checks" in client.get(calculation).text


def test_the_holes_are_drawn_where_the_table_puts_them():
    short = GUIDE | {"hole_pitch_along_mm": None, "absent_columns": ["hole_pitch_along_mm"]}
    unknown = GUIDE | {"hole_pitch_along_mm": None}

    def holes(part):
        return {(shape.x, shape.y) for shape in overlays(GUIDE, part)[0].layers[1] if shape.kind == "hole"}

    assert holes(GUIDE) == {(x, y) for x in (-22.5, 22.5) for y in (-28.5, 28.5)}
    assert holes(short) == {(0, -28.5), (0, 28.5)}
    assert holes(unknown) == set()


@pytest.fixture(scope="module")
def odd_catalog(build_warehouse, tmp_path_factory):
    """One guide with markup in its texts, whose height was read from a PDF."""
    pdf = tmp_path_factory.mktemp("pdf") / "acme.pdf"
    canvas = Canvas(str(pdf), pagesize=(400, 200))
    canvas.drawString(110, 140, "36")
    canvas.save()
    rows = catalog("acme", 1, G1={"series": MARKUP, "variant": MARKUP})
    rows["series"][0]["series"] = MARKUP
    rows["provenance"][0] |= {"page": 1, "column_number": 1, "box": [100.0, 50.0, 140.0, 70.0], "printed_text": MARKUP}
    cell = {"catalog": "acme", "document": "tables.txt", "table_number": 1, "row_number": 1, "column_number": 1}
    path = build_warehouse({"acme": rows | {"raw_cells": [cell | {"text": MARKUP}]}, "bolt": catalog("bolt", 1)})
    with duckdb.connect(path) as connection:
        digest = hashlib.sha256(pdf.read_bytes()).hexdigest()
        connection.execute("UPDATE documents SET path = ?, sha256 = ?", [str(pdf), digest])
    return path, pdf


def test_catalog_and_user_text_is_escaped(client_for, odd_catalog):
    client = client_for(odd_catalog[0])
    responses = [
        client.get("/browse"),
        client.get("/part?q=acme:G1"),
        client.get("/part?q=bolt:G1"),
        client.get("/compare?a=acme:G1&b=bolt:G1"),
        client.get("/source?sku=acme:G1&column=height_mm"),
        client.get("/part", params={"q": MARKUP}),
        client.get("/size", params={"axis": MARKUP}),
        client.post("/bom", files={"file": ("b.csv", f"Model,{MARKUP}\n{MARKUP},{MARKUP}\n")}),
    ]
    for response in responses:
        assert "<b id" not in response.text
        assert "&lt;b id" in response.text


def test_a_pdfs_page_is_pictured_with_the_cell_outlined_until_the_file_changes(client_for, odd_catalog):
    path, pdf = odd_catalog
    client, cell = client_for(path), "?sku=acme:G1&column=height_mm"
    assert "/source.png" in client.get(f"/source{cell}").text
    picture = Image.open(io.BytesIO(client.get(f"/source.png{cell}").content))
    inked = picture.convert("L").point(lambda shade: shade < 250).getbbox()
    assert inked == pytest.approx([edge * LONGER_SIDE_PIXELS / 400 for edge in (100, 50, 140, 70)], abs=5)

    pdf.write_bytes(pdf.read_bytes() + b"\n")
    assert "has changed or gone" in client.get(f"/source{cell}").text
    assert client.get(f"/source.png{cell}").status_code == 404
