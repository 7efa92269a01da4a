import datetime
import re
import zipfile

import openpyxl
import pytest

from toppleone.errors import InputError
from toppleone.readers import read_grid, read_sample
from toppleone.readers.formats import as_displayed

SHARED_STRINGS = (
    b'<Override PartName="/xl/sharedStrings.xml" ContentType="application/'
    b'vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/>'
)
RANKED = (
    '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><si><r><t>0.77</t></r>'
    '<r><rPr><vertAlign val="superscript"/></rPr><t>3</t></r></si></sst>'
)


def workbook(path, number_format="General", **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for row in sheet:
            for cell in row:
                if isinstance(cell.value, float):
                    cell.number_format = number_format
    book.save(path / "book.xlsx")
    return path / "book.xlsx"


def rewrite(path, old, new):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in content for content in members.values())
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content.replace(old, new))


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (1964.1, "#,##0.00", "1964.10"),
        (-2.5, '[Red]0.000" h";-0.000', "-2.500"),
        (2.5, "0.0##", "2.5"),
        (2.5, "0", "3"),
        (0.0012, "0.00E+00", "1.20E-03"),
        (0.125, "0.0%", "12.5%"),
        (20, "General", "20"),
        (0.00001, "General", "0.00001"),
        (0.4169, "#.0000", ".4169"),
        (0.4169, ".000", ".417"),
        (0.174, "0.000_);(0.000)", "0.174"),
        (-0.174, "0.000_);(0.000)", "(0.174)"),
        (0.174, '"("0.00")"', "(0.17)"),
        (0.174, r"\(0.000\)", "(0.174)"),
        (-2.5, "0.000;-0.0", "-2.5"),
        (0, '0.00;-0.00;"-"', "-"),
        (1234.5, '_($* #,##0.00_);_($* (#,##0.00);_($* "-"??_);_(@_)', "1234.50"),
        (0.00002, '[<0.0001]"<0.0001";0.0000', "<0.0001"),
        (0.25, '[<0.0001]"<0.0001";0.0000', "0.2500"),
        (-0.25, "[>=100]0;0.00", "-0.25"),
        (4.2, '0.00"**"', "4.20**"),
        (2.5, "?.??? [$€-407]", "2.5"),
        (12345, "##0.0E+0", "12.3E+3"),
        (0.0009996, "0.00E+00", "1.00E-03"),
        (12345, '0.0,"k"', "12.3k"),
        (1.25, '0.0" m/s"', "1.3"),
        (7, "000", "007"),
        (2.5, "@", "2.5"),
    ],
)
def test_number_formats(value, number_format, shown):
    assert as_displayed(value, number_format) == shown


def test_a_table_is_read_as_shown_and_a_sample_as_stored(tmp_path):
    rows = [["Title"], [], ["Time", "Event"], [2.5, True], [1.23456, False]]
    path = workbook(tmp_path, "0.000", notes=[["From the lab"]], data=rows)
    assert read_grid(path)[2:] == [(4, ["2.500", "True"]), (5, ["1.235", "False"])]
    sample = read_sample(path)
    assert (sample.times.tolist(), sample.event.tolist()) == ([2.5, 1.23456], [True, False])


@pytest.mark.parametrize("code", ["# ?/?", "d-mmm", "[DBNum1]0", "0.0q"])
def test_a_format_that_cannot_be_read_is_named(tmp_path, code):
    with pytest.raises(InputError, match=f"line 2: B2 has the number format '{re.escape(code)}'"):
        read_grid(workbook(tmp_path, code, data=[["Model", "AIC"], ["E", 2.5]]))


def test_raised_text_stays_apart_from_its_number(tmp_path):
    path = workbook(tmp_path, data=[["Bias"], ["X"]])
    rewrite(path, b't="inlineStr"><is><t>X</t></is>', b't="s"><v>0</v>')
    rewrite(path, b"</Types>", SHARED_STRINGS + b"</Types>")
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/sharedStrings.xml", RANKED)
    assert read_grid(path)[1].cells == ["0.77^{3}"]


def test_two_sheets_of_numbers(tmp_path):
    path = workbook(tmp_path, one=[[1], [2]], Two=[[3], [4]])
    with pytest.raises(InputError, match="--sheet"):
        read_sample(path)
    assert read_sample(path, sheet="two").times.tolist() == [3, 4]
    with pytest.raises(InputError, match="there are 'one', 'Two'"):
        read_sample(path, sheet="three")


def test_a_formula_needs_its_saved_value(tmp_path):
    path = workbook(tmp_path, data=[[1.5], ["=A1*2"], [4]])
    with pytest.raises(InputError, match="line 2: the formula in A2"):
        read_sample(path)
    rewrite(path, b"</f><v />", b"</f><v>3</v>")
    assert read_sample(path).times.tolist() == [1.5, 3, 4]


def test_a_number_that_became_a_date(tmp_path):
    with pytest.raises(InputError, match="line 1: '2024-05-01"):
        read_sample(workbook(tmp_path, data=[[datetime.date(2024, 5, 1)], [2.5], [3.5]]))


def test_rows_beyond_the_declared_size_are_read(tmp_path):
    path = workbook(tmp_path, data=[[1], [2], [3]])
    rewrite(path, b'ref="A1:A3"', b'ref="A1:A1"')
    assert read_sample(path).times.tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    ("ending", "message"),
    [(b"</sheetData>" + b" " * 20_000_000, "unpacks to 20 MB"), (b"<", "damaged")],
    ids=["bomb", "cut"],
)
def test_a_bad_archive(tmp_path, ending, message):
    path = workbook(tmp_path, data=[[1], [2]])
    rewrite(path, b"</sheetData>", ending)
    with pytest.raises(InputError, match=message):
        read_sample(path)
