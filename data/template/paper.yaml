# An invented paper to start from. Replace each part with what your paper prints.
# Run it with: toppleone audit THIS_FOLDER
format: 1
id: template
title: An invented paper on the life of twenty lamps
authors: No one; the paper and its data are invented

datasets:
  lamps: {file: lamps.csv, title: Invented lamp lives, unit: weeks}

# On the left, the name that the paper's tables use.
models:
  TLE: tle
  Exponential: exponential
  # A composition:
  #   TL-Lomax: topp-leone(lomax)
  # Or just a cdf:
  #   Mine:
  #     cdf: tanh(lambda*x)^alpha
  #     parameters: {alpha: [0, inf], lambda: [0, inf]}
  #     support: [0, inf]

# Each table is the file <item>.csv, laid out as printed. Keep trailing zeros.
tables:
  - item: table-1
    caption: Estimates, with standard errors in parentheses, and measures of fit.
    given: {dataset: lamps}  # inputs that all cells share
    labels: {Model: model}  # columns that hold inputs
    columns:  # columns that hold results
      α: {quantity: [estimate, se], parameter: alpha}
      λ: {quantity: [estimate, se], parameter: lambda}
      AIC: aic
      BIC: bic
      K-S: ks

  - item: table-2
    caption: Minimum sample sizes of a life test, at a confidence of 0.95.
    given: {quantity: sample_size, model: TLE, params: {alpha: 3}, confidence: 0.95}
    labels: {c: accept}
    across: {input: ratio, title: t/scale}  # the other headers are values of this input

# The paper's claims, in your own words.
statements:
  - item: section-4
    says: TLE fits the lamps better than the exponential.
    conclusion: true
    best: {dataset: lamps, models: [TLE], among: [Exponential], by: [aic, bic]}
