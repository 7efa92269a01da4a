"""The lines of a PDF in reading order, without running heads, page numbers and line numbers."""

import re
from collections import Counter, defaultdict
from itertools import groupby, pairwise
from statistics import median

from toppleone.manuscripts.pdf.glyphs import Sheet
from toppleone.manuscripts.pdf.lines import Line, Word, lines_of

EDGE = 3  # lines at the top and at the foot of a page that may be running ones


def reading_order(sheets: list[Sheet]) -> list[Line]:
    pages = [
        [Line(words, sheet.page, sheet.rules) for words in _unnumbered(lines_of(sheet))]
        for sheet in sheets
    ]
    pages = _without_running_lines(pages)
    gutter = _gutter([line for page in pages for line in page])
    return [line for page in pages for line in (_by_column(page, gutter) if gutter else page)]


def _unnumbered(rows: list[list[Word]]) -> list[list[Word]]:
    """Line numbers count up evenly in a margin where nothing else stands."""
    for end in (0, -1):
        counted = [row[end] for row in rows if re.fullmatch("[0-9]{1,4}", row[end].text)]
        if len(counted) < 3:
            continue
        edge = median(word.right for word in counted)
        counted = [word for word in counted if abs(word.right - edge) < word.size]
        steps = [int(b.text) - int(a.text) for a, b in pairwise(counted)]
        marked = {id(word) for word in counted}
        rest = [kept for row in rows if (kept := [w for w in row if id(w) not in marked])]
        prose = [row for row in rest if Line(row, 0, []).is_prose]
        clear = all(row[0].left > edge if end == 0 else row[-1].right < edge for row in prose)
        even = len(steps) >= 2 and max(steps.count(1), steps.count(5)) >= 0.8 * len(steps)
        if even and clear and (prose or len(counted) > len(rest) * 1.2):
            rows = rest
    return rows


def _without_running_lines(pages: list[list[Line]]) -> list[list[Line]]:
    def key(line: Line) -> tuple[str, int]:
        return re.sub(r"\d+|\s", "", line.text), round(line.y / 4)

    def edges(page: list[Line]) -> list[Line]:
        return [line for line in page[:EDGE] + page[EDGE:][-EDGE:] if line.numbers < 5]

    seen = defaultdict(set)
    for page in pages:
        for line in edges(page):
            seen[key(line)].add(line.page)

    def running(line: Line, outermost: bool) -> bool:
        if re.fullmatch(r"[-–] ?\d+ ?[-–]|(Page )?\d{1,4}( ?(of|/) ?\d+)?", line.text):
            return outermost or len(seen[key(line)]) > 2
        wordy = re.search(r"[^\W\d]{3}", line.text) and not re.match(r"(?i)tab(le|\.)", line.text)
        return bool(wordy) and len(seen[key(line)]) >= max(3 - outermost, len(pages) / 4)

    kept = []
    for page in pages:
        for _ in range(EDGE):
            page = page[1:] if page and page[0].numbers < 5 and running(page[0], True) else page
            page = page[:-1] if page and page[-1].numbers < 5 and running(page[-1], True) else page
        kept.append(page)
    return kept


def _halves(line: Line, gutter: float) -> list[Line]:
    sides = groupby(line.words, key=lambda word: word.centre > gutter)
    return [Line(list(words), line.page, line.rules) for _, words in sides]


def _gutter(lines: list[Line]) -> float | None:
    """Where the two columns of the text part, if it has two."""
    prose = [line for line in lines if line.is_prose]
    if len(prose) < 10:
        return None
    lefts, rights = sorted(line.left for line in prose), sorted(line.right for line in prose)
    low, high = lefts[len(prose) // 10], rights[-len(prose) // 10]
    crossed = Counter(
        step
        for line in prose
        for word in line.words
        for step in range(max(int(word.left), int(low)), min(int(word.right), int(high)) + 2)
    )
    middle = range(int(0.6 * low + 0.4 * high), int(0.4 * low + 0.6 * high) + 1)[:500]
    fewest = min((crossed[x] for x in middle), default=0)
    usual = median(crossed[x] for x in middle) if middle else 0
    return median(x for x in middle if crossed[x] <= fewest + 1) if fewest < usual / 3 else None


def _by_column(page: list[Line], gutter: float) -> list[Line]:
    def crosses(line: Line) -> bool:
        left = max((word.right for word in line.words if word.centre <= gutter), default=-1e9)
        right = min((word.left for word in line.words if word.centre > gutter), default=1e9)
        return left > gutter or right < gutter or right - left < 0.6 * line.size

    def tabular(line: Line) -> bool:
        halves = _halves(line, gutter)
        level = abs(halves[0].y - halves[-1].y) < 0.2
        return len(halves) == 2 and level and not any(half.is_prose for half in halves)

    wide = [crosses(line) for line in page]
    for is_tabular, run in groupby(range(len(page)), key=lambda at: tabular(page[at])):
        indices = list(run)
        around = wide[max(indices[0] - 1, 0) : indices[-1] + 2]
        if is_tabular and (len(indices) >= 3 or any(around)):
            wide[indices[0] : indices[-1] + 1] = [True] * len(indices)
    for at in range(1, len(page) - 1):  # a short row inside a wide table
        one_sided = len(_halves(page[at], gutter)) == 1 and not page[at].is_prose
        wide[at] |= wide[at - 1] and one_sided and any(wide[at + 1 : at + 3])
    ordered = []
    for is_wide, pairs in groupby(zip(wide, page, strict=True), key=lambda pair: pair[0]):
        band = [line for _, line in pairs]
        if not is_wide:
            band = [half for line in band for half in _halves(line, gutter)]
            band.sort(key=lambda half: half.words[0].centre > gutter)
        ordered += band
    return ordered
