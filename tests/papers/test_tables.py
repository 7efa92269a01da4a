"""Tables laid out as papers print them. Each layout must give the cells that are written here."""

import pytest

from toppleone.errors import InputError
from toppleone.papers.folder import load_paper
from toppleone.papers.printed import read_words
from toppleone.readers import read_grid

PAPER = """format: 1
id: invented
title: Invented
authors: No one
datasets:
  Lamps: {file: lamps.csv}
  Data II: {file: lamps.csv}
models:
  TLE: tle
  E: exponential
tables:
  - item: table-1
"""
STUDY = "given: {model: TLE, replications: 100}"
SETTING = "given: {model: TLE, replications: 100, params: {alpha: 2, lambda: 1}}"
FITS = "given: {dataset: Lamps}"


@pytest.fixture
def read(tmp_path):
    def read(spec, text):
        (tmp_path / "lamps.csv").write_text("1.2\n2.9\n3.1\n4.4\n7.0\n")
        (tmp_path / "table-1.csv").write_text(text.replace(" / ", "\n"))
        lines = "".join(f"    {line}\n" for line in spec.split(" / "))
        (tmp_path / "paper.yaml").write_text(PAPER + lines)
        return load_paper(tmp_path).tables[0]

    return read


def meanings(table, names):
    """Printed text -> the values of these inputs."""
    cells = [cell for cell in table.cells if cell.printed]
    assert len({cell.key for cell in cells}) == len(cells)

    def shown(value):
        return f"{value:g}" if isinstance(value, float) else str(value)

    return {c.printed.text: " ".join(shown(c.inputs.get(n)) for n in names.split()) for c in cells}


@pytest.mark.parametrize(
    "text",
    [
        "n,Bias,,MSE, / ,α,λ,α,λ / 20,.1,.2,.3,.4 / 50,.5,.6,.7,.8",
        ",Bias,Bias,MSE,MSE / n,α̂,λ̂,α̂,λ̂ / 20,.1,.2,.3,.4 / 50,.5,.6,.7,.8",
        "Table 1 / Sample size,α,,λ, / ,Bias,MSE,Bias,MSE / 20,.1,.3,.2,.4 / 50,.5,.7,.6,.8",
        ",,Bias,,MSE / n,α,λ,α,λ / 20,.1,.2,.3,.4 / 50,.5,.6,.7,.8",
        "n,Bias(α),Bias(λ),MSE(α),MSE(λ) / 20,.1,.2,.3,.4 / 50,.5,.6,.7,.8",
        r"n,Bias of $\hat{\alpha}$,bias lambda,α MSE,mse_λ / 20,.1,.2,.3,.4 / 50,.5,.6,.7,.8",
        "n,Parameter,Bias,MSE / 20,α,.1,.3 / ,λ,.2,.4 / 50,α,.5,.7 / ,λ,.6,.8",
        "n,Parameter,Bias,MSE / ,α,.1,.3 / 20,λ,.2,.4 / ,α,.5,.7 / 50,λ,.6,.8",
        "Parameter,Bias,MSE / n = 20 / α,.1,.3 / λ,.2,.4 / ,n = 50, / α,.5,.7 / λ,.6,.8",
        "n = 20 / ,Bias,MSE / α,.1,.3 / λ,.2,.4 / n = 50 / ,Bias,MSE / α,.5,.7 / λ,.6,.8",
        ",,n=20,n=50 / Bias,α,.1,.5 / ,λ,.2,.6 / MSE,α,.3,.7 / ,λ,.4,.8",
        ",n=20,,n=50, / ,Bias,MSE,Bias,MSE / α,.1,.3,.5,.7 / λ,.2,.4,.6,.8",
        ",n=20, / ,Bias,MSE / α,.1,.3 / λ,.2,.4 / ,n=50, / α,.5,.7 / λ,.6,.8",
        "n,Est.,MLE / 20,Bias(α),.1 / ,Bias(λ),.2 / ,MSE(α),.3 / ,MSE(λ),.4 / "
        "50,Bias(α),.5 / ,Bias(λ),.6 / ,MSE(α),.7 / ,MSE(λ),.8",
        "Parameter,n,Bias,MSE,n,Bias,MSE / α,20,.1,.3,50,.5,.7 / λ,20,.2,.4,50,.6,.8",
    ],
)
def test_one_study_in_many_layouts_needs_no_declaration(read, text):
    assert meanings(read(SETTING, text), "n quantity parameter") == {
        ".1": "20 bias alpha",
        ".2": "20 bias lambda",
        ".3": "20 mse alpha",
        ".4": "20 mse lambda",
        ".5": "50 bias alpha",
        ".6": "50 bias lambda",
        ".7": "50 mse alpha",
        ".8": "50 mse lambda",
    }


