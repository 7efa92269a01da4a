format: 1
models: {Lomax: lomax}
model: TLE
where: {z: exp(-2*lambda*x)}
over: {alpha: [0.5, 3]}
formulas:
  - {item: eq-1, is: cdf, printed: (1 - z)^alpha, note: it defines the model}
  - {item: eq-2, is: pdf, printed: 2*lambda*z*(1 - z)^(alpha - 1)}
  - item: eq-3
    is: quantile
    printed: ln(1 - u^alpha)/lambda
    corrected: -ln(1 - u^(1/alpha))/(2*lambda)
  - item: eq-4
    name: Lomax moment
    left: mu_r
    model: [Lomax]
    is: moment(r)
    where: {top: Gamma(r + 1)*Gamma(shape - r)}
    over: {r: 1..2, shape: [3, 6]}
    printed: scale^r*top/Gamma(shape)
  - {item: eq-5, is: cdf, as: x -> lower, printed: (2*lambda*x)^alpha}
  - {item: eq-6, is: pdf, proportional_in: x, printed: z*(1 - z)^(alpha - 1)}
  - item: eq-7
    model: []
    is: 1/(1 - t)
    over: {t: [1.5, 3]}
    holds_for: {t: [0.1, 0.5]}
    printed: sum(k = 0..inf, t^k)
  - {item: eq-8, is: survival, printed: z^alpha + x, extraction: The line is garbled.}
  - {item: section-7, name: entropy, printed: "H = ...", unverifiable: It is cut off.}
