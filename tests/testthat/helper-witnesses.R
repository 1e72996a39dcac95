# Matrices of a known nonnegative rank, and witnesses of every kind that are drawn at random.

draw_one <- function(choices) choices[[sample.int(length(choices), 1)]]

# Some places in a list, now and then none or one twice.
draw_places <- function(count) {
  switch(draw_one(c(rep("all", 12), rep("some", 7), "any")),
    all = seq_len(count),
    some = sample.int(count, sample.int(count, 1)),
    any = sample.int(count, draw_one(0:count), replace = TRUE)
  )
}

# A matrix `x`, whose nonnegative rank is from `least` to `most`. Only free entries part the two.
draw_known_matrix <- function() {
  known <- function(x, rank) list(x = x, least = rank, most = rank)
  simple <- list(
    known(matrix(0), 0), known(matrix(NA), 0), known(matrix(1), 1), known(outer(1:2, 1:2), 1),
    known(diag(2), 2), known(1 + diag(2), 2), known(rbind(1:0, 1), 2), known(1 - diag(3), 3),
    known(rbind(0:2, 2:0, 1), 2), known(nested_rectangles(1, 1), 4),
    known(nested_rectangles(5, 12, 20), 3), known(nested_rectangles(5, 13, 20), 4),
    known(nested_hexagons(2), 3), known(nested_hexagons(3), 4), known(distance_matrix(6), 5)
  )
  found <- draw_one(simple)
  if (stats::runif(1) < 0.3) {
    # Blocks with zeros between them need factors of their own, and with free entries can share.
    other <- draw_one(simple[1:8])
    between <- draw_one(c(0, NA))
    x <- matrix(between, nrow(found$x) + nrow(other$x), ncol(found$x) + ncol(other$x))
    x[seq_len(nrow(found$x)), seq_len(ncol(found$x))] <- found$x
    x[-seq_len(nrow(found$x)), -seq_len(ncol(found$x))] <- other$x
    found <- known(x, if (is.na(between)) max(found$most, other$most) else found$most + other$most)
  }
  for (side in seq_len(draw_one(2:3))) {
    rows <- found$x[sample.int(nrow(found$x), 2, replace = TRUE), , drop = FALSE]
    found$x <- t(rbind(found$x, draw_one(list(0, NA, rows[1, ], rows[1, ], colSums(rows)))))
  }
  x <- found$x[sample.int(nrow(found$x)), sample.int(ncol(found$x))]
  found$x <- x * sample.int(draw_one(c(1, 3)), nrow(x), replace = TRUE)
  if (stats::runif(1) < 0.15) {
    # A free entry saves one factor at most.
    found$x[sample.int(length(x), 1)] <- NA
    found$least <- max(found$least - 1, 0)
  }
  found
}

# Entries by row and column, nearly always positive ones.
draw_entries <- function(x, count) {
  odds <- ifelse(is.na(x) | x == 0, 0.01, 1)
  json_array(arrayInd(sample.int(length(x), count, count > length(x), odds), dim(x)))
}

draw_demand <- function(x, size) {
  switch(draw_one(c("any", "pair", "submatrix", "entry", "entry", "entry")),
    any = list(kind = "any", need = json_whole(draw_one(c(1, size, size, size + 1)))),
    pair = list(kind = "pair", entries = draw_entries(x, 2)),
    submatrix = c(kind = "submatrix", draw_sides(x), need = json_whole(draw_one(1:3))),
    entry = {
      entry <- draw_entries(x, 1)[[1]]
      list(kind = "submatrix", rows = entry[1], columns = entry[2], need = "1")
    }
  )
}

draw_sides <- function(x) {
  list(rows = json_array(draw_places(nrow(x))), columns = json_array(draw_places(ncol(x))))
}

draw_tree <- function(x, size) {
  demands <- replicate(draw_one(1:4), draw_demand(x, size), simplify = FALSE)
  allowed <- is.na(x) | x > 0
  rectangles <- lapply(sample.int(nrow(x), 2, replace = TRUE), function(row) {
    json_array(which(allowed %*% allowed[row, ] == sum(allowed[row, ])))
  })
  weigh <- function() {
    used <- draw_places(length(demands))
    weights <- sample(c(1, 1, 1, 0, 2), length(used), replace = TRUE)
    list(list(kind = "weights", demands = json_array(used), weights = json_array(weights)))
  }
  equations <- function() {
    list(list(kind = "equations", equations = list(list(
      side = draw_one(c("rows", "columns")), basis = json_array(seq_len(draw_one(0:2))),
      member = json_whole(draw_one(2:3)), across = json_array(draw_places(min(dim(x)))),
      terms = list("1"), at = json_array(draw_one(1:2)), multipliers = json_array(draw_one(-1:1))
    ))))
  }
  steps <- function(left) {
    if (left == 0 && stats::runif(1) < 0.5) {
      return(equations())
    }
    if (left == 0 || stats::runif(1) < 0.6) {
      return(weigh())
    }
    c(list(list(kind = "choose", rectangle = json_whole(draw_one(1:2)))), steps(left - 1), weigh())
  }
  steps <- steps(size)
  symmetry <- json_array(c(sample.int(nrow(x)), nrow(x) + sample.int(ncol(x))))
  list(
    symmetries = rep(list(symmetry), stats::runif(1) < 0.1),
    rectangles = if (length(steps) > 1) rectangles else list(), demands = demands, steps = steps
  )
}

