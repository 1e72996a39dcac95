# The geometric bound of Gillis and Glineur, with rank balance. ?geometric_bounds has the proofs.
#
# Scale the columns of X, of rank k, to sum to 1. They span the inner polytope, of dimension k - 1,
# and the nonnegative points of its affine hull form the outer polytope. A factorization X = W H
# with r factors gives two polytopes between them: a shadow of a polytope with r facets and
# dimension rank(H) - 1, and a section of a polytope with r vertices and dimension rank(W) - 1. The
# upper bound theorem limits the vertices of both, and Sylvester's inequality says that
# rank(W) + rank(H) <= r + k. So the bound needs only k, and a number of vertices that every
# polytope between the inner and the outer must have.

# The bound is usually quick, and often decides. If it needs more than these seconds, it goes on in
# turns, with the first of these shares at ordinary rank 3 and the second above it.
first_geometric_seconds <- 0.4
geometric_shares <- c(3, 0.2)
# It starts afresh in each turn, which is this many times as long as the earlier ones together.
geometric_growth <- 6

#' The geometric bound
#' @param problem A list from `bound_problem()`.
#' @param deadline Number on `core_clock()`.
#' @param rank A list from `rank_bound()`.
#' @noRd
geometric_bound <- function(problem, deadline, rank = rank_bound(problem, deadline)) {
  with_settled_rank(problem, deadline, rank, function(problem, rank) {
    if (rank$value < 3) {
      return(new_bound(NA, "it needs an ordinary rank of at least 3"))
    }
    if (rank$value > 3) {
      return(zeros_vertex_bound(problem, rank, deadline))
    }
    bound <- polygon_bound(problem, rank, deadline, settle = FALSE)
    if (isTRUE(bound$value == 3)) {
      bound[c("value", "witness")] <- list(NA_integer_, NULL)
    }
    bound
  })
}

#' Compute a bound that needs every entry of a matrix, and its ordinary rank from both sides
#'
#' If some entries are free, the bound is that of a submatrix that has none.
#' @inheritParams geometric_bound
#' @param compute Function of a problem with no free entry and of its `rank_bound()`.
#' @noRd
with_settled_rank <- function(problem, deadline, rank, compute) {
  whole <- is.null(problem$free)
  if (!whole) {
    problem <- complete_submatrix(problem)
    if (length(problem$rows) == 0) {
      return(new_bound(NA, "it needs a submatrix with no free entry, and found none"))
    }
  }
  if (!whole || !rank$complete) {
    rank <- rank_bound(problem, deadline)
  }
  if (!rank$complete) {
    return(new_bound(NA, "the ordinary rank was not settled in time", complete = FALSE))
  }
  bound <- compute(problem, rank)
  if (!whole) {
    bound$factors <- NULL
    bound$reason <- sprintf(
      "in a submatrix of %d rows and %d columns with no free entry, %s",
      length(problem$rows), length(problem$columns), bound$reason
    )
  }
  bound
}

#' The problem that is left once the rows and columns with most free entries have been dropped
#' @noRd
complete_submatrix <- function(problem) {
  free <- problem$free
  rows <- rep(TRUE, nrow(free))
  columns <- rep(TRUE, ncol(free))
  in_row <- rowSums(free)
  in_column <- colSums(free)
  while (any(in_row > 0)) {
    if (max(in_row) / sum(columns) >= max(in_column) / sum(rows)) {
      row <- which.max(in_row)
      in_column <- in_column - (free[row, ] & columns)
      in_row[row] <- 0
      rows[row] <- FALSE
    } else {
      column <- which.max(in_column)
      in_row <- in_row - (free[, column] & rows)
      in_column[column] <- 0
      columns[column] <- FALSE
    }
  }
  sub_problem(problem, which(rows), which(columns))
}

