# Witnesses, and the one door through which a bound becomes proved.
#
# A witness is plain data: a list with its `kind`. Each kind has a file `witness-<kind>.R` with a
# record, and a rule of the same name in inst/proofs/check.py. The record is a list:
#
# * `side`: "lower" or "upper".
# * `version`: the first version of the proof file that has this kind.
# * `fields`: the types of the fields in a file, by name: see `json_types()`.
# * `verify(x, witness, value, deadline)`: returns only if the witness shows that the nonnegative
#   rank of the exact matrix `x` is at least, or at most, `value`. Otherwise `insist()` ends it. It
#   may trust the types of the fields and nothing else. A lower `value` is at least 1. `x` may be
#   rounded, have free entries or lie in a number field: `insist_on_exact()` refuses the first two.
# * `describe(value)`: why the bound holds, as a clause.
# * `trusts`, if it rests on anything that it does not check: theorems, stored lists and steps in
#   floating point, as a character vector. `verify` may return more, which only some witnesses need.
# * `subject`, if it holds only for that kind of subject and not for a matrix.
# * `encode(witness)` and `decode(fields)`, if the fields of a file differ from those in a result.
# * `approximate(x, witness)`, for an upper bound that lists no factors: `W` and `H` in doubles.
# * `released(witness)`, if the field `witness` of a bound has another shape than these fields.

#' The records of all kinds of witness, by name
#' @noRd
witness_kinds <- function() {
  list(
    size = size_witness,
    factors = factors_witness,
    low_rank = low_rank_witness,
    existence = existence_witness,
    rank = rank_witness,
    fooling = fooling_witness,
    antichain = antichain_witness,
    weights = weights_witness,
    self_scaled = self_scaled_witness,
    tree = tree_witness,
    sat = sat_witness,
    vertices = vertices_witness,
    polygons = polygons_witness,
    shadow = shadow_witness,
    bicliques = bicliques_witness,
    parts = parts_witness
  )
}

#' The records of the things that a proof may be about, other than a matrix
#'
#' A subject is plain data with a `kind`, like a witness. Its record has `fields` and `trusts` as
#' above, and
#' * `verify(x, subject, field, deadline)`, which ties the subject to the exact matrix `x`, or to
#'   `NULL` if the file has none. It returns what the witnesses are to be verified against.
#' * `kinds`, if only some kinds of witness hold for it.
#' * `quantity(subject)`: what the bounds are on, as the start of a sentence.
#' @noRd
subject_kinds <- function() {
  list(
    graph = graph_subject,
    polytope = polytope_subject
  )
}

#' Check a witness for one side of the nonnegative rank
#' @param x An exact matrix.
#' @param side `"lower"` or `"upper"`.
#' @param deadline Number on `core_clock()`.
#' @param kinds The names of the kinds that are allowed. By default those are all that are about a
#'   matrix, and not about one kind of `subject` alone.
#' @return A proved half: a list of the `value`, the `witness`, and what it `trusts`. If the witness
#'   is not accepted, there is a condition from `insist()` instead.
#' @noRd
verify_witness <- function(x, witness, value, side, deadline = Inf, kinds = NULL) {
  insist(rlang::is_scalar_integerish(value), "a bound must be a whole number")
  insist(value >= 0 && value <= min(x$size), sprintf("a bound must be from 0 to %d", min(x$size)))
  if (side == "lower" && value == 0) {
    insist(is.null(witness), "the lower bound 0 takes no witness")
    return(list(value = 0L, witness = NULL, trusts = character()))
  }
  suits <- function(record) record$side == side && (!is.null(kinds) || is.null(record$subject))
  records <- Filter(suits, witness_kinds())
  record <- records[[read_kind(witness, intersect(kinds %||% names(records), names(records)))]]
  further <- record$verify(x, witness, value, deadline)
  trusts <- c(record$trusts, if (is.character(further)) further)
  list(value = as.integer(value), witness = witness, trusts = as.character(trusts))
}

#' The type of a witness in a proof file
#' @param records The records that it may have, by name.
#' @noRd
witness_type <- function(records = witness_kinds()) {
  fields_type <- function(kind) kinded_type(lapply(records[kind], `[[`, "fields"))
  list(
    read = function(item, field) {
      kind <- read_kind(item, names(records))
      (records[[kind]]$decode %||% identity)(fields_type(kind)$read(item, field))
    },
    write = function(witness) {
      fields_type(witness$kind)$write((records[[witness$kind]]$encode %||% identity)(witness))
    }
  )
}

#' A witness in the shape that the field `witness` of a bound has
#' @noRd
released_witness <- function(witness) {
  if (!is.null(witness)) {
    released <- witness_kinds()[[witness$kind]]$released
    if (is.null(released)) witness[names(witness) != "kind"] else released(witness)
  }
}

#' The submatrix that the fields `rows` and `columns` of a witness name
#' @noRd
named_submatrix <- function(x, witness) {
  submatrix(x, witness$rows, witness$columns)
}

#' A witness that comes from outside, with the types that a verifier may trust, or else `NULL`
#'
#' It is written as JSON and read again.
#' @noRd
as_checked_data <- function(witness, field) {
  type <- witness_type()
  tryCatch(
    {
      checked <- type$read(jsonlite::parse_json(type$write(witness)), field)
      replace(witness, names(checked), checked)
    },
    error = function(cause) NULL
  )
}

write_half <- function(half, records = witness_kinds()) {
  if (!is.null(half)) {
    witness <- if (!is.null(half$witness)) witness_type(records)$write(half$witness)
    write_object(list(value = quote_text(half$value), witness = witness))
  }
}

#' The `value` of one half, and its `witness` if that is to be one of some records
#' @noRd
read_half <- function(item, records, field = NULL) {
  item <- read_object(item, c("value", "witness"))
  witness <- if (!is.null(item$witness) && !is.null(records)) {
    witness_type(records)$read(item$witness, field)
  }
  list(value = read_wholes(list(item$value)), witness = witness)
}
