# Each refusal here is of a file that would prove a false statement, or use a false step, if one
# condition were dropped. Beside most stands the valid file that is nearest to it.

numbers <- function(...) json_array(c(...))
entries <- function(...) json_array(matrix(c(...), ncol = 2, byrow = TRUE))

test_that("factors must be nonnegative, exact and of the size claimed", {
  upper <- function(x, w, h, value = ncol(w), tolerance = "0", ...) {
    witness <- list(kind = "factors", W = json_array(w), H = json_array(h))
    document <- claim(x, 0, NULL, tolerance)
    witness <- utils::modifyList(witness, list(...))
    document$upper <- list(value = json_whole(value), witness = witness)
    document
  }
  ones <- matrix(1, 2, 2)
  too_few <- claim(diag(2), 0, NULL)
  too_few$upper$value <- "1"
  expect_verdicts(list(
    upper(ones, cbind(c(1, 1)), rbind(c(1, 1))),
    upper(replace(ones, 1, NA), cbind(c(1, 1)), rbind(c(1, 1))),
    upper(ones, cbind(c(2, 1)), rbind(c(1, 1)), kind = "numerical", error = "1")
  ), c("0 1", "0 1", "0 numerical"))
  expect_verdicts(list(
    negative_w = upper(ones, cbind(2, c(-1, -1)), ones),
    negative_h = upper(ones, ones, rbind(2, c(-1, -1))),
    too_low = upper(ones + diag(2), cbind(c(1, 1)), rbind(c(1, 1))),
    too_high = upper(ones - diag(2), cbind(c(1, 1)), rbind(c(1, 1))),
    wider = upper(diag(2), diag(2), diag(2), 1),
    short_w = upper(rbind(1, 1:2), cbind(1), rbind(c(1, 1))),
    short_h = upper(cbind(1, 1:2), cbind(c(1, 1)), rbind(1)),
    rounded = upper(ones, cbind(c(1, 1)), rbind(c(1, 1)), tolerance = "1/10"),
    far = upper(ones, cbind(c(3, 1)), rbind(c(1, 1)), kind = "numerical", error = "1"),
    too_few = too_few, negative_x = claim(-ones, 0, NULL), loose = claim(ones, 0, NULL, "1"),
    tight = claim(ones, 0, NULL, "-1/2")
  ), "refused")
})

test_that("the rank is exact, and allows for free entries and for the tolerance", {
  rank <- function(x, value, ...) claim(x, value, c(kind = "rank", whole_of(x)), ...)
  primes <- function(prime) matrix(c("1", "1", "1", as.character(prime + 1)), 2)
  near <- rbind(c(100, 100), c(100, 110))
  expect_verdicts(list(
    rank(primes(largest_prime), 2), rank(primes(gmp::as.bigz(2)^61 - 1), 2), rank(near, 2, "1/100")
  ), "2 2")
  expect_verdicts(list(
    low = rank(outer(1:2, 1:2), 2), zero = rank(matrix(0), 1), free = rank(matrix(NA), 1),
    gap = rank(rbind(c(1, 1), c(1, NA)), 2), loose = rank(near, 2, "1/40"),
    singular = rank(outer(1:2, 1:2), 2, "1/100"),
    small = claim(matrix(1, 2, 2), 2, c(kind = "rank", whole_of(matrix(1))), "1/100")
  ), "refused")
})

test_that("a free entry is neither a zero nor a positive entry", {
  fooling <- function(x, ...) claim(x, 2, list(kind = "fooling", entries = entries(...)))
  both_rows <- list(kind = "antichain", side = "rows", members = numbers(1:2))
  antichain <- function(x) claim(x, 2, both_rows)
  by_columns <- claim(rbind(1, diag(2)), 2, replace(both_rows, "side", "columns"))
  expect_verdicts(list(fooling(diag(2), 1, 1, 2, 2), antichain(diag(2)), by_columns), "2 2")
  expect_verdicts(list(
    fooling(rbind(c(1, NA), c(NA, 1)), 1, 1, 2, 2), fooling(diag(c(1, NA)), 1, 1, 2, 2),
    fooling(diag(1:0), 1, 1, 2, 2), fooling(diag(1:0), 1, 1, 1, 1), fooling(diag(2), 1, 1),
    antichain(rbind(c(1, NA), c(0, 1))), antichain(diag(c(1, NA))), antichain(rbind(1:0, 1)),
    antichain(rbind(1, 1:0))
  ), "refused")
})