# For each kind of lower bound on a submatrix, a function of that and the value, which draws the
# other fields.
submatrix_witnesses <- list(
  rank = function(x, value) NULL,
  weights = function(x, value) {
    count <- draw_one(c(0, value, value, value + 2))
    list(entries = draw_entries(x, count), weights = json_array(sample(c(1, 1, 2), count, TRUE)))
  },
  self_scaled = function(x, value) {
    count <- sum(x > 0, na.rm = TRUE)
    gram <- c(draw_one(0:2), -sample(0:2, count, replace = TRUE))
    list(gram_factor = json_array(cbind(gram, if (stats::runif(1) < 0.3) sample(gram + 1))))
  },
  tree = function(x, value) draw_tree(x, value - 1),
  sat = function(x, value) {
    count <- draw_one(c(0, 2, value, 2 * value))
    clauses <- c("0", paste(sample(c(-1, 1), 3, TRUE) * sample.int(4 * length(x) + 2, 3), 0))
    list(
      entries = draw_entries(x, count), fixed = json_array(seq_len(draw_one(c(0, 0, 1, 2)))),
      pairs = rep(list(json_array(1:2)), draw_one(c(0, 0, 1))), side = "rows",
      order = json_array(draw_places(nrow(x))), drat = as.list(sample(clauses, draw_one(0:3)))
    )
  },
  vertices = function(x, value) {
    columns <- which(!duplicated(t(x == 0)) & colSums(x == 0) > 0)
    rows <- if (stats::runif(1) < 0.2) draw_places(nrow(x))
    list(vertex_rows = json_array(rows), vertex_columns = json_array(columns))
  },
  polygons = function(x, value) list(vertices = json_whole(value + draw_one(c(0, 0, 1, -1)))),
  shadow = function(x, value) stats::setNames(draw_sides(x), c("contact_rows", "contact_columns"))
)
lower_kinds <- c("fooling", "antichain", names(submatrix_witnesses))

draw_lower_witness <- function(kind, x, value) {
  if (kind == "fooling") {
    return(list(kind = kind, entries = draw_entries(x, value)))
  }
  if (kind == "antichain") {
    side <- draw_one(1:2)
    members <- json_array(draw_places(dim(x)[side]))
    return(list(kind = kind, side = c("rows", "columns")[side], members = members))
  }
  # Most witnesses need a submatrix with no free entry, and some one with no line of zeros.
  usable <- function(x) {
    rows <- which(rowSums(x > 0, na.rm = TRUE) > 0)
    if (stats::runif(1) < 0.5) rows else draw_places(nrow(x))
  }
  rows <- usable(x)
  columns <- usable(t(x))
  part <- if (min(length(rows), length(columns)) > 0) x[rows, columns, drop = FALSE] else x
  sides <- list(rows = json_array(rows), columns = json_array(columns))
  c(list(kind = kind), sides, submatrix_witnesses[[kind]](part, value))
}

upper_kinds <- c("size", "low_rank", "factors")

draw_upper_witness <- function(kind, x, value) {
  if (kind != "factors") {
    return(list(kind = kind))
  }
  # Some columns, and the coefficients that fit the others best. They may be negative.
  x[is.na(x)] <- 0
  w <- x[, sample.int(ncol(x), value), drop = FALSE]
  h <- if (value > 0) round(qr.coef(qr(w), x)) else x[0, ]
  list(kind = kind, W = json_array(w), H = json_array(replace(h, is.na(h), 0)))
}

# The place of every part of a document, named by the fields that lead to it. A long list gives
# only a few of its elements.
draw_document_places <- function(item, place = integer(), name = "") {
  inner <- seq_along(if (is.list(item)) item)
  if (is.null(names(item)) && length(inner) > 3) {
    inner <- sample(inner, 3)
  }
  inner <- lapply(inner, function(k) {
    draw_document_places(item[[k]], c(place, k), paste0(name, "/", names(item)[k]))
  })
  c(if (length(place) > 0) stats::setNames(list(place), name), unlist(inner, recursive = FALSE))
}

# Documents in which one part is missing, repeated, of another type, or has another value.
# Only parts whose names match `pattern` change, and each field as often as any other.
draw_mutants <- function(document, count, pattern = "") {
  places <- draw_document_places(document)
  places <- places[grepl(pattern, names(places))]
  if (length(places) == 0) {
    return(list())
  }
  odds <- 1 / table(names(places))[names(places)]
  lapply(places[sample.int(length(places), count, TRUE, odds)], function(place) {
    old <- document[[place]]
    others <- if (is.character(old)) {
      first <- suppressWarnings(as.double(sub("[/ ].*", "", old)))
      near <- if (!is.na(first)) paste0(json_whole(first + c(1, -1)), sub("^-?[0-9]+", "", old))
      as.list(c(near, near, near, paste0("-", old), "0", "1", "*"))
    } else {
      list(list(), c(old, utils::head(old, 1)), rev(old), old[-1], utils::head(old, -1))
    }
    odd <- list(NULL, 7, TRUE, "", "1", list(old), stats::setNames(list(), character()))
    document[[place]] <- draw_one(if (stats::runif(1) < 0.2) odd else others)
    document
  })
}
