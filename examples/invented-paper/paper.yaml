# An invented paper with four planted errors.
format: 1
id: power-tanh
title: The power-tanh distribution (an invented paper)
authors: No one; the paper and its data are invented

datasets:
  seals: {file: seals.txt, title: Invented lives of pump seals, unit: days}

models:
  PT:
    cdf: tanh(lambda*x)^alpha
    parameters: {alpha: [0, inf], lambda: [0, inf]}
    support: [0, inf]
  Weibull: weibull
  Exponential: exponential

tables:
  - item: table-1
    caption: The first three moments.
    given: {model: PT, quantity: moment}
    labels: {α: params.alpha, λ: params.lambda}
    across: {input: order, title: r}

  - item: table-2
    caption: Estimates for the seals, with standard errors in parentheses.
    given: {dataset: seals, model: PT, quantity: [estimate, se]}
    across: {input: parameter}

  - item: table-3
    caption: Measures of fit.
    given: {dataset: seals}
    labels: {Model: model}
    columns: {AIC: aic, BIC: bic, K-S: ks}

statements:
  - item: section-4
    says: PT fits the seals better than the Weibull and the exponential.
    conclusion: true
    best: {dataset: seals, models: [PT], among: [Weibull, Exponential], by: [aic]}
  - item: section-4
    says: PT is an adequate model for the seals.
    conclusion: true
    fits: {dataset: seals, models: [PT]}
