# The peer: optim's BFGS from the true values, on the log of each parameter's distance from the end
# of its range. Reads cell.in in its folder, and writes the CPU time and the estimates to cell.out.
log_densities <- list(
  tle = function(x, p) {
    u <- 2 * p[2] * x
    log(2 * p[1] * p[2]) - u + (p[1] - 1) * log(-expm1(-u))
  },
  moetl = function(x, p) {
    t <- log(x * (2 - x))
    log(2 * p[1] * p[2] * (1 - x)) + (p[2] - 1) * t - 2 * log(p[1] + (1 - p[1]) * exp(p[2] * t))
  },
  tlw = function(x, p) {
    u <- 2 * (p[2] * x)^p[3]
    log(p[1] * p[3] * u / x) - u + (p[1] - 1) * log(-expm1(-u))
  },
  tlqe = function(x, p) {
    base <- log1p((p[3] - 1) * p[2] * x) / (1 - p[3])
    log(2 * p[1] * p[2] * (2 - p[3])) + (3 - p[3]) * base +
      (p[1] - 1) * log(-expm1(2 * (2 - p[3]) * base))
  },
  tlga = function(x, p) {
    tail <- pgamma(x, p[2], scale = p[3], lower.tail = FALSE, log.p = TRUE)
    log(2 * p[1]) + dgamma(x, p[2], scale = p[3], log = TRUE) + tail +
      (p[1] - 1) * log(-expm1(2 * tail))
  },
  "exponentiated(weibull)" = function(x, p) {
    u <- (p[2] * x)^p[3]
    log(p[1] * p[3] * u / x) - u + (p[1] - 1) * log(-expm1(-u))
  },
  "kumaraswamy(weibull)" = function(x, p) {
    u <- (p[3] * x)^p[4]
    g <- log(-expm1(-u))
    log(p[1] * p[2] * p[4] * u / x) - u + (p[1] - 1) * g + (p[2] - 1) * log(-expm1(p[1] * g))
  },
  "power-lindley" = function(x, p) {
    u <- x^p[1]
    log(p[1] * p[2]^2 / (p[2] + 1) * (1 + u) * u / x) - p[2] * u
  },
  "alpha-power-exponential" = function(x, p) {
    log(p[2] * log(p[1]) / (p[1] - 1)) - p[2] * x - expm1(-p[2] * x) * log(p[1])
  },
  "nadarajah-haghighi" = function(x, p) {
    t <- log1p(p[2] * x)
    log(p[1] * p[2]) + (p[1] - 1) * t - expm1(p[1] * t)
  },
  "burr-xii" = function(x, p) {
    u <- (x / p[3])^p[1]
    log(p[1] * p[2] * u / x) - (p[2] + 1) * log1p(u)
  },
  "marshall-olkin-weibull" = function(x, p) {
    u <- (x / p[3])^p[2]
    log(p[1] * p[2] * u / x) - u - 2 * log1p((p[1] - 1) * exp(-u))
  },
  "exponentiated-chen" = function(x, p) {
    t <- x^p[2]
    u <- p[3] * expm1(t)
    log(p[1] * p[2] * p[3] * t / x) + t - u + (p[1] - 1) * log(-expm1(-u))
  },
  "weibull-lomax" = function(x, p) {
    t <- log1p(x / p[4])
    odds <- log(expm1(p[3] * t))
    log(p[1] * p[2] * p[3] / p[4]) + (p[3] - 1) * t + (p[2] - 1) * odds - p[1] * exp(p[2] * odds)
  }
)

arguments <- commandArgs(trailingOnly = TRUE)
log_density <- compiler::cmpfun(log_densities[[arguments[1]]])
size <- as.integer(arguments[2:4]) # parameters, values in a sample, samples
input <- file("cell.in", "rb")
truth <- readBin(input, "double", size[1])
ends <- readBin(input, "double", size[1])
samples <- matrix(readBin(input, "double", size[2] * size[3]), nrow = size[2])
close(input)

sides <- sign(truth - ends)
cost <- compiler::cmpfun(function(t, x) {
  value <- -sum(log_density(x, ends + sides * exp(t)))
  if (is.finite(value)) value else 1e10
})
fit <- function(x) optim(log(abs(truth - ends)), cost, x = x, method = "BFGS")$par
options(warn = -1)
invisible(fit(samples[, 1]))
took <- system.time(found <- apply(samples, 2, fit))
writeBin(c(took[["user.self"]] + took[["sys.self"]], ends + sides * exp(found)), "cell.out")
