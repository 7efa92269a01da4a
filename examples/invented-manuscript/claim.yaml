statements:
  - item: section-3
    says: By the AIC, TLE fits best.
    conclusion: true
    best: {dataset: data-1, models: [TLE], among: [Weibull, Exponential], by: [aic]}
