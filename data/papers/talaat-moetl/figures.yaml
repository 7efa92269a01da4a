format: 1
figures:
  - item: figure-1
    caption: MOETL densities at the paper's four values of θ.
    chosen: the values of α
    panels:
      - plot: pdf
        model: MOETL
        params: {theta: 4}
        curves: [{alpha: 0.2}, {alpha: 0.8}, {alpha: 2}, {alpha: 6}]
      - plot: pdf
        model: MOETL
        params: {theta: 0.5}
        curves: [{alpha: 0.2}, {alpha: 0.8}, {alpha: 2}, {alpha: 6}]
      - plot: pdf
        model: MOETL
        params: {theta: 0.01}
        curves: [{alpha: 0.2}, {alpha: 0.8}, {alpha: 2}, {alpha: 6}]
        log_y: true
        y: [0.0001, 100]
      - plot: pdf
        model: MOETL
        params: {theta: 5}
        curves: [{alpha: 0.2}, {alpha: 0.8}, {alpha: 2}, {alpha: 6}]

  - item: figure-2
    caption: MOETL hazard rates at θ = 9 and θ = 5. Each rises without bound towards x = 1.
    chosen: the values of α
    panels:
      - plot: hazard
        model: MOETL
        params: {theta: 9}
        curves: [{alpha: 0.2}, {alpha: 0.8}, {alpha: 2}, {alpha: 6}]
      - plot: hazard
        model: MOETL
        params: {theta: 5}
        curves: [{alpha: 0.2}, {alpha: 0.8}, {alpha: 2}, {alpha: 6}]

  - item: figure-3
    caption: MOETL distribution functions at θ = 4 and θ = 9.
    chosen: the values of α
    panels:
      - plot: cdf
        model: MOETL
        params: {theta: 4}
        curves: [{alpha: 0.2}, {alpha: 0.8}, {alpha: 2}, {alpha: 6}]
      - plot: cdf
        model: MOETL
        params: {theta: 9}
        curves: [{alpha: 0.2}, {alpha: 0.8}, {alpha: 2}, {alpha: 6}]

  - item: figure-5
    caption: The component failure times, with the MOETL and TL densities fitted here by maximum likelihood.
    panels:
      - plot: histogram
        dataset: components
        models: [MOETL, TL]
        x_label: Failure time

  - item: figure-mode
    caption: >-
      The MOETL density at α = 0.8 and θ = 6, with its computed mode. Section 3.3 of the paper
      refers to such a plot.
    panels:
      - plot: pdf
        model: MOETL
        params: {alpha: 0.8, theta: 6}
        mark_mode: true
