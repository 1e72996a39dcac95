#' Matrices that the package accepts
#'
#' Every function that takes a matrix `x` checks it in the same way. Its row and column names carry
#' over to the factors.
#'
#' @section Types:
#' * Double, integer and logical matrices, and two-way tables.
#' * Character matrices of exact numbers, such as `"1/3"` or `"(1 + sqrt(5)) / 2"`.
#' * Data frames and tibbles whose columns are numeric, logical, or such text.
#' * Dense and sparse matrices of the packages Matrix and slam.
#' * `bigq` and `bigz` matrices of gmp, and fractions from [read_matrix()]. The search uses the
#'   nearest doubles. [certify()] and [nonnegative_rank()] use the exact values.
#'
#' @section Exact real numbers:
#' [number_reading] gives the forms that text may take. The search uses the nearest doubles, and
#' proofs use the exact values. Write every irrational entry as text: `c("1", sqrt(2))` holds only
#' the digits of a rounded root.
#'
#' [read_matrix()], and [polygon_matrix()] and [benchmark_matrix()] with `exact = TRUE`, give such
#' numbers as a double matrix of class `exactnmf_reals`. It prints its exact entries, and
#' [as.character()] and [as.double()] give them in either form. Where a matrix has no short
#' spelling, its entries are polynomials in one number `t`, which the printout names.
#'
#' | Keeps the exact values | Gives plain doubles |
#' |---|---|
#' | [t()], renaming, [saveRDS()] | Arithmetic, [cbind()] and the like |
#' | Indexing that gives a matrix | Indexing that gives a vector |
#' | Assigning text, whole numbers, short decimals or `NA` | Assigning a rounded number |
#'
#' @section Entries:
#' A missing, infinite, negative or non-numeric entry gets an error of class `exactnmf_error_input`
#' that names its place. Zero rows and columns are fine.
#'
#' A negative double is taken for rounding noise if it is at most 1e-12 of the largest entry of its
#' row, and of its column. It becomes zero, with a message of class `exactnmf_message_negative`.
#' A negative exact number is always refused.
#'
#' With `missing = "free"`, in the functions that have this argument, an `NA` may take any value.
#'
#' [number_reading] says which entries count as exact, and which as rounded.
#'
#' @section Limits:
#' A matrix has at most 16,777,216 entries (4,096 x 4,096), zeros included, and at most 131,072 rows
#' or columns. A larger one gets an error of class `exactnmf_error_limit` before it is copied.
#'
#' @name matrix_input
#' @seealso [read_matrix()] for files.
#' @examples
#' fit <- exact_nmf(table(mtcars$cyl, mtcars$am), rank = 2)
#' fit$W
#'
#' golden <- rbind(c("1", "(1 + sqrt(5)) / 2"), c("2 * cos(2 * pi / 5)", "1"))
#' exact_nmf(golden, rank = 1)$reals
#'
#' try(exact_nmf(rbind(c(1, 2), c(3, -0.5)), rank = 2))
NULL

# A negative entry counts as rounding noise up to this share of both its row and its column.
negative_noise <- 1e-12
# Up to this share of the largest entry, the error for a negative one suggests that it is noise.
possible_noise <- 1e-6

#' Check a user's matrix
#' @param missing The user's argument of that name, not yet checked. With `"free"`, an `NA` stays.
#' @return A double matrix, finite and nonnegative but for its free entries, with no attribute but
#'   `dim` and `dimnames`.
#' @noRd
check_matrix <- function(x, arg = "x", call = rlang::caller_env(), missing = "refuse") {
  missing <- check_choice(missing, "missing", c("refuse", "free"), call)
  x <- with_entries_read(x, arg, call)
  values <- as_double_matrix(x, arg, call)
  free <- if (anyNA(values)) check_free_entries(values, missing, arg, call)
  if (!is.null(free)) values[free] <- 0
  least <- min(values)
  if (least == -Inf || max(values) == Inf) {
    abort_entries(
      values, is.infinite(values), "be finite", "infinite",
      "Look for a division by zero or an overflow.", arg, call
    )
  }
  if (least < 0) {
    exact <- is_rational(x) || !is.null(carried_entries(x))
    values <- clear_negative_noise(values, if (exact) 0 else negative_noise, arg, call)
  }
  if (!is.null(free)) values[free] <- NA
  values
}

