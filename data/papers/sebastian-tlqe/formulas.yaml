# The paper's formulas as printed, slips included; model-transcribed from its extracted text.
format: 1

models:
  TL: {id: tl, symbols: {alpha: theta}}

model: TLqE

where:
  r: 2*(2 - q)/(1 - q)
  h[i]: 1 - (1 - q)*lambda*x[i]
  # Section 3.2 is judged with G as the q-exponential cdf; the G that it prints is judged once.
  S: sum(i = 1..n, ln((2*G(x[i]) - G(x[i])^2)^-1))
  log_prior: "0"
  log_posterior: loglik + log_prior
  alpha_hat: root(alpha = 0.001..1000, derivative(alpha, log_posterior))
  information: -derivative(alpha = alpha_hat, log_posterior, 2)

over:
  a: [0.5, 3]
  b: [0.5, 3]
  k: [0.5, 2]
  m: [0.5, 2]
  p: [0.5, 3]
  W: 2..9

formulas:
  - {item: eq-1, is: cdf, model: TL, printed: x^alpha*(2 - x)^alpha}
  - {item: eq-2, is: pdf, model: TL, printed: 2*alpha*x^(alpha - 1)*(1 - x)*(2 - x)^(alpha - 1)}

  - item: section-1
    name: Beta-generated cdf, as an integral of the beta density
    model: TLE
    left: F_BG(x)
    is: beta_cdf(a, b, G(x))
    where:
      h(t): derivative(t, beta_cdf(a, b, t))
    printed: integral(t = 0..G(x), h(t))
  - item: eq-3
    name: Beta-generated cdf
    model: TLE
    left: F_BG(x)
    is: beta_cdf(a, b, G(x))
    printed: 1/B(a, b)*integral(t = 0..G(x), t^(a - 1)*(1 - t)^(b - 1))
  - item: eq-4
    name: Beta-generated density
    model: TLE
    left: f_BG(x)
    is: derivative(x, beta_cdf(a, b, G(x)))
    printed: 1/B(a, b)*g(x)*G(x)^(a - 1)*(1 - G(x))^(b - 1)
  - item: section-1
    name: Beta function
    model: []
    left: B(a, b)
    is: integral(t = 0..1, t^(a - 1)*(1 - t)^(b - 1))
    printed: Gamma(a)*Gamma(b)/Gamma(a + b)

  - item: eq-5
    name: Cdf of the family, as an integral
    is: cdf
    model: [TLE, TLqE]
    printed: 2*alpha*integral(t = 0..G(x), t^(alpha - 1)*(1 - t)*(2 - t)^(alpha - 1))
  - item: eq-5
    name: Cdf of the family
    is: cdf
    model: [TLE, TLqE]
    printed: G(x)^alpha*(2 - G(x))^alpha
  - item: eq-6
    name: Density of the family
    is: pdf
    model: [TLE, TLqE]
    printed: 2*alpha*g(x)*(1 - G(x))*G(x)^(alpha - 1)*(2 - G(x))^(alpha - 1)
  - {item: eq-7, is: baseline-cdf, model: TLE, printed: 1 - e^(-lambda*x)}
  - {item: eq-8, is: baseline-pdf, model: TLE, printed: lambda*e^(-lambda*x)}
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
  - {item: section-1, is: survival, model: TLE, printed: 1 - (1 - exp(-2*lambda*x))^alpha}
  - item: section-1
    is: hazard
    model: TLE
    printed: >-
      2*alpha*lambda*exp(-2*lambda*x)*(1 - exp(-2*lambda*x))^(alpha - 1)
      /(1 - (1 - exp(-2*lambda*x))^alpha)

  - item: eq-9
    name: Boltzmann-Gibbs entropy
    left: S
    printed: -k*sum(i = 1..m, p[i]*ln(p[i]))
    unverifiable: it is a definition, with nothing to compare it with
  - item: section-2
    name: Boltzmann principle
    model: []
    left: S
    is: -k*sum(i = 1..W, 1/W*ln(1/W))
    printed: k*ln(W)
  - item: section-2
    name: Tsallis entropy of W equally likely states
    model: []
    over: {q: [0.2, 1.8]}
    left: S_T(P)
    is: k*(1 - sum(i = 1..W, (1/W)^q))/(q - 1)
    printed: k*((W^(1 - q) - 1)/(1 - q))
  - item: section-2
    name: Tsallis entropy as q tends to 1
    model: []
    over: {q: [0.2, 1.8]}
    left: S_T(P)
    is: k*(W^(1 - q) - 1)/(1 - q)
    as: q -> 1
    printed: k*ln(W)
  - item: section-2
    name: Tsallis density, up to its constant
    is: pdf
    model: qE
    over: {lambda: "1"}
    proportional_in: x
    printed: "[1 - (1 - q)*x]^(1/(1 - q))"
  - item: eq-10
    is: pdf
    model: qE
    printed: (2 - q)*lambda*[1 - (1 - q)*lambda*x]^(1/(1 - q))
  - {item: eq-11, is: cdf, model: qE, printed: "1 - [1 - (1 - q)*lambda*x]^((2 - q)/(1 - q))"}
  - item: section-2
    is: hazard
    model: qE
    printed: lambda*(2 - q)*[1 - (1 - q)*lambda*x]^(1/(1 - q))
    corrected: lambda*(2 - q)*[1 - (1 - q)*lambda*x]^-1
    note: the printed expression is the density (10)

  - item: eq-12
    name: Cdf of TLqE, first line
    is: cdf
    printed: >-
      {1 - [1 - (1 - q)*lambda*x]^((2 - q)/(1 - q))}^alpha
      *{2 - {1 - [1 - (1 - q)*lambda*x]^((2 - q)/(1 - q))}}^alpha
  - item: eq-12
    is: cdf
    printed: "{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^alpha"
  - item: eq-13
    name: Density of TLqE, first line
    is: pdf
    printed: >-
      2*alpha*(2 - q)*lambda*[1 - (1 - q)*lambda*x]^(1/(1 - q))
      *[1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))
      *{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^(alpha - 1)
    corrected: >-
      2*alpha*(2 - q)*lambda*[1 - (1 - q)*lambda*x]^(1/(1 - q))
      *[1 - (1 - q)*lambda*x]^((2 - q)/(1 - q))
      *{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^(alpha - 1)
  - item: eq-13
    is: pdf
    printed: >-
      2*alpha*lambda*(2 - q)*[1 - (1 - q)*lambda*x]^((3 - q)/(1 - q))
      *{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^(alpha - 1)
  - item: section-3
    is: survival
    printed: 1 - {1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^alpha
  - item: section-3
    is: hazard
    printed: >-
      2*alpha*lambda*(2 - q)*[1 - (1 - q)*lambda*x]^((3 - q)/(1 - q))
      *{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^(alpha - 1)
      /(1 - {1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^alpha)
  - item: section-3
    name: Cumulative hazard of TLqE, as an integral
    is: cumulative-hazard
    where:
      h(t): hazard(t)
    printed: integral(t = 0..x, h(t))
  - item: section-3
    is: cumulative-hazard
    printed: -ln({1 - {1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^alpha})

  - item: section-3.1
    is: pdf
    printed: >-
      2*alpha*lambda*(2 - q)*[1 - (q - 1)*lambda*x]^((3 - q)/(1 - q))
      *{1 - [1 - (1 - q)*lambda*x]^(2*(2 - q)/(1 - q))}^(alpha - 1)
    corrected: >-
      2*alpha*lambda*(2 - q)*[1 - (1 - q)*lambda*x]^((3 - q)/(1 - q))
      *{1 - [1 - (1 - q)*lambda*x]^(2*(2 - q)/(1 - q))}^(alpha - 1)
  - item: eq-14
    is: likelihood
    printed: >-
      [2*alpha*lambda*(2 - q)]^n*product(i = 1..n, [1 - (1 - q)*lambda*x[i]]^((3 - q)/(1 - q))
      *{1 - [1 - (1 - q)*lambda*x[i]]^(2*(2 - q)/(1 - q))}^(alpha - 1))
  - item: section-3.1
    is: loglik
    printed: >-
      n*ln(2) + n*ln(alpha) + n*ln(lambda) + n*ln(2 - q)
      + (3 - q)/(1 - q)*sum(i = 1..n, ln(1 - (1 - q)*lambda*x[i]))
      + (alpha - 1)*sum(i = 1..n, ln(1 - [1 - (1 - q)*lambda*x[i]]^(2*(2 - q)/(1 - q))))
  - {item: section-3.1, name: The exponent r - 1, is: r - 1, printed: (3 - q)/(1 - q)}
  - item: section-3.1
    name: Log-likelihood of TLqE, in h and r
    is: loglik
    printed: >-
      n*ln(2) + n*ln(alpha) + n*ln(lambda) + n*ln(2 - q) + (r - 1)*sum(i = 1..n, ln(h[i]))
      + (alpha - 1)*sum(i = 1..n, ln(1 - h[i]^r))
  - item: section-3.1
    is: score-alpha
    printed: n/lambda + sum(i = 1..n, ln(1 - h[i]^r))
  - item: section-3.1
    is: score-lambda
    printed: >-
      n/lambda - (r - 1)*(1 - q)*sum(i = 1..n, x[i]/h[i])
      + r*(alpha - 1)*(1 - q)*sum(i = 1..n, x[i]*(h[i]^(r - 1)/(1 - h[i]^r)))
  - item: section-3.1
    is: score-q
    printed: >-
      -(n/(2 - q)) + r/((2 - q)*(1 - q))*sum(i = 1..n, ln(1 - h[i]))
      + (r - 1)*sum(i = 1..n, lambda*x[i]/h[i])
      - (alpha - 1)*(r/((2 - q)*(1 - q)))*sum(i = 1..n, h[i]^r*ln(h[i])/(1 - h[i]^r))
      - (alpha - 1)*r*sum(i = 1..n, lambda*x[i]*h[i]^(r - 1)/(1 - h[i]^r))
    corrected: >-
      -(n/(2 - q)) + r/((2 - q)*(1 - q))*sum(i = 1..n, ln(h[i]))
      + (r - 1)*sum(i = 1..n, lambda*x[i]/h[i])
      - (alpha - 1)*(r/((2 - q)*(1 - q)))*sum(i = 1..n, h[i]^r*ln(h[i])/(1 - h[i]^r))
      - (alpha - 1)*r*sum(i = 1..n, lambda*x[i]*h[i]^(r - 1)/(1 - h[i]^r))

  - item: section-3.2
    name: Normal approximation to a posterior
    left: f(θ | x)
    printed: N(theta_hat, [I(theta_hat)]^-1)
    unverifiable: it defines the approximation, whose three uses are judged below
  - item: eq-15
    name: Likelihood as a function of α
    is: likelihood
    proportional_in: alpha
    printed: alpha^n*e^(-alpha*sum(i = 1..n, ln((2*G(x[i]) - G(x[i])^2)^-1)))
  - item: eq-15
    name: The G of the likelihood
    is: baseline-cdf
    printed: "{1 - [1 - (1 - q)*lambda*x]^(2*((2 - q)/(1 - q)))}^alpha"
    corrected: 1 - [1 - (1 - q)*lambda*x]^((2 - q)/(1 - q))
    note: (15) needs the q-exponential cdf, and the printed G is the cdf of TLqE
  - item: section-3.2
    name: Posterior under the uniform prior
    left: f(α | x)
    is: exp(log_posterior)
    proportional_in: alpha
    printed: alpha^n*e^(-alpha*S)
  - item: section-3.2
    name: Log posterior under the uniform prior
    left: ln f(α | x)
    is: loglik - ln(integral(alpha = 0..inf, exp(loglik)))
    where: {K: S^(n + 1)/n!}
    printed: ln(K) + n*ln(alpha) - alpha*S
  - item: section-3.2
    name: Slope of the log posterior
    left: ∂ ln f(α | x) / ∂α
    is: derivative(alpha, log_posterior)
    printed: n/alpha - S
  - {item: section-3.2, name: "Posterior mode, uniform prior", is: alpha_hat, printed: n/S}
  - item: section-3.2
    name: Information at the mode, uniform prior
    left: I(alpha_hat)
    is: information
    printed: S^2/n
  - item: section-3.2
    name: Approximate variance, uniform prior
    left: Var(alpha)
    is: 1/information
    printed: n/S^2
  - item: section-3.2
    name: Posterior mode, extended Jeffreys prior
    where: {log_prior: -m*ln(alpha)}
    is: alpha_hat
    printed: (n - m)/S
  - item: section-3.2
    name: Approximate variance, extended Jeffreys prior
    where: {log_prior: -m*ln(alpha)}
    left: Var(alpha)
    is: 1/information
    printed: (n - m)/S^2
  - item: section-3.2
    name: Posterior mode, gamma prior
    where: {log_prior: (p - 1)*ln(alpha) - a*alpha}
    is: alpha_hat
    printed: (n + p - 1)/(S + a)
  - item: section-3.2
    name: Approximate variance, gamma prior
    where: {log_prior: (p - 1)*ln(alpha) - a*alpha}
    left: Var(alpha)
    is: 1/information
    printed: (n + p - 1)/(S + a)^2

  - item: eq-16
    name: Quantile function of qE
    model: qE
    over: {t: [0.05, 0.95]}
    left: X
    is: quantile(t)
    printed: (1 - (1 - t)^((1 - q)/(2 - q)))/((1 - q)*lambda)
  - {item: eq-17, is: quantile, model: TL, left: t, printed: 1 - sqrt(1 - u^(1/alpha))}
  - item: section-3.3
    is: quantile
    left: X
    printed: (1 - (sqrt(1 - u^(1/alpha)))^((1 - q)/(2 - q)))/((1 - q)*lambda)
  - item: section-3.3
    name: Expression for variate 1
    over: {alpha: "0.3", lambda: "1.5", q: "1.2", u: "0.7235"}
    is: quantile
    left: x_1
    printed: (1 - (sqrt(1 - 0.7235^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.5)
  - item: section-3.3
    name: Expression for variate 2
    over: {alpha: "0.3", lambda: "1.5", q: "1.2", u: "0.9690"}
    is: quantile
    left: x_2
    printed: (1 - (sqrt(1 - 0.9690^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.2)
    corrected: (1 - (sqrt(1 - 0.9690^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.5)
  - item: section-3.3
    name: Expression for variate 3
    over: {alpha: "0.3", lambda: "1.5", q: "1.2", u: "0.5374"}
    is: quantile
    left: x_3
    printed: (1 - (sqrt(1 - 0.5374^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.2)
    corrected: (1 - (sqrt(1 - 0.5374^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.5)
  - item: section-3.3
    name: Expression for variate 4
    over: {alpha: "0.3", lambda: "1.5", q: "1.2", u: "0.8221"}
    is: quantile
    left: x_4
    printed: (1 - (sqrt(1 - 0.8221^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.2)
    corrected: (1 - (sqrt(1 - 0.8221^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.5)
  - item: section-3.3
    name: Expression for variate 5
    over: {alpha: "0.3", lambda: "1.5", q: "1.2", u: "0.1961"}
    is: quantile
    left: x_5
    printed: (1 - (sqrt(1 - 0.1961^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.2)
    corrected: (1 - (sqrt(1 - 0.1961^(1/0.3)))^((1 - 1.2)/(2 - 1.2)))/((1 - 1.2)*1.5)
