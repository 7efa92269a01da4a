"""The rivals that papers compare with: their names, their parameters and their namesakes."""

import numpy as np
import pytest
from manuscripts.invented import (
    LIVES,
    both_forms,
    cells_of,
    document,
    fitted,
    imported,
    judged,
    listing,
    read,
    table,
    tabular,
)
from scipy import stats
from typesetting import needs_pdflatex

from toppleone.distributions import candidates, get_model
from toppleone.expressions.evaluate import Evaluator
from toppleone.expressions.parser import parse
from toppleone.inference import statistics_at
from toppleone.manuscripts.data import DataList
from toppleone.manuscripts.document import Place
from toppleone.manuscripts.draft import draft_of
from toppleone.manuscripts.evidence import Fitter, Printed
from toppleone.manuscripts.laws import laws_of
from toppleone.manuscripts.names import long_names, name_in
from toppleone.manuscripts.numbers import Figure
from toppleone.manuscripts.rivals import RIVALS
from toppleone.manuscripts.vocabulary import read_words

X = np.array(LIVES, float)
HEAD = ["Model", r"$-\widehat{\ell}$", "AIC", "K-S"]
GAMMA = ["Gamma", fitted("Gamma")["loglik"][1:], fitted("Gamma")["aic"], fitted("Gamma")["ks"]]


def weibull(x, rate, shape):
    return 1 - np.exp(-rate * x**shape)


def fit_at(label, cdf, params, places=4):
    """Tables of estimates and measures, taken where the authors stopped."""
    depth = -np.log((cdf(X + 1e-6, *params) - cdf(X - 1e-6, *params)) / 2e-6).sum()
    figures = depth, 2 * depth + 2 * len(params), stats.kstest(X, cdf, params).statistic
    symbols = [r"$\hat a$", r"$\hat\lambda$", r"$\hat c$"][: len(params)]
    estimates = [["Model", *symbols], [label, *(f"{p:.{places}f}" for p in params)]]
    measures = [HEAD, GAMMA, [label, *(f"{figure:.4f}" for figure in figures)]]
    return table("Estimates.", estimates) + table("Measures.", measures)


def guessed(paper):
    return [c.printed.text for c in cells_of(paper) if c.inputs.guess or c.inputs.unverifiable]


LAWS = {
    "exponentiated Weibull": (lambda x, a, r, c: weibull(x, r, c) ** a, (1.4, 0.23, 1.5)),
    "modified Weibull": (lambda x, a, r, c: 1 - np.exp(-a * x - r * x**c), (0.05, 0.09, 2.1)),
    "generalized inverted exponential": (
        lambda x, a, r: 1 - (1 - np.exp(-r / x)) ** a,
        (2.1, 0.9),
    ),
    "Weibull geometric": (
        lambda x, p, r, c: weibull(x, r, c) / (1 - p * np.exp(-r * x**c)),
        (0.4, 0.08, 2.1),
    ),
    "power Shanker": (
        lambda x, t, c: 1 - (1 + t * x**c / (t**2 + 1)) * np.exp(-t * x**c),
        (0.5, 1.3),
    ),
}


@pytest.mark.parametrize("name", LAWS)
def test_a_rival_in_its_authors_parameters(name, tmp_path):
    cdf, params = LAWS[name]
    label = "".join(word[0] for word in name.upper().split())
    body = f"We fit the {name} ({label}; Someone, 2010) law. {listing()}"
    paper = imported(document(body + fit_at(label, cdf, params)), tmp_path)
    law = paper.models[label].distribution(dict(zip(["a", "lambda", "c"], params, strict=False)))
    assert law.cdf(2.0) == pytest.approx(cdf(2.0, *params))
    assert guessed(paper) == []


def test_estimates_that_are_rounded_short(tmp_path):
    cdf, _ = LAWS["exponentiated Weibull"]
    power, shape, _, scale = stats.exponweib.fit(X, floc=0)
    tables = fit_at("EW", cdf, (power, scale**-shape, shape), places=3)
    assert guessed(imported(document(listing() + tables), tmp_path)) == []


