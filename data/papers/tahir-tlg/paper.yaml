format: 1
id: tahir-tlg
title: A New Generalized Family of Distributions from Bounded Support
authors: M. H. Tahir, Gauss M. Cordeiro, M. Mansoor, Ayman Alzaatreh and M. Zubair
transcription: >-
  Model-transcribed from text extracted from the PDF, so an oddity may be the extraction's and not
  the authors'. The original figures were not available for comparison.
not_checked:
  - The fields of application named in Section 2, the account of earlier work, and the references.

datasets:
  carbon-fibres: {bundled: carbon-fibres}
  guinea-pigs: {bundled: guinea-pigs}
  wheaton-river: {bundled: wheaton-river}

models:
  TLW: tlw
  # Section 3.2 defines a as the shape and b as a rate.
  TLGa: {id: tlga, symbols: {a: shape, b: 1/scale}}
  TLLc: tllc
  TLL: tll
  TL: {id: tl, symbols: {alpha: theta}}

tables:
  - item: table-1
    caption: Bias and MSE of the TLW estimators, from 1,000 samples a cell.
    note: >-
      The paper prints the row n = 50, (1.5, 0.5, 1.0) twice and has none for n = 50,
      (1.5, 1.5, 2.0), which is added at the end. It does not say what became of samples whose
      likelihood has no maximum; here they are counted and left out of the averages.
      In small samples a few estimates are astronomically large, so read the medians instead.
    given: {model: TLW, replications: 1000}
    labels: {n: n, α: params.alpha, b: params.b, a: params.a}
    columns:
      Bias α: {quantity: bias, parameter: alpha}
      Bias b: {quantity: bias, parameter: b}
      Bias a: {quantity: bias, parameter: a}
      MSE α: {quantity: mse, parameter: alpha}
      MSE b: {quantity: mse, parameter: b}
      MSE a: {quantity: mse, parameter: a}
    unprinted_rows: [[50, 1.5, 1.5, 2.0]]

  - item: table-2
    caption: Estimates, with standard errors in parentheses, for the carbon fibre data.
    given: {dataset: carbon-fibres, quantity: [estimate, se]}
    labels: {Distribution: model}
    across: {input: parameter}

  - item: table-3
    caption: Measures of fit for the carbon fibre data.
    given: {dataset: carbon-fibres}
    labels: {Distribution: model}
    columns: {ℓ: loglik, AIC: aic, BIC: bic, A*: a_star, K-S: ks, p-value: ks_p}

  - item: table-4
    caption: Estimates, with standard errors in parentheses, for the guinea pig data.
    given: {dataset: guinea-pigs, quantity: [estimate, se]}
    labels: {Distribution: model}
    across: {input: parameter}

  - item: table-5
    caption: Measures of fit for the guinea pig data.
    given: {dataset: guinea-pigs}
    labels: {Distribution: model}
    columns: {ℓ: loglik, AIC: aic, BIC: bic, A*: a_star, K-S: ks, p-value: ks_p}

  - item: table-6
    caption: Estimates, with standard errors in parentheses, for the Wheaton river data.
    given: {dataset: wheaton-river, quantity: [estimate, se]}
    labels: {Distribution: model}
    across: {input: parameter}

  - item: table-7
    caption: Measures of fit for the Wheaton river data.
    given: {dataset: wheaton-river}
    labels: {Distribution: model}
    columns: {ℓ: loglik, AIC: aic, BIC: bic, A*: a_star, K-S: ks, p-value: ks_p}

  - item: section-8
    caption: Summaries of the three data sets.
    note: The paper does not define skewness and kurtosis; they are taken as m3/m2^1.5 and m4/m2².
    labels: {Data: dataset}
    columns:
      n: count
      mean: sample_mean
      s: sample_sd
      skewness: sample_skewness
      kurtosis: sample_kurtosis

statements:
  - item: section-8
    says: All three models fit the carbon fibre data well.
    conclusion: true
    fits: {dataset: carbon-fibres, models: [TLW, TLGa, TLL]}
  - item: section-8
    says: TLW and TLL fit the guinea pig data best.
    conclusion: true
    best: {dataset: guinea-pigs, models: [TLW, TLL], among: [TLGa], by: [aic, bic]}
  - item: section-8
    says: TLW and TLGa fit the Wheaton river data best.
    conclusion: true
    best: {dataset: wheaton-river, models: [TLW, TLGa], among: [TLL], by: [aic, bic]}
  - item: section-9
    says: The three models are adequate for the Wheaton river data.
    fits: {dataset: wheaton-river, models: [TLW, TLGa, TLL]}
  - item: section-9
    says: The three models are adequate for the guinea pig data.
    fits: {dataset: guinea-pigs, models: [TLW, TLGa, TLL]}
  - item: section-7
    says: The MSE of each TLW estimator falls as the sample grows.
    conclusion: true
    falls: {table: table-1, quantity: mse}
  - item: section-7
    says: The bias of each TLW estimator falls as the sample grows.
    falls: {table: table-1, quantity: bias}
  - item: section-7
    says: Maximum likelihood estimates the TLW parameters well at the sample sizes studied.
    conclusion: true
    estimates_exist: {table: table-1}
  - item: section-7
    says: The simulation covers twelve combinations of parameters.
    settings: {table: table-1, count: 12}
  - item: section-3
    says: The family's hazard can be constant, increasing, decreasing, bathtub or upside-down bathtub.
    conclusion: true
    shapes:
      of: hazard
      attains: [constant, increasing, decreasing, bathtub, upside-down bathtub]
      regions: [{model: TLW, region: {a: 1}}, {model: TLL, region: {s: 1}}]
  - item: section-3
    says: The family's density can be reversed-J or have a single peak.
    shapes: {of: density, attains: [decreasing, unimodal], regions: [{model: TLW, region: {a: 1}}]}
  - item: section-3
    says: The family's density can be skewed to the left.
    value: {of: {quantity: skewness, model: TLW, params: {alpha: 0.5, a: 1, b: 10}}, at_most: 0}
  - item: section-3
    says: The family's density can be skewed to the right.
    value: {of: {quantity: skewness, model: TLW, params: {alpha: 2, a: 1, b: 1}}, at_least: 0}
  - item: section-1
    says: The Topp-Leone hazard is a bathtub when 0 < α < 1.
    shapes: {of: hazard, always: [bathtub], regions: [{model: TL, region: {alpha: [0, 1]}}]}
  - item: section-1
    says: The Topp-Leone density is J-shaped, falling throughout, when 0 < α < 1.
    shapes: {of: density, always: [decreasing], regions: [{model: TL, region: {alpha: [0, 1]}}]}

hypotheses:
  # The printed guinea pig data hold no 254, so this can apply only to a candidate sample.
  - id: one-value-read-as-255
    says: One value of 254 in the sample was entered as 255. This is inferred; no such copy was seen.
    items: [table-4, table-5]
    sample: {dataset: guinea-pigs, drop: [254], add: [255]}