test_that("polygons are decided on the threshold, and one part in 1e14 past it", {
  polygons <- function(x, value = 4, vertices = 4) {
    claim(x, value, c(kind = "polygons", whole_of(x), vertices = json_whole(vertices)))
  }
  past <- function(by) nested_rectangles(25, 60, 100) * 1e12 + by * nested_rectangles(1, 1, 0)
  expect_verdicts(list(polygons(past(1)), polygons(nested_hexagons(4), 5, 5)), c("4 4", "5 6"))
  # Just one triangle fits. It has a vertex at an outer corner, and no side along an inner edge.
  lines <- rbind(c(1, 0, 1), c(1, 1, 0), c(0, 1, 9), c(0, 9, 1))
  cornered <- lines %*% cbind(1 - diag(3), 1 + 17 * diag(3))
  expect_verdicts(list(
    corner = polygons(cornered), edge = polygons(t(cornered)),
    on = polygons(past(0)), before = polygons(past(-1)),
    triangle = polygons(nested_hexagons(2)), square = polygons(nested_hexagons(3), 5, 5),
    few = polygons(nested_hexagons(3), 5, 4), rank = polygons(diag(4) + 1),
    rounded = `[[<-`(polygons(nested_rectangles(80, 80, 100)), c("matrix", "tolerance"), "1/2")
  ), "refused")
})

test_that("the checkers agree with the nested bound on random matrices of rank 3", {
  withr::local_seed(1)
  documents <- list()
  expected <- character()
  for (trial in 1:12) {
    on_circle <- function(radius) {
      angles <- 2 * pi * (1:7 + stats::runif(7, 0, 0.5)) / 7
      round(radius * cbind(cos(angles), sin(angles)))
    }
    x <- tcrossprod(on_circle(stats::runif(1, 20, 90)), on_circle(90))
    x <- x - min(x) + sample(c(0, 0, 200, 1500), 1)
    fewest <- lower_bound(x, "nested", time_limit = Inf)$witness$vertices %||% 3
    for (vertices in intersect(fewest + 0:1, 4:7)) {
      witness <- c(kind = "polygons", whole_of(x), vertices = json_whole(vertices))
      documents <- c(documents, list(claim(x, 4, witness)))
      expected <- c(expected, if (vertices == fewest) "4 7" else "refused")
    }
  }
  expect_setequal(expected, c("4 7", "refused"))
  expect_verdicts(documents, expected)
})

test_that("counts of vertices give the bounds of the table, and no more", {
  count <- function(x, value, columns = seq_len(ncol(x))) {
    claim(x, value, c(
      kind = "vertices", whole_of(x), list(vertex_rows = list(), vertex_columns = numbers(columns))
    ))
  }
  sizes <- c(6, 7, 8, 9, 13, 14, 19, 20)
  values <- c(5, 6, 6, 7, 7, 8, 8, 9)
  matrices <- lapply(sizes, distance_matrix)
  expect_verdicts(Map(count, matrices, values), paste(values, sizes))
  expect_verdicts(Map(count, matrices, values + 1), "refused")
  cube <- benchmark_matrix("cube-3")
  # The midpoints of the edges have zeros of which none holds another, but are not vertices.
  edges <- which(crossprod(cube) == 2 & upper.tri(diag(8)), arr.ind = TRUE)
  expect_verdicts(list(count(cube, 6)), "6 6")
  expect_verdicts(list(
    edges = count(cube[, edges[, 1]] + cube[, edges[, 2]], 6),
    repeated = count(distance_matrix(c(1:3, 1:3)), 4), positive = count(1 + distance_matrix(4), 4),
    zero_row = count(rbind(distance_matrix(6), 0), 5), inside = count(1 + distance_matrix(4), 3, 1),
    flat = count(rbind(0:3, 3:0, 1), 3, c(1, 4))
  ), "refused")
})

