# From a proof file to what it proves. inst/proofs/check.py makes the same tests with other code.

# The limit of the format on the nesting of lists and objects.
max_proof_depth <- 8
# The fields of each version.
proof_fields <- list(c("format", "version", "matrix", "lower", "upper", "unchecked_lower"))
proof_fields[[2]] <- c(proof_fields[[1]], "field", "subject", "unchecked_upper")

#' Read the JSON in a file. A file past a limit is refused before it is parsed.
#' @noRd
read_proof_document <- function(path, call) {
  insist(
    file.size(path) <= max_proof_bytes,
    sprintf("it is larger than the limit of %d MiB", max_proof_bytes / 2^20), "limit"
  )
  bytes <- read_bytes(path, call)
  byte_order_mark <- as.raw(c(0xef, 0xbb, 0xbf))
  if (identical(bytes[1:3], byte_order_mark)) {
    bytes <- bytes[-(1:3)]
  }
  outline <- core_outline_json(bytes)
  insist(outline$is_plain, "it is not ASCII text without a backslash")
  insist(!outline$has_bracket_in_string, "a string has a bracket")
  insist(
    outline$depth <= max_proof_depth,
    sprintf("it is nested deeper than the limit of %d levels", max_proof_depth), "limit"
  )
  # Three of the strings are the names of the two fields and the tolerance.
  insist_on_size(c(outline$matrix_strings - 3, 1), 1)
  text <- rawToChar(bytes)
  # Unlike the parser, validate() refuses comments, in which brackets could hide the depth.
  insist(isTRUE(jsonlite::validate(text)), "it is not JSON")
  jsonlite::parse_json(text)
}

#' Check a document, and return what it proves as an `exactnmf_proof`
#' @noRd
check_proof <- function(document, deadline) {
  insist(
    is.list(document) && identical(document[["format"]], proof_format_name),
    "it is not a proof from write_proof()"
  )
  version <- match(list(document[["version"]]), list("1", "2"))
  insist(
    is.character(document[["version"]]) && !is.na(version),
    "its version is not 1 or 2; a newer version of exactnmf may read it"
  )
  read_object(document, proof_fields[[version]])
  about <- read_proof_subject(document, deadline)
  records <- Filter(function(record) record$version <= version, witness_kinds())
  verify <- function(side) {
    half <- read_half(document[[side]], records, about$field)
    if (identical(half$witness$kind, "factors")) insist_on_size(about$target$size, half$value)
    verify_witness(about$target, half$witness, half$value, side, deadline, about$kinds)
  }
  # In version 1, numerical factors stand in place of a proved upper bound.
  upper_kind <- as.list(as.list(document$upper)$witness)$kind
  is_numerical <- version == 1 && identical(upper_kind, "numerical")
  upper <- if (!is_numerical) verify("upper")
  numerical <- check_numerical(
    document[[if (is_numerical) "upper" else "unchecked_upper"]], about, upper$value, deadline
  )
  most <- numerical$value %||% upper$value
  insist(read_half(document$lower, NULL)$value <= most, "the lower bound exceeds the upper one")
  lower <- verify("lower")
  unchecked <- check_unchecked_lower(document$unchecked_lower, lower$value, most)
  new_proof(about, list(lower = lower, upper = upper), unchecked, numerical)
}

#' What a document is about
#' @return A list: its `field`, its exact matrix `x` and its `subject`, each of which may be `NULL`;
#'   the `target` of the witnesses and their allowed `kinds`; and what the subject `trusts`.
#' @noRd
read_proof_subject <- function(document, deadline) {
  field <- if (!is.null(document[["field"]])) field_type()$read(document[["field"]], NULL)
  if (!is.null(field)) {
    check_field(field, deadline)
  }
  has_subject <- !is.null(document[["subject"]])
  x <- if (!has_subject || !is.null(document$matrix)) read_proof_matrix(document$matrix, field)
  if (!has_subject) {
    return(list(field = field, x = x, target = x))
  }
  subject <- witness_type(subject_kinds())$read(document$subject, field)
  record <- subject_kinds()[[subject$kind]]
  list(
    field = field, x = x, subject = subject, target = record$verify(x, subject, field, deadline),
    kinds = record[["kinds"]], trusts = record$trusts
  )
}

