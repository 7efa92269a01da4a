import json

from toppleone.audit.formulas import judge_formulas
from toppleone.papers.formulas import load_formulas


def write_formulas(folder, *entries, **top):
    """One entry a line, from line 3 on."""
    lines = [
        "format: 1",
        "formulas:",
        *(f"  - {json.dumps({'item': 'eq-1'} | e)}" for e in entries),
    ]
    lines += [f"{key}: {json.dumps(value)}" for key, value in top.items()]
    (folder / "formulas.yaml").write_text("\n".join(lines), encoding="utf-8")


def judge(folder, *entries, **top):
    write_formulas(folder, *entries, **top)
    return judge_formulas("invented", load_formulas(folder, {}))
