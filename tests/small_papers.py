"""A paper of a few numbers, written and audited in one call."""

import csv

import yaml
from synthetic import audit_of


def audited(folder, models, tables, data=None, **keys):
    """`tables` are (specification, rows); `data` is the text of the data set `d`."""
    paper = {"format": 1, "id": "small", "title": "Invented", "authors": "No one", "models": models}
    if data is not None:
        (folder / "d.csv").write_text(data if isinstance(data, str) else "\n".join(map(str, data)))
        paper["datasets"] = {"d": {"file": "d.csv"}}
    paper["tables"] = []
    for number, (spec, rows) in enumerate(tables, 1):
        paper["tables"].append({"item": f"table-{number}"} | spec)
        with (folder / f"table-{number}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    yaml.SafeDumper.ignore_aliases = lambda *_: True
    (folder / "paper.yaml").write_text(yaml.safe_dump(paper | keys, sort_keys=False))
    return audit_of(folder, memory={})


def row_of(given, *cells, places=4):
    """A table of one row. Each cell is (its inputs, its value or its text)."""
    columns = {f"column {at}": inputs for at, (inputs, _) in enumerate(cells)}
    texts = [value if isinstance(value, str) else f"{value:.{places}f}" for _, value in cells]
    return {"given": given, "columns": columns}, [list(columns), texts]


def outcomes(audit):
    return [verdict.verdict for verdict in audit.verdicts]
