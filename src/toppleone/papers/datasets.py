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
FLAG = re.compile(r"--(column|decimal|sheet)")


def read_complete_sample(path: Path, spec: DatasetSpec | None = None) -> list[float]:
    """The observations of a file, one for each unit. A paper's statistics need them uncensored."""
    sample = (
        read_sample(path, spec.column, decimal=spec.decimal, sheet=spec.sheet)
        if spec
        else read_sample(path)
    )
    if sample.event is not None and not sample.event.all():
        line = None if sample.lines is None else int(sample.lines[np.argmin(sample.event)])
        reason = "an audit takes complete samples only; `toppleone fit` takes censored ones"
        raise InputError(Problem(str(path), line, f"this unit is censored, and {reason}"))
    count = np.ones(len(sample.times), int) if sample.count is None else sample.count.astype(int)
    if not 2 <= count.sum(dtype=float) <= MAX_OBSERVATIONS:
        message = f"expected 2 to {MAX_OBSERVATIONS:,} observations, found {count.sum():,}"
        raise InputError(Problem(str(path), None, message))
    return np.repeat(sample.times, count).tolist()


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
    try:
        values = read_complete_sample(path, spec)
    except InputError as error:  # the reader's advice names flags, which here are keys
        advised = [
            replace(p, message=FLAG.sub(r"paper.yaml's \1:", p.message)) for p in error.problems
        ]
        raise InputError(advised or str(error)) from None
    parts = [about["title"], f"{len(values)} values"]
    parts += [f"{key}: {about[key]}" for key in ("unit", "credit") if about[key]]
    return Dataset(
        sample=Sample.of(values), description="; ".join(filter(None, parts)), file=str(path)
    )
