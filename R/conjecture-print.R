# The table of a conjecture: what is conjectured, proved, found and not found, side by side.

# For each conjecture: its number in the paper, its claim, and the column that a sweep goes over.
conjecture_claims <- list(
  kronecker = list(
    title = "Conjecture 1: Kronecker squares", along = "a",
    claim = "rank+(A (x) A) is at least rank+(A) rank(A)"
  ),
  regular_polygons = list(
    title = "Conjecture 2: regular polygons", along = "n",
    claim = "with k = ceiling(log2(n)), rank+ is 2k - 1 if n <= 3/4 2^k, and else 2k"
  ),
  generic_polygons = list(
    title = "Conjecture 3: generic polygons", along = "n",
    claim = "rank+ is at most floor((n + 6) / 2), and equals it for n from 5 to 15"
  ),
  correlation = list(
    title = "Conjecture 4: the correlation matrix", along = "n", claim = "rank+ is 2^n"
  )
)
conjecture_columns <- c(
  "conjecture", "conjectured", "rank", "found", "runs", "proved", "lower", "upper", "contradicts",
  "method"
)

#' Check a result, which the user may have cut or joined
#' @return Its element of `conjecture_claims`.
#' @noRd
check_conjecture <- function(x, call = rlang::caller_env()) {
  check_table(x, conjecture_columns, call)
  name <- check_choice(unique(x$conjecture), "conjecture", names(conjecture_claims), call)
  naming <- switch(name, kronecker = "example", generic_polygons = "polygon_seed")
  check_table(x, c(naming, conjecture_claims[[name]]$along), call)
  conjecture_claims[[name]]
}

#' Name the matrix of each cell. Random polygons of one size share a name.
#' @noRd
case_labels <- function(x) {
  if (x$conjecture[1] != "kronecker") {
    return(sprintf("n = %.0f", x$n))
  }
  labels <- function(digits) sprintf("a = %.*g", digits, x$a)
  tells_apart <- function(digits) length(unique(labels(digits))) == length(unique(x$a))
  digits <- Find(tells_apart, 5:14, nomatch = 15L)
  paste0(ifelse(x$example == "fawzi", "Fawzi, ", ""), labels(digits))
}

#' The cells of each matrix, or of each size of random polygons
#' @return A named list of data frames.
#' @noRd
split_cases <- function(x) {
  labels <- case_labels(x)
  split(as.data.frame(x), factor(labels, unique(labels)))
}

#' The lower and the upper bound that hold for a matrix, or for all the polygons of a size
#'
#' Joined results may have proved more or less of one matrix.
#' @param cells Data frame, one element of `split_cases()`.
#' @noRd
case_bounds <- function(cells) {
  each <- cells[["polygon_seed"]] %||% cells$conjecture
  c(min(tapply(cells$lower, each, max)), max(tapply(cells$upper, each, min)))
}

#' What is known of one matrix, in words
#' @param cells Data frame, one element of `split_cases()`.
#' @noRd
describe_case <- function(cells) {
  at <- function(rank) cells[cells$rank == rank, ]
  least <- min(cells$rank[cells$found > 0], Inf)
  missed <- max(cells$rank[cells$runs > 0 & cells$rank < least], -Inf)
  found <- if (is.finite(least)) {
    hit <- at(least)
    polygons <- tapply(hit$found, hit[["polygon_seed"]] %||% hit$rank, sum)
    paste0(
      least, " in ", format_count(sum(hit$found)), "/", format_count(sum(hit$runs)), " runs",
      if (length(polygons) > 1L) sprintf(", %d/%d polygons", sum(polygons > 0), length(polygons)),
      if (any(hit$contradicts)) " !"
    )
  }
  not_found <- if (is.finite(missed)) {
    sprintf("%.0f in %s runs", missed, format_count(sum(at(missed)$runs)))
  }
  bounds <- case_bounds(cells)
  data.frame(
    conjectured = cells$conjectured[1], proved = paste(unique(bounds), collapse = " to "),
    found = found %||% "", not_found = not_found %||% ""
  )
}

#' @rdname plot.exactnmf_conjecture
#' @export
summary.exactnmf_conjecture <- function(object, ...) {
  check_conjecture(object)
  cases <- split_cases(object)
  data.frame(matrix = names(cases), do.call(rbind, lapply(cases, describe_case)), row.names = NULL)
}

#' @rdname plot.exactnmf_conjecture
#' @export
toLatex.exactnmf_conjecture <- function(object, ...) {
  local_default_numbers()
  check_conjecture(object)
  findings <- as.matrix(format(summary(object), trim = TRUE, justify = "none"))
  findings[] <- escape_latex(sub(" !$", ", against the conjecture", findings))
  grid <- findings[, -1, drop = FALSE]
  headings <- c("Conjectured", "Proved", "Least rank found", "Not found")
  dimnames(grid) <- list(findings[, 1], headings)
  structure(latex_table(grid), class = "Latex")
}

#' The paper's table of random polygons: the fewest and the most exact runs among those of a size
#' @param x A checked result on generic polygons.
#' @return A character matrix, with a row for each rank and a column for each size.
#' @noRd
polygon_grid <- function(x) {
  shares <- stats::aggregate(cbind(found, runs) ~ polygon_seed + rank + n, x[x$runs > 0, ], sum)
  tapply(seq_len(nrow(shares)), shares[c("rank", "n")], function(rows) {
    found <- range(shares$found[rows])
    runs <- unique(range(shares$runs[rows]))
    sprintf("[%.0f,%.0f]/%s", found[1], found[2], paste(sprintf("%.0f", runs), collapse = "-"))
  }, default = "")
}

#' @export
print.exactnmf_conjecture <- function(x, ...) {
  local_default_numbers()
  claim <- tryCatch(check_conjecture(x), exactnmf_error = function(cause) NULL)
  if (is.null(claim)) {
    return(NextMethod())
  }
  writeLines(c(claim$title, wrap_details(paste0("Claim: ", claim$claim, "."))))
  findings <- summary(x)
  names(findings) <- c("", "conjectured", "proved", "least rank found", "not found")
  print(findings, row.names = FALSE, right = FALSE, print.gap = 2, width = 120)
  if (x$conjecture[1] == "generic_polygons" && any(x$runs > 0)) {
    cat("Exact runs on a polygon: [fewest,most]/runs\n")
    print(polygon_grid(x), quote = FALSE, right = TRUE)
  }
  unfinished <- sum(x[["finished"]] %in% FALSE)
  seed <- attr(x, "seed")
  writeLines(wrap_details(c(
    "Found means exact in double precision, which is not a proof.",
    "A rank that was not found may still be possible.",
    if (any(x$contradicts)) "A rank marked ! contradicts the conjecture.",
    if (unfinished > 0L) pluralize("Interrupted: {unfinished} cell{?s} {?is/are} unfinished."),
    paste("Method:", unique(x$method)),
    if (!is.null(seed)) sprintf("Seed: %.0f", seed)
  )))
  invisible(x)
}
