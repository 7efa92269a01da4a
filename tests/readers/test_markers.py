"""Failures, suspensions and counts, however a file marks them.

The ten failure times are the example of the NIST/SEMATECH e-Handbook, section 8.4.1.3.
"""

import re
import shlex
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from toppleone.errors import InputError
from toppleone.readers import read_sample

FAILURES = [54, 187, 216, 240, 244, 335, 361, 373, 375, 386]
UNITS = Counter({(time, True): 1 for time in FAILURES} | {(500, False): 10})


def each(header, row, failed="", running=""):
    """A row for each unit: {t} is its time, {f} its flag and {i} its number."""
    units = [(time, failed) for time in FAILURES] + [(500, running)] * 10
    rows = [row.format(t=t, f=f, i=i, g="AB"[i % 2]) for i, (t, f) in enumerate(units, 1)]
    return "\n".join([header, *rows]).lstrip("\n")


def grouped(header, row, failed, running):
    units = [(time, failed, 1) for time in FAILURES] + [(500, running, 10)]
    rows = [row.format(t=t, f=f, n=n, i=i) for i, (t, f, n) in enumerate(units, 1)]
    return "\n".join([header, *rows]).lstrip("\n")


def units_of(sample):
    found = Counter()
    failed = [True] * sample.width if sample.event is None else sample.event.tolist()
    for time, flag, count in zip(sample.times.tolist(), failed, sample.weights, strict=True):
        found[time, flag] += int(count)
    return +found


def advised(message):
    """The options that a message proposes first."""
    found = re.findall(r"--(event|count|column|decimal) ('[^']*'|[^\s,;]+(?:,[^\s,;]+)*)", message)
    return {name: shlex.split(value)[0] for name, value in reversed(found)}


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "data.csv").write_text(text, encoding="utf-8")
        return read_sample(tmp_path / "data.csv", **options)

    return read


@pytest.mark.parametrize(
    "text",
    [
        each("Time,F/S", "{t},{f}", "F", "S"),
        each("Time,Type", "{t},{f}", "Failure", "Suspension"),
        each("event times,category", "{t},{f}", "F", "C"),
        each("Outcome,ID,Days,Group", "{f},{i},{t},{g}", "dead", "alive"),
        each("hours,censored", "{t},{f}", "no", "yes"),
        each("hours,Failed?", "{t},{f}", "Y", "N"),
        each("hours,is_censored", "{t},{f}", "FALSE", "TRUE"),
        each("hours,Suspended", "{t},{f}", "", "x"),
        each("T,observed", "{t},{f}", "1", "0"),
        each("Cycles to failure,Remark", "{t},{f}", "failed", "did not fail"),
        each("Cycles,Result", "{t},{f}", "fracture", "run-out"),
        each("t;Censor (0 = failed, 1 = censored)", "{t};{f}", "0", "1"),
        each("Months,Vital status", "{t},{f}", "D", "A"),
        each("Nr.;Laufzeit [h];Zustand", "{i};{t},0;{f}", "ausgefallen", "nicht ausgefallen"),
        each("Lebensdauer;zensiert", "{t};{f}", "nein", "ja"),
        each("N°;Durée;État", "{i};{t};{f}", "Défaillance", "Censuré"),
        each("tiempo,censurado", "{t},{f}", "no", "sí"),
        each("Tempo;Falha", "{t};{f}", "S", "N"),
        each("ore;stato", "{t};{f}", "guasto", "sospeso"),
        each("序号,时间,状态", "{i},{t},{f}", "失效", "未失效"),
        each("C1\tC2-T\nHours\tCensor", "{t}\t{f}", "F", "C"),
        each('"time" "event"', '"{i}" {t} {f}', "1", "0"),
        each('"","time","died"', '"{i}",{t},{f}', "TRUE", "FALSE"),
        each("", "{t},{f}", "F", "S"),
        each("", "{f} {t}", "failed", "suspended"),
        each("", "{t}{f}", "", "+"),
        each("unit,hours", "U{i},{f}{t}", "", ">"),
        "The lives are: " + ", ".join(map(str, FAILURES + ["500+"] * 10)) + ".",
        grouped("Number in State,State F or S,State End Time,Subset ID", "{n},{f},{t},", "F", "S"),
        grouped("event times,quantity,category", "{t},{n},{f}", "F", "C"),
        grouped("Anzahl;Status;Stunden", "{n};{f};{t}", "Ausfall", "Durchläufer"),
        grouped("Tiempo,Estado,Cantidad", "{t},{f},{n}", "Falla", "Suspensión"),
        grouped("寿命,数量,类型", "{t},{n},{f}", "故障", "截尾"),
        grouped("time,freq", "{t}{f},{n}", "", "+"),
        grouped("time,failures,suspensions", "{t},{f}", "1,0", "0,10"),
        each("Start,End", "{t},{f}", "=", "*")
        .replace("=", "{}")
        .format(*FAILURES)
        .replace("*", ""),
        "failures,right censored\n" + "\n".join(f"{time},500" for time in FAILURES),
    ],
)
def test_flags_and_counts_are_recognised(read, text):
    sample = read(text)
    assert units_of(sample) == UNITS
    assert sample.notes[0].startswith("20 units, 10 failed, from ")
    assert not sample.warnings


