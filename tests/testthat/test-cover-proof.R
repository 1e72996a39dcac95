test_that("the trees of the search hold, and fail without their last step or for a larger size", {
  cases <- with_seed(1, list(
    list(shuffled(distance_matrix(8)), "rectangle", 4L),
    list(shuffled(distance_matrix(7)), "refined", 4L),
    list(shuffled(correlation_matrix(3)), "rank_cover", 7L),
    list(shuffled(ring_of_pairs()), "rank_cover", 13L),
    list(shuffled(correlation_matrix(4)), "rank_cover", 13L),
    list(rbind(0, unique_disjointness(4)), "rank_cover", 8L)
  ))
  for (case in cases) {
    for (symmetric in c(FALSE, TRUE)) {
      tree <- tree_of(case[[1]], case[[2]], case[[3]], symmetric)
      expect_true(tree_holds(case[[1]], tree))
    }
    expect_false(tree_holds(case[[1]], replace(tree, "steps", list(utils::head(tree$steps, -1)))))
    expect_false(tree_holds(case[[1]], replace(tree, "size", case[[3]] + 3L)))
  }
})

test_that("each refutation on random matrices with gaps has a tree that holds", {
  trees <- 0
  with_seed(1, for (trial in 1:25) {
    x <- with_gaps(planted_matrix(7, 7, 6, "whole"), trial %% 2 / 10)
    witness <- lower_bound(x, "rank_cover", missing = "free")$witness
    proof <- cover_proof(bound_problem(x, 1e-12, "free"), witness)
    expect_true(proof$kind != "tree" || tree_holds(x, proof))
    trees <- trees + (proof$kind == "tree")
  })
  expect_gt(trees, 3)
})

test_that("the fractional bound is a tree of one step", {
  x <- correlation_matrix(4)
  problem <- bound_problem(x, 1e-12)
  ladder <- new_ladder(problem, "rectangle", 1L, "core", Inf)
  weigh_entries(ladder, 16, Inf)
  expect_identical(ladder$lower, 12L)
  tree <- cover_proof(problem, ladder$bounds$rectangle$witness)
  expect_identical(c(tree$size, length(tree$steps)), c(11L, 1L))
  expect_true(tree_holds(x, tree))
})

test_that("a size that has a cover gets no proof", {
  expect_null(tree_of(polygon_matrix(6), "rectangle", 5L))
})

test_that("with no time there is no proof, and a fooling set is its own", {
  x <- polygon_matrix(9)
  problem <- bound_problem(x, 1e-12)
  witness <- lower_bound(x, "refined")$witness
  expect_null(cover_proof(problem, witness, deadline = 0))
  expect_identical(cover_proof(problem, witness)$kind, "tree")
  witness <- lower_bound(diag(3), "refined")$witness
  expect_identical(cover_proof(NULL, witness), list(kind = "fooling", witness = witness))
})

test_that("a SAT solver's proof comes with what defines its formula", {
  skip_if_not(solver_available("cadical"))
  x <- distance_matrix(7)
  bound <- lower_bound(x, "refined", solver = "cadical")
  proof <- cover_proof(bound_problem(x, 1e-12), bound$witness)
  expect_identical(proof[c("kind", "size")], list(kind = "sat", size = bound$value - 1L))
  expect_true("0" %in% proof$proof)
  expect_setequal(proof$order$rows, 1:7)
  first <- proof$entries[proof$pairs[, 1], ]
  second <- proof$entries[proof$pairs[, 2], ]
  crossed <- x[cbind(first[, 1], second[, 2])] * x[cbind(second[, 1], first[, 2])]
  expect_true(nrow(first) > 0 && all(x[first] * x[second] > crossed))
})
