# The stored proof is of rank 9 for a 12-gon.
stored_path <- test_path("fixtures", "proof-2", "existence.json")
stored_document <- jsonlite::read_json(stored_path)
stored <- witness_type()$read(stored_document$upper$witness, NULL)
stored_text <- read_string_table(stored_document$matrix$entries)
polygon <- new_exact_matrix(stored_text)
tiny <- gmp::as.bigq(1, gmp::as.bigz(10)^30)

plus <- function(text, amount) as.character(gmp::as.bigq(text) + amount)

# A witness with new values at some places of one field.
changed <- function(field, at, values, witness = stored) {
  witness[[field]][at] <- values
  witness
}

# Both checkers must refuse each witness, and for the reason that is its name.
expect_refusals <- function(witnesses, x = polygon, value = 9) {
  paths <- character()
  for (k in seq_along(witnesses)) {
    expect_match(existence_verdict(x, witnesses[[k]], value), names(witnesses)[k], fixed = TRUE)
    paths[k] <- save_existence(x, witnesses[[k]], value)
  }
  skip_if(length(python_path) != 1, "Python 3 is not installed")
  driver <- withr::local_tempfile(lines = c(
    "import runpy, sys",
    "checker = runpy.run_path(sys.argv[1])",
    "for path in sys.argv[2:]:",
    "    print(checker['main']([path]))"
  ))
  lines <- system2(python_path, shQuote(c(driver, proof_checker(), paths)), stdout = TRUE)
  expect_identical(lines[c(FALSE, TRUE)], rep("1", length(paths)))
  Map(expect_match, lines[c(TRUE, FALSE)], names(witnesses), fixed = TRUE)
}

test_that("both checkers accept a stored proof of existence", {
  expect_identical(r_verdict(stored_path), "0 9")
  expect_identical(python_verdicts(stored_path), "0 9")
})

test_that("the centre of a witness is a fit of the matrix", {
  padded <- new_exact_matrix(cbind("0", rbind(stored_text, "0")))
  expect_identical(existence_verdict(padded, stored), "accepted")
  factors <- existence_witness$approximate(padded, stored)
  expect_gte(min(factors$W, factors$H), 0)
  expect_equal(c(factors$W %*% factors$H), as.double(padded$entries), tolerance = 1e-12)
})

test_that("existence is shown only for an exact matrix, and for enough factors", {
  expect_refusals(list("too many factors" = stored), value = 8)
  expect_refusals(list("exact entries" = stored), new_exact_matrix(stored_text, NULL, "1/1000"))
  expect_refusals(list("is free" = stored), new_exact_matrix(replace(stored_text, 5, NA)))
  expect_match(existence_verdict(new_exact_matrix(matrix("0", 12, 12)), stored), "empty")
})

test_that("each table of a witness must have its size, and marks must be marks", {
  tables <- names(Filter(is.matrix, stored))
  lists <- c("row_scales", "column_scales", "stages")
  shortened <- c(
    lapply(tables, function(name) replace(stored, name, list(stored[[name]][-1, ]))),
    lapply(tables, function(name) replace(stored, name, list(stored[[name]][, -1]))),
    lapply(lists, function(name) replace(stored, name, list(stored[[name]][-1])))
  )
  expect_refusals(c(
    stats::setNames(shortened, rep("wrong size", length(shortened))),
    list("0 or 1" = changed("kept_MZ", 1, -1), "B is free" = changed("free_Z", 3, 1))
  ))
})

test_that("a lift past the limits is refused before any product is made", {
  count <- 1100
  longer <- function(table) table[rep_len(seq_len(nrow(table)), count), ]
  by_rows <- c("A", "near_A", "W", "free_W", "kept_WM")
  by_columns <- c("B", "Z", "free_Z", "zeros", "kept_MZ")
  large <- stored
  large[by_rows] <- lapply(stored[by_rows], longer)
  large[by_columns] <- lapply(stored[by_columns], function(table) t(longer(t(table))))
  large$stages <- seq_len(2 * count)
  expect_refusals(list("too large" = large))
})

test_that("A B must be the matrix to the last digit, with positive scales", {
  scales <- c("row_scales", "column_scales")
  expect_refusals(list(
    "not positive" = replace(stored, scales, lapply(stored[scales], sprintf, fmt = "-%s")),
    "A B differs" = changed("A", 1, plus(stored$A[1], tiny))
  ))
  for (at in c(which(polygon$zero)[1], which(polygon$positive)[1])) {
    nearby <- new_exact_matrix(replace(stored_text, at, plus(stored_text[at], tiny)))
    expect_refusals(list("A B differs" = stored), nearby)
  }
})

test_that("the centre must be near A and B, and its vectors short", {
  expect_refusals(list(
    "not near" = changed("near_A", 1, stored$near_A[1] + 2),
    "not near" = changed("Z", cbind(3, 12), stored$Z[3, 12] - 2),
    "too long" = changed("M", cbind(9, 1:6), c(centre_unit, 1, 0, 0, 0, 0)),
    "too long" = changed("Z", cbind(4, 12), centre_unit)
  ))
})

