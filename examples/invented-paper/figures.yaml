format: 1
figures:
  - item: figure-1
    caption: The three models fitted to the seals.
    panels:
      - {plot: histogram, dataset: seals, models: [PT, Weibull, Exponential], x_label: Days}
      - {plot: pp, dataset: seals, models: [PT, Weibull, Exponential]}
