# The formula "so many maximal rectangles cover these entries", in conjunctive normal form.

#' The clauses that some cover satisfies, if there is one
#' @param allowed Logical matrix of the entries that a rectangle may hold.
#' @param size The number of rectangles.
#' @param choices A list: the `entries` to cover, by row and column; `pairs` of places in those, on
#'   both of which no rectangle may be alone; the places `fixed` of a fooling set, which the first
#'   rectangles hold; and the `order` of the rows or columns (the `side`) that sort the others.
#' @return A list: `clauses`, a list of integer matrices with a clause in each row; `variables`,
#'   their number; and `w` and `h`, the variables "row i is in rectangle k" and "column j is in
#'   rectangle k".
#' @noRd
cover_clauses <- function(allowed, size, choices) {
  variables <- 0L
  fresh <- function(rows, columns = size) {
    numbers <- matrix(variables + seq_len(rows * columns), rows, columns)
    variables <<- variables + length(numbers)
    numbers
  }
  w <- fresh(nrow(allowed))
  h <- fresh(ncol(allowed))
  covers <- fresh(nrow(choices$entries))
  zeros <- which(!allowed, arr.ind = TRUE)
  in_row <- c(w[choices$entries[, 1], ])
  in_column <- c(h[choices$entries[, 2], ])
  sorted <- list(rows = w, columns = h)[[choices$side]]
  sorted <- sorted[choices$order, seq_len(size) > length(choices$fixed), drop = FALSE]
  clauses <- c(
    list(
      cbind(-c(w[zeros[, 1], ]), -c(h[zeros[, 2], ])),
      cbind(in_row, -c(covers)),
      cbind(in_column, -c(covers)),
      cbind(-in_row, -in_column, c(covers)),
      covers,
      cbind(covers[cbind(choices$fixed, seq_along(choices$fixed))])
    ),
    maximal_clauses(allowed, w, h),
    maximal_clauses(t(allowed), h, w),
    if (ncol(sorted) > 1) order_clauses(sorted, fresh(nrow(sorted), ncol(sorted) - 1)),
    if (nrow(choices$pairs) > 0) sharing_clauses(choices$pairs, covers, fresh(nrow(covers)))
  )
  list(clauses = Filter(length, clauses), variables = variables, w = w, h = h)
}

#' Clauses that leave a row out of a rectangle only if one of its zeros keeps it out
#'
#' Growing a rectangle spoils no cover, plain or refined, so maximal rectangles are enough.
#' @param own,other Integer matrices, the variables of the rows and of the columns.
#' @noRd
maximal_clauses <- function(allowed, own, other) {
  lapply(seq_len(nrow(allowed)), function(i) {
    cbind(own[i, ], t(other[!allowed[i, ], , drop = FALSE]))
  })
}

#' Clauses that put columns of variables in decreasing lexicographic order
#' @param bits Integer matrix of variables.
#' @param tied Integer matrix of fresh variables, with one column fewer: "columns k and k + 1 agree
#'   above this row".
#' @noRd
order_clauses <- function(bits, tied) {
  left <- bits[, -ncol(bits), drop = FALSE]
  right <- bits[, -1, drop = FALSE]
  last <- nrow(bits)
  list(
    cbind(tied[1, ]),
    cbind(-c(tied), c(left), -c(right)),
    cbind(-c(tied[-last, ]), c(left[-last, ]), c(tied[-1, ])),
    cbind(-c(tied[-last, ]), -c(right[-last, ]), c(tied[-1, ]))
  )
}

#' Clauses that keep one rectangle from being alone on entries that must be shared
#' @param pairs Matrix with two rows of `covers` in each of its rows.
#' @param covers Integer matrix of variables: "rectangle k covers this entry".
#' @param alone Integer matrix of fresh variables: "no rectangle but k covers this entry".
#' @noRd
sharing_clauses <- function(pairs, covers, alone) {
  each <- function(clauses) do.call(rbind, lapply(seq_len(ncol(covers)), clauses))
  list(
    each(function(k) cbind(alone[, k], covers[, -k, drop = FALSE])),
    each(function(k) matrix(-alone[c(pairs), k], nrow(pairs)))
  )
}
