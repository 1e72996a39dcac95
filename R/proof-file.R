#' Save a nonnegative rank with its proof, and check such a file
#'
#' `write_proof()` saves one JSON file with the exact matrix, the rational factors and the witness
#' of the lower bound. `read_proof()` checks both halves in exact arithmetic, and returns what they
#' prove. A referee needs neither R nor this package: see "Checking without R".
#'
#' @section What is written:
#' A file claims no more than it proves. `write_proof()` checks it before saving, and says so in a
#' message if a bound of the result goes in without proof.
#'
#' * If the two bounds differ, the file proves that the rank lies between them.
#' * If the factors are not certified, they are marked as numerical, and only the lower bound is
#'   proved.
#' * With free entries, the statement is about the least nonnegative rank of all ways to fill them.
#' * For rounded entries (see [number_reading]), the file holds their exact values as doubles, and
#'   the lower bound holds for every matrix within a relative `tol` of those. The bounds that count
#'   vertices allow for rounding in floating-point arithmetic, which neither checker repeats.
#' * If the best lower bound has no witness that can be checked within the limits, the file proves
#'   the best one that has. It records the higher value apart, as unchecked.
#'
#' Row and column names are not saved. [proof_format] lists the fields and the limits.
#'
#' @section Checking without R:
#' The program `system.file("proofs", "check.py", package = "exactnmf")` needs only Python 3.8, and
#' shares no code with the package. Send it with the file:
#'
#' ```
#' python3 check.py proof.json
#' ```
#'
#' It prints the statement that it has proved, and the published theorems that it relied on. Its
#' exit status is 0 if both bounds are proved, 2 if the file itself marks one as numerical or
#' unchecked and all else holds, and 1 if the file is refused. It gives up after an hour, or after
#' the number of seconds that follows the name of the file.
#'
#' For the bounds that count vertices, `read_proof()` uses the package's own geometry, so the Python
#' program is the independent check. It lists the shadows of 4-polytopes by itself. That takes
#' seconds for 7 factors, and for 8 factors with 19 contacts, but minutes to hours with fewer.
#'
#' @param result The result of [nonnegative_rank()].
#' @param path String, the file. By custom its name ends in `.json`.
#' @param time_limit Number of seconds, or `Inf`, for making or checking the witness of a lower
#'   bound. A search for covers is run once more to record its steps.
#' @return `write_proof()` returns `path`, invisibly.
#'
#'   `read_proof()` signals an error of class `exactnmf_error_proof` if the file does not prove what
#'   it claims. Otherwise it returns a list of class `exactnmf_proof`:
#' * `lower`: the lower bound that was checked.
#' * `upper`, and `upper_proved`, which is `FALSE` if its factors are only numerical.
#' * `proved`: `TRUE` if the two bounds are equal and both are proved.
#' * `lower_kind`, `upper_kind`: the kinds of witness, as in [proof_format].
#' * `unchecked_lower`: `NULL`, or the `value` and the `assumption` of a higher bound that the file
#'   records without proof.
#' * `x`, `W`, `H`: `gmp::bigq` matrices. `x` has `NA` at free entries. The factors are `NULL` if
#'   the upper bound is the number of nonzero rows or columns. Compare `x` with the matrix that you
#'   mean: the proof is about this one.
#' * `tolerance`: the relative error allowed for in `x`, which is 0 for an exact matrix.
#' @seealso [print.exactnmf_proof()] for a sentence and a LaTeX table. [known_ranks()] has proofs
#'   for well-known matrices. [write_certificate()] saves only the factors.
#' @examples
#' result <- nonnegative_rank(distance_matrix(6), seed = 1, threads = 1)
#' path <- write_proof(result, tempfile(fileext = ".json"))
#' read_proof(path)
#' @export
write_proof <- function(result, path, time_limit = 600) {
  call <- rlang::current_env()
  if (!inherits(result, "exactnmf_rank") || !is.list(result)) {
    abort_argument(result, "result", "the result of `nonnegative_rank()`", call)
  }
  check_fit(result$factorization, "free")
  check_path(path, exists = FALSE)
  time_limit <- check_number(time_limit, "time_limit")
  text <- tryCatch(proof_text(result, time_limit), exactnmf_proof_fault = function(fault) {
    abort_exactnmf(
      c("Cannot write a proof of {.arg result}.", x = "{fault_sentence(fault)}"), fault$kind, call
    )
  })
  write_text_lines(text, path)
}

#' @rdname write_proof
#' @export
read_proof <- function(path, time_limit = 600) {
  call <- rlang::current_env()
  path <- check_path(path)
  deadline <- core_clock() + check_number(time_limit, "time_limit")
  tryCatch(
    check_proof(read_proof_document(path, call), deadline),
    exactnmf_proof_fault = function(fault) {
      remedy <- switch(fault$kind,
        proof = "Nothing in it is proved. Make it again with {.fn write_proof}.",
        limit = "{.code ?proof_format} states the limits.",
        time_limit = "Give a longer {.arg time_limit}."
      )
      abort_file(path, c(x = "{fault_sentence(fault)}", i = remedy), call, fault$kind)
    }
  )
}

