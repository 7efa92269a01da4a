# Optional. The figures to regenerate.
format: 1
figures:
  - item: figure-1
    caption: The fitted models.
    panels:
      - {plot: histogram, dataset: lamps, models: [TLE, Exponential], x_label: Weeks}
      - {plot: pp, dataset: lamps, models: [TLE, Exponential]}
