format: 1
figures:
  - item: figure-1
    caption: >-
      Densities of (a) TLW and (b) TLGa at unit scale: reversed-J, right-skewed, nearly symmetric
      and left-skewed.
    chosen: all parameter values
    panels:
      - plot: pdf
        model: TLW
        params: {a: 1}
        curves:
          - {alpha: 0.5, b: 1}
          - {alpha: 1.5, b: 1.2}
          - {alpha: 2, b: 2.5}
          - {alpha: 0.5, b: 7}
        x: [0, 2.5]
      - plot: pdf
        model: TLGa
        params: {b: 1}
        curves:
          - {alpha: 0.5, a: 1.5}
          - {alpha: 1.5, a: 2}
          - {alpha: 3, a: 4}
          - {alpha: 0.3, a: 10}
        x: [0, 12]

  - item: figure-2
    caption: >-
      Densities of (a) TLLc, which lives on the whole line, and (b) TLL, at unit scale. The paper
      letters these panels (c) and (d).
    chosen: all parameter values
    panels:
      - plot: pdf
        model: TLLc
        params: {lambda: 1}
        curves: [{alpha: 0.3}, {alpha: 0.7}, {alpha: 2}, {alpha: 10}]
        x: [-10, 5]
      - plot: pdf
        model: TLL
        params: {s: 1}
        curves:
          - {alpha: 0.5, c: 1}
          - {alpha: 1.5, c: 2}
          - {alpha: 3, c: 4}
          - {alpha: 0.3, c: 10}
        x: [0, 2.5]

  - item: figure-3
    caption: >-
      Hazard rates of (a) TLW and (b) TLGa at unit scale: constant, falling, rising and bathtub,
      and for TLW also upside-down bathtub.
    chosen: all parameter values
    panels:
      - plot: hazard
        model: TLW
        params: {a: 1}
        curves:
          - {alpha: 1, b: 1}
          - {alpha: 1, b: 0.5}
          - {alpha: 4, b: 1.2}
          - {alpha: 0.25, b: 1.3}
          - {alpha: 5, b: 0.5}
        x: [0, 3]
        y: [0, 6.5]
      - plot: hazard
        model: TLGa
        params: {b: 1}
        curves:
          - {alpha: 1, a: 1}
          - {alpha: 1, a: 0.5}
          - {alpha: 2, a: 2}
          - {alpha: 0.15, a: 3}
        x: [0, 5]
        y: [0, 5]

  - item: figure-4
    caption: >-
      Hazard rates of (a) TLLc, rising towards 2λ, and (b) TLL, falling, or with one peak that may follow
      a dip, at unit scale. The paper letters these panels (c) and (d).
    chosen: all parameter values
    panels:
      - plot: hazard
        model: TLLc
        params: {lambda: 1}
        curves: [{alpha: 0.3}, {alpha: 0.7}, {alpha: 2}, {alpha: 10}]
        x: [-6, 6]
      - plot: hazard
        model: TLL
        params: {s: 1}
        curves:
          - {alpha: 0.5, c: 1}
          - {alpha: 1.5, c: 2}
          - {alpha: 3, c: 4}
          - {alpha: 0.15, c: 4}
        x: [0, 5]

  - item: figure-5
    caption: >-
      TLW, TLGa and TLL, fitted here by maximum likelihood to the three data sets as listed:
      densities over the histogram (left) and distribution functions over the empirical one (right).
    panels:
      - plot: histogram
        title: Carbon fibres
        dataset: carbon-fibres
        models: [TLW, TLGa, TLL]
        x_label: Failure stress (GPa)
      - plot: ecdf
        title: Carbon fibres
        dataset: carbon-fibres
        models: [TLW, TLGa, TLL]
        x_label: Failure stress (GPa)
      - plot: histogram
        title: Guinea pigs
        dataset: guinea-pigs
        models: [TLW, TLGa, TLL]
        x_label: Survival time (days)
      - plot: ecdf
        title: Guinea pigs
        dataset: guinea-pigs
        models: [TLW, TLGa, TLL]
        x_label: Survival time (days)
      - plot: histogram
        title: Wheaton river
        dataset: wheaton-river
        models: [TLW, TLGa, TLL]
        x_label: Flood peak exceedance (m³/s)
      - plot: ecdf
        title: Wheaton river
        dataset: wheaton-river
        models: [TLW, TLGa, TLL]
        x_label: Flood peak exceedance (m³/s)
