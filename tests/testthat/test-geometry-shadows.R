test_that("shadows over a field rule out 7 factors for the 13-gon, but not for the 11-gon", {
  claim_of_eight <- function(x) {
    all <- seq_len(nrow(x))
    witness <- list(
      kind = "shadow", rows = all, columns = all, contact_rows = integer(), contact_columns = all
    )
    refusal_of(verify_witness(as_exact_matrix(x), witness, 8, "lower"))
  }
  expect_null(claim_of_eight(polygon_matrix(13, exact = TRUE)))
  refusal <- claim_of_eight(polygon_matrix(11, exact = TRUE))
  expect_match(conditionMessage(refusal), "one shadow is not ruled out")
  refusal <- claim_of_eight(polygon_matrix(12, exact = TRUE))
  expect_match(conditionMessage(refusal), "irreducible")
})

test_that("a search of the shadows that stopped early refutes nothing", {
  stopped <- function(...) list(complete = FALSE, refuted = TRUE)
  side <- list(places = 1:13, may_lie_in_edge = FALSE)
  refusal <- with_replaced("call_bound_core", stopped, {
    refusal_of(insist_on_no_placement(side, 7, Inf))
  })
  expect_identical(refusal$kind, "time_limit")
})
