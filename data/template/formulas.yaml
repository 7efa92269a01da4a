# Optional. Each formula as printed, and what it claims to be.
format: 1
formulas:
  - {item: eq-1, is: cdf, model: TLE, printed: (1 - exp(-2*lambda*x))^alpha}
  - item: eq-2
    is: pdf
    model: TLE
    printed: 2*alpha*lambda*exp(-2*lambda*x)*(1 - exp(-2*lambda*x))^(alpha - 1)
