"""Our files in a folder without receipts: one that release 0.1.0 wrote, or that was copied."""

import base64
import contextlib
from collections.abc import Iterator
from pathlib import Path

from toppleone.files import read_json

BESIDE_AN_AUDIT = (
    "errata.md",
    "errata.tex",
    "figures.json",
    "stages/*.json",
    "stages/shards/*.npz",
)


def recorded_by_snakemake(records: str) -> Iterator[Path]:
    """The outputs of jobs that finished (`metadata`), or that were cut short (`incomplete`)."""
    for record in Path(".snakemake", records).glob("*"):
        with contextlib.suppress(ValueError):
            yield Path(base64.urlsafe_b64decode(record.name).decode())


def files_without_receipts(results: Path) -> Iterator[Path]:
    """Only what Snakemake recorded as an output, or what a paper's own results name."""
    yield from recorded_by_snakemake("metadata")
    for audit in results.glob("*/audit.json"):
        with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
            yield from _named_by(audit)


def _named_by(file: Path) -> Iterator[Path]:
    audit, folder = read_json(file), file.parent
    if audit["id"] != folder.name:  # a copy that someone keeps
        return
    yield file
    yield from (folder.parent / "logs" / folder.name).glob("*.log")
    for pattern in BESIDE_AN_AUDIT:
        yield from folder.glob(pattern)
    yield from (folder / f"{extra['name']}.csv" for extra in audit["supplements"])
    yield from (folder / "corrected" / name for name in audit["checksums"])
    for table in audit["tables"]:
        yield from (folder / f"{table['item']}.{end}" for end in ("csv", "tex"))
    for figure in read_json(folder / "figures.json")["figures"]:
        yield from (folder / f"{figure['item']}.{end}" for end in ("svg", "pdf"))
