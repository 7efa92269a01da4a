# The paper's formulas as printed, slips included; model-transcribed from its extracted text.
format: 1

model: MOETL

where:
  # The paper writes F and f for the distribution that is extended.
  F_bar(x): baseline_sf(x)
  f(x): baseline_pdf(x)
  r(x): f(x)/F_bar(x)

formulas:
  - item: eq-1
    name: Cdf of TL on (0, λ)
    model: TL
    over: {lambda: [0.5, 3], x: [0.05*lambda, 0.95*lambda]}
    left: F(x)
    is: cdf(x/lambda)
    printed: (x/lambda)^theta*(2 - x/lambda)^theta
  - item: eq-2
    name: Density of TL on (0, λ)
    model: TL
    over: {lambda: [0.5, 3], x: [0.05*lambda, 0.95*lambda]}
    left: f(x)
    is: derivative(x, cdf(x/lambda))
    printed: 2*theta/lambda*(x/lambda)^(theta - 1)*(2 - x/lambda)^(theta - 1)
  - item: eq-3
    is: pdf
    model: TL
    printed: theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)
    note: this is the case λ = 1, which the text calls λ = 0
  - {item: eq-4, is: cdf, model: TL, printed: (2*x - x^2)^theta}

  - item: eq-5
    name: Marshall-Olkin survival function
    is: survival
    model: [MOETL, marshall-olkin(weibull)]
    left: G_bar(x)
    printed: alpha*F_bar(x)/(1 - (1 - alpha)*F_bar(x))
  - item: eq-6
    name: Marshall-Olkin density
    is: pdf
    model: [MOETL, marshall-olkin(weibull)]
    left: g(x)
    printed: alpha*f(x)/[1 - (1 - alpha)*F_bar(x)]^2
  - item: eq-7
    name: Marshall-Olkin hazard
    is: hazard
    model: [MOETL, marshall-olkin(weibull)]
    printed: r(x)/(1 - (1 - alpha)*F_bar(x))
  - item: section-2
    is: survival
    model: TL
    left: F_bar(x)
    printed: 1 - (2*x - x^2)^2
    extraction: θ comes out as other signs in several places
  - item: eq-8
    is: survival
    left: G_bar(x)
    printed: alpha*[1 - (2 - x^2)^theta]/(1 - (1 - alpha) + (1 - alpha)*(2*x - x^2)^theta)
  - item: eq-9
    is: pdf
    left: g(x)
    printed: >-
      alpha*theta*[(2 - 2*x)*(2*x - x^2)^(theta - 1)]/[1 - (1 - alpha)*(1 - (2*x - x^2)^theta)]^2
  - item: eq-10
    is: cdf
    left: G(x)
    printed: (2 - x^2)^theta/(1 - (1 - alpha) + (1 - alpha)*(2*x - x^2)^theta)
  - {item: section-2, name: Density at 0, is: pdf, left: g(x), as: x -> 0, printed: theta}
  - item: section-2
    name: Density at θ
    over: {theta: [0.1, 0.9]}
    left: g(theta)
    is: pdf(theta)
    printed: >-
      alpha*theta*[(2 - 2*theta)*(2*theta - theta^2)^(theta - 1)
      /[alpha + (1 - alpha)*(2*theta - theta^2)^theta]^2]
    note: it is tried for θ below 1, since a larger θ is outside the support
  - item: eq-11
    is: hazard
    printed: >-
      theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)
      /([1 - (2*x - x^2)^theta]*[1 - (1 - alpha)*(1 - (2*x - x^2)^theta)])
    note: a closing bracket is supplied

  - item: eq-12
    is: moment
    printed: >-
      integral(x = 0..1, x^r
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)/(1 - (1 - alpha)*(2*x - x^2)^theta)))
    corrected: >-
      integral(x = 0..1, x^r
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)
      /[alpha + (1 - alpha)*(2*x - x^2)^theta]^2))
  - item: eq-13
    is: mean
    left: mu'_1
    printed: >-
      integral(x = 0..1, x
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)/(1 - (1 - alpha)*(2*x - x^2)^theta)))
    corrected: >-
      integral(x = 0..1, x
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)
      /[alpha + (1 - alpha)*(2*x - x^2)^theta]^2))
  - item: eq-14
    name: Second moment of MOETL
    left: mu'_2
    is: moment(2)
    printed: >-
      integral(x = 0..1, x^2
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)/(1 - (1 - alpha)*(2*x - x^2)^theta)))
    corrected: >-
      integral(x = 0..1, x^2
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)
      /[alpha + (1 - alpha)*(2*x - x^2)^theta]^2))
  - item: eq-15
    is: variance
    printed: >-
      integral(x = 0..1, x^2
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)/(1 - (1 - alpha)*(2*x - x^2)^theta)))
      - (integral(x = 0..1, x
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)/(1 - (1 - alpha)*(2*x - x^2)^theta))))^2
    corrected: >-
      integral(x = 0..1, x^2
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)
      /[alpha + (1 - alpha)*(2*x - x^2)^theta]^2))
      - (integral(x = 0..1, x
      *(alpha*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)
      /[alpha + (1 - alpha)*(2*x - x^2)^theta]^2)))^2

  - item: eq-16
    name: Quantile function of MOETL
    over: {q: [0.05, 0.95]}
    left: x_q
    is: quantile(q)
    printed: 1 - sqrt(1 - (q*alpha/(1 - q*(1 - alpha)))^(1/theta))
  - item: eq-17
    is: median
    printed: 1 - sqrt(1 - (0.5*alpha/1 - 0.5*(1 - alpha))^(1/theta))
    corrected: 1 - sqrt(1 - (0.5*alpha/(1 - 0.5*(1 - alpha)))^(1/theta))
    note: only the brackets around the denominator are missing
  - item: eq-18
    name: Equation for the mode
    over: {theta: [1.5, 6], x: mode}
    is: "0"
    printed: >-
      8*alpha^2*(1 - alpha)*theta^2
      *[((2 - x)^2*(2*x - x^2)^(2*theta - 2)/(alpha + (1 - alpha)*(2*x - x^2)^theta)^3)
      - (2*(theta - 1)*(1 - x)^2*(2*x - x^2)^(2*theta - 2)
      - (2*x - x^2)^(theta - 1)/(alpha + (1 - alpha)*(2*x - x^2)^theta)^2)]
    corrected: >-
      (theta - 1)*(2 - 2*x)/(2*x - x^2) - 1/(1 - x)
      - 2*(1 - alpha)*theta*(2 - 2*x)*(2*x - x^2)^(theta - 1)/(alpha + (1 - alpha)*(2*x - x^2)^theta)
    note: this x is the mode, at which the expression should vanish

  - item: eq-19
    is: loglik
    printed: >-
      n*log(alpha) + n*log(theta) + sum(i = 1..n, log(2 - 2*x[i]))
      + (theta - 1)*sum(i = 1..n, log(2*x[i] - x[i]^2))
      - 2*sum(i = 0..1, log(alpha + (1 - alpha)*(2*x[i] - x[i]^2)^theta))
    corrected: >-
      n*log(alpha) + n*log(theta) + sum(i = 1..n, log(2 - 2*x[i]))
      + (theta - 1)*sum(i = 1..n, log(2*x[i] - x[i]^2))
      - 2*sum(i = 1..n, log(alpha + (1 - alpha)*(2*x[i] - x[i]^2)^theta))
    extraction: the limits of the last sum may have been garbled in extracting the text
  - item: eq-20
    is: score-alpha
    printed: >-
      n/alpha - 2*sum(i = 1..n,
      [1 - (2*x[i] - x[i]^2)^theta]/[alpha + (1 - alpha)*(2*x[i] - x[i]^2)^theta])
    note: the subscripts of x are supplied
  - item: eq-21
    is: score-theta
    printed: >-
      n/theta + sum(i = 1..n, log(2*x[i] - x[i]^2)) - 2*sum(i = 1..n,
      [(1 - alpha)*(2*x[i] - x[i]^2)^theta*log(2*x[i] - x[i]^2)]
      /[alpha + (1 - alpha)*(2*x[i] - x[i]^2)^theta])
    note: the subscripts of x are supplied, and an unreadable exponent is read as θ
  - item: eq-22
    name: Confidence interval for α
    printed: α̂ ± z(α/2) √var(α̂)
    unverifiable: it defines the Wald interval, whose values are judged in Table 2
  - item: eq-23
    name: Confidence interval for θ
    printed: θ̂ ± z(α/2) √var(θ̂)
    unverifiable: it defines the Wald interval, whose values are judged in Table 2
  - item: section-5
    name: Random variates of MOETL
    is: quantile
    left: x
    printed: 1 - sqrt(1 - (u*alpha/(1 - u*(1 - alpha)))^(1/theta))
