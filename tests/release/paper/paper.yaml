# An invented paper that uses every key of format 1. It is frozen: see ../README.md.
format: 1
id: every-key
title: Every key of format 1 (an invented paper)
authors: No one; the paper and its data are invented
source: Unpublished
transcription: Invented, with a few planted errors.
not_checked: [The references.]

datasets:
  belts: {file: belts.csv, column: weeks, decimal: comma, title: Belt lives, unit: weeks, credit: Invented}
  fuses: {file: fuses.xlsx, sheet: lives}
  bearings: {bundled: ball-bearings}

models:
  TLE: tle
  W: weibull
  E: {id: exponential, symbols: {σ: 1/lambda}}
  EE: exponentiated(exponential)
  R:
    cdf: 1 - exp(-(x/s)^2)
    parameters: {s: [0, inf]}
    support: [0, inf]

tables:
  - item: table-1
    file: estimates.tsv
    caption: Estimates, with standard errors in parentheses.
    note: The errors of the first row stand below it.
    given: {dataset: belts, quantity: [estimate, se]}
    labels: {Model: model}
    across: {input: parameter}

  - item: table-2
    caption: Measures of fit, with the models across.
    given: {dataset: belts}
    labels: {Statistic: text}
    across: {input: model}
    rows:
      ℓ: loglik
      −ℓ: neg_loglik
      −2ℓ: minus_2_loglik
      AIC: aic
      AICc: aicc
      BIC: bic
      HQIC: hqic
      A²: a2
      W²: w2
      A*: a_star
      W*: w_star
      K-S: ks
      p: ks_p

  - item: table-3
    caption: A simulation of the Weibull estimators.
    given: {model: W, params: {a: 0.5, b: 2}, replications: 1000}
    labels: {n: n, of: parameter}
    columns:
      mean: mean_estimate
      median: median_estimate
      sd: sd_estimate
      bias: bias
      relative bias: relative_bias
      MSE: mse
      RMSE: rmse
      spread: {quantity: [spread_lower, spread_upper], floor: 0.0001}
    unprinted_rows: [[80, b]]

  - item: table-4
    caption: Minimum sample sizes.
    given: {quantity: sample_size, model: TLE, params: {alpha: 2}, on: mean}
    labels: {p*: confidence, c: accept}
    across: {input: ratio, title: t/μ0}

  - item: table-5
    caption: Minimum quality ratios.
    given: {quantity: minimum_ratio, model: TLE, params: {alpha: 2}, on: mean, risk: 0.05}
    labels: {p*: confidence, c: accept}
    across: {input: ratio, title: t/μ0}
    n_from: table-4

  - item: table-6
    caption: Operating characteristic.
    given: {quantity: oc, model: W, params: {b: 1.5}, on: 0.1, n: 20, accept: 2, ratio: 1}
    labels: {Law: law}
    across: {input: quality, title: quality}

  - item: figure-3
    caption: Properties.
    given: {model: EE, params: {lambda: 0.5}}
    labels: {α: params.alpha}
    columns:
      mean: mean
      variance: variance
      median: median
      mode: mode
      skewness: skewness
      kurtosis: kurtosis
      μ3: {quantity: moment, order: 3}
      Q(0.9): {quantity: quantile, probability: 0.9}
      F(2): {quantity: cdf, time: 2}
      f(2): {quantity: pdf, time: 2}
      h(2): {quantity: hazard, time: 2}

  - item: table-7
    caption: Shapes.
    given: {model: W}
    labels: {Region: text}
    columns: {hazard: hazard_shape, density: density_shape}
    rows:
      b < 1: {region: {a: 1, b: [0, 1]}}
      b > 1: {region: {a: 1, b: [1, inf]}}
      b = 0: {unverifiable: No distribution has this shape.}

  - item: section-2
    caption: The data.
    labels: {Data: dataset}
    columns:
      n: count
      mean: sample_mean
      sd: sample_sd
      variance: sample_variance
      median: sample_median
      least: sample_min
      most: sample_max
      skewness: sample_skewness
      kurtosis: sample_kurtosis
      failed by 30: {quantity: failures, time: 30}

  - item: section-3
    caption: The fuses, less their two longest lives.
    given: {dataset: fuses, model: E, parameter: σ}
    columns:
      σ: estimate
      90% interval: {quantity: [ci_lower, ci_upper], level: 0.9, floor: 0}
      AIC: aic

  - item: section-4
    caption: A median at another scale than the one stated.
    given: {model: R, params: {s: 2}}
    columns: {median: median, mean: mean}

statements:
  - item: section-5
    says: The Weibull fits the belts better than the exponential.
    conclusion: true
    best: {dataset: belts, models: [W], among: [E], by: [aic], also: [bic]}
  - item: section-5
    says: The exponential fits the belts better than TLE.
    conclusion: true
    best: {dataset: belts, models: [E], among: [TLE], by: [aic, ks]}
  - {item: section-5, says: TLE suits the belts., fits: {dataset: belts, models: [TLE]}}
  - item: section-5
    says: A Rayleigh law with s = 40 suits the belts.
    fits: {dataset: belts, models: [R], params: {s: 40}}
  - item: section-5
    says: The mean is between 1 and 2.
    value: {of: {quantity: mean, model: R, params: {s: 2}}, at_least: 1, at_most: 2}
  - item: section-5
    says: There are 24 bearings.
    value: {of: {quantity: count, dataset: bearings}, equals: "24"}
  - item: section-5
    says: The hazard rises when b > 1.
    shapes: {of: hazard, always: [increasing], regions: [{model: W, region: {b: [1, inf]}}]}
  - item: section-5
    says: The density can have a peak.
    shapes: {of: density, attains: [unimodal], regions: [{model: W}]}
  - {item: section-6, says: The MSE falls., falls: {table: table-3, quantity: mse}}
  - item: section-6
    says: The relative bias is below the MSE.
    below: {table: table-3, quantity: relative_bias, other: mse}
  - {item: section-6, says: The estimates exist., estimates_exist: {table: table-3}}
  - {item: section-6, says: One setting was simulated., settings: {table: table-3, count: 1}}
  - {item: section-6, says: The model is flexible., unverifiable: No measure is given.}

hypotheses:
  - id: two-lives-replaced
    says: The two longest lives were replaced by one of 33.3.
    items: [section-3]
    sample: {dataset: fuses, drop: [61.7, 88.4], add: [33.3]}
  - id: other-scale
    says: The scale was 3.7.
    items: [section-4]
    rows: [row 1]
    columns: [median, mean]
    given: {params: {s: 3.7}}
