# Version 2 allows free entries in X. A full matrix is still written as version 1.
certificate_versions <- 1:2
free_entry_mark <- "*"

#' Save and read certificates
#'
#' A certificate is saved as plain text, which anyone can check without this package. Both
#' functions verify it in exact arithmetic, so a file that has been read is a proof.
#'
#' @section The format:
#' The first line names the format and its version. X, W and H follow in that order, each as a line
#' with its name and size and then a line for each row. Entries are integers or fractions in base
#' ten, with spaces between them. Empty lines and lines that start with `#` are skipped.
#'
#' ```
#' exactnmf certificate 1
#' X 2 2
#' 1/2 1
#' 1 2
#' W 2 1
#' 1
#' 2
#' H 1 2
#' 1/2 1
#' ```
#'
#' A matrix with free entries is saved as version 2. It differs only in that an entry of X may be
#' `*`, and W H may have any value there.
#'
#' @section Checking without this package:
#' The package comes with a script that needs only Python 3. It is installed as
#' `system.file("certificates", "check.py", package = "exactnmf")`. Run it as
#' `python3 check.py certificate.txt`. It prints what the file proves, and exits with status 0 only
#' if the certificate holds. It is one page long, so a referee can read it first.
#'
#' @section Certificates that come with the package:
#' Vandaele, Gillis, Glineur and Tuyttens conjectured that the nonnegative rank of `kronecker(A, A)`
#' is at least the rank of A times its nonnegative rank. For `A = nested_squares_matrix(a)` with `a`
#' above `sqrt(2) - 1`, that is 3 times 4. Each of two files in
#' `system.file("certificates", package = "exactnmf")` refutes it, with factors of rank 11:
#'
#' * `kronecker-11.txt` has a = 3/7. That settles every `a` from `sqrt(2) - 1` to 3/7, because the
#'   columns of A for a smaller `a` are convex combinations of these.
#' * `kronecker-11-short.txt` has a = 5/12, and is short enough to print: the entries of W are whole
#'   numbers up to 14.
#'
#' The example is attributed to Shitov. The script
#' `system.file("scripts", "kronecker-certificate.R", package = "exactnmf")` makes such files.
#'
#' @param certificate The result of a successful [certify()] or of `read_certificate()`, or the
#'   `$certificate` of [nonnegative_rank()].
#' @param path A string, the path of the file. `write_certificate()` replaces it only once the new
#'   file is complete.
#' @return `write_certificate()` returns `path`, invisibly. `read_certificate()` returns a
#'   certificate as [certify()] does, with `NA` for `attempts`, `seconds` and `seed`. A file that is
#'   damaged, is past the limits of [certify()], or whose factors do not give X, is an error.
#' @examples
#' certificate <- certify(exact_nmf(distance_matrix(6), rank = 5, seed = 1, threads = 1))
#' path <- write_certificate(certificate, tempfile(fileext = ".txt"))
#' writeLines(readLines(path))
#' unlink(path)
#'
#' read_certificate(system.file("certificates", "kronecker-11-short.txt", package = "exactnmf"))
#' @export
write_certificate <- function(certificate, path) {
  check_certificate(certificate, "certificate")
  section <- function(entries, name) {
    rows <- apply(certificate_text(entries), 1, paste, collapse = " ")
    c(paste(name, nrow(entries), ncol(entries)), rows)
  }
  partial <- any(is.na(certificate$x))
  claim <- if (partial) {
    "# W H = X except at each *, and W, H >= 0: X can be filled in to nonnegative rank at most %d."
  } else {
    "# W H = X and W, H >= 0: X has nonnegative rank at most %d."
  }
  write_text_lines(c(
    paste("exactnmf certificate", if (partial) 2L else 1L), sprintf(claim, ncol(certificate$W)),
    section(certificate$x, "X"), section(certificate$W, "W"), section(certificate$H, "H")
  ), path)
}

