format: 1
figures:
  - item: figure-1
    caption: Curves.
    chosen: the values of α
    panels:
      - plot: pdf
        model: TLE
        params: {lambda: 0.3}
        curves: [{alpha: 2}, {alpha: 4}]
        title: Densities
        x_label: t
        x: [0, 10]
        y: [0, 0.4]
        mark_mode: true
      - {plot: cdf, model: R, params: {s: 2}}
      - {plot: survival, model: R, params: {s: 2}, log_y: true}
      - {plot: hazard, model: W, params: {a: 1, b: 2}}
      - {plot: hazard-quantile, model: W, params: {a: 1, b: 2}}
  - item: figure-2
    caption: Fits.
    panels:
      - {plot: histogram, dataset: belts, models: [TLE, E], bins: 6}
      - {plot: ecdf, dataset: belts, models: [TLE]}
      - {plot: pp, dataset: belts, models: [TLE]}
