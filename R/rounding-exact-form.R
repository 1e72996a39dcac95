# Advice for a matrix of doubles that seem to be rounded from numbers which text can give exactly.
# It is only advice: the matrix stays rounded, and no bound rests on it.

# Each entry is compared with (p + q sqrt(d)) / r, for these d, and for q and r up to this size.
likely_radicands <- c(2, 3, 5, 6, 7, 10, 11, 13, 14, 15)
largest_surd_term <- 60
# An entry must lie this close to such a number, relative to the larger of itself and 1.
surd_resolution <- 1e-13
# No advice is sought for a matrix with more entries, or with more different ones, than this.
max_surd_entries <- 2^16
max_surd_values <- 256

#' A sentence on how to make a rounded matrix exact, if it looks like one that can be
#' @param x A checked double matrix that counts as rounded.
#' @return A string, or `NULL`.
#' @noRd
exact_form_advice <- function(x) {
  if (length(x) > max_surd_entries) {
    return(NULL)
  }
  if (looks_like_regular_polygon(x) || looks_like_regular_polygon(t(x))) {
    return(sprintf(paste(
      "x looks like the slack matrix of a regular %1$d-gon, rounded to doubles. For a proof about",
      "the exact one, use polygon_matrix(%1$d, exact = TRUE)."
    ), nrow(x)))
  }
  example <- surd_example(unique(x[which(x > 0)]))
  if (!is.null(example)) {
    sprintf(paste(
      "The entries of x look like rounded square roots. For a proof about the exact numbers, give",
      "them as text, such as \"%s\", or use benchmark_matrix(exact = TRUE). See ?number_reading."
    ), example)
  }
}

#' Whether each row has the slacks of an edge of a regular polygon, in any order and at any scale
#' @noRd
looks_like_regular_polygon <- function(x) {
  n <- nrow(x)
  if (n < 5 || ncol(x) != n || anyNA(x) || cosine_degree(2 * n) > max_field_degree) {
    return(FALSE)
  }
  slacks <- sort(polygon_matrix(n)[1, ])
  misses <- apply(x / row_maxima(x), 1, sort, na.last = TRUE) - slacks / max(slacks)
  all(colSums(x == 0) == 2) && isTRUE(max(abs(misses)) <= surd_resolution)
}

#' The text of one irrational entry, if all entries are short numbers with one square root
#' @param values Distinct positive doubles.
#' @noRd
surd_example <- function(values) {
  if (length(values) > max_surd_values) {
    return(NULL)
  }
  for (radicand in likely_radicands) {
    if (is.null(Find(function(value) is.na(surd_text(value, radicand)), values))) {
      text <- vapply(values, surd_text, "", radicand)
      return(Find(function(each) grepl("sqrt", each, fixed = TRUE), text))
    }
  }
  NULL
}

#' A double as text such as "1/2 + 1/2*sqrt(5)", or `NA` if it is near no such number
#' @noRd
surd_text <- function(value, radicand) {
  sizes <- seq_len(largest_surd_term)
  r <- rep(sizes, times = 2 * largest_surd_term + 1)
  q <- rep(c(0, rbind(sizes, -sizes)), each = largest_surd_term)
  p <- r * value - q * sqrt(radicand)
  at <- which(abs(p - round(p)) <= r * surd_resolution * max(value, 1))[1]
  # Beyond this range, some candidate would be that close by chance.
  if (is.na(at) || value > largest_surd_term^2 || value < largest_surd_term^-2) {
    return(NA_character_)
  }
  coefficients <- as.character(gmp::as.bigq(c(round(p[at]), q[at]), r[at]))
  polynomial_text(coefficients, sprintf("sqrt(%d)", radicand))
}