#' The places of the entries that may take any value, if the user has allowed such entries
#'
#' A `NaN` comes from a calculation that went wrong, so it is never taken for a free entry.
#' @param values Double matrix with a missing entry.
#' @noRd
check_free_entries <- function(values, missing, arg, call) {
  if (missing == "refuse") {
    remedy <- paste(
      "If a gap means zero, put 0 there. If it may take any value, use `missing = \"free\"` in",
      "a function that has this argument, such as `exact_nmf()`."
    )
    abort_entries(values, is.na(values), "have no missing entries", "missing", remedy, arg, call)
  }
  if (any(is.nan(values))) {
    remedy <- "Look for 0 / 0 in the calculation that made it. Mark a free entry with `NA`."
    abort_entries(values, is.nan(values), "hold numbers or NA", "NaN", remedy, arg, call)
  }
  which(is.na(values))
}

#' Refuse a size that is empty or past the limits
#' @param size Two numbers: rows and columns.
#' @param what String that names the matrix in the message, as plain text.
#' @noRd
check_size <- function(size, what, call) {
  size <- as.double(size)
  if (min(size) >= 1 && max(size) <= max_side && size[1] * size[2] <= max_entries) {
    return(invisible())
  }
  found <- c(x = "It is {format_count(size[1])} x {format_count(size[2])}.")
  if (min(size) < 1) {
    abort_exactnmf(c("{what} must have at least one row and one column.", found), "input", call)
  }
  abort_exactnmf(
    c(
      "{what} is too large.", found,
      i = "The limits are {format_count(max_entries)} entries, zeros included, and
           {format_count(max_side)} rows or columns."
    ),
    "limit", call
  )
}

#' Refuse a matrix for some of its entries, and name the first
#' @param bad Logical matrix of the same size.
#' @param wanted String that completes "must".
#' @param adjective String that describes the bad entries.
#' @param remedy String, as plain text.
#' @noRd
abort_entries <- function(values, bad, wanted, adjective, remedy, arg, call) {
  first <- which.max(bad)
  at <- arrayInd(first, dim(values))
  place <- sprintf("%s[%d, %d]", arg, at[1], at[2])
  total <- if (sum(bad) > 1) sprintf(" (%s %s entries in all)", format_count(sum(bad)), adjective)
  abort_exactnmf(
    c(
      "{.arg {arg}} must {wanted}.",
      x = "{.code {place}} is {paste0(describe_value(values[[first]]), total)}.",
      i = "{remedy}"
    ),
    "input", call
  )
}

#' Set negative entries at rounding level to zero, and refuse any others
#' @param values Finite double matrix with a negative entry.
#' @param noise Number, the share of its row and of its column up to which an entry is noise.
#' @noRd
clear_negative_noise <- function(values, noise, arg, call) {
  # A row or column with no positive entry says nothing about the scale.
  largest <- function(m) {
    top <- row_maxima(m)
    replace(top, top <= 0, max(top, 0))
  }
  scale <- outer(largest(values), largest(t(values)), pmin)
  negative <- values < 0
  real <- negative & -values > noise * scale
  if (any(real)) {
    remedy <- if (-min(values) < possible_noise * max(values)) {
      sprintf("If such entries are only noise, set them to zero with `pmax(%s, 0)`.", arg)
    } else {
      "For a slack matrix, check the sign: it is b - A v."
    }
    abort_entries(values, real, "be nonnegative", "negative", remedy, arg, call)
  }
  cli::cli_inform(
    c(i = "Set {sum(negative)} negative entr{?y/ies} of {.arg {arg}} at rounding level to zero
           (down to {format(min(values), digits = 2)})."),
    class = "exactnmf_message_negative"
  )
  values[negative] <- 0
  values
}
