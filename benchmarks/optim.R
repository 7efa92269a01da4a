# The R peer of peers.py: the same costs, minimised by optim's BFGS. Reads and writes in its folder.
costs <- list(
  tlw = function(x) {
    n <- length(x)
    log_x <- log(x)
    total <- sum(log_x)
    function(p) {
      b <- exp(p[3])
      u <- 2 * exp(b * (log_x + p[2]))
      inner <- (exp(p[1]) - 1) * sum(log(-expm1(-u)))
      value <- sum(u) - inner - n * (p[1] + p[3] + b * p[2]) - (b - 1) * total
      if (is.finite(value)) value else 1e10
    }
  },
  moetl = function(x) {
    n <- length(x)
    t <- log(x * (2 - x))
    total <- sum(t)
    function(p) {
      alpha <- exp(p[1])
      theta <- exp(p[2])
      mixed <- sum(log(alpha + (1 - alpha) * exp(theta * t)))
      value <- 2 * mixed - n * (p[1] + p[2]) - (theta - 1) * total
      if (is.finite(value)) value else 1e10
    }
  }
)
costs <- lapply(costs, compiler::cmpfun)

cells <- read.table("cells.txt", col.names = c("id", "model", "k", "n", "rows"))
for (cell in split(cells, seq_len(nrow(cells)))) {
  numbers <- readBin(paste0(cell$id, ".in"), "double", cell$k + cell$n * cell$rows)
  start <- log(numbers[seq_len(cell$k)])
  samples <- matrix(numbers[-seq_len(cell$k)], nrow = cell$n)
  fit <- function(x) optim(start, costs[[cell$model]](x), method = "BFGS")$par
  fit(samples[, 1])
  took <- system.time(found <- apply(samples, 2, fit))
  writeBin(c(took[["user.self"]] + took[["sys.self"]], exp(found)), paste0(cell$id, ".out"))
}
