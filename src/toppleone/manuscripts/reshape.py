"""Give each parameter's estimate a column, and each row its true values."""

import re
from collections import defaultdict

from toppleone.expressions.greek import lettered
from toppleone.manuscripts.layout import TRUE_VALUES, Table
from toppleone.manuscripts.numbers import NUMBER, is_blank, numbers_in, tidy
from toppleone.manuscripts.vocabulary import (
    SYMBOL,
    assignments,
    decomposed,
    read_words,
    symbol_of,
    symbols_after,
)

PLACED = "p_"  # with its position, the symbol of an estimate that the table gives none
_NAMED = re.compile(
    rf"(?<![^\W\d])({SYMBOL})(?:_[A-Za-z]{{2,4}})? ?= ?({NUMBER})(?: ?\(([<]?{NUMBER})\))?"
)


def reshape(table: Table) -> None:
    _spread_estimates(table)
    _gather_true_values(table)


def _spread_estimates(table: Table) -> None:
    """Estimates that are named in their cells, or that follow the list after a model's name."""
    said = {at: sum(map(read_words, table.headers[at]), read_words("")) for at in table.results}
    general = [
        at
        for at, words in said.items()
        if "parameter" not in words.inputs
        and words.quantities in ((), ("estimate",), ("estimate", "se"))
        and not (words.unknown or words.params or "n" in words.inputs)
    ]
    named = [
        at for at in table.results if any(_NAMED.search(decomposed(r[at])) for r in table.rows)
    ]
    by_header: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for at in dict.fromkeys(sorted(general + named)):
        by_header[table.headers[at] or next(reversed(by_header), ())].append(at)
    headed = [at for at, words in said.items() if "parameter" in words.inputs]
    if any(_misplaced(table, row, headed) for row in table.rows):
        by_header[()] = headed
    for header, columns in sorted(by_header.items(), key=lambda group: -group[1][0]):
        found = [_estimates(table, row, columns) for row in table.rows]
        if any(estimates is None for estimates in found) or not any(found):
            continue
        for at in reversed(columns):
            table.drop_column(at)
        symbols = dict.fromkeys(symbol for estimates in found for symbol in estimates or ())
        for symbol in reversed(symbols):
            texts = [(estimates or {}).get(symbol, "") for estimates in found]
            table.add_column(columns[0], (*header, lettered(symbol)), texts, label=False)


def _of_quantities(table: Table, column: int) -> bool:
    """Among the names of models, W is Weibull and LL log-logistic."""
    texts = {row[column] for row in table.rows}
    return sum(bool(read_words(text).quantities) for text in texts) > len(texts) / 2


def _listed(table: Table, row: list[str]) -> list[str]:
    lists = ((at, symbols_after(row[at])[1]) for at in table.labels)
    return next((found for at, found in lists if found and not _of_quantities(table, at)), [])


def _misplaced(table: Table, row: list[str], columns: list[int]) -> bool:
    """Whether the row's own list of parameters differs from the headers over its numbers."""
    headed = [symbol_of(table.headers[at][-1]) for at in columns if not is_blank(row[at])]
    listed = _listed(table, row)
    return len(listed) == len(headed) > 0 and None not in headed and set(listed) != set(headed)


def _all_alike(table: Table, columns: list[int]) -> bool:
    """Under one header of estimates, in a table that has no column of parameters."""
    said = [read_words(text) for text in table.headers[columns[0]]]
    beside = [row[at] for row in table.rows for at in table.labels]
    estimates = any("estimate" in s.quantities or s.inputs.get("estimator") == "mle" for s in said)
    other = any(map(symbol_of, beside)) or any(_of_quantities(table, at) for at in table.labels)
    return estimates and not other


def _estimates(table: Table, row: list[str], columns: list[int]) -> dict[str, str] | None:
    """Symbol -> its cell, or None unless every number finds its symbol."""
    texts = [tidy(decomposed(row[at])) for at in columns if not is_blank(row[at])]
    whole = " ".join(texts)
    if named := _NAMED.findall(whole):
        symbols = [symbol_of(symbol) or "" for symbol, _, _ in named]
        values, errors = [value for _, value, _ in named], [se for _, _, se in named if se]
        rest = _NAMED.sub(" ", whole)
        if re.search(r"\d", rest):
            errors = (
                [] if errors or not rest.strip(" ,;").startswith("(") else list(numbers_in(rest))
            )
            if not errors:
                return None
    else:
        symbols = _listed(table, row)
        headed = [symbol_of(table.title(at)) for at in columns if not is_blank(row[at])]
        if None not in headed and not _misplaced(table, row, columns):
            symbols = [symbol or "" for symbol in headed]
        values = list(numbers_in(re.sub(r"\([^()]*\)", " ", whole)))
        errors = list(numbers_in(" ".join(re.findall(r"\([^()]*\)", whole))))
        if not symbols and (len(columns) > 1 or len(values) > 1) and _all_alike(table, columns):
            symbols = [f"{PLACED}{place}" for place in range(1, len(values) + 1)]
        symbols = symbols if texts else []
    if len(set(symbols)) != len(values) or len(errors) not in (0, len(values)):
        return None
    cells = [f"{v} ({se})" for v, se in zip(values, errors, strict=True)] if errors else values
    return dict(zip(symbols, cells, strict=True))


def _gather_true_values(table: Table) -> None:
    """A simulation with a row for each parameter gives each true value beside its own row."""
    for at in table.labels:
        alone = [assignments(row[at]) for row in table.rows]
        symbols = [symbol_of(row[at]) for row in table.rows]
        beside = [c for c in table.labels if c != at and TRUE_VALUES.search(table.title(c))]
        if all(symbols) and beside and all(len(numbers_in(r[beside[0]])) == 1 for r in table.rows):
            pairs = [(row[at], row[beside[0]]) for row in table.rows]
        elif all(len(one) == 1 for one in alone) and len({one[0][0] for one in alone}) > 1:
            pairs = [(row[at].partition("=")[0], row[at].partition("=")[2]) for row in table.rows]
        else:
            continue
        blocks: list[dict[str, str]] = [{}]
        of_row = []
        for index, (symbol, value) in enumerate(pairs):
            if symbol in blocks[-1] and symbol != pairs[index - 1][0]:
                blocks.append({})
            blocks[-1][symbol] = value
            of_row.append(blocks[-1])
            table.rows[index][at] = symbol.strip()
        texts = [", ".join(f"{s.strip()}={v.strip()}" for s, v in b.items()) for b in of_row]
        if all(symbols):
            table.drop_column(beside[0])
        table.add_column(0, ("True values",), texts, label=True)
        return
