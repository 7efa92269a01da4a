"""The papers' folders against a second transcription, made from the papers' texts alone."""

import re
from collections import defaultdict
from functools import cache
from pathlib import Path

import pytest

from toppleone.papers.folder import load_paper
from toppleone.shipped import DATASETS, PAPERS

HERE = Path(__file__).parent
PAPER_IDS = sorted(folder.parent.name for folder in PAPERS.glob("*/paper.yaml"))

# Every place where a folder departs from the text as extracted: (in the text, in the folder).
SETTLED = {
    ("sebastian-type1", "section-4.1"): [("49 35", "35 49")],  # the cited plan is listed last
    ("sebastian-type1", "section-4.2"): [("9 1", "9 9 1")],  # the sample's n, then the plan's
    ("talaat-moetl", "section-6"): [("i.1.439", "1.439")],
    ("talaat-moetl", "table-2"): [("-11_785", "-11.785")],  # a space stands for the point
    ("talaat-moetl", "table-1"): [
        # Three rows were extracted as one, column by column.
        (
            "0.313 3.137 0.128 0.045 0.046 0.025 0.412 0.0007 1.908 0.669 4366",
            "0.128 0.313 0.045 0.025 0.0007 0.669 3.137 0.046 0.412 1.908 4366",
        ),
        # Three readings for two cells; the folder marks both cells unreadable.
        ("11.95 5.492", "5.492"),
    ],
}


def second_transcription(name):
    sections = {}
    for line in (HERE / f"{name}.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            numbers = sections[line.strip("[]")] = []
        elif line and not line.startswith("#"):
            numbers += line.split()
    return sections


@cache
def paper(name):
    return load_paper(PAPERS / name)


def test_the_data_sets():
    first = {}
    for file in DATASETS.glob("*.csv"):
        lines = file.read_text(encoding="utf-8").splitlines()
        first[file.stem] = [line for line in lines if not line.startswith("#")][1:]
    assert first == second_transcription("datasets")


@pytest.mark.parametrize("name", PAPER_IDS)
def test_every_printed_result(name):
    first = defaultdict(list)
    for cell in paper(name).cells:
        if re.search("[0-9]", cell.printed.text):
            first[cell.item].append(cell.printed.text)
    second = {}
    for item, numbers in second_transcription(name).items():
        text = f" {' '.join(numbers)} "
        for extracted, settled in SETTLED.get((name, item), []):
            assert text.count(f" {extracted} ") == 1
            text = text.replace(f" {extracted} ", f" {settled} ")
        second[item] = text.split()
    assert dict(first) == second


@pytest.mark.parametrize(("place", "numbers"), second_transcription("labels").items())
def test_the_inputs_that_label_rows_and_columns(place, numbers):
    name, item = place.split()
    (table,) = (table for table in paper(name).tables if table.cells[0].item == item)
    printed_rows = sorted({cell.row_index for cell in table.cells if cell.printed})
    labels = [*table.headers, *(label for row in printed_rows for label in table.labels[row])]
    assert [label for label in labels if re.fullmatch("[0-9.]+", label)] == numbers
