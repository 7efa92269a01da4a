import csv
import io
from decimal import Decimal

import pytest

from toppleone.errors import InputError
from toppleone.readers import parse_number, read_grid, read_text, uses_decimal_comma

CELLS = [
    ["Table 2: estimates, with errors", "", ""],
    ["", "α", "CI"],
    ["TLW", "2.6939 (0.1737)", "(0.886,0.916"],
    ["", "0.500", "-"],
    ["TLL", "0.0.03", "12"],
]


def saved(cells, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(cells)
    return text.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1253"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_cells_come_back_as_printed(tmp_path, delimiter, encoding):
    path = tmp_path / "table.csv"
    path.write_bytes(('# a "comment\n\n' + saved(CELLS, delimiter)).encode(encoding))
    rows = read_grid(path)
    assert [row.cells for row in rows] == CELLS
    assert [row.line for row in rows] == [3, 4, 5, 6, 7]
    assert not uses_decimal_comma(rows)


def test_decimal_commas_are_reported(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("model;AIC;α\nTLW;146,10;2,6939 (0,1737)\n")
    assert uses_decimal_comma(read_grid(path))


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("model a\nTLW 2.69 (0.17)", [["model", "a"], ["TLW", "2.69 (0.17)"]]),
        ("mean life\n2.50", [["mean life"], ["2.50"]]),
        ("#,AIC\n1,2.0", [["#", "AIC"], ["1", "2.0"]]),
        (",a,b,\n,1,,\n,,,\n,2", [["a", "b"], ["1", ""], ["2", ""]]),
        ("a\tb\n1,\t2", [["a", "b"], ["1,", "2"]]),
    ],
)
def test_layouts(tmp_path, text, cells):
    (tmp_path / "table").write_text(text)
    assert [row.cells for row in read_grid(tmp_path / "table")] == cells


def test_a_table_too_large_to_have_been_printed(tmp_path):
    (tmp_path / "table").write_text(("1," * 1000 + "1\n") * 300)
    with pytest.raises(InputError, match="200,000 cells"):
        read_grid(tmp_path / "table")


@pytest.mark.parametrize(
    ("content", "text"),
    [("Rényi\r\n".encode("cp1252"), "Rényi\n"), ("α β".encode() + b"\x92", "α β\ufffd")],
)
def test_text_that_is_not_quite_utf8(tmp_path, content, text):
    (tmp_path / "text").write_bytes(content)
    assert read_text(tmp_path / "text") == text


@pytest.mark.parametrize(
    ("text", "comma", "digits"),
    [
        (" 1.50 ", False, "1.50"),
        ("–.50", False, "-0.50"),
        ("1.20E−3", False, "0.00120"),
        ("1.20×10−3", False, "0.00120"),
        ("1,964.010", False, "1964.010"),
        ("1.964,010", True, "1964.010"),
        ("1,234", True, "1.234"),
        ("0.248", True, "0.248"),
    ],
)
def test_a_number_keeps_its_printed_digits(text, comma, digits):
    assert parse_number(text, comma).as_tuple() == Decimal(digits).as_tuple()


@pytest.mark.parametrize(
    "text", ["", "-", "0.0.03", "1,5", "inf", "1_0", "2×103", "10²", "1e99999", "9" * 500, "3 4"]
)
def test_what_is_not_one_number(text):
    assert parse_number(text) is None
