# The paper's formulas as printed, slips included; model-transcribed from its extracted text.
format: 1

models:
  TL: {id: tl, symbols: {alpha: theta}}
  qE: qexp

model: Type 1 TLqE

where:
  q(u): derivative(u, Q(u))
  h(x): hazard(x)
  H(u): hazard_quantile(u)
  A(u): reversed_hazard_quantile(u)
  F_bar(x): sf(x)
  m(x): mean_residual_life(x)
  L[r]: l_moment(r)
  IQR: interquartile_range

over:
  q: [-0.7, 1.4]  # the mean, which several formulas need, exists for q below 5/3
  c: 0..3
  p: [0.05, 0.6]
  p_0: [0.05, 0.6]

formulas:
  - {item: eq-1, is: cdf, model: TL, printed: x^alpha*(2 - x)^alpha}
  - {item: eq-2, is: pdf, model: TL, printed: 2*alpha*x^(alpha - 1)*(1 - x)*(2 - x)^(alpha - 1)}
  - item: section-1
    name: Cdf of the family, as an integral of the TL density
    is: cdf
    model: [TLE, Type 1 TLqE]
    where:
      h(t): derivative(t, (t*(2 - t))^alpha)
    printed: integral(t = 0..G(x), h(t))
  - item: eq-3
    name: Cdf of the family, as an integral
    is: cdf
    model: [TLE, Type 1 TLqE]
    printed: 2*alpha*integral(t = 0..G(x), t^(alpha - 1)*(1 - t)*(2 - t)^(alpha - 1))
  - item: eq-3
    name: Cdf of the family
    is: cdf
    model: [TLE, Type 1 TLqE]
    printed: G(x)^alpha*(2 - G(x))^alpha
  - item: eq-4
    name: Density of the family
    is: pdf
    model: [TLE, Type 1 TLqE]
    printed: 2*alpha*g(x)*(1 - G(x))*G(x)^(alpha - 1)*(2 - G(x))^(alpha - 1)
  - item: section-1
    name: Cdf of TLE, first form
    is: cdf
    model: TLE
    printed: (1 - exp(-lambda*x))^alpha*(2 - (1 - exp(-lambda*x)))^alpha
  - {item: section-1, is: cdf, model: TLE, printed: (1 - exp(-2*lambda*x))^alpha}
  - item: section-1
    is: pdf
    model: TLE
    printed: 2*alpha*lambda*exp(-2*lambda*x)*(1 - exp(-2*lambda*x))^(alpha - 1)
  - item: section-1
    name: Tsallis density, up to its constant
    is: pdf
    model: qE
    over: {lambda: "1"}
    proportional_in: x
    printed: "[1 - (1 - q)*x]^(1/(1 - q))"
  - {item: eq-5, is: cdf, model: qE, printed: "1 - [1 - (1 - q)*lambda*x]^((2 - q)/(1 - q))"}
  - {item: eq-6, is: pdf, model: qE, printed: "(2 - q)*lambda*[1 - (1 - q)*lambda*x]^(1/(1 - q))"}

  - item: section-2
    is: cdf
    printed: "{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^alpha"
  - item: section-2
    is: pdf
    printed: >-
      2*alpha*lambda*(2 - q)*[1 - (1 - q)*lambda*x]^((3 - q)/(1 - q))
      *{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^(alpha - 1)
  - item: section-2
    is: survival
    printed: 1 - {1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^alpha
  - item: section-2
    is: hazard
    printed: >-
      2*alpha*lambda*(2 - q)*[1 - (1 - q)*lambda*x]^((3 - q)/(1 - q))
      *{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^(alpha - 1)
      /(1 - {1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^alpha)
  - item: eq-7
    name: Density as q tends to 1
    is: pdf
    as: q -> 1
    printed: 2*alpha*lambda*e^(-2*lambda*x)*(1 - e^(-2*lambda*x))^(alpha - 1)
  - item: section-2
    name: Cdf as q tends to 1
    is: cdf
    as: q -> 1
    printed: (1 - e^(-2*lambda*x))^alpha

  - item: eq-8
    name: Quantile function, in general
    printed: "Q(u) = inf{x : F(x) ≥ u}"
    unverifiable: it is a definition, with nothing to compare it with
  - item: section-3.1
    name: Cdf and quantile function as inverses
    printed: F(x) ≥ u if and only if Q(u) ≤ x
    unverifiable: it relates two inequalities, and only equations are evaluated
  - item: eq-9
    name: Quantile function of qE
    model: qE
    over: {t: [0.05, 0.95]}
    left: X
    is: quantile(t)
    printed: (1 - (1 - t)^((1 - q)/(2 - q)))/((1 - q)*lambda)
  - {item: eq-10, is: quantile, model: TL, left: t, printed: 1 - sqrt(1 - u^(1/alpha))}
  - item: eq-11
    is: quantile
    printed: (1 - (sqrt(1 - u^(1/alpha)))^((1 - q)/(2 - q)))/((1 - q)*lambda)
  - item: section-3.1
    name: Galton's skewness
    left: S
    is: galton_skewness
    where: {M: Q(1/2)}
    printed: (Q(3/4) + Q(1/4) - 2*M)/IQR
  - item: section-3.1
    name: Moors' kurtosis
    left: T
    is: moors_kurtosis
    printed: (Q(7/8) - Q(5/8) - Q(1/8))/IQR
    corrected: (Q(7/8) - Q(5/8) + Q(3/8) - Q(1/8))/IQR
  - item: section-3.1
    name: Quantile density, in general
    left: q(u)
    is: 1/f(Q(u))
    printed: derivative(u, Q(u))
  - {item: eq-12, name: Cdf at the quantile, is: F(Q(u)), printed: u}
  - {item: eq-13, name: Quantile density times density, is: q(u)*f(Q(u)), printed: "1"}
  - item: eq-14
    is: quantile-density
    printed: >-
      1/(2*alpha*lambda*(2 - q))*u^(1/alpha - 1)*(1 - u^(1/alpha))^((q - 3)/(2*(2 - q)))
  - item: eq-15
    name: Density in terms of the cdf
    is: pdf
    printed: >-
      2*alpha*lambda*(2 - q)*(F(x)^(1 - 1/alpha)/(1 - (F(x))^(1/alpha))^((q - 3)/(2*(2 - q))))

  - item: eq-16
    name: L-moment, in general
    is: l-moment
    printed: >-
      integral(u = 0..1, sum(k = 0..r - 1,
      (-1)^(r - 1 - k)*binom(r - 1, k)*binom(r - 1 + k, k)*u^k*Q(u)))
  - item: eq-17
    is: l-moment
    printed: >-
      sum(k = 0..r - 1, (-1)^(r - 1 - k)*binom(r - 1, k)*binom(r - 1 + k, k)
      *(alpha/(lambda*(1 - q)))*[B(1, k*alpha) - B((1 - q)/(2*(2 - q)) + 1, k*alpha)])
    corrected: >-
      sum(k = 0..r - 1, (-1)^(r - 1 - k)*binom(r - 1, k)*binom(r - 1 + k, k)
      *(alpha/(lambda*(1 - q)))*[B(1, (k + 1)*alpha) - B((1 - q)/(2*(2 - q)) + 1, (k + 1)*alpha)])
    note: the printed term k = 0 takes the beta function at 0
  - item: section-3.2
    name: L-coefficient of variation
    left: tau_2
    is: l_moment_ratio(2)
    printed: L[2]/L[1]
  - {item: section-3.2, name: L-skewness, left: tau_3, is: l_moment_ratio(3), printed: "L[3]/L[2]"}
  - item: section-3.2
    name: L-kurtosis
    left: tau_4
    is: l_moment_ratio(4)
    printed: L[4]/L[3]
    note: the standard is Hosking's definition, which the paper cites

  - item: eq-18
    name: Density of an order statistic, in general
    is: order-statistic-pdf
    printed: 1/B(r, n - r + 1)*f(x)*F(x)^(r - 1)*(1 - F(x))^(n - r)
  - item: eq-19
    is: order-statistic-pdf
    printed: >-
      2*alpha*lambda*(2 - q)/B(r, n - r + 1)
      *(F(x)^(r - 1/alpha)*(1 - F(x))^(n - r)/(1 - (F(x))^(1/alpha))^((q - 3)/(2*(2 - q))))
  - item: eq-20
    name: Mean of an order statistic
    left: mu[r, n]
    is: order_statistic_moment(r, n)
    over: {q: [1.02, 1.4]}  # where the support reaches the integral's upper limit
    printed: >-
      2*alpha*lambda*(2 - q)/B(r, n - r + 1)*integral(x = 0..inf,
      x*(F(x)^(r - 1/alpha)*(1 - F(x))^(n - r)/(1 - (F(x))^(1/alpha))^((q - 3)/(2*(2 - q)))))
  - item: eq-21
    name: Mean of an order statistic, in quantile terms
    left: E(X[r, n])
    is: order_statistic_moment(r, n)
    printed: >-
      2*alpha*lambda*(2 - q)/B(r, n - r + 1)*integral(u = 0..1,
      Q(u)*(u^(r - 1/alpha)*(1 - u)^(n - r)/(1 - (u)^(1/alpha))^((q - 3)/(2*(2 - q)))))
    corrected: 1/B(r, n - r + 1)*integral(u = 0..1, Q(u)*u^(r - 1)*(1 - u)^(n - r))
    note: the change of variable leaves out dx = q(u) du
  - item: eq-22
    name: Quantile function of the minimum, in general
    left: Q_1(u)
    is: order_statistic_quantile(1, n, u)
    printed: Q(1 - (1 - u)^(1/n))
  - item: eq-22
    name: Quantile function of the minimum
    left: Q_1(u)
    is: order_statistic_quantile(1, n, u)
    printed: >-
      1/(lambda*(1 - q))*[1 - (1 - (1 - u)^(1/n))^(1/alpha)]^((1 - q)/(2*(2 - q)))
    corrected: >-
      1/(lambda*(1 - q))*{1 - [1 - (1 - (1 - u)^(1/n))^(1/alpha)]^((1 - q)/(2*(2 - q)))}
  - item: eq-23
    name: Quantile function of the maximum, in general
    left: Q_n(u)
    is: order_statistic_quantile(n, n, u)
    printed: Q(u^(1/n))
  - item: eq-23
    name: Quantile function of the maximum
    left: Q_n(u)
    is: order_statistic_quantile(n, n, u)
    printed: 1/(lambda*(1 - q))*[1 - (1 - u^(1/(n*alpha)))]^((1 - q)/(2*(2 - q)))
    corrected: 1/(lambda*(1 - q))*[1 - (1 - u^(1/(n*alpha)))^((1 - q)/(2*(2 - q)))]

  - item: eq-24
    name: Hazard quantile function, from the density
    is: hazard-quantile
    printed: (1 - u)^-1*f(Q(u))
  - item: eq-24
    name: Hazard quantile function, from the quantile density
    is: hazard-quantile
    printed: "[(1 - u)*q(u)]^-1"
  - item: eq-25
    name: Quantile function from the hazard quantile function
    is: quantile
    where:
      H(p): h(Q(p))
    printed: integral(p = 0..u, 1/((1 - p)*H(p)))
  - item: eq-26
    is: hazard-quantile
    printed: >-
      ((1 - u)*(1/(2*alpha*lambda*(2 - q)))*u^(1/alpha - 1)
      *(1 - u^(1/alpha))^((q - 3)/(2*(2 - q))))^-1
  - item: section-3.4
    name: H(0)
    is: hazard-quantile
    as: u -> 0
    printed: inf
    holds_for: {alpha: [0.2, 0.95]}
  - item: section-3.4
    name: H(1)
    is: hazard-quantile
    as: u -> 1
    printed: "0"
    holds_for: {q: [1.05, 1.8]}

  - item: section-3.5
    name: Survival function of the residual life
    left: F_bar[t](x)
    printed: F_bar(t + x)/F_bar(t)
    unverifiable: it is a definition, with nothing to compare it with
  - item: section-3.5
    name: Mean residual life
    over: {t: support, q: [1.02, 1.4]}
    left: m(t)
    is: mean_residual_life(t)
    printed: "[F_bar(t)]^-1*integral(x = t..inf, F_bar(x))"
  - item: eq-27
    name: Mean residual quantile function, in general
    is: mean-residual-quantile
    printed: (1 - u)^-1*integral(t = u..1, Q(t) - Q(u))
  - item: eq-28
    is: mean-residual-quantile
    printed: >-
      1/(lambda*(1 - q))*[alpha/(1 - u)*incomplete_beta((1 - q)/(2*(2 - q)) + 1, alpha, 1 - u^(1/alpha))
      + (1 - u^(1/alpha))^((1 - q)/(2*(2 - q)))]
    corrected: >-
      1/(lambda*(1 - q))*[-(alpha/(1 - u))*incomplete_beta((1 - q)/(2*(2 - q)) + 1, alpha, 1 - u^(1/alpha))
      + (1 - u^(1/alpha))^((1 - q)/(2*(2 - q)))]
  - item: section-3.5
    name: Incomplete beta function
    model: []
    over: {a: [0.4, 3], b: [0.4, 3]}
    is: incomplete_beta(a, b, u)
    printed: integral(x = 0..u, x^(a - 1)*(1 - x)^(b - 1))

  - item: eq-29
    name: Reversed hazard quantile function, in general
    is: reversed-hazard-quantile
    printed: 1/(u*q(u))
  - item: eq-30
    name: Quantile function from the reversed hazard quantile function
    is: quantile
    where:
      A(p): f(Q(p))/F(Q(p))
    printed: integral(p = 0..u, 1/(p*A(p)))
  - item: eq-31
    name: Reversed hazard quantile function, first equality
    is: reversed-hazard-quantile
    printed: q(u)
    corrected: 1/(u*q(u))
  - item: eq-31
    is: reversed-hazard-quantile
    printed: >-
      1/(2*alpha*lambda*(2 - q))*u^(1/alpha - 2)*(1 - u^(1/alpha))^((q - 3)/(2*(2 - q)))
    corrected: 2*alpha*lambda*(2 - q)*u^(-1/alpha)*(1 - u^(1/alpha))^((3 - q)/(2*(2 - q)))

  - item: eq-32
    name: Cdf with λ as a scale
    model: TLqE of the plan
    over: {t: support}
    left: F(t)
    is: cdf(t)
    printed: "{1 - [1 - (1 - q)*(t/lambda)]^(2*((2 - q)/(1 - q)))}^alpha"
  - item: eq-33
    name: Failure probability and scale
    printed: F(t; α, q, λ) ≤ G(t; α, q, λ0) ⇔ λ ≥ λ0
    unverifiable: it relates two inequalities, and only equations are evaluated
  - item: eq-34
    name: Binomial probability of acceptance
    model: []
    left: L(p_0)
    is: binomial_cdf(c, n, p_0)
    printed: sum(i = 0..c, binom(n, i)*p_0^i*(1 - p_0)^(n - i))
  - item: eq-35
    name: Poisson probability of acceptance
    model: []
    where: {theta: n*p_0}
    left: L_1(p_0)
    is: poisson_cdf(c, n*p_0)
    printed: sum(i = 0..c, theta^i/i!*e^-theta)
  - item: eq-36
    name: Operating characteristic
    model: []
    left: L(p)
    is: binomial_cdf(c, n, p)
    printed: sum(i = 0..c, binom(n, i)*p_0^i*(1 - p_0)^(n - i))
    corrected: sum(i = 0..c, binom(n, i)*p^i*(1 - p)^(n - i))
    note: the sum has p0 where the text defines p
  - item: eq-37
    name: Probability of acceptance in the producer's condition
    model: []
    left: L(p)
    is: binomial_cdf(c, n, p)
    printed: sum(i = 0..c, binom(n, i)*p_0^i*(1 - p_0)^(n - i))
    corrected: sum(i = 0..c, binom(n, i)*p^i*(1 - p)^(n - i))
    note: the sum has p0 where the text solves for p
