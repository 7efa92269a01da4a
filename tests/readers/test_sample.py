import os

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from toppleone.errors import InputError
from toppleone.readers import limits, read_sample

TIMES = [7.5, 1034.25, 42.0, 0.63]
EVENTS = [True, False, True, True]


@pytest.fixture
def read(tmp_path):
    def read(content, *args, **options):
        path = tmp_path / "my data.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_sample(path, *args, **options)

    return read


@pytest.mark.parametrize(
    "text",
    [
        "7.5\n1034.25\n42\n0.63",
        "# source, 2001\n# n = 4\nvalue\n7.5\n1034.25\n42\n0.63\n",
        '"# source, 2001",\nvalue,\n7.5,\n1034.25,\n42,\n0.63,\n',
        "Table 3: four bearings, in hours\n\nTime\n\n7.5\n\n1034.25\n42\n0.63\n\n",
        "7.5\r1034.25\r42\r0.63\r",
        "7.5, 1034.25,42, 0.63.",
        "7.5,1034.25,42,0.63",
        "7.5 1034.25 42 0.63",
        "7.5, 1034.25,\n42, 0.63",
        "7.5, 1034.25, 42 and 0.63.",
        "The data are: 7.5, 1034.25, 42, 0.63.",
        "x <- c(7.5, 1034.25, 42, 0.63)",
        "[\n 7.5,\n 1034.25,\n 42,\n 0.63\n]",
        "[1] 7.5 1034.25 42 0.63",
        "[7.5,\n 1034.25,\n 42,\n 0.63]",
        "{7.5, 1034.25, 42, 0.63}.",
        "7,5; 1034,25; 42; 0,63",
        "7,5, 1034,25, 42, 0,63.",
        "7,5\n1034,25\n42\n0,63",
        'value\n"7,5"\n"1.034,25"\n42\n"0,63"',
        "value\n7.5\n1,034.25\n42\n0.63",
        "7,5\n1\u202f034,25\n42\n0,63",
        "75e−1\n1.03425E+03\n4.2×10¹\n6.3 x 10^-1",
        "```csv\n7.5\n1034.25\n42\n0.63\n```",
        ",time\n0,7.5\n1,1034.25\n2,42\n3,0.63",
        "Unit,Hours\nA,7.5\nB,1034.25\nC,42\nD,0.63",
    ],
)
def test_a_list_however_it_is_written(read, text):
    sample = read(text)
    assert (sample.times.tolist(), sample.event, sample.count) == (TIMES, None, None)


TABLE = "time,event\n7.5,1\n1034.25,0\n42,1\n0.63,1\n"


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        TABLE.upper().replace(",", " , "),
        TABLE.replace(",", "\t"),
        TABLE.replace(",", "   "),
        TABLE.replace(",", ";").replace(".", ","),
        "# " + TABLE,
        "sep=;\n" + TABLE.replace(",", ";"),
        "Bearings, second batch\nBatch,17\n,\n" + TABLE,
        '"Ball" bearings\n' + TABLE,
        TABLE.replace("time,event", '"Durée (h)" ,Events').encode("cp1252"),
        TABLE.replace("event\n", "event\n(h),\n"),
        TABLE.replace(",1\n", ",TRUE\n").replace(",0\n", ",false\n"),
        TABLE.replace(",1\n", ",1.0\n"),
        "| time | event |\n|---|---|\n| 7.5 | 1 |\n| 1034.25 | 0 |\n| 42 | 1 |\n| 0.63 | 1 |",
        'event,note,time\n1,"a,\nb",7.5\n0,,1034.25\n1,,42\n1,,0.63',
        *(
            TABLE.replace("\n", "\r\n").encode(encoding)
            for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
    ],
)
def test_a_table_however_it_is_saved(read, content):
    sample = read(content)
    assert (sample.times.tolist(), sample.event.tolist()) == (TIMES, EVENTS)


def test_counts_and_lines(read):
    sample = read('Count,x\n\n"1,200",−3.5\n2,4\n')
    assert sample.times.tolist() == [-3.5, 4]
    assert sample.count.tolist() == [1200, 2]
    assert sample.lines.tolist() == [3, 4]


