"""`toppleone new`: a small paper folder that runs as it is."""

import argparse
import json
import re
import shlex
from pathlib import Path

from toppleone import shipped
from toppleone.errors import InputError
from toppleone.files import write_text

TEMPLATE = shipped.ROOT / "data" / "template"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="PAPER_DIR", help="a new or empty folder")


def id_for_new_folder(folder: Path) -> str:
    """Refuses a folder that holds anything."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: exists and is not an empty folder; nothing was written")
    words = re.findall(r"[a-z0-9]+", folder.resolve().name.lower())
    return "-".join(words)[:60].strip("-") or "paper"


def run(args: argparse.Namespace) -> int:
    folder: Path = args.folder
    name = id_for_new_folder(folder)
    files = sorted(file.name for file in TEMPLATE.iterdir() if file.is_file())
    for file in files:
        text = (TEMPLATE / file).read_text(encoding="utf-8")
        write_text(folder / file, text.replace("\nid: template\n", f'\nid: "{name}"\n'))
    if args.json:
        print(json.dumps({"folder": str(folder), "id": name, "files": files}))
    else:
        print(f"Wrote {', '.join(files)}.\nNext: toppleone audit {shlex.quote(str(folder))}")
    return 0
