"""What a draft holds, and what its user has yet to confirm or add."""

from collections import defaultdict
from dataclasses import dataclass

from toppleone.manuscripts.draft import Draft, DraftTable
from toppleone.manuscripts.entries import AND


@dataclass(frozen=True)
class Count:
    item: str
    place: str
    numbers: int
    assigned: int  # with a meaning that rests on no guess
    guessed: int


def count(draft: Draft, table: DraftTable) -> Count:
    doubtful = {data.name for data in draft.lists if data.guess}
    doubtful |= {
        k for k, spec in draft.models.items() if isinstance(spec, dict) and "guess" in spec
    }
    numbers = assigned = guessed = 0
    for entry in table.reading.entries:
        inputs, size = entry.inputs, len(entry.numbers)
        numbers += size
        if not entry.skipped and "unverifiable" not in inputs:
            guess = "guess" in inputs or bool(
                doubtful & {inputs.get("dataset"), inputs.get("model")}
            )
            guessed, assigned = guessed + size * guess, assigned + size * (not guess)
    return Count(table.item, str(table.grid.place), numbers, assigned, guessed)


def to_confirm(draft: Draft) -> list[str]:
    lines = []
    used = {entry.inputs.get("dataset") for t in draft.tables for entry in t.reading.live}
    for data in draft.lists:
        if data.name in used and (doubt := data.guess or data.miscount):
            lines.append(f"{data.name} ({data.place}): {doubt}.")
    for label, spec in draft.models.items():
        if isinstance(spec, dict) and "guess" in spec:
            lines.append(f"{label}: {spec['guess']}.")
    return lines + _by_reason(draft, "guess")


def to_add(draft: Draft) -> list[str]:
    lines = [*draft.gaps, *_by_reason(draft, "unverifiable")]
    unread = defaultdict(list)
    for table in draft.tables:
        left_out = table.described.spec.get("not_checked")
        if isinstance(left_out, str):
            unread[left_out].append(table.item)
        elif left_out:
            names = ", ".join(list(left_out)[:6]) + ", …" * (len(left_out) > 6)
            unread[f"No meaning was found for {names}; give it under `columns` or `rows`."].append(
                table.item
            )
        if any(n.endswith("?") for entry in table.reading.entries for n in entry.numbers):
            unread["Numbers that end in ? were not read for certain; compare them."].append(
                table.item
            )
    lines += [f"{', '.join(items)}: {reason}" for reason, items in unread.items()]
    return lines if draft.tables else [*lines, "No table of numbers was found."]


def _by_reason(draft: Draft, key: str) -> list[str]:
    items: dict[str, dict[str, None]] = defaultdict(dict)
    for table in draft.tables:
        for entry in table.reading.live:
            moot = key == "guess" and "unverifiable" in entry.inputs
            if key in entry.inputs and not moot:
                for reason in entry.inputs[key].split(AND):
                    items[reason][table.item] = None
    return [f"{', '.join(where)}: {reason}." for reason, where in items.items()]
