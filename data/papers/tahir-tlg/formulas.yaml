# The paper's formulas as printed, slips included; model-transcribed from its extracted text.
format: 1

models:
  exp-Weibull: {id: exponentiated(weibull), symbols: {d: alpha}}
  Lehmann II Weibull: {id: kumaraswamy(weibull), symbols: {d: beta}}
  EE: exponentiated(exponential)
  TLE: tle
  TLW with ξ = b: {id: tlw, symbols: {xi: b}}

# A formula for the whole family is tried on each of its four special models in turn.
model: [TLW, TLGa, TLLc, TLL]

where:
  G_R(x): G(x)
  g_R(x): g(x)
  b[k]: sum(i = ceil(k/2)..inf, (-1)^(i + k)*binom(alpha, i)*binom(2*i, k))
  V[k](x): G(x)^k
  v[k](x): k*g(x)*G(x)^(k - 1)
  tau[n, k]: integral(u = 0..1, Q_G(u)^n*u^k)
  rho(t, k): integral(u = 0..1, exp(t*Q_G(u))*u^k)
  mu'[n]: moment(n)
  mu'_1: mean
  K[n]: cumulant(n)
  m_1(z): incomplete_moment(1, z)
  z(u): 1 - (1 - u^(1/alpha))^(1/2)
  # binom(0, k) is the leading 1 of δ0, and is 0 for every other k.
  delta[k]: >-
    binom(0, k) + sum(i = 0..inf, sum(j = k..inf,
    (-1)^(i + j + k + 1)*binom(1/2, i)*binom(1/alpha, j)*binom(j, k)))
  A(gamma, j): integral(x = 0..inf, g(x)^gamma*G(x)^j)
  eta_g: baseline_shannon_entropy