#' The geometric bound from the vertices that the zeros force
#' @inheritParams geometric_bound
#' @noRd
zeros_vertex_bound <- function(problem, rank, deadline) {
  exact <- !problem$exact$rounded
  forced <- if (exact && rank$value == 3) {
    forced_contacts(problem, deadline)
  } else {
    list(
      rows = outer_vertices(t(problem$pattern), rank$value, deadline),
      columns = outer_vertices(problem$pattern, rank$value, deadline)
    )
  }
  factors_for <- function(forced) {
    fewest_factors(rank$value, length(forced$columns), length(forced$rows))
  }
  value <- factors_for(forced)
  if (!exact && value > rank$value) {
    near <- widened_matrix(problem, rank, value - 1)
    forced <- list(
      rows = separate_vertices(near$right, near$left, t(problem$pattern), forced$rows),
      columns = separate_vertices(near$left, near$right, problem$pattern, forced$columns)
    )
    value <- factors_for(forced)
  }
  complete <- !is_late(deadline)
  if (value == rank$value) {
    reason <- "the zeros force too few vertices to pass the ordinary rank"
    return(new_bound(NA, paste0(reason, tolerance_clause(problem)), complete = complete))
  }
  reason <- if (rank$value == 3) {
    polygon_reason(problem, max(lengths(forced)), value)
  } else {
    sprintf(
      paste(
        "the ordinary rank is %d, and the zeros force %d vertices on any polytope between the",
        "columns and the nonnegative vectors of their span, and %d for the rows%s; %d factors",
        "cannot give so many (the upper bound theorem and Sylvester's inequality)"
      ),
      rank$value, length(forced$columns), length(forced$rows), tolerance_clause(problem), value - 1
    )
  }
  new_bound(value, reason, zeros_witness(problem, forced), complete)
}

#' The witness of vertices that are forced by zeros
#' @param forced A list of `rows` and `columns`, as places in `problem$pattern`.
#' @noRd
zeros_witness <- function(problem, forced) {
  c(
    list(
      kind = "vertices", rows = problem$rows, columns = problem$columns,
      vertex_rows = problem$rows[forced$rows], vertex_columns = problem$columns[forced$columns]
    ),
    tolerance_field(problem)
  )
}

#' What a witness and a reason add when the entries are not exact
#' @noRd
tolerance_field <- function(problem) {
  if (problem$exact$rounded) list(tolerance = min(problem$doubt))
}

tolerance_clause <- function(problem) {
  if (problem$exact$rounded) ", with room for errors of `tol` in the entries" else ""
}

#' Rows or columns that each force a vertex on any polygon between the inner and the outer
#'
#' Columns with no support inside another lie on faces of the outer polygon of which none holds
#' another. A polygon through them has a vertex inside each such face, or at both of its ends.
#' @return A list of `rows` and `columns`, as places in `problem$pattern`. One of them is empty.
#' @noRd
forced_contacts <- function(problem, deadline) {
  found <- widest_antichain(problem, deadline)
  replace(list(rows = integer(), columns = integer()), found$side, list(found$places))
}

#' Columns that the zeros alone show to be distinct vertices of the outer polytope
#'
#' A column is a vertex if the rows that are zero in it have rank `rank - 1`. They do if that many
#' can be put in an order in which each is positive somewhere that all before it are zero.
#' @param pattern Logical matrix of the positive entries.
#' @param rank The ordinary rank.
#' @noRd
outer_vertices <- function(pattern, rank, deadline) {
  columns <- distinct_supports(t(pattern))
  columns <- columns[colSums(!pattern)[columns] >= rank - 1]
  if (length(columns) <= rank) {
    return(integer())
  }
  is_vertex <- function(column) {
    face <- pattern[!pattern[, column], , drop = FALSE]
    for (step in seq_len(rank - 1)) {
      cut <- rowSums(face)
      if (!any(cut > 0) || is_late(deadline)) {
        return(FALSE)
      }
      # The row that cuts off least leads to a facet of this face.
      row <- which.min(replace(cut, cut == 0, Inf))
      face <- face[, !face[row, ], drop = FALSE]
    }
    TRUE
  }
  Filter(function(column) !is_late(deadline) && is_vertex(column), columns)
}

geometric_method <- list(
  find = function(problem, goal) {
    geometric_bound(problem, goal$deadline, goal$rank %||% rank_bound(problem, goal$deadline))
  },
  share = function(problem, goal) {
    if (goal$turns == 0) Inf else geometric_shares[2 - is_planar(goal)]
  },
  turn = function(spent) max(first_geometric_seconds, geometric_growth * spent),
  sees_digits = TRUE, always_ends = TRUE
)

#' Whether the ordinary rank is known to be 3, so that the columns span a polygon
#' @noRd
is_planar <- function(goal) {
  isTRUE(goal$rank$value == 3)
}
