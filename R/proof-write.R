# From a result to the text of its proof file.

proof_format_name <- "exactnmf proof"
# The limit of the format. inst/proofs/check.py has the same.
max_proof_bytes <- 2^25

#' What the proof file of a result holds
#' @param time_limit The seconds for finding witnesses that the result lacks.
#' @param call Environment of the calling exported function.
#' @return A list: the exact matrix `x`, which is `NULL` if the `subject` stands in for it; the
#'   proved halves `lower` and `upper`; and `unchecked_lower` and `unchecked_upper`, as in the file.
#' @noRd
proof_content <- function(result, time_limit, call) {
  UseMethod("proof_content")
}

#' @export
proof_content.default <- function(result, time_limit, call) {
  wanted <- paste(
    "the result of `nonnegative_rank()`, `certify()`, `extended_formulation()` or",
    "`biclique_cover()`"
  )
  abort_argument(result, "result", wanted, call)
}

#' @export
proof_content.exactnmf_certificate <- function(result, time_limit, call) {
  check_certificate(result, "result", call)
  proof_content(rank_without_search(result$x, result, time_limit, call = call), time_limit, call)
}

#' @export
proof_content.exactnmf_rank <- function(result, time_limit, call) {
  if (!is.list(result)) {
    return(NextMethod())
  }
  fit <- result$factorization
  check_fit(fit, "free", call)
  if (is.null(result[["proof"]])) {
    x <- fit_matrix(fit)
    result <- rank_without_search(x, result, time_limit, result$lower, fit$tol, call)
  }
  x <- do.call(new_exact_matrix, result$proof$matrix)
  list(
    x = x, lower = result$proof$lower, upper = result$proof$upper,
    unchecked_lower = if (!result$lower_proved) {
      method <- best_bound(result, "lower")$method
      assumption <- sprintf("the %s bound of exactnmf holds as it was computed", method)
      list(value = result$lower, assumption = assumption)
    },
    unchecked_upper = if (!result$upper_proved && is.null(size_fault(x$size, result$upper))) {
      list(value = result$upper, witness = numerical_witness(x, result$factorization))
    }
  )
}

#' The factors of a fit as rationals, with a number that no error of their product exceeds
#' @noRd
numerical_witness <- function(x, fit) {
  as_text <- function(factor) text_matrix(exact_numbers(factor), nrow(factor))
  product <- fit$W %*% fit$H
  # The product in doubles, and the doubles of an exact matrix, are off by far less than is added.
  rounding <- (ncol(fit$W) + 1000) * .Machine$double.eps * pmax(product, fit$x) + 2^-1000
  error <- 2^ceiling(log2(max(abs(product - fit$x) + rounding, na.rm = TRUE)) + 1)
  list(
    kind = "numerical", W = as_text(fit$W), H = as_text(fit$H),
    error = as.character(exact_numbers(error))
  )
}

# Factors in double precision, which prove nothing. They stand in a file like a witness.
numerical_record <- list(fields = c(W = "number_table", H = "number_table", error = "number"))

#' The text of a proof file. It has version 1 unless it needs more.
#' @param content A list from `proof_content()`.
#' @noRd
proof_text <- function(content) {
  x <- content[["x"]]
  witnesses <- list(content$lower$witness, content$upper$witness)
  kinds <- unlist(lapply(witnesses, `[[`, "kind"))
  versions <- vapply(witness_kinds()[kinds], `[[`, 0, "version")
  added <- list(
    field = if (!is.null(x$field)) field_type()$write(x$field),
    subject = if (!is.null(content$subject)) witness_type(subject_kinds())$write(content$subject),
    unchecked_upper = write_half(content$unchecked_upper, list(numerical = numerical_record))
  )
  is_first <- all(versions == 1) && all(lengths(added) == 0)
  text <- write_object(c(
    list(format = quote_text(proof_format_name), version = quote_text(if (is_first) 1 else 2)),
    list(matrix = if (!is.null(x)) write_matrix(x, content$upper)),
    if (!is_first) added,
    list(
      upper = write_half(content$upper),
      unchecked_lower = if (!is.null(content$unchecked_lower)) {
        unchecked_lower_type()$write(content$unchecked_lower)
      },
      lower = write_half(content$lower)
    )
  ))
  insist(
    nchar(text, "bytes") < max_proof_bytes,
    sprintf("the file would be larger than the limit of %d MiB", max_proof_bytes / 2^20), "limit"
  )
  long_number <- sprintf("(?<![0-9])[0-9]{%d}", max_proof_digits + 1)
  insist(!grepl(long_number, text, perl = TRUE), "a number has too many digits", "limit")
  text
}

write_matrix <- function(x, upper) {
  insist_on_size(x$size, if (upper$witness$kind == "factors") upper$value else 1)
  text <- exact_text(x)
  write_object(list(
    entries = write_rows(replace(text, is.na(text), "*")), tolerance = quote_text(x$tolerance)
  ))
}

field_type <- function() {
  object_type(c(polynomial = "words", interval = "words"))
}

unchecked_lower_type <- function() {
  object_type(c(value = "whole", assumption = "word"))
}

insist_on_size <- function(size, rank) {
  fault <- size_fault(size, rank)
  insist(is.null(fault), paste("it is too large:", sub("^R(.*)[.]$", "r\\1", fault)), "limit")
}
