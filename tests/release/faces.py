"""What a user's script can see of toppleone. As a program, this prints frozen.json."""

import contextlib
import csv
import inspect
import io
import json
import math
import re
import shutil
import sys
import tempfile
from pathlib import Path

import toppleone
from toppleone.cli.main import main

PAPER = Path(__file__).with_name("paper")
COMMANDS = ("replicate", "audit", "new", "check", "fit", "plan")
FILES = {
    "pumps.csv": "time,event,count\n85,1,1\n120,1,2\n190,1,3\n260,1,4\n340,1,2\n500,0,4\n",
    "lives.txt": "17.9, 28.9, 33.0, 41.5, 45.6, 51.8, 68.6, 84.1, 98.6, 127.9, 173.4.",
    "constant.txt": "5\n5\n5\n",
}
PLAN = "plan --model tlqe --param alpha=2 --param q=1.1"
CALLS = (
    "fit pumps.csv --model weibull --model tle --profile --level 0.9",
    "fit lives.txt --model tle --bootstrap 19 --seed 1",
    "fit lives.txt --cdf 1-exp(-(x/s)^2) --range s=0:inf --support 0:inf",
    f"fit {PAPER.name}/belts.csv --column weeks --decimal comma --model gamma --html page.html",
    f"fit {PAPER.name}/fuses.xlsx --sheet lives --model lognormal",
    "fit constant.txt",
    "fit absent.csv",
    f"{PLAN} --ratio 0.602 --confidence 0.75 --accept 2",
    f"{PLAN} --ratio 0.5 --confidence 90% --quality 3 --on B10 --law poisson --producer-risk 0.1",
    f"{PLAN} --test-time 100 --life 300 --n 16 --accept 2 --on mean --lot pumps.csv",
    f"{PLAN} --ratio 1 --confidence 0.9 --n 12 --tables tables --ratios 1 --confidences 0.9 "
    "--accepts 0,1 --qualities 2",
    f"{PLAN} --ratio 1 --confidence 2 --accept 0",
    "new fresh",
    f"new {PAPER.name}",
    "check -o nowhere",
    "audit nowhere",
)
WORKFLOWS_OWN = {"logs", "stages", "run.json", "audit.json", "figures.json"}


def call(words):
    """The exit status of a command, and what it printed."""
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(io.StringIO()):
        try:
            status = main(words.split())
        except SystemExit as stop:
            status = stop.code
    return status, printed.getvalue()


def answer(words):
    status, printed = call(f"{words} --json")
    return {"exit": status, "json": json.loads(printed)}


def flags(command):
    return sorted(
        set(re.findall(r"(?:\[|^  |, )(--?[a-z][a-z-]*)", call(f"{command} -h")[1], re.M))
    )


def lay_out_inputs():
    shutil.copytree(PAPER, PAPER.name)
    for name, text in FILES.items():
        Path(name).write_text(text)


def header(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return next(csv.reader(file))


def files_in(folder):
    """Each file that is promised, with its columns if it is a CSV."""
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {
        path.relative_to(folder).as_posix(): header(path) if path.suffix == ".csv" else []
        for path in paths
        if not WORKFLOWS_OWN & set(path.relative_to(folder).parts)
    }


def audited():
    """The answers and files of an audit of the paper, then of a check that finds a change."""
    audit = answer(f"audit {PAPER.name} -o run")
    check = answer("check -o run")
    expected = Path(PAPER.name, "expected.csv")
    expected.write_text(expected.read_text().replace("BIC,E,mismatch", "BIC,E,match"))
    findings = json.loads(Path("run/results/findings.json").read_text())
    finding = next(f for f in findings["findings"] if f["cause"] == "bic-without-factor-2")
    return {
        "audit": audit,
        "check": check,
        "changed": answer("check -o run"),
        "update": answer("check -o run --update"),
        "findings": findings | {"findings": [finding]},
        "files": files_in(Path("run/results")),
        "read_verdicts": list(toppleone.read_verdicts("run").columns),
    }


def signature(function):
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def python_objects():
    """One of each kind of object that the public functions give, by a name of our own."""
    model = toppleone.get_model("tle")
    life = model(alpha=2, lambda_=0.5)
    plan = toppleone.plan("tle", {"alpha": 2}, test_time=1, life=2, n=3, accept=1)
    return {
        "toppleone": toppleone,
        "properties": toppleone.properties,
        "model": model,
        "formula_model": toppleone.FormulaModel("x^a", {"a": (0, math.inf)}, (0, 1), "power"),
        "distribution": life,
        "fit": toppleone.fit("exponential", [1, 2, 4]),
        "plan": plan,
        "lot": plan.decide([0.5, 2, 3]),
        "sample": toppleone.read_sample("pumps.csv"),
        "series": toppleone.properties.series_cdf(life, 1.0),
        "posterior": toppleone.properties.alpha_posterior(life, [1, 2], "uniform"),
    }


def member(owner, name):
    """A signature, or None for what is not called. Of the classes, users call FormulaModel."""
    found = getattr(owner, name)
    return signature(found) if inspect.isroutine(found) or name == "FormulaModel" else None


def compared():
    return list(toppleone.compare([1, 2, 4, 5, 9], models=["exponential"]).columns)


def frozen(docs):
    text = {page.stem: page.read_text() for page in docs.glob("*.md")}
    promised = "".join(text[page] for page in ("api", "models", "plan"))
    documented = set(re.findall(r"[`.](\w+)", promised))
    documented -= {"_cdf", "generator", "invert", "logs"}  # there in another sense
    causes = text["methods"].split("| Cause | Reading |")[1].split("\n\n")[0]
    ids = re.findall(r"^\| `([a-z0-9-]+)` \|", text["models"].split("## Distr")[0], re.M)
    generators = ["topp-leone", "marshall-olkin", "exponentiated", "kumaraswamy"]
    ids = [f"{name}(weibull)" if name in generators else name for name in ids]
    return {
        "flags": {command: flags(command) for command in COMMANDS},
        "calls": {words: answer(words) for words in CALLS},
        "plan_tables": files_in(Path("tables")),
        "default_models": sorted(fit["model"] for fit in answer("fit lives.txt")["json"]["fits"]),
        "compare": compared(),
        "models": {name: list(toppleone.get_model(name).names) for name in ids},
        "causes": [*re.findall(r"`([a-z][a-z0-9-]+)`", causes), "counterexample"],
        "python": {
            label: {
                name: member(owner, name)
                for name in getattr(owner, "__all__", None) or dir(owner)
                if inspect.ismodule(owner) or name in documented
                if not hasattr(tuple, name) or label == "sample"
            }
            for label, owner in python_objects().items()
        },
        "run": audited(),
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        lay_out_inputs()
        print(json.dumps(frozen(Path(sys.argv[1])), ensure_ascii=False).replace(scratch, "."))
