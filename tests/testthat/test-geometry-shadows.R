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
