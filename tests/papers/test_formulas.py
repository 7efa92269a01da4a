import pytest
from formula_helpers import write_formulas

from toppleone.errors import InputError
from toppleone.papers.formulas import load_formulas

CDF = {"is": "cdf", "model": "exponential", "printed": "1 - exp(-lambda*x)"}
POWER = {"cdf": "x^gamma*x^n", "parameters": {"gamma": [0, 9], "n": [0, 9]}, "support": [0, 1]}


def test_the_file_is_optional(tmp_path):
    assert load_formulas(tmp_path, {}).formulas == ()


def test_rows_are_named_and_unique(tmp_path):
    write_formulas(
        tmp_path, CDF, CDF, CDF | {"name": "Cdf of exponential (2)"}, CDF | {"item": "eq-2"}
    )
    rows = [f.row.removeprefix("Cdf of exponential") for f in load_formulas(tmp_path, {}).formulas]
    assert rows == ["", " (2)", " (2) (2)", ""]


MISTAKES = [
    ({"printed": "1 - exp(-lambda x)"}, "`printed`: column 17: an operator is missing"),
    ({"corrected": "1 - exp(-lamda*x)"}, "`corrected`: column 10: .* did you mean lambda"),
    ({"printed": "G(x)"}, "unknown function 'G'"),
    ({"is": "hazzard"}, "did you mean 'hazard'"),
    ({"is": "score-beta"}, "unknown name 'beta'"),
    ({"model": "TLX"}, "unknown model 'TLX'"),
    ({"printed": "1 - exp(-lambda*t)"}, r"is in t, not in x; .* in place of cdf\(x\)"),
    ({"where": {"2*h": "1"}}, "expected a name to define"),
    ({"printed": "h", "where": {"h": "h + x"}}, "h is defined in terms of itself"),
    ({"over": {"lambda": [-1, 1]}}, "lambda of exponential must lie between 0 and inf"),
    ({"over": {"x": [2, 1]}}, "run from low to high"),
    ({"over": {"lambda": [1, "x"]}}, "depends on itself"),
    ({"holds_for": {"k": "1..3"}}, "has no variable k"),
    ({"as": "x to 0"}, "expected a limit such as"),
    ({"as": "z -> 0"}, "z is not a variable"),
    ({"proportional_in": "e"}, "e is not a variable"),
    ({"printed": "sum(lambda = 1..2, F(x))"}, "lambda is both a parameter of the model and"),
    ({"is": "x^2", "model": [], "printed": "x*x"}, "without a `model`, x needs a range"),
    ({"is": "renyi-entropy", "model": "P", "printed": "1"}, "gamma is a parameter of the model"),
    ({"is": "loglik", "model": "P", "printed": "1"}, "n is both a parameter"),
]


def test_every_mistake_is_reported_at_once_with_its_line(tmp_path):
    write_formulas(tmp_path, *(CDF | change for change, _ in MISTAKES), models={"P": POWER})
    with pytest.raises(InputError) as caught:
        load_formulas(tmp_path, {})
    assert [problem.line for problem in caught.value.problems] == [*range(3, 3 + len(MISTAKES))]
    for line, (_, message) in enumerate(MISTAKES, 3):
        caught.match(f"line {line}: .*{message}")


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"printed": "x"}, "say with `is`"),
        (CDF | {"over": {"x": [1, 2, 3]}}, r"expected \[low, high\]"),
        (CDF | {"corected": "x"}, "`corected` is not a key"),
    ],
)
def test_the_schema(tmp_path, entry, message):
    write_formulas(tmp_path, entry)
    with pytest.raises(InputError, match=f"line 3: .*{message}"):
        load_formulas(tmp_path, {})


def test_definitions_cannot_multiply_the_size_of_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr("toppleone.expressions.names.MAX_METERED", 20_000)
    doubling = {f"a{i}": f"a{i + 1} + a{i + 1}" if i < 10 else "x" for i in range(11)}
    write_formulas(tmp_path, *[CDF | {"printed": "a0"}] * 10, where=doubling)
    with pytest.raises(InputError, match="the file is too large"):
        load_formulas(tmp_path, {})