@pytest.mark.parametrize(
    "text",
    [
        "Model,α,λ,AIC / TLE,1.1 (.2),3.3 (.4),55 / E,—,6.6 (.7),88",
        "Model,α,λ,AIC / TLE,1.1,3.3,**55** / ,(.2),(.4), / E,---,6.6,88 / ,,(.7),",
        "Model,α,λ,AIC / TLE,1.1,3.3,55 / SE,.2,.4, / E,,6.6,88 / (s.e.),,.7,",
        "Model,MLEs,,AIC / ,α,λ, / TLE,1.1 ± .2,3.3±.4,55 / E,…,6.6 [.7],88 / Note: best in bold",
        'Model,Estimates,,AIC / "TLE(α, λ)",1.1,3.3,55 / ,(.2),(.4), / E(λ),6.6,,88 / ,(.7),,',
        "Model,Estimates,AIC / TLE,α̂ = 1.1 (.2),55 / ,λ̂ = 3.3 (.4), / E,λ = 6.6 (.7),88",
        "Model,Parameter,Estimate,SE,AIC / TLE,α,1.1,.2,55 / ,λ,3.3,.4, / E,λ,6.6,.7,88",
        ",TLE,E / α,1.1,- / ,(.2), / λ,3.3,6.6 / ,(.4),(.7) / AIC,55,88",
    ],
)
def test_one_table_of_fits_in_many_layouts(read, text):
    table = read(FITS, text)
    assert meanings(table, "model quantity parameter") == {
        "1.1": "TLE estimate alpha",
        ".2": "TLE se alpha",
        "3.3": "TLE estimate lambda",
        ".4": "TLE se lambda",
        "55": "TLE aic None",
        "6.6": "E estimate lambda",
        ".7": "E se lambda",
        "88": "E aic None",
    }
    grid = dict(read_grid(table.file))
    for cell in (cell for cell in table.cells if cell.printed):
        line, column, start, end = cell.spot
        assert grid[line][column][start:end] == cell.printed.text


@pytest.mark.parametrize(
    ("spec", "text"),
    [
        ("", 'Parameter,Bias / "α = 2, λ = 1" / α,.1 / λ,.2 / "(α, λ) = (2, 3)" / α,.3 / λ,.4'),
        ("", "Parameter,True value,Bias / α,2,.1 / λ,1,.2 / α,2,.3 / λ,3,.4"),
        ("", "Parameter,Bias / α = 2,.1 / λ = 1,.2 / α = 2,.3 / λ = 3,.4"),
        ("", ",α=2,λ=1,α=2,λ=3 / Bias,.1,.2,.3,.4"),
        ('labels: {"(λ, α)": params}', '"(λ, α)",Bias(α),Bias(λ) / "(1, 2)",.1,.2 / "(3,2)",.3,.4'),
        ("labels: {S: [params.α, params.λ]}", 'S,Bias α,Bias λ / "2, 1",.1,.2 / "2, 3",.3,.4'),
        (
            "rows: {I: {params: {α: 2, λ: 1}}, II: {params: {α: 2, λ: 3}}}",
            "Case,Bias(α),Bias(λ) / I,.1,.2 / II,.3,.4",
        ),
    ],
)
def test_true_values(read, spec, text):
    table = read("given: {model: TLE, replications: 100, n: 20} / " + spec, text)
    assert meanings(table, "parameter params.alpha params.lambda") == {
        ".1": "alpha 2 1",
        ".2": "lambda 2 1",
        ".3": "alpha 2 3",
        ".4": "lambda 2 3",
    }


def test_numbers_in_several_header_rows(read):
    spec = "given: {quantity: mse, parameter: α, model: TLE, replications: 9, params: {α: 2}}"
    text = "Method,1,,3, / ,20,50,20,50 / MPSE,.1,.2,.3,.4"
    table = read(f"{spec} / across: [params.λ, n]", text)
    assert meanings(table, "params.lambda n") == {
        ".1": "1 20",
        ".2": "1 50",
        ".3": "3 20",
        ".4": "3 50",
    }
    assert table.levels == [["1", "1", "3", "3"], ["20", "50", "20", "50"]]


def test_headers_and_labels_carry_estimators_priors_losses_and_censoring(read, monkeypatch):
    monkeypatch.setattr("toppleone.papers.folder._FolderReader.complete", lambda _, inputs: inputs)
    text = (
        ",,MLE,WLSE,Jeffreys prior,,Prior I, / n,r,,,SELF,LINEX (c = -0.5),SELF,PLF / "
        "20,15,.1,.2,.3,.4,.5,.6"
    )
    spec = "given: {quantity: mse, replications: 9} / labels: {r: censoring.type-2}"
    table = read(f"{spec} / columns: {{Prior I: {{prior: 'gamma(2, 1)'}}}}", text)
    assert meanings(table, "estimator prior loss") == {
        ".1": "None None None",
        ".2": "wls None None",
        ".3": "bayes jeffreys squared",
        ".4": "bayes jeffreys linex(-0.5)",
        ".5": "bayes gamma(2, 1) squared",
        ".6": "bayes gamma(2, 1) precautionary",
    }
    assert set(meanings(table, "n censoring").values()) == {"20 type-2: 15"}


