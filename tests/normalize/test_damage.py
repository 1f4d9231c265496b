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
