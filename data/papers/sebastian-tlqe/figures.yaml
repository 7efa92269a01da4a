format: 1
figures:
  - item: figure-1
    caption: TLE densities at λ = 0.3. They fall from the origin for α ≤ 1 and have one peak for α > 1.
    chosen: the values of α
    panels:
      - plot: pdf
        model: TLE
        params: {lambda: 0.3}
        curves: [{alpha: 0.5}, {alpha: 1}, {alpha: 2}, {alpha: 4}, {alpha: 10}]
        x: [0, 10]

  - item: figure-2
    caption: >-
      TLE hazard rates at λ = 0.3: (a) falling for α < 1 and constant for α = 1, (b) rising for
      α > 1. All tend to 2λ.
    chosen: the values of α
    panels:
      - plot: hazard
        model: TLE
        params: {lambda: 0.3}
        curves: [{alpha: 0.2}, {alpha: 0.5}, {alpha: 0.8}, {alpha: 1}]
        x: [0, 6]
      - plot: hazard
        model: TLE
        params: {lambda: 0.3}
        curves: [{alpha: 1.5}, {alpha: 2}, {alpha: 4}, {alpha: 10}]
        x: [0, 12]

  - item: figure-3
    caption: TLqE densities at λ = 0.1 and q = 0.9, for (a) α < 1 and (b) α > 1.
    chosen: the values of α
    panels:
      - plot: pdf
        model: TLqE
        params: {lambda: 0.1, q: 0.9}
        curves: [{alpha: 0.2}, {alpha: 0.4}, {alpha: 0.6}, {alpha: 0.9}]
        x: [0, 10]
      - plot: pdf
        model: TLqE
        params: {lambda: 0.1, q: 0.9}
        curves: [{alpha: 1.5}, {alpha: 2}, {alpha: 4}, {alpha: 10}]
        x: [0, 25]

  - item: figure-4
    caption: >-
      TLqE densities at α = 1.1 and λ = 0.1. The support is bounded for q < 1, and the tail grows
      heavier as q rises.
    chosen: the values of q
    panels:
      - plot: pdf
        model: TLqE
        params: {alpha: 1.1, lambda: 0.1}
        curves: [{q: 0.2}, {q: 0.5}, {q: 0.9}, {q: 1.2}, {q: 1.5}]
        x: [0, 15]

  - item: figure-5
    caption: >-
      TLqE hazard rates at λ = 0.1 and q = 0.9, for (a) α ≤ 1 and (b) α > 1. The support ends at
      x = 100, towards which every curve rises without bound, so those with α < 1 are bathtubs.
    chosen: the values of α
    panels:
      - plot: hazard
        model: TLqE
        params: {lambda: 0.1, q: 0.9}
        curves: [{alpha: 0.2}, {alpha: 0.5}, {alpha: 0.8}, {alpha: 1}]
        x: [0, 50]
        y: [0, 0.9]
      - plot: hazard
        model: TLqE
        params: {lambda: 0.1, q: 0.9}
        curves: [{alpha: 1.5}, {alpha: 2}, {alpha: 4}, {alpha: 10}]
        x: [0, 50]
