# A result with chosen bounds. The upper one is proved by the size, or is an uncertified fit.
result_with <- function(lower, upper, assumption = NA_character_, x = distance_matrix(6)) {
  board <- fresh_board(x)
  board$bounds$antichain <- new_bound(NA, "it does not apply", complete = FALSE)
  claim_bound(board, "fooling", lower, "50% of x_1 & more", assumption)
  if (upper < 6) claim_factors(board, matrix(1, 6, upper), matrix(1, upper, 6))
  new_rank(board, "time_limit")
}

test_that("the first line says \"is\" only of what is proved, and names what is not", {
  says <- function(result, ending, proved = FALSE) {
    expect_identical(format(result)[1], paste("The nonnegative rank of this 6 x 6 matrix", ending))
    expect_identical(c(result$proved, as.data.frame(result)$proved), c(proved, proved))
  }
  numerical <- "the upper half is numerical (tol = 1e-12)"
  assumed <- "the lower half rests on an assumption"
  says(result_with(6, 6), "is 6.", proved = TRUE)
  says(result_with(4, 6), "is between 4 and 6.")
  says(result_with(5, 5), sprintf("seems to be 5: %s.", numerical))
  says(result_with(4, 5), sprintf("seems to be between 4 and 5: %s.", numerical))
  says(result_with(6, 6, "it is so"), sprintf("seems to be 6: %s.", assumed))
  says(result_with(5, 5, "it is so"), sprintf("seems to be 5: %s, and %s.", numerical, assumed))
  # The rank bound gives the same 3 with no assumption.
  says(result_with(3, 6, "it is so"), "is between 3 and 6.")
})

test_that("the printout gives the best bound of each side, and how the work ended", {
  local_reproducible_output(width = 90)
  text <- function(result) gsub(" +", " ", paste(format(result), collapse = ""))
  open <- text(result_with(4, 6, "it is so"))
  expect_match(open, "At least 4, by the fooling bound: 50% of x_1 & more. This assumes that it is")
  expect_match(open, "At most 6: the number of nonzero rows. Time ran out.")
  expect_no_match(text(result_with(6, 6)), "Time ran out|assumes")
  partial <- result_with(4, 6, x = replace(distance_matrix(6), 2:3, NA))
  expect_match(format(partial)[1], "matrix, with 2 free entries, is between")
})

test_that("a result of an older version is not printed as proved", {
  old <- result_with(5, 5)
  old$bounds$proved <- NULL
  old[c("proved", "certificate", "proof", "lower_proved", "upper_proved", "proved_bounds")] <- NULL
  expect_match(format(old)[1], "seems to be 5: the upper half is numerical [^,]*$")
  expect_identical(certify(old, seed = 1, threads = 1)$rank, 5L)
})

test_that("the summary lists the other bounds, the best first", {
  overview <- summary(result_with(4, 5))
  expect_identical(overview$bounds$method, c("fooling", "rank", "antichain", "search", "size"))
  lines <- utils::capture.output(overview)
  others <- lines[-seq_len(match("The other bounds:", lines))]
  expect_match(others[1], "At least 3, by the rank bound: [^.]*[.]$")
  expect_identical(others[-1], c(
    "  Nothing from the antichain bound: it does not apply. It stopped early.",
    "  At most 6: the number of nonzero rows."
  ))
})

test_that("a result is one row of a table", {
  row <- as.data.frame(result_with(4, 5), row.names = "six")
  expect_identical(row[names(row) != "seconds"], data.frame(
    rows = 6L, columns = 6L, lower = 4L, upper = 5L, proved = FALSE, method = "fooling",
    lower_proved = TRUE, upper_proved = FALSE, status = "time_limit", row.names = "six"
  ))
})

