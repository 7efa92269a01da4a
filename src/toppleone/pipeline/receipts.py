"""What each job wrote, so that results/ holds what the present inputs give and nothing else.

Snakemake sees only whether a file exists and how old it is, and forgets a job that has left the
workflow. So each job's last output is a receipt with the checksums of its files. Before a run, all
receipts are copied to a ledger, and any that no longer holds is withdrawn, which makes Snakemake
repeat the job. The last job removes what is in the ledger and on no receipt.
"""

import contextlib
from collections.abc import Collection, Iterable
from pathlib import Path

from toppleone.files import read_json, sha256_of, write_json
from toppleone.pipeline.unreceipted import files_without_receipts, recorded_by_snakemake

RESULTS = Path("results")
RECEIPTS = Path(".snakemake/receipts")
LEDGER = Path(".snakemake/ledger.json")
LAST_JOB = "tidy"
# What `toppleone check` wrote about an earlier run, by the words that give it away.
CHECKED = {"check.md": b"# Replication check", "check.xml": b'<testsuites name="toppleone check"'}

Checksums = dict[str, str]


def receipt_of(job: str) -> str:
    """A job is named as its log is: `report`, or `PAPER/fit`."""
    return f"{RECEIPTS}/{job}.json"


def write_receipt(receipt: Path, files: Iterable[Path]) -> None:
    write_json(receipt, _checksums(files))


def written_so_far() -> Checksums:
    """Every file in results/ that is ours, as we last wrote it."""
    ledger = _read(LEDGER)
    if ledger is None:
        ledger = _checksums(files_without_receipts(RESULTS))
    for files in _receipts().values():
        ledger |= files or {}
    return ledger | _checksums(recorded_by_snakemake("incomplete"))


def withdraw_receipts(jobs: Collection[str], written: Checksums) -> None:
    """Touches nothing in results/, so that a dry run can say what a real one would do."""
    receipts = _receipts()
    gone = receipts.keys() - jobs
    write_json(LEDGER, written | _checksums(map(_log_of, gone)))
    void = gone | {job for job, files in receipts.items() if not _holds(files)}
    for job in [LAST_JOB, *void] if void else []:
        Path(receipt_of(job)).unlink(missing_ok=True)


def remove_leftovers() -> list[str]:
    """Returns what a user should be told. A file that someone has edited is no longer ours."""
    receipts = _receipts()
    current = {name: sum_ for files in receipts.values() for name, sum_ in (files or {}).items()}
    logs = {_log_of(job).as_posix() for job in (*receipts, LAST_JOB)}
    left = {n: s for n, s in (_read(LEDGER) or {}).items() if n not in current and n not in logs}
    present = _checksums(map(Path, left))
    edited = [name for name in present if present[name] != left[name]]
    removed = [Path(name) for name in present if name not in edited]
    for file in removed:
        file.unlink()
        for folder in file.parents[:-2]:
            with contextlib.suppress(OSError):  # it holds more
                folder.rmdir()
    for name, words in CHECKED.items():
        if (RESULTS / name).is_file() and words in (RESULTS / name).read_bytes()[:100]:
            (RESULTS / name).unlink()
    write_json(LEDGER, current)
    papers = [file.parent for file in removed if file.name == "audit.json"]
    return [f"Removed {paper}, as that paper is not part of this run." for paper in papers] + [
        f"Kept {name}, which was edited, though the present inputs do not give it."
        for name in edited
    ]


def _log_of(job: str) -> Path:
    return RESULTS / "logs" / f"{job}.log"


def _holds(files: Checksums | None) -> bool:
    return files is not None and _checksums(map(Path, files)) == files


def _checksums(files: Iterable[Path]) -> Checksums:
    inside = (file for file in files if RESULTS in file.parents and ".." not in file.parts)
    return {file.as_posix(): sha256_of(file) for file in inside if file.is_file()}


def _receipts() -> dict[str, Checksums | None]:
    return {
        receipt.relative_to(RECEIPTS).with_suffix("").as_posix(): _read(receipt)
        for receipt in sorted(RECEIPTS.rglob("*.json"))
    }


def _read(file: Path) -> Checksums | None:
    try:
        return dict(read_json(file))
    except (FileNotFoundError, TypeError, ValueError):
        return None
