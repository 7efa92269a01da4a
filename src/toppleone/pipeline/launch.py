"""Start the shipped workflow in any folder."""

import hashlib
import json
import re
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from toppleone import shipped
from toppleone.errors import BAD_INPUT, InputError, RunError
from toppleone.files import write_text
from toppleone.pipeline.progress import run_with_progress
from toppleone.pipeline.workdir import require_room

CONFIG_FLAGS = ("--configfile", "--configfiles")
ONLY_ASKING = re.compile(
    r"-[pqkFf]*[nSDlhv][npqkFf]*"
    r"|--(dry.*|dag|d3dag|rulegraph|filegraph|(detailed-)?summary|list.*|lint|help|version)(=.*)?"
)


def only_asks(arguments: Sequence[str]) -> bool:
    """Whether these arguments make Snakemake print an answer, and run nothing.

    >>> only_asks(["-np"]), only_asks(["--rulegraph", "mermaid-js"]), only_asks(["-c1", "-p"])
    (True, True, False)
    """
    return any(map(ONLY_ASKING.fullmatch, arguments))


def _with_config(arguments: Sequence[str], file: Path) -> list[str]:
    """Snakemake keeps only the last --configfile, so ours joins the user's."""
    words = [part for word in arguments for part in _split(word)]
    for at, word in reversed(list(enumerate(words))):
        if word in CONFIG_FLAGS:
            return [*words[: at + 1], str(file), *words[at + 1 :]]
    return [*words, CONFIG_FLAGS[0], str(file)]


def _split(word: str) -> list[str]:
    flag, equals, value = word.partition("=")
    return [flag, value] if equals and flag in CONFIG_FLAGS else [word]


def launch(
    folder: Path, config: Mapping[str, Any], arguments: Sequence[str], stdout_is_free: bool = True
) -> None:
    """What Snakemake is asked to print goes to standard output; its log, to standard error."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: expected a folder for the results, found a file")
    folder.mkdir(parents=True, exist_ok=True)
    folder = folder.resolve()
    require_room(folder)
    if config:
        text = json.dumps(config)
        file = (
            folder / ".snakemake" / f"config-{hashlib.sha256(text.encode()).hexdigest()[:12]}.json"
        )
        write_text(file, text)
        arguments = _with_config(arguments, file)
    command = [
        # -P: a file in the user's folder must not be imported in place of a library.
        *(sys.executable, "-P", "-m", "snakemake"),
        *("--snakefile", str(shipped.ROOT / "Snakefile"), "--directory", str(folder)),
        *("--workflow-profile", str(shipped.ROOT / "profiles" / "default"), "--no-hooks"),
        *arguments,
    ]
    asking = only_asks(arguments)
    if sys.stderr.isatty() and not asking:
        status = run_with_progress(command, folder)
    else:
        stdout = None if asking and stdout_is_free else sys.__stderr__
        status = subprocess.run(command, stdout=stdout, check=False).returncode
    if status == BAD_INPUT:
        raise RunError("nothing was run; the mistakes are listed above", BAD_INPUT)
    if status:
        require_room(folder)
        raise RunError("the run did not finish, for the reason above; the same command resumes it")