test_that("a shadow that exists is never ruled out", {
  shadow <- function(x, value, rows, columns) {
    contacts <- list(contact_rows = numbers(rows), contact_columns = numbers(columns))
    claim(x, value, c(kind = "shadow", whole_of(x), contacts))
  }
  # Folding these points in two, twice, leaves three. Each fold costs two factors, so 7 are enough.
  mirrored <- distance_matrix(c(c(-1, 1) %o% (10 + c(-4, -2, -1, 1, 2, 4))))
  expect_verdicts(list(shadow(distance_matrix(13), 8, 13:1, NULL)), "8 13")
  expect_verdicts(list(
    twelve = shadow(distance_matrix(12), 8, NULL, 1:12),
    eleven = shadow(distance_matrix(11), 8, 1:11, NULL), mirrored = shadow(mirrored, 8, NULL, 1:12),
    ten = shadow(distance_matrix(10), 8, 1:10, 1:10),
    none = shadow(distance_matrix(12), 8, NULL, NULL),
    one_side = shadow(distance_matrix(19), 9, NULL, 1:19),
    six = shadow(distance_matrix(13), 7, NULL, 1:13),
    nine = shadow(distance_matrix(24), 10, 1:24, 1:24)
  ), "refused")
  # The contacts lie at the vertices of a true shadow, inside its edges, or both.
  twelve <- shadow_slacks(planted_lifts[["12"]])
  expect_verdicts(lapply(list(integer(), 1:12, 3, 5:6, 2:9, 1:11), function(edges) {
    x <- touching_polygon(twelve, edges)
    shadow(matrix(as.character(x), nrow(x)), 8, NULL, seq_len(ncol(x)))
  }), "refused")
  regular <- function(sides) {
    x <- carried_entries(polygon_matrix(sides, exact = TRUE))
    second_version(shadow(x$text, 8, NULL, seq_len(sides)), field = lapply(x$field, json_array))
  }
  # Modulo a reducible polynomial, residues say nothing of the real numbers.
  reducible <- second_version(
    shadow(distance_matrix(13), 8, NULL, 1:13),
    field = json_field(c(10, 0, -7, 0, 1), 1:2)
  )
  expect_verdicts(list(regular(13), regular(12), reducible), c("8 13", "refused", "refused"))
})

test_that("the checker's own list of shadows has as many as the package's", {
  skip_if(length(python_path) != 1, "Python 3 is not installed")
  code <- paste(
    "import runpy, sys; outlines = runpy.run_path(sys.argv[1])['outlines']",
    "print(len([*outlines(7, 11)]), len([*outlines(8, 19)]))",
    sep = "; "
  )
  listed <- system2(python_path, shQuote(c("-c", code, proof_checker())), stdout = TRUE)
  expect_equal(listed, paste(length(shadow_cycles(7, 11)), length(shadow_cycles(8, 19))))
})

test_that("a sum of squares counts every product that a factor can hold", {
  document <- jsonlite::read_json(proof_fixture("self_scaled"))
  with_matrix <- function(x, ...) claim(x, 4, document$lower$witness, ...)
  x <- nested_rectangles(80, 80, 100)
  expect_verdicts(list(with_matrix(x * 1:4), with_matrix(x, "1/100000")), "4 4")
  # The checkers compute the sum in different ways, and it must fall short at the same point.
  nearer <- lapply(seq(79, 51, -4), function(a) with_matrix(nested_rectangles(a, 80, 100)))
  looser <- lapply(paste0("1/", 2^(3:10)), with_matrix, x = x)
  for (documents in list(nearer, looser)) {
    expect_setequal(agreed_verdicts(save_documents(documents)), c("4 4", "refused"))
  }
  # For the diagonal of a 2 x 2 matrix, G = (2, -2, -2)' claims two factors.
  diagonal <- function(x) {
    gram <- list(gram_factor = json_array(cbind(c(2, -2, -2))))
    claim(x, 2, c(kind = "self_scaled", whole_of(x), gram))
  }
  expect_verdicts(list(diagonal(diag(2))), "2 2")
  expect_verdicts(list(
    with_matrix(nested_rectangles(40, 40, 100)), with_matrix(x, "1/2"),
    with_matrix(matrix(1, 4, 4)),
    diagonal(rbind(c(1, NA), c(NA, 1))), diagonal(rbind(1, c(0, 0))), diagonal(cbind(1, c(0, 0)))
  ), "refused")
})

