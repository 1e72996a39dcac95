part_kinds <- function(cover) vapply(cover$proof$lower$witness$witnesses, `[[`, "", "kind")

proof_file_of <- function(cover) write_proof(cover, tempfile(fileext = ".json"))

test_that("each kind of bound on a part is verified, and both checkers accept its file", {
  cases <- list(
    antichain = cover_of(kronecker(diag(2), 1 - diag(5)), solver = "none"),
    weights = cover_of(polygon_matrix(6), solver = "none"),
    tree = cover_of(polygon_matrix(10), solver = "core", time_limit = Inf)
  )
  if (is_sat_program(resolve_solver("auto"))) cases$sat <- cover_by_solver(polygon_matrix(10))
  for (kind in names(cases)) {
    expect_true(cases[[kind]]$proved)
    expect_identical(unique(part_kinds(cases[[kind]])), kind)
  }
  expect_identical(cases$antichain$proof$lower$trusts, "Sperner's theorem")
  paths <- expect_silent(vapply(cases, proof_file_of, "", USE.NAMES = FALSE))
  expected <- c("8 8", "5 5", "7 7", "7 7")[seq_along(paths)]
  expect_identical(vapply(paths, r_verdict, "", USE.NAMES = FALSE), expected)
  expect_identical(python_verdicts(paths), expected)
})

test_that("a file holds the user's graph, with twins, free pairs and any names", {
  paths <- with_seed(1, replicate(8, {
    x <- random_graph(9, 9, 0.75)[c(1:9, 2), c(1:9, 3)]
    x[sample(100, sample(c(0, 6), 1))] <- NA
    dimnames(x) <- list(paste0("Zo\u00eb [\"\\", 10:1), letters[1:10])
    cover <- cover_of(x, missing = "free", solver = "core", time_limit = Inf)
    path <- proof_file_of(cover)
    proof <- read_proof(path)
    expect_true(cover$proved && proof$proved)
    expect_identical(proof$lower, cover$size)
    neighbours <- proof$subject$neighbours
    saved <- array(FALSE, dim(x))
    saved[cbind(rep(seq_along(neighbours), lengths(neighbours)), unlist(neighbours))] <- TRUE
    saved[proof$subject$free] <- NA
    expect_identical(saved, unname(x[cover$vertices$rows, cover$vertices$columns]))
    path
  }))
  expect_false(any(python_verdicts(paths) == "refused"))
})

test_that("the verdict speaks of the biclique cover number, also of a graph with no edge", {
  path <- proof_file_of(cover_of(matrix(0, 2, 2)))
  expect_match(format(read_proof(path))[1], "biclique cover number .* is 0")
  expect_match(run_checker(path)[1], "biclique cover number .* is 0")
})

test_that("a solver's word is not a proof", {
  local_fake_solver(c("for last; do :; done; echo 0 > $last", "echo 's UNSATISFIABLE'; exit 20"))
  cover <- cover_by_solver(polygon_matrix(10))
  expect_identical(cover[c("lower", "minimum", "lower_proved", "proved")], list(
    lower = 7L, minimum = TRUE, lower_proved = FALSE, proved = FALSE
  ))
  proved <- cover$proved_bounds[["lower"]]
  expect_lt(proved, 7)
  text <- gsub("\\s+", " ", paste(format(cover), collapse = " "))
  expect_match(text, sprintf("not proved so.*at least %d.*does not refute", proved))
  expect_message(path <- proof_file_of(cover), class = "exactnmf_message_proof")
  expect_identical(read_proof(path)$lower, proved)
  expect_identical(read_proof(path)$unchecked_lower$value, 7L)
})

test_that("a witness that is too long for a file leaves the fooling set", {
  cover <- cover_of(1 - diag(7), solver = "none")
  cover$proof$lower$witness$witnesses[[1]]$members <- seq_len(max_proof_bytes)
  expect_message(path <- proof_file_of(cover), "records 5 as unchecked")
  expect_identical(read_proof(path)$lower, 3L)
  cover$graph[["edges"]] <- max_proof_bytes
  expect_error(proof_file_of(cover), class = "exactnmf_error_limit")
})

test_that("a result that was saved without witnesses says so, and gets one for its file", {
  cover <- cover_of(structure(1 - diag(7), dimnames = list(letters[7:1], NULL)), solver = "none")
  cover[seq_along(cover) > match("kernel", names(cover))] <- NULL
  expect_match(toString(format(summary(cover))), "not proved so.*at least 3")
  expect_identical(r_verdict(expect_silent(proof_file_of(cover))), "5 5")
})

test_that("a part counts with its fooling set once that is larger than an earlier proof", {
  # The antichain of the first part gives 4. So does that of the second, a cycle that needs 6.
  cycle <- diag(6) + diag(6)[c(2:6, 1), ]
  x <- rbind(cbind(1 - diag(6), 0 * cycle), cbind(0 * cycle, cycle))
  settings <- list(seed = 1, threads = 1, exact_search = FALSE)
  board <- new_cover_board(as_graph(x, FALSE), settings, NULL, Inf)
  on.exit(end_cover_board(board))
  run_cover_round(board)
  verify_claims(board, Inf)
  found <- core_biclique_result(board$search)
  board$proofs[[found$kernel$part[found$kernel$lower == 6]]] <- list(
    part = list(rows = 7:12, columns = 7:12, edges = which(cycle > 0, arr.ind = TRUE), value = 4),
    witness = list(kind = "antichain", side = "rows", members = 1:6)
  )
  expect_identical(cover_proof(board, found)$lower$value, 10L)
})