def test_standardised_distances_alone_do_not_show_an_inverted_shape():
    """Every lognormal law gives the same W* and A*, whichever way its estimates are read."""
    found = statistics_at("lognormal", {"sigma": 1, "scale": 1}, X)
    printed = Printed([([name], Figure(found[name], 1e-4)) for name in ("w_star", "a_star")])
    data = DataList(list(LIVES), Place("line", 1), 0, "")
    estimates = {"a": Figure(1.4, 1e-4), "b": Figure(2.1, 1e-4)}
    trial = Fitter().at_estimates(get_model("lognormal"), data, printed, estimates)
    assert ("sigma", -1) not in trial.symbols.values()


def test_namesakes_that_agree_in_a_shared_special_case_stay_a_guess(tmp_path):
    """With a = 0, both modified Weibull laws are the Weibull."""
    row = fitted("Weibull")
    shape = float(row["alpha"])
    params = 1e-7, float(row["beta"]) ** -shape, shape
    tables = fit_at("MW", LAWS["modified Weibull"][0], params, places=7)
    assert len(guessed(imported(document(listing() + tables), tmp_path))) == 6


@pytest.mark.parametrize(
    ("words", "title", "aic", "trusted"),
    [
        ("the transmuted Rayleigh (TR)", "A law", "104.2000", True),
        ("the transmuted Rayleigh (TR)", "A law", "106.2000", False),  # three parameters
        ("the cubic transmuted Rayleigh (TR)", "A law", "104.2000", False),
        ("the transmuted Rayleigh (TR)", "A new transmuted Rayleigh law", "104.2000", False),
    ],
)
def test_a_rival_that_is_spelled_out_and_of_the_right_size(words, title, aic, trusted, tmp_path):
    rows = [HEAD, GAMMA, ["TR", "50.1000", aic, "0.3210"]]
    source = document(f"We fit {words}. {listing()}{table('Fits.', rows)}")
    paper = imported(source.replace("An invented manuscript", title), tmp_path)
    assert judged(paper)["mismatch"] == ["50.1000", aic, "0.3210"] * trusted


@both_forms
def test_usual_headers_and_labels(form, tmp_path):
    """W is a model here, k counts its parameters, and the prose explains the brackets."""
    row = fitted("Weibull")
    cells = f"{row['alpha']} ({row['se_alpha']})", f"{row['beta']} (0.9999)"
    estimates = [r"Model & \multicolumn{2}{c}{MLEs (SEs)}", [r"W$(\alpha, \beta)$", *cells]]
    estimates.append([r"Gamma$(\alpha, \beta)$", fitted("Gamma")["alpha"], fitted("Gamma")["beta"]])
    measures = [
        ["Model", "$k$", HEAD[1], "AIC", "KS(stat)"],
        ["W", 2, row["loglik"][1:], row["aic"], row["ks"]],
        ["Gamma", 2, *GAMMA[1:]],
    ]
    body = listing() + table("Estimates.", estimates) + table("Measures.", measures)
    verdicts = judged(imported(document(body), tmp_path, form))
    assert (verdicts["mismatch"], len(verdicts["match"])) == (["0.9999"], 11)


def test_the_prose_may_say_what_the_brackets_hold(tmp_path):
    row = fitted("Exponential")
    rows = [["Model", r"$\hat\beta$", "AIC"], ["Exponential", f"{row['beta']} (0.9)", row["aic"]]]
    body = listing() + table("Fits.", rows)
    assert guessed(imported(document(body), tmp_path)) != []
    (tmp_path / "told").mkdir()
    told = document(f"Standard errors are in parentheses. {body}")
    assert guessed(imported(told, tmp_path / "told")) == []


def test_every_rival_is_a_distribution():
    scope = {"x": np.geomspace(1e-9, 300, 200), "alpha": 1.3, "beta": 0.8, "theta": 0.7}
    for names, cdfs in RIVALS.items():
        assert cdfs == [law.baseline for law in laws_of(names.split("|")[0]) if law.name]
        for cdf in cdfs:
            values = Evaluator()(parse(cdf), scope)
            assert values[[0, -1]] == pytest.approx([0, 1], abs=1e-6)
            assert np.diff(values).min() > -1e-12


def test_names():
    assert (candidates("β-W")[0], candidates("McDW")[0]) == ("beta(weibull)", "mcdonald(weibull)")
    prose = "the beta Weibull [3] (β-W) and the odd Chen (Someone, 2016) (OC for short)"
    assert long_names(prose) == {"β-W": "beta Weibull", "OC": "odd Chen"}
    assert name_in("Weibull (W)") == "Weibull"


