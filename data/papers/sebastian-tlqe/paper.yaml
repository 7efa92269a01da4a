format: 1
id: sebastian-tlqe
title: Topp-Leone generated q-exponential distribution and its applications
authors: Nicy Sebastian, Rasin R. S. and Silviya P. O.
transcription: >-
  Model-transcribed from text extracted from the PDF, so an oddity may be the extraction's and not
  the authors'. The original figures were not available for comparison.
not_checked:
  - The account of earlier work in Sections 1 and 2, and the references.

datasets:
  ball-bearings: {bundled: ball-bearings}

models:
  TLE: tle
  TLqE: tlqe
  qE: qexp

tables:
  - item: table-1
    caption: Estimates and information criteria for the ball bearing data.
    note: The paper gives this table no number.
    given: {dataset: ball-bearings}
    labels: {Model: model}
    columns:
      α: {quantity: estimate, parameter: alpha}
      λ: {quantity: estimate, parameter: lambda}
      q: {quantity: estimate, parameter: q}
      AIC: aic
      BIC: bic

  - item: section-3.3
    caption: Five worked variates of TLqE(0.3, 1.5, 1.2).
    note: >-
      Four of the five worked lines show 1.2 in the place of λ. They are judged at the stated
      λ = 1.5.
    given: {model: TLqE, params: {alpha: 0.3, lambda: 1.5, q: 1.2}}
    labels: {u: probability}
    columns: {x: quantile}

statements:
  - item: section-3.4
    says: TLqE fits the ball bearing data better than TLE, by both AIC and BIC.
    conclusion: true
    best: {dataset: ball-bearings, models: [TLqE], among: [TLE], by: [aic, bic]}
  - item: section-3.4
    says: The hazard shape of TLqE is the reason for its better fit.
    unverifiable: The paper offers no measure that ties the quality of the fit to the hazard's shape.
  - item: section-1
    says: The TLE hazard can be constant, increasing or decreasing.
    shapes:
      of: hazard
      attains: [constant, increasing, decreasing]
      regions: [{model: TLE, region: {lambda: 0.3}}]
  - item: section-2
    says: The q-exponential hazard decreases when 1 < q < 2.
    shapes: {of: hazard, always: [decreasing], regions: [{model: qE, region: {q: [1, 2]}}]}
  - item: section-2
    says: The q-exponential hazard increases when q < 1.
    shapes: {of: hazard, always: [increasing], regions: [{model: qE, region: {q: [-inf, 1]}}]}