test_that("each step of a tree must hold", {
  tree <- function(x, value, steps, demands = list(), rectangles = list(), symmetries = list(),
                   on = x, ...) {
    claim(x, value, c(kind = "tree", whole_of(on), list(
      symmetries = symmetries, rectangles = rectangles, demands = demands, steps = steps
    )), ...)
  }
  part <- function(rows, columns, need = 1) {
    sides <- list(rows = numbers(rows), columns = numbers(columns))
    c(kind = "submatrix", sides, need = json_whole(need))
  }
  weigh <- function(demands, weights = demands * 0 + 1) {
    list(kind = "weights", demands = numbers(demands), weights = numbers(weights))
  }
  pick <- function(place) list(kind = "choose", rectangle = json_whole(place))
  ones <- matrix(1, 2, 2)
  heavy <- ones + diag(2)
  pair <- list(kind = "pair", entries = entries(1, 1, 2, 2))
  diagonal <- list(part(1, 1), part(2, 2))
  any_of <- function(need) list(kind = "any", need = json_whole(need))
  # The first rectangle fails, and so by symmetry does the second.
  by_symmetry <- function(x, symmetry, first = 1, other = part(2, 2)) {
    tree(
      x, 2, list(pick(1), weigh(1), weigh(2)), list(other, any_of(1)), list(numbers(first)),
      list(numbers(symmetry))
    )
  }
  expect_verdicts(list(
    tree(diag(2), 2, list(weigh(1:2)), diagonal), tree(heavy, 2, list(weigh(1)), list(pair)),
    tree(heavy, 2, list(weigh(1)), list(part(1:2, 1:2, 2))), by_symmetry(diag(2), c(2, 1, 4, 3)),
    by_symmetry(diag(2), c(4, 3, 2, 1)),
    # Where values count, a symmetry may scale rows and columns.
    tree(heavy * 1:2, 2, list(weigh(1)), list(pair), list(), list(numbers(2, 1, 4, 3)))
  ), "2 2")
  expect_verdicts(list(
    nothing_positive = tree(diag(0:1), 2, list(weigh(1)), list(any_of(1)), on = matrix(0)),
    open = tree(ones, 2, list()), equal = tree(ones, 2, list(weigh(1:2)), diagonal),
    gaps = tree(rbind(c(1, NA), c(NA, 1)), 2, list(weigh(1:2)), diagonal),
    tie = tree(ones, 2, list(weigh(1)), list(pair)),
    loose = tree(heavy, 2, list(weigh(1)), list(pair), tolerance = "1/3"),
    opposite = tree(replace(heavy, 2, NA), 2, list(weigh(1)), list(pair)),
    other_opposite = tree(replace(heavy, 3, NA), 2, list(weigh(1)), list(pair)),
    rank = tree(ones, 2, list(weigh(1)), list(part(1:2, 1:2, 2))),
    zero = tree(diag(1:0), 2, list(weigh(1:2)), diagonal),
    any = tree(ones, 2, list(weigh(1)), list(any_of(2))),
    negative = tree(ones, 2, list(weigh(1, -1)), diagonal),
    served = tree(ones, 2, list(pick(1), weigh(1), weigh(1)), diagonal, list(numbers(1:2))),
    not_maximal = tree(ones, 2, list(pick(1), weigh(2), weigh(2)), diagonal, list(numbers(1))),
    too_many = tree(diag(2), 2, list(pick(1), pick(1), weigh(2), weigh(2), weigh(1:2)), diagonal,
      list(numbers(1))),
    after_end = tree(diag(2), 2, list(weigh(1:2), weigh(1:2)), diagonal),
    weighed_twice = tree(ones, 2, list(weigh(1), weigh(1)), list(any_of(1))),
    # Once the first rectangle is chosen, the symmetry no longer strikes the second with it.
    not_fixing = tree(
      diag(c(1, 1, 0)), 3, list(pick(1), pick(1), weigh(1), weigh(2), weigh(2)),
      list(part(2, 2), any_of(2)), list(numbers(1)), list(numbers(2, 1, 4, 3)),
      on = diag(2)
    ),
    three = tree(heavy, 2, list(weigh(1)), list(replace(pair, 2, list(entries(1, 1, 2, 2, 1, 1))))),
    unknown = tree(heavy, 2, list(weigh(1)), list(replace(part(1:2, 1:2, 2), "kind", "part"))),
    lengths = tree(diag(2), 2, list(weigh(1:2, 1:3)), diagonal),
    short_symmetry = by_symmetry(diag(2), 2:1),
    no_symmetry = by_symmetry(diag(2), 1:4), mixed = by_symmetry(diag(2), c(1, 3, 2, 4)),
    moves_zero = by_symmetry(rbind(1:0, 1), c(2, 1, 4, 3), 1:2),
    changes_values = tree(
      rbind(1:3, c(2, 1, 1)), 2, list(weigh(1)), list(part(1:2, 1:2, 2)), list(),
      list(numbers(2, 1, 3:5))
    )
  ), "refused")

  # One factor would make row 2 twice row 1, as it is in column 1.
  equation <- function(x, multiplier = "1", value = 2, chosen = 1, symmetry = NULL, ...) {
    equations <- list(list(
      side = "rows", basis = numbers(1), member = "2", across = numbers(1), terms = numbers(1),
      at = numbers(2), multipliers = list(multiplier)
    ))
    equations[[1]][names(list(...))] <- list(...)
    steps <- c(rep(list(pick(1)), chosen), list(list(kind = "equations", equations = equations)))
    steps <- c(steps, rep(list(weigh(1)), chosen))
    rows <- list(numbers(which(x[, 1] > 0)))
    tree(x, value, steps, list(any_of(value - 1)), rows, c(list(), symmetry))
  }
  x <- rbind(c(1, 1), c(2, 3))
  # Rows 1 and 2 agree in column 1. That says nothing of the second term, which misses that column.
  stairs <- cbind(c(1, 1, 0), c(0, 1, 1), 0)
  relation <- equation(stairs, terms = numbers(2))$lower$witness$steps[[2]]
  outside <- tree(
    stairs, 3, list(pick(1), pick(2), relation, weigh(2), weigh(1)), list(part(1, 1), part(3, 2)),
    list(numbers(1:2), numbers(2:3))
  )
  # Where two terms share an entry, only the lesser of their weights counts.
  shared <- function(order) {
    relation <- equation(stairs, terms = numbers(match(1, order)))$lower$witness$steps[[2]]
    steps <- list(pick(order[1]), pick(order[2]), relation, weigh(order[2]), weigh(order[1]))
    demands <- list(part(1, 1), part(3, 2))
    tree(cbind(c(1, 1, 0), c(1, 2, 1), 0), 3, steps, demands, list(numbers(1:2), numbers(1:3)))
  }
  expect_verdicts(list(shared(1:2), shared(2:1)), "refused")
  few_terms <- equation(rbind(x, 3:4), basis = numbers(1:2), member = "3", across = numbers(1:2))
  expect_verdicts(list(equation(x), equation(t(x), side = "columns"), few_terms), "2 2")
  expect_verdicts(list(
    holds = equation(rbind(1, c(2, 2))), sign = equation(x, "-1"),
    free = equation(replace(x, 3, NA)), independent = equation(x, across = numbers(1:2)),
    two_terms = equation(x[c(1, 2, 2), c(1, 2, 2)], value = 3, chosen = 2, terms = numbers(1, 2),
      at = numbers(2, 2), multipliers = list("1", "1")),
    changes_values = equation(x, symmetry = list(numbers(2, 1, 3, 4))),
    no_cover = equation(rbind(cbind(x, 0), c(0, 0, 1))), lengths = equation(x, at = numbers(2, 2)),
    dependent = equation(matrix(1, 3, 3), basis = numbers(1:2), member = "3"), outside = outside,
    early = equation(x[c(1, 2, 2), c(1, 2, 2)], value = 3)
  ), "refused")
})

