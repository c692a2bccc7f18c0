# Solves a delay equation with deSolve for each of several sets of parameters, and prints the paths
# and the time as JSON. Standard input is a string of R that defines the problem.
library(deSolve)
eval(parse(text = eval(parse(file("stdin")))))

derivatives <- function(t, y, p) {
  past <- if (t <= p$tau) start else lagvalue(t - p$tau)
  list(rates(p, y, past))
}
solve_one <- function(p) {
  dede(start, times, derivatives, p, rtol = tolerance, atol = tolerance / 1000, hmax = p$tau)[, 2]
}

invisible(solve_one(sets[[1]])) # R compiles a function on its first calls.
started <- Sys.time()
paths <- lapply(sets, solve_one)
milliseconds <- 1000 * as.numeric(Sys.time() - started, units = "secs")

as_list <- function(items) paste0("[", paste(items, collapse = ","), "]")
texts <- sapply(paths, function(path) as_list(sprintf("%.17g", path)))
cat(sprintf('{"milliseconds": %f, "paths": %s}', milliseconds, as_list(texts)))
