import shutil

import openpyxl
import pytest
from commands import REPOSITORY, replace_in

from toppleone.errors import InputError
from toppleone.papers.design import designs_of
from toppleone.papers.folder import load_folder, load_paper


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(REPOSITORY / "data" / "template", tmp_path / "a paper")


def mistakes(folder):
    with pytest.raises(InputError) as caught:
        load_paper(folder)
    return str(caught.value).splitlines()


def line_with(path, text):
    return next(n for n, line in enumerate(path.read_text().splitlines(), 1) if text in line)


def contents(folder):
    return [(cell.key, cell.printed, cell.inputs) for cell in load_paper(folder).cells]


def test_cells_know_their_digits_and_inputs(folder):
    cells = {cell.key: cell for cell in load_paper(folder).cells}
    error = cells["table-1", "TLE", "λ SE"]
    assert (error.printed.text, error.printed.decimals) == ("0.0095", 4)
    assert (error.inputs.quantity, error.inputs.parameter, error.inputs.dataset) == (
        "se",
        "lambda",
        "lamps",
    )
    size = cells["table-2", "c=2", "t/scale=0.25"]
    assert (size.printed.value, size.inputs.accept, size.inputs.ratio) == (102, 2, 0.25)


@pytest.mark.parametrize(
    ("file", "old", "new", "expected"),
    [
        ("paper.yaml", "format: 1", "format: 2", "this toppleone reads format 1"),
        ("paper.yaml", "id: template", "id: ../up", "lower-case letters"),
        ("paper.yaml", "TLE: tle", "TLE: tlee", "tlee"),
        ("paper.yaml", "AIC: aic", "AIC: aicx", "did you mean 'aic"),
        ("paper.yaml", "confidence: 0.95}", "confidence: 95}", "less than 1"),
        ("paper.yaml", "conclusion: true", "concluson: true", "not a key"),
        ("paper.yaml", "file: lamps.csv", "file: ../lamps.csv", "outside the paper's folder"),
        ("paper.yaml", "file: lamps.csv", "file: lamp.csv", "no file 'lamp.csv'"),
        ("paper.yaml", "TLE: tle", "TLE: !!python/name:math.pi x", "tags"),
        ("paper.yaml", "TLE: tle", "TLE: [&a x, *a]", "aliases"),
        ("paper.yaml", "Exponential: exponential", "TLE:  weibull", "given twice"),
        ("paper.yaml", "TLE: tle", "TLE: {cdf: 'open(x)', parameters: {a: [0, 1]}}", "open"),
        ("paper.yaml", "among: [Exponential]", "among: [TLE, Exponential]", "rivals only"),
        ("table-1.csv", "160.93", "16o.93", "expected a number"),
        ("table-1.csv", "Exponential,", "Exponental,", "did you mean 'Exponential'"),
        ("table-1.csv", "K-S", "K-Z", "did you mean 'K-S'"),
        ("table-2.csv", "1,76", "1.5,76", "integer"),
        ("lamps.csv", "82.0", "8x.0", "8x.0"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_line(folder, file, old, new, expected):
    replace_in(folder / file, old, new)
    first = mistakes(folder)[0]
    assert first.startswith(f"{folder / file}, line {line_with(folder / file, new)}: ")
    assert expected in first


def test_all_mistakes_come_at_once(folder):
    replace_in(folder / "paper.yaml", "confidence: 0.95}", "confidence: high}")
    replace_in(folder / "paper.yaml", "authors:", "autors:")
    replace_in(folder / "table-1.csv", "160.93", "n.a.")
    replace_in(folder / "table-1.csv", "0.1927", "0.19.27")
    replace_in(folder / "formulas.yaml", "is: cdf", "is: cdf +")
    replace_in(folder / "figures.yaml", "plot: pp", "plot: pie")
    told = "\n".join(mistakes(folder))
    for words in ("'high'", "`autors`", "'n.a.'", "'0.19.27'", "formulas.yaml, line 4", "'pie'"):
        assert words in told


@pytest.mark.parametrize(
    "name", ["lamps.csv", "table-1.csv", "formulas.yaml", "figures.yaml", "paper.yaml"]
)
def test_a_link_out_of_the_folder_is_not_followed(folder, name):
    outside = (folder / name).rename(folder.parent / name)
    (folder / name).symlink_to(outside)
    assert "outside the paper's folder" in mistakes(folder)[0]


@pytest.mark.parametrize(
    ("encoding", "change"),
    [
        ("utf-16", lambda text: text.replace(",", "\t")),
        ("utf-8-sig", lambda text: text.replace(",", ";").replace(".", ",")),
        ("utf-8", lambda text: "Table 1: fits\n\n" + text.replace("\n", "\r\n\r\n")),
        ("utf-8", str.lower),
        (
            "utf-8",
            lambda text: (
                text.replace(" (0.711)", "")
                .replace(" (0.0095)", "")
                .replace("\nExp", "\n,(0.711),(0.0095),,,\nExp")
            ),
        ),
    ],
)
def test_a_table_as_people_save_it(folder, encoding, change):
    clean, table = contents(folder), folder / "table-1.csv"
    table.write_text(change(table.read_text()), encoding=encoding)
    assert contents(folder) == clean


def test_a_table_in_a_workbook(folder):
    clean, book = contents(folder), openpyxl.Workbook()
    for line in (folder / "table-1.csv").read_text().splitlines():
        book.active.append(line.split(","))
    book.save(folder / "table-1.xlsx")
    (folder / "table-1.csv").unlink()
    assert contents(folder) == clean


def test_brackets_in_a_workbook_are_a_standard_error_or_a_minus_sign(folder):
    replace_in(folder / "paper.yaml", "AIC: aic", "AIC: loglik")
    book = openpyxl.Workbook()
    book.active.append(["Model", "α", "λ", "AIC", "BIC", "K-S"])
    book.active.append(["TLE", 2.05, None, -78.5])
    book.active.append([None, -0.711])
    for place in ("B2", "D2", "B3"):
        book.active[place].number_format = "0.000_);(0.000)"
    book.save(folder / "table-1.xlsx")
    (folder / "table-1.csv").unlink()
    found = [(c.inputs.quantity, c.printed.value) for c in load_paper(folder).tables[0].cells]
    assert found == [("estimate", 2.05), ("se", 0.711), ("loglik", -78.5)]


def test_a_data_set_names_its_flags_and_counts(folder):
    (folder / "lamps.csv").write_text("x,c,n\n1,0,1\n2,0,2\n4,0,1\n9,1,3\n")
    assert "`event: c=0`" in mistakes(folder)[0]
    replace_in(folder / "paper.yaml", "file: lamps.csv", "file: lamps.csv, event: c=0, count: n")
    lamps = load_paper(folder).datasets["lamps"]
    assert (lamps.sample.failed.tolist(), lamps.sample.units) == ([[1, 2, 2, 4]], 7)
    assert "7 units, 4 failed, from column 'c'" in lamps.description


def test_no_design_depends_on_a_printed_result(folder):
    def digests():
        loaded = load_folder(folder)
        return {
            stage: design.digest()
            for stage, design in designs_of(loaded.paper, loaded.figures).items()
        }

    before = digests()
    replace_in(folder / "table-1.csv", "2.049", "7.5")
    replace_in(folder / "table-2.csv", "48", "50")
    assert digests() == before
    replace_in(folder / "lamps.csv", "82.0", "83.0")
    assert {stage for stage, digest in digests().items() if digest != before[stage]} == {
        "fit",
        "figures",
    }