test_that("a SAT proof must refute the formula that the matrix gives", {
  sat <- function(x, cells, fixed = NULL, pairs = list(), drat = list(), value = 2) {
    claim(x, value, c(kind = "sat", whole_of(x), list(
      entries = cells, fixed = numbers(fixed), pairs = pairs, side = "rows", order = numbers(1:2),
      drat = drat
    )))
  }
  ones <- matrix(1, 2, 2)
  diagonal <- entries(1, 1, 2, 2)
  document <- jsonlite::read_json(proof_fixture("sat"))
  with_drat <- function(lines) `[[<-`(document, c("lower", "witness", "drat"), as.list(lines))
  lines <- unlist(document$lower$witness$drat)
  by_columns <- sat(cbind(diag(2), 0), diagonal)
  by_columns$lower$witness[c("side", "order")] <- list("columns", numbers(1:3))
  expect_verdicts(list(
    sat(diag(2), diagonal), sat(ones + diag(2), diagonal, pairs = entries(1, 2)),
    by_columns, defines = with_drat(c("9999 0", lines))
  ), c("2 2", "2 2", "2 2", "5 5"))
  expect_verdicts(list(
    covered = sat(ones, diagonal, drat = list("0")), zero = sat(diag(1:0), diagonal),
    tie = sat(ones, diagonal, pairs = entries(1, 2)),
    not_fooling = sat(matrix(1, 3, 3), diagonal, 1:2, value = 3),
    false_unit = sat(ones, diagonal, drat = list("-1 0")),
    both_ways = sat(ones, diagonal, drat = list("99 0", "-99 0")),
    resolvent = sat(ones, diagonal, drat = list("98 99 0", "98 -99 0", "-98 0")),
    fixed = sat(diag(c(1, 1, 0)), diagonal, 1:2), none = sat(diag(2), list()),
    no_line = sat(diag(2), diagonal, drat = list(list())),
    no_factor = sat(diag(2), diagonal, value = 1),
    deleted = sat(ones, diagonal, drat = list("d 99 0", "d 0", "0")),
    no_lines = with_drat(character()), malformed = with_drat(c("1 x 0", lines))
  ), "refused")
})

