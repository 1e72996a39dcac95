# What the tests of the search share. Nothing here asks the package whether a result is exact.

# The largest entry of x - w h, once the rows and then the columns of x have a largest entry of 1.
worst_scaled_entry <- function(x, w, h) {
  or_one <- function(sizes) ifelse(sizes > 0, sizes, 1)
  rows <- or_one(apply(x, 1, max))
  columns <- or_one(apply(x / rows, 2, max))
  max(t(abs(x - w %*% h) / rows) / columns)
}

frobenius_error <- function(x, w, h) {
  sqrt(sum(((x - w %*% h) / max(x))^2) / sum((x / max(x))^2))
}

expect_nonnegative_factors <- function(fit, x, rank) {
  expect_equal(c(dim(fit$W), dim(fit$H)), c(nrow(x), rank, rank, ncol(x)))
  entries <- c(fit$W, fit$H)
  expect_true(all(is.finite(entries) & entries >= 0))
}

expect_exact_fit <- function(fit, x, rank, label = "The fit") {
  expect_true(fit$exact, label = label)
  expect_nonnegative_factors(fit, x, rank)
  expect_lte(worst_scaled_entry(x, fit$W, fit$H), fit$tol, label = label)
}

expect_inexact_fit <- function(fit, x, rank, label = "The fit") {
  expect_false(fit$exact, label = label)
  expect_nonnegative_factors(fit, x, rank)
  expect_gt(worst_scaled_entry(x, fit$W, fit$H), fit$tol, label = label)
}

# A search that is bounded by its runs, so that the load on the machine changes nothing.
counted_search <- function(x, rank, ..., max_runs = 5000, seed = 1, threads = 1) {
  exact_nmf(x, rank, ..., time_limit = Inf, max_runs = max_runs, seed = seed, threads = threads)
}

uniform_matrix <- function(rows, columns) {
  matrix(stats::runif(rows * columns), rows, columns)
}

# The rows and columns in a random order, each times its own factor within `decades` of 1.
disguised <- function(x, seed, decades = 0) {
  withr::with_seed(seed, {
    scales <- lapply(dim(x), function(count) 10^stats::runif(count, -decades, decades))
    (x * outer(scales[[1]], scales[[2]]))[sample.int(nrow(x)), sample.int(ncol(x)), drop = FALSE]
  })
}

diagonal_blocks <- function(...) {
  Reduce(function(a, b) {
    rbind(cbind(a, matrix(0, nrow(a), ncol(b))), cbind(matrix(0, nrow(b), ncol(a)), b))
  }, list(...))
}

with_instruction_set <- function(set, code) {
  withr::with_options(list(exactnmf.instruction_set = set), code)
}

# Evaluates `code` with one function of the package replaced.
with_replaced <- function(name, replacement, code) {
  home <- environment(exact_nmf)
  original <- home[[name]]
  if (bindingIsLocked(name, home)) {
    unlockBinding(name, home)
    withr::defer(lockBinding(name, home))
  }
  assign(name, replacement, home)
  withr::defer(assign(name, original, home))
  code
}

# Makes the next interrupt count as a first one, now and again when the calling function ends.
local_first_interrupt <- function(frame = parent.frame()) {
  forget <- function() assign("last", -Inf, envir = interrupts)
  forget()
  withr::defer(forget(), frame)
}

# Evaluates `code`, and presses Ctrl-C for real once the function `core` has ended that many runs.
with_interrupt <- function(core, after_runs, code) {
  skip_on_os("windows")
  local_first_interrupt()
  original <- environment(exact_nmf)[[core]]
  interrupted <- function(x, request, poll, ...) {
    original(x, request, function(runs, error) {
      if (runs >= after_runs) tools::pskill(Sys.getpid(), tools::SIGINT)
      poll(runs, error)
    }, ...)
  }
  with_replaced(core, interrupted, code)
}

# A snapshot of the class, the caller and the words of the error that each line of `code` gives. It
# leaves out the layout, which changes with the versions of rlang and cli.
expect_refusal_snapshot <- function(code) {
  frame <- parent.frame()
  lines <- lapply(as.list(substitute(code))[-1], function(call) {
    error <- expect_error(eval(call, frame), class = "exactnmf_error")
    source <- paste0(class(error)[1], " in ", deparse(conditionCall(error)[[1]]), "():")
    words <- gsub("\\s+", " ", conditionMessage(error))
    c(deparse1(call), strwrap(c(source, words), width = 90, prefix = "  "))
  })
  expect_snapshot_output(writeLines(unlist(lines)))
}

# The name of the argument that `code` refuses. It spares many tests the cost of a message.
refused_argument <- function(code) {
  callCC(function(exit) {
    with_replaced("abort_argument", function(value, arg, ...) exit(arg), code)
    "nothing"
  })
}

# Mixtures of bell curves that overlap their neighbours, among which each curve occurs once alone.
separable_mixtures <- function(rows, columns, spectra, seed) {
  withr::with_seed(seed, {
    centres <- (seq_len(spectra) - stats::runif(spectra, 0.3, 0.7)) / spectra
    curves <- exp(-(outer(seq_len(rows) / rows, centres, "-") * spectra / 2)^2)
    curves %*% cbind(diag(spectra), uniform_matrix(spectra, columns - spectra))
  })
}
