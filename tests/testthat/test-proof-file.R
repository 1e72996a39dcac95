rank_of <- function(x, ...) {
  nonnegative_rank(x, time_limit = 600, seed = 1, threads = 1, ...)
}

written <- function(result, env = parent.frame(), ...) {
  write_proof(result, withr::local_tempfile(fileext = ".json", .local_envir = env), ...)
}

test_that("a proved rank goes through a file to both checkers", {
  matrices <- list(
    distance_matrix(9), benchmark_matrix("cube-3"), correlation_matrix(3),
    nested_rectangles(25, 60, 100), nested_rectangles(25, 61, 100),
    rbind(0, cbind(distance_matrix(6), 0)) / 10, matrix(0, 2, 3), matrix(3),
    outer(1:3, 1:4), gmp::as.bigq(distance_matrix(6), gmp::as.bigz(10)^30 + 1)
  )
  ranks <- c(7, 6, 8, 3, 4, 5, 0, 1, 1, 5)
  paths <- character()
  for (k in seq_along(matrices)) {
    expect_silent(paths[k] <- written(rank_of(matrices[[k]]), environment()))
    proof <- read_proof(paths[k])
    expect_equal(c(proof$lower, proof$upper, proof$proved), c(ranks[k], ranks[k], TRUE))
    expect_true(all(proof$x == as_rational_matrix(matrices[[k]])))
  }
  expect_equal(python_verdicts(paths), paste(ranks, ranks))
})

test_that("every number in a file is a string", {
  document <- jsonlite::read_json(written(rank_of(distance_matrix(6))))
  expect_setequal(rapply(document, class), "character")
})

test_that("check.py says what is proved, by which rules, and with which exit status", {
  open <- run_checker(proof_fixture("shadow"))
  expect_match(open[1], "^Proved: .* is between 8 and 13[.]$")
  expect_equal(open[2], "Rules used: size, shadow.")
  expect_match(open[3], "Euler.*Sylvester.*own list of outlines")
  expect_equal(attr(open, "status"), 0)
  expect_match(run_checker(proof_fixture("antichain"))[3], "Sperner")
  expect_match(run_checker(proof_fixture("fooling"))[3], "rest on: nothing")
  first <- run_checker(proof_fixture("rounded"))
  expect_match(first[1], "is at least 5.", fixed = TRUE)
  expect_match(first[2], "within a relative 1/1000000000000 of these", fixed = TRUE)
  expect_match(first[3], "Not proved: that it is at most 6.", fixed = TRUE)
  expect_match(first[4], "Not proved: that it is at least 6.", fixed = TRUE)
  second <- run_checker(proof_fixture("rounded", 2))
  expect_match(second[1], "is between 3 and 4.", fixed = TRUE)
  expect_match(second[3], "Not proved: that it is at most 3.", fixed = TRUE)
  expect_equal(c(attr(first, "status"), attr(second, "status")), c(2, 2))
  expect_match(run_checker(proof_fixture("field", 2))[4], "Sturm")
})

test_that("a rounded matrix keeps its doubles, and the bounds that hold within its tolerance", {
  x <- random_product_matrix(8, 7, 3, seed = 1)
  expect_message(path <- written(rank_of(x)), "records 3 as", class = "exactnmf_message_proof")
  proof <- read_proof(path)
  expect_true(all(proof$x == gmp::as.bigq(x)))
  expect_equal(proof$tolerance, 1e-12, tolerance = 1e-20)
  expect_equal(c(proof$upper, proof$upper_proved, proof$proved), c(3, FALSE, FALSE))
  expect_equal(agreed_verdicts(path), paste(3, proof$proved_bounds[["upper"]]))
})

test_that("free entries stay free", {
  path <- written(rank_of(replace(outer(1:3, 1:3), c(1, 5), NA), missing = "free"))
  proof <- read_proof(path)
  expect_equal(which(is.na(proof$x)), c(1, 5))
  expect_match(format(proof)[1], "with 2 free entries, is 1.", fixed = TRUE)
  expect_match(run_checker(path)[1], "of the free entries, is 1.", fixed = TRUE)
})

# A document with the bound that one method proves.
claim_by <- function(x, method, solver = "core", seconds = Inf) {
  problem <- bound_problem(x, 1e-12, "free")
  half <- single_bound(method, problem, core_clock() + seconds, resolve_solver(solver))$proof
  if (!is.null(half)) {
    second_version(claim(x, half$value, jsonlite::parse_json(write_half(half))$witness))
  }
}

