import datetime
import zipfile

import openpyxl
import pytest

from toppleone.errors import InputError
from toppleone.readers import read_grid, read_sample
from toppleone.readers.workbook import as_displayed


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
    assert old in members["xl/worksheets/sheet1.xml"]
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
        (0.5, "# ?/?", "0.5"),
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
