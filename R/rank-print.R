# A shorter history says nothing of which half is the weaker.
least_judged_seconds <- 1
# The upper bound counts as still falling if it fell after this share of the time.
still_falling_share <- 1 / 4

#' Show a nonnegative rank
#'
#' `print()` states the result, with the best bound on each side. `summary()` adds every other
#' bound that was tried, and `as.data.frame()` gives the result as one row, for a table of many
#' matrices. `toLatex()` gives the statement and a table of the bounds, which need no LaTeX package;
#' for the factors, use `toLatex(certify(x))`. `plot()` draws each bound as the range of ranks that
#' it rules out, or with `type = "time"` both bounds against time.
#'
#' Each of them says "is" only of what is proved. See [nonnegative_rank()].
#'
#' @param x,object The result of [nonnegative_rank()].
#' @param row.names,optional As in [as.data.frame()].
#' @param ... Ignored, but `plot()` passes `type` on.
#' @param type String: `"bounds"` or `"time"`.
#' @return
#' * `print()` returns `x` invisibly, and `format()` the lines that it prints.
#' * `summary()` returns a list of class `exactnmf_rank_summary`, with the `result` and its
#'   `bounds`, the best of each side first.
#' * `as.data.frame()` returns one row: the `rows` and `columns` of the matrix; `lower`, `upper` and
#'   `proved`; the `method` of the best lower bound; `lower_proved` and `upper_proved`; `status`;
#'   and `seconds`.
#' * `toLatex()` returns a character vector of class `Latex`, with an element for each line.
#' * `autoplot()` returns a ggplot. `plot()` draws it and returns it invisibly.
#' @examples
#' result <- nonnegative_rank(distance_matrix(6), seed = 1, threads = 1)
#' summary(result)
#' as.data.frame(result)
#' toLatex(result)
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' plot(result)
#' plot(result, type = "time")
#' @export
print.exactnmf_rank <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

#' @rdname print.exactnmf_rank
#' @export
format.exactnmf_rank <- function(x, ...) {
  trusts <- c(x[["proof"]]$lower$trusts, x[["proof"]]$upper$trusts)
  c(
    rank_statement(x),
    wrap_details(c(
      proved_sentence(x), bound_sentence(best_bound(x, "lower")),
      bound_sentence(best_bound(x, "upper")), if (length(trusts) > 0) trusts_sentence(trusts),
      ending_sentence(x), x$notes
    )),
    sprintf("  Work: %s, seed %.0f", format_duration(x$seconds), x$seed)
  )
}

#' The bounds that are proved, if they are not the best that were found
#' @noRd
proved_sentence <- function(result) {
  if (is.null(result[["proof"]])) {
    "An earlier version made this result, and did not verify it. write_proof() does so."
  } else if (!result$lower_proved || !result$upper_proved) {
    sprintf("It is proved to be %s.", rank_range(as.list(result$proved_bounds)))
  }
}

#' Why the work ended with the two sides apart, and what to do next
#' @noRd
ending_sentence <- function(result) {
  ending <- switch(result$status,
    time_limit = "Time ran out.",
    interrupted = "The work was interrupted.",
    exhausted = "Neither side had more to try."
  )
  if (!is.null(ending)) {
    paste(c(
      ending, "No lower rank was found, which does not show that there is none.",
      weaker_half_sentence(result[["history"]], min(dim(result$factorization$x))),
      sprintf("To go on: `%s`.", continuing_call(result))
    ), collapse = " ")
  }
}

#' Which half looks the weaker, judged by when the upper bound last fell
#' @param size The smaller of the numbers of rows and of columns.
#' @noRd
weaker_half_sentence <- function(history, size) {
  if (is.null(history) || max(history$seconds) < least_judged_seconds) {
    return(NULL)
  }
  fell <- max(history$seconds[c(FALSE, diff(history$upper) < 0)], 0)
  if (fell > still_falling_share * max(history$seconds)) {
    sprintf("The upper bound fell as late as %s in, so it looks the weaker.", format_duration(fell))
  } else if (min(history$upper) == size) {
    "The upper bound is still the size of the matrix, so it looks the weaker."
  } else {
    "The upper bound has stood for most of the time, so the lower bound looks the weaker."
  }
}

#' The call that goes on from a result, with ten times the time
#' @noRd
continuing_call <- function(result) {
  fit <- result$factorization
  arguments <- c(
    "x", "start = result", sprintf("time_limit = %.0f", signif(max(10 * result$seconds, 60), 1)),
    if (fit$tol != strict_tol) sprintf("tol = %g", fit$tol), if (anyNA(fit$x)) "missing = \"free\""
  )
  sprintf("nonnegative_rank(%s)", toString(arguments))
}

#' The table of bounds, with the column `proved` also for a result that an older version made
#' @noRd
result_bounds <- function(result) {
  bounds <- result$bounds
  bounds$proved <- bounds$proved %||%
    (!is.na(bounds$value) & is.na(bounds$assumption) & bounds$method != "search")
  bounds
}

#' The row of the table of bounds that gives one side, and a proved one if there is a choice
#' @param side `"lower"` or `"upper"`.
#' @noRd
best_bound <- function(result, side) {
  bounds <- result_bounds(result)
  rows <- bounds[bounds$side == side & bounds$value %in% result[[side]], ]
  rows[which.max(rows$proved), ]
}

