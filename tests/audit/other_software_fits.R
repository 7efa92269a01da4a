# Tables of fits as papers make them: an optimiser at its defaults, and its own Hessian.
# usage: Rscript other_software_fits.R SEED
set.seed(as.integer(commandArgs(TRUE)[1]))
x <- round(rgamma(60, 2.2, 1.1), 3)
models <- list(
  weibull = list(c(a = 1, b = 1), function(x, p) dweibull(x, p[2], 1 / p[1]),
    function(x, p) pweibull(x, p[2], 1 / p[1])),
  gamma = list(c(shape = 1, scale = 1), function(x, p) dgamma(x, p[1], scale = p[2]),
    function(x, p) pgamma(x, p[1], scale = p[2])),
  `nadarajah-haghighi` = list(c(alpha = 1, lambda = 1),
    function(x, p) p[1] * p[2] * (1 + p[2] * x)^(p[1] - 1) * exp(1 - (1 + p[2] * x)^p[1]),
    function(x, p) 1 - exp(1 - (1 + p[2] * x)^p[1])),
  `exponentiated(weibull)` = list(c(alpha = 1, a = 1, b = 1),
    function(x, p) p[1] * dweibull(x, p[3], 1 / p[2]) * pweibull(x, p[3], 1 / p[2])^(p[1] - 1),
    function(x, p) pweibull(x, p[3], 1 / p[2])^p[1])
)
cat(x, "\n")
for (method in c("Nelder-Mead", "BFGS", "nlm")) for (name in names(models)) {
  model <- models[[name]]
  cost <- function(p) if (all(p > 0)) min(-sum(log(model[[2]](x, p))), 1e10, na.rm = TRUE) else 1e10
  found <- suppressWarnings(if (method == "nlm") {
    with(nlm(cost, model[[1]], hessian = TRUE), list(par = estimate, hessian = hessian))
  } else {
    optim(model[[1]], cost, method = method, hessian = TRUE)
  })
  p <- found$par
  errors <- suppressWarnings(tryCatch(sqrt(diag(solve(found$hessian))), error = function(e) NA * p))
  test <- suppressWarnings(ks.test(x, model[[3]], p))
  figures <- c(cost(p), 2 * cost(p) + 2 * length(p), test$statistic, test$p.value, p, errors)
  cat(method, name, figures, "\n")
}
