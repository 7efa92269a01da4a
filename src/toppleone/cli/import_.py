"""`toppleone import`: draft a paper folder from a manuscript."""

import argparse
import json
import shlex
import textwrap
from dataclasses import asdict
from pathlib import Path

from toppleone.cli.new import id_for_new_folder
from toppleone.manuscripts.opening import read_manuscript

MOST_LISTED = 12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a PDF, or the main .tex file")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="DIR", help="a new or empty folder"
    )


def run(args: argparse.Namespace) -> int:
    folder: Path = args.output
    id = id_for_new_folder(folder)
    manuscript = read_manuscript(args.file)
    # A refusal need not wait for the numeric libraries.
    from toppleone.manuscripts import summary
    from toppleone.manuscripts.draft import draft_of
    from toppleone.manuscripts.writing import write_folder

    draft = draft_of(manuscript)
    write_folder(draft, args.file, folder, id)
    counts = [summary.count(draft, table) for table in draft.tables]
    confirm, add = summary.to_confirm(draft), summary.to_add(draft)
    command = f"toppleone audit {shlex.quote(str(folder))}"
    sizes = {data.name: len(data.texts) for data in draft.lists}
    if args.json:
        content = {"folder": str(folder), "id": id, "datasets": sizes, "models": list(draft.models)}
        lists = {"tables": list(map(asdict, counts)), "to_confirm": confirm, "not_checked": add}
        print(json.dumps(content | lists | {"next": command}))
        return 0
    print(f"Wrote {folder}.")
    for data in draft.lists:
        print(f"  {data.name} ({data.place}): {len(data.texts)} values")
    for each in counts:
        guessed = f", {each.guessed} more on a guess" * bool(each.guessed)
        judged = f"{each.assigned} to be judged{guessed}"
        print(f"  {each.item} ({each.place}): {each.numbers} numbers, {judged}")
    for title, lines in (
        ("Not checked:", add),
        ("Confirm, then delete the `guess` in paper.yaml:", confirm),
    ):
        if lines:
            print(f"\n{title}")
        for line in lines[:MOST_LISTED]:
            print(textwrap.fill(line, 100, initial_indent="  - ", subsequent_indent="    "))
        if lines[MOST_LISTED:]:
            print(f"  and {len(lines) - MOST_LISTED} more, in paper.yaml")
    print(f"\nNext: {command}")
    return 0
