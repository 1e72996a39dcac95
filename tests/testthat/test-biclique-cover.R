test_that("random graphs get the minimum that brute force finds", {
  with_seed(1, for (trial in 1:20) {
    x <- random_graph(5, 6, 0.75)
    given <- if (trial %% 2 == 0) x else t(x)
    cover <- cover_of(given, solver = "boolnet")
    expect_cover_of(cover, given)
    expect_fooling_set_of(cover, given)
    expect_true(cover$minimum)
    expect_identical(cover$size, brute_force_cover(x))
    expect_identical(cover$forced + sum(cover$kernel$lower), cover$lower)
  })
})

test_that("the solver and the exact search agree on kernels that have edges already covered", {
  skip_if_not(is_sat_program(resolve_solver("auto")), "no SAT solver")
  refuted <- 0
  with_seed(2, for (trial in 1:12) {
    x <- random_graph(12, 12, 0.8)
    found <- cover_by_solver(x)
    expect_identical(found$status, "closed")
    expect_identical(found$lower, cover_of(x, solver = "boolnet")$size)
    refuted <- refuted + any(found$kernel$proof == "SAT solver")
  })
  expect_gt(refuted, 0)
})

test_that("the solver refutes no size at which a kernel has a cover, and its cover is taken", {
  skip_if_not(is_sat_program(resolve_solver("auto")), "no SAT solver")
  x <- with_seed(5, random_graph(13, 13, 0.8))
  least <- cover_of(x, solver = "boolnet")
  graph <- as_graph(x, FALSE)
  settings <- list(seed = 1, threads = 1, exact_search = FALSE)
  board <- new_cover_board(graph, settings, resolve_solver("auto"), Inf)
  on.exit(end_cover_board(board))
  run_cover_round(board)
  part <- board$state$open
  expect_true(any(part_problem(board, part)$free))
  run <- solver_run(board, part, least$size - least$forced)
  answer <- await_solver(run, Inf)
  expect_true(answer$satisfiable)
  expect_true(take_solver_answer(board, part, run, answer))
})

test_that("a free pair may be in a biclique, but need not be", {
  expect_identical(cover_of(rbind(c(1, NA), c(1, 1)), missing = "free")$size, 1L)
  expect_identical(cover_of(rbind(c(1, NA), c(0, 1)), missing = "free")$size, 2L)
  expect_identical(cover_of(rbind(c(1, NA), c(NA, 0)), missing = "free")$size, 1L)
  expect_identical(cover_of(matrix(NA, 3, 3), missing = "free")$size, 0L)
  with_seed(1, for (trial in 1:12) {
    x <- random_graph(5, 5, 0.7)
    free <- sample(25, 3)
    filled <- lapply(0:7, function(k) replace(x, free, bitwAnd(k, c(1, 2, 4)) > 0))
    cover <- cover_of(replace(x, free, NA), missing = "free", solver = "boolnet")
    expect_identical(cover$size, min(vapply(filled, brute_force_cover, 0L)))
    expect_identical(cover$lower, cover$size)
    held <- array(FALSE, dim(x))
    for (one in cover$bicliques) held[one$rows, one$columns] <- TRUE
    expect_identical(held[-free], x[-free])
  })
})

test_that("an open result says what to try next", {
  x <- polygon_matrix(10)
  expect_match(cover_of(x, solver = "none")$advice, "solver = \"auto\"", fixed = TRUE)
  local_fake_solver("exit 1")
  expect_match(cover_by_solver(x)$advice, "failed")
  withr::local_envvar(PATH = "")
  expect_match(toString(format(cover_of(x, time_limit = 0))), "time_limit.*processx")
})

test_that("crown graphs get Sperner's number, far below their nonnegative rank", {
  for (case in list(c(6L, 4L), c(20L, 6L), c(21L, 7L))) {
    x <- 1 - diag(case[1])
    cover <- cover_of(x, time_limit = 600, solver = "none")
    expect_cover_of(cover, x)
    expect_identical(c(cover$lower, cover$size), case[c(2, 2)])
  }
  expect_match(format(cover)[1], "7 bicliques, which is the minimum")
  expect_match(cover$reason, "Sperner")
})