test_that("LaTeX has the statement and a row for each bound, with its text escaped", {
  latex <- utils::toLatex(result_with(4, 6, "it is so"))
  expect_s3_class(latex, "Latex")
  expect_match(latex[1], "this $6 \\times 6$ matrix seems to be between 4 and 6", fixed = TRUE)
  rows <- unname(unclass(latex))[startsWith(latex, "$")]
  expect_identical(rows[-2], c(
    "$\\geq 4$ & fooling & no & 50\\% of x\\_1 \\& more; assuming that it is so \\\\",
    "$\\leq 6$ & size & yes & the number of nonzero rows \\\\"
  ))
})

test_that("the plot has a point for each bound, and a title that claims no more than the text", {
  skip_if_not_installed("ggplot2")
  drawing <- ggplot2::autoplot(result_with(4, 5))
  expect_identical(drawing$labels$title, "Nonnegative rank 4 to 5, not proved")
  expect_match(drawing$labels$subtitle, "^The upper half is numerical")
  expect_setequal(ggplot2::layer_data(drawing, 3)$x, 3:6)
  expect_identical(ggplot2::autoplot(result_with(6, 6))$labels$title, "Nonnegative rank 6")
})

test_that("the table of bounds says which rows are proved, complete, and what the size counts", {
  bounds <- result_with(4, 5, "it is so")$bounds
  expect_identical(bounds$method[bounds$proved], c("rank", "size"))
  expect_identical(bounds$method[!bounds$complete], c("antichain", "search"))
  expect_match(bracket(cbind(1:3, c(1, 5, 2)))$bounds$reason, "nonzero columns", all = FALSE)
})

test_that("a single row needs no work, and still has its bound and its witness", {
  result <- bracket(rbind(0, c(0, 2, 3)))
  expect_identical(result$bounds$reason[1], "x has a positive entry")
  expect_identical(result$witnesses$rank, list(rows = 2L, columns = 2L))
  expect_identical(bracket(matrix(0, 2, 2))$bounds$reason[1], "x is zero")
})

test_that("what proves the upper half is named", {
  expect_match(best_bound(bracket(distance_matrix(6)), "upper")$reason, "in exact arithmetic")
  board <- fresh_board(outer(1:4, 1:4, "+"))
  claim_factors(board, cbind(1:4, 1), rbind(1, 1:4))
  give_turn(board, "low_rank")
  result <- new_rank(board, "time_limit")
  expect_true(result$proved)
  expect_match(best_bound(result, "upper")$reason, "ordinary rank is so low")
})

test_that("a fit that ignores the last digits of exact entries is said to", {
  w <- cbind(1:5, 1, 0)
  board <- fresh_board(outer(1:5, 1:5, "+") * 1e14 + diag(c(1, 0, 0, 0, 0)))
  claim_factors(board, w, 1e14 * t(w[, c(2, 1, 3)]))
  expect_match(best_bound(new_rank(board, "time_limit"), "upper")$assumption, "from 2 to 3")
})

test_that("LaTeX says what the printout and the file say, and sets code as code", {
  result <- bracket(polygon_matrix(16), solver = "none")
  latex <- paste(utils::toLatex(result), collapse = " ")
  expect_match(latex, "It is proved to be between 6 and 16.", fixed = TRUE)
  expect_match(latex, "\\texttt{tol}", fixed = TRUE)
  expect_no_match(latex, "`|textasciigrave")
  proof <- read_proof(suppressMessages(write_proof(result, tempfile())))
  expect_identical(proof$proved_bounds, result$proved_bounds)
  expect_identical(proof$unchecked_lower$value, 8L)
})

test_that("a verdict names the theorems and the stored list on which it rests", {
  text <- function(x) gsub(" +", " ", paste(format(bracket(x)), collapse = ""))
  expect_match(text(distance_matrix(14)), "upper bound theorem.*Sylvester.*stored list.* 13 ")
  expect_no_match(text(distance_matrix(16)), "stored list")
  expect_match(text(with_seed(1, pi * matrix(stats::runif(400), 20))), "products in floating point")
})

test_that("a printout does not depend on R's options for numbers", {
  expect_same_printout(result_with(4, 5, "it is so"))
})
