"""The library files that a script uses, so that editing one reruns just the stages that need it."""

import hashlib
import re
from functools import cache
from pathlib import Path

from toppleone.files import sha256_of
from toppleone.shipped import PACKAGE

_IMPORT = re.compile(
    r"^[ \t]*(?:from (toppleone[\w.]*) import (\([^)]*\)|.*)|import (toppleone[\w.]*))",
    re.MULTILINE,
)
_TOP_LEVEL = PACKAGE / "__init__.py"  # names the public API lazily, and imports none of it
_checksum = cache(sha256_of)


@cache
def _file_of(module: str) -> Path | None:
    path = PACKAGE.joinpath(*module.split(".")[1:])
    return next((f for f in (path / "__init__.py", path.with_suffix(".py")) if f.is_file()), None)


@cache
def _imported_by(file: Path) -> set[Path]:
    names, text = set(), file.read_text(encoding="utf-8")
    for source, members, plain in _IMPORT.findall(text):
        parts = (source or plain).split(".")
        names |= {".".join(parts[:end]) for end in range(2, len(parts) + 1)}
        names |= {f"{source}.{member}" for member in re.findall(r"\w+", members)}
    by_name = file.parent.rglob("*.py") if "import_module(" in text else ()  # any of its package
    return {*by_name, *(found for name in names if (found := _file_of(name)))} - {_TOP_LEVEL}


def modules_used_by(script: Path) -> list[Path]:
    found: set[Path] = set()
    waiting = [script]
    while waiting:
        new = _imported_by(waiting.pop()) - found
        found |= new
        waiting += new
    return sorted(found)


def digest_of_modules(script: Path) -> str:
    return hashlib.sha256(" ".join(map(_checksum, modules_used_by(script))).encode()).hexdigest()
