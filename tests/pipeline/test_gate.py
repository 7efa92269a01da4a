import json
import shutil
from xml.etree import ElementTree

import pytest
from commands import REPOSITORY, replace_in
from synthetic import audit_of

from toppleone.cli.main import main
from toppleone.pipeline.settings import Settings
from toppleone.pipeline.stage import save
from toppleone.report.verdicts import write_verdicts


class Gate:
    def __init__(self, root, capsys):
        self.root, self.capsys, self.results = root, capsys, root / "results"
        self.folder = shutil.copytree(REPOSITORY / "data" / "template", root / "paper")
        replace_in(self.folder / "table-1.csv", "0.1169", "0.1523")
        self.audit = audit_of(self.folder)
        papers = {"template": self.folder}
        save(
            Settings(seed=1, replications=None, papers=papers, candidates={}, command=""),
            self.results / "run.json",
        )
        self.publish()

    def publish(self):
        save(self.audit, self.results / "template" / "audit.json")
        write_verdicts(self.results, [self.audit])

    def check(self, *words):
        self.publish()
        status = main(["check", "-o", str(self.root), "--json", *words])
        return status, json.loads(self.capsys.readouterr().out)


@pytest.fixture
def gate(tmp_path, capsys):
    gate = Gate(tmp_path, capsys)
    assert gate.check()[0] == 1
    assert gate.check("--update")[0] == 0
    return gate


def test_known_discrepancies_and_last_bits_pass(gate):
    for verdict in gate.audit.verdicts:
        if isinstance(verdict.recomputed, float):
            verdict.recomputed *= 1 + 1e-9
    assert gate.check() == (0, {"agrees": True, "updated": False, "checked": 24, "changes": []})
    assert ElementTree.parse(gate.results / "check.xml").find(".//failure") is None


@pytest.mark.parametrize(
    ("field", "new"), [("verdict", "close"), ("cause", "other-unit"), ("recomputed", 2.0489)]
)
def test_a_change_fails_until_it_is_accepted(gate, field, new):
    setattr(gate.audit.verdicts[0], field, new)
    status, answer = gate.check()
    (change,) = answer["changes"]
    assert (status, change["row"], change["field"], change["new"]) == (1, "TLE", field, str(new))
    assert f"-> {new}" in ElementTree.parse(gate.results / "check.xml").find(".//failure").text
    assert f"| {change['old']} | {new} |" in (gate.results / "check.md").read_text()
    assert gate.check("--update")[0] == gate.check()[0] == 0


def test_a_result_that_vanishes_is_a_change(gate):
    gate.audit.verdicts.pop()
    assert [change["new"] for change in gate.check()[1]["changes"]] == ["(absent)"]


def test_a_stale_run_and_a_later_format_are_bad_input(gate):
    replace_in(gate.folder / "expected.csv", "\n1,", "\n2,")
    status, answer = gate.check()
    assert status == 2
    assert "expected.csv, line 2: format '2' is unknown" in answer["error"]
    replace_in(gate.folder / "table-2.csv", "48", "49")
    assert "has changed since the run" in gate.check()[1]["error"]


def test_without_a_run(tmp_path, capsys):
    assert main(["check", "-o", str(tmp_path)]) == 2
    assert "no finished run" in capsys.readouterr().err
