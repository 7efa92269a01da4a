format: 1
figures:
  - item: figure-1
    caption: Distribution functions of the type 1 TLqE model as (a) q and (b) α vary.
    chosen: the values of q in (a) and of α in (b)
    panels:
      - plot: cdf
        model: Type 1 TLqE
        params: {alpha: 1.1, lambda: 0.1}
        curves: [{q: 1.1}, {q: 1.3}, {q: 1.5}, {q: 1.7}]
        x: [0, 50]
      - plot: cdf
        model: Type 1 TLqE
        params: {lambda: 0.3, q: 1.1}
        curves: [{alpha: 0.5}, {alpha: 1}, {alpha: 2}, {alpha: 5}]
        x: [0, 14]

  - item: figure-2
    caption: Densities of the type 1 TLqE model as (a) q and (b) α vary.
    chosen: the values of q in (a) and of α in (b)
    panels:
      - plot: pdf
        model: Type 1 TLqE
        params: {alpha: 1.1, lambda: 0.1}
        curves: [{q: 1.1}, {q: 1.3}, {q: 1.5}, {q: 1.7}]
        x: [0, 25]
      - plot: pdf
        model: Type 1 TLqE
        params: {lambda: 0.3, q: 1.1}
        curves: [{alpha: 0.5}, {alpha: 1}, {alpha: 2}, {alpha: 5}]
        x: [0, 12]

  - item: figure-3
    caption: Hazard rates of the type 1 TLqE model as (a) q and (b) α vary.
    chosen: the values of q in (a) and of α in (b)
    panels:
      - plot: hazard
        model: Type 1 TLqE
        params: {alpha: 1.1, lambda: 0.1}
        curves: [{q: 1.1}, {q: 1.3}, {q: 1.5}, {q: 1.7}]
        x: [0, 50]
      - plot: hazard
        model: Type 1 TLqE
        params: {lambda: 0.3, q: 1.1}
        curves: [{alpha: 0.5}, {alpha: 1}, {alpha: 2}, {alpha: 5}]
        x: [0, 25]

  - item: figure-4
    caption: >-
      Hazard quantile functions H(u) = h(Q(u)) of the type 1 TLqE model: (a) falling for α ≤ 1,
      (b) rising and then falling for α > 1.
    chosen: all parameter values
    panels:
      - plot: hazard-quantile
        model: Type 1 TLqE
        params: {lambda: 1}
        curves:
          - {alpha: 0.5, q: 1.1}
          - {alpha: 0.5, q: 1.5}
          - {alpha: 1, q: 1.1}
          - {alpha: 1, q: 1.5}
        y: [0, 8]
      - plot: hazard-quantile
        model: Type 1 TLqE
        params: {lambda: 1}
        curves:
          - {alpha: 1.5, q: 1.2}
          - {alpha: 1.5, q: 1.5}
          - {alpha: 4, q: 1.2}
          - {alpha: 4, q: 1.5}

  - item: figure-5
    caption: >-
      The three models, fitted here by maximum likelihood to the listed air conditioning failure
      times: (a) P-P plot, (b) densities over the histogram.
    panels:
      - plot: pp
        title: P-P plot
        dataset: air-conditioning
        models: [Type 1 TLqE, TLE, E]
      - plot: histogram
        title: Fitted densities
        dataset: air-conditioning
        models: [Type 1 TLqE, TLE, E]
        x_label: Time between failures
