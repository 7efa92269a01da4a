# A simulation table as papers make it: optim from the true values, whatever it returns.
# usage: Rscript studies.R MODEL METHOD REPLICATIONS SEED
given <- commandArgs(TRUE)
models <- list(
  weibull = list(c(1.5, 2), function(u, a, b) b * (-log(1 - u))^(1 / a),
    function(x, a, b) dweibull(x, a, b, log = TRUE)),
  lomax = list(c(2, 1), function(u, a, b) b * ((1 - u)^(-1 / a) - 1),
    function(x, a, b) log(a / b) - (a + 1) * log1p(x / b)),
  haghighi = list(c(0.8, 1.5), function(u, a, b) ((1 - log(1 - u))^(1 / a) - 1) / b,
    function(x, a, b) log(a * b) + (a - 1) * log1p(b * x) + 1 - (1 + b * x)^a),
  gompertz = list(c(0.5, 1), function(u, a, b) log(1 - b / a * log(1 - u)) / b,
    function(x, a, b) log(a) + b * x - a / b * expm1(b * x)),
  burr = list(c(2, 0.7), function(u, a, b) ((1 - u)^(-1 / b) - 1)^(1 / a),
    function(x, a, b) log(a * b) + (a - 1) * log(x) - (b + 1) * log1p(x^a)),
  olkin = list(c(2, 1), function(u, a, b) log((1 - (1 - a) * u) / (1 - u)) / b,
    function(x, a, b) log(a * b) - b * x - 2 * log(1 - (1 - a) * exp(-b * x))),
  transmuted = list(c(0.5, 1), function(u, a, b) -log(1 - (1 + a - sqrt((1 + a)^2 - 4 * a * u)) / (2 * a)) / b,
    function(x, a, b) log(b) - b * x + log(1 - a + 2 * a * exp(-b * x)), c(-1, 0), c(1, Inf)),
  exponentiated = list(c(0.8, 1.5, 1), function(u, a, b, c) c * (-log(1 - u^(1 / a)))^(1 / b),
    function(x, a, b, c) log(a) + dweibull(x, b, c, log = TRUE) + (a - 1) * pweibull(x, b, c, log.p = TRUE))
)
model <- models[[given[1]]]
truth <- model[[1]]
low <- if (length(model) > 3) model[[4]] else 0 * truth
high <- if (length(model) > 3) model[[5]] else Inf * truth
set.seed(as.integer(given[4]))

fit <- function(n) {
  x <- do.call(model[[2]], c(list(runif(n)), truth))
  cost <- function(p) {
    value <- if (all(p > low & p < high)) -sum(do.call(model[[3]], c(list(x), p))) else NaN
    if (is.finite(value)) value else 1e10
  }
  found <- if (given[2] == "L-BFGS-B") {
    optim(truth, cost, method = given[2], lower = low + 1e-4, upper = high - 1e-4, hessian = TRUE)
  } else {
    optim(truth, cost, method = given[2], hessian = TRUE)
  }
  c(found$par, tryCatch(sqrt(diag(solve(found$hessian))), error = function(e) NA * truth))
}

cat("n,parameter,bias,mse,coverage,interval_length\n")
for (n in c(20, 50, 100, 300)) {
  fits <- suppressWarnings(replicate(as.integer(given[3]), fit(n)))
  for (j in seq_along(truth)) {
    error <- fits[j, ] - truth[j]
    reach <- 1.96 * fits[length(truth) + j, ]
    figures <- c(mean(error), mean(error^2), mean(abs(error) < reach, na.rm = TRUE), mean(2 * reach, na.rm = TRUE))
    cat(n, letters[j], sprintf("%.4f", figures), sep = ",")
    cat("\n")
  }
}