read_proof_matrix <- function(item, field) {
  item <- read_object(item, c("entries", "tolerance"))
  text <- read_string_table(item$entries)
  known <- text != "*"
  text[known] <- parse_exact(text[known], field)
  insist(exact_numbers(unique(c("0", text[known])), field) >= 0, "the matrix has a negative entry")
  tolerance <- json_type("number")$read(item$tolerance, NULL)
  insist(
    c(exact_numbers(tolerance) >= 0, exact_numbers(tolerance) < 1),
    "the tolerance must be at least 0, and below 1"
  )
  insist(is.null(field) || tolerance == "0", "a matrix over a number field takes no tolerance")
  new_exact_matrix(replace(text, !known, NA), field, tolerance)
}

#' Check that numerical factors come as close as they say, if there are any
#' @param proved The upper bound that is proved, or `NULL`.
#' @noRd
check_numerical <- function(item, about, proved, deadline) {
  if (is.null(item)) {
    return(NULL)
  }
  x <- about$x
  insist(!is.null(x), "numerical factors need a matrix")
  half <- read_half(item, list(numerical = numerical_record))
  witness <- half$witness
  insist(!is.null(witness), "numerical factors are missing")
  insist(half$value <= min(x$size, proved - 1), "the numerical factors are too many")
  insist_on_size(x$size, half$value)
  insist_on_factors(x, witness, half$value)
  known <- c(which(!is.na(x$entries)))
  product <- exact_numbers(text_product(witness$W, witness$H, x$field, deadline)[known], x$field)
  insist(
    abs(product - entry_values(x, known)) <= exact_numbers(witness$error, x$field),
    "W H differs from the matrix"
  )
  list(value = as.integer(half$value), witness = witness)
}

check_unchecked_lower <- function(item, proved, upper) {
  if (!is.null(item)) {
    unchecked <- unchecked_lower_type()$read(item, NULL)
    insist(
      unchecked$value > proved && unchecked$value <= upper,
      "an unchecked lower bound must lie between the other two"
    )
    replace(unchecked, "value", as.integer(unchecked$value))
  }
}

#' The result of `read_proof()`
#' @param about A list from `read_proof_subject()`.
#' @param proof A list of the proved halves. In version 1, the `upper` one may be `NULL`.
#' @param unchecked,numerical The bounds that are not proved, or `NULL`.
#' @noRd
new_proof <- function(about, proof, unchecked, numerical) {
  upper <- numerical %||% proof$upper
  as_users <- function(text) if (is.character(text)) users_matrix(text, about$field)
  has_factors <- upper$witness$kind %in% c("factors", "numerical")
  structure(
    list(
      lower = proof$lower$value, upper = upper$value,
      proved = proof$lower$value == upper$value && is.null(numerical),
      upper_proved = is.null(numerical), lower_kind = proof$lower$witness$kind %||% "none",
      upper_kind = upper$witness$kind, unchecked_lower = unchecked, x = as_users(about$x$entries),
      tolerance = as.double(exact_numbers(about$x$tolerance %||% "0")),
      W = if (has_factors) as_users(upper$witness$W),
      H = if (has_factors) as_users(upper$witness$H),
      proved_bounds = c(
        lower = proof$lower$value, upper = proof$upper$value %||% min(about$target$size)
      ),
      proof = proof, subject = about$subject, size = about$target$size,
      trusts = unique(c(about$trusts, proof$lower$trusts, proof$upper$trusts))
    ),
    class = "exactnmf_proof"
  )
}