test_that("a SAT solver's refutation is written and checked", {
  skip_if(!nzchar(Sys.which("cadical")))
  skip_if_not_installed("processx")
  documents <- list(
    claim_by(distance_matrix(6), "refined", solver = "cadical"),
    claim_by(benchmark_matrix("truncated-tetrahedron"), "rectangle", solver = "cadical")
  )
  expect_equal(documents[[1]]$lower$witness$kind, "sat")
  expect_verdicts(documents, c("5 6", paste(documents[[2]]$lower$value, 8)))
})

test_that("the files of each version are read", {
  for (version in 1:2) {
    expected <- fixture_verdicts[[version]]
    expect_equal(agreed_verdicts(proof_fixture(names(expected), version)), unname(expected))
  }
})

test_that("a proof prints what it proves, and no more", {
  local_reproducible_output(width = 90)
  expect_snapshot({
    summary(read_proof(proof_fixture("vertices")))
    read_proof(proof_fixture("rounded"))
    toLatex(read_proof(proof_fixture("tree")))
    as.data.frame(read_proof(proof_fixture("shadow")))
  })
})

test_that("bad arguments are refused, and a failure leaves the file as it was", {
  path <- withr::local_tempfile(lines = "kept")
  expect_error(write_proof(diag(2), path), class = "exactnmf_error_argument")
  result <- rank_of(distance_matrix(6))
  expect_error(write_proof(result, path, time_limit = -1), class = "exactnmf_error_argument")
  expect_error(write_proof(result, tempdir()), class = "exactnmf_error_file")
  expect_equal(readLines(path), "kept")
  expect_error(read_proof(file.path(path, "none")), class = "exactnmf_error_file")
  expect_error(read_proof(proof_fixture("tree"), 0), class = "exactnmf_error_time_limit")
  expect_equal(attr(run_checker(file.path(path, "none")), "status"), 1)
  expect_equal(attr(run_checker(), "status"), 1)
})

test_that("a huge or deeply nested file is refused by its limit", {
  huge <- withr::local_tempfile()
  writeBin(rep(charToRaw(" "), max_proof_bytes + 1), huge)
  deep <- withr::local_tempfile(lines = strrep("[", 1e6))
  expect_error(read_proof(huge), "32 MiB", class = "exactnmf_error_limit")
  expect_error(read_proof(deep), "8 levels", class = "exactnmf_error_limit")
  hidden <- c(strrep("[\"]\",", 1e5), strrep("[/*]*/", 1e5))
  for (text in hidden) {
    expect_error(read_proof(withr::local_tempfile(lines = text)), class = "exactnmf_error_proof")
  }
  long <- claim(matrix(strrep("9", 4001)), 0, NULL)
  expect_verdicts(list(long, claim(matrix(strrep("9", 4000)), 0, NULL)), c("refused", "0 1"))
  expect_match(run_checker(huge), "^Not checked: the file has more than")
  expect_match(run_checker(deep), "^Not checked: it is nested too deeply")
})

test_that("check.py stops at its time limit, and does not call that a refusal", {
  # Placing 14 contacts on all outlines with 8 facets takes hours.
  x <- distance_matrix(2^(1:14))
  contacts <- list(contact_rows = json_array(1:14), contact_columns = json_array(1:14))
  document <- claim(x, 9, c(kind = "shadow", whole_of(x), contacts))
  verdict <- run_checker(save_documents(list(document)), "1")
  expect_match(verdict, "^Not checked: the time limit")
  expect_equal(attr(verdict, "status"), 1)
})

test_that("the witness of every method is accepted, on scaled matrices with and without gaps", {
  withr::local_seed(1)
  methods <- c("rank", "antichain", "fooling", "geometric", "rectangle", "refined", "rank_cover")
  documents <- list()
  for (trial in seq_len(3 * proof_rounds)) {
    x <- switch(trial %% 3 + 1,
      correlation_matrix(3)[sample(8), sample(8, 7)],
      distance_matrix(sample(20, 6)),
      tcrossprod(matrix(sample(0:2, 35, TRUE, 3:1), 7), matrix(sample(0:2, 40, TRUE, 3:1), 8))
    )
    x <- x * outer(sample(999, nrow(x)), sample(999, ncol(x)))
    x[sample(length(x), 2 * (trial %% 2))] <- NA
    for (method in methods) {
      documents[[paste(trial, method)]] <- claim_by(x, method, seconds = 1)
    }
  }
  expect_verdicts(documents, vapply(documents, function(document) {
    paste(document$lower$value, document$upper$value)
  }, ""))
})
