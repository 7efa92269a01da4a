format: 1
id: censored-study
title: Three estimators of the Weibull distribution under censoring
authors: An invented paper
transcription: >-
  Invented. The table was simulated with SciPy's BFGS and a plain grid for the posterior, so it is
  correct.

models:
  W: weibull

tables:
  - item: table-1
    caption: Bias and MSE at a = 1 and b = 1.5, under type I, type II and progressive censoring.
    given: {model: W, params: {a: 1, b: 1.5}, replications: 1000}
    labels: {Censoring: censoring}
    rows:
      Bayes: {estimator: bayes, prior: "gamma(2, 1.5)", loss: squared}

statements:
  - item: section-3
    says: The MSE of every estimator falls as n grows.
    conclusion: true
    falls: {table: table-1, quantity: mse}