test_that("a cover is not called minimum without a proof, and the search ends by itself", {
  x <- polygon_matrix(10)
  cover <- cover_of(x, solver = "none", time_limit = Inf)
  expect_cover_of(cover, x)
  expect_identical(cover[c("size", "minimum", "status")], list(
    size = 7L, minimum = FALSE, status = "exhausted"
  ))
  expect_match(format(cover)[1], "not shown to be the minimum")
  proved <- cover_of(x, solver = "boolnet", time_limit = Inf)
  expect_match(proved$reason, "exhaustive search found no cover of size 6")
})

test_that("a solver's false model is not believed", {
  local_fake_solver(c("echo 's SATISFIABLE'", "echo 'v 1 2 0'", "exit 10"))
  found <- cover_by_solver(polygon_matrix(10))
  expect_identical(found$size, 7L)
  expect_identical(found$status, "exhausted")
  expect_length(solver_leftovers(), 0)
})

test_that("the bounds of independent parts add up", {
  x <- kronecker(diag(30), 1 - diag(5))
  x <- with_seed(1, x[sample(150), sample(150)])
  cover <- cover_of(x, solver = "none")
  expect_cover_of(cover, x)
  expect_identical(c(cover$lower, cover$size, nrow(cover$kernel)), c(120L, 120L, 30L))
  expect_match(cover$reason, "30 independent parts")
})

test_that("a planted cover is found, though no vertex lies in one biclique alone", {
  edges <- with_seed(1, planted_graph(400, 300, 40, 3, 3))
  cover <- cover_of(edges, edge_list = TRUE, time_limit = Inf)
  expect_cover_of_edges(cover, edges)
  expect_identical(c(cover$lower, cover$size), c(40L, 40L))
})

test_that("a long cycle needs a star for every second vertex", {
  cover <- cover_of(cbind(rep(1:20000, 2), c(1:20000, 2:20000, 1)), edge_list = TRUE)
  expect_identical(c(cover$size, nrow(cover$fooling_set)), c(20000L, 20000L))
})

test_that("a seed gives one cover, whatever the threads, and leaves R's generator alone", {
  x <- with_seed(3, kronecker(diag(2), random_graph(16, 16, 0.7)))
  answer <- function(...) {
    cover <- cover_of(x, solver = "boolnet", time_limit = Inf, ...)
    cover[names(cover) != "seconds"]
  }
  with_seed(1, {
    before <- .Random.seed
    first <- answer(seed = 7)
    expect_identical(.Random.seed, before)
  })
  expect_identical(first$method, "local_search")
  expect_identical(answer(seed = 7, threads = 2), first)
  expect_identical(with_seed(1, answer(seed = NULL)), with_seed(1, answer(seed = NULL)))
})

test_that("tiny weights are edges, and no time still gives a cover", {
  x <- polygon_matrix(6) + diag(6) * 1e-30
  expect_cover_of(cover_of(x, solver = "none"), x)
  cover <- cover_of(x, time_limit = 0)
  expect_cover_of(cover, x)
  expect_identical(cover$status, "time_limit")
})

test_that("an interrupt keeps the best cover, and a second one soon after goes on to R", {
  skip_on_cran()
  local_fake_solver(c(sprintf("kill -INT %d", Sys.getpid()), "exec sleep 600"))
  x <- with_seed(1, random_graph(30, 30, 0.8))
  interrupted <- function() tryCatch(cover_of(x, time_limit = Inf), interrupt = function(e) "R")
  withr::defer(interrupts$last <- -Inf)
  interrupts$last <- -Inf
  cover <- interrupted()
  expect_identical(cover$status, "interrupted")
  expect_cover_of(cover, x)
  expect_lt(cover$size, 19)
  expect_length(solver_leftovers(), 0)
  expect_gt(interrupts$last, -Inf)
  # However slow the machine is, the first interrupt was just now.
  interrupts$last <- Inf
  expect_identical(interrupted(), "R")
})

test_that("an interrupt before the first round still leaves a cover", {
  skip_on_cran()
  skip_on_os("windows")
  x <- with_seed(1, random_graph(30, 30, 0.8))
  graph <- as_graph(x, FALSE)
  interrupt_first <- function(text, ...) {
    if (text == "Reducing the graph") tools::pskill(Sys.getpid(), tools::SIGINT)
  }
  settings <- list(seed = 1, threads = 1, exact_search = FALSE)
  found <- suspendInterrupts(search_for_cover(graph, settings, NULL, Inf, interrupt_first))
  cover <- new_biclique_cover(found, graph, 1, core_clock())
  expect_identical(cover$status, "interrupted")
  expect_cover_of(cover, x)
})
