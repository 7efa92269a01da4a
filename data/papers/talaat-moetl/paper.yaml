format: 1
id: talaat-moetl
title: Marsall Olkin extended Topp–Leone distribution
authors: Amel A. Talaat
transcription: >-
  Model-transcribed from text extracted from the PDF, so an oddity may be the extraction's and not
  the author's. The tables of this paper were extracted badly. The original figures were not
  available for comparison.
not_checked:
  - The account of earlier work in Section 1, and the references.
  - The abstract's Markov chain Monte Carlo study; Section 5 describes a plain Monte Carlo study.

datasets:
  components: {bundled: components}

models:
  TL: tl
  MOETL: moetl

tables:
  - item: figure-4
    caption: The first four moments of MOETL.
    note: The paper calls this table Figure 4.
    given: {model: MOETL, quantity: moment}
    labels: {α: params.alpha, θ: params.theta}
    columns: {μ1: {order: 1}, μ2: {order: 2}, μ3: {order: 3}, μ4: {order: 4}}

  - item: table-1
    caption: Mean, relative bias, MSE and interval of the MOETL estimators, from 10,000 samples a cell.
    note: >-
      The extraction lost most of the second row and garbled several cells, which are marked
      unreadable (beside 11.05 and 5.492 the text also has an 11.95). The fifth block's θ was extracted once as "1 31" and once as 1.51, and is read as
      1.31. The paper does not define its interval: it is taken as the mean ± 1.96 sd of the
      estimates, cut at 0.0001.
    given: {model: MOETL, replications: 10000}
    labels: {α: params.alpha, θ: params.theta, n: n, parameter: parameter}
    columns:
      Mean: mean_estimate
      R bias: relative_bias
      MSE: mse
      Lower: {quantity: spread_lower, floor: 0.0001}
      Upper: spread_upper

  - item: table-2
    caption: Estimates, 95% intervals and information criteria for the component data.
    note: >-
      The paper prints one AIC and one BIC for MOETL. The extraction read each twice; the
      readings that lost their sign are marked unreadable, and "-11 785" is read as -11.785.
    given: {dataset: components}
    labels: {Model: model, parameter: parameter}
    columns:
      Estimate: estimate
      CI (95%): {quantity: [ci_lower, ci_upper]}
      AIC: aic
      BIC: bic

  - item: section-3.3
    caption: The mode of MOETL.
    given: {model: MOETL}
    labels: {α: params.alpha, θ: params.theta}
    columns: {mode: mode}

  - item: section-6
    caption: Figures quoted for the component data.
    note: The skewness was extracted as "i.1.439".
    given: {dataset: components}
    labels: {Model: model}
    columns:
      n: count
      K-S: ks
      p-value: ks_p
      α: {quantity: estimate, parameter: alpha}
      θ: {quantity: estimate, parameter: theta}
      skewness: sample_skewness

statements:
  - item: section-6
    says: MOETL fits the component data better than TL, by both AIC and BIC.
    conclusion: true
    best: {dataset: components, models: [MOETL], among: [TL], by: [aic, bic]}
  - item: section-6
    says: MOETL is an adequate model for the component data.
    conclusion: true
    fits: {dataset: components, models: [MOETL]}
  - item: section-6
    says: The component data are strongly skewed to the right.
    value: {of: {quantity: sample_skewness, dataset: components}, at_least: 1}
  - item: section-5
    says: The MSE of each estimator falls as the sample grows.
    conclusion: true
    falls: {table: table-1, quantity: mse}
  - item: section-5
    says: Each MSE is smaller than the relative bias beside it.
    below: {table: table-1, quantity: mse, other: relative_bias}
  - item: section-5
    says: The estimates are stable and near the true values in large samples.
    unverifiable: The paper sets no standard for "stable" or "near".
  - item: section-2
    says: The density decreases on (0, θ) when 0 < θ < 1.
    shapes: {of: density, always: [decreasing], regions: [{model: MOETL, region: {theta: [0, 1]}}]}
  - item: section-2
    says: The density decreases when θ > 1.
    shapes: {of: density, always: [decreasing], regions: [{model: MOETL, region: {theta: [1, inf]}}]}
  - item: section-2
    says: The hazard increases when θ > 0.7.
    shapes: {of: hazard, always: [increasing], regions: [{model: MOETL, region: {theta: [0.7, inf]}}]}
  - item: section-2
    says: The hazard starts out constant when θ ≤ 0.7, so that it does not begin by falling.
    shapes:
      of: hazard
      always: [constant, increasing, upside-down bathtub]
      regions: [{model: MOETL, region: {theta: [0, 0.7]}}]
  - item: section-3.3
    says: The density has a single peak at θ = 6 and α = 0.8.
    shapes: {of: density, always: [unimodal], regions: [{model: MOETL, region: {alpha: 0.8, theta: 6}}]}