@pytest.mark.parametrize(
    "text",
    [
        each("futime,fustat,age", "{t},{f},4{i}", "1", "0"),
        each("time,status", "{t},{f}", "1", "0"),
        each("time,Censored", "{t},{f}", "0", "1"),
        each("", "{t}{f}", "", "*"),
    ],
)
def test_a_usual_coding_is_read_with_a_warning(read, text):
    sample = read(text)
    assert units_of(sample) == UNITS
    assert "--event" in sample.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        grouped("x,c,n", "{t},{f},{n}", "0", "1"),
        grouped("Hours,Censor,Freq", "{t},{f},{n}", "0", "1"),
        grouped("time,event,weight", "{t},{f},{n}", "1", "0"),
        grouped("time,tila,kpl", "{t},{f},{n}", "F", "S"),
        each("time,cens", "{t},{f}", "1", "0"),
        each("tempo,censura", "{t},{f}", "1", "0"),
        each("time,status", "{t},{f}", "2", "1"),
        each("time,status", "{t},{f}", "1", "2"),
        each("time,status", "{t},{f}", "0", "1"),
        each("time,censored", "{t},{f}", "1", "0"),
        each("week,arrest,age", "{t},{f},2{i}", "1", "0"),
        each("time,Unit state", "{t},{f}", "kaputt", "heil"),
        each("time,tila", "{t},{f}", "rikki", "ehjä"),
        each("time,Mode", "{t},{f}", "seal", "censored").replace("54,seal", "54,shaft"),
        each("", "{t} {f}", "1", "0"),
        each("", "{i} {t}{f}", "", "+"),
    ],
)
def test_following_the_advice_gives_the_right_sample(read, text):
    try:
        message = "\n".join(read(text).warnings)
    except InputError as error:
        message = str(error)
    assert advised(message)
    sample = read(text, **advised(message))
    assert (units_of(sample), sample.warnings) == (UNITS, ())


def test_a_named_column_of_times_turns_the_doubt_into_a_warning(read):
    text = each("week,arrest,age", "{t},{f},2{i}", "1", "0")
    (warning,) = read(text, column="week").warnings
    assert "--event arrest" in warning
    assert units_of(read(text, column="week", event="arrest")) == UNITS
    sample = read(text, event="none")
    assert (sample.failures, sample.warnings) == (20, ())


def test_counts_alone(read):
    text = "time,n_events\n100,2\n200,7\n300,12"
    assert units_of(read(text)) == {(100, True): 2, (200, True): 7, (300, True): 12}
    assert read(text, count="none").units == 3


@pytest.mark.parametrize(
    "text",
    [
        each('"x"', '"{i}" {t}'),
        each("x", "{i} {t}"),
        each("ID,Hours,Group", "{i},{t},{g}"),
        each("Sex,Days", "{f},{t}", "F", "M"),
        each("n,time,Temperature", "{i},{t},{f}", "80", "120"),
        each("Serial number,Number of cycles", "7{i}3,{t}"),
    ],
)
def test_row_numbers_and_groups_are_neither_flags_nor_counts(read, text):
    sample = read(text)
    assert (sample.times.tolist(), sample.failures) == (FAILURES + [500] * 10, 20)
    assert not sample.warnings


def test_a_flag_that_changes_far_down_is_found(read):
    text = "time,note\n" + "".join(f"{i}.5,F\n" for i in range(1, 900)) + "900,S\n"
    assert read(text).failures == 899


@pytest.mark.parametrize(
    "text",
    [
        "left,right\n0,100\n100,200\n200,",
        "Start,End,Frequency\n0,100,3\n100,200,5",
        "von;bis;Anzahl\n10;100;3\n100;200;5",
        "Number in State,Last Inspected,State F or S,State End Time\n2,0,F,50\n3,50,F,90",
        "time,type\n5,failure\n7,interval\n9,right censored",
        "hours,count\n0-100,3\n100-200,5",
        "<5\n7\n9",
        "a,b\n1.5,2\n2.5,4",
    ],
)
def test_intervals_are_refused_by_name(read, text):
    with pytest.raises(InputError, match="interval-censored"):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("time,State\n3,F\n4,\n5,S", {}, "line 3: State is ''"),
        ("time,State\n3,F\n4,S", {"event": "State=X"}, "has 'F', 'S'"),
        ("time,mode\n3,up\n4,down", {"event": "mode"}, "say which means failed"),
        ("time,State\n3,F\n4,S", {"event": "Stat"}, "no column 'Stat'"),
        ("time,State\n3,F\n4,S", {"column": "time", "count": "time"}, "a column each"),
        ("time,State\n3+,F\n4,S", {}, "line 2: this unit is marked both"),
        ("time,failed,State\n3,yes,S\n4,no,F", {}, "disagree"),
        ("3\n4\n5", {"event": "State"}, "no column 'State'"),
    ],
)
def test_contradictions_are_refused(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    header=st.sampled_from(["status", "cens", "Typ", "x2", "censored", "event", "备注", "note"]),
    codes=st.sampled_from(["F S", "1 0", "2 1", "yes no", "tot lebend", "foo bar", "T F", "A B"]),
    order=st.permutations(["{t}", "{f}", "{i}"]),
)
def test_a_column_of_flags_is_never_passed_over_in_silence(tmp_path_factory, header, codes, order):
    path, row = tmp_path_factory.getbasetemp() / "flags.csv", ",".join(order)
    path.write_text(each(row.format(t="hours", f=header, i="id"), row, *codes.split()))
    try:
        sample = read_sample(path)
    except InputError as error:
        message = str(error)
    else:
        message = "--event" if sample.failures == 10 else "".join(sample.warnings)
    assert "--event" in message


def test_a_column_that_has_lost_its_values_is_not_passed_over(tmp_path):
    (file := tmp_path / "lives.csv").write_text(each("hours,F/S", "{t},{f}"))
    assert "'F/S' is empty" in " ".join(read_sample(file).warnings)
    file.write_text(grouped("Number in State,State", "{n},{f}", "F", "S"))
    assert "header is that of counts" in " ".join(read_sample(file).warnings)
