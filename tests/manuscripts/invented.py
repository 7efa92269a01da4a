"""Invented manuscripts whose numbers come from SciPy, and what the import makes of them."""

import math
import subprocess
from functools import cache

import numpy as np
import pytest
from scipy import optimize, stats
from typesetting import needs_pdflatex

from toppleone.audit.calculator import Calculator
from toppleone.audit.judge import judge_paper
from toppleone.manuscripts.draft import draft_of
from toppleone.manuscripts.latex.reader import read_latex
from toppleone.manuscripts.pdf.reader import read_pdf
from toppleone.manuscripts.writing import write_folder
from toppleone.papers.folder import load_paper
from toppleone.recompute.results import Results

both_forms = pytest.mark.parametrize("form", ["tex", pytest.param("pdf", marks=needs_pdflatex)])
#: The package of this name is in no small TeX installation.
MULTIROW = (
    r"\newcommand\multirow[3]{\smash{\lower\dimexpr\normalbaselineskip*(#1-1)/2\relax\hbox{#3}}}"
)
#: In the parameters of the manuscripts, which are not the catalogue's.
LAWS = {
    "Weibull": lambda alpha, beta: stats.weibull_min(alpha, scale=beta),
    "Gamma": lambda alpha, beta: stats.gamma(alpha, scale=1 / beta),
    "Exponential": lambda beta: stats.expon(scale=1 / beta),
    "GE": lambda alpha, beta: stats.exponweib(alpha, 1, scale=1 / beta),
    "IL": lambda alpha, beta: stats.burr(1, alpha, scale=beta),
}


def sample(seed, size):
    draws = stats.weibull_min(1.7, scale=3).rvs(size, random_state=seed)
    return tuple(f"{value + 0.05:.3f}" for value in draws)


LIVES, WAITS = sample(1, 40), sample(2, 32)


@cache
def fitted(model, texts=LIVES):
    """Each figure of the fit, as a table prints it."""
    x, law = np.array(texts, float), LAWS[model]
    symbols = ["alpha", "beta"][model == "Exponential" :]

    def depth(params):
        return -law(*params).logpdf(x).sum()

    start = np.zeros(len(symbols))
    found = optimize.minimize(lambda t: depth(np.exp(t)), start, jac="3-point", tol=1e-8)
    params = np.exp(found.x)

    def second(a, b):
        corners = (i * j * depth(params + i * a + j * b) for i in (-1, 1) for j in (-1, 1))
        return sum(corners) / (4 * a.sum() * b.sum())

    steps = np.diag(1e-4 * params)
    errors = np.sqrt(np.diag(np.linalg.inv([[second(a, b) for a in steps] for b in steps])))
    k, n, cdf = len(params), len(x), law(*params).cdf
    test, squares = stats.kstest(x, cdf, method="exact"), stats.cramervonmises(x, cdf)
    figures = {
        **dict(zip(symbols, params, strict=True)),
        **{f"se_{symbol}": error for symbol, error in zip(symbols, errors, strict=True)},
        "loglik": -found.fun,
        "aic": 2 * found.fun + 2 * k,
        "aicc": 2 * found.fun + 2 * k * n / (n - k - 1),
        "bic": 2 * found.fun + k * math.log(n),
        "ks": test.statistic,
        "ks_p": test.pvalue,
        "w2": squares.statistic,
        "w2_p": squares.pvalue,
    }
    return {name: f"{value:.4f}" for name, value in figures.items()}


def listing(texts=LIVES):
    return f"The data are the lives of {len(texts)} relays: {', '.join(texts)}.\n\n"


def tabular(rows, head=1):
    lines = [row if isinstance(row, str) else " & ".join(map(str, row)) for row in rows]
    width = max(len(row) for row in rows if not isinstance(row, str))
    top, rest = (
        "".join(f"{line} \\\\\n" for line in part) for part in (lines[:head], lines[head:])
    )
    return (
        f"\\begin{{tabular}}{{{'c' * width}}}\n\\toprule\n{top}\\midrule\n{rest}"
        "\\bottomrule\n\\end{tabular}"
    )


def table(caption, rows, head=1):
    body = f"\\caption{{{caption}}}\n{tabular(rows, head)}"
    return f"\\begin{{table}}[ht]\\centering\\small\n{body}\n\\end{{table}}\n"


def document(body, preamble="", options=""):
    return (
        f"\\documentclass[{options}]{{article}}\n"
        f"\\usepackage{{amsmath,booktabs,longtable}}{MULTIROW}{preamble}\n"
        "\\title{An invented manuscript}\\author{No one}\\date{}\n"
        f"\\begin{{document}}\\maketitle\n{body}\n\\end{{document}}\n"
    )


def saved(source, folder, form="tex"):
    path = folder / "main.tex"
    path.write_text(source, encoding="utf-8")
    if form == "pdf":
        command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error"]
        done = subprocess.run([*command, "main"], cwd=folder, capture_output=True, check=False)
        assert done.returncode == 0, done.stdout[-1500:]
    return path.with_suffix(f".{form}")


def read(source, folder, form="tex"):
    return (read_pdf if form == "pdf" else read_latex)(saved(source, folder, form))


def imported(source, folder, form="tex"):
    write_folder(draft_of(read(source, folder, form)), folder / "main", folder / "draft", "draft")
    return load_paper(folder / "draft")


def cells_of(paper):
    return [cell for each in paper.tables for cell in each.cells if cell.printed]


def judged(paper):
    """The printed texts, by verdict."""
    calculator = Calculator.for_paper(paper, Results(), seed=1)
    found = {"match": [], "close": [], "mismatch": [], "unverifiable": []}
    for verdict in judge_paper(paper, calculator).verdicts:
        found[verdict.verdict].append(verdict.printed)
    return found