test_that("weights need positive entries, and every rectangle must be light", {
  weigh <- function(x, value, cells, weights = rep(1, length(cells))) {
    fields <- list(entries = cells, weights = numbers(weights))
    second_version(claim(x, value, c(kind = "weights", whole_of(x), fields)))
  }
  diagonal <- entries(1, 1, 2, 2)
  off <- json_array(which(diag(3) == 0, arr.ind = TRUE))
  expect_verdicts(list(weigh(diag(2), 2, diagonal), weigh(1 - diag(3), 3, off)), c("2 2", "3 3"))
  expect_verdicts(list(
    ones = weigh(matrix(1, 2, 2), 2, diagonal),
    gaps = weigh(rbind(c(1, NA), c(NA, 1)), 2, diagonal),
    zero = weigh(diag(1:0), 2, diagonal), none = weigh(matrix(0), 1, list()),
    twice = weigh(diag(1:0), 2, entries(1, 1, 1, 1)), short = weigh(diag(2), 2, diagonal, 1),
    long = weigh(diag(2), 2, diagonal, 1:3), nothing = weigh(diag(2), 2, diagonal, 0:1),
    heavy = weigh(1 - diag(3), 3, off, c(2, 2, 1, 1, 1, 1))
  ), "refused")
})

test_that("the ordinary rank is an upper bound up to 2, for exact entries, in version 2", {
  low <- function(x, value, ...) upper_claim(x, value, list(kind = "low_rank"), ...)
  flat <- rbind(0:2, 2:0, 1)
  documents <- list(low(matrix(0), 0), low(outer(1:2, 0:2), 1), low(flat, 2))
  expect_verdicts(lapply(documents, second_version), c("0 0", "0 1", "0 2"))
  expect_verdicts(c(list(first = low(flat, 2)), lapply(FUN = second_version, list(
    three = low(nested_rectangles(1, 1), 3), higher = low(flat, 1), positive = low(matrix(1), 0),
    rounded = low(flat, 2, "1/100"), free = low(replace(flat, 1, NA), 2)
  ))), "refused")
})