@both_forms
def test_a_table_without_caption_or_results_is_listed(form, tmp_path):
    rows = [["Set", "Shape", "Rate"], ["A", "0.5", "mean"], ["B", "mean", "1.5"]]
    rows += [["C", "2.5", "mean"], ["D", "mean", "3.5"]]
    (gap,) = draft_of(read(document(tabular(rows)), tmp_path, form)).gaps
    assert "left out" in gap


def test_settings_that_run_together_over_two_blocks(tmp_path):
    both = r"\multicolumn{4}{c}{$(\alpha, \beta) = (1, 2)$ $(\alpha, \beta) = (3, 4)$}"
    rows = [f"& {both}", ["$n$", *["Bias", "MSE"] * 2], [20, *["0.1234"] * 4], [50, *["0.01"] * 4]]
    (draft,) = draft_of(read(document(table("A simulation.", rows, 2)), tmp_path)).tables
    assert [entry.said.params["alpha"] for entry in draft.reading.entries[:4]] == [1, 1, 3, 3]
    assert read_words("α = 1, α = 3").unknown


@needs_pdflatex
def test_a_formula_is_no_table(tmp_path):
    formula = r"\[ f_{Q}(x) = a x^{a-1} \qquad e^{-x} \qquad 1 \qquad x^b \]"
    assert read(document(formula * 2), tmp_path, "pdf").grids == []


@pytest.mark.parametrize(
    ("name", "id"),
    [
        ("Burr type XII", "burr12"),
        ("Kumaraswamy Burr Type-III", "kumaraswamy(burr3)"),
        ("Pareto type II", "lomax"),
        ("Gumbel type-2", "frechet"),
        ("unit Nadarajah and Haghighi", "unit(nadarajah-haghighi)"),
        ("Marshall and Olkin Weibull", "marshall-olkin(weibull)"),
        ("Maxwell-Boltzmann", "maxwell"),
        ("flexible Weibull extension", "flexible-weibull"),
        ("classical Lindley", "lindley"),
        ("Weibull (2P)", "weibull"),
        ("Inv. Weib.", "inverse(weibull)"),
        ("Gen. Expo.", "generalized-exponential"),
        ("lnorm", "lognormal"),
        ("Weibull and exponential", None),
    ],
)
def test_other_spellings_of_a_name(name, id):
    assert [law.spec["id"] for law in laws_of(name)[:1]] == [id] * bool(id)


@pytest.mark.parametrize(
    ("name", "trusted"), [("Weib.", True), ("Weibull (3P)", False), ("Standard Weibull", False)]
)
def test_a_name_that_may_change_the_parameters_settles_nothing(name, trusted, tmp_path):
    rows = [["Model", "K-S"], ["Gamma", fitted("Gamma")["ks"]], [name, "0.4321"]]
    paper = imported(document(listing() + table("Fits to the lifetimes.", rows)), tmp_path)
    assert bool(cells_of(paper)[-1].inputs.guess) != trusted


def test_rarer_abbreviations_in_headers():
    meant = {"ADS": "ad", "CVMS": "cvm", "LCB": "ci_lower", "UCB": "ci_upper"}
    meant |= {"Cov. Prob.": "coverage", "LACI": "interval_length"}
    assert {text: read_words(text).quantities[0] for text in meant} == meant


@pytest.mark.parametrize("criterion", [[], ["AIC"]])
def test_short_estimates_under_an_estimator_are_no_labels(criterion, tmp_path):
    rows = [r"& \multicolumn{2}{c}{MLEs}" + " &" * len(criterion)]
    rows += [["Model", r"$\alpha$", r"$\beta$", *criterion]]
    rows += [["Weibull", "1.83", "2.41", *["120.31"] * len(criterion)]]
    rows += [["Gamma", "2.71", "0.79", *["121.52"] * len(criterion)]]
    paper = imported(document(listing() + table("Fits to the lifetimes.", rows, 2)), tmp_path)
    estimates = [c.printed.text for c in cells_of(paper) if c.inputs.name == "estimate"]
    assert estimates == ["1.83", "2.41", "2.71", "0.79"]