formulas:
  - {item: eq-1, is: cdf, model: TL, printed: "[1 - (1 - x)^2]^alpha"}
  - {item: eq-1, is: pdf, model: TL, printed: "2*alpha*(1 - x)*[1 - (1 - x)^2]^(alpha - 1)"}

  # The T-R{Y} family, tried with T Weibull, R Lomax and Y exponential.
  - item: eq-2
    name: Cdf of the T-R{Y} family
    model: weibull
    over: {x: [0.2, 3]}
    where:
      G_R(x): x/(1 + x)
      Q_Y(p): -ln(1 - p)
      f_T(t): pdf(t)
    left: F_X(x)
    is: cdf(Q_Y(G_R(x)))
    printed: integral(t = 0..Q_Y(G_R(x)), f_T(t))
  - item: section-2
    name: Density of the T-R{Y} family
    model: weibull
    over: {x: [0.2, 3]}
    where:
      G_R(x): x/(1 + x)
      g_R(x): (1 + x)^-2
      Q_Y(p): -ln(1 - p)
      d_Y(y): exp(-y)
      f_T(t): pdf(t)
    left: f_X(x)
    is: derivative(x, cdf(Q_Y(G_R(x))))
    printed: G_R(x)*(f_T(Q_Y(G_R(x)))/d_Y(Q_Y(G_R(x))))
    corrected: g_R(x)*(f_T(Q_Y(G_R(x)))/d_Y(Q_Y(G_R(x))))
    extraction: letters change case elsewhere in this section
  - item: section-2
    name: Hazard of the T-R{Y} family
    model: weibull
    over: {x: [0.2, 3]}
    where:
      G_R(x): x/(1 + x)
      h_R(x): 1/(1 + x)
      Q_Y(p): -ln(1 - p)
      h_Y(y): "1"
      h_T(t): hazard(t)
    left: h_X(x)
    is: -derivative(x, ln(sf(Q_Y(G_R(x)))))
    printed: h_X(x) × h_T(Q_Y(G_R(x))) / h_Y(Q_Y(G_R(x))), with no equals sign
    corrected: h_R(x)*(h_T(Q_Y(G_R(x)))/h_Y(Q_Y(G_R(x))))
    unverifiable: the extracted text is not an equation
  - item: eq-3
    name: Cdf of the family, as an integral
    is: cdf
    printed: integral(t = 0..G_R(x), 2*alpha*(1 - t)*[t*(2 - t)]^(alpha - 1))
    note: the extracted text lacks the first equals sign
  - {item: eq-3, name: Cdf of the family, is: cdf, printed: "{1 - [1 - G_R(x)]^2}^alpha"}
  - item: eq-4
    name: Density of the family
    is: pdf
    printed: 2*alpha*g_R(x)*[1 - G_R(x)]*{1 - [1 - G_R(x)]^2}^(alpha - 1)
    note: the extracted text has F for f on the left
  - {item: section-2, is: cdf, model: exp-Weibull, left: "V[d](x)", printed: G(x)^d}
  - {item: section-2, is: pdf, model: exp-Weibull, left: "v[d](x)", printed: d*g(x)*G(x)^(d - 1)}
  - item: section-2
    is: cdf
    model: Lehmann II Weibull
    over: {alpha: "1"}
    left: W[d](x)
    printed: 1 - {1 - G(x)}^d
  - item: section-2
    name: Cdf of the parallel-series system, first line
    is: cdf
    over: {alpha: 1..4}
    where: {P_both_survive: (1 - G(x))^2}
    left: P(X ≤ x)
    printed: "[1 - P_both_survive]^alpha"
  - item: section-2
    name: Cdf of the parallel-series system, last line
    is: cdf
    over: {alpha: 1..4}
    left: P(X ≤ x)
    printed: "[1 - {G(x)}^2]^alpha"
    corrected: "[1 - {1 - G(x)}^2]^alpha"
    note: G(x) stands for the printed P(Xj1 ≤ x), which should be P(Xj1 > x)
  - item: section-2
    name: Remark 1 (i) and (iii)
    printed: X has the distribution of Q_R(T); if T is uniform, X has that of R
    unverifiable: these are equalities in distribution, of which (ii) is the form that is evaluated
  - item: section-2
    name: Remark 1 (ii)
    is: quantile
    where:
      Q_R(p): Q_G(p)
      Q_T(p): root(t = 0..1, [t*(2 - t)]^alpha - p)
    printed: Q_R(Q_T(u))
  - item: section-2
    name: Survival function of the family
    is: survival
    left: F_bar(x)
    printed: 1 - {1 - [1 - G_R(x)]^2}^alpha
  - item: eq-5
    name: Hazard of the family
    is: hazard
    printed: >-
      2*alpha*g_R(x)*{1 - G_R(x)}*{1 - [1 - G_R(x)]^2}^(alpha - 1)/(1 - {1 - [1 - G_R(x)]^2}^alpha)

  - item: section-3.1
    is: baseline-pdf
    model: TLW
    printed: a*b*x^(b - 1)*e^-(a*x)^b
    corrected: a*b*(a*x)^(b - 1)*e^-(a*x)^b
  - {item: section-3.1, is: baseline-cdf, model: TLW, printed: 1 - e^-(a*x)^b}
  - item: section-3.1
    is: pdf
    model: TLW
    printed: 2*a*b*(a*x)^(b - 1)*e^(-2*(a*x)^b)*[1 - e^(-2*(a*x)^b)]^(alpha - 1)
  - {item: section-3.2, is: baseline-pdf, model: TLGa, printed: b^a/Gamma(a)*x^(a - 1)*e^(-b*x)}
  - {item: section-3.2, is: baseline-cdf, model: TLGa, printed: "lower_gamma(a, b*x)/Gamma(a)"}
  - item: section-3.2
    name: Incomplete gamma function
    model: []
    over: {a: [0.4, 3], y: [0.1, 5]}
    is: lower_gamma(a, y)
    printed: integral(t = 0..y, t^(a - 1)*e^-t)
  - item: section-3.2
    is: pdf
    model: TLGa
    printed: >-
      2*alpha*b^a/Gamma(a)*x^(a - 1)*e^(-b*x)*[1 - lower_gamma(a, b*x)/Gamma(a)]
      *[1 - {1 - lower_gamma(a, b*x)/Gamma(a)}^2]^(alpha - 1)
  - item: section-3.3
    is: baseline-pdf
    model: TLLc
    printed: lambda*e^(-lambda*x)*(1 + e^(-lambda*x))^-2
  - {item: section-3.3, is: baseline-cdf, model: TLLc, printed: (1 + e^(-lambda*x))^-1}
  - item: section-3.3
    is: pdf
    model: TLLc
    printed: >-
      2*alpha*lambda*e^(-lambda*x)*(1 + e^(-lambda*x))^-2*{1 - (1 + e^(-lambda*x))^-1}
      *[1 - {1 - (1 + e^(-lambda*x))^-1}^2]^(alpha - 1)
  - {item: section-3.4, is: baseline-pdf, model: TLL, printed: "c*s^-c*x^(c - 1)*[1 + (x/s)^c]^-2"}
  - {item: section-3.4, is: baseline-cdf, model: TLL, printed: "1 - [1 + (x/s)^c]^-1"}
  - item: section-3.4
    is: pdf
    model: TLL
    printed: 2*alpha*c*s^-c*x^(c - 1)*[1 + (x/s)^c]^-3*{1 - [1 + (x/s)^c]^-2}^(alpha - 1)

  - item: section-4.1
    name: Proposition 4.1, cdf
    is: cdf
    as: x -> lower
    printed: "[2*G_R(x)]^alpha"
  - item: section-4.1
    name: Proposition 4.1, density
    is: pdf
    as: x -> lower
    printed: 2*alpha*g(x)*[2*G_R(x)]^(alpha - 1)
  - item: section-4.1
    name: Proposition 4.1, hazard
    is: hazard
    as: x -> lower
    printed: 2*alpha*g(x)*[2*G_R(x)]^(alpha - 1)
  - item: section-4.1
    name: Proposition 4.2, survival function
    is: survival
    left: 1 - F(x)
    as: x -> inf
    printed: 2*alpha*[1 - G_R(x)]
    corrected: alpha*[1 - G_R(x)]^2
  - item: section-4.1
    name: Proposition 4.2, density
    is: pdf
    as: x -> inf
    printed: 2*alpha*g_R(x)
    corrected: 2*alpha*g_R(x)*[1 - G_R(x)]
  - item: section-4.1
    name: Proposition 4.2, hazard
    is: hazard
    as: x -> inf
    printed: g_R(x)/(1 - G_R(x))

  - item: eq-6
    name: Series for the cdf
    is: cdf
    printed: sum(k = 0..inf, b[k]*V[k](x))
  - item: eq-7
    name: Coefficients of the series
    model: TL
    over: {k: 2..4}
    left: b[k]
    is: derivative(w = 0, (w*(2 - w))^alpha, k)/k!
    printed: sum(i = ceil(k/2)..inf, (-1)^(i + k)*binom(alpha, i)*binom(2*i, k))
  - item: eq-8
    name: Series for the density
    is: pdf
    printed: sum(k = 0..inf, b[k + 1]*v[k + 1](x))
  - item: eq-9
    name: Series for the moments, by exp-G moments
    model: [TLW, TLGa]
    over: {n: 1..3}
    where:
      EY[k](n): integral(x = 0..inf, x^n*v[k](x))
    left: E(X^n)
    is: moment(n)
    printed: sum(k = 0..inf, b[k + 1]*EY[k + 1](n))
  - item: eq-9
    name: Series for the moments, by weighted moments
    model: [TLW, TLLc]
    over: {n: 1..3}
    left: E(X^n)
    is: moment(n)
    printed: sum(k = 0..inf, (k + 1)*b[k + 1]*tau[n, k])
  - item: section-4.3
    name: Moments of the exponentiated Weibull distribution
    model: exp-Weibull
    over: {n: 1..3, k: 0..5, d: k + 1}
    where:
      rising(z, i): product(j = 0..i - 1, z + j)
    left: E(Y[k + 1]^n)
    is: moment(n)
    printed: >-
      (k + 1)/a^n*Gamma((n + b)/b)*sum(i = 0..inf, rising(-k, i)/(i!*(i + 1)^((n + b)/b)))
  - item: section-4.3
    name: The rising factorial
    model: []
    over: {k: [0.2, 5], i: 1..5}
    left: rising(-k, i)
    is: Gamma(i - k)/Gamma(-k)
    printed: (−1)^i k(k + 1)…(k + 1 − i)
    corrected: (-1)^i*product(j = 0..i - 1, k - j)
    unverifiable: its factors rise from k yet end at k + 1 − i, so they define no product
  - item: section-4.3
    name: Moments of the TL standard logistic distribution
    model: TLLc
    over: {lambda: "1", n: 1..3}
    left: mu'[n]
    is: moment(n)
    printed: sum(k = 0..inf, (k + 1)*b[k + 1]*derivative(t = 0, B(t + k + 1, 1 - t), n))
  - item: section-4.3
    name: Central moments
    model: [TLW, TLLc]
    over: {n: 2..4}
    left: mu[n]
    is: central_moment(n)
    printed: sum(k = 0..n, (-1)^k*binom(n, k)*mu'_1*mu'[n - k])
    corrected: sum(k = 0..n, (-1)^k*binom(n, k)*mu'_1^k*mu'[n - k])
    note: the exponent, which stands beside a prime, may have been lost in extracting the text
  - item: section-4.3
    name: Cumulants
    model: [TLW, TLLc]
    over: {n: 2..4}
    is: K[n]
    printed: mu'[n] - sum(k = 1..n - 1, binom(n - 1, k - 1)*K[k]*mu'[n - k])
  - item: section-4.3
    name: Skewness
    model: [TLW, TLLc]
    left: gamma_1
    is: skewness
    printed: K[3]/K[2]^(3/2)
  - item: section-4.3
    name: Kurtosis
    model: [TLW, TLLc]
    left: gamma_2
    is: kurtosis - 3
    printed: K[4]/K[2]^2
    note: this is the excess kurtosis

  - item: eq-10
    name: Series for the mgf, by exp-G mgfs
    is: mgf
    model: TLLc
    over: {t: [-0.3*lambda, 0.3*lambda]}
    where:
      M[k](t): integral(x = -inf..inf, exp(t*x)*v[k](x))
    printed: sum(k = 0..inf, b[k + 1]*M[k + 1](t))
  - item: eq-10
    name: Series for the mgf, by quantile integrals
    is: mgf
    model: [TLE, TLLc]
    over: {t: [-0.3*lambda, 0.3*lambda]}
    printed: sum(k = 0..inf, (k + 1)*b[k + 1]*rho(t, k))
  - item: section-4.4
    is: mgf
    model: TLE
    printed: sum(k = 0..inf, (k + 1)*b[k + 1]*B(k + 1, 1 - lambda*t))
    corrected: sum(k = 0..inf, (k + 1)*b[k + 1]*B(k + 1, 1 - t/lambda))
    note: the text calls λ a rate
  - item: section-4.4
    name: Mgf of the TL standard logistic distribution
    is: mgf
    model: TLLc
    over: {lambda: "1"}
    printed: sum(k = 0..inf, sum(j = 0..inf, (k + 1)*b[k + 1]*B(t + 1 + k, 1 - t)))
    corrected: sum(k = 0..inf, (k + 1)*b[k + 1]*B(t + 1 + k, 1 - t))
  - item: section-4.4
    is: mgf
    model: EE
    over: {lambda: "1", t: [-0.9, 0.9]}
    printed: Gamma(alpha + 1)*Gamma(1 - t)/Gamma(alpha - t + 1)
  - item: section-4.4
    name: Mgf of TL-EE with unit parameter
    is: mgf
    model: TLE
    over: {lambda: "1", t: [-0.9, 0.9]}
    printed: sum(k = 0..inf, b[k + 1]*((k + 1)!*Gamma(1 - t)/Gamma(k - t + 2)))

  - item: eq-11
    name: Quantile function of the family
    is: quantile
    printed: Q_G(1 - (1 - u^(1/alpha))^(1/2))
  - item: section-4.5
    name: Power series for z(u)
    model: TL
    is: z(u)
    printed: sum(k = 0..inf, delta[k]*u^k)
  - item: section-4.5
    name: First coefficient of z(u)
    model: TL
    left: delta_0
    is: z(0)
    printed: 1 - sum(i = 0..inf, sum(j = 0..inf, (-1)^(i + j)*binom(1/2, i)*binom(1/alpha, j)))
    extraction: the expansion calls for i/α in the last coefficient, and an i is easily read as 1
  - item: section-4.5
    name: Further coefficients of z(u)
    model: TL
    over: {k: 1..4}
    left: delta[k]
    is: derivative(u = 0, z(u), k)/k!
    printed: >-
      sum(i = 0..inf, sum(j = k..inf,
      (-1)^(i + j + k + 1)*binom(1/2, i)*binom(1/alpha, j)*binom(j, k)))
    note: if 1/α is a misreading of i/α, the same series remains as the term i = 1
  - item: eq-12
    name: Quantile function by the series for z(u)
    is: quantile
    printed: Q_G(sum(t = 0..inf, delta[t]*u^t))
  - item: eq-13
    name: Power series for a baseline's quantile function
    left: Q_G(u)
    printed: sum(i = 0..inf, a[i]*u^i)
    unverifiable: the paper gives the coefficients for no baseline
  # (14), (15) and the recurrence for d are tried on the binomial series of (w + u)^s.
  - item: eq-14
    name: Power of a power series
    model: []
    over: {n: 1..4, s: [0.3, 2.5], w: [1.5, 3]}
    where:
      a[i]: binom(s, i)*w^(s - i)
      c[n, i]: binom(n*s, i)*w^(n*s - i)
    is: (sum(i = 0..inf, a[i]*u^i))^n
    printed: sum(i = 0..inf, c[n, i]*u^i)
  - item: eq-15
    name: Recurrence for the coefficients of a power
    model: []
    over: {n: 1..4, i: 1..6, s: [0.3, 2.5], w: [1.5, 3]}
    where:
      a[i]: binom(s, i)*w^(s - i)
      c[n, i]: binom(n*s, i)*w^(n*s - i)
    is: c[n, i]
    printed: (i*a[0])^-1*sum(m = 1..i, [m*(n + 1) - i]*a[m]*c[n, i - m])
  # With the uniform baseline, a1 is 1 and every other coefficient is 0.
  - item: section-4.5
    name: Quantile function as a series of series
    is: quantile
    model: TL
    where:
      a[i]: i*binom(1, i)
    printed: sum(i = 0..inf, a[i]*(sum(t = 0..inf, delta[t]*u^t))^i)
  - item: eq-16
    name: Power series for the quantile function
    is: quantile
    model: TL
    where:
      e[t]: delta[t]
    printed: sum(t = 0..inf, e[t]*u^t)
  - item: section-4.5
    name: First coefficient of the quantile function
    model: TL
    where:
      a[i]: i*binom(1, i)
      delta_0: z(0)
    left: e_0
    is: Q(0)
    printed: sum(i = 0..inf, a[i])
    corrected: sum(i = 0..inf, a[i]*delta_0^i)
    note: the printed sum would need δ0 = 1, and z(0) is 0
  - item: section-4.5
    name: Recurrence for d
    model: []
    over: {i: 1..4, t: 1..6, s: [0.3, 2.5], w: [1.5, 3]}
    where:
      delta[t]: binom(s, t)*w^(s - t)
      d[i, t]: binom(i*s, t)*w^(i*s - t)
    is: d[i, t]
    printed: (t*delta[0])^-1*sum(m = 1..t, [m*(i + 1) - t]*delta[m]*d[i, t - m])
    note: it divides by δ0, which for z(u) itself is 0
  - item: eq-17
    name: An expectation in quantile terms
    model: TLLc
    where:
      W(x): x + x^2
      Q_X(u): Q(u)
    is: integral(x = -inf..inf, W(x)*f(x))
    printed: integral(u = 0..1, W(Q_X(u)))

  - item: section-4.6
    name: Incomplete moment, as an integral
    model: TLLc
    over: {n: 1..3}
    left: m[n](y)
    is: incomplete_moment(n, y)
    printed: integral(x = -inf..y, x^n*f(x))
  - item: section-4.6
    name: Incomplete moment, as a conditional expectation
    model: TLLc
    over: {n: 1..3}
    left: m[n](y)
    is: incomplete_moment(n, y)
    printed: integral(x = -inf..y, x^n*f(x))/F(y)
    corrected: integral(x = -inf..y, x^n*f(x))
    note: the quotient stands for the printed E(Xⁿ | X < y), and the rest of the paper uses the integral
  - item: eq-18
    name: Series for the incomplete moments
    model: [TLW, TLL]
    over: {n: 1..3}
    left: m[n](y)
    is: incomplete_moment(n, y)
    printed: sum(k = 0..inf, b[k + 1]*integral(u = 0..G(y), Q_G(u)^n*u^k))
    corrected: sum(k = 0..inf, (k + 1)*b[k + 1]*integral(u = 0..G(y), Q_G(u)^n*u^k))
  - item: eq-19
    name: Double series for the incomplete moments
    model: TL
    over: {n: 1..3}
    where:
      c[n, m]: binom(n, m)*binom(m, n)  # the uniform baseline: 1 if m = n, else 0
    left: m[n](y)
    is: incomplete_moment(n, y)
    printed: >-
      sum(k = 0..inf, sum(m = 0..inf, (k + 1)*b[k + 1]*c[n, m]/(m + k + 1)*G(y)^(m + k + 1)))

  - item: section-4.7
    name: Mean deviation about the mean
    model: [TLW, TLLc]
    left: delta_1
    is: mean_deviation
    printed: 2*mu'_1*F(mu'_1) - 2*m_1(mu'_1)
  - item: section-4.7
    name: Mean deviation about the median
    model: [TLW, TLLc]
    where: {M: Q(1/2)}
    left: delta_2
    is: median_deviation
    printed: mu'_1 - 2*m_1(M)
  - item: eq-20
    name: Series for the first incomplete moment
    model: [TLW, TLL]
    over: {z: support}
    where:
      T[k](z): integral(u = 0..G(z), u^k*Q_G(u))
    left: T(z)
    is: incomplete_moment(1, z)
    printed: sum(k = 0..inf, (k + 1)*b[k + 1]*T[k](z))
    note: the index, printed as r, is read as k
  - item: section-4.7
    name: Bonferroni curve
    model: TLW
    over: {pi: [0.05, 0.95]}
    where: {T(z): m_1(z), q: Q(pi)}
    left: B(pi)
    is: bonferroni(pi)
    printed: T(q)/(pi*mu'_1)
  - item: section-4.7
    name: Lorenz curve
    model: TLW
    over: {pi: [0.05, 0.95]}
    where: {T(z): m_1(z), q: Q(pi)}
    left: L(pi)
    is: lorenz(pi)
    printed: T(q)/mu'_1

  - item: section-5
    name: Rényi entropy, in general
    is: renyi-entropy
    model: TLW
    over: {b: [0.8, 3]}
    printed: 1/(1 - gamma)*log(integral(x = 0..inf, f(x)^gamma))
  - item: section-5
    name: Shannon entropy, in general
    is: shannon-entropy
    model: [TLW, TLLc]
    printed: -integral(u = 0..1, log(f(Q(u))))
  - item: section-5
    name: Lemma 4.1, first expectation
    model: TLW
    left: E(log(1 - G(X)))
    is: integral(u = 0..1, log(baseline_sf(Q(u))))
    printed: alpha/2*sum(i = 0..inf, (-1)^(i + 1)/(i + 1)^2*binom(alpha - 1, i))
  - item: section-5
    name: Lemma 4.1, second expectation
    model: TLW
    over: {alpha: [1.2, 3.8]}  # below, the series converges too slowly to be summed
    left: E(log(1 - [1 - G(X)]^2))
    is: integral(u = 0..1, log(G(Q(u))*(2 - G(Q(u)))))
    printed: alpha*sum(i = 0..inf, (-1)^i/(i + 1)*derivative(t = 0, binom(alpha + t - 1, i)))
  - item: section-5
    name: Proposition 4.3, Shannon entropy
    is: shannon-entropy
    model: [TLW, TLLc]
    over: {alpha: [1.2, 3.8]}
    printed: >-
      -log(alpha) - eta_g - alpha/2*sum(i = 0..inf, (-1)^(i + 1)/(i + 1)^2*binom(alpha - 1, i))
      + alpha*(1 - alpha)*sum(i = 0..inf, (-1)^i/(i + 1)*derivative(t = 0, binom(alpha + t - 1, i)))
    corrected: >-
      -log(2*alpha) - integral(u = 0..1, log(g(Q(u))))
      - alpha/2*sum(i = 0..inf, (-1)^(i + 1)/(i + 1)^2*binom(alpha - 1, i))
      + alpha*(1 - alpha)*sum(i = 0..inf, (-1)^i/(i + 1)*derivative(t = 0, binom(alpha + t - 1, i)))
  - item: section-5
    name: Proof of Proposition 4.3
    is: shannon-entropy
    model: [TLW, TLLc]
    where:
      E_1: integral(u = 0..1, log(baseline_sf(Q(u))))
      E_2: integral(u = 0..1, log(G(Q(u))*(2 - G(Q(u)))))
    printed: -log(2*alpha) - eta_g - E_1 + (1 - alpha)*E_2
    corrected: -log(2*alpha) - integral(u = 0..1, log(g(Q(u)))) - E_1 + (1 - alpha)*E_2
    note: >-
      E1 and E2 are the expectations of Lemma 4.1, and the second term must be the mean of
      log g(X) under the new distribution, not the parent's entropy
  # The double series are tried where they end; elsewhere their terms cancel beyond all digits.
  - item: section-5
    name: Proposition 4.4, Rényi entropy
    is: renyi-entropy
    model: TLW
    over: {alpha: 1..3, gamma: 2..3, b: [1, 3]}
    where:
      w[i, j]: (-1)^(i + j)*binom(gamma*(alpha - 1), i)*binom(gamma + 2*i, j)
    printed: >-
      1/(1 - gamma)*log(2*alpha)
      + 1/(1 - gamma)*log(sum(i = 0..inf, sum(j = 0..inf, w[i, j]*A(gamma, j))))
    corrected: >-
      gamma/(1 - gamma)*log(2*alpha)
      + 1/(1 - gamma)*log(sum(i = 0..inf, sum(j = 0..inf, w[i, j]*A(gamma, j))))
  - item: section-5
    name: Proposition 4.4, definition of the q-entropy
    model: TLW
    over: {q: [1.1, 2], a: [0.2, 0.6], b: [1.5, 3], alpha: [1, 3]}
    left: H[q](f)
    is: q_entropy(q)
    printed: 1/(q - 1)*log(1 - integral(x = 0..inf, f(x)^q))
    corrected: 1/(q - 1)*[1 - integral(x = 0..inf, f(x)^q)]
    note: the series that the proposition sets equal to it has no logarithm
  - item: section-5
    name: Proposition 4.4, series for the q-entropy
    model: TLW
    over: {alpha: 1..3, q: 2..3, b: [1, 3]}
    where:
      q[i, j]: (2*alpha)^q*(-1)^(i + j)*binom(q*(alpha - 1), i)*binom(q + 2*i, j)
    left: H[q](f)
    is: q_entropy(q)
    printed: 1/(q - 1)*[1 - sum(i = 0..inf, sum(j = 0..inf, q[i, j]*A(q, j)))]
    note: it was tried only for whole α and q, where the series ends

  - item: eq-21
    name: Log-likelihood of the family
    is: loglik
    printed: >-
      n*log(2*alpha) + sum(i = 1..n, log(g_R(x[i]))) + sum(i = 1..n, log(1 - G_R(x[i])))
      + (alpha - 1)*sum(i = 1..n, log(1 - [1 - G_R(x[i])]^2))
  - item: section-6
    is: score-alpha
    printed: n/alpha + sum(i = 1..n, log(1 - [1 - G_R(x[i])]^2))
  - item: section-6
    name: Score in ξ
    is: score-xi
    model: TLW with ξ = b
    where:
      g'_R(x): derivative(xi, g(x))
      G'_R(x): derivative(xi, G(x))
    printed: >-
      sum(i = 1..n, g'_R(x[i])/g_R(x[i])) - sum(i = 1..n, G'_R(x[i])/G_R(x[i]))
      + 2*(alpha - 1)*sum(i = 1..n, G'_R(x[i])*[1 - G_R(x[i])]/(1 - [1 - G_R(x[i])]^2))
    corrected: >-
      sum(i = 1..n, g'_R(x[i])/g_R(x[i])) - sum(i = 1..n, G'_R(x[i])/(1 - G_R(x[i])))
      + 2*(alpha - 1)*sum(i = 1..n, G'_R(x[i])*[1 - G_R(x[i])]/(1 - [1 - G_R(x[i])]^2))
    note: a prime is the derivative in ξ, here the Weibull shape
