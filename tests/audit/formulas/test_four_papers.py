"""The bundled papers. Each expected fault was worked out by algebra, apart from the judge."""

import re
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import mpmath as mp
import pytest
import yaml

from toppleone.audit.formulas import judge_formulas
from toppleone.papers.formulas import load_formulas
from toppleone.papers.models import ModelSpec, build_model

PAPERS = Path(__file__).parents[3] / "data" / "papers"

SLIPS = {
    "sebastian-tlqe": """
        section-2 Hazard of qE
        eq-13 Density of TLqE, first line
        section-3.1 Density of TLqE
        section-3.1 Score in α of TLqE
        section-3.1 Score in q of TLqE
        eq-15 The G of the likelihood
        section-3.3 Expression for variate 2
        section-3.3 Expression for variate 3
        section-3.3 Expression for variate 4
        section-3.3 Expression for variate 5""",
    "sebastian-type1": """
        section-3.1 Moors' kurtosis
        eq-17 L-moment of Type 1 TLqE
        section-3.2 L-kurtosis
        eq-21 Mean of an order statistic, in quantile terms
        eq-22 Quantile function of the minimum
        eq-23 Quantile function of the maximum
        eq-28 Mean residual quantile function of Type 1 TLqE
        eq-31 Reversed hazard quantile function, first equality
        eq-31 Reversed hazard quantile function of Type 1 TLqE
        eq-36 Operating characteristic
        eq-37 Probability of acceptance in the producer's condition""",
    "tahir-tlg": """
        section-2 Cdf of the parallel-series system, last line
        section-3.1 Baseline density of TLW
        section-3.1 Density of TLW
        section-4.1 Proposition 4.2, survival function
        section-4.1 Proposition 4.2, density
        section-4.1 Proposition 4.2, hazard
        section-4.3 Central moments
        section-4.5 First coefficient of the quantile function
        section-4.6 Incomplete moment, as a conditional expectation
        section-5 Proposition 4.3, Shannon entropy
        section-5 Proof of Proposition 4.3
        section-5 Proposition 4.4, Rényi entropy
        section-5 Proposition 4.4, definition of the q-entropy
        section-6 Score in ξ""",
    "talaat-moetl": """
        eq-2 Density of TL on (0, λ)
        eq-8 Survival function of MOETL
        eq-10 Cdf of MOETL
        eq-12 Moment of MOETL
        eq-13 Mean of MOETL
        eq-14 Second moment of MOETL
        eq-15 Variance of MOETL
        eq-17 Median of MOETL
        eq-18 Equation for the mode""",
}
LAST_EQUATION = {"sebastian-tlqe": 17, "sebastian-type1": 37, "tahir-tlg": 21, "talaat-moetl": 23}


def run(paper):
    text = (PAPERS / paper / "paper.yaml").read_text(encoding="utf-8")
    specs = yaml.load(text, yaml.BaseLoader)["models"]
    models = {label: build_model(label, ModelSpec.model_validate(s)) for label, s in specs.items()}
    return judge_formulas(paper, load_formulas(PAPERS / paper, models))


@cache
def verdicts(paper):
    found = run(paper)
    assert len({verdict.key for verdict in found}) == len(found)
    return {f"{verdict.item} {verdict.row}": verdict for verdict in found}


@pytest.mark.parametrize("paper", SLIPS)
def test_exactly_the_known_slips_are_found_and_corrected(paper):
    slips = [key for key, verdict in verdicts(paper).items() if verdict.cause == "formula-slip"]
    assert slips == [line.strip() for line in SLIPS[paper].strip().splitlines()]
    assert all(verdicts(paper)[key].reproduced_as for key in slips)


@pytest.mark.parametrize("paper", SLIPS)
def test_every_numbered_equation_has_a_complete_verdict(paper):
    found = verdicts(paper).values()
    assert {f"eq-{n + 1}" for n in range(LAST_EQUATION[paper])} <= {v.item for v in found}
    assert sum(v.verdict == "match" for v in found) >= 10
    for verdict in found:
        assert verdict.note or verdict.verdict == "match"
        assert not re.search("accurately|either|only one point|work", verdict.note)
        if verdict.verdict != "unverifiable":
            assert ElementTree.fromstring(verdict.printed_mathml).tag == "math"


@pytest.mark.parametrize(
    ("paper", "key", "verdict", "words"),
    [
        ("sebastian-type1", "eq-14 Quantile density of Type 1 TLqE", "match", ""),
        ("sebastian-type1", "section-3.4 H(0)", "mismatch", "holds for α from 0.2 to 0.95"),
        ("sebastian-type1", "section-3.4 H(1)", "mismatch", "holds for q from 1.05"),
        ("sebastian-tlqe", "section-3.1 Score in λ of TLqE", "match", ""),
        ("tahir-tlg", "section-5 Lemma 4.1, second expectation", "match", ""),
        ("tahir-tlg", "eq-18 Series for the incomplete moments", "mismatch", "whole α too"),
        ("talaat-moetl", "section-2 Density at 0", "mismatch", "the limit is not"),
        ("talaat-moetl", "eq-19 Log-likelihood of MOETL", "unverifiable", "garbled"),
    ],
)
def test_particular_verdicts(paper, key, verdict, words):
    assert verdicts(paper)[key].verdict == verdict
    assert words in verdicts(paper)[key].note


def test_what_is_built_on_a_divergent_series_diverges():
    found = verdicts("tahir-tlg").values()
    built = [v for v in found if re.search(r"(b|e|delta)\[[kt]", v.printed) or v.item == "eq-7"]
    assert len(built) > 15
    assert {v.cause for v in built} == {"divergent-series"}
    for item in ("eq-6", "eq-7", "eq-8", "eq-9", "eq-10", "eq-19", "eq-20"):
        assert all("holds for the whole values α" in v.note for v in built if v.item == item)


def test_the_divergent_formulas_have_two_roots():
    divergent = [v for v in verdicts("tahir-tlg").values() if v.cause == "divergent-series"]
    roots = {v.key for v in divergent if not v.follows}
    assert len(divergent) == 19
    assert {key[:2] for key in roots} == {
        ("eq-7", "Coefficients of the series"),
        ("section-4.5", "Further coefficients of z(u)"),
    }
    assert {v.follows for v in divergent} == {None, *roots}


def test_most_corrections_were_supplied_by_the_folders():
    slips = [v for paper in SLIPS for v in verdicts(paper).values() if v.cause == "formula-slip"]
    assert all(v.corrected == v.reproduced_as for v in slips)
    assert (len(slips), sum(v.basis == "supplied" for v in slips)) == (44, 37)


def test_the_partial_sums_in_a_note_are_the_series_own():
    note = verdicts("tahir-tlg")["eq-7 Coefficients of the series"].note
    alpha, k, *numbers = map(float, re.findall(r"-?\d+(?:\.\d+)?(?:e\+\d+)?", note)[:8])
    first = int(mp.ceil(k / 2))
    terms = [
        (-1) ** (i + k) * mp.binomial(alpha, i) * mp.binomial(2 * i, k) for i in range(first, 600)
    ]
    expected = [float(mp.fsum(terms[: int(count)])) for count in numbers[:3]]
    assert numbers[3:] == pytest.approx(expected, rel=1e-3)


def test_a_second_run_is_the_same():
    assert run("talaat-moetl") == list(verdicts("talaat-moetl").values())
