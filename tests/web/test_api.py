import socket

import httpx
import pytest

from pipeline.web.guards import UPLOAD_LIMIT
from tests.store.parts import catalog


@pytest.mark.parametrize("typed", ["TRH25FN", "HGW25CA", "SFDA2510"])
def test_the_api_and_the_command_give_the_same_substitutes(client, cli, warehouse, typed):
    printed = cli("substitute", typed, "--load", "2kN", "--format", "json", "--warehouse", warehouse).json
    assert client.get("/api/substitutes", params={"q": typed, "load": "2kN"}).json()["substitutes"] == printed


def test_a_part_comes_with_its_familys_columns(client):
    [part] = client.get("/api/part?q=h25f").json()
    assert (part["sku_id"], part["height_mm"], part["withdrawn"]) == ("won:H25F", 36, False)


def test_suggestions_start_with_what_was_typed(client):
    assert client.get("/api/suggest?q=h25f").json()[:2] == ["H25F", "H25FL"]
    assert "HGW25CA" in client.get("/api/suggest?q=hgw 25").json()


def test_parts_are_filtered_by_family_brand_size_and_rating(client):
    query = "family=linear_guide&brand=won&size=25&min_dynamic_load_n=30000&order=dynamic"
    parts = client.get(f"/api/parts?{query}").json()["parts"]
    ratings = [part["dynamic_load_n"] for part in parts]
    assert {(part["brand"], part["size"]) for part in parts} == {("WON", 25)}
    assert ratings == sorted(ratings, reverse=True)
    assert min(ratings) >= 30000


def test_a_comparison_agrees_with_the_ranked_list(client):
    for row in client.get("/api/substitutes?q=tbi:TRH35FN&brand=tsns").json()["substitutes"]:
        compared = client.get("/api/compare", params={"a": "tbi:TRH35FN", "b": row["sku_id"]}).json()
        for name in ("fit", "differences", "dynamic_ratio", "life_ratio", "meets_ratings"):
            assert compared[name] == pytest.approx(row[name]), name


@pytest.mark.parametrize(
    ("address", "status", "detail"),
    [
        ("/api/substitutes?q=TRH25FM", 404, "Did you mean"),
        ("/api/substitutes?q=H25F&load=500", 400, "no unit"),
        ("/api/substitutes", 422, "q: "),
        ("/api/parts?family=gears", 400, "linear_guide"),
        ("/api/compare?a=H25F&b=SFDA2505", 400, "different families"),
        ("/api/compare?a=SFDA2510&b=SFDA2505", 400, "ambiguous"),
    ],
)
def test_a_bad_request_gets_its_cause(client, address, status, detail):
    response = client.get(address)
    assert response.status_code == status
    assert detail in response.json()["detail"]


def test_a_bom_is_answered(client):
    files = {"file": ("bom.csv", "型号;数量\nTRH25FN;2\n".encode("gbk"))}
    [line] = client.post("/api/bom", files=files, data={"to": "won"}).json()
    assert (line["数量"], line["substitute_model"]) == ("2", "H25F")


@pytest.mark.parametrize("address", ["/api/bom", "/bom"])
@pytest.mark.parametrize("size", [UPLOAD_LIMIT + 1, 2 * UPLOAD_LIMIT])
def test_an_upload_over_the_limit_is_told_the_limit(client, address, size):
    response = client.post(address, files={"file": ("bom.csv", b"x" * size)})
    assert response.status_code == 413
    assert "5 MB" in response.text


def test_the_docs_page_covers_every_operation(client):
    page = client.get("/docs").text
    for path, methods in client.get("/openapi.json").json()["paths"].items():
        assert all(f"{method.upper()} {path}" in page for method in methods)


@pytest.mark.parametrize("address", ["/", "/api/substitutes?q=H25F"])
def test_with_no_warehouse_the_next_step_is_a_refresh(client_for, tmp_path, address):
    response = client_for(tmp_path / "none.duckdb").get(address)
    assert response.status_code == 503
    assert "motionref refresh" in response.text


def test_a_refresh_succeeds_under_a_running_server_which_then_shows_it(serve, build_warehouse):
    path = build_warehouse({"acme": catalog("acme", 1), "bolt": catalog("bolt", 2)})
    with serve(path) as address, httpx.Client(base_url=address, trust_env=False) as http:

        def offered():
            return [row["sku_id"] for row in http.get("/api/substitutes?q=acme:G1").json()["substitutes"]]

        assert offered() == ["bolt:G1", "bolt:G2"]
        build_warehouse({"acme": catalog("acme", 1), "bolt": catalog("bolt", 3, without=["G2"])}, path)
        assert offered() == ["bolt:G1", "bolt:G3"]
        assert "bolt:G2 is withdrawn" in http.get("/part?q=G2").text
        assert "bolt:G2 is withdrawn" in http.get("/compare?a=G2&b=acme:G1").text


def test_a_port_in_use_is_reported(cli, warehouse):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cli("serve", "--port", taken.getsockname()[1], "--warehouse", warehouse)
    assert result.code == 1
    assert "--port" in result.err