test_that("bounds that are not proved lie between those that are, and stand apart", {
  numerical <- function(value = 1, w = cbind(c(1, 1)), kind = "numerical", error = "1") {
    json_half(value, list(kind = kind, W = json_array(w), H = json_array(t(w)), error = error))
  }
  assumed <- function(value, assumption = "so") {
    list(value = json_whole(value), assumption = assumption)
  }
  open <- function(...) second_version(claim(diag(2), 0, NULL), ...)
  graph <- jsonlite::read_json(proof_fixture("graph", 2))
  graph$lower <- json_half(0, NULL)
  fooling <- json_half(2, list(kind = "fooling", entries = entries(1, 1, 2, 2)))
  expect_verdicts(list(
    open(unchecked_upper = numerical()), open(unchecked_lower = assumed(2)),
    open(unchecked_upper = numerical(), unchecked_lower = assumed(1))
  ), "0 2")
  expect_verdicts(list(
    as_proved = open(upper = numerical()),
    not_lower = open(unchecked_upper = numerical(2, diag(2))),
    far = open(unchecked_upper = numerical(error = "1/2")),
    exact = open(unchecked_upper = numerical(kind = "factors")),
    below_proved = open(unchecked_upper = numerical(), lower = fooling),
    crossed = open(unchecked_upper = numerical(), unchecked_lower = assumed(2)),
    known = open(unchecked_lower = assumed(0)), above = open(unchecked_lower = assumed(3)),
    no_text = open(unchecked_lower = assumed(1, list())), bare = open(unchecked_lower = 7),
    bare_upper = open(unchecked_upper = 0), bare_field = open(field = 0),
    bare_subject = open(subject = FALSE), bare_witness = open(lower = json_half(0, 7)),
    needless = open(lower = replace(fooling, "value", "0")), no_matrix = open(matrix = NULL),
    no_witness = open(lower = json_half(1, NULL)), wrong_side = open(upper = fooling),
    graph = replace(graph, "unchecked_upper", list(numerical())),
    third = open(version = "3"), first = open(version = "1")
  ), "refused")
})

# A claim over the field of the square root of 2, or of another root.
in_field <- function(document, polynomial = c(-2, 0, 1), interval = 1:2) {
  second_version(document, field = json_field(polynomial, interval))
}

rank_claim <- function(text, value = 2) {
  x <- matrix(text, sqrt(length(text)))
  claim(x, value, c(kind = "rank", whole_of(x)))
}

test_that("a field needs a monic polynomial, and an interval with just one simple root", {
  field <- function(...) in_field(rank_claim("0 1", 1), ...)
  expect_verdicts(list(field(), field(c(0, -2, 0, 1), c("1/2", "9"))), "1 1")
  expect_verdicts(list(
    no_root = field(interval = 2:3), not_real = field(c(2, 0, 1)), two = field(interval = c(-2, 2)),
    three = field(c(-6, 11, -6, 1), c(0, 4)), reversed = field(interval = 2:1),
    at_end = field(c(-4, 0, 1)), at_start = field(c(-1, 0, 1)), point = field(c(-1, 0, 1), c(1, 1)),
    repeated = field(c(0, 0, -2, 0, 1)), scaled = field(c(-3, 0, 2)),
    linear = field(c(-2, 1), c(1, 3)),
    empty = field(NULL), one_end = field(interval = 1), fraction = field(c("-5/2", "0", "1")),
    degree = field(c(-2, rep(0, 32), 1)), long = field(interval = c("1", strrep("9", 101))),
    unreduced = field(interval = c("2/2", "2")),
    negative = field(interval = -2:-1), no_field = second_version(rank_claim("0 1", 1)),
    rounded = `[[<-`(field(), c("matrix", "tolerance"), "1/2")
  ), "refused")
  spellings <- c("1 0", "1 1 1", "2/4 1", "2/2", "1  1", " 1", "1 ", "", "3 -3")
  expect_verdicts(lapply(spellings, function(text) in_field(rank_claim(text, 1))), "refused")
})