#' @rdname write_certificate
#' @export
read_certificate <- function(path) {
  call <- rlang::current_env()
  refuse <- function(problem) {
    remedy <- "{.code ?read_certificate} describes the format."
    abort_file(path, c(x = "{problem}", i = remedy), call, "certificate")
  }
  lines <- trim_blanks(read_text_lines(path, call = call))
  kept <- which(nzchar(lines) & !startsWith(lines, "#"))
  lines <- stats::setNames(lines[kept], kept)
  version <- check_certificate_version(unlist(certificate_words(utils::head(lines, 1))), refuse)
  lines <- lines[-1]
  text <- list()
  for (name in c("X", "W", "H")) {
    size <- certificate_section_size(lines, name, refuse)
    rank <- c(X = 1L, W = size[2], H = size[1])[[name]]
    oversize <- size_fault(dim(text$X) %||% size, rank)
    if (!is.null(oversize)) {
      refuse(oversize)
    }
    rows <- certificate_words(lines[1 + seq_len(size[1])])
    text[[name]] <- parse_certificate_rows(rows, size, name, name == "X" && version == 2, refuse)
    lines <- lines[-seq_len(size[1] + 1)]
  }
  if (length(lines) > 0) {
    refuse(sprintf("Line %s follows the last row of H.", names(lines)[1]))
  }
  exact <- lapply(text, function(part) {
    free <- which(part == free_entry_mark)
    entries <- text_to_rational(c(replace(part, free, "0")))
    if (length(free) > 0) {
      entries[free] <- NA
    }
    rational_matrix(entries, nrow(part), ncol(part))
  })
  fault <- certificate_fault(exact$X, exact$W, exact$H)
  if (!is.null(fault)) {
    refuse(paste("It proves nothing:", fault))
  }
  factors <- list(w = exact$W, h = exact$H)
  outcome <- new_outcome("certified", attempts = NA_integer_, factors = factors)
  new_certificate(exact$X, ncol(exact$W), outcome)
}

#' The version that the first line of a certificate names
#' @param words The words of that line, or `NULL` for an empty file.
#' @param refuse Function that signals an error from a string.
#' @noRd
check_certificate_version <- function(words, refuse) {
  line <- paste(words, collapse = " ")
  if (!grepl("^exactnmf certificate [0-9]{1,9}$", line)) {
    refuse("It does not start with \"exactnmf certificate\" and a version.")
  }
  if (!words[3] %in% certificate_versions) {
    refuse(sprintf(
      "Its format has version %s, and this exactnmf reads up to version %d. Update the package.",
      words[3], max(certificate_versions)
    ))
  }
  as.integer(words[3])
}

#' Split trimmed lines into words, and keep the names of the lines
#' @noRd
certificate_words <- function(lines) {
  words <- strsplit(replace_bytes(lines, "[ \t]++", " "), " ", fixed = TRUE)
  stats::setNames(words, names(lines))
}

#' The size of the next matrix of a certificate
#' @param lines The lines that are left, named by their numbers.
#' @param name The name that the matrix must have.
#' @param refuse Function that signals an error from a string.
#' @noRd
certificate_section_size <- function(lines, name, refuse) {
  if (length(lines) == 0) {
    refuse(sprintf("It ends before %s.", name))
  }
  if (!matches_whole(lines[1], sprintf("%s(?:[ \t]++[1-9][0-9]{0,8}){2}", name))) {
    refuse(sprintf("Line %s should be \"%s <rows> <columns>\".", names(lines)[1], name))
  }
  size <- as.integer(certificate_words(lines[1])[[1]][-1])
  if (length(lines) <= size[1]) {
    refuse(sprintf("It ends before the last of the %d rows of %s.", size[1], name))
  }
  size
}

#' Check the entries of a matrix of a certificate
#' @param rows List from `certificate_words()`.
#' @param partial Whether it may have free entries.
#' @inheritParams certificate_section_size
#' @return A character matrix of integers and fractions.
#' @noRd
parse_certificate_rows <- function(rows, size, name, partial, refuse) {
  ragged <- names(rows)[lengths(rows) != size[2]]
  if (length(ragged) > 0) {
    refuse(sprintf("Line %s should have the %d entries of a row of %s.", ragged[1], size[2], name))
  }
  entries <- unlist(rows, use.names = FALSE)
  number <- grepl("^-?[0-9]+(/0*[1-9][0-9]*)?$", entries, perl = TRUE)
  odd <- which(!number & !(partial & entries == free_entry_mark))
  if (length(odd) > 0) {
    place <- arrayInd(odd[1], rev(size))
    line <- names(rows)[place[2]]
    refuse(sprintf("Entry %d of line %s is not an integer or a fraction.", place[1], line))
  }
  matrix(entries, size[1], size[2], byrow = TRUE)
}

#' A rational matrix as text, with a mark at each free entry
#' @noRd
certificate_text <- function(entries) {
  replace(fraction_text(entries), is.na(entries), free_entry_mark)
}
