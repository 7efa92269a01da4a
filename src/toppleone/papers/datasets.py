"""A paper's data sets: its own files, or those that ship with toppleone."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from toppleone import shipped
from toppleone.errors import InputError, Problem
from toppleone.papers.paper import Dataset
from toppleone.papers.spec import DatasetSpec
from toppleone.papers.yaml_file import inside, suggest
from toppleone.readers import read_sample, read_text
from toppleone.sample import Sample

MAX_OBSERVATIONS = 100_000
OPTION = re.compile(r"--(column|decimal|sheet|event|count)(?: ('[^']*'|[^\s,;]+(?:,[^\s,;]+)*))?")


def _advised(message: str) -> str:
    """The reader's advice names options, which in a folder are keys.

    >>> _advised("give --event c=0")
    "give `event: c=0` (in the data set's entry of paper.yaml)"
    """
    advice = OPTION.sub(lambda m: f"`{m[1]}: {m[2]}`" if m[2] else f"`{m[1]}`", message)
    return advice if advice == message else f"{advice} (in the data set's entry of paper.yaml)"


def _read(path: Path, spec: DatasetSpec) -> Sample:
    options = spec.model_dump(include={"column", "decimal", "sheet", "event", "count"})
    try:
        sample = read_sample(path, **options)
    except InputError as error:
        advised = [replace(p, message=_advised(p.message)) for p in error.problems]
        raise InputError(advised or _advised(str(error))) from None
    return _checked(path, sample)


def _checked(path: Path, sample: Sample) -> Sample:
    if not 2 <= sample.units <= MAX_OBSERVATIONS:
        message = f"expected 2 to {MAX_OBSERVATIONS:,} observations, found {sample.units:,}"
        raise InputError(Problem(str(path), None, message))
    return sample


def read_complete_sample(path: Path) -> list[float]:
    """A sample that is tried in place of a paper's: one failure time for each unit."""
    sample = _checked(path, read_sample(path))
    if not sample.is_complete or sample.warnings:
        doubt = (
            re.split("[;,] (?:if|give|name)", "".join(sample.warnings[:1]))[0] or sample.notes[0]
        )
        raise InputError(Problem(str(path), None, f"expected failure times alone ({doubt})"))
    return [float(value) for value in sample.values]


def read_dataset(folder: Path, spec: DatasetSpec) -> Dataset:
    """Raises InputError for a mistake in the file, ValueError for one in `spec`."""
    about = {"title": spec.title, "unit": spec.unit, "credit": spec.credit}
    if spec.file is not None:
        path = inside(folder, spec.file)
    else:
        bundled = {file.stem: file for file in sorted(shipped.DATASETS.glob("*.csv"))}
        if spec.bundled not in bundled:
            hint = suggest(str(spec.bundled), list(bundled))
            raise ValueError(f"no data set {spec.bundled!r} is bundled; {hint}")
        path = bundled[spec.bundled]
        comments = (line[1:] for line in read_text(path).splitlines() if line.startswith("#"))
        stated = {
            key.strip(): text.strip() for key, _, text in (c.partition(":") for c in comments)
        }
        about = {key: text or stated.get(key, "") for key, text in about.items()}
    read = _read(path, spec)
    repeats = read.weights.astype(int)
    event = None if read.is_complete or read.event is None else np.repeat(read.event, repeats)
    warnings = tuple(map(_advised, read.warnings))
    plain = read.event is None and read.count is None
    parts = [about["title"], f"{read.units} values" if plain else read.notes[0]]
    parts += [f"{key}: {about[key]}" for key in ("unit", "credit") if about[key]]
    parts += [f"warning: {doubt}" for doubt in warnings]
    return Dataset(
        sample=Sample(read.values, event, warnings=warnings),
        description="; ".join(filter(None, parts)),
        file=str(path),
    )
