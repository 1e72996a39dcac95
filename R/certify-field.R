# Exact factors of a matrix over a number field.
#
# The routes of the rational rounding isolate a factorization. Its entries are refined to many
# digits and recognised as numbers of the field, which works only if those are short. So the matrix
# is first freed of the scales of its rows and columns, which may be any numbers of the field.

# The precisions at which entries are searched for short numbers, in bits for each coefficient.
coefficient_bits <- c(48, 72, 120, 240, 480, 960)
# The most bits of an entry, which are those of a coefficient times the degree.
most_recovery_bits <- 4000
# The most entries of the matrix. One pass over more, at such a precision, would take seconds.
max_field_rounded_entries <- 2^14

#' Exact factors for a fit of a matrix over a number field
#' @param x An exact matrix with a field.
#' @param attempt Count. The first is quick: it takes the fit only if that cannot move, as is usual
#'   where it follows the mirrors of the matrix. The second takes it along every route, and each
#'   later one searches for another fit.
#' @param runs The most runs of such a search.
#' @return A list of matrices of text `w` and `h`, or `NULL`.
#' @noRd
field_factors <- function(x, fit, attempt, deadline, threads, runs) {
  tryCatch(
    {
      near <- if (attempt <= 2) fit else another_fit(fit, attempt, deadline, threads, runs)
      rounder <- if (attempt == 1) round_isolated else round_in_field
      found <- if (near$exact) rounder(x, list(w = unname(near$W), h = unname(near$H)), deadline)
      if (!is.null(found)) shorten_terms(found, x$field, deadline)
    },
    exactnmf_deadline = function(condition) NULL,
    exactnmf_oversize = function(condition) NULL
  )
}

#' Round a factorization of a matrix over a number field
#' @param x An exact matrix with a field.
#' @param factors List of double matrices `w` and `h` whose product is close to `x`.
#' @return A list of matrices of text `w` and `h`, or `NULL` if no route leads to one.
#' @noRd
round_in_field <- function(x, factors, deadline) {
  prepare <- function(text, factors, deadline) prepare_in_field(text, x$field, factors, deadline)
  for (route in rounding_routes(exact_text(x), factors, deadline, prepare)) {
    found <- route()
    if (!is.null(found)) {
      return(found)
    }
  }
  NULL
}

#' The same, but `NULL` at once if the factorization can move
#' @noRd
round_isolated <- function(x, factors, deadline) {
  start <- prepare_in_field(exact_text(x), x$field, factors, deadline)
  point <- if (!is.null(start$point)) thin_both(start$point)
  if (!is.null(point) && ncol(free_directions(point)) == 0) start$recover(point)
}

#' `prepare_rounding()` for a matrix of text over a field
#'
#' Numbers are recognised on the scale of `tree_scales()`. For the sake of Newton's method, the
#' point is scaled further by powers of two.
#' @noRd
prepare_in_field <- function(text, field, factors, deadline) {
  tree <- tree_scales(text, field, deadline)
  sizes <- lapply(tree, as.double)
  known <- !is.na(text)
  values <- replace(array(NA_real_, dim(text)), known, as.double(field_numbers(text[known], field)))
  values <- t(t(values / sizes$rows) / sizes$columns)
  if (!all(is.finite(log(values[known & text != "0"])))) {
    return(NULL)
  }
  powers <- list(rows = leading_powers(values))
  powers$columns <- leading_powers(t(values / powers$rows))
  values <- t(t(values / powers$rows) / powers$columns)
  near <- unscale_doubles(factors, 1 / sizes$rows, 1 / sizes$columns)
  problem <- list(text = text, field = field, tree = tree, powers = lapply(powers, gmp::as.bigq))
  point <- settle_first(first_point(near, problem$powers, deadline), values)
  recover <- function(point) recover_in_field(point, problem)
  c(Map(`*`, sizes, powers), list(point = point, recover = recover))
}

#' For each row, the power of two nearest to its largest entry, or 1 if it has no positive one
#' @noRd
leading_powers <- function(values) {
  largest <- row_maxima(without_gaps(values))
  2^round(log2(largest + (largest == 0)))
}

