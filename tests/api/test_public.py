import doctest
import math
import re
import subprocess
import sys

import pytest

import toppleone
from toppleone.shipped import ROOT

PAGE = ROOT / "docs" / "api.md"
HEADER = "paper,item,row,column,kind,printed,recomputed,low,high,verdict,cause\n"


def test_the_public_names_are_pinned_and_documented():
    public = (
        "DensityModel Distribution Fit FormulaModel InputError Model Plan compare fit generate "
        "get_model plan properties read_sample read_verdicts search_catalogue"
    )
    assert " ".join(toppleone.__all__) == " ".join(dir(toppleone)) == public
    assert all(getattr(toppleone, name).__name__.endswith(name) for name in toppleone.__all__)
    first_table = PAGE.read_text(encoding="utf-8").split("##")[0]
    assert sorted(re.findall(r"^\| `(\w+)", first_table, re.MULTILINE)) == toppleone.__all__
    assert not hasattr(toppleone, "tle")


def test_importing_the_package_and_the_commands_loads_no_heavy_library():
    code = "import sys, toppleone.cli.fit; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "scipy", "pandas", "openpyxl", "matplotlib"} & set(loaded)


def test_the_examples_of_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 20) == (0, True)


def test_compare_says_which_models_have_no_estimate_and_which_were_skipped():
    table = toppleone.compare([4, 5, 6, 7], models=["lomax", "tl", "exponential"])
    assert table["status"].to_dict() == {"exponential": "converged", "lomax": "boundary"}
    assert table["rank"].isna().tolist() == [False, True]
    assert table["loglik"].tolist() == pytest.approx([-4 * math.log(5.5) - 4] * 2)
    assert "between 0 and 1" in table.attrs["skipped"]["tl"]


def test_compare_names_a_zero():
    with pytest.raises(toppleone.InputError, match="a zero"):
        toppleone.compare([0, 1, 2, 3])


def test_verdicts_keep_their_text_and_every_bit(tmp_path):
    (tmp_path / "results").mkdir()
    rows = "p,table-1,NA,0.50,number,1.10,0.30000000000000004,0.2,0.4,mismatch,\n"
    rows += "p,eq-2,,,formula,x^2,x^3,,,mismatch,\n"
    (tmp_path / "results" / "verdicts.csv").write_text(HEADER + rows)
    for place in (tmp_path, tmp_path / "results", tmp_path / "results" / "verdicts.csv"):
        verdicts = toppleone.read_verdicts(place)
        assert verdicts.loc[0, ["row", "column", "printed"]].tolist() == ["NA", "0.50", "1.10"]
        assert verdicts.loc[0, "value"] == 0.1 + 0.2
        assert verdicts.loc[1, ["low", "value"]].isna().all()
        assert verdicts.loc[1, "recomputed"] == "x^3"


@pytest.mark.parametrize(
    ("text", "message"),
    [(None, "no verdicts.csv here"), ("a,b\n", "lacks paper"), (HEADER + "p,q\n", "line 2")],
)
def test_what_is_not_a_run(tmp_path, text, message):
    if text:
        (tmp_path / "verdicts.csv").write_text(text)
    with pytest.raises(toppleone.InputError, match=message):
        toppleone.read_verdicts(tmp_path)
