format: 1
formulas:
  - {item: eq-2, is: pdf, model: PT, printed: alpha*lambda*tanh(lambda*x)^(alpha - 1)*(1 + tanh(lambda*x)^2)}
  - {item: eq-3, is: quantile, model: PT, printed: log((1 + u^(1/alpha))/(1 - u^(1/alpha)))/(2*lambda)}
