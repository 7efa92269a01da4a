"""A sample that is only a list of numbers: one a line, or run on as in a paper."""

import re
from collections.abc import Iterable
from itertools import pairwise

from toppleone.readers.columns import Column
from toppleone.readers.header import looks_like_data
from toppleone.readers.limits import MAX_VALUES
from toppleone.readers.numbers import COMMA_GROUPS, is_number, tidy
from toppleone.readers.rows import Row, is_comment, quote
from toppleone.readers.text import refusal

ALL = "all"
LEAD_IN = re.compile(r"(?:[^\W\d].{0,200}?(?:[:=]|<-)\s*)?(?:c\(|[\[({])?\s*(?=[-+−]?\.?[0-9])")
WORD = re.compile(r"[^\s;|]+")
SPACE_IN_NUMBER = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}[^\S\t][0-9]{3}(?![0-9])")
ROWS_SNIFFED = 200
HOW_TO_SAY = (
    "add a header line (such as time,event), or give --column 1 for the first column "
    "alone, or --column all if every number is a time"
)


def words_of(text: str) -> list[str]:
    """The words of a line, less the commas between them."""
    if len(text) < 40 and (not text.isascii() or "10^" in text) and is_number(text):
        return [text]
    words = (word.strip(",\"'") for word in WORD.findall(text))
    return [word for word in words if word]


def starts_data(text: str) -> bool:
    words = [part for word in words_of(text[:2000]) for part in word.split(",") if part]
    figures = sum(map(looks_like_data, words))
    if len(words) == 2 and is_number(words[0]):  # "12.5 h"
        return True
    return figures > len(words) / 2 and (figures > 2 or looks_like_data(words[0]))


def data_lines(lines: Iterable[tuple[int, str]], notes: list[str]) -> list[tuple[int, str]]:
    """The lines from the first figure on, without the words and brackets around the list."""
    kept: list[tuple[int, str]] = []
    titles = []
    for number, text in lines:
        text = text.strip()
        if not text or (
            text[0] in '#"'
            and is_comment([re.split('[,;\t"]', text.lstrip('"'))[0]])
            and (not kept or text.startswith("# "))
        ):
            continue
        if not kept:
            lead = LEAD_IN.match(text)
            if (
                lead
                and lead.end()
                and len(re.findall(r"[0-9][,;\s]+[-+−]?\.?[0-9]", text[lead.end() :][:2000])) > 1
                and starts_data(text[lead.end() :])
            ):
                text = text[lead.end() :]
            elif text in ("[", "c(") or not starts_data(text):
                titles.append((number, text))
                continue
        kept.append((number, text))
    notes.extend(
        f"line {number} was read as a title: {quote(text)}"
        for number, text in titles[:10]
        if re.search("[0-9]", text)
    )
    if kept:
        number, text = kept[-1]
        text = re.sub(r"(?<=[0-9,])\s+(?:and|&)\s+(?=\S+$)", " ", text)
        kept[-1] = number, re.sub(r"(?<=[0-9])\s*[\])}]\.?$|(?<=[0-9]) ?\.$", ",", text)
        if kept[-1][1] in ("]", ")"):
            kept.pop()
    return kept


def commas_separate(rows: list[Row], running: bool, file: str) -> bool:
    """Whether a comma with digits on both sides parts two numbers or belongs to one."""
    tight = [(row.line, word) for row in rows for word in row.cells if "," in word]
    if not tight:
        return False
    words = sum(len(row.cells) for row in rows)
    line, word = tight[0]
    if not all(is_number(word) for _, word in tight):
        lone = [word for _, word in tight if is_number(word)]
        # Among decimal commas, one bad word is a slip and not a change of layout.
        if len(lone) > len(tight) / 2 and words == len(rows) and not any("." in w for w in lone):
            return False
        if words > len(rows) and lone:
            raise doubt(file, *next(pair for pair in tight if pair[1] == lone[0]))
        return True
    if running and len(tight) < words / 2 and not all(COMMA_GROUPS.fullmatch(w) for _, w in tight):
        raise doubt(file, line, word)
    if len(tight) == words == len(rows):
        if all(word.count(",") > 1 for _, word in tight) and len(rows) == 1:
            return True
        if len(rows) > 1 and all(word.count(",") > 1 for _, word in tight):
            raise doubt(file, line, word)
    return False


def doubt(file: str, line: int, word: str) -> Exception:
    message = (
        f"{quote(word)} may be one number or several; put a space after each comma that "
        "separates, or give --decimal point or --decimal comma"
    )
    return refusal(file, line, message)


def check_not_two_columns(rows: list[Row], file: str) -> None:
    """Lines such as 7,1 with no header are decimal commas only if columns are ruled out."""
    pairs = [re.fullmatch(r"[0-9]+,(0|[1-9][0-9]*)", " ".join(row.cells)) for row in rows]
    if len(rows) > 1 and all(pairs):
        message = (
            f"{quote(rows[0].cells[0])} may be one number with a decimal comma or two columns; "
            "give --decimal comma, or add a header line (such as time,event)"
        )
        raise refusal(file, rows[0].line, message)


