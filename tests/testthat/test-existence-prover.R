dodecagon <- whole_polygon(12, 1)
dodecagon_fit <- quick_fit(dodecagon, 9)

# A fit of `x` from factors that are given.
given_fit <- function(x, w, h) {
  stopifnot(max(abs(w %*% h - x)) <= 1e-11 * max(x))
  list(W = w, H = h, rank = ncol(w), exact = TRUE)
}

expect_proved <- function(x, fit) {
  witness <- existence_of(x, fit)
  expect_existence(as_exact_matrix(x, 1e-12), witness, fit$rank)
  invisible(witness)
}

test_that("a fit of a generic polygon is proved, on any scale", {
  expect_proved(dodecagon, dodecagon_fit)
  rows <- 2^(37 * (-5:6))
  columns <- 2^(-29 * (6:-5))
  scaled <- gmp::as.bigq(dodecagon * outer(rows, columns))
  fit <- replace(dodecagon_fit, c("W", "H"), list(
    dodecagon_fit$W * rows, t(t(dodecagon_fit$H) * columns)
  ))
  expect_proved(scaled, fit)
})

test_that("zero, repeated and dependent lines, and an unused factor, do not prevent a proof", {
  rows <- rbind(diag(12), 0, 2 * (1:12 == 3), 1)
  columns <- cbind(0, diag(12), 3 * (1:12 == 4), 1:12 %in% 5:6)
  x <- rows %*% dodecagon %*% columns
  w <- cbind(rows %*% dodecagon_fit$W, 1)
  expect_proved(x, given_fit(x, w, rbind(dodecagon_fit$H %*% columns, 0)))
})

test_that("the smallest lifts are proved", {
  expect_proved(matrix(2), given_fit(matrix(2), matrix(1), matrix(2)))
  expect_proved(diag(3), given_fit(diag(3), diag(3), diag(3)))
})

test_that("a sum of parts is proved, with hidden lines", {
  x <- whole_polygon(24, 2)
  parts <- list(quick_fit(x[1:12, ], 10), quick_fit(x[13:24, ], 10))
  w <- rbind(cbind(parts[[1]]$W, 0 * parts[[2]]$W), cbind(0 * parts[[1]]$W, parts[[2]]$W))
  witness <- expect_proved(x, given_fit(x, w, rbind(parts[[1]]$H, parts[[2]]$H)))
  expect_gt(ncol(witness$B), 24)
  transposed <- expect_proved(t(x), given_fit(t(x), t(rbind(parts[[1]]$H, parts[[2]]$H)), t(w)))
  expect_gt(nrow(transposed$A), 24)
})

test_that("a prism and a bipyramid are proved, with the relation that their matrices have", {
  ends <- diag(2)[, rep(1:2, each = 12)]
  x <- rbind(cbind(dodecagon, dodecagon), ends)
  w <- rbind(cbind(dodecagon_fit$W, 0, 0), cbind(matrix(0, 2, 9), diag(2)))
  h <- rbind(cbind(dodecagon_fit$H, dodecagon_fit$H), ends)
  expect_true(any(expect_proved(x, given_fit(x, w, h))$B[, -(1:24)] != "0"))
  expect_true(any(expect_proved(t(x), given_fit(t(x), t(h), t(w)))$A[-(1:24), ] != "0"))
})

test_that("a polygon over a number field is proved", {
  field <- list(polynomial = c("-2", "0", "0", "1"), interval = c("1", "2"))
  # Each vertex moves by a multiple of the cube root of 2.
  angles <- 2 * pi * (1:9 + sin(1:9) / 4) / 9
  coordinate <- function(values, turn) {
    field_numbers(paste(round(1000 * values), c(-3, 2, 5)[(1:9 + turn) %% 3 + 1]), field)
  }
  across <- coordinate(cos(angles), 0)
  up <- coordinate(sin(angles), 1)
  from <- rep(1:9, 9)
  to <- from %% 9 + 1
  at <- rep(1:9, each = 9)
  slacks <- (across[to] - across[from]) * (up[at] - up[from]) -
    (up[to] - up[from]) * (across[at] - across[from])
  x <- new_exact_matrix(text_matrix(slacks, 9), field)
  fit <- quick_fit(matrix(as.double(slacks), 9), 8)
  expect_existence(x, first_existence(new_problem(x, fit$x), fit), 8)
})

test_that("a claim that is false by 1e-30 is not proved", {
  # The nested squares need 3 factors up to a = sqrt(2) - 1 = 0.414213562373095048801688724209698,
  # and 4 beyond.
  squares <- function(a) {
    signs <- c(1, -1, 1, -1, -1, 1, 1, -1, -1, 1, -1, 1, 1, -1, -1, 1)
    gmp::matrix.bigq(1 + signs * gmp::as.bigq(a), 4, 4)
  }
  beyond <- squares(gmp::as.bigq("414213562373095048801688724211", gmp::as.bigz(10)^30))
  fit <- quick_fit(gmp::asNumeric(beyond), 3)
  expect_null(existence_of(beyond, fit))
  within <- squares("41/100")
  expect_proved(within, quick_fit(gmp::asNumeric(within), 3))

  # The ordinary rank is 3, which the doubles do not show.
  product <- cbind(1:4, c(2, 1, 1, 3)) %*% rbind(c(1, 1, 2, 5), c(3, 1, 1, 1))
  higher <- gmp::as.bigq(product)
  higher[1] <- higher[1] + gmp::as.bigq(1, gmp::as.bigz(10)^30)
  witness <- existence_of(higher, quick_fit(product, 2))
  expect_match(existence_verdict(as_exact_matrix(higher, 1e-12), witness), "A B differs")
})

test_that("factors that do not fit the matrix end in a refusal", {
  x <- new_exact_matrix(dodecagon)
  withr::local_seed(1)
  w <- dodecagon_fit$W
  h <- dodecagon_fit$H
  wrong <- list(
    list(w * stats::runif(108), h), list(w, h[, 12:1]), list(w * (row(w) > 1), h), list(0 * w, h),
    list(w[, 1:2], h[1:2, ]), list(1 + 0 * w, 1 + 0 * h), list(w * 1e300, h * 1e300)
  )
  for (factors in wrong) {
    refusal <- refusal_of({
      verify_witness(x, find_existence(x, factors[[1]], factors[[2]], Inf), 9, "upper")
    })
    expect_s3_class(refusal, "exactnmf_proof_fault")
  }
})

test_that("a fit that is moved has no needless zero, and leaves the random numbers alone", {
  x <- cbind(diag(3) + 1, 0)
  problem <- bound_problem(rbind(x, c(1, 2, 3, 0)), 1e-12)
  fit <- given_fit(problem$x, problem$x[, 1:3], diag(4)[1:3, ])
  withr::local_seed(1)
  before <- .Random.seed
  start <- moved_factors(problem, fit, 1e-3, 1)
  expect_identical(.Random.seed, before)
  expect_gt(min(start$W, start$H[, 1:3]), 1e-5)
  expect_equal(start$W %*% start$H, problem$x, tolerance = 0.01)
})

test_that("the prover keeps to its deadline, and to exact matrices", {
  x <- new_exact_matrix(dodecagon)
  late <- refusal_of(find_existence(x, dodecagon_fit$W, dodecagon_fit$H, -Inf))
  expect_identical(late$kind, "time_limit")
  applies <- function(x) existence_prover$applies(bound_problem(x, 1e-12, "free"), dodecagon_fit)
  expect_true(applies(dodecagon))
  expect_false(applies(dodecagon * pi))
  expect_false(applies(replace(dodecagon, 5, NA)))
})