def test_headings_name_data_sets_and_rows(read):
    table = read("", "Model,AIC / Lamps / TLE,1 / E,2 / Data II / TLE,3")
    assert meanings(table, "dataset model") == {
        "1": "Lamps TLE",
        "2": "Lamps E",
        "3": "Data II TLE",
    }
    assert (table.headings, table.cells[2].row) == ({0: "Lamps", 2: "Data II"}, "Data II, TLE")


def test_what_is_not_checked_is_counted(read):
    text = "n,Est.,MLE,MSADE / 20,Bias(α),0.77²,1.5¹ / ,Total,22,48 / ,,1,2"
    table = read(f"{SETTING} / not_checked: {{MSADE: No such estimator., Total: Ranks.}}", text)
    assert meanings(table, "quantity") == {"0.77": "bias"}
    assert [(each.what, each.count) for each in table.unjudged] == [
        ("ranks", 1),
        ("column MSADE", 1),
        *[("row Total", 1)] * 4,
    ]
    table = read("not_checked: Run lengths.", "Chart,ARL,SDRL / upper,370.4,369.9 (2.1)")
    assert (table.cells, sum(each.count for each in table.unjudged)) == ([], 3)


@pytest.mark.parametrize(
    ("spec", "text", "message"),
    [
        (SETTING, "n,Bais(α) / 20,.1", "column 'Bais.*`not_checked`"),
        (SETTING, "n,Method,Bias(α) / 20,MPZ,.1", "did you mean 'mps'"),
        (SETTING, "n,Est.,MLE / 20,Total,.1", "the label 'Total' is not understood"),
        (SETTING, "n,MLE,MSADE / ,Bias(α),Bias(α) / 20,.1,.2", "column 'MSADE'"),
        (SETTING, "n,Bias(α) / Scheme B / 20,.1", "the heading 'Scheme B'"),
        (SETTING, "n,Bias(α),Bias(α) / 20,.1,.2", "two columns are headed"),
        (STUDY, "n,α,λ,Bias(α) / 20,2,1,.1", "under 'α'.*`labels`"),
        (FITS, "Model,CAIC / TLE,1", "column 'CAIC'"),
        (FITS, "Model,AD / TLE,1", "column 'AD'"),
        (FITS, "Model,K-S / TLE,0.1 (0.9)", r"\[ks, ks_p\]"),
        (FITS, "Model,Estimates, / TLE,1,2", "needs `parameter`"),
        (FITS + " / not_checked: [BIC]", "Model,AIC / TLE,1", "`not_checked` lists 'BIC'"),
    ],
)
def test_what_is_not_understood_is_refused(read, spec, text, message):
    with pytest.raises(InputError, match=message):
        read(spec, text)


@pytest.mark.parametrize(
    ("text", "value", "decimals"),
    [
        *((text, 0.0012, 4) for text in ("1.2e-3", "1.2E−03", "1.2×10⁻³", "1.2 x 10^-3")),
        *((text, 0.0012, 4) for text in (r"$1.2\times 10^{-3}$", "1.2·10^(-3)", "1.2 e-3")),
        *((text, 0.25, 3) for text in ("**0.250**", r"\textbf{0.250}", "0.250***", "*0.250*")),
        *((text, 0.25, 3) for text in ("0.250ᵃ", "0.250^{a}", "0.250^{3.5}", "(0.250)", "25.0 %")),
        ("− 0.25", -0.25, 2),
        ("10⁻³", 0.001, 3),
        ("1,234.5", 1234.5, 1),
    ],
)
def test_a_number_keeps_its_digits(text, value, decimals):
    (word,) = read_words(text, single=True)
    assert (word.printed.value, word.printed.decimals) == (value, decimals)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("(-0.3,0.5)", [-0.3, 0.5]),
        ("0.35-3.2", [0.35, 3.2]),
        ("-3.2–-0.5", [-3.2, -0.5]),
        ("0.35 – 3.2", [0.35, 3.2]),
        ("1.5 -0.5", [1.5, -0.5]),
        ("2×10⁻³ (1.5e-4)", [0.002, 0.00015]),
    ],
)
def test_several_numbers_in_a_cell(text, values):
    assert [word.printed.value for word in read_words(text)] == values


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [("<0.0001", 1e-9, 0.0002), ("< 2.2e-16", 0, 1e-15), ("≤10⁻⁴", 1e-4, 1), (">0.99", 1, 0.98)],
)
def test_a_bound(text, inside, outside):
    (word,) = read_words(text)
    assert word.printed.admits(inside)
    assert not word.printed.admits(outside)