def check_not_a_table(rows: list[Row], running: bool, file: str) -> None:
    """Refuse to pour what may be columns of different things into one sample."""
    widths = [len(row.cells) for row in rows]
    if len(rows) < 2 or max(widths) == 1:
        return
    first = next(row for row in rows if len(row.cells) > 1)
    if not all(is_number(cell) for row in rows for cell in row.cells):
        return  # the cell that is not a number gets the better message
    reason = None
    if len(rows) > 3 and len(set(widths)) == 1:
        for index, cells in enumerate(zip(*(row.cells for row in rows), strict=True), 1):
            whole = all(cell.isdecimal() and len(cell) < 20 for cell in cells)
            if set(cells) <= {"0", "1"}:
                reason = f"column {index} holds only 0 and 1, as events do"
            elif whole and all(int(b) == int(a) + 1 for a, b in pairwise(cells)):
                reason = f"column {index} counts the rows"
    if reason is None and max(widths) <= 3 and not running:
        reason = f"{quote(' '.join(first.cells))} may be a row of columns or part of one list"
    if reason:
        raise refusal(file, first.line, f"{reason}; {HOW_TO_SAY}")


def check_running_text(lines: list[tuple[int, str]], file: str) -> None:
    """In a list parted by commas, a bare space may be inside a number."""
    for number, text in lines:
        if not re.search(r"[0-9][,;]\s+[0-9]", text):
            continue
        if found := SPACE_IN_NUMBER.search(text) or re.search(r"[0-9]+\. [0-9]+", text):
            message = (
                f"{quote(found[0])} may be one number or two; join them or put a comma between"
            )
            raise refusal(file, number, message)


def read_list(
    lines: Iterable[tuple[int, str]],
    file: str,
    column: str | None,
    mark: str | None,
    notes: list[str],
) -> Column:
    source = iter(lines)
    first: list[tuple[int, str]] = []

    def remember() -> Iterable[tuple[int, str]]:
        for pair in source:
            if len(first) < ROWS_SNIFFED and pair[1].strip():
                first.append(pair)
            yield pair

    kept = data_lines(remember(), notes)
    if not kept:
        raise refusal(file, None, "the file holds no numbers")
    titles = [
        text for number, text in first if number < kept[0][0] and not text.lstrip().startswith("#")
    ]
    name = titles[-1].strip(' \t",;') if titles else None
    position = int(column) if column and re.fullmatch("[1-9][0-9]{0,4}", column) else None
    if column and column != ALL and position is None and not names_match(column, name):
        found = f"the only heading is {quote(name)}" if name else "the file has no header"
        raise refusal(file, None, f"no column {quote(column)}; {found}")

    head = [Row(number, words_of(text[:10_000])) for number, text in kept[:ROWS_SNIFFED]]
    for row, (_, text) in zip(head, kept, strict=False):
        if len(text) > 10_000:  # the cut may have split a number
            row.cells[-1:] = [word.rpartition(",")[0] or "0" for word in row.cells[-1:]]
    running = any(re.search(r",(\s|$)", text) for _, text in kept[:ROWS_SNIFFED] + kept[-1:])
    quoted = kept[0][1].startswith('"') or ";" in kept[0][1]
    single = all(len(row.cells) == 1 for row in head)
    if mark == ",":
        split = False
    elif mark == "." or position or column == ALL:
        split = not (
            mark == "."
            and column != ALL
            and all(COMMA_GROUPS.fullmatch(tidy(w)) for row in head for w in row.cells if "," in w)
        )
        if mark is None and not single:
            split = commas_separate(head, running, file)
    else:
        split = commas_separate(head, running, file)
        if not split and not quoted and (name is None or " " in name):
            check_not_two_columns(head, file)

    def cells_of(text: str) -> list[str]:
        words = words_of(text)
        return [part for word in words for part in word.split(",") if part] if split else words

    if position is None and column != ALL:
        check_running_text(kept, file)
        shape = [
            Row(
                row.line,
                cells_of(" ".join(row.cells)) if len(row.cells) > 1 or split else row.cells,
            )
            for row in head
        ]
        check_not_a_table(
            shape,
            running
            and kept[-1][1].endswith(",")
            or any(text.endswith(",") for _, text in kept[:ROWS_SNIFFED]),
            file,
        )
        one_a_line = all(len(row.cells) == 1 for row in shape) and len(shape) > 1
    else:
        one_a_line = False
    values = Column(file)
    for number, text in kept:
        if one_a_line and text[-1].isdigit() and text[0].isdigit():
            cells = [text]
        else:
            cells = cells_of(text)
        if position:
            cells = cells[position - 1 : position] or [""]
        values.texts += cells
        values.lines.extend([number] * len(cells))
        if len(values.texts) > MAX_VALUES:
            raise refusal(file, None, f"the file has more than the limit of {MAX_VALUES:,} values")
    if len(values.texts) > len(kept) > 1:
        notes.append(
            f"all {len(values.texts):,} numbers on {len(kept):,} lines were read as one sample"
        )
    return values


def names_match(column: str, name: str | None) -> bool:
    from toppleone.readers.header import plain_name

    return name is not None and plain_name(column) == plain_name(name)