@pytest.mark.parametrize(
    ("text", "doubt", "options", "times"),
    [
        (
            "1,234\n987\n2,500",
            "line 1: '1,234' may be 1234 or 1.234",
            {"decimal": "point"},
            [1234, 987, 2500],
        ),
        ("1,234\n987\n2,500", "--decimal comma", {"decimal": "comma"}, [1.234, 987, 2.5]),
        ("time;event\n1.234;1\n987;0", "line 2: '1.234'", {"decimal": "comma"}, [1234, 987]),
        ("1.5\n2,345\n3.25", "line 2: '2,345'", {"decimal": "point"}, [1.5, 2345, 3.25]),
        ("7,1\n34,0\n42,1", "one number or two columns", {"decimal": "comma"}, [7.1, 34, 42.1]),
        ("Bearings\n7,1\n34,0\n42,1", "two columns", {"column": "1"}, [7, 34, 42]),
        (
            "12, 15,22, 24, 30",
            "'15,22' may be one number",
            {"decimal": "point"},
            [12, 15, 22, 24, 30],
        ),
        (
            "100,200,300\n400,500",
            "one number or several",
            {"column": "all"},
            [100, 200, 300, 400, 500],
        ),
        ("1.5 2\n2.5 3\n3.5 1", "row of columns", {"column": "all"}, [1.5, 2, 2.5, 3, 3.5, 1]),
        ("1.5,2,\n2.5,3,\n", "row of columns", {"column": "2"}, [2, 3]),
        ("1 5 7 8\n2 6 7 9\n3 9 8 8\n4 3 9 9", "column 1 counts", {"column": "2"}, [5, 6, 9, 3]),
        ("5 1 7 8\n2 0 7 9\n9 1 8 8\n4 1 9 9", "only 0 and 1", {"column": "1"}, [5, 2, 9, 4]),
        ("a,B\n1.5,2.5\n3.5,4.5", "which of 'a', 'B'", {"column": "b"}, [2.5, 4.5]),
        ("time,n\n1.5,2\n3.5,4", "--count n", {"column": "TIME"}, [1.5, 3.5]),
        ("time,bent\n1.5,0\n3.5,1", "may mark censoring", {"column": "time"}, [1.5, 3.5]),
    ],
)
def test_an_ambiguous_file_is_refused_until_the_user_decides(read, text, doubt, options, times):
    with pytest.raises(InputError, match=doubt):
        read(text)
    assert read(text, **options).times.tolist() == times


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1.2x\n3\n4", "line 1: '1.2x' is not a number"),
        ("O.5\n3\n4", "line 1: 'O.5'"),
        ("NA\n3\n4", "line 1: 'NA' is a missing value"),
        ("#N/A\n3\n4", "line 1: '#N/A' is a missing value"),
        ("value\nabout 7\n3\n4", "line 2: 'about'"),
        ("3\n4\nvalue\n5", "line 3: 'value'"),
        ("3\n1e999\n1e-999", "(?s)line 2.*range of a double.*line 3"),
        ("3\n1_000\n", "'1_000' is not a number"),
        ("1.5\n2,5\n3.5", "different decimal marks"),
        ("12, 1 234, 15, 17", "'1 234' may be one number or two"),
        ("1.5, 2. 5, 3.5", "'2. 5'"),
        ("1\n" * 300 + "2 3\n", "line 301: '2 3'"),
        ("time,event\n3,1\n,1", "line 3: a value is missing"),
        ("time,event\n3,1\n4", "line 3: event is ''"),
        ("time,event\n3\n4", "line 1: the rows below do not have"),
        ("time,event\n3,2", "'event' may mark censoring, with '2'"),
        ("time,event\n3,5,1\n4,5,0", "line 2: '1' stands beyond"),
        ("time,count\n3,1.5\n4,-1", "(?s)count is '1.5'.*count is '-1'"),
        ("time,status\n3,2\n4,1", "'status' may mark censoring"),
        ("time,event,EVENT\n3,1,0", "several columns are named 'event'"),
        ("unit,time\nA,3\nB,4\nTotal,7", "line 4: the row 'Total'"),
        ('time,note\n3,"a\n4,b\n5,c', "line 2: a quotation mark"),
        ("running time arm\n3 1\n4 2", "line 2: 2 cells"),
        ("failure time event\n3 1\n4 0", "line 2: 2 cells, but line 1 has 3"),
        ("3,4,5,6,8\n1,0,1,1,0", "line 2 holds only 0 and 1"),
        ("A,3.5\nB,4.5\nC,5.5\nD,7", "no line starts with a number"),
        ("time,event\n", "no numbers below the header"),
        ("", "holds no numbers"),
        (b"%PDF-1.7", "a PDF"),
        (b"\x01\x00\x00\x07\x09\x09\x09", "not a text file"),
        (b"\xff\xfe1\x002", "damaged UTF-16"),
    ],
)
def test_nothing_is_dropped_or_misread_silently(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_what_was_left_out_or_decided_is_noted(read):
    assert read("Regimen 4.3\nid;time\n1;2,5\n").notes == (
        "1 unit, all taken as failed",
        "times are from 'time'; not used: 'id'",
        "line 1 was read as a title: 'Regimen 4.3'",
        "commas were read as decimal marks",
    )
    assert read("5 3 8 2\n9 4 7").notes[1] == "all 7 numbers on 2 lines were read as one sample"


@pytest.mark.parametrize("text", [TABLE, "value\n1\n2", "1\n2"])
def test_an_unknown_column(read, text):
    with pytest.raises(InputError, match="no column 'hours'"):
        read(text, "hours")


def test_only_the_first_mistakes_are_listed(read):
    with pytest.raises(InputError) as caught:
        read("1\n" + "x\n" * 1000)
    assert len(caught.value.problems) == limits.MAX_PROBLEMS + 1


def test_what_is_not_a_file_of_readable_size(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with (tmp_path / "huge").open("wb") as huge:
        huge.truncate(limits.MAX_FILE_BYTES + 1)
    (tmp_path / "long").write_text("1\n" * (limits.MAX_LINES + 1000))
    expected = {".": "folder", "pipe": "a pipe", "huge": "100 MB", "long": "lines", "no": "No such"}
    for name, message in expected.items():
        with pytest.raises(InputError, match=message):
            read_sample(tmp_path / name)


@pytest.mark.parametrize("separator", [",", ", ", " ", ";"])
def test_a_list_on_one_very_long_line(read, separator):
    times = [index + 0.5 for index in range(30_000)]
    assert read(separator.join(map(str, times))).times.tolist() == times


@settings(derandomize=True, deadline=None, max_examples=300)
@given(
    times=st.lists(st.floats(1e-12, 1e12) | st.integers(1, 2000), min_size=1, max_size=30),
    separator=st.sampled_from(["\n", "\r\n", ", ", " ", "\t", "; ", ",\n"]),
    title=st.sampled_from(["", "value\n", "# lives, in hours\n\n"]),
    mark=st.sampled_from(".,"),
)
def test_any_list_is_read_exactly_or_refused(tmp_path_factory, times, separator, title, mark):
    path = tmp_path_factory.getbasetemp() / "list.txt"
    path.write_text(title + separator.join(repr(time).replace(".", mark) for time in times))
    decimal = "point" if mark == "." else "comma"
    assert read_sample(path, decimal=decimal).times.tolist() == times
    try:
        guessed = read_sample(path).times.tolist()
    except InputError:
        return
    assert guessed == times


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from([*'019.,;\t \n\n"#-e([|', "time", "event", "count"]), max_size=25))
def test_no_text_gives_anything_but_a_sample_or_an_input_error(tmp_path_factory, pieces):
    path = tmp_path_factory.getbasetemp() / "noise.txt"
    path.write_text("".join(pieces))
    try:
        sample = read_sample(path)
    except InputError:
        return
    assert len(sample.times) == len(sample.lines) > 0
