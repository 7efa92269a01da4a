# A simulation table as papers make it: optim from the true values, whatever it returns.
# usage: Rscript other_software_studies.R MODEL METHOD REPLICATIONS SEED
given <- commandArgs(TRUE)
models <- list(
  weibull = list(c(1.5, 2), function(u, a, b) b * (-log(1 - u))^(1 / a),
    function(x, a, b) dweibull(x, a, b, log = TRUE)),
  lomax = list(c(2, 1), function(u, a, b) b * ((1 - u)^(-1 / a) - 1),
    function(x, a, b) log(a / b) - (a + 1) * log1p(x / b)),
  gompertz = list(c(0.5, 1), function(u, a, b) log(1 - b / a * log(1 - u)) / b,
    function(x, a, b) log(a) + b * x - a / b * expm1(b * x)),
  olkin = list(c(2, 1), function(u, a, b) log((1 - (1 - a) * u) / (1 - u)) / b,
    function(x, a, b) log(a * b) - b * x - 2 * log(1 - (1 - a) * exp(-b * x)))
)
model <- models[[given[1]]]
truth <- model[[1]]
set.seed(as.integer(given[4]))

fit <- function(n) {
  x <- do.call(model[[2]], c(list(runif(n)), truth))
  cost <- function(p) {
    value <- if (all(p > 0)) -sum(do.call(model[[3]], c(list(x), p))) else NaN
    if (is.finite(value)) value else 1e10
  }
  found <- optim(truth, cost, method = given[2], hessian = TRUE)
  c(found$par, tryCatch(sqrt(diag(solve(found$hessian))), error = function(e) NA * truth))
}

cat("n,parameter,bias,mse,coverage,interval_length\n")
for (n in c(20, 50, 200)) {
  fits <- suppressWarnings(replicate(as.integer(given[3]), fit(n)))
  for (j in seq_along(truth)) {
    error <- fits[j, ] - truth[j]
    reach <- 1.96 * fits[length(truth) + j, ]
    figures <- c(mean(error), mean(error^2), mean(abs(error) < reach, na.rm = TRUE), mean(2 * reach, na.rm = TRUE))
    cat(n, letters[j], sprintf("%.4f", figures), sep = ",")
    cat("\n")
  }
}
