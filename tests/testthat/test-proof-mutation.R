# Tests that need no foresight: witnesses that are drawn at random, or are changes of real ones.
# Neither checker may accept a false claim, crash or hang, and the two must agree.
# EXACTNMF_PROOF_ROUNDS=30 tries 30 times as many.

# No verdict may put the rank above `most` or below `least`. Returns which files were accepted.
expect_no_false_verdict <- function(documents, least, most) {
  verdicts <- agreed_verdicts(save_documents(documents))
  ends <- strsplit(sub("numerical", "Inf", sub("refused|late", "0 Inf", verdicts)), " ")
  ends <- vapply(ends, as.double, c(0, 0))
  false <- ends[1, ] > most | ends[2, ] < least
  expect_equal(unname(vapply(documents[false], document_text, "")), character())
  invisible(verdicts != "refused")
}

# A claim about a matrix from draw_known_matrix(), as it is or with each row times 1 or t - 1.
# The number t is the square root of 2, as a root of `polynomial`.
draw_claim <- function(kind, known, value, polynomial = c(-2, 0, 1)) {
  x <- known$x
  witness <- (if (kind %in% upper_kinds) draw_upper_witness else draw_lower_witness)(kind, x, value)
  style <- draw_one(c("plain", "plain", "rounded", if (kind != "factors") "field"))
  if (style == "field") {
    scaled <- !is.na(x) & x > 0 & stats::runif(nrow(x)) < 0.5
    x <- replace(array(json_whole(x), dim(x)), is.na(x), NA)
    x[scaled] <- paste0("-", x[scaled], " ", x[scaled])
  }
  make <- if (kind %in% upper_kinds) upper_claim else claim
  document <- make(x, value, witness, if (style == "rounded") "1/1000" else "0")
  second_version(document, field = if (style == "field") json_field(polynomial, 1:2))
}

test_that("no random witness proves a false bound, and some prove true ones", {
  withr::local_seed(1)
  kinds <- rep(c(lower_kinds, "tree", "tree", upper_kinds), 40 * proof_rounds)
  known <- replicate(length(kinds), draw_known_matrix(), simplify = FALSE)
  documents <- Map(kinds, known, f = function(kind, known) {
    values <- if (kind %in% upper_kinds) {
      pmax(known$least - c(1, 1, 0), 0)
    } else {
      pmax(c(known$most + c(1, 1, 1, 0, 0), 1, 2), 1)
    }
    # The second is (t^2 - 2) (t^2 - 5), whose numbers may be used as long as none hides a zero.
    polynomial <- draw_one(list(c(-2, 0, 1), c(10, 0, -7, 0, 1)))
    draw_claim(kind, known, draw_one(values), polynomial)
  })
  ends <- lapply(c("least", "most"), function(end) vapply(known, `[[`, 0, end))
  accepted <- expect_no_false_verdict(documents, ends[[1]], ends[[2]])
  expect_gte(length(unique(kinds[accepted])), 6)
})

fixtures <- unlist(recursive = FALSE, lapply(1:2, function(version) {
  lapply(proof_fixture(names(fixture_verdicts[[version]]), version), jsonlite::read_json)
}))
# A number that the rank of each does not exceed, and one that it reaches.
fixture_most <- vapply(fixtures, function(one) as.double(one$upper$value), 0)
fixture_most[names(unlist(fixture_verdicts)) == "shadow"] <- 8
fixture_least <- vapply(fixtures, function(one) as.double(one$lower$value), 0)
fixture_least[names(unlist(fixture_verdicts)) == "existence"] <- 7

test_that("the checkers agree on changed proofs, and accept nothing false", {
  withr::local_seed(2)
  count <- 10 * proof_rounds
  documents <- unlist(lapply(fixtures, draw_mutants, count), recursive = FALSE)
  from <- rep(seq_along(fixtures), each = count)
  given <- function(document) document[c("matrix", "field", "subject")]
  is_same <- mapply(function(a, b) identical(given(a), given(b)), documents, fixtures[from])
  accepted <- expect_no_false_verdict(
    documents, ifelse(is_same, fixture_least[from], 0), ifelse(is_same, fixture_most[from], Inf)
  )
  expect_true(any(accepted) && !all(accepted))
})

test_that("no change to a real witness proves a bound that is too high or too low", {
  withr::local_seed(3)
  documents <- Map(fixtures, fixture_least, fixture_most, f = function(document, least, most) {
    high <- low <- document
    low$lower <- json_half(0, NULL)
    low$upper$value <- json_whole(least - 1)
    high$lower$value <- json_whole(most + 1)
    if (is.null(document$subject)) {
      # A repeated row and column leave the rank as it is, and make room for a higher claim.
      rows <- lapply(document$matrix$entries, function(row) c(row, row[1]))
      high$matrix$entries <- c(rows, rows[1])
      high$upper <- json_half(min(length(rows) + 1, length(rows[[1]])), list(kind = "size"))
      high[intersect(names(high), c("unchecked_lower", "unchecked_upper"))] <- list(NULL)
    }
    c(
      list(high, low), draw_mutants(high, 3 * proof_rounds, "^/lower/witness/"),
      draw_mutants(low, proof_rounds, "^/upper/witness/")
    )
  })
  from <- rep(seq_along(fixtures), lengths(documents))
  documents <- unlist(documents, recursive = FALSE)
  expect_no_false_verdict(documents, fixture_least[from], fixture_most[from])
})

test_that("no real witness carries over to a matrix of lower nonnegative rank", {
  withr::local_seed(4)
  chosen <- Filter(function(one) is.null(one$subject) && one$lower$value != "0", fixtures)
  documents <- lapply(rep(chosen, 2 * proof_rounds), function(document) {
    value <- as.double(document$lower$value)
    draw <- function(rows) matrix(sample(c(0, 0, 1:3), rows * (value - 1), TRUE), rows)
    entries <- document$matrix$entries
    x <- tcrossprod(draw(length(entries)), draw(length(entries[[1]])))
    second_version(claim(x, value, document$lower$witness), field = document$field)
  })
  expect_verdicts(documents, "refused")
})

test_that("damaged bytes get a verdict from both checkers, and the same one", {
  withr::local_seed(5)
  folder <- withr::local_tempdir()
  alphabet <- c(charToRaw("[]{}\",:\\/*-.e 0123456789\n"), as.raw(c(0, 12, 127, 200, 255)))
  kinds <- rep(c("rank", "fooling", "polygons", "sat", "rounded"), 8 * proof_rounds)
  paths <- file.path(folder, seq_along(kinds))
  for (k in seq_along(kinds)) {
    bytes <- readBin(proof_fixture(kinds[k]), "raw", 1e6)
    at <- sample.int(length(bytes), 2)
    writeBin(con = paths[k], switch(sample.int(5, 1),
      replace(bytes, at[1], sample(alphabet, 1)),
      append(bytes, sample(alphabet, 1), at[1]),
      bytes[-at[1]],
      bytes[seq_len(at[1] - 1)],
      bytes[c(seq_len(at[1]), seq(at[2], length(bytes)))]
    ))
  }
  expect_true("refused" %in% agreed_verdicts(paths))
})
