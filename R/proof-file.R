#' Save a nonnegative rank with its proof, and check such a file
#'
#' `write_proof()` saves one JSON file with the exact matrix and the witnesses of both bounds.
#' `read_proof()` checks both halves in exact arithmetic, and returns what they prove. A referee
#' needs neither R nor this package: see "Checking without R".
#'
#' @section What is written:
#' The file holds the witnesses that the verifiers have accepted, and so proves just what the
#' printout of the result calls proved. Nothing is searched for.
#'
#' * If the two bounds differ, the file proves that the rank lies between them.
#' * If the best bound that was found is not proved, the file proves the best one that is. It
#'   records the other apart, as unchecked, and a message says so.
#' * With free entries, the statement is about the least nonnegative rank of all ways to fill them.
#' * For rounded entries (see [number_reading]), the file holds their exact values as doubles, and
#'   the bounds hold for every matrix within a relative `tol` of those.
#'
#' Two things lack witnesses, which are found first. A certificate gets the quick lower bounds. A
#' result that an earlier version saved gets its lower bound found again.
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
#' It prints the statement that it has proved, the rules that it used, and all that they rest on.
#' Its exit status is 0 if both bounds are proved, 2 if the file itself marks one as numerical or
#' unchecked and all else holds, and 1 if the file is refused. It gives up after an hour, or after
#' the number of seconds that follows the name of the file.
#'
#' @param result The result of [nonnegative_rank()], [certify()], [extended_formulation()] or
#'   [biclique_cover()].
#' @param path String, the file. By custom its name ends in `.json`.
#' @param time_limit Number of seconds, or `Inf`: for checking a file, or for finding the witnesses
#'   that `result` lacks.
#' @return `write_proof()` returns `path`, invisibly.
#'
#'   `read_proof()` signals an error of class `exactnmf_error_proof` if the file does not prove what
#'   it claims. Otherwise it returns a list of class `exactnmf_proof`:
#' * `lower`: the lower bound that was checked.
#' * `upper`, and `upper_proved`, which is `FALSE` if its factors are only numerical.
#' * `proved`: `TRUE` if the two bounds are equal and both are proved.
#' * `proved_bounds`, `proof`: the best bounds that are proved, and their witnesses, as in
#'   [nonnegative_rank()].
#' * `subject`: `NULL`, or the polytope or the graph that the proof is about.
#' * `lower_kind`, `upper_kind`: the kinds of witness, as in [proof_format].
#' * `unchecked_lower`: `NULL`, or the `value` and the `assumption` of a higher bound that the file
#'   records without proof.
#' * `x`, `W`, `H`: `gmp::bigq` matrices. `x` has `NA` at free entries. The factors are `NULL` if
#'   the upper bound is the number of nonzero rows or columns. Compare `x` with the matrix that you
#'   mean: the proof is about this one.
#' * `tolerance`: the relative error allowed for in `x`, which is 0 for an exact matrix.
#' @seealso [polytope_proofs] and [graph_proofs] for the files of a formulation and of a cover.
#'   [print.exactnmf_proof()] for a sentence and a LaTeX table. [known_ranks()] has proofs
#'   for well-known matrices. [write_certificate()] saves only the factors.
#' @examples
#' result <- nonnegative_rank(distance_matrix(6), seed = 1, threads = 1)
#' path <- write_proof(result, tempfile(fileext = ".json"))
#' read_proof(path)
#' @export
write_proof <- function(result, path, time_limit = 600) {
  call <- rlang::current_env()
  check_path(path, exists = FALSE)
  time_limit <- check_number(time_limit, "time_limit")
  content <- proof_content(result, time_limit, call)
  text <- tryCatch(proof_text(content), exactnmf_proof_fault = function(fault) {
    abort_exactnmf(
      c(
        "Cannot write a proof of {.arg result}.",
        x = "{fault_sentence(fault)}", i = "{.code ?proof_format} states the limits."
      ),
      fault$kind, call
    )
  })
  inform_of_unchecked(content)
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
      kind <- if (fault$kind == "rounded") "proof" else fault$kind
      remedy <- switch(kind,
        proof = "Nothing in it is proved. Make it again with {.fn write_proof}.",
        limit = "{.code ?proof_format} states the limits.",
        time_limit = "Give a longer {.arg time_limit}."
      )
      abort_file(path, c(x = "{fault_sentence(fault)}", i = remedy), call, kind)
    }
  )
}

fault_sentence <- function(fault) {
  sub("^(.)(.*)$", "\\U\\1\\E\\2.", conditionMessage(fault), perl = TRUE)
}

#' Say which bounds go into a file without a proof
#' @param content A list from `proof_content()`.
#' @noRd
inform_of_unchecked <- function(content) {
  for (side in c("lower", "upper")) {
    values <- c(content[[side]]$value, content[[paste0("unchecked_", side)]]$value)
    if (length(values) == 2) {
      text <- sprintf(
        "The file proves the %s bound %d, and records %d as unchecked.", side, values[1], values[2]
      )
      cli::cli_inform(c(i = text), class = "exactnmf_message_proof")
    }
  }
}