#' Divisors that leave a matrix with no trace of the scales of its rows and columns
#'
#' They make the entries of a spanning forest 1. The others then are ratios of products around
#' cycles, which no scaling changes. A search by breadth keeps the cycles short.
#' @return A list of the vectors of numbers `rows` and `columns`.
#' @noRd
tree_scales <- function(text, field, deadline) {
  positive <- !is.na(text) & text != "0"
  scales <- lapply(dim(text), function(count) field_numbers(rep("1", count), field))
  reached <- list(integer(), integer())
  side <- 1
  while (length(reached[[1]]) + length(reached[[2]]) < sum(dim(text))) {
    check_deadline(deadline)
    # Here the rows are the side that is reached from.
    other <- 3 - side
    open <- setdiff(seq_len(ncol(text)), reached[[other]])
    links <- positive[reached[[side]], open, drop = FALSE]
    new <- open[colSums(links) > 0]
    if (length(new) > 0) {
      from <- reached[[side]][max.col(t(links), "first")[colSums(links) > 0]]
      scales[[other]][new] <- field_numbers(text[cbind(from, new)], field) / scales[[side]][from]
    } else {
      new <- open[which.max(colSums(positive)[open])]
    }
    reached[[other]] <- c(reached[[other]], new)
    side <- other
    text <- t(text)
    positive <- t(positive)
  }
  list(rows = scales[[1]], columns = scales[[2]])
}

#' Find the factorization over a field at an isolated point
#' @param problem List: the `text` of the matrix, its `field`, and the scales `tree` and `powers`.
#' @return A list of matrices of text `w` and `h`, or `NULL`.
#' @noRd
recover_in_field <- function(point, problem) {
  field <- problem$field
  degree <- field_degree(field)
  refine <- exact_refiner(point)
  used <- which(point$value > 0)
  tiny <- NULL
  for (bits in coefficient_bits[degree * coefficient_bits <= most_recovery_bits]) {
    exact <- refine(approximate_scaled(problem, degree * bits, point$deadline), degree * bits)
    if (is.null(exact)) {
      return(NULL)
    }
    tiny <- tiny_basis(field, bits, point$deadline, tiny)
    numbers <- recognise_numbers((exact * point$unit)[used], tiny, point$deadline)
    if (!is.null(numbers)) {
      found <- point_factors(point, replace(rep("0", length(point$value)), used, numbers))
      w <- scale_text_rows(found$w, problem$tree$rows, field)
      h <- t(scale_text_rows(t(found$h), problem$tree$columns, field))
      product <- text_product(w, h, field, point$deadline + finishing_seconds)
      if (all(product == problem$text, na.rm = TRUE)) {
        return(list(w = w, h = h))
      }
    }
  }
  NULL
}

#' The scaled matrix to more than `bits` places, as a `gmp::bigq` matrix
#' @inheritParams recover_in_field
#' @noRd
approximate_scaled <- function(problem, bits, deadline) {
  sizes <- unlist(lapply(c(problem$tree, problem$powers), as.double))
  bits <- bits + 2 * spare_bits
  # Small divisors magnify the error.
  finer <- bits + 4 * ceiling(max(abs(log2(sizes))))
  approximate <- function(text) approximate_matrix(text, problem$field, finer, deadline)
  scaled <- approximate(problem$text)
  for (side in c("rows", "columns")) {
    divisors <- c(approximate(text_matrix(problem$tree[[side]], 1))) * problem$powers[[side]]
    check_deadline(deadline)
    scaled <- t(scale_rows(scaled, truncate_to_bits(1 / divisors, finer)))
  }
  check_deadline(deadline)
  truncate_to_bits(scaled, bits)
}

#' Multiply each row of a matrix of text by a number of its own
#' @noRd
scale_text_rows <- function(text, by, field) {
  text_matrix(field_numbers(text, field) * by[c(row(text))], nrow(text))
}

#' Scale each column of W against its row of H, so that together they are short to write
#'
#' The least positive entry of either may become 1. Time that runs out leaves the rest as it is.
#' @param factors List of matrices of text `w` and `h`.
#' @noRd
shorten_terms <- function(factors, field, deadline) {
  for (term in which(colSums(factors$w != "0") * rowSums(factors$h != "0") > 0)) {
    if (is_late(deadline)) {
      break
    }
    rows <- factors$w[, term] != "0"
    columns <- factors$h[term, ] != "0"
    w <- field_numbers(factors$w[rows, term], field)
    h <- field_numbers(factors$h[term, columns], field)
    least_w <- w[which.min(as.double(w))]
    least_h <- h[which.min(as.double(h))]
    choices <- list(
      whole_term(w, h, field), whole_term(w / least_w, h * least_w, field),
      whole_term(w * least_h, h / least_h, field)
    )
    best <- choices[[which.min(vapply(choices, function(term) sum(nchar(unlist(term))), 0))]]
    factors$w[rows, term] <- best$w
    factors$h[term, columns] <- best$h
  }
  factors
}

#' A column of W and its row of H as text, scaled so that the column has coprime whole coefficients
#' @param w,h Vectors of numbers.
#' @noRd
whole_term <- function(w, h, field) {
  content <- row_contents(text_part(t(unique(c(coefficient_table(as.character(w)))))))
  content <- field_numbers(as.character(content), field)
  list(w = as.character(w / content), h = as.character(h * content))
}
