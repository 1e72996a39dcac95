x <- with_seed(1, shuffle_matrix(distance_matrix(9)))
whole <- bracket(x)
continued <- function(start, given = x) bracket(given, time_limit = 0, start = start)

test_that("with no time at all, a start of any kind gives what it holds", {
  proof <- read_proof(write_proof(whole, tempfile()))
  for (start in list(whole, proof, list(whole$factorization, proof))) {
    expect_identical(continued(start)$proved_bounds, c(lower = 7L, upper = 7L))
  }
  expect_identical(continued(whole$certificate)$proved_bounds[["upper"]], 7L)
  from_fit <- continued(whole$factorization)
  expect_identical(from_fit[c("upper", "upper_proved")], list(upper = 7L, upper_proved = FALSE))
})

test_that("two results with one good half each are merged", {
  lower_only <- bracket(x, max_runs = 1, start = NULL)
  lower_only[c("factorization", "certificate")] <- list(fresh_board(x)$descent$fit, NULL)
  lower_only$proof$upper <- NULL
  upper_only <- continued(whole$certificate)
  expect_false(upper_only$proved)
  expect_true(continued(list(lower_only, upper_only))$proved)
})

test_that("a witness of a start is verified, and not believed", {
  forged <- whole
  forged$proof$lower$value <- forged$lower <- 8L
  forged$factorization <- fresh_board(x)$descent$fit
  forged$proof$upper <- list(value = 6L, witness = list(kind = "factors", W = "1", H = list()))
  result <- continued(forged)
  expect_identical(result$proved_bounds, c(lower = 1L, upper = 9L))
  expect_lt(result$lower, 7)
  expect_match(result$notes, "witness of `start` was refused", all = FALSE)
})

test_that("a bound of a start that is text is refused, and not compared as text", {
  # As text, "10" comes before "1e0", and that before "2".
  blocks <- kronecker(diag(10), matrix(1, 2, 2))
  forged <- bracket(blocks)
  forged$proof$upper <- list(value = "1e0", witness = list(kind = "low_rank"))
  forged$proof$lower$value <- "9"
  result <- continued(forged, blocks)
  expect_identical(result$proved_bounds, c(lower = 1L, upper = 20L))
  expect_match(result$notes, "witness of `start` was refused", all = FALSE)
})

test_that("a start for another matrix, or of another class, is refused", {
  expect_error(continued(whole, x + 1), "differ at \\[1, 1\\]", class = "exactnmf_error_start")
  expect_error(continued(list(whole), x[-1, ]), "9 x 9", class = "exactnmf_error_start")
  expect_error(continued(list(whole, 3)), class = "exactnmf_error_argument")
})

test_that("results that earlier releases saved still print, start a call and are written", {
  for (saved in readRDS(test_path("fixtures", "rank-results.rds"))) {
    expect_match(format(saved)[2], "earlier version")
    given <- saved$factorization$x
    result <- continued(saved, given)
    expect_identical(result[c("lower", "upper")], saved[c("lower", "upper")])
    proof <- read_proof(write_proof(saved, tempfile()))
    expect_identical(proof$proved_bounds, c(lower = saved$lower, upper = saved$upper))
  }
})

test_that("a false bound of an earlier release is not carried into a proof", {
  saved <- readRDS(test_path("fixtures", "rank-results.rds"))[[1]]
  saved$lower <- saved$bounds$value[saved$bounds$method == "geometric"] <- 6L
  result <- bracket(saved$factorization$x, start = saved)
  expect_identical(result[c("lower", "proved")], list(lower = 5L, proved = TRUE))
})

test_that("a certificate is written with the quick lower bounds", {
  proof <- read_proof(write_proof(certify(whole), tempfile()))
  expect_identical(proof$proved_bounds, c(lower = 7L, upper = 7L))
})

test_that("an extended formulation goes on from an earlier one, and from a checkpoint", {
  skip_if_not_installed("rcdd")
  hexagon <- read_polytope(system.file("extdata", "hexagon.ine", package = "exactnmf"))
  lift <- function(...) extended_formulation(hexagon, ..., seed = 1, threads = 1)
  path <- withr::local_tempfile()
  first <- lift(checkpoint = path)
  no_search <- function(...) stop("the search ran")
  for (earlier in list(list(start = first), list(checkpoint = path))) {
    expect_identical(with_replaced("core_least_rank", no_search, do.call(lift, earlier))$size, 5L)
  }
  expect_error(lift(rank = 5, checkpoint = path), class = "exactnmf_error_argument")
})
