from random import Random

import pytest

from tests.normalize.catalogs import CATALOGS
from tests.normalize.damage import KINDS, clean_tables, damaged

TABLES_FOR_EACH_KIND = 40


@pytest.mark.parametrize("kind", KINDS)
def test_damage_gives_the_right_value_or_null_with_a_finding(kind):
    random = Random(kind)
    tables = [table for catalog in CATALOGS for table in clean_tables(catalog)]
    random.shuffle(tables)
    cases = [(table, body) for table in tables if (body := damaged(table, kind, random))][:TABLES_FOR_EACH_KIND]
    assert len(cases) >= 10
    for table, body in cases:
        assert table.faults(body) == ([], []), [row for row in body if row not in table.body]


@pytest.mark.parametrize("kind", ["stray blank", "tolerance in the cell", "runaway copy", "repeated header"])
def test_damage_that_loses_nothing_is_nearly_always_undone(kind):
    random = Random(kind)
    tables = random.sample([table for catalog in CATALOGS for table in clean_tables(catalog)], 20)
    cases = [(table, body) for table in tables if (body := damaged(table, kind, random))]
    assert sum(table.read(body).parts == table.parts for table, body in cases) >= 0.9 * len(cases) > 0


@pytest.mark.parametrize(
    ("catalog", "model", "printed", "misread"),
    [
        pytest.param(
            "won", "M 15L", "59.4||25||42.7", "59.4||||", id="a row broken off takes no hole pitch from above"
        ),
        pytest.param("mosionx", "SFK01004", "28|4.5|-", "28|45|-", id="a hole with no point is no counterbore"),
    ],
)
def test_damage_that_resembles_a_sound_row_gives_no_wrong_value(catalog, model, printed, misread):
    table = next(table for table in clean_tables(catalog) if any(row[0] == model for row in table.body))
    body = ["|".join(row).replace(printed, misread).split("|") if row[0] == model else row for row in table.body]
    assert body != table.body
    assert table.faults(body) == ([], [])