test_that("a number that is zero only at the real root is never taken for another", {
  # Modulo (t^2 - 2) (t^2 - 5), the remainder t^2 - 2 is not zero.
  reducible <- function(document) in_field(document, c(10, 0, -7, 0, 1))
  hidden <- matrix(c("1", "0", "0", "-2 0 1"), 2)
  tie <- matrix(c("1", "0 1", "0 1", "2"), 2)
  pair <- list(kind = "pair", entries = entries(1, 2, 2, 1))
  heavy <- c(kind = "tree", whole_of(tie), list(
    symmetries = list(), rectangles = list(), demands = list(pair),
    steps = list(list(kind = "weights", demands = numbers(1), weights = numbers(1)))
  ))
  expect_verdicts(list(reducible(rank_claim(replace(tie, 4, "3")))), "2 2")
  expect_verdicts(lapply(FUN = reducible, list(
    negated = rank_claim("2 0 -1", 1), no_inverse = rank_claim(rep("5 0 -1", 4)),
    rank = rank_claim(tie), entry = rank_claim(hidden), pair = claim(tie, 2, heavy),
    fooling = claim(hidden, 2, list(kind = "fooling", entries = entries(1, 1, 2, 2)))
  )), "refused")
})

test_that("claims that are false by 1e-30 are refused", {
  tiny <- gmp::as.bigq(1, gmp::as.bigz(10)^30)
  # The squares 1 + a and 1 - a take three factors up to a = t - 1.
  squares <- function(by) {
    sides <- c(paste(as.character(by * tiny), 1), paste(as.character(2 - by * tiny), -1))
    x <- array(sides[1 + (nested_rectangles(1, 1) == 0)], c(4, 4))
    in_field(claim(x, 4, c(kind = "polygons", whole_of(x), vertices = "4")))
  }
  product <- function(entry, w = "0 1", h = "0 1") {
    witness <- list(kind = "factors", W = list(list(w)), H = list(list(h)))
    in_field(upper_claim(matrix(entry), 1, witness))
  }
  # The square root of 2 lies between these two, less t.
  below <- gmp::as.bigq("1414213562373095048801688724209") * tiny
  less_t <- paste(c(as.character(below + tiny), as.character(below)), -1)
  expect_verdicts(
    list(squares(1), product("2"), product(less_t[1], less_t[1], "1")), c("4 4", "0 1", "0 1")
  )
  # Odd powers of 1 - t are negative. These are far smaller than their coefficients.
  power <- field_numbers("1 -1", list(polynomial = c("-2", "0", "1"), interval = c("1", "2")))^201
  signed <- lapply(as.character(c(-power, power)), function(text) in_field(rank_claim(text, 1)))
  expect_verdicts(signed, c("1 1", "refused"))
  expect_verdicts(list(
    on = squares(0), inside = squares(-1), product = product(as.character(2 + tiny)),
    negative = product("0", less_t[2], "0"), entry = in_field(rank_claim(less_t[2], 1))
  ), "refused")
})

test_that("what is JSON but not a proof is refused, and a byte order mark is not", {
  text <- paste(readLines(proof_fixture("rank")), collapse = "\n")
  change <- function(from, to) sub(from, to, text, fixed = TRUE)
  texts <- c(
    "", "null", "[]", "{}", "\"format\"", "1e999", change("\"version\": \"1\"", "\"version\": 1"),
    change("\"version\": \"1\"", "\"version\": \"2\""), change("\"value\": \"2\"", "\"value\": 2"),
    change("\"tolerance\"", "\"tolerance\": \"0\", \"tolerance\""),
    change("\"tolerance\"", "\"note\": \"0\", \"tolerance\""),
    change("\"tolerance\": \"0\"", "\"tolerance\": \"1/0\""),
    change("\"tolerance\": \"0\"", "\"tolerance\": NaN"), change("\"1\",", "\"01\","),
    change("\"value\": \"2\"", "\"value\": true"), paste(text, "{}"), change("proof", "prooof"),
    change("\"kind\"", "\"\\u006bind\""), paste0(text, "\ufeff"), paste0("\ufeff", text)
  )
  paths <- file.path(withr::local_tempdir(), seq_along(texts))
  Map(writeBin, lapply(texts, charToRaw), paths)
  expect_equal(agreed_verdicts(paths), c(rep("refused", length(texts) - 1), "2 2"))
})
