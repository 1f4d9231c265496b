"""The same profiles, on catalogs that were saved or laid out differently."""

import re

import pytest

from tests.normalize.catalogs import bundled, bundled_profile, bundled_text, read_file, read_text

FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


@pytest.mark.parametrize(
    ("catalog", "encoding", "change"),
    [
        ("tsns", "utf-8-sig", str),
        ("tsns", "utf-16", str),
        ("tsns", "gb18030", str),
        ("tbi", "big5", str),
        ("tsns", "utf-8", lambda text: text.replace("\n", "\r\n")),
        ("tsns", "utf-8", lambda text: text.translate(FULL_WIDTH)),
        ("sankyo", "gb18030", lambda text: text.translate(FULL_WIDTH)),
    ],
)
def test_the_way_a_text_is_saved_changes_no_number(tmp_path, catalog, encoding, change):
    def numbers(read):
        return {name: {k: v for k, v in part.items() if isinstance(v, float)} for name, part in read.parts.items()}

    path = tmp_path / "tables.txt"
    path.write_bytes(change(bundled_text(catalog)).encode(encoding, errors="replace"))
    assert numbers(read_file(path, bundled_profile(catalog))) == numbers(bundled(catalog))


def test_a_new_edition_gives_its_changed_ratings():
    text = bundled_text("tsns")
    guides = text.rindex("\n\n", 0, re.search(r"^NSH", text, re.M).start())
    edition = "New this year\n\n" * 40 + text[guides:] + "\n\n" + text[:guides]
    edition = edition.replace("\t3\t1260\t3340\t", "\t3\t1390\t3520\t", 1)
    old, new = bundled("tsns").parts, read_text(edition, bundled_profile("tsns")).parts
    assert new.keys() == old.keys()
    changed = {
        (name, column): new[name].get(column)
        for name in new
        for column in new[name] | old[name]
        if new[name].get(column) != old[name].get(column)
    }
    assert changed == {
        ("SFDA2510/ball-3.175", "dynamic_load_n"): pytest.approx(1390 * 9.80665),
        ("SFDA2510/ball-3.175", "static_load_n"): pytest.approx(3520 * 9.80665),
    }