test_that("the signs must hold on the whole ball", {
  last_free <- max(which(stored$free_W == 1))
  fixed_zero <- which(stored$W == 0)[1]
  least_h <- min((stored$M %*% stored$Z)[stored$zeros == 0]) / centre_unit
  expect_refusals(list(
    "radius is too small" = changed("radius", 1, 5),
    "W may be negative" = changed("W", last_free, stored$radius - 1),
    "W may be negative" = changed("W", fixed_zero, -1),
    "W may be negative" = changed("free_W", fixed_zero, 1),
    "H may be negative" = changed("zeros", which(stored$zeros == 1)[1], 0),
    "H may be negative" = changed("radius", 1, round(least_h / 2.9), changed("free_W", TRUE, 0))
  ))
})

test_that("a dropped equation must follow from earlier partners", {
  expect_refusals(list(
    "dropped equation" = changed("stages", TRUE, 1),
    "dropped equation" = changed("stages", TRUE, -stored$stages),
    "dropped equation" = changed("kept_WM", row(stored$kept_WM) == 1, 0),
    "dropped equation" = changed("kept_MZ", TRUE, 0, changed("stages", 1:12, 99)),
    # An entry of W that is not zero, however small, meets a positive entry of H.
    "dropped equation" = changed("W", cbind(1, 1:9), pmax(stored$W[1, ], 1))
  ))
})

test_that("a row and a column are no partners if their product is 1e-30", {
  # Each vertex moves in by a hair. The centre still serves, but no zero gives a relation.
  inside <- gmp::as.bigq(c(text_product(stored$B, matrix("1", 12, 1))))
  shrunk <- changed("B", TRUE, plus(stored$B, tiny * inside))
  shrunk$row_scales[] <- shrunk$column_scales[] <- "1"
  x <- new_exact_matrix(text_product(shrunk$A, shrunk$B))
  expect_false(any(x$zero))
  expect_refusals(list("dropped equation" = shrunk), x)
})

test_that("the kept equations must be nearly met, and square, and far from singular", {
  free <- which(stored$free_M == 1)
  # Scaling a term changes no equation, so the entries of a row of M cannot all be unknowns.
  by_rows <- order(row(stored$M))[seq_along(free)]
  idle <- changed("free_M", by_rows, 1, changed("free_M", TRUE, 0))
  expect_refusals(list(
    "not square" = changed("free_M", free[1], 0),
    "too far from a solution" = changed("M", free[1], stored$M[free[1]] + 1e4),
    "too far from a solution" = changed("singular_bound", 1, stored$radius + 1),
    "too far from a solution" = changed("singular_bound", 1, 1),
    "near to singular" = changed("singular_bound", 1, centre_unit / 2),
    "near to singular" = idle
  ))
})

test_that("the square has no proof of rank 3, though only the test of partners is against it", {
  # The fourth column is the first, less the second, plus the third.
  square <- rbind(c(0, 0, 1, 1), c(1, 0, 0, 1), c(1, 1, 0, 0), c(0, 1, 1, 0))
  x <- new_exact_matrix(square)
  halves <- rep(1 / 2, 4)
  fit <- list(
    w = square[, 1:3] / 2, row_scales = halves,
    h = rbind(diag(3), c(1, -1, 1)) / 2, column_scales = halves
  )
  point <- lift_point(x, lift_fit(x, fit, Inf), 1e-9)
  # Call the negative entry of H a zero, and drop its equation.
  point$columns$required[4, ] <- c(FALSE, TRUE, FALSE)
  point <- drop_equations(point, Inf)
  point$columns$kept[4, ] <- FALSE
  point$stages[8] <- 9
  witness <- with_radius(point_witness(settle_lift(point, Inf)), x$size, Inf)
  expect_null(refusal_of({
    insist_on_rank_factors(x, witness, Inf)
    insist_on_centre(x, witness)
    insist_on_lift_signs(x, witness, Inf)
    insist_on_solution(witness, Inf)
  }))
  expect_refusals(list("dropped equation" = witness), x, 3)
})

test_that("a bound on singular values is shown just below the least, and never above it", {
  withr::local_seed(1)
  for (trial in 1:40) {
    columns <- sample(12, 1)
    size <- (columns + sample(0:3, 1)) * columns
    values <- round(stats::rnorm(size) * 2^sample(20:48, 1)) * (stats::runif(size) < 0.4)
    values <- matrix(values, ncol = columns)
    entries <- cbind(which(values != 0, arr.ind = TRUE), values[values != 0])
    singular <- range(svd(values)$d)
    is_shown <- function(bound) exceeds_singular_bound(entries, columns, bound, Inf)
    expect_false(is_shown(ceiling(singular[1] + 1e-12 * singular[2])))
    if (singular[1] > 1e5) expect_true(is_shown(floor(0.999 * singular[1])))
  }
})

test_that("the verifier ends when its time is up", {
  expect_identical(refusal_of(verify_witness(polygon, stored, 9, "upper", -Inf))$kind, "time_limit")
  in_core <- refusal_of(exceeds_singular_bound(cbind(1, 1, 9), 1, 1, -Inf))
  expect_identical(in_core$kind, "time_limit")
})
