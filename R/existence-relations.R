# The relations among the equations of a lift, which say which equations follow from the others.
#
# A row w of W and a column z of Z are partners if w is zero wherever M z need not be, and A B is
# zero there. Both then say that w M z = 0, so an equation of one of them can be dropped.

#' Which rows and columns of a point are partners, as a logical matrix
#' @noRd
point_partners <- function(point) {
  point$vanishes & tcrossprod(point$rows$movable, !point$columns$required) == 0
}

#' The stage of each row, and then of each column
#'
#' A line can drop as many equations as the rank of its partners of earlier stages. So no relation
#' is lost if those are independent. The line that loses the fewest is put last, again and again.
#' @noRd
order_lines <- function(point, deadline) {
  partners <- point_partners(point)
  is_row <- rep(c(TRUE, FALSE), dim(partners))
  place <- sequence(dim(partners))
  stages <- numeric(length(place))
  waiting_partners <- function(line) {
    met <- if (is_row[line]) partners[line, ] else partners[, place[line]]
    others <- which(is_row != is_row[line])[met]
    others[stages[others] == 0]
  }
  count_lost <- function(line) {
    insist_on_time(deadline)
    other <- if (is_row[line]) point$columns else point$rows
    vectors <- other$vectors[place[waiting_partners(line)], , drop = FALSE]
    nrow(vectors) - length(pivot_columns(vectors))
  }
  lost <- vapply(seq_along(stages), count_lost, 0)
  for (stage in rev(seq_along(stages))) {
    insist_on_time(deadline)
    last <- which.min(replace(lost, stages > 0, Inf))
    stages[last] <- stage
    changed <- intersect(waiting_partners(last), which(lost > 0))
    lost[changed] <- vapply(changed, count_lost, 0)
  }
  stages
}

#' Give a point its `stages`, and each side the equations that are `kept`
#' @noRd
drop_equations <- function(point, deadline) {
  point$stages <- order_lines(point, deadline)
  partners <- point_partners(point)
  rows <- seq_len(nrow(partners))
  row_is_later <- outer(point$stages[rows], point$stages[-rows], ">")
  keep <- function(lines, earlier, other) {
    for (line in seq_len(nrow(earlier))) {
      insist_on_time(deadline)
      dropped <- pivot_columns(other$vectors[earlier[line, ], , drop = FALSE])
      lines$required[line, dropped] <- FALSE
    }
    lines$required
  }
  point$rows$kept <- keep(point$rows, partners & row_is_later, point$columns)
  point$columns$kept <- keep(point$columns, t(partners & !row_is_later), point$rows)
  point
}
