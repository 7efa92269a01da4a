"""After a run, results/ holds what the present inputs give, and what the user put there."""

import os
import pty
import shutil
import subprocess

import pytest
from commands import TOPPLEONE, replace_in, toppleone

pytestmark = pytest.mark.slow
PAPER = """format: 1
id: {0}
title: {0}
authors: The authors
datasets: {{lives: {{file: lives.txt}}}}
models: {{E: exponential}}
tables:
  - {{item: table-1, given: {{dataset: lives, model: E}}, columns: {{AIC: aic}}}}
"""
SECOND_TABLE = "  - {item: table-2, given: {dataset: lives}, columns: {n: count}}\n"


def write_paper(folder):
    folder.mkdir()
    (folder / "paper.yaml").write_text(PAPER.format(folder.name) + SECOND_TABLE)
    (folder / "lives.txt").write_text("1\n2\n4\n9\n")
    (folder / "table-1.csv").write_text("AIC\n21.09\n")
    (folder / "table-2.csv").write_text("n\n5\n")
    return folder


def contents(results):
    files = (file for file in results.rglob("*") if file.is_file())
    return {file.relative_to(results).as_posix(): file.read_bytes() for file in files}


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    """On a terminal: the folder, and all that was shown."""
    root = tmp_path_factory.mktemp("stale")
    ours, theirs = pty.openpty()
    command = [*TOPPLEONE, "audit", write_paper(root / "first")]
    process = subprocess.Popen(command, cwd=root, stdout=theirs, stderr=theirs)
    os.close(theirs)
    shown = b""
    with open(ours, "rb", buffering=0) as terminal:  # noqa: PTH123
        try:
            while piece := terminal.read(4096):
                shown += piece
        except OSError:  # Linux's way to say that the other end is closed
            pass
    assert process.wait() == 0
    return root, shown.decode()


@pytest.fixture
def root(first_run):
    return first_run[0]


def test_a_terminal_shows_progress_and_no_log(first_run):
    shown = first_run[1]
    assert all(words in shown for words in (" jobs |", " first/", "Report:"))
    assert "Select jobs" not in shown


@pytest.mark.parametrize(
    ("flag", "words"),
    [
        ("--dag", "digraph"),
        ("--rulegraph", "digraph"),
        ("-n", "Nothing"),
        ("--summary", "fits.csv"),
    ],
)
def test_what_snakemake_is_asked_for_goes_to_standard_output(root, flag, words):
    printed = toppleone("audit", root / "first", "--", flag, cwd=root).stdout
    assert words in printed
    assert "Report:" not in printed


def test_what_was_deleted_cut_or_edited_is_made_again(root):
    results = root / "results"
    before = contents(results)
    (results / "first" / "fits.csv").unlink()
    (results / "report.html").write_bytes(before["report.html"][:500])
    written = (results / "verdicts.csv").stat()
    replace_in(results / "verdicts.csv", "mismatch", "mishatch")
    os.utime(results / "verdicts.csv", ns=(written.st_atime_ns, written.st_mtime_ns))
    toppleone("audit", root / "first", cwd=root)
    assert contents(results) == before


def test_a_table_that_leaves_the_folder_leaves_the_results(root):
    toppleone("check", "--update", cwd=root)
    mine = [root / "results" / "first" / name for name in ("table-9.csv", "corrected/notes.txt")]
    for file in mine:
        file.parent.mkdir(exist_ok=True)
        file.write_text("mine")
    replace_in(root / "first" / "paper.yaml", SECOND_TABLE, "")
    toppleone("audit", root / "first", cwd=root)
    assert [
        name for name in contents(root / "results") if "table-2" in name or "check" in name
    ] == []
    assert [file.read_text() for file in mine] == ["mine", "mine"]
    mine[0].unlink()
    mine[1].rename(root / "notes.txt")
    if not any(mine[1].parent.iterdir()):
        mine[1].parent.rmdir()


def test_a_second_paper_replaces_the_first_even_without_receipts(root):
    """The release kept no receipts, and neither does a copy of results/."""
    shutil.rmtree(root / ".snakemake")
    kept = shutil.copytree(root / "results" / "first", root / "results" / "my copy")
    before = contents(kept)
    told = toppleone("audit", write_paper(root / "second"), cwd=root).stderr
    assert "Removed results/first" in told
    assert [name for name in contents(root / "results") if "first/" in name] == []
    assert contents(kept) == before

    toppleone("check", "--update", cwd=root)
    kept.rename(root / "results" / "first")
    assert "left from an earlier run" in toppleone("check", cwd=root, status=2).stderr


def test_results_never_overwrite_an_input(tmp_path):
    (tmp_path / "results").mkdir()
    folder = write_paper(tmp_path / "results" / "third")
    before = contents(folder)
    assert "would overwrite" in toppleone("audit", folder, cwd=tmp_path, status=2).stderr
    assert contents(folder) == before