fault_sentence <- function(fault) {
  sub("^(.)(.*)$", "\\U\\1\\E\\2.", conditionMessage(fault), perl = TRUE)
}

#' The text of the file for a result, with both halves checked
#' @noRd
proof_text <- function(result, time_limit) {
  fit <- result$factorization
  insist_on_size(dim(fit$x), 1)
  problem <- bound_problem(fit$rational %||% fit$x, fit$tol, "free")
  document <- list(
    format = proof_format_name, version = proof_version, matrix = matrix_fields(problem, fit$tol)
  )
  x <- read_proof_matrix(document$matrix)
  upper <- list(value = json_whole(result$upper), witness = upper_witness(result, x))
  check_upper_half(x, upper)
  room <- max_proof_bytes - proof_frame_bytes - nchar(proof_json(c(document, list(upper = upper))))
  insist(room > 0, "the matrix and its factors are too long for a proof file", "limit")
  lower <- best_checked_lower(result, problem, x, room, time_limit)
  unchecked <- if (lower$half$value != json_whole(result$lower)) {
    cli::cli_inform(
      c(i = "The file proves a lower bound of {lower$half$value}, and records {result$lower} as
             unchecked: {lower$obstacle}."),
      class = "exactnmf_message_proof"
    )
    assumption <- sprintf(
      "the %s bound of exactnmf holds as it was computed", best_bound(result, "lower")$method
    )
    list(value = json_whole(result$lower), assumption = assumption)
  }
  if (upper$witness$kind == "numerical") {
    cli::cli_inform(
      c(i = "The factors are not certified, so the file does not prove its upper bound."),
      class = "exactnmf_message_proof"
    )
  }
  proof_json(c(document, list(upper = upper, unchecked_lower = unchecked, lower = lower$half)))
}

# Room for the fields of a file other than its matrix and its witnesses.
proof_frame_bytes <- 1000

#' The field `matrix`: the numbers that the lower bounds were about
#' @noRd
matrix_fields <- function(problem, tol) {
  exact <- !is.null(problem$rational) || !is.null(problem$integers) || length(problem$rows) == 0
  values <- if (exact) as_rational_matrix(problem$rational %||% problem$x)
  text <- fraction_text(values %||% exact_doubles(without_gaps(problem$x)))
  list(
    entries = json_array(replace(text, is.na(problem$x), "*")),
    tolerance = if (exact) "0" else as.character(text_to_rational(double_to_text(tol)))
  )
}

exact_doubles <- function(x) {
  rational_matrix(c(x), nrow(x), ncol(x))
}

#' The witness of the upper bound
#' @param x The matrix, from `read_proof_matrix()`.
#' @noRd
upper_witness <- function(result, x) {
  if (result$upper == min(sum(rowSums(x$positive) > 0), sum(colSums(x$positive) > 0))) {
    return(list(kind = "size"))
  }
  insist_on_size(dim(x$text), result$upper)
  certificate <- result$certificate
  # An ordinary rank of 1 or 2 proves the upper bound in a result, but a file needs the factors.
  if (is.null(certificate) && best_bound(result, "upper")$proved) {
    certificate <- certify(result, seed = result$seed, threads = 1, progress = FALSE)
  }
  rows <- function(factor) json_array(fraction_text(factor))
  if (isTRUE(certificate$certified) && !x$rounded) {
    return(list(kind = "factors", W = rows(certificate$W), H = rows(certificate$H)))
  }
  w <- exact_doubles(result$factorization$W)
  h <- exact_doubles(result$factorization$H)
  error <- as.character(max(entry_errors(x, w, h)))
  list(kind = "numerical", W = rows(w), H = rows(h), error = error)
}

#' The highest lower bound of a result whose witness passes the check, and the cheapest of those
#' @param room The bytes that it may take.
#' @return A list: the field `lower` as `half`, and the `obstacle` to the first one that failed.
#' @noRd
best_checked_lower <- function(result, problem, x, room, time_limit) {
  bounds <- result$bounds
  bounds <- bounds[bounds$side == "lower" & bounds$method %in% names(result$witnesses), ]
  bounds <- bounds[which(bounds$value > 0), ]
  bounds <- bounds[order(-bounds$value, match(bounds$method, names(bound_methods()))), ]
  witnesses <- c(result$witnesses[bounds$method], list(first_entry(problem)))
  values <- c(bounds$value, min(length(problem$rows), 1))
  obstacle <- NULL
  for (k in which(values > 0)) {
    deadline <- core_clock() + time_limit
    half <- tryCatch(
      {
        witness <- witness_fields(witnesses[[k]], problem, deadline)
        half <- list(value = json_whole(values[k]), witness = witness)
        insist(nchar(proof_json(half, " ")) <= room, "its witness is too long for a proof file")
        check_lower_half(x, half, result$upper, deadline)
        half
      },
      exactnmf_proof_fault = function(fault) conditionMessage(fault)
    )
    if (is.list(half)) {
      return(list(half = half, obstacle = obstacle %||% "it has no witness"))
    }
    obstacle <- obstacle %||% half
  }
  list(half = list(value = "0", witness = NULL), obstacle = "it has no witness")
}
