import random
from pathlib import Path

import pytest

from pipeline.errors import MotionrefError
from pipeline.extract.encoding import decode, read_text
from pipeline.extract.text import extract_text

CATALOGS = Path(__file__).parents[2] / "raw_catalogs"


def bundled(catalog):
    return (CATALOGS / catalog / "tables.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("catalog", ["tbi", "tsns"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030"])
def test_a_catalog_reads_the_same_in_any_encoding(catalog, encoding):
    assert decode(bundled(catalog).encode(encoding), "tables.txt") == bundled(catalog)


@pytest.mark.parametrize("encoding", ["big5", "cp950", "big5hkscs"])
def test_big5_is_not_taken_for_gb18030_though_it_lacks_some_characters(encoding):
    text = decode(bundled("tbi").encode(encoding, errors="replace"), "tables.txt")
    assert text.count("型號") == bundled("tbi").count("型號")
    assert text.count("額定負載") == bundled("tbi").count("額定負載")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("型号\nH25F\n", "gbk"),
        ("编号,H25F", "gbk"),
        ("序号,物料,备注\n1,H25F,滑块\n", "gbk"),
        ("型號\nH25F\n", "gbk"),
        ("型號\nH25F\n", "big5"),
        ("料號,數量\nH25F,2\n", "big5"),
        ("Ｈ２５Ｆ\n", "gbk"),
        ("Ｈ２５Ｆ\n", "big5"),
        ("型番,数量\nリニアガイド,2\n", "cp932"),
        ("Teil;Größe\nH25F;Ø25 × 3 µm\n", "cp1252"),
        ("Stück;Teil\n2;H25F\n", "cp1252"),
        ("Référence;Qté\nH25F;2\n", "cp1252"),
        ("Модель;Количество\nH25F;2\n", "cp1251"),
        ("型号\r\nH25F", "utf-16-le"),
        ("H25F", "utf-16-be"),
    ],
)
def test_a_few_characters_are_enough_to_tell_the_encoding(text, encoding):
    assert decode(text.encode(encoding), "bom.csv") == text


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"%PDF-1.7\n", "a PDF"),
        (b"PK\x03\x04\x14\x00", "zip archive"),
        (bytes(4096), "binary"),
        (random.Random(1).randbytes(4096), "binary"),
        ("型号\t额定负载\n型号\t额定".encode()[:-1], "UTF-8 text is damaged or cut short at line 2"),
        ("型号\nH25F".encode("utf-16")[:-1], "UTF-16-LE text is damaged or cut short at line 2"),
        (b"H25F\t\x81\xff\x8d\xff\x90\xff", "in none of"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_text_is_refused_by_name_and_cause(data, cause):
    with pytest.raises(MotionrefError, match=f"^tables.txt: .*{cause}"):
        decode(data, "tables.txt")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(MotionrefError, match=r"gone\.txt: cannot be read"):
        read_text(tmp_path / "gone.txt")


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_line_ends_change_neither_cells_nor_line_numbers(tmp_path, line_end):
    path = tmp_path / "tables.txt"
    path.write_bytes(bundled("tsns").replace("\n", line_end).encode())
    assert extract_text(path) == extract_text(CATALOGS / "tsns" / "tables.txt")


def test_a_text_without_tabs_says_how_tables_are_written(tmp_path):
    path = tmp_path / "tables.txt"
    path.write_text("Model C\nH25F 27\n")
    assert [problem.kind for problem in extract_text(path).problems] == ["no_tables"]


def test_a_lost_character_in_a_row_is_reported_with_its_line(tmp_path):
    path = tmp_path / "tables.txt"
    path.write_text("Model\tC\nH25F\t2\ufffd7\n", encoding="utf-8")
    assert [(problem.kind, problem.line) for problem in extract_text(path).problems] == [("unmapped_glyph", 2)]


def test_a_line_of_endless_cells_is_refused(tmp_path):
    path = tmp_path / "tables.txt"
    path.write_text("Model\tC\n" + "1\t" * 5000)
    with pytest.raises(MotionrefError, match="line 2 has over 1000 cells"):
        extract_text(path)
