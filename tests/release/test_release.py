"""Nothing that was released goes, or changes its meaning. Additions pass."""

import contextlib
import json
from pathlib import Path

import pytest
from commands import REPOSITORY
from release import faces

import toppleone

FROZEN = json.loads(Path(__file__).with_name("frozen.json").read_text(encoding="utf-8"))
# Prose, paths and what hangs on the grouping of findings keep their type, but not their value.
FREE = {"error", "notes", "reason", "report", "verdicts", "files", "tables", "bootstrap"}
FREE |= {"id", "title", "evidence", "findings", "explained"}


def losses(old, new, place="", free=False):
    """Where `new` lacks something of `old`, or gives it another value."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key not in new:
                yield f"{place}.{key} is gone"
            else:
                yield from losses(value, new[key], f"{place}.{key}", free or key in FREE)
    elif free:
        if type(old) is not type(new):
            yield f"{place} was {old!r} and is {new!r}"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from losses(*pair, f"{place}[{index}]")
    elif new != (pytest.approx(old, rel=1e-4, abs=1e-9) if isinstance(old, float) else old):
        yield f"{place} was {old!r} and is {new!r}"


def moved_columns(old, new):
    """The files that are gone, or in which a column is gone or no longer in its place."""
    return [
        name for name, first in old.items() if name not in new or new[name][: len(first)] != first
    ]


def breaks(old, new):
    """Whether a call that suited the signature `old` can fail or differ under `new`."""
    if old is None or new is None:
        return old is not None
    placed = [p for p in old if p[1].startswith("POSITIONAL")]
    now = {p[0]: p for p in new}
    added = [now[name] for name in now.keys() - {p[0] for p in old}]
    return (
        [p[:2] for p in new[: len(placed)]] != [p[:2] for p in placed]
        or any(name not in now or default not in (None, now[name][2]) for name, _, default in old)
        or any(default is None and not kind.startswith("VAR") for _, kind, default in added)
    )


@pytest.fixture
def inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    faces.lay_out_inputs()


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    with contextlib.chdir(tmp_path_factory.mktemp("release")):
        faces.lay_out_inputs()
        return faces.audited()


def test_the_net_catches_losses_and_lets_additions_through():
    old = {"n": 9, "fits": [{"aic": 1.5}], "notes": ["a"]}
    assert not list(losses(old, {"n": 9, "fits": [{"aic": 1.5, "k": 1}], "notes": [], "more": 1}))
    assert len(list(losses(old, {"fits": [{"aic": 1.6}], "notes": None}))) == 3
    assert moved_columns({"a": ["x"], "b": ["x"], "c": []}, {"a": ["x", "y"], "b": ["y", "x"]}) == [
        "b",
        "c",
    ]
    x, y = ["x", "POSITIONAL_OR_KEYWORD", None], ["y", "POSITIONAL_OR_KEYWORD", "1"]
    assert not breaks([x], [x, y])
    for new in ([y, x], [x], [x, [*y[:2], "2"]], [x, y, ["z", "KEYWORD_ONLY", None]], None):
        assert breaks([x, y], new)


@pytest.mark.parametrize("command", FROZEN["flags"])
def test_flags(command):
    assert set(FROZEN["flags"][command]) - set(faces.flags(command)) == set()


@pytest.mark.parametrize("words", FROZEN["calls"])
def test_exit_statuses_and_json(words, inputs):
    assert list(losses(FROZEN["calls"][words], faces.answer(words))) == []
    if "--tables" in words:
        assert moved_columns(FROZEN["plan_tables"], faces.files_in(Path("tables"))) == []


def test_fit_tries_the_same_models_unasked(inputs):
    fits = faces.answer("fit lives.txt")["json"]["fits"]
    assert sorted(fit["model"] for fit in fits) == FROZEN["default_models"]


def test_model_ids_and_their_parameters():
    models = FROZEN["models"]
    assert {name: list(toppleone.get_model(name).names) for name in models} == models


def test_python_names_and_signatures(inputs):
    owners = faces.python_objects()
    lost = [
        f"{label}.{name}"
        for label, members in FROZEN["python"].items()
        for name, old in members.items()
        if not hasattr(owners[label], name) or breaks(old, faces.member(owners[label], name))
    ]
    assert lost == []
    assert faces.compared()[: len(FROZEN["compare"])] == FROZEN["compare"]


def test_cause_ids():
    """That each still means the same is for its planted error to show."""
    source = "".join(file.read_text() for file in (REPOSITORY / "src").rglob("*.py"))
    assert [cause for cause in FROZEN["causes"] if f'"{cause}"' not in source] == []


@pytest.mark.slow
def test_the_folder_gets_the_verdicts_that_the_release_expected(run):
    assert run["check"]["json"]["changes"] == []


@pytest.mark.slow
@pytest.mark.parametrize("step", ["audit", "check", "changed", "update"])
def test_the_json_of_a_run(run, step):
    assert list(losses(FROZEN["run"][step], run[step])) == []


@pytest.mark.slow
def test_the_files_of_a_run(run):
    old = FROZEN["run"]
    assert moved_columns(old["files"], run["files"]) == []
    assert run["findings"]["format"] == old["findings"]["format"]
    assert list(losses(old["findings"]["findings"], run["findings"]["findings"])) == []
    assert run["read_verdicts"][: len(old["read_verdicts"])] == old["read_verdicts"]