#' The result in one sentence, which says "is" only if both halves are proved
#' @param size The form in which `sprintf()` is to write the size of the matrix.
#' @noRd
rank_statement <- function(result, size = "%d x %d") {
  x <- result$factorization$x
  subject <- sprintf(paste("The nonnegative rank of this", size, "matrix"), nrow(x), ncol(x))
  if (anyNA(x)) {
    free <- sum(is.na(x))
    subject <- paste0(subject, pluralize(", with {free} free entr{?y/ies},"))
  }
  doubts <- rank_doubts(result)
  if (length(doubts) == 0) {
    sprintf("%s is %s.", subject, rank_range(result))
  } else {
    doubts <- paste(doubts, collapse = ", and ")
    sprintf("%s seems to be %s: %s.", subject, rank_range(result), doubts)
  }
}

#' The rank, or the range in which it lies, in words
#' @noRd
rank_range <- function(result) {
  ends <- c(result$lower, result$upper)
  if (ends[1] == ends[2]) sprintf("%d", ends[1]) else sprintf("between %d and %d", ends[1], ends[2])
}

#' A clause for each half of a result that is not proved
#' @noRd
rank_doubts <- function(result) {
  c(
    if (!best_bound(result, "upper")$proved) {
      sprintf("the upper half is numerical (tol = %g)", result$factorization$tol)
    },
    if (!best_bound(result, "lower")$proved) "the lower half rests on an assumption"
  )
}

#' One row of the table of bounds, in words
#' @noRd
bound_sentence <- function(row) {
  claim <- if (is.na(row$value)) {
    sprintf("Nothing from the %s bound", row$method)
  } else if (row$side == "lower") {
    sprintf("At least %d, by the %s bound", row$value, row$method)
  } else {
    sprintf("At most %d", row$value)
  }
  assumption <- if (!is.na(row$assumption)) sprintf(" This assumes that %s.", row$assumption)
  paste0(claim, ": ", row$reason, ".", assumption)
}

#' @rdname print.exactnmf_rank
#' @export
summary.exactnmf_rank <- function(object, ...) {
  bounds <- result_bounds(object)
  strength <- ifelse(bounds$side == "lower", -bounds$value, bounds$value)
  bounds <- bounds[order(bounds$side, strength, !bounds$proved), ]
  rownames(bounds) <- NULL
  structure(list(result = object, bounds = bounds), class = "exactnmf_rank_summary")
}

#' @export
print.exactnmf_rank_summary <- function(x, ...) {
  others <- x$bounds[duplicated(x$bounds$side), ]
  sentences <- vapply(seq_len(nrow(others)), function(k) bound_sentence(others[k, ]), "")
  stopped <- others$side == "lower" & !others$complete
  writeLines(c(
    format(x$result),
    if (nrow(others) > 0) "The other bounds:",
    wrap_details(paste0(sentences, ifelse(stopped, " It stopped early.", "")))
  ))
  invisible(x)
}

#' @rdname print.exactnmf_rank
#' @export
as.data.frame.exactnmf_rank <- function(x,
                                        row.names = NULL, # nolint: object_name_linter.
                                        optional = FALSE, ...) {
  lower <- best_bound(x, "lower")
  upper <- best_bound(x, "upper")
  data.frame(
    rows = nrow(x$factorization$x), columns = ncol(x$factorization$x), lower = x$lower,
    upper = x$upper, proved = x$lower == x$upper && lower$proved && upper$proved,
    method = lower$method, lower_proved = lower$proved, upper_proved = upper$proved,
    status = x$status, seconds = x$seconds, row.names = row.names
  )
}

#' @rdname print.exactnmf_rank
#' @export
toLatex.exactnmf_rank <- function(object, ...) {
  bounds <- summary(object)$bounds
  bounds <- bounds[!is.na(bounds$value), ]
  assumption <- ifelse(is.na(bounds$assumption), "", paste("; assuming that", bounds$assumption))
  rows <- sprintf(
    "$\\%s %d$ & %s & %s & %s \\\\", ifelse(bounds$side == "lower", "geq", "leq"), bounds$value,
    escape_latex(bounds$method), ifelse(bounds$proved, "yes", "no"),
    latex_prose(paste0(bounds$reason, assumption))
  )
  trusts <- c(object[["proof"]]$lower$trusts, object[["proof"]]$upper$trusts)
  sentences <- c(proved_sentence(object), if (length(trusts) > 0) trusts_sentence(trusts))
  latex_bounds_table(
    c(rank_statement(object, "$%d \\times %d$"), latex_prose(sentences)),
    "lllp{0.5\\linewidth}", "Bound & Method & Proved & Reason", rows
  )
}

#' The package's own sentences in LaTeX, with the code between backticks set as code
#' @noRd
latex_prose <- function(text) {
  tick <- "\\\\textasciigrave\\{\\}"
  escaped <- escape_latex(as.character(text))
  gsub(paste0(tick, "(.*?)", tick), "\\\\texttt{\\1}", escaped, perl = TRUE)
}

#' Some sentences, and then a table that needs no LaTeX package
#' @noRd
latex_bounds_table <- function(sentences, columns, header, rows) {
  lines <- c(
    sentences, "\\begin{center}", sprintf("\\begin{tabular}{%s}", columns), "\\hline",
    paste(header, "\\\\"), "\\hline", rows, "\\hline", "\\end{tabular}", "\\end{center}"
  )
  structure(lines, class = "Latex")
}

#' All that a proof rests on beside its witnesses, as a sentence
#' @noRd
trusts_sentence <- function(trusts) {
  if (length(trusts) == 0) {
    return("The proof rests on no published theorem, stored list or step in floating point.")
  }
  sprintf("The proof rests on %s.", paste(unique(trusts), collapse = "; "))
}
